"""A formula as it was calculated: without the branches not taken, and with each lookup's cell in its place."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..calculation.agreement import same
from ..spreadsheet.cells import Address, Area, ErrorValue, Scalar, is_number, parse_area
from ..spreadsheet.syntax import OMITTED, OPERATORS, Call, Constant, Name, Node, call
from .probe import Probe
from .workbook import AnyWorkbook, areas_in

_OPPOSITES = {"=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_MOST_ROWS = 1000


class Reason(NamedTuple):
    """Why a branch was taken. Its words stand around those of the expression."""

    before: str
    node: Node
    after: str = ""


class Term(NamedTuple):
    sign: int
    node: Node
    value: float


class CellReading:
    """Works out the pieces of one cell's formula."""

    def __init__(self, workbook: AnyWorkbook, probe: Probe, cell: Address) -> None:
        self._workbook, self._probe, self._cell = workbook, probe, cell
        self.reasons: list[Reason] = []
        whole, stored = probe.clipped(workbook.tree(cell)), workbook.values.get(cell)
        self.tree = whole if cell in workbook.contents.arrays else self._taken(whole)
        self.found = self.value(self.tree)
        is_blank = self.found is None and isinstance(self.tree, Area)
        self.is_confirmed = same(0 if is_blank and is_number(stored) else self.found, stored)
        """Whether the tree gives the value that the cell has. If not, it is the whole formula."""
        if not self.is_confirmed:
            self.tree, self.reasons = whole, []

    def value(self, node: Node) -> Scalar:
        return self._probe(node, self._cell)

    def terms(self, node: Node, total: Scalar) -> list[Term]:
        """Return what an expression adds up, the largest first and without zeros. It is empty if that is no sum."""
        signed = list(self._signed(node, 1))
        values = [self.value(part) or 0 for _, part in signed]
        if signed in ([(1, node)], []) or not is_number(total) or not all(map(is_number, values)):
            return []
        terms = [Term(*pair, value) for pair, value in zip(signed, values, strict=True) if is_number(value) and value]
        size = max((abs(term.value) for term in terms), default=0)
        adds_up = abs(sum(term.sign * term.value for term in terms) - total) <= 1e-9 * size
        return sorted(terms, key=lambda term: -abs(term.value)) if adds_up else []

    def _signed(self, node: Node, sign: int) -> Iterator[tuple[int, Node]]:
        match node:
            case Call("+" | "-", (first, second)):
                yield from self._signed(first, sign)
                yield from self._signed(second, sign if node.name == "+" else -sign)
            case Call("-", (operand,)):
                yield from self._signed(operand, -sign)
            case Call("SUM", arguments):
                for part in arguments:
                    if isinstance(part, Area):
                        yield from ((sign, Area.between(cell, cell)) for cell in self._numbers_in(part))
                    else:
                        yield from self._signed(part, sign)
            case Call("SUMPRODUCT" | "SUMIF" | "SUMIFS") if rows := _row_by_row(node):
                yield from ((sign, _what_it_adds(row)) for row in rows if self.value(row))
            case _:
                yield sign, node

    def _numbers_in(self, area: Area) -> list[Address]:
        return [cell for cell in self._workbook.filled.inside(area) if is_number(self._workbook.values[cell])]

    def _taken(self, node: Node) -> Node:
        if not isinstance(node, Call) or node.name == "SUMPRODUCT":  # There, a condition holds row by row.
            return node
        chosen = self._branch_of(node)
        if chosen is not None:
            return self._taken(chosen)
        found = self._looked_up(node) or self._placed(node)
        if found:
            return found
        arguments = [self._taken(part) for part in node.arguments]
        return node.with_arguments(*map(self._intersected, arguments) if node.name in OPERATORS else arguments)

    def _intersected(self, node: Node) -> Node:
        """Excel's rule: outside an array formula, an operator takes a range's cell in its own row or column."""
        if not isinstance(node, Area) or self._cell in self._workbook.contents.array_anchors:
            return node
        row, column = (
            self._cell.row if node.height > 1 else node.top,
            self._cell.column if node.width > 1 else node.left,
        )
        cell = Address(node.sheet, row, column)
        return Area.between(cell, cell) if node.holds(cell) else node

    def _branch_of(self, node: Call) -> Node | None:
        match node:
            case Call("IF", (condition, *branches)) if branches and (holds := self._holds(condition)) is not None:
                branch = [*branches, Constant(False)][0 if holds else 1]
                return Constant(0) if branch == OMITTED else branch
            case Call("IFS", (condition, branch, *others)) if (holds := self._holds(condition)) is not None:
                return branch if holds else node.with_arguments(*others)
            case Call("IFERROR" | "IFNA", (tried, otherwise)):
                if not isinstance(self.value(tried), ErrorValue):
                    return tried
                self.reasons.append(Reason("", tried, " is an error"))
                return otherwise
            case Call("CHOOSE", (index, *options)) if (place := self._place(index)) and place <= len(options):
                self.reasons.append(Reason("", index, f" is {place}"))
                return options[place - 1]
            case Call("SWITCH", (key, *cases)):
                pairs = zip(cases[::2], cases[1::2], strict=False)
                last = [Constant(True), cases[-1]] if len(cases) % 2 else []
                tests = (part for case, branch in pairs for part in (call("=", key, case), branch))
                return call("IFS", *tests, *last)
            case Call("LET", (Name() as variable, meaning, *rest)) if rest:
                rest = [_with(part, variable, meaning) for part in rest]
                return rest[0] if len(rest) == 1 else node.with_arguments(*rest)
            case Call("MIN" | "MAX", arguments) if is_number(extreme := self.value(node)):
                cells = (self._numbers_in(part) if isinstance(part, Area) else None for part in arguments)
                for part, own in zip(arguments, cells, strict=True):
                    for candidate in [part] if own is None else [Area.between(cell, cell) for cell in own]:
                        if self.value(candidate) == extreme:
                            self.reasons.append(Reason("it is what counts in ", node))
                            return candidate
        return None

    def _holds(self, condition: Node) -> bool | None:
        """Return whether a condition holds, if that can be said, and note it as a reason."""
        value = self.value(call("IF", condition, Constant(True), Constant(False)))
        if not isinstance(value, bool):
            return None
        match condition:
            case Constant():
                pass
            case Call(name, arguments) if name in _OPPOSITES and not value:
                self.reasons.append(Reason("", Call(_OPPOSITES[name], arguments)))
            case Call("AND" | "OR", arguments) if not any(area.size > 1 for area in areas_in(condition)):
                # One that fails decides an AND, and one that holds an OR.
                for part in arguments:
                    if (condition.name == "AND") == value:
                        self._holds(part)
                    elif bool(self.value(part)) == value:
                        self._holds(part)
                        break
            case Call("ISNUMBER", (operand,)):
                self.reasons.append(Reason("", operand, " is a number" if value else " is no number"))
            case _:
                self.reasons.append(Reason("", condition, "" if value else " does not hold"))
        return value

    def _place(self, node: Node) -> int | None:
        value = self.value(node)
        return int(value) if is_number(value) and value >= 1 else None

    def _looked_up(self, node: Call) -> Area | None:
        """Return the one cell that a lookup gives."""
        row: Node
        column: Node
        match node:
            case Call("INDEX", (Area() as table, row, column)):
                pass
            case Call("INDEX", (Area() as table, place)):
                row, column = (Constant(1), place) if table.height == 1 else (place, Constant(1))
            case Call("VLOOKUP", (key, Area() as table, column, *way)):
                row = _match(key, table._replace(right=table.left), way)
            case Call("HLOOKUP", (key, Area() as table, row, *way)):
                column = _match(key, table._replace(bottom=table.top), way)
            case Call("LOOKUP" | "XLOOKUP", (key, Area() as keys, Area() as table, *_)):
                return self._looked_up(call("INDEX", table, call("MATCH", key, keys, int(node.name == "LOOKUP"))))
            case _:
                return None
        down, across = self._place(row), self._place(column)
        if not (down and across and table.holds(cell := table.first.shifted(down - 1, across - 1))):
            return None
        for index in (index for index in (row, column) if not isinstance(index, Constant)):
            key = index.arguments[0] if isinstance(index, Call) and index.name == "MATCH" else index
            if not isinstance(key, Constant):
                self.reasons.append(Reason("it is looked up by ", key))
        return Area.between(cell, cell)

    def _placed(self, node: Call) -> Area | None:
        """Return the cells that OFFSET or INDIRECT points at."""
        parts = [self._taken(part) for part in node.arguments] if node.name in ("OFFSET", "INDIRECT") else []
        match node.name, parts:
            case "INDIRECT", [text] if isinstance(reference := self.value(text), str):
                area = parse_area(reference, self._cell.sheet) or self._workbook.contents.area(reference)
                return area if area and area.sheet in self._workbook.contents.sheets else None
            case "OFFSET", [Area() as start, *sizes] if len(sizes) >= 2:
                usual = (0, 0, start.height, start.width)
                given = [usual[n] if part == OMITTED else self.value(part) for n, part in enumerate(sizes[:4])]
                down, across, height, width = (*(int(n) if is_number(n) else 0 for n in given), *usual[len(given) :])
                first = start.first.shifted(down, across)
                area = Area.between(first, first.shifted(*(n - 1 if n > 0 else n + 1 for n in (height, width))))
                return area if height and width and min(area.top, area.left) > 0 else None
        return None


