"""What the tests of studies share."""

import csv
import sys
import time
from pathlib import Path

PROGRAM = [sys.executable, "-m", "workbook_builder"]
TINY = 'model = "tiny"\n'
SMALL = '[[vessels]]\nvessel = "Jack-up"\n[[vessels]]\nvessel = "Cargo barge"\n'


def read_csv(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def farms(path, count):
    path.write_text("name,turbines\n" + "".join(f"Farm {n},{10 + 7 * n}\n" for n in range(count)))
    return path


def files_in(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return found
