"""The Calculation sheet: the hours of installation in calm weather, and in that of each month."""

from collections.abc import Iterator
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, PRECISE, WHOLE, Cell, Row, Table, lookup, text_in_formula
from ....layout.formulas import in_row
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs import WindFarmProject
from ..inputs.fleet import (
    AWAY,
    CRANE_SAILS,
    FIXED_ROLES,
    FLOATING_JOBS,
    GROUP_RETURNS,
    HOP,
    JACK,
    LEAST_SHARE,
    ON_SITE,
    PARTS,
    PHASE_LABELS,
    PHASES,
    QUAY,
    ROLES,
    SAIL,
    SHELTERED,
    TASKS,
    TOW,
)
from ..inputs.floating import DRAG
from ..inputs.installation import ONE_PASS
from ..inputs.weather import MONTHS
from .chosen_year import chosen_year_tables
from .formulas import COMPATIBLE, FIXED, FLOATING, JACKET, MONOPILE, phase_row
from .tow_out import tow_out_table
from .weather import blend_columns, monthly_share

_PART_LABELS = PARTS | {"foundation": PHASE_LABELS["foundation"]}
_MOOR, _LOWER = "Moor or release a barge", "Lower an anchor and its line, per m"
_AT_THE_QUAY = {
    "max_wave_height_m": "MAX(weather_steps_wave_m)",
    "max_wind_ms": "MAX(weather_steps_wind_ms)",
    "crossing_hours": "MIN(weather_steps_hours)",
}
"""It has no vessel, and so the easiest limits that are counted."""


def _of(role: str, column: str) -> str:
    if role == QUAY:
        return _AT_THE_QUAY[column]
    if role in FLOATING_JOBS:
        return f"{{floating_fleet.{column}[{FLOATING_JOBS[role].vessel}]}}"
    return f"{{voyages.{column}[{ROLES[role].label}]}}"


def _loading(turbines: str) -> dict[str, str]:
    return {"Load a tower section": f"{turbines}*tower_sections", "Load a nacelle and three blades": turbines}


_ROCK_TRIPS = f"MIN(scoured_piles,{_of('scour', 'trips')})"
_BARGE_CROSSINGS = f"2*{_of('substation_transport', 'trips')}-1"
_TIMES = {
    "Foundation sailing": {SAIL: f"2*{_of('foundation', 'trips')}-1"},
    "Monopile deck work": {
        "Load a monopile and its transition piece": "monopiles",
        "Prepare a monopile on site": "monopiles",
        JACK: "2*monopiles",
    },
    "Monopile lifts": {
        "Upend a pile, per m": "monopiles*mean_pile_length_m",
        "Drive a monopile": "monopiles",
        "Fit a transition piece": "monopiles",
    },
    "Jacket deck work": {
        "Load a jacket": "jackets",
        "Prepare and grout a jacket": "jackets",
        "Move to a jacket's next leg": "jackets*(jacket_legs-1)",
        JACK: "jackets",
    },
    "Jacket lifts": {
        "Place and drive a jacket's pile": "jackets*jacket_legs",
        "Set a template and a jacket": "jackets",
    },
    "Scour sailing": {SAIL: f"2*{_ROCK_TRIPS}", HOP: f"scoured_piles-{_ROCK_TRIPS}"},
    "Scour work": {"Load rock": _ROCK_TRIPS, "Place a foundation's rock": "scoured_piles"},
    "Array sailing and laying": {
        "Load cable": _of("array", "trips"),
        SAIL: f"2*{_of('array', 'trips')}",
        "Lay and bury in one pass, per km": "one_pass_km",
        "Lay an array cable, per km": "array_length_km-one_pass_km",
        "Bury an array cable, per km": "array_buried_km-one_pass_km",
    },
    "Array connections": {"Connect an array cable": "turbines"},
    "Turbine sailing": {SAIL: f"2*{_of('turbine', 'trips')}-1"},
    "Turbine loading": _loading("fetched_turbines"),
    "Turbine deck work": {
        "Release a tower section": "turbines*tower_sections",
        "Prepare a turbine on site": "turbines",
        JACK: "2*turbines",
    },
    "Turbine lifts": {
        "Hoist, per m": "turbines*(tower_length_m*(tower_sections+1)/2+4*hub_height_m)",
        "Attach a tower section": "turbines*tower_sections",
        "Attach a nacelle and three blades": "turbines",
    },
    "Feeder first trip": _loading(f"MIN(fed_turbines,{_of('feeder', 'sets')})")
    | dict.fromkeys((SAIL, _MOOR), "MIN(fed_turbines,1)"),
    "Feeder round trips": _loading("fed_turbines")
    | dict.fromkeys((SAIL, _MOOR), f"2*MIN(fed_turbines,{_of('feeder', 'trips')})"),
    "Export sailing and laying": {
        "Load cable": f"export_circuits*{_of('export', 'trips')}",
        SAIL: f"export_circuits*(2*{_of('export', 'trips')}-1)",
        "Lay an export cable, per km": "export_circuits*export_length_km",
        "Bury an export cable, per km": "export_circuits*export_length_km",
    },
    "Export connections": {"Connect an export circuit": "export_circuits"},
    "Export splices": {"Splice an export cable": f"export_circuits*({_of('export', 'trips')}-1)"},
    "Substation sailing": {SAIL: _BARGE_CROSSINGS, _MOOR: _BARGE_CROSSINGS, CRANE_SAILS: "1"},
    "Substation loading": {"Load a substation": "substations"},
    "Substation lifts": {
        "Upend a pile, per m": "substations*(mean_depth_m+air_gap_m)",
        "Install a substation": "substations",
        JACK: "2*substations",
    },
    "Mooring sailing": {SAIL: "2*mooring_trips-1"},
    "Mooring work": {
        "Load a set of moorings": "turbines",
        "Position and survey for an anchor": "anchors",
        "Set a suction pile": f'IF(anchor="{DRAG}",0,anchors)',
        "Set a drag anchor": f'IF(anchor="{DRAG}",anchors,0)',
        _LOWER: "anchors*mean_depth_m",
    },
    "Quay lifts": {"Fit a tower section at the quay": "tower_sections", "Fit a nacelle and blades at the quay": "1"},
    "Quay completion": {"Complete a turbine at the quay": "1"},
    "Towing": {TOW: "1"},
    "Hook-up": {"Ballast and hook up": "1"},
    "Tugs returning": {GROUP_RETURNS: "1"},
    "Substation towing": {TOW: "substations"},
    "Substation mooring": {
        "Position and ballast a substation": "substations",
        "Lay and connect a substation's line": "substation_lines",
        _LOWER: "substation_lines*mean_depth_m",
    },
    "Substation's vessel returning": {SAIL: "substations"},
}


