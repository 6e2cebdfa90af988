"""Single years of weather and their percentiles: against NREL's ORBIT 1.3.1, and by hand.

ORBIT ran each farm in weather_risk/orbit_years.csv from every year of a series, with every phase alone, in US dollars
of 2024. The other files there have the shares of three series: ORBIT's example, and WOMBAT 0.13.5's ERA5 records at
40.0 N 72.5 W (atlantic) and 41.0 N 125.0 W (humboldt).
"""

from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import cache
from itertools import groupby
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.models.wind_farm.inputs import weather
from workbook_builder.models.wind_farm.inputs.weather_years import NO_YEARS, STALE, year_label
from workbook_builder.models.wind_farm.series import fill_weather, read_counted
from workbook_builder.project import schema
from workbook_builder.project.dates import day_number, day_of

from ...support.built import Built
from .farms import MODEL, farm, read_cases

FOLDER = Path(__file__).with_name("weather_risk")
RUNS = {
    pair: list(runs)
    for pair, runs in groupby(read_cases(FOLDER / "orbit_years.csv"), lambda run: (run["case"], run["series"]))
}
CLOSURE = read_cases(FOLDER / "orbit_closure.csv")
RESULTS = ("duration_days", "installation_cost")


@cache
def in_series(name):
    if name == "hornsrev":
        return farm(weather_series="horns_rev_3")
    counts, draft = read_counted(FOLDER / f"{name}.csv", {"file": name, "coverage": 1, "has_wind": True}), MODEL.draft()
    for limits, shares in zip(weather.LIMITS, weather.default_shares(), strict=True):
        counts.rows.setdefault(weather.limits_label(*limits), dict(zip(weather.MONTHS, shares, strict=True)))
    fill_weather(draft, counts, name)
    return draft.finish(name)


def project_of(run, **more):
    inputs = {key: run[key] for key in run if key in schema.entries(MODEL.declaration) and key != "weather_year"}
    return wb.load_project(in_series(run["series"]), {**inputs, "orbit_compatible": True, **more})


def stored(project, result):
    return {row.year: getattr(row, result) for row in project.weather_years.values() if row.year}


@pytest.mark.parametrize(("case", "series"), RUNS)
@pytest.mark.thorough
def test_years_and_percentiles_are_near_orbit(case, series):
    """The limits are assumed, and are wider in Pacific swell and for a series of four years."""
    runs = RUNS[case, series]
    project = project_of(runs[0])
    ranks = MODEL.workings(project)["percentiles"]
    for result in RESULTS:
        orbit = {run["weather_year"]: run[result] for run in runs}
        assert stored(project, result) == approx(orbit, rel=0.2 if series == "example" else 0.15)
        p50, p90 = np.percentile(list(orbit.values()), [50, 90])
        if series == "example":
            assert (ranks["P50"][result], ranks["P90"][result]) == (None, None)
        else:
            assert ranks["P50"][result] == approx(p50, rel=0.1)
            assert ranks["P90"][result] == approx(p90, rel=0.15 if series == "humboldt" else 0.1)


def test_closed_season_catches_the_bad_years():
    """Piling from September ends just before the closure in mean weather, which hides the risk."""
    project = project_of(CLOSURE[0])
    found, orbit = MODEL.workings(project), [run["foundation_days"] for run in CLOSURE]
    assert found["foundation_days"] < 123
    assert found["years_caught"] == approx(sum(days > 200 for days in orbit), abs=2)
    assert f"A closure holds up {found['years_caught']}" in found["weather_verdict"]
    ours = list(stored(project, "foundation_days").values())
    assert np.percentile(ours, 90) == approx(np.percentile(orbit, 90), rel=0.05)


@cache
def atlantic():
    return Built.from_project(project_of(CLOSURE[0], closed_from_month=None, closed_to_month=None))


@pytest.mark.thorough
def test_formulas_give_each_stored_year_and_numpys_percentiles():
    built = atlantic()
    session, project = built.session(), built.plan.project
    for result in RESULTS:
        live = {}
        for year in stored(project, result):
            session.put(built.at("weather_year"), year)
            live[year] = session.value(built.at(result))
        assert live == approx(stored(project, result), abs=0.001)
        shown = [session.value(built.at(("weather_range", rank, result))) for rank in ("P50", "P90")]
        assert shown == approx(np.percentile(list(live.values()), [50, 90]), abs=0.001)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("edits", "is_stale"),
    [
        ({"turbines": 62}, True),
        ({("tasks", 3, "max_wind_ms"): 12}, True),
        ({"port_monthly_price": 2_500_000}, True),
        # The mean weather never meets this closure, but bad years do.
        ({"closed_from_month": 2, "closed_to_month": 4}, True),
        ({"turbine_commissioning_days": 1}, True),
        ({"target_return": 0.1, "turbine_price_per_kw": 1500, "start_year": 2031, "weather_year": 2001}, False),
    ],
)
def test_stale_years_are_withheld_until_the_next_build(edits, is_stale, tmp_path):
    built = atlantic()
    path = built.save(tmp_path / "edited.xlsx", edits)
    session = built.session(edits)
    assert (session.value(built.at(("answer", "summary_completion_p90", "source"))) == STALE) == is_stale
    assert (session.value(built.at("summary_completion_p90")) == "n/a") == is_stale
    if edits == {"turbines": 62}:
        assert any("years of weather are stale" in note for note in wb.check(path).notes)
        assert wb.build(path, tmp_path / "again.xlsx").results["completion_p90"] > built.plan.workings["completion_p90"]


