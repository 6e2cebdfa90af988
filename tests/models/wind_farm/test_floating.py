"""Floating farms: by hand, against WOMBAT, and ORBIT's years of weather. test_orbit.py has ORBIT's cases."""

import numpy as np
import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.project.targets import find_target
from workbook_builder.studies.axes import around
from workbook_builder.studies.sampling import draw

from ...support.built import ROOT
from ...support.scenarios import disagreements, enter
from .farms import MODEL, both_ways, default_workbook, farm, figures, read_cases, warnings_of
from .test_weather_years import FOLDER, in_series, project_of, stored

AFLOAT = {"foundation": "semisubmersible", "water_depth_m": 200, "mooring_lines": 3}
ORBIT = AFLOAT | {"orbit_compatible": True}
WOMBAT_FARM = AFLOAT | {"turbines": 50, "turbine_rating_mw": 12, "port_distance_km": 139}
PORT_DAY = 2_498_449 * 24 / 730


def _zone(turbines, depth_m):
    return {"turbines": turbines, "water_depth_m": depth_m}


def test_default_chain_is_that_of_the_iea_floater():
    """850 m of 0.68 t/m, at ORBIT's 1,381 USD for 0.45 t. ORBIT has 308.576 m of 0.45 t/m."""
    ours, orbit = figures(AFLOAT), figures(ORBIT)
    assert (ours["line_length_m"], ours["line_mass_t"]) == approx((850, 578))
    assert ours["mooring_supply_cost"] == approx(67 * 3 * (578 * 1381 / 0.45 + 190_951))
    assert orbit["mooring_supply_cost"] == approx(67 * 3 * (308.576 * 1381 + 190_951))


def test_semi_taut_line_is_interpolated_and_chosen_from_500_m():
    """600 m is 0.4 of the way from 500 to 750 m: 619.182 m of rope, and 870.41 m of chain of 146 mm."""
    found = figures(AFLOAT, water_depth_m=600, anchor="drag")
    assert found["line_length_m"] == approx(619.182 + 870.41)
    assert found["line_mass_t"] == approx(19.9 * 0.146**2 * 870.41 + 0.031912 * 619.182)
    assert found["mooring_set_price"] == approx(3 * (984_547.2 + 117_864))
    kinds = [figures(AFLOAT, water_depth_m=depth)["mooring_kind"] for depth in (499, 500)]
    assert [*kinds, figures(ORBIT, water_depth_m=600)["mooring_kind"]] == ["catenary", "semi-taut", "catenary"]


def test_known_hull_and_line_scale_their_prices():
    """ORBIT's hull for 15 MW has 2,921.06 t, and 67 of them cost 1,249,828,521 USD."""
    found = figures(AFLOAT, water_depth_m=1000, known_hull_mass_t=3914, known_line_length_m=2000)
    assert found["foundation_supply_cost"] == approx(1_249_828_521 * 3914 / 2921.06, rel=1e-5)
    assert found["line_price"] == approx(1_682_208 * 2000 / (1229.98 + 609.07))


def test_only_the_cable_that_hangs_is_dynamic_and_unburied():
    """In 200 m an end hangs over 218 m. Three export circuits have 63.158 km each."""
    ours, orbit = figures(AFLOAT), figures(ORBIT)
    assert ours["export_supply_cost"] == approx(3 * (63.158 + 0.2 * 0.218) * 1_500_902)
    assert orbit["export_supply_cost"] == approx(3 * 63.158 * 1.2 * 1_500_902)
    saved_hours = 24 * (orbit["phase_days"]["array"]["calm"] - ours["phase_days"]["array"]["calm"])
    assert saved_hours == approx(2 * 67 * 0.218 * (16 - 2.5))


def test_substation_gets_the_lines_that_it_pays_for():
    def hours(settings):
        return 24 * figures(settings, mooring_lines=6)["phase_days"]["substation"]["calm"]

    sailing = 24 + 100 / 6 + 8 + 100 / 7
    assert (hours(AFLOAT), hours(ORBIT)) == approx((sailing + 6 * 51, sailing + 3 * 51))


def test_towing_groups_are_mobilised_and_hired_from_the_first_tow():
    """The first turbine leaves after 168 + 20 + 8 + 22.5 + 96 = 314.5 h. Three lines double the port's price."""
    found = figures(AFLOAT, assembly_lines=3, turbine_vessel_count=2, tugs=3)
    days, groups = found["turbine_days"], 2 * (3 * 37_516 + 107_187)
    assert found["turbine_install_cost"] == approx(groups * (days - 314.5 / 24 + 3.65) + 2 * PORT_DAY * days)
    assert found["foundation_install_cost"] == approx((122_699 + PORT_DAY) * found["foundation_days"] + 7 * 122_699)


