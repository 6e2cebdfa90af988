"""A whole `build` process against `formulas` merely loading and calculating the same file, in one run.

python benchmarks/build_speed.py

Exits with 1 if a target is missed. Peak memory needs Linux or macOS.
"""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LEAST_RATIO = 10
MOST_MEGABYTES = 250
BUILDS = 5
TEMPLATE = Path(__file__).parent.parent / "templates" / "ecn_baseline.toml"
# Times the work alone: its own start and imports are left out, in its favour.
FORMULAS = """
import sys, time, formulas
model = formulas.ExcelModel()
start = time.perf_counter()
model.loads(sys.argv[1]).finish().calculate()
print(time.perf_counter() - start)
"""


def measure(*arguments: object) -> tuple[float, float]:
    """Seconds and peak megabytes of one whole workbook-builder process."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "workbook_builder", *map(str, arguments)], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"workbook-builder {arguments[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder, "baseline.xlsx")
        builds = [measure("build", TEMPLATE, "-o", workbook) for _ in range(BUILDS)]
        checks = [measure("check", workbook) for _ in range(BUILDS)]
        peer = subprocess.run([sys.executable, "-c", FORMULAS, workbook], capture_output=True, check=True)
    peer_seconds = float(peer.stdout.split()[-1])
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"formulas, loading and calculating: {peer_seconds:.1f} s")
    met = True
    for name, runs in (("build", builds), ("check", checks)):
        seconds, megabytes = statistics.median(run[0] for run in runs), max(run[1] for run in runs)
        ratio = peer_seconds / seconds
        print(
            f"{name}: {seconds:.2f} s, {ratio:.0f} times faster (target {LEAST_RATIO}), "
            f"{megabytes:.0f} MB (target under {MOST_MEGABYTES})"
        )
        met = met and ratio >= LEAST_RATIO and megabytes < MOST_MEGABYTES
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
