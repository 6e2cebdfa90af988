"""Each correction to NREL's program by hand, the paper's trends, and what has no answer. All on the 600 MW plant."""

import math
from itertools import pairwise

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.jobs.loading import load
from workbook_builder.registry import MODELS
from workbook_builder.templates_folder import template_files

from ...support.models import fullest
from ...support.scenarios import disagreements, enter

MODEL, PLANT = MODELS["bos"], template_files()["bos"]
AFLOAT = {"water_depth_m": 250, "port_distance_km": 60}


def figures(*names, **settings):
    """From the formulas, once they agree with the reference. The default cables need four export cables."""
    built = fullest(MODEL)
    session, expected = enter(built, load(PLANT, {"optimise_cables": False, **settings}, needs_result=False).project)
    assert disagreements(built, session, expected) == {}
    return list(session.values([built.at(name) for name in names]).values())


def test_soft_costs_count_the_whole_price_of_the_turbines():
    capital, installation, insurance, contingency = figures(
        "bos_capex", "installation_cost", "insurance_cost", "contingency_cost"
    )
    insured = capital + 600_000 * 1605
    assert insurance == approx(0.01 * insured)
    assert contingency == approx(0.05 * (insured - installation) + 0.3 * installation)


def test_interest_runs_from_the_year_of_spending():
    # 1.08 to the power 0.5, 1.5, 2.5 and 3.5, for shares of 20, 60, 10 and 10%, after 40% tax
    interest = 0.2 * 0.0392305 + 0.6 * 0.1223689 + 0.1 * 0.2121584 + 0.1 * 0.3091311
    assert figures("finance_factor") == approx([1 + 0.6 * interest])


def test_substations_share_the_plant_and_each_is_installed():
    # Two of 300 MW. Each has two transformers of 1.15 × 150 = 172.5, so 170 MVA.
    topside_t, equipment = 3.85 * 340 + 285, 340 * 12_500 + 2 * 1_450_000 + 340 * 35_000 / 2
    base = 0.4 * topside_t * 6250 + 8 * (0.4 * topside_t) ** 0.5574 * 2250
    each = 1.075 * equipment + 6_000_000 + topside_t * 14_500 + 4_500_000 + base
    days = math.ceil(2 * (60 + 6 + 24 + 40 / (1.852 * 7.3)) / 24 / 0.7)
    assert figures("substation_total", "substation_days") == approx([2 * each, 12])
    assert days == 12


def test_every_export_cable_is_laid():
    # 176,110 m of 71.9 kg/m take three loads of 5,980 t.
    hours = 3 * (40 / (1.852 * 10.1) + 24) + 4 * 44_000 * (1 / 375 + 1 / 125) + 4 * (48 + 96 + 5.5)
    assert figures("export_cable_days") == [math.ceil(math.ceil(7 + hours / 24) / 0.7)] == [163]


def test_tows_use_kilometres_an_hour_and_assembly_keeps_its_time():
    lifting, tow = 7 + 7 + 3 * 3.5, 5 * 1.852
    semi = 100 * (lifting + 12 + 6 + 12 + 22 + 60 / tow) / 0.7 / 24
    assert figures("turbine_days", substructure="semisubmersible", **AFLOAT) == [math.ceil(semi)] == [494]
    # The feeder's 1,930 t take one turbine of 1,034 t at a time.
    spar = 100 * (1.5 * (90 / tow + lifting / 0.7) + (90 / tow + 20 + 16 + 12) / 0.7) / 24
    hulls = (100 * (18 + 36 + 90 / tow) + 168) / 24
    found = figures("turbine_days", "preparation_time", substructure="spar", **AFLOAT)
    assert found == [math.ceil(spar), math.ceil(hulls)] == [624, 273]


def test_no_cable_is_subtracted_when_both_carry_as_many_turbines():
    # Two turbines on either cable make 50 strings, 25 to each substation, with gaps of 9 × 154 m.
    runs = 1.1 * 50 * ((1386 + 1386 * math.hypot(24, 1)) / 2 + 25)
    corrected, program = (figures(("array", 1, "length_2_m"), nrel_compatible=flag)[0] for flag in (False, True))
    assert corrected == approx(runs)
    assert corrected - program == approx(1.1 * 50 * (1386 + 2 * 25))


