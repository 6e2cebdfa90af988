"""The Summary sheet: the answer first, then the plan behind it and the alternatives."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, WHOLE, BarChart, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import of_line
from ....modelling.common.summary_sheet import headline
from ..inputs import EcnProject
from ..inputs.own_costs import COSTS, LINES
from .plans import PLANS, SCHEDULE_LINES, of_rank

_WIDTHS = (7, 27, 18, 20, 10, 8, 14, 12, 16)
_MILLIONS = "#,##0.0,,;;"


def summary_sheet(project: EcnProject) -> Sheet:
    across = len(_WIDTHS)
    farm = (
        'turbines&IF(turbines=1," turbine"," turbines")&" on "&foundation&" foundations; "&waves_used'
        '&"; lift limits "&IF(lift_limits="yes","on","off")&"; "&currency&" of "&year_of_costs'
    )
    verdict = (
        'IF(best_plan="n/a","No plan is possible. "&{ranking.extra[1]}&". See the ranking below",'
        '"Cheapest plan: configuration "&best_configuration&", with "&best_method&" transport and installation")'
    )
    blocks = [
        *headline(farm, verdict, across),
        _key_figures(),
        _costs(),
        _winning_plan(),
        _ranking(),
    ]
    charts = [
        BarChart(
            "Cost breakdown, in millions",
            table="charted_costs",
            categories="bar",
            series=["cost"],
            beside=("verdict", "costs"),
            format=_MILLIONS,
        ),
        BarChart(
            "Cheapest plans to transport and install, in millions",
            table="charted",
            categories="plan",
            series=["cost"],
            beside=("winning", "ranking"),
            format=_MILLIONS,
        ),
    ]
    return Sheet("Summary", *blocks, charts=charts, widths=_WIDTHS)


def _key_figures() -> Table:
    values = [
        Value(
            "total_cost",
            "Total cost",
            'IF(best_plan="n/a","n/a",cost_before_margin+margin)',
            "¤",
            source="The costs below",
            look="total",
        ),
        Value("cost_per_turbine", "Cost per turbine", 'IF(total_cost="n/a","n/a",total_cost/turbines)', "¤"),
        Value(
            "summary_vessel_days",
            "Vessel time hired",
            "vessel_days",
            "vessel-days",
            source="For transport and installation, weather delays included",
            shows="vessel_days",
        ),
        Value(
            "summary_duration",
            "Duration",
            "duration_days",
            "days",
            source="With one assembly after the other",
            shows="duration_days",
        ),
    ]
    return value_list("key_figures", "Key figures", values, spans=(2, 5))


def _costs() -> Table:
    share = 'IF(OR(total_cost="n/a",total_cost=0),"n/a",{cost}/total_cost)'
    columns = [
        Column("item", "Item", span=2),
        Column("cost", "Cost", unit="¤", format=AMOUNT),
        Column("per_turbine", "Per turbine", 'IF({cost}="n/a","n/a",{cost}/turbines)', "¤", AMOUNT),
        Column("share", "Share", share, format=PERCENT, span=2),
        Column("origin", "What counts", format=NUMBER, span=3),
    ]
    origins = {
        line.result: {"origin": Cell(formula=of_line(word, "origin"), format=NUMBER)} for word, line in LINES.items()
    }
    rows = [
        Row(
            label,
            {"cost": Cell(formula=name, format=AMOUNT), **origins.get(name, {})},
            record=name,
            look="total" if name == "total_cost" else None,
        )
        for name, label in {**COSTS, "total_cost": "Total"}.items()
    ]
    return Table("costs", "Costs", columns, rows)


def _winning_plan() -> Table:
    def shown(
        key: str, label: str, number_format: str = "General", unit: str = "", width: float | None = None
    ) -> Column:
        return Column(key, label, f"{{schedule.{key}}}", unit, number_format, width=width)

    columns = [
        shown("step", "Step", WHOLE),
        shown("assembly", "Assembly"),
        shown("job", "Job"),
        shown("vessel", "Vessel", width=20),
        shown("vessels", "Vessels", WHOLE),
        shown("trips", "Trips", WHOLE),
        shown("vessel_days", "Time hired", DECIMAL, "vessel-days"),
        shown("days", "Duration", DECIMAL, "days"),
        shown("cost", "Cost", AMOUNT, "¤"),
    ]
    rows = [Row(line, label=f"line {line}") for line in SCHEDULE_LINES]
    return Table("winning", "The cheapest plan, vessel by vessel", columns, rows, records="schedule")


def _ranking() -> Table:
    cheapest = "{ranking.cost[1]}"
    extra = f'IF({{cost}}="n/a",{of_rank("obstacle")},IF({cheapest}=0,0,{{cost}}/{cheapest}-1))'
    columns = [
        Column("rank", "Rank", format=WHOLE),
        Column("description", "Lifts", of_rank("description"), width=35),
        Column("plan", "Configuration, method", of_rank("label")),
        Column("cost", "Cost", of_rank("cost"), "¤", AMOUNT),
        Column(
            "extra",
            "Above the cheapest, or why it is not possible",
            extra,
            format='+0.0%;0.0%;"–"',
            look="muted",
            span=5,
        ),
    ]
    note = (
        "A configuration says which parts are joined on land and lifted as one. By the separate method one vessel "
        "transports and another installs; by the combined method one vessel does both."
    )
    rows = [Row(rank, label=f"rank {rank}") for rank in PLANS]
    return Table("ranking", "All plans, by transport and installation cost", columns, rows, note=note)
