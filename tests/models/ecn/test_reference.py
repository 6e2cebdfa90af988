"""The reference against the report's worked examples and hand calculations."""

import math

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.modelling.arithmetic import whole_loads
from workbook_builder.registry import MODELS

ECN = MODELS["ecn"]
# The waves never reach a limit, so that P = 1.
CALM = {"weibull_scale_m": 0.1, "benign_transport": 1, "benign_install": 1}
# Eq. 55 with k = 2 and c = 1.6, for limits of 1.5 and 2 m.
LOW, HIGH = 1 - math.exp(-0.87890625), 1 - math.exp(-1.5625)


def workings(**settings):
    return ECN.workings(wb.load_project(settings))


@pytest.mark.parametrize(("turbines", "days"), [(20, 17.5), (100, 87.5)])  # the examples of §5.7 and §5.11
def test_barge_transport_time(turbines, days):
    option = workings(turbines=turbines, **CALM)["options"]["Monopod", "Cargo barge"]
    assert option["transport_days"] == approx(days)
    assert option["transport_cost"] == approx(days * 20_000 + 49_000)


def test_part_load_is_charged_as_a_full_one():
    options = workings(turbines=21, **CALM)["options"]
    assert options["Monopod", "Cargo barge"]["transport_days"] == approx(6 * (4 / 2 + 1.5))


def test_equations_20_and_21_with_several_vessels():
    option = workings(install_vessels=3, transport_vessels=2)["options"]["Monopod", "Jack-up"]
    assert option["transport_cost"] == approx(10 * (10 / (0.7 * HIGH) + 1.5) * 75_000 + 2 * 300_000)
    assert option["install_cost"] == approx(10 * (10 / (0.75 * HIGH) + 2) * 75_000 + 3 * 300_000)
    assert option["combined_cost"] == approx(10 * (10 + 1.5 + 2) / (0.7 * HIGH) * 75_000 + 3 * 300_000)


def test_crane_that_carries_nothing_installs_one_at_a_time():
    option = workings(**CALM)["options"]["Monopod", "Sheer leg"]
    assert option["install_days"] == approx(100 * (1 / 2 + 2))
    assert option["transport_cost"] is None
    assert option["combined_cost"] is None


def test_shared_wave_limit_slows_installation_to_the_tugs():
    option = workings(shared_wave_limit=True)["options"]["Monopod", "Jack-up"]
    assert option["install_workability"] == approx(0.75 * LOW)
    assert option["combined_workability"] == approx(0.7 * HIGH)


def test_baseline_vessel_days_and_duration():
    tugs, piling = 50 * (1 / (0.7 * LOW) + 1.5), 10 * (10 / (0.75 * HIGH) + 2)
    barge, erecting = 100 * (1 / (0.7 * LOW) + 1.5), 100 * (2 / (0.75 * HIGH) + 2)
    results = wb.calculate({})
    assert results["vessel_days"] == approx(tugs + piling + barge + erecting)
    assert results["duration_days"] == approx(tugs + erecting)
    # Three jack-ups share 10 trips as 4, 3 and 3, and 100 trips as 34, 33 and 33.
    fleet = wb.calculate({"transport_vessels": 10, "install_vessels": 3})
    assert fleet["duration_days"] == approx(0.4 * piling + 0.34 * erecting)


@pytest.mark.parametrize(
    ("foundation", "configurations"),
    [
        ("monopod", {1, 2, 3, 7}),
        ("guyed", {1, 2, 3, 7}),
        ("jacket", set(range(1, 9))),
        ("gravity base", set(range(1, 9))),
    ],
)  # §2.10 and Table 2
def test_possible_configurations(foundation, configurations):
    plans = workings(foundation=foundation)["plans"]
    assert {configuration for (configuration, _), plan in plans.items() if plan["cost"]} == configurations


def test_guyed_tower_only_where_the_tower_is_lifted_alone():
    lifts = workings(foundation="guyed")["lifts"]
    assert {key[0] for key, lift in lifts.items() if lift.assembly == "Guyed tower"} == {1, 3}


