"""A workbook's formulas as a list of steps on arrays, from the cells that a study sets to those that it reads."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from copy import deepcopy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...spreadsheet.cells import Address, Scalar
from .functions import FUNCTIONS, stack
from .values import Array, Texts, Values

Columns = Mapping[Address, Sequence[Scalar] | Array]
"""For each cell that is set, its value in each scenario."""


class Step(NamedTuple):
    function: str
    arguments: tuple[int, ...]
    result: int
    spent: tuple[int, ...] = ()
    """The slots that no later step reads."""


@dataclass(frozen=True)
class Outputs:
    """A row for each cell that is read, and a column for each scenario."""

    numbers: Array
    kinds: Array
    texts: Texts

    @classmethod
    def of(cls, cells: Sequence[Values], size: int, texts: Texts) -> "Outputs":
        whole, shape = stack(texts, *cells), (len(cells), size)
        return cls(
            np.broadcast_to(whole.number.astype(float, copy=False), shape), np.broadcast_to(whole.kinds, shape), texts
        )

    @classmethod
    def of_lines(cls, scenarios: Sequence[Sequence[Scalar]]) -> "Outputs":
        texts = Texts()
        return cls.of([texts.encode(cell) for cell in zip(*scenarios, strict=True)], len(scenarios), texts)

    def line(self, scenario: int) -> list[Scalar]:
        return list(map(self.texts.scalar, self.numbers[:, scenario].tolist(), self.kinds[:, scenario].tolist()))


@dataclass(frozen=True, kw_only=True)
class Program:
    """Values stand in numbered slots. It holds nothing of the workbook, so it can travel to a worker."""

    texts: Texts
    constants: Mapping[int, Values]
    inputs: Mapping[Address, int]
    steps: Sequence[Step]
    outputs: Sequence[int]
    widest: int
    """The most cells whose values are held at one time."""

    def run(self, columns: Columns, size: int) -> Outputs:
        """Return the scenarios' outputs. Raises UnsupportedError if one needs what the engine does not have."""
        texts = deepcopy(self.texts)
        slots = {**self.constants, **{slot: texts.encode(columns[cell]) for cell, slot in self.inputs.items()}}
        calculate = _Calculator(texts, self.constants.values()).calculate
        with excel_arithmetic():
            for function, arguments, result, spent in self.steps:
                slots[result] = calculate(function, [slots[slot] for slot in arguments])
                for slot in spent:
                    del slots[slot]
        return Outputs.of([slots[slot] for slot in self.outputs], size, texts)


class _Calculator:
    """Calculates steps, and keeps a value once where it comes out the same in every scenario.

    Much of a workbook does, such as the months after the work has ended. A step on such values alone is quick, and
    is remembered for the many rows that repeat it.
    """

    def __init__(self, texts: Texts, constants: Iterable[Values]) -> None:
        self._texts = texts
        self._singles: dict[tuple[object, ...], Values] = {}
        """One object for each value that all scenarios share. They live on, so that their ids tell them apart."""
        self._shared = {id(value) for value in constants}
        self._known: dict[tuple[object, ...], Values] = {}

    def calculate(self, function: str, arguments: list[Values]) -> Values:
        if not self._shared.issuperset(map(id, arguments)):
            return self._once(FUNCTIONS[function](self._texts, *arguments))
        ids = tuple(map(id, arguments))
        if (found := self._known.get((function, ids))) is None:
            found = self._known[function, ids] = self._once(FUNCTIONS[function](self._texts, *arguments))
        return found

    def _once(self, values: Values) -> Values:
        number, kind = values
        if number.item(0) != number.item(number.shape[1] - 1) or id(values) in self._shared:
            return values
        if number.shape[1] > 1:
            if not _is_uniform(number) or (kind is not None and not _is_uniform(kind)):
                return values
            number, kind = number[:, :1].copy(), None if kind is None else kind[:, :1].copy()
        key = number.dtype.char, number.tobytes(), None if kind is None else kind.tobytes()
        single = self._singles.setdefault(key, Values(number, kind))
        self._shared.add(id(single))
        return single


def _is_uniform(cells: Array) -> bool:
    """Return whether all scenarios are alike. A look at two of them mostly settles it."""
    if len(cells) > 1 and (cells[:, 0] != cells[:, -1]).any():
        return False
    return bool((cells == cells[:, :1]).all())


def excel_arithmetic() -> AbstractContextManager[object]:
    """Return a context in which what would be an error in a cell raises one, so the usual case needs no search."""
    return np.errstate(all="raise", under="ignore")
