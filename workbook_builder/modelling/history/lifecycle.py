"""What earlier formats of the lifecycle workbook had otherwise."""

from ...layout.changes import Added, Change, Changed
from ...layout.charts import BarChart, LineChart

_STRATEGIES = ["corrective", "condition"]
_CHARTS_OF_FORMAT_1 = [
    BarChart(
        "Cost of energy by part, per MWh", "breakdown", "item", _STRATEGIES, ("verdict", "outcomes"), "#,##0.0;;", 7
    ),
    LineChart(
        "Discounted cash flow so far, in millions",
        "payback",
        "year",
        _STRATEGIES,
        ("breakdown", "comparison"),
        "#,##0,,",
        kind="curve",
        x_range=(0, 40),
    ),
]
_SPENT = (
    "SUMPRODUCT(timeline_factor,timeline_investment)+SUMPRODUCT(timeline_factor,timeline_decommissioning)"
    "+SUMPRODUCT(timeline_factor,corrective_flow_maintenance)"
)
_LOST = "{present.corrective[Lost revenue, if counted]}"
_CASH_ADDS_UP = f"ABS({_SPENT}+{_LOST}-{{present.corrective[Total]}})<=check_tolerance*({_SPENT}+ABS({_LOST}))"
_AS_BUILT = "IF(COUNT({now},{built})=2,ABS({now}-{built})<=check_tolerance*ABS({built}),{now}={built})"

AFTER_FORMAT_1: list[Change] = [
    Added(table="inputs", row="Rating that the prices and times are for"),
    Changed(
        table="checks",
        row="The power curve does not dip before its peak",
        column="cure",
        was={
            "value": "Give the power at every whole wind speed. A row that was left out keeps the default "
            "turbine's figure."
        },
    ),
    Changed(sheet="Summary", was={"charts": _CHARTS_OF_FORMAT_1}),
    Added(table="payback", column="until_year"),
    Changed(table="payback", was={"note": ""}),
    Changed(
        table="python",
        row="Net present value",
        column="status",
        was={"formula": f'IFERROR(IF(inputs_changed>0,"NOTE: inputs changed",IF({_AS_BUILT},"OK","FAIL")),"FAIL")'},
    ),
    Added(table="outgoings"),
    Changed(
        table="checks",
        row="The parts of the cost of energy add up to the cash flow's costs",
        column="status",
        was={"formula": f'IFERROR(IF({_CASH_ADDS_UP},"OK","FAIL"),"FAIL")'},
    ),
]
