"""The whole reference: both strategies side by side, and the figures of the chosen one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import ratio, ratio_to_estimate, sort_key
from ....modelling.drift import Drift, drift
from ..inputs import LifecycleProject
from ..inputs.database import PREFIXES, STRATEGIES
from .cash import Flow, Year, cash_flow, present_costs, timeline
from .energy import HOURS_PER_YEAR, Wind, curve_fits_its_rating, power_curve, wind
from .maintenance import Maintenance, maintenance, simulating
from .settings import settings
from .works import Works, works

Figures = dict[str, dict[str, float | None]]
"""By row, and then by the strategy's prefix."""
_PAID = ("technology", "installation", "decommissioning", "spares", "vessels", "crew")


@dataclass(frozen=True, kw_only=True)
class Headline:
    lcoe: float | None
    lcoe_corrective: float | None
    lcoe_condition_based: float | None
    best_strategy: str | None
    annual_energy_gwh: float | None
    annual_opex: float | None
    availability: float | None
    net_present_value: float | None
    methods_used: str
    farm: str
    verdict: str


@dataclass(frozen=True)
class Verdicts:
    energy_typed: bool
    energy_produced: bool
    net_within_gross: bool
    curve_rises: bool
    curve_rated: bool
    simulation_current: bool
    # It compares two routes through the formulas. Here there is one.
    cash_adds_up: bool = True


@dataclass(frozen=True, kw_only=True)
class Plausibility:
    best_capacity_factor: float
    rating_over_priced: float
    corrective_known_ratio: float | None
    condition_known_ratio: float | None
    mean_spares_cost: float
    mean_vessels_cost: float
    mean_crew_cost: float


@dataclass(frozen=True, kw_only=True)
class Workings:
    works: Works
    wind: Wind
    maintenance: Maintenance
    simulation_in_use: bool
    drift: dict[str, Drift]
    stale_settings: int
    timeline: dict[int, Year]
    corrective_flow: dict[int, Flow]
    condition_flow: dict[int, Flow]
    gross_energy_gwh: float
    present: Figures
    breakdown: Figures
    outcomes: Figures
    losses: Figures
    payback: Figures
    present_outgoings: float
    headline: Headline
    verdicts: Verdicts
    plausibility: Plausibility


def calculate(project: LifecycleProject) -> Workings:
    built, site, upkeep = works(project), wind(project), maintenance(project)
    changes = drift(settings(project), project.simulated_settings)
    years = timeline(project, built, site.wind_energy_gwh)
    gross = sum(year.gross_gwh for year in years.values()) / project.lifetime_years
    flows = {name: cash_flow(project, years, name, strategy) for name, strategy in upkeep.strategies.items()}
    present, breakdown, outcomes, losses, payback = (Figures() for _ in range(5))
    for name, prefix in PREFIXES.items():
        strategy, flow = upkeep.strategies[name], flows[name]
        costs = present_costs(project, built, years, strategy, flow)
        costs["total"] = sum(costs.values())
        mwh = 1000 * sum(years[number].factor * year.energy_gwh for number, year in flow.items())
        energy = sum(year.energy_gwh for year in flow.values()) / project.lifetime_years
        lost_revenue = sum(year.lost_revenue for year in flow.values()) / project.lifetime_years
        _put(present, prefix, costs | {"energy": mwh})
        _put(breakdown, prefix, {part: ratio(cost, mwh) for part, cost in costs.items()})
        yearly = {
            "lcoe": breakdown["total"][prefix],
            "energy": energy,
            "availability": 1 - strategy.downtime,
            "repairs": strategy.repairs,
            "opex": strategy.cost + (lost_revenue if project.count_lost_revenue else 0),
            "lost_revenue": lost_revenue,
            "value": flow[project.lifetime_years].cumulative,
        }
        _put(outcomes, prefix, yearly)
        _put(losses, prefix, _lost_by_component(upkeep, prefix, gross * strategy.lost_share))
        _put(payback, prefix, {str(number): year.cumulative for number, year in flow.items()})
    _put(payback, "until_year", {str(number): min(number, project.lifetime_years) for number in years})
    outgoings = sum(row["corrective"] or 0 for part, row in present.items() if part in _PAID)
    stale = sum(row.changed for row in changes.values()) if simulating(project) else 0
    verdicts = Verdicts(
        energy_typed=project.energy_method == "wind" or all(y.gross_gwh for y in years.values() if y.running),
        energy_produced=all(present["energy"].values()),
        net_within_gross=all(f.energy_gwh <= years[n].gross_gwh for flow in flows.values() for n, f in flow.items()),
        curve_rises=not any(part.dip for part in site.bins.values()),
        curve_rated=project.energy_method == "typed" or curve_fits_its_rating(project),
        simulation_current=not stale,
    )
    return Workings(
        works=built,
        wind=site,
        maintenance=upkeep,
        simulation_in_use=simulating(project),
        drift=changes,
        stale_settings=stale,
        timeline=years,
        corrective_flow=flows[STRATEGIES[0]],
        condition_flow=flows[STRATEGIES[1]],
        gross_energy_gwh=gross,
        present=present,
        breakdown=breakdown,
        outcomes=outcomes,
        losses=losses,
        payback=payback,
        present_outgoings=outgoings,
        headline=_headline(project, outcomes),
        verdicts=verdicts,
        plausibility=_plausibility(project, years, upkeep),
    )


