"""How often a job of a given length can be done, counted in a series that may have gaps."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .series import Series

Mask = NDArray[np.bool_]
_HOUR = 3600
# A later record than this, in steps, follows a gap. The slack is for clocks that drift.
_LONGEST_STEP = 1.5


class Timeline:
    """The records that can be judged. Each stands for the time until the next one, or for one step before a gap."""

    def __init__(self, series: Series, wind_limit_ms: float | None = None) -> None:
        steps, counts = np.unique(np.diff(series.seconds), return_counts=True)
        self.step = int(steps[counts.argmax()])
        self.span = int(series.seconds[-1] - series.seconds[0]) + self.step
        self.seconds, self.wave_m = series.seconds, series.wave_m
        self.light_wind = np.ones(len(self.seconds), bool)
        if wind_limit_ms is not None and series.wind_ms is not None:
            known = ~np.isnan(series.wind_ms)
            self.seconds, self.wave_m = self.seconds[known], self.wave_m[known]
            self.light_wind = series.wind_ms[known] <= wind_limit_ms
        self.before_gap = np.diff(self.seconds, append=np.iinfo(np.int64).max // 2) > _LONGEST_STEP * self.step
        self.ends = np.where(self.before_gap, self.seconds + self.step, np.roll(self.seconds, -1))
        self.known_for = self.time_until(self.before_gap)

    @cached_property
    def months(self) -> NDArray[np.int64]:
        return self.seconds.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64) % 12 + 1

    @property
    def gaps_hours(self) -> NDArray[np.float64]:
        return (self.seconds[1:] - self.ends[:-1])[self.before_gap[:-1]] / _HOUR

    @property
    def coverage(self) -> float:
        return float((self.ends - self.seconds).sum() / self.span)

    def time_until(self, last: Mask) -> NDArray[np.int64]:
        """Seconds from each record to the end of the next one that is marked `last`."""
        ends = np.where(last, self.ends, np.iinfo(np.int64).max)
        return np.minimum.accumulate(ends[::-1])[::-1] - self.seconds

    def spells(self, limit_m: float) -> "Spells":
        calm = (self.wave_m <= limit_m) & self.light_wind
        last = self.before_gap | ~np.roll(calm, -1)
        begins = calm & np.roll(self.before_gap | ~calm, 1)
        return Spells(self, calm, np.where(calm, self.time_until(last), 0), begins)


@dataclass(frozen=True)
class Spells:
    """The calm spells under one limit."""

    timeline: Timeline
    calm: Mask
    calm_for: NDArray[np.int64]
    """Seconds of unbroken calm from each record on."""
    begins: Mask

    def starts(self, window_hours: float, among: Mask) -> int:
        """Start times whose whole window is known. Any other is left out, so a gap is never taken for calm."""
        return int((among & (self.timeline.known_for >= window_hours * _HOUR)).sum())

    def by_starts(self, window_hours: float, among: Mask) -> float | None:
        """The share of those start times whose whole window is calm."""
        starts = self.starts(window_hours, among)
        return int((among & self.calm & (self.calm_for >= window_hours * _HOUR)).sum()) / starts if starts else None

    def by_equation_59(self, window_hours: float, among: Mask) -> float | None:
        """The calm share times P(benign) (Herman 2002, eq. 5 and 59). A spell counts where it begins."""
        if not among.any():
            return None
        return float(self.calm[among].mean()) * benign(self.calm_for[self.begins & among] / _HOUR, window_hours)


def benign(spell_hours: NDArray[np.float64], window_hours: float) -> float:
    """Herman 2002, eq. 59. It weights spells by their number, not their length."""
    return float(np.clip(1 - window_hours / spell_hours, 0, None).mean()) if len(spell_hours) else 0.0
