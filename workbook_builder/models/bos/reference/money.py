"""Engineering, development and the soft costs (eq. 120 to 125, and those that only NREL's program has)."""

from dataclasses import dataclass

from ..inputs import BosProject
from ..inputs.database import SPENDING_YEARS
from .times import Times


@dataclass(frozen=True)
class Spending:
    share: float
    factor: float


@dataclass(frozen=True, kw_only=True)
class Money:
    spending: dict[int, Spending]
    engineering_total: float
    development_total: float
    capex_total: float
    turbine_cost: float
    commissioning_total: float
    removal_share: float
    decommissioning_total: float
    insured_cost: float
    insurance_total: float
    contingency_total: float
    finance_factor: float
    finance_total: float


def spending(project: BosProject, year: int) -> Spending:
    share = getattr(project, f"spending_year_{year}")
    # The program has the year's share where its number belongs.
    years = 0.5 + (share if project.nrel_compatible else year)
    return Spending(share, 1 + ((1 + project.construction_interest) ** years - 1) * (1 - project.tax_rate))


def removal_share(project: BosProject, time: Times) -> float:
    """Return the cost of removal, as a share of that of installation (eq. 124)."""
    below, cables = time.substructure_times, time.array_time + time.export_time
    turbines, substation = time.turbine_times.turbine_time, time.substation_time
    if project.substructure in ("monopile", "jacket"):
        return (0.9 * below.substructure_time + 0.7 * turbines + 0.2 * cables + 0.8 * substation) / time.total_time
    return (0.2 * below.mooring_time + 0.6 * turbines + 0.1 * cables + 0.4 * substation) / time.total_time


def money(project: BosProject, hard_costs: float, installation: float, time: Times) -> Money:
    p, plant_mw = project, project.turbines * project.turbine_rating_mw
    engineering = hard_costs * p.engineering_share
    development = sum(item.amount for item in p.development.values()) + plant_mw * p.met_tower_price
    capex, turbines = hard_costs + engineering + development, 1000 * plant_mw * p.turbine_price_per_kw
    commissioning, share = (capex + turbines) * p.commissioning_share, removal_share(p, time)
    discount = (1 + p.decommissioning_discount_rate) ** -p.lifetime_years
    decommissioning = (share * installation - p.scrap_value) * discount
    # The program counts one kilowatt for each turbine.
    insured = capex + (p.turbines * p.turbine_price_per_kw if p.nrel_compatible else turbines)
    insurance = insured * p.insurance_share
    contingency = (insured - installation) * p.procurement_contingency + installation * p.installation_contingency
    years = {year: spending(p, year) for year in SPENDING_YEARS}
    factor = sum(year.share * year.factor for year in years.values())
    financed = insured + insurance + contingency + commissioning + decommissioning
    finance = financed * sum(year.share * (year.factor - 1) for year in years.values())
    return Money(
        spending=years,
        engineering_total=engineering,
        development_total=development,
        capex_total=capex,
        turbine_cost=turbines,
        commissioning_total=commissioning,
        removal_share=share,
        decommissioning_total=decommissioning,
        insured_cost=insured,
        insurance_total=insurance,
        contingency_total=contingency,
        finance_factor=factor,
        finance_total=finance,
    )
