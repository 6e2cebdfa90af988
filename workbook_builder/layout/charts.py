"""Native Excel charts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from openpyxl import chart as native
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumFmt,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun

from ..spreadsheet.cells import Area, Scalar, is_number
from .blocks import PERCENT, BarChart, CellId, LineChart, Table
from .placement import Addresses
from .styles import BLUE, GREY, NAVY, RULE

CHART_WIDTH = 66
_SERIES_COLOURS = (NAVY, BLUE, "ED7D31", "70AD47")


def draw(declared: BarChart | LineChart, data: "ChartData", frame: Area) -> Any:
    """A chart that fills `frame`."""
    chart = _bars(declared, data) if isinstance(declared, BarChart) else _lines(declared, data)
    chart.title = _title(declared.title, NAVY, 1100, bold=True)
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(solidFill=RULE))
    chart.x_axis.delete = False  # openpyxl hides both axes unless told otherwise.
    chart.x_axis.txPr = chart.y_axis.txPr = _text(GREY)
    chart.y_axis.scaling.min = 0
    chart.anchor = TwoCellAnchor(
        _from=AnchorMarker(frame.left - 1, 0, frame.top - 1, 0), to=AnchorMarker(frame.right, 0, frame.bottom, 0)
    )
    return chart


@dataclass(frozen=True)
class ChartData:
    """A table's columns as a chart refers to them: with their values, for viewers that do not calculate."""

    table: Table
    rows: int | None
    addresses: Addresses
    shown: Mapping[CellId, Scalar]

    def texts(self, column: str) -> StrRef:
        cells = self._cells(column)
        points = [StrVal(index, str(self.shown[key])) for index, key in enumerate(cells)]
        return StrRef(self._range(cells), strCache=StrData(len(cells), points))

    def numbers(self, column: str) -> NumRef:
        cells = self._cells(column)
        points = [NumVal(index, v=self.shown[key]) for index, key in enumerate(cells) if is_number(self.shown[key])]
        return NumRef(self._range(cells), NumData(ptCount=len(cells), pt=points))

    def _cells(self, column: str) -> list[CellId]:
        return [CellId(self.table.name, row.key, column) for row in self.table.rows[: self.rows]]

    def _range(self, cells: list[CellId]) -> str:
        return str(Area.between(self.addresses[cells[0]], self.addresses[cells[-1]]))


def _bars(declared: BarChart, data: ChartData) -> Any:
    series = Series(
        cat=AxDataSource(strRef=data.texts(declared.categories)),
        val=NumDataSource(data.numbers(declared.values)),
        spPr=GraphicalProperties(solidFill=BLUE),
        invertIfNegative=False,
    )
    series.dLbls = DataLabelList(
        numFmt=declared.format,
        txPr=_text(GREY),
        dLblPos="outEnd",  # Excel's rule: not allowed on stacked bars, which these never are.
        showVal=True,
        **dict.fromkeys(("showSerName", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False),
    )
    chart: Any = native.BarChart(barDir="bar", gapWidth=45, varyColors=False, ser=[series])
    chart.legend = None
    chart.y_axis.delete, chart.y_axis.majorGridlines = True, None  # The labels on the bars replace it.
    chart.x_axis.scaling.orientation = "maxMin"
    chart.x_axis.majorTickMark = "none"
    chart.x_axis.tickLblSkip = 1
    return chart


def _lines(declared: LineChart, data: ChartData) -> Any:
    chart: Any = native.ScatterChart(scatterStyle="lineMarker", varyColors=False)
    for index, (column, colour) in enumerate(zip(declared.series, _SERIES_COLOURS, strict=False)):
        series = XYSeries(
            tx=SeriesLabel(v=data.table.columns_by_key[column].label),
            xVal=AxDataSource(numRef=data.numbers(declared.x)),
            yVal=NumDataSource(data.numbers(column)),
            smooth=False,
        )
        line = LineProperties(solidFill=colour, w=22_000) if index else LineProperties(noFill=True)
        series.spPr = GraphicalProperties(ln=line)
        series.marker = Marker("none") if index else Marker("circle", 6, GraphicalProperties(solidFill=colour))
        chart.series.append(series)
    across = data.table.columns_by_key[declared.x]
    chart.x_axis.title = _title(f"{across.label}, {across.unit}", GREY)
    chart.x_axis.axPos, chart.x_axis.majorGridlines, chart.y_axis.delete = "b", None, False
    chart.x_axis.numFmt = NumFmt("General", sourceLinked=False)
    if data.table.columns_by_key[declared.series[0]].format == PERCENT:
        chart.y_axis.numFmt, chart.y_axis.scaling.max = NumFmt("0%", sourceLinked=False), 1
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=RULE))
    chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _text(GREY)
    return chart


def _title(text: str, colour: str, size: int = 900, bold: bool = False) -> Title:
    rich = _text(colour, size, bold)
    rich.p[0].r, rich.p[0].endParaRPr = [RegularTextRun(rich.p[0].endParaRPr, text)], None
    return Title(Text(rich=rich), overlay=False)


def _text(colour: str, size: int = 900, bold: bool = False) -> RichText:
    font = CharacterProperties(sz=size, b=bold, solidFill=colour)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font, r=[])])