def calculation_sheet(project: WindFarmProject) -> Sheet:
    chosen_year = chosen_year_tables(project) if project.weather_years else []
    blocks = [
        _counts(),
        _work(),
        _limits(),
        *chosen_year,
        _shares(project),
        _part_hours(),
        tow_out_table(),
        _phase_days(),
    ]
    subtitle = "The hours of installation in calm weather, after ORBIT, and what each month's weather makes of them."
    return Sheet("Calculation", *blocks, subtitle=subtitle, frozen_columns=1, widths=(28, 38, *[10] * 12))


def _counts() -> Table:
    values = [
        Value("monopiles", "Monopiles", f"IF({MONOPILE},turbines,0)"),
        Value("jackets", "Jackets", f"IF({JACKET},turbines,0)"),
        Value("scoured_piles", "Piles that get rock", "IF(scour_mass_t>0,turbines,0)"),
        Value("fed_turbines", "Turbines that feeders bring", f"IF(AND({FIXED},feeders>0),turbines,0)"),
        Value("fetched_turbines", "Turbines that the jack-up fetches", f"IF({FIXED},turbines-fed_turbines,0)"),
        Value("anchors", "Anchors of floating turbines", f"IF({FLOATING},turbines*mooring_lines,0)"),
        Value(
            "substation_lines",
            "Mooring lines of substations",
            f"IF({FLOATING},substations*IF({COMPATIBLE},orbit_substation_lines,mooring_lines),0)",
        ),
        Value("orbit_substation_lines", "Those that ORBIT lays for each", 3, source="However many it pays for"),
        Value(
            "one_pass_km",
            "Array cable that is buried as it is laid",
            f'IF(array_burial="{ONE_PASS}",array_buried_km,0)',
            "km",
            DECIMAL,
        ),
        Value(
            "least_share",
            "Least workable share",
            LEAST_SHARE,
            "of time",
            PERCENT,
            source="Assumed, so that work goes on",
        ),
    ]
    return value_list("counts", "1. What is installed", values)


def _moving_hours(step: str, role: str) -> str:
    """Return the formula for a step whose time follows from the vessel and the site. Any other has none."""
    if step == SAIL:
        return _of(role, "crossing_hours")
    if step == JACK:
        return _of(role, "jacking_hours")
    if step == HOP:
        return f"turbine_gap_km/{_of(role, 'speed_kmh')}"
    return {
        CRANE_SAILS: _of("substation", "crossing_hours"),
        TOW: "tow_hours",
        GROUP_RETURNS: f"MAX({_of('tug', 'crossing_hours')},{_of('handler', 'crossing_hours')})",
    }.get(step, "")


def _work_rows() -> Iterator[Row]:
    for task, steps in _TIMES.items():
        role = TASKS[task].role
        for step, times in steps.items():
            if role in FIXED_ROLES:
                times = f"IF({FIXED},{times},0)"
            elif role not in ROLES:
                times = f"IF({FLOATING},{times},0)"
            cells: dict[str, str | Cell] = {"task": task, "step": step, "times": Cell(formula=times, format=AMOUNT)}
            if each := _moving_hours(step, role):
                cells["each"] = Cell(formula=each, format=PRECISE)
            yield Row(f"{task}: {step}", cells, record=(task, step))


