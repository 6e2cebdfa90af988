"""The base that a saved workbook remembers on its sheet Price book."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..layout.blocks import column_name
from ..modelling.common.price_book_sheet import NAME, TABLE
from ..modelling.model import Model
from ..project import origins
from ..project.draft import Draft, blank_row
from ..project.schema import BOOK_BASIS, NOTE, OWN_BASIS, Base, Entry, Setting
from ..project.spelling import fold
from ..project.typed_numbers import BadValue
from ..project.values import is_blank, read_value
from ..spreadsheet.cells import Address, Scalar, is_number
from ..spreadsheet.contents import SavedWorkbook

_MOST_LINES = 50_000


class _Line(NamedTuple):
    """A row of the sheet. The fields are the keys of its columns."""

    number: Scalar
    key: Scalar
    origin: Scalar
    figure: Scalar
    note: Scalar


def remembered_base(contents: SavedWorkbook, model: Model) -> Base | None:
    """Return the base of the last build, or None if there was none. What is gone of it counts as our default."""
    if not contents.names.keys() & {column_name(TABLE, "key"), column_name("inputs", "origin")}:
        return None
    lines, draft = list(_lines(contents)), model.draft()
    for line in lines:
        with suppress(BadValue):
            _enter(draft, str(line.key), line)
    base = Base(name=remembered_name(contents), values=draft.values, notes=draft.notes, tables=draft.rows)
    own = tuple(str(line.key) for line in lines if fold(str(line.origin)) == OWN_BASIS)
    marked = {str(line.key) for line in lines if fold(str(line.origin)) == BOOK_BASIS}
    given = origins.own_keys(model.declaration, base.values, base.tables, draft.default_base(), marked)
    numbers = [int(line.number) for line in lines if is_number(line.number) and 0 < line.number <= _MOST_LINES]
    return replace(base, own=own, given=given, saved_lines=max(numbers, default=1))


def remembered_name(contents: SavedWorkbook) -> str:
    return str(contents.named_value(NAME) or "")


def has_lost_its_base(contents: SavedWorkbook) -> bool:
    return column_name("inputs", "origin") in contents.names and not any(_lines(contents))


def _lines(contents: SavedWorkbook) -> Iterator[_Line]:
    areas = [area for key in _Line._fields if (area := contents.area(column_name(TABLE, key)))]
    if len(areas) < len(_Line._fields):
        return
    height = min(areas[1].bottom - areas[1].top + 1, _MOST_LINES)
    contents.read(area._replace(bottom=area.top + height - 1) for area in areas)
    for row in range(height):
        line = _Line(*(contents.values.get(Address(area.sheet, area.top + row, area.left)) for area in areas))
        if not is_blank(line.key):
            yield line


def _enter(draft: Draft, key: str, line: _Line) -> None:
    """Put a line's figure and note into a draft of the defaults. One that today's model lacks is passed over."""
    if key in draft.inputs:
        draft.set_note(key, line.note, "")
        entry = draft.inputs[key]
        draft.values[key] = _read(line.figure, entry, may_be_empty=entry.optional or entry.descriptive)
        return
    table, _, rest = key.partition(".")
    names, _, column = rest.rpartition(".")
    spec = draft.tables.get(table)
    if spec is None or len(name := tuple(names.split(".", len(spec.keys) - 1))) < len(spec.keys):
        return
    rows = draft.rows[table]
    if column == spec.keys[0].key:
        if is_blank(line.figure):
            rows.pop(name, None)
        else:
            rows.setdefault(name, blank_row(spec))
    elif column in spec.columns:
        entry = spec.columns[column]
        raw = line.note if entry.marks or column == NOTE.key else line.figure
        if name in rows or not is_blank(raw):
            rows.setdefault(name, blank_row(spec))[column] = _read(raw, entry, may_be_empty=True)


def _read(raw: Scalar, entry: Entry, may_be_empty: bool) -> Setting:
    return entry.default if may_be_empty and is_blank(raw) else read_value(raw, entry)
