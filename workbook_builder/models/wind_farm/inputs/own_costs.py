"""The farm's lines that a quote may replace, and the table of a team's own costs."""

from collections.abc import Mapping
from typing import NamedTuple

from ....modelling import extra_costs as kit
from ....modelling.extra_costs import ExchangeRate, ExtraCost, per_column, replaces_column
from .finance import FinanceInputs
from .fleet import PHASE_LABELS, PHASES

LINK, SUBSTATION = "link", "substation"
"""The parts of the grid that another party may build. The link is the export cables and the substation on land."""


class Line(NamedTuple):
    result: str
    label: str
    phase: str = ""
    grid_part: str = ""


FOUNDATION_SUPPLY = "foundation supply"
SUPPLY_LINES = {
    "turbine supply": Line("turbine_supply_cost", "Supply of turbines", "turbine"),
    FOUNDATION_SUPPLY: Line("foundation_supply_cost", "Supply of foundations or hulls", "foundation"),
    "mooring supply": Line("mooring_supply_cost", "Supply of moorings", "foundation"),
    "scour supply": Line("scour_supply_cost", "Supply of rock", "scour"),
    "array supply": Line("array_supply_cost", "Supply of array cable", "array"),
    "export supply": Line("export_supply_cost", "Supply of export cable", "export", LINK),
    "offshore substation supply": Line(
        "offshore_substation_supply_cost", "Supply of substations at sea", "substation", SUBSTATION
    ),
    "onshore substation supply": Line(
        "onshore_substation_supply_cost", "Supply of substations on land", "substation", LINK
    ),
}
ONLY_FIXED, ONLY_FLOATING = ("scour supply", "scour installation"), ("mooring supply",)
"""The lines that the other kind of farm leaves out, with any quote for them."""
GRID_PHASES = {"export": LINK, "substation": SUBSTATION}
INSTALL_WORDS = {phase: f"{phase} installation" for phase in PHASES}
INSTALL_LINES = {
    INSTALL_WORDS[phase]: Line(
        f"{phase}_install_cost", f"Installation of {label.lower()}", phase, GRID_PHASES.get(phase, "")
    )
    for phase, label in PHASE_LABELS.items()
}
PROJECT_COSTS, DECOMMISSIONING, OPERATION = "project costs", "decommissioning", "operation"
LINES = {
    **SUPPLY_LINES,
    **INSTALL_LINES,
    PROJECT_COSTS: Line("project_cost", "Project costs"),
    DECOMMISSIONING: Line("decommissioning_cost", "Decommissioning"),
    OPERATION: Line("annual_opex", "Operating cost"),
}
"""By their words in the dropdown."""


class FarmExtraCost(ExtraCost):
    per: str = per_column(kit.PROJECT, kit.TURBINE, kit.MW, kit.DAY, kit.YEAR)
    replaces: str = replaces_column({word: (line.result, line.label) for word, line in LINES.items()})


class OwnCostInputs(FinanceInputs):
    extra_costs: Mapping[str, FarmExtraCost] = kit.EXTRA_COSTS
    exchange_rates: Mapping[str, ExchangeRate] = kit.EXCHANGE_RATES
