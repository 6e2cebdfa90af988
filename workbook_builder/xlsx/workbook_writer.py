"""A Book's file without its values, made once and then filled for any number of books of the same shape."""

import re
from collections.abc import Mapping
from functools import cached_property
from html import escape
from itertools import count

from ..layout.blocks import Book, CellId
from ..layout.placement import place
from ..spreadsheet.cells import Area, Scalar
from . import excel_rules, package
from .charts import ChartWriter, drawing_xml
from .frame import make_frame
from .sheet_writer import SheetWriter
from .styles import Styler

_TITLE = re.compile(rb"(<dc:title[^>]*>)[^<]*")


class WorkbookWriter:
    def __init__(self, book: Book, trusted: bool = False) -> None:
        """Prepare the file. A `trusted` book, which has been released or tested, is not held to Excel's rules again."""
        self.book, self.placement = book, place(book)
        if not trusted:
            excel_rules.enforce(book, self.placement)
        self._shown: dict[CellId, Scalar] = {}
        self._frame = make_frame(book, self.placement)
        styler = Styler(self._frame)
        try:
            self._sheets = [SheetWriter(book, sheet, self.placement, styler) for sheet in book.sheets]
        except KeyError:
            excel_rules.require_references(book, self.placement)
            raise

    def fits(self, book: Book) -> bool:
        return book.shape == self.book.shape

    def bare(self, constants: Mapping[CellId, Scalar]) -> bytes:
        """Return a file for an engine: `constants`, and in every other cell its formula, with no stored value."""
        parts = dict(self._shells)
        for number, sheet in enumerate(self._sheets, 1):
            name = package.sheet_part(number)
            parts[name] = sheet.bare(parts[name].decode(), constants)
        return package.pack(parts, compressed=False)

    def fill(self, title: str, changes: Mapping[CellId, Scalar]) -> dict[str, bytes]:
        """Return the parts of the finished file.

        `changes` holds each cell's constant or result, unless that is as it was in the last call.
        """
        self._shown |= changes
        by_sheet: dict[str, dict[CellId, Scalar]] = {sheet.name: {} for sheet in self.book.sheets}
        for key, value in changes.items():
            by_sheet[self.placement.addresses[key].sheet][key] = value
        parts = dict(self._shells)
        parts[package.PROPERTIES] = _TITLE.sub(lambda tag: tag[1] + escape(title).encode(), parts[package.PROPERTIES])
        # openpyxl numbers both kinds of part in the order of the sheets.
        drawings = count(1)
        for number, (declared, sheet) in enumerate(zip(self.book.sheets, self._sheets, strict=True), 1):
            name = package.sheet_part(number)
            parts[name] = sheet.fill(parts[name], by_sheet[declared.name])
            if declared.charts:
                parts[f"xl/drawings/drawing{next(drawings)}.xml"] = drawing_xml(tuple(sheet.frames))
        for number, chart in enumerate(self._charts, 1):
            parts[f"xl/charts/chart{number}.xml"] = chart.fill(self._shown)
        return parts

    def chart_frames(self) -> dict[str, list[Area]]:
        """Return where each sheet's charts stand, after `fill`."""
        return {sheet.name: writer.frames for sheet, writer in zip(self.book.sheets, self._sheets, strict=True)}

    @cached_property
    def _charts(self) -> list[ChartWriter]:
        declared = (chart for sheet in self.book.sheets for chart in sheet.charts)
        return [ChartWriter(chart, self.book.tables[chart.table], self.placement.addresses) for chart in declared]

    @cached_property
    def _shells(self) -> dict[str, bytes]:
        return package.parts_of(self._frame)


def write_report(book: Book) -> bytes:
    """Return the file of a book that has no formula."""
    return package.seal(WorkbookWriter(book).fill(book.title, book.constants))
