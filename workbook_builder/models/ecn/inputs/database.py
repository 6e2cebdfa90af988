"""The ECN model's database tables. Their default rows are in templates/ecn."""

from typing import Any

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import Key, Setting

FOUNDATION_TYPES = ("monopod", "jacket", "gravity base", "guyed")
ASSEMBLIES = (
    "Monopod",
    "Jacket",
    "Gravity base",
    "Guyed foundation",
    "Tower",
    "Guyed tower",
    "Nacelle",
    "Rotor",
    "Tower + nacelle",
    "Nacelle + rotor",
    "Tower + nacelle + rotor",
    "Monopod + tower",
    "Jacket + tower",
    "Gravity base + tower",
    "Guyed foundation + tower",
    "Monopod + tower + nacelle",
    "Jacket + tower + nacelle",
    "Gravity base + tower + nacelle",
    "Guyed foundation + tower + nacelle",
    "Complete turbine",
)
# The column that counts a piece of equipment in a step, and the row that prices it.
CABLE_GEAR = {
    "drill": "Directional drill",
    "installation_pontoon": "Installation pontoon",
    "burial_pontoon": "Burial pontoon",
    "trencher": "Trenching equipment",
    "tug_60_t": "Anchor-handling tug 60 t",
    "tug_35_t": "Anchor-handling tug 35 t",
    "towing_tug": "Towing tug",
    "divers": "Diving team",
}
REMOVAL_GEAR = {
    "crane_barge": "Crane barge",
    "large_barge": "Large cargo barge",
    "cargo_barge": "Cargo barge",
    "towing_tug": "Towing tug",
    "cutter": "Submarine cutter",
    "divers": "Diving team",
    "supply_vessel": "Supply vessel",
}
CABLE_STEP_NAMES = (
    "Fit trenching equipment",
    "Mobilise",
    "Drill the landfall",
    "Load and ship the cable",
    "Pull in at the shore",
    "Lay and bury export cable",
    "Connect export cables",
    "Lay array cables",
    "Bury array cables",
    "Connect strings",
    "Connect turbines",
    "Demobilise",
)
REMOVAL_STEP_NAMES = (
    "Mobilise",
    "Rotor in one piece",
    "Rotor blade by blade",
    "Nacelle in one piece",
    "Nacelle in parts",
    "Lift tower pieces",
    "Cut piles",
    "Lift foundation",
    "Demobilise",
)
MAX_LUMP_SUM = 100_000_000


def _count(default: Setting, label: str) -> Any:
    return Input(default, label, low=0, high=20)


class Vessel(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=MAX_DAY_RATE, symbol="Q")
    mobilisation: float = Input(REQUIRED, "Mobilisation", "¤", low=0, high=MAX_LUMP_SUM, symbol="Mob")
    max_wave_height_m: float = Input(REQUIRED, "Wave limit", "m", low=0.1, high=15, symbol="Href")
    available: bool = Input(True, "Available")
    fleet_size: int | None = Input(None, "Number that exist", "vessels", low=0, high=1000)
    lift_capacity_t: float | None = Input(None, "Lift capacity", "t", low=0, high=50_000)
    lift_height_m: float | None = Input(None, "Lift height", "m", low=0, high=500)
    cargo_capacity_t: float | None = Input(None, "Cargo capacity", "t", low=0, high=200_000)
    min_draft_m: float | None = Input(None, "Least water depth", "m", low=0, high=50)
    max_depth_m: float | None = Input(None, "Greatest water depth", "m", low=0, high=5000)
    speed_kmh: float | None = Input(None, "Speed", "km/h", low=1, high=60)
    price_basis: str = mark("Prices are", "day_rate", "mobilisation")


class Capability(Record):
    units_per_trip: int = Input(0, "Units per trip", low=0, high=200, symbol="Nsim")
    transported_per_day: float = Input(0, "Transported per day", low=0, high=100, symbol="Nday_tr")
    installed_per_day: float = Input(0, "Installed per day", low=0, high=100, symbol="Nday_inst")
    units_basis: str = mark("Units are", "units_per_trip")
    transport_basis: str = mark("Transport is", "transported_per_day")
    install_basis: str = mark("Installation is", "installed_per_day")


class CableEquipment(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=MAX_DAY_RATE)
    price_basis: str = mark("Price is", "day_rate")


