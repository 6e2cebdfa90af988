"""Repairs, their cost and their downtime, as expected values or as simulated (Almasi 2014, §3.3)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..inputs import LifecycleProject
from ..inputs.database import COEFFICIENT_UNIT, PREFIXES, STRATEGIES, Component
from .energy import HOURS_PER_YEAR, wind_moment
from .works import round_trip_hours


@dataclass(frozen=True, kw_only=True)
class Visit:
    """One repair of a class."""

    travel_hours: float
    repair_hours: float
    lead_hours: float
    """From the order to the start of the repair, in calm weather."""
    waiting_hours: float
    vessels: float
    crew: float


@dataclass(frozen=True)
class Wear:
    growth: float
    threshold_hours: float | None = None
    warning_hours: float | None = None
    early_stop_hours: float = 0


@dataclass(frozen=True, kw_only=True)
class Upkeep:
    """One component under one strategy. Repairs are per turbine and year, and costs per farm and year."""

    expected: float
    downtime_hours: float
    stopped: float
    repairs: float
    spares: float
    vessels: float
    crew: float


@dataclass(frozen=True, kw_only=True)
class Strategy:
    repairs: float
    expected_downtime: float
    downtime: float
    lost_share: float
    spares: float
    vessels: float
    crew: float
    cost: float


@dataclass(frozen=True, kw_only=True)
class Maintenance:
    visits: dict[str, Visit]
    parts: dict[str, dict[str, float | str]]
    load_per_hour: float
    threshold_span: float
    warning_span: float
    wear: dict[str, Wear]
    corrective: dict[str, Upkeep]
    condition: dict[str, Upkeep]
    strategies: dict[str, Strategy]


def simulating(project: LifecycleProject) -> bool:
    return project.use_simulation and bool(project.simulated_losses)


def visit(project: LifecycleProject, name: str) -> Visit:
    """Return the hours and the cost of one repair of a class.

    Vessel and crew are paid for travel and repair only (§3.3.4). The turbine does not wait for the way back.
    """
    repair = project.repairs[name]
    travel = round_trip_hours(project, repair.speed_kmh)
    paid = repair.repair_hours + travel
    return Visit(
        travel_hours=travel,
        repair_hours=repair.repair_hours,
        lead_hours=travel / 2 + repair.logistics_hours,
        waiting_hours=repair.waiting_hours,
        vessels=repair.day_rate * paid / 24,
        crew=project.labour_rate * repair.technicians * paid,
    )


def damage_span(project: LifecycleProject, start: float, end: float) -> float:
    """Return the integral of D^(-m/2) from one damage to another. Eq. 3.9 and 3.10 add to it at a rate free of D."""
    power = 1 - project.damage_exponent / 2
    return (math.pow(end, power) - math.pow(start, power)) / power if power else math.log(end / start)


def load_per_wind(project: LifecycleProject) -> float:
    """Return the hourly growth of `damage_span`, per unit of damage coefficient and of wind speed to the power m."""
    stress = project.geometry_factor * math.sqrt(math.pi)
    return COEFFICIENT_UNIT * project.cycles_per_hour * math.pow(stress, project.damage_exponent)


def maintenance(project: LifecycleProject) -> Maintenance:
    visits = {name: visit(project, name) for name in project.repairs}
    load = load_per_wind(project) * wind_moment(project, project.damage_exponent)
    spans = (
        damage_span(project, project.initial_damage, project.damage_threshold),
        damage_span(project, project.damage_threshold, 1),
    )
    parts: dict[str, dict[str, float | str]] = {}
    wear, upkeep = {}, {strategy: dict[str, Upkeep]() for strategy in STRATEGIES}
    for name, component in project.components.items():
        call = visits[component.repair]
        parts[name] = vars(component) | vars(call)
        wear[name] = _wear(project, component, call, load, spans)
        whole_delay = call.lead_hours + call.waiting_hours + call.repair_hours
        expectations = (
            (component.failures_per_year, whole_delay),
            (_renewals(project, wear[name], whole_delay), wear[name].early_stop_hours + call.repair_hours),
        )
        for strategy, (rate, downtime) in zip(STRATEGIES, expectations, strict=True):
            repairs = getattr(project.simulated_repairs[name], PREFIXES[strategy]) if simulating(project) else rate
            spares, vessels, crew = (
                repairs * project.turbines * each for each in (component.spare_price, call.vessels, call.crew)
            )
            upkeep[strategy][name] = Upkeep(
                expected=rate,
                downtime_hours=downtime,
                stopped=rate * downtime / HOURS_PER_YEAR,
                repairs=repairs,
                spares=spares,
                vessels=vessels,
                crew=crew,
            )
    strategies = {strategy: _strategy(project, strategy, rows) for strategy, rows in upkeep.items()}
    return Maintenance(
        visits=visits,
        parts=parts,
        load_per_hour=load,
        threshold_span=spans[0],
        warning_span=spans[1],
        wear=wear,
        corrective=upkeep[STRATEGIES[0]],
        condition=upkeep[STRATEGIES[1]],
        strategies=strategies,
    )


def _wear(
    project: LifecycleProject, component: Component, call: Visit, load: float, spans: tuple[float, float]
) -> Wear:
    # Life goes with 1/C, whose mean for a lognormal C is (1 + V²) / mean.
    growth = load * component.damage_coefficient / (1 + project.damage_spread**2)
    if not growth:
        return Wear(growth)
    threshold, warning = (span / growth for span in spans)
    # A part that fails before the vessel comes stops its turbine early. The wait is taken as exponential.
    spare = warning - call.lead_hours
    if spare <= 0:
        return Wear(growth, threshold, warning, call.waiting_hours - spare)
    early_stop = call.waiting_hours * math.exp(-spare / call.waiting_hours) if call.waiting_hours else 0
    return Wear(growth, threshold, warning, early_stop)


def _renewals(project: LifecycleProject, wear: Wear, delay_hours: float) -> float:
    """Return a part's renewals in a year. Parts start new, and on average half a cycle is unfinished at the end."""
    if wear.threshold_hours is None:
        return 0
    cycles = project.lifetime_years * HOURS_PER_YEAR / (wear.threshold_hours + delay_hours)
    return max(cycles - 0.5, 0) / project.lifetime_years


def _strategy(project: LifecycleProject, strategy: str, rows: Mapping[str, Upkeep]) -> Strategy:
    def total(field: str) -> float:
        known = getattr(project.known_costs[strategy], field, None)
        return float(sum(getattr(row, field) for row in rows.values()) if known is None else known)

    # Stops that overlap count once: a turbine runs while none of its independent stops is under way.
    downtime = lost = expected = 1 - math.exp(-total("stopped"))
    if simulating(project):
        downtime, lost = project.simulated_losses[strategy].downtime, project.simulated_losses[strategy].lost_energy
    spares, vessels, crew = total("spares"), total("vessels"), total("crew")
    repairs = project.turbines * total("repairs")
    return Strategy(
        repairs=repairs,
        expected_downtime=expected,
        downtime=downtime,
        lost_share=lost,
        spares=spares,
        vessels=vessels,
        crew=crew,
        cost=spares + vessels + crew,
    )
