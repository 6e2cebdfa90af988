"""Project and soft costs, construction finance and capex, as in ORBIT's ProjectManager."""

import math
from dataclasses import dataclass

from ..inputs import WindFarmProject
from ..inputs.economy_costs import SPENDING_YEARS


@dataclass(frozen=True)
class Spending:
    share: float
    interest: float


@dataclass(frozen=True, kw_only=True)
class Rates:
    """What is known even of a farm that is never finished."""

    lease_cost: float
    site_assessment_cost: float
    planning_cost: float
    project_cost: float
    spending: dict[int, Spending]
    finance_share: float
    supply_markup: float
    """On supply and project costs, for their insurance, commissioning and contingency."""
    works_markup: float


@dataclass(frozen=True, kw_only=True)
class Capital:
    insurance_cost: float | None = None
    commissioning_cost: float | None = None
    procurement_contingency_cost: float | None = None
    installation_contingency_cost: float | None = None
    decommissioning_cost: float | None = None
    soft_cost: float | None = None
    construction_finance_cost: float | None = None
    capex: float | None = None
    capex_per_kw: float | None = None


def interest_share(years_before: int, interest: float, tax_rate: float) -> float:
    """Return the interest after tax relief, as a share of money spent in the middle of a year of construction.

    `years_before` is 0 for the last year. The formula is that of ORBIT's ProjectManager.
    """
    return math.expm1((years_before + 0.5) * math.log1p(interest)) * (1 - tax_rate)


def rates(project: WindFarmProject, price_factor: float) -> Rates:
    """Return the project costs, which are lump sums, and the shares that ORBIT's ProjectManager adds to other costs."""
    prices = (project.lease_price, project.site_assessment_price, project.planning_price)
    lease, assessment, planning = (price * price_factor for price in prices)
    spending = {
        year: Spending(
            share=getattr(project, f"spending_year_{year}"),
            interest=interest_share(year, project.construction_interest, project.tax_rate),
        )
        for year in SPENDING_YEARS
    }
    on_everything = 1 + project.insurance_share + project.commissioning_share
    return Rates(
        lease_cost=lease,
        site_assessment_cost=assessment,
        planning_cost=planning,
        project_cost=sum(prices) * price_factor,
        spending=spending,
        finance_share=math.fsum(row.share * row.interest for row in spending.values()),
        supply_markup=on_everything + project.procurement_contingency,
        works_markup=on_everything + project.installation_contingency,
    )


def capital(project: WindFarmProject, known: Rates, supply_cost: float, installation_cost: float | None) -> Capital:
    """Return the soft costs, construction finance and capex, or no figures for a farm that is never finished.

    Each share has the base that it has in ORBIT's ProjectManager. Project costs bear no construction finance.
    """
    if installation_cost is None:
        return Capital()
    procured = supply_cost + known.project_cost
    soft = {
        "insurance_cost": project.insurance_share * (procured + installation_cost),
        "commissioning_cost": project.commissioning_share * (procured + installation_cost),
        "procurement_contingency_cost": project.procurement_contingency * procured,
        "installation_contingency_cost": project.installation_contingency * installation_cost,
        "decommissioning_cost": project.decommissioning_share * installation_cost,
    }
    soft_cost = math.fsum(soft.values())
    financed = supply_cost + installation_cost + soft_cost
    capex = financed * (1 + known.finance_share) + known.project_cost
    return Capital(
        **soft,
        soft_cost=soft_cost,
        construction_finance_cost=financed * known.finance_share,
        capex=capex,
        capex_per_kw=capex / (project.turbines * project.turbine_rating_mw * 1000),
    )
