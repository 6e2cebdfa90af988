"""A tornado's workbook."""

from ...layout.blocks import SEPARATED, Column, SheetLayout
from ...layout.charts import BarChart
from ...project.dates import DATE_FORMAT, day_of
from ...spreadsheet.cells import Scalar, is_number
from ...verify.compare import show
from ..sheets import CHART_ROWS, change_of, chart_scale, data_table, result_column, unit_in
from ..tornado import Tornado
from .common import notes, records, verdict

_CHARTED = 15


def tornado_sheets(tornado: Tornado) -> list[SheetLayout]:
    result, project = change_of(tornado.result), tornado.study.project

    def change(value: Scalar) -> Scalar:
        return value - tornado.base if is_number(value) else None

    columns = [
        Column("label", "Input"),
        *(Column(key, key.capitalize(), format=SEPARATED) for key in ("value", "low", "high")),
        result_column(result, project.currency, "down", "Change at low"),
        result_column(result, project.currency, "up", "Change at high"),
        result_column(result, project.currency, "swing", "Swing"),
        Column("status", "Live checks", look="status"),
    ]
    lines = [[*line[1:5], change(line[5]), change(line[6]), *line[7:]] for line in records(tornado.frame)]
    base = f"{tornado.base:,.0f}" if abs(tornado.base) >= 1000 else show(round(tornado.base, 3))
    base = f"{base} {unit_in(result.unit, project.currency)}".strip()
    if tornado.result.format == DATE_FORMAT:
        base = str(day_of(tornado.base))
    note = f"One input changes at a time. With none changed it is {base}"
    table = data_table("tornado", result.label, columns, lines or [["No input moves it", *[None] * 7]], f"{note}.")
    largest = float(tornado.frame["swing"].max()) if lines else 0
    number_format, unit = chart_scale(result, largest, largest, project.currency)
    title = f"{result.label}: change{unit}"
    chart = BarChart(
        title,
        table="tornado",
        categories="label",
        series=["down", "up"],
        beside=("verdict", "tornado"),
        format=number_format,
        rows=_CHARTED,
        height=CHART_ROWS + 6,
        kind="tornado",
    )
    blocks = [verdict(tornado.study, len(columns)), table, notes(tornado.study, len(columns))]
    return [SheetLayout("Tornado", blocks, project.name, [chart], one_page=len(lines) < 60)]
