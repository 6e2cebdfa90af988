"""Short commands against the release of format 1, which is taken from git.

A machine's speed drifts by more than these differ. So both run at once on one core, and their processor times count.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from .measuring import ENVIRONMENT, ROOT, measure, one_core, target

RELEASE, ROUNDS = "9b978c5", 5
COMMANDS = {
    "--version": 0.5,
    "--help": 0.5,
    "build templates/ecn_baseline.toml --force -o {output}.xlsx": 1,
    "risk examples/ecn_risk.toml -n 20 --force -o {output}.csv": 1,
}


def side_by_side(command: str, roots: list[Path], folder: str) -> list[float]:
    processes = [
        subprocess.Popen(
            [
                sys.executable,
                "-m",
                "workbook_builder",
                *(w.format(output=Path(folder, str(n))) for w in command.split()),
            ],
            cwd=root,
            env=ENVIRONMENT,
            stdout=subprocess.DEVNULL,
        )
        for n, root in enumerate(roots)
    ]
    ends = [os.wait4(process.pid, 0) for process in processes]
    if any(status for _, status, _ in ends):
        sys.exit(f"{command} failed.")
    return [usage.ru_utime + usage.ru_stime for _, _, usage in ends]


def against_commit(commit: str, commands: Mapping[str, float]) -> bool:
    """Return whether each command takes at most that many times as long as it did at an earlier commit."""
    met = []
    with tempfile.TemporaryDirectory() as folder, one_core():
        archive, earlier = Path(folder, "earlier.zip"), Path(folder, "earlier")
        measure(["git", "-C", ROOT, "archive", "-o", archive, commit])
        shutil.unpack_archive(archive, earlier)
        for command, most in commands.items():
            # The first round compiles the modules.
            rounds = [side_by_side(command, [earlier, ROOT], folder) for _ in range(ROUNDS + 1)][1:]
            then, now = (statistics.median(seconds) for seconds in zip(*rounds, strict=True))
            ratio = statistics.median(ours / theirs for theirs, ours in rounds)
            met.append(target(f"{' '.join(command.split()[:2])} ({now:.2f} s, then {then:.2f} s)", ratio, most=most))
    return all(met)


def main() -> bool:
    return against_commit(RELEASE, COMMANDS)
