"""Corrective maintenance: exponential times to failure (Almasi 2014, §3.3.2)."""

import math

import numpy as np

from ..inputs import LifecycleProject
from ..reference.energy import HOURS_PER_YEAR
from .site import Site
from .tally import Tally

_FAILURES_AT_ONCE = 500_000


def simulate_corrective(project: LifecycleProject, site: Site, lifetimes: int, seed: int) -> Tally:
    """Return the repairs and stops of so many lifetimes.

    Each component fails at its own rate, whatever the state of the others. Stops that overlap count once.
    """
    # A year's run-in, so that the lifetime starts as it goes on, with some repairs under way.
    tally = Tally(project, site, lifetimes, start=HOURS_PER_YEAR)
    rates = np.cumsum([component.failures_per_year for component in project.components.values()]) / HOURS_PER_YEAR
    if not rates[-1]:
        return tally
    expected = rates[-1] * tally.end
    enough = math.ceil(expected + 7 * math.sqrt(expected) + 10)
    generator = np.random.default_rng([seed, 0])
    for turbines in tally.groups(max(1, _FAILURES_AT_ONCE // enough)):
        # Eq. 3.7 for the whole turbine; then each failure goes to a component by its share of the rate.
        failed = generator.exponential(1 / rates[-1], (len(turbines), enough)).cumsum(axis=1)
        shares = generator.random(failed.shape)
        happens = failed < tally.end
        owners, times = turbines[np.nonzero(happens)[0]], failed[happens]
        components = np.searchsorted(rates, shares[happens] * rates[-1], side="right")
        arrival, waited = site.arrival(times, tally.classes[components])
        repaired = np.zeros_like(failed)
        repaired[happens] = arrival + site.repair_hours[tally.classes[components]]
        running_again = np.maximum.accumulate(repaired, axis=1)
        before = np.pad(running_again[:, :-1], ((0, 0), (1, 0)))
        tally.add_stops(owners, np.maximum(times, before[happens]), running_again[happens])
        counted = times >= tally.start
        tally.add_repairs(owners[counted], components[counted])
        tally.add_waits(components[counted], waited[counted])
    return tally
