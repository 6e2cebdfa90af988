"""The Summary sheet: the answer, the schedule, where the money goes, and the cash flow."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Cell, Row, Table
from ....layout.charts import BarChart, LineChart
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.summary_sheet import headline
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CAMPAIGN_SCATTER
from ..inputs.fleet import PHASES, ROLES
from .energy import FINE_PERCENT
from .formulas import if_finished
from .other_vessels import advice_banner

_WIDTHS = (26, 17, 12, 12, 12, 18)
_SPANS = (1, 3)
_PARTS = {
    "Turbines": "turbine_supply_cost",
    "Foundations and rock": "foundation_supply_cost+scour_supply_cost",
    "Array cables": "array_supply_cost",
    "Export cables": "export_supply_cost",
    "Substations": "substations_supply_cost",
    "Installation": "installation_cost",
    "Project costs": "project_cost",
    "Extra costs": "extra_cost",
    "Soft costs": "soft_cost",
    "Construction finance": "construction_finance_cost",
}


def summary_sheet(project: WindFarmProject) -> Sheet:
    farm = (
        'turbines&IF(turbines=1," turbine on a "," turbines on ")&foundation&IF(turbines=1,"","s")&", "'
        '&ROUND(capacity_mw,0)&" MW, with "&IF(export="ac","AC","DC")&" export, in "&currency&" of "&year_of_costs'
    )
    cost = '"Energy at "&ROUND(lcoe,0)&" "&currency&"/MWh, and full power from "'
    verdict = (
        'IF(finishes="no","The farm is never finished. Checks says why",'
        f'IF(COUNTIF(lcoe,"<1000000")=1,{cost},"Full power from ")&full_power)'
    )
    tables = (_answer(), _schedule(), _duration(), _parts(), _key_figures(), _vessels())
    blocks = [*headline(farm, verdict, len(_WIDTHS)), advice_banner(len(_WIDTHS)), *tables]
    charts: list[BarChart | LineChart] = [
        BarChart(
            "Installation",
            table="gantt",
            categories="phase",
            series=["start_day", "days"],
            beside=("answer", "duration"),
            format="#,##0",
            kind="gantt",
            x_title="Days from the start",
        ),
        BarChart(
            "Capex by part, in millions",
            table="capex_parts",
            categories="part",
            series=["cost"],
            beside=("capex_parts",) * 2,
            format="#,##0,,",
            rows=len(_PARTS),
        ),
        LineChart(
            "Cash flow so far, in millions, not discounted",
            table="cash_years",
            x="drawn_year",
            series=["cumulative"],
            beside=("key_figures",) * 2,
            format="#,##0,,",
            kind="curve",
            x_title="Year",
        ),
    ]
    return Sheet("Summary", *blocks, charts=charts, widths=_WIDTHS, one_page=True)


def _shown(name: str, label: str, unit: str = "", format: str = AMOUNT, source: str = "", total: bool = False) -> Value:
    return Value(
        f"summary_{name}", label, name, unit, format, source=source, shows=name, look="total" if total else "plain"
    )


def _answer() -> Table:
    values = [
        _shown("lcoe", "Levelised cost of energy", "¤/MWh", PRECISE, "By the fixed charge rate", total=True),
        _shown("capex", "Capex", "¤", source="With soft costs and construction finance", total=True),
        _shown("investment", "Investment", "¤", source="Capex without finance and decommissioning"),
        _shown("grid_scope", "Scope of the grid", format=NUMBER, source="What the project pays for"),
        Value("first_power", "First power", "{dates.date[First power]}", format=NUMBER),
        Value("full_power", "Full power", "{dates.date[Full power]}", format=NUMBER),
    ]
    return value_list("answer", "The answer", values, spans=_SPANS)


def _schedule() -> Table:
    def row(phase: str, label: str) -> Row:
        cells = {
            "cost": Cell(formula=f"{phase}_install_cost", format=AMOUNT),
            "first": Cell(formula=f"{{dates.date[{label} start]}}", format=NUMBER),
            "last": Cell(formula=f"{{dates.date[{label} end]}}", format=NUMBER),
            "start_day": Cell(formula=f"{{phase_times.start_day[{label}]}}", format="#,##0"),
            "days": Cell(formula=f"{phase}_days", format=AMOUNT),
        }
        return Row(label, cells, record=phase)

    columns = [
        Column("phase", "Phase"),
        Column("cost", "Installation", unit="¤", format=AMOUNT),
        Column("first", "From", format=NUMBER),
        Column("last", "To", format=NUMBER),
        Column("start_day", "Starts after", unit="days", format=AMOUNT),
        Column("days", "Takes", unit="days", format=AMOUNT),
    ]
    return Table("gantt", "Schedule", columns, [row(*phase) for phase in PHASES.items()])


def _vessels() -> Table:
    def row(phase: str, label: str) -> Row:
        job = ROLES[phase].label
        cells = {
            "vessel": Cell(formula=f'IF({{count}}=0,"none",{{chosen.name[{job}]}})', format=NUMBER),
            "count": Cell(formula=f"{{needs.vessels[{job}]}}", format=NUMBER),
            "waiting": Cell(formula=f"{{phase_times.waiting[{label}]}}", format="#,##0"),
        }
        return Row(label, cells, record=phase)

    columns = [
        Column("phase", "Phase"),
        Column("vessel", "Main vessel", format=NUMBER, span=3),
        Column("count", "Number", format=NUMBER),
        Column("waiting", "Held up for", unit="days", format=AMOUNT),
    ]
    note = "A vessel is held up by a closure, or by the phase before it. A longer lag on Input then saves hire."
    return Table("main_vessels", "Vessels", columns, [row(*phase) for phase in PHASES.items()], note=note)


def _duration() -> Table:
    def band(sign: str) -> str:
        return if_finished(f"duration_days*(1{sign}campaign_scatter)")

    values = [
        _shown("duration_days", "Work at sea", "days", source="In mean weather", total=True),
        Value(
            "campaign_scatter",
            "Real campaigns differ by",
            CAMPAIGN_SCATTER,
            "on average",
            "0%",
            source="Of eight built ones, one took over twice as long",
        ),
        Value("short_duration_days", "That much shorter", band("-"), "days"),
        Value("long_duration_days", "That much longer", band("+"), "days", source="A typical miss, not a limit"),
    ]
    return value_list("duration", "How sure the schedule is", values, spans=_SPANS)


def _parts() -> Table:
    columns = [
        Column("part", "Part"),
        Column("cost", "Cost", unit="¤", format=AMOUNT),
        Column("per_kw", "For each kW", 'IFERROR({cost}/(1000*capacity_mw),"n/a")', "¤/kW", AMOUNT),
        Column("share", "Share", 'IFERROR({cost}/capex,"n/a")', format=PERCENT),
        Column(
            "per_mwh",
            "In the cost of energy",
            'IFERROR({cost}*fixed_charge_rate/(1000*annual_energy_gwh),"n/a")',
            "¤/MWh",
            DECIMAL,
            span=2,
        ),
    ]
    rows = [Row(part, {"cost": Cell(formula=cost, format=AMOUNT)}) for part, cost in _PARTS.items()]
    rows.append(Row("Capex", {"cost": Cell(formula="capex", format=AMOUNT)}, look="total"))
    return Table("capex_parts", "Capex by part", columns, rows)


def _key_figures() -> Table:
    reason = 'IF(irr_exists="yes",internal_rate_of_return,"n/a: "&irr_shortfall)'
    values = [
        _shown("annual_energy_gwh", "Energy", "GWh/year", AMOUNT, "At the grid"),
        _shown("capacity_factor", "Net capacity factor", "", PERCENT),
        _shown("wake_loss", "Wake loss", "", PERCENT),
        _shown("availability", "Availability", "of time", PERCENT),
        _shown("annual_opex", "Operating cost", "¤/year"),
        _shown("opex_per_kw", "Operating cost for each kW", "¤/kW/year", DECIMAL),
        _shown("energy_price", "Price of energy", "¤/MWh", PRECISE, "From Input"),
        _shown("discount_rate", "Discount rate", "", "0.00%", "From Input"),
        _shown("discounted_lcoe", "Discounted cost of energy", "¤/MWh", PRECISE, "The price that just earns that rate"),
        _shown("net_present_value", "Net present value", "¤", source="At the start of work at sea", total=True),
        Value("summary_return", "Internal rate of return", reason, format=FINE_PERCENT, look="total"),
    ]
    note = "All money and rates are real, with no inflation. The cash flow is before tax and has no debt."
    return value_list("key_figures", "Energy and returns", values, note, spans=_SPANS)
