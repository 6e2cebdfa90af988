"""What a flat key stands for: an input such as `turbines`, or a table's cell such as `vessels.Jack-up.day_rate`."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from ..errors import InputError
from . import schema
from .headings import key_named
from .schema import Entry, Key, Project, RowKey, Setting, TableSpec, plain
from .spelling import find, fold_key, quote, suggest
from .typed_numbers import BadValue
from .values import means_empty, read_value


@dataclass(frozen=True)
class Target:
    entry: Entry
    spec: TableSpec | None = None
    row: RowKey = ()

    def __hash__(self) -> int:
        return hash((self.entry.key, self.row))

    @property
    def table(self) -> str:
        return self.spec.key if self.spec else ""

    @property
    def key(self) -> str:
        return ".".join((self.table, *self.row, self.entry.key)) if self.table else self.entry.key

    @property
    def label(self) -> str:
        """Says what it is with no sheet around it, as in a tornado."""
        if not self.spec:
            return self.entry.label
        return cell_label(self.spec.title, ", ".join(map(Key.row_label, self.spec.keys, self.row)), self.entry.label)

    def value(self, project: Project) -> Setting:
        owner = getattr(project, self.table)[self.row if self.row[1:] else self.row[0]] if self.table else project
        value: Setting = getattr(owner, self.entry.key)
        return value

    def is_emptied_by(self, raw: object) -> bool:
        """Return whether `raw` leaves it empty, and it may be. It then has its entry's default."""
        entry = self.entry
        may_be_empty = not entry.required if self.table else entry.descriptive or entry.optional
        return may_be_empty and means_empty(raw, entry)


def cell_label(table: str, row: str, column: str) -> str:
    """Return the label of a table's cell, from those of its table, row and column."""
    return f"{table}, {row}: {column}"


def split_key(declaration: type[Project], key: str) -> list[str]:
    """Return a dotted key's table, row names and column, or else the key alone.

    The last row name may hold dots itself.
    """
    head, dot, rest = key.partition(".")
    spec = schema.tables(declaration).get(fold_key(head))
    if not dot or not spec:
        return [fold_key(key)]
    names, _, column = rest.rpartition(".")
    parts = [*(names.split(".", len(spec.keys) - 1) if names else ()), column]
    return [spec.key, *(part[1:-1] if len(part) > 1 and part[0] == part[-1] == '"' else part for part in parts)]


def find_entry(declaration: type, key: str, currency: str) -> Entry | None:
    """Return the input that a key names, or the column of the cell that it names, whether or not there is that row."""
    return _find_entry(declaration, key, currency)


@lru_cache(maxsize=1024)
def _find_entry(declaration: type, key: str, currency: str) -> Entry | None:
    head, *path = split_key(declaration, key)
    entries = schema.tables(declaration)[head].columns if path else schema.entries(declaration)
    return entries.get(key_named(path[-1] if path else key, entries, currency))


def find_row(key: Key, name: object, known: Collection[str]) -> str | None:
    """Return the row that `name` spells, among the `known` names in a table's column `key`."""
    if key.entry.numeric:
        with suppress(BadValue):
            name = plain(float(read_value(name, key.entry) or 0))
    found = find(str(name), known)
    if found or key.free:
        return found
    # No new row can be meant, so mm2 may be mm², and Jack up Jack-up.
    alike = [other for other in known if fold_key(other) == fold_key(str(name))]
    return alike[0] if len(alike) == 1 else None


def is_key_of(target: Target, declaration: type[Project], key: str, currency: str) -> bool:
    """Return whether `key` is a spelling of the target's key."""
    if find_entry(declaration, key, currency) is not target.entry:
        return False
    head, *path = split_key(declaration, key)
    if not target.table:
        return True
    if head != target.table or len(path) != len(target.row) + 1:
        return False
    names = zip(schema.tables(declaration)[head].keys, path, target.row, strict=False)
    return all(find_row(column, name, [row]) for column, name, row in names)


def find_target(project: Project, key: str) -> Target:
    """Return the input or cell that a key names. Raises InputError, with the cause and cure, if there is none."""
    head, *path = split_key(type(project), key)
    inputs, tables = schema.entries(type(project)), schema.tables(type(project))
    entry = find_entry(type(project), key, project.currency)
    if entry and not path:
        return Target(entry)
    if head not in tables:
        cure = suggest(
            key.partition(".")[0], [*inputs, *tables], "`workbook-builder new` writes a file with every key."
        )
        raise InputError(f"{quote(key)} is not an input. {cure}")
    spec = tables[head]
    if len(path) != len(spec.keys) + 1:
        shape = ".".join((head, *(part.key.upper() for part in spec.keys), "COLUMN"))
        raise InputError(f"{quote(key)} is not one cell of a table. Write {shape}.")
    if not entry:
        raise InputError(f"{head} has no column {quote(path[-1])}. {suggest(path[-1], spec.columns)}")
    row = []
    for index, name in enumerate(path[:-1]):
        known = dict.fromkeys(names[index] for names in schema.rows(project, head))
        found = find_row(spec.keys[index], name, known)
        if not found:
            raise InputError(f"{head} has no row {quote(name)}. {suggest(name, known) if known else 'It is empty.'}")
        row.append(found)
    return Target(entry, spec, tuple(row))


def targets_in(project: Project, tables: Iterable[TableSpec]) -> list[Target]:
    """Return every input, and every cell of these tables."""
    targets = [Target(entry) for entry in schema.entries(type(project)).values()]
    for spec in tables:
        rows = schema.rows(project, spec.key)
        targets += [Target(entry, spec, row) for row in rows for entry in spec.columns.values()]
    return targets


def numeric_targets(project: Project) -> Iterator[Target]:
    """Return every number on Input and Database."""
    targets = targets_in(project, (spec for spec in schema.tables(type(project)).values() if not spec.optional))
    return (target for target in targets if target.entry.numeric and not target.entry.descriptive)
