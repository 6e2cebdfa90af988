"""When two values of a user's formula count as the same."""

import math
from collections.abc import Collection, Mapping

from ..spreadsheet.cells import EXCEL_ERRORS, Address, ErrorValue, Scalar, is_number
from .dependencies import CellIndex, Dependencies

Values = Mapping[Address, Scalar]
TOLERANCE = 1e-7
"""Excel itself stops iterating for a rate of return at about this."""
_SMALLEST = 1e-15
_ROUNDING = 1e-13
"""The share of its largest term by which a balance may differ."""
_BALANCING = frozenset(("+", "-", "SUM", "SUMIF", "SUMIFS", "SUMPRODUCT", "AVERAGE", "NPV", "XNPV", "PV", "FV", "MOD"))


def same(first: Scalar, second: Scalar) -> bool:
    """Return whether two values count as the same.

    Any two of Excel's errors are the same. One by which an engine gives up is the same as nothing.
    """
    if type(first) is type(second) is float or (is_number(first) and is_number(second)):
        return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=_SMALLEST)
    if isinstance(first, ErrorValue) and isinstance(second, ErrorValue):
        return first.code in EXCEL_ERRORS and second.code in EXCEL_ERRORS
    if isinstance(first, str | None) and isinstance(second, str | None):
        return (first or "") == (second or "")
    return first is second


def differing(first: Values, second: Values, cells: Collection[Address], dependencies: Dependencies) -> set[Address]:
    """Return the formulas whose two values differ by more than the rounding of the sums behind them."""
    found = {cell for cell in cells if not same(first[cell], second[cell])}
    if not found:
        return found
    numbers = {
        cell: abs(value) for cell, value in {**dependencies.contents.values, **first}.items() if is_number(value)
    }
    index, largest = CellIndex(numbers), max(numbers.values(), default=0)
    pairs = ((cell, first[cell], second[cell]) for cell in sorted(found))
    gaps = {cell: abs(one - other) for cell, one, other in pairs if is_number(one) and is_number(other)}
    gaps = {cell: gap for cell, gap in gaps.items() if gap <= _ROUNDING * largest}
    sizes: dict[Address, float] = {}
    """For each difference that is only rounding, the largest term that it comes from."""
    while True:
        before = len(sizes)
        for cell in (cell for cell in gaps if cell not in sizes):
            pattern, areas = dependencies.of(cell)
            read = [other for area in areas for other in index.inside(area)]
            terms = [numbers[other] for other in read] if pattern.operations & _BALANCING else []
            size = max([*terms, *(sizes.get(other, 0) for other in read)], default=0)
            if gaps[cell] <= _ROUNDING * size:
                sizes[cell] = size
        if len(sizes) == before:
            return found - sizes.keys()
