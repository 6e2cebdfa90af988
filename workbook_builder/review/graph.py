"""All formulas of a workbook as one graph: how many depend on a cell, and which go round in a circle."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache

import numpy as np
from scipy.sparse import csgraph, csr_array

from ..calculation.patterns import Pattern
from ..spreadsheet.cells import Address, Area
from ..spreadsheet.syntax import Reference, calls_in, nodes_in
from .workbook import AnyWorkbook

_ASKING_FOR_A_PLACE = (
    "ROW",
    "COLUMN",
    "ROWS",
    "COLUMNS",
    "CELL",
    "OFFSET",
    "ISREF",
    "ISFORMULA",
    "FORMULATEXT",
    "SHEET",
)


class FormulaGraph:
    """Its nodes are the formulas, and after them the areas that those read."""

    def __init__(self, workbook: AnyWorkbook) -> None:
        self._workbook, self._cells = workbook, list(workbook.formulas)
        self._numbers = {cell: number for number, cell in enumerate(self._cells)}
        self._areas: dict[Area, int] = {}
        edges = []
        for cell, number in self._numbers.items():
            for area in values_read(workbook, cell):
                edges.append((self._areas.setdefault(area, len(self._cells) + len(self._areas)), number))
        edges += [(part, number) for area, number in self._areas.items() for part in self._parts_of(area)]
        size = len(self._cells) + len(self._areas)
        sources, targets = np.array(edges, np.int32).reshape(-1, 2).T
        self._matrix = csr_array((np.ones(len(edges)), (sources, targets)), shape=(size, size))
        self._by_sheet: dict[str, list[Area]] = defaultdict(list)
        for area in self._areas:
            if area.size > 1:
                self._by_sheet[area.sheet].append(area)

    def is_read(self, cell: Address) -> bool:
        return any(True for _ in self._areas_holding(cell))

    def is_read_alone(self, cell: Address) -> bool:
        """Return whether a formula reads the cell by itself, as it does an input, and not in a range."""
        return Area.between(cell, cell) in self._areas

    def ranges_on(self, sheet: str) -> list[Area]:
        """Return the areas of several cells that formulas read on a sheet."""
        return self._by_sheet[sheet]

    def dependents(self, cells: Collection[Address]) -> int:
        """Return how many other formulas follow from these cells, directly or not."""
        own = [self._numbers[cell] for cell in cells if cell in self._numbers]
        typed = (cell for cell in cells if cell not in self._numbers)
        starts = own + [self._areas[area] for cell in typed for area in self._areas_holding(cell)]
        if not starts:
            return 0
        steps = csgraph.dijkstra(self._matrix, indices=starts, unweighted=True, min_only=True)
        return int(np.isfinite(steps[: len(self._cells)]).sum()) - len(own)

    def circles(self) -> list[list[Address]]:
        """Return each set of formulas that all depend on one another."""
        if not self._cells:
            return []
        _, groups = csgraph.connected_components(self._matrix, connection="strong")
        sizes, found = np.bincount(groups), defaultdict[int, list[Address]](list)
        for number in np.flatnonzero(sizes[groups[: len(self._cells)]] > 1):
            found[groups[number]].append(self._cells[number])
        return sorted(map(sorted, found.values()))

    def _areas_holding(self, cell: Address) -> Iterator[Area]:
        if (own := Area.between(cell, cell)) in self._areas:
            yield own
        yield from (area for area in self._by_sheet[cell.sheet] if area.holds(cell))

    def _parts_of(self, area: Area) -> Iterator[int]:
        """Yield the nodes that make up an area. A running sum takes the one before it, or its edges would be many."""
        if area.size == 1:
            if area.first in self._numbers:
                yield self._numbers[area.first]
            return
        sheet, top, left, bottom, right = area
        splits = (
            (Area(sheet, top, left, bottom - 1, right), area._replace(top=bottom)),
            (Area(sheet, top, left, bottom, right - 1), area._replace(left=right)),
            (Area(sheet, top + 1, left, bottom, right), area._replace(bottom=top)),
            (Area(sheet, top, left + 1, bottom, right), area._replace(right=left)),
        )
        for most, rest in splits:
            if most in self._areas:
                yield self._areas[most]
                area = rest
                break
        if area.sheet not in self._workbook.unread:
            yield from map(self._numbers.__getitem__, self._workbook.dependencies.formulas_in(area))


def values_read(workbook: AnyWorkbook, cell: Address) -> list[Area]:
    """Return the areas whose values a formula reads, as opposed to asking where they are."""
    pattern, areas = workbook.dependencies.of(cell)
    places = _places_in(pattern)
    return [area for number, area in enumerate(areas) if number not in places]


@lru_cache(maxsize=4096)
def _places_in(pattern: Pattern) -> frozenset[int]:
    """Return the numbers of the references that only say where a cell is."""
    if pattern.obstacle:
        return frozenset()
    asking = (node for node in calls_in(pattern.tree) if node.name in _ASKING_FOR_A_PLACE and node.arguments)
    places = {node.arguments[0 if node.name == "OFFSET" else -1] for node in asking}
    read = {node.number for node in nodes_in(pattern.tree) if isinstance(node, Reference) and node not in places}
    return frozenset(range(len(pattern.references))) - read