def _work() -> Table:
    columns = [
        Column("task", "Task", look="muted"),
        Column("step", "Step"),
        Column("times", "Times", format=AMOUNT),
        Column("each", "Each takes", lookup("steps_hours", "{step}", "steps_step"), "h", PRECISE),
        Column("hours", "In all", "{times}*{each}", "h", AMOUNT),
    ]
    note = "The steps at the quay and of towing out are counted for one turbine, and all others for the whole farm."
    return Table("work", "2. Steps in calm weather", columns, list(_work_rows()), note=note, identity=("task", "step"))


def _limits() -> Table:
    own = partial(in_row, "tasks", "task")

    def lower(column: str, vessel: str) -> str:
        return f"IF(ISNUMBER({own(column)}),MIN({own(column)},{vessel}),{vessel})"

    columns = [
        Column("task", "Task"),
        Column("part", "Counts for", look="muted"),
        Column("calm", "In calm weather", "SUMIFS(work_hours,work_task,{task})", "h", AMOUNT),
        Column("vessel_wave_m", "Vessel's wave limit", unit="m", format=DECIMAL),
        Column("vessel_wind_ms", "Vessel's wind limit", unit="m/s", format=DECIMAL),
        Column("wave_m", "Wave limit", lower("max_wave_height_m", "{vessel_wave_m}"), "m", DECIMAL),
        Column("wind_ms", "Wind limit", lower("max_wind_ms", "{vessel_wind_ms}"), "m/s", DECIMAL),
        Column("window_hours", "Window", unit="h", format=WHOLE),
        *blend_columns("{wave_m}", "{wind_ms}", "{window_hours}"),
    ]
    rows = []
    for task, (role, part, lifts, tows) in TASKS.items():
        crossing = "tow_hours" if tows else _of(role, "crossing_hours")
        wind, window = _of(role, "max_wind_ms"), own("window_hours")
        formulas = {
            "vessel_wave_m": _of(role, "max_wave_height_m"),
            "vessel_wind_ms": f"MIN({wind},{_of(role, 'crane_wind_ms')})" if lifts else wind,
            "window_hours": f"IF(ISNUMBER({window}),{window},ROUND({crossing},9))",
        }
        cells = {key: Cell(formula=formula, format=DECIMAL) for key, formula in formulas.items()}
        rows.append(Row(task, {"part": _PART_LABELS[part], **cells}))
    note = "The last five columns find the two rows of the table on Weather between which the limits lie."
    return Table("task_limits", "3. Tasks and their weather limits", columns, rows, note=note)


def _shares(project: WindFarmProject) -> Table:
    def share(month: str) -> str:
        mean = monthly_share(project, month, "{task_limits.lower_row}", "{task_limits.upper_row}")
        return f"MIN(1,{{year_factors.{month}}}*({mean}))" if project.weather_years else mean

    columns = [Column("task", "Task", span=2)]
    columns += [Column(month, month.title(), f"MAX(least_share,{share(month)})", "", PERCENT) for month in MONTHS]
    rows = [Row(task) for task in TASKS]
    return Table("task_shares", "4. Workable share of each month", columns, rows)


def _part_hours() -> Table:
    def hours(share: str = "") -> str:
        return f"{{sheltered}}+SUMPRODUCT((task_limits_part={{part}})*task_limits_calm{share})"

    def sheltered(part: str) -> Cell:
        if part not in SHELTERED:
            return Cell(0, format=AMOUNT)
        each = lookup("steps_hours", text_in_formula(SHELTERED[part]), "steps_step")
        return Cell(formula=f"IF({FLOATING},{each},0)", format=AMOUNT)

    columns = [
        Column("part", "Work"),
        Column("calm", "In calm weather", hours(), "h", AMOUNT),
        *(Column(month, month.title(), hours(f"/task_shares_{month}"), "h", AMOUNT) for month in MONTHS),
        Column("sheltered", "Of which in any weather", unit="h", format=AMOUNT),
    ]
    rows = [
        Row(label, {"part": _PART_LABELS[part], "sheltered": sheltered(part)}, record=part)
        for part, label in PARTS.items()
    ]
    return Table("part_hours", "5. Hours for the work, if every month were like this one", columns, rows)


def _phase_days() -> Table:
    def days(phase: str, month: str) -> Cell:
        hours, site, away = (f"{{part_hours.{month}[{PARTS[part]}]}}" for part in (phase, ON_SITE, AWAY))
        if phase == "turbine":
            hours = f"({hours}+MAX({site},({site}+{away})/MAX(1,feeders)))"
        formula = f"{hours}/(24*{phase}_vessel_count)"
        if phase == "turbine":
            formula = f"IF({FLOATING},{{tow_out.hours[{month.title()}]}}/24,{formula})"
        return Cell(formula=formula, format=DECIMAL)

    labels = {"calm": "In calm weather"} | {month: month.title() for month in MONTHS}
    columns = [Column("phase", "Phase"), *(Column(key, label, "", "days", DECIMAL) for key, label in labels.items())]
    rows = [phase_row(phase, {key: days(phase, key) for key in labels}) for phase in PHASES]
    note = "A feeder lies alongside while it is unloaded, so too few of them keep the jack-up waiting."
    return Table("phase_days", "7. Days for each phase, with all its vessels", columns, rows, note=note)
