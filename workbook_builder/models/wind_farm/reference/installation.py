"""The installation campaign: its vessels, hours, calendar and cost."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..inputs import WindFarmProject
from ..inputs.fleet import FLOATING_JOBS, PHASES, PORT_MONTH_HOURS, ROLES
from ..inputs.installation import REMOBILISED, SEPARATELY
from ..inputs.own_costs import GRID_PHASES
from .calendar import Month, Progress, months_from_start, progress
from .commissioning import Commissioning, commissioning, date_after, grid_months, start_date
from .hours import Hours, hours
from .scope import floats, in_scope
from .supply import Supply
from .tow_out import Pace, pace
from .vessels import Fleet, Hired, fleet
from .weather import Climate, Weather, weather


@dataclass(frozen=True)
class Start:
    first: int


@dataclass(frozen=True, kw_only=True)
class PhaseTime:
    last: int | None
    start_day: float | None = None
    value: float | None = None
    """The days from start to end."""
    end_day: float | None = None
    waiting: float | None = None
    """Those of them that are spent held up by a leader or a closure."""


@dataclass(frozen=True)
class Hire:
    rate: float | None = None
    days: float | None = None
    mobilisations: int | None = None
    cost: float | None = None


@dataclass(frozen=True)
class PhaseCost:
    vessels: float | None = None
    port: float | None = None
    land_line: float | None = None
    estimate: float | None = None


@dataclass(frozen=True, kw_only=True)
class Installation:
    """Days and costs are None if the campaign never finishes."""

    fleet: Fleet
    hours: Hours
    weather: Weather
    closure_has_both_ends: bool
    closure_months: int
    progress: dict[str, Progress]
    starts: dict[str, Start]
    months: list[Month]
    phases_end: bool
    finishes: bool
    """Commissioning too, within the calendar."""
    finishes_in_time: bool
    """It does, unless the depth has ruled it out already."""
    phase_times: dict[str, PhaseTime]
    commissioned: Commissioning
    start_date: int
    grid_commissioning_months: float
    completion_days: float | None
    completion_date: int | None
    closure_days: float | None
    clear_of_closure: bool
    closures_passed: int | None
    off_hire_days: float | None
    hire: dict[str, Hire]
    floating_hire: dict[str, Hire]
    first_tow_day: float
    assembly_port_factor: float
    pace: Pace
    phase_estimates: dict[str, PhaseCost]
    duration_days: float | None
    """Of the phases that are in scope."""
    foundation_days: float | None
    scour_days: float | None
    array_days: float | None
    turbine_days: float | None
    export_days: float | None
    substation_days: float | None


def phase_time(phase: Progress, months: Sequence[Month], finishes: bool) -> PhaseTime:
    """Return when a phase starts and ends, in days from the start. It works without a break in its last month."""
    if not finishes or phase.last is None:
        return PhaseTime(last=phase.last)
    whole_months = range(phase.first - 1, phase.last - 1)
    days = sum(months[index].days for index in whole_months) + phase.worked[phase.last - 1]
    waiting = math.fsum(months[index].days - phase.worked[index] for index in whole_months)
    start = months[phase.first - 1].begins
    return PhaseTime(last=phase.last, start_day=start, value=days, end_day=start + days, waiting=round(waiting, 3))


def near_a_closure(piling: Progress, months: Sequence[Month]) -> bool:
    """Return whether piling ends in the last month before a closure, or in the first after one that held it up."""
    if piling.last is None:
        return False
    closed, end = {month.month for month in months if month.closed}, months[piling.last - 1].month
    month_before, month_after = (end - 2) % 12 + 1, end % 12 + 1
    return month_after in closed or (piling.last > piling.first and month_before in closed)


def off_hire(project: WindFarmProject, piling: Progress, months: Sequence[Month]) -> tuple[int, float]:
    """Return the number of closures over which the foundation vessels are sent away, and their days (our own rule)."""
    away = [m for m in months[piling.first : piling.last] if m.closed and project.closure_hire == REMOBILISED]
    return sum(month.month == project.closed_from_month for month in away), sum(month.days for month in away)


def vessel_hire(job: Hired, days: float, mobilisations: int, price_factor: float) -> Hire:
    """Return the hire of a job's vessels. As in ORBIT, a mobilisation is priced in day rates and takes no time."""
    rate = job.vessels * job.day_rate * price_factor
    return Hire(rate, days, mobilisations, cost=rate * days + rate * job.mobilisation_days * mobilisations)


def first_tow_day(project: WindFarmProject, work: Hours) -> float:
    """Return the days of the turbines' phase before the towing groups are hired.

    They are assumed to be booked for the day on which the first turbine is ready in calm weather. ORBIT pays them from
    the start.
    """
    if not floats(project) or project.orbit_compatible:
        return 0
    return (project.hull_takt_hours + work.tow_out["calm"].at_quay) / 24


def floating_hire(
    project: WindFarmProject, vessels: Fleet, days: Mapping[str, float], first_tow: float, price_factor: float
) -> dict[str, Hire]:
    """Return the hire of a floating farm's vessels. ORBIT mobilises the mooring vessel alone."""
    hire = {}
    for key, (_, phase) in FLOATING_JOBS.items():
        on_hire = days[phase] - first_tow if phase == "turbine" else days[phase]
        mobilisations = int(key == "mooring" or not project.orbit_compatible)
        job = vessels.floating_fleet[key]
        hire[key] = vessel_hire(job, on_hire if job.vessels else 0, mobilisations, price_factor)
    return hire


