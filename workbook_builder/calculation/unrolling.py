"""Spells out what Excel does where a function that wants one value gets several. No engine does that reliably.

An ordinary formula takes the cell in its own row or column. An array formula calls the function for each value, so
each of those calls gets a cell of its own.
"""

from collections.abc import Callable, Sequence
from typing import Protocol

from ..spreadsheet.cells import Area, ErrorValue
from ..spreadsheet.signatures import OF_THE_TOOLPAK, RETURNING_ARRAYS, Takes, takes
from ..spreadsheet.syntax import (
    OMITTED,
    OPERATORS,
    Call,
    Constant,
    ConstantArray,
    Name,
    Node,
    Reference,
    call,
    calls_in,
    nodes_in,
    template,
)
from .variables import applied

Shape = tuple[int, int]
ONE = (1, 1)
_MOST_CELLS, _MOST_NUMBERS = 20_000, 1000
_ON_ARRAYS = frozenset((*OPERATORS, "IF"))
"""The engines do these for whole arrays."""
_NEEDING_RANGES = {"XLOOKUP": (1, 2), "SCAN": (1,), "REDUCE": (1,), "BYROW": (0,), "BYCOL": (0,)}
"""For each function, the arguments at which IronCalc takes a range, but no other array."""


class References(Protocol):
    def area(self, reference: Reference | Area) -> Area: ...

    def is_single(self, reference: Reference | Area) -> bool: ...


def intersected(node: Node, references: References, in_array: bool, wants_one: bool = True) -> Node:
    """Return the tree with each range marked of which Excel takes only one cell: its implicit intersection."""
    if isinstance(node, Reference) and wants_one and not in_array and not references.is_single(node):
        return Reference(node.number, intersected=True)
    if not isinstance(node, Call):
        return node
    if node.name == "SINGLE" and isinstance(node.arguments[0], Reference):
        return intersected(node.arguments[0], references, in_array=False)
    if in_array and (numbers := _numbers_of_lines(node, references)):
        return numbers
    arguments = []
    for position, argument in enumerate(node.arguments):
        kind = takes(node.name, position)
        one = wants_one if kind is Takes.EITHER else kind is Takes.VALUE
        arguments.append(intersected(argument, references, in_array or kind is Takes.ARRAY, one))
    return node.with_arguments(*arguments)


def _numbers_of_lines(node: Call, references: References) -> ConstantArray | None:
    """Return what ROW or COLUMN gives for a range, of which formualizer would give only the first number."""
    match node:
        case Call("ROW" | "COLUMN", (Reference() as cells,)) if not references.is_single(cells):
            area = references.area(cells)
            if node.name == "ROW" and 1 < area.height <= _MOST_NUMBERS:
                return ConstantArray(tuple((Constant(row),) for row in range(area.top, area.bottom + 1)))
            if node.name == "COLUMN" and 1 < area.width <= _MOST_NUMBERS:
                return ConstantArray((tuple(map(Constant, range(area.left, area.right + 1))),))
    return None


