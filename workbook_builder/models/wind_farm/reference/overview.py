"""What Summary says of the farm."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import nearest_whole, ratio
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CAMPAIGN_SCATTER
from ..inputs.fleet import PHASES
from .calendar import is_done
from .capital import Capital
from .cash import Calendar, year_and_month
from .costs import Costs
from .installation import Installation
from .returns import Return
from .supply import Supply

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Event:
    month: int | None
    date: str | None


@dataclass(frozen=True, kw_only=True)
class GanttBar:
    cost: float | None
    first: str | None
    last: str | None
    start_day: float | None
    days: float | None


@dataclass(frozen=True)
class MainVessel:
    vessel: str
    count: int
    waiting: float | None


@dataclass(frozen=True)
class CapexPart:
    cost: float | None
    per_kw: float | None
    share: float | None
    per_mwh: float | None


@dataclass(frozen=True, kw_only=True)
class Schedule:
    dates: dict[str, Event]
    gantt: dict[str, GanttBar]
    main_vessels: dict[str, MainVessel]
    first_power: str | None
    full_power: str | None
    short_duration_days: float | None
    long_duration_days: float | None


@dataclass(frozen=True)
class Headline:
    farm: str
    verdict: str
    summary_return: float | str


def schedule(
    project: WindFarmProject, works: Installation, costs: Costs, calendar: Calendar, power: Mapping[str, int | None]
) -> Schedule:
    """Return the dates of the phases, and of first and full power, whose months `power` has.

    The shorter and the longer duration are off by the model's mean error over eight campaigns of built farms.
    """
    months = dict(power)
    for phase, label in PHASES.items():
        exists = works.finishes and getattr(works, f"{phase}_days") > 0
        months[f"{label} start"] = min(n for n, done in calendar.items() if done[phase] > 0) if exists else None
        months[f"{label} end"] = 1 + sum(not is_done(done[phase]) for done in calendar.values()) if exists else None
    dates = {event: Event(month, _date(project, month)) for event, month in months.items()}
    gantt = {
        phase: GanttBar(
            cost=costs.phase_costs[phase]["value"],
            first=dates[f"{label} start"].date,
            last=dates[f"{label} end"].date,
            start_day=works.phase_times[phase].start_day,
            days=works.phase_times[phase].value,
        )
        for phase, label in PHASES.items()
    }
    days = works.duration_days
    return Schedule(
        dates=dates,
        gantt=gantt,
        main_vessels={phase: _main_vessel(works, phase) for phase in PHASES},
        first_power=dates["First power"].date,
        full_power=dates["Full power"].date,
        short_duration_days=None if days is None else days - days * CAMPAIGN_SCATTER,
        long_duration_days=None if days is None else days + days * CAMPAIGN_SCATTER,
    )


def _main_vessel(works: Installation, phase: str) -> MainVessel:
    count = works.fleet.voyages[phase].vessels
    return MainVessel(works.fleet.chosen[phase].name if count else "none", count, works.phase_times[phase].waiting)


def _date(project: WindFarmProject, month: int | None) -> str | None:
    if month is None:
        return None
    year, index = year_and_month(project, month)
    return f"{_MONTHS[index]} {year}"


def capex_parts(
    project: WindFarmProject, supply: Supply, counted: Costs, capital: Capital, energy_mwh: float
) -> dict[str, CapexPart]:
    """Return each part of the capex: in all, for each kW, as a share, and as its part of the cost of a MWh."""
    costs = {
        "Turbines": counted.turbine_supply_cost,
        "Foundations and rock": counted.foundation_supply_cost + counted.scour_supply_cost,
        "Array cables": counted.array_supply_cost,
        "Export cables": counted.export_supply_cost,
        "Substations": counted.offshore_substation_supply_cost + counted.onshore_substation_supply_cost,
        "Installation": counted.installation_cost,
        "Project costs": counted.project_cost,
        "Extra costs": counted.own.extra_cost,
        "Soft costs": capital.soft_cost,
        "Construction finance": capital.construction_finance_cost,
        "Capex": capital.capex,
    }
    kw, charged_mwh = supply.capacity_mw * 1000, energy_mwh / project.fixed_charge_rate
    return {
        part: CapexPart(
            cost, per_kw=ratio(cost, kw), share=ratio(cost, capital.capex), per_mwh=ratio(cost, charged_mwh)
        )
        for part, cost in costs.items()
    }


def headline(
    project: WindFarmProject, supply: Supply, lcoe: float | None, full_power: str | None, returns: Return
) -> Headline:
    """Return the lines at the top of Summary."""
    count, base = project.turbines, project.foundation
    machines = f"1 turbine on a {base}" if count == 1 else f"{count} turbines on {base}s"
    farm = (
        f"{machines}, {nearest_whole(supply.capacity_mw)} MW, with {project.export.upper()} export, "
        f"in {project.currency} of {supply.year_of_costs}"
    )
    if full_power is None:
        verdict = "The farm is never finished. Checks says why"
    elif lcoe is None or lcoe >= 1e6:  # A spreadsheet may write a longer number with an exponent.
        verdict = f"Full power from {full_power}"
    else:
        verdict = f"Energy at {nearest_whole(lcoe)} {project.currency}/MWh, and full power from {full_power}"
    rate = returns.internal_rate_of_return
    return Headline(farm, verdict, f"n/a: {returns.irr_shortfall}" if rate is None else rate)
