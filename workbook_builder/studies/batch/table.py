"""A table of projects: a `name` column, and a column for any input or dotted table key."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from ...errors import InputError
from ...project import schema
from ...project.headings import entry_named, heading, named_within, other_unit, states_unit, units_in
from ...project.schema import Entry, Project
from ...project.settings import COPY, HEADER_KEYS
from ...project.spelling import fold, quote, suggest, tidy
from ...project.table_lines import Lines, doubts, drop_totals, read_lines, rows_under
from ...project.targets import split_key
from ...project.typed_numbers import BadValue
from ...project.uncertainty import UNCERTAINTY
from ...project.values import guess_in, is_blank, read_value, with_decimal_mark
from ...registry import MODELS, model_key

_NAME_HEADINGS = ("name", "project_name", "project")
_PASSED_OVER = ("notes", "note", "comment", "comments", "remark", "remarks", "no", "no.", "number")
_SHEET = "projects"
_TEXT = Entry("")
_OWN_COLUMN = "To keep a column of your own, start its heading with #."


@dataclass(frozen=True)
class ProjectRow:
    place: str
    settings: dict[str, object]
    """The filled cells, by key."""
    problems: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Column:
    key: str
    entry: Entry
    heading: str
    unit: str = ""
    """What its heading says."""


@dataclass(frozen=True)
class _Reading:
    """What decides how a row's headings and cells are read."""

    declaration: type[Project]
    currency: str
    """Empty for the model's own."""

    def of_row(self, model: object, currency: object, overriding_currency: str) -> "_Reading":
        """Return the reading of a row with these cells. An empty one leaves the base project's."""
        key = model_key(model)
        declaration = MODELS[key].declaration if key and key in MODELS else self.declaration
        given = (overriding_currency, currency, self.currency, schema.entries(declaration)["currency"].default)
        return _Reading(declaration, next(tidy(str(each)) for each in given if not is_blank(each)))


def read_projects(
    path: Path, declaration: type[Project], currency: str, overriding_currency: str = ""
) -> tuple[list[ProjectRow], list[str]]:
    """Return the rows, and remarks on how they were read.

    `declaration` and `currency` are the base project's. Without a currency, each row has that of its model.
    """
    candidates, remarks = read_lines(path, _SHEET)
    lines = _table_among(candidates, path)
    no_rows = InputError(f"{path}: the table has no rows below its header. Add one for each project.")
    if not lines[1:]:
        raise no_rows
    every = next(whole for whole in candidates if any(line is lines[0] for line in whole))
    base, header = _Reading(declaration, currency), {heading(cell)[0]: index for index, cell in lines[0][1].items()}
    model_at, currency_at = header.get("model", -1), header.get("currency", -1)
    readings = {
        place: base.of_row(cells.get(model_at), cells.get(currency_at), overriding_currency)
        for place, cells in lines[1:]
    }
    keys, columns = _columns(lines, dict.fromkeys((*readings.values(), base.of_row("", "", overriding_currency))))
    rows: list[tuple[str, dict[str, object]]] = []
    broken: dict[str, tuple[str, ...]] = {}
    for line in lines[1:]:
        try:
            rows += rows_under([lines[0], line], keys)
        except InputError as error:
            rows.append((line[0], {"name": line[1].get(next(i for i, key in keys.items() if key == "name"))}))
            broken[line[0]] = error.problems
    entries = {key: column.entry for key, column in columns.items()}
    units = None
    if rows and rows[0][0] not in broken:
        units = units_in(rows[0][1], entries, "name", readings[rows[-1][0]].currency)
    if units is not None:
        del rows[0]
    remarks += [*doubts(every, len(every) - len(lines), keys), *drop_totals(rows, "name")]
    if not rows:
        raise no_rows
    rows = with_decimal_mark(rows, entries)
    return [_row(at, cells, columns, units or {}, readings[at], broken.get(at, ())) for at, cells in rows], remarks


def _table_among(candidates: Sequence[Lines], path: Path) -> Lines:
    """Return the lines from the header on. A title may stand above it, and a wrong separator leaves it in one piece."""
    found: dict[str, Lines] = {}
    for lines in candidates:
        headers = [n for n, (_, cells) in enumerate(lines[:50]) if any(map(_is_name, cells.values()))]
        if headers:
            start = max(headers, key=lambda n: _filled(lines[n][1]))
            table = found.setdefault(lines[start][0].rpartition(", ")[0], lines[start:])
            if _filled(lines[start][1]) > _filled(table[0][1]):
                table[:] = lines[start:]
    if not found:
        raise InputError(f"{path}: no header row has the column name. Start the table like: name,turbines")
    if len(found) > 1:
        places = " and ".join(lines[0][0] for lines in found.values())
        raise InputError(f"{places} could each be the table. Keep one, or name its sheet {_SHEET!r}.")
    return next(iter(found.values()))


def _is_name(cell: object) -> bool:
    return heading(cell)[0] in _NAME_HEADINGS


