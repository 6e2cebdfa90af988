"""The workable share of each month, for any limits and window.

The share is our own measure: the part of a month that whole windows can fill, back to back. ORBIT has none, as it
simulates hour by hour.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from operator import attrgetter
from statistics import fmean

from ..inputs import WindFarmProject
from ..inputs.fleet import LEAST_SHARE
from ..inputs.weather import (
    DEFAULT_WEATHER,
    LEAST_COVERAGE,
    LIMITS,
    MONTHS,
    SERIES,
    WAVE_LIMITS_M,
    WIND_LIMITS_MS,
    WINDOWS_HOURS,
    default_shares,
    limits_label,
)
from ..inputs.weather_years import YEAR_LIMITS, YEAR_WINDOW_HOURS, year_label

_ROWS = {limits: row for row, limits in enumerate(LIMITS, 1)}
_LABELS = [limits_label(*limits) for limits in LIMITS]


@dataclass(frozen=True, kw_only=True)
class Blend:
    """The two rows of the weather table between which a wave limit lies, with their weights."""

    wave_step: int
    lower_row: int
    upper_row: int
    lower_weight: float
    upper_weight: float


def blend(wave_limit_m: float, wind_limit_ms: float, window_hours: float) -> Blend:
    """Return the rows of the weather table that stand for these limits, and their weights (our own rule).

    Waves are interpolated, wind is rounded down and the window up. Beyond the table its nearest end counts, except that
    the share falls in a line to zero below the lowest wave limit.
    """
    step = min(max(bisect_right(WAVE_LIMITS_M, wave_limit_m), 1), len(WAVE_LIMITS_M) - 1)
    low, high = WAVE_LIMITS_M[step - 1 : step + 1]
    wind = WIND_LIMITS_MS[max(bisect_right(WIND_LIMITS_MS, wind_limit_ms) - 1, 0)]
    window = WINDOWS_HOURS[min(bisect_left(WINDOWS_HOURS, window_hours), len(WINDOWS_HOURS) - 1)]
    if wave_limit_m < low:
        lower, upper = wave_limit_m / low, 0.0
    else:
        upper = min((wave_limit_m - low) / (high - low), 1)
        lower = 1 - upper
    return Blend(
        wave_step=step,
        lower_row=_ROWS[low, wind, window],
        upper_row=_ROWS[high, wind, window],
        lower_weight=lower,
        upper_weight=upper,
    )


def in_table(wave_limit_m: float, wind_limit_ms: float, window_hours: float) -> bool:
    """Return whether the weather table covers work as demanding as this."""
    return wave_limit_m >= WAVE_LIMITS_M[0] and wind_limit_ms >= WIND_LIMITS_MS[0] and window_hours <= WINDOWS_HOURS[-1]


@dataclass(frozen=True)
class ChosenYear:
    rows: dict[str, int]
    usual: dict[str, float]
    factors: dict[str, float]
    """On each month's mean share. They are 1 if no year is chosen."""


