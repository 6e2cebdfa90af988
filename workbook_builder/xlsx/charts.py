"""Native Excel charts."""

import re
from collections.abc import Mapping
from functools import lru_cache
from html import escape
from typing import Any

from openpyxl import chart as native
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, SpreadsheetDrawing, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.xml.functions import tostring

from ..layout.blocks import PERCENT, CellId, Table
from ..layout.charts import BarChart, LineChart
from ..layout.placement import Addresses
from ..spreadsheet.cells import Area, Scalar, is_number
from .styles import BLUE, GREY, NAVY, RULE

_SERIES_COLOURS = (NAVY, BLUE, "ED7D31", "70AD47", "7030A0", "C00000", "BF9000", "7F7F7F")
MOST_SERIES = len(_SERIES_COLOURS)
_BAR_COLOURS = (BLUE, "ED7D31", NAVY, *_SERIES_COLOURS[3:])
_PALE_BLUE = "9DC3E6"
_LABEL_FORMAT = re.compile(rb'(<numFmt formatCode="[^"]*") ?/>')
_UNPREFIXED = re.compile(rb"(</?)(?=[A-Za-z]\w*[\s/>])")
_REFERENCE = re.compile(rb"(?<=<c:(str|num)Ref>)<c:f>(\d+)</c:f>")


class ChartWriter:
    """One chart's XML, drawn once and then filled with the values that it caches for viewers that do not calculate."""

    def __init__(self, declared: BarChart | LineChart, table: Table, addresses: Addresses) -> None:
        self._declared, self._addresses = declared, addresses
        self._data = _ChartData(table, declared.rows)
        self._drawn: dict[bool, bytes] = {}

    def fill(self, shown: Mapping[CellId, Scalar]) -> bytes:
        values = (shown[key] for column in self._declared.series for key in self._data.cells(column))
        negative = any(is_number(value) and value < 0 for value in values)
        if negative not in self._drawn:
            self._drawn[negative] = _draw(self._declared, self._data, negative)
        return _REFERENCE.sub(lambda found: self._reference(found, shown), self._drawn[negative])

    def _reference(self, found: re.Match[bytes], shown: Mapping[CellId, Scalar]) -> bytes:
        """Return the range and the values that take the place of a reference's number."""
        kind, cells = found[1].decode(), self._data.references[int(found[2])]
        values = enumerate(shown[key] for key in cells)
        if kind == "num":
            # The sum turns -0.0 into 0.0. They are equal, so either may be left from an earlier workbook.
            texts = {index: f"{value + 0.0:.16g}" for index, value in values if is_number(value)}
        else:
            texts = {index: escape(as_text(value), quote=False) for index, value in values}
        points = "".join(f'<c:pt idx="{index}"><c:v>{text}</c:v></c:pt>' for index, text in texts.items())
        area = escape(str(Area.between(self._addresses[cells[0]], self._addresses[cells[-1]])), quote=False)
        return f'<c:f>{area}</c:f><c:{kind}Cache><c:ptCount val="{len(cells)}"/>{points}</c:{kind}Cache>'.encode()


class _ChartData:
    """A table's columns as a chart refers to them. Until it is filled, a reference holds a number and no range."""

    def __init__(self, table: Table, rows: int | None) -> None:
        self.table, self._rows = table, rows
        self.references: list[list[CellId]] = []

    def texts(self, column: str) -> StrRef:
        return StrRef(self._numbered(self.cells(column)))

    def numbers(self, column: str) -> NumRef:
        return NumRef(self._numbered(self.cells(column)))

    def label(self, column: str, row: str = "") -> SeriesLabel:
        """Return a series' name: the label of its column, or its cell in that row."""
        if not row:
            return SeriesLabel(v=self.table.columns_by_key[column].label)
        return SeriesLabel(StrRef(self._numbered([CellId(self.table.name, row, column)])))

    def cells(self, column: str) -> list[CellId]:
        return [CellId(self.table.name, row.key, column) for row in self.table.rows[: self._rows]]

    def _numbered(self, cells: list[CellId]) -> str:
        self.references.append(cells)
        return str(len(self.references) - 1)