class Unroller:
    """Splits a call on arrays into single calls. `put` gives those a cell each, and returns their area."""

    def __init__(self, references: References, put: Callable[[Sequence[Sequence[Node]]], Area], in_array: bool) -> None:
        self._references, self._put, self._in_array = references, put, in_array
        self._done: dict[str, Area] = {}
        self.left_on_arrays: set[str] = set()
        """The functions that get several values and could not be unrolled, as their number is unknown or too large."""

    def unrolled(self, node: Node) -> Node:
        """Return the tree with an area in place of each function that is called for several values."""
        if not isinstance(node, Call):
            return node
        if node.name not in _ON_ARRAYS and (node.name == "MAP" or self._repeats(node)):
            if area := self._in_cells(node):
                return area
            if self.shape(node) or self._in_array or any(part.name in RETURNING_ARRAYS for part in calls_in(node)):
                self.left_on_arrays.add(node.name)
        arguments = list(node.arguments)
        for n, part in enumerate(arguments):
            if (
                n in _NEEDING_RANGES.get(node.name, ())
                and isinstance(part, Call | ConstantArray)
                and self.shape(part) != ONE
            ):
                arguments[n] = self._in_cells(part) or part
        return node.with_arguments(*map(self.unrolled, arguments))

    def _in_cells(self, node: Node) -> Area | None:
        """Give each of a node's values a cell, and return their area. Return None if that cannot be done."""
        shape, is_map = self.shape(node), isinstance(node, Call) and node.name == "MAP"
        has_variables = not is_map and any(isinstance(part, Name) for part in nodes_in(node))
        if not shape or shape[0] * shape[1] > _MOST_CELLS or has_variables:
            return None
        key = template(node)  # As nodes, 1 and TRUE would be equal.
        if key not in self._done:
            rows = [[self.element(node, row, column) for column in range(shape[1])] for row in range(shape[0])]
            self._done[key] = self._put([list(map(self.unrolled, row)) for row in rows])
        return self._done[key]

    def shape(self, node: Node) -> Shape | None:
        """Return the rows and columns of a node's result, or None if only calculating tells."""
        if isinstance(node, Reference | Area):
            if self._references.is_single(node):
                return ONE
            area = self._references.area(node)
            return area.height, area.width
        if isinstance(node, ConstantArray):
            return len(node.rows), len(node.rows[0])
        if not isinstance(node, Call):
            return ONE
        if node.name in RETURNING_ARRAYS:
            return None
        if node.name == "MAP":
            return _broadcast(list(map(self.shape, node.arguments[:-1])))
        if self._repeats(node):
            kinds = Takes.VALUE, Takes.EITHER
            return _broadcast(
                [self.shape(part) for n, part in enumerate(node.arguments) if takes(node.name, n) in kinds]
            )
        return self._shape_of_result(node)

    def element(self, node: Node, row: int, column: int) -> Node:
        """Return the formula for one of a node's values. As in Excel, a single row or column is repeated as needed."""
        shape = self.shape(node)
        if not shape:
            return call("INDEX", node, row + 1, column + 1)
        if shape == ONE:
            return node
        row, column = (0 if shape[0] == 1 else row), (0 if shape[1] == 1 else column)
        repeats = isinstance(node, Call) and self._repeats(node)
        if (row >= shape[0] or column >= shape[1]) and not (isinstance(node, Call) and node.name.startswith("IS")):
            return Constant(ErrorValue("#N/A"))
        if isinstance(node, Call) and repeats:
            return self._one_call(node, row, column)
        if isinstance(node, Reference | Area):
            sheet, top, left, _, _ = self._references.area(node)
            return Area(sheet, top + row, left + column, top + row, left + column)
        if isinstance(node, ConstantArray):
            return node.rows[row][column]
        assert isinstance(node, Call)
        return self._element_of_call(node, row, column)

    def _element_of_call(self, node: Call, row: int, column: int) -> Node:
        name, arguments = node.name, node.arguments
        if name == "TRANSPOSE":
            return self.element(arguments[0], column, row)
        if name in ("ROW", "COLUMN") and isinstance(arguments[0], Reference | Area):
            return node.with_arguments(self.element(arguments[0], row, column))
        if name == "MAP":
            return applied(arguments[-1], *(self.element(array, row, column) for array in arguments[:-1]))
        return call("INDEX", node, row + 1, column + 1)

    def _one_call(self, node: Call, row: int, column: int) -> Node:
        name, arguments = node.name, node.arguments
        if name in RETURNING_ARRAYS:
            self.left_on_arrays.add(name)
        ranges = (
            part for n, part in enumerate(arguments) if takes(name, n) is Takes.VALUE and isinstance(part, Reference)
        )
        if OF_THE_TOOLPAK.fullmatch(name) and not all(map(self._references.is_single, ranges)):
            return Constant(ErrorValue("#VALUE!"))
        parts = (
            self.element(part, row, column) if takes(name, n) in (Takes.VALUE, Takes.EITHER) else part
            for n, part in enumerate(arguments)
        )
        return node.with_arguments(*parts)

    def _repeats(self, node: Call) -> bool:
        """Return whether it gets several values where it takes one."""
        values = (part for n, part in enumerate(node.arguments) if takes(node.name, n) is Takes.VALUE)
        return any(self.shape(part) != ONE for part in values)

    def _shape_of_result(self, node: Call) -> Shape | None:
        name, arguments = node.name, node.arguments
        branches = {self.shape(part) for n, part in enumerate(arguments) if takes(name, n) is Takes.EITHER}
        if name in ("TRANSPOSE", "ROW", "COLUMN") and arguments:
            shape = self.shape(arguments[0])
            if not shape:
                return None
            return {"TRANSPOSE": (shape[1], shape[0]), "ROW": (shape[0], 1), "COLUMN": (1, shape[1])}[name]
        if name == "INDEX" and {OMITTED, Constant(0)} & set(arguments[1:3]):
            return None
        if name == "INDEX" and len(arguments) == 2 and isinstance(arguments[0], ConstantArray):
            return ONE if 1 in (self.shape(arguments[0]) or ()) else None
        if name == "OFFSET" and len(arguments) < 4:
            return self.shape(arguments[0])
        if name == "OFFSET":
            return ONE if arguments[3:] == _ONE_CELL else None
        if name == "XLOOKUP" and len(arguments) > 2 and not isinstance(arguments[2], Reference):
            return ONE if 1 in (self.shape(arguments[2]) or ()) else None
        if len(branches) > 1:
            return None
        return branches.pop() if branches else ONE


_ONE_CELL = (Constant(1), Constant(1))


def _broadcast(shapes: Sequence[Shape | None]) -> Shape | None:
    known = [shape for shape in shapes if shape]
    if not known or len(known) < len(shapes):
        return None
    return max(rows for rows, _ in known), max(columns for _, columns in known)
