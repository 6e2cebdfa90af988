"""formualizer and IronCalc, each with its copy of the same formulas."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from functools import cached_property

from ..engines import FORMUALIZER, IRONCALC, LIBREOFFICE, libreoffice
from ..engines.engine_process import Changes, EngineProcess
from ..engines.libreoffice_session import LibreOfficeSession
from ..errors import EngineError
from ..spreadsheet.cells import Address, Area, ErrorValue, Scalar
from ..spreadsheet.syntax import Reference
from .agreement import Values
from .cases import Case
from .engine_copy import EngineCopy, implicit_intersection

_CALCULATIONS_PER_LOAD = 500
"""formualizer keeps some memory from each."""
_MOST_CELLS_READ = 100_000


class EnginePair:
    def __init__(self, copy: EngineCopy, stack: ExitStack) -> None:
        """Start both engines. Closing `stack` ends them."""
        self.copy, self.dependencies, self._contents, self._stack = copy, copy.dependencies, copy.contents, stack
        self.cells = sorted(copy.live)
        circles = {cell: (place, copy.value(cell) or 0) for cell, place in copy.circles.items()}
        # formualizer can miss a change behind a formula that spills, or behind a range that is worked out.
        misses_changes = copy.spills or any(copy.dependencies.of(cell).dynamic_areas for cell in copy.live)
        self.processes: dict[str, EngineProcess] = {}
        for name, reuses in ((FORMUALIZER, 1 if misses_changes else _CALCULATIONS_PER_LOAD), (IRONCALC, 10**9)):
            self.processes[name] = EngineProcess(name, copy.file_for(name), circles, reuses)
            stack.callback(self.processes[name].close)
        self.lacking: dict[str, set[str]] = {}
        """For each engine, those of the formulas' functions that it does not have."""

    def calculate(self, changes: Mapping[str, Changes]) -> dict[str, Values] | None:
        """Return every formula's value for each engine's own changes, or None if a circle does not settle."""
        probes = self.copy.probes
        for name, given in changes.items():
            self.processes[name].ask([given], [*self.cells, *probes.values()])
        lines = {name: self.processes[name].answer() for name in changes}
        found: dict[str, Values] = {}
        for name, line in lines.items():
            if line is None:
                return None
            found[name] = {**changes[name], **dict(zip(self.cells, line, strict=False))}
            answers = zip(probes, line[len(self.cells) :], strict=True)
            self.lacking[name] = {function for function, value in answers if value == ErrorValue("#NAME?")}
        return found

    def in_libreoffice(self, scenario: Changes, cell: Address) -> list[Scalar]:
        """Return LibreOffice's value of a cell, if it is installed and can give one."""
        # It would not give a formula back once a scenario has replaced it, and it iterates by rules of its own.
        if not self._libreoffice or self.copy.circles or not self.copy.live.isdisjoint(scenario):
            return []
        try:
            return self._libreoffice.calculate([scenario], [cell])[0]
        except EngineError:
            self._libreoffice = None
            return []

    @cached_property
    def _libreoffice(self) -> LibreOfficeSession | None:
        if not libreoffice.find_program():
            return None
        session = LibreOfficeSession(self.copy.file_for(LIBREOFFICE))
        self._stack.callback(session.close)
        return session

    def cases(self, cell: Address, values: Mapping[str, Values]) -> dict[str, Case]:
        """Return how each engine calculated a formula. For a cell that another formula spills into, that one."""
        cell = self.copy.anchor(cell)
        return {name: self.case(cell, name, values) for name in values}

    def case(self, cell: Address, engine: str, values: Mapping[str, Values]) -> Case:
        own, areas = values[engine], self.dependencies.of(cell).areas

        def read(reference: Reference | Area) -> Sequence[Sequence[Scalar]]:
            area = reference if isinstance(reference, Area) else areas[reference.number]
            if isinstance(reference, Reference) and reference.intersected:
                met = implicit_intersection(cell, area) or area.first
                area = Area.between(met, met)
            if area.size > _MOST_CELLS_READ:
                last_row = self._contents.rows(area.sheet).last_row
                area = area._replace(bottom=min(area.bottom, last_row), right=min(area.right, area.left + 100))
            rows = (area._replace(top=row, bottom=row).cells() for row in range(area.top, area.bottom + 1))
            return [[own[other] if other in own else self.copy.value(other) for other in row] for row in rows]

        others = [theirs[cell] for name, theirs in values.items() if name != engine]
        tree = self.copy.formulas[cell].judged(engine)
        return Case(tree=tree, read=read, value=own[cell], others=others, lacking=self.lacking.get(engine, ()))
