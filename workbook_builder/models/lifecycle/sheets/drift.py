"""Whether the simulated figures are in use, and which inputs have changed since they were simulated."""

from ....layout.blocks import NUMBER, Table
from ....layout.value_lists import value_list
from ....modelling import Sheet, Value
from ....modelling.common.drift_table import drift_table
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
    table = drift_table("", "simulated_settings", {key: _now(key) for key in SETTINGS}, "As simulated")
    subtitle = "The inputs that the simulated figures depend on. Prices and the number of turbines may change freely."
    return [Sheet("Simulation", table, subtitle=subtitle)] if project.simulated_losses else []


def _now(key: str) -> str:
    if "." not in key:
        return key
    table, row, column = key.split(".")
    if row.isdecimal():
        return f"{{bins.{column}[{row}]}}"
    cell = given(table, column, f'"{row}"')
    return f'IF(TRIM({cell})="major",1,0)' if column == "repair" else cell
