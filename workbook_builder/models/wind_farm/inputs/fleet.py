"""The tables of vessels, steps and tasks. Their default rows are in templates/wind-farm."""

from typing import NamedTuple

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import Key

PHASES = {
    "foundation": "Foundations",
    "scour": "Scour",
    "array": "Array cables",
    "turbine": "Turbines",
    "export": "Export cables",
    "substation": "Substations",
}
FLOATING_PHASES = {"foundation": "Moorings", "scour": "No scour protection", "turbine": "Assembly and tow-out"}
"""What a floating farm calls them."""
PHASE_LABELS = PHASES | {"foundation": "Foundations or moorings"}
"""For the labels that cannot follow the foundation."""
BARS = PHASES | {"grid": "Commissioning of the grid", "teams": "Commissioning of turbines"}
"""Of the Gantt chart."""
LEADERS = {"scour": "foundation", "array": "foundation", "turbine": "array"}
CALENDAR_MONTHS = 120
KINDS = ("jack-up", "crane vessel", "barge", "cable layer", "rock dumper")
JACK_UP, CRANE_VESSEL, BARGE, CABLE_LAYER, ROCK_DUMPER = KINDS


class Role(NamedTuple):
    """A job for which a vessel is chosen. The input ROLE_vessel names one instead."""

    label: str
    phase: str
    kinds: tuple[str, ...]
    orbit_vessel: str


ORBIT_LARGE_JACK_UP, ORBIT_JACK_UP_MAX_MW = "Large jack-up", 12
ROLES = {
    "foundation": Role("Foundations", "foundation", (JACK_UP, CRANE_VESSEL), "Jack-up"),
    "scour": Role("Scour", "scour", (ROCK_DUMPER,), "Rock dumper"),
    "array": Role("Array cables", "array", (CABLE_LAYER,), "Cable layer"),
    "turbine": Role("Turbines", "turbine", (JACK_UP,), "Jack-up"),
    "feeder": Role("Turbine feeders", "turbine", (BARGE,), "Feeder"),
    "export": Role("Export cables", "export", (CABLE_LAYER,), "Cable layer"),
    "substation": Role("Substations", "substation", (JACK_UP, CRANE_VESSEL), "Heavy-lift vessel"),
    "substation_transport": Role("Substation transport", "substation", (BARGE,), "Feeder"),
}

FIXED_ROLES = ("foundation", "turbine", "feeder", "substation", "substation_transport")
"""A floating farm has none of these jobs."""


class FloatingJob(NamedTuple):
    vessel: str
    phase: str


FLOATING_JOBS = {
    "mooring": FloatingJob("Mooring vessel", "foundation"),
    "tug": FloatingJob("Tug", "turbine"),
    "handler": FloatingJob("Anchor handler", "turbine"),
    "substation_tow": FloatingJob("Substation towing vessel", "substation"),
}
MAIN_FLOATING_JOBS = {"foundation": "mooring", "turbine": "tug", "substation": "substation_tow"}
"""By phase, for Summary."""
QUAY = "quay"
"""The role of the work that needs no vessel."""


class Work(NamedTuple):
    role: str
    """Whose vessel's limits apply."""
    part: str
    """The phase that its hours go to. Those of the turbines `on site` and of their feeders `away` may overlap."""
    lifts: bool = False
    tows: bool = False


ON_SITE, AWAY, AT_QUAY, IN_TOW = "on site", "away", "at the quay", "in tow"
PARTS = PHASES | {
    "turbine": "Turbines, in port and sailing",
    ON_SITE: "Turbines, on site",
    AWAY: "Feeders, away",
    AT_QUAY: "One turbine at the quay",
    IN_TOW: "One round of towing",
}
TASKS = {
    "Foundation sailing": Work("foundation", "foundation"),
    "Monopile deck work": Work("foundation", "foundation"),
    "Monopile lifts": Work("foundation", "foundation", lifts=True),
    "Jacket deck work": Work("foundation", "foundation"),
    "Jacket lifts": Work("foundation", "foundation", lifts=True),
    "Scour sailing": Work("scour", "scour"),
    "Scour work": Work("scour", "scour"),
    "Array sailing and laying": Work("array", "array"),
    "Array connections": Work("array", "array"),
    "Turbine sailing": Work("turbine", "turbine"),
    "Turbine loading": Work("turbine", "turbine"),
    "Turbine deck work": Work("turbine", ON_SITE),
    "Turbine lifts": Work("turbine", ON_SITE, lifts=True),
    "Feeder first trip": Work("feeder", "turbine"),
    "Feeder round trips": Work("feeder", AWAY),
    "Export sailing and laying": Work("export", "export"),
    "Export connections": Work("export", "export"),
    "Export splices": Work("export", "export"),
    "Substation sailing": Work("substation_transport", "substation"),
    "Substation loading": Work("substation_transport", "substation"),
    "Substation lifts": Work("substation", "substation", lifts=True),
    "Mooring sailing": Work("mooring", "foundation"),
    "Mooring work": Work("mooring", "foundation"),
    "Quay lifts": Work(QUAY, AT_QUAY),
    "Quay completion": Work(QUAY, AT_QUAY),
    "Towing": Work("tug", IN_TOW, tows=True),
    "Hook-up": Work("handler", IN_TOW),
    "Tugs returning": Work("tug", IN_TOW),
    "Substation towing": Work("substation_tow", "substation", tows=True),
    "Substation mooring": Work("substation_tow", "substation"),
    "Substation's vessel returning": Work("substation_tow", "substation"),
}
SHELTERED = {AT_QUAY: "Bring a hull to the crane", "substation": "Fit a topside to its hull"}
"""The steps of a floating farm that no weather stops, each by the part that it counts for once."""
STEPS = (
    *("Load a monopile and its transition piece", "Prepare a monopile on site"),
    *("Upend a pile, per m", "Drive a monopile", "Fit a transition piece"),
    *("Load a jacket", "Prepare and grout a jacket", "Move to a jacket's next leg"),
    *("Place and drive a jacket's pile", "Set a template and a jacket", "Load rock", "Place a foundation's rock"),
    *("Load cable", "Lay and bury in one pass, per km", "Lay an array cable, per km", "Bury an array cable, per km"),
    *("Connect an array cable", "Load a tower section", "Load a nacelle and three blades"),
    *("Release a tower section", "Prepare a turbine on site"),
    *("Hoist, per m", "Attach a tower section", "Attach a nacelle and three blades", "Moor or release a barge"),
    *("Lay an export cable, per km", "Bury an export cable, per km", "Connect an export circuit"),
    *("Splice an export cable", "Load a substation", "Install a substation"),
    *("Load a set of moorings", "Position and survey for an anchor", "Set a suction pile", "Set a drag anchor"),
    *("Lower an anchor and its line, per m", "Bring a hull to the crane", "Fit a tower section at the quay"),
    *("Fit a nacelle and blades at the quay", "Complete a turbine at the quay", "Ballast and hook up"),
    *("Fit a topside to its hull", "Position and ballast a substation", "Lay and connect a substation's line"),
)
SAIL, JACK, HOP, CRANE_SAILS = "Sail out or back", "Jack up or down", "Sail to the next pile", "The crane sails out"
TOW, GROUP_RETURNS = "Tow to the site", "The towing group sails back"
"""Steps whose time follows from the vessel and the site."""
AIR_GAP_M = 10
"""How far a jack-up lifts itself out of the water, and a substation's pile stands out of it (ORBIT 1.3.1)."""
PORT_MONTH_HOURS = 730
LEAST_SHARE = 0.01
ALL_DONE = 1 - 1e-9
MONTH_DAYS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
LEAST_SAVING = 0.005
"""Another vessel is named if it lowers the cost of installation by this share."""
FOLLOWS_BY_DAYS = 30
"""A phase ends no sooner than about this long after its leader, as the calendar goes by months."""
MISFIT = 100
"""More than the slots of the table, so that any vessel that fits ranks before any that does not."""

