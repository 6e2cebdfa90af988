"""The Operation sheet: maintenance, its cost and downtime, and the energy that is left."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, SEPARATED, WHOLE, Cell, Row, Table
from ....layout.formulas import in_row, in_slot, known_or, up
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import with_reserve
from ....modelling.common.slots import slot_rows
from ....project.schema import entries
from ..inputs import WindFarmProject
from ..inputs.economy_operation import ASSETS, CREW_BOAT, MAINTENANCE_VESSELS, REPAIR_JACK_UP, MaintenanceVessel
from ..inputs.floating import FLOATING_MAINTENANCE_VESSELS, TUGS
from ..inputs.own_costs import OPERATION
from .energy import energy_tables
from .formulas import FLOATING, OWN_LINK, OWN_SUBSTATION
from .weather import yearly_share_columns

_VESSEL = Column("vessel", "Vessel", span=2)
_VESSELS = {
    **dict.fromkeys(MAINTENANCE_VESSELS, "maintenance_vessels"),
    **dict.fromkeys(FLOATING_MAINTENANCE_VESSELS, "floating_charters"),
}
"""Each with its table on Database."""
_VESSEL_ROWS = [Row(name) for name in _VESSELS]
_UPKEEP = ("upkeep", "floating_upkeep")


def operation_sheet(project: WindFarmProject) -> Sheet:
    tasks = [
        _upkeep(project, "upkeep", "3. Tasks", "maintenance_tasks"),
        _upkeep(project, "floating_upkeep", "Further tasks of a floating farm", "floating_repairs"),
    ]
    blocks = [_assets(), _terms(), _access(), _tow(), *tasks, _charters(), _totals(), *energy_tables()]
    subtitle = "A year of maintenance, what it costs and stops, and the energy that reaches the grid."
    return Sheet("Operation", *blocks, subtitle=subtitle, widths=(8, 32, 15, *[13] * 13))


def _term(column: str) -> str:
    return f"{{charter_terms.{column}}}"


def _of_all_tasks(column: str) -> str:
    return ",".join(f"{table}_{column}" for table in _UPKEEP)


def _terms() -> Table:
    figures = [entry for entry in entries(MaintenanceVessel).values() if entry.numeric]
    columns = [_VESSEL, *(Column(entry.key, entry.label, unit=entry.unit, format=SEPARATED) for entry in figures)]
    rows = [
        Row(name, {e.key: Cell(formula=in_row(table, "vessel", e.key), format=SEPARATED) for e in figures})
        for name, table in _VESSELS.items()
    ]
    return Table("charter_terms", "2. The vessels, from Database", columns, rows)


def _tow() -> Table:
    hours = "2*port_distance_km*(1/repair_tow_speed_kmh+1/repair_tug_speed_kmh)+unmoor_and_reconnect_hours"
    source = "The tugs sail out and tow it in, and later tow it out and sail back"
    value = Value(
        "repair_tow_hours", "Time at sea, in calm weather", f"IF({FLOATING},{hours},0)", "h", DECIMAL, source=source
    )
    return value_list("repair_tow", "A floating turbine's tow to port", [value])


def _assets() -> Table:
    formulas = (
        ("turbines", "1", "turbine_rating_mw/maintenance_rating_mw"),
        ("turbines", "(MIN(turbines,turbines_per_string)+1)/2", "1"),
        (f"IF({OWN_LINK},substations,0)", "turbines/substations", "1"),
        (f"IF({OWN_SUBSTATION},substations,0)", "turbines/substations", "1"),
    )
    figures = [
        Column("count", "Number", format=WHOLE),
        Column("stopped", "Turbines that stop with one", format=DECIMAL),
        Column("price_scale", "Factor on materials", format=PRECISE),
    ]
    rows = [
        Row(asset, {c.key: Cell(formula=formula, format=c.format) for c, formula in zip(figures, row, strict=True)})
        for asset, row in zip(ASSETS, formulas, strict=True)
    ]
    note = (
        "A fault in a string stops the turbines beyond it. Each substation has one export link. What is out of scope "
        "costs nothing and stops no turbine."
    )
    return Table("assets", "1. What is maintained", [Column("asset", "Asset", span=2), *figures], rows, note=note)


def _access() -> Table:
    columns = [
        _VESSEL,
        Column("wave_m", "Wave limit", _term("wave_limit_m"), "m", DECIMAL),
        Column("wind_ms", "Wind limit", _term("wind_limit_ms"), "m/s", WHOLE),
        *yearly_share_columns("{wave_m}", "{wind_ms}"),
        Column(
            "hours", "Work in a mean day", f"MAX(least_share,{{yearly_share}})*{_term('shift_hours')}", "h", DECIMAL
        ),
    ]
    return Table("access", "Their weather", columns, _VESSEL_ROWS)


def _upkeep(project: WindFarmProject, name: str, title: str, tasks: str) -> Table:
    given = partial(in_slot, tasks)

    def column(key: str, label: str, formula: str, unit: str = "", format: str = "General") -> Column:
        # A row that is half filled in fails a check of its own, and shows no error meanwhile.
        return Column(key, label, f'IF({{task}}="n/a","n/a",IFERROR({formula},"n/a"))', unit, format)

    ahead = f"({name}_rounds>{{rounds}})+({name}_rounds={{rounds}})*({name}_slot<{{slot}})"
    more_often = f"SUMPRODUCT(({name}_vessel={{vessel}})*({ahead}))"
    rate = given("events_per_year") if name == "upkeep" else f"IF({FLOATING},{given('events_per_year')},0)"
    in_port = f'OR({{listed}}="{REPAIR_JACK_UP}",{given("towed")}="yes")'
    towed = f'{{vessel}}="{TUGS}"'
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("task", "Task", f'IF(TRIM({given("task")})="","n/a",TRIM({given("task")}))'),
        *(column(key, key.capitalize(), given(key)) for key in ("asset", "kind")),
        column("listed", "Vessel on Database", given("vessel")),
        column("vessel", "Vessel", f'IF({FLOATING},IF({in_port},"{TUGS}",{{listed}}),{{listed}})'),
        column("rate", "For each asset", rate, "1/year", "0.000"),
        column("events", "In the farm", f"{{rate}}*{in_row('assets', 'asset', 'count')}", "1/year", PRECISE),
        column("work_hours", "Work", given("work_hours"), "h", DECIMAL),
        column(
            "days",
            "Each takes at sea",
            f"IF({towed},repair_tow_hours,{{work_hours}})/{in_row('access', 'vessel', 'hours')}",
            "days",
            DECIMAL,
        ),
        column("port_days", "And in port", f"IF({towed},{{work_hours}}/port_shift_hours,0)", "days", DECIMAL),
        column("vessel_days", "Vessel's time", "{events}*{days}", "days/year", DECIMAL),
        Column(
            "rounds",
            "Planned rounds",
            'IF(AND({kind}="scheduled",SUM({events})>0),{rate},0)',
            "1/year",
            PRECISE,
            spare=0,
        ),
        Column("leading", "If its vessel's most", f"IF({more_often}=0,{{rounds}},0)", "1/year", PRECISE, spare=0),
        column("stops", "Turbines stopped", f"{{events}}*{in_row('assets', 'asset', 'stopped')}", "1/year", PRECISE),
        column("lost_days", "Their time lost", "{stops}*({days}+{port_days})", "days/year", DECIMAL),
        column("price", "Materials each", f"{given('materials_price')}*price_factor", "¤", AMOUNT),
        column(
            "materials",
            "Materials",
            f"{{events}}*{{price}}*{in_row('assets', 'asset', 'price_scale')}",
            "¤/year",
            AMOUNT,
        ),
    ]
    return Table(name, title, columns, slot_rows(project, tasks), identity=("slot",))


def _charters() -> Table:
    def sums(column: str, kind: str = "") -> str:
        return ",".join(
            f"SUMIFS({table}_{column},{table}_vessel,{{vessel}}" + (f',{table}_kind,"{kind}")' if kind else ")")
            for table in _UPKEEP
        )

    def total(column: str, kind: str = "") -> str:
        return f"SUM({sums(column, kind)})"

    crew = f'{{vessel}}="{CREW_BOAT}"'
    calls = "{failures}/({batch}+{failures}*{lead_days}*24/8760)+{rounds}"
    wait = "{lead_days}+IF({failures}>0,({batch}-1)/2/{failures}*8760/24,0)"
    hired = f"IF({crew},crew_boats*8760/24,MAX({{work_days}},{{calls}}*{_term('charter_days')}))"
    columns = [
        _VESSEL,
        Column("work_days", "Work", total("vessel_days"), "days/year", DECIMAL),
        Column("failures", "Failures", total("events", "<>scheduled"), "1/year", PRECISE),
        Column("rounds", "Planned rounds", f"MAX({sums('leading')})", "1/year", PRECISE),
        Column("batch", "Failures before a call", _term("failures_per_call"), format=WHOLE),
        Column("lead_days", "It comes after", _term("lead_days"), "days", WHOLE),
        Column("calls", "Calls", f"IF({crew},0,{calls})", "1/year", PRECISE),
        Column("hired_days", "Hired for", hired, "days/year", DECIMAL),
        Column("hire", "Hire", f"{{hired_days}}*{_term('day_rate')}*price_factor", "¤/year", AMOUNT),
        Column(
            "mobilisation", "Mobilisation", f"{{calls}}*{_term('mobilisation_price')}*price_factor", "¤/year", AMOUNT
        ),
        Column("wait_days", "A replacement waits", wait, "days", DECIMAL),
        Column(
            "lost_days", "Turbines' time lost", f"{{wait_days}}*{total('stops', 'replacement')}", "days/year", DECIMAL
        ),
    ]
    note = (
        "Failures that happen while a vessel is awaited share its call. It is also called for each round of its most "
        "frequent scheduled task, and then does the others too."
    )
    return Table("charters", "4. Vessels", columns, _VESSEL_ROWS, note=note)


def _totals() -> Table:
    in_port = "+".join(f"SUMPRODUCT({table}_events,{table}_port_days)" for table in _UPKEEP)
    fixed = f"(fixed_opex_per_kw+IF({FLOATING},floating_opex_per_kw,0))*1000*capacity_mw*price_factor"
    values = [
        Value(
            "crew_boats", "Crew boats", up("turbines*crew_boats_per_turbine"), format=NUMBER, source="Hired all year"
        ),
        Value("vessel_opex", "Vessels", "SUM(charters_hire,charters_mobilisation)", "¤/year"),
        Value("materials_opex", "Materials", f"SUM({_of_all_tasks('materials')})", "¤/year"),
        Value("tows_per_year", "Tows to port", f"{{charters.failures[{TUGS}]}}", "1/year", DECIMAL),
        Value("port_opex", "Port, for those repairs", f"({in_port})*maintenance_port_day_price*price_factor", "¤/year"),
        Value("fixed_opex", "Fixed costs", fixed, "¤/year"),
        Value(
            "estimated_annual_opex",
            "Estimated operating cost",
            "vessel_opex+materials_opex+port_opex+fixed_opex",
            "¤/year",
        ),
        Value(
            "annual_opex",
            "Operating cost",
            f"{with_reserve(OPERATION)}+extra_annual_cost",
            "¤/year",
            source="That, or the known figure or a quote, with the extra costs",
            look="total",
        ),
        Value("opex_per_kw", "Operating cost for each kW", "annual_opex/(1000*capacity_mw)", "¤/kW/year", DECIMAL),
        Value(
            "estimated_availability",
            "Estimated availability",
            f"MAX(0,1-SUM({_of_all_tasks('lost_days')},charters_lost_days)*24/(8760*turbines))",
            "of time",
            PERCENT,
        ),
        Value(
            "availability",
            "Availability",
            known_or("availability", "estimated_availability"),
            "of time",
            PERCENT,
            source="The known figure, if Input has one",
            look="total",
        ),
    ]
    return value_list("operation", "5. Operating cost and availability", values)
