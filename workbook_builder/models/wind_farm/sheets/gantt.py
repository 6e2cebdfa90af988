"""The schedule with its dates, and the Gantt chart that draws it."""

from ....layout.blocks import AMOUNT, NUMBER, Cell, Row, Table
from ....layout.charts import LineChart
from ....modelling import Column
from ....project.dates import DATE_FORMAT
from ..inputs.fleet import BARS, PHASES
from .formulas import date_after, if_finished, phase_row

_NAME = "Name"
_SPANS = {
    **{phase: (f"{{phase_times.start_day[{label}]}}", f"{phase}_days") for phase, label in PHASES.items()},
    "grid": ("grid_built_day", "grid_live_day-grid_built_day"),
    "teams": ("commissioning_start_day", "last_turbine_day-commissioning_start_day"),
}
"""For each bar, the days before it starts and those that it takes."""


def schedule_table() -> Table:
    def row(bar: str) -> Row:
        start, days = _SPANS[bar]
        cells = {
            "start_day": Cell(formula=if_finished(start), format="#,##0"),
            "days": Cell(formula=if_finished(days), format=AMOUNT),
        }
        if bar in PHASES:
            cells["cost"] = Cell(formula=f"{bar}_install_cost", format=AMOUNT)
        return phase_row(bar, cells)

    columns = [
        Column("phase", "Phase"),
        Column("cost", "Installation", unit="¤", format=AMOUNT),
        Column("first", "From", date_after("{start_day}"), format=DATE_FORMAT),
        Column("last", "To", if_finished(date_after("{start_day}+{days}")), format=DATE_FORMAT),
        Column("start_day", "Starts after", unit="days", format=AMOUNT),
        Column("days", "Takes", unit="days", format=AMOUNT),
    ]
    return Table("gantt", "Schedule", columns, [row(bar) for bar in BARS])


def _drawn(day: str) -> Cell:
    return Cell(formula=f'IF(finishes="yes",{day},start_date)', format=DATE_FORMAT)


def gantt_bars() -> Table:
    """Return the two ends of each bar. A bar chart would need its first date fixed, so they are drawn as lines."""
    columns = [Column("end", "End")]
    for bar, label in BARS.items():
        columns += [Column(bar, "Date", format=DATE_FORMAT), Column(f"{bar}_level", label, format=NUMBER, look="muted")]
    levels = {f"{bar}_level": len(BARS) - place for place, bar in enumerate(BARS)}
    ends = {
        "From": {bar: f"start_date+{start}" for bar, (start, _) in _SPANS.items()},
        "To": {bar: f"{{{bar} above}}+{days}" for bar, (_, days) in _SPANS.items()},
    }
    rows = [Row(end, {**levels, **{bar: _drawn(day) for bar, day in days.items()}}) for end, days in ends.items()]
    names = {f"{bar}_level": phase_row(bar, {}).cells.get("phase", label) for bar, label in BARS.items()}
    rows.append(Row(_NAME, names))
    return Table("gantt_bars", "Bars of the schedule, for Summary", columns, rows)


def gantt_chart(beside: tuple[str, str]) -> LineChart:
    return LineChart(
        "Installation and commissioning",
        table="gantt_bars",
        x=tuple(BARS),
        series=[f"{bar}_level" for bar in BARS],
        beside=beside,
        rows=2,
        names_in=_NAME,
        kind="gantt",
        x_format="yyyy-mm",
        y_range=(0.4, len(BARS) + 0.6),
    )
