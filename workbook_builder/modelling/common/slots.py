"""Rows of a calculation that follow a list of names or the slots of an open table, and choices among them."""

from collections.abc import Iterable

from ...layout.blocks import WHOLE, Column, Row
from ...layout.value_lists import Value
from ...project.schema import Project, slots

NUMBER_COLUMN = Column("number", "No.", format=WHOLE, look="muted")


def named_rows(column: str, names: Iterable[str]) -> list[Row]:
    return [Row(number, {column: name}, record=name, label=name) for number, name in enumerate(names, 1)]


def slot_rows(project: Project, table: str) -> list[Row]:
    return [
        Row(slot, record=name, label=name or f"slot {slot}", group=slot, spare=name is None)
        for slot, name in enumerate(slots(project, table), 1)
    ]


def tie_break_values(position: str, figure: str) -> list[Value]:
    """Return the constants for a sort key of (figure + sort_offset) * (1 + position * tie_break)."""
    return [
        Value(
            "tie_break",
            f"Sort keys: tie-break per {position}",
            1e-12,
            f"of the {figure}",
            "0E+00",
            source=f"Too small to change a choice, except between equal {figure}s",
        ),
        Value(
            "sort_offset",
            f"Sort keys: added to every {figure}",
            100,
            source=f"So that the tie-break also parts {figure}s of zero",
        ),
    ]
