"""The Calculation and Other costs sheets, from their parts."""

from ....layout.blocks import Sheet, Value, value_list
from ..inputs import EcnProject
from . import options, plans
from .cables import cable_tables
from .removal import removal_tables
from .seabed import scour_values, soil_values


def calculation_sheets(project: EcnProject) -> list[Sheet]:
    tie_break = Value(
        "tie_break",
        "Tie-break, per slot or plan",
        1e-12,
        "of the cost",
        "0E+00",
        "Too small to change a choice, except between equal costs",
    )
    offset = Value("sort_offset", "Added to every cost", 100, source="So that the tie-break also parts costs of zero")
    calculation = [
        value_list("constants", "Constants of the sort keys", [tie_break, offset]),
        options.fleet_table(project),
        options.options_table(project),
        options.assemblies_table(),
        plans.foundation_values(),
        plans.lifts_table(),
        plans.plans_table(),
        plans.winner_values(),
        plans.schedule_table(),
        plans.steps_table(),
        plans.time_values(),
    ]
    other = [scour_values(), soil_values(), *cable_tables(), *removal_tables()]
    return [
        Sheet(
            "Calculation",
            calculation,
            "Transport and installation. Equations are those of Herman (2002).",
            frozen_columns=3,
        ),
        Sheet("Other costs", other, "Scour, soil, cables and removal (Herman 2002).", frozen_columns=2, widths=(7, 32)),
    ]
