"""What a sheet is declared with. Nothing here knows an address.

A formula reads as it will in Excel. It uses defined names as they are, and braces for cells:

    {trips}                     that column, in this row
    {first:last}                those columns, in this row
    {steps.days}                a column of another table, in the row with the same key
    {rates.day_rate[3]}         a column of another table, in the row whose key is 3
    {options.cost in group}     a column, over the rows that share this row's group
    {done above}                that column, in the row above. Above the first are the units, which SUM takes for zero
    {load below}                that column, in the row below. The last row needs cells of its own

A whole column of a table has the defined name `table_column`.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import Literal, NamedTuple, TypeVar

from ..project.schema import MONEY, Entry
from ..spreadsheet.cells import Scalar
from .charts import BarChart as BarChart
from .charts import LineChart as LineChart

NOT_POSSIBLE = "n/a"
UNITS = "(units)"
"""The key of the header row that holds a table's units."""
VALUE = "value"
"""The column that a row's own defined name points at."""

WAY_BACK = "← Summary"

TEXT = "General"
AMOUNT = '#,##0;-#,##0;"–"'
WHOLE = '0;-0;"–"'
DECIMAL = '#,##0.0;-#,##0.0;"–"'
PRECISE = '#,##0.00;-#,##0.00;"–"'
PERCENT = '0.0%;-0.0%;"–"'
NUMBER = "General;-General"
"""Any number in full, aligned as a number."""
ANY_SIZE = "[>=1000]#,##0;[<=-1000]-#,##0;General"
"""For a figure whose size and sign are not known."""
ANY_VALUE = "[>=10000]#,##0;[<0]-General;General"
"""For a looked-up input, which may be a year. LibreOffice can crash as it picks a format for a General cell."""
SEPARATED = "[<1000]General;#,##0"
"""Large amounts get their separators, and a fraction of a unit is never hidden by much."""

Look = Literal["plain", "muted", "bold", "total", "title", "answer", "status"]
LiveLook = Literal["fault", "changed", "idle", "faint", "book", "own"]
_Content = TypeVar("_Content")


class CellId(NamedTuple):
    """A cell by its meaning, which stays the same wherever the cell is moved."""

    table: str
    row: int | str
    column: str


@dataclass(frozen=True, slots=True)
class Cell:
    value: Scalar = None
    formula: str = ""
    format: str = TEXT
    look: Look = "plain"
    entry: Entry | None = None
    """Makes the cell an input, with this validation."""
    recorded: bool = False
    """A constant written at build time, which a check reads back instead of comparing."""
    shows: str = ""
    """The reference's name for the result, if that is not the name of the row or column."""
    link: str = ""
    """The defined name that a click leads to."""
    longest: str = ""
    """A text that the formula may give after an edit, for which the row must be high enough."""
    wording: bool = False
    """Its text, or the last one in its formula, is a label. Formulas read it, and yet a model may reword it freely."""
    alarm: bool = False
    """Shows a warning in place of its text while a formula of a guarded sheet is typed over."""

    def with_value(self, value: Scalar) -> "Cell":
        """Return a cell like this one, which must be a constant, with another value."""
        if value is self.value:
            return self
        return Cell(value, "", self.format, self.look, self.entry, self.recorded, link=self.link, wording=self.wording)


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    formula: str = ""
    unit: str = ""
    format: str = TEXT
    _: KW_ONLY
    source: str = ""
    look: Look = "plain"
    width: float | None = None
    """In characters. Longer text wraps. By default the column fits its content."""
    wrap: bool = True
    """False lets the text of a last column run on to the right."""
    span: int = 1
    entry: Entry | None = None
    recorded: bool = False
    named: bool = False
    """Gives it a defined name even among named values, so that a check finds the constants that formulas read."""
    spare: Scalar = NOT_POSSIBLE
    """What the formula must give in a spare row, for which the reference has no record."""


