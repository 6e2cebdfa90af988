"""The inputs of sizing and supply."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ....modelling import Input
from ....project.schema import FRACTION, Setting
from . import supply_tables as db
from .farm import ORBIT, FarmInputs


def _row_of(default: Setting, table: str, label: str, source: str = "A name on Database", section: str = "") -> Any:
    return Input(default, label, basis="assumed", source=source, max_length=40, names_row_of=(table,), section=section)


def _known(default: Setting, label: str, unit: str, low: float, high: float, section: str = "") -> Any:
    return Input(
        default,
        f"Known {label}",
        unit,
        low=low,
        high=high,
        basis="assumed",
        source="Empty: estimated on Sizing",
        section=section,
    )


def _known_size(default: Setting, key: str) -> Any:
    size = db.TURBINE_SIZES[key]
    return replace(_known(default, size.label.lower(), size.unit, size.low, size.high), symbol=size.symbol)


def _known_cost(default: Setting, label: str, estimate: str = "") -> Any:
    return Input(
        default,
        f"Known cost of {label}",
        "¤",
        low=0,
        high=1e14,
        basis="assumed",
        source="Empty: estimated on Supply. It is not escalated",
        typical=estimate or 0,
    )


def _price(default: Setting, label: str, unit: str = "USD", high: float = db.MAX_PRICE, section: str = "") -> Any:
    return Input(default, label, unit, low=0, high=high, basis="published", source=ORBIT, section=section)


class SupplyInputs(FarmInputs):
    turbine_price_per_kw: float = Input(
        1770,
        "Price of the turbines",
        "USD/kW",
        low=0,
        high=20_000,
        basis="published",
        source="NREL's WOMBAT, its defaults",
        section="Turbine",
    )
    turbine_type: str = _row_of(
        "", "turbine_types", "Turbine by name", "A name on Database. Empty: interpolated by rating"
    )
    known_rotor_diameter_m: float | None = _known_size(None, "rotor_diameter_m")
    known_hub_height_m: float | None = _known_size(None, "hub_height_m")
    known_rated_wind_ms: float | None = _known_size(None, "rated_wind_ms")
    known_blade_mass_t: float | None = _known_size(None, "blade_mass_t")
    known_blade_deck_m2: float | None = _known_size(None, "blade_deck_m2")
    known_nacelle_mass_t: float | None = _known_size(None, "nacelle_mass_t")
    known_nacelle_deck_m2: float | None = _known_size(None, "nacelle_deck_m2")
    known_tower_mass_t: float | None = _known_size(None, "tower_mass_t")
    known_tower_deck_m2: float | None = _known_size(None, "tower_deck_m2")
    known_tower_length_m: float | None = _known_size(None, "tower_length_m")
    known_tower_sections: int | None = _known_size(None, "tower_sections")

    monopile_price: float = _price(3636, "Price of a monopile's steel", "USD/t", 100_000, "Monopile")
    monopile_transition_price: float = _price(9926, "Price of a transition piece's steel", "USD/t", 100_000)
    scour_rock_price: float = _price(40, "Price of scour rock", "USD/t", 10_000)
    steel_allowance: float = Input(
        1.1023,
        "Factor on the mass of monopile and transition piece",
        low=0.5,
        high=2,
        basis="published",
        source=f"{ORBIT} takes 907.185 kg for a tonne",
        symbol="a",
    )
    wave_diameter_per_depth: float = Input(
        0.18,
        "Diameter of a monopile that waves ask for",
        "m per m of depth",
        low=0,
        high=0.4,
        basis="fitted",
        source="To built piles: see About",
        symbol="k",
    )
    known_pile_diameter_m: float | None = _known(None, "diameter of the monopile", "m", 2, 20)
    known_pile_length_m: float | None = _known(None, "length of the monopile", "m", 15, 200)
    known_pile_mass_t: float | None = _known(None, "mass of the monopile", "t", 50, 10_000)
    known_transition_piece_mass_t: float | None = _known(None, "mass of the transition piece", "t", 0, 3000)
    known_scour_mass_t: float | None = _known(None, "mass of scour rock around one monopile", "t", 0, 50_000)

    jacket_price: float = Input(
        5000,
        "Price of a jacket's steel",
        "USD/t",
        low=0,
        high=100_000,
        basis="assumed",
        source="With its piles",
        section="Jacket",
    )
    jacket_legs: int = Input(4, "Number of legs of a jacket", low=3, high=4, basis="assumed", source="Three or four")
    known_jacket_mass_t: float | None = _known(None, "mass of the jacket", "t", 100, 10_000)

    known_foundation_deck_m2: float | None = _known(None, "deck for one foundation", "m²", 10, 5000, "Any foundation")
    known_foundation_cost: float | None = _known_cost(None, "one foundation")

    array_cable: str = _row_of("66 kV 630 mm2", "array_cables", "Array cable", section="Cables")
    ac_cable: str = _row_of("220 kV 1200 mm2", "ac_cables", "Export cable for AC")
    dc_cable: str = _row_of("320 kV 2000 mm2", "dc_cables", "Export cable for DC")
    land_line_km: float = Input(
        3, "Distance from the landfall to the grid", "km", low=0, high=200, basis="published", source=ORBIT
    )
    known_export_circuits: int | None = _known(None, "number of export circuits", "", 1, 50)
    known_array_length_km: float | None = _known(None, "length of all array cable", "km", 0.1, 5000)
    known_export_length_km: float | None = _known(None, "length of one export circuit", "km", 1, 1000)

    substation_steel_price: float = _price(
        3785, "Price of the steel of a substation's support", "USD/t", 100_000, "Substations"
    )
    ancillaries_price: float = _price(7_570_751, "Price of a substation's ancillary systems")
    assembly_share: float = Input(
        0.075,
        "Share for assembling ancillaries, switchgear and reactors",
        FRACTION,
        low=0,
        high=1,
        basis="published",
        source=ORBIT,
    )
    known_topside_mass_t: float | None = _known(None, "mass of a substation's topside", "t", 100, 50_000)
    known_substation_support_mass_t: float | None = _known(None, "mass of a substation's support", "t", 50, 30_000)
    known_offshore_substation_cost: float | None = _known_cost(
        None, "all substations at sea", "estimated_offshore_substation_cost"
    )
    known_onshore_substation_cost: float | None = _known_cost(
        None, "all substations on land", "estimated_onshore_substation_cost"
    )

    ac_substation_mw: float = Input(
        1200,
        "Most power on one AC platform",
        "MW",
        low=100,
        high=3000,
        basis="published",
        source=ORBIT,
        section="AC substations",
    )
    ac_platform_price: float = _price(193_140_000, "Price of an AC platform")
    transformer_price: float = _price(2_992_926, "Price of a transformer, at each end of an AC circuit")
    offshore_switchgear_price: float = _price(4_171_326, "Price of AC switchgear at sea, per circuit")
    offshore_reactor_price: float = _price(10_428, "Price of AC reactors at sea", "USD/Mvar", 1_000_000)
    onshore_switchgear_price: float = _price(9_729_618, "Price of AC switchgear on land, per circuit")
    onshore_compensation_price: float = _price(32_640_626, "Price of AC compensation on land, per circuit")
    onshore_reactor_price: float = _price(13_557, "Price of AC reactors on land", "USD/Mvar", 1_000_000)
    # BVG Associates' Guide to an Offshore Wind Farm (2025) comes to ten times ORBIT's price.
    ac_onshore_works_price: float = replace(
        _price(5_214_158, "Price of works on land, per AC substation"), typical=54e6
    )

    dc_breaker_price: float = _price(10_949_731, "Price of a DC breaker, per cable", section="DC substations")
    dc_topside_t_per_mw: float = Input(
        12,
        "Mass of a DC converter's topside",
        "t/MW",
        low=2,
        high=40,
        basis="assumed",
        source="BorWin gamma has 20; newer ones less",
    )

    turbine_types: Mapping[str, db.TurbineType] = db.TURBINE_TYPES
    array_cables: Mapping[str, db.ArrayCable] = db.ARRAY_CABLES
    ac_cables: Mapping[str, db.AcCable] = db.AC_CABLES
    dc_cables: Mapping[str, db.DcCable] = db.DC_CABLES
    depth_zones: Mapping[str, db.DepthZone] = db.DEPTH_ZONES
