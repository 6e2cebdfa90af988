"""The two simulations against formulas and hand calculations, and their way through a workbook."""

import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.models.lifecycle.simulation.site import Site, Weather
from workbook_builder.registry import MODELS

from ...support.built import Built, Formula

MODEL = MODELS["lifecycle"]
NO_WAITING = {"repairs.minor.waiting_hours": 0, "repairs.major.waiting_hours": 0}
QUICK = {"corrective_lifetimes": 20, "condition_lifetimes": 4}


def write_series(path, wind, wave, column="wind speed at 68m (m/s)"):
    times = pd.date_range("2021-01-01", periods=len(wind), freq="h", name="time")
    pd.DataFrame({column: wind, "hs": wave}, index=times).round(3).to_csv(path)
    return path


@pytest.fixture(scope="module")
def calm(tmp_path_factory):
    return write_series(tmp_path_factory.mktemp("series") / "calm.csv", [9] * 500, [0.5] * 500)


@pytest.fixture(scope="module")
def stormy(tmp_path_factory):
    """Made up: spells of a few days, in which wind and waves each go their own way."""
    noise = np.random.default_rng(0).normal(size=(4, 8760 + 99))
    x, y, u, v = (np.convolve(row, np.ones(100) / 10, "valid") for row in noise)
    return write_series(tmp_path_factory.mktemp("series") / "stormy.csv", 8 * np.hypot(x, y), 1.2 * np.hypot(u, v))


def simulated(series, **settings):
    return wb.load_project({"model": "lifecycle", "weather_series": series, **settings})


def test_corrective_simulation_in_calm_weather_agrees_with_the_formulas(calm):
    project = simulated(calm, condition_lifetimes=2, **NO_WAITING)
    found, built = project.simulated_losses["corrective"], Built.from_project(project)
    expected = built.contents.values[built.at(("strategies", 1, "expected_downtime"))]
    assert expected == approx(1 - math.exp(-(1.9151 * 12.88 + 1.9509 * 200.2) / 8760), rel=1e-4)
    assert 0 < found.downtime_error < expected / 1000
    assert found.downtime == approx(expected, abs=3 * found.downtime_error)
    assert found.lost_energy == approx(expected, abs=3 * found.lost_energy_error)
    assert found.repairs == approx(3.866, abs=3 * found.repairs_error)  # Table 3.9
    assert found.repairs_error == approx(math.sqrt(3.866 / (1000 * 91 * 20)), rel=0.1)  # Poisson
    assert (found.minor_waiting_hours, found.major_waiting_hours) == (0, 0)
    for name, row in project.simulated_repairs.items():
        assert row.corrective == approx(project.components[name].failures_per_year, abs=3 * row.corrective_error)


@pytest.mark.parametrize(("logistics", "exponent"), [(168, 2), (2000, 2), (168, 3)])
def test_condition_simulation_against_half_hour_steps(stormy, logistics, exponent):
    """One turbine with two parts, stepped through eq. 3.8 to 3.10 as the thesis does."""
    coefficients = {"Pitch": 60 / 4 ** (exponent - 2), "Generator": 45 / 4 ** (exponent - 2)}
    settings = {
        f"components.{name}.damage_coefficient": coefficients.get(name, 0) for (name,) in MODEL.database["components"]
    }
    settings |= {"turbines": 1, "lifetime_years": 5, "damage_spread": 0, "damage_exponent": exponent}
    unlimited = {
        f"repairs.{r}.{limit}": 60 if "wind" in limit else 15
        for r in ("minor", "major")
        for limit in ("travel_wave_m", "travel_wind_ms", "work_wave_m", "work_wind_ms")
    }
    project = simulated(stormy, **settings, **unlimited, **QUICK, **{"repairs.major.logistics_hours": logistics})
    lead, repair = {"Pitch": logistics + 2.2, "Generator": 0.88}, {"Pitch": 30, "Generator": 12}
    damage, arrival = dict.fromkeys(coefficients, 0.01), dict.fromkeys(coefficients, math.inf)
    wind, repairs, stopped = pd.read_csv(stormy).iloc[:, 1].tolist(), 0, 0
    for hour in np.arange(0, 5 * 8760, 0.5).tolist():
        for name in coefficients:
            if hour >= arrival[name] + repair[name]:
                damage[name], arrival[name], repairs = 0.01, math.inf, repairs + 1
            if damage[name] >= 0.8 and arrival[name] == math.inf:
                arrival[name] = hour + lead[name]
        if max(damage.values()) >= 1 or min(arrival.values()) <= hour:
            stopped += 0.5
            continue
        for name, coefficient in coefficients.items():
            intensity = wind[int(hour) % 8760] * math.sqrt(math.pi * damage[name])
            damage[name] += 0.5 * 360 * coefficient * 1e-10 * intensity**exponent
    found = project.simulated_losses["condition-based"]
    assert repairs > 5
    assert (5 * found.repairs, found.downtime) == (approx(repairs, abs=1), approx(stopped / 5 / 8760, rel=0.05))


def test_vessel_waits_for_a_window_that_holds_the_whole_visit():
    wind, wave = np.full(100, 5.0), np.full(100, 1.0)
    wind[10], wave[25], wave[50] = 12, 2, 2  # too windy to work; too rough to travel, but not to work
    site = Site(wb.load_project({"model": "lifecycle"}), Weather(wind, wave), "series")
    ordered = np.array([0.0, 12.5, 20, 25.2, 99.5])
    arrival, waited = site.arrival(ordered, np.zeros(5, int))
    # 0.88 h out, 12 h of work, 0.88 h back. Work may start at 11; the way back clears hour 25 from a start at 13.12.
    assert waited.tolist() == approx([10.12, 0.62, 0, 0.8, 10.62], abs=0.001)
    assert (arrival - ordered - waited).tolist() == approx([0.88] * 5, abs=0.001)


