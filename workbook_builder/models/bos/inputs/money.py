"""The inputs of engineering, development and soft costs."""

from dataclasses import replace

from ....project.schema import FRACTION
from .entries import nrel
from .installation import InstallationInputs


class MoneyInputs(InstallationInputs):
    engineering_share: float = nrel(
        0.04, "Share for engineering and management", FRACTION, 0, 1, "estEnMFac", section="Engineering and soft costs"
    )
    met_tower_price: float = nrel(11_518, "Price of the meteorological tower", "¤/MW", 0, 1e7, "metTowCR")
    turbine_price_per_kw: float = nrel(
        1605, "Price of the turbines, as a base for soft costs", "¤/kW", 0, 1e6, "turbCapEx"
    )
    commissioning_share: float = nrel(0.01, "Share for commissioning", FRACTION, 0, 1, "plantComm")
    insurance_share: float = nrel(0.01, "Share for construction insurance", FRACTION, 0, 1, "construction_insurance")
    procurement_contingency: float = nrel(0.05, "Contingency on procurement", FRACTION, 0, 1, "procurement_contingency")
    installation_contingency: float = nrel(0.3, "Contingency on installation", FRACTION, 0, 1, "install_contingency")
    lifetime_years: int = nrel(20, "Lifetime of the plant", "years", 1, 60, "projLife")
    decommissioning_discount_rate: float = nrel(
        0.03, "Discount rate for decommissioning", FRACTION, 0, 0.3, "decomDiscRate"
    )
    scrap_value: float = replace(nrel(0, "Scrap value", "¤", 0, 1e10, "scrapVal"), typical=(5e6, 1e8))

    construction_interest: float = nrel(
        0.08,
        "Interest rate during construction",
        FRACTION,
        0,
        0.5,
        "interest_during_construction",
        section="Construction finance",
    )
    tax_rate: float = nrel(0.4, "Tax rate", FRACTION, 0, 1, "tax_rate")
    spending_year_0: float = nrel(
        0.2, "Share spent in the last year of construction", FRACTION, 0, 1, "capital_cost_year_0"
    )
    spending_year_1: float = nrel(
        0.6, "Share spent 1 year before the last of construction", FRACTION, 0, 1, "capital_cost_year_1"
    )
    spending_year_2: float = nrel(
        0.1, "Share spent 2 years before the last of construction", FRACTION, 0, 1, "capital_cost_year_2"
    )
    spending_year_3: float = nrel(
        0.1, "Share spent 3 years before the last of construction", FRACTION, 0, 1, "capital_cost_year_3"
    )
    spending_year_4: float = nrel(
        0, "Share spent 4 years before the last of construction", FRACTION, 0, 1, "capital_cost_year_4"
    )
    spending_year_5: float = nrel(
        0, "Share spent 5 years before the last of construction", FRACTION, 0, 1, "capital_cost_year_5"
    )
