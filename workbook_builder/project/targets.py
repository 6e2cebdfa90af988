"""What a flat key stands for: an input such as `turbines`, or a table's cell such as `vessels.Jack-up.day_rate`."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..errors import InputError
from . import schema
from .schema import Entry, Project, RowKey, Setting
from .spelling import find, fold_key, quote, suggest


@dataclass(frozen=True)
class Target:
    entry: Entry
    table: str = ""
    row: RowKey = ()

    def __hash__(self) -> int:
        return hash((self.entry.key, self.row))

    @property
    def key(self) -> str:
        return ".".join((self.table, *self.row, self.entry.key)) if self.table else self.entry.key

    @property
    def label(self) -> str:
        return f"{', '.join(self.row)}: {self.entry.label}" if self.table else self.entry.label

    def value(self, project: Project) -> Setting:
        owner = getattr(project, self.table)[self.row if self.row[1:] else self.row[0]] if self.table else project
        value: Setting = getattr(owner, self.entry.key)
        return value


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


def find_target(project: Project, key: str) -> Target:
    """Return the input or cell that a key names. Raises InputError, with the cause and cure, if there is none."""
    head, *path = split_key(type(project), key)
    inputs, tables = schema.entries(type(project)), schema.tables(type(project))
    if not path and head in inputs:
        return Target(inputs[head])
    if head not in tables:
        cure = suggest(
            key.partition(".")[0], [*inputs, *tables], "`workbook-builder new` writes a file with every key."
        )
        raise InputError(f"{quote(key)} is not an input. {cure}")
    spec = tables[head]
    if len(path) != len(spec.keys) + 1:
        shape = ".".join((head, *(part.key.upper() for part in spec.keys), "COLUMN"))
        raise InputError(f"{quote(key)} is not one cell of a table. Write {shape}.")
    if fold_key(path[-1]) not in spec.columns:
        raise InputError(f"{head} has no column {quote(path[-1])}. {suggest(path[-1], spec.columns)}")
    row = []
    for index, name in enumerate(path[:-1]):
        known = dict.fromkeys(names[index] for names in schema.rows(project, head))
        found = find(name, known)
        if not found:
            raise InputError(f"{head} has no row {quote(name)}. {suggest(name, known) if known else 'It is empty.'}")
        row.append(found)
    return Target(spec.columns[fold_key(path[-1])], head, tuple(row))


def numeric_targets(project: Project) -> Iterator[Target]:
    """Return every number on Input and Database."""
    targets = [Target(entry) for entry in schema.entries(type(project)).values()]
    for name, spec in schema.tables(type(project)).items():
        if not spec.optional:
            rows = schema.rows(project, name)
            targets += [Target(entry, name, row) for row in rows for entry in spec.columns.values()]
    return (target for target in targets if target.entry.numeric and not target.entry.descriptive)
