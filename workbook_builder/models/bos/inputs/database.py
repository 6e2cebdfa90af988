"""The choices and the database tables. Their default rows are in templates/bos."""

from typing import Any

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import Key, Setting

SUBSTRUCTURES = ("monopile", "jacket", "spar", "semisubmersible")
ANCHORS = ("drag", "suction")
VESSEL_STRATEGIES = ("primary", "feeder")
TURBINE_METHODS = ("individual", "bunny ears", "rotor")
TOWER_METHODS = ("one piece", "two pieces")
ARRAY_VOLTAGES, EXPORT_VOLTAGES = ("33 kV", "66 kV"), ("132 kV", "220 kV")
ARRAY_SIZES = tuple(f"{area} mm²" for area in (95, 120, 150, 185, 240, 300, 400, 500, 630, 800, 1000))
EXPORT_SIZES = tuple(f"{area} mm²" for area in (300, 400, 500, 630, 800, 1000, 1200, 1600, 2000, 2500))
ARRAY_CABLES = tuple(f"{voltage} {size}" for voltage in ARRAY_VOLTAGES for size in ARRAY_SIZES)
EXPORT_CABLES = tuple(f"{voltage} {size}" for voltage in EXPORT_VOLTAGES for size in EXPORT_SIZES)
SPENDING_YEARS = range(6)
VESSELS = (
    "Large jack-up",
    "Crane vessel",
    "Large anchor handler",
    "Medium anchor handler",
    "Large jack-up barge",
    "Medium jack-up barge",
    "Array cable layer",
    "Export cable layer",
    "Rock dumper",
    "Support tug",
    "Ballasting vessel",
    "Ballast hopper",
    "Crew boat",
    "Guard boat",
)
DEVELOPMENT = (
    "Pre-FEED study",
    "FEED study",
    "State lease",
    "Outer continental shelf lease",
    "Site assessment plan",
    "Construction and operations plan",
    "Met tower: impact statement",
    "Met tower: physical resources",
    "Met tower: biological resources",
    "Met tower: socio-economics",
    "Met tower: navigation",
    "Project: impact statement",
    "Project: physical resources",
    "Project: biological resources",
    "Project: socio-economics",
    "Project: navigation",
    "Coastal Zone Management Act",
    "Rivers and Harbors Act",
    "Clean Water Act 402",
    "Clean Water Act 404",
    "Aviation plan",
    "Endangered Species Act",
    "Marine Mammal Protection Act",
    "Migratory Bird Act",
    "Historic Preservation Act",
    "Other local permits",
)


def kilovolts(cable: str) -> int:
    return int(cable.split()[0])


class ArrayCable(Record):
    current_a: float = Input(REQUIRED, "Current rating", "A", low=50, high=5000)
    mass_kg_per_m: float = Input(REQUIRED, "Mass", "kg/m", low=1, high=500)
    price: float = Input(REQUIRED, "Price", "¤/m", low=0, high=1e6)
    turbine_joint_cost: float = Input(REQUIRED, "Interface at a turbine", "¤", low=0, high=1e8)
    substation_joint_cost: float = Input(REQUIRED, "Interface at a substation", "¤", low=0, high=1e8)
    basis: str = mark("Row is", "current_a", "mass_kg_per_m", "price", "turbine_joint_cost", "substation_joint_cost")


class ExportCable(Record):
    current_a: float = Input(REQUIRED, "Current rating", "A", low=50, high=5000)
    mass_kg_per_m: float = Input(REQUIRED, "Mass", "kg/m", low=1, high=500)
    price: float = Input(REQUIRED, "Price", "¤/m", low=0, high=1e6)
    substation_joint_cost: float = Input(REQUIRED, "Interface at a substation", "¤", low=0, high=1e8)
    basis: str = mark("Row is", "current_a", "mass_kg_per_m", "price", "substation_joint_cost")


ABILITIES = ("deck_m2", "payload_t", "carousel_t", "transit_kn", "tow_kn", "jacking_m_per_min", "lift_t", "max_depth_m")