@pytest.mark.thorough
def test_risk_draws_the_year_and_reports_dates(tmp_path):
    uncertain = {
        "weather_year": {"distribution": "uniform", "low": 1996, "high": 2015},
        "monopile_price": {"distribution": "uniform", "low": 3000, "high": 4000},
    }
    project = farm(weather_series="horns_rev_3", target_return=0.09, uncertainty=uncertain)
    frame = wb.risk(project, 200, result="completion_date", output=tmp_path / "risk.csv")
    assert frame.attrs["ok"]
    assert set(frame["weather_year"].value_counts()) == {10}  # The first and the last year too.
    days = frame["weather_year"].map(stored(project, "completion_days"))
    assert list(frame["completion_date"]) == [date(2028, 4, 1) + timedelta(int(day)) for day in days]
    assert str(frame["completion_date"][0]) in (tmp_path / "risk.csv").read_text()
    p90 = day_of(frame.attrs["percentiles"]["completion_date"]["p90"])
    assert day_number(p90) == approx(wb.calculate(project)["completion_p90"], abs=2)
    assert frame["bid_price"].notna().all()


def series(path, first, last, rough=()):
    """Every hour is calm, but for waves of 2.2 m from 09:00 to midnight in the `rough` years."""
    times = (first + timedelta(hours=hour) for hour in range(24 * (last - first).days))
    rows = (f"{t:%Y-%m-%d %H:%M},{2.2 if t.year in rough and t.hour >= 9 else 0.5},5" for t in times)
    path.write_text("\n".join(["time,hs (m),wind speed (m/s)", *rows]))
    return str(path)


def test_a_campaign_runs_from_its_year_into_the_next(tmp_path):
    path = series(tmp_path / "sea.csv", datetime(2009, 10, 1), datetime(2013, 1, 1), rough=[2011])
    project = farm(weather_series=path, start_month=10)
    assert list(stored(project, "year")) == [2010, 2011, 2012]
    assert "P50 and P90 leave out 2009" in " ".join(schema.remarks(project))
    assert project.year_shares[year_label(2, 2, 25)].jun == approx(9 / 24)

    def shares(year):
        found = MODEL.workings(replace(project, weather_year=year))["task_shares"]["Scour work"]
        return found["nov"], found["mar"]

    (calm, rough), (rough_too, calm_too) = shares(2010), shares(2011)
    assert max(rough, rough_too) < 0.5 < min(calm, calm_too)
    assert min(shares(2012)) > 0.5  # The first year follows the last.
    mean, chosen = (MODEL.workings(replace(project, weather_year=year)) for year in (None, 2011))
    assert (mean["availability"], mean["annual_opex"]) == (chosen["availability"], chosen["annual_opex"])
    assert mean["weather_verdict"] == "3 years are too few for P50 and P90"
    assert mean["completion_p90"] is None
    assert mean["percentiles"]["Worst year"]["completion"] > mean["percentiles"]["Best year"]["completion"]


def test_a_short_series_replaces_the_years_of_a_long_one(tmp_path):
    path = series(tmp_path / "sea.csv", datetime(2010, 1, 1), datetime(2011, 1, 1))
    project = wb.load_project(in_series("hornsrev"), {"weather_series": path})
    assert (project.year_shares, MODEL.workings(project)["weather_verdict"]) == ({}, NO_YEARS)


def test_a_year_that_the_series_lacks_is_refused():
    with pytest.raises(wb.InputError, match=r"weather_year: the series has no year 2020.*1996 to 2015"):
        wb.load_project(in_series("hornsrev"), {"weather_year": 2020})


def test_a_year_that_never_finishes_counts_as_the_worst():
    project = in_series("hornsrev")
    days = sorted(stored(project, "completion_days").values())
    years = {
        slot: replace(row, completion_days=None) if row.completion_days == days[0] else row
        for slot, row in project.weather_years.items()
    }
    ranks = MODEL.workings(replace(project, weather_years=years))["percentiles"]
    assert ranks["P90"]["completion_days"] == approx(np.percentile([*days[1:], 1e6], 90))
    assert ranks["Worst year"]["completion"] is None
