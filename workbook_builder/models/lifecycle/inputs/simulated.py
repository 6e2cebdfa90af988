"""The tables that hold the simulations' results, and the settings that they were run with."""

from typing import Any

from ....modelling import Input, InputTable, Record
from ....project.declarations import SERIES_COLUMNS
from ....project.schema import DATABASE, Entry, Key, Setting
from .database import COMPONENTS, LIMITS, REPAIRS, STRATEGIES, WIND_SPEEDS

SERIES = "series"
SETTINGS = (
    *("hub_height_m", "port_distance_km", "lifetime_years", "wind_shear", "cut_out_ms", "damage_threshold"),
    *("initial_damage", "damage_exponent", "cycles_per_hour", "geometry_factor", "damage_spread"),
    *(f"repairs.{row}.{key}" for row in REPAIRS for key in ("repair_hours", "logistics_hours", "speed_kmh", *LIMITS)),
    *(f"components.{row}.{key}" for row in COMPONENTS for key in ("repair", "failures_per_year", "damage_coefficient")),
    *(f"power_curve.{speed}.power_kw" for speed in WIND_SPEEDS),
)
"""Every input that a simulated figure depends on. Prices and the number of turbines stay live."""

FILE_OPTIONS = (
    Entry("A file of wind and wave records, to simulate maintenance in", key="weather_series", max_length=255),
    Entry(
        "Height of its wind; by default as its column says, or 10",
        "m",
        low=1,
        high=300,
        key="weather_wind_height_m",
        kind="number",
    ),
    Entry("Factor on its wind speeds; by default 1", low=0.1, high=3, key="weather_wind_factor", kind="number"),
    Entry("Factor on its wave heights; by default 1", low=0.1, high=3, key="weather_wave_factor", kind="number"),
    *SERIES_COLUMNS,
    Entry(
        "Corrective lifetimes to simulate; by default 1000",
        low=2,
        high=100_000,
        key="corrective_lifetimes",
        kind="whole",
    ),
    Entry("Condition-based lifetimes; by default 120", low=2, high=100_000, key="condition_lifetimes", kind="whole"),
    Entry("Seed of the simulations; by default 0", low=0, high=1e9, key="simulation_seed", kind="whole"),
)


def _remark(default: Setting, label: str, unit: str = "") -> Any:
    return Input(default, label, unit, low=0, high=1e9, descriptive=True)


class Run(Record):
    file: str = Input("", "File", max_length=300, descriptive=True)
    hours: int = _remark(0, "Length", "h")
    wind_height_m: float = _remark(0, "Height of its wind", "m")
    wind_factor: float = _remark(1, "Factor on wind")
    wave_factor: float = _remark(1, "Factor on waves")
    mean_wind_ms: float = _remark(0, "Mean wind at the hub", "m/s")
    turbines: int = _remark(0, "Turbines")
    corrective_lifetimes: int = _remark(0, "Corrective lifetimes")
    condition_lifetimes: int = _remark(0, "Condition-based lifetimes")
    seed: int = _remark(0, "Seed")


class Losses(Record):
    downtime: float = Input(0, "Downtime", "of time", low=0, high=1)
    downtime_error: float = _remark(0, "Its standard error", "of time")
    lost_energy: float = Input(0, "Lost energy", "of energy", low=0, high=1)
    lost_energy_error: float = _remark(0, "Its standard error", "of energy")
    repairs: float = _remark(0, "Repairs per turbine", "1/year")
    repairs_error: float = _remark(0, "Their standard error", "1/year")
    minor_waiting_hours: float = _remark(0, "Mean wait, minor", "h")
    major_waiting_hours: float = _remark(0, "Mean wait, major", "h")


class Repairs(Record):
    corrective: float = Input(0, "Corrective", "1/year", low=0, high=10_000)
    corrective_error: float = _remark(0, "Its standard error", "1/year")
    condition: float = Input(0, "Condition-based", "1/year", low=0, high=10_000)
    condition_error: float = _remark(0, "Its standard error", "1/year")


def _table(title: str, note: str, key: Key) -> Any:
    return InputTable(f"Simulated: {title}", key, note=note, sheet="Simulation", shown_on=DATABASE)


RUN_TABLE = _table(
    "the run",
    "The figures from here on are means of Monte Carlo simulations in this series (§3.3.2 and §3.3.5). They do not "
    "follow the inputs: Checks says when they need simulating again.",
    Key("source", "Source", (SERIES,)),
)
LOSS_TABLE = _table("losses", "Means over the lifetimes.", Key("strategy", "Strategy", STRATEGIES))
REPAIR_TABLE = _table("repairs per turbine", "Means over the lifetimes.", Key("component", "Component", COMPONENTS))
SETTING_TABLE = _table(
    "settings",
    "The inputs as they were simulated. For a component's repair, 1 stands for major.",
    Key("setting", "Input", SETTINGS, max_length=80),
)
