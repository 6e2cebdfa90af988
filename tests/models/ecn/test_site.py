"""Stations, series, vessel limits, sailing time and escalation."""

import math

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.jobs.diff import changes_between
from workbook_builder.jobs.export import export_project
from workbook_builder.jobs.loading import load
from workbook_builder.templates_folder import template_files

from ...support.built import Built
from ...support.scenarios import typing_in
from .test_reference import CALM, ECN, workings

MODERN = template_files()["ecn_modern"]


@pytest.mark.parametrize(
    ("site", "season", "shape", "scale"),
    [
        ("K13", "summer", 1.5089, 1.0054),
        ("k13a platform", "whole year", 1.4825, 1.4229),
        ("SCW", "year", 1.4329, 0.8355),
    ],
)  # Appendix C
def test_station(site, season, shape, scale):
    fleet = workings(weather_site=site, weather_season=season)["fleet"]
    assert fleet["Jack-up"].install_workability == approx(0.75 * (1 - math.exp(-((2 / scale) ** shape))))


def test_complete_turbine_is_refused_for_an_800_t_crane():
    crane = {"vessels.Construction vessel.lift_capacity_t": 800, "vessels.Construction vessel.lift_height_m": 150}
    for limits, bar in ((False, ""), (True, "Too heavy for its crane: 834 t")):  # §2.9
        option = workings(foundation="jacket", lift_limits=limits, **crane)["options"][
            "Complete turbine", "Construction vessel"
        ]
        assert (option["lift_bar"], option["install_cost"] is None) == (bar, limits)


@pytest.mark.parametrize(
    "engine", ["formualizer", pytest.param("libreoffice", marks=[pytest.mark.libreoffice, pytest.mark.thorough])]
)
@pytest.mark.thorough
def test_optimum_moves_when_a_crane_is_derated_in_the_workbook(engine, baseline, tmp_path):
    edits, winners = {"foundation": "jacket", "lift_limits": "yes", ("vessels", 4, "lift_height_m"): 150}, []
    for tonnes in (3000, 800):
        report = wb.check(
            baseline.save(tmp_path / "crane.xlsx", edits | {("vessels", 4, "lift_capacity_t"): tonnes}), engine
        )
        assert report.findings == ()
        winners.append(report.results["best_configuration"])
    assert winners[0] == 8 != winners[1]
    assert "Too heavy for its crane: 834 t" in set(report.to_frame().spreadsheet)


@pytest.mark.parametrize(
    ("settings", "pair", "column", "value"),
    [
        ({}, ("Rotor", "Sheer leg"), "lift_bar", "Too high for its crane: 106 m"),  # 92.1 m + 13 m, over 94 m
        (
            {"water_depth_m": 3.8, "vessels.Sheer leg.lift_height_m": 150},
            ("Monopod", "Jack-up"),
            "lift_bar",
            "Site too shallow for it",
        ),
        ({"vessels.Cargo barge.max_depth_m": 15}, ("Rotor", "Cargo barge"), "carry_bar", "Site too deep for it"),
        ({"known_foundation_mass_t": 1500}, ("Monopod", "Jack-up"), "load", 6),  # 10,000 t of cargo
        ({"known_foundation_mass_t": 1000}, ("Monopod", "Jack-up"), "load", 10),
        ({"known_foundation_mass_t": 2000}, ("Monopod", "Jack-up"), "lift_bar", ""),  # exactly its capacity
        ({"known_foundation_mass_t": 1500}, ("Monopod", "Towing tugs"), "load", 2),  # towed, not carried
        ({"known_tower_mass_t": 600}, ("Tower", "Derrick barge"), "carry_bar", "Too heavy to carry: 600 t"),
    ],
)
def test_limits(settings, pair, column, value):
    assert workings(lift_limits=True, **settings)["options"][pair][column] == value


def test_no_crane_for_a_large_turbine_is_explained():
    with pytest.raises(wb.InputError, match=r"No vessel can install: Tower \(\d+ t, 152 m\)"):
        wb.load_project({"lift_limits": True, "known_hub_height_m": 139})


def test_sailing_replaces_the_half_day_of_the_fixed_time():
    settings = {
        "sailing_time": True,
        "port_distance_km": 120,
        "vessels.Cargo barge.speed_kmh": 5,
        "vessel_speed_kmh": 10,
    }
    options = workings(**settings, **CALM)["options"]
    assert options["Monopod", "Cargo barge"]["transport_days"] == approx(25 * (2 + 1 + 2))
    assert options["Monopod", "Jack-up"]["combined_days"] == approx(10 * (10 + 1 + 1 + 2))
    assert options["Monopod", "Jack-up"]["install_days"] == approx(10 * (10 + 2))


@pytest.mark.parametrize("method", ["diameter", "pile depth"])
def test_escalation_raises_every_cost_once(method):
    then, now = (
        wb.calculate({"scour_method": method, "cost_year": year, "escalation_rate": "10%"}) for year in (None, 2003)
    )
    for name in ("transport_install_cost", "scour_cost", "soil_cost", "cable_cost", "removal_cost"):
        assert now[name] == approx(1.21 * then[name])


# ORBIT 1.3.1, its fixed-bottom example with one installation vessel: days for the monopiles and for the turbines.
@pytest.mark.parametrize(("settings", "orbit"), [({"use_weather_series": False, **CALM}, (88, 169)), ({}, (111, 215))])
def test_modern_template_is_near_orbit(settings, orbit):
    lines = [line for line in ECN.workings(wb.load_project(MODERN, settings))["schedule"].values() if line["step"]]
    assert {line["vessel"] for line in lines} == {"Installation vessel"}
    assert (lines[0]["vessel_days"], sum(line["vessel_days"] for line in lines[1:])) == approx(orbit, rel=0.25)


