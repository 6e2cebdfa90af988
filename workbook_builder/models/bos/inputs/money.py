"""The inputs of engineering, development and soft costs."""

from dataclasses import dataclass
from typing import Annotated

from ....project.schema import FRACTION
from .entries import nrel
from .installation import InstallationInputs


@dataclass(frozen=True, kw_only=True)
class MoneyInputs(InstallationInputs):
    engineering_share: Annotated[
        float, nrel("Engineering and management", FRACTION, 0, 1, "estEnMFac", section="Engineering and soft costs")
    ] = 0.04
    met_tower_price: Annotated[float, nrel("Meteorological tower", "¤/MW", 0, 1e7, "metTowCR")] = 11_518
    turbine_price_per_kw: Annotated[float, nrel("Turbines, as a base for soft costs", "¤/kW", 0, 1e6, "turbCapEx")] = (
        1605
    )
    commissioning_share: Annotated[float, nrel("Commissioning", FRACTION, 0, 1, "plantComm")] = 0.01
    insurance_share: Annotated[float, nrel("Construction insurance", FRACTION, 0, 1, "construction_insurance")] = 0.01
    procurement_contingency: Annotated[
        float, nrel("Contingency on procurement", FRACTION, 0, 1, "procurement_contingency")
    ] = 0.05
    installation_contingency: Annotated[
        float, nrel("Contingency on installation", FRACTION, 0, 1, "install_contingency")
    ] = 0.3
    lifetime_years: Annotated[int, nrel("Lifetime", "years", 1, 60, "projLife")] = 20
    decommissioning_discount_rate: Annotated[
        float, nrel("Discount rate for decommissioning", FRACTION, 0, 0.3, "decomDiscRate")
    ] = 0.03
    scrap_value: Annotated[float, nrel("Scrap value", "¤", 0, 1e10, "scrapVal")] = 0

    construction_interest: Annotated[
        float,
        nrel(
            "Interest during construction",
            FRACTION,
            0,
            0.5,
            "interest_during_construction",
            section="Construction finance",
        ),
    ] = 0.08
    tax_rate: Annotated[float, nrel("Tax rate", FRACTION, 0, 1, "tax_rate")] = 0.4
    spending_year_0: Annotated[
        float, nrel("Share spent in the last year of construction", FRACTION, 0, 1, "capital_cost_year_0")
    ] = 0.2
    spending_year_1: Annotated[float, nrel("Share spent 1 year earlier", FRACTION, 0, 1, "capital_cost_year_1")] = 0.6
    spending_year_2: Annotated[float, nrel("Share spent 2 years earlier", FRACTION, 0, 1, "capital_cost_year_2")] = 0.1
    spending_year_3: Annotated[float, nrel("Share spent 3 years earlier", FRACTION, 0, 1, "capital_cost_year_3")] = 0.1
    spending_year_4: Annotated[float, nrel("Share spent 4 years earlier", FRACTION, 0, 1, "capital_cost_year_4")] = 0
    spending_year_5: Annotated[float, nrel("Share spent 5 years earlier", FRACTION, 0, 1, "capital_cost_year_5")] = 0