def _match(key: Node, keys: Area, way: Sequence[Node]) -> Node:
    is_exact = bool(way) and isinstance(way[0], Constant) and not way[0].value
    return call("MATCH", key, keys, 0 if is_exact else 1)


def _with(node: Node, variable: Name, meaning: Node) -> Node:
    if isinstance(node, Call):
        return node.with_arguments(*(_with(part, variable, meaning) for part in node.arguments))
    return meaning if node == variable else node


def _row_by_row(node: Call) -> list[Call]:
    """Return the same call for each cell of its ranges alone, if those are alike."""
    shapes = {(area.height, area.width) for area in areas_in(node) if area.size > 1}
    if len(shapes) != 1 or (size := max(area.size for area in areas_in(node))) > _MOST_ROWS:
        return []

    def narrowed(part: Node, place: int) -> Node:
        if isinstance(part, Area) and part.size > 1:
            cell = part.first.shifted(*divmod(place, part.width))
            return Area.between(cell, cell)
        return part.with_arguments(*(narrowed(p, place) for p in part.arguments)) if isinstance(part, Call) else part

    return [node.with_arguments(*(narrowed(part, place) for part in node.arguments)) for place in range(size)]


def _what_it_adds(row: Call) -> Node:
    if row.name != "SUMPRODUCT":
        return row.arguments[2] if row.name == "SUMIF" and len(row.arguments) > 2 else row.arguments[0]
    product = row.arguments[0]
    for factor in row.arguments[1:]:
        product = call("*", product, factor)
    return product
