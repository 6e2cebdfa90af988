"""Other costs: the model's five estimates, before any is left out or replaced by a quote."""

from ....layout.blocks import Table
from ....layout.value_lists import value_list
from ....modelling import Value
from ..inputs.own_costs import CABLES, CAMPAIGN, LINES, REMOVAL, SCOUR, SOIL
from .plans import of_best

_ESTIMATES = {
    CAMPAIGN: (of_best("cost"), "§7.1; the cheapest plan on Calculation"),
    SCOUR: ('IF(scour_method="diameter",diameter_scour_cost,depth_scour_cost)', "By the method chosen on Input"),
    SOIL: ("price_factor*(soil_mobilisation+soil_cost_per_point*soil_points)", "eq. 22"),
    CABLES: ("cable_hire_cost+crossings_cost", "Without the cables themselves"),
    REMOVAL: ("SUM(removal_work_cost)", "§6.14; not discounted"),
}


def estimate_values() -> Table:
    values = [
        Value(f"modelled_{LINES[word].result}", LINES[word].label, formula, "¤", source=source)
        for word, (formula, source) in _ESTIMATES.items()
    ]
    note = "The sheet Extra costs shows which of them count, and which are left out or replaced by a quote."
    return value_list("estimates", "11. The model's estimates", values, note)
