"""The Calendar sheet: the six phases month by month, and what they cost."""

from collections.abc import Iterator
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, VALUE, WHOLE, Cell, Row, Table
from ....layout.formulas import in_slot, up
from ....layout.value_lists import banner, value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import of_line
from ....project.dates import DATE_FORMAT
from ..inputs.fleet import ALL_DONE, CALENDAR_MONTHS, FLOATING_JOBS, LEADERS, MONTH_DAYS, PHASE_LABELS, PHASES, ROLES
from ..inputs.installation import REMOBILISED, SEPARATELY
from ..inputs.own_costs import GRID_PHASES, INSTALL_WORDS
from ..inputs.weather import MONTHS
from .formulas import AC, COMPATIBLE, FIXED, IN_SCOPE, date_after, if_finished, if_yes, phase_row
from .tow_out import floating_hire_tables, pace_tables
from .vessels import JOB, job_rows

_PHASE = Column("phase", "Phase", span=2)
_if_installed = partial(if_yes, "phases_end")


def calendar_sheet() -> Sheet:
    blocks = [_terms(), _starts(), _times(), _commissioning(), _campaign(), _no_result()]
    blocks += [_hire(), *floating_hire_tables(), _costs(), _year(), _calendar(), *pace_tables()]
    subtitle = "When each phase starts and ends, and what it costs. The months themselves are in table 9."
    return Sheet("Calendar", *blocks, subtitle=subtitle, widths=(9, 13, *[13] * 4, *[12] * 17))


def is_closed(month: str) -> str:
    """Return the condition that a month is closed for piling. It may be any number of months after a December."""
    return f"MOD({month}-closed_from_month,12)<closure_months"


def _first(phase: str) -> str:
    return f"{{starts.first[{PHASES[phase]}]}}"


def _terms() -> Table:
    closure = (
        f"IF(AND({FIXED},COUNT(closed_from_month,closed_to_month)=2),MOD(closed_to_month-closed_from_month,12)+1,0)"
    )
    values = [
        Value("start_date", "Work at sea starts on", "DATE(start_year,start_month,1)", format=DATE_FORMAT),
        Value("closure_months", "Closed for piling", closure, "months a year"),
        Value("all_done", "A phase ends at", ALL_DONE, "of its work", "0.000000000", source="Short of 1, for rounding"),
    ]
    return value_list("calendar_terms", "1. Terms", values)


def _starts() -> Table:
    def first(phase: str) -> str:
        if phase == "foundation":
            return f"IF({is_closed('start_month')},MOD(closed_to_month-start_month,12)+2,1)"
        alone = f"OR({COMPATIBLE},scoured_piles=0)" if phase == "scour" else COMPATIBLE
        return f"IF({alone},1,{_first(LEADERS[phase]) if phase in LEADERS else 1}+{phase}_lag_months)"

    rows = [phase_row(phase, {"first": Cell(formula=first(phase), format=WHOLE)}) for phase in PHASES]
    note = "Month 1 is the start month. With ORBIT's choices no phase has a lag, and none waits for another."
    return Table("starts", "2. Starts", [_PHASE, Column("first", "First month", format=WHOLE)], rows, note=note)


def _times() -> Table:
    def row(phase: str) -> Row:
        left = f"SUMPRODUCT((calendar_{phase}_done<all_done)*1)"
        days = f"INDEX(calendar_begins,{{last}})-{{start_day}}+INDEX(calendar_{phase}_worked,{{last}})"
        cells = {
            "last": Cell(formula=f'IF({left}<COUNT(calendar_number),{left}+1,"n/a")', format=WHOLE),
            VALUE: Cell(formula=_if_installed(days), format=DECIMAL, look="bold"),
            "waiting": Cell(formula=_if_installed(f"ROUND({{value}}-SUM(calendar_{phase}_worked),3)"), format=DECIMAL),
        }
        return phase_row(phase, cells, name=f"{phase}_days")

    columns = [
        _PHASE,
        Column("last", "Last month", format=WHOLE),
        Column("start_day", "Starts after", _if_installed("INDEX(calendar_begins,{starts.first})"), "days", DECIMAL),
        Column(VALUE, "Takes", unit="days", format=DECIMAL),
        Column("end_day", "Ends after", _if_installed("{start_day}+{value}"), "days", DECIMAL),
        Column("waiting", "Held up for", unit="days", format=DECIMAL),
    ]
    note = "A phase is held up by a closure, or by the phase before it. A longer lag then saves hire."
    return Table("phase_times", "3. Durations", columns, [row(phase) for phase in PHASES], note=note)


