"""Applies nested or dotted settings (a project file, a dict, `--set`) to a Draft."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from os import PathLike
from pathlib import Path

from ..errors import InputError
from .curves import Row, resample
from .draft import Draft
from .file_names import resolve
from .headings import key_named
from .schema import RISK, RowKey, TableSpec
from .spelling import find, fold_key, nearest, quote, runs, suggest
from .table_reader import read_table
from .targets import split_key
from .uncertainty import RELATIVE, UNCERTAINTY

HEADER_KEYS = ("model", "model_revision", "format_version")
BASE = "base"
COPY = "like"


def apply_settings(draft: Draft, settings: Mapping[str, object], source: str, folder: Path) -> None:
    """Enter the settings in the draft. `source` names them in messages, and files are looked for in `folder`."""
    # Prices and keys may carry the currency, and a table may name the rows of an earlier one.
    for key, value in settings.items():
        if fold_key(str(key)) == "currency":
            draft.set_input("currency", value, f"{source}, currency")
    by_key = _by_key(draft, (_nest(draft, str(key), value) for key, value in settings.items()), source)
    order = {key: index for index, key in enumerate(("currency", *draft.tables))}
    for key in sorted(by_key, key=lambda key: order.get(key, 0.5)):
        for value in by_key[key]:
            place = f"{source}, {key}"
            if key in draft.inputs:
                draft.set_input(key, value, place)
            elif key in draft.tables:
                _apply_table(draft, draft.tables[key], value, source, folder)
            elif key in draft.file_entries:
                draft.set_file_option(key, value, place, folder)
            elif key == "notes":
                _apply_notes(draft, value, source)
            elif key in draft.retired:
                draft.remarks.append(f"{place}: the model no longer has this, so it was passed over.")
            elif key == BASE:
                draft.complain(place, "a base lies under a project, not over it. Give it as --base, or at its top.")
            elif key not in HEADER_KEYS:
                known = [*draft.inputs, *draft.tables, *draft.file_entries, "notes", BASE, *HEADER_KEYS]
                cure = suggest(key, known, "`workbook-builder new` writes a file with every key.")
                if meant := [name for name, entry in draft.inputs.items() if fold_key(entry.symbol) == key != ""]:
                    cure = f"Did you mean {meant[0]!r}?"
                draft.complain(place, f"unknown key. {cure}")
    draft.pinned |= draft.given


def flattened(settings: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    """Yield each key with its value. Nested keys are joined by dots."""
    for key, value in settings.items():
        if isinstance(value, Mapping) and value:
            yield from ((f"{key}.{inner}", cell) for inner, cell in flattened(value))
        else:
            yield str(key), value


def _nest(draft: Draft, key: str, value: object) -> tuple[str, object]:
    """Turn `vessels.Jack-up.day_rate` into nested mappings."""
    head, *path = split_key(draft.declaration, key)
    if head.startswith("notes."):
        head, *path = "notes", key.partition(".")[2]
    elif head not in (*draft.tables, *draft.retired, *HEADER_KEYS, BASE, "notes"):
        head = key_named(key, {**draft.inputs, **draft.file_entries}, draft.currency)
    for part in reversed(path):
        value = {part: value}
    return head, value


def _by_key(draft: Draft, settings: Iterable[tuple[str, object]], source: str) -> dict[str, list[object]]:
    by_key: dict[str, list[object]] = {}
    for key, value in settings:
        if key in by_key and key in draft.inputs:
            draft.complain(f"{source}, {key}", "given twice, in two spellings. Keep one.")
        by_key.setdefault(key, []).append(value)
    return {key: sorted(values, key=partial(_precedence, draft, key)) for key, values in by_key.items()}


def _precedence(draft: Draft, table: str, value: object) -> int:
    """Return 0 for a whole table, 1 for changes that others build on, and 2 for the rest."""
    if table not in draft.tables or not isinstance(value, Mapping):
        return 0
    spec = draft.tables[table]
    columns = (column for row in value.values() if isinstance(row, Mapping) for column in row)
    return 1 if any(_comes_first(spec, _column(draft, spec, column)) for column in columns) else 2


def _comes_first(spec: TableSpec, column: str) -> bool:
    """Return whether a row's other cells change what this one copies, or are read as this one says."""
    if any(entry.currency_column == column for entry in spec.columns.values() if column):
        return True
    return column == COPY or (spec.key, column) == (UNCERTAINTY, RELATIVE)


def _column(draft: Draft, spec: TableSpec, spelled: object) -> str:
    """Return the key of the column that is meant. A word that has a meaning of its own is no spelling of one."""
    name = fold_key(str(spelled))
    if name in spec.columns or name in draft.inputs or name == COPY or f"{spec.key}.{name}" in draft.retired:
        return name
    return key_named(str(spelled), {**{key.key: key.entry for key in spec.keys}, **spec.columns}, draft.currency)


def _apply_notes(draft: Draft, notes: object, source: str) -> None:
    if not isinstance(notes, Mapping):
        draft.complain(f"{source}, notes", 'notes belong to inputs. Write [notes], then turbines = "…" below it.')
        return
    for key, note in notes.items():
        place = f"{source}, notes.{key}"
        name = key_named(str(key), draft.inputs, draft.currency)
        if name not in draft.inputs:
            draft.complain(place, f"unknown input. {suggest(str(key), draft.inputs, 'Name one of the inputs.')}")
        elif not isinstance(note, str):
            draft.complain(place, "a note is text in quotes. To set the input, move this line above [notes].")
        else:
            draft.set_note(name, note, place)