def test_no_turbine_is_towed_out_before_its_moorings_lie():
    quick = {"assembly_lines": 6, "turbine_vessel_count": 4, "mooring_lines": 6}
    ours, orbit = figures(AFLOAT | quick), figures(ORBIT | quick)
    assert orbit["turbine_days"] < orbit["foundation_days"]
    assert all(month["turbine_done"] <= month["foundation_done"] for month in ours["calendar"].values())
    assert ours["pace_note"].endswith("but the phase also waits for the array cables")


@pytest.mark.parametrize(
    ("settings", "pace", "calm_hours"),
    [
        # A turbine takes 146.5 h at the quay, and a round of towing 100/6 + 40 + 100/14 = 63.81 h.
        ({"hull_takt_hours": 400}, "hulls", 67 * 400 + 146.5 + 63.81),
        ({"hull_takt_hours": 50}, "quay", 50 + 67 * 146.5 + 63.81),
        ({"assembly_lines": 5}, "tugs", 168 + 146.5 + 67 * 63.81),
        # 17 batches, of which the last has three hulls for two groups.
        ({"hull_takt_hours": 400, "assembly_lines": 4, "turbine_vessel_count": 2}, "hulls", 6800 + 146.5 + 2 * 63.81),
    ],
)
def test_slowest_of_three_sets_the_pace(settings, pace, calm_hours):
    found = figures(AFLOAT | settings)
    assert (found["pace_setter"], 24 * found["phase_days"]["turbine"]["calm"]) == (pace, approx(calm_hours, abs=0.1))
    assert pace in found["pace_note"].lower()


@both_ways
def test_operating_cost_is_near_wombats_floating_farm(read):
    """WOMBAT, examples/COWER_om_workflow.ipynb: the mean of 50 runs, in its weather off Humboldt."""
    result = read(WOMBAT_FARM)
    assert result("opex_per_kw") == approx(144.6, rel=0.15)
    assert result("tows_per_year") == approx(50 * 0.526, abs=0.05)
    assert result(("charters", "jack-up", "hire")) == 0


def test_availability_is_near_wombats_in_its_own_weather():
    found = MODEL.workings(wb.load_project(in_series("humboldt"), WOMBAT_FARM))
    assert (found["opex_per_kw"], found["availability"]) == (approx(144.6, rel=0.15), approx(0.92, abs=0.01))


def test_own_task_for_a_jack_up_is_done_in_port():
    """One a year, of 120 h: ten days in port, and a call of the tugs for ten days."""
    task = {"asset": "turbine", "kind": "repair", "vessel": "jack-up", "work_hours": 120, "materials_price": 0}
    more = figures(WOMBAT_FARM | {"maintenance_tasks.Gearbox": task | {"events_per_year": 0.02}})
    assert more["annual_opex"] - figures(WOMBAT_FARM)["annual_opex"] == approx(10 * 83_266 + 273_909 + 10 * 75_031)


@pytest.mark.parametrize("name", ["f01", "f02"])
def test_years_of_weather_are_near_orbit(name):
    """Each of 31 years off the Atlantic coast. The limit is assumed."""
    (case,) = (case for case in read_cases("orbit_floating_results.csv") if case["case"] == name)
    runs = [run for run in read_cases(FOLDER / "orbit_floating_years.csv") if run["case"] == name]
    project = project_of(case | {"series": "atlantic"})
    for result in ("foundation_days", "turbine_days", "installation_cost"):
        assert stored(project, result) == approx({run["weather_year"]: run[result] for run in runs}, rel=0.15)
    p90 = np.percentile([run["installation_cost"] for run in runs], 90)
    assert MODEL.workings(project)["installation_cost_p90"] == approx(p90, rel=0.1)


def test_each_depth_zone_gets_its_own_moorings():
    """40 hulls on chains of 950 m, and 27 on the semi-taut line for 750 m."""
    zones = {"Shelf": _zone(40, 300), "Slope": _zone(27, 750)}
    lines = 40 * 950 * 0.68 * 1381 / 0.45 + 27 * 1_221_471
    assert figures(AFLOAT, depth_zones=zones)["mooring_supply_cost"] == approx(3 * (lines + 67 * 190_951))


def test_quote_counts_only_for_its_own_kind_of_farm():
    quotes = {word: {"rate": 3e8, "per": "project", "replaces": f"{word} supply"} for word in ("mooring", "scour")}
    afloat, fixed = figures(AFLOAT, extra_costs=quotes), figures(extra_costs=quotes)
    assert [found[f"{word}_supply_cost"] for found in (afloat, fixed) for word in quotes] == [3e8, 0, 0, 3e8]
    assert "No quote is for a line that is left out" in warnings_of(AFLOAT, extra_costs=quotes)


