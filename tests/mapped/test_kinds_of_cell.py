"""Dates, empty cells, rows and columns as a map's inputs and results."""

from datetime import date, timedelta
from pathlib import Path

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import workbook_builder as wb

from ..support.own_workbooks import one_formula, save_workbook

START = date(2027, 4, 1)


@pytest.mark.parametrize("day_zero", [date(1899, 12, 30), date(1904, 1, 1)])
def test_dates(cli, day_zero):
    def epoch(book):
        if day_zero.year == 1904:
            book.epoch = CALENDAR_MAC_1904

    number = (START - day_zero).days
    save_workbook(
        "theirs.xlsx", {"A1": number, "B1": ("=A1+300", number + 300), "B2": ("=YEAR(B1)", 2028)}, change=epoch
    )
    Path("map.toml").write_text(
        'workbook = "theirs.xlsx"\ninputs.start = {cell = "A1", low = 2027-01-01, high = 2027-12-31}\n'
        'results = {year = "B2", end = {cell = "B1", date = true}}\n'
        'uncertainty.start = {distribution = "uniform", low = 2027-01-01, high = 2027-02-28}'
    )
    run = cli("sweep", "map.toml", "--vary", "start=2027-03-06:2027-03-07:1", "--result", "end", "-o", "a.csv")
    assert "2027-03-07  2028-01-01" in run.output
    assert [line.split(",")[:3] for line in Path("a.csv").read_text().splitlines()[1:]] == [
        ["2027-03-06", "2027", "2027-12-31"],
        ["2027-03-07", "2028", "2028-01-01"],
    ]
    assert "is not a date. Write it like 2027-04-01" in cli("sweep", "map.toml", "--vary", "start=1/4/2027").output
    assert wb.sweep("map.toml", {"start": [START]}, output="a.xlsx")["end"][0] == date(2028, 1, 26)
    assert set(wb.risk("map.toml", 20, output="b.xlsx")["year"]) == {2027}
    report = wb.reconcile("map.toml", lambda start: {"year": 2028, "end": start + timedelta(300)}, report="c.xlsx")
    assert [(f.name, f.last_agreeing) for f in report.findings] == [("year", {"start": "2027-03-07"})]
    assert report.results == {"year": 2028, "end": "2028-01-26"}


def test_empty_input_and_one_typed_as_a_formula(tmp_path):
    mapping = one_formula(tmp_path, '=IF(C1="",D1,C1)*100', 8.2, {"D1": ("=8.2%", 0.082)})
    mapping["inputs"] = {
        name: {"cell": cell, "low": 0.05, "high": 0.1} for name, cell in (("own", "C1"), ("usual", "D1"))
    }
    assert list(wb.sweep(mapping, {"own": [0.07]})["y"]) + list(wb.sweep(mapping, {"usual": [0.06]})["y"]) == [7, 6]
    assert wb.reconcile(mapping, lambda own, usual: {"y": 100 * (usual if own is None else own)}).ok
    (finding,) = wb.reconcile(mapping, lambda own, usual: {"y": 100 * usual}).findings
    assert (list(finding.inputs), finding.last_agreeing) == (["own"], {"own": None})


@pytest.fixture
def cash_flow(tmp_path):
    """The third year reads the second year's price."""
    cells = {"A1": 50, "B1": 60, "C1": 60, "A2": -5, "B2": ("=A1*2", 100), "C2": ("=B1*2", 120), "D2": ("=B1*2", 120)}
    return {
        "workbook": save_workbook(tmp_path / "a.xlsx", cells),
        "inputs": {"price": {"cell": "A1:C1", "low": 40, "high": 80}},
        "results": {"cash": {"cell": "A2:D2", "factor": 1000}},
    }


def test_row_is_a_list_for_the_reference(cash_flow, tmp_path):
    assert wb.reconcile(cash_flow, lambda price: {"cash": [-5000, *(2000 * price[n] for n in (0, 1, 1))]}).ok
    report = wb.reconcile(
        cash_flow, lambda price: {"cash": [-5000, *(2000 * p for p in price)]}, report=tmp_path / "b.xlsx"
    )
    assert {(f.name, f.cell, *f.inputs) for f in report.findings} == {
        ("cash[3]", "'My costs'!D2", f"price[{n}]") for n in (1, 2)
    }
    with pytest.raises(wb.InputError, match="gives 3 for the number of values in cash, which has 4 cells"):
        wb.reconcile(cash_flow, lambda price: {"cash": price})


def test_study_scales_a_row(cash_flow):
    frame = wb.sweep(cash_flow, {"price_factor": [0.5]}, results=["cash[3]"])
    assert [frame[f"cash[{n}]"][0] for n in range(4)] == [-5000, 50_000, 60_000, 60_000]
    with pytest.raises(wb.InputError, match="Did you mean 'price_factor'"):
        wb.sweep(cash_flow, {"price": [70]})


def test_failing_result_leaves_the_others_standing(tmp_path):
    mapping = one_formula(tmp_path, "=100/A1", 50, {"C1": ("=IF(A1>1,A1,NA())", 2)}) | {
        "results": {"y": "B1", "z": "C1"}
    }
    frame = wb.sweep(mapping, {"x": [1, 2]})
    assert (list(frame["y"]), list(frame["status"])) == ([100, 50], ["FAIL: z is #N/A", "ok"])


def test_tiny_input_is_sampled_and_results_keep_their_digits(cli):
    save_workbook("theirs.xlsx", {"A1": 5e-7, "B1": ("=1+A1*1E5", 1.05)})
    Path("map.toml").write_text(
        'workbook = "theirs.xlsx"\ninputs.x = "A1"\nresults.y = "B1"\n'
        'uncertainty.x = {distribution = "uniform", low = 2e-7, high = 8e-7}'
    )
    assert wb.risk("map.toml", 100)["y"].mean() == pytest.approx(1.05, abs=1e-3)
    assert cli("sweep", "map.toml", "--vary", "x=6e-7, 6.2e-7").output.count("1.06") == 2
