"""The inputs and tables. Sources are tables and equations of Faiz and Sarker."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from ...project.declarations import MAX_DAY_RATE, mark
from ...project.schema import FRACTION, NOTE, Entry, Key, Project, TableSpec

METHODS = range(1, 6)
STUDIED_MW = (2, 5)
"""The ratings that the paper's laws were made for. The first is their reference."""
_FITTED = "To Tables 3 and 4; Table 2 prints"


@dataclass(frozen=True)
class Rating:
    rating_mw: Annotated[float, Entry("Rating", "MW", 0.5, 30, symbol="P")]
    basis: Annotated[str, mark("Rating is", "rating_mw")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class Method:
    lifts: Annotated[int, Entry("Lifts per turbine", "", 1, 20, symbol="NL")]
    deck_area_m2: Annotated[float, Entry("Deck area at 2 MW", "m²", 10, 10_000, symbol="AT")]
    lifts_basis: Annotated[str, mark("Lifts are", "lifts")] = ""
    area_basis: Annotated[str, mark("Area is", "deck_area_m2")] = ""
    notes: Annotated[str, NOTE] = ""


_RATINGS = TableSpec(
    "Turbines to compare",
    "To add one, give an empty slot a name and a rating.",
    (Key("turbine", "Turbine"),),
    example=("8 MW", "rating_mw", 8),
    max_rows=30,
)
_METHODS = TableSpec(
    "Pre-assembly methods",
    "Table 1. The paper prints no deck areas: these were fitted to its Tables 3 and 4.",
    (Key("method", "Method", tuple(map(str, METHODS))),),
    example=("1", "deck_area_m2", 540),
)


@dataclass(frozen=True, kw_only=True)
class InstallTimeProject(Project):
    model: ClassVar[str] = "install-time"

    capacity_mw: Annotated[
        float, Entry("Capacity of the farm", "MW", 1, 10_000, "published", "Table 2", "C", section="Wind farm")
    ] = 300
    port_distance_km: Annotated[float, Entry("Distance from port", "km", 0, 2000, "published", "Table 2", "D")] = 200
    turbine_spacing_km: Annotated[
        float, Entry("Distance between turbines", "km", 0, 10, "published", "Table 2", "d")
    ] = 1

    install_vessels: Annotated[
        int, Entry("Number of vessels", "", 1, 20, "published", "Table 2", "VN", section="Vessels")
    ] = 1
    day_rate: Annotated[
        float,
        Entry(
            "Day rate of one vessel", "¤/day", 0, MAX_DAY_RATE, "assumed", "None in the paper; Almasi (2014), §3.1.2"
        ),
    ] = 101_500
    deck_area_m2: Annotated[float, Entry("Free deck area", "m²", 10, 50_000, "published", "Table 2", "A")] = 2000
    vessel_speed_kmh: Annotated[float, Entry("Speed", "km/h", 1, 60, "published", "Table 2", "VS")] = 15
    jacking_height_m: Annotated[float, Entry("Jacking height", "m", 0, 150, "published", "Table 2", "HJU")] = 35
    jacking_speed_m_per_h: Annotated[float, Entry("Jacking speed", "m/h", 1, 500, "published", "Table 2", "VJU")] = 30
    port_preload_hours: Annotated[float, Entry("Pre-loading in port", "h", 0, 200, "published", "Table 2", "tPL")] = 5
    site_preload_hours: Annotated[
        float, Entry("Pre-loading at each turbine", "h", 0, 200, "fitted", f"{_FITTED} 1", "tFS")
    ] = 1.6

    lifting_rate_m_per_h: Annotated[
        float,
        Entry("First lift, at 2 MW", "m/h", 1, 1000, "fitted", f"{_FITTED} 40", "RL", section="Lifting and assembly"),
    ] = 58
    assembly_hours: Annotated[float, Entry("First assembly, at 2 MW", "h", 0, 100, "published", "Table 2", "1/RA")] = 2
    offshore_factor: Annotated[float, Entry("Factor on assembly at sea", "", 1, 10, "published", "Table 2", "W")] = 2
    learning_rate: Annotated[
        float, Entry("Learning rate", FRACTION, 0.6, 1, "published", "Table 2; 1 means no learning", "LR")
    ] = 0.95
    turbine_parts: Annotated[int, Entry("Parts in a turbine", "", 1, 20, "published", "Table 2", "M")] = 7

    area_growth: Annotated[
        float,
        Entry(
            "Growth of the deck area", "1/MW", 0, 0.5, "published", "Table 2", "q1", section="Growth with the rating"
        ),
    ] = 0.1019
    time_growth: Annotated[float, Entry("Growth of the working time", "1/MW", 0, 0.5, "published", "Table 2", "q2")] = (
        0.3214
    )
    hub_quadratic: Annotated[
        float, Entry("Hub height: quadratic term", "m/MW²", 0, 5, "published", "Table 2", "a1")
    ] = 0.5714
    hub_linear: Annotated[float, Entry("Hub height: linear term", "m/MW", 0, 30, "published", "Table 2", "b1")] = 0.7714
    hub_constant_m: Annotated[float, Entry("Hub height: constant term", "m", 0, 300, "published", "Table 2", "c1")] = (
        77.12
    )

    ratings: Annotated[Mapping[str, Rating], _RATINGS]
    methods: Annotated[Mapping[str, Method], _METHODS]
