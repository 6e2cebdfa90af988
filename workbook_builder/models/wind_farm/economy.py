"""Other costs, operation, energy and the cash flow, as a part of the model."""

from collections.abc import Iterator

from ...layout.blocks import DECIMAL, PERCENT, PRECISE, TEXT
from ...modelling import Sheet
from ...modelling.guide import Filled, Switch
from ...modelling.model import Result
from .inputs import WindFarmProject
from .reference.economy import operation
from .reference.supply import supply
from .sheets.cash import cash_sheet
from .sheets.economy_checks import CHECKS as CHECKS
from .sheets.economy_checks import NO_ENERGY
from .sheets.energy import FINE_PERCENT
from .sheets.operation import operation_sheet
from .sheets.other_costs import other_costs_sheet

RESULTS = (
    Result("lcoe", "Levelised cost of energy", "¤/MWh", PRECISE),
    Result("discounted_lcoe", "Discounted cost of energy", "¤/MWh", PRECISE),
    Result("capex", "Capex", "¤"),
    Result("capex_per_kw", "Capex for each kW", "¤/kW"),
    Result("annual_opex", "Operating cost", "¤/year"),
    Result("net_present_value", "Net present value", "¤", noise=1),
    Result("internal_rate_of_return", "Internal rate of return", format=FINE_PERCENT),
    Result("first_power", "First power", format=TEXT),
    Result("full_power", "Full power", format=TEXT),
    Result("annual_energy_gwh", "Energy", "GWh/year", DECIMAL),
    Result("capacity_factor", "Net capacity factor", format=PERCENT),
    Result("gross_capacity_factor", "Gross capacity factor", format=PERCENT),
    Result("wake_loss", "Wake loss", format=PERCENT),
    Result("electrical_loss", "Electrical loss", format=PERCENT),
    Result("availability", "Availability", format=PERCENT),
    Result("project_cost", "Project costs", "¤"),
    Result("soft_cost", "Soft costs", "¤"),
    Result("construction_finance_cost", "Construction finance", "¤"),
)
MAIN_INPUTS = ("energy_price",)

_NET, _OPEX, _AVAILABILITY = (
    Filled(f"known_{name}", negated=True) for name in ("capacity_factor", "annual_opex", "availability")
)
SWITCHES = (
    Switch([_NET], ["environmental_loss", "technical_loss"]),
    Switch(
        [_NET],
        [
            *("weibull_shape", "air_density_kg_per_m3", "power_coefficient", "cut_in_ms", "cut_out_ms"),
            *("known_wake_loss", "known_electrical_loss", "known_availability"),
        ],
        ["gross_capacity_factor", "wake_loss", "electrical_loss", "availability"],
    ),
    Switch([_OPEX], ["fixed_opex_per_kw", "crew_boats_per_turbine", "maintenance_rating_mw"]),
    Switch([_OPEX, _AVAILABILITY], ["maintenance_tasks", "maintenance_vessels"]),
)


def sheets(project: WindFarmProject) -> list[Sheet]:
    return [other_costs_sheet(), operation_sheet(project), cash_sheet()]


def obstacles(project: WindFarmProject) -> Iterator[str]:
    _, energy = operation(project, supply(project))
    if not energy.annual_energy_gwh:
        yield NO_ENERGY
