"""A table of projects: a `name` column, and a column for any input or dotted table key."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...project import schema
from ...project.headings import heading, named_within, other_unit, states_unit, units_in
from ...project.schema import Entry, Project
from ...project.settings import COPY, HEADER_KEYS
from ...project.spelling import fold, fold_key, quote, suggest
from ...project.table_lines import Lines, doubts, drop_totals, read_lines, rows_under
from ...project.targets import split_key
from ...project.typed_numbers import BadValue
from ...project.values import guess_in, is_blank, read_value, with_decimal_mark
from ...registry import MODELS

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
    units: tuple[str, ...] = ()
    """What its heading and a row of units say."""


def read_projects(path: Path, declaration: type[Project], currency: str) -> tuple[list[ProjectRow], list[str]]:
    """Return the rows, and remarks on how they were read. `declaration` and `currency` are the base project's."""
    candidates, remarks = read_lines(path, _SHEET)
    lines = _table_among(candidates, path)
    every = next(whole for whole in candidates if any(line is lines[0] for line in whole))
    keys, columns = _columns(lines, declaration, currency)
    rows: list[tuple[str, dict[str, object]]] = []
    broken: dict[str, tuple[str, ...]] = {}
    for line in lines[1:]:
        try:
            rows += rows_under([lines[0], line], keys)
        except InputError as error:
            rows.append((line[0], {"name": line[1].get(next(i for i, key in keys.items() if key == "name"))}))
            broken[line[0]] = error.problems
    entries = {key: column.entry for key, column in columns.items()}
    units = units_in(rows[0][1], entries, "name", currency) if rows and rows[0][0] not in broken else None
    if units is not None:
        del rows[0]
        columns |= {key: replace(columns[key], units=(*columns[key].units, unit)) for key, unit in units.items()}
    remarks += [*doubts(every, len(every) - len(lines), keys), *drop_totals(rows, "name")]
    if not rows:
        raise InputError(f"{path}: the table has no rows below its header. Add one for each project.")
    rows = with_decimal_mark(rows, entries)
    return [_row(place, cells, columns, currency, broken.get(place, ())) for place, cells in rows], remarks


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


def _columns(lines: Lines, declaration: type[Project], currency: str) -> tuple[dict[int, str], dict[str, _Column]]:
    """Return each column's key by its position, with "" for one that is passed over; and what each key stands for."""
    (place, header), problems = lines[0], []
    positions = [index for index, cell in header.items() if heading(cell)[0] == "model"]
    named = {fold_key(str(cells.get(index))) for _, cells in lines[1:] for index in positions}
    declarations = [declaration, *(MODELS[key].declaration for key in MODELS if fold_key(key) in named)]
    keys: dict[int, str] = {}
    columns: dict[str, _Column] = {}
    for index, cell in header.items():
        if is_blank(cell):
            keys |= {0: ""} if index == 0 else {}  # pandas writes its row numbers there
            continue
        try:
            column = _column(str(cell).strip(), declarations, currency)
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


def _column(text: str, declarations: Sequence[type[Project]], currency: str) -> _Column | None:
    name, unit = heading(text)
    if name in _NAME_HEADINGS:
        return _Column("name", _TEXT)
    if text.startswith("#") or name in _PASSED_OVER:
        return None
    spelled = text[: text.rfind(unit)].rstrip("([ ") if unit else text
    known: list[str] = []
    for declaration in declarations:
        inputs, tables = schema.entries(declaration), schema.tables(declaration)
        others = [*tables, *HEADER_KEYS]
        entries = {**inputs, **{entry.key: entry for entry in schema.file_options(declaration)}}
        by_label = {fold_key(entry.label): entry for entry in inputs.values()}
        if entry := entries.get(name) or by_label.get(name):
            return _Column(entry.key, entry, (unit,))
        if name in others or name.removeprefix("notes.") in inputs:
            return _Column(name, _TEXT)
        table, *path = split_key(declaration, spelled)
        if path and len(path) == len(tables[table].keys) + 1:
            options = {**tables[table].columns, **({COPY: _TEXT} if tables[table].open else {})}
            entry = options.get(fold_key(path[-1])) or _worded(path[-1], options.values(), currency)
            if not entry:
                raise InputError(f"{table} has no column {quote(path[-1])}. {suggest(path[-1], options)}")
            return _Column(".".join((table, *path[:-1], entry.key or COPY)), entry, (unit,))
        known += [*entries, *others]
    if entry := _worded(text, (e for d in declarations for e in schema.entries(d).values()), currency):
        return _Column(entry.key, entry)
    cure = suggest(name, known, "Name an input, or a table's cell as TABLE.ROW.COLUMN.")
    raise InputError(f"unknown column {quote(text)}. {cure} {_OWN_COLUMN}")


def _worded(text: str, entries: Iterable[Entry], currency: str) -> Entry | None:
    """Return the entry of a heading that has its unit anywhere but in brackets at the end."""
    entry, rest = named_within(text, entries) or (_TEXT, "")
    if entry.unit and not states_unit(rest, entry, currency):
        raise InputError(f"{other_unit(text, entry, currency)} {_OWN_COLUMN}")
    return entry if entry.unit else None


def _row(
    place: str, cells: Mapping[str, object], columns: Mapping[str, _Column], currency: str, problems: tuple[str, ...]
) -> ProjectRow:
    settings = {key: cell for key, cell in cells.items() if not is_blank(cell)}
    currency = str(settings.get("currency", currency)).strip()
    if "name" not in settings:
        problems += (f"{place}: the project has no name. Name it, or clear the row.",)
    for key, cell in settings.items():
        entry = columns[key].entry
        if not entry.numeric:
            continue
        if other := [unit for unit in columns[key].units if not states_unit(unit, entry, currency)]:
            wanted = entry.unit_in(currency) or "no unit"
            problems += (f"{place}: the column {key} is in {other[0]}, but needs {wanted}. Convert it.",)
        with suppress(BadValue):  # The project's reader says what is wrong with it, or what it had to guess.
            value = read_value(cell, entry, currency)
            settings[key] = cell if guess_in(cell, entry, value) else value
    return ProjectRow(place, settings, problems)
