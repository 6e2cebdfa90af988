"""Derives a project's weather tables from the wave series that it names."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from ...errors import InputError
from ...files import stamp
from ...metocean.options import SUMMER, SeriesOptions
from ...modelling.common.series_file import CountedWeather, source_cells, with_series
from ...project.draft import Draft
from ...project.schema import Setting, entries, plain
from .inputs import weather

_DECIMALS = 4


def derive_weather(draft: Draft) -> None:
    with_series(draft, _fill_keeping_wind_limit, needs_wind=False)


@dataclass(frozen=True)
class _Counts(CountedWeather):
    unknown: dict[str, int]
    """For a season: the shortest window that the series never covers."""


def _fill_keeping_wind_limit(draft: Draft, path: Path, options: SeriesOptions) -> None:
    """Fill the weather tables. Unless the project sets a wind limit, that of the replaced statistics is kept."""
    wind, _ = draft.file_options.get("weather_wind_limit_ms", (None, ""))
    earlier = draft.rows["weather_source"].get((weather.SERIES,), {}).get("wind_limit_ms")
    if wind is not None or earlier is None:
        if wind is None and options.wind_column:
            draft.remarks.append("weather_wind_column is not used without weather_wind_limit_ms.")
        _fill(draft, path, options, wind)
        return
    limit = f"The project's weather had a wind limit of {plain(float(earlier))} m/s"
    try:
        _fill(draft, path, options, earlier)
        draft.remarks.append(f"{limit}, which was applied to {path} too. weather_wind_limit_ms sets another.")
    except InputError as error:
        _fill(draft, path, options, None)
        draft.remarks.append(f"{limit}, but now only waves count, so the work may come out too short. {error}")


def _fill(draft: Draft, path: Path, options: SeriesOptions, wind: Setting) -> None:
    options = replace(options, needs_wind=wind is not None)
    needed = max(float(draft.values[f"{job}_window_hours"] or 0) for job in ("transport", "install"))
    window = next(hours for hours in weather.WINDOWS_HOURS if hours >= needed)
    counts = _count(path, stamp(path), options, None if wind is None else float(wind), window)
    season = str(draft.values["weather_season"])
    if draft.values["use_weather_series"] and window >= counts.unknown.get(season, math.inf):
        raise InputError(
            f"{path} has no unbroken stretch of {window} h in the season {season!r}, so workability cannot be "
            "counted. Choose shorter windows, another weather_season, or a series with fewer gaps."
        )
    draft.derive_table("weather_source", {weather.SERIES: counts.source}, str(path), _DECIMALS)
    draft.derive_table("weather_statistics", counts.rows, str(path), _DECIMALS)
    draft.remarks += counts.notes


@lru_cache(maxsize=16)
def _count(path: Path, version: object, options: SeriesOptions, wind_limit: float | None, window: int) -> _Counts:
    """Count the series' weather, once for each `version` of the file, as the rows of a batch often share one."""
    import numpy as np

    from ...metocean.statistics import open_site, statistics

    series, timeline = open_site(path, options, wind_limit)
    site = statistics(path, series, timeline, limit_m=0, window_hours=window, wind_limit_ms=wind_limit)
    summer = np.isin(timeline.months, SUMMER)
    seasons = dict(zip(weather.SEASONS, (np.ones_like(summer), summer), strict=True))
    judge = timeline.spells(0)
    unknown = {
        season: hours
        for season, among in seasons.items()
        for hours in reversed(weather.WINDOWS_HOURS)
        if not judge.starts(hours, among)
    }
    notes = site.notes + [
        f"For {name}, windows of {hours} h or more are unknown, and read 0." for name, hours in unknown.items()
    ]
    rows: dict[str, dict[str, Setting]] = {}
    for limit in weather.LIMITS_M:
        spells = timeline.spells(limit)
        for season, among in seasons.items():
            row = rows[weather.statistics_row(season, limit)] = {}
            row["waves_under"] = timeline.share(timeline.wave_m <= limit, among) or 0
            for hours in weather.WINDOWS_HOURS:
                row[f"starts_{hours}h"] = spells.by_starts(hours, among) or 0
                row[f"eq59_{hours}h"] = spells.by_equation_59(hours, among) or 0
    source = source_cells(path, series, notes)
    source |= {"coverage": site.coverage, "wind_limit_ms": wind_limit, "mean_hs_m": site.mean_hs_m}
    for suffix in ("", "_eq56"):
        fit = {key + suffix: getattr(site, f"weibull_{key}{suffix}") for key in ("shape", "scale_m")}
        columns = entries(weather.Source)
        # Heights that hardly vary have no useful fit, which only the chart would show.
        if all(value is not None and columns[key].low <= value <= columns[key].high for key, value in fit.items()):
            source |= fit
    return _Counts(source, rows, notes, unknown)
