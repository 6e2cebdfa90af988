"""The list on Checks of each figure of Database as it was built, from which Summary names those that have changed."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from ...layout.blocks import ANY_VALUE, WHOLE, Book, Cell, CellId, Column, Highlight, Row, Table
from ...project.targets import cell_label
from ...spreadsheet.cells import Scalar
from . import watch
from .watch import EMPTY, or_empty, shown_value

TABLE = "database_figures"
IS_CHANGED = f"({TABLE}_now<>{TABLE}_built)"
"""For SUMPRODUCT: whether each figure has changed."""
HIGHLIGHT = Highlight("changed", "{now}<>{built}", TABLE, ("now",))

_COLUMNS = (
    Column("label", "Figure", width=56, recorded=True),
    Column("now", "Now", format=ANY_VALUE, width=20),
    Column("built", "At build", format=ANY_VALUE, width=20, recorded=True),
    Column("number", "No.", format=WHOLE, look="muted"),
)
_NOTE = "A figure is looked up again only when the checksum of its column has changed."


class _Figure(NamedTuple):
    column: str
    """The key of its column in the watch list."""
    cell: CellId
    built: Scalar
    as_built: Mapping[str, Scalar]
    """Its record in a fresh workbook."""


def figure_tables(inputs: Book) -> list[Table]:
    """Return the list, unless the model has no figure on Database."""
    rows = [_row(inputs, figure, number) for number, figure in enumerate(_figures(inputs), 1)]
    if not rows:
        return []
    return [Table(TABLE, "Figures of Database, now and at build", _COLUMNS, rows, _NOTE, identity=("number",))]


def _row(inputs: Book, figure: _Figure, number: int) -> Row:
    table, column = inputs.tables[figure.cell.table], figure.cell.column
    row = table.rows_by_key[figure.cell.row]
    found = f'IFERROR({or_empty(watch.in_row(table, column, row))},"{EMPTY}")'
    now = Cell(formula=f"IF({{watch.changed[{figure.column}]}}=0,{{built}},{found})", format=ANY_VALUE)
    label = cell_label(table.title, row.label, table.columns_by_key[column].label)
    return Row(number, {"label": label, "now": now, "built": figure.built, "number": number}, label=f"figure {number}")


def figure_records(
    inputs: Book, watched: Mapping[str, Mapping[str, Scalar]], typed: Mapping[CellId, Scalar] | None
) -> dict[int, Mapping[str, Scalar]]:
    """Return what the list must show, given the records of the watch list. `typed` is as for that list."""
    if typed is None:
        return {number: figure.as_built for number, figure in enumerate(_figures(inputs), 1)}
    records: dict[int, Mapping[str, Scalar]] = {}
    for number, figure in enumerate(_figures(inputs), 1):
        built = typed.get(CellId(TABLE, number, "built"))
        now: Scalar = 0 if built is None else built  # A reference to an empty cell gives 0.
        if watched[figure.column]["changed"]:
            now = shown_value(typed[_as_looked_up(inputs, figure.cell, typed)])
        records[number] = {"label": typed.get(CellId(TABLE, number, "label")), "now": now, "built": built}
    return records


def as_built(inputs: Book, typed: Mapping[CellId, Scalar]) -> dict[CellId, Scalar]:
    """Return the figures that the list records of a workbook whose Database holds `typed`."""
    if typed is inputs.constants:
        built = [figure.built for figure in _figures(inputs)]
    else:
        built = [shown_value(typed[_as_looked_up(inputs, figure.cell, typed)]) for figure in _figures(inputs)]
    return dict(zip(_built_cells(len(built)), built, strict=True))


@lru_cache(maxsize=4)
def _built_cells(figures: int) -> list[CellId]:
    return [CellId(TABLE, number, "built") for number in range(1, figures + 1)]


def _as_looked_up(inputs: Book, cell: CellId, typed: Mapping[CellId, Scalar]) -> CellId:
    """Return the cell that the formula finds. It is another only if its table was sorted without the numbers."""
    table = inputs.tables[cell.table]
    if len(table.identity) < 2 or typed.get(cell._replace(column="number"), cell.row) == cell.row:
        return cell
    return next((cell._replace(row=key.row) for key in table.keys_in("number") if typed.get(key) == cell.row), cell)


def _figures(inputs: Book) -> Iterator[_Figure]:
    return chain.from_iterable(map(_figures_in, watch.listed_tables(inputs)))


@lru_cache(maxsize=48)
def _figures_in(table: Table) -> list[_Figure]:
    columns = [item for item in watch.watched_in(table) if item.column]
    figures = []
    for index in range(len(table.rows)):
        for item in columns:
            cell = item.cells[index]
            built = shown_value(table.constants[cell])
            figures.append(_Figure(item.key, cell, built, as_built={"now": built, "built": built}))
    return figures