class Climate:
    """A project's weather table: its series in the months that this has, and the default in the others."""

    def __init__(self, project: WindFarmProject) -> None:
        self._own, self._years = project.weather_shares, project.year_shares
        rows = self._own.values()
        self.own_months = [month for month in MONTHS if rows and None not in map(attrgetter(month), rows)]
        years = [row.year for row in project.weather_years.values()]
        self.year_count = len(years) - years.count(None)
        self.year_slot = (
            years.index(project.weather_year) + 1 if project.weather_year and project.weather_year in years else 0
        )
        self.month_slots = [1] * len(MONTHS)
        """The slot of the year from which each month is taken."""
        if self.year_slot:
            following = self.year_slot % self.year_count + 1
            self.month_slots = [following] * (project.start_month - 1) + [self.year_slot] * (13 - project.start_month)

    def row(self, number: int) -> list[float]:
        """Return the twelve months' shares in a row of the table, counted from 1."""
        shares = dict(zip(MONTHS, default_shares()[number - 1], strict=True))
        shares |= {month: getattr(self._own[_LABELS[number - 1]], month) for month in self.own_months}
        return list(shares.values())

    def _chosen_year(self, mix: Blend) -> ChosenYear:
        """Return how the chosen year differs from the mean weather, for the limits of a blend (our own rule).

        Both are counted for one short window, and their ratio is taken to hold for every other.
        """
        lower, upper = LIMITS[mix.lower_row - 1][:2], LIMITS[mix.upper_row - 1][:2]
        rows = {"lower": YEAR_LIMITS.index(lower) + 1, "upper": YEAR_LIMITS.index(upper) + 1}
        rows |= {"mean_lower": _ROWS[*lower, YEAR_WINDOW_HOURS], "mean_upper": _ROWS[*upper, YEAR_WINDOW_HOURS]}
        mean = self.shares(replace(mix, lower_row=rows["mean_lower"], upper_row=rows["mean_upper"]))
        usual = {month: max(share, LEAST_SHARE) for month, share in zip(MONTHS, mean, strict=True)}
        factors = dict.fromkeys(MONTHS, 1.0)
        if self.year_slot:
            for month, slot in zip(MONTHS, self.month_slots, strict=True):
                low, high = (getattr(self._years[year_label(slot, *end)], month) or 0 for end in (lower, upper))
                factors[month] = (low * mix.lower_weight + high * mix.upper_weight) / usual[month]
        return ChosenYear(rows, usual, factors)

    def workable(self, mix: Blend) -> tuple[dict[str, float], ChosenYear | None]:
        """Return each month's share for installing, in the weather of the chosen year if the series has years."""
        shares, year = dict(zip(MONTHS, self.shares(mix), strict=True)), None
        if self._years:
            year = self._chosen_year(mix)
            shares = {month: min(share * year.factors[month], 1) for month, share in shares.items()}
        return {month: max(share, LEAST_SHARE) for month, share in shares.items()}, year

    def shares(self, mix: Blend) -> list[float]:
        """Return the twelve months' shares for a blend of two rows."""
        pairs = zip(self.row(mix.lower_row), self.row(mix.upper_row), strict=True)
        return [lower * mix.lower_weight + upper * mix.upper_weight for lower, upper in pairs]


@dataclass(frozen=True)
class YearlyShare:
    share: float


@dataclass(frozen=True, kw_only=True)
class Weather:
    weather_used: str
    series_months: dict[str, dict[str, int]]
    yearly_shares: dict[int, YearlyShare]
    weather_step_count: int
    year_count: int
    year_slot: int
    year_found: bool
    weather_year_found: bool
    month_slots: dict[str, dict[str, int]]
    series_months_missing: int
    series_coverage: float
    wind_counted: bool
    series_has_every_month: bool
    series_has_wind: bool
    series_has_few_gaps: bool


def weather(project: WindFarmProject, climate: Climate) -> Weather:
    """Return which weather is in use, and how complete it is."""
    source = project.weather_source.get(SERIES)
    missing = len(MONTHS) - len(climate.own_months) if source else 0
    coverage, has_wind = (source.coverage, source.has_wind) if source else (1, True)
    found = project.weather_year is None or climate.year_slot > 0 or not (source or project.weather_years)
    slots = dict(zip(MONTHS, climate.month_slots, strict=True))
    rows_before = {month: (slot - 1) * len(YEAR_LIMITS) for month, slot in slots.items()}
    return Weather(
        weather_used=f"Series {source.file}" if source else DEFAULT_WEATHER,
        series_months={"Counted": {month: int(month in climate.own_months) for month in MONTHS}},
        yearly_shares={
            row: YearlyShare(fmean(climate.row(row))) for (*_, hours), row in _ROWS.items() if hours == WINDOWS_HOURS[0]
        },
        weather_step_count=len(WAVE_LIMITS_M),
        year_count=climate.year_count,
        year_slot=climate.year_slot,
        year_found=found,
        weather_year_found=found,
        month_slots={"Slot of the year": slots, "Rows before it": rows_before},
        series_months_missing=missing,
        series_coverage=coverage,
        wind_counted=has_wind,
        series_has_every_month=not missing,
        series_has_wind=has_wind,
        series_has_few_gaps=coverage >= LEAST_COVERAGE,
    )
