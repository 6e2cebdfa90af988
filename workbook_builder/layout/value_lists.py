"""Tables of single named figures, one to a line."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from string import ascii_lowercase
from typing import Any

from ..spreadsheet.cells import Scalar
from .blocks import AMOUNT, NUMBER, VALUE, Cell, Column, Look, Row, Table, unit_cell


@dataclass(frozen=True)
class Value:
    """A single figure, whose name is a defined name in Excel and a key of the reference."""

    name: str
    label: str
    formula: str | float
    """A number makes it a constant."""
    unit: str = ""
    format: str = ""
    """An Excel number format. In a `value_list`, the default is whole amounts."""
    _: KW_ONLY
    source: str = ""
    shows: str = ""
    look: Look = "plain"
    coefficients: Sequence[float] = ()
    """Of a fitted relation. They stand to its right, and its formula has them as {a}, {b} and so on."""


def value_list(
    name: str, title: str, values: Sequence[Value], note: str = "", spans: tuple[int, int] = (2, 4)
) -> Table:
    """Label, value, unit and source, line by line. `spans` widens the label and the source."""
    columns = [
        Column("label", "", span=spans[0]),
        Column(VALUE, ""),
        Column("unit", "Unit", look="muted"),
        Column("source", "", look="muted", span=spans[1]),
    ]
    letters = ascii_lowercase[: max(len(value.coefficients) for value in values)]
    if letters:
        labels = ("Item", "Value", "Unit", "Source")
        columns = [replace(column, label=label) for column, label in zip(columns, labels, strict=True)]
        columns[1] = replace(columns[1], format=NUMBER)
        columns += [Column(letter, letter, format=NUMBER, look="muted", named=True) for letter in letters]
    rows = []
    for value in values:
        cell = Cell(format=value.format or AMOUNT, look=value.look, shows=value.shows)
        cell = (
            replace(cell, formula=value.formula)
            if isinstance(value.formula, str)
            else replace(cell, value=value.formula)
        )
        cells: dict[str, Scalar | Cell] = {VALUE: cell, "unit": unit_cell(value.unit), "source": value.source}
        rows.append(named_row(value.name, value.label, cells | dict(zip(letters, value.coefficients, strict=False))))
    return Table(name, title, columns, rows, note, header=bool(letters))


def named_row(name: str, label: str, cells: Mapping[str, Scalar | Cell], heading: str = "") -> Row:
    """Return a row that is known by the defined name of its value, so that its label is free to change."""
    return Row(name, {"label": label, **cells}, label=label, name=name, heading=heading)


def banner(name: str, label: str, formula: str, look: Look, span: int, shows: str = "", **more: Any) -> Table:
    """Return a table that is one line of live text across the sheet."""
    row = named_row(name, label, {VALUE: Cell(formula=formula, look=look, shows=shows, **more)})
    return Table(name, "", [Column(VALUE, "", span=span)], [row], header=False)


def spans_for(widths: Sequence[float], *needed: float, kept: int = 0) -> list[int]:
    """Return how many of a sheet's columns each of a table's takes to be as wide as `needed`, leaving `kept` over."""
    spans: list[int] = []
    for index, width in enumerate(needed, 1):
        free = widths[sum(spans) : max(0, len(widths) - kept - len(needed) + index)]
        spans.append(next((n for n in range(1, len(free)) if sum(free[:n]) >= width), max(1, len(free))))
    return spans
