"""Costs that are left out, the margin, and a team's own lines. The five costs are worked out in small_farm.py."""

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.layout.blocks import CellId
from workbook_builder.modelling.workbook import declare
from workbook_builder.spreadsheet.cells import parse_area

from ...support.resave import opened
from ...support.scenarios import enter
from .small_farm import built, cells, checked_in_libreoffice, project
from .test_reference import ECN

ALL_FIVE = 1_600_000 + 1_000_000 + 400_000 + 600_000 + 340_000
BID = {
    **{"include_removal": False, "margin_rate": 0.1, "escalation_rate": 0.1, "exchange_rates.GBP.rate": 1.5},
    "extra_costs": {
        "Insurance": {"rate": 121_000, "price_year": 2003},  # 100 k in 2001
        "Bubble curtain": {"rate": 10_000, "per": "turbine", "currency": "GBP", "contingency": 0.2},  # 180 k
        "Port dues": {"rate": 1000, "per": "mw"},  # 50 MW: 50 k
        "Guard vessels": {"rate": 2500, "per": "day", "quantity": 2},  # 28 days: 140 k
        "Rock": {"rate": 80_000, "per": "turbine", "replaces": "scour", "contingency": 0.05},  # 840 k
    },
}
BID_BARS = {
    **{"Transport and installation": 1_600_000, "Scour protection (quote)": 840_000, "Soil research": 400_000},
    **{"Cable installation": 600_000, "Removal (left out)": 0, "Extra costs": 470_000, "Margin": 391_000},
}
BID_TOTAL = 4_301_000


def result(found, name):
    return found[built().book.named[name]]


def warnings(settings):
    return " ".join(declare(ECN, project(settings)).warnings())


@pytest.mark.parametrize(
    ("switch", "name", "cost", "an_input"),
    [
        ("include_scour", "scour_cost", 1_000_000, "scour_unit_cost"),
        ("include_soil", "soil_cost", 400_000, "soil_points"),
        ("include_cables", "cable_cost", 600_000, "shore_distance_km"),
        ("include_removal", "removal_cost", 340_000, "tower_pieces"),
    ],
)
def test_cost_that_is_left_out_leaves_the_total_and_idles_its_inputs(switch, name, cost, an_input):
    found = cells({switch: False})
    assert (result(found, name), result(found, "total_cost")) == (0, approx(ALL_FIVE - cost))
    assert [value for key, value in found.items() if key[::2] == ("costs", "origin")].count("left out") == 1
    assert found[CellId("inputs", an_input, "state")].startswith("Idle: needs “Include")


@pytest.mark.parametrize(
    ("switch", "slip"),
    [
        ("include_scour", {"tower_diameter_m": 9}),
        ("include_scour", {"scour_unit_cost": 100}),
        ("include_soil", {"soil_cost_per_point": 50}),
        ("include_cables", {"crossing_cost": 200}),
        ("include_removal", {"removal_equipment.Crane barge": {"day_rate": None, "rate_from": "No such vessel"}}),
        ("include_removal", {"removal_equipment.Supply vessel.day_rate": 10}),
    ],
)
def test_warning_ends_when_its_cost_is_left_out(switch, slip):
    assert warnings(slip) != ""
    assert warnings(slip | {switch: False}) == ""


def test_bid_adds_up_on_summary_and_in_its_chart():
    found = cells(BID)
    assert [result(found, name) for name in ("total_cost", "cost_per_turbine")] == approx([BID_TOTAL, BID_TOTAL / 10])
    listed = [value for key, value in found.items() if key[::2] == ("costs", "cost")][1:]
    assert listed == approx([*BID_BARS.values(), BID_TOTAL])

    (series,) = opened(built().data)["Summary"]._charts[0].series
    session, _ = enter(built(), project(BID))
    labels, bars = (
        session.values(list(parse_area(reference.f).cells())).values()
        for reference in (series.cat.strRef, series.val.numRef)
    )
    assert dict(zip(labels, bars, strict=True)) == approx(BID_BARS)


def test_quote_for_the_vessels_leaves_the_plans_as_they_rank():
    found = cells({"extra_costs.Contractor": {"rate": 2_500_000, "replaces": "transport_install_cost"}})
    assert result(found, "transport_install_cost") == 2_500_000
    assert result(found, "total_cost") == approx(ALL_FIVE + 900_000)
    assert [found[CellId("ranking", rank, "extra")] for rank in (1, 2)] == approx([0, 2000 / 1600 - 1])


def test_quote_for_a_cost_that_is_left_out_warns_and_does_not_count():
    settings = {"include_soil": False, "extra_costs.Survey": {"rate": 300_000, "replaces": "soil"}}
    found = cells(settings)
    assert result(found, "total_cost") == approx(ALL_FIVE - 400_000)
    assert result(found, "summary_status").startswith("WARNING")
    assert "No quote is for a line that is left out" in warnings(settings)


@pytest.mark.parametrize(
    ("line", "message"),
    [({"per": "year"}, "project, turbine, mw"), ({"currency": "DKK"}, "Give exchange_rates.DKK.rate")],
)
def test_line_that_cannot_be_counted_is_refused(line, message):
    with pytest.raises(wb.InputError, match=message):
        wb.calculate(project({"extra_costs.Own": {"rate": 1000, **line}}))


def test_own_line_reaches_diff_and_risk_with_its_margin():
    key = "extra_costs.Port dues.rate"
    ranged = wb.load_project(
        project(BID), {f"uncertainty.{key}": {"distribution": "uniform", "low": 1000, "high": 3000}}
    )
    samples = wb.risk(ranged, samples=20)
    assert samples[key].nunique() == 20
    assert list(samples.total_cost) == approx(list(BID_TOTAL + (samples[key] - 1000) * 50 * 1.1))
    report = wb.diff(project(BID), project(BID | {key: 3000}))
    assert [change.name for change in report.changed_inputs] == [key]
    moved = {change.name: change.b - change.a for change in report.changed_results}
    assert moved == approx({"extra_cost": 100_000, "margin": 10_000, "total_cost": 110_000, "cost_per_turbine": 11_000})


@pytest.mark.libreoffice
def test_bid_typed_into_the_workbook_recalculates_in_libreoffice(tmp_path):
    frame = checked_in_libreoffice(BID, tmp_path).to_frame().set_index("name").spreadsheet
    assert [frame[name] for name in ("scour_cost", "removal_cost", "extra_cost", "margin", "total_cost")] == approx(
        [840_000, 0, 470_000, 391_000, BID_TOTAL]
    )