class CableStep(Record):
    days: float = Input(0, "Days", low=0, high=1000)
    hours: float = Input(0, "Hours", low=0, high=1000)
    drill: int = _count(0, "Directional drill")
    installation_pontoon: int = _count(0, "Installation pontoon")
    burial_pontoon: int = _count(0, "Burial pontoon")
    trencher: int = _count(0, "Trenching equipment")
    tug_60_t: int = _count(0, "Tug 60 t")
    tug_35_t: int = _count(0, "Tug 35 t")
    towing_tug: int = _count(0, "Towing tug")
    divers: int = _count(0, "Diving team")
    basis: str = mark("Row is", "days", "hours", *CABLE_GEAR)


class RemovalEquipment(Record):
    day_rate: float | None = Input(None, "Own day rate", "¤/day", low=0, high=MAX_DAY_RATE, typical=(5000, 400_000))
    rate_from: str = Input("", "Else the rate of", names_row_of=("vessels", "cable_equipment"))
    standard_day_rate: float = Input(REQUIRED, "Else this rate", "¤/day", low=0, high=MAX_DAY_RATE)
    price_basis: str = mark("Price is", "day_rate", "rate_from", "standard_day_rate")


class RemovalStep(Record):
    days: float = Input(0, "Days", low=0, high=1000)
    crane_barge: int = _count(0, "Crane barge")
    large_barge: int = _count(0, "Large cargo barge")
    cargo_barge: int = _count(0, "Cargo barge")
    towing_tug: int = _count(0, "Towing tug")
    cutter: int = _count(0, "Submarine cutter")
    divers: int = _count(0, "Diving team")
    supply_vessel: int = _count(0, "Supply vessel")
    basis: str = mark("Row is", "days", *REMOVAL_GEAR)


class Foundation(Record):
    piles: int = Input(REQUIRED, "Piles to cut", low=0, high=20)
    basis: str = mark("Figure is", "piles")


VESSELS = InputTable(
    "Vessels",
    Key("vessel", "Vessel"),
    note="To add a vessel, give an empty slot a name, a day rate, a mobilisation and a wave limit, then fill in its "
    "block under Capabilities, at the end of this sheet. The default prices are not ECN's own: see About. The "
    "default wave limits, capacities and least depths are published (Tables 5 and 7). Capacities and depths "
    "count only with lift limits on. An empty one is no limit, and a cargo capacity of 0 means that the vessel "
    "tows its load. No plan hires more of a kind at once than the number that exist, if you give one.",
    example=("Jack-up", "day_rate", 90_000),
    max_rows=50,
)
CABLE_EQUIPMENT = InputTable(
    "Cable equipment",
    Key("equipment", "Equipment", tuple(CABLE_GEAR.values())),
    note="",
    example=("Burial pontoon", "day_rate", 40_000),
)
CABLE_STEPS = InputTable(
    "Cable steps",
    Key("step", "Step", CABLE_STEP_NAMES),
    note="The time of each step (days plus hours) and how many of each piece of equipment it takes, from §6.18. "
    "Other costs shows whether a step counts once, or per cable, kilometre, string or turbine.",
    example=("Drill the landfall", "days", 45),
)
REMOVAL_EQUIPMENT = InputTable(
    "Removal equipment",
    Key("equipment", "Equipment", tuple(REMOVAL_GEAR.values())),
    note="Table 8. The first rate that is there counts: your own, that of the vessel or cable equipment named, or "
    "the last one.",
    example=("Crane barge", "day_rate", 80_000),
)
REMOVAL_STEPS = InputTable(
    "Removal steps",
    Key("step", "Step", REMOVAL_STEP_NAMES),
    note="The time of each step and how many of each piece of equipment it takes, from Table 9.",
    example=("Cut piles", "days", 1.5),
)
FOUNDATIONS = InputTable(
    "Foundations",
    Key("foundation", "Foundation", FOUNDATION_TYPES),
    note="A guyed foundation is taken as one pile and three anchor piles.",
    example=("jacket", "piles", 4),
)
CAPABILITIES = InputTable(
    "Capabilities",
    Key("assembly", "Assembly", ASSEMBLIES),
    Key("vessel", "Vessel", rows_of="vessels"),
    note="What each vessel can do with each assembly in good weather (Tables 4 and 6). Zero or empty means that it "
    "cannot. For a new vessel, copy the block of the most similar one and adjust it.",
    example=("Monopod.Jack-up", "installed_per_day", 1.5),
)
