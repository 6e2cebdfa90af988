"""A formula with its names and table references worked out, in a form that all cells filled from it share."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string, get_column_letter

from ..spreadsheet.cell_values import DATA_TABLE
from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area, is_number, parse_area, sheet_prefix
from ..spreadsheet.contents import ExcelTable, SavedWorkbook
from ..spreadsheet.formula_tools import filled, fits_engine, reaches_outside, rewrite_references, tokens_of
from ..spreadsheet.syntax import (
    OMITTED,
    Call,
    Constant,
    Node,
    Reference,
    calls_in,
    from_placeholder,
    parse,
    placeholder,
    rewritten,
    whole_number,
)

_QUOTED = r""""[^"]*"|'[^']*'|\[[^\]]*\]"""
_CORNER = re.compile(rf"{_QUOTED}|(?<![\w.$])(\$?)([A-Z]{{1,3}})(\$?)(\d{{1,7}})(?![\w.(!\[])")
_CALLED = re.compile(rf"{_QUOTED}|(?<![\w.])([\w.]+)(?=\()")
_DELETED = re.compile(r"(?:'(?:[^']|'')+'|[\w.]+)!#REF!")
_TABLE_REFERENCE = re.compile(r"([^\[\]]+)\[(.*)\]", re.DOTALL)
_TABLE_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]", re.DOTALL)
_PLAIN_INDIRECT = re.compile(r'INDIRECT\("([^"]+)"\)', re.IGNORECASE)
_GOOGLE = re.compile(r'DUMMYFUNCTION\(((?:"(?:[^"]|"")*"&?)+)\)', re.IGNORECASE)
RANDOM_OR_CLOCK = frozenset(("RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY"))
_SIGN = {True: "", False: "$"}
_DEEPEST_NAME = 8
_LONGEST_WITH_NAMES = 100_000


class MovingArea(NamedTuple):
    """An area as the pattern's first cell reads it, and which of its edges move when the formula is filled."""

    area: Area
    top: bool = False
    left: bool = False
    bottom: bool = False
    right: bool = False

    def shifted(self, down: int, across: int) -> Area:
        sheet, top, left, bottom, right = self.area
        if self.top:
            top += down
        if self.bottom:
            bottom += down
        if self.left:
            left += across
        if self.right:
            right += across
        if top > bottom or left > right:
            return Area.between(Address(sheet, top, left), Address(sheet, bottom, right))
        return Area(sheet, top, left, bottom, right)

    def spelled(self, area: Area) -> str:
        """Return an area that this has been shifted to, with a $ sign at each edge that does not move."""
        left, right = _SIGN[self.left] + get_column_letter(area.left), _SIGN[self.right] + get_column_letter(area.right)
        if area.height == LAST_ROW:
            return f"{sheet_prefix(area.sheet)}{left}:{right}"
        first = f"{sheet_prefix(area.sheet)}{left}{_SIGN[self.top]}{area.top}"
        if area.size == 1 and (self.top, self.left) == (self.bottom, self.right):
            return first
        return f"{first}:{right}{_SIGN[self.bottom]}{area.bottom}"


@dataclass(frozen=True, eq=False)
class Pattern:
    origin: Address
    tree: Node
    references: tuple[MovingArea, ...]
    """Those of the tree by their numbers, and any others that the formula reads."""
    dynamic_areas: tuple[Area, ...]
    """Whole sheets, for a formula that works out as it runs which cells it reads."""
    functions: frozenset[str]
    names: frozenset[str]
    obstacle: str
    """Why no engine may be given it, as the rest of a sentence about its cell. Empty if they may."""
    texts_read: tuple[Address, ...]
    """The cells whose stored values were taken to tell where INDIRECT points."""

    @cached_property
    def operations(self) -> frozenset[str]:
        """Its functions and operators."""
        return frozenset(node.name for node in calls_in(self.tree))

    @cached_property
    def sized_like(self) -> dict[int, int]:
        """Excel's rule: the range that SUMIF adds up has the size of the one that it tests. Both are numbers here."""
        found = {}
        for node in calls_in(self.tree):
            match node:
                case Call("SUMIF" | "AVERAGEIF", (Reference(tested), _, Reference(added))):
                    found[added] = tested
        return found


