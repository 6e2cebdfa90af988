"""What the simulations count, lifetime by lifetime."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ....progress import report_progress
from ..inputs import LifecycleProject
from ..inputs.database import COMPONENTS, REPAIRS
from ..reference.energy import HOURS_PER_YEAR
from .site import Numbers, Site

Indexes = NDArray[np.int64]


class Tally:
    """Turbines do not share vessels, so each is simulated alone. They are numbered through all the lifetimes."""

    def __init__(self, project: LifecycleProject, site: Site, lifetimes: int, start: float = 0) -> None:
        self.start, self.end = start, start + project.lifetime_years * HOURS_PER_YEAR
        self.classes = np.array([REPAIRS.index(component.repair) for component in project.components.values()])
        self._project, self._site, self._lifetimes = project, site, lifetimes
        self._repairs = np.zeros((lifetimes, len(COMPONENTS)))
        self._hours, self._energy = np.zeros(lifetimes), np.zeros(lifetimes)
        self._waited, self._orders = np.zeros(len(REPAIRS)), np.zeros(len(REPAIRS))

    def groups(self, size: int) -> Iterator[Indexes]:
        count = self._lifetimes * self._project.turbines
        for first in range(0, count, size):
            end = min(first + size, count)
            yield np.arange(first, end)
            report_progress(end, count, "turbine lifetimes simulated")

    def add_repairs(self, turbines: Indexes, components: Indexes) -> None:
        cells = turbines // self._project.turbines * len(COMPONENTS) + components
        self._repairs += np.bincount(cells, minlength=self._repairs.size).reshape(self._repairs.shape)

    def add_waits(self, components: Indexes, hours: Numbers) -> None:
        self._waited += np.bincount(self.classes[components], hours, len(REPAIRS))
        self._orders += np.bincount(self.classes[components], minlength=len(REPAIRS))

    def add_stops(self, turbines: Indexes, begin: Numbers, end: Numbers) -> None:
        """Count the part of each stop that falls within the lifetime. A turbine's stops must not overlap."""
        begin, end = np.clip(begin, self.start, self.end), np.clip(end, self.start, self.end)
        lifetime = turbines // self._project.turbines
        self._hours += np.bincount(lifetime, end - begin, self._lifetimes)
        self._energy += np.bincount(lifetime, self._site.energy.at(end) - self._site.energy.at(begin), self._lifetimes)

    def repairs(self) -> list[tuple[float, float]]:
        """Return each component's repairs per turbine and year: the mean and its standard error."""
        return [_mean(column) for column in self._repair_rates().T]

    def losses(self) -> dict[str, float]:
        possible = float(np.diff(self._site.energy.at(np.array([self.start, self.end], float)))[0])
        samples = {
            "downtime": self._hours / self._project.turbines / (self.end - self.start),
            "lost_energy": self._energy / self._project.turbines / (possible or 1),
            "repairs": self._repair_rates().sum(axis=1),
        }
        figures = {}
        for name, values in samples.items():
            figures[name], figures[f"{name}_error"] = _mean(values)
        waits = zip(REPAIRS, self._waited / np.maximum(self._orders, 1), strict=True)
        return figures | {f"{repair}_waiting_hours": round(float(hours), 1) for repair, hours in waits}

    def _repair_rates(self) -> Numbers:
        return self._repairs / self._project.turbines / self._project.lifetime_years


def _mean(values: Numbers) -> tuple[float, float]:
    return float(values.mean()), float(values.std(ddof=1) / np.sqrt(len(values)))
