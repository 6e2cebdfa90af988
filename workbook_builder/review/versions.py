"""Two versions of any workbook: where each cell of the first is in the second, and whether it is the same there."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Hashable
from functools import cache
from typing import NamedTuple

from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Scalar, is_number, parse_area
from ..spreadsheet.formula_tools import rewrite_references, same_formula, tokens_of, without_addresses
from .alignment import Alignment
from .workbook import AnyWorkbook


class Content(NamedTuple):
    """What someone has put into a cell."""

    formula: str = ""
    constant: Scalar = None


class SheetMatch(NamedTuple):
    name: str
    """In the second version."""
    rows: Alignment
    columns: Alignment


class Versions:
    def __init__(self, first: AnyWorkbook, second: AnyWorkbook) -> None:
        self.first, self.second = first, second
        self.old, self.new = _contents(first), _contents(second)
        self.sheets: dict[str, SheetMatch] = {}
        """By their names in the first."""
        for name, other in self._same_sheets().items():
            items = _items(self.old[name]), _items(self.new[other])
            rows, columns = (Alignment(*(_lines(own, axis) for own in items)) for axis in ("row", "column"))
            self.sheets[name] = SheetMatch(other, rows, columns)
        lines = (lines for match in self.sheets.values() for lines in (match.rows, match.columns))
        self._is_in_place = not any(own.inserted or own.deleted for own in lines)

    def moved(self, cell: Address) -> Address | None:
        """Return where a cell of the first is in the second, unless it has been deleted."""
        if not (match := self.sheets.get(cell.sheet)):
            return None
        row, column = match.rows(cell.row), match.columns(cell.column)
        return Address(match.name, row, column) if row and column else None

    def is_same(self, old: Content, new: Content, sheet: str) -> bool:
        """Return whether two contents differ only in spelling, and in following cells that have moved."""
        if old.formula and new.formula:
            return self.is_same_formula(old.formula, new.formula, sheet)
        if is_number(old.constant) and is_number(new.constant):
            return math.isclose(old.constant, new.constant, rel_tol=1e-14)  # Some programs save only 15 digits.
        return old == new and type(old.constant) is type(new.constant)

    def is_same_formula(self, old: str, new: str, sheet: str) -> bool:
        if old == new and self._is_in_place:
            return True
        home = self.sheets[sheet].name if sheet else ""
        try:
            theirs = iter([text for *_, text in tokens_of(new).references])
            followed = rewrite_references(old, lambda text: self._followed(text, next(theirs, ""), sheet, home))
        except ValueError:
            return old == new
        return same_formula(followed, new, home, self.second.contents.area)

    def _followed(self, old: str, new: str, sheet: str, home: str) -> str:
        """Return the second version's reference if it is the first's, moved. Otherwise return one that differs."""
        was, now = parse_area(old, sheet), parse_area(new, home) or self.second.contents.area(new)
        match = self.sheets.get(self.first.contents.sheet_called(was.sheet) or "") if was else None
        if not (was and match):
            return old
        if not now or now.sheet.casefold() != match.name.casefold():
            return "#NULL!"
        edges = [(match.rows, was.top, now.top), (match.rows, was.bottom, now.bottom)] if was.height < LAST_ROW else []
        if was.width < LAST_COLUMN:
            edges += [(match.columns, was.left, now.left), (match.columns, was.right, now.right)]
        is_whole_alike = (was.height == LAST_ROW, was.width == LAST_COLUMN) == (
            now.height == LAST_ROW,
            now.width == LAST_COLUMN,
        )
        return new if is_whole_alike and all(after in lines.places(line) for lines, line, after in edges) else "#NULL!"

    def _same_sheets(self) -> dict[str, str]:
        """Return each sheet's name in the second version. One that has been renamed is known by what it holds."""
        unread = {*self.first.unread, *self.second.unread}
        found = {name: other for name in self.old if (other := self.second.contents.sheet_called(name))}
        for name in (name for name in self.old if name not in found):
            own = Counter(_items(self.old[name]).values())
            others = {o: Counter(_items(cells).values()) for o, cells in self.new.items() if o not in found.values()}
            shares = {other: (own & items).total() / max((own | items).total(), 1) for other, items in others.items()}
            if shares and max(shares.values()) > 0.5:
                found[name] = max(shares, key=shares.__getitem__)
        return {name: other for name, other in found.items() if unread.isdisjoint((name, other))}


def _contents(workbook: AnyWorkbook) -> dict[str, dict[Address, Content]]:
    sheets: dict[str, dict[Address, Content]] = {name: {} for name in workbook.contents.sheets}
    for cell, value in workbook.values.items():
        if cell not in workbook.formulas and value != "":
            sheets[cell.sheet][cell] = Content(constant=value)
    for cell, formula in workbook.formulas.items():
        array = workbook.contents.arrays.get(cell)
        if not array or cell == array.first:
            sheets[cell.sheet][cell] = Content(formula)
    return sheets


def _items(cells: dict[Address, Content]) -> dict[Address, Hashable]:
    """Return what stays the same about each cell when rows and columns are inserted."""
    shape = cache(lambda formula: re.sub(r"_xl\w+\.|\s", "", without_addresses(formula)).upper())
    return {
        cell: shape(formula) if formula else float(f"{value:.12g}") if is_number(value) else value
        for cell, (formula, value) in cells.items()
    }


def _lines(items: dict[Address, Hashable], axis: str) -> dict[int, Counter[Hashable]]:
    lines: dict[int, Counter[Hashable]] = defaultdict(Counter)
    for cell, item in items.items():
        lines[getattr(cell, axis)][item] += 1
    return dict(lines)
