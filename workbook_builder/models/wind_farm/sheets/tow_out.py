"""The installation of a floating farm: its vessels, the pace of assembly and tow-out, and their hire."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, WHOLE, Cell, Row, Table, lookup, text_in_formula
from ....layout.formulas import down, in_row, up
from ....layout.value_lists import banner, value_list
from ....modelling import Column, Value
from ..inputs.fleet import AT_QUAY, FLOATING_JOBS, IN_TOW, PARTS
from ..inputs.floating import HELD_UP, PACES
from ..inputs.weather import MONTHS
from .formulas import COMPATIBLE, FLOATING, if_finished, only_if

_given = partial(in_row, "floating_vessels", "vessel")


def _vessel_rows(formulas: dict[str, dict[str, str]], formats: dict[str, str]) -> list[Row]:
    return [
        Row(job.vessel, {c: Cell(formula=f, format=formats[c]) for c, f in formulas[key].items()}, record=key)
        for key, job in FLOATING_JOBS.items()
    ]


def floating_fleet_tables() -> list[Table]:
    """Return the tables for the sheet Vessels."""
    counts = {key: f"{job.phase}_vessel_count" for key, job in FLOATING_JOBS.items()}
    counts["tug"] += "*tugs"
    columns = [
        Column("vessel", "Vessel"),
        Column("vessels", "Number", format=WHOLE),
        Column("speed_kmh", "Speed", _given("speed_kmh"), "km/h", DECIMAL),
        Column("crossing_hours", "From port to site", "port_distance_km/{speed_kmh}", "h", DECIMAL),
        Column("max_wave_height_m", "Wave limit", _given("max_wave_height_m"), "m", DECIMAL),
        Column("max_wind_ms", "Wind limit", _given("max_wind_ms"), "m/s", DECIMAL),
    ]
    formulas = {key: {"vessels": f"IF({FLOATING},{count},0)"} for key, count in counts.items()}
    fleet = Table(
        "floating_fleet", "7. Vessels of a floating farm", columns, _vessel_rows(formulas, {"vessels": WHOLE})
    )
    sets = f"MAX(1,MIN(turbines,{down('mooring_cargo_t/mean_mooring_set_t')}))"
    batches = up("turbines/assembly_lines")
    values = [
        Value("mooring_sets", "Moorings on a trip", sets, "sets"),
        Value("mooring_trips", "Trips with moorings", up("turbines/mooring_sets")),
        Value("tow_hours", "Tow from port to site", "port_distance_km/towing_speed_kmh", "h", DECIMAL),
        Value("hull_batches", "Batches of hulls", batches, source="Each assembly line makes one hull of a batch"),
        Value("last_batch", "Hulls in the last batch", "turbines-(hull_batches-1)*assembly_lines"),
        Value("last_tow_rounds", "Rounds of towing for it", up("last_batch/turbine_vessel_count")),
        Value("tow_rounds", "Rounds for all hulls", up("turbines/turbine_vessel_count"), source="Each group tows one"),
    ]
    return [fleet, value_list("floating_trips", "8. Its trips", only_if(FLOATING, values), spans=(1, 4))]


def tow_out_table() -> Table:
    """Return the table for Calculation, which has the hours of the turbines' phase in each month's weather."""

    def total(key: str, label: str, rest: str) -> Column:
        return Column(key, label, f"IF({FLOATING},hull_takt_hours+{{at_quay}}+{rest},0)", "h", AMOUNT)

    def slowest(pace: str) -> str:
        return f"ROUND({{hours}}-{{{pace}}},6)=0"

    last = "last_tow_rounds*{in_tow}"
    pace = f'IF({FLOATING},IF({slowest("tugs")},"tugs",IF({slowest("hulls")},"hulls","quay")),"n/a")'
    columns = [
        Column("weather", "Weather", span=2),
        Column("at_quay", "One turbine at the quay", unit="h", format=AMOUNT),
        Column("in_tow", "One round of towing", unit="h", format=AMOUNT),
        total("hulls", "At the hulls' pace", f"(hull_batches-1)*hull_takt_hours+{last}"),
        total("quay", "At the quay's pace", f"(hull_batches-1)*{{at_quay}}+{last}"),
        total("tugs", "At the tugs' pace", "tow_rounds*{in_tow}"),
        Column("hours", "All turbines take", "MAX({hulls:tugs})", "h", AMOUNT, look="bold"),
        Column("pace", "Pace is set by", pace, format=NUMBER),
    ]
    rows = []
    for month in ("calm", *MONTHS):
        hours = {"at_quay": AT_QUAY, "in_tow": IN_TOW}
        cells = {key: Cell(formula=f"{{part_hours.{month}[{PARTS[p]}]}}", format=AMOUNT) for key, p in hours.items()}
        rows.append(Row(month.title(), cells, record=month))
    note = (
        "The first tow waits for a hull and its assembly. From then on the slowest of three sets the pace: the making "
        "of hulls, the assembly at the quay, or the towing groups."
    )
    return Table("tow_out", "6. Assembly and tow-out of floating turbines", columns, rows, note=note)


def floating_hire_tables() -> list[Table]:
    """Return the tables for Calendar that price a floating farm's vessels."""
    lead = f"IF({COMPATIBLE},0,(hull_takt_hours+{{tow_out.at_quay[Calm]}})/24)"
    terms = [
        Value(
            "first_tow_day",
            "Towing groups are hired after",
            f"IF({FLOATING},{lead},0)",
            "days",
            DECIMAL,
            source="When the first turbine is due to leave the quay",
        ),
        Value(
            "assembly_port_factor",
            "Factor on the port for assembly",
            f"IF({FLOATING},1+extra_line_port_share*(assembly_lines-1),1)",
            format=PRECISE,
        ),
    ]
    rate = f"{{floating_fleet.vessels}}*{_given('day_rate')}*price_factor"
    cost = f"{{rate}}*({{days}}+{{mobilisations}}*{_given('mobilisation_days')})"
    columns = [
        Column("vessel", "Vessel", span=2),
        Column("rate", "All of the kind", if_finished(rate), "¤/day", AMOUNT),
        Column("days", "On hire", unit="days", format=DECIMAL),
        Column("mobilisations", "Mobilisations", format=WHOLE),
        Column("cost", "Cost", if_finished(cost), "¤", AMOUNT),
    ]
    formulas = {}
    for key, job in FLOATING_JOBS.items():
        days = "turbine_days-first_tow_day" if job.phase == "turbine" else f"{job.phase}_days"
        formulas[key] = {
            "days": if_finished(f"IF({FLOATING},{days},0)"),
            "mobilisations": if_finished("1" if key == "mooring" else f"IF({COMPATIBLE},0,1)"),
        }
    rows = _vessel_rows(formulas, {"days": DECIMAL, "mobilisations": WHOLE})
    return [
        value_list("floating_terms", "Terms of a floating farm", terms),
        Table("floating_hire", "Hire of a floating farm's vessels", columns, rows),
    ]