def test_tie_goes_to_the_vessel_listed_first():
    assemblies = workings(vessels={"Twin": {"like": "Jack-up"}})["assemblies"]
    assert assemblies["Monopod"]["install_vessel"] == "Jack-up"
    cheaper = workings(vessels={"Twin": {"like": "Jack-up", "mobilisation": 299_999.99}})["assemblies"]
    assert cheaper["Monopod"]["install_vessel"] == "Twin"


def test_scour_from_the_diameter():
    # R = 6 × 4.5 + 3 × 1.5 = 31.5 m; 10.5 × 31.5² = 10,418.625 t
    assert wb.calculate({})["scour_cost"] == approx(165_000 + 100 * 375_000 * 10_418.625 / 6500)


def test_scour_from_the_pile_depth():
    # R = 20 × tan 45° = 20 m; π × 400 × 1.5 × 2.2 = 4,146.9 t; 41,469 t is 43 loads; (80 / 10 + 4) / 24 = 0.5 days
    settings = {"pile_depth_m": 20, "scour_cone_angle_deg": 45, "scour_vessel_speed_kmh": 10, "scour_loading_hours": 4}
    cost = wb.calculate({"scour_method": "pile depth", "turbines": 10, **settings})["scour_cost"]
    assert cost == approx(41_469.023 * 45 + 165_000 + 43 * 0.5 * 25_000)


def test_soil_research_takes_23_days():
    assert workings()["soil_days"] == 23  # §6.16


def test_second_export_cable():
    # Pull-in 40,000; 50 km at 2 km and 56,000 a day; a connection of 4 h at 26,000 a day; 3 crossings
    extra = wb.calculate({"export_cables": 2})["cable_cost"] - wb.calculate({})["cable_cost"]
    assert extra == approx(40_000 + 25 * 56_000 + 26_000 / 6 + 3 * 364_000)


# Day rates by step, from Table 9: all equipment, a lift, the rotor's lift, and cutting.
ALL, LIFT, ROTOR, CUT = 145_500, 82_500, 92_500, 58_000


@pytest.mark.parametrize(
    ("settings", "per_turbine"),
    [
        ({}, ROTOR + 3 * LIFT + 2 * CUT),
        ({"foundation": "jacket"}, ROTOR + 3 * LIFT + 6 * CUT),
        ({"foundation": "gravity base"}, ROTOR + 3 * LIFT),
        ({"foundation": "guyed"}, ROTOR + 3 * LIFT + 8 * CUT),
        ({"rotor_removal": "parts"}, 5 * LIFT + 2 * CUT),
        ({"nacelle_removal": "parts"}, ROTOR + 9 * LIFT + 2 * CUT),
        ({"tower_pieces": 3}, ROTOR + 5 * LIFT + 2 * CUT),
    ],
)
def test_removal(settings, per_turbine):
    assert wb.calculate(settings)["removal_cost"] == approx(14 * ALL + 100 * per_turbine)


@pytest.mark.parametrize(
    ("settings", "day_rate"),
    [
        ({"vessels.Sheer leg.day_rate": 60_000}, 60_000),
        ({"removal_equipment.Crane barge.rate_from": "jack-UP"}, 75_000),
        ({"removal_equipment.Crane barge.day_rate": 0}, 0),
        ({"removal_equipment.Crane barge.rate_from": "Sold"}, 57_500),
    ],
)
def test_removal_takes_the_first_rate_that_is_there(settings, day_rate):
    assert workings(**settings)["removal_rates"]["Crane barge"].day_rate == day_rate


@pytest.mark.parametrize(("amount", "per_load", "loads"), [(4.2, 0.7, 6), (2.1, 0.3, 7), (101, 10, 11), (0, 5, 0)])
def test_whole_loads_ignore_float_dust(amount, per_load, loads):
    assert whole_loads(amount, per_load) == loads
