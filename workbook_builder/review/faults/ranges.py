"""A range that stops just short of the block of figures that it reads."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ...caching import cached_method
from ...calculation.agreement import same
from ...spreadsheet.cells import Address, Area, is_number
from ...spreadsheet.formula_tools import without_addresses
from ...spreadsheet.syntax import Call, Reference, calls_in
from ..graph import FormulaGraph, values_read
from ..workbook import AnyWorkbook, shortened
from .common import DOWN, RIGHT, Fault, Step, after, back, grouped

_MOST_LEFT_OUT = 2
_WIDEST, _LONG, _ANYWHERE = 50, 8, 0
_TOTAL = re.compile(r"total|\bsum\b", re.IGNORECASE)
_EXCLUDING = re.compile(r"\b(?:non|excl\w*|without|before|pre)\W+(?:the )?(\w{3,})", re.IGNORECASE)
_YEARS = range(1900, 2200)


class _Shortfall(NamedTuple):
    cell: Address
    area: Area
    step: Step
    left_out: list[Address]


class RangeFinder:
    def __init__(self, workbook: AnyWorkbook, graph: FormulaGraph) -> None:
        self._workbook, self._graph, self._keys = workbook, graph, workbook.fill_keys
        self._ranges = {cell: list(self._fixed_ranges_of(cell)) for cell in sorted(self._keys)}
        self._lengths: dict[tuple[str, str, Step], Counter[tuple[int, int]]] = defaultdict(Counter)
        """For formulas of one sheet and shape: how many have a range of each start and length."""
        for cell, ranges in self._ranges.items():
            for _, area, step in ranges:
                start, length = (area.top, area.height) if step[0] else (area.left, area.width)
                shape = cell.sheet, without_addresses(workbook.formulas[cell]), step
                self._lengths[shape].update([(start, length), (_ANYWHERE, length)])

    def faults(self) -> Iterator[Fault]:
        found = [short for cell in sorted(self._keys) if (short := next(self._shortfalls(cell), None))]
        by_range = grouped(found, lambda short: (short.area, short.step))
        for groups in grouped(by_range, lambda group: (group[0].cell.sheet, self._keys[group[0].cell])):
            yield self._fault([short for group in groups for short in group])

    def _fixed_ranges_of(self, cell: Address) -> Iterator[tuple[int, Area, Step]]:
        """Yield a formula's ranges with their numbers and directions, but for running sums and moving windows."""
        pattern, areas = self._workbook.dependencies.of(cell)
        for number, (reference, area) in enumerate(zip(pattern.references, areas, strict=False)):
            if area.size == 1 or (area.height > 1 and area.width > _WIDEST):
                continue
            step = DOWN if area.height > 1 else RIGHT
            moves = (reference.top or reference.bottom) if step == DOWN else (reference.left or reference.right)
            if not (moves and self._is_filled_along(cell, step)) and area in values_read(self._workbook, cell):
                yield number, area, step

    def _shortfalls(self, cell: Address) -> Iterator[_Shortfall]:
        for number, area, onward in self._ranges[cell]:
            for step in (onward, back(onward)):
                left_out = (
                    self._before_total(cell, area, step)
                    or self._far_end_of_list(cell, area, step)
                    or self._rest_of_block(area, step)
                    or self._read_by_its_peers(cell, area, step)
                )
                if not left_out or len(left_out) > (area.height if step[0] else area.width) / 2 or cell in left_out:
                    continue
                if step != onward and (len(left_out) > 1 or not self._is_only_summed(cell, number)):
                    continue  # Rates of return and means often leave out the first year on purpose.
                if not (self._is_meant(cell, area, left_out[0]) or self._is_one_of_several(area, step)):
                    yield _Shortfall(cell, area, step, left_out)

    def _is_meant(self, cell: Address, area: Area, left_out: Address) -> bool:
        """Return whether that cell is counted elsewhere, the label excludes it, or it is the range's total."""
        workbook = self._workbook
        if any(other.holds(left_out) and not other.holds(area.first) for other in workbook.dependencies.of(cell).areas):
            return True
        if self._sums[cell] & self._sums[left_out]:
            return True
        excluded = _EXCLUDING.search(workbook.label(cell).text)
        if excluded and excluded[1].lower() in workbook.label(left_out).text.lower():
            return True
        numbers = [value for other in workbook.filled.inside(area) if is_number(value := workbook.values[other])]
        return any(numbers) and same(workbook.values.get(left_out), sum(numbers))

    @cached_property
    def _sums(self) -> dict[Address, set[Address]]:
        """For each cell, the formulas that do nothing but add it to others by name."""
        sums: dict[Address, set[Address]] = defaultdict(set)
        for cell in self._keys:
            pattern, areas = self._workbook.dependencies.of(cell)
            for area in areas if pattern.operations <= {"+", "SUM"} else ():
                if area.size == 1:
                    sums[area.first].add(cell)
        return sums

    def _is_filled_along(self, cell: Address, step: Step) -> bool:
        return any(self._keys.get(cell.shifted(*way)) == self._keys[cell] for way in (step, back(step)))

    def _is_only_summed(self, cell: Address, number: int) -> bool:
        tree = self._workbook.dependencies.of(cell).pattern.tree
        return any(node.name == "SUM" and node.arguments == (Reference(number),) for node in calls_in(tree))

    def _before_total(self, cell: Address, area: Area, step: Step) -> list[Address]:
        """Return the figures between a range and its total, if that stands in line with it and just after them."""
        if min(step) < 0 or min(area.height, area.width) > 1:
            return []
        line = list(islice(after(area.last, step), min(_MOST_LEFT_OUT + 2, area.size)))
        if cell not in line:
            return []
        between = [other for other in line[: line.index(cell)] if other in self._workbook.values]
        if line[0] not in between or not all(is_number(self._workbook.values[other]) for other in between):
            return []
        # A plain sum would stand above a contingency or a tax that it is the base of, but may follow a mean.
        is_plain_sum = self._workbook.tree(cell) == Call("SUM", (area,))
        gathering = [self._workbook.tree(other) for other in between if self._gathers(other, area)]
        return between if all(is_plain_sum and isinstance(t, Call) and t.name == "*" for t in gathering) else []

    def _far_end_of_list(self, cell: Address, area: Area, step: Step) -> list[Address]:
        """Return the one figure that is left of a list, at the other end from the total just above or below it."""
        workbook = self._workbook
        near, far = (area.last, area.first) if min(step) < 0 else (area.first, area.last)
        beyond = far.shifted(*step)
        if area.width > 1 or cell != near.shifted(*back(step)) or not self._is_figure(beyond):
            return []
        if self._is_figure(beyond.shifted(*step)) or workbook.number_format(beyond) != workbook.number_format(far):
            return []
        # What stands above a list may be its year, or an opening balance.
        if min(step) < 0 and (workbook.values.get(beyond) in _YEARS or not _TOTAL.search(workbook.label(cell).text)):
            return []
        return [] if self._gathers(beyond, area) else [beyond]

    def _gathers(self, cell: Address, area: Area) -> bool:
        """Return whether the cell reads much of the range, as a subtotal or a contingency does."""
        if cell not in self._workbook.formulas or self._keys.get(cell) == self._keys.get(area.last, ""):
            return False
        read = {other for other in self._workbook.dependencies.of(cell).areas if other.overlaps(area)}
        return sum(other.size for other in read) > max(area.size / 2, 1)

    def _read_by_its_peers(self, cell: Address, area: Area, step: Step) -> list[Address]:
        """Return the cell after a range, if formulas like this one mostly read one more."""
        beyond = area.last.shifted(*step)
        if min(step) < 0 or min(area.height, area.width) > 1 or not self._is_figure(beyond):
            return []
        lengths = self._lengths[cell.sheet, without_addresses(self._workbook.formulas[cell]), step]
        start, length = (area.top, area.height) if step[0] else (area.left, area.width)
        beside = lengths[start, length + 1] >= max(2, 2 * lengths[start, length])
        elsewhere = length >= _LONG and lengths[_ANYWHERE, length + 1] >= _LONG * lengths[_ANYWHERE, length]
        return [beyond] if beside or elsewhere else []

    @cached_method
    def _rest_of_block(self, area: Area, step: Step) -> list[Address]:
        """Return the first cells of the few rows or columns by which the range's block goes on."""
        corner = area.first if min(step) < 0 else area.last
        edge = list(area._replace(top=corner.row, bottom=corner.row).cells()) if step[0] else [corner]
        left_out: list[Address] = []
        for distance in range(1, _MOST_LEFT_OUT + 2):
            beyond = [cell.shifted(step[0] * distance, step[1] * distance) for cell in edge]
            if not all(map(self._is_alike, edge, beyond)) or not any(self._is_figure(cell) for cell in beyond):
                return left_out
            left_out.append(beyond[0])
        return []

    def _is_figure(self, cell: Address) -> bool:
        return cell in self._keys or is_number(self._workbook.values.get(cell))

    def _is_alike(self, inside: Address, beyond: Address) -> bool:
        workbook = self._workbook
        if inside in workbook.formulas or beyond in workbook.formulas:
            return self._keys.get(inside, "") == self._keys.get(beyond)
        one, other = workbook.values.get(inside), workbook.values.get(beyond)
        if is_number(one) and is_number(other):
            return workbook.number_format(inside) == workbook.number_format(beyond)
        return type(one) is type(other)

    def _is_one_of_several(self, area: Area, step: Step) -> bool:
        """Return whether another range takes up where this one stops."""
        beyond = (area.first if min(step) < 0 else area.last).shifted(*step)
        others = self._graph.ranges_on(area.sheet)
        along = (other for other in others if (other.height if step[0] else other.width) > 1)
        return any(other.holds(beyond) and not other.overlaps(area) for other in along)

    def _fault(self, group: list[_Shortfall]) -> Fault:
        workbook = self._workbook
        cell, area, step, left_out = group[0]
        whole = Area.around([area.first, area.last, *left_out])
        line = "row" if step[0] else "column"
        amount = f"one {line}" if len(left_out) == 1 else f"{len(left_out)} {line}s"
        value = workbook.shown(left_out[0], workbook.values.get(left_out[0]))
        message = (
            f"In {shortened(workbook.formulas[cell])}, the range {area.a1()} is {amount} short of its block, "
            f"{whole.a1()}. It leaves out {workbook.described(left_out[0])}, which holds {value}."
        )
        matters = any(workbook.values.get(other) for short in group for other in short.left_out)
        cells = list(dict.fromkeys(short.cell for short in group))
        return Fault("short-range", cells, message, severity="error" if matters else "warning")
