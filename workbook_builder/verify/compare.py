"""Compares the values of a workbook's cells with the reference."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ..layout.blocks import NOT_POSSIBLE, Book, CellId
from ..layout.placement import Addresses
from ..modelling.arithmetic import Difference
from ..modelling.common.checks_sheet import TOLERANCE
from ..modelling.model import Model
from ..project.spelling import fold, quote
from ..spreadsheet.cells import Address, ErrorValue, Scalar, is_number

# A difference of two near-equal numbers has no relative accuracy, so it needs a floor.
_FLOOR = 1e-12


Plain = float | int | str | bool | None


class Comparison(NamedTuple):
    cell: str
    name: str
    label: str
    spreadsheet: Plain
    python: Plain
    agrees: bool


def agree(first: Scalar, second: Scalar) -> bool:
    """Text is compared as a spreadsheet does, ignoring letter case; an empty cell equals empty text."""
    if is_number(first) and is_number(second):
        floor = max(_FLOOR, 2 * TOLERANCE * second.scale) if isinstance(second, Difference) else _FLOOR
        return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=floor)
    if isinstance(first, str | None) and isinstance(second, str | None):
        return first == second or fold(first or "") == fold(second or "")
    return type(first) is type(second) and first == second


def compare(
    book: Book, addresses: Addresses, expected: Mapping[CellId, Scalar], values: Mapping[Address, Scalar]
) -> dict[CellId, Comparison]:
    comparisons = {}
    for key, wanted in expected.items():
        if address := addresses.get(key):
            found = values.get(address)
            comparisons[key] = Comparison(
                cell=str(address),
                name=book.name_of(key),
                label=book.describe(key),
                spreadsheet=plain(found),
                python=plain(wanted),
                agrees=agree(found, wanted),
            )
    return comparisons


def results_of(model: Model, book: Book, addresses: Addresses, values: Mapping[Address, Scalar]) -> dict[str, Plain]:
    results: dict[str, Plain] = {}
    for name, key in model.result_cells(book).items():
        address = addresses.get(key) if key else None
        value = values.get(address) if address else None
        if isinstance(value, ErrorValue) or value == NOT_POSSIBLE:
            results[name] = None
        else:
            results[name] = int(value) if isinstance(value, float) and value.is_integer() else value
    return results


def plain(value: Scalar) -> Plain:
    unwritable = isinstance(value, float) and not math.isfinite(value)
    return str(value) if isinstance(value, ErrorValue) or unwritable else value


def show(value: Scalar) -> str:
    """Return a value for a message, with enough digits to see a small difference."""
    if is_number(value):
        return f"{value:,.12g}" if abs(value) < 1e12 else f"{value:,.0f}"
    return "nothing" if value is None or value == "" else quote(value)
