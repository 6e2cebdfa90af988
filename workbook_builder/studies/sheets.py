"""What the workbooks of studies share. They hold values, not formulas."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..layout.blocks import DECIMAL, NUMBER, TEXT, Cell, Column, Row, Table
from ..modelling.common.input_sheet import entry_format
from ..modelling.model import Result
from ..project.dates import DATE, DATE_FORMAT
from ..project.schema import FRACTION, MONEY
from ..project.targets import Target
from ..spreadsheet.cells import Scalar, printable

CHART_ROWS = 22
MOST_ROWS = 10_000
"""Scenarios in a workbook. More belong in a CSV file."""


def data_table(
    name: str, title: str, columns: Sequence[Column], lines: Iterable[Sequence[Scalar | Cell]], note: str = ""
) -> Table:
    keys = [column.key for column in columns]
    rows = [Row(number, dict(zip(keys, map(_storable, line), strict=True))) for number, line in enumerate(lines, 1)]
    return Table(name, printable(title), columns, rows, note=printable(note))


def result_column(result: Result, currency: str, key: str = "", label: str = "") -> Column:
    number_format = NUMBER if result.format == TEXT else result.format
    return Column(key or result.name, label or result.label, unit=unit_in(result.unit, currency), format=number_format)


def change_of(result: Result) -> Result:
    """Return how a difference between two values of a result is shown. Between dates it is in days."""
    return replace(result, unit="days", format=DECIMAL) if result.format == DATE_FORMAT else result


def input_column(key: str, label: str, target: Target, currency: str) -> Column:
    shown = DATE_FORMAT if target.entry.unit == DATE else entry_format(target.entry)
    return Column(key, label, unit=unit_in(target.entry.unit, currency), format=shown)


def unit_in(unit: str, currency: str) -> str:
    return "" if unit == FRACTION else unit.replace(MONEY, currency).replace(MONEY, "currency")


def chart_scale(result: Result, largest: float, spread: float, currency: str) -> tuple[str, str]:
    """Return a number format that tells values `spread` apart in few digits, and the words for its unit."""
    if result.format == DATE_FORMAT:
        return DATE_FORMAT, ""
    unit, millions = unit_in(result.unit, currency), bool(largest >= 2e6)
    step = spread / (1e6 if millions else 1)
    decimals = next((count for count in range(4) if step * 10**count >= 20), 4 if step else 1)
    number_format = "#,##0." + "0" * decimals if decimals else "#,##0"
    if millions:
        number_format, unit = f"{number_format},,", f"million {unit}".strip()
    return number_format, f", in {unit}" if unit else ""


def _storable(value: Scalar | Cell) -> Scalar | Cell:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return printable(value) if isinstance(value, str) else value
