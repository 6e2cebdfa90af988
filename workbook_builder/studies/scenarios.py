"""Calculates scenarios with a workbook's own formulas: load once, set inputs, recalculate."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass

from ..engines.engine_process import Changes
from ..engines.formualizer_engine import EngineSession
from ..spreadsheet.cells import Address, Scalar

_SCENARIOS_PER_SESSION = 500


@dataclass(frozen=True)
class ScenarioWorkbook:
    """All that a worker needs of a workbook."""

    data: bytes
    outputs: Sequence[Address]
    constants: Changes
    """What the cells that scenarios change hold otherwise, and the cells that are corrected for all of them."""


@dataclass(frozen=True)
class ScenarioChunk:
    workbook: ScenarioWorkbook
    start: int
    scenarios: Sequence[Changes]


class ScenarioSession:
    def __init__(self, workbook: ScenarioWorkbook) -> None:
        self.workbook, self.session = workbook, EngineSession(workbook.data)
        self._changes: Changes = {}
        for cell, value in workbook.constants.items():
            self.session.put(cell, value)

    def calculate(self, changes: Changes) -> list[Scalar]:
        """Return a scenario's outputs. Only what follows from the changes since the last one is recalculated."""
        for cell in self._changes.keys() - changes.keys():
            self.session.put(cell, self.workbook.constants[cell])
        for cell, value in changes.items():
            if cell not in self._changes or self._changes[cell] != value:
                self.session.put(cell, value)
        self._changes = changes
        values = self.session.values(self.workbook.outputs)
        return [values[cell] for cell in self.workbook.outputs]


_worker = threading.local()


def calculate_chunk(chunk: ScenarioChunk) -> list[list[Scalar]]:
    loaded = vars(_worker).pop("loaded", None)  # After a failure it is not put back.
    if loaded is None or loaded.workbook != chunk.workbook or loaded.session.recalculations >= _SCENARIOS_PER_SESSION:
        del loaded  # Its memory is freed before the next is loaded.
        loaded = ScenarioSession(chunk.workbook)
    outputs = [loaded.calculate(changes) for changes in chunk.scenarios]
    _worker.loaded = loaded
    return outputs
