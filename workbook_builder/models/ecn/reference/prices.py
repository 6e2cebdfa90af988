"""Price escalation (Herman 2002, §9.2)."""

from ..inputs import EcnProject


def price_factor(project: EcnProject) -> float:
    """Return what one unit of money of the price year has become in the cost year."""
    return float((1 + project.escalation_rate) ** (year_of_costs(project) - project.price_year))


def year_of_costs(project: EcnProject) -> int:
    return project.cost_year or project.price_year
