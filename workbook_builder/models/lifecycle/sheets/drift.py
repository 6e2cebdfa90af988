"""Whether the simulated figures are in use, and which inputs have changed since they were simulated."""

from dataclasses import replace

from ....layout.blocks import NUMBER, WHOLE, Cell, Column, Sheet, Table
from ....layout.value_lists import Value, value_list
from ...common.slots import NUMBER_COLUMN, named_rows
from ..inputs import LifecycleProject
from ..inputs.simulated import SETTINGS
from .lookups import given


def simulation_values(project: LifecycleProject) -> Table:
    if project.simulated_losses:
        in_use, stale = 'IF(use_simulation="yes","yes","no")', 'IF(simulation_in_use="yes",SUM(drift_changed),0)'
    else:
        in_use, stale = '"no"', "0"
    values = [
        Value(
            "simulation_in_use",
            "Simulated figures in use",
            in_use,
            format=NUMBER,
            source="They need a weather series at build time",
        ),
        Value("stale_settings", "Inputs changed since simulating", stale, format="0"),
    ]
    return value_list("simulation", "Simulation", values)


def drift_sheets(project: LifecycleProject) -> list[Sheet]:
    columns = [
        NUMBER_COLUMN,
        Column("setting", "Input", width=48),
        Column("now", "Now", format=NUMBER),
        Column("then", "As simulated", given("simulated_settings", "used"), format=NUMBER),
        Column("changed", "Changed", "IF(ABS({now}-{then})>change_tolerance*{then},1,0)", format=WHOLE),
    ]
    rows = [
        replace(row, cells={**row.cells, "now": Cell(formula=_now(row.label), format=NUMBER)})
        for row in named_rows("setting", SETTINGS)
    ]
    subtitle = "The inputs that the simulated figures depend on. Prices and the number of turbines may change freely."
    return [Sheet("Simulation", [Table("drift", "", columns, rows)], subtitle)] if project.simulated_losses else []


def _now(key: str) -> str:
    if "." not in key:
        return key
    table, row, column = key.split(".")
    if row.isdecimal():
        return f"{{bins.{column}[{row}]}}"
    cell = given(table, column, f'"{row}"')
    return f'IF(TRIM({cell})="major",1,0)' if column == "repair" else cell
