"""From scenarios that disagree to their causes: the fewest inputs, and the value at which the two sides part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

from ..project.schema import Setting
from ..spreadsheet.cells import is_number
from .comparing import Compared, Comparer, tidied
from .map_file import MappedCell
from .workbook import Scenario

_MOST_CAUSES, _MOST_SUBSETS, _STEPS = 5, 300, 40


@dataclass(frozen=True)
class Parting:
    """Where the two sides begin to differ as one input leaves its base value, with the others as in the cause."""

    last_agreeing: Setting
    first_differing: Compared


@dataclass(frozen=True)
class Cause:
    example: Compared
    """Only the inputs that are needed have left the base case."""
    output: int
    """The place of the result or intermediate that it is about."""
    partings: dict[str, Parting]


def find_causes(compare: Comparer, first: Sequence[Compared]) -> list[Cause]:
    """Return the distinct causes of the differences in the `first` scenarios.

    An output is passed over in a scenario if it agrees once the inputs of its known causes are put back.
    """
    causes, outputs = list[Cause](), range(len(compare.workbook.outputs))
    for output in outputs:
        failing = [found for found in first if output in found.differing]
        explained: set[str] = set()
        known = [cause.example for cause in causes if output in cause.example.differing]
        while failing and len(causes) < _MOST_CAUSES:
            if not known:
                known = [_fewest(compare, min(failing, key=lambda found: len(found.scenario)), output)]
                inputs = (cell for cell in compare.workbook.inputs if cell.name in known[0].scenario)
                partings = {cell.name: _parting(compare, known[0], cell, output) for cell in inputs}
                causes.append(Cause(known[0], output, partings))
            if not all(example.scenario for example in known):
                break  # A difference in the base case hides all others.
            explained.update(*(example.scenario for example in known))
            rest = ({name: v for name, v in found.scenario.items() if name not in explained} for found in failing)
            failing, known = [found for found in compare(rest) if output in found.differing], []
    return causes


def _fewest(compare: Comparer, found: Compared, output: int) -> Compared:
    """Return a differing scenario that moves as few of the inputs of `found` as will do.

    It drops every input that it can, and then tries the smaller sets that this may have missed.
    """

    def first_failing(scenarios: list[Scenario]) -> Compared | None:
        return next((other for other in compare(scenarios) if output in other.differing), None)

    def subsets(given: Scenario, size: int) -> list[Scenario]:
        return [dict(pairs) for pairs in islice(combinations(given.items(), size), _MOST_SUBSETS)]

    least = found
    while least.scenario and (smaller := first_failing(subsets(least.scenario, len(least.scenario) - 1))):
        least = smaller
    smallest = (first_failing(subsets(found.scenario, size)) for size in range(1, min(len(least.scenario), 3)))
    return next(filter(None, smallest), least)


def _parting(compare: Comparer, example: Compared, cell: MappedCell, output: int) -> Parting:
    """Return where the sides begin to differ along one input.

    Steps come first, as halving alone could miss an earlier stretch that differs.
    """
    parting, steps = Parting(compare.workbook.base[cell.name], example), _STEPS
    while not cell.choices and parting.last_agreeing is not None:
        values = list(_between(cell, parting.last_agreeing, parting.first_differing.scenario[cell.name], steps))
        if not values:
            break
        last, differing, steps = parting.last_agreeing, parting.first_differing, 2
        for value, found in zip(values, compare({**example.scenario, cell.name: v} for v in values), strict=True):
            if output in found.differing:
                differing = found
                break
            last = value
        parting = Parting(last, differing)
    return parting


def _between(cell: MappedCell, start: Setting, end: Setting, steps: int) -> Iterator[float]:
    assert is_number(start) and is_number(end) and cell.low is not None and cell.high is not None
    if cell.whole and steps > 2 and abs(end - start) <= 10 * steps:
        steps = int(abs(end - start))
    exact = (start + (end - start) * step / steps for step in range(1, steps))
    values = (round(value) if cell.whole else tidied(value, cell.high - cell.low) for value in exact)
    return (value for value in dict.fromkeys(values) if min(start, end) < value < max(start, end))
