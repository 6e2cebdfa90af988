"""Column widths and row heights that fit their content. A file cannot ask Excel to work these out."""

import textwrap
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate

from ..layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, TEXT, CellId, SheetLayout
from ..layout.placement import last_column
from ..spreadsheet.cells import Scalar
from .grid import GridCell
from .styles import BODY_SIZE, FONT_SIZES

_ONE_LINE = 16
"""The height in points of a row with one line of ordinary text."""
_PADDING = 3
_WIDEST_TEXT = 40
_NARROWEST = 7
# A paragraph wider than this runs off the screen.
_PARAGRAPH_WIDTH = 125
# Widths count digits of the 11-point default font; our 10-point text is narrower on average.
_LETTER = 0.86
# An edit in Excel may give a result two more digits, and ### helps nobody.
_ROOM_TO_GROW = 2
_DECIMALS = {AMOUNT: 0, DECIMAL: 1, PRECISE: 2}
_Kind = tuple[int, str, bool, float | None]
"""The column, the number format, whether it is a formula, and the width for text."""


class ColumnFitter:
    """Fits a sheet's columns to its values. `index` says where each cell stands in a list of those."""

    def __init__(self, sheet: SheetLayout, index: Mapping[CellId, int]) -> None:
        self._least = [*sheet.widths, *[float(_NARROWEST)] * (last_column(sheet) - len(sheet.widths))]
        self._alike: dict[_Kind, list[int]] = {}
        self._kinds: dict[int, _Kind] = {}
        self._needed: dict[_Kind, float] = {}
        for table in sheet.tables:
            for column, position in table.positions:
                if column.span > 1:
                    continue
                for key in table.keys_in(column.key):
                    cell = table.cells[key]
                    kind = position - 1, cell.format, bool(cell.formula), column.width
                    self._alike.setdefault(kind, []).append(at := index[key])
                    self._kinds[at] = kind
                if table.header:
                    words = f"{column.label} {column.unit} {column.source}".split()
                    needed = max(max(map(len, words), default=0), len(column.label) / 3) + _PADDING
                    self._least[position - 1] = max(self._least[position - 1], needed)

    def widths(self, values: Sequence[Scalar], changed: Iterable[int]) -> list[float]:
        """Return the widths for these values, of which those at the places `changed` are new since the last call."""
        widths, moved = list(self._least), set(map(self._kinds.get, changed))
        for kind, indexes in self._alike.items():
            column, number_format, live, text_width = kind
            if kind not in self._needed or kind in moved:
                self._needed[kind] = _widest(set(map(values.__getitem__, indexes)), number_format, live, text_width)
            widths[column] = max(widths[column], self._needed[kind])
        return [round(width, 1) for width in widths]


def _widest(contents: set[Scalar], number_format: str, live: bool, text_width: float | None) -> float:
    if number_format not in (TEXT, NUMBER) and (numbers := {value for value in contents if type(value) is float}):
        contents = contents - numbers | {min(numbers), max(numbers)}  # No other has more digits.
    return max(_width(value, number_format, live, text_width) for value in contents)


def paragraph_span(widths: Sequence[float]) -> int:
    return sum(1 for end in range(len(widths)) if sum(widths[:end]) < _PARAGRAPH_WIDTH)


def row_heights(
    cells: Sequence[GridCell], values: Sequence[Scalar], widths: Sequence[float], least: Mapping[int, float]
) -> dict[int, float]:
    """Return the height in points of each row that needs one.

    A row of one line gets no height, so that Excel can still fit it to a note typed later.
    """
    heights, edges, paragraph = dict(least), [0, *accumulate(widths)], paragraph_span(widths)
    # Most texts plainly fit their column.
    letters = [0, *(int((width - _PADDING) / _LETTER) for width in widths)]
    for cell, value in zip(cells, values, strict=True):
        overflows = type(value) is str and (len(value) > letters[cell.column] or "\n" in value or not value.isascii())
        if cell.span != 1 or overflows:
            row, column, span, style, *_ = cell
            width = round(edges[column - 1 + (span or paragraph)] - edges[column - 1], 1)
            needed = _text_height(value if isinstance(value, str) else "", width, FONT_SIZES[style.name])
            if style.wrap and (needed > _ONE_LINE or span != 1):
                margin = 6 if style.name == "answer" else 0
                heights[row] = max(heights.get(row, 0), needed + margin)
    return heights


@lru_cache(maxsize=8192)
def _text_height(text: str, width: float, font_size: float) -> float:
    """Return the height in points that wrapped text needs."""
    room = (width - _PADDING) / _LETTER * BODY_SIZE / font_size + 0.5
    letters = max(1, int(room * len(text) / max(_length(text), 1)))
    lines = sum(_lines(paragraph, letters) for paragraph in text.split("\n"))
    return min(409, lines * font_size * 1.3 + 3)  # Excel's rule: a row is at most 409 points high.


def _lines(paragraph: str, letters: int) -> int:
    if len(paragraph) <= letters:
        return 1
    if len(paragraph) + max(map(len, paragraph.split(" "))) < 2 * letters:  # As most labels are. textwrap is slow.
        return 2
    return max(1, len(textwrap.wrap(paragraph, letters)))


@lru_cache(maxsize=8192)
def _width(value: Scalar, number_format: str, live: bool, text_width: float | None) -> float:
    if not isinstance(value, int | float):
        return text_width or min(_length(str(value or "")) * _LETTER + _PADDING, _WIDEST_TEXT)
    if number_format in _DECIMALS:
        digits = len(f"{value:,.{_DECIMALS[number_format]}f}")
    else:
        digits = min(len(f"{value:.10g}" if number_format in (TEXT, NUMBER) else f"{value:,.2f}"), 11)
    if live:
        digits += _ROOM_TO_GROW
    return max(digits + _PADDING, text_width or 0)


def _length(text: str) -> int:
    return len(text) if text.isascii() else sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
