"""From the last lift to a farm that runs, in days from the start of work at sea. The rules are our own."""

import math
from dataclasses import dataclass
from datetime import date

from ....project.dates import day_number
from ..inputs import WindFarmProject
from ..inputs.fleet import MONTH_DAYS


@dataclass(frozen=True, kw_only=True)
class Commissioning:
    """All are None if a phase never ends."""

    grid_built_day: float | None = None
    grid_live_day: float | None = None
    commissioning_start_day: float | None = None
    first_turbine_day: float | None = None
    last_turbine_day: float | None = None


def done_by_teams(days: Commissioning, day: float) -> float:
    """Return the share of the turbines that the teams have commissioned by a day, at an even pace."""
    first, last = days.first_turbine_day or 0, days.last_turbine_day or 0
    if day >= last:
        return 1
    return (day - first) / (last - first) if day > first else 0


def running_by(project: WindFarmProject, days: Commissioning, day: float) -> float:
    """Return the share of the turbines that commissioning allows to run by a day, if they stand."""
    if project.turbine_commissioning_days:
        return done_by_teams(days, day)
    return int(not grid_months(project) or day >= (days.grid_live_day or 0))


def grid_months(project: WindFarmProject) -> float:
    return project.ac_commissioning_months if project.export == "ac" else project.dc_commissioning_months


def commissioning(project: WindFarmProject, *, grid_built: float, first_lift: float, all_built: float) -> Commissioning:
    """Return when the grid is live, and when the first and the last turbine run.

    Teams commission turbines once the grid is live, and cannot get ahead of their installation.
    """
    each, rounds = project.turbine_commissioning_days, math.ceil(project.turbines / project.commissioning_teams)
    live = grid_built + grid_months(project) * sum(MONTH_DAYS) / 12
    start = max(live, first_lift)
    return Commissioning(
        grid_built_day=grid_built,
        grid_live_day=live,
        commissioning_start_day=start,
        first_turbine_day=start + each,
        last_turbine_day=max(start + rounds * each, all_built + each),
    )


def start_date(project: WindFarmProject) -> int:
    """Return the first day of work at sea, as a spreadsheet numbers it."""
    return day_number(date(project.start_year, project.start_month, 1)) or 0


def date_after(project: WindFarmProject, days: float | None) -> int | None:
    """Return the day that has begun so many days after the start, as a spreadsheet numbers it."""
    return None if days is None else start_date(project) + math.floor(round(days, 9))
