"""The formulas between the cells that a study sets and those that it reads, in the order of their calculation."""

from collections.abc import Callable, Collection
from functools import cache, partial
from typing import NamedTuple

from ...spreadsheet.cells import Address, Area, parse_area
from ...spreadsheet.contents import SavedWorkbook
from ...spreadsheet.syntax import Node, calls_in, parse
from .values import UnsupportedError

_MOST_CELLS = 100_000
_DYNAMIC = ("INDIRECT", "OFFSET", ":")
"""What these read cannot be told from the formula."""


class CalculationOrder(NamedTuple):
    live: dict[Address, Node]
    """The formulas that follow the cells which are set, each after those that it reads."""
    fixed: list[Address]
    """The other cells that the results depend on."""


def calculation_order(
    saved: SavedWorkbook, varied: Collection[Address], outputs: Collection[Address]
) -> CalculationOrder:
    """Return the cells behind the outputs. Raises UnsupportedError if the arrays cannot follow a formula."""
    for sheet in saved.sheets:
        saved.read_formulas(sheet)
    area_of = cache(partial(_area, saved))  # Most references occur in many formulas.
    order = CalculationOrder({}, [])
    moves: dict[Address | Area, bool] = dict.fromkeys(varied, True)
    opened: dict[Address | Area, tuple[Node | None, list[Address | Area]]] = {}
    # Depth first, but without recursion: a chain of formulas may be thousands long.
    waiting: list[Address | Area] = list(outputs)
    while waiting:
        place = waiting[-1]
        if place not in moves and place not in opened:
            formula, precedents = opened[place] = _read(place, saved, area_of)
            unknown = [other for other in precedents if other not in moves]
            if any(map(opened.__contains__, unknown)):
                raise UnsupportedError(f"a range in which {place} reads itself")
            waiting += unknown
            continue
        waiting.pop()
        if place in opened:
            formula, precedents = opened.pop(place)
            moves[place] = any(map(moves.__getitem__, precedents))
            if isinstance(place, Address) and formula and moves[place]:
                order.live[place] = formula
            elif isinstance(place, Address):
                order.fixed.append(place)
    return order


def _read(
    place: Address | Area, saved: SavedWorkbook, area_of: Callable[[str, str], Area]
) -> tuple[Node | None, list[Address | Area]]:
    """Return a cell's formula and its precedents from left to right. A range has its cells as precedents."""
    if isinstance(place, Area):
        return None, list(place.cells())
    text = saved.formulas.get(place)
    if not text:
        return None, []
    if place in saved.arrays:
        raise UnsupportedError(f"the array formula in {place}")
    precedents: list[Address | Area] = []

    def resolve(reference: str) -> Area:
        area = area_of(place.sheet, reference)
        precedents.append(area.first if area.size == 1 else area)
        return area

    try:
        formula = parse(f"={text.removeprefix('=')}", resolve)
    except ValueError:
        raise UnsupportedError(f"the formula in {place}") from None
    may_be_dynamic = any(name in text.upper() for name in _DYNAMIC)  # The text is quicker to search than the tree.
    if may_be_dynamic and any(node.name in _DYNAMIC for node in calls_in(formula)):
        raise UnsupportedError(f"a range that is worked out in {place}")
    return formula, precedents


def _area(saved: SavedWorkbook, sheet: str, reference: str) -> Area:
    name = reference.lower()
    area = saved.area(name) if name in saved.names else parse_area(reference, sheet)
    if not area or area.size > _MOST_CELLS or area.sheet not in saved.sheet_parts or (sheet, name) in saved.local_names:
        raise UnsupportedError(f"the reference {reference}")
    return area
