"""The inputs of energy and operation, and the tables of maintenance."""

from collections.abc import Mapping
from typing import Any

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import FRACTION, Key, Setting
from .installation import InstallationInputs

WIND_BINS = range(2, 32)
"""The lower edges of the bins, in m/s."""
ASSETS = ("turbine", "array cable", "export link", "substation")
TASK_KINDS = ("scheduled", "repair", "replacement")
CREW_BOAT, REPAIR_JACK_UP = "crew boat", "jack-up"
MAINTENANCE_VESSELS = (CREW_BOAT, REPAIR_JACK_UP, "cable layer", "dive support")
NO_ENERGY = "Maintenance stops the turbines all year. Look at maintenance_tasks and the limits in maintenance_vessels."

_WOMBAT = "WOMBAT's default library"
_WAVES = "WAVES 0.6, for a fixed-bottom farm"


class MaintenanceTask(Record):
    asset: str = Input(REQUIRED, "Asset", choices=ASSETS)
    kind: str = Input(REQUIRED, "Kind", choices=TASK_KINDS)
    vessel: str = Input(REQUIRED, "Vessel", choices=MAINTENANCE_VESSELS)
    towed: bool = Input(False, "Done in port, if it floats")
    events_per_year: float = Input(REQUIRED, "Events for each asset", "1/year", low=0, high=12)
    work_hours: float = Input(REQUIRED, "Work", "h", low=0, high=2000)
    materials_price: float = Input(REQUIRED, "Materials", "USD", low=0, high=1e8)
    basis: str = mark("Row is", "events_per_year", "work_hours", "materials_price")


_TERMS = (
    *("day_rate", "mobilisation_price", "failures_per_call", "lead_days", "charter_days"),
    *("shift_hours", "wave_limit_m", "wind_limit_ms"),
)


class MaintenanceVessel(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "USD/day", low=0, high=MAX_DAY_RATE)
    mobilisation_price: float = Input(REQUIRED, "Mobilisation", "USD", low=0, high=1e8, typical=(1e5, 3e6))
    failures_per_call: int = Input(REQUIRED, "Failures before it is called", low=1, high=20)
    lead_days: float = Input(REQUIRED, "Wait for it", "days", low=0, high=365)
    charter_days: float = Input(REQUIRED, "Shortest charter", "days", low=0, high=365)
    shift_hours: float = Input(REQUIRED, "Work in a day", "h", low=4, high=24)
    wave_limit_m: float = Input(REQUIRED, "Wave limit", "m", low=0.5, high=10)
    wind_limit_ms: float = Input(REQUIRED, "Wind limit", "m/s", low=5, high=99)
    basis: str = mark("Row is", *_TERMS)


_TASKS = InputTable(
    "Maintenance tasks",
    Key("task", "Task"),
    note=f"From {_WOMBAT}, for turbines of 12 MW. An asset stands still while it is worked on and, for a replacement, "
    "also while the vessel is awaited. A turbine's materials are scaled with its rating. A floating "
    "turbine is towed to port for the tasks that are so marked, and for any that has a jack-up.",
    example=("Blades replacement", "events_per_year", 0.002),
    max_rows=60,
)
_VESSELS = InputTable(
    "Maintenance vessels",
    Key("vessel", "Vessel", MAINTENANCE_VESSELS),
    note=f"From {_WOMBAT}. Crew boats are hired all year, and the others when they are needed. "
    "A wind limit of 99 is none.",
    example=("jack-up", "day_rate", 250_000),
)


def _known(default: Setting, label: str, unit: str, low: float, high: float, source: str) -> Any:
    return Input(default, f"Known {label}", unit, low=low, high=high, basis="assumed", source=source)


class OperationInputs(InstallationInputs):
    weibull_shape: float = Input(
        2.07,
        "Weibull shape of the wind",
        low=1,
        high=5,
        basis="published",
        source="WAVES, its example's site",
        section="Energy",
    )
    air_density_kg_per_m3: float = Input(
        1.225, "Air density", "kg/m³", low=1, high=1.4, basis="published", source="Standard atmosphere at sea level"
    )
    power_coefficient: float = Input(
        0.45,
        "Power coefficient below rated power",
        low=0.2,
        high=0.59,
        basis="fitted",
        source="To WOMBAT's 12 MW power curve",
    )
    cut_in_ms: int = Input(3, "Cut-in wind speed", "m/s", low=WIND_BINS.start, high=6, basis="published", source=_WAVES)
    cut_out_ms: int = Input(
        25, "Cut-out wind speed", "m/s", low=15, high=WIND_BINS.stop, basis="published", source=_WAVES
    )
    environmental_loss: float = Input(
        0.0159, "Environmental loss of energy", FRACTION, low=0, high=0.5, basis="published", source=_WAVES
    )
    technical_loss: float = Input(
        0.01, "Technical loss of energy", FRACTION, low=0, high=0.5, basis="published", source=_WAVES
    )
    known_wake_loss: float | None = _known(None, "wake loss", FRACTION, 0, 0.6, "From a study of the layout")
    known_electrical_loss: float | None = _known(
        None, "electrical loss", FRACTION, 0, 0.5, "From the turbines to the grid"
    )
    known_capacity_factor: float | None = _known(
        None, "net capacity factor", FRACTION, 0.01, 1, "After all losses and downtime"
    )

    fixed_opex_per_kw: float = Input(
        47.845,
        "Cost of staff, management, insurance, lease and port",
        "USD/kW/year",
        low=0,
        high=1000,
        basis="published",
        source=f"{_WOMBAT}, the sum of six items",
        section="Operation",
    )
    crew_boats_per_turbine: float = Input(
        0.06,
        "Crew boats for each turbine",
        low=0.001,
        high=1,
        basis="published",
        source=f"{_WOMBAT} has 3 for 50; rounded up",
    )
    maintenance_rating_mw: float = Input(
        12,
        "Rating that the maintenance prices are for",
        "MW",
        low=1,
        high=30,
        basis="published",
        source=f"{_WOMBAT}; change it with them",
    )
    known_availability: float | None = _known(
        None, "availability", FRACTION, 0.01, 1, "Of the whole farm, with its cables"
    )
    known_annual_opex: float | None = _known(
        None, "operating cost", "¤/year", 0, 1e12, "In the project's currency and cost year"
    )

    maintenance_tasks: Mapping[str, MaintenanceTask] = _TASKS
    maintenance_vessels: Mapping[str, MaintenanceVessel] = _VESSELS
