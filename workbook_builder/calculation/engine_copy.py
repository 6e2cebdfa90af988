"""The copy of a workbook that the engines get: some formulas, mended, and the values that they read.

It holds no macro, link or connection.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, filterfalse, islice, repeat
from typing import NamedTuple

from ..caching import cached_method
from ..engines import FORMUALIZER
from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area, ErrorValue, Scalar, parse_area, runs_of
from ..spreadsheet.signatures import RETURNING_ARRAYS, Takes, takes
from ..spreadsheet.syntax import (
    COMPARISONS,
    Call,
    Constant,
    ConstantArray,
    Node,
    Reference,
    calls_in,
    nodes_in,
    rewritten,
    template,
)
from ..xlsx.bare import bare_workbook
from .departures import BOTH, mended
from .dependencies import CellIndex, Dependencies
from .mends import halving_search, zero_after_cancelling
from .patterns import MovingArea
from .precedents import may_grow
from .unrolling import Unroller, intersected
from .variables import without_variables

_LARGE_RANGE = 1000
_MOST_NODES = 20_000
_MOST_EXTRA_CELLS = 300_000
_SUBTOTAL = re.compile(r"\b(SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)
_ABOUT_THE_FILE = frozenset(("CELL", "INFO", "FORMULATEXT", "SHEET", "SHEETS", "GETPIVOTDATA"))
_DECIDING = frozenset((*COMPARISONS, "IF", "SIGN", "COUNTIF", "COUNTIFS", "MATCH", "ROUNDUP", "CEILING"))
"""With these, the last bits of a balance can change a result."""


@dataclass(eq=False)
class PlainFormula:
    """A formula without variables, intersections or calls for many values, which may serve a whole filled range."""

    tree: Node
    place: "_Place"
    as_array: bool
    whole: Node
    """The tree before any of its calls were given cells of their own."""

    @cached_method
    def template(self, engine: str) -> str:
        return "=" + template(mended(self.tree, engine, self.place))

    def judged(self, engine: str) -> Node:
        """Return the tree by which an engine's departures are judged. A mended search is no longer formualizer's."""
        if engine != FORMUALIZER:
            return self.whole
        return rewritten(self.whole, lambda node: halving_search(node, self.place))


class EngineCopy:
    """The `live` formulas are calculated. Any other cell holds its value in `constants`, or else its stored one."""

    def __init__(
        self,
        dependencies: Dependencies,
        live: Collection[Address],
        constants: Mapping[Address, Scalar],
        varied: Collection[Address] = (),
    ) -> None:
        self._varied = varied
        self.dependencies, self.contents, self._constants = dependencies, dependencies.contents, constants
        arrays = {self.contents.arrays[cell] for cell in live if cell in self.contents.arrays}
        self.live = {*live, *(cell for area in arrays if area.first in self.contents.spilling for cell in area.cells())}
        self.obstacles: dict[Address, str] = {}
        """The formulas that no engine can be given, each with the reason. They are not live."""
        self._areas_read = dependencies.areas_read_by(self.live)
        self._unread = {area for area in self._areas_read if not dependencies.read(area)}
        self.formulas: dict[Address, PlainFormula] = {}
        self.extra: dict[Address, tuple[PlainFormula, Address]] = {}
        """The cells of unrolled calls, each with the cell that it works for."""
        self.spills: set[Address] = set()
        self._tables_of_names: dict[str, Area | None] = {}
        self._shared: dict[object, PlainFormula] = {}
        self._free_names = filterfalse(self.contents.sheet_called, (f"extra{number}" for number in count(1)))
        self._extra_sheet, self._extra_rows = next(self._free_names), 0
        deciding = [cell for cell in live if dependencies.of(cell).pattern.operations & _DECIDING]
        self._before_decisions = dependencies.upstream(deciding, self.live.__contains__)
        for cell in sorted(self.live):
            if reason := self._add(cell):
                self.obstacles[cell] = reason
        self.live -= self.obstacles.keys()
        self.spills -= self.obstacles.keys()
        closing = dependencies.closing_circles(self.live) if self.contents.iteration_step is not None else ()
        twins = {sheet: next(self._free_names) for sheet in sorted({cell.sheet for cell in closing})}
        self.circles = {cell: cell._replace(sheet=twins[cell.sheet]) for cell in closing if cell not in self.spills}
        """For each cell that closes a circular reference, the cell of another sheet that takes its formula."""
        used = {node.name for formula in set(self.formulas.values()) for node in calls_in(formula.whole)}
        used = {name for name in used if name[0].isalpha()} - {"ANCHORARRAY", "SINGLE"}
        self.probes = {
            name: Address(self._extra_sheet, self._extra_rows + n, 1) for n, name in enumerate(sorted(used), 1)
        }
        """For each function, a cell that calls it without arguments. It gives #NAME? if the engine lacks it."""

    def file_for(self, engine: str) -> bytes:
        fills, apart = self._fills
        texts = {place: self._text(formula, engine, cell) for place, (formula, cell) in apart.items()}
        texts |= {place: f"={function}()" for function, place in self.probes.items()}
        # formualizer calculates every formula as an array, and would keep only the first value of one so marked.
        arrays = {place for place, (formula, _) in apart.items() if formula.as_array and engine != FORMUALIZER}
        sheets = dict.fromkeys([*self.contents.sheets, *(place.sheet for place in sorted(texts))])
        return bare_workbook(list(sheets), self._values_read, texts, arrays=arrays, spills=self.spills, fills=fills)

    def anchor(self, cell: Address) -> Address:
        """Return the cell whose formula gives this one its value."""
        array = self.contents.arrays.get(cell)
        return array.first if array and array.first in self.spills else cell

    def value(self, cell: Address) -> Scalar:
        """Return what a cell holds that is not live."""
        return self._constants[cell] if cell in self._constants else self.contents.values.get(cell)

    def put_extra(self, rows: Sequence[Sequence[Node]], place: "_Place") -> Area:
        top, self._extra_rows = self._extra_rows + 1, self._extra_rows + len(rows)
        for row, trees in enumerate(rows, top):
            for column, tree in enumerate(trees, 1):
                formula = PlainFormula(tree, place, as_array=True, whole=tree)
                self.extra[Address(self._extra_sheet, row, column)] = formula, place.cell
        if max(len(self.extra), self._extra_rows) > _MOST_EXTRA_CELLS or len(rows[0]) > LAST_COLUMN:
            place.cannot_mend("is an array formula with more values than the limit")
        return Area(self._extra_sheet, top=top, left=1, bottom=self._extra_rows, right=len(rows[0]))

    def _add(self, cell: Address) -> str:
        """Return why no engine can be given this formula, if that is so."""
        pattern, areas = self.dependencies.of(cell)
        if pattern.obstacle:
            return pattern.obstacle
        if self._unread and not self._unread.isdisjoint(areas + pattern.dynamic_areas):
            return "reads more cells than the limit"
        if self.contents.precision_as_displayed:
            return "is calculated with precision as displayed, which no engine follows"
        if asking := pattern.functions & _ABOUT_THE_FILE:
            return f"uses {min(asking)}, which asks about the file itself"
        array = self.contents.arrays.get(cell)
        if array and array.first in self.spills:
            return self.obstacles.get(array.first, "")
        sizes = tuple([bisect_left((1, _LARGE_RANGE), area.size) for area in areas])
        key = pattern, sizes, cell in self._before_decisions, bool(array) or cell in self.contents.array_anchors
        formula = self._shared.get(key)
        if not formula:
            place = _Place(self, cell, areas)
            try:
                formula = self._prepare(pattern.tree, place)
                for engine in BOTH:  # Mending shows what stands in the way, and what holds for this cell alone.
                    formula.template(engine)
            except RecursionError:
                return "holds a formula that is too long"
            if place.obstacle:
                return place.obstacle
            if not place.is_particular:
                self._shared[key] = formula
        self.formulas[cell] = formula
        return ""

    def _prepare(self, tree: Node, place: "_Place") -> PlainFormula:
        cell, contents = place.cell, self.contents
        array = contents.arrays.get(cell, Area.between(cell, cell))
        is_array = array.first in contents.array_anchors
        written_out = without_variables(tree, {})
        is_too_long = any(True for _ in islice(nodes_in(written_out), _MOST_NODES, None))
        if not is_too_long:
            tree = written_out
        tree = intersected(rewritten(tree, place.worked_out), place, is_array)
        unroller = Unroller(place, lambda rows: self.put_extra(rows, place), is_array)
        if is_array:
            place.is_particular = True
            if may_grow(cell, contents) or (cell in contents.spilling and not unroller.shape(tree)):
                self.spills.add(cell)
            else:
                tree = unroller.element(tree, cell.row - array.top, cell.column - array.left)
        elif any(isinstance(node, ConstantArray) for node in nodes_in(tree)) and unroller.shape(tree):
            tree = unroller.element(tree, 0, 0)
        whole, tree = tree, unroller.unrolled(tree)
        if unroller.left_on_arrays:
            place.cannot_mend(
                f"calls {min(unroller.left_on_arrays)} for each of very many values, or of a number that changes"
            )
        if cell in self._before_decisions and not is_array:
            tree = zero_after_cancelling(tree)
        return PlainFormula(tree, place, as_array=is_array or any(map(_needs_arrays, calls_in(tree))), whole=whole)

    def _text(self, formula: PlainFormula, engine: str, cell: Address) -> str:
        pattern, areas = self.dependencies.of(cell)
        return formula.template(engine).format(*map(_Spelled, pattern.references, areas, repeat(cell)))

    @cached_property
    def _fills(self) -> tuple[list[Area], dict[Address, tuple[PlainFormula, Address]]]:
        """The ranges that one formula fills, and each formula that must be spelled out, with the cell that it is of."""
        groups: dict[PlainFormula, list[Address]] = defaultdict(list)
        for cell, formula in self.formulas.items():
            if cell not in self.circles:
                groups[formula].append(cell)
        fills: list[Area] = []
        apart = {place: (self.formulas[cell], cell) for cell, place in self.circles.items()} | self.extra
        for formula, cells in groups.items():
            shifts = ":intersected" not in formula.template(FORMUALIZER) and not formula.as_array
            if shifts and len(cells) > 1 and not self.dependencies.of(cells[0]).pattern.sized_like:
                areas = runs_of(cells)
                fills += (area for area in areas if area.size > 1)
                cells = [area.first for area in areas]
            apart |= {cell: (formula, cell) for cell in cells}
        return fills, apart

    @cached_property
    def last_columns(self) -> dict[str, int]:
        last: dict[str, int] = defaultdict(lambda: 2)  # A single cell is not a range to every engine.
        for sheet, _, column in (*self.contents.values, *self.contents.formulas, *self._constants, *self._varied):
            last[sheet] = max(last[sheet], column)
        return last

    @cached_property
    def _values_read(self) -> dict[Address, Scalar]:
        values = {**self.contents.values, **self._constants}
        index = CellIndex(values.keys() - self.live)
        return {cell: values[cell] for area in self._areas_read for cell in index.take(area)}

    def table_of_names(self, place: "_Place") -> Area | None:
        """Return cells with the name and the address of each named range that a formula on this sheet can see."""
        contents, sheet = self.contents, place.cell.sheet
        if sheet not in self._tables_of_names:
            local = {name: text for (scope, name), text in contents.local_names.items() if scope == sheet}
            areas = {name: parse_area(text) for name, text in (contents.names | local).items()}
            areas |= {name: table.data for name, table in contents.tables.items()}
            rows = [[Constant(name), Constant(str(area))] for name, area in areas.items() if area and area.sheet]
            self._tables_of_names[sheet] = self.put_extra(rows, place) if rows else None
        return self._tables_of_names[sheet]


