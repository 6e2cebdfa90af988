"""One sheet's XML. openpyxl takes far longer to write cells than the engine takes to calculate them."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import groupby

from openpyxl.utils import get_column_letter

from ..layout.blocks import Book, CellId, SheetLayout
from ..layout.formula_text import render
from ..layout.placement import Placement, title_rows
from ..spreadsheet.cells import EXCEL_ERRORS, Area, ErrorValue, Scalar, encode_text
from .chart_frames import chart_corners, chart_frame, extent, with_chart_columns
from .fitting import ColumnFitter, paragraph_span, row_heights
from .frame import FORMULA_STARTS
from .grid import PARAGRAPH, GridCell, grid_cells, least_heights
from .live_colours import conditional_formats
from .printing import page_breaks, pages_across, paper
from .styles import Style, Styler

_DIMENSION = re.compile(r"<dimension [^>]*>")
_CELLS = re.compile(r"<sheetData ?/>|<sheetData>.*</sheetData>", re.DOTALL)
_AFTER_THE_COLOURS = re.compile("<dataValidations |<pageMargins ")
_PAPER = re.compile(r'orientation="landscape" paperSize="\d+"')


class SheetWriter:
    """Keeps each cell's XML, and writes again only the cells whose value has changed."""

    def __init__(self, book: Book, sheet: SheetLayout, placement: Placement, styler: Styler) -> None:
        self._sheet, self._lines = sheet, placement.lines[sheet.name]
        self._grid = list(grid_cells(sheet, self._lines))
        self._index = {cell.key: index for index, cell in enumerate(self._grid) if cell.key}
        self._corners = chart_corners(sheet, self._lines)
        self._fitter = ColumnFitter(sheet, self._index)
        formulas = {key: cell for table in sheet.tables for key, cell in table.formulas.items()}
        self._formulas = {self._index[key]: _escape(render(book, placement.addresses, key)[1:]) for key in formulas}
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
        self._rows = [(self._grid[run[0]].row, run[0], run[-1] + 1) for run in runs]
        self._longest = {self._index[key]: cell.longest for key, cell in formulas.items() if cell.longest}
        self._details = {line.number for line in self._lines if line.kind == "cells" and line.row and line.row.detail}
        self._colours = conditional_formats(book, sheet, placement, extent(sheet, self._lines, self._corners), styler)
        self._values: list[Scalar] = []
        self._cells: list[str] = []
        self._written = b""
        self.frames: list[Area] = []
        """Where the charts stand, given the column widths of the last `fill`."""

    def bare(self, shell: str, constants: Mapping[CellId, Scalar]) -> bytes:
        """Return the sheet with only what an engine needs. A cell with a value in `constants` has no formula."""
        cells = [""] * len(self._grid)
        for key, index in self._index.items():
            if key not in constants:
                cells[index] = f'{self._starts[index]}0"><f>{self._formulas[index]}</f></c>'
            elif constants[key] not in (None, ""):
                cells[index] = f'{self._starts[index]}0"{constant_xml(constants[key])}'
        return self._with_cells(shell, self._sheet_data(cells, {})).encode()

    def fill(self, shell: str, shown: Mapping[CellId, Scalar]) -> bytes:
        """Return the finished sheet. `shell` is the sheet as openpyxl wrote it, without cells."""
        values = [shown[cell.key] if cell.key else cell.text for cell in self._grid]
        if values == self._values:
            return self._written
        if not self._values:
            self._cells = [self._cell(index, value, self._formulas.get(index)) for index, value in enumerate(values)]
        for index, (old, new) in enumerate(zip(self._values, values, strict=False)):
            if old != new:
                self._cells[index] = self._cell(index, new, self._formulas.get(index))
        self._values, self._written = values, self._fitted(shell, values).encode()
        return self._written

    def _fitted(self, shell: str, values: Sequence[Scalar]) -> str:
        widths = self._fitter.widths(values)
        texts = list(values)
        for index, text in self._longest.items():
            texts[index] = text
        heights = row_heights(self._grid, texts, widths, least_heights(self._sheet, self._lines))
        merges = self._merges(paragraph_span(widths))
        widths = with_chart_columns(widths, self._corners)
        self.frames = [chart_frame(corner, widths) for corner in self._corners]
        shell = self._with_pages(shell, widths, heights)
        shell = _AFTER_THE_COLOURS.sub(lambda tag: merges + self._colours + tag[0], shell, 1)
        shell = shell.replace("<pageMargins ", f"{self._links}<pageMargins ", 1)
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{width:g}" customWidth="1"/>' for n, width in enumerate(widths, 1)
        )
        return self._with_cells(shell, f"<cols>{columns}</cols>{self._sheet_data(self._cells, heights)}")

    def _with_pages(self, shell: str, widths: Sequence[float], heights: Mapping[int, float]) -> str:
        """Return the sheet with its paper and its page breaks."""
        one_page, pages = self._sheet.one_page, pages_across(widths)
        size = paper(widths, self._lines[-1].number if one_page else 0)
        across = f' fitToWidth="{pages}"' if pages > 1 and not one_page else ""
        shell = _PAPER.sub(f'paperSize="{size.code}" orientation="{size.orientation}"{across}', shell)
        if one_page:
            return shell
        rows = list(page_breaks(self._lines, widths, heights, title_rows(self._sheet, self._lines)))
        if not rows:
            return shell
        breaks = "".join(f'<brk id="{row}" max="16383" man="1"/>' for row in rows)
        counts = f'count="{len(rows)}" manualBreakCount="{len(rows)}"'
        return shell.replace("</headerFooter>", f"</headerFooter><rowBreaks {counts}>{breaks}</rowBreaks>", 1)

    def _with_cells(self, shell: str, cells: str) -> str:
        shell = _DIMENSION.sub(f'<dimension ref="{extent(self._sheet, self._lines, ()).a1()}"/>', shell, 1)
        return cells.join(_CELLS.split(shell, 1))

    def _sheet_data(self, cells: Sequence[str], heights: Mapping[int, float]) -> str:
        rows = []
        for row, start, end in self._rows:
            height = f' ht="{heights[row]:g}" customHeight="1"' if row in heights else ""
            level = ' outlineLevel="1"' if row in self._details else ""
            rows.append(f'<row r="{row}"{height}{level}>{"".join(cells[start:end])}</row>')
        return f"<sheetData>{''.join(rows)}</sheetData>"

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
            content = with_result(f"<f>{formula}</f>", value)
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
