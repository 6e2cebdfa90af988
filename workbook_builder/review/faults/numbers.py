"""A number that is typed into a formula, although the workbook has it as a labelled input."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import compress

from ...caching import cached_method
from ...calculation.patterns import Pattern
from ...spreadsheet.cells import Address, Area, is_number
from ...spreadsheet.syntax import COMPARISONS, Call, Constant, Node, calls_in
from ..graph import FormulaGraph
from ..workbook import AnyWorkbook, rounded, shortened
from .common import Fault, grouped

_COMMONPLACE = frozenset((0, 0.5, 1, 2, 3, 4, 12, 24, 60, 360, 365, 365.25, 3600, 8760, 8766, 3.6))
"""Arithmetic and the calendar have these, as they have the powers of ten."""
_TAKING_FIGURES = frozenset(
    (
        *("+", "-", "*", "/", "^", "=", "<>", "<", "<=", ">", ">=", "IF", "IFS", "IFERROR", "AND", "OR", "NOT", "MIN"),
        *("MAX", "SUM", "SUMPRODUCT", "PRODUCT", "AVERAGE", "ABS", "POWER", "SQRT", "EXP", "LN", "PMT", "IPMT"),
        *("PPMT", "PV", "FV", "NPV", "XNPV", "NPER", "SLN", "EDATE", "EOMONTH", "WEIBULL", "WEIBULL.DIST"),
    )
)
_LAST_PLACE = 2200
"""Up to here, a whole number in any other function is more often a place, a year, a count of digits or a switch."""
_TELLING, _ENOUGH = 4, 2
"""Each digit up to the first is a point of evidence."""
_POINTS = (1, 1, 2, 3)
"""Assumed: for an input that is near, that shares a word, that nothing reads, and that a like formula reads."""
_FITTED = 3
"""A formula with so many numbers is an equation from somewhere, and they are its own."""
_SAME_LIST, _SAME_BLOCK = 3, 15
_COMMON_WORDS = frozenset(("the", "and", "for", "per", "total", "cost", "costs", "rate", "value", "year", "annual"))


class NumberFinder:
    def __init__(self, workbook: AnyWorkbook, graph: FormulaGraph) -> None:
        self._workbook, self._graph = workbook, graph
        self._typed: dict[float, list[Address]] = defaultdict(list)
        for cell, value in workbook.values.items():
            if is_number(value) and cell not in workbook.formulas:
                self._typed[_size(value)].append(cell)

    def faults(self) -> Iterator[Fault]:
        workbook, found = self._workbook, list[tuple[Address, float, list[Address]]]()
        for cells in grouped(sorted(workbook.fill_keys), lambda cell: workbook.dependencies.of(cell).pattern):
            pattern, areas = workbook.dependencies.of(cells[0])
            for number in _numbers_in(pattern) if areas else ():
                if source := self._source_of(number, cells[0]):
                    found.append((source, number, cells))
        for group in grouped(found, lambda item: item[0]):
            source, number, (first, *_) = group[0]
            message = (
                f"{shortened(workbook.formulas[first])} has {rounded(number)} typed into it, and would not follow a "
                f"change of {workbook.described(source)}, which is {workbook.shown(source, workbook.values[source])}."
            )
            if not self._graph.is_read(source):
                message += " No formula reads that input."
            yield Fault("typed-number", list(dict.fromkeys(cell for *_, cells in group for cell in cells)), message)

    def _source_of(self, number: float, cell: Address) -> Address | None:
        """Return the input that a number in this formula stands for, if that is more than a guess."""
        pattern, areas = self._workbook.dependencies.of(cell)
        if not self._inputs(number) and 1 < number < 1.2:  # A rate of growth, with its 1 added.
            number = _size(number - 1)
        inputs = [other for other in self._inputs(number) if not self._stands_beside(other, number, cell)]
        if not inputs:
            return None
        # The fewer digits a number has, and the more inputs share it, the likelier they are equal by chance.
        start = _digits(number) - (number in range(1, 11)) - (len(inputs) > 1)
        if _is_commonplace(number):
            start = -2
        elif sum(not _is_commonplace(other) for other in _numbers_in(pattern)) >= _FITTED:
            start -= 2
        places = [cell, *(area.first for area in areas)]
        words = set[str]().union(*map(self._words, places))
        evidence = {}
        for other in inputs:
            is_near, is_unread = any(_are_near(other, place) for place in places), not self._graph.is_read(other)
            clues = (is_near, bool(words & self._words(other)), is_unread, self._has_a_twin(other, number, cell))
            evidence[other] = start + sum(compress(_POINTS, clues))
        return max((other for other in inputs if evidence[other] >= _ENOUGH), key=evidence.__getitem__, default=None)

    def _has_a_twin(self, source: Address, number: float, cell: Address) -> bool:
        """Return whether a formula nearby does the same operations with the input in place of the number."""
        of = self._workbook.dependencies.of
        near = (cell.shifted(*step) for far in range(-_SAME_LIST, _SAME_LIST + 1) for step in ((far, 0), (0, far)))
        twins = [of(other) for other in near if other in self._workbook.formulas]
        if _is_commonplace(number):  # Otherwise the formula itself counts, if it reads the input as well.
            twins = [twin for twin in twins if number not in _numbers_in(twin.pattern)]
        operations, read = of(cell).pattern.operations, Area.between(source, source)
        return any(twin.pattern.operations == operations and read in twin.areas for twin in twins)

    def _stands_beside(self, source: Address, number: float, cell: Address) -> bool:
        """Return whether the formula compares the input with the number, as it does a switch, or adds the two."""
        pair = {Area.between(source, source), Constant(number)}
        tests = (node for node in calls_in(self._workbook.tree(cell)) if node.name in (*COMPARISONS, "+", "-"))
        return any(set(node.arguments) == pair for node in tests)

    @cached_method
    def _inputs(self, number: float) -> list[Address]:
        return [cell for cell in self._typed.get(number, ()) if self._is_input(cell, number)]

    def _is_input(self, cell: Address, number: float) -> bool:
        """Return whether a typed number has a label, and is read on its own or stands among some that are."""
        workbook = self._workbook
        reach = 0 if self._graph.is_read(cell) else _SAME_LIST
        near = (cell.shifted(down, 0) for down in range(-reach, reach + 1))
        if not any(workbook.is_typed_number(other) and self._graph.is_read_alone(other) for other in near):
            return False
        is_in_series = workbook.is_typed_number(cell.shifted(0, -1)) and workbook.is_typed_number(cell.shifted(0, -2))
        return bool(workbook.label(cell).text) and (not is_in_series or _digits(number) >= _TELLING)

    def _words(self, cell: Address) -> set[str]:
        words = re.findall(r"[^\W\d_]{3,}", self._workbook.label(cell).text.lower())
        return {word[:5] for word in words if word not in _COMMON_WORDS}


def _are_near(first: Address, second: Address) -> bool:
    return first.sheet == second.sheet and abs(first.row - second.row) <= _SAME_BLOCK


@lru_cache(maxsize=1024)
def _numbers_in(pattern: Pattern) -> list[float]:
    def numbers(node: Node, counts: bool) -> Iterator[float]:
        match node:
            case Call("%", (Constant(value),)) if is_number(value):
                yield value / 100
            case Call("^", (Constant(10), Constant())):
                pass
            case Call(name, arguments):
                for argument in arguments:
                    yield from numbers(argument, name in _TAKING_FIGURES)
            case Constant(value) if is_number(value) and (counts or value not in range(_LAST_PLACE)):
                yield value

    found = dict.fromkeys(map(_size, numbers(pattern.tree, counts=False)))
    return [number for number in found if number not in (0, 1)]


def _digits(number: float) -> int:
    """Return how many significant digits a number has, up to those that make it telling. A year has few."""
    digits = len(f"{number:e}".partition("e")[0].replace(".", "").rstrip("0"))
    return 2 if number in range(1900, 2200) else min(digits, _TELLING)


def _is_commonplace(number: float) -> bool:
    return number in _COMMONPLACE or (f"{number:e}".startswith("1.000000e") and number != 0.1)


def _size(number: float) -> float:
    return float(f"{abs(number):.12g}")