def fill_key(formula: str, cell: Address) -> str:
    """Return a text that is the same for formulas of one sheet that were filled from one another."""

    def relative(found: re.Match[str]) -> str:
        fixed_column, letters, fixed_row, digits = found.groups()
        if not letters:
            return found[0]
        column = letters if fixed_column else column_index_from_string(letters) - cell.column
        return f"\0{column},{fixed_row}{digits if fixed_row else int(digits) - cell.row}\0"

    return _CORNER.sub(relative, formula)


def pattern_of(cell: Address, contents: SavedWorkbook, changing: Collection[Address] | None) -> Pattern:
    """Return the pattern of a cell's formula.

    If the `changing` cells are known, an INDIRECT that reads none of them becomes a plain reference.
    """
    formula, resolver = contents.formulas[cell], _Resolver(cell, contents, changing)
    text = resolver.formula(formula, 0)
    if formula == DATA_TABLE:
        resolver.obstacle = "is part of a data table, which only Excel can calculate"
    elif any(name.endswith("DUMMYFUNCTION") for name in resolver.functions):
        resolver.read_google_formula(formula)
        resolver.obstacle = "holds a formula of Google Sheets, of which the file has only the last value"
    elif unsteady := resolver.functions & RANDOM_OR_CLOCK:
        resolver.obstacle = f"uses {min(unsteady)}, which changes from one calculation to the next"
    elif reaches_outside(text):
        resolver.obstacle = "reads another file"
    tree = OMITTED if resolver.obstacle else resolver.parsed(text)
    return Pattern(
        origin=cell,
        tree=tree,
        references=tuple(resolver.references),
        dynamic_areas=tuple(map(Area.whole, sorted(resolver.sheets))),
        functions=frozenset(resolver.functions),
        names=frozenset(resolver.names),
        obstacle=resolver.obstacle,
        texts_read=tuple(resolver.texts_read),
    )


