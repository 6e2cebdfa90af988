"""No statistic leaves scenarios out without saying so."""

from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb

from ..support.own_workbooks import save_workbook

MAP = """workbook = "theirs.xlsx"
inputs.x = {cell = "A1", low = 0, high = 10}
inputs.kind = {cell = "A2", choices = ["a", "b", "c"]}
results.total.cell = "B1"
results.rate.cell = "B2"
results.flat.cell = "B3"
uncertainty.x = {distribution = "uniform", low = 0, high = 10}
"""


@pytest.fixture(autouse=True)
def theirs(cli):
    """Its rate is x, but for an x below 2 and the kind b. Its flat result is 1, but for an x above 9."""
    cells = {
        "A1": 5,
        "A2": "a",
        "B1": ("=2*A1", 10),
        "B2": ('=IF(OR(A1<2,A2="b"),"n/a",A1)', 5),
        "B3": ('=IF(A1>9,"n/a",1)', 1),
    }
    save_workbook("theirs.xlsx", cells)
    Path("map.toml").write_text(MAP)


def texts(path):
    return " ".join(str(cell) for row in openpyxl.load_workbook(path).worksheets[0].values for cell in row)


def test_risk_counts_what_each_result_lacks():
    # A Latin hypercube has one of its 100 samples in each tenth of a unit.
    found = wb.risk("map.toml", 100, jobs=1).attrs
    assert found["left_out"] == {"rate": 20, "flat": 10}
    assert found["percentiles"]["rate"]["mean"] == pytest.approx(6, abs=0.05)
    notes = [note.partition(". ")[0] for note in found["notes"] if "n/a" in note]
    assert notes == ["flat: n/a in 10 of 100 scenarios (10.0%)", "rate: n/a in 20 of 100 scenarios (20.0%)"]


def test_risk_says_it_beside_the_figures(cli):
    lines = cli("risk", "map.toml", "-n", 100, "-j", 1).stdout.splitlines()
    caveats = {line.split()[0]: line.partition("without ")[2] for line in lines[2:5]}
    assert caveats == {"total": "", "rate": "20 of 100 scenarios", "flat": "10 of 100 scenarios"}
    assert "rate (without 20 of 100 scenarios)" in texts("map_risk.xlsx")


@pytest.mark.parametrize(
    ("values", "lacking", "swing"), [({"x": [1, 8]}, "x = 1", 3), ({"kind": "all"}, "kind = 'b'", 0)]
)
def test_tornado_names_the_values_that_its_swing_leaves_out(values, lacking, swing):
    frame = wb.tornado("map.toml", values, result="rate", output="t.xlsx", jobs=1)
    note = f"rate is n/a with {lacking}. The swing leaves that out."
    assert (list(frame["swing"]), note in frame.attrs["notes"], note in texts("t.xlsx")) == ([swing], True, True)


def test_sweep_says_what_its_charts_leave_out():
    notes = wb.sweep("map.toml", {"kind": "all"}, results=["total", "rate"], jobs=1).attrs["notes"]
    assert [note for note in notes if "n/a" in note] == [
        "rate: n/a in 1 of 3 scenarios (33.3%). The charts leave those out."
    ]


def test_diff_says_that_a_mix_has_no_total():
    """Of the two mixes, one has no vessel at all."""
    sides = ({"vessels": [{"vessel": name, "like": "Jack-up"}]} for name in "AB")
    assert any(note.startswith("total_cost is n/a for 1 of the mixes") for note in wb.diff(*sides).notes)
