"""What Summary says of the farm."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import Difference, nearest_whole, ratio
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CAMPAIGN_SCATTER, SCATTER_NOTES
from ..inputs.finance import BID_NOTE
from ..inputs.fleet import BARS, FLOATING_JOBS, FLOATING_PHASES, MAIN_FLOATING_JOBS, PHASES
from .capital import Capital
from .cash import year_and_month
from .commissioning import date_after
from .costs import Costs
from .financing import Figures
from .installation import Installation
from .returns import Return
from .scope import floats
from .supply import Supply

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Event:
    month: int | None
    date: str | None


@dataclass(frozen=True, kw_only=True)
class GanttBar:
    cost: float | None
    first: int | None
    last: int | None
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
    gantt_bars: dict[str, dict[str, float]]
    main_vessels: dict[str, MainVessel]
    first_power: str | None
    full_power: str | None
    short_duration_days: float | None
    long_duration_days: float | None
    late_completion: int | None


@dataclass(frozen=True)
class Headline:
    farm: str
    verdict: str
    no_result: str
    summary_return: float | str
    headline_price: str | None
    bid_note: str
    cover_note: str
    return_note: str
    weather_note: str
    scatter_note: str
    foundation_phase_name: str
    scour_phase_name: str
    turbine_phase_name: str
    foundation_part_name: str


def phase_names(project: WindFarmProject) -> dict[str, str]:
    """Return what each phase is called in this kind of farm."""
    return PHASES | FLOATING_PHASES if floats(project) else PHASES


def schedule(project: WindFarmProject, works: Installation, costs: Costs, power: Mapping[str, int | None]) -> Schedule:
    """Return the dates of the phases, and of first and full power, whose months `power` has.

    The shorter and the longer duration are off by the model's mean error over eight campaigns of built farms.
    """
    dates = {event: Event(month, _date(project, month)) for event, month in power.items()}
    spans, gantt = _spans(works), {}
    for bar in BARS:
        start, end = spans[bar] if works.finishes else (None, None)
        gantt[bar] = GanttBar(
            cost=costs.phase_costs[bar]["value"] if bar in PHASES else None,
            first=date_after(project, start),
            last=date_after(project, end),
            start_day=start,
            days=None if start is None or end is None else Difference(end - start, end),
        )
    bars = {
        end: {bar: works.start_date + (span[index] or 0 if works.finishes else 0) for bar, span in spans.items()}
        for index, end in enumerate(("From", "To"))
    }
    days = works.duration_days
    miss = None if days is None else days * CAMPAIGN_SCATTER
    return Schedule(
        dates=dates,
        gantt=gantt,
        gantt_bars=bars,
        main_vessels={phase: _main_vessel(works, phase) for phase in PHASES},
        first_power=dates["First power"].date,
        full_power=dates["Full power"].date,
        short_duration_days=None if days is None else days - days * CAMPAIGN_SCATTER,
        long_duration_days=None if days is None else days + days * CAMPAIGN_SCATTER,
        late_completion=None if miss is None else date_after(project, (works.completion_days or 0) + miss),
    )


def _spans(works: Installation) -> dict[str, tuple[float | None, float | None]]:
    """Return the days after which each bar of the Gantt chart starts and ends."""
    running = works.commissioned
    return {
        **{phase: (time.start_day, time.end_day) for phase, time in works.phase_times.items()},
        "grid": (running.grid_built_day, running.grid_live_day),
        "teams": (running.commissioning_start_day, running.last_turbine_day),
    }


def _main_vessel(works: Installation, phase: str) -> MainVessel:
    name, count = works.fleet.chosen[phase].name, works.fleet.voyages[phase].vessels
    if not count and phase in MAIN_FLOATING_JOBS:
        job = MAIN_FLOATING_JOBS[phase]
        name, count = FLOATING_JOBS[job].vessel, works.fleet.floating_fleet[job].vessels
    return MainVessel(name if count else "none", count, works.phase_times[phase].waiting)


def _date(project: WindFarmProject, month: int | None) -> str | None:
    if month is None:
        return None
    year, index = year_and_month(project, month)
    return f"{_MONTHS[index]} {year}"


def capex_parts(
    project: WindFarmProject,
    supply: Supply,
    counted: Costs,
    capital: Capital,
    annual_opex: float | None,
    energy_mwh: float,
) -> dict[str, CapexPart]:
    """Return each part of the capex, and operation: in all, for each kW, as a share, and in the cost of a MWh."""
    costs = {
        "Turbines": counted.turbine_supply_cost,
        "Foundations and rock": counted.foundation_supply_cost + counted.scour_supply_cost,
        "Moorings": counted.mooring_supply_cost,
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
    parts = {
        part: CapexPart(
            cost, per_kw=ratio(cost, kw), share=ratio(cost, capital.capex), per_mwh=ratio(cost, charged_mwh)
        )
        for part, cost in costs.items()
    }
    operation = CapexPart(
        annual_opex, per_kw=ratio(annual_opex, kw), share=None, per_mwh=ratio(annual_opex, energy_mwh)
    )
    return parts | {"Operation, for a year": operation}


def headline(
    project: WindFarmProject,
    supply: Supply,
    returns: Return,
    finance: Figures,
    *,
    lcoe: float | None,
    full_power: str | None,
    weather_year: int | None,
) -> Headline:
    """Return the texts of Summary. `weather_year` is None for the mean weather."""
    count, base = project.turbines, project.foundation
    machines = f"1 turbine on a {base}" if count == 1 else f"{count} turbines on {base}s"
    farm = (
        f"{machines}, {nearest_whole(supply.capacity_mw)} MW, with {project.export.upper()} export, "
        f"in {project.currency} of {supply.year_of_costs}"
    )
    prices = (("A bid of", finance["bid_price"]), ("Energy at", lcoe))
    # A spreadsheet may write a longer number with an exponent.
    price = next((f"{words} {nearest_whole(p)}" for words, p in prices if p is not None and p < 1e6), None)
    if not supply.buildable:
        verdict = "The design does not suit the depth. Checks says why"
    elif full_power is None:
        verdict = "The farm is never finished. Checks says why"
    elif price:
        verdict = f"{price} {project.currency}/MWh, and full power from {full_power}"
    else:
        verdict = f"Full power from {full_power}"
    rate, names = returns.internal_rate_of_return, phase_names(project)
    return Headline(
        farm=farm,
        verdict=verdict,
        no_result=verdict if full_power is None else "",
        summary_return=f"n/a: {returns.irr_shortfall}" if rate is None else rate,
        headline_price=price,
        bid_note=finance["bid_gap"] or BID_NOTE,
        cover_note=finance["cover_gap"] or "",
        return_note=finance["return_gap"] or "",
        weather_note=f"In the weather of {weather_year}" if weather_year else "In mean weather",
        scatter_note=SCATTER_NOTES[1] if floats(project) else SCATTER_NOTES[0],
        foundation_phase_name=names["foundation"],
        scour_phase_name=names["scour"],
        turbine_phase_name=names["turbine"],
        foundation_part_name="Hulls" if floats(project) else "Foundations and rock",
    )
