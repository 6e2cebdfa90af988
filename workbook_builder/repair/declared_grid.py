"""A book's rows and columns by what they are, so that those of two books, and of a user's file, can be matched."""

from collections import Counter
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ..layout.blocks import Book, CellId, SheetLayout, Table
from ..layout.placement import Line, place, table_width
from ..spreadsheet.cells import Address, Scalar
from ..xlsx.grid import GridCell, grid_cells


class LineId(NamedTuple):
    block: Hashable
    """A table's name, a paragraph, or the sheet whose title it is part of."""
    kind: str
    key: Hashable = None


class ColumnId(NamedTuple):
    key: str
    offset: int
    """Within a column that spans several of the sheet's."""


PlacedId = CellId | tuple[LineId, str]


class PlacedCell(NamedTuple):
    """A position that the model fills: with a declared cell, or with a heading, a label or a note."""

    sheet: str
    line: LineId
    cell: GridCell
    value: Scalar

    @property
    def address(self) -> Address:
        return Address(self.sheet, self.cell.row, self.cell.column)

    @property
    def link(self) -> str:
        return self.cell.link


class DeclaredGrid:
    """The rows, columns and filled cells of a book, as a fresh file would have them."""

    def __init__(self, book: Book) -> None:
        self.book, self.placement = book, place(book)
        self.lines: dict[str, list[LineId]] = {}
        """The lines of each sheet, from its first row to its last, with the empty ones."""
        self.table_of: dict[LineId, str] = {}
        """The table whose columns each line keeps to. For a line outside the tables, the sheet's widest."""
        self.columns = {
            name: [ColumnId(column.key, offset) for column in table.columns for offset in range(column.span)]
            for name, table in book.tables.items()
        }
        self.cells: dict[PlacedId, PlacedCell] = {}
        for sheet in book.sheets:
            lines = self.lines[sheet.name] = list(_line_ids(sheet, self.placement.lines[sheet.name]))
            widest = max(sheet.tables, key=table_width).name
            self.table_of |= {line: str(line.block) if line.block in book.tables else widest for line in lines}
            for cell in grid_cells(sheet, self.placement.lines[sheet.name]):
                line = lines[cell.row - 1]
                if cell.key:
                    self.cells[cell.key] = PlacedCell(sheet.name, line, cell, book.cells[cell.key].value)
                elif line.kind in ("labels", "sources"):
                    self.cells[line, self.column_of(line, cell).key] = PlacedCell(
                        sheet.name, line, cell, cell.text or None
                    )
                elif cell.column == 1:
                    self.cells[line, ""] = PlacedCell(sheet.name, line, cell, cell.text)

    def column_of(self, line: LineId, cell: GridCell) -> ColumnId:
        return self.columns[self.table_of[line]][cell.column - 1]


def _line_ids(sheet: SheetLayout, lines: list[Line]) -> Iterator[LineId]:
    number, seen = 0, Counter[LineId]()
    for line in lines:
        block = line.block.name if isinstance(line.block, Table) else (sheet.name, line.block)
        for empty in range(number + 1, line.number):
            yield LineId(block, "gap") if number else LineId((sheet.name,), "top", empty)
        number, line_id = line.number, LineId(block, line.kind, line.row.key if line.row else None)
        if line.kind == "heading" and line.row:
            line_id = line_id._replace(key=line.row.heading)
        seen[line_id] += 1
        yield line_id if seen[line_id] == 1 else line_id._replace(key=(line_id.key, seen[line_id]))
