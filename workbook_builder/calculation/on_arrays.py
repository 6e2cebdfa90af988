"""Many scenarios of users' formulas at once, on our own arrays."""

from collections.abc import Collection, Sequence

from ..engines import ARRAYS, FORMUALIZER
from ..engines.arrays.compiler import compile_workbook
from ..engines.arrays.program import Program
from ..engines.arrays.values import UnsupportedError
from ..engines.engine_process import Changes
from ..spreadsheet.cells import Address, Scalar
from .agreement import same
from .engine_pair import EnginePair
from .trust import Trust

_CHECKED, _CELLS_AT_ONCE = 5, 10_000_000


class ArrayScenarios:
    """They stand in for formualizer, as long as they have every function and it confirms a sample of each run."""

    def __init__(self, pair: EnginePair, trust: Trust, varied: Sequence[Address], outputs: Sequence[Address]) -> None:
        self._formualizer, self._varied, self._outputs = pair.processes[FORMUALIZER], varied, outputs
        self._trust, self._program = trust, None
        if outputs and not (trust.obstacles or pair.copy.circles or pair.copy.spills):
            self._program = self._compiled(pair.copy.file_for(ARRAYS))

    def __call__(self, scenarios: Sequence[Changes]) -> list[list[Scalar] | None]:
        """Return the outputs of each scenario, or nothing if formualizer must calculate them."""
        changes = [self._trust.changes_for(FORMUALIZER, scenario) for scenario in scenarios]
        if not self._program or any(len(given) > len(self._varied) for given in changes):
            return []
        lines: list[list[Scalar]] = []
        step = max(_CELLS_AT_ONCE // self._program.widest, 1)
        try:
            for run in (changes[start : start + step] for start in range(0, len(changes), step)):
                found = self._program.run({cell: [given[cell] for given in run] for cell in self._varied}, len(run))
                lines += map(found.line, range(len(run)))
        except UnsupportedError:
            return []
        sample = range(0, len(changes), max(len(changes) // _CHECKED, 1))
        self._formualizer.ask([changes[number] for number in sample], self._outputs)
        repeats = [self._formualizer.answer() or [] for _ in sample]
        if not all(all(map(same, lines[number], repeat)) for number, repeat in zip(sample, repeats, strict=True)):
            self._program = None
            return []
        return list(lines)

    def _compiled(self, data: bytes) -> Program | None:
        def usual_values(cells: Collection[Address]) -> dict[Address, Scalar]:
            self._formualizer.ask([self._trust.changes_for(FORMUALIZER, {})], list(cells))
            return dict(zip(cells, self._formualizer.answer() or (), strict=True))

        try:
            return compile_workbook(data, usual_values, self._varied, self._outputs)
        except (UnsupportedError, RecursionError):
            return None
