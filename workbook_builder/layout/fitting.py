"""Column widths and row heights that fit their content. A file cannot ask Excel to work these out."""

import textwrap
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from ..spreadsheet.cells import Scalar
from .blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, TEXT, CellId, Sheet
from .placement import last_column, positions
from .styles import BODY_SIZE

ONE_LINE = 16
"""The height in points of a row with one line of ordinary text."""
_PADDING = 3
_WIDEST_TEXT = 40
_NARROWEST = 7
# Widths count digits of the 11-point default font; our 10-point text is narrower on average.
_LETTER = 0.86
# An edit in Excel may give a result two more digits, and ### helps nobody.
_ROOM_TO_GROW = 2


def column_widths(sheet: Sheet, shown: Mapping[CellId, Scalar]) -> list[float]:
    widths = [*sheet.widths, *[float(_NARROWEST)] * (last_column(sheet) - len(sheet.widths))]
    for table in sheet.tables:
        for column, position in positions(table):
            if column.span > 1:
                continue
            keys = [CellId(table.name, row.key, column.key) for row in table.rows]
            contents = {(shown[key], table.cells[key].format, bool(table.cells[key].formula)) for key in keys}
            needed = max(_width(value, style, live, column.width) for value, style, live in contents)
            if table.header:
                words = f"{column.label} {column.unit} {column.source}".split()
                needed = max(needed, max(map(len, words), default=0) + _PADDING, len(column.label) / 3 + _PADDING)
            widths[position - 1] = max(widths[position - 1], round(needed, 1))
    return widths


@lru_cache(maxsize=4096)
def row_height(text: str, width: float, font_size: float) -> float:
    """The height in points that wrapped text needs."""
    room = (width - _PADDING) / _LETTER * BODY_SIZE / font_size + 0.5
    letters = max(1, int(room * len(text) / max(_length(text), 1)))
    lines = sum(len(textwrap.wrap(line, letters)) or 1 for line in text.split("\n"))
    return min(409, lines * font_size * 1.3 + 3)  # Excel's rule: a row is at most 409 points high.


def _width(value: Scalar, number_format: str, live: bool, text_width: float | None) -> float:
    if value is None or isinstance(value, str):
        return text_width or min(_length(value or "") * _LETTER + _PADDING, _WIDEST_TEXT)
    if number_format in (TEXT, NUMBER):
        digits = min(len(f"{value:.10g}"), 11)
    elif number_format in (AMOUNT, DECIMAL, PRECISE):
        digits = len(f"{value:,.{(AMOUNT, DECIMAL, PRECISE).index(number_format)}f}")
    else:
        digits = min(len(f"{value:,.2f}"), 11)
    return max(digits + _PADDING + _ROOM_TO_GROW * live, text_width or 0)


def _length(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