def _end(phase: str) -> str:
    return f"{{phase_times.end_day[{PHASES[phase]}]}}"


def _commissioning() -> Table:
    def day(name: str, label: str, formula: str, source: str = "") -> Value:
        return Value(name, label, _if_installed(formula), "days", DECIMAL, source=source)

    all_teams = f"commissioning_start_day+{up('turbines/commissioning_teams')}*turbine_commissioning_days"
    last_built = f"MAX({_end('turbine')},{_end('array')})+turbine_commissioning_days"
    values = [
        Value(
            "phases_end",
            "Every phase ends",
            'IF(COUNT(phase_times_last)=COUNT(starts_first),buildable,"no")',
            "",
            NUMBER,
        ),
        Value(
            "grid_commissioning_months",
            "The grid takes",
            f"IF({AC},ac_commissioning_months,dc_commissioning_months)",
            "months",
            DECIMAL,
        ),
        day(
            "grid_built_day", "It is built after", f"MAX({_end('export')},{_end('substation')})", "Whoever pays for it"
        ),
        day(
            "grid_live_day", "It is live after", "grid_built_day+grid_commissioning_months*SUM({year.jan:dec[Days]})/12"
        ),
        day("commissioning_start_day", "Teams start after", "MAX(grid_live_day,{phase_times.start_day[Turbines]})"),
        day("first_turbine_day", "First turbines run after", "commissioning_start_day+turbine_commissioning_days"),
        day("last_turbine_day", "The last runs after", f"MAX({all_teams},{last_built})"),
    ]
    note = "Turbines are commissioned on a live grid. The teams set the pace, unless they catch up with installation."
    return value_list("commissioning", "4. Commissioning", values, note)


def _own_end(phase: str) -> str:
    end = _end(phase)
    return f"IF({IN_SCOPE[GRID_PHASES[phase]]},{end},0)" if phase in GRID_PHASES else end


def _campaign() -> Table:
    piling = f"(calendar_number>{_first('foundation')})*(calendar_number<{{phase_times.last[Foundations]}})"

    def sent_away(amount: str) -> str:
        return if_finished(f'IF(closure_hire="{REMOBILISED}",SUMPRODUCT(calendar_closed*{piling}*{amount}),0)')

    finishes = 'IF(phases_end="yes",IF(last_turbine_day<=SUM(calendar_days),"yes","no"),"no")'
    values = [
        Value("finishes", "The farm is finished", finishes, format=NUMBER, source="Within the calendar's ten years"),
        Value(
            "duration_days",
            "Work at sea",
            if_finished(f"MAX({','.join(map(_own_end, PHASES))})"),
            "days",
            DECIMAL,
            source="Of the phases that are in scope",
            look="total",
        ),
        Value(
            "completion_days",
            "Completed after",
            if_finished("MAX(duration_days,last_turbine_day)"),
            "days",
            DECIMAL,
            source="When that work is over, and every turbine runs",
        ),
        Value("completion_date", "Completion", date_after("completion_days"), format=DATE_FORMAT, look="total"),
        Value(
            "closure_days", "Piling is held up for", if_finished("{phase_times.waiting[Foundations]}"), "days", DECIMAL
        ),
        Value("closures_passed", "Closures off hire", sent_away("(calendar_month=closed_from_month)")),
        Value("off_hire_days", "Their length", sent_away("calendar_days"), "days", DECIMAL),
    ]
    return value_list("campaign", "5. The campaign", values)


def _no_result() -> Table:
    why = 'IF(buildable="yes","The farm is never finished","The design does not suit the depth")&". Checks says why"'
    return banner("no_result", "Why there is no result", f'IF(finishes="no",{why},"")', "bold", span=8)


def _hire() -> Table:
    given = partial(in_slot, "vessels", slot="{chosen.slot}")
    mobilisations = {"foundation": "1+closures_passed", "array": f'IF(array_burial="{SEPARATELY}",2,1)', "export": "2"}
    formulas = {
        key: {
            "days": if_finished("foundation_days-off_hire_days" if key == "foundation" else f"{role.phase}_days"),
            "mobilisations": if_finished(mobilisations.get(key, "1")),
        }
        for key, role in ROLES.items()
    }
    cost = f"{{rate}}*({{days}}+{{mobilisations}}*{given('mobilisation_days')})"
    columns = [
        Column(JOB.key, JOB.label, span=2),
        Column(
            "rate",
            "All its vessels",
            if_finished(f"{{needs.vessels}}*{given('day_rate')}*price_factor"),
            "¤/day",
            AMOUNT,
        ),
        Column("days", "On hire", unit="days", format=DECIMAL),
        Column("mobilisations", "Mobilisations", format=WHOLE),
        Column("cost", "Cost", if_finished(cost), "¤", AMOUNT),
    ]
    note = "Mobilisation takes no time in the calendar. A cable that is buried after it is laid needs a second one."
    return Table("hire", "6. Hire of vessels", columns, job_rows(columns, formulas), note=note)