def _draw(declared: BarChart | LineChart, data: _ChartData, has_negatives: bool) -> bytes:
    chart = _bars(declared, data, has_negatives) if isinstance(declared, BarChart) else _lines(declared, data)
    if declared.kind == "gantt":
        _as_gantt(chart)
    elif declared.kind == "bridge":
        _as_bridge(chart)
    chart.title = _title(declared.title, NAVY, 1100, bold=True)
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(solidFill=RULE))
    chart.x_axis.delete = False  # openpyxl hides both axes unless told otherwise.
    chart.x_axis.txPr = chart.y_axis.txPr = _text(GREY)
    if chart.y_axis.majorGridlines:
        chart.y_axis.delete = False
        chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=RULE))
    if len(declared.series) > 1 and declared.kind not in ("gantt", "bridge"):
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _text(GREY)
    else:
        chart.legend = None
    # openpyxl leaves this attribute out, and Excel then ignores the labels' format.
    return with_prefix(_LABEL_FORMAT.sub(rb'\1 sourceLinked="0"/>', tostring(chart._write())), b"c")


@lru_cache(maxsize=32)
def drawing_xml(frames: tuple[Area, ...]) -> bytes:
    """Return the part that places a sheet's charts."""
    drawing: Any = SpreadsheetDrawing()
    for frame in frames:
        chart: Any = native.BarChart()
        chart.anchor = TwoCellAnchor(
            _from=AnchorMarker(frame.left - 1, 0, frame.top - 1, 0), to=AnchorMarker(frame.right, 0, frame.bottom, 0)
        )
        drawing.charts.append(chart)
    return with_prefix(tostring(drawing._write()), b"xdr")


def with_prefix(xml: bytes, prefix: bytes) -> bytes:
    """Return a part as Excel writes it, with a prefix for its own namespace. Some readers know it only so."""
    return _UNPREFIXED.sub(rb"\1%b:" % prefix, xml).replace(b' xmlns="', b' xmlns:%b="' % prefix, 1)


def as_text(value: Scalar) -> str:
    return f"{value + 0.0:g}" if is_number(value) else str(value)


def _bars(declared: BarChart, data: _ChartData, has_negatives: bool) -> Any:
    upright = declared.kind in ("columns", "histogram")
    gap = 5 if declared.kind == "histogram" else 45
    chart: Any = native.BarChart(barDir="col" if upright else "bar", gapWidth=gap, varyColors=False)
    for index, (column, colour) in enumerate(zip(declared.series, _BAR_COLOURS, strict=False)):
        series = Series(
            idx=index,
            order=index,
            tx=data.label(column),
            cat=AxDataSource(strRef=data.texts(declared.categories)),
            val=NumDataSource(data.numbers(column)),
            spPr=GraphicalProperties(solidFill=colour),
            invertIfNegative=False,
        )
        series.dLbls = _labels(declared.format) if declared.kind == "bars" else None
        chart.series.append(series)
    chart.x_axis.majorTickMark, chart.x_axis.tickLblPos = "none", "low"
    chart.y_axis.numFmt = NumFmt(declared.format, sourceLinked=False)
    if upright:
        chart.x_axis.title, chart.x_axis.axPos = _title(declared.x_title, GREY), "b"
        return chart
    chart.x_axis.scaling.orientation, chart.x_axis.tickLblSkip = "maxMin", 1
    if declared.kind != "bars":
        chart.overlap, chart.grouping = 100, "clustered" if declared.kind == "tornado" else "stacked"
        return chart
    chart.y_axis.delete, chart.y_axis.majorGridlines = True, None  # The labels on the bars replace it.
    if not has_negatives:
        chart.y_axis.scaling.min = 0  # Excel would cut bars of like length short.
    return chart


