"""Calculates a piece of a formula from the values that a workbook holds."""

from ..engines.formualizer_engine import EngineSession
from ..errors import EngineError
from ..spreadsheet.cells import Address, Area, Scalar
from ..spreadsheet.syntax import Call, Constant, Name, Node, nodes_in, template
from ..xlsx.bare import bare_workbook
from .workbook import AnyWorkbook, areas_in

# These read cells that the formula does not name, or may take any time. The engine cannot be interrupted.
_REFUSED = frozenset(("OFFSET", "INDIRECT", ":", "SEQUENCE", "MAKEARRAY", "EXPAND", "MUNIT", "REPT", "LAMBDA"))
_MOST_CELLS, _MOST_RECALCULATIONS = 200_000, 500


class Probe:
    """It asks one engine and mends nothing, so hold what it gives against a value that the workbook has."""

    def __init__(self, workbook: AnyWorkbook) -> None:
        self._workbook = workbook
        self._session: EngineSession | None = None
        self._loaded: set[Area] = set()

    def __call__(self, node: Node, cell: Address) -> Scalar:
        """Return the value of the expression, if it stood in that cell. None if it is empty or cannot be said."""
        values = self._workbook.values
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Area) and node.size == 1:
            return values.get(node.first)
        if any(isinstance(part, Call) and part.name in _REFUSED for part in nodes_in(node)) or isinstance(node, Name):
            return None
        node = self.clipped(node)
        if any(area.size > _MOST_CELLS or min(area.top, area.left) < 1 for area in areas_in(node)):
            return None
        try:
            session = self._session_with(node)
            session.put_formula(cell, "=" + template(node).format())
            found = session.value(cell)
            session.put(cell, values.get(cell))
        except EngineError:
            self._session = None
            return None
        return found

    def clipped(self, node: Node) -> Node:
        """Return the expression with each whole column cut off after the last row of any sheet that it reads."""
        rows = (self._workbook.contents.rows(area.sheet).last_row for area in areas_in(node) if area.size > _MOST_CELLS)
        last = max(rows, default=0)

        def clip(part: Node) -> Node:
            if isinstance(part, Call):
                return part.with_arguments(*map(clip, part.arguments))
            if isinstance(part, Area) and part.size > _MOST_CELLS:
                return part._replace(bottom=max(part.top, min(part.bottom, last)))
            return part

        return clip(node) if last else node

    def _session_with(self, node: Node) -> EngineSession:
        if not self._session or self._session.recalculations > _MOST_RECALCULATIONS:
            self._session, self._loaded = EngineSession(bare_workbook(self._workbook.contents.sheets, {}, {})), set()
        for area in set(areas_in(node)) - self._loaded:
            self._loaded.add(area)
            for cell in self._workbook.filled.inside(area):
                self._session.put(cell, self._workbook.values[cell])
        return self._session
