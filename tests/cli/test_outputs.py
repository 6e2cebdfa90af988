"""No output replaces a source, is found unwritable only after the work, or is lost in the last write."""

import errno
import os
import sys
import tempfile
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder import files
from workbook_builder.jobs import build

from ..support.built import ROOT
from ..support.studies import files_in

QUICK = 'model = "tiny"\n'
REFUSAL = "would replace the file that it is made from"


def crane_table(name):
    book = openpyxl.Workbook()
    for row in (["vessel", "capacity_t", "day_rate"], ["Ours", 3000, 95000]):
        book.active.append(row)
    book.save(name)
    return Path(name).read_bytes()


@pytest.mark.parametrize(
    "command",
    [
        "build site.toml",
        "build site.toml --force",
        "build plain.toml --set cranes=site.xlsx -o site.xlsx --force",
        "build site.toml -o same.xlsx --force",
        "sweep site.toml --tornado -o site.xlsx --force",
        "risk site.toml -o site.xlsx --force",
        "check site.xlsx --report site.xlsx --force",
    ],
)
def test_no_command_replaces_a_table(cli, command):
    table = crane_table("site.xlsx")
    os.link("site.xlsx", "same.xlsx")
    Path("plain.toml").write_text('model = "support-structure"\n')
    Path("site.toml").write_text('model = "support-structure"\ncranes = "site.xlsx"\n')
    run = cli(*command.split())
    assert (run.exit_code, REFUSAL in run.output, "--force" in run.output) == (2, True, False), run.output
    assert Path("site.xlsx").read_bytes() == table


@pytest.mark.parametrize("job", [wb.build, wb.tornado, wb.risk])
def test_no_function_replaces_a_table(tmp_path, job):
    table = crane_table(path := tmp_path / "site.xlsx")
    with pytest.raises(wb.InputError, match=REFUSAL):
        job({"model": "support-structure", "cranes": path}, output=path, force=True)
    assert path.read_bytes() == table
    assert wb.build({"model": "tiny"}, path, force=True).ok, "the next job does not read it"


def test_series_is_a_source_even_when_its_counts_are_remembered(tmp_path):
    series = tmp_path / "waves.csv"
    series.write_bytes(waves := (ROOT / "examples" / "made_up_weather.csv").read_bytes())
    os.utime(series, (1e9, 1e9))
    wb.load_project({"weather_series": series})
    with pytest.raises(wb.InputError, match=REFUSAL):
        wb.sweep({"weather_series": series}, {"turbines": [10, 20]}, output=series, force=True)
    assert series.read_bytes() == waves


@pytest.mark.parametrize("source", ["t.csv", "in"])
def test_batch_keeps_a_table_that_only_a_later_project_reads(cli, source):
    table = crane_table("A.xlsx")
    Path("t.csv").write_text("name,model,cranes\nA,tiny,\nB,support-structure,A.xlsx\n")
    Path("in").mkdir()
    Path("in/A.toml").write_text(QUICK)
    Path("in/B.toml").write_text('model = "support-structure"\ncranes = "../A.xlsx"\n')
    run = cli("batch", source, "-o", ".", "--force", "-j", 1)
    assert (run.exit_code, REFUSAL in run.output, Path("A.xlsx").read_bytes()) == (1, True, table)
    assert wb.load_project("B.xlsx").cranes["Ours"].day_rate == 95_000


@pytest.mark.parametrize("output", ["p.toml/a.xlsx", "a" * 300 + ".xlsx"], ids=["in a file", "too long"])
def test_unwritable_output_is_found_before_the_work(cli, monkeypatch, output):
    Path("p.toml").write_text(QUICK)
    monkeypatch.setattr(build, "make_workbook", lambda *_: pytest.fail("the work began"))
    monkeypatch.setattr("workbook_builder.studies.tornado.run_tornado", lambda *_: pytest.fail("the work began"))
    for command in (["build"], ["sweep", "--tornado"]):
        run = cli(*command, "p.toml", "-o", output)
        assert (run.exit_code, "cannot be written" in run.output) == (2, True)
    assert list(files_in(".")) == ["p.toml"]


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows refuses to replace an open file")
def test_summary_that_is_open_in_excel_stops_a_batch_before_the_work(cli):
    import _winapi

    Path("t.csv").write_text("name,model\nA,tiny\n")
    Path("summary.csv").touch()
    others_may_only_read = 1
    handle = _winapi.CreateFile(
        "summary.csv", _winapi.GENERIC_WRITE, others_may_only_read, 0, _winapi.OPEN_EXISTING, 0, 0
    )
    run = cli("batch", "t.csv", "-o", ".", "--force")
    _winapi.CloseHandle(handle)
    assert (run.exit_code, "open in Excel, close it" in run.output, Path("A.xlsx").exists()) == (2, True, False)


def refuse_writing(monkeypatch, refused):
    replace = Path.replace

    def unless_refused(partial, target):
        if refused(target):
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(partial, target)

    monkeypatch.setattr(Path, "replace", unless_refused)


@pytest.mark.parametrize(
    ("command", "output"),
    [
        ("build p.toml -o A.xlsx", "A.xlsx"),
        ("export p.toml -o A.toml", "A.toml"),
        ("sweep p.toml --tornado -j 1 -o A.csv", "A.csv"),
        ("batch t.csv -o .", "A.xlsx"),
    ],
)
def test_failed_last_write_goes_to_a_spare_name(cli, monkeypatch, command, output):
    Path("p.toml").write_text(QUICK)
    Path("t.csv").write_text("name,model\nA,tiny\n")
    assert cli(*command.split()).exit_code == 0
    result = Path(output).replace(output.replace("A", "A (spare 1)")).read_bytes()
    refuse_writing(monkeypatch, lambda target: target.name == output)
    run, spare = cli(*command.split()), output.replace("A", "A (spare 2)")
    assert (run.exit_code, f"The result was saved as {spare}" in run.output) == (2, True), run.output
    assert (Path(spare).read_bytes(), list(Path().rglob("*.partial"))) == (result, [])


def test_spare_goes_to_the_temporary_folder_if_the_disk_is_gone(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    refuse_writing(monkeypatch, lambda target: target.parent.name == "gone")
    with pytest.raises(wb.InputError, match="saved as") as raised:
        wb.build({"model": "tiny"}, tmp_path / "gone" / "a.xlsx")
    (spare,) = tmp_path.rglob("*.xlsx")
    assert (str(spare) in str(raised.value), wb.check(spare).ok) == (True, True)


def test_file_that_someone_saves_during_the_work_is_kept(cli, monkeypatch):
    Path("p.toml").write_text(QUICK)
    make = build.make_workbook
    monkeypatch.setattr(build, "make_workbook", lambda *given: Path("p.xlsx").write_text("mine") and make(*given))
    assert "saved as p (spare 1).xlsx" in cli("build", "p.toml").output
    assert Path("p.xlsx").read_text() == "mine"


def test_files_are_told_apart_on_a_drive_that_does_not_number_them(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "stat", lambda *_, **__: os.stat_result([0] * 10))
    assert files.same_file(tmp_path / "a", tmp_path / "b" / ".." / "a")
    assert not files.same_file(tmp_path / "a", tmp_path / "b")
