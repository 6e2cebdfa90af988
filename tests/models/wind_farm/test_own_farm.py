"""Quotes, the scope of the grid and depth zones. Each expected value is worked out by hand."""

from random import Random

import pytest

import workbook_builder as wb
from workbook_builder.authoring.random_inputs import random_cells
from workbook_builder.jobs.loading import open_source
from workbook_builder.project import schema

from ...support.built import Built
from ...support.scenarios import disagreements, enter
from .farms import MODEL, both_ways, default_workbook, farm, figures, warnings_of

# ORBIT's shares for insurance and commissioning, and its contingencies.
COVER, ON_SUPPLY, ON_WORKS = 1 + 0.0207 + 0.0115, 0.0575, 0.345
ZONES = {"Shallow": {"turbines": 40, "water_depth_m": 22}, "Deep": {"turbines": 27, "water_depth_m": 48}}


def spent_in_building(result):
    years = result["cash_years"].values()
    return -sum(year.project + year.supply + year.installation + year.extra for year in years)


def test_investment_is_capex_without_finance_and_decommissioning():
    result = figures({"extra_costs.Noise": 4e7})
    rest = result["construction_finance_cost"] + result["decommissioning_cost"]
    assert result["investment"] == pytest.approx(result["capex"] - rest)
    assert result["investment"] == pytest.approx(spent_in_building(result))
    parts = result["capex_parts"]
    assert sum(part.cost for part in list(parts.values())[:-2]) == pytest.approx(result["capex"])


@both_ways
@pytest.mark.parametrize(("own", "share"), [({}, ON_WORKS), ({"contingency": 0.05}, 0.05), ({"contingency": 0}, 0)])
def test_quote_bears_the_models_contingency_unless_it_has_its_own(own, share, read):
    before = figures()
    cell = read({"extra_costs": {"Bid": {"rate": 9e7, "replaces": "turbine installation", **own}}})
    saved = before["turbine_install_cost"] * (COVER + ON_WORKS) - 9e7 * (COVER + share)
    assert cell("investment") == pytest.approx(before["investment"] - saved)
    assert cell("decommissioning_cost") == pytest.approx(0.2 * cell("installation_cost"))
    assert cell("turbine_days") == pytest.approx(before["turbine_days"])


@pytest.mark.parametrize("line", schema.tables(MODEL.declaration)["extra_costs"].columns["replaces"].choices)
def test_every_quote_reaches_the_cash_flow(line):
    site = {"foundation": "semisubmersible", "water_depth_m": 200} if line == "mooring supply" else {}
    before, yearly = figures(site), line == "operation"
    estimate = before["model_lines"][line].estimate
    quote = {"rate": estimate + 1e6, "replaces": line, "per": "year" if yearly else "project"}
    after = figures(site, extra_costs={"Bid": quote})
    more = {"operation": 25, "decommissioning": 1}.get(
        line, COVER + ON_WORKS + 0.2 if "inst" in line else COVER + ON_SUPPLY
    )
    last = max(before["cash_years"])
    assert before["cash_years"][last].cumulative - after["cash_years"][last].cumulative == pytest.approx(1e6 * more)


@both_ways
def test_yearly_line_adds_to_the_operating_cost(read):
    before = figures()
    cell = read({"extra_costs": {"Rent": {"rate": 2e6, "per": "year", "contingency": 0.5}}})
    assert cell("annual_opex") == pytest.approx(before["annual_opex"] + 3e6)
    assert cell("capex") == pytest.approx(before["capex"])
    assert cell("lcoe") == pytest.approx(before["lcoe"] + 3e6 / (1000 * before["annual_energy_gwh"]))


def test_line_in_dollars_takes_the_models_exchange_rate():
    euros = {"currency": "EUR", "exchange_rate": 0.9, "extra_costs": {"Ours": {"rate": 1e7, "currency": "USD"}}}
    assert figures(euros)["extra_cost"] == pytest.approx(9e6)
    assert figures(euros, exchange_rates={"USD": 0.95})["extra_cost"] == pytest.approx(9.5e6)
    with pytest.raises(wb.InputError, match="no exchange rate"):
        farm(euros, exchange_rate=1)


@pytest.mark.parametrize(("per", "line"), [("year", "turbine supply"), ("project", "operation")])
def test_quote_for_another_period_is_refused(per, line):
    with pytest.raises(wb.InputError, match=f"is per {per}, so it cannot replace {line}"):
        farm({"extra_costs": {"Bid": {"rate": 1e8, "per": per, "replaces": line}}})


@both_ways
@pytest.mark.parametrize(
    ("scope", "supplies", "phases"),
    [
        ("farm and substation", ("export", "onshore_substation"), ("export",)),
        ("farm", ("export", "onshore_substation", "offshore_substation"), ("export", "substation")),
    ],
)
def test_what_is_out_of_scope_leaves_with_its_markups(scope, supplies, phases, read):
    whole, cell = figures(), read({"grid_scope": scope})
    bought = sum(whole[f"{part}_supply_cost"] for part in supplies)
    works = sum(whole[f"{phase}_install_cost"] for phase in phases)
    less = bought * (COVER + ON_SUPPLY) + works * (COVER + ON_WORKS)
    assert cell("investment") == pytest.approx(whole["investment"] - less)
    assert cell("decommissioning_cost") == pytest.approx(whole["decommissioning_cost"] - 0.2 * works)
    # WAVES' polynomial without its terms in the distance.
    assert cell("electrical_loss") == pytest.approx(0.0220224112 + 6.04121e-6 * 35)