def test_bunny_ears_on_a_tower_of_two_pieces():
    # Eq. 92, with 2 m of clearance: a blade of 75.25 × 3.5 m, a nacelle of 10 × 5 m with two blades on, 7 m towers.
    area = 77.25 * 5.5 + 12 * (2.5 + 0.865 * 75.25 + 2) + 2 * 9**2
    # The 5,030 m² deck takes three, so 34 trips at 12 knots. Jacking is 2 × 35 m at 1.2 m a minute.
    hours = 100 * (2 + 2 * 7 + 7 + 3.5 + 70 / 72 + 8) + (66 * 1.386 + 34 * 80) / (12 * 1.852)
    found = figures("turbine_deck_m2", "turbine_days", turbine_method="bunny ears", tower_method="two pieces")
    assert found == approx([area, math.ceil(hours / 0.7 / 24)])


@pytest.mark.parametrize("compatible", [False, True])
@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"substructure": "jacket", "turbine_rating_mw": 12, "water_depth_m": 100}, "negative mass"),
        ({"substructure": "spar", "turbine_rating_mw": 1.2, **AFLOAT}, "negative mass"),
        ({"vessel_strategy": "feeder", "turbine_rating_mw": 10, "water_depth_m": 45}, "too much for the feeder"),
        ({"optimise_cables": False, "turbine_rating_mw": 20}, "cable 2 must carry a turbine"),
        ({"optimise_cables": False, "array_cable_1": 1000}, "no fewer than cable 1"),
        ({"spreads.monopile: Guard boat.turbine_main": 1}, "one kind of vessel"),
        ({"vessels.Export cable layer.carousel_t": None}, "speeds and carousel"),
        ({"spending_year_5": 0.1}, "do not add up to 1"),
    ],
)
@pytest.mark.thorough
def test_no_answer_is_refused_and_reads_not_possible_in_the_workbook(settings, message, compatible):
    with pytest.raises(wb.InputError, match=message):
        wb.load_project(PLANT, {**settings, "nrel_compatible": compatible})
    total, status = figures("total_bos_cost", "summary_status", nrel_compatible=compatible, **settings)
    assert (total, status[:4]) == ("n/a", "FAIL")


@pytest.mark.parametrize(
    "settings",
    [
        {"turbine_rating_mw": 11},
        {"water_depth_m": 4},
        {"substructure": "spar"},
        {"port_distance_km": 600},
        {"water_depth_m": 60},
    ],
)
def test_outside_the_ranges_checks_warns(settings):
    assert figures("summary_status", **settings)[0].startswith("WARNING")


def test_grid_at_the_landfall_has_an_answer():
    assert figures("overhead_line_cost", "summary_status", grid_distance_km=0)[0] == 0


def rising(values):
    return all(before < after for before, after in pairwise(values))


def test_trends_of_figures_2_3_and_5():
    def swept(key, values, **fixed):
        return wb.sweep(PLANT, {key: values, **fixed}, jobs=1)

    for compatible in (False, True):
        size = swept("turbines", [10, 25, 50, 100, 400], nrel_compatible=compatible)
        per_turbine = list(size["bos_capex"] / size["turbines"])
        assert rising(per_turbine[3::-1])
        assert (per_turbine[4] > per_turbine[3]) == compatible  # The upturn comes from the program's substations.
    fixed, afloat = (
        swept("water_depth_m", [10, 25, 40, 55]),
        swept("water_depth_m", [100, 250, 400, 550], substructure="spar"),
    )
    assert all(rising(afloat[name]) for name in ("substructure_cost", "electrical_cost", "installation_cost"))
    assert rising(fixed["substructure_cost"])
    growth = [frame["substructure_cost"].iloc[-1] / frame["substructure_cost"][0] for frame in (afloat, fixed)]
    assert rising([1, *growth])
    far = swept("shore_distance_km", [10, 40, 100, 200])
    assert rising(far["electrical_cost"])
    assert rising(far["installation_cost"])


def test_trend_of_figure_4():
    plants = (
        {"turbine_rating_mw": mw, "turbines": 600 // mw, "rotor_diameter_m": 154 * (mw / 6) ** 0.5}
        for mw in (10, 8, 6, 4, 3)
    )
    results = [wb.calculate(wb.load_project(PLANT, plant)) for plant in plants]
    assert all(rising([result[name] for result in results]) for name in ("bos_capex", "installation_cost"))
