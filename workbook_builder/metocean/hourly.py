"""A series hour by hour, under either of two rules for the time between its records."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .series import Series
from .table import Floats
from .times import HOUR, Seconds, months_of
from .windows import Timeline

LONGEST_BRIDGE_HOURS = 6
"""Records further apart than this have a gap between them."""
_LONGEST_HELD_WIND_HOURS = 3


@dataclass(frozen=True)
class Hours:
    """A series hour by hour, so that its own step does not change the count. An hour in a gap is NaN."""

    seconds: Seconds
    wave_m: Floats
    wind_ms: Floats

    @cached_property
    def months(self) -> NDArray[np.int64]:
        return months_of(self.seconds)

    @cached_property
    def known(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.wave_m + self.wind_ms)

    @cached_property
    def known_by_month(self) -> NDArray[np.intp]:
        return np.bincount(self.months[self.known], minlength=12)

    @cached_property
    def years(self) -> range:
        first, last = self.seconds[[0, -1]].astype("datetime64[s]").astype("datetime64[Y]").astype(int) + 1970
        return range(first, last + 1)

    @cached_property
    def known_by_year_and_month(self) -> NDArray[np.intp]:
        return np.bincount(self._periods[self.known], minlength=12 * len(self.years)).reshape(-1, 12)

    @cached_property
    def _periods(self) -> NDArray[np.int64]:
        """Each hour's month, counted from January of the first year."""
        since_1970 = self.seconds.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)
        return since_1970 - 12 * (self.years[0] - 1970)

    def packed_shares(self, wave_limit_m: float, wind_limit_ms: float, windows: tuple[int, ...]) -> list[Floats]:
        """Return, for each window, the share of each calendar month that back-to-back jobs of that length can fill.

        An hour of a calm spell counts the part of that spell which whole windows fill.
        """
        calm, lengths = self._spells(wave_limit_m, wind_limit_ms)
        months, known = self.months[calm], np.maximum(self.known_by_month, 1)
        return [np.bincount(months, (lengths - lengths % hours) / lengths, 12) / known for hours in windows]

    def packed_shares_by_year(self, wave_limit_m: float, wind_limit_ms: float, hours: int) -> Floats:
        """Return those shares for one window, with a row for each of `years`. A spell may run over the new year."""
        calm, lengths = self._spells(wave_limit_m, wind_limit_ms)
        filled = np.bincount(self._periods[calm], (lengths - lengths % hours) / lengths, 12 * len(self.years))
        return np.asarray(filled.reshape(-1, 12) / np.maximum(self.known_by_year_and_month, 1))

    def _spells(self, wave_limit_m: float, wind_limit_ms: float) -> tuple[NDArray[np.bool_], NDArray[np.intp]]:
        """Return which hours are calm, and for each of those the length of its spell."""
        calm = (self.wave_m <= wave_limit_m) & (self.wind_ms <= wind_limit_ms)
        spell = np.cumsum(~calm)[calm]
        return calm, np.bincount(spell)[spell]


def interpolated_hours(series: Series) -> Hours:
    """Return the hours on straight lines between the records. A series without wind is taken as windless."""
    clock = np.arange(series.seconds[0], series.seconds[-1] + 1, HOUR)
    wind_ms = np.zeros(len(clock)) if series.wind is None else _interpolated(clock, *series.wind)
    return Hours(clock, _interpolated(clock, series.seconds, series.wave_m), wind_ms)


def held_hours(series: Series) -> Hours:
    """Return the hours with the values of the latest record. The series must have wind speeds.

    A wave height lasts as long as its record does, and a wind speed for three hours or one step, whichever is longer.
    """
    assert series.wind is not None
    timeline, order = Timeline(series), np.argsort(series.wind[0], kind="stable")
    wind_times, wind_ms = series.wind[0][order], series.wind[1][order]
    wind_ends = wind_times + max(_LONGEST_HELD_WIND_HOURS * HOUR, timeline.step)
    clock = np.arange(timeline.seconds[0], timeline.ends[-1], HOUR)
    wave_m = _held(clock, timeline.seconds, timeline.ends, timeline.wave_m)
    return Hours(clock, wave_m, _held(clock, wind_times, wind_ends, wind_ms))


def _held(clock: Seconds, starts: Seconds, ends: Seconds, values: Floats) -> Floats:
    latest = np.searchsorted(starts, clock, "right") - 1
    return np.where((latest >= 0) & (clock < ends[latest]), values[latest], np.nan)


def _interpolated(clock: Seconds, seconds: Seconds, values: Floats) -> Floats:
    """Return values between records that are close enough. Where a time repeats, the highest value counts."""
    if not len(seconds):
        return np.full(len(clock), np.nan)
    order = np.lexsort((-values, seconds))
    seconds, first = np.unique(seconds[order], return_index=True)
    before, after = np.searchsorted(seconds, clock, "right") - 1, np.searchsorted(seconds, clock)
    apart = seconds[np.minimum(after, len(seconds) - 1)] - seconds[before]
    bridged = (before >= 0) & (after < len(seconds)) & (apart <= LONGEST_BRIDGE_HOURS * HOUR)
    return np.where(bridged, np.interp(clock, seconds, values[order][first]), np.nan)