@pytest.mark.parametrize(
    ("scope", "assets"), [("farm and substation", {"export link"}), ("farm", {"export link", "substation"})]
)
def test_what_is_out_of_scope_needs_no_upkeep(scope, assets):
    tasks = [{"task": name} for name, task in farm().maintenance_tasks.items() if task.asset not in assets]
    scoped, without = figures(grid_scope=scope), figures(maintenance_tasks=tasks)
    assert scoped["annual_opex"] == pytest.approx(without["annual_opex"])
    assert scoped["availability"] == pytest.approx(without["availability"])
    assert scoped["annual_opex"] < figures()["annual_opex"]


@both_ways
def test_first_power_waits_for_a_link_that_is_out_of_scope(read):
    late, cell = figures(export_lag_months=24), read({"grid_scope": "farm", "export_lag_months": 24})
    assert cell("first_power") == late["first_power"] != figures()["first_power"]
    assert cell("duration_days") == pytest.approx(figures()["duration_days"])


def test_grid_that_is_out_of_scope_gives_no_warning():
    far = {"shore_distance_km": 140, "turbines": 82}
    assert "near enough for AC" in warnings_of(far)
    assert warnings_of(far, grid_scope="farm") == ""
    quote = {"extra_costs": {"Bid": {"rate": 3e8, "replaces": "export supply"}}}
    assert "left out' does not pass: see export supply" in warnings_of(quote, grid_scope="farm")


@both_ways
def test_known_circuits_replace_the_estimate(read):
    dogger = {"export": "dc", "turbines": 95, "turbine_rating_mw": 13}  # 1,235 MW, on circuits of 1,216
    cell = read({**dogger, "known_export_circuits": 1})
    assert (cell("export_circuits"), cell("substations")) == (1, 1)
    assert cell("export_supply_cost") == pytest.approx(figures(dogger)["export_supply_cost"] / 2)
    assert "circuit" not in warnings_of(dogger, known_export_circuits=1)
    assert "circuits carry the farm's power" in warnings_of(known_export_circuits=2)


@both_ways
@pytest.mark.parametrize("foundation", ["monopile", "jacket"])
def test_zones_cost_what_their_foundations_do_apart(foundation, read):
    cell = read({"foundation": foundation, "depth_zones": ZONES})
    apart = [figures(zone, foundation=foundation) for zone in ZONES.values()]
    for name in ("foundation_supply_cost", "scour_supply_cost"):
        assert cell(name) == pytest.approx(sum(zone[name] for zone in apart))
    assert cell("foundation_lift_t") == pytest.approx(apart[1]["foundation_lift_t"])
    assert cell("mean_depth_m") == pytest.approx((40 * 22 + 27 * 48) / 67)


def test_one_zone_is_the_farm_at_its_depth():
    zoned = farm(depth_zones={"All": {"turbines": 67, "water_depth_m": 44}})
    assert wb.calculate(zoned) == pytest.approx(wb.calculate(farm(water_depth_m=44)))


def test_deepest_zone_rules_a_vessel_out():
    fed = {"turbine_rating_mw": 11, "feeders": 2}  # The Feeder stands in up to 40 m, and the zones' mean is 32 m.
    assert figures(fed, water_depth_m=32)["chosen"]["feeder"].name == "Feeder"
    assert figures(fed, depth_zones=ZONES)["chosen"]["feeder"].name == "Large barge"


def test_zones_must_hold_every_turbine():
    with pytest.raises(wb.InputError, match="depth_zones holds 67 turbines, but turbines is 70"):
        farm(depth_zones=ZONES, turbines=70)
    with pytest.raises(wb.InputError, match="Keep at most 5"):
        farm(depth_zones={name: {"turbines": 10, "water_depth_m": 30} for name in "ABCDEF"}, turbines=60)
    assert "No cost depends on water_depth_m" in warnings_of(depth_zones=ZONES, water_depth_m=30)


@pytest.mark.parametrize(
    ("cells", "check"),
    [
        ({"zone": "A", "turbines": 60, "water_depth_m": 30}, "zones_add_up"),
        ({"zone": "A", "turbines": 67}, "zones_complete"),
        ({"turbines": 67, "water_depth_m": 30}, "zones_complete"),
    ],
)
def test_zone_typed_amiss_fails_live(cells, check):
    built = default_workbook()
    session = built.session({("depth_zones", 5, column): value for column, value in cells.items()})
    assert session.value(built.at(("checks", check, "status"))) == "FAIL"


@pytest.mark.thorough
def test_random_zones_agree_with_the_formulas(thorough):
    rng, columns = Random(5), schema.tables(MODEL.declaration)["depth_zones"].columns
    built = Built.from_project(farm(depth_zones=ZONES))
    for _ in range(20 if thorough else 2):
        settings = random_cells(rng, schema.entries(MODEL.declaration), 0.3)
        zones = {name: random_cells(rng, columns, 1) for name in ZONES}
        project = open_source({"model": "wind-farm", **settings, "depth_zones": zones}).draft.finish("project")
        assert disagreements(built, *enter(built, project)) == {}


def test_price_that_a_quote_leaves_idle_says_so():
    quote = {"extra_costs": {"Bid": {"rate": 25e6, "per": "turbine", "replaces": "turbine supply"}}}
    said = warnings_of(quote, turbine_price_per_kw=1500)
    assert said == "No cost depends on turbine_price_per_kw while a quote replaces turbine supply."
