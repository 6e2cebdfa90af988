"""The list on Checks that notices, live, an input that has changed since the build or is not allowed."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial

from ...layout.blocks import (
    NUMBER,
    VALUE,
    WHOLE,
    Book,
    Cell,
    CellId,
    Column,
    Highlight,
    LiveLook,
    Row,
    Table,
    column_name,
    lookup,
    text_in_formula,
)
from ...project.schema import DATABASE, Entry
from ...project.spelling import fold, tidy
from ...spreadsheet.cells import Scalar, is_number
from .input_sheet import entry_format

TABLE = "watch"
CHANGE_TOLERANCE = 1e-12
EMPTY = "(empty)"
CHECKSUM_LABEL = ", checksum"
_ROWS_PER_HEADER = 25
_CHECKSUM = "0.00000E+00"
_MARKS: list[tuple[LiveLook, str]] = [("fault", "invalid"), ("changed", "changed")]
HIGHLIGHTS = [Highlight(look, f"AND(ISNUMBER({{{key}}}),{{{key}}}>0)", TABLE, ("now", key)) for look, key in _MARKS]


@dataclass(frozen=True, eq=False, kw_only=True)
class WatchedInput:
    """One input, one text cell of the database, or a whole column of its numbers."""

    key: str
    """Of its row on Checks."""
    label: str
    entry: Entry
    cells: tuple[CellId, ...]
    formula: str
    column: bool = False
    names_slot: bool = False
    """True for the name in a slot, to which other tables' rows belong by the slot's number."""

    @property
    def required(self) -> bool:
        """A cell of the database may be left empty; most inputs may not."""
        return self.cells[0].column == VALUE and not self.entry.optional

    def value(self, typed: Mapping[CellId, Scalar]) -> Scalar:
        if not self.column:
            value = typed[self.cells[0]]
            return "" if value is None else value if self.entry.numeric else tidy(str(value))
        total: float = 0
        for key in self.cells:
            if is_number(value := typed[key]):
                row = typed.get(CellId(key.table, key.row, "number"), key.row)
                weighted = row * value if is_number(row) else 0
                total += 1 + weighted + weighted**2
        return total

    def faults(self, typed: Mapping[CellId, Scalar]) -> int:
        """Return how many of its cells hold something that the formulas cannot use."""
        values = [typed[key] for key in self.cells]
        if not self.required:
            values = [value for value in values if value is not None]
        if self.entry.numeric:
            return sum(not (is_number(value) and self.entry.low <= value <= self.entry.high) for value in values)
        if self.cells[0].column != VALUE:
            values = [text for value in values if (text := tidy(str(value)))]
        options = [option.lower() for option in self.entry.options]
        return sum(str(value).lower() not in options for value in values if options)


def watched(inputs: Book) -> Iterator[WatchedInput]:
    """Everything on Input and Database that a result depends on."""
    for table in inputs.tables.values():
        yield from watched_in(table.declared)


@lru_cache(maxsize=48)
def _as_built(table: Table) -> dict[str, dict[str, Scalar]]:
    typed = table.constants
    return {
        item.key: {"now": item.value(typed), "changed": 0, "count": 0, "invalid": item.faults(typed)}
        for item in watched_in(table.declared)
    }


@lru_cache(maxsize=48)
def watched_in(table: Table) -> list[WatchedInput]:
    """Return what is watched in one table. It is cached, as most tables are the same objects in every project."""
    items = []
    for row in table.rows:
        key = CellId(table.name, row.key, VALUE)
        if row.name and (entry := table.cells[key].entry) and not entry.descriptive:
            formula = f'IF({row.name}="","",{row.name})'
            items.append(WatchedInput(key=row.name, label=entry.label, entry=entry, cells=(key,), formula=formula))
    for column in table.columns:
        if column.entry and not column.entry.descriptive:
            items += _watched_column(table, column, column.entry)
    return items


def _watched_column(table: Table, column: Column, entry: Entry) -> Iterator[WatchedInput]:
    name, numbers = column_name(table.name, column.key), column_name(table.name, "number")
    label, cells = f"{table.title}: {column.label}", table.keys_in(column.key)
    watching = partial(WatchedInput, entry=entry)
    if entry.numeric:
        # The squares stop two changes from cancelling out.
        checksum = f"COUNT({name})+SUMPRODUCT({name},{numbers})+SUMPRODUCT({name},{name},{numbers},{numbers})"
        if len(cells) == 1:  # Excel's rule: SUMPRODUCT takes no single cell that is empty.
            checksum = f"IF(ISNUMBER({name}),1+{name}*{numbers}+({name}*{numbers})^2,0)"
        yield watching(key=name, label=label + CHECKSUM_LABEL, cells=cells, formula=checksum, column=True)
        return
    for cell, row in zip(cells, table.rows, strict=True):
        where = row.label if table.identity else f"slot {row.key}"
        yield watching(
            key=f"{name}.{row.key}",
            label=f"{label}, {where}",
            cells=(cell,),
            formula=f"TRIM({in_row(table, column.key, row)})",
            names_slot=not table.identity and column is table.columns[1],
        )


def in_row(table: Table, column: str, row: Row) -> str:
    """Return a formula for a cell of a table that users may sort: by its row's fixed name, or else its number."""
    wanted, keys = str(row.key), "number"
    if len(table.identity) == 1:
        shown = row.cells.get(keys := table.identity[0])
        wanted = str(shown) if isinstance(shown, int) else text_in_formula(row.label)
    return lookup(column_name(table.name, column), wanted, column_name(table.name, keys))


