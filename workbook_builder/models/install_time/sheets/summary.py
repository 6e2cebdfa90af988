"""The Summary sheet: the fastest option, and heat maps of them all."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, WHOLE, Cell, Row, Table
from ....layout.charts import BarChart, LineChart
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import slot_rows
from ....modelling.common.summary_sheet import headline
from ..inputs import METHODS, InstallTimeProject
from .calculation import METHOD_COLUMNS, RATING_COLUMNS, of_best

_WIDTHS = (7, 13, 11, *[15] * len(METHODS))
_TASKS = {"travel": "Travel and pre-loading", "jacking": "Jacking", "lifting": "Lifting", "assembly": "Assembly"}


def summary_sheet(project: InstallTimeProject) -> Sheet:
    farm = (
        'COUNT(sizes_rating_mw)&" turbine ratings by "&COUNT(assemblies_method)&" pre-assembly methods; "'
        '&install_vessels&IF(install_vessels=1," vessel"," vessels")&"; no weather delays"'
    )
    verdict = (
        'IF(best_option="n/a","No option is possible: no turbine fits on the deck",'
        '"Fastest: "&best_turbines&" × "&best_turbine&", by pre-assembly method "&best_assembly_method)'
    )
    note = "Green is the fastest. A turbine that does not fit on the deck reads n/a. Database describes the methods."
    blocks = [
        *headline(farm, verdict, len(_WIDTHS)),
        _key_figures(),
        _tasks(),
        _heat_map(
            project, "days", "Time to install the farm", figure="days", unit="days", number_format=DECIMAL, note=note
        ),
        _heat_map(project, "costs", "Cost of the vessels", figure="cost", unit="¤", number_format=AMOUNT),
    ]
    charts: list[BarChart | LineChart] = [
        BarChart(
            "The fastest option, in days",
            table="tasks",
            categories="task",
            series=["days"],
            beside=("verdict", "tasks"),
            format=DECIMAL,
        ),
        LineChart(
            "Days to install the farm",
            table="curves",
            x=RATING_COLUMNS,
            series=METHOD_COLUMNS,
            beside=("days", "costs"),
            format="#,##0",
            kind="lines",
            x_title="Rating, MW",
            x_range=(0, None),
        ),
    ]
    return Sheet("Summary", *blocks, charts=charts, widths=_WIDTHS)


def _key_figures() -> Table:
    def shown(result: str, label: str, unit: str, number_format: str, source: str = "") -> Value:
        return Value(f"summary_{result}", label, result, unit, number_format, source=source, shows=result)

    values = [
        shown("best_days", "Time", "days", DECIMAL, "Working around the clock"),
        shown("best_cost", "Cost of the vessels", "¤", AMOUNT, "At the day rate on Input"),
        shown("best_rating_mw", "Turbine rating", "MW", NUMBER),
        shown("best_trips", "Trips", "", WHOLE),
    ]
    return value_list("key_figures", "The fastest option", values, spans=(3, 3))


def _tasks() -> Table:
    share = 'IF(best_option="n/a","n/a",IF(best_days=0,0,{days}/best_days))'
    columns = [
        Column("task", "Task", span=3),
        Column("days", "Time", unit="days", format=DECIMAL),
        Column("share", "Share", share, format=PERCENT),
    ]
    rows = [
        Row(
            label,
            {"days": Cell(formula=f'IF(best_option="n/a","n/a",{of_best(task)}/install_vessels/24)', format=DECIMAL)},
            record=task,
        )
        for task, label in _TASKS.items()
    ]
    return Table("tasks", "Where its time goes", columns, rows)


def _heat_map(
    project: InstallTimeProject, name: str, title: str, figure: str, unit: str, number_format: str, note: str = ""
) -> Table:
    def rated(key: str, label: str, formula: str, unit: str, number_format: str) -> Column:
        return Column(key, label, f'IF({{sizes.rating_mw}}="n/a","",{formula})', unit, number_format, spare="")

    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        rated("rating_mw", "Rating", "{sizes.rating_mw}", "MW", NUMBER),
        rated("turbines", "Turbines", "{sizes.turbines}", "", WHOLE),
        *(
            rated(key, f"Method {method}", f"INDEX({{options.{figure} in group}},{method})", unit, number_format)
            for method, key in zip(METHODS, METHOD_COLUMNS, strict=True)
        ),
    ]
    return Table(
        name, title, columns, slot_rows(project, "ratings"), note=note, heat=(METHOD_COLUMNS[0], METHOD_COLUMNS[-1])
    )