def _apply_table(draft: Draft, spec: TableSpec, value: object, source: str, folder: Path) -> None:
    place = f"{source}, {spec.key}"
    if isinstance(value, str | PathLike):
        try:
            table = read_table(resolve(value, folder), spec, draft.currency)
        except InputError as error:
            for problem in error.problems:
                draft.complain(place, problem)
            return
        draft.remarks += table.remarks
        _replace_table(draft, spec, table.rows, place, from_file=True)
    elif isinstance(value, list | tuple) and all(isinstance(row, Mapping) for row in value):
        rows = [(f"{place} row {number}", row) for number, row in enumerate(value, 1)]
        _replace_table(draft, spec, rows, place, from_file=False)
    else:
        seen: set[RowKey] = set()
        earlier = [key[0] for key in draft.rows[spec.key]] if spec.main_column else []
        for names, cells in _changed_rows(draft, spec, value, place, ()):
            _apply_row(draft, spec, names, cells, ".".join((place, *names)), seen, joint=".")
            # One figure makes a whole row here, so a slip in its name would count a cost twice.
            if spec.main_column and not find(names[0], earlier) and (meant := nearest(names[0], earlier)):
                draft.remarks.append(f"{place}: {quote(names[0])} was added beside {quote(meant)}, and both count.")


def _replace_table(draft: Draft, spec: TableSpec, given: Sequence[Row], source: str, from_file: bool) -> None:
    rows: list[Row] = [(at, {_column(draft, spec, name): cell for name, cell in row.items()}) for at, row in given]
    if spec.curve and any(spec.curve in cells for _, cells in rows):
        rows = resample(draft, spec, rows, source)
    draft.clear(spec.key)
    seen: set[RowKey] = set()
    for place, row in rows:
        cells = dict(row)
        names = [cells.pop(key.key, None) for key in spec.keys]
        _apply_row(draft, spec, names, cells, place, seen, joint=", ")
    every = draft.rows[spec.key]
    if left := [key[0] for key in every if key not in seen and draft.default_figures(spec.key, key)]:
        listed = runs(left, [key[0] for key in every]) if spec.keys[0].entry.numeric else "; ".join(left)
        draft.remarks.append(f"{source}: the rows that the table lacks keep their defaults: {listed}.")
    # Entries in a project file state only what differs from the default row, as `export` writes them.
    filled = {column for key in seen for column in draft.default_figures(spec.key, key)} if from_file else ()
    if lacking := [column for column in spec.columns if column in filled and column not in rows[0][1]]:
        draft.remarks.append(f"{source}: the columns that the table lacks keep their defaults: {', '.join(lacking)}.")


def _changed_rows(
    draft: Draft, spec: TableSpec, value: object, place: str, names: RowKey
) -> Iterator[tuple[RowKey, Mapping[str, object]]]:
    if not isinstance(value, Mapping) and spec.main_column and _names_a_row(draft, spec, names):
        yield names, {spec.main_column: value}
    elif not isinstance(value, Mapping):
        shape = ".".join((spec.key, *(key.key.upper() for key in spec.keys), "COLUMN"))
        draft.complain(".".join((place, *names)), f"{quote(value)} does not belong here. Set {shape}.")
    elif len(names) == len(spec.keys):
        if spec.sheet == RISK and value and all(isinstance(inner, Mapping) for inner in value.values()):
            # [uncertainty.vessels.Jack-up.day_rate], without quotes around the input's dotted key
            for name, inner in value.items():
                yield from _changed_rows(draft, spec, inner, place, (f"{names[0]}.{name}",))
        else:
            yield names, value
    else:
        for name, inner in value.items():
            yield from _changed_rows(draft, spec, inner, place, (*names, str(name)))


def _names_a_row(draft: Draft, spec: TableSpec, names: RowKey) -> bool:
    """Return whether `names` is a row's name, and not a column or an input that has slipped below the heading."""
    return len(names) == 1 and _column(draft, spec, names[0]) not in (*spec.columns, *draft.inputs, *draft.tables, COPY)


def _apply_row(
    draft: Draft,
    spec: TableSpec,
    names: Iterable[object],
    cells: Mapping[str, object],
    place: str,
    seen: set[RowKey],
    joint: str,
) -> None:
    key = draft.row(spec.key, names, place)
    if key is None:
        return
    if key in seen:
        draft.complain(place, f"{quote(', '.join(key))} appears twice. Keep one, or rename it.")
    seen.add(key)
    given: set[str] = set()
    columns = {spelled: _column(draft, spec, spelled) for spelled in cells}
    for spelled, column in sorted(columns.items(), key=lambda pair: not _comes_first(spec, pair[1])):
        raw, where = cells[spelled], f"{place}{joint}{spelled}"
        if column in given:
            draft.complain(where, "given twice, in two spellings. Keep one.")
        elif column in spec.columns:
            draft.set_cell(spec.key, key, column, raw, where)
        elif f"{spec.key}.{column}" in draft.retired:
            draft.remarks.append(f"{where}: the model no longer has this, so it was passed over.")
        elif column == COPY and spec.open:
            draft.copy_row(spec.key, key, raw, where)
        elif column in (*draft.inputs, *draft.tables, *draft.file_entries, BASE):
            draft.complain(where, "this is not a column. Move the line above the first [table] heading.")
        else:
            draft.complain(where, f"unknown column. {suggest(column, spec.columns)}")
        given.add(column)
