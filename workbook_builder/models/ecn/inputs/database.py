"""The ECN model's database tables. Their default rows are in templates/ecn."""

from dataclasses import dataclass
from typing import Annotated

from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import NOTE, Entry, Key, TableSpec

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


def _count(label: str) -> Entry:
    return Entry(label, high=20)


@dataclass(frozen=True)
class Vessel:
    day_rate: Annotated[float, Entry("Day rate", "¤/day", 0, MAX_DAY_RATE, symbol="Q")]
    mobilisation: Annotated[float, Entry("Mobilisation", "¤", 0, MAX_LUMP_SUM, symbol="Mob")]
    max_wave_height_m: Annotated[float, Entry("Wave limit", "m", 0.1, 15, symbol="Href")]
    available: Annotated[bool, Entry("Available")] = True
    lift_capacity_t: Annotated[float | None, Entry("Lift capacity", "t", 0, 50_000)] = None
    lift_height_m: Annotated[float | None, Entry("Lift height", "m", 0, 500)] = None
    cargo_capacity_t: Annotated[float | None, Entry("Cargo capacity", "t", 0, 200_000)] = None
    min_draft_m: Annotated[float | None, Entry("Least water depth", "m", 0, 50)] = None
    max_depth_m: Annotated[float | None, Entry("Greatest water depth", "m", 0, 5000)] = None
    speed_kmh: Annotated[float | None, Entry("Speed", "km/h", 1, 60)] = None
    price_basis: Annotated[str, mark("Prices are", "day_rate", "mobilisation")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class Capability:
    units_per_trip: Annotated[int, Entry("Units per trip", "", 0, 200, symbol="Nsim")] = 0
    transported_per_day: Annotated[float, Entry("Transported per day", "", 0, 100, symbol="Nday_tr")] = 0
    installed_per_day: Annotated[float, Entry("Installed per day", "", 0, 100, symbol="Nday_inst")] = 0
    units_basis: Annotated[str, mark("Units are", "units_per_trip")] = ""
    transport_basis: Annotated[str, mark("Transport is", "transported_per_day")] = ""
    install_basis: Annotated[str, mark("Installation is", "installed_per_day")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class CableEquipment:
    day_rate: Annotated[float, Entry("Day rate", "¤/day", 0, MAX_DAY_RATE)]
    price_basis: Annotated[str, mark("Price is", "day_rate")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class CableStep:
    days: Annotated[float, Entry("Days", "", 0, 1000)] = 0
    hours: Annotated[float, Entry("Hours", "", 0, 1000)] = 0
    drill: Annotated[int, _count("Directional drill")] = 0
    installation_pontoon: Annotated[int, _count("Installation pontoon")] = 0
    burial_pontoon: Annotated[int, _count("Burial pontoon")] = 0
    trencher: Annotated[int, _count("Trenching equipment")] = 0
    tug_60_t: Annotated[int, _count("Tug 60 t")] = 0
    tug_35_t: Annotated[int, _count("Tug 35 t")] = 0
    towing_tug: Annotated[int, _count("Towing tug")] = 0
    divers: Annotated[int, _count("Diving team")] = 0
    basis: Annotated[str, mark("Row is", "days", "hours", *CABLE_GEAR)] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True, kw_only=True)
class RemovalEquipment:
    day_rate: Annotated[float | None, Entry("Own day rate", "¤/day", 0, MAX_DAY_RATE)] = None
    rate_from: Annotated[str, Entry("Else the rate of", names_row_of=("vessels", "cable_equipment"))] = ""
    standard_day_rate: Annotated[float, Entry("Else this rate", "¤/day", 0, MAX_DAY_RATE)]
    price_basis: Annotated[str, mark("Price is", "day_rate", "rate_from", "standard_day_rate")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class RemovalStep:
    days: Annotated[float, Entry("Days", "", 0, 1000)] = 0
    crane_barge: Annotated[int, _count("Crane barge")] = 0
    large_barge: Annotated[int, _count("Large cargo barge")] = 0
    cargo_barge: Annotated[int, _count("Cargo barge")] = 0
    towing_tug: Annotated[int, _count("Towing tug")] = 0
    cutter: Annotated[int, _count("Submarine cutter")] = 0
    divers: Annotated[int, _count("Diving team")] = 0
    supply_vessel: Annotated[int, _count("Supply vessel")] = 0
    basis: Annotated[str, mark("Row is", "days", *REMOVAL_GEAR)] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class Foundation:
    piles: Annotated[int, Entry("Piles to cut", "", 0, 20)]
    basis: Annotated[str, mark("Figure is", "piles")] = ""
    notes: Annotated[str, NOTE] = ""


VESSELS = TableSpec(
    "Vessels",
    "To add a vessel, give an empty slot a name, a day rate, a mobilisation and a wave limit, then fill in its "
    "block under Capabilities, at the end of this sheet. The default prices are not ECN's own: see About. The "
    "default wave limits, capacities and least depths are published (Tables 5 and 7). Capacities and depths "
    "count only with lift limits on. An empty one is no limit, and a cargo capacity of 0 means that the vessel "
    "tows its load.",
    (Key("vessel", "Vessel"),),
    example=("Jack-up", "day_rate", 90_000),
    max_rows=50,
)
CABLE_EQUIPMENT = TableSpec(
    "Cable equipment",
    "",
    (Key("equipment", "Equipment", tuple(CABLE_GEAR.values())),),
    example=("Burial pontoon", "day_rate", 40_000),
)
CABLE_STEPS = TableSpec(
    "Cable steps",
    "The time of each step (days plus hours) and how many of each piece of equipment it takes, from §6.18. "
    "Other costs shows whether a step counts once, or per cable, kilometre, string or turbine.",
    (Key("step", "Step", CABLE_STEP_NAMES),),
    example=("Drill the landfall", "days", 45),
)
REMOVAL_EQUIPMENT = TableSpec(
    "Removal equipment",
    "Table 8. The first rate that is there counts: your own, that of the vessel or cable equipment named, or "
    "the last one.",
    (Key("equipment", "Equipment", tuple(REMOVAL_GEAR.values())),),
    example=("Crane barge", "day_rate", 80_000),
)
REMOVAL_STEPS = TableSpec(
    "Removal steps",
    "The time of each step and how many of each piece of equipment it takes, from Table 9.",
    (Key("step", "Step", REMOVAL_STEP_NAMES),),
    example=("Cut piles", "days", 1.5),
)
FOUNDATIONS = TableSpec(
    "Foundations",
    "A guyed foundation is taken as one pile and three anchor piles.",
    (Key("foundation", "Foundation", FOUNDATION_TYPES),),
    example=("jacket", "piles", 4),
)
CAPABILITIES = TableSpec(
    "Capabilities",
    "What each vessel can do with each assembly in good weather (Tables 4 and 6). Zero or empty means that it "
    "cannot. For a new vessel, copy the block of the most similar one and adjust it.",
    (Key("assembly", "Assembly", ASSEMBLIES), Key("vessel", "Vessel", rows_of="vessels")),
    example=("Monopod.Jack-up", "installed_per_day", 1.5),
)