_FIGURES = (
    *("speed_kmh", "max_wave_height_m", "max_wind_ms", "crane_wind_ms", "lift_capacity_t", "lift_height_m"),
    *("cargo_capacity_t", "deck_area_m2", "max_depth_m", "jacking_wet_m_per_min", "jacking_dry_m_per_min"),
)


class Vessel(Record):
    kind: str = Input(REQUIRED, "Kind", choices=KINDS)
    day_rate: float = Input(REQUIRED, "Day rate", "USD/day", low=0, high=MAX_DAY_RATE)
    mobilisation_days: float = Input(REQUIRED, "Mobilisation, in day rates", "days", low=0, high=365)
    speed_kmh: float = Input(REQUIRED, "Speed", "km/h", low=1, high=60)
    max_wave_height_m: float = Input(REQUIRED, "Wave limit", "m", low=0.1, high=15)
    max_wind_ms: float = Input(REQUIRED, "Wind limit", "m/s", low=1, high=50)
    cargo_capacity_t: float = Input(REQUIRED, "Cargo", "t", low=100, high=200_000)
    deck_area_m2: float | None = Input(None, "Deck", "m²", low=0, high=50_000)
    lift_capacity_t: float | None = Input(None, "Lift", "t", low=0, high=100_000)
    lift_height_m: float | None = Input(None, "Hook above deck", "m", low=0, high=500)
    crane_wind_ms: float | None = Input(None, "Wind limit for lifts", "m/s", low=1, high=50)
    max_depth_m: float | None = Input(None, "Greatest depth", "m", low=1, high=5000)
    jacking_wet_m_per_min: float | None = Input(None, "Jacking in water", "m/min", low=0.1, high=20)
    jacking_dry_m_per_min: float | None = Input(None, "Jacking in air", "m/min", low=0.1, high=20)
    available: bool = Input(True, "Available")
    price_basis: str = mark("Prices are", "day_rate", "mobilisation_days")
    figures_basis: str = mark("Figures are", *_FIGURES)


class Step(Record):
    hours: float = Input(REQUIRED, "Time in calm weather", "h", low=0, high=500)
    basis: str = mark("Time is", "hours")


class Task(Record):
    window_hours: float | None = Input(None, "Window", "h", low=1, high=168)
    max_wave_height_m: float | None = Input(None, "Own wave limit", "m", low=0.1, high=15)
    max_wind_ms: float | None = Input(None, "Own wind limit", "m/s", low=1, high=50)
    basis: str = mark("Row is", "window_hours", "max_wave_height_m", "max_wind_ms")


VESSEL_TABLE = InputTable(
    "Installation vessels",
    Key("vessel", "Vessel"),
    note="Of the available vessels that fit, each job takes that with the lowest day rate, unless Input names one. An "
    "empty deck, lift or hook means none. Leave depth and jacking empty for a vessel that floats.",
    example=("Large jack-up", "day_rate", 450_000),
    max_rows=40,
)
STEP_TABLE = InputTable(
    "Installation steps",
    Key("step", "Step", STEPS),
    note="Calculation counts how often each is done, and adds sailing and jacking.",
    example=("Drive a monopile", "hours", 4),
)
TASK_TABLE = InputTable(
    "Weather windows",
    Key("task", "Task", tuple(TASKS)),
    note="A window is the calm spell that one step of a task needs; an empty one is a crossing from the port, or "
    "a tow. A task has its vessel's limits, unless its own are lower.",
    example=("Turbine lifts", "max_wind_ms", 12),
)