def _needs_arrays(node: Call) -> bool:
    """Return whether a range or an array is calculated here. IronCalc would intersect it, by rules of its own."""
    calculated = (n for n, part in enumerate(node.arguments) if isinstance(part, Call))
    return node.name in RETURNING_ARRAYS or any(takes(node.name, n) in (Takes.RANGE, Takes.ARRAY) for n in calculated)


def implicit_intersection(cell: Address, area: Area) -> Address | None:
    """Return the cell of an area that lies in a formula's own row or column."""
    met = Address(area.sheet, area.top if area.height == 1 else cell.row, area.left if area.width == 1 else cell.column)
    return met if area.holds(met) else None


class _Spelled(NamedTuple):
    """A reference as str.format puts it into a formula's template."""

    reference: MovingArea
    area: Area
    cell: Address

    def __format__(self, how: str) -> str:
        if how == "intersected":
            return str(implicit_intersection(self.cell, self.area) or "#VALUE!")
        text = self.reference.spelled(self.area)
        cells = text.rpartition("!")[2]
        return f"{text}:{cells}" if how == "range" and ":" not in cells else text


class _Place:
    """Answers the questions of mends about one formula, and notes whether an answer holds for that cell alone."""

    def __init__(self, copy: EngineCopy, cell: Address, areas: Sequence[Area]) -> None:
        self._copy, self._contents, self.cell, self._areas = copy, copy.contents, cell, areas
        self.dates_from_1904 = copy.contents.dates_from_1904
        self.transition_evaluation = copy.contents.rows(cell.sheet).transition_evaluation
        self.is_particular, self.obstacle = False, ""

    @property
    def last_row(self) -> int:
        """The last row that holds anything on a sheet that the formula reads, with room for what may spill."""
        sheets = {area.sheet for area in self._areas}
        last = max(self._contents.rows(sheet).last_row for sheet in sheets)
        return min(last + _LARGE_RANGE, LAST_ROW)

    def last_column(self, rows: Area) -> int:
        """Return the last column in use on the sheet of these rows, or their own last if a result may spill."""
        contents = self._contents
        if any(may_grow(cell, contents) for cell in contents.spilling if cell.sheet == rows.sheet):
            return rows.right
        return self._copy.last_columns[rows.sheet]

    def area(self, reference: Reference | Area) -> Area:
        self.is_particular = True
        return reference if isinstance(reference, Area) else self._areas[reference.number]

    def is_single(self, reference: Reference | Area) -> bool:
        return self._size(reference) == 1

    def is_large(self, reference: Reference | Area) -> bool:
        return self._size(reference) > _LARGE_RANGE

    def is_empty(self, cell: Address) -> bool:
        return not self.has_formula(cell) and self._copy.value(cell) is None

    def table_of_names(self) -> Area | None:
        return self._copy.table_of_names(self)

    def has_formula(self, cell: Address) -> bool:
        return cell in self._contents.formulas

    def cannot_mend(self, reason: str) -> None:
        self.obstacle = reason

    def left_out_of_subtotal(self, area: Area, hidden_by_hand: bool) -> list[Address]:
        contents = self._contents
        if area.sheet not in contents.sheets:
            return []
        inside = self._copy.dependencies.formulas_in(area)
        cells = [cell for cell in inside if cell != self.cell and _SUBTOTAL.search(contents.formulas[cell])]
        if hidden_by_hand or contents.is_filtered(area.sheet):
            rows = (row for row in contents.rows(area.sheet).hidden_rows if area.top <= row <= area.bottom)
            cells += (cell for row in rows for cell in area._replace(top=row, bottom=row).cells())
        return cells

    def worked_out(self, node: Call) -> Node:
        """Return the area that two ranges share or span, or that of A1#, unless that may grow in a scenario."""
        match node:
            case Call(" ", (Reference() | Area() as first, Reference() | Area() as second)):
                one, other = self.area(first), self.area(second)
                edges = *map(max, one[1:3], other[1:3]), *map(min, one[3:], other[3:])
                return Area(one.sheet, *edges) if one.overlaps(other) else Constant(ErrorValue("#NULL!"))
            case Call(":", (Reference() | Area() as first, Reference() | Area() as second)):
                ends = self.area(first), self.area(second)
                return Area.around(corner for end in ends for corner in (end.first, end.last))
            case Call("ANCHORARRAY", (Reference() as anchor,)):
                cell = self.area(anchor).first
                if cell not in self._contents.array_anchors:
                    return Constant(ErrorValue("#REF!"))
                if cell not in self._copy.live or not may_grow(cell, self._contents):
                    return self._contents.arrays.get(cell, self.area(anchor))
        return node

    def _size(self, reference: Reference | Area) -> int:
        if isinstance(reference, Area):
            return reference.size
        return 1 if reference.intersected else self._areas[reference.number].size
