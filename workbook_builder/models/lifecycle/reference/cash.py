"""The cash flow year by year, and the levelised cost of energy (Almasi 2014, eq. 2.1)."""

from dataclasses import dataclass

from ....modelling.arithmetic import Difference
from ..inputs import LifecycleProject
from ..inputs.database import LONGEST_LIFE_YEARS, PREFIXES
from .maintenance import Strategy
from .works import Works


@dataclass(frozen=True, kw_only=True)
class Year:
    running: int
    factor: float
    gross_gwh: float
    investment: float
    decommissioning: float


@dataclass(frozen=True, kw_only=True)
class Flow:
    energy_gwh: float
    lost_revenue: float
    revenue: float
    maintenance: float
    cash: float
    present: float
    cumulative: float


def timeline(project: LifecycleProject, works: Works, wind_energy_gwh: float) -> dict[int, Year]:
    """Return what each year holds under either strategy. Year 0 is the construction."""
    years, removal = {}, project.lifetime_years if project.discount_decommissioning else 0
    for year in range(LONGEST_LIFE_YEARS + 1):
        running, gross = 0 < year <= project.lifetime_years, 0.0
        if running:
            gross = wind_energy_gwh if project.energy_method == "wind" else project.years[str(year)].gross_gwh or 0
        years[year] = Year(
            running=int(running),
            factor=(1 + project.discount_rate) ** -year,
            gross_gwh=gross,
            investment=works.technology_cost + works.installation_cost if year == 0 else 0,
            decommissioning=works.decommissioning_cost if year == removal else 0,
        )
    return years


def cash_flow(project: LifecycleProject, years: dict[int, Year], name: str, strategy: Strategy) -> dict[int, Flow]:
    flows, cumulative, turnover, price_per_gwh = {}, 0.0, 0.0, 1000 * project.energy_price
    for number, year in years.items():
        typed = None
        if year.running and project.energy_method == "typed":
            typed = getattr(project.years[str(number)], f"{PREFIXES[name]}_gwh")
        energy = typed or year.gross_gwh * (1 - strategy.lost_share)
        lost = year.gross_gwh - typed if typed else year.gross_gwh * strategy.lost_share
        upkeep = strategy.cost if year.running else 0
        cash = energy * price_per_gwh - (year.investment + year.decommissioning + upkeep)
        turnover += abs(cash * year.factor)
        cumulative = Difference(cumulative + cash * year.factor, turnover / 100)
        flows[number] = Flow(
            energy_gwh=energy,
            lost_revenue=lost * price_per_gwh,
            revenue=energy * price_per_gwh,
            maintenance=upkeep,
            cash=cash,
            present=cash * year.factor,
            cumulative=cumulative,
        )
    return flows


def present_costs(
    project: LifecycleProject, works: Works, years: dict[int, Year], strategy: Strategy, flows: dict[int, Flow]
) -> dict[str, float]:
    """Return the present value of each cost: the numerator of eq. 2.1, part by part."""
    annuity = sum(year.factor for year in years.values() if year.running)
    lost_revenue = sum(years[number].factor * flow.lost_revenue for number, flow in flows.items())
    return {
        "technology": works.technology_cost,
        "installation": works.installation_cost,
        "decommissioning": sum(year.factor * year.decommissioning for year in years.values()),
        "spares": annuity * strategy.spares,
        "vessels": annuity * strategy.vessels,
        "crew": annuity * strategy.crew,
        "lost_revenue": lost_revenue if project.count_lost_revenue else 0,
    }
