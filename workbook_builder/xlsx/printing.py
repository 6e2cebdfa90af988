"""Page set-up: as few pages as can be read, with breaks between tables and charts instead of through them."""

import math
from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from ..layout.blocks import UNITS, SheetLayout, Table
from ..layout.placement import Line, title_rows
from ..spreadsheet.cells import Area

# In characters. At these widths on A4, our text of 10 points is printed with 7.
_WIDEST_UPRIGHT, WIDEST_ON_A4, _WIDEST_ON_A3 = 135, 200, 400
_POINTS_PER_CHARACTER = 5.6
_ROW_HEIGHT = 15
_OPENERS = ("title", "heading", "labels")
# Programs and printers differ a little on the height of a row.
_SAFE_SHARE = 0.95


class Paper(NamedTuple):
    code: int
    """Excel's number for its size."""
    orientation: str
    width: int
    """What can be printed on, in points."""
    height: int


_A4_UPRIGHT = Paper(9, "portrait", 537, 768)
_A4 = Paper(9, "landscape", 784, 515)
_A3 = Paper(8, "landscape", 1133, 760)


@dataclass(frozen=True)
class Pages:
    paper: Paper
    across: int = 1
    single: bool = False
    """True if the whole sheet is fitted on one page."""
    breaks: Sequence[int] = ()
    """The last row of each page."""


def set_up_printing(target: Worksheet, sheet: SheetLayout, lines: Sequence[Line], area: Area) -> None:
    """Set what depends on no value. `lay_out_pages` gives the rest, once the columns have their widths."""
    setup, margins = target.page_setup, target.page_margins
    setup.orientation, setup.paperSize = "landscape", _A4.code
    assert target.sheet_properties.pageSetUpPr is not None and target.oddFooter is not None
    target.sheet_properties.pageSetUpPr.fitToPage = True
    margins.left = margins.right = margins.top = 0.4
    margins.bottom, margins.footer = 0.6, 0.3
    printed = area._replace(bottom=_last_row(sheet, lines, area.bottom), right=sheet.printed_columns or area.right)
    target.print_area = printed.a1()
    target.oddFooter.left.text, target.oddFooter.right.text = "&F: &A", "Page &P of &N"
    if rows := _repeated_rows(sheet, lines):
        target.print_title_rows = f"{rows[0]}:{rows[-1]}"
    if sheet.frozen_columns:
        target.print_title_cols = f"A:{get_column_letter(sheet.frozen_columns)}"


def lay_out_pages(
    sheet: SheetLayout,
    lines: Sequence[Line],
    widths: Sequence[float],
    heights: Mapping[int, float],
    charts: Sequence[Area],
) -> Pages:
    last = _last_row(sheet, lines, max([lines[-1].number, *(chart.bottom for chart in charts)]))
    bottoms = [0.0, *accumulate(heights.get(row, _ROW_HEIGHT) for row in range(1, last + 1))]
    widths = widths[: sheet.printed_columns or None]
    width = sum(widths) * _POINTS_PER_CHARACTER
    if sheet.one_page:
        return Pages(max(_A4, _A4_UPRIGHT, key=lambda a4: min(a4.width / width, a4.height / bottoms[-1])), single=True)
    paper, across = _paper(sheet, sum(widths))
    width += (across - 1) * sum(widths[: sheet.frozen_columns]) * _POINTS_PER_CHARACTER
    room = _SAFE_SHARE * paper.height * max(1, width / across / paper.width)
    repeated = _repeated_rows(sheet, lines)
    titles = bottoms[repeated[-1]] - bottoms[repeated[0] - 1] if repeated else 0
    # Under repeated labels a table may well go on overleaf.
    least_used = 0.8 if sheet.pinned else 0.3
    breaks = _breaks(lines, bottoms, charts, room=room, titles=titles, least_used=least_used)
    return Pages(paper, across, breaks=list(breaks))


def _paper(sheet: SheetLayout, width: float) -> tuple[Paper, int]:
    """Return the paper, and how many pages wide the sheet is."""
    if width <= _WIDEST_UPRIGHT:
        return _A4_UPRIGHT, 1
    if width <= WIDEST_ON_A4 or sheet.on_a4:
        return _A4, 1
    return _A3, math.ceil(width / _WIDEST_ON_A3)


def _last_row(sheet: SheetLayout, lines: Sequence[Line], bottom: int) -> int:
    unprinted = (line for line in lines if isinstance(line.block, Table) and line.block.name == sheet.printed_above)
    return next((line.number - 2 for line in unprinted), bottom)


def _repeated_rows(sheet: SheetLayout, lines: Sequence[Line]) -> range:
    """Return the rows that head every page. Results that stay in view on the screen are printed only once."""
    if sheet.one_page or not sheet.subtitle:
        return range(0)
    last = title_rows(sheet, lines)
    return range(last if sheet.pinned else 1, last + 1)


def _breaks(
    lines: Sequence[Line],
    bottoms: Sequence[float],
    charts: Sequence[Area],
    *,
    room: float,
    titles: float,
    least_used: float,
) -> Iterator[int]:
    """Yield the last row of each page: the end of a table, unless that fills less than the share `least_used`."""
    last = len(bottoms) - 1
    ends = {above.number for above, line in pairwise(lines) if above.kind == "cells" and line.kind in _OPENERS}
    inside = {line.number for line in lines if line.kind == "cells" and line.row and line.row.key != UNITS}
    through_a_chart = {row for chart in charts for row in range(chart.top, chart.bottom)}
    start, free = 0, room
    while bottoms[last] - bottoms[start] > free:
        fitting = range(start + 1, max(bisect(bottoms, bottoms[start] + free), start + 2))
        late = [
            row for row in fitting if bottoms[row] - bottoms[start] > least_used * free and row not in through_a_chart
        ]
        choices = [row for row in late if row in ends] or [row for row in late if row in inside] or late or fitting
        start, free = choices[-1], room - titles
        if start < last:
            yield start
