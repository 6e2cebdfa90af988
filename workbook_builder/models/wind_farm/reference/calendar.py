"""The six phases, month by month. Month 1 is the project's start month.

The calendar is our own, as ORBIT simulates hour by hour. The order of the phases and their lags are assumed.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from ..inputs import WindFarmProject
from ..inputs.fleet import ALL_DONE, CALENDAR_MONTHS, LEADERS, MONTH_DAYS, PHASES
from ..inputs.weather import MONTHS
from .scope import floats


@dataclass(frozen=True)
class Month:
    month: int
    """Of the year: 1 is January."""
    days: float
    begins: float
    closed: int
    """1 if piling is not allowed."""


@dataclass(frozen=True)
class Progress:
    """One phase. Each list has a figure for each month."""

    first: int
    needs: list[float]
    """Days for the whole phase in that month's weather."""
    done: list[float]
    worked: list[float]

    @property
    def last(self) -> int | None:
        """Return the month in which the phase ends, or None if it never does."""
        return next((number for number, share in enumerate(self.done, 1) if is_done(share)), None)


def is_done(share: float) -> bool:
    return share >= ALL_DONE


def closed_months(project: WindFarmProject) -> list[int]:
    """Return the months of the year that are closed for piling, from the first of the season to its last."""
    first, last = project.closed_from_month, project.closed_to_month
    if first is None or last is None or floats(project):  # No anchor is driven.
        return []
    return [*range(first, last + 1)] if first <= last else [*range(first, 13), *range(1, last + 1)]


def months_from_start(project: WindFarmProject) -> list[Month]:
    """Return the calendar's months, each with its length and its beginning in days from the start."""
    of_year = [(project.start_month - 1 + passed) % 12 + 1 for passed in range(CALENDAR_MONTHS)]
    days, closed = [MONTH_DAYS[month - 1] for month in of_year], closed_months(project)
    begins = accumulate(days, initial=0.0)
    return [
        Month(month, length, start, closed=int(month in closed))
        for month, length, start in zip(of_year, days, begins, strict=False)
    ]


def first_months(project: WindFarmProject, has_scour: bool) -> dict[str, int]:
    """Return the month in which each phase starts. With ORBIT's choices no phase has a lag or a leader."""
    closed, first = closed_months(project), dict.fromkeys(PHASES, 1)
    if project.start_month in closed:
        first["foundation"] += len(closed) - closed.index(project.start_month)
    for phase in PHASES:
        if phase != "foundation" and not project.orbit_compatible and (has_scour or phase != "scour"):
            after = first[LEADERS[phase]] if phase in LEADERS else 1
            first[phase] = after + getattr(project, f"{phase}_lag_months")
    return first


def advance(first: int, needs: list[float], open_days: Sequence[float], leader: Progress | None) -> Progress:
    """Return a phase's progress. Each month adds its open days, over those that the whole phase needs in its weather.

    A phase never gets beyond where its leader stood when the month began.
    """
    ahead = [0.0, *leader.done] if leader else [1.0] * CALENDAR_MONTHS
    done, worked, so_far = [], [], 0.0
    for number, (whole, days, limit) in enumerate(zip(needs, open_days, ahead, strict=False), 1):
        available = days if number >= first else 0
        reached = min(so_far + available / whole, limit) if whole else 1.0
        worked.append((reached - so_far) * whole)
        done.append(reached)
        so_far = reached
    return Progress(first, needs, done, worked)


def progress(
    project: WindFarmProject, months: Sequence[Month], days_needed: Mapping[str, Mapping[str, float]], has_scour: bool
) -> dict[str, Progress]:
    """Return the progress of every phase, from the days that each needs in each month's weather."""
    phases: dict[str, Progress] = {}
    for phase, first in first_months(project, has_scour).items():
        needs = [days_needed[phase][MONTHS[month.month - 1]] for month in months]
        open_days = [0 if month.closed and phase == "foundation" else month.days for month in months]
        leader = phases[LEADERS[phase]] if phase in LEADERS and not project.orbit_compatible else None
        phases[phase] = advance(first, needs, open_days, leader)
    return phases
