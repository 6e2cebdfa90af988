"""What the tests of studies share."""

import csv
import json
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from workbook_builder.studies import cluster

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


@contextmanager
def dask_cluster(folder, environment=None):
    """A real scheduler and two workers on the loopback address, in a folder that has none of the batch's files."""
    folder.mkdir(exist_ok=True)
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

    def start(program, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *arguments, *local]
        processes.append(subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL))

    processes, announcement = [], folder / "scheduler.json"
    try:
        start("scheduler", "--port", "0", "--scheduler-file", announcement)
        wait_until(lambda: announcement.exists() and announcement.read_text().rstrip().endswith("}"))
        address = json.loads(announcement.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "2", "--no-nanny", "--local-directory", folder)
        with cluster._connection(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()