@pytest.mark.thorough
def test_scenarios_of_chapter_4_move_lost_energy_as_reported(stormy):
    def lost(**settings):
        losses = simulated(stormy, corrective_lifetimes=200, condition_lifetimes=40, **settings).simulated_losses
        return np.array([row.lost_energy for row in losses.values()])

    base = lost()
    assert lost(port_distance_km=15)[0] < base[0]  # Table 4.1; the condition-based change is within the noise
    assert (lost(port_distance_km=50) > base).all()  # Table 4.2
    assert (lost(weather_wave_factor=1.1) > base).all()  # Table 4.4
    assert lost(damage_threshold=0.7)[1] < base[1] < lost(damage_threshold=0.9)[1]  # Tables 4.8 and 4.9
    assert lost(initial_damage=0.02)[1] > base[1]  # Table 4.10


def test_seed_settles_the_figures(stormy, tmp_path):
    (tmp_path / stormy.name).write_bytes(stormy.read_bytes())
    first, again = simulated(stormy, **QUICK), simulated(tmp_path / stormy.name, **QUICK)
    assert first == again
    assert first.simulated_losses != simulated(stormy, simulation_seed=1, **QUICK).simulated_losses


@pytest.mark.thorough
def test_check_says_when_to_simulate_again(stormy, cli):
    built = Built.from_project(simulated(stormy, weather_wave_factor=1.1, **QUICK))
    assert built.at(("simulated_losses", 1, "lost_energy_error")).sheet == "Database"
    prices = {"turbines": 50, "labour_rate": 99, ("components", 5, "spare_price"): 1, ("repairs", 2, "day_rate"): 1}
    assert wb.check(built.save(Path("prices.xlsx"), prices)).ok
    changes = {"port_distance_km": 60, ("components", 1, "repair"): "minor", ("power_curve", 9, "power_kw"): 1400}
    report = wb.check(built.save(Path("stale.xlsx"), changes))
    assert [finding.kind for finding in report.findings] == ["stale-simulation"]
    assert "port_distance_km, components.Blades.repair, power_curve.9.power_kw." in " ".join(report.notes)
    assert wb.check(built.save(Path("off.xlsx"), changes | {"use_simulation": "no"})).ok
    assert cli("build", "stale.xlsx", "--set", f"weather_series={stormy}", "-o", "fresh.xlsx").exit_code == 0
    assert wb.check("fresh.xlsx").ok
    run = wb.load_project("fresh.xlsx").simulated_run["series"]
    assert (run.wave_factor, run.corrective_lifetimes, run.wind_height_m) == (1.1, 20, 68)


@pytest.mark.thorough
def test_simulation_follows_an_input_formula_after_set(cli, stormy):
    Built.from_project({"model": "lifecycle"}).save(Path("a.xlsx"), {"port_distance_km": Formula("=labour_rate/2")})
    settings = {"weather_series": stormy, "labour_rate": 120, **QUICK}
    cli("build", "a.xlsx", "-o", "b.xlsx", *(f"--set={key}={value}" for key, value in settings.items()))
    report, wanted = wb.check("b.xlsx"), wb.calculate({"model": "lifecycle", "port_distance_km": 60, **settings})
    assert (report.findings, report.results["lcoe"]) == ((), approx(wanted["lcoe"]))


def test_sweep_simulates_again_if_the_series_is_named(stormy):
    source = {"model": "lifecycle", "weather_series": str(stormy), **QUICK}
    frame = wb.sweep(source, {"port_distance_km": [15, 60], "labour_rate": [50, 99]}, jobs=1)
    wanted = [
        wb.calculate(source | row)["lcoe"] for row in frame[["port_distance_km", "labour_rate"]].to_dict("records")
    ]
    assert (list(frame.lcoe), frame.attrs["ok"]) == (approx(wanted), True)
    assert not frame.status.str.contains("simulated figures").any()
    unnamed = wb.sweep(wb.load_project(source), {"port_distance_km": [60]}, jobs=1)
    assert "simulated figures" in unnamed.status[0]


def test_wind_is_brought_to_the_hub(tmp_path):
    series = write_series(tmp_path / "a.csv", [6] * 99, [1] * 99, "windspeed")
    project = simulated(series, **QUICK)
    assert project.simulated_run["series"].mean_wind_ms == approx(6 * 6.8**0.15, abs=0.005)  # eq. 3.1
    notes = " ".join(wb.build(project, tmp_path / "a.xlsx").notes)
    assert all(words in notes for words in ("measured at 10 m", "covers 4 days", "mean wind of 8.0 m/s"))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"repairs.major.work_wind_ms": 5}, "never has the 34 h of weather that a major repair needs"),
        ({"condition_lifetimes": 100_000}, "Lower condition_lifetimes"),
        ({"cycles_per_hour": 10_000, "geometry_factor": 5, "lifetime_years": 40}, "a turbine would need"),
        ({"turbines": 0}, "out of range"),
        ({"weather_series": None, "simulation_seed": 1}, "Name the file with weather_series"),
    ],
)
def test_what_cannot_be_simulated_is_refused(calm, settings, message):
    with pytest.raises(wb.InputError, match=message):
        wb.load_project({"model": "lifecycle", "weather_series": calm, **settings})
