"""A sheet as a model declares it, and its layout for a project."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from ..errors import ModelError
from ..layout.blocks import (
    ANY_SIZE,
    NOT_POSSIBLE,
    TEXT,
    BarChart,
    Column,
    Highlight,
    LineChart,
    Row,
    SheetLayout,
    Table,
    Text,
    column_name,
    lookup,
    text_in_formula,
)
from ..layout.value_lists import Value, value_list
from ..project import schema
from ..project.schema import Entry, Project, TableSpec
from .common.input_sheet import entered, entry_format
from .common.slots import NUMBER_COLUMN, slot_rows


@dataclass(frozen=True, init=False)
class CalculatedTable:
    """Columns of formulas, over the rows of the table on Database that `rows` names, or else over the keys in `rows`.

    With keys, the first column has no formula and shows them.
    """

    name: str
    title: str
    columns: tuple[Column, ...]
    rows: str | tuple[int | str, ...]
    note: str = ""

    def __init__(
        self, name: str, title: str, *columns: Column, rows: str | Iterable[int | str], note: str = ""
    ) -> None:
        keys = rows if isinstance(rows, str) else tuple(rows)
        vars(self).update(name=name, title=title, columns=columns, rows=keys, note=note)

    def looked_up(self) -> list[str]:
        """Return the columns of its table on Database that its formulas read, as in {boats.day_rate}."""
        formulas = " ".join(column.formula for column in self.columns)
        return list(dict.fromkeys(re.findall(rf"\{{{re.escape(str(self.rows))}\.(\w+)\}}", formulas)))


Part = Value | CalculatedTable | Table | Text


@dataclass(frozen=True, init=False)
class Sheet:
    """A sheet of formulas: values and calculated tables, from top to bottom."""

    name: str
    parts: tuple[Part, ...]
    subtitle: str = ""
    # These are private, and as in SheetLayout.
    charts: Sequence[BarChart | LineChart] = ()
    frozen_columns: int = 0
    widths: Sequence[float] = ()
    one_page: bool = False
    highlights: Sequence[Highlight] = ()

    def __init__(self, name: str, *parts: Part, subtitle: str = "", **private: Any) -> None:
        if unknown := sorted(private.keys() - self.__dataclass_fields__.keys()):
            raise ModelError(f"The sheet {name} has no argument {unknown[0]}. List its parts after its name.")
        vars(self).update(name=name, parts=parts, subtitle=subtitle, **private)


def lay_out(sheet: Sheet, outline: Project) -> SheetLayout:
    """Return the sheet for a project that has the slots of `outline`."""
    looks = {name: value for name, value in vars(sheet).items() if name != "parts"}
    return SheetLayout(blocks=list(_blocks(sheet, outline)), **looks)


def looked_up_records(table: CalculatedTable, project: Project) -> dict[str, dict[str, Any]]:
    """Return what the columns that we add to a table must show. The reference need not repeat its inputs."""
    if not isinstance(table.rows, str):
        return {}
    key = schema.tables(type(project))[table.rows].keys[0].key
    return {
        name: {column: name if column == key else getattr(row, column) for column in (key, *table.looked_up())}
        for name, row in getattr(project, table.rows).items()
    }


def _blocks(sheet: Sheet, outline: Project) -> Iterator[Table | Text]:
    # A list of values is named after what precedes it, so that it stays the same list when the model grows.
    before = "sheet_" + re.sub(r"\W", "_", sheet.name.lower(), flags=re.ASCII)
    for are_values, parts in groupby(sheet.parts, lambda part: isinstance(part, Value)):
        if are_values:
            values = [_as_written(part) for part in parts if isinstance(part, Value)]
            yield value_list(f"{before}_values", "Values", values, spans=(3, 4))
            continue
        for part in parts:
            if isinstance(part, CalculatedTable):
                part = _table(part, outline)
            if isinstance(part, Table):
                before = part.name
            if isinstance(part, Table | Text):
                yield part


def _as_written(value: Value) -> Value:
    formula = value.formula.removeprefix("=") if isinstance(value.formula, str) else value.formula
    return replace(value, formula=formula, format=value.format or ANY_SIZE)


def _table(table: CalculatedTable, outline: Project) -> Table:
    columns = [
        replace(column, formula=column.formula.removeprefix("="), format=ANY_SIZE)
        if column.formula and column.format == TEXT
        else replace(column, formula=column.formula.removeprefix("="))
        for column in table.columns
    ]
    if not isinstance(table.rows, str):
        return Table(table.name, table.title, columns, [Row(key) for key in table.rows], table.note)
    spec = schema.tables(type(outline))[table.rows]
    key = spec.keys[0]
    lookups = [_lookup_column(spec, spec.columns[column]) for column in table.looked_up() if column != key.key]
    lookups.sort(key=lambda column: list(spec.columns).index(column.key))
    name = Column(key.key, key.label, f"TRIM({_in_slot(spec, key.key)})", spare="", width=24)
    in_use = [
        replace(
            column, formula=f'IF({{{key.key}}}="","{NOT_POSSIBLE}",{column.formula.replace(f"{{{spec.key}.", "{")})'
        )
        for column in (*lookups, *columns)
    ]
    return Table(table.name, table.title, [NUMBER_COLUMN, name, *in_use], slot_rows(outline, spec.key), table.note)


def _in_slot(spec: TableSpec, column: str) -> str:
    """Users sort tables, so a row is found by the number of its slot."""
    return lookup(column_name(spec.key, column), "{number}", column_name(spec.key, "number"))


def _lookup_column(spec: TableSpec, entry: Entry) -> Column:
    """Return a column that repeats one of Database. An empty cell stands for the default, as it does in Python."""
    found, default = _in_slot(spec, entry.key), entered(entry.default)
    if default is None or isinstance(default, str):
        otherwise = text_in_formula(NOT_POSSIBLE if default is None else default)
    else:
        otherwise = schema.plain(default)
    if entry.numeric:
        formula = f"IF(ISNUMBER({found}),{found},{otherwise})"
    else:
        formula = f'IF(TRIM({found})="",{otherwise},TRIM({found}))'
    return Column(entry.key, entry.label, formula, entry.unit, entry_format(entry), look="muted")
