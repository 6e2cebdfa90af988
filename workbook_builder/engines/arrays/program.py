"""A workbook's formulas as a list of steps on arrays, from the cells that a study sets to those that it reads."""

from collections.abc import Mapping, Sequence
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
        with excel_arithmetic():
            for function, arguments, result, spent in self.steps:
                slots[result] = FUNCTIONS[function](texts, *[slots[slot] for slot in arguments])
                for slot in spent:
                    del slots[slot]
        return Outputs.of([slots[slot] for slot in self.outputs], size, texts)


def excel_arithmetic() -> AbstractContextManager[object]:
    """Return a context in which what would be an error in a cell raises one, so the usual case needs no search."""
    return np.errstate(all="raise", under="ignore")
