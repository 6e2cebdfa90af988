"""The Cash flow sheet: what each month of the calendar costs, and the farm's life year by year."""

from collections.abc import Iterable
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Cell, Highlight, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import of_line
from ..inputs.economy_costs import CASH_YEARS
from ..inputs.fleet import CALENDAR_MONTHS, PHASE_LABELS, PHASES
from ..inputs.own_costs import FOUNDATION_SUPPLY, INSTALL_WORDS, PROJECT_COSTS, SUPPLY_LINES
from ..inputs.weather import MONTHS
from .formulas import FIXED, FLOATING, if_finished, phase_row
from .gantt import gantt_bars
from .other_costs import FACTOR
from .returns import return_tables


def cash_sheet() -> Sheet:
    blocks = [_terms(), _dues(), _months(), _milestones(), _dates(), _years(), *return_tables(), gantt_bars()]
    subtitle = "The cash flow that follows the calendar, in real terms and before tax, and what it is worth."
    after_the_end = Highlight(
        "faint", "{year}>{drawn_year}", "cash_years", ("number", "year", "december", "cumulative")
    )
    return Sheet("Cash flow", *blocks, subtitle=subtitle, widths=(14, 26, *[16] * 14), highlights=[after_the_end])


def _terms() -> Table:
    markup = partial(Value, format=FACTOR, source="Unless a quote has a contingency of its own")
    note = (
        "Each soft cost is paid with its base. Construction finance is left out, because discounting already charges "
        "for money that is spent early."
    )
    substations = "offshore_substation_supply_cost+onshore_substation_supply_cost"
    values = [
        Value(
            "cover_markup",
            "Factor for insurance and commissioning",
            "1+insurance_share+commissioning_share",
            "",
            FACTOR,
        ),
        markup("supply_markup", "Factor on supply and project costs", "cover_markup+procurement_contingency"),
        markup("works_markup", "Factor on installation", "cover_markup+installation_contingency"),
        Value("project_due", "Project costs, with soft costs", _due([PROJECT_COSTS]), "¤"),
        Value("substations_supply_cost", "Substations, offshore and onshore", substations, "¤"),
        Value("annual_revenue", "Revenue at full power", "annual_energy_gwh*1000*energy_price", "¤/year"),
        Value("life_months", "Life of a turbine", "12*lifetime_years", "months"),
    ]
    return value_list("cash_terms", "1. Terms", values, note)


def _due(words: Iterable[str]) -> str:
    return "+".join(f"cover_markup*{of_line(word)}+{of_line(word, 'reserve')}" for word in words)


def _dues() -> Table:
    rows = []
    for phase in PHASES:
        supply = _due(word for word, line in SUPPLY_LINES.items() if line.phase == phase and word != FOUNDATION_SUPPLY)
        # Hulls are made as the turbines are assembled on them.
        if kind := {"foundation": FIXED, "turbine": FLOATING}.get(phase):
            supply += f"+IF({kind},{_due([FOUNDATION_SUPPLY])},0)"
        formulas = {"supply": supply, "installation": if_finished(_due([INSTALL_WORDS[phase]]))}
        rows.append(phase_row(phase, {key: Cell(formula=f, format=AMOUNT) for key, f in formulas.items()}))
    columns = [
        Column("phase", "Phase", span=2),
        Column("supply", "Supply", unit="¤", format=AMOUNT),
        Column("installation", "Installation", unit="¤", format=AMOUNT),
    ]
    return Table("dues", "What each phase is paid, with its soft costs", columns, rows)


def _gain(column: str) -> str:
    return f"{{{column}}}-SUM({{{column} above}})"


def _months() -> Table:
    standing = "MIN({calendar.turbine_done},{calendar.array_done},{commissioned})"
    under_way = "IF({ends}>first_turbine_day,({ends}-first_turbine_day)/(last_turbine_day-first_turbine_day),0)"
    by_grid = "IF(AND(grid_commissioning_months>0,{ends}<grid_live_day),0,1)"
    link = "MIN({calendar.export_done},{calendar.substation_done})"
    supplies, works = (
        "+".join(f"{{{phase}}}*{{dues.{column}[{label}]}}" for phase, label in PHASES.items())
        for column in ("supply", "installation")
    )
    at_sea = "MAX(0,MIN({calendar.days},duration_days-{calendar.begins}))"
    columns = [
        Column("number", "Month", format="0"),
        *(
            Column(phase, label, _gain(f"calendar.{phase}_done"), "of the work", PERCENT)
            for phase, label in PHASE_LABELS.items()
        ),
        Column("supply", "Supply for that work", supplies, "¤", AMOUNT),
        Column("installation", "Installation", if_finished(works), "¤", AMOUNT),
        Column("extra", "Extra costs", if_finished(f"extra_cost*{at_sea}/duration_days"), "¤", AMOUNT),
        Column("ends", "Ends after", "{calendar.begins}+{calendar.days}", "days", DECIMAL, look="muted"),
        Column(
            "by_teams",
            "The teams' pace allows",
            f'IF(finishes="yes",IF({{ends}}<last_turbine_day,{under_way},1),1)',
            "of the turbines",
            PERCENT,
            look="muted",
        ),
        Column(
            "commissioned",
            "Commissioning allows",
            f'IF(finishes="yes",IF(turbine_commissioning_days>0,{{by_teams}},{by_grid}),1)',
            "of the turbines",
            PERCENT,
        ),
        Column(
            "connected",
            "Connected at the end",
            f"IF({link}<all_done,0,IF({standing}<all_done,{standing},1))",
            "of the turbines",
            PERCENT,
        ),
        Column("joining", "Newly connected", _gain("connected"), "of the turbines", PERCENT),
    ]
    rows = [Row(month, label=f"month {month}") for month in range(1, CALENDAR_MONTHS + 1)]
    note = (
        "Supply is paid ahead of the month in which it stands here, and extra costs evenly over the work at sea. "
        "Turbines produce from the month after they are connected. That needs their array cables, the export cables "
        "and the substation, whoever pays for those, and their commissioning."
    )
    return Table("cash_months", "2. Progress and payments in each month of building", columns, rows, note=note)


