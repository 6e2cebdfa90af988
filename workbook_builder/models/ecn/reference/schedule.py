"""The winning plan, vessel by vessel, and how long it takes."""

from dataclasses import dataclass

from ....modelling.arithmetic import whole_loads
from .assemblies import Awards
from .plans import METHOD_JOBS, Plan

_JOBS = {"transport": (1, "Transport"), "install": (2, "Install"), "combined": (3, "Transport and install")}


@dataclass(frozen=True, kw_only=True)
class Task:
    step: int
    assembly: str
    job_number: int
    job: str
    vessel: str
    vessels: int
    trips: int
    vessel_days: float
    days: float
    cost: float


def busiest_vessel_days(vessel_days: float, trips: int, vessels: int) -> float:
    """Return the days until a job is done, when its vessels share the trips and none can make part of one."""
    return vessel_days / trips * whole_loads(trips, vessels)


def tasks(plan: Plan, awarded: Awards) -> list[Task]:
    found = []
    for step, lift in enumerate(plan.lifts, 1):
        for job in METHOD_JOBS[plan.method]:
            assert lift.assembly
            hire = awarded[lift.assembly].hires[job]
            days = busiest_vessel_days(hire.days, hire.trips, hire.vessels)
            number, label = _JOBS[job]
            found.append(
                Task(
                    step=step,
                    assembly=lift.assembly,
                    job_number=number,
                    job=label,
                    vessel=hire.vessel,
                    vessels=hire.vessels,
                    trips=hire.trips,
                    vessel_days=hire.days,
                    days=days,
                    cost=hire.cost,
                )
            )
    return found


def step_days(schedule: list[Task], step: int) -> float:
    """Return the days of a step. Its transport and installation run side by side, so the slower sets the time."""
    return max((task.days for task in schedule if task.step == step), default=0)
