"""One sheet's XML. openpyxl takes far longer to write cells than the engine takes to calculate them."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import groupby

from openpyxl.utils import get_column_letter

from ..layout.blocks import Book, CellId, SheetLayout
from ..layout.placement import Placement
from ..spreadsheet.cells import EXCEL_ERRORS, Area, ErrorValue, Scalar, encode_text
from .chart_frames import chart_corners, chart_frame, extent, with_chart_columns
from .fitting import ColumnFitter, paragraph_span, row_heights
from .frame import FORMULA_STARTS
from .grid import PARAGRAPH, GridCell, grid_cells, least_heights
from .live_colours import conditional_formats
from .printing import lay_out_pages
from .styles import Style, Styler

_DIMENSION = re.compile(r"<dimension [^>]*>")
_CELLS = re.compile(r"<sheetData ?/>|<sheetData>.*</sheetData>", re.DOTALL)
_AFTER_THE_COLOURS = re.compile("<dataValidations |<pageMargins ")
_PAPER = re.compile(r'orientation="landscape" paperSize="\d+"')


class SheetWriter:
    """Keeps each cell's XML, and writes again only the cells whose value has changed."""

    def __init__(
        self, book: Book, sheet: SheetLayout, placement: Placement, formulas: Mapping[CellId, str], styler: Styler
    ) -> None:
        self._sheet, self._lines = sheet, placement.lines[sheet.name]
        self._grid = list(grid_cells(sheet, self._lines))
        self._index = {cell.key: index for index, cell in enumerate(self._grid) if cell.key}
        self._corners = chart_corners(sheet, self._lines)
        calculated = {key: cell for table in sheet.tables for key, cell in table.formulas.items()}
        self._formulas = {self._index[key]: f"<f>{_escape(formulas[key][1:])}</f>" for key in calculated}
        self._starts = [f'<c r="{get_column_letter(cell.column)}{cell.row}" s="' for cell in self._grid]
        style_id = styler.style_id
        self._styles = {
            style: (style_id(style), style_id(style._replace(quoted=True)))
            for style in dict.fromkeys(cell.style for cell in self._grid)
        }
        self._covered = {
            index: "".join(
                f'<c r="{get_column_letter(cell.column + offset)}{cell.row}" s="{style_id(Style(cell.style.name))}"/>'
                for offset in range(1, cell.span)
            )
            for index, cell in enumerate(self._grid)
            if cell.span > 1
        }
        runs = [list(run) for _, run in groupby(range(len(self._grid)), lambda index: self._grid[index].row)]
        self._rows = {self._grid[run[0]].row: slice(run[0], run[-1] + 1) for run in runs}
        self._longest = {self._index[key]: cell.longest for key, cell in calculated.items() if cell.longest}
        self._details = {line.number for line in self._lines if line.kind == "cells" and line.row and line.row.detail}
        self._colours = conditional_formats(book, sheet, placement, extent(sheet, self._lines, self._corners), styler)
        self._values: list[Scalar] = [cell.text for cell in self._grid]
        self._cells = [b""] * len(self._grid)
        self._row_xml: dict[int, bytes] = {}
        self._before = self._after = b""
        self._widths: Sequence[float] = ()
        self._heights: Mapping[int, float] = {}
        self._written = b""
        self.frames: list[Area] = []
        """Where the charts stand, given the column widths of the last `fill`."""

    def fill(self, shell: bytes, changes: Mapping[CellId, Scalar]) -> bytes:
        """Return the finished sheet. `shell` is the sheet as openpyxl wrote it, without cells.

        `changes` holds the values that differ from those of the last call, for this sheet. The first call needs all.
        """
        values, first = self._values, not self._written
        changed = {self._index[key]: value for key, value in changes.items()}
        if not (changed or first):
            return self._written
        before = {index: values[index] for index in changed}
        for index, value in changed.items():
            values[index] = value
        widths = self._fitter.widths(values, changed)
        heights = self._heights
        if first or widths != self._widths or self._heights_for(before) != self._heights_for(changed):
            self._fit(shell.decode(), values, widths)
        for index in range(len(values)) if first else changed:
            self._cells[index] = self._cell(index, values[index], self._formulas.get(index)).encode()
        rows = self._rows if first or heights != self._heights else {self._grid[index].row for index in changed}
        for row in rows:
            self._row_xml[row] = b"".join([self._row_tag(row).encode(), *self._cells[self._rows[row]], b"</row>"])
        self._widths, self._written = widths, b"".join([self._before, *self._row_xml.values(), self._after])
        return self._written

    def _heights_for(self, values: Mapping[int, Scalar]) -> dict[int, float]:
        """Return the heights that rows need for these cells alone."""
        texts = {index: value for index, value in values.items() if type(value) is str and index not in self._longest}
        return row_heights([self._grid[index] for index in texts], list(texts.values()), self._widths, {})

    def _fit(self, shell: str, values: Sequence[Scalar], widths: Sequence[float]) -> None:
        """Work out all that stands around the cells, from the widths of the columns and the heights of the rows."""
        texts = list(values)
        for index, text in self._longest.items():
            texts[index] = text
        heights = row_heights(self._grid, texts, widths, least_heights(self._sheet, self._lines))
        if (widths, heights) == (self._widths, self._heights):
            return
        self._heights = heights
        merges = self._merges(paragraph_span(widths))
        widths = with_chart_columns(self._sheet, widths, self._corners)
        self.frames = [chart_frame(corner, widths) for corner in self._corners]
        shell = self._with_pages(shell, widths, heights)
        shell = _AFTER_THE_COLOURS.sub(lambda tag: merges + self._colours + tag[0], shell, 1)
        shell = shell.replace("<pageMargins ", f"{self._links}<pageMargins ", 1)
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{width:g}" customWidth="1"/>' for n, width in enumerate(widths, 1)
        )
        shell = _DIMENSION.sub(f'<dimension ref="{extent(self._sheet, self._lines, ()).a1()}"/>', shell, 1)
        start, end = _CELLS.split(shell, 1)
        self._before, self._after = f"{start}<cols>{columns}</cols><sheetData>".encode(), f"</sheetData>{end}".encode()

    def _with_pages(self, shell: str, widths: Sequence[float], heights: Mapping[int, float]) -> str:
        """Return the sheet with its paper and its page breaks."""
        pages = lay_out_pages(self._sheet, self._lines, widths, heights, self.frames)
        paper = f'paperSize="{pages.paper.code}" orientation="{pages.paper.orientation}"'
        shell = _PAPER.sub(f'{paper} fitToWidth="{pages.across}" fitToHeight="{int(pages.single)}"', shell)
        if not (rows := pages.breaks):
            return shell
        breaks = "".join(f'<brk id="{row}" max="16383" man="1"/>' for row in rows)
        counts = f'count="{len(rows)}" manualBreakCount="{len(rows)}"'
        return shell.replace("</headerFooter>", f"</headerFooter><rowBreaks {counts}>{breaks}</rowBreaks>", 1)

    def _row_tag(self, row: int) -> str:
        height = f' ht="{self._heights[row]:g}" customHeight="1"' if row in self._heights else ""
        level = ' outlineLevel="1"' if row in self._details else ""
        return f'<row r="{row}"{height}{level}>'

    @cached_property
    def _fitter(self) -> ColumnFitter:
        return ColumnFitter(self._sheet, self._index)

    @cached_property
    def _links(self) -> str:
        """The sheet's hyperlinks. They lead to defined names, which follow their cells as addresses would not."""
        links = "".join(
            f'<hyperlink ref="{get_column_letter(cell.column)}{cell.row}" location="{cell.link}"/>'
            for cell in self._grid
            if cell.link
        )
        return f"<hyperlinks>{links}</hyperlinks>" if links else ""

    def _merges(self, paragraph: int) -> str:
        wide = ((cell, cell.span or paragraph) for cell in self._grid if cell.span != 1)
        merges = [_merge(cell, span) for cell, span in wide if cell.span != PARAGRAPH or span > 1]
        return f'<mergeCells count="{len(merges)}">{"".join(merges)}</mergeCells>' if merges else ""

    def _cell(self, index: int, value: Scalar, formula: str | None) -> str:
        style, quoted = self._styles[self._grid[index].style]
        if formula is not None:
            content = with_result(formula, value)
        else:
            style = quoted if isinstance(value, str) and value.startswith(FORMULA_STARTS) else style
            content = constant_xml(None if value == "" else value)
        return f'{self._starts[index]}{style}"{content}{self._covered.get(index, "")}'