def test_hulls_are_paid_with_the_turbines_and_no_season_closes():
    found = figures(AFLOAT, closed_from_month=4, closed_to_month=8)
    assert found["dues"]["foundation"].supply == approx(found["mooring_supply_cost"] * (1 + 0.0207 + 0.0115 + 0.0575))
    assert found["foundation_days"] == figures(AFLOAT)["foundation_days"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"water_depth_m": 81}, "a monopile stands in at most 80 m, not in 81 m. Set foundation to semisubmersible"),
        ({"foundation": "floating"}, "a hull needs at least 40 m, and has 35 m. Set foundation to monopile or jacket"),
        (ORBIT | {"mooring": "semi-taut"}, "need at least 500 m, and have 200 m. Set mooring to by depth or catenary"),
        (AFLOAT | {"depth_zones.Bank": _zone(67, 30)}, "depth_zones: a hull needs"),
    ],
)
def test_wrong_depth_is_refused_with_one_cure(settings, message):
    with pytest.raises(wb.InputError, match=message) as refusal:
        farm(settings)
    assert len(str(refusal.value).splitlines()) == 1


@pytest.mark.parametrize(
    ("settings", "cure"),
    [
        ({"water_depth_m": 50}, "Give known_line_length_m"),
        ({"water_depth_m": 900, "mooring": "catenary"}, "Set mooring to by depth"),
        ({"mooring_lines": 9}, "Raise mooring_cargo_t"),  # Nine times 628 t.
        # The chains in 499 m have 781 t each, and the lines in 520 m only 335 t.
        ({"mooring_lines": 7, "depth_zones": {"A": _zone(7, 499), "B": _zone(60, 520)}}, "Raise mooring_cargo_t"),
        ({"port_distance_km": 300}, "feeders or tows"),  # The tow takes 50 h.
        ({"feeders": 2}, "No cost depends on feeders while foundation is semisubmersible"),
    ],
)
def test_doubtful_floating_farm_is_warned_of(settings, cure):
    assert cure in warnings_of(AFLOAT | settings)


@pytest.mark.parametrize(
    ("settings", "ends"),
    [
        ({"foundation": "jacket", "water_depth_m": 75}, [67.5, 80]),
        (AFLOAT | {"water_depth_m": 42}, [40, 46.2]),
        (AFLOAT | {"water_depth_m": 520, "mooring": "semi-taut"}, [500, 572]),
    ],
)
def test_studies_keep_to_the_depths_that_the_foundation_suits(settings, ends):
    spread = {"distribution": "normal", "mean": 1, "sd": 0.2, "relative": True}
    project = farm(settings, uncertainty={"water_depth_m": spread})
    assert around(project, find_target(project, "water_depth_m"), 0.1) == ends
    (drawn,) = draw(project, 100, 0, "project").values.values()
    assert len(set(drawn)) == 100
    assert all(figures(settings, water_depth_m=depth)["buildable"] for depth in (drawn.min(), drawn.max()))


def test_risk_refuses_depths_beyond_the_foundation():
    project = farm(uncertainty={"water_depth_m": {"distribution": "uniform", "low": 30, "high": 90}})
    with pytest.raises(
        wb.InputError, match="its high is 90 with the project's choices, but 'water_depth_m' allows 5 to 80"
    ):
        draw(project, 100, 0, "project")


@pytest.mark.thorough
def test_engineer_switches_a_fixed_workbook_to_floating():
    built = default_workbook()
    session = built.session({"water_depth_m": 200})

    def shown(*cells):
        return [session.value(built.at(cell)) for cell in cells]

    def is_idle(key):
        return shown(("inputs", key, "state"))[0].startswith("Idle")

    assert shown("lcoe", "verdict") == ["n/a", "The design does not suit the depth. Checks says why"]
    assert shown("summary_status")[0].startswith("FAIL")
    assert (is_idle("tugs"), is_idle("feeders")) == (True, False)
    session.put(built.at("foundation"), "semisubmersible")
    assert shown("summary_status")[0].startswith("OK")
    assert (is_idle("tugs"), is_idle("feeders"), is_idle("monopile_price")) == (False, True, True)
    names = shown(*(("gantt", phase, "phase") for phase in ("Foundations", "Turbines")))
    assert names == ["Moorings", "Assembly and tow-out"]
    assert disagreements(built, *enter(built, farm(AFLOAT, target_return=0.09))) == {}


@pytest.mark.thorough
def test_workbook_of_format_2_can_be_made_to_float(cli):
    """Its tables of vessels and tasks come back whole, so a floating farm must need no new row in them."""
    old = ROOT / "tests" / "frozen" / "format_2" / "models" / "wind_farm.xlsx"
    run = cli("build", old, "-o", "afloat.xlsx", *(f"--set={key}={value}" for key, value in AFLOAT.items()))
    assert run.exit_code == 0, run.output
    results = wb.calculate("afloat.xlsx")
    assert results == approx(wb.calculate(wb.load_project(old.with_suffix(".toml"), AFLOAT)))
    assert results["mooring_supply_cost"] > 0