def obstacles(project: LifecycleProject) -> Iterator[str]:
    lifetime = map(str, range(1, project.lifetime_years + 1))
    if project.energy_method == "typed" and (missing := [y for y in lifetime if not project.years[y].gross_gwh]):
        yield f"energy_method is typed, but year {missing[0]} has no energy. Set years.{missing[0]}.gross_gwh."
    elif project.energy_method == "wind" and not curve_fits_its_rating(project):
        yield (
            f"the power curve peaks at {max(power_curve(project)):,.0f} kW, but curve_rating_mw is "
            f"{project.curve_rating_mw:g}. Set it to the rating of the turbine that the curve is for."
        )
    elif not calculate(project).verdicts.energy_produced:
        yield "the farm produces no energy. Check the power curve, and the failures and their downtime."


def _plausibility(project: LifecycleProject, years: Mapping[int, Year], upkeep: Maintenance) -> Plausibility:
    full_load_gwh = project.turbines * project.turbine_rating_mw * HOURS_PER_YEAR / 1000
    corrective, condition = (
        ratio_to_estimate(
            upkeep.strategies[name].cost,
            sum(row.spares + row.vessels + row.crew for row in getattr(upkeep, prefix).values()),
        )
        for name, prefix in PREFIXES.items()
    )
    both = [*upkeep.corrective.values(), *upkeep.condition.values()]
    best_gwh = max(year.gross_gwh for year in years.values())
    return Plausibility(
        best_capacity_factor=best_gwh / full_load_gwh,
        rating_over_priced=project.turbine_rating_mw / project.priced_rating_mw,
        corrective_known_ratio=corrective,
        condition_known_ratio=condition,
        mean_spares_cost=sum(row.spares for row in both) / 2,
        mean_vessels_cost=sum(row.vessels for row in both) / 2,
        mean_crew_cost=sum(row.crew for row in both) / 2,
    )


def _put(figures: Figures, prefix: str, column: Mapping[str, float | None]) -> None:
    for row, value in column.items():
        figures.setdefault(row, {})[prefix] = value


def _lost_by_component(upkeep: Maintenance, prefix: str, lost_gwh: float) -> dict[str, float]:
    """Return the lost energy of each component, in proportion to its repairs and their expected downtime."""
    weights = {name: row.repairs * row.downtime_hours for name, row in getattr(upkeep, prefix).items()}
    whole = sum(weights.values())
    return {name: lost_gwh * weight / whole if whole else 0 for name, weight in weights.items()}


def _headline(project: LifecycleProject, outcomes: Figures) -> Headline:
    chosen = {row: figures[PREFIXES[project.strategy]] for row, figures in outcomes.items()}
    first, second = outcomes["lcoe"].values()
    best, verdict = None, "The farm produces no energy. Checks says why"
    if first is not None and second is not None:
        best = STRATEGIES[1] if sort_key(second, 2) < sort_key(first, 1) else STRATEGIES[0]
        verdict = f"The cheaper energy comes with {best} maintenance"
    energy = "from the wind" if project.energy_method == "wind" else "as typed"
    upkeep = "as simulated" if simulating(project) else "from expected values"
    methods = f"energy {energy}; maintenance {upkeep}"
    turbines = "1 turbine" if project.turbines == 1 else f"{project.turbines} turbines"
    years = "1 year" if project.lifetime_years == 1 else f"{project.lifetime_years} years"
    return Headline(
        lcoe=chosen["lcoe"],
        lcoe_corrective=first,
        lcoe_condition_based=second,
        best_strategy=best,
        annual_energy_gwh=chosen["energy"],
        annual_opex=chosen["opex"],
        availability=chosen["availability"],
        net_present_value=chosen["value"],
        methods_used=methods,
        farm=f"{turbines} for {years}; {methods}",
        verdict=verdict,
    )