class _Resolver:
    def __init__(self, cell: Address, contents: SavedWorkbook, changing: Collection[Address] | None) -> None:
        self.cell, self.contents, self.obstacle, self._changing = cell, contents, "", changing
        self.texts_read: list[Address] = []
        self.references: list[MovingArea] = []
        self.sheets: set[str] = set()
        self.functions: set[str] = set()
        self.names: set[str] = set()
        self._expanded: dict[str, str] = {}

    def formula(self, formula: str, depth: int) -> str:
        """Return it with a placeholder for each reference, and with what its names stand for."""
        formula = _DELETED.sub("#REF!", formula)
        try:
            functions = tokens_of(formula).functions
            text = rewrite_references(formula, lambda reference: self._reference(reference, depth))
        except ValueError:
            return self._unreadable(formula)
        self.functions |= functions
        if any(self._target(name.lower(), self.cell.sheet) for name in functions):
            text = _CALLED.sub(lambda found: self._own_function(found[0], depth), text)
        if functions & {"OFFSET", ":"}:
            self.sheets |= {reference.area.sheet for reference in self.references}
        if "INDIRECT" in functions:
            spelled = [area for target in _PLAIN_INDIRECT.findall(formula) if (area := self._area(target))]
            self.references += map(MovingArea, spelled)
            self.sheets |= {area.sheet for area in spelled}
            if len(spelled) != formula.upper().count("INDIRECT("):
                self.sheets = set(self.contents.sheets)
        return text

    def parsed(self, text: str) -> Node:
        try:
            if len(text) > _LONGEST_WITH_NAMES or not any(map(fits_engine, (text, self.contents.formulas[self.cell]))):
                raise ValueError(text)
            tree = rewritten(parse(text, from_placeholder), self._fixed_place)
        except (ValueError, RecursionError):
            self.obstacle = "holds a formula that is too long or too deeply nested, or cannot be read"
            return OMITTED
        if not any(node.name in ("OFFSET", "INDIRECT", ":") for node in calls_in(tree)):
            self.sheets.clear()
        return tree

    def _fixed_place(self, node: Call) -> Node:
        """Return a plain reference for an idiom such as OFFSET(B4,0,-1), which always reads the same cells."""
        match node:
            case Call("INDIRECT", (Call("ADDRESS", (Call("ROW", ()), Call("COLUMN", ()))),)):
                found = MovingArea(Area.between(self.cell, self.cell), top=True, left=True, bottom=True, right=True)
            case Call("INDIRECT", (text,)) if (target := self._steady_text(text)) and (area := self._named(target)):
                found = MovingArea(area)
            case Call("OFFSET", (Reference(number), rows, columns)):
                start, down, across = self.references[number], whole_number(rows), whole_number(columns)
                if down is None or across is None or start.area.size > 1:
                    return node
                cell = Address(start.area.sheet, start.area.top + down, start.area.left + across)
                if not (0 < cell.row <= LAST_ROW and 0 < cell.column <= LAST_COLUMN):
                    return node
                found = start._replace(area=Area.between(cell, cell))
            case _:
                return node
        self.references.append(found)
        return Reference(len(self.references) - 1)

    def _steady_text(self, node: Node) -> str | None:
        """Return the text that this is in every scenario, if that can be told."""
        if self._changing is None:
            return None
        value = None
        match node:
            case Constant():
                value = node.value
            case Reference(number) if (area := self.references[number].area).size == 1:
                self.texts_read.append(area.first)
                value = None if area.first in self._changing else self.contents.value(area.first)
            case Call("&", (first, second)):
                start, end = self._steady_text(first), self._steady_text(second)
                value = None if start is None or end is None else start + end
        if is_number(value) and not value % 1:
            return str(int(value))
        return value if isinstance(value, str) else None

    def _named(self, text: str) -> Area | None:
        return self._area(self._target(text.lower(), self.cell.sheet) or text)

    def read_google_formula(self, formula: str) -> None:
        """Note what a formula of Google Sheets reads.

        The file has the real formula as a text, but not in the further cells that it fills.
        """
        found = _GOOGLE.search(formula)
        inner = found[1][1:-1].replace('"&"', "").replace('""', '"') if found else "COMPUTED_VALUE"
        self.formula(f"={inner}", 0)
        if "COMPUTED_VALUE" in inner or re.search(r"\d:\$?[A-Z]+\b", inner):  # Google's A2:A has no last row.
            self.sheets = set(self.contents.sheets)

    def _unreadable(self, text: str) -> str:
        self.sheets, self.obstacle = set(self.contents.sheets), "holds a formula or a name that cannot be read"
        return text

    def _area(self, reference: str) -> Area | None:
        area = parse_area(reference, self.cell.sheet)
        if not area:
            return None
        sheet = self.contents.sheet_called(area.sheet)
        return area._replace(sheet=sheet) if sheet else None

    def _add(self, reference: MovingArea) -> str:
        self.references.append(reference)
        return placeholder(len(self.references) - 1)

    def _reference(self, reference: str, depth: int) -> str:
        if area := self._area(reference):
            return self._add(_moving(area, reference.rpartition("!")[2], in_name=depth > 0))
        if table := _TABLE_REFERENCE.fullmatch(reference):
            return self._table(table[1].lower(), table[2]) or reference
        prefix, _, name = reference.rpartition("!")
        scope = prefix.removeprefix("'").removesuffix("'").replace("''", "'")
        ends = [sheet for end in scope.split(":") if (sheet := self.contents.sheet_called(end))]
        if len(ends) == 2:
            return self._across_sheets(ends, name)
        if ":" in reference and not reaches_outside(reference):  # Such as first:last, with two names.
            if reference.count(":") > 1:
                return self._unreadable(reference)
            parts = [self._reference(part, depth) for part in reference.split(":")]
            self.sheets |= {known.area.sheet for known in self.references}
            return ":".join(f"({part})" for part in parts)
        name = name.lower()
        self.names.add(name)
        home = self.contents.sheet_called(scope) if scope not in ("", "[0]") else self.cell.sheet
        if home and (target := self._target(name, home)):
            text = self._expand(target, depth)
            return text if re.fullmatch(r"[\w!]+", text) else f"({text})"
        return self._table(name, "") or reference

    def _target(self, name: str, sheet: str) -> str | None:
        return self.contents.local_names.get((sheet, name), self.contents.names.get(name))

    def _expand(self, target: str, depth: int) -> str:
        if target not in self._expanded:
            if depth >= _DEEPEST_NAME:
                return self._unreadable(target)
            try:
                # Excel's rule: in a name, an address without $ is stored as seen from A1.
                here = filled(f"={target}", self.cell.row - 1, self.cell.column - 1)
            except ValueError:
                here = f"={target}"
            self._expanded[target] = self.formula(here, depth + 1)[1:]
        return self._expanded[target]

    def _own_function(self, name: str, depth: int) -> str:
        """Return the LAMBDA that a called name stands for, or else the name."""
        target = self._target(name.lower(), self.cell.sheet)
        return self._expand(target, depth) if target and "LAMBDA(" in target.upper() else name

    def _table(self, name: str, inside: str) -> str | None:
        table = self.contents.tables.get(name)
        if not table:
            return None
        items = [item.lower() for item in _TABLE_ITEM.findall(inside) or [inside] if item]
        columns = [re.sub("'(.)", r"\1", item) for item in items if not item.startswith("#")]
        if not set(columns) <= set(table.columns):
            return self._unreadable(f"{name}[{inside}]")
        places = [table.area.left + table.columns.index(column) for column in columns or table.columns]
        rows = [row for item in items if item.startswith("#") for row in _rows_of(table, item, self.cell.row)]
        rows = rows or _rows_of(table, "#data", self.cell.row)
        area = Area(table.area.sheet, top=min(rows), left=min(places), bottom=max(rows), right=max(places))
        own_row = "#this row" in items
        return self._add(MovingArea(area, top=own_row, bottom=own_row))

    def _across_sheets(self, ends: list[str], cells: str) -> str:
        """Return a placeholder for each sheet of a reference such as First:Last!A1.

        First:Last!A1 reads every sheet between the two. Only functions that take any number of ranges allow it.
        """
        first, last = sorted(map(self.contents.sheets.index, ends))
        areas = (parse_area(cells, sheet) for sheet in self.contents.sheets[first : last + 1])
        return ",".join(self._add(_moving(area, cells, in_name=False)) for area in areas if area) or "#REF!"


def _moving(area: Area, cells: str, in_name: bool) -> MovingArea:
    """Return the area with the edges marked that move when its formula is filled.

    `cells` is how the formula spells the area. An edge moves only if `fill_key` lets its spelling differ.
    """
    corners = [found for part in cells.split(":") if (found := _CORNER.fullmatch(part))]
    if not corners:
        moves = in_name and "$" not in cells
        if cells[-1].isdigit():
            return MovingArea(area, top=moves, bottom=moves)
        return MovingArea(area, left=moves, right=moves)
    rows = sorted(corners, key=lambda found: int(found[4]))
    columns = sorted(corners, key=lambda found: column_index_from_string(found[2]))
    return MovingArea(
        area, top=not rows[0][3], left=not columns[0][1], bottom=not rows[-1][3], right=not columns[-1][1]
    )


def _rows_of(table: ExcelTable, item: str, own_row: int) -> list[int]:
    """Return the first and the last row that such an item of a table reference stands for."""
    top, bottom = table.area.top, table.area.bottom
    spans = {"#all": [top, bottom], "#headers": [top], "#totals": [bottom], "#this row": [own_row]}
    return spans.get(item, [table.data.top, table.data.bottom])
