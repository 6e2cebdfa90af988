"""Gives a declared book other constants, which is far quicker than declaring it again."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from ..spreadsheet.cells import Scalar
from .blocks import Book, Cell, CellId, Table


class FilledTable(Table):
    """Shares all but its constants with another table. Only `cells` and `constants` have them, and not the rows."""

    _declared: Table
    _values: Mapping[CellId, Scalar]

    def __init__(self, declared: Table, values: Mapping[CellId, Scalar]) -> None:
        shared = {name: getattr(declared, name) for name in ("formulas", "shape", "keys_by_row", "rows_by_key")}
        constants = {**declared.constants, **values}
        vars(self).update(vars(declared), **shared, constants=constants, _declared=declared, _values=values)
        del vars(self)["cells"]

    @property
    def declared(self) -> Table:
        return self._declared

    @cached_property
    def cells(self) -> dict[CellId, Cell]:
        cells = self._declared.cells
        return cells | {key: cells[key].with_value(value) for key, value in self._values.items()}


def refilled(book: Book, title: str, tables: Iterable[Table], constants: Mapping[str, Mapping[CellId, Scalar]]) -> Book:
    """Return the book with these tables in the place of their namesakes, and with these constants by table."""
    new = {table.name: table for table in tables}
    new |= {name: FilledTable(book.tables[name], constants[name]) for name in constants.keys() & book.tables}
    sheets = [
        replace(sheet, blocks=[new.get(b.name, b) if isinstance(b, Table) else b for b in sheet.blocks])
        for sheet in book.sheets
    ]
    return Book(title, sheets)
