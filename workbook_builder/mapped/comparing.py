"""Both sides of a reconciliation, for any scenarios, and the scenarios to start from."""

import math
import random
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..calculation.trust import Doubt
from ..project.schema import Setting
from ..spreadsheet.cells import ErrorValue, Scalar
from ..verify.compare import agree
from .map_file import MappedCell
from .other_workbook import OtherWorkbook
from .reference import Reference
from .workbook import MappedCalculator, Scenario

_SMALLEST = 1e-12
_NEAR_ZERO = 1e-3
"""A result below this share of its base value is held to the tolerance of that size."""


class Compared(NamedTuple):
    scenario: Scenario
    spreadsheet: Sequence[Scalar]
    python: Sequence[Scalar]
    """The reference's values, be it Python or a second workbook."""
    differing: frozenset[int]
    """The positions, among the results and intermediates, of those that differ."""
    doubts: Mapping[int, Doubt]
    """By the same positions. A value in doubt is never said to differ."""


class Comparer:
    def __init__(self, calculator: MappedCalculator, reference: Reference | OtherWorkbook, tolerance: float) -> None:
        self.workbook, self._calculator = calculator.workbook, calculator
        self._reference, self._tolerance, self.side = reference, tolerance, reference.side
        self._known: dict[frozenset[tuple[str, Setting]], Compared] = {}
        self._floors = [
            _SMALLEST + tolerance * _NEAR_ZERO * abs(value) if isinstance(value, float) else _SMALLEST
            for value in reference.outcomes([{}])[0].values
        ]

    def __call__(self, scenarios: Iterable[Scenario]) -> list[Compared]:
        base = self.workbook.base
        moved = [{name: value for name, value in given.items() if value != base[name]} for given in scenarios]
        keys = [frozenset(given.items()) for given in moved]
        new = {key: given for key, given in zip(keys, moved, strict=True) if key not in self._known}
        outcomes = self._calculator.calculate(list(new.values())) if new else []
        references = self._reference.outcomes(list(new.values())) if new else []
        for (key, given), first, second in zip(new.items(), outcomes, references, strict=True):
            theirs, ours, doubts = first.values, second.values, {**second.doubts, **first.doubts}
            wrong = (n for n, floor in enumerate(self._floors) if not self._agree(theirs[n], ours[n], floor))
            differing = frozenset(wrong).difference(doubts)
            self._known[key] = Compared(given, spreadsheet=theirs, python=ours, differing=differing, doubts=doubts)
        return [self._known[key] for key in keys]

    def _agree(self, spreadsheet: Scalar, python: Scalar, floor: float) -> bool:
        if isinstance(spreadsheet, int | float) and isinstance(python, int | float):
            return math.isclose(spreadsheet, python, rel_tol=self._tolerance, abs_tol=floor)
        if spreadsheet is None and python == 0:  # An empty cell in a row of results.
            return True
        # Where Python has no result, a sheet shows an error or some words.
        return (python is None and isinstance(spreadsheet, ErrorValue | str)) or agree(spreadsheet, python)


def first_scenarios(inputs: Sequence[MappedCell], samples: int, seed: int) -> list[Scenario]:
    """Return the base case, each end and choice alone, and samples, of which a quarter are corners of the ranges."""
    ranged, generator = [cell for cell in inputs if ends(cell)], random.Random(seed)
    spread = samples - samples // 4
    columns = {cell.name: [at_share(cell, (n + generator.random()) / spread) for n in range(spread)] for cell in ranged}
    for cell in ranged:
        generator.shuffle(columns[cell.name])
        columns[cell.name] += generator.choices(ends(cell), k=samples - spread)
    alone = ({cell.name: end} for cell in ranged for end in ends(cell))
    return [{}, *alone, *(dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))]


def ends(cell: MappedCell) -> list[Setting]:
    """Return an input's choices, or the ends of its range, or nothing if it has neither."""
    if cell.choices:
        return list(cell.choices)
    return [int(end) if cell.whole else end for end in (cell.low, cell.high) if end is not None]


def at_share(cell: MappedCell, share: float) -> Setting:
    """Return the value that lies a share from 0 to 1 along an input's range or choices."""
    if cell.low is None or cell.high is None:
        return list(cell.choices)[min(int(share * len(cell.choices)), len(cell.choices) - 1)]
    if cell.whole:
        return int(min(cell.low + math.floor(share * (cell.high - cell.low + 1)), cell.high))
    return min(max(tidied(cell.low + share * (cell.high - cell.low), cell.high - cell.low), cell.low), cell.high)


def tidied(value: float, span: float) -> float:
    """Return a value rounded to a millionth or so of `span`, so that it can be typed in again."""
    return round(value, 6 - math.floor(math.log10(span)))
