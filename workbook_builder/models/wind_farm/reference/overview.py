"""What Summary says of the farm."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ....modelling.arithmetic import nearest_whole
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CAMPAIGN_SCATTER
from ..inputs.fleet import PHASES
from .calendar import is_done
from .capital import Capital, Rates
from .cash import Calendar, supply_by_phase, year_and_month
from .installation import Installation
from .returns import Return
from .supply import Supply

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
Records = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Schedule:
    dates: Records
    gantt: Records
    main_vessels: Records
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
    project: WindFarmProject, works: Installation, calendar: Calendar, power: Mapping[str, int | None]
) -> Schedule:
    """`power` has the months of first and full power."""
    months = dict(power)
    for phase, label in PHASES.items():
        exists = works.finishes and getattr(works, f"{phase}_days") > 0
        months[f"{label} start"] = min(n for n, done in calendar.items() if done[phase] > 0) if exists else None
        months[f"{label} end"] = 1 + sum(not is_done(done[phase]) for done in calendar.values()) if exists else None
    dates = {event: {"month": month, "date": _date(project, month)} for event, month in months.items()}
    gantt = {
        phase: {
            "cost": works.phase_costs[phase]["value"],
            "first": dates[f"{label} start"]["date"],
            "last": dates[f"{label} end"]["date"],
            "start_day": works.phase_times[phase]["start_day"],
            "days": works.phase_times[phase]["value"],
        }
        for phase, label in PHASES.items()
    }
    days = works.duration_days
    short, long = (None if days is None else days + sign * days * CAMPAIGN_SCATTER for sign in (-1, 1))
    first, full = (_date(project, power[event]) for event in ("First power", "Full power"))
    return Schedule(dates, gantt, {phase: _main_vessel(works, phase) for phase in PHASES}, first, full, short, long)


def _main_vessel(works: Installation, phase: str) -> dict[str, Any]:
    count = works.fleet.jobs[phase].vessels
    name = works.fleet.chosen[phase]["name"] if count else "none"
    return {"vessel": name, "count": count, "waiting": works.phase_times[phase]["waiting"]}


def _date(project: WindFarmProject, month: int | None) -> str | None:
    if month is None:
        return None
    year, index = year_and_month(project, month)
    return f"{_MONTHS[index]} {year}"


def capex_parts(
    project: WindFarmProject, supply: Supply, works: Installation, rates: Rates, capital: Capital, energy_mwh: float
) -> Records:
    bought = supply_by_phase(supply)
    costs = {
        "Turbines": bought["turbine"],
        "Foundations and rock": bought["foundation"] + bought["scour"],
        "Array cables": bought["array"],
        "Export cables": bought["export"],
        "Substations": bought["substation"],
        "Installation": works.installation_cost,
        "Project costs": rates.project_cost,
        "Soft costs": capital.soft_cost,
        "Construction finance": capital.construction_finance_cost,
        "Capex": capital.capex,
    }
    bases = {
        "per_kw": supply.capacity_mw * 1000,
        "share": capital.capex,
        "per_mwh": energy_mwh / project.fixed_charge_rate,
    }
    return {
        part: {"cost": cost} | {key: cost / base if base and cost is not None else None for key, base in bases.items()}
        for part, cost in costs.items()
    }


def headline(
    project: WindFarmProject, supply: Supply, lcoe: float | None, full_power: str | None, returns: Return
) -> Headline:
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
