"""Turns a declared formula into the text of one cell, wherever the cells stand."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from ..spreadsheet.cells import Address, Area, sheet_prefix
from .blocks import Book, CellId

_PLACEHOLDER = re.compile(r"\{(?:(\w+)\.)?(\w+)(?::(\w+))?(?:\[([^\]]+)\])?( in group| above| below)?\}")
_NAME = re.compile(r'"[^"]*"|(?<![\w.])([A-Za-z_]\w*)(?![\w(.])')


class _Placeholder(NamedTuple):
    table: str | None
    column: str
    last_column: str | None
    row: str | None
    scope: str | None


def render(book: Book, addresses: Mapping[CellId, Address], key: CellId) -> str:
    """Return the formula of a cell. Raises KeyError if it refers to a cell that has no address."""
    home = addresses[key].sheet
    text = "="
    for part in _parts(book.cells[key].formula):
        if isinstance(part, str):
            text += part
            continue
        if part[2:] == (None, None, None):  # Most are one cell in the same row, and there are tens of thousands.
            cell = addresses[part.table or key.table, key.row, part.column]  # type: ignore[index]
            text += cell.a1() if cell.sheet == home else str(cell)
            continue
        first, last = _corners(book, key, part)
        start, end = addresses[first], addresses[last]
        absolute = bool(part.row or part.scope == " in group")
        if start.sheet != home:
            text += sheet_prefix(start.sheet)
        text += start.a1(absolute) if start == end else Area.between(start, end).a1(absolute)
    return text


def render_book(book: Book, addresses: Mapping[CellId, Address]) -> dict[CellId, str]:
    """Return the formula of every cell that has one, for a book that stands as it was placed."""
    texts = {}
    for table in book.tables.values():
        letters = {column.key: get_column_letter(position) for column, position in table.positions}
        declared = {cell.formula for cell in table.formulas.values()}
        around_row = {formula: _around_row(formula, letters) for formula in declared}
        for key, cell in table.formulas.items():
            pieces = around_row[cell.formula]
            texts[key] = str(addresses[key].row).join(pieces) if pieces else render(book, addresses, key)
    return texts


def _around_row(formula: str, letters: Mapping[str, str]) -> list[str]:
    """Return the texts between which the row's number goes, if all braces name a cell of the formula's own row."""
    pieces = ["="]
    for part in _parts(formula):
        if isinstance(part, str):
            pieces[-1] += part
        elif not (part.table or part.last_column or part.row or part.scope):
            pieces[-1:] = pieces[-1] + letters[part.column], ""
        else:
            return []
    return pieces


def direct_references(book: Book, key: CellId) -> Iterator[tuple[CellId, CellId]]:
    """Yield the first and last cell of each reference in braces."""
    return (_corners(book, key, part) for part in _parts(book.cells[key].formula) if not isinstance(part, str))


@cache
def names_in(formula: str) -> frozenset[str]:
    """Return the defined names that a declared formula uses."""
    return frozenset(_names(formula))


def first_name_in(formula: str) -> str:
    return next(_names(formula), "")


def as_if_placed(formula: str) -> str:
    """Return a declared formula that can be parsed, with some address in place of each reference in braces."""
    return _PLACEHOLDER.sub("A1", formula)


def _names(formula: str) -> Iterator[str]:
    return (name for name in _NAME.findall(_PLACEHOLDER.sub("0", formula)) if name not in ("", "TRUE", "FALSE"))


@cache
def _parts(formula: str) -> tuple[str | _Placeholder, ...]:
    parts: list[str | _Placeholder] = []
    end = 0
    for found in _PLACEHOLDER.finditer(formula):
        parts += [formula[end : found.start()], _Placeholder._make(found.groups())]
        end = found.end()
    return (*parts, formula[end:])


def _corners(book: Book, key: CellId, placeholder: _Placeholder) -> tuple[CellId, CellId]:
    table = placeholder.table or key.table
    first = last = key.row
    if placeholder.scope == " above":
        first = last = book.tables[table].keys_above[key.row]
    elif placeholder.scope == " below":
        first = last = book.tables[table].keys_below[key.row]
    elif placeholder.scope:
        rows = book.tables[table].groups[book.tables[key.table].rows_by_key[key.row].group]
        first, last = rows[0].key, rows[-1].key
    elif placeholder.row:
        first = last = int(placeholder.row) if placeholder.row.isdigit() else placeholder.row
    return CellId(table, first, placeholder.column), CellId(table, last, placeholder.last_column or placeholder.column)
