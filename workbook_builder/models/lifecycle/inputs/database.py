"""The database tables. Their default rows are in templates/lifecycle."""

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import FRACTION, Key

STRATEGIES = ("corrective", "condition-based")
PREFIXES = dict(zip(STRATEGIES, ("corrective", "condition"), strict=True))
"""How the names of a strategy's tables and columns start."""
REPAIRS = ("minor", "major")
INSTALLATION = ("Foundations", "Turbines", "Array cables", "Export cables", "Scour protection", "Substation")
DECOMMISSIONING = (
    *("Turbine removal", "Foundation removal", "Array cable removal", "Export cable removal"),
    *("Substation removal", "Site clearance"),
)
BY_TRIPS = ("Foundations", "Turbines", "Scour protection", "Turbine removal")
COMPONENTS = (
    *("Blades", "Drive train", "Yaw system", "Hub", "Pitch", "Gears", "Mechanical brakes", "Sensors", "Hydraulics"),
    *("Control system", "Electrical system", "Structure cracks", "Generator"),
)
WIND_SPEEDS = range(1, 31)
LONGEST_LIFE_YEARS = 40
COEFFICIENT_UNIT = 1e-10


class Operation(Record):
    day_rate: float = Input(REQUIRED, "Day rate, with its spread", "¤/day", low=0, high=MAX_DAY_RATE, symbol="TCV")
    technicians: int = Input(REQUIRED, "Technicians", low=0, high=500)
    rate_basis: str = mark("Rate is", "day_rate")
    crew_basis: str = mark("Crew is", "technicians")


class Trip(Record):
    units_per_trip: int = Input(REQUIRED, "Units per trip", low=1, high=100, symbol="VC")
    hours_per_unit: float = Input(REQUIRED, "Work per unit", "h", low=0, high=1000, symbol="l + i + m")
    speed_kmh: float = Input(REQUIRED, "Speed", "km/h", low=1, high=100, symbol="S")
    workable: float = Input(REQUIRED, "Workable time", FRACTION, low=0.05, high=1, symbol="W")
    times_basis: str = mark("Times are", "units_per_trip", "hours_per_unit", "speed_kmh")
    weather_basis: str = mark("Weather is", "workable")


LIMITS = ("travel_wave_m", "travel_wind_ms", "work_wave_m", "work_wind_ms")


class Repair(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=MAX_DAY_RATE)
    technicians: int = Input(REQUIRED, "Technicians on shift", low=0, high=100)
    repair_hours: float = Input(REQUIRED, "Repair", "h", low=1, high=500)
    logistics_hours: float = Input(REQUIRED, "Logistics", "h", low=0, high=4000)
    speed_kmh: float = Input(REQUIRED, "Speed", "km/h", low=5, high=100)
    waiting_hours: float = Input(REQUIRED, "Mean wait for weather", "h", low=0, high=4000)
    travel_wave_m: float = Input(REQUIRED, "Wave limit, travel", "m", low=0.1, high=15)
    travel_wind_ms: float = Input(REQUIRED, "Wind limit, travel", "m/s", low=1, high=60)
    work_wave_m: float = Input(REQUIRED, "Wave limit, work", "m", low=0.1, high=15)
    work_wind_ms: float = Input(REQUIRED, "Wind limit, work", "m/s", low=1, high=60)
    basis: str = mark("Row is", "day_rate", "technicians", "repair_hours", "logistics_hours", *LIMITS)
    speed_basis: str = mark("Speed is", "speed_kmh")
    waiting_basis: str = mark("Wait is", "waiting_hours")


class Component(Record):
    repair: str = Input(REQUIRED, "Repair", choices=REPAIRS)
    failures_per_year: float = Input(REQUIRED, "Failures per turbine", "1/year", low=0, high=20, symbol="λf")
    spare_price: float = Input(REQUIRED, "Spare part", "¤", low=0, high=1e8)
    damage_coefficient: float = Input(REQUIRED, "Damage coefficient", "×1E-10", low=0, high=10_000, symbol="C")
    basis: str = mark("Row is", "repair", "failures_per_year", "spare_price", "damage_coefficient")


class KnownCosts(Record):
    spares: float | None = Input(None, "Spare parts", "¤/year", low=0, high=1e11, typical="mean_spares_cost")
    vessels: float | None = Input(None, "Vessels", "¤/year", low=0, high=1e11, typical="mean_vessels_cost")
    crew: float | None = Input(None, "Crew", "¤/year", low=0, high=1e11, typical="mean_crew_cost")


class Power(Record):
    power_kw: float = Input(
        REQUIRED, "Power", "kW", low=0, high=50_000, headings=("power output", "electrical power", "output", "P")
    )
    basis: str = mark("Power is", "power_kw")


class Year(Record):
    gross_gwh: float | None = Input(None, "Without downtime", "GWh", low=0.001, high=1e6)
    corrective_gwh: float | None = Input(None, "Net, corrective", "GWh", low=0.001, high=1e6)
    condition_gwh: float | None = Input(None, "Net, condition-based", "GWh", low=0.001, high=1e6)


OPERATION_TABLE = InputTable(
    "Operations",
    Key("operation", "Operation", (*INSTALLATION, *DECOMMISSIONING)),
    note="Vessels and labour for installation and decommissioning. Technicians are from Tables 3.5 and 3.19.",
    example=("Turbines", "day_rate", 150_000),
)
TRIP_TABLE = InputTable(
    "Trips",
    Key("operation", "Operation", BY_TRIPS),
    note="Appendix A.1. The thesis prints only the hours of a whole trip, so those per unit were fitted.",
    example=("Foundations", "units_per_trip", 6),
)
REPAIR_TABLE = InputTable(
    "Repairs",
    Key("repair", "Repair", REPAIRS),
    note="Expected values use the mean wait. The simulations use the four limits instead, with the wind at hub height.",
    example=("major", "waiting_hours", 200),
)
COMPONENT_TABLE = InputTable(
    "Components",
    Key("component", "Component", COMPONENTS),
    note="Tables 3.8, 3.9, 3.12 and 3.13. Failures drive corrective maintenance; the coefficient drives "
    "condition-based.",
    example=("Gears", "spare_price", 250_000),
)
KNOWN_COST_TABLE = InputTable(
    "Known maintenance costs",
    Key("strategy", "Strategy", STRATEGIES),
    note="For the whole farm. A figure here replaces the calculated one.",
    example=("corrective", "vessels", 8_500_000),
)
POWER_TABLE = InputTable(
    "Power curve",
    Key(
        "wind_m_s",
        "Wind in m/s",
        tuple(map(str, WIND_SPEEDS)),
        headings=("wind speed", "windspeed", "speed", "ws", "v"),
    ),
    note="Siemens SWT-2.3-93, with figures from DTU's PyWake. It is scaled from its own rating to that of your "
    "turbine.",
    example=("10", "power_kw", 1800),
    curve="power_kw",
    curve_peak=("curve_rating_mw", 850),
)
YEAR_TABLE = InputTable(
    "Typed energy",
    Key("year", "Year", tuple(map(str, range(1, LONGEST_LIFE_YEARS + 1)))),
    note="Used only if Input says typed. Each year of the lifetime then needs its energy without downtime. A net "
    "figure "
    "replaces the calculated losses.",
    example=("1", "gross_gwh", 950),
)
