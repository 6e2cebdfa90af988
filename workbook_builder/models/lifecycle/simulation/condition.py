"""Condition-based maintenance: damage that grows with the wind, up to a threshold (Almasi 2014, §3.3.5).

Eq. 3.9 and 3.10 separate, so a part reaches a given damage after a fixed sum of wind speed to the power m: its load.
The simulation therefore jumps from event to event, where the thesis steps through every half hour.
"""

import math

import numpy as np

from ..inputs import LifecycleProject
from ..reference.maintenance import damage_span, load_per_wind
from .site import Numbers, Running, Site
from .tally import Indexes, Tally

_SOUND, _ORDERED, _FAILED, _IN_REPAIR = range(4)
_TURBINES_AT_ONCE = 4000
_LEAST_WIND_MS = 0.01


def simulate_condition(project: LifecycleProject, site: Site, lifetimes: int, seed: int) -> Tally:
    tally, generator = Tally(project, site, lifetimes), np.random.default_rng([seed, 1])
    load = Running(np.maximum(site.weather.wind_ms, _LEAST_WIND_MS) ** project.damage_exponent)
    for turbines in tally.groups(_TURBINES_AT_ONCE):
        _Turbines(project, site, load=load, tally=tally, generator=generator, numbers=turbines).run()
    return tally


class _Turbines:
    """Arrays have a row for each turbine and a column for each component."""

    def __init__(
        self,
        project: LifecycleProject,
        site: Site,
        load: Running,
        tally: Tally,
        generator: np.random.Generator,
        numbers: Indexes,
    ) -> None:
        self._site, self._load, self._tally, self._generator, self._numbers = site, load, tally, generator, numbers
        self._growth = load_per_wind(project) * np.array([c.damage_coefficient for c in project.components.values()])
        self._sigma = math.sqrt(math.log1p(project.damage_spread**2))
        self._to_threshold = damage_span(project, project.initial_damage, project.damage_threshold)
        self._to_failure = damage_span(project, project.damage_threshold, 1)
        shape = len(numbers), len(self._growth)
        self._time = np.zeros(len(numbers))
        self._state = np.full(shape, _SOUND, np.int8)
        self._load_left, self._warning = np.empty(shape), np.empty(shape)
        """The load until a part's next state, and that from its threshold to its failure."""
        self._due = np.full(shape, np.inf)
        """When its vessel arrives, or its repair ends."""
        self._renew(*(index.ravel() for index in np.indices(shape)))

    def run(self) -> None:
        rows, end = np.arange(len(self._time)), self._tally.end
        while (self._time < end).any():
            # A turbine that stands still takes no damage.
            running = self._state.max(axis=1) < _FAILED
            weakest, soonest = self._load_left.argmin(axis=1), self._due.argmin(axis=1)
            left, so_far = self._load_left[rows, weakest], self._load.at(self._time)
            wears = running & np.isfinite(left)
            worn = np.where(
                wears, np.maximum(self._load.reaches(so_far + np.where(wears, left, 0)), self._time), np.inf
            )
            due = self._due[rows, soonest]
            now = np.minimum(np.minimum(worn, due), end)
            self._tally.add_stops(self._numbers[~running], self._time[~running], now[~running])
            self._load_left -= (running * (self._load.at(now) - so_far))[:, None]
            self._time = now
            by_wear, by_vessel = (now < end) & (worn < due), (now < end) & (worn >= due)
            self._wear_out(rows[by_wear], weakest[by_wear])
            self._begin_or_end_repair(rows[by_vessel], soonest[by_vessel])

    def _wear_out(self, rows: Indexes, parts: Indexes) -> None:
        """Order each part that has reached its threshold, and mark as failed each that wore out while it waited."""
        sound = self._state[rows, parts] == _SOUND
        self._state[rows, parts] = np.where(sound, _ORDERED, _FAILED)
        self._load_left[rows, parts] = np.where(sound, self._warning[rows, parts], np.inf)
        rows, parts = rows[sound], parts[sound]
        self._due[rows, parts], waited = self._site.arrival(self._time[rows], self._tally.classes[parts])
        self._tally.add_waits(parts, waited)

    def _begin_or_end_repair(self, rows: Indexes, parts: Indexes) -> None:
        done = self._state[rows, parts] == _IN_REPAIR
        self._renew(rows[done], parts[done])
        rows, parts = rows[~done], parts[~done]
        self._state[rows, parts], self._load_left[rows, parts] = _IN_REPAIR, np.inf
        self._due[rows, parts] = self._time[rows] + self._site.repair_hours[self._tally.classes[parts]]
        self._tally.add_repairs(self._numbers[rows], parts)

    def _renew(self, rows: Indexes, parts: Indexes) -> None:
        """Replace these parts by new ones, each with a lognormal coefficient of its own."""
        growth: Numbers = self._growth[parts] * self._generator.lognormal(
            -(self._sigma**2) / 2, self._sigma, len(parts)
        )
        life = np.divide(1, growth, out=np.full(len(parts), np.inf), where=growth > 0)
        self._load_left[rows, parts] = self._to_threshold * life
        self._warning[rows, parts] = self._to_failure * np.where(growth > 0, life, 0)
        self._state[rows, parts], self._due[rows, parts] = _SOUND, np.inf
