"""A Book's file without its values, made once and then filled for any number of books of the same shape."""

import re
from collections.abc import Mapping
from functools import cached_property
from html import escape
from itertools import count
from typing import NamedTuple

from ..layout.blocks import Book, CellId
from ..layout.formula_text import render_book
from ..layout.placement import place
from ..spreadsheet.cells import Area, Scalar
from . import excel_rules, package
from .bare import bare_workbook
from .charts import ChartWriter, drawing_xml
from .frame import make_frame
from .sheet_writer import SheetWriter
from .styles import Styler

_TITLE = re.compile(rb"(<dc:title[^>]*>)[^<]*")


class _UnfilledFile(NamedTuple):
    sheets: list[SheetWriter]
    parts: dict[str, bytes]
    """As openpyxl wrote them, without cells."""


class WorkbookWriter:
    def __init__(self, book: Book, trusted: bool = False) -> None:
        """Prepare the file. A `trusted` book, which has been released or tested, is not held to Excel's rules again."""
        self.book, self.placement = book, place(book)
        if not trusted:
            excel_rules.enforce(book, self.placement)
        self._shown: dict[CellId, Scalar] = {}
        try:
            self._formulas = render_book(book, self.placement.addresses)
        except KeyError:
            excel_rules.require_references(book, self.placement)
            raise

    def fits(self, book: Book) -> bool:
        return book.shape == self.book.shape

    def bare(self, constants: Mapping[CellId, Scalar]) -> bytes:
        """Return a file for an engine: `constants`, and in every other cell its formula, with no stored value."""
        addresses = self.placement.addresses
        return bare_workbook(
            [sheet.name for sheet in self.book.sheets],
            {addresses[key]: value for key, value in constants.items() if value not in (None, "")},
            {addresses[key]: formula for key, formula in self._formulas.items()},
            [(None, name, str(area)) for name, area in self.placement.names],
        )

    def fill(self, title: str, changes: Mapping[CellId, Scalar]) -> dict[str, bytes]:
        """Return the parts of the finished file.

        `changes` holds each cell's constant or result, unless that is as it was in the last call.
        """
        self._shown |= changes
        by_sheet: dict[str, dict[CellId, Scalar]] = {sheet.name: {} for sheet in self.book.sheets}
        for key, value in changes.items():
            by_sheet[self.placement.addresses[key].sheet][key] = value
        parts = dict(self._unfilled.parts)
        parts[package.PROPERTIES] = _TITLE.sub(lambda tag: tag[1] + escape(title).encode(), parts[package.PROPERTIES])
        # openpyxl numbers both kinds of part in the order of the sheets.
        drawings = count(1)
        for number, (declared, sheet) in enumerate(zip(self.book.sheets, self._unfilled.sheets, strict=True), 1):
            name = package.sheet_part(number)
            parts[name] = sheet.fill(parts[name], by_sheet[declared.name])
            if declared.charts:
                parts[f"xl/drawings/drawing{next(drawings)}.xml"] = drawing_xml(tuple(sheet.frames))
        for number, chart in enumerate(self._charts, 1):
            parts[f"xl/charts/chart{number}.xml"] = chart.fill(self._shown)
        return parts

    def chart_frames(self) -> dict[str, list[Area]]:
        """Return where each sheet's charts stand, after `fill`."""
        sheets = zip(self.book.sheets, self._unfilled.sheets, strict=True)
        return {sheet.name: writer.frames for sheet, writer in sheets}

    @cached_property
    def _charts(self) -> list[ChartWriter]:
        declared = (chart for sheet in self.book.sheets for chart in sheet.charts)
        return [ChartWriter(chart, self.book.tables[chart.table], self.placement.addresses) for chart in declared]

    @cached_property
    def _unfilled(self) -> _UnfilledFile:
        """Made only when it is first filled, so that an engine need not wait for it."""
        frame = make_frame(self.book, self.placement)
        styler = Styler(frame)
        sheets = [SheetWriter(self.book, sheet, self.placement, self._formulas, styler) for sheet in self.book.sheets]
        return _UnfilledFile(sheets, package.parts_of(frame))


def write_report(book: Book) -> bytes:
    """Return the file of a book that has no formula."""
    return package.seal(WorkbookWriter(book).fill(book.title, book.constants))