def _labels(number_format: str) -> DataLabelList:
    return DataLabelList(
        numFmt=number_format,
        txPr=_text(GREY),
        dLblPos="outEnd",  # Excel's rule: not allowed on stacked bars.
        showVal=True,
        **dict.fromkeys(("showSerName", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False),
    )


def _lines(declared: LineChart, data: _ChartData) -> Any:
    chart: Any = native.ScatterChart(scatterStyle="lineMarker", varyColors=False)
    colours = _SERIES_COLOURS if declared.kind == "fit" else _BAR_COLOURS
    for index, (x, column, colour) in enumerate(zip(declared.x_columns, declared.series, colours, strict=False)):
        series = XYSeries(
            tx=data.label(column, declared.names_in),
            xVal=AxDataSource(numRef=data.numbers(x)),
            yVal=NumDataSource(data.numbers(column)),
            smooth=False,
        )
        points = declared.kind == "fit" and not index
        line = LineProperties(noFill=True) if points else LineProperties(solidFill=colour, w=22_000)
        series.spPr = GraphicalProperties(ln=line)
        marked = points or declared.kind == "lines"
        dot = GraphicalProperties(solidFill=colour, ln=LineProperties(noFill=True))
        series.marker = Marker("circle", 6 if points else 5, dot) if marked else Marker("none")
        chart.series.append(series)
    across = data.table.columns_by_key[declared.x_columns[0]]
    chart.x_axis.title = _title(declared.x_title or ", ".join(filter(None, (across.label, across.unit))), GREY)
    chart.x_axis.axPos, chart.x_axis.majorGridlines = "b", None
    chart.x_axis.numFmt = NumFmt(declared.x_format, sourceLinked=False)
    chart.x_axis.scaling.logBase = 10 if declared.logarithmic else None
    chart.x_axis.scaling.min, chart.x_axis.scaling.max = declared.x_range or (None, None)
    chart.y_axis.scaling.logBase = chart.y_axis.majorUnit = 10 if declared.y_logarithmic else None
    chart.y_axis.scaling.min, chart.y_axis.scaling.max = declared.y_range or (None, None)
    # The horizontal axis marks zero where a curve crosses it, and its labels stay below the plot.
    chart.x_axis.crosses = "min" if declared.y_logarithmic else "autoZero"
    chart.x_axis.tickLblPos = "low"
    chart.y_axis.crosses = "min"
    if declared.format:
        chart.y_axis.numFmt = NumFmt(declared.format, sourceLinked=False)
    elif data.table.columns_by_key[declared.series[0]].format == PERCENT:
        chart.y_axis.numFmt = NumFmt("0%", sourceLinked=False)
        chart.y_axis.scaling.min, chart.y_axis.scaling.max = 0, 1
    return chart


def _as_bridge(chart: Any) -> None:
    for series, colour in zip(chart.series, (None, NAVY, "ED7D31", "70AD47"), strict=True):
        series.spPr = GraphicalProperties(solidFill=colour, noFill=not colour)
    chart.y_axis.delete, chart.y_axis.majorGridlines, chart.y_axis.scaling.min = True, None, 0


def _as_gantt(chart: Any) -> None:
    for series in chart.series:
        series.spPr = GraphicalProperties(ln=LineProperties(solidFill=_PALE_BLUE, w=190_000, cap="flat"))
        hidden = dict.fromkeys(("showVal", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False)
        name = DataLabel(idx=0, txPr=_text(NAVY), dLblPos="r", showSerName=True, **hidden)
        series.dLbls = DataLabelList(dLbl=[name], showSerName=False, **hidden)
    chart.x_axis.title, chart.y_axis.delete, chart.y_axis.majorGridlines = None, True, None
    chart.x_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill=RULE)))


def _title(text: str, colour: str, size: int = 900, bold: bool = False) -> Title:
    rich = _text(colour, size, bold)
    paragraph = rich.p[0]
    paragraph.r = [RegularTextRun(paragraph.endParaRPr, text)]
    paragraph.endParaRPr = None
    return Title(Text(rich=rich), overlay=False)


def _text(colour: str, size: int = 900, bold: bool = False) -> RichText:
    font = CharacterProperties(sz=size, b=bold, solidFill=colour)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font, r=[])])
