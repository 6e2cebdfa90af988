"""The share of each calendar month that back-to-back jobs of one length can fill."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .series import Series
from .table import Floats
from .times import Seconds

HOUR = 3600
LONGEST_BRIDGE_HOURS = 6
"""Records further apart than this have a gap between them."""


@dataclass(frozen=True)
class Hours:
    """A series hour by hour, so that its own step does not change the count. An hour in a gap is NaN."""

    months: NDArray[np.int64]
    """From 0 for January."""
    wave_m: Floats
    wind_ms: Floats

    @cached_property
    def known(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.wave_m + self.wind_ms)

    @cached_property
    def known_by_month(self) -> NDArray[np.intp]:
        return np.bincount(self.months[self.known], minlength=12)

    def packed_shares(self, wave_limit_m: float, wind_limit_ms: float, windows: tuple[int, ...]) -> list[Floats]:
        """For each window, twelve shares. An hour of a calm spell counts the part of it that whole windows fill."""
        calm = (self.wave_m <= wave_limit_m) & (self.wind_ms <= wind_limit_ms)
        spell = np.cumsum(~calm)[calm]
        lengths, months = np.bincount(spell)[spell], self.months[calm]
        known = np.maximum(self.known_by_month, 1)
        return [np.bincount(months, (lengths - lengths % hours) / lengths, 12) / known for hours in windows]


def hourly(series: Series) -> Hours:
    """A series without wind is taken as windless."""
    clock = np.arange(series.seconds[0], series.seconds[-1] + 1, HOUR)
    months = clock.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64) % 12
    wind_ms = np.zeros(len(clock)) if series.wind is None else _sampled(clock, *series.wind)
    return Hours(months, _sampled(clock, series.seconds, series.wave_m), wind_ms)


def _sampled(clock: Seconds, seconds: Seconds, values: Floats) -> Floats:
    """Linear between records that are close enough. Where a time repeats, the highest value counts."""
    if not len(seconds):
        return np.full(len(clock), np.nan)
    order = np.lexsort((-values, seconds))
    seconds, first = np.unique(seconds[order], return_index=True)
    before, after = np.searchsorted(seconds, clock, "right") - 1, np.searchsorted(seconds, clock)
    apart = seconds[np.minimum(after, len(seconds) - 1)] - seconds[before]
    bridged = (before >= 0) & (after < len(seconds)) & (apart <= LONGEST_BRIDGE_HOURS * HOUR)
    return np.where(bridged, np.interp(clock, seconds, values[order][first]), np.nan)
