"""Every scenario's results and status, kept compactly, and all outputs of the few that will be checked."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..engines.arrays.program import Outputs
from ..engines.arrays.values import FIRST_ERROR, FIRST_TEXT, NUMBER
from ..layout.blocks import NOT_POSSIBLE, TEXT, WHOLE
from ..project.targets import Target
from ..spreadsheet.cells import Scalar
from .mapped_subject import Subject
from .workbook import OwnOutcomes, StudyWorkbook

OK, FAIL, DOUBT = "ok", "FAIL", "doubt"
REPEATED_BY = "repeated by"
_CHECKED = 20


class Outcomes:
    def __init__(self, subject: Subject, size: int, watched: Iterable[Target], own: OwnOutcomes | None = None) -> None:
        self._own = own
        self._doubted = np.array([bool(outcome.doubts) for outcome in own.outcomes] if own else [], bool)
        self._subject, self._model, self.filled = subject, subject.model, 0
        self._linked = subject.linked if isinstance(subject, StudyWorkbook) else []
        self._first_linked = len(self._model.results) + len(self._model.checks)
        self.invalid = 0
        """The number of scenarios in which a linked input is not allowed. The reference cannot repeat those."""
        self._columns = {
            result.name: np.full(size, None, object) if result.format == TEXT else np.full(size, np.nan)
            for result in self._model.results
        }
        cells = {target: subject.cell(target) for target in watched} if isinstance(subject, StudyWorkbook) else {}
        self._followed = {target: self._linked.index(key) for target, key in cells.items() if key in self._linked}
        self.followed = {target: np.full(size, np.nan) for target in self._followed}
        self._statuses, self._status = {OK: 0}, np.zeros(size, np.int32)
        """Each status has a number, and each scenario that number."""
        spread = np.random.default_rng(0).choice(size, min(size, _CHECKED - 2), replace=False)
        self._spread = {0, size - 1, *spread.tolist()} if size > _CHECKED else set(range(size))
        self._lines: dict[int, Sequence[Scalar]] = {}

    def add(self, start: int, outputs: Outputs) -> None:
        size = outputs.numbers.shape[1]
        these, status = slice(start, start + size), np.zeros(size, np.int32)
        refused, failed = np.zeros(size, bool), np.zeros(size, bool)
        doubted = self._doubted[these] if self._own else np.zeros(size, bool)
        if doubted.any():
            status[doubted] = self._statuses.setdefault(DOUBT, len(self._statuses))
        for text, where, is_refusal in self._faults(outputs):
            where = where & (status == 0)
            if where.any():
                status[where] = self._statuses.setdefault(text, len(self._statuses))
                refused[where], failed[where] = is_refusal, text.startswith(FAIL)
        # A mapped result has no value where it is itself an error or in doubt, and leaves the others standing.
        failed = failed | doubted if isinstance(self._subject, StudyWorkbook) else np.zeros(size, bool)
        self._status[these] = status
        self.filled, self.invalid = self.filled + size, self.invalid + int(refused.sum())
        for target, values in self.followed.items():
            values[these] = _numbers(outputs, self._first_linked + self._followed[target])
        words = np.array(
            [*[None] * FIRST_TEXT, *(None if w == NOT_POSSIBLE else w for w in outputs.texts.words)], object
        )
        for row, column in enumerate(self._columns.values()):
            found = _numbers(outputs, row)
            if column.dtype == object:
                found = np.where(outputs.kinds[row] == NUMBER, found, words[outputs.kinds[row]])
            column[these][~failed] = found[~failed]
        own = {index - start for index in self._spread if 0 <= index - start < size}
        for index in own | _extremes(self._columns[self._model.total][these]):
            if not (refused[index] or doubted[index]):
                self._lines[start + index] = outputs.line(index)

    def sample(self) -> dict[int, Sequence[Scalar]]:
        """Return the scenarios to check: the first, the last, the lowest, the highest, and a fixed random choice."""
        chosen = self._spread | self.extremes()
        return {index: self._lines[index] for index in sorted(self._lines.keys() & chosen)}

    def extremes(self) -> set[int]:
        """Return the scenarios with the lowest and the highest total."""
        return _extremes(self._columns[self._model.total])

    def counts(self) -> dict[str, int]:
        """Return how often each status but ok occurs, the most frequent first."""
        counts = zip(self._statuses, np.bincount(self._status, minlength=len(self._statuses)).tolist(), strict=True)
        return dict(sorted(list(counts)[1:], key=lambda pair: (-pair[1], pair[0])))

    def frame(self, python: NDArray[np.object_]) -> pd.DataFrame:
        columns: dict[str, Any] = {**self._columns, "status": np.array(list(self._statuses), object)[self._status]}
        for name in (result.name for result in self._model.results if result.format == WHOLE):
            if not (columns[name] % 1 > 0).any():
                columns[name] = pd.array(columns[name], "Int64")
        columns["python"] = python
        if self._own:
            repeated = [outcome.repeated for outcome in self._own.outcomes]
            columns[REPEATED_BY] = np.where(repeated, self._own.second_engine, "").astype(object)
        return pd.DataFrame(columns, copy=False)

    def _faults(self, outputs: Outputs) -> Iterator[tuple[str, NDArray[np.bool_], bool]]:
        """Yield each status with the scenarios that have it, the gravest first, and whether it refuses an input."""
        for row, key in enumerate(self._linked, self._first_linked):
            assert isinstance(self._subject, StudyWorkbook)
            cases = np.column_stack([outputs.numbers[row], outputs.kinds[row]])
            distinct, places = np.unique(cases, axis=0, return_inverse=True)
            allowed = [self._subject.allows(key, outputs.texts.scalar(number, int(kind))) for number, kind in distinct]
            text = f"{FAIL}: the formula in {self._subject.address(key)} gives a value that is not allowed"
            yield text, ~np.array(allowed)[places.ravel()], True
        for result, kinds in zip(self._model.results, outputs.kinds, strict=False):
            for code in np.unique(kinds[(kinds >= FIRST_ERROR) & (kinds < FIRST_TEXT)]):
                yield f"{FAIL}: {result.name} is {outputs.texts.scalar(0, code)}", kinds == code, False
        (_, passed), (_, warned) = map(outputs.texts.pair, ("OK", "WARNING"))
        verdicts = list(zip(self._model.checks, outputs.kinds[len(self._model.results) :], strict=False))
        for check, kinds in verdicts:
            yield f"{FAIL}: the check {check.label!r} does not pass", (kinds != passed) & (kinds != warned), False
        # Stored figures that do not fit the scenario must not hide behind a lesser warning.
        for check, kinds in sorted(verdicts, key=lambda verdict: not verdict[0].finding):
            yield f"WARNING: the check {check.label!r} does not pass", kinds == warned, False


def _numbers(outputs: Outputs, row: int) -> NDArray[Any]:
    return np.where(outputs.kinds[row] == NUMBER, outputs.numbers[row], np.nan)


def _extremes(totals: NDArray[np.float64]) -> set[int]:
    return set() if np.isnan(totals).all() else {int(np.nanargmin(totals)), int(np.nanargmax(totals))}