def pace_tables() -> list[Table]:
    """Return the tables for Calendar that find what sets the pace on most of the days of assembly and tow-out."""
    by_month = [
        Column("name", "Month"),
        Column("month", "Of the year", format="0"),
        Column("worked", "Turbines: worked", "SUMIFS(calendar_turbine_worked,calendar_month,{month})", "days", DECIMAL),
        Column("pace", "Pace is set by", "{tow_out.pace}", format=NUMBER),
    ]
    months = [Row(month.title(), {"month": number}, record=month) for number, month in enumerate(MONTHS, 1)]
    by_pace = [
        Column("pace", "Set by", span=2),
        Column("days", "On", "ROUND(SUMIFS(month_paces_worked,month_paces_pace,{pace}),3)", "days", DECIMAL),
        Column("text", "In words", span=7),
    ]
    paces = [Row(pace, {"text": text}) for pace, text in PACES.items()]
    most = lookup("paces_pace", "MAX(paces_days)", "paces_days")
    setter = Value(
        "pace_setter", "Mostly set by", f'IF({FLOATING},{if_finished(most)},"n/a")', format=NUMBER, look="bold"
    )
    return [
        Table("month_paces", "10. The pace of assembly and tow-out, by month", by_month, months),
        Table("paces", "The days on which each sets it", by_pace, paces),
        value_list("pace", "The pace", [setter]),
    ]


def pace_banner(across: int) -> Table:
    """Return the line on Summary that says what sets the pace. It is empty for a farm that does not float."""
    waiting = "{phase_times.waiting[Turbines]}"
    held = text_in_formula(HELD_UP)
    formula = f'IF(pace_setter="n/a","",{lookup("paces_text", "pace_setter", "paces_pace")}&IF({waiting}>=1,{held},""))'
    return banner(
        "pace_note", "What sets the pace", formula, "bold", across, link="pace_setter", longest=PACES["quay"] + held
    )
