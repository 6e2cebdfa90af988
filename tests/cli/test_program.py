"""The program as a shell starts it: its arguments, and failures that no command foresees."""

import errno
import gc
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.cli import main
from workbook_builder.jobs import build

from ..support.studies import PROGRAM, read_csv


@pytest.fixture
def program(tmp_path, monkeypatch, capsys):
    """Gives the exit status and the messages."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(gc, "set_threshold", lambda _: None)
    Path("p.toml").write_text('model = "install-time"\n')

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["workbook-builder", *arguments])
        with pytest.raises(SystemExit) as end:
            main()
        return end.value.code, capsys.readouterr().err

    return run


def failing(error):
    def fail(*_):
        raise error

    return fail


class Panic(BaseException):
    """As a Rust library raises."""


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (KeyError("rotor"), "fault in Workbook Builder (KeyError: 'rotor')"),
        (Panic("index 3"), "fault in Workbook Builder (Panic: index 3)"),
        (EOFError("cut short"), "fault in Workbook Builder (EOFError: cut short)"),
        (OSError(errno.ENOSPC, "No space left on device"), "no space left on device"),
        (MemoryError(), "memory ran out"),
    ],
)
def test_unforeseen_failure_gets_a_line_and_a_file_of_details(program, monkeypatch, error, words):
    monkeypatch.setattr(build, "make_workbook", failing(error))
    status, messages = program("build", "p.toml")
    (details,) = Path().glob("workbook-builder-fault-*.txt")
    assert (status, words in messages, details.name in messages, "Traceback" in messages) == (2, True, True, False)
    assert "in build_workbook" in details.read_text("utf-8")


@pytest.mark.parametrize("error", [wb.VerificationError("3 cells differ"), KeyError("3 cells differ")])
def test_fault_of_ours_is_no_finding_and_spares_the_rest_of_a_batch(program, monkeypatch, error):
    make = build.make_workbook
    monkeypatch.setattr(build, "make_workbook", lambda *a: (make if a[1].stem == "B" else failing(error))(*a))
    Path("t.csv").write_text("name,model\nA,install-time\nB,install-time\n")
    for command in (["build", "p.toml"], ["batch", "t.csv", "-o", "out", "-j", "1"]):
        status, messages = program(*command)
        assert (status, "3 cells differ" in messages) == (2, True)
    assert [row["status"] for row in read_csv("out/summary.csv")] == ["failed", "ok"]


def test_without_a_temporary_folder_only_the_engines_that_need_one_fail(program, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "missing")
    assert program("build", "p.toml") == (0, "")
    for engine in ("formulas", "libreoffice"):
        status, messages = program("check", "p.xlsx", "--engine", engine)
        assert (status, "cannot use the temporary folder" in messages) == (2, True)
    book = openpyxl.load_workbook("p.xlsx")
    book.create_sheet("Mine")["A1"] = "=best_days*2"
    with monkeypatch.context() as meanwhile:
        meanwhile.setattr(tempfile, "tempdir", None)
        book.save("edited.xlsx")
    assert program("check", "edited.xlsx") == (0, "")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_full_disk_or_closed_pipe_behind_the_output_is_no_finding(tmp_path):
    reading, closed = os.pipe()
    os.close(reading)
    for sink, lines in ((os.open("/dev/full", os.O_WRONLY), 1), (closed, 0)):
        environment = os.environ | {"TMPDIR": str(tmp_path)}
        run = subprocess.run([*PROGRAM, "--version"], stdout=sink, stderr=subprocess.PIPE, env=environment, check=False)
        os.close(sink)
        assert (run.returncode, len(run.stderr.splitlines())) == (2, lines), run.stderr


def test_brackets_are_part_of_a_name(program):
    Path("farm[1].toml").write_text('model = "install-time"\nname = "meant"\n')
    Path("farm1.toml").write_text('model = "install-time"\nname = "other"\n')
    Path("out1.xlsx").write_text("mine")
    assert program("build", "farm[1].toml", "-o", "out[1].xlsx", "--force") == (0, "")
    assert (wb.load_project("out[1].xlsx").name, Path("out1.xlsx").read_text()) == ("meant", "mine")
    assert program("check", "out[1]*.xlsx") == (0, "")


def test_tilde_is_the_home_folder(program, monkeypatch, tmp_path):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    assert program("new", "-o", "~/site.toml") == (0, "")
    assert (tmp_path / "home" / "site.toml").exists()
