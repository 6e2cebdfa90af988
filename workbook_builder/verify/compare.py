"""Compares the values of a workbook's cells with the reference."""

import math
from collections.abc import Collection, Iterator, Mapping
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
    if first == second and type(first) is type(second):
        return True
    if is_number(first) and is_number(second):
        floor = max(_FLOOR, 2 * TOLERANCE * second.scale) if isinstance(second, Difference) else _FLOOR
        return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=floor)
    if isinstance(first, str | None) and isinstance(second, str | None):
        return first == second or fold(first or "") == fold(second or "")
    return type(first) is type(second) and first == second


class Comparisons(Collection[Comparison]):
    """Each formula's value beside the reference's. They are put into words only if somebody reads them."""

    def __init__(
        self, book: Book, addresses: Addresses, expected: Mapping[CellId, Scalar], values: Mapping[Address, Scalar]
    ) -> None:
        self._book, self._addresses, self._expected, self._values = book, addresses, expected, values

    def __len__(self) -> int:
        return len(self._addresses.keys() & self._expected)

    def __contains__(self, comparison: object) -> bool:
        return any(comparison == own for own in self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Comparisons) and list(self) == list(other)

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, (list(self),)  # A report that is pickled must not take its whole workbook along.

    def __iter__(self) -> Iterator[Comparison]:
        for key, wanted in self._expected.items():
            if key not in self._addresses:
                continue
            found = self._values.get(address := self._addresses[key])
            yield Comparison(
                cell=str(address),
                name=self._book.name_of(key),
                label=self._book.describe(key),
                spreadsheet=plain(found),
                python=plain(wanted),
                agrees=agree(found, wanted),
            )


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
