"""How often a job of a given length can be done, counted in a series that may have gaps."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .series import Series
from .times import HOUR, months_of

Mask = NDArray[np.bool_]
# A later record than this, in steps, follows a gap. The slack is for clocks that drift.
_LONGEST_STEP = 1.5
_REGULAR_STEPS, _COARSEST_STEP = 16, 6 * HOUR


def _regular(diffs: NDArray[np.int64]) -> Mask:
    """Return which steps repeat or alternate for long, and so are another sampling rate and not a row of gaps."""
    if len(diffs) < _REGULAR_STEPS + 2:
        return np.zeros(len(diffs), bool)
    repeats = (diffs[2:] == diffs[:-2]) & (diffs[2:] <= _COARSEST_STEP)
    starts = np.convolve(repeats, np.ones(_REGULAR_STEPS), "valid") == _REGULAR_STEPS
    return np.convolve(starts, np.ones(_REGULAR_STEPS + 2)) > 0


class Timeline:
    """The records that can be judged. Each stands for the time until the next one, or for one step before a gap."""

    def __init__(self, series: Series, wind_limit_ms: float | None = None) -> None:
        steps, counts = np.unique(np.diff(series.seconds), return_counts=True)
        self.step = int(steps[counts.argmax()])
        self.span = int(series.seconds[-1] - series.seconds[0]) + self.step
        self.seconds, self.wave_m = series.seconds, series.wave_m
        diffs = np.diff(self.seconds, append=np.iinfo(np.int64).max // 2)
        self.before_gap = (diffs > _LONGEST_STEP * self.step) & ~_regular(diffs)
        self.ends = np.where(self.before_gap, self.seconds + self.step, np.roll(self.seconds, -1))
        self.light_wind = np.ones(len(self.seconds), bool)
        if wind_limit_ms is not None and series.wind is not None:
            self._judge_wind(*series.wind, wind_limit_ms)
        self.durations = self.ends - self.seconds
        self.known_for = self.time_until(self.before_gap)

    def _judge_wind(self, seconds: NDArray[np.int64], wind_ms: NDArray[np.float64], limit_ms: float) -> None:
        """Judge each wave record by the strongest wind during it. A record with none becomes a gap."""
        record = np.searchsorted(self.seconds, seconds, side="right") - 1
        during = (record >= 0) & (seconds < self.ends[record])
        strongest = np.full(len(self.seconds), -1.0)
        np.maximum.at(strongest, record[during], wind_ms[during])
        known = strongest >= 0
        self.before_gap = (self.before_gap | ~np.roll(known, -1))[known]
        self.seconds, self.ends, self.wave_m = self.seconds[known], self.ends[known], self.wave_m[known]
        self.light_wind = strongest[known] <= limit_ms

    def share(self, part: Mask, whole: Mask) -> float | None:
        """Return the share of `whole` that is in `part`. It goes by time, as the step may change within a series."""
        return float(self.durations[part & whole].sum() / self.durations[whole].sum()) if whole.any() else None

    @cached_property
    def months(self) -> NDArray[np.int64]:
        return months_of(self.seconds) + 1

    @property
    def gaps_hours(self) -> NDArray[np.float64]:
        return (self.seconds[1:] - self.ends[:-1])[self.before_gap[:-1]] / HOUR

    @property
    def coverage(self) -> float:
        return float(self.durations.sum() / self.span)

    def time_until(self, last: Mask) -> NDArray[np.int64]:
        """Return the seconds from each record to the end of the next one that is marked `last`."""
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
        """Return the number of start times whose whole window is known, so that a gap is never taken for calm."""
        return int((among & (self.timeline.known_for >= window_hours * HOUR)).sum())

    def by_starts(self, window_hours: float, among: Mask) -> float | None:
        """Return the share of the start times with a known window whose whole window is calm."""
        seconds = window_hours * HOUR
        return self.timeline.share(self.calm & (self.calm_for >= seconds), among & (self.timeline.known_for >= seconds))

    def by_equation_59(self, window_hours: float, among: Mask) -> float | None:
        """Return the calm share times P(benign) (Herman 2002, eq. 5 and 59). A spell counts where it begins."""
        calm = self.timeline.share(self.calm, among)
        if not calm:
            return calm
        return calm * benign(self.calm_for[self.begins & among] / HOUR, window_hours)


def benign(spell_hours: NDArray[np.float64], window_hours: float) -> float:
    """Return P(benign) (Herman 2002, eq. 59). It weights spells by their number, not their length."""
    return float(np.clip(1 - window_hours / spell_hours, 0, None).mean()) if len(spell_hours) else 0.0
