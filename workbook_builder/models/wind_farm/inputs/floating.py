"""The inputs and tables that only a floating farm has. The default rows are in templates/wind-farm."""

from collections.abc import Mapping
from typing import Any

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import FRACTION, Key, Setting
from .economy_operation import MAINTENANCE_VESSELS, MaintenanceTask, MaintenanceVessel, OperationInputs
from .farm import ORBIT
from .fleet import FLOATING_JOBS

BY_DEPTH, CATENARY, SEMI_TAUT = MOORINGS = ("by depth", "catenary", "semi-taut")
SUCTION_PILE, DRAG = ANCHORS = ("suction pile", "drag")
SEMI_TAUT_STEP_M = 250
SEMI_TAUT_DEPTHS_M = range(500, 1501, SEMI_TAUT_STEP_M)
NOT_TAUT = f"Set mooring to {BY_DEPTH} or {CATENARY}."
TUGS, ANCHOR_HANDLER = FLOATING_MAINTENANCE_VESSELS = ("tugs", "anchor handler")
PACES = {
    "tugs": "Tugs set the pace of assembly and tow-out. Another towing group would be quicker",
    "hulls": "Hulls set the pace of assembly and tow-out. Another assembly line would be quicker",
    "quay": "The quay sets the pace of assembly and tow-out. Another assembly line would be quicker",
}
"""What may limit the turbines' phase, with what Summary then says. Of two that are equally slow, the first counts."""
HELD_UP = ", but the phase also waits for the array cables"
SECTIONS = ("Floating hulls", "Moorings and dynamic cables", "Assembly and tow-out", "Operation of a floating farm")
TABLES = ("semi_taut", "floating_vessels", "floating_repairs", "floating_charters")

_WOMBAT = "WOMBAT's default library"
_VESSEL_FIGURES = ("day_rate", "speed_kmh", "max_wave_height_m", "max_wind_ms")


class SemiTautLine(Record):
    rope_length_m: float = Input(REQUIRED, "Rope", "m", low=0, high=5000)
    chain_length_m: float = Input(REQUIRED, "Chain", "m", low=10, high=5000)
    chain_diameter_m: float = Input(REQUIRED, "Diameter of the chain", "m", low=0.05, high=0.5)
    line_price: float = Input(REQUIRED, "Price of the line", "USD", low=0, high=1e8)
    drag_anchor_price: float = Input(REQUIRED, "Price of a drag anchor", "USD", low=0, high=1e8)
    basis: str = mark(
        "Row is", "rope_length_m", "chain_length_m", "chain_diameter_m", "line_price", "drag_anchor_price"
    )


class FloatingVessel(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "USD/day", low=0, high=MAX_DAY_RATE)
    mobilisation_days: float = Input(REQUIRED, "Mobilisation, in day rates", "days", low=0, high=365)
    speed_kmh: float = Input(REQUIRED, "Speed without a tow", "km/h", low=1, high=60)
    max_wave_height_m: float = Input(REQUIRED, "Wave limit", "m", low=0.1, high=15)
    max_wind_ms: float = Input(REQUIRED, "Wind limit", "m/s", low=1, high=50)
    figures_basis: str = mark("Figures are", *_VESSEL_FIGURES)
    mobilisation_basis: str = mark("Mobilisation is", "mobilisation_days")


class FloatingMaintenanceTask(MaintenanceTask):
    vessel: str = Input(REQUIRED, "Vessel", choices=(*MAINTENANCE_VESSELS, ANCHOR_HANDLER))


_SEMI_TAUT = InputTable(
    "Semi-taut mooring lines",
    Key("water_depth_m", "Depth in m", tuple(map(str, SEMI_TAUT_DEPTHS_M))),
    note=f"One line of chain and rope, from {ORBIT} after Cooperman and others (2022). Other depths are interpolated.",
    example=("750", "line_price", 1_300_000),
)
_VESSELS = InputTable(
    "Installation vessels of a floating farm",
    Key("vessel", "Vessel", tuple(job.vessel for job in FLOATING_JOBS.values())),
    note="A towing group has its tugs and one anchor handler. Cables are laid by the other installation vessels.",
    example=("Tug", "day_rate", 45_000),
)
_TASKS = InputTable(
    "Further maintenance tasks of a floating farm",
    Key("task", "Task"),
    note=f"From {_WOMBAT}. The events are for each turbine, however many lines it has.",
    example=("Mooring line replacement", "events_per_year", 0.02),
    max_rows=20,
)
_MAINTENANCE_VESSELS = InputTable(
    "Further maintenance vessels of a floating farm",
    Key("vessel", "Vessel", FLOATING_MAINTENANCE_VESSELS),
    note=f"From {_WOMBAT}. The tugs tow a turbine to port and back.",
    example=(TUGS, "day_rate", 90_000),
)


