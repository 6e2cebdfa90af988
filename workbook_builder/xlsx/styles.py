"""The look of every workbook."""

from typing import Any, Literal, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Protection, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE, NumberFormat

from ..layout.blocks import TEXT

NAVY, BLUE, GREY, RULE = "1F3864", "2E75B6", "595959", "D9DEE6"
INPUT_TAB = "FFC000"
BODY_SIZE = 10
_LINE = Side("thin", color=RULE)
_INPUT_LINE = Side("thin", color="D9C98C")

Edge = Literal["left", "right"]


class Style(NamedTuple):
    name: str
    format: str = TEXT
    side: Edge = "left"
    wrap: bool = True
    quoted: bool = False


def _font(size: float = BODY_SIZE, color: str = "000000", bold: bool = False, **marks: Any) -> Font:
    return Font(name="Calibri", family=2, size=size, color=f"FF{color}", bold=bold, **marks)


def _fill(color: str) -> PatternFill:
    return PatternFill("solid", start_color=f"FF{color}", end_color=f"FF{color}")


_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font": _font(18, NAVY, bold=True)},
    "answer": {"font": _font(12, "FFFFFF", bold=True), "fill": _fill(NAVY)},
    "heading": {"font": _font(12, NAVY, bold=True), "border": Border(bottom=Side("medium", color=NAVY))},
    "note": {"font": _font(color=GREY)},
    "labels": {"font": _font(color="FFFFFF", bold=True), "fill": _fill(NAVY), "border": Border(left=_LINE)},
    "units": {"font": _font(9, GREY, italic=True), "fill": _fill("E8EDF5")},
    "plain": {"font": _font(), "border": Border(bottom=_LINE)},
    "muted": {"font": _font(color=GREY), "border": Border(bottom=_LINE)},
    "link": {"font": _font(color="0563C1", underline="single"), "border": Border(bottom=_LINE)},
    "bold": {"font": _font(bold=True), "border": Border(bottom=_LINE)},
    "status": {"font": _font(bold=True), "border": Border(bottom=_LINE)},
    "total": {"font": _font(bold=True), "fill": _fill("E8EDF5"), "border": Border(bottom=_LINE)},
    "input": {
        "font": _font(color="0000FF"),
        "fill": _fill("FFF9DB"),
        "border": Border(_INPUT_LINE, _INPUT_LINE, _INPUT_LINE, _INPUT_LINE),
        "protection": Protection(locked=False),
    },
}
STATUSES = ("OK", "NOTE", "WARNING", "FAIL")
_LIVE_FONT_AND_FILL = {
    "OK": ("006100", "C6EFCE"),
    "NOTE": ("1F3864", "DDEBF7"),
    "WARNING": ("7F6000", "FFEB9C"),
    "FAIL": ("9C0006", "FFC7CE"),
    "fault": ("FFFFFF", "C00000"),
    "changed": ("000000", "F8B878"),
    "idle": ("666666", "DEDEDE"),
    "faint": ("4F5F8F", "EFEFEF"),
    "book": ("0000FF", "D5EBD0"),
    "own": ("0000FF", "E4D7F2"),
    "impossible": ("8C8C8C", ""),
}

FONT_SIZES = {name: float(parts["font"].size) for name, parts in _STYLES.items()}


class Styler:
    """Registers the named styles with a workbook, and each variant of them that a sheet asks for."""

    def __init__(self, workbook: Workbook) -> None:
        for name, parts in _STYLES.items():
            workbook.add_named_style(NamedStyle(_style_name(name), **{"border": Border(), **parts}))
        self._sheet = workbook.worksheets[0]
        self._lists = vars(workbook)
        self._made: dict[Style, int] = {}
        self._live: dict[tuple[str, str], int] = {}

    def style_id(self, style: Style) -> int:
        if style not in self._made:
            cell: Any = Cell(self._sheet, 1, 1)
            cell.style, cell.number_format, cell.quotePrefix = _style_name(style.name), style.format, style.quoted
            indent = int(style.side == "left")
            cell.alignment = Alignment(horizontal=style.side, vertical="center", wrap_text=style.wrap, indent=indent)
            self._made[style] = cell.style_id
        return self._made[style]

    def live_style_id(self, look: str, number_format: str) -> int:
        """Return the number of a style for a conditional format, which is registered if need be."""
        if (look, number_format) not in self._live:
            font, fill = _LIVE_FONT_AND_FILL[look]
            style = DifferentialStyle(font=Font(color=f"FF{font}"), fill=_fill(fill) if fill else None)
            if number_format:  # Excel's rule: these share their numbers with the cells' formats.
                number = BUILTIN_FORMATS_MAX_SIZE + self._lists["_number_formats"].add(number_format)
                style.numFmt = NumberFormat(number, number_format)
            self._live[look, number_format] = self._lists["_differential_styles"].add(style)
        return self._live[look, number_format]


def _style_name(style: str) -> str:
    # The prefix keeps clear of Excel's built-in Title, Note, Total and Input.
    return f"Model {style}"
