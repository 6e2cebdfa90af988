"""Derives a project's weather tables from the series that it names."""

from __future__ import annotations

import csv
import os
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import InputError
from ...files import stamp
from ...metocean.options import SeriesOptions
from ...modelling.common.series_file import CountedWeather, source_cells, with_series
from ...project.draft import Draft
from ...project.schema import Setting
from ...project.spelling import fold_key
from ...templates_folder import TEMPLATES
from ...wording import some
from .inputs import weather
from .inputs.weather_years import SLOTS, YEAR_LIMITS, YEAR_WINDOW_HOURS, year_label

if TYPE_CHECKING:
    from ...metocean.hourly import Hours
    from ...metocean.series import Series

_DECIMALS = 4
_LEAST_DAYS = 14
"""A calendar month with fewer days of records is not counted."""
_SETTLED_YEARS = 3
_YEAR_TABLES = ("weather_years", "weather_mean", "weather_settings", "year_shares")
_OUR_SERIES: dict[str, dict[str, Setting]] = {
    "horns_rev_3": {
        "file": "Horns Rev 3",
        "start": "1996-01-01",
        "end": "2015-12-31",
        "records": 175_320,
        "coverage": 1,
        "has_wind": True,
        "notes": "Counted in the series that NREL's WOMBAT 0.13.5 has for IEA Wind Task 26. Its waves are mild.",
    }
}
"""Those that come counted already, each in a file of its name."""
Rows = dict[str, dict[str, Setting]]


@dataclass(frozen=True)
class CountedYears(CountedWeather):
    years: dict[int, list[dict[str, Setting]]]
    """For each whole year, the months' shares for each of YEAR_LIMITS."""


def derive_weather(draft: Draft) -> None:
    with_series(draft, _fill, needs_wind=True)


def share_rows(hours: Hours) -> Rows:
    """Return the rows of the weather table. A month with too few records is left out of them."""
    counted = [(index, month) for index, month in enumerate(weather.MONTHS) if _is_counted(hours, index)]
    rows: Rows = {}
    for wave_m, wind_ms in product(weather.WAVE_LIMITS_M, weather.WIND_LIMITS_MS):
        by_window = hours.packed_shares(wave_m, wind_ms, weather.WINDOWS_HOURS)
        for window, shares in zip(weather.WINDOWS_HOURS, by_window, strict=True):
            cells: dict[str, Setting] = {month: round(float(shares[index]), _DECIMALS) for index, month in counted}
            rows[weather.limits_label(wave_m, wind_ms, window)] = cells
    return rows


def whole_years(hours: Hours) -> dict[int, list[dict[str, Setting]]]:
    """Return the shares of each year in which every month is counted. Of too many, the latest are kept."""
    is_whole = [min(months) >= _LEAST_DAYS * 24 for months in hours.known_by_year_and_month.tolist()]
    kept = [(index, year) for index, year in enumerate(hours.years) if is_whole[index] and 1900 <= year <= 2100]
    if len(kept) < 2:
        return {}
    shares = [hours.packed_shares_by_year(*limits, YEAR_WINDOW_HOURS).round(_DECIMALS) for limits in YEAR_LIMITS]
    return {
        year: [dict(zip(weather.MONTHS, by_year[index].tolist(), strict=True)) for by_year in shares]
        for index, year in kept[-len(SLOTS) :]
    }


def fill_weather(draft: Draft, counts: CountedYears, source: str) -> None:
    """Put a counted series into the draft, in place of any that it had. The years' results are still to come."""
    draft.derive_table("weather_source", {weather.SERIES: counts.source}, source, _DECIMALS)
    draft.derive_table("weather_shares", counts.rows, source)
    for table in _YEAR_TABLES:
        draft.clear(table)
    if counts.years:
        slots = list(enumerate(counts.years.items(), 1))
        draft.derive_table("weather_years", {str(slot): {"year": year} for slot, (year, _) in slots}, source)
        rows = {
            year_label(slot, *limits): cells
            for slot, (_, shares) in slots
            for limits, cells in zip(YEAR_LIMITS, shares, strict=True)
        }
        draft.derive_table("year_shares", rows, source)
    draft.remarks += counts.notes


