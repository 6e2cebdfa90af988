"""Maps, references and the commands that take them."""

import json
from datetime import date
from pathlib import Path

import pytest

import workbook_builder as wb

from ..support.built import ROOT
from ..support.own_workbooks import one_formula, save_workbook

MAP = """workbook = "theirs.xlsx"
[inputs.Share]
cell = "My costs!B1"
factor = 0.01
low = 0.5
high = 1.125
[inputs.kind]
cell = "'my costs'!$B$2"
choices = {monopod = "Pile", jacket = "Lattice"}
[results.Cost]
cell = "Total"
factor = 1e6
[uncertainty.share]
distribution = "uniform"
low = 0.6
high = 0.8
"""
MODEL = """from decimal import Decimal
def calculate(Share, kind):
    print("working")
    return {"Cost": (3e6 if kind == "jacket" else 2e6) / Share}
def slipped(Share, kind):
    return {"Cost": Decimal(2e6 / Share)}
def raising(Share, kind):
    return {"Cost": 2e6 / (Share - 0.5)}
"""


@pytest.fixture
def theirs(cli):
    cells = {"A1": "Workable (%)", "B1": 80, "A2": "Kind", "B2": "Pile", "A3": "Total cost"}
    cells["B3"] = ('=IF(B2="Pile",2,3)/B1%', 2.5)
    save_workbook("theirs.xlsx", cells, {"Total": "'My costs'!$B$3"})
    Path("map.toml").write_text(MAP)
    Path("model.py").write_text(MODEL)


def test_exit_statuses_and_json(cli, theirs):
    runs = [
        cli("reconcile", "map.toml", "--reference", f"model.py:{n}", "--json")
        for n in ("calculate", "slipped", "raising")
    ]
    good, bad, broken = (json.loads(run.stdout) for run in runs)
    assert [run.exit_code for run in runs] == [0, 1, 2]
    assert (good["ok"], good["engine"], good["results"]) == (True, "formualizer", {"Cost": 2.5e6})
    (finding,) = bad["findings"]
    assert (finding["inputs"], finding["cell"], finding["effect"]) == ({"kind": "jacket"}, "'My costs'!B3", 1.25e6)
    assert "Share = 0.5, kind = 'monopod': ZeroDivisionError in model.py, line 8" in broken["findings"][0]["message"]


def test_no_output_replaces_the_workbook(cli, theirs):
    for command in (["reconcile", "--reference", "model.py:calculate", "--report"], ["risk", "-o"]):
        run = cli(command[0], "map.toml", *command[1:], "theirs.xlsx", "--force")
        assert (run.exit_code, "would replace the file that it is made from" in run.output) == (2, True)


def test_studies_take_a_map(cli, theirs):
    grid = wb.sweep("map.toml", {"share": "0.5;0.8", "kind": "all"}, output="sweep.xlsx")
    assert list(grid["Cost"]) == pytest.approx([4e6, 6e6, 2.5e6, 3.75e6])
    ranking = wb.tornado("map.toml", output="tornado.xlsx")
    assert list(ranking["swing"]) == pytest.approx([2e6 / 0.72 - 2e6 / 0.88])
    risk = wb.risk("map.toml", 500, sobol=True, output="risk.xlsx")
    assert list(risk["Cost"]) == pytest.approx(list(2e6 / risk["Share"]))
    assert risk.attrs["percentiles"]["Cost"]["p50"] == pytest.approx(2e6 / 0.7, rel=1e-3)
    assert risk.attrs["sobol"]["Share"]["total"] == pytest.approx(1, abs=0.02)
    assert "only reconcile, sweep and risk take" in cli("build", "map.toml").output


def test_drafted_map_works_as_it_is(cli, theirs):
    assert cli("new", "--from", "theirs.xlsx", "-o", "maps/draft.toml").exit_code == 0
    report = wb.reconcile("maps/draft.toml", lambda workable: {"total": 200 / workable})
    assert (report.ok, report.cells_compared > 100) == (True, True)


