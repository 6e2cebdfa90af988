"""Formulas that the lifecycle sheets share."""

from ....layout.formulas import in_row
from ....project import schema
from ..inputs import LifecycleProject


def given(table: str, column: str, row: str = "") -> str:
    """Return the formula for a cell of Database. By default this row names its row, in a column of the same key."""
    key = schema.tables(LifecycleProject)[table].keys[0].key
    return in_row(table, key, column, row)


def simulated_or(project: LifecycleProject, table: str, column: str, expected: str) -> str:
    return f'IF(simulation_in_use="yes",{given(table, column)},{expected})' if project.simulated_losses else expected
