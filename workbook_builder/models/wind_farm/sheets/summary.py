"""The Summary sheet: the answer, the schedule, the bid, where the money goes, and the cash flow."""

from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Cell, Highlight, Row, Table
from ....layout.charts import BarChart, LineChart
from ....layout.formulas import number_or
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.summary_sheet import headline
from ....project.dates import DATE_FORMAT
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CAMPAIGN_SCATTER, SCATTER_NOTES
from ..inputs.fleet import FLOATING_JOBS, MAIN_FLOATING_JOBS, PHASES, ROLES
from ..inputs.weather_years import RANKS, STALE
from .energy import FINE_PERCENT
from .formulas import FLOATING, by_kind, date_after, if_finished, phase_row
from .gantt import gantt_chart, schedule_table
from .other_vessels import advice_banner
from .tow_out import pace_banner

_WIDTHS = (26, 17, 12, 12, 12, 18)
_SPANS = (1, 3)
_PARTS = {
    "Turbines": "turbine_supply_cost",
    "Foundations and rock": "foundation_supply_cost+scour_supply_cost",
    "Moorings": "mooring_supply_cost",
    "Array cables": "array_supply_cost",
    "Export cables": "export_supply_cost",
    "Substations": "substations_supply_cost",
    "Installation": "installation_cost",
    "Project costs": "project_cost",
    "Extra costs": "extra_cost",
    "Soft costs": "soft_cost",
    "Construction finance": "construction_finance_cost",
}
_PART_NAMES = {"Foundations and rock": by_kind("Foundations and rock", "Hulls", "foundation_part_name")}


