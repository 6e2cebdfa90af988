"""A fault, and the steps along a row or a column."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import count
from typing import TypeVar

from ...spreadsheet.cells import Address, Scalar

Step = tuple[int, int]
"""Down and across."""
RIGHT, DOWN = (0, 1), (1, 0)
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Fault:
    kind: str
    cells: Sequence[Address]
    """All that have this one cause. The message is about the first."""
    message: str
    _: KW_ONLY
    severity: str = "warning"
    expected_formula: str | None = None
    expected_value: Scalar = None
    unlike: Address | None = None
    """The formula that it differs from. If that has a fault itself, this one is the right one."""


def back(step: Step) -> Step:
    return -step[0], -step[1]


def sideways(cell: Address, step: Step) -> tuple[Address, Address]:
    """Return a cell's two neighbours in the other direction."""
    way = DOWN if step[1] else RIGHT
    return cell.shifted(*way), cell.shifted(*back(way))


def after(cell: Address, step: Step) -> Iterator[Address]:
    """Yield the cells that follow one in a direction, without end."""
    return (cell.shifted(step[0] * number, step[1] * number) for number in count(1))


def grouped(items: Iterable[_Item], key: Callable[[_Item], Hashable]) -> list[list[_Item]]:
    groups: dict[Hashable, list[_Item]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())