def or_empty(value: str) -> str:
    """Return a formula that shows a word for an empty cell, where a plain reference would show a zero."""
    return f'IF({value}="","{EMPTY}",{value})'


def shown_value(value: Scalar) -> Scalar:
    return EMPTY if value in (None, "") else value


def listed_tables(inputs: Book) -> list[Table]:
    """Return the tables whose changes are listed figure by figure. Those that a build works out are too large."""
    return [table for sheet in inputs.sheets if sheet.name == DATABASE for table in sheet.tables]


def _listed_by_figure(inputs: Book) -> set[str]:
    return {item.key for table in listed_tables(inputs) for item in watched_in(table) if item.column}


def moved_names(inputs: Book, typed: Mapping[CellId, Scalar]) -> dict[CellId, int]:
    """Names that have left their slot, and so their rows in other tables, each with the slot that it had."""
    items = [item for item in watched(inputs) if item.names_slot and item.cells[0] in typed]
    built = {item: fold(str(typed.get(CellId(TABLE, item.key, "built")) or "")) for item in items}
    slots = {(item.cells[0].table, name): int(item.cells[0].row) for item, name in built.items() if name}
    was = {item.cells[0]: slots.get((item.cells[0].table, fold(str(item.value(typed))))) for item in items}
    return {key: slot for key, slot in was.items() if slot and slot != key.row}


def watch_table(inputs: Book) -> Table:
    # An empty cell equals 0, so a number against anything else counts as a change.
    numbers = "IF(ABS({now}-{built})>change_tolerance*ABS({built}),1,0)"
    changed = f"IF(COUNT({{now}},{{built}})=2,{numbers},IF(AND(COUNT({{now}},{{built}})=0,{{now}}={{built}}),0,1))"
    columns = [
        Column("label", "Input", width=56),
        Column("now", "Now", format=NUMBER, width=20),
        Column("built", "At build", format=NUMBER, width=20),
        Column("changed", "Changed", changed, format=WHOLE),
        Column("low", "Lowest", format=NUMBER, look="muted"),
        Column("high", "Highest", format=NUMBER, look="muted"),
        Column("invalid", "Not allowed", format=WHOLE),
        Column("count", "Changes so far", format=WHOLE, look="muted"),
    ]
    rows: list[Row] = []
    by_figure, built = _listed_by_figure(inputs), watch_records(inputs, None)
    for item in watched(inputs):
        number_format = _CHECKSUM if item.column else entry_format(item.entry) if item.entry.numeric else NUMBER
        counted = [f"{{count[{rows[-1].key}]}}"] if rows else []
        if item.key not in by_figure:
            counted.append("{changed}")
        cells: dict[str, Scalar | Cell] = {
            "label": Cell(item.label, link=inputs.name_of(item.cells[0]), wording=True),
            "count": Cell(formula="+".join(counted), format=WHOLE, look="muted"),
            "now": Cell(formula=item.formula, format=number_format),
            "built": Cell(built[item.key]["now"], format=number_format, recorded=True),
        }
        if item.entry.numeric:
            cells |= {"low": item.entry.low, "high": item.entry.high}
        if invalid := _invalid(item):
            cells["invalid"] = Cell(formula=invalid, format=WHOLE, wording=item.column)
        group = item.cells[0].table if item.names_slot else len(rows) // _ROWS_PER_HEADER
        rows.append(Row(item.key, cells, label=item.label, group=group))
    note = "Every input that a result depends on. A column of numbers on Database is watched through a checksum."
    return Table(TABLE, "Inputs, now and at build", columns, rows, note, repeat_header=True)