@pytest.fixture
def site(tmp_path):
    """Ten summer days. Each has 18 h of 1 m waves, and then 6 h of 2.1 m."""
    records = (f"2020-06-{day:02} {hour:02}:00,{1 if hour < 18 else 2.1}" for day in range(1, 11) for hour in range(24))
    (tmp_path / "waves.csv").write_text("time,hs\n" + "\n".join(records))
    (tmp_path / "site.toml").write_text(
        'weather_series = "waves.csv"\ninstall_window_hours = 5\n'
        'vessels = [{vessel = "Jack-up", max_wave_height_m = 2.1}]'
    )
    return tmp_path / "site.toml"


def test_workability_is_looked_up_in_the_series(site):
    # Windows of 6 h: 13 calm starts a day, of 235. At 2.25 m all are calm, and 2.1 m is 40% of the way there.
    vessel = ECN.workings(wb.load_project(site))["fleet"]["Jack-up"]
    assert vessel.install_workability == approx(0.6 * 130 / 235 + 0.4, abs=1e-4)
    assert vessel.transport_workability == approx(0.6 * 70 / 229 + 0.4, abs=1e-4)
    # Eq. 59: calm 75% of the time in spells of 18 h; at 2.25 m one spell of 240 h.
    vessel = ECN.workings(wb.load_project(site, {"window_method": "eq59"}))["fleet"]["Jack-up"]
    assert vessel.install_workability == approx(0.6 * 0.75 * (1 - 6 / 18) + 0.4 * (1 - 6 / 240), abs=1e-4)


@pytest.mark.thorough
def test_workbook_stands_alone_without_its_series(site, tmp_path):
    project, report = wb.load_project(site), wb.build(site, tmp_path / "site.xlsx")
    assert "has no record in Jan, Feb" in report.notes[0]
    (tmp_path / "waves.csv").unlink()
    assert wb.check(report.file).ok
    assert wb.build(report.file, tmp_path / "again.xlsx").results["total_cost"] == approx(report.results["total_cost"])
    export_project(load(report.file), tmp_path / "exported.toml", force=False)
    assert wb.load_project(tmp_path / "exported.toml") == project
    without = wb.load_project({"vessels": [{"vessel": "Jack-up", "max_wave_height_m": 2.1}], "install_window_hours": 5})
    assert [(change.name, change.after) for change in changes_between(without, project)] == [("Weather sheet", "added")]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"weather_series": "gone.csv"}, "no such file"),
        ({"weather_wind_limit_ms": 12}, "clearly the wind speed. Name its column with weather_wind_column"),
        ({"weather_series": "", "weather_unit": "cm"}, "Name the file with weather_series"),
    ],
)
def test_series_problems_name_the_projects_keys(settings, words, site):
    with pytest.raises(wb.InputError, match=words):
        wb.load_project(site, settings)


def test_season_that_the_series_lacks_is_not_taken_for_unworkable(site):
    waves = site.with_name("waves.csv")
    waves.write_text(waves.read_text().replace("2020-06", "2020-01"))
    with pytest.raises(wb.InputError, match="no unbroken stretch of 12 h in the season 'summer'"):
        wb.load_project(site, {"weather_season": "summer"})
    assert "For summer, windows of 3 h or more are unknown" in wb.load_project(site).weather_source["series"].notes


@pytest.mark.parametrize(
    ("source", "settings", "hints"),
    [
        (MODERN, {}, []),
        (MODERN, {"weather_site": "K13"}, ["No cost depends on weather_site while use_weather_series is on."]),
        ({}, {"port_distance_km": 500}, ["No cost depends on port_distance_km while sailing_time is off."]),
        ({}, {"port_distance_km": 500, "sailing_time": True}, []),
    ],
)
def test_setting_without_effect_is_noted(source, settings, hints):
    assert list(ECN.guide.hints(wb.load_project(source, settings), ECN.defaults)) == hints


def test_blades_under_water_are_warned_of():
    assert [workings(known_hub_height_m=height)["blades_clear"] for height in (63, 64)] == [False, True]


@pytest.mark.parametrize(
    "engine",
    [
        pytest.param("formulas", marks=pytest.mark.exhaustive),
        pytest.param("libreoffice", marks=pytest.mark.libreoffice),
    ],
)
def test_other_engines_agree_with_the_switches_that_no_sample_sets(engine, tmp_path):
    """The samples cover the other position of each switch."""
    # Names that look like a wildcard and a formula go through the same engines.
    fleet = [{"vessel": "*", "like": "Jack-up"}, {"vessel": "=1+1", "like": "Cargo barge"}]
    settings = {"vessels": fleet, "lift_limits": False, "removal_equipment.Crane barge.rate_from": "*"}
    built = Built.from_project(wb.load_project(MODERN, settings))
    changes = {
        "use_weather_series": False,
        "weather_site": "EUR",
        "weather_season": "summer",
        "window_method": "eq. 59",
        "shared_wave_limit": True,
        "cost_year": 2030,
        "steel_grade": "S235",
        "lift_limits": True,
        "vessels.*.max_wave_height_m": 2.6,
        "vessels.=1+1.cargo_capacity_t": 900,
    }
    project = load(built.plan.project, changes, needs_result=False).project
    assert wb.check(built.save(tmp_path / "switched.xlsx", typing_in(built, project)), engine).findings == ()
