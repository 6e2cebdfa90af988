"""From the last lift to a farm that runs, by hand."""

from datetime import date

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.project.dates import day_number

from .farms import both_ways, farm, figures

MONTH = 365.25 / 12


@both_ways
def test_teams_wait_for_a_late_grid(read):
    """Five teams take 30 turbines in six rounds of ten days."""
    result = read(
        {"turbines": 30, "export": "dc", "export_lag_months": 24, "ac_commissioning_months": 4}
        | {"dc_commissioning_months": 9, "turbine_commissioning_days": 10, "commissioning_teams": 5}
    )
    built = 730.5 + result("export_days")
    assert result("completion_days") == approx(built + 9 * MONTH + 60)
    assert result("duration_days") == approx(built)
    start = day_number(date(2028, 4, 1))
    assert result("completion_date") == start + int(built + 9 * MONTH + 60)
    assert result(("gantt", "Commissioning of the grid", "first")) == start + int(built)
    assert result("first_power_month") < result("full_power_month")


@both_ways
def test_teams_that_catch_up_end_after_the_last_lift(read):
    result = read({"turbine_commissioning_days": 5, "commissioning_teams": 20})
    assert result("completion_days") == approx(result("duration_days") + 5)


def test_commissioning_puts_power_off_and_costs_no_vessel():
    before, after = figures(), figures(ac_commissioning_months=6, turbine_commissioning_days=14)
    assert before["completion_days"] == approx(before["duration_days"])
    # The substation stands in June, so the grid is live in December. The first turbines follow two weeks later.
    assert (before["first_power"], after["first_power"]) == ("Aug 2028", "Jan 2029")
    assert after["installation_cost"] == before["installation_cost"]
    assert after["net_present_value"] < before["net_present_value"]


def test_commissioning_beyond_the_calendar_is_refused():
    with pytest.raises(wb.InputError, match="still work on commissioning"):
        farm(turbine_commissioning_days=100, commissioning_teams=1)
