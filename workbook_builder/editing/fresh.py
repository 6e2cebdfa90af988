"""A book as a fresh file would hold it: the source of the formats of whatever is added to a user's file."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from ..layout.blocks import Book, CellId
from ..spreadsheet.cells import Address, Area, Scalar
from ..spreadsheet.sheet_rows import SheetRows
from ..spreadsheet.xml import Element, parse
from ..xlsx import package
from ..xlsx.workbook_writer import WorkbookWriter
from .editors import SheetEditor
from .styles import StyleList


class FreshFile:
    """A book's file, which is written only if something is asked of it. Most repairs ask nothing."""

    def __init__(self, book: Book, shown: Mapping[CellId, Scalar]) -> None:
        self.book, self._shown = book, shown
        self._sheets: dict[str, SheetEditor] = {}

    def sheet(self, name: str) -> SheetEditor:
        if name not in self._sheets:
            number = [sheet.name for sheet in self.book.sheets].index(name) + 1
            rows = SheetRows(self._parts[package.sheet_part(number)], Path())
            self._sheets[name] = SheetEditor(name, rows, rows.spans)
        return self._sheets[name]

    def style_of(self, cell: Address) -> str:
        return self.sheet(cell.sheet).cells[cell].get("s", "0")

    def chart_frames(self, sheet: str) -> list[Area]:
        _ = self._parts  # The charts are placed as the file is written.
        return self._writer.chart_frames()[sheet]

    @cached_property
    def styles(self) -> StyleList:
        return StyleList(parse(self._parts["xl/styles.xml"], Path()))

    @cached_property
    def workbook(self) -> Element:
        return parse(self._parts["xl/workbook.xml"], Path())

    @cached_property
    def _writer(self) -> WorkbookWriter:
        return WorkbookWriter(self.book, trusted=True)

    @cached_property
    def _parts(self) -> dict[str, bytes]:
        return self._writer.fill(self.book.title, {key: self._shown.get(key) for key in self.book.cells})
