"""Calculates a piece of a formula from the values that a workbook holds."""

from typing import Self

from ..engines import FORMUALIZER
from ..engines.engine_process import EngineProcess, Formula
from ..errors import EngineError, EngineUnavailable
from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area, Scalar
from ..spreadsheet.formula_tools import fits_engine
from ..spreadsheet.syntax import Call, Constant, Node, rewritten, template
from ..xlsx.bare import bare_workbook
from .workbook import AnyWorkbook, areas_in

_SCRATCH = Address("Workbook Builder's own", 1, 1)
_CALCULATIONS_PER_LOAD = 2000


class Probe:
    """Use it in a `with` statement. It asks one engine and mends nothing, so hold its answers against stored values."""

    def __init__(self, workbook: AnyWorkbook) -> None:
        self._workbook = workbook
        self._process: EngineProcess | None = None
        self._has_failed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.close()

    def __call__(self, node: Node, cell: Address) -> Scalar:
        """Return the value of the expression, if it stood in that cell. None if it is empty or cannot be said."""
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Area) and node.size == 1:
            return self._workbook.values.get(node.first)
        if self._has_failed or any(min(area.top, area.left) < 1 for area in areas_in(node)):
            return None
        places: dict[Node, Node] = {Call("ROW", ()): Constant(cell.row), Call("COLUMN", ()): Constant(cell.column)}
        text = template(rewritten(self.clipped(node), lambda call: call if call.arguments else places.get(call, call)))
        return self._calculate(text.format()) if fits_engine(f"={text.format()}") else None

    def clipped(self, node: Node) -> Node:
        """Return the expression with its whole rows and columns cut off after the last cell that is in use."""
        whole = [area for area in areas_in(node) if area.height == LAST_ROW or area.width == LAST_COLUMN]
        used = [self._workbook.extent(area.sheet) for area in whole]

        def clip(part: Node) -> Node:
            if isinstance(part, Area) and part.height == LAST_ROW:
                part = part._replace(bottom=max(2, *(area.bottom for area in used)))
            if isinstance(part, Area) and part.width == LAST_COLUMN:
                part = part._replace(right=max(2, *(area.right for area in used)))
            return part.with_arguments(*map(clip, part.arguments)) if isinstance(part, Call) else part

        return clip(node) if whole else node

    def _calculate(self, formula: str) -> Scalar:
        try:
            if not self._process:
                data = bare_workbook([*self._workbook.contents.sheets, _SCRATCH.sheet], self._workbook.values, {})
                self._process = EngineProcess(FORMUALIZER, data, {}, _CALCULATIONS_PER_LOAD)
            self._process.ask([{_SCRATCH: Formula(formula)}], [_SCRATCH])
            (value,) = self._process.answer() or [None]
        except EngineUnavailable:
            raise
        except EngineError as error:
            self._has_failed = True
            self._workbook.notes.append(f"Some parts of formulas were not worked out. {error}")
            return None
        return value
