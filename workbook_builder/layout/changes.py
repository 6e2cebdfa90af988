"""Changes between two formats of a workbook, and how to undo them in today's declaration.

A change names its subject by `sheet`, `table`, `text`, `column` or `row`; a column and a row together name a cell.
Rows and columns go by today's keys. A `sheet`, `row` or `text` may be a pattern. A row's groups then stand in for \\1
and so on in what a cell was.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .blocks import Book, CellId, Column, Row, SheetLayout, Table, Text

Key = int | str
Part = SheetLayout | Table | Text | Column | Row


@dataclass(frozen=True, kw_only=True)
class Change:
    sheet: str | re.Pattern[str] = ""
    table: str = ""
    text: str | re.Pattern[str] = ""
    """A paragraph of `sheet`."""
    column: str = ""
    row: Key | re.Pattern[str] | None = None


@dataclass(frozen=True, kw_only=True)
class Added(Change):
    """The earlier format did not have it."""


@dataclass(frozen=True, kw_only=True)
class Changed(Change):
    was: Mapping[str, Any]
    """The fields that differed, such as `formula` or `label`."""


@dataclass(frozen=True, kw_only=True)
class Moved(Change):
    """With both a `table` and a `sheet`, the table stood on that sheet."""

    after: Key | None
    """What it came after, or None if it was first."""


@dataclass(frozen=True, kw_only=True)
class Removed(Change):
    """The earlier format had `part` in this sheet or table."""

    part: Part
    after: Key | None


def undo(book: Book, changes: Iterable[Change]) -> Book:
    """A change to something that this book does not have is passed over."""
    for change in changes:
        book = Book(book.title, _undo_in_book(book, change))
    return book


def _undo_in_book(book: Book, change: Change) -> list[SheetLayout]:
    def with_blocks(edit: Callable[[SheetLayout], Sequence[Table | Text]]) -> list[SheetLayout]:
        return [replace(sheet, blocks=edit(sheet)) for sheet in book.sheets]

    part = change.part if isinstance(change, Removed) else None
    if change.column or change.row is not None or isinstance(part, Column | Row):
        table = book.tables.get(change.table)
        return with_blocks(lambda s: [_undo_in_table(table, change) if table and b is table else b for b in s.blocks])
    if isinstance(change, Moved) and change.sheet and change.table in book.tables:
        arrival = Removed(sheet=change.sheet, part=book.tables[change.table], after=change.after)
        return list(undo(book, [Added(table=change.table), arrival]).sheets)
    if change.table or change.text or isinstance(part, Table | Text):
        subject = change.table or change.text
        return with_blocks(
            lambda s: _undo_among(s.blocks, subject, change) if change.sheet in ("", s.name) else s.blocks
        )
    return _undo_among(book.sheets, change.sheet, change)


def _undo_in_table(table: Table, change: Change) -> Table:
    if isinstance(change, Changed) and change.column and change.row is not None:
        return replace(table, rows=[_undo_in_cell(table, row, change) for row in table.rows])
    if change.column or (isinstance(change, Removed) and isinstance(change.part, Column)):
        return replace(table, columns=_undo_among(table.columns, change.column, change))
    return replace(table, rows=_undo_among(table.rows, change.row, change))


def _undo_in_cell(table: Table, row: Row, change: Changed) -> Row:
    if not _is(row, change.row):
        return row
    was = dict(change.was)
    if isinstance(change.row, re.Pattern) and (found := change.row.fullmatch(str(row.key))):
        was |= {name: found.expand(value) for name, value in was.items() if isinstance(value, str)}
    cell = replace(table.cells[CellId(table.name, row.key, change.column)], **was)
    return replace(row, cells={**row.cells, change.column: cell})


def _undo_among(parts: Sequence[Any], subject: object, change: Change) -> list[Any]:
    if isinstance(change, Changed):
        return [replace(part, **change.was) if _is(part, subject) else part for part in parts]
    others = [part for part in parts if isinstance(change, Removed) or not _is(part, subject)]
    if isinstance(change, Moved | Removed):
        placed = [change.part] if isinstance(change, Removed) else [part for part in parts if _is(part, subject)]
        position = max((index for index, part in enumerate(others, 1) if _is(part, change.after)), default=0)
        others[position:position] = placed
    return others


def _is(part: Part, subject: object) -> bool:
    key = part.key if isinstance(part, Column | Row) else part.text if isinstance(part, Text) else part.name
    return bool(subject.fullmatch(str(key))) if isinstance(subject, re.Pattern) else key == subject
