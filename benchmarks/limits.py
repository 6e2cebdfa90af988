"""How quickly `check` refuses a file past each limit, under a memory cap of 1 GB. Linux only."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.support.oversized import OVERSIZED

MOST_SECONDS = 5
SAMPLE = Path(__file__).parent.parent / "sample_workbooks" / "ecn_baseline.xlsx"


def check(path: Path) -> tuple[float, bool]:
    start = time.perf_counter()
    run = subprocess.run(
        [sys.executable, "-m", "workbook_builder", "check", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)),
        capture_output=True,
        check=False,
    )
    return time.perf_counter() - start, run.returncode == 2 and b"than the limit of" in run.stderr


def main() -> bool:
    ordinary, met = check(SAMPLE)[0], True
    print(f"{os.cpu_count()} cores; an ordinary check takes {ordinary:.1f} s")
    with tempfile.TemporaryDirectory() as folder:
        for limit, oversize in OVERSIZED.items():
            path = Path(folder, "oversized.xlsx")
            path.write_bytes(oversize(SAMPLE.read_bytes()))
            seconds, refused = check(path)
            outcome = "refused" if refused else "NOT REFUSED"
            print(f"{limit}: {outcome} in {seconds:.1f} s, {seconds / ordinary:.1f} times an ordinary check")
            met = met and refused and seconds <= MOST_SECONDS
    return met
