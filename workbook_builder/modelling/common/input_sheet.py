"""The Input sheet, made from a model's declaration."""

from ...layout.blocks import NUMBER, SEPARATED, TEXT, VALUE, Cell, CellId, Column, Row, SheetLayout, Table, unit_cell
from ...layout.value_lists import named_row
from ...project import schema
from ...project.schema import MONEY, NOTE, Entry, Project, Setting
from ...spreadsheet.cells import Scalar

TABLE = "inputs"
SUBTITLE = "Change the yellow cells; every other sheet follows."

_COLUMNS = (
    Column("label", "Input", width=42),
    Column(VALUE, "Value", format=NUMBER, width=26),
    Column("unit", "Unit", look="muted", width=12),
    Column("allowed", "Allowed", look="muted", width=23),
    Column("default", "Default", format=NUMBER, look="muted", width=16),
    Column("basis", "Default is", look="muted"),
    Column("symbol", "Symbol", look="muted"),
    Column("source", "Source", look="muted", width=56),
    Column("key", "Name", look="muted"),
    Column("notes", "Notes", entry=NOTE, width=70),
)


def input_sheet(project: Project) -> SheetLayout:
    entries = schema.entries(type(project))
    rows = [_row(entry, getattr(project, key), project.notes.get(key)) for key, entry in entries.items()]
    return SheetLayout("Input", [Table(TABLE, "", _COLUMNS, rows)], SUBTITLE, frozen_columns=1)


def input_constants(project: Project) -> dict[str, dict[CellId, Scalar]]:
    """Return, by table, the constants of Input that differ between projects."""
    values: dict[CellId, Scalar] = {}
    for key in schema.entries(type(project)):
        values[CellId(TABLE, key, VALUE)] = entered(getattr(project, key))
        values[CellId(TABLE, key, "notes")] = project.notes.get(key)
    return {TABLE: values}


def entry_format(entry: Entry) -> str:
    return SEPARATED if _is_money(entry) else NUMBER if entry.numeric else TEXT


def _is_money(entry: Entry) -> bool:
    """Return whether it is in the project's currency, or in another that a model converts to it."""
    return entry.unit.startswith("USD") or MONEY in entry.unit or bool(entry.currency_column)


def entered(value: Setting) -> Setting:
    """Return a project's value as its input cell holds it."""
    return ("yes" if value else "no") if isinstance(value, bool) else value


def _row(entry: Entry, value: Setting, note: str | None) -> Row:
    number_format = entry_format(entry) if entry.numeric else NUMBER
    cells: dict[str, Scalar | Cell] = {
        VALUE: Cell(entered(value), format=number_format, entry=entry),
        "unit": unit_cell(entry.unit),
        "allowed": _allowed(entry),
        "default": Cell(entered(entry.default), format=number_format, look="muted"),
        "basis": entry.basis,
        "symbol": entry.symbol,
        "source": entry.source,
        "key": entry.key,
        "notes": note,
    }
    return named_row(entry.key, entry.label, cells, heading=entry.section)


def _allowed(entry: Entry) -> str:
    allowed = f"{entry.low:,.15g} to {entry.high:,.15g}" if _is_money(entry) else entry.allowed
    return f"{allowed}, or empty" if entry.optional else allowed if len(allowed) < 60 else "see the dropdown"
