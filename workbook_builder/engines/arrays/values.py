"""What cells hold in many scenarios: a number for each, and a code for anything that is not a number."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...spreadsheet.cells import EXCEL_ERRORS, ErrorValue, Scalar

Array = NDArray[Any]
NUMBER, BLANK, LOGICAL, FIRST_ERROR, FIRST_TEXT = 0, 1, 2, 3, 16
ERRORS = {code: FIRST_ERROR + index for index, code in enumerate(EXCEL_ERRORS)}


class UnsupportedError(Exception):
    """A formula needs something that this engine does not have. The text names it."""


class Values(NamedTuple):
    """Cells down the first axis and scenarios along the second. Either has a length of 1 where all are alike."""

    number: Array
    """For text, a number that is the same for texts which differ only in case. Zero for a blank or an error."""
    kind: Array | None = None
    """None if all are numbers, or if all are logical: `number` then holds bools."""

    @property
    def is_plain(self) -> bool:
        return self.kind is None and self.number.dtype != bool

    @property
    def kinds(self) -> Array:
        return np.full((1, 1), NUMBER if self.is_plain else LOGICAL, np.int32) if self.kind is None else self.kind

    @property
    def errors(self) -> Array | None:
        """The code of each error and otherwise zero, or None if there is no error."""
        if self.kind is None:
            return None
        wrong = (self.kind >= FIRST_ERROR) & (self.kind < FIRST_TEXT)
        return np.asarray(self.kind * wrong) if wrong.any() else None


def mixed(number: Array, kind: Array) -> Values:
    """Return numbers and kinds as Values in their simplest form, which the quick paths need."""
    if number.shape != kind.shape:
        number, kind = np.broadcast_arrays(number, kind)
    if not kind.any():
        return Values(number.astype(float, copy=False))
    if kind.flat[0] == LOGICAL and (kind == LOGICAL).all():
        return Values(number != 0)
    return Values(number.astype(float, copy=False), kind)


def with_errors(result: Values, *errors: Array | None) -> Values:
    """Return the result with these errors in place of its values. The first one counts."""
    for codes in reversed(errors):
        if codes is not None and (wrong := codes != 0).any():
            result = mixed(np.where(wrong, 0, result.number), np.where(wrong, codes, result.kinds))
    return result


def error(code: str, where: Array) -> Array | None:
    return where * np.int32(ERRORS[code]) if where.any() else None


class Texts:
    """Gives each text its code, and turns a workbook's values into Values and back."""

    def __init__(self) -> None:
        self.words: list[str] = []
        self._codes: dict[str, int] = {}
        self._folded: dict[str, int] = {}
        self.pair("")  # So that its number is 0, like a blank's.

    def pair(self, value: Scalar) -> tuple[float, int]:
        if isinstance(value, str):
            if value not in self._codes:
                self._codes[value] = FIRST_TEXT + len(self.words)
                self.words.append(value)
            return self._folded.setdefault(value.lower(), len(self._folded)), self._codes[value]
        if isinstance(value, ErrorValue):
            return 0, ERRORS.get(value.code, ERRORS["#VALUE!"])
        if value is None:
            return 0, BLANK
        return value, LOGICAL if isinstance(value, bool) else NUMBER

    def encode(self, values: Sequence[Scalar] | Array) -> Values:
        """Return the Values of one cell, from its value in each scenario."""
        if isinstance(values, np.ndarray) and values.dtype.kind in "fi":
            return Values(values.astype(float)[None])
        numbers, kinds = zip(*map(self.pair, values), strict=True)
        return mixed(np.array([numbers], float), np.array([kinds], np.int32))

    def scalar(self, number: float, kind: int) -> Scalar:
        if kind >= FIRST_TEXT:
            return self.words[kind - FIRST_TEXT]
        if kind >= FIRST_ERROR:
            return ErrorValue(EXCEL_ERRORS[kind - FIRST_ERROR])
        if kind == BLANK:
            return None
        return float(number) if kind == NUMBER else bool(number)

    def as_numbers(self, kinds: Array) -> Array:
        """Return what each text is as a number, or NaN."""
        found = np.full(FIRST_TEXT + len(self.words), math.nan)
        for code in np.flatnonzero(np.bincount(kinds.ravel())[FIRST_TEXT:]):
            with suppress(ValueError):
                number = float(self.words[code])
                if math.isfinite(number):
                    found[FIRST_TEXT + code] = number
        return np.asarray(found[kinds])

    def order(self) -> Array:
        """Return each text's place in the alphabet, by its number."""
        return np.argsort(np.argsort(list(self._folded)))
