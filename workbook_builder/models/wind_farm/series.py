"""Derives a project's weather table from the series that it names."""

from __future__ import annotations

from dataclasses import replace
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
from .inputs import weather

if TYPE_CHECKING:
    from ...metocean.hourly import Hours
    from ...metocean.series import Series

_DECIMALS = 4
_LEAST_DAYS = 14
"""A calendar month with fewer days of records is not counted."""
_SETTLED_YEARS = 3


def derive_weather(draft: Draft) -> None:
    with_series(draft, _fill, needs_wind=True)


def share_rows(hours: Hours) -> dict[str, dict[str, Setting]]:
    """Return the rows of the weather table. A month with too few records is left out of them."""
    counted = [(index, month) for index, month in enumerate(weather.MONTHS) if _is_counted(hours, index)]
    rows: dict[str, dict[str, Setting]] = {}
    for wave_m, wind_ms in product(weather.WAVE_LIMITS_M, weather.WIND_LIMITS_MS):
        by_window = hours.packed_shares(wave_m, wind_ms, weather.WINDOWS_HOURS)
        for window, shares in zip(weather.WINDOWS_HOURS, by_window, strict=True):
            cells: dict[str, Setting] = {month: round(float(shares[index]), _DECIMALS) for index, month in counted}
            rows[weather.limits_label(wave_m, wind_ms, window)] = cells
    return rows


def _fill(draft: Draft, path: Path, options: SeriesOptions) -> None:
    counts = _count(path, stamp(path), options)
    draft.derive_table("weather_source", {weather.SERIES: counts.source}, str(path), _DECIMALS)
    draft.derive_table("weather_shares", counts.rows, str(path))
    draft.remarks += counts.notes


@lru_cache(maxsize=16)
def _count(path: Path, version: object, options: SeriesOptions) -> CountedWeather:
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
    notes = [*series.notes, *_cautions(path, hours)]
    source = source_cells(path, series, notes)
    source |= {"coverage": float(hours.known.mean()), "has_wind": series.wind is not None}
    return CountedWeather(source, share_rows(hours), notes)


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
