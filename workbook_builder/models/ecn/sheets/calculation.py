"""The sheets between Database and Checks, from their parts."""

from ....modelling import Sheet
from ..inputs import EcnProject
from . import fleet, options, plans
from .assemblies import assemblies_table
from .cables import cable_tables
from .estimates import estimate_values
from .own_costs import own_costs_sheet
from .removal import removal_tables
from .seabed import scour_values, soil_values
from .sizing import sizing_sheet
from .weather import weather_sheet


def calculation_sheets(project: EcnProject) -> list[Sheet]:
    calculation = [
        fleet.basis_values(project),
        fleet.fleet_table(project),
        options.options_table(project),
        assemblies_table(),
        plans.foundation_values(),
        plans.lifts_table(),
        plans.plans_table(),
        plans.winner_values(),
        plans.schedule_table(),
        plans.steps_table(),
        plans.time_values(),
        plans.charted_table(),
    ]
    other = [scour_values(), soil_values(), *cable_tables(), *removal_tables(), estimate_values()]
    return [
        *([weather_sheet(project)] if project.weather_statistics else []),
        sizing_sheet(),
        Sheet(
            "Calculation",
            *calculation,
            subtitle="Transport and installation. Equations are those of Herman (2002).",
            frozen_columns=3,
        ),
        Sheet(
            "Other costs",
            *other,
            subtitle="Scour, soil, cables and removal (Herman 2002).",
            frozen_columns=2,
            widths=(7, 32),
        ),
        own_costs_sheet(),
    ]
