"""Where a sheet's charts stand: to the right of the tables that they are declared beside."""

from collections.abc import Sequence

from ..layout.blocks import SheetLayout, Table
from ..layout.placement import Line, last_column, table_width
from ..spreadsheet.cells import Area
from .printing import WIDEST_ON_A4

_CHART_WIDTH, _NARROWEST_CHART = 66, 52
_TORNADO_WIDTH = 100  # Its labels take half of it.
_GAP_WIDTH = 2


def chart_corners(sheet: SheetLayout, lines: Sequence[Line]) -> list[Area]:
    """Return the first column of each chart. One that would overlap the chart before it moves down."""
    corners: list[Area] = []
    for chart in sheet.charts:
        first, last = (_rows_of(table, lines) for table in chart.beside)
        top = max(first[0], corners[-1].bottom + 2 if corners else 0)
        bottom = top + chart.height - 1 if chart.height else last[-1]
        level = (line.block for line in lines if first[0] <= line.number <= bottom)
        left = max(table_width(block) for block in level if isinstance(block, Table)) + 2
        corners.append(Area(sheet.name, top, left, bottom, left))
    return corners


def extent(sheet: SheetLayout, lines: Sequence[Line], corners: Sequence[Area]) -> Area:
    """Return the area that holds all that the sheet shows."""
    bottom = max([lines[-1].number, *(corner.bottom for corner in corners)])
    right = max(last_column(sheet), len(sheet.widths), *(corner.left for corner in corners))
    return Area(sheet.name, 1, 1, bottom, right)


def with_chart_columns(sheet: SheetLayout, widths: Sequence[float], corners: Sequence[Area]) -> list[float]:
    widths = list(widths)
    for chart, corner in zip(sheet.charts, corners, strict=True):
        if corner.left > len(widths):
            widths += [_GAP_WIDTH] * (corner.left - len(widths) - 1)
            left_on_paper = round(WIDEST_ON_A4 - sum(widths), 1)
            usual = min(max(left_on_paper, _NARROWEST_CHART), _CHART_WIDTH)
            widths.append(_TORNADO_WIDTH if chart.kind == "tornado" else usual)
    return widths


def chart_frame(corner: Area, widths: Sequence[float]) -> Area:
    ends = range(corner.left, len(widths))
    right = next((n for n in ends if sum(widths[corner.left - 1 : n]) >= _CHART_WIDTH), len(widths))
    return corner._replace(right=right)


def _rows_of(table: str, lines: Sequence[Line]) -> list[int]:
    return [line.number for line in lines if isinstance(line.block, Table) and line.block.name == table]