def _filled(cells: Mapping[int, object]) -> int:
    return sum(not is_blank(cell) for cell in cells.values())


def _columns(lines: Lines, readings: Collection[_Reading]) -> tuple[dict[int, str], dict[str, _Column]]:
    """Return each column's key by its position, with "" for one that is passed over; and what each key stands for."""
    (place, header), problems = lines[0], []
    keys: dict[int, str] = {}
    columns: dict[str, _Column] = {}
    for index, cell in header.items():
        if is_blank(cell):
            keys |= {0: ""} if index == 0 else {}  # pandas writes its row numbers there
            continue
        try:
            column = _column_of_any(str(cell).strip(), readings)
            if column and fold(column.key) in map(fold, columns):
                raise InputError(f"the column {column.key} appears twice. Keep one.")
        except InputError as error:
            problems.append(f"{place}: {error}")
            continue
        keys[index] = column.key if column else ""
        columns |= {column.key: column} if column else {}
    if problems:
        raise InputError(*problems)
    return keys, columns


def _column_of_any(text: str, readings: Collection[_Reading]) -> _Column | None:
    """Return what a heading stands for in the first row that can use it. Raises InputError if none can."""
    errors = []
    for reading in readings:
        try:
            return _column(text, reading)
        except InputError as error:
            errors.append(error)
    raise errors[0]


@lru_cache(maxsize=1024)
def _column(text: str, reading: _Reading) -> _Column | None:
    name, unit = heading(text)
    if name in _NAME_HEADINGS:
        return _Column("name", _TEXT, text)
    if text.startswith("#") or name in _PASSED_OVER:
        return None
    declaration, currency = reading.declaration, reading.currency
    tables = schema.tables(declaration)
    if name in (*tables, *HEADER_KEYS):
        return _Column(name, _TEXT, text)
    entries = {**schema.entries(declaration), **{entry.key: entry for entry in schema.file_options(declaration)}}
    if name.startswith("notes.") and (noted := entry_named(text.partition(".")[2], entries, currency)[0]):
        return _Column(f"notes.{noted}", _TEXT, text)
    table, *path = split_key(declaration, text[: text.rfind(unit)].rstrip("([ ") if unit else text)
    if path and len(path) == len(tables[table].keys) + 1:
        options = {**tables[table].columns, **({COPY: _TEXT} if tables[table].open else {})}
        key, stated = _named(path[-1], options, currency)
        if not key:
            raise InputError(f"{table} has no column {quote(path[-1])}. {suggest(path[-1], options)}")
        return _Column(".".join((table, *path[:-1], key)), options[key], text, unit or stated)
    key, stated = _named(text, entries, currency)
    if not key:
        cure = suggest(name, [*entries, *tables, *HEADER_KEYS], "Name an input, or a table's cell as TABLE.ROW.COLUMN.")
        raise InputError(f"unknown column {quote(text)}. {cure} {_OWN_COLUMN}")
    return _Column(key, entries[key], text, stated)


def _named(text: str, entries: Mapping[str, Entry], currency: str) -> tuple[str, str]:
    """Return the key and the unit that a heading names. Raises InputError if it gives an entry another unit."""
    key, unit = entry_named(text, entries, currency)
    if not key and (found := named_within(text, entries.values())) and found[0].unit:
        raise InputError(f"{other_unit(text, found[0], currency)} {_OWN_COLUMN}")
    return key, unit


def _row(
    place: str,
    cells: Mapping[str, object],
    columns: Mapping[str, _Column],
    units: Mapping[str, str],
    reading: _Reading,
    problems: tuple[str, ...],
) -> ProjectRow:
    """Return a row as its own model and currency read it. `units` are those in a row below the header."""
    settings, currency = dict[str, object](), reading.currency
    if is_blank(cells.get("name")):
        problems += (f"{place}: the project has no name. Name it, or clear the row.",)
    for shared_key, cell in cells.items():
        if is_blank(cell):
            continue
        try:
            column = _column(columns[shared_key].heading, reading)
        except InputError as error:
            problems += (f"{place}: {error}",)
            continue
        assert column  # One that is passed over has no cells.
        key, entry = column.key, column.entry
        settings[key] = cell
        if not entry.numeric:
            continue
        stated = (column.unit, units.get(shared_key, ""))
        if other := [unit for unit in stated if not states_unit(unit, entry, currency)]:
            wanted = entry.unit_in(currency) or "no unit"
            problems += (f"{place}: the column {key} is in {other[0]}, but needs {wanted}. Convert it.",)
        if key.startswith(f"{UNCERTAINTY}."):
            continue  # Its figures are spelt as the input that they are for.
        with suppress(BadValue):  # The project's reader says what is wrong with it, or what it had to guess.
            value = read_value(cell, entry, currency)
            settings[key] = cell if guess_in(cell, entry, value) else value
    return ProjectRow(place, settings, problems)