def _costs() -> Table:
    port = "price_factor*port_monthly_price*12*{phase_times.value}*24/8760"

    def row(phase: str) -> Row:
        hired = [f"{{hire.cost[{role.label}]}}" for role in ROLES.values() if role.phase == phase]
        hired += [f"{{floating_hire.cost[{job.vessel}]}}" for job in FLOATING_JOBS.values() if job.phase == phase]
        line = "price_factor*land_line_price*land_line_km^land_line_exponent" if phase == "export" else "0"
        formulas = {"vessels": "+".join(hired), "land_line": line}
        if phase == "turbine":
            formulas["port"] = f"{port}*assembly_port_factor"
        cells = {key: Cell(formula=if_finished(formula), format=AMOUNT) for key, formula in formulas.items()}
        cells[VALUE] = Cell(formula=of_line(INSTALL_WORDS[phase]), format=AMOUNT, look="bold")
        return phase_row(phase, cells, name=f"{phase}_install_cost")

    columns = [
        _PHASE,
        Column("vessels", "Vessels", unit="¤", format=AMOUNT),
        Column("port", "Port", if_finished(port), "¤", AMOUNT),
        Column("land_line", "Land line", unit="¤", format=AMOUNT),
        Column("estimate", "Estimate", if_finished("SUM({vessels:land_line})"), "¤", AMOUNT),
        Column(VALUE, "Counted", unit="¤", format=AMOUNT, look="bold"),
    ]
    rows = [row(phase) for phase in PHASES]
    totals = {
        column.key: Cell(formula=if_finished("+".join(f"{{{column.key}[{r.key}]}}" for r in rows)), format=AMOUNT)
        for column in columns[1:]
    }
    rows.append(Row("Installation", totals, name="installation_cost", look="total"))
    note = "A quote takes the place of its estimate, and what is out of scope costs nothing: see Extra costs."
    return Table("phase_costs", "7. Cost of installation", columns, rows, note=note)


def _year() -> Table:
    columns = [Column("label", "", span=2), *(Column(month, month.title(), format=NUMBER) for month in MONTHS)]
    return Table("year", "8. The mean year", columns, [Row("Days", dict(zip(MONTHS, MONTH_DAYS, strict=True)))])


def _phase_columns(phase: str, label: str) -> Iterator[Column]:
    needs, before = f"{{{phase}_needs}}", f"SUM({{{phase}_done above}})"
    is_open = "(1-{closed})" if phase == "foundation" else f"({{number}}>={_first(phase)})"
    limit = f"IF({COMPATIBLE},1,SUM({{{LEADERS[phase]}_done above}}))" if phase in LEADERS else "1"
    done = f"IF({needs}=0,1,MIN({limit},{before}+{{days}}/{needs}*{is_open}))"
    whole = f"INDEX({{phase_days.jan:dec[{PHASES[phase]}]}},1,{{month}})"
    yield Column(f"{phase}_needs", f"{label}: all would take", whole, "days", AMOUNT, look="muted")
    yield Column(f"{phase}_done", f"{label}: done", done, "", PERCENT)
    yield Column(f"{phase}_worked", f"{label}: worked", f"({{{phase}_done}}-{before})*{needs}", "days", DECIMAL)


def _calendar() -> Table:
    columns = [
        Column("number", "Month", format="0"),
        Column("month", "Of the year", "MOD(start_month+{number}-2,12)+1", format="0"),
        Column("days", "Has", "INDEX({year.jan:dec[Days]},1,{month})", "days", NUMBER),
        Column("begins", "Begins after", "SUM({begins above},{days above})", "days", DECIMAL),
        Column("closed", "Closed for piling", f"IF({is_closed('{month}')},1,0)", format=WHOLE),
        *(column for phase in PHASE_LABELS.items() for column in _phase_columns(*phase)),
    ]
    rows = [Row(month, label=f"month {month}") for month in range(1, CALENDAR_MONTHS + 1)]
    note = (
        "Each month adds its days over those that the whole phase would take in its weather. Scour and array cables "
        "never get beyond where the foundations or moorings stood when the month began, nor turbines beyond the "
        "array cables."
    )
    return Table("calendar", "9. Month by month", columns, rows, note=note)