def _milestones() -> Table:
    lead = "MAX(project_lead_months,supply_lead_months)"
    values = [
        Value("project_month", "Project costs are paid in", "1-project_lead_months", "month", "0"),
        Value("first_power_month", "First power", if_finished("COUNTIF(cash_months_connected,0)+2"), "month"),
        Value("full_power_month", "Full power", if_finished('COUNTIF(cash_months_connected,"<1")+2'), "month"),
        Value(
            "decommissioning_month",
            "Decommissioning is paid in",
            if_finished("full_power_month+life_months"),
            "month",
            source="When the last turbines have stopped",
        ),
        Value("first_cash_year", "First year", f"start_year-ROUNDUP(MAX(0,{lead}+1-start_month)/12,0)", "", "0"),
        Value(
            "last_cash_year",
            "Last year",
            'IF(finishes="yes",start_year+ROUNDDOWN((start_month+decommissioning_month-2)/12,0),first_cash_year)',
            format="0",
        ),
    ]
    return value_list("milestones", "3. Milestones", values, "Month 1 is the first month of installation.")


def _dates() -> Table:
    months = {"First power": "first_power_month", "Full power": "full_power_month"}
    names = ",".join(f'"{month.title()}"' for month in MONTHS)
    elapsed = "start_month+{month}-2"
    date = f'IFERROR(CHOOSE(MOD({elapsed},12)+1,{names})&" "&(start_year+ROUNDDOWN(({elapsed})/12,0)),"n/a")'
    columns = [
        Column("event", "Event", span=2),
        Column("month", "Month", format="0"),
        Column("date", "Date", date, format=NUMBER),
    ]
    rows = [Row(event, {"month": Cell(formula=month, format="0")}) for event, month in months.items()]
    return Table("dates", "Dates, for Summary", columns, rows)


def _years() -> Table:
    def paid(column: str, shift: str = "") -> str:
        month = "cash_months_number"
        return f'-SUMIFS(cash_months_{column},{month},">"&({{december}}-12{shift}),{month},"<="&({{december}}{shift}))'

    def once(month: str, amount: str) -> str:
        return f"IF(AND({month}>{{december}}-12,{month}<={{december}}),-{amount},0)"

    def money(key: str, label: str, formula: str) -> Column:
        return Column(key, label, if_finished(formula), "¤", AMOUNT)

    # The ages, in months at the end of the year, of the turbines that each month connected.
    age, joining = "({december}-cash_months_number)", "cash_months_joining"
    starting = f"SUMPRODUCT({joining}*({age}>0)*({age}<=12)*{age})/12"
    running = f"SUMPRODUCT({joining}*({age}>12)*({age}<=life_months))"
    ending = f"SUMPRODUCT({joining}*({age}>life_months)*({age}<life_months+12)*(life_months+12-{age}))/12"
    columns = [
        Column("number", "No.", format="0", look="muted"),
        Column("year", "Year", "first_cash_year+{number}-1", format="0"),
        Column("december", "Ends with month", "12*({year}-start_year+1)-start_month+1", format="0"),
        Column("starting", "Turbines that start", starting, "farm years", PRECISE),
        Column("running", "Turbines that run all year", running, "farm years", PRECISE),
        Column("ending", "Turbines that stop", ending, "farm years", PRECISE),
        money("project", "Project", once("project_month", "project_due")),
        money("supply", "Supply", paid("supply", "+supply_lead_months")),
        money("installation", "Installation", paid("installation")),
        money("extra", "Extra costs", paid("extra")),
        money("decommissioning", "Decommissioning", once("decommissioning_month", "decommissioning_cost")),
        money("opex", "Operation", "-SUM({starting:ending})*annual_opex"),
        money("revenue", "Revenue", "SUM({starting:ending})*annual_revenue"),
        money("net", "Net", "SUM({project:revenue})"),
        money("cumulative", "So far", "SUM({cumulative above})+{net}"),
        Column("drawn_year", "Drawn at", "MIN({year},last_cash_year)", "year", "0", look="muted"),
    ]
    rows = [Row(number, label=f"year {number}") for number in range(1, CASH_YEARS + 1)]
    note = "Not discounted. Years after the last are drawn at it, so that the curve on Summary stops there."
    return Table("cash_years", "4. Cash flow by calendar year", columns, rows, note=note)