def _published(default: Setting, label: str, unit: str, low: float, high: float, source: str, section: str = "") -> Any:
    return Input(default, label, unit, low=low, high=high, basis="published", source=source, section=section)


def _steel(default: Setting, part: str, section: str = "") -> Any:
    return _published(default, f"Price of a hull's {part}", "USD/t", 0, 100_000, ORBIT, section)


class FloatingInputs(OperationInputs):
    hull_column_price: float = _steel(3961, "columns", SECTIONS[0])
    hull_truss_price: float = _steel(7935, "truss")
    hull_heave_plate_price: float = _steel(7935, "heave plates")
    hull_secondary_steel_price: float = _steel(9205, "secondary steel")
    known_hull_mass_t: float | None = Input(
        None,
        "Known mass of a hull",
        "t",
        low=500,
        high=30_000,
        source="Empty: ORBIT's, a quarter less than the IEA's design for 15 MW. The price follows it",
    )

    mooring: str = Input(
        BY_DEPTH,
        "Kind of mooring",
        choices=MOORINGS,
        source="By depth takes semi-taut lines from 500 m, and catenary chains in less",
        section=SECTIONS[1],
        aliases={"semitaut": SEMI_TAUT},
    )
    anchor: str = Input(
        SUCTION_PILE,
        "Kind of anchor",
        choices=ANCHORS,
        basis="published",
        source=ORBIT,
        aliases={"drag embedment": DRAG},
    )
    mooring_lines: int = _published(4, "Mooring lines for each hull", "", 3, 12, f"{ORBIT}. The IEA's floaters have 3")
    chain_price: float = _published(3068.89, "Price of catenary chain", "USD/t", 0, 100_000, f"{ORBIT}: 1,381 for 0.45")
    chain_t_per_m: float = Input(
        0.68, "Mass of catenary chain", "t/m", low=0.1, high=3, source="The 185 mm of the IEA's 15 MW floater"
    )
    least_line_beyond_depth_m: float = Input(
        650,
        "Least length of a catenary, beyond the depth",
        "m",
        low=0,
        high=3000,
        source="The IEA's 15 MW floater has 850 m in a depth of 200 m",
    )
    suction_pile_price: float = _published(190_951, "Price of a suction pile", "USD", 0, 1e8, ORBIT)
    drag_anchor_price: float = _published(202_568, "Price of a catenary's drag anchor", "USD", 0, 1e8, ORBIT)
    known_line_length_m: float | None = Input(
        None,
        "Known length of a mooring line",
        "m",
        low=50,
        high=10_000,
        source="Empty: estimated on Sizing. Mass and price follow it",
    )
    dynamic_cable_factor: float = _published(1.2, "Price of dynamic cable, over that of static", "", 1, 5, ORBIT)

    assembly_lines: int = _published(1, "Assembly lines in the port", "", 1, 10, f"{ORBIT}. WAVES has 3", SECTIONS[2])
    hull_takt_hours: float = _published(168, "Time in which a line makes a hull", "h", 1, 2000, f"{ORBIT}, its example")
    tugs: int = _published(2, "Tugs in each towing group", "", 1, 6, "WAVES base_2022. ORBIT's example has 3")
    towing_speed_kmh: float = _published(6, "Speed of the tow-out", "km/h", 1, 20, ORBIT)
    mooring_cargo_t: float = _published(5000, "Cargo of the mooring vessel", "t", 100, 50_000, ORBIT)
    extra_line_port_share: float = _published(
        0.5, "Share of the port's price for each further assembly line", FRACTION, 0, 2, ORBIT
    )

    floating_opex_per_kw: float = _published(
        3.06,
        "Further cost of staff, management and insurance of a floating farm",
        "USD/kW/year",
        0,
        1000,
        f"{_WOMBAT} has 50.905 in all",
        SECTIONS[3],
    )
    maintenance_port_day_price: float = _published(
        83_266, "Price of the port, for a turbine under repair", "USD/day", 0, 1e7, _WOMBAT
    )
    port_shift_hours: float = _published(12, "Work in a day on a turbine in port", "h", 4, 24, _WOMBAT)
    repair_tow_speed_kmh: float = _published(9.26, "Speed of a tow for repair", "km/h", 1, 20, _WOMBAT)
    repair_tug_speed_kmh: float = _published(37.04, "Speed of the repair tugs without a tow", "km/h", 1, 60, _WOMBAT)
    unmoor_and_reconnect_hours: float = _published(6, "Time to unmoor and reconnect a turbine", "h", 0, 500, _WOMBAT)

    semi_taut: Mapping[str, SemiTautLine] = _SEMI_TAUT
    floating_vessels: Mapping[str, FloatingVessel] = _VESSELS
    floating_repairs: Mapping[str, FloatingMaintenanceTask] = _TASKS
    floating_charters: Mapping[str, MaintenanceVessel] = _MAINTENANCE_VESSELS