def hired_for(phase: str, hire: Mapping[str, Hire]) -> list[Hire]:
    """Return the hire of those jobs, of a fixed or a floating farm, that belong to a phase."""
    fixed = [hire[key] for key, role in ROLES.items() if role.phase == phase]
    return fixed + [hire[key] for key, job in FLOATING_JOBS.items() if job.phase == phase]


def port_factor(project: WindFarmProject, phase: str) -> float:
    """Return the factor on the port's price. Each assembly line after the first costs a share more (ORBIT)."""
    if phase == "turbine" and floats(project):
        return 1 + (project.assembly_lines - 1) * project.extra_line_port_share
    return 1


def phase_cost(
    project: WindFarmProject, phase: str, days: float, hire: Mapping[str, Hire], price_factor: float
) -> PhaseCost:
    """Return the cost of a phase's vessels and of the port for its days (ORBIT).

    The export phase also pays for the land line, by the power law in km of ORBIT's export installation.
    """
    vessels = _total(job.cost for job in hired_for(phase, hire))
    port = project.port_monthly_price * price_factor * days * 24 / PORT_MONTH_HOURS * port_factor(project, phase)
    land_line = 0.0
    if phase == "export":
        land_line = project.land_line_price * math.pow(project.land_line_km, project.land_line_exponent) * price_factor
    return PhaseCost(vessels, port, land_line, estimate=_total((vessels, port, land_line)))


def installation(project: WindFarmProject, supply: Supply) -> Installation:
    """Return the whole campaign, from the choice of its vessels to the estimate of its cost."""
    vessels, climate, months = fleet(project, supply), Climate(project), months_from_start(project)
    work = hours(project, supply, vessels, climate)
    phases = progress(project, months, work.phase_days, has_scour=supply.scour_mass_t > 0)
    phases_end = supply.buildable and all(phase.last for phase in phases.values())
    times = {name: phase_time(phase, months, phases_end) for name, phase in phases.items()}
    ends = {phase: time.end_day or 0 for phase, time in times.items()}
    running = Commissioning()
    if phases_end:
        running = commissioning(
            project,
            grid_built=max(ends["export"], ends["substation"]),
            first_lift=times["turbine"].start_day or 0,
            all_built=max(ends["turbine"], ends["array"]),
        )
    last_day = running.last_turbine_day or 0
    finishes = phases_end and last_day <= months[-1].begins + months[-1].days
    closures, days_away = off_hire(project, phases["foundation"], months)
    own_ends = [end for phase, end in ends.items() if in_scope(project, GRID_PHASES.get(phase, ""))]
    completion = max(*own_ends, last_day) if finishes else None

    hire, afloat = dict.fromkeys(ROLES, Hire()), dict.fromkeys(FLOATING_JOBS, Hire())
    first_tow = first_tow_day(project, work)
    costs = dict.fromkeys((*PHASES, "Installation"), PhaseCost())
    if finishes:
        days = {phase: time.value or 0 for phase, time in times.items()}
        # A cable that is buried after it is laid needs a second vessel.
        mobilisations = {
            "foundation": 1 + closures,
            "array": 2 if project.array_burial == SEPARATELY else 1,
            "export": 2,
        }
        for role, job in vessels.voyages.items():
            on_hire = days[role] - days_away if role == "foundation" else days[ROLES[role].phase]
            hire[role] = vessel_hire(job, on_hire, mobilisations.get(role, 1), supply.price_factor)
        afloat = floating_hire(project, vessels, days, first_tow, supply.price_factor)
        costs = {phase: phase_cost(project, phase, days[phase], hire | afloat, supply.price_factor) for phase in PHASES}
        costs["Installation"] = PhaseCost(
            vessels=_total(cost.vessels for cost in costs.values()),
            port=_total(cost.port for cost in costs.values()),
            land_line=_total(cost.land_line for cost in costs.values()),
            estimate=_total(cost.estimate for cost in costs.values()),
        )

    return Installation(
        fleet=vessels,
        hours=work,
        weather=weather(project, climate),
        closure_has_both_ends=(project.closed_from_month is None) == (project.closed_to_month is None),
        closure_months=sum(month.closed for month in months[:12]),
        progress=phases,
        starts={name: Start(phase.first) for name, phase in phases.items()},
        months=months,
        phases_end=phases_end,
        finishes=finishes,
        finishes_in_time=finishes or not supply.buildable,
        phase_times=times,
        commissioned=running,
        start_date=start_date(project),
        grid_commissioning_months=grid_months(project),
        completion_days=completion,
        completion_date=date_after(project, completion),
        closure_days=times["foundation"].waiting if finishes else None,
        clear_of_closure=not (finishes and near_a_closure(phases["foundation"], months)),
        closures_passed=closures if finishes else None,
        off_hire_days=days_away if finishes else None,
        hire=hire,
        floating_hire=afloat,
        first_tow_day=first_tow,
        assembly_port_factor=port_factor(project, "turbine"),
        pace=pace(work.tow_out, months, phases["turbine"].worked, times["turbine"].waiting if finishes else None),
        phase_estimates=costs,
        duration_days=max(own_ends) if finishes else None,
        **{f"{phase}_days": times[phase].value for phase in PHASES},
    )


def _total(costs: Iterable[float | None]) -> float:
    return math.fsum(cost or 0 for cost in costs)


def calendar_rows(works: Installation) -> dict[int, dict[str, float]]:
    """Return each month with the progress of every phase in it."""
    columns = {
        f"{name}_{key}": getattr(phase, key)
        for name, phase in works.progress.items()
        for key in ("needs", "done", "worked")
    }
    rows = (dict(zip(columns, figures, strict=True)) for figures in zip(*columns.values(), strict=True))
    return {number: vars(month) | row for number, (month, row) in enumerate(zip(works.months, rows, strict=True), 1)}
