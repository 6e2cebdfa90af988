"""Soft costs, construction finance and capex, as in ORBIT's ProjectManager."""

import math
from dataclasses import dataclass

from ..inputs import WindFarmProject
from ..inputs.economy_costs import SPENDING_YEARS
from ..inputs.own_costs import INSTALL_LINES, PROJECT_COSTS
from .costs import Costs


@dataclass(frozen=True)
class Spending:
    share: float
    interest: float


@dataclass(frozen=True, kw_only=True)
class Rates:
    """What is known even of a farm that is never finished."""

    spending: dict[int, Spending]
    finance_share: float
    cover_markup: float
    """For insurance and commissioning."""
    supply_markup: float
    works_markup: float


@dataclass(frozen=True, kw_only=True)
class Capital:
    insurance_cost: float | None = None
    commissioning_cost: float | None = None
    procurement_contingency_cost: float | None = None
    installation_contingency_cost: float | None = None
    soft_cost: float | None = None
    construction_finance_cost: float | None = None
    capex: float | None = None
    capex_per_kw: float | None = None
    investment: float | None = None


def interest_share(years_before: int, interest: float, tax_rate: float) -> float:
    """Return the interest after tax relief, as a share of money spent in the middle of a year of construction.

    `years_before` is 0 for the last year. The formula is that of ORBIT's ProjectManager.
    """
    return math.expm1((years_before + 0.5) * math.log1p(interest)) * (1 - tax_rate)


def rates(project: WindFarmProject) -> Rates:
    """Return the shares that ORBIT's ProjectManager adds to the costs."""
    spending = {
        year: Spending(
            share=getattr(project, f"spending_year_{year}"),
            interest=interest_share(year, project.construction_interest, project.tax_rate),
        )
        for year in SPENDING_YEARS
    }
    on_everything = 1 + project.insurance_share + project.commissioning_share
    return Rates(
        spending=spending,
        finance_share=math.fsum(row.share * row.interest for row in spending.values()),
        cover_markup=on_everything,
        supply_markup=on_everything + project.procurement_contingency,
        works_markup=on_everything + project.installation_contingency,
    )


def capital(project: WindFarmProject, known: Rates, costs: Costs) -> Capital:
    """Return the soft costs, construction finance and capex, or no figures for a farm that is never finished.

    Each share has the base that it has in ORBIT's ProjectManager. Project costs bear no construction finance. A team's
    extra costs bear it, but no other share.
    """
    if costs.installation_cost is None or costs.decommissioning_cost is None:
        return Capital()
    insured, lines = costs.supply_cost + costs.project_cost + costs.installation_cost, costs.own.model_lines
    soft = {
        "insurance_cost": project.insurance_share * insured,
        "commissioning_cost": project.commissioning_share * insured,
        "procurement_contingency_cost": costs.supply_reserve + (lines[PROJECT_COSTS].reserve or 0),
        "installation_contingency_cost": math.fsum(lines[word].reserve or 0 for word in INSTALL_LINES),
    }
    soft_cost = math.fsum(soft.values()) + costs.decommissioning_cost
    financed = costs.supply_cost + costs.installation_cost + costs.own.extra_cost + soft_cost
    capex = financed * (1 + known.finance_share) + costs.project_cost
    return Capital(
        **soft,
        soft_cost=soft_cost,
        construction_finance_cost=financed * known.finance_share,
        capex=capex,
        capex_per_kw=capex / (project.turbines * project.turbine_rating_mw * 1000),
        investment=math.fsum((insured, costs.own.extra_cost, *soft.values())),
    )