def summary_sheet(project: WindFarmProject) -> Sheet:
    farm = (
        'turbines&IF(turbines=1," turbine on a "," turbines on ")&foundation&IF(turbines=1,"","s")&", "'
        '&ROUND(capacity_mw,0)&" MW, with "&IF(export="ac","AC","DC")&" export, in "&currency&" of "&year_of_costs'
    )
    price = 'IF(headline_price="n/a","Full",headline_price&" "&currency&"/MWh, and full")'
    verdict = f'IF(finishes="no",no_result,{price}&" power from "&full_power)'
    tables = (
        _answer(),
        schedule_table(),
        pace_banner(len(_WIDTHS)),
        _weather(),
        _duration(),
        _finance(),
        _parts(),
        _key_figures(),
        _vessels(),
    )
    blocks = [*headline(farm, verdict, len(_WIDTHS)), advice_banner(len(_WIDTHS)), *tables]
    charts: list[BarChart | LineChart] = [
        gantt_chart(beside=("answer", "gantt")),
        LineChart(
            "Yearly flows after building, in millions",
            table="finance_curves",
            x="drawn_year",
            series=["ebitda", "service", "tax", "to_equity"],
            beside=("weather_range", "duration"),
            format="#,##0,,",
            kind="curve",
            x_title="Year of operation",
        ),
        LineChart(
            "Cover of the debt's service (DSCR)",
            table="finance_curves",
            x="loan_year",
            series=["before_tax", "after_tax"],
            beside=("bid_figures",) * 2,
            format="0.00",
            kind="curve",
            x_title="Year of operation",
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
    stale = Highlight("changed", 'AND(year_count>0,years_current="no")', "weather_range", part="title", remark=STALE)
    return Sheet("Summary", *blocks, charts=charts, widths=_WIDTHS, highlights=[stale])


def _shown(name: str, label: str, unit: str = "", format: str = AMOUNT, source: str = "", total: bool = False) -> Value:
    return Value(
        f"summary_{name}", label, name, unit, format, source=source, shows=name, look="total" if total else "plain"
    )


def _answer() -> Table:
    values = [
        _shown("bid_price", "Bid price", "¤/MWh", PRECISE, total=True),
        _shown("lcoe", "Levelised cost of energy", "¤/MWh", PRECISE, "By the fixed charge rate", total=True),
        _shown("capex", "Capex", "¤", source="With soft costs and construction finance", total=True),
        _shown("investment", "Investment", "¤", source="Capex without finance and decommissioning"),
        _shown("grid_scope", "Scope of the grid", format=NUMBER, source="What the project pays for"),
        Value("first_power", "First power", "{dates.date[First power]}", format=NUMBER),
        Value("full_power", "Full power", "{dates.date[Full power]}", format=NUMBER),
        _shown("completion_date", "Completion", format=DATE_FORMAT),
        _shown("completion_p90", "Completion, P90", format=DATE_FORMAT, total=True),
    ]
    table = value_list("answer", "The answer", values, spans=_SPANS)
    return _with_live_notes(
        table, bid_price="bid_note", completion_date="weather_note", completion_p90="weather_verdict"
    )


def _with_live_notes(table: Table, **notes: str) -> Table:
    """Return the list of values, in which the row of each name has the text of another named cell as its source."""
    cells = {f"summary_{name}": Cell(formula=note, shows=note, look="muted") for name, note in notes.items()}
    return _with_sources(table, cells)


def _with_sources(table: Table, cells: dict[str, Cell]) -> Table:
    rows = [
        replace(row, cells={**row.cells, "source": cells[row.name]}) if row.name in cells else row for row in table.rows
    ]
    return replace(table, rows=rows)


def _weather() -> Table:
    columns = [
        Column("rank", "Weather"),
        Column("completion", "Completion", "{percentiles.completion}", format=DATE_FORMAT),
        Column("duration_days", "Work at sea", "{percentiles.duration_days}", "days", AMOUNT, span=2),
        Column("installation_cost", "Installation", "{percentiles.installation_cost}", "¤", AMOUNT, span=2),
    ]
    rows = [Row(rank) for rank in RANKS]
    note = "Commissioning ignores the weather. Where it sets the pace, the date moves less than the work at sea."
    title = "How sure the schedule is: the weather alone"
    return Table("weather_range", title, columns, rows, note=note, records="percentiles")


def _finance() -> Table:
    values = [
        _shown("target_return", "Target return on equity", "", "0.00%"),
        _shown("real_bid_price", "Bid price, without inflation", "¤/MWh", PRECISE, "In money of the year of costs"),
        _shown("price_used", "Contract price", "¤/MWh", PRECISE, "From Input, or else the bid price"),
        _shown("financed_investment", "Investment that is financed", "¤", source="In money of the day"),
        _shown("finance_cost", "Interest and fee until then", "¤"),
        _shown("debt", "Debt", "¤"),
        _shown("equity", "Equity", "¤"),
        _shown("min_dscr", "Lowest cover (DSCR)", "", PRECISE),
        _shown("min_dscr_after_tax", "Lowest cover after tax", "", PRECISE),
        _shown("equity_npv", "Value to the equity", "¤", source="Of a price on Input, at the target return"),
        _shown("equity_irr", "Return on equity", "", FINE_PERCENT, total=True),
    ]
    values[0] = replace(values[0], formula=number_or("target_return", '"n/a"'))
    note = "Money and rates are nominal, after debt and tax."
    table = value_list("bid_figures", "Finance", values, note, spans=_SPANS)
    return _with_live_notes(table, min_dscr="cover_note", equity_irr="return_note")


def _vessels() -> Table:
    def row(phase: str, label: str) -> Row:
        name, count = (f"{{{column}[{ROLES[phase].label}]}}" for column in ("chosen.name", "needs.vessels"))
        if phase in MAIN_FLOATING_JOBS:
            vessel = FLOATING_JOBS[MAIN_FLOATING_JOBS[phase]].vessel
            name, count = f'IF({FLOATING},"{vessel}",{name})', f"{count}+{{floating_fleet.vessels[{vessel}]}}"
        cells = {
            "vessel": Cell(formula=f'IF({{count}}=0,"none",{name})', format=NUMBER),
            "count": Cell(formula=count, format=NUMBER),
            "waiting": Cell(formula=f"{{phase_times.waiting[{label}]}}", format="#,##0"),
        }
        return phase_row(phase, cells)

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

    late = date_after("completion_days+duration_days*campaign_scatter")
    values = [
        _shown("duration_days", "Work at sea", "days", total=True),
        Value(
            "campaign_scatter",
            "Real campaigns differ by",
            CAMPAIGN_SCATTER,
            "on average",
            "0%",
        ),
        Value("short_duration_days", "That much shorter", band("-"), "days"),
        Value("long_duration_days", "That much longer", band("+"), "days", source="A typical miss, not a limit"),
        Value("late_completion", "Completion would then be", if_finished(late), format=DATE_FORMAT),
    ]
    table = value_list("duration", "How sure the schedule is: the model itself", values, spans=_SPANS)
    basis = replace(by_kind(*SCATTER_NOTES, "scatter_note"), look="muted", longest=SCATTER_NOTES[1])
    return _with_sources(_with_live_notes(table, duration_days="weather_note"), {"campaign_scatter": basis})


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
            PRECISE,
            span=2,
        ),
    ]
    rows = [
        Row(part, {"part": _PART_NAMES.get(part, part), "cost": Cell(formula=cost, format=AMOUNT)})
        for part, cost in _PARTS.items()
    ]
    rows.append(Row("Capex", {"cost": Cell(formula="capex", format=AMOUNT)}, look="total"))
    operation = {
        "cost": Cell(formula="annual_opex", format=AMOUNT),
        "share": Cell(),
        "per_mwh": Cell(formula='IFERROR({cost}/(1000*annual_energy_gwh),"n/a")', format=PRECISE),
    }
    whole = dict.fromkeys(("cost", "per_kw", "share"), Cell())
    whole["per_mwh"] = Cell(formula="lcoe", format=PRECISE, shows="lcoe")
    rows += [Row("Operation, for a year", operation), Row("Cost of energy", whole, look="total")]
    return Table("capex_parts", "Capex and the cost of energy, by part", columns, rows)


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
    note = "Here money and rates are real, with no inflation. The cash flow is before tax and has no debt."
    return value_list("key_figures", "Energy and returns", values, note, spans=_SPANS)
