"""Calculates a plan's scenarios: many at once on arrays, or one by one in formualizer where that cannot be done."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ..engines.arrays.compiler import compile_workbook
from ..engines.arrays.program import Columns, Outputs, Program
from ..engines.arrays.values import UnsupportedError
from ..engines.engine_process import Changes
from ..errors import EngineError
from ..modelling.common.input_sheet import entered
from ..spreadsheet.cells import Scalar
from .plan import ScenarioPlan
from .scenarios import ScenarioChunk, ScenarioSession, calculate_chunk
from .workbook import StudyWorkbook
from .workers import Workers

FEWEST_FOR_ARRAYS = 51
"""Preparing the arrays takes about as long as this many scenarios do in formualizer."""
_CHUNK = 100
_MOST_AT_ONCE, _CELLS_AT_ONCE, _RUNS_PER_TASK = 12_500, 25_000_000, 2


@dataclass(frozen=True)
class _ArrayTask:
    program: Program
    scenarios: range
    at_once: int
    columns: Columns


def _run_arrays(task: _ArrayTask) -> list[Outputs] | str:
    """Return the outputs of the task's scenarios, or else what they need that the arrays lack."""
    size, step = len(task.scenarios), task.at_once
    try:
        return [
            task.program.run({cell: v[n : n + step] for cell, v in task.columns.items()}, min(step, size - n))
            for n in range(0, size, step)
        ]
    except UnsupportedError as lacking:
        return str(lacking)


class Calculation:
    def __init__(self, subject: StudyWorkbook, plan: ScenarioPlan, workers: Workers) -> None:
        self._addresses = {target: subject.address(subject.cell(target)) for target in plan.targets}
        self._plan, self._workers = plan, workers
        self.own = subject.follow(list(self._addresses.values()), plan.size, self._given)
        self._followed = self.own.cells if self.own else ()
        self._varied = list(dict.fromkeys([*self._addresses.values(), *self._followed]))
        self._workbook = subject.scenario_workbook(set(self._varied))
        self.used_arrays = False
        self.notes: list[str] = []

    def __iter__(self) -> Iterator[tuple[int, Outputs]]:
        """Yield runs of scenarios in any order, each with the number of its first."""
        everything = range(self._plan.size)
        left, lacking = [everything], ""
        try:
            program = self._program() if len(everything) >= FEWEST_FOR_ARRAYS else None
        except UnsupportedError as error:
            program, lacking = None, str(error)
        if program:
            left, at_once = [], max(min(_CELLS_AT_ONCE // program.widest, _MOST_AT_ONCE), 1)
            pieces = _pieces([everything], _RUNS_PER_TASK * at_once)
            tasks = (_ArrayTask(program, piece, at_once, self._columns(piece)) for piece in pieces)
            for task, found in self._workers.map(_run_arrays, tasks):
                if isinstance(found, list):
                    self.used_arrays = True
                    yield from zip(task.scenarios[::at_once], found, strict=True)
                else:
                    left.append(task.scenarios)
                    lacking = found or lacking
        if lacking:
            slow = sum(map(len, left))
            self.notes.append(f"{slow:,} scenarios were calculated one by one, and so slowly, because of {lacking}.")
        yield from self._one_by_one(_pieces(left, _CHUNK))

    def in_formualizer(self, index: int) -> list[Scalar]:
        return self._session.calculate(self._changes(index))

    @cached_property
    def _session(self) -> ScenarioSession:
        return ScenarioSession(self._workbook)

    def _program(self) -> Program:
        workbook = self._workbook
        return compile_workbook(workbook.data, self._session.session.values, self._varied, workbook.outputs)

    def _given(self, index: int) -> Changes:
        return {self._addresses[target]: entered(value) for target, value in self._plan.scenario(index).items()}

    def _changes(self, index: int) -> Changes:
        followed = zip(self._followed, self.own.outcomes[index].values if self.own else (), strict=True)
        return {**dict(followed), **self._given(index)}

    def _columns(self, scenarios: range) -> Columns:
        if self._plan.columns is None or self._followed:
            changes, usual = list(map(self._changes, scenarios)), self._workbook.constants
            return {cell: [given.get(cell, usual[cell]) for given in changes] for cell in self._varied}
        parts = {
            self._addresses[t]: values[scenarios.start : scenarios.stop] for t, values in self._plan.columns.items()
        }
        return {
            cell: part if part.dtype.kind in "fi" else list(map(entered, part.tolist())) for cell, part in parts.items()
        }

    def _one_by_one(self, pieces: Iterable[range]) -> Iterator[tuple[int, Outputs]]:
        chunks = (ScenarioChunk(self._workbook, piece.start, list(map(self._changes, piece))) for piece in pieces)
        for chunk, lines in self._workers.map(calculate_chunk, chunks):
            if lines is None:
                raise EngineError(
                    f"Calculating the scenarios from number {chunk.start + 1} on keeps stopping the worker."
                )
            yield chunk.start, Outputs.of_lines(lines)


def _pieces(runs: Iterable[range], size: int) -> Iterator[range]:
    return (run[start : start + size] for run in runs for start in range(0, len(run), size))
