"""Nothing is left running or lying about, however a job ends."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import workbook_builder as wb
from workbook_builder.spreadsheet import limits

from ..support.own_workbooks import one_formula

MODEL = "import pathlib, time\ndef f(x):\n    pathlib.Path('ready').touch()\n    time.sleep(60)\n"


def running(processes):
    return [one for one in psutil.wait_procs(processes, 0.5)[1] if one.status() != psutil.STATUS_ZOMBIE]


def test_after_success_and_after_a_calculation_that_takes_too_long(tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    before = set(psutil.Process().children())
    mapping = one_formula(tmp_path, "=IF(A1=3,SUM(_xlfn.SEQUENCE(100000,10)*_xlfn.SEQUENCE(100000,10)),A1)", 2)
    monkeypatch.setattr("tempfile.tempdir", str(temporary))
    assert list(wb.sweep(mapping, {"x": [1]})["y"]) == [1]
    monkeypatch.setattr(limits, "CALCULATION_SECONDS", 0)
    with pytest.raises(wb.EngineError, match="took more than the limit"):
        wb.sweep(mapping, {"x": [3]})
    assert (running(set(psutil.Process().children()) - before), list(temporary.iterdir())) == ([], [])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", pytest.param("SIGKILL", marks=pytest.mark.thorough)])
def test_after_a_signal(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    one_formula(Path(), "=A1*2", 4)
    Path("map.toml").write_text(
        'workbook = "theirs.xlsx"\ninputs.x = {cell = "A1", low = 1, high = 3}\nresults.y = "B1"'
    )
    Path("model.py").write_text(MODEL)
    (temporary := tmp_path / "temporary").mkdir()
    job = subprocess.Popen(
        [sys.executable, "-m", "workbook_builder", "reconcile", "map.toml", "--reference", "model.py:f"],
        env={**os.environ, "TMPDIR": str(temporary)},
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A job in the background ignores it.
    )
    while job.poll() is None and not Path("ready").exists():
        time.sleep(0.02)
    engines = psutil.Process(job.pid).children()
    job.send_signal(getattr(signal, name))
    assert (len(engines), job.communicate()[1].strip(), job.returncode not in (0, 1, 2)) == (2, b"", True)
    assert (running(engines), list(temporary.iterdir())) == ([], [])