@dataclass(frozen=True)
class Row:
    key: int | str
    """Unique in its table. It is shown in the first column, unless `cells` fills that."""
    cells: Mapping[str, Scalar | Cell] = field(default_factory=dict)
    record: Hashable = None
    """The key of the reference's record, if it is not `key`."""
    label: str = ""
    """How messages call the row, if not by its key."""
    group: Hashable = None
    spare: bool = False
    name: str = ""
    """A defined name for the row's cell in the column `value`."""
    look: Look | None = None
    heading: str = ""
    """Stands on a line of its own above the row."""
    detail: bool = False
    """Puts it in an outline group, which users can fold away."""


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    records: str = ""
    """The reference's name for the records, if it is not `name`."""
    identity: Sequence[str] = ()
    """The columns whose constants tell the rows apart, if not the first."""
    header: bool = True
    repeat_header: bool = False
    """Repeats the labels above each group. A frozen row would mislabel the sheet's other tables."""
    heat: tuple[str, str] | None = None
    """The first and last column of a heat map, which is green where it is lowest."""

    @property
    def declared(self) -> "Table":
        """The table that this one was filled from, or else itself."""
        return self

    @cached_property
    def units(self) -> Row | None:
        if not self.header or not any(column.unit for column in self.columns):
            return None
        return Row(UNITS, {column.key: unit_cell(column.unit) for column in self.columns}, label="unit")

    @cached_property
    def cells(self) -> dict[CellId, Cell]:
        """Every cell below the labels, by row and then by column."""
        shared = [(column.key, _column_cell(column)) for column in self.columns]
        name, cells = self.name, {}
        for row in filter(None, (self.units, *self.rows)):
            own = {self.columns[0].key: row.key, **row.cells}
            for column, cell in shared:
                given = own.get(column)
                if isinstance(given, Cell):
                    cell = given
                elif given is not None and not cell.formula:
                    cell = cell.with_value(given)
                cells[CellId(name, row.key, column)] = cell
        return cells

    @cached_property
    def keys_by_row(self) -> dict[int | str, tuple[CellId, ...]]:
        """Each row's cells, from left to right."""
        keys, count = tuple(self.cells), len(self.columns)
        return {row: keys[index * count : (index + 1) * count] for index, row in enumerate(self.rows_by_key)}

    def keys_in(self, column: str) -> tuple[CellId, ...]:
        """Return the cells of a column, below its unit."""
        index, by_row = list(self.columns_by_key).index(column), self.keys_by_row
        return tuple([by_row[row.key][index] for row in self.rows])

    @cached_property
    def constants(self) -> dict[CellId, Scalar]:
        return {key: cell.value for key, cell in self.cells.items() if not cell.formula}

    @cached_property
    def formulas(self) -> dict[CellId, Cell]:
        return {key: cell for key, cell in self.cells.items() if cell.formula}

    @cached_property
    def shape(self) -> object:
        """Everything about the table but its constants' values."""
        rows = [(row.key, row.name, row.group, row.look, row.heading, row.detail) for row in self.rows]
        cells = [(cell.formula, cell.format, cell.look, cell.entry, cell.link) for cell in self.cells.values()]
        return self.name, self.title, self.note, self.header, self.repeat_header, self.heat, self.columns, rows, cells

    @cached_property
    def positions(self) -> list[tuple[Column, int]]:
        """Each column with the number of the sheet's column that it starts in."""
        starts = accumulate((column.span for column in self.columns), initial=1)
        return list(zip(self.columns, starts, strict=False))

    @cached_property
    def rows_by_key(self) -> dict[int | str, Row]:
        return {row.key: row for row in filter(None, (self.units, *self.rows))}

    @cached_property
    def keys_above(self) -> dict[int | str, int | str]:
        return {key: above for above, key in pairwise(self.rows_by_key)}

    @cached_property
    def keys_below(self) -> dict[int | str, int | str]:
        return dict(pairwise(self.rows_by_key))

    @cached_property
    def columns_by_key(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}

    @cached_property
    def groups(self) -> dict[Hashable, list[Row]]:
        groups: dict[Hashable, list[Row]] = {}
        for row in self.rows:
            groups.setdefault(row.group, []).append(row)
        return groups


@dataclass(frozen=True)
class Text:
    """A paragraph, under a heading if there is one."""

    text: str
    title: str = ""


@dataclass(frozen=True)
class Highlight:
    """A look that part of a table takes on, live, while `condition` holds. The first that holds wins."""

    look: LiveLook
    condition: str
    """A formula of defined names and, for cells, of columns in the same row."""
    table: str
    columns: Sequence[str] = ()
    part: Literal["cells", "labels", "title"] = "cells"
    remark: str = ""
    """Shown after the text."""