def constant_xml(value: Scalar) -> str:
    """Return the end of the XML of a cell that holds a constant, from its type on."""
    if isinstance(value, str):
        return f' t="inlineStr"><is><t xml:space="preserve">{_text_xml(value)}</t></is></c>'
    return "/>" if value is None else with_result("", value)


def with_result(formula: str, value: Scalar) -> str:
    """Return the end of the XML of a cell with this formula element and cached value, from its type on."""
    if isinstance(value, bool):
        return f' t="b">{formula}<v>{int(value)}</v></c>'
    if isinstance(value, int | float) and math.isfinite(value):
        return f">{formula}<v>{repr(value + 0.0).removesuffix('.0')}</v></c>"
    if isinstance(value, str):
        return f' t="str">{formula}<v>{_text_xml(value)}</v></c>'
    if isinstance(value, ErrorValue) and value.code in EXCEL_ERRORS:
        return f' t="e">{formula}<v>{value.code}</v></c>'
    return f">{formula}<v/></c>"


def _merge(cell: GridCell, span: int) -> str:
    first, last = get_column_letter(cell.column), get_column_letter(cell.column + span - 1)
    return f'<mergeCell ref="{first}{cell.row}:{last}{cell.row}"/>'


@lru_cache(maxsize=4096)
def _text_xml(text: str) -> str:
    """Return a cell's text as XML. Most texts occur many times, and each is written for the engine too."""
    return _escape(encode_text(text))


def _escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
