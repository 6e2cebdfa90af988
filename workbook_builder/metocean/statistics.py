"""A site's statistics, as the `weather` command reports them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..wording import counted
from . import weibull
from .options import MONTHS, SUMMER, SeriesOptions
from .series import Series, read_series
from .windows import Mask, Spells, Timeline


@dataclass(frozen=True)
class Period:
    records: int
    mean_hs_m: float | None
    starts: int
    workable_fraction: float | None


@dataclass(frozen=True, kw_only=True)
class Statistics:
    """The fields of `weather --json`."""

    file: str
    column: str
    start: str
    end: str
    step_hours: float
    records: int
    coverage: float
    gaps: int
    longest_gap_hours: float
    mean_hs_m: float
    weibull_shape: float | None
    weibull_scale_m: float | None
    weibull_shape_eq56: float | None
    weibull_scale_m_eq56: float | None
    limit_m: float
    window_hours: float
    wind_limit_ms: float | None
    starts: int
    workable_fraction: float | None
    workable_fraction_eq59: float | None
    seasons: dict[str, Period]
    months: dict[str, Period]
    notes: list[str]


def open_site(path: Path, options: SeriesOptions, wind_limit_ms: float | None) -> tuple[Series, Timeline]:
    series = read_series(path, options)
    timeline = Timeline(series, wind_limit_ms)
    if not len(timeline.seconds):
        raise InputError(f"{path}: no wind speed was measured during a wave record. Leave the wind limit out.")
    return series, timeline


def statistics(
    path: Path, series: Series, timeline: Timeline, limit_m: float, window_hours: float, wind_limit_ms: float | None
) -> Statistics:
    spells, gaps = timeline.spells(limit_m), timeline.gaps_hours
    summer = np.isin(timeline.months, SUMMER)
    all_year = np.ones_like(summer)
    whole = _period(spells, window_hours, all_year)
    likeliest, line = weibull.maximum_likelihood(series.wave_m), weibull.regression(series.wave_m)
    start, end = (str(series.seconds[index].astype("datetime64[s]")) for index in (0, -1))
    return Statistics(
        file=str(path),
        column=series.column,
        start=start,
        end=end,
        step_hours=timeline.step / 3600,
        records=len(series.seconds),
        coverage=timeline.coverage,
        gaps=len(gaps),
        longest_gap_hours=float(gaps.max(initial=0)),
        mean_hs_m=float(series.wave_m.mean()),
        weibull_shape=likeliest.shape if likeliest else None,
        weibull_scale_m=likeliest.scale_m if likeliest else None,
        weibull_shape_eq56=line.shape if line else None,
        weibull_scale_m_eq56=line.scale_m if line else None,
        limit_m=limit_m,
        window_hours=window_hours,
        wind_limit_ms=wind_limit_ms,
        starts=whole.starts,
        workable_fraction=whole.workable_fraction,
        workable_fraction_eq59=spells.by_equation_59(window_hours, all_year),
        seasons={"summer": _period(spells, window_hours, summer), "winter": _period(spells, window_hours, ~summer)},
        months={name: _period(spells, window_hours, timeline.months == month) for month, name in enumerate(MONTHS, 1)},
        notes=[*series.notes, *cautions(path, timeline, window_hours)],
    )


def cautions(path: Path, timeline: Timeline, window_hours: float) -> list[str]:
    notes = []
    gaps = timeline.gaps_hours
    if len(gaps):
        notes.append(
            f"{path} has {counted(len(gaps), 'gap')}, the longest of {gaps.max():,.4g} h, and covers "
            f"{timeline.coverage:.1%} of its period. Windows that touch a gap are left out. "
            "Eq. 59 ends a calm spell at each gap, and so comes out too low."
        )
    if absent := [name for month, name in enumerate(MONTHS, 1) if not (timeline.months == month).any()]:
        notes.append(f"{path} has no record in {', '.join(absent)}, so its figures are not those of a whole year.")
    if timeline.step > window_hours * 3600:
        notes.append(f"{path} has a record only every {timeline.step / 3600:g} h, so each window is judged by one.")
    judged = set(timeline.months[timeline.known_for >= window_hours * 3600])
    if unjudged := [MONTHS[month - 1] for month in np.unique(timeline.months) if month not in judged]:
        notes.append(f"{path} has no unbroken stretch of {window_hours:g} h that starts in {', '.join(unjudged)}.")
    return notes


def _period(spells: Spells, window_hours: float, among: Mask) -> Period:
    heights = spells.timeline.wave_m[among]
    mean = float(heights.mean()) if len(heights) else None
    return Period(len(heights), mean, spells.starts(window_hours, among), spells.by_starts(window_hours, among))
