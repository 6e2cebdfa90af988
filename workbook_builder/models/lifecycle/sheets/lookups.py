"""Formulas that the lifecycle sheets share."""

from collections.abc import Iterable

from ....layout.blocks import WHOLE, Column, Row, lookup
from ....project import schema
from ..inputs import LifecycleProject

NUMBER_COLUMN = Column("number", "No.", format=WHOLE, look="muted")


def given(table: str, column: str, row: str = "") -> str:
    """A cell of Database. By default its row is named in this row, in the column that has the same key."""
    key = schema.tables(LifecycleProject)[table].keys[0].key
    return lookup(f"{table}_{column}", row or f"{{{key}}}", f"{table}_{key}")


def named_rows(column: str, names: Iterable[str]) -> list[Row]:
    return [Row(number, {column: name}, record=name, label=name) for number, name in enumerate(names, 1)]


def simulated_or(project: LifecycleProject, table: str, column: str, expected: str) -> str:
    return f'IF(simulation_in_use="yes",{given(table, column)},{expected})' if project.simulated_losses else expected