def test_frozen_map_of_dates_and_rows_opens():
    path = ROOT / "tests" / "frozen" / "maps" / "format_3.toml"
    frame = wb.sweep(path, {"start": [date(2027, 1, 1)], "price_factor": [1.1]})
    # The workbook adds 300 days, and adds the prices 55, 66 and 66 to a frozen 7.
    assert (frame["end"][0], frame["total"][0]) == (date(2027, 10, 28), pytest.approx(194))


def test_frozen_map_opens():
    frame = wb.sweep(ROOT / "tests" / "frozen" / "maps" / "format_2.toml", {"turbines": [100]})
    assert frame["transport_install_cost"][0] == pytest.approx(64.99e6, abs=5000)  # Herman 2002, §8.2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"inputs": {"x": "Costs!A1"}}, "no sheet 'Costs'. Did you mean 'My costs'"),
        ({"inputs": {"x": "A1:B2"}}, "not a single cell, or a row or column"),
        ({"inputs": {"x": {"cell": "A1", "date": True, "factor": 2}}}, "it is a date, and so has no choices or factor"),
        ({"frozen": ["A1"]}, "frozen: 'A1' holds no formula"),
        ({"frozen": "Costs!B1"}, "frozen: theirs.xlsx has no sheet 'Costs'"),
        ({"inputs": {"x": "turbines"}}, "neither an address nor a defined name"),
        ({"inputs": {"x": "B1"}}, "holds the formula '=A1.2', which a scenario would overwrite"),
        ({"inputs": {"x": "A1", "z": "$A$1"}}, "already the cell of x"),
        ({"inputs": {"x": {"cell": "A1", "low": 1}}}, "needs both low and high"),
        ({"inputs": {"x": {"cell": "A1", "choices": [1, 3]}}}, "holds 2, which is not one of its choices"),
        ({"inputs": {"x": {"cell": "A1", "hihg": 3}}}, "unknown key. Did you mean 'high'"),
        ({"inputs": {"x": {"cell": "A1", "low": "1,500", "high": 2000}}}, "ambiguous"),
        ({"results": {"y": "A1"}}, "holds 2, and no formula"),
        ({"results": {"z": "B1"}}, "gives no z"),
        ({"results": {}}, "results: there are none"),
        ({"reference": "model.py:calculate"}, "never names code to run"),
        ({"format_version": 99}, "Upgrade"),
        ({"workbook": "gone.xlsx"}, "no such file"),
    ],
)
def test_map_that_is_refused(tmp_path, change, message):
    with pytest.raises(wb.InputError, match=message):
        wb.reconcile(one_formula(tmp_path, "=A1*2", 4) | change, lambda **_: {"y": 4})


@pytest.mark.parametrize(
    ("reference", "message"),
    [(None, "nothing to compare"), ("model.py", "name a file and a function"), ("model.py:calculat", "Did you mean")],
)
def test_reference_that_is_refused(theirs, reference, message):
    with pytest.raises(wb.InputError, match=message):
        wb.reconcile("map.toml", reference)


def test_input_that_no_result_depends_on_is_named(tmp_path):
    report = wb.reconcile(one_formula(tmp_path, "=2*2", 4), lambda x: {"y": 2 * x})
    assert any(note.startswith("No result depends on the input x in 'My costs'!A1") for note in report.notes)
    assert [finding.last_agreeing for finding in report.findings] == [{"x": 2}]


def test_error_in_the_spreadsheet_agrees_only_with_no_result(tmp_path):
    mapping = one_formula(tmp_path, "=1/(A1-1)", 1)
    assert wb.reconcile(mapping, lambda x: {"y": 1 / (x - 1) if x > 1 else None}).ok
    (finding,) = wb.reconcile(mapping, lambda x: {"y": 1 / (x - 1) if x > 1 else 0}).findings
    assert (finding.inputs, finding.found_value) == ({"x": 1}, "#DIV/0!")
