"""Every command shows a workbook's own status, if that is not OK, before anything else."""

import json
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb

from ..support.built import Built
from ..support.studies import read_csv

NO_BOAT = {"boats.Ferry.available": False, "boats.Catamaran.available": False}
SMALL_TURBINE = {"ratings.Small.rating_mw": 1.9}  # The paper starts at 2 MW.
# For each status: a project, and one of its inputs and results.
CASES = {
    "OK": ({"model": "tiny"}, "turbines", "total_cost"),
    "WARNING": ({"model": "install-time", **SMALL_TURBINE}, "install_vessels", "best_days"),
    "FAIL": ({"model": "tiny", **NO_BOAT}, "turbines", "total_cost"),
}
MAP = """workbook = "in/a.xlsx"
inputs.x = {{cell = "{key}", low = 1, high = 2, whole = true}}
results.y.cell = "{result}"
"""
REFERENCE = """import workbook_builder as wb
def y(x):
    return {{"y": wb.calculate({project} | {{"{key}": x}})["{result}"]}}
"""
# Each with the workbooks that it writes about the first.
COMMANDS = {
    "build a.toml": (),
    "build in/a.xlsx": (),
    "check in/a.xlsx --report report.xlsx --mark marked.xlsx": ("report.xlsx", "marked.xlsx"),
    "export in/a.xlsx -o b.toml": (),
    "diff in/a.xlsx a.toml": (),
    "reconcile map.toml --reference ours.py:y -n 0 --report report.xlsx": ("report.xlsx",),
    "batch in -j 1": ("in_workbooks/summary.xlsx",),
    "sweep a.toml --vary KEY=1,2 -j 1": ("a_sweep.xlsx",),
    "sweep in/a.xlsx --tornado --vary KEY=1,2 -j 1": ("a_tornado.xlsx",),
    "risk in/a.xlsx -n 10 -j 1": ("a_risk.xlsx",),
    "sweep map.toml --vary x=1,2 -j 1": ("map_sweep.xlsx",),
}


@cache
def built(status):
    project, key, _ = CASES[status]
    return Built.from_project(project | {"uncertainty": {key: {"distribution": "uniform", "low": 1, "high": 2}}})


@pytest.fixture(params=["WARNING", "FAIL", pytest.param("OK", marks=pytest.mark.thorough)])
def status(request, cli):
    """The status of the workbook, the project file and the map that the commands find."""
    project, key, result = CASES[request.param]
    Path("in").mkdir()
    wb.export(built(request.param).plan.project, "a.toml")
    built(request.param).save(Path("in/a.xlsx"))
    Path("map.toml").write_text(MAP.format(key=key, result=result))
    Path("ours.py").write_text(REFERENCE.format(project=project, key=key, result=result))
    return request.param


def first_verdict(path):
    texts = (str(cell) for row in openpyxl.load_workbook(path).worksheets[0].values for cell in row)
    return next(text for text in texts if text.startswith(("OK", "ok", "WARNING", "FAIL")))


@pytest.mark.parametrize("command", COMMANDS)
def test_status_comes_first(cli, status, command):
    run = cli(*command.replace("KEY", CASES[status][1]).split())
    if status == "FAIL" and ("--tornado" in command or "risk" in command):
        assert (run.exit_code, run.stdout, "FAIL: the check" in run.stderr) == (2, "", True)  # Nothing can be ranked.
        return
    assert run.exit_code == 0, run.output
    if status == "OK":
        assert "own checks" not in run.stdout
    else:
        assert f"{status}: the workbook" in run.stdout.splitlines()[0]
        assert "OK" not in run.stdout
    for path in COMMANDS[command]:
        assert first_verdict(path).startswith(status)


def test_programs_get_the_status_beside_the_released_fields(cli, status):
    for command in ("build a.toml", "check in/a.xlsx", "reconcile map.toml --reference ours.py:y -n 0"):
        fields = json.loads(cli(*command.split(), "--json").stdout)
        assert (fields["workbook_status"], fields["ok"]) == (status, True)
    wb.export({"model": CASES[status][0]["model"]}, "plain.toml")
    fields = json.loads(cli("diff", "plain.toml", "in/a.xlsx", "--json").stdout)
    assert (fields["workbook_status_a"], fields["workbook_status_b"]) == ("OK", status)
    for _ in ("built", "unchanged"):
        assert wb.batch("in", "out", jobs=1).attrs["ok"]
        (row,) = read_csv("out/summary.csv")
        assert (list(row)[:2], row["status"], row["workbook_status"]) == (["name", "status"], "ok", status)
    study = wb.sweep("in/a.xlsx", {CASES[status][1]: [1]}, jobs=1).attrs
    assert (study["workbook_status"], study["ok"]) == (status, True)


@pytest.mark.parametrize("status", ["WARNING"], indirect=True)
def test_status_of_a_workbook_that_a_script_saved_without_values(status):
    openpyxl.load_workbook("in/a.xlsx").save("in/a.xlsx")
    assert wb.check("in/a.xlsx").workbook_status == status
    assert wb.export("in/a.xlsx", "b.toml")[0].startswith(status)
    assert wb.reconcile("map.toml", "ours.py:y", samples=0).workbook_status == status


def test_formula_typed_over_with_its_own_value_shows_fail(tiny, tmp_path):
    path = tiny.save(tmp_path / "a.xlsx", {"distance_km": 3600})
    assert wb.check(path).workbook_status == wb.diff(path, {"model": "tiny"}).workbook_status_a == "FAIL"
    assert wb.build(path, tmp_path / "repaired.xlsx").workbook_status == "OK"


def test_batch_gives_no_status_to_a_workbook_that_someone_has_edited(tiny, tmp_path):
    (tmp_path / "farms.csv").write_text("name,model\nNorth,tiny\n")
    (tmp_path / "out").mkdir()
    tiny.save(tmp_path / "out" / "North.xlsx", {"turbines": 0})
    summary = wb.batch(tmp_path / "farms.csv", tmp_path / "out", jobs=1)
    assert summary[["status", "workbook_status"]].to_numpy().tolist() == [["edited", ""]]


def test_study_of_a_sound_workbook_opens_with_its_scenarios_that_are_not(cli):
    Path("a.toml").write_text('model = "tiny"\nboats.Ferry.available = false')
    run = cli("sweep", "a.toml", "--vary", "boats.Catamaran.available=yes,no", "-j", 1)
    alert = "WARNING: the checks give FAIL in 1 of 2 scenarios."
    assert run.stdout.splitlines()[0] == first_verdict("a_sweep.xlsx") == alert
