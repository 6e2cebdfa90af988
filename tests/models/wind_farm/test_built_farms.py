"""The model beside built farms. The manual gives the errors, and must give them as they are."""

from functools import cache
from statistics import fmean, geometric_mean

import pytest

from workbook_builder.models.wind_farm.inputs.economy_costs import CAMPAIGN_SCATTER

from ...support.built import ROOT
from .farms import figures, read_cases

PAGE = (ROOT / "docs" / "wind-farm-model.md").read_text("utf-8")
_FACTS = ("turbines", "turbine_rating_mw", "known_rotor_diameter_m", "known_hub_height_m", "water_depth_m")
# The manual has the sources, and says which of these are estimates.
FARMS = {
    name: dict(zip((*_FACTS, "port_distance_km"), facts, strict=False), mean_wind_ms=9.5)
    for name, facts in {
        "Dudgeon": (67, 6, 154, 106, 21.5, 123),
        "Veja Mate": (67, 6, 154, 106, 40, 130),
        "Arkona": (60, 6.4, 154, 106, 30, 48),
        "Moray West": (60, 14.7, 222, 140, 30, 72),
        "He Dreiht": (64, 15, 236, 147, 30, 111),
        "Arcadis Ost 1": (27, 9.5, 174, 116, 45),
        "Hollandse Kust Zuid": (140, 11, 200, 129, 28),
    }.items()
}
# Farm, phase, its first month, its vessels, and their days added up.
CAMPAIGNS = [
    ("Dudgeon", "foundation", 4, 1, 123),
    ("Dudgeon", "turbine", 1, 1, 243),
    ("Veja Mate", "foundation", 4, 2, 262),
    ("Veja Mate", "turbine", 1, 2, 224),
    ("Arkona", "foundation", 8, 1, 144),
    ("Arkona", "turbine", 7, 1, 110),
    ("Moray West", "turbine", 4, 1, 214),
    ("He Dreiht", "foundation", 5, 1, 91),
]
# Farm, the depth of its pile, and that pile's mass in t.
PILES = [
    ("Hollandse Kust Zuid", 28, 955),
    ("He Dreiht", 30, 1350),
    ("Veja Mate", 41, 1303),
    ("Arcadis Ost 1", 45, 2000),
]


def vessel_days(farm, phase, month, vessels):
    """The turbines come two years after the foundations, so that nothing holds them up."""
    result = figures(FARMS[farm], start_month=month, turbine_lag_months=22, **{f"{phase}_vessel_count": vessels})
    return vessels * result[f"{phase}_days"]


def beside(actual, ours):
    return f"{ours:,.0f} ({ours / actual - 1:+.0%})".replace("-", "\N{MINUS SIGN}")


@pytest.mark.parametrize("campaign", CAMPAIGNS, ids=lambda campaign: " ".join(campaign[:2]))
def test_manual_gives_each_campaign(campaign):
    *case, actual = campaign
    assert f"| {actual} | {beside(actual, vessel_days(*case))} |" in PAGE


def test_summary_gives_the_scatter_of_those_campaigns():
    errors = [abs(vessel_days(*case) / actual - 1) for *case, actual in CAMPAIGNS]
    assert round(fmean(errors), 2) == CAMPAIGN_SCATTER


@pytest.mark.parametrize(("farm", "depth_m", "actual_t"), PILES)
def test_manual_gives_each_pile(farm, depth_m, actual_t):
    ours, orbit = (figures(FARMS[farm], water_depth_m=depth_m, orbit_compatible=way)["pile_mass_t"] for way in (0, 1))
    assert f"| {actual_t:,} | {beside(actual_t, ours)} | {beside(actual_t, orbit)} |" in PAGE
    assert ours == pytest.approx(actual_t, rel=0.15)


# announced_costs.csv names its sources. Its rates are the ECB's yearly means, and its index is chained from Eurostat's
# consumer prices of the euro area.
ANNOUNCED = read_cases("announced_costs.csv")
USD_PER_EUR = 1.0824


def announced_million(row):
    """In euros of 2024."""
    return row["announced_million"] / row["per_eur"] / row["price_index_2024"]


def megawatts(row):
    return row["turbines"] * row["turbine_rating_mw"]


def investment_million(row, **book):
    facts = ("turbines", "turbine_rating_mw", "water_depth_m", "shore_distance_km", "foundation", "export")
    site = {key: row[key] for key in facts} | {"mean_wind_ms": 9.5, "port_distance_km": max(100, row[facts[3]])}
    result = figures(site, grid_scope=row["scope"], known_export_circuits=row.get("dc_links"), **book)
    return result["investment"] / USD_PER_EUR / 1e6


@cache
def estimates():
    by_scope = {
        scope: geometric_mean(announced_million(row) / megawatts(row) for row in ANNOUNCED if row["scope"] == scope)
        for scope in {row["scope"] for row in ANNOUNCED}
    }
    return {
        "default": [investment_million(row) for row in ANNOUNCED],
        "book": [investment_million(row, base="north_sea_prices") for row in ANNOUNCED],
        "constants": [by_scope[row["scope"]] * megawatts(row) for row in ANNOUNCED],
    }


def error_and_bias(way):
    ratios = [ours / announced_million(row) for ours, row in zip(estimates()[way], ANNOUNCED, strict=True)]
    return fmean(abs(ratio - 1) for ratio in ratios), geometric_mean(ratios) - 1


def test_north_sea_prices_come_near_the_announced_costs():
    error, bias = error_and_bias("book")
    assert len(ANNOUNCED) == 17
    assert error <= 0.22
    assert abs(bias) <= 0.1


def announced_table():
    for row, default, book in zip(ANNOUNCED, estimates()["default"], estimates()["book"], strict=True):
        actual = announced_million(row)
        facts = f"{row['farm']}, {row['year']:.0f} | {megawatts(row):,.0f} | {row['scope']}"
        yield f"| {facts} | {actual:,.0f} | {beside(actual, book)} | {beside(actual, default)} |"
    (book, book_bias), (default, default_bias) = error_and_bias("book"), error_and_bias("default")
    yield f"| Mean error | | | | {book:.0%} | {default:.0%} |"
    yield f"| Bias | | | | {book_bias:+.0%} | {default_bias:+.0%} |"


def test_manual_gives_the_announced_costs():
    assert "\n".join(announced_table()) in PAGE
    assert f"miss by {error_and_bias('constants')[0]:.0%}" in PAGE


def test_with_north_sea_prices_a_monopile_is_cheaper_in_25_m():
    monopile, jacket = (
        figures(base="north_sea_prices", water_depth_m=25, foundation=f) for f in ("monopile", "jacket")
    )
    assert monopile["investment"] < jacket["investment"]
    assert monopile["lcoe"] < jacket["lcoe"]