class Vessel(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=MAX_DAY_RATE)
    mobilisation_days: float = Input(REQUIRED, "Mobilisation", "days", low=0, high=100)
    count: int = Input(REQUIRED, "Hired together", low=1, high=20)
    length_m: float | None = Input(None, "Length", "m", low=1, high=500)
    breadth_m: float | None = Input(None, "Breadth", "m", low=1, high=200)
    deck_m2: float | None = Input(None, "Deck", "m²", low=1, high=50_000)
    payload_t: float | None = Input(None, "Payload", "t", low=1, high=200_000)
    carousel_t: float | None = Input(None, "Carousel", "t", low=1, high=50_000)
    transit_kn: float | None = Input(None, "Transit speed", "kn", low=1, high=40)
    tow_kn: float | None = Input(None, "Tow speed", "kn", low=1, high=20)
    jacking_m_per_min: float | None = Input(None, "Jacking speed", "m/min", low=0.1, high=10)
    lift_t: float | None = Input(None, "Crane", "t", low=1, high=50_000)
    max_depth_m: float | None = Input(None, "Greatest depth", "m", low=1, high=5000)
    basis: str = mark("Row is", "day_rate", "mobilisation_days", "count", "length_m", "breadth_m", *ABILITIES)


ROLES = {
    "turbine_main": "Turbines: main",
    "turbine_feeder": "Turbines: feeder",
    "turbine_support": "Turbines: support",
    "substructure_main": "Substructures: main",
    "substructure_feeder": "Substructures: feeder",
    "substructure_support": "Substructures: support",
    "scour": "Scour protection",
    "array_cable": "Array cables",
    "export_cable": "Export cables",
    "substation_main": "Substation: main",
    "substation_tugs": "Substation: tugs",
    "electrical_support": "Electrical: support",
}


def _role(default: Setting, key: str) -> Any:
    return Input(default, ROLES[key], low=0, high=1)


class Spread(Record):
    turbine_main: int | None = _role(None, "turbine_main")
    turbine_feeder: int | None = _role(None, "turbine_feeder")
    turbine_support: int | None = _role(None, "turbine_support")
    substructure_main: int | None = _role(None, "substructure_main")
    substructure_feeder: int | None = _role(None, "substructure_feeder")
    substructure_support: int | None = _role(None, "substructure_support")
    scour: int | None = _role(None, "scour")
    array_cable: int | None = _role(None, "array_cable")
    export_cable: int | None = _role(None, "export_cable")
    substation_main: int | None = _role(None, "substation_main")
    substation_tugs: int | None = _role(None, "substation_tugs")
    electrical_support: int | None = _role(None, "electrical_support")
    basis: str = mark("Row is", *ROLES)


class DevelopmentItem(Record):
    amount: float = Input(REQUIRED, "Cost", "¤", low=0, high=1e9)
    basis: str = mark("Cost is", "amount")


VESSEL_TABLE = InputTable(
    "Vessels",
    Key("vessel", "Vessel", VESSELS),
    note="From NREL's program. To use a vessel of your own, type its figures over those of its kind.",
    example=("Large jack-up", "day_rate", 300_000),
)
SPREAD_TABLE = InputTable(
    "Spreads",
    Key(
        "spread",
        "Substructure and vessel",
        tuple(f"{kind}: {vessel}" for kind in SUBSTRUCTURES for vessel in VESSELS),
    ),
    note="A 1 gives the vessel that role, for that substructure. Main vessels, feeders and cable layers: one kind "
    "each.",
    example=("monopile: Support tug", "turbine_support", 1),
)
ARRAY_TABLE = InputTable(
    "Array cables",
    Key("cable", "Cable", ARRAY_CABLES),
    note="From NREL's program.",
    example=("66 kV 630 mm²", "price", 600),
)
EXPORT_TABLE = InputTable(
    "Export cables",
    Key("cable", "Cable", EXPORT_CABLES),
    note="From NREL's program.",
    example=("220 kV 1200 mm²", "price", 1500),
)
DEVELOPMENT_TABLE = InputTable(
    "Development",
    Key("item", "Item", DEVELOPMENT),
    note="Studies and permits in the United States (eq. 121 and 122). The notes give NREL's names.",
    example=("FEED study", "amount", 8_000_000),
)
