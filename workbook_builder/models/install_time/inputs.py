"""The inputs and tables. Sources are tables and equations of Faiz and Sarker."""

from collections.abc import Mapping

from ...modelling import REQUIRED, Input, Inputs, InputTable, Record
from ...project.declarations import MAX_DAY_RATE, mark
from ...project.schema import FRACTION, Key
from .former_labels import FORMER_LABELS

METHODS = range(1, 6)
STUDIED_MW = (2, 5)
"""The ratings that the paper's laws were made for. The first is their reference."""
_FITTED = "To Tables 3 and 4; Table 2 prints"


class Rating(Record):
    rating_mw: float = Input(REQUIRED, "Rating", "MW", low=0.5, high=30, symbol="P")
    basis: str = mark("Rating is", "rating_mw")


class Method(Record):
    lifts: int = Input(REQUIRED, "Lifts per turbine", low=1, high=20, symbol="NL")
    deck_area_m2: float = Input(REQUIRED, "Deck area at 2 MW", "m²", low=10, high=10_000, symbol="AT")
    lifts_basis: str = mark("Lifts are", "lifts")
    area_basis: str = mark("Area is", "deck_area_m2")


_RATINGS = InputTable(
    "Turbines to compare",
    Key("turbine", "Turbine"),
    note="To add one, give an empty slot a name and a rating.",
    example=("8 MW", "rating_mw", 8),
    max_rows=30,
)
_METHODS = InputTable(
    "Pre-assembly methods",
    Key("method", "Method", tuple(map(str, METHODS))),
    note="Table 1. The paper prints no deck areas: these were fitted to its Tables 3 and 4.",
    example=("1", "deck_area_m2", 540),
)


class InstallTimeProject(Inputs):
    _former_labels = FORMER_LABELS
    _certain = ("turbine_parts",)

    capacity_mw: float = Input(
        300,
        "Capacity of the farm",
        "MW",
        low=1,
        high=10_000,
        basis="published",
        source="Table 2",
        symbol="C",
        section="Wind farm",
    )
    port_distance_km: float = Input(
        200, "Distance from port", "km", low=0, high=2000, basis="published", source="Table 2", symbol="D"
    )
    turbine_spacing_km: float = Input(
        1, "Distance between turbines", "km", low=0, high=10, basis="published", source="Table 2", symbol="d"
    )

    install_vessels: int = Input(
        1, "Number of vessels", low=1, high=20, basis="published", source="Table 2", symbol="VN", section="Vessels"
    )
    day_rate: float = Input(
        101_500,
        "Day rate of one vessel",
        "¤/day",
        low=0,
        high=MAX_DAY_RATE,
        basis="assumed",
        source="None in the paper; Almasi (2014), §3.1.2",
    )
    deck_area_m2: float = Input(
        2000, "Free deck area of a vessel", "m²", low=10, high=50_000, basis="published", source="Table 2", symbol="A"
    )
    vessel_speed_kmh: float = Input(
        15, "Speed of a vessel", "km/h", low=1, high=60, basis="published", source="Table 2", symbol="VS"
    )
    jacking_height_m: float = Input(
        35, "Jacking height", "m", low=0, high=150, basis="published", source="Table 2", symbol="HJU"
    )
    jacking_speed_m_per_h: float = Input(
        30, "Jacking speed", "m/h", low=1, high=500, basis="published", source="Table 2", symbol="VJU"
    )
    port_preload_hours: float = Input(
        5, "Time for pre-loading in port", "h", low=0, high=200, basis="published", source="Table 2", symbol="tPL"
    )
    site_preload_hours: float = Input(
        1.6,
        "Time for pre-loading at each turbine",
        "h",
        low=0,
        high=200,
        basis="fitted",
        source=f"{_FITTED} 1",
        symbol="tFS",
    )

    lifting_rate_m_per_h: float = Input(
        58,
        "Speed of the first lift, at 2 MW",
        "m/h",
        low=1,
        high=1000,
        basis="fitted",
        source=f"{_FITTED} 40",
        symbol="RL",
        section="Lifting and assembly",
    )
    assembly_hours: float = Input(
        2,
        "Time for the first assembly, at 2 MW",
        "h",
        low=0,
        high=100,
        basis="published",
        source="Table 2",
        symbol="1/RA",
    )
    offshore_factor: float = Input(
        2, "Factor on the time for assembly at sea", low=1, high=10, basis="published", source="Table 2", symbol="W"
    )
    learning_rate: float = Input(
        0.95,
        "Learning rate",
        FRACTION,
        low=0.6,
        high=1,
        basis="published",
        source="Table 2; 1 means no learning",
        symbol="LR",
    )
    turbine_parts: int = Input(
        7, "Number of parts in a turbine", low=1, high=20, basis="published", source="Table 2", symbol="M"
    )

    area_growth: float = Input(
        0.1019,
        "Growth of a turbine's deck area with its rating",
        "1/MW",
        low=0,
        high=0.5,
        basis="published",
        source="Table 2",
        symbol="q1",
        section="Growth with the rating",
    )
    time_growth: float = Input(
        0.3214,
        "Growth of the working time with the rating",
        "1/MW",
        low=0,
        high=0.5,
        basis="published",
        source="Table 2",
        symbol="q2",
    )
    hub_quadratic: float = Input(
        0.5714, "Hub height: quadratic term", "m/MW²", low=0, high=5, basis="published", source="Table 2", symbol="a1"
    )
    hub_linear: float = Input(
        0.7714, "Hub height: linear term", "m/MW", low=0, high=30, basis="published", source="Table 2", symbol="b1"
    )
    hub_constant_m: float = Input(
        77.12, "Hub height: constant term", "m", low=0, high=300, basis="published", source="Table 2", symbol="c1"
    )

    ratings: Mapping[str, Rating] = _RATINGS
    methods: Mapping[str, Method] = _METHODS