@dataclass(frozen=True)
class SheetLayout:
    name: str
    blocks: Sequence[Table | Text]
    subtitle: str = ""
    """Stands under the sheet's name at the top. Without one, the first block heads the sheet."""
    charts: Sequence[BarChart | LineChart] = ()
    frozen_columns: int = 0
    widths: Sequence[float] = ()
    """Least widths of the first columns."""
    one_page: bool = False
    on_a4: bool = False
    """Keeps it one page of A4 wide, even if users' texts widen its columns."""
    printed_above: str = ""
    """The table at which printing stops, as what follows is of no use on paper."""
    printed_columns: int = 0
    """How many columns are printed, if all would make the text too small for A4."""
    pinned: int = 0
    """How many of the first tables stay in view, together with the labels of the next."""
    home: str = ""
    """The defined name on Summary that a link under the subtitle leads back to."""
    guarded: bool = False
    """Makes a formula turn red when it is typed over."""
    highlights: Sequence[Highlight] = ()

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    @property
    def editable(self) -> bool:
        """Whether users are meant to work here. Derived tables are read back, but stand among formulas."""
        return all(any(cell.entry for cell in table.cells.values()) for table in self.tables[self.pinned :])


@dataclass(frozen=True, eq=False)
class Book:
    title: str
    sheets: Sequence[SheetLayout]

    @cached_property
    def tables(self) -> dict[str, Table]:
        return {table.name: table for sheet in self.sheets for table in sheet.tables}

    @cached_property
    def cells(self) -> dict[CellId, Cell]:
        return _merged(table.cells for table in self.tables.values())

    @cached_property
    def constants(self) -> dict[CellId, Scalar]:
        return _merged(table.constants for table in self.tables.values())

    @cached_property
    def shape(self) -> object:
        """Equal for two books that differ only in their constants' values."""
        return [
            (replace(sheet, blocks=()), [block.shape if isinstance(block, Table) else block for block in sheet.blocks])
            for sheet in self.sheets
        ]

    @cached_property
    def named(self) -> dict[str, CellId]:
        """The cells that have a defined name of their own."""
        return {
            row.name: CellId(table.name, row.key, VALUE)
            for table in self.tables.values()
            for row in table.rows
            if row.name
        }

    def formulas(self) -> Iterator[tuple[CellId, Cell]]:
        return chain.from_iterable(table.formulas.items() for table in self.tables.values())

    def texts(self) -> Iterator[str]:
        """Yield the headings, notes and labels that a build writes."""
        for sheet in self.sheets:
            yield from (sheet.name, sheet.subtitle, WAY_BACK)
            for block in sheet.blocks:
                yield from (block.title, block.text if isinstance(block, Text) else block.note)
        for table in self.tables.values():
            yield from (text for column in table.columns for text in (column.label, column.source))
            yield from (row.heading for row in table.rows)
            yield from (cell.value for cell in table.cells.values() if isinstance(cell.value, str) and not cell.entry)

    def name_of(self, key: CellId) -> str:
        """Return the defined name that covers a cell."""
        row = self.tables[key.table].rows_by_key[key.row]
        return row.name if row.name and key.column == VALUE else column_name(key.table, key.column)

    def describe(self, key: CellId) -> str:
        """Return a cell in the words of its labels."""
        table = self.tables[key.table]
        row, column = table.rows_by_key[key.row], table.columns_by_key[key.column]
        label = row.label or str(row.key)
        return label if key.column == VALUE else f"{column.label or table.title} ({label})"


def unit_cell(unit: str) -> Cell:
    """Return the cell of a unit. Money follows the currency on Input, and `value` keeps the unit to compare with."""
    before, money, after = unit.partition(MONEY)
    parts = [before and text_in_formula(before), "currency", after and text_in_formula(after)]
    return Cell(unit or None, "&".join(filter(None, parts)) if money else "", look="muted")


def text_in_formula(text: str) -> str:
    """Return a text as a formula spells it, between quotes."""
    return '"' + text.replace('"', '""') + '"'


def lookup(column: str, key: str, keys: str) -> str:
    """Return the formula for the value of `column` in the row where `keys` holds `key`."""
    return f"INDEX({column},MATCH({key},{keys},0))"


def column_name(table: str, column: str) -> str:
    return f"{table}_{column}"


def units_name(table: str) -> str:
    return f"{table}_unit_row"


def _merged(tables: Iterable[dict[CellId, _Content]]) -> dict[CellId, _Content]:
    merged: dict[CellId, _Content] = {}
    for table in tables:
        merged |= table
    return merged


def _column_cell(column: Column) -> Cell:
    return Cell(
        None,
        formula=column.formula,
        format=column.format,
        look=column.look,
        entry=column.entry,
        recorded=column.recorded,
    )
