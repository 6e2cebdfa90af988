"""The choices and the database tables. Their default rows are in templates/bos."""

from dataclasses import dataclass
from typing import Annotated

from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import NOTE, Entry, Key, TableSpec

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


@dataclass(frozen=True)
class ArrayCable:
    current_a: Annotated[float, Entry("Current rating", "A", 50, 5000)]
    mass_kg_per_m: Annotated[float, Entry("Mass", "kg/m", 1, 500)]
    price: Annotated[float, Entry("Price", "¤/m", 0, 1e6)]
    turbine_joint_cost: Annotated[float, Entry("Interface at a turbine", "¤", 0, 1e8)]
    substation_joint_cost: Annotated[float, Entry("Interface at a substation", "¤", 0, 1e8)]
    basis: Annotated[
        str, mark("Row is", "current_a", "mass_kg_per_m", "price", "turbine_joint_cost", "substation_joint_cost")
    ] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class ExportCable:
    current_a: Annotated[float, Entry("Current rating", "A", 50, 5000)]
    mass_kg_per_m: Annotated[float, Entry("Mass", "kg/m", 1, 500)]
    price: Annotated[float, Entry("Price", "¤/m", 0, 1e6)]
    substation_joint_cost: Annotated[float, Entry("Interface at a substation", "¤", 0, 1e8)]
    basis: Annotated[str, mark("Row is", "current_a", "mass_kg_per_m", "price", "substation_joint_cost")] = ""
    notes: Annotated[str, NOTE] = ""


ABILITIES = ("deck_m2", "payload_t", "carousel_t", "transit_kn", "tow_kn", "jacking_m_per_min", "lift_t", "max_depth_m")


@dataclass(frozen=True)
class Vessel:
    day_rate: Annotated[float, Entry("Day rate", "¤/day", 0, MAX_DAY_RATE)]
    mobilisation_days: Annotated[float, Entry("Mobilisation", "days", 0, 100)]
    count: Annotated[int, Entry("Hired together", "", 1, 20)]
    length_m: Annotated[float | None, Entry("Length", "m", 1, 500)] = None
    breadth_m: Annotated[float | None, Entry("Breadth", "m", 1, 200)] = None
    deck_m2: Annotated[float | None, Entry("Deck", "m²", 1, 50_000)] = None
    payload_t: Annotated[float | None, Entry("Payload", "t", 1, 200_000)] = None
    carousel_t: Annotated[float | None, Entry("Carousel", "t", 1, 50_000)] = None
    transit_kn: Annotated[float | None, Entry("Transit speed", "kn", 1, 40)] = None
    tow_kn: Annotated[float | None, Entry("Tow speed", "kn", 1, 20)] = None
    jacking_m_per_min: Annotated[float | None, Entry("Jacking speed", "m/min", 0.1, 10)] = None
    lift_t: Annotated[float | None, Entry("Crane", "t", 1, 50_000)] = None
    max_depth_m: Annotated[float | None, Entry("Greatest depth", "m", 1, 5000)] = None
    basis: Annotated[
        str, mark("Row is", "day_rate", "mobilisation_days", "count", "length_m", "breadth_m", *ABILITIES)
    ] = ""
    notes: Annotated[str, NOTE] = ""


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


def _role(key: str) -> Entry:
    return Entry(ROLES[key], "", 0, 1)


@dataclass(frozen=True)
class Spread:
    turbine_main: Annotated[int | None, _role("turbine_main")] = None
    turbine_feeder: Annotated[int | None, _role("turbine_feeder")] = None
    turbine_support: Annotated[int | None, _role("turbine_support")] = None
    substructure_main: Annotated[int | None, _role("substructure_main")] = None
    substructure_feeder: Annotated[int | None, _role("substructure_feeder")] = None
    substructure_support: Annotated[int | None, _role("substructure_support")] = None
    scour: Annotated[int | None, _role("scour")] = None
    array_cable: Annotated[int | None, _role("array_cable")] = None
    export_cable: Annotated[int | None, _role("export_cable")] = None
    substation_main: Annotated[int | None, _role("substation_main")] = None
    substation_tugs: Annotated[int | None, _role("substation_tugs")] = None
    electrical_support: Annotated[int | None, _role("electrical_support")] = None
    basis: Annotated[str, mark("Row is", *ROLES)] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class DevelopmentItem:
    amount: Annotated[float, Entry("Cost", "¤", 0, 1e9)]
    basis: Annotated[str, mark("Cost is", "amount")] = ""
    notes: Annotated[str, NOTE] = ""


VESSEL_TABLE = TableSpec(
    "Vessels",
    "From NREL's program. To use a vessel of your own, type its figures over those of its kind.",
    (Key("vessel", "Vessel", VESSELS),),
    example=("Large jack-up", "day_rate", 300_000),
)
SPREAD_TABLE = TableSpec(
    "Spreads",
    "A 1 gives the vessel that role, for that substructure. Main vessels, feeders and cable layers: one kind each.",
    (
        Key(
            "spread",
            "Substructure and vessel",
            tuple(f"{kind}: {vessel}" for kind in SUBSTRUCTURES for vessel in VESSELS),
        ),
    ),
    example=("monopile: Support tug", "turbine_support", 1),
)
ARRAY_TABLE = TableSpec(
    "Array cables",
    "From NREL's program.",
    (Key("cable", "Cable", ARRAY_CABLES),),
    example=("66 kV 630 mm²", "price", 600),
)
EXPORT_TABLE = TableSpec(
    "Export cables",
    "From NREL's program.",
    (Key("cable", "Cable", EXPORT_CABLES),),
    example=("220 kV 1200 mm²", "price", 1500),
)
DEVELOPMENT_TABLE = TableSpec(
    "Development",
    "Studies and permits in the United States (eq. 121 and 122). The notes give NREL's names.",
    (Key("item", "Item", DEVELOPMENT),),
    example=("FEED study", "amount", 8_000_000),
)