def highlights(table: Table) -> Iterator[Highlight]:
    """On the label of each column of numbers that has changed, or that holds something which is not allowed."""
    for item in (item for item in watched_in(table) if item.column):
        for look, column in _MARKS:
            marked = lookup(column_name(TABLE, column), text_in_formula(item.label), column_name(TABLE, "label")) + ">0"
            yield Highlight(look, marked, table.name, [item.cells[0].column], "labels")


def without_labels(condition: str) -> str:
    """Return the condition of one of those highlights without its label, which a model may have reworded."""
    return re.sub(rf'"(?:[^"]|"")*"(?=,{column_name(TABLE, "label")},)', '""', condition)


def watch_records(inputs: Book, typed: Mapping[CellId, Scalar] | None) -> dict[str, dict[str, Scalar]]:
    """Return what the list must show: for these inputs, or else as built."""
    if typed is None:
        return {key: record for table in inputs.tables.values() for key, record in _as_built(table).items()}
    records: dict[str, dict[str, Scalar]] = {}
    moved, by_figure, count = moved_names(inputs, typed), _listed_by_figure(inputs), 0
    for item in watched(inputs):
        now, built = item.value(typed), typed.get(CellId(TABLE, item.key, "built"))
        changed = int(differs(now, built, CHANGE_TOLERANCE))
        if item.key not in by_figure:
            count += changed
        records[item.key] = {
            "label": item.label,
            "now": now,
            "built": built,
            "changed": changed,
            "count": count,
            "invalid": item.faults(typed) + (item.cells[0] in moved),
        }
    return records


def differs(now: Scalar, built: Scalar, tolerance: float, noise: float = 0) -> bool:
    if isinstance(now, int | float) and isinstance(built, int | float):
        return abs(now - built) > tolerance * abs(built) + noise
    return fold(str(now)) != fold("" if built is None else str(built))


def _invalid(item: WatchedInput) -> str:
    if item.names_slot:
        return 'IF(AND({now}<>"",{changed}=1,SUMPRODUCT(({built in group}={now})*1)>0),1,0)'
    if item.column:
        name = column_name(item.cells[0].table, item.cells[0].column)
        # The only text that belongs among the numbers is the column's own repeated label.
        text = f"COUNTA({name})-COUNT({name})-COUNTIF({name},{text_in_formula(item.entry.label)})"
        return f'COUNTIF({name},"<"&{{low}})+COUNTIF({name},">"&{{high}})+{text}'
    if item.entry.numeric:
        whole = ",ROUND({now},9)=ROUND({now},0)" if item.entry.kind == "whole" else ""
        otherwise = "1" if item.required else 'IF({now}="",0,1)'
        return f"IF(ISNUMBER({{now}}),IF(AND({{now}}>={{low}},{{now}}<={{high}}{whole}),0,1),{otherwise})"
    if item.entry.choices_in and not item.required:
        return f'IF(OR({{now}}="",SUMPRODUCT(({item.entry.choices_in}={{now}})*1)>0),0,1)'
    options = item.entry.options if item.required else (*item.entry.options, "")
    tests = ",".join(f'{{now}}="{option}"' for option in options)
    return f"IF(OR({tests}),0,1)" if item.entry.options else ""