def read_counted(path: Path, source: dict[str, Setting]) -> CountedYears:
    """Return a series from a table of its shares, in which the rows of the mean weather have no year."""
    counts = CountedYears(source, rows={}, notes=[], years={})
    with path.open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file):
            cells: dict[str, Setting] = {month: float(line[month]) for month in weather.MONTHS}
            if line["year"]:
                counts.years.setdefault(int(line["year"]), []).append(cells)
            else:
                limits = (float(line[key]) for key in ("wave_m", "wind_ms", "hours"))
                counts.rows[weather.limits_label(*limits)] = cells
    return counts


def _fill(draft: Draft, path: Path, options: SeriesOptions) -> None:
    name = fold_key(path.name)
    if name in _OUR_SERIES and not os.path.isfile(path):  # noqa: PTH113 (it never raises)
        fill_weather(draft, read_counted(TEMPLATES / "weather" / f"{name}.csv", _OUR_SERIES[name]), name)
    else:
        fill_weather(draft, _count(path, stamp(path), options), str(path))


@lru_cache(maxsize=16)
def _count(path: Path, version: object, options: SeriesOptions) -> CountedYears:
    """Count the series' weather, once for each `version` of the file, as the rows of a batch often share one."""
    from ...metocean.hourly import LONGEST_BRIDGE_HOURS, interpolated_hours

    series = _read(path, options)
    hours = interpolated_hours(series)
    if not any(_is_counted(hours, index) for index in range(len(weather.MONTHS))):
        measured = "waves and wind" if series.wind else "waves"
        raise InputError(
            f"{path}: no calendar month has {_LEAST_DAYS} days of records of {measured} "
            f"that are at most {LONGEST_BRIDGE_HOURS} h apart. Give a longer or a finer series."
        )
    years = whole_years(hours)
    notes = [*series.notes, *_cautions(path, hours)]
    if years and (left_out := [str(year) for year in hours.years if year not in years]):
        notes.append(
            f"{path}: P50 and P90 leave out {some(left_out)}. They count up to {len(SLOTS)} years, each with "
            f"{_LEAST_DAYS} days of records in every month."
        )
    source = source_cells(path, series, notes)
    source |= {"coverage": float(hours.known.mean()), "has_wind": series.wind is not None}
    return CountedYears(source, share_rows(hours), notes, years)


def _read(path: Path, options: SeriesOptions) -> Series:
    """Return the series with its wind, if that can be read. A column that the project names must be."""
    from ...metocean.series import read_series

    try:
        series = read_series(path, options)
        if series.wind and len(series.wind[0]):
            return series
        reason = f"{path}: its column of wind speeds holds none."
    except InputError as error:
        if options.wind_column:
            raise
        reason = str(error)
    series = read_series(path, replace(options, needs_wind=False))
    return replace(series, notes=[*series.notes, f"Only waves count, so the work may come out too short. {reason}"])


def _is_counted(hours: Hours, month: int) -> bool:
    return bool(hours.known_by_month[month] >= _LEAST_DAYS * 24)


def _cautions(path: Path, hours: Hours) -> list[str]:
    notes = []
    if absent := [month.title() for index, month in enumerate(weather.MONTHS) if not _is_counted(hours, index)]:
        notes.append(
            f"{path} has fewer than {_LEAST_DAYS} days of records in {', '.join(absent)}, for which "
            f"{weather.DEFAULT_WEATHER} stands in."
        )
    if missing := int((~hours.known).sum()):
        notes.append(
            f"{path} has gaps of {missing:,} h in all, and covers {hours.known.mean():.1%} of its period. A gap ends "
            "a calm spell, so long windows come out too rare."
        )
    if round(hours.known.sum() / 8760, 1) < _SETTLED_YEARS:
        notes.append(f"{path} holds less than {_SETTLED_YEARS} years, and a month may be far from its long-term mean.")
    return notes
