"""A drafted map of a small model in the usual layout: label, unit, value."""

import tomllib
from datetime import datetime
from pathlib import Path

import pytest

import workbook_builder as wb

from ..support.own_workbooks import save_workbook

INPUTS = [
    ("Construction cost", "EUR million", 60),
    ("Loan tenor", "Years", 10),
    ("Availability", "%", 0.95),
    ("Rated power", "MW", ("=2*10", 20)),
    ("Start year", "", 2025),
    ("Hours per year", "h", 8760),
    ("Financial close", "date", datetime(2027, 4, 1)),
    ("Status", "k€/a", 5),
    ("Turbine type", "", 2),
]
YEARLY = 6e6 + 5000


@pytest.fixture
def draft(cli):
    cells = {f"{column}{row}": v for row, line in enumerate(INPUTS, 1) for column, v in zip("ABC", line, strict=True)}
    cells |= {"A10": "Energy", "B10": "MWh", "C10": ("=C4*C6*C3*IF(YEAR(C7)>C5,CHOOSE(C9,0,1),0)", 166_440)}
    cells |= {"A11": "LCOE", "B11": "€/MWh", "C11": ("=E14/C10", YEARLY / 166_440)}
    cells |= {"A14": "Total cost", "B14": "EUR"}
    for year, column in enumerate("CDE", 1):
        cells |= {f"{column}13": f"Year {year}", f"{column}14": ("=$C$1*1E6/$C$2+$C$8*1000", YEARLY)}
    save_workbook("theirs.xlsx", cells)
    assert cli("new", "--from", "theirs.xlsx", "-o", "draft.toml").exit_code == 0
    return tomllib.loads(Path("draft.toml").read_text("utf-8"))


def test_headline_comes_first_and_a_row_counts_once(draft):
    results = [(entry["cell"].partition("!")[2], entry["label"], entry["unit"]) for entry in draft["results"].values()]
    assert results == [("C11", "LCOE", "€/MWh"), ("E14", "Total cost, Year 3", "EUR"), ("C10", "Energy", "MWh")]


def test_years_dates_and_constants_get_no_range(draft):
    assert {name: (entry.get("low"), entry.get("high")) for name, entry in draft["inputs"].items()} == {
        "construction_cost": (48, 72),
        "loan_tenor": (8, 12),
        "availability": (0.76, 1),
        "rated_power": (16, 24),
        "start_year": (None, None),
        "hours_per_year": (None, None),
        "financial_close": (None, None),
        "status_2": (4, 6),
        "turbine_type": (None, None),
    }
    assert (draft["inputs"]["financial_close"]["date"], draft["inputs"]["loan_tenor"]["whole"]) == (True, True)


def test_draft_works_with_risk(draft):
    frame = wb.risk("draft.toml", 50)
    yearly = frame["construction_cost"] * 1e6 / frame["loan_tenor"] + frame["status_2"] * 1000
    assert list(frame["lcoe"]) == pytest.approx(list(yearly / (frame["rated_power"] * 8760 * frame["availability"])))


def test_input_that_moves_an_obstacle_gets_no_range(cli):
    cells = {"A1": "Price", "B1": 5, "A2": "Density", "B2": 7, "A3": "Total cost", "B3": ("=B1*B4", 15)}
    save_workbook("theirs.xlsx", cells | {"B4": ("=OWN_MACRO(B2)", 3)})
    cli("new", "--from", "theirs.xlsx")
    assert "cannot be calculated: 'My costs'!B4 uses OWN_MACRO" in Path("theirs.toml").read_text()
    frame = wb.risk("theirs.toml", 10)
    assert ("density" in frame, list(frame["total_cost"])) == (False, pytest.approx(list(3 * frame["price"])))
