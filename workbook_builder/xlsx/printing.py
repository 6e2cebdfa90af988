"""Page set-up: as few pages wide as can be read, with breaks between tables instead of through them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from ..layout.placement import Line
from ..spreadsheet.cells import Area

_WIDEST_UPRIGHT, _WIDEST_ON_A4, _WIDEST_ON_A3 = 145, 190, 400
_POINTS_PER_CHARACTER = 5.4
_ROW_HEIGHT = 15
_OPENERS = ("title", "heading", "labels")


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


def set_up_printing(sheet: Worksheet, area: Area, title_rows: int, title_columns: int, one_page: bool) -> None:
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.orientation, setup.paperSize, setup.fitToHeight = "landscape", _A4.code, int(one_page)
    assert sheet.sheet_properties.pageSetUpPr is not None and sheet.oddFooter is not None
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    margins.left = margins.right = margins.top = 0.4
    margins.bottom, margins.footer = 0.6, 0.3
    sheet.print_area = area.a1()
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F: &A", "Page &P of &N"
    if not one_page:
        sheet.print_title_rows = f"1:{title_rows}"
    if title_columns:
        sheet.print_title_cols = f"A:{get_column_letter(title_columns)}"


def pages_across(widths: Sequence[float]) -> int:
    return math.ceil(sum(widths) / _WIDEST_ON_A3)


def paper(widths: Sequence[float], rows_on_one_page: int = 0) -> Paper:
    if rows_on_one_page:
        return _A4_UPRIGHT if rows_on_one_page * _ROW_HEIGHT > sum(widths) * _POINTS_PER_CHARACTER else _A4
    if sum(widths) <= _WIDEST_UPRIGHT:
        return _A4_UPRIGHT
    return _A4 if sum(widths) <= _WIDEST_ON_A4 else _A3


def page_breaks(
    lines: Sequence[Line], widths: Sequence[float], heights: Mapping[int, float], title_rows: int
) -> Iterator[int]:
    """Yield the last row of each page."""

    def height(first: int, end: int) -> float:
        return sum(heights.get(row, _ROW_HEIGHT) for row in range(first, end))

    page = paper(widths)
    shrink = max(1, sum(widths) * _POINTS_PER_CHARACTER / page.width / pages_across(widths))
    starts = [line.number for above, line in pairwise(lines) if line.kind in _OPENERS and above.kind == "cells"]
    room, used = 0.95 * page.height * shrink - height(1, title_rows + 1), 0.0
    for start, end in pairwise((title_rows + 1, *starts, lines[-1].number + 1)):
        needed = height(start, end)
        if used > room / 4 and used + needed > room:
            yield start - 1
            used = 0
        used = (used + needed) % room
