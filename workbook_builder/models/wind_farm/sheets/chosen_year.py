"""The tables on Calculation that scale the mean weather to that of one year."""

from ....layout.blocks import PERCENT, PRECISE, WHOLE, Cell, Row, Table
from ....modelling import Column
from ..inputs import WindFarmProject
from ..inputs.fleet import TASKS
from ..inputs.weather import MONTHS, WINDOWS_HOURS
from ..inputs.weather_years import YEAR_WINDOW_HOURS
from .weather import blended, monthly_share

_BEFORE = "Rows before it"


def chosen_year_tables(project: WindFarmProject) -> list[Table]:
    return [_slots(), _rows(), _usual(project), _factors()]


def _slots() -> Table:
    formulas = {
        "Slot of the year": "IF(year_slot=0,1,IF(start_month<={above},year_slot,MOD(year_slot,year_count)+1))",
        _BEFORE: "({above}-1)*weather_step_count^2",
    }
    columns = [Column("label", "", span=2), *(Column(month, month.title(), format="0") for month in MONTHS)]
    rows = [Row("Month", {month: number for number, month in enumerate(MONTHS, 1)})]
    rows += [
        Row(label, {month: Cell(formula=formula.format(above=f"{{{month} above}}"), format="0") for month in MONTHS})
        for label, formula in formulas.items()
    ]
    note = (
        "Months before the start month take the next year, and the first year follows the last. A longer campaign "
        "meets the same twelve months again."
    )
    return Table("month_slots", "The chosen year of weather", columns, rows, note=note)


def _rows() -> Table:
    window = WINDOWS_HOURS.index(YEAR_WINDOW_HOURS) + 1
    columns = [Column("task", "Task", span=2)]
    for end, word in (("lower", "below"), ("upper", "above")):
        in_year = f"ROUNDUP({{task_limits.{end}_row}}/weather_step_count,0)"
        in_mean = f"({{{end}}}-1)*weather_step_count+{window}"
        columns.append(Column(end, f"Row {word}, in a year", in_year, format=WHOLE))
        columns.append(Column(f"mean_{end}", f"Row {word}, in the mean", in_mean, format=WHOLE))
    title = f"Rows of each task's limits, for windows of {YEAR_WINDOW_HOURS} h"
    return Table("year_rows", title, columns, [Row(task) for task in TASKS])


def _by_task(name: str, title: str, formulas: dict[str, str], format: str) -> Table:
    months = [Column(month, month.title(), formula, "", format) for month, formula in formulas.items()]
    return Table(name, title, [Column("task", "Task", span=2), *months], [Row(task) for task in TASKS])


def _usual(project: WindFarmProject) -> Table:
    rows = "{year_rows.mean_lower}", "{year_rows.mean_upper}"
    shares = {month: f"MAX(least_share,{monthly_share(project, month, *rows)})" for month in MONTHS}
    return _by_task("usual_shares", "Mean share for such windows", shares, PERCENT)


def _factors() -> Table:
    def factor(month: str) -> str:
        rows = (f"{{month_slots.{month}[{_BEFORE}]}}+{{year_rows.{end}}}" for end in ("lower", "upper"))
        return f"IF(year_slot=0,1,({blended(f'year_shares_{month}', *rows)})/{{usual_shares.{month}}})"

    factors = {month: factor(month) for month in MONTHS}
    return _by_task("year_factors", "The chosen year's share over the mean one", factors, PRECISE)
