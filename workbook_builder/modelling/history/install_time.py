"""What earlier formats of the installation-time workbook had otherwise."""

from ...layout.blocks import DECIMAL
from ...layout.changes import Added, Change, Changed
from ...layout.charts import BarChart

_CHARTS_OF_FORMAT_1 = [
    BarChart("The fastest option, in days", "tasks", "task", ["days"], ("verdict", "tasks"), DECIMAL),
    BarChart(
        "Days to install the farm",
        "days",
        "rating_mw",
        [f"method_{method}" for method in range(1, 6)],
        ("days", "costs"),
        "#,##0",
        kind="columns",
        x_title="Rating, MW",
    ),
]

AFTER_FORMAT_1: list[Change] = [
    Changed(sheet="Summary", was={"charts": _CHARTS_OF_FORMAT_1}),
    Added(table="curves"),
    Added(table="reach"),
]
