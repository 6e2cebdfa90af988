"""Which of a project's figures are its own, and which it takes from its base or from our defaults."""

from collections.abc import Collection, Mapping
from functools import lru_cache

from . import schema
from .schema import BOOK_BASIS, NOTE, OWN_BASIS, Base, Project, RowKey, Setting, TableSpec

_Rows = Mapping[RowKey, Mapping[str, Setting]]
Tables = Mapping[str, _Rows]
JOINT = " | "
"""Stands between a row's note and a remark that was typed beside the row."""


def cell_key(spec: TableSpec, row: RowKey, column: str = "") -> str:
    """Return the dotted key of a cell. Without a column it is that of the row's name, which stands for the row."""
    return ".".join((spec.key, *row, column or spec.keys[0].key))


def figure_columns(spec: TableSpec) -> list[str]:
    """Return a table's columns without its notes and marks, which only say where the figures come from."""
    return [key for key, entry in spec.columns.items() if key != NOTE.key and not entry.marks]


def figures(declaration: type, values: Mapping[str, Setting], tables: Tables) -> dict[str, Setting]:
    """Return every figure that a base can give, by its dotted key. An empty one is None."""
    found = {key: None if value == "" else value for key, value in values.items() if key != "name"}
    for spec in schema.tables(declaration).values():
        for name, row in () if spec.derived else tables[spec.key].items():
            if spec.open:
                found[cell_key(spec, name)] = name[0]
            for column, key in _figure_keys(declaration, spec.key, name):
                found[key] = None if row[column] == "" else row[column]
    return found


@lru_cache(maxsize=4096)
def _figure_keys(declaration: type, table: str, row: RowKey) -> list[tuple[str, str]]:
    spec = schema.tables(declaration)[table]
    return [(column, cell_key(spec, row, column)) for column in figure_columns(spec)]


def figures_of(project: Project) -> dict[str, Setting]:
    declaration = type(project)
    values = {key: getattr(project, key) for key in schema.entries(declaration)}
    tables = {name: schema.rows(project, name) for name, spec in schema.tables(declaration).items() if not spec.derived}
    return figures(declaration, values, tables)


def own_keys(
    declaration: type, values: Mapping[str, Setting], tables: Tables, base: Base, pinned: Collection[str]
) -> tuple[str, ...]:
    """Return the keys of the figures that differ from the base's or are `pinned`, and of the rows that are gone."""
    now, beneath = figures(declaration, values, tables), _figures_beneath(declaration, base)
    own = [key for key, value in now.items() if key in pinned or value != beneath.get(key)]
    specs = (spec for spec in schema.tables(declaration).values() if spec.open and not spec.derived)
    gone = (cell_key(spec, row) for spec in specs for row in base.tables[spec.key] if row not in tables[spec.key])
    return (*own, *gone)


@lru_cache(maxsize=4)
def _figures_beneath(declaration: type, base: Base) -> dict[str, Setting]:
    return figures(declaration, base.values, base.tables)


def reworded(note: Setting, old: Setting, new: Setting) -> str:
    """Return a note with `new` in place of `old`, if it is that note, with or without remarks beside it."""
    text, start = str(note or ""), str(old or "")
    if text != start and not (start and text.startswith(start + JOINT)):
        return text
    return JOINT.join(filter(None, (str(new or ""), text[len(start + JOINT) :])))


def disown(
    declaration: type[Project],
    base: Base,
    notes: dict[str, str],
    tables: Mapping[str, Mapping[RowKey, dict[str, Setting]]],
    defaults: Tables,
) -> None:
    """Take the base's notes and marks off the figures that the project has replaced."""
    own = set(base.own)
    for key in own.intersection(base.notes, notes):
        if note := reworded(notes.pop(key), base.notes[key], ""):
            notes[key] = note
    replaced = own.intersection(base.given)
    for spec in (spec for spec in schema.tables(declaration).values() if not spec.derived):
        beneath, ours = base.tables[spec.key], defaults.get(spec.key, {})
        for name, row in tables[spec.key].items():
            if name not in beneath:
                _disown_copy(spec, row, beneath, ours)
            elif replaced and (columns := {c for c in spec.columns if cell_key(spec, name, c) in replaced}):
                row[NOTE.key] = reworded(row[NOTE.key], beneath[name][NOTE.key], ours.get(name, {}).get(NOTE.key))
                marks = (key for key, entry in spec.columns.items() if columns.intersection(entry.marks))
                row |= {key: OWN_BASIS for key in marks if row[key] == beneath[name][key]}


def _disown_copy(spec: TableSpec, row: dict[str, Setting], beneath: _Rows, ours: _Rows) -> None:
    """Take the base's note and marks off a row of the project's own, which may be one of the base's renamed."""
    marks = [key for key, entry in spec.columns.items() if entry.marks]
    row |= {key: OWN_BASIS for key in marks if row[key] == BOOK_BASIS}
    for name, original in beneath.items() if row[NOTE.key] else ():
        default, note = ours.get(name, {}), reworded(row[NOTE.key], original[NOTE.key], "")
        if note != row[NOTE.key] and original[NOTE.key] != default.get(NOTE.key):
            row[NOTE.key] = note
            row |= {key: OWN_BASIS for key in marks if row[key] == original[key] != default.get(key)}
