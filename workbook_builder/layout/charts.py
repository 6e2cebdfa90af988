"""Native Excel charts."""

from collections.abc import Mapping
from typing import Any

from openpyxl import chart as native
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.series import Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from ..spreadsheet.cells import Area, Scalar
from .blocks import BarChart, Book, CellId
from .placement import Addresses
from .styles import BLUE, GREY, NAVY, RULE

CHART_WIDTH = 66


def bar_chart(
    declared: BarChart, book: Book, addresses: Addresses, shown: Mapping[CellId, Scalar], frame: Area
) -> native.BarChart:
    """A chart that fills `frame`. It stores its values, for viewers that do not calculate."""
    rows = book.tables[declared.table].rows[: declared.rows]
    labels, figures = (
        [CellId(declared.table, row.key, column) for row in rows] for column in (declared.categories, declared.values)
    )
    texts = [StrVal(index, str(shown[key])) for index, key in enumerate(labels)]
    points = [NumVal(index, v=shown[key]) for index, key in enumerate(figures) if not isinstance(shown[key], str)]
    series = Series(
        cat=AxDataSource(strRef=StrRef(_range(labels, addresses), strCache=StrData(len(rows), texts))),
        val=NumDataSource(NumRef(_range(figures, addresses), NumData(ptCount=len(rows), pt=points))),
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
    chart.title = declared.title
    chart.title.overlay = False
    heading = chart.title.tx.rich.p[0]
    heading.pPr = _text(NAVY, 1100, bold=True).p[0].pPr
    heading.r[0].rPr = heading.pPr.defRPr
    chart.legend = None
    chart.roundedCorners = False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(solidFill=RULE))
    # openpyxl hides both axes unless told otherwise. The labels on the bars replace the value axis.
    chart.x_axis.delete, chart.y_axis.delete = False, True
    chart.x_axis.scaling.orientation = "maxMin"
    chart.x_axis.txPr = _text(GREY)
    chart.x_axis.majorTickMark = "none"
    chart.x_axis.tickLblSkip = 1
    chart.y_axis.majorGridlines = None
    chart.y_axis.scaling.min = 0
    chart.anchor = TwoCellAnchor(
        _from=AnchorMarker(frame.left - 1, 0, frame.top - 1, 0), to=AnchorMarker(frame.right, 0, frame.bottom, 0)
    )
    return chart  # type: ignore[no-any-return]


def _range(cells: list[CellId], addresses: Addresses) -> str:
    return str(Area.between(addresses[cells[0]], addresses[cells[-1]]))


def _text(colour: str, size: int = 900, bold: bool = False) -> RichText:
    font = CharacterProperties(sz=size, b=bold, solidFill=colour)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font, r=[])])
