"""The inputs of project and soft costs, and of the cash flow."""

from dataclasses import replace
from typing import Any

from ....modelling import Input
from ....project.schema import FRACTION, Setting
from .floating import FloatingInputs

LONGEST_LIFE_YEARS = 40
LONGEST_LEAD_MONTHS = 60
CASH_YEARS = 57
"""Calendar years that hold the longest lead, ten years of building, the longest life and decommissioning."""
SPENDING_YEARS = range(5)
IRR_RANGE = (-0.1, 1.0)
IRR_STEPS = 24
CAMPAIGN_SCATTER = 0.27
"""The mean absolute error of the model's vessel days, over eight campaigns of built farms."""
SCATTER_NOTES = ("Of eight built ones, one took over twice as long", "On fixed farms. No floating one has checked it")
"""For a fixed farm, and for a floating one."""

_ORBIT = "ORBIT 1.3.1, defaults of ProjectManager"


def _lump_sum(default: Setting, label: str, section: str = "") -> Any:
    return Input(
        default,
        label,
        "USD",
        low=0,
        high=1e10,
        basis="published",
        source=f"{_ORBIT}; the same for any size of farm",
        section=section,
    )


def _share(default: Setting, label: str, high: float = 1, section: str = "") -> Any:
    return Input(default, label, FRACTION, low=0, high=high, basis="published", source=_ORBIT, section=section)


def _lead(default: Setting, label: str) -> Any:
    return Input(
        default,
        label,
        "months",
        low=0,
        high=LONGEST_LEAD_MONTHS,
        basis="assumed",
        source="No source: take it from the contracts",
    )


class CostInputs(FloatingInputs):
    energy_price: float = Input(
        83.3,
        "Price of energy",
        "¤/MWh",
        low=0,
        high=100_000,
        basis="published",
        source="WAVES base_2022, in USD of 2022",
        section="Cost of energy",
    )
    lifetime_years: int = Input(
        25, "Lifetime of the farm", "years", low=1, high=LONGEST_LIFE_YEARS, basis="published", source="WAVES base_2022"
    )
    fixed_charge_rate: float = Input(
        0.0634,
        "Fixed charge rate, real",
        FRACTION,
        low=0.01,
        high=0.5,
        basis="published",
        source="WAVES, draft branch cower-2025",
    )
    discount_rate: float = Input(
        0.0401,
        "Discount rate, real",
        FRACTION,
        low=0,
        high=0.3,
        basis="published",
        source="NREL's Cost of Wind Energy Review 2024, second-hand",
    )
    project_lead_months: int = _lead(24, "Time by which project costs are paid before the start")
    supply_lead_months: int = _lead(12, "Time by which supply is paid before its installation")

    lease_price: float = _lump_sum(105_000_000, "Price of the site's lease", "Project and soft costs")
    site_assessment_price: float = _lump_sum(200_000_000, "Price of the site assessment")
    planning_price: float = _lump_sum(50_000_000, "Price of the construction and installation plans")
    insurance_share: float = _share(0.0207, "Share for construction insurance")
    commissioning_share: float = _share(0.0115, "Share for commissioning")
    procurement_contingency: float = _share(0.0575, "Contingency on supply and project costs")
    installation_contingency: float = _share(0.345, "Contingency on installation")
    decommissioning_share: float = _share(0.2, "Decommissioning, as a share of installation", 2)

    construction_interest: float = _share(0.065, "Interest rate during construction", 0.5, "Construction finance")
    tax_rate: float = replace(
        _share(0.26, "Tax rate on profit, and for relief on interest"),
    )
    spending_year_0: float = _share(0.25, "Share spent in the last year of construction")
    spending_year_1: float = _share(0.25, "Share spent 1 year before the last of construction")
    spending_year_2: float = _share(0.3, "Share spent 2 years before the last of construction")
    spending_year_3: float = _share(0.1, "Share spent 3 years before the last of construction")
    spending_year_4: float = _share(0.1, "Share spent 4 years before the last of construction")
