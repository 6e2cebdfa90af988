"""The inputs of the costs. Sources are sections and tables of Gancedo (2011), unless they name Maness et al. (2017)."""

from collections.abc import Mapping
from typing import Any

from ....modelling import Input, Inputs
from ....project.declarations import MAX_DAY_RATE
from ....project.schema import FRACTION, Setting
from .database import CRANE_TABLE, SCOUR_TABLE, WINDOW_TABLE, Crane, Scour, Window


def _known(default: Setting, label: str, equation: int, section: str = "") -> Any:
    return Input(
        default,
        label,
        "t",
        low=1,
        high=20_000,
        basis="published",
        source=f"Empty: Maness et al. (2017), eq. {equation}",
        section=section,
    )


def _rate(default: Setting, label: str, source: str, section: str = "") -> Any:
    return Input(default, label, "¤/day", low=0, high=MAX_DAY_RATE, basis="published", source=source, section=section)


def _days(default: Setting, label: str, source: str) -> Any:
    return Input(default, label, "days", low=0, high=30, basis="published", source=source)


class CostInputs(Inputs):
    turbines: int = Input(
        100, "Number of turbines", low=1, high=2000, basis="published", source="§3.4.6", section="Wind farm"
    )
    turbine_rating_mw: float = Input(5, "Turbine rating", "MW", low=1.5, high=30, basis="published", source="Table 3.1")
    hub_height_m: float = Input(
        90, "Hub height", "m", low=20, high=300, basis="assumed", source="Table 3.1 has a tower of 81 m"
    )
    water_depth_m: float = Input(
        30, "Water depth", "m", low=2, high=100, basis="assumed", source="Within both ranges of Table 3.2"
    )
    port_distance_km: float = Input(
        40, "Distance from port", "km", low=0, high=500, basis="assumed", source="None in the thesis"
    )

    known_rotor_nacelle_mass_t: float | None = _known(None, "Known mass of rotor and nacelle", 5, "Masses")
    known_monopile_mass_t: float | None = _known(None, "Known mass of the monopile's pile", 9)
    known_monopile_transition_mass_t: float | None = _known(None, "Known mass of the monopile's transition piece", 11)
    known_jacket_mass_t: float | None = _known(None, "Known mass of the jacket's lattice", 13)
    known_jacket_transition_mass_t: float | None = _known(None, "Known mass of the jacket's transition piece", 15)
    known_jacket_piles_mass_t: float | None = _known(None, "Known mass of the jacket's four piles", 17)
    secondary_steel_t: float = Input(
        39,
        "Mass of secondary steel, added to either structure",
        "t",
        low=0,
        high=1000,
        basis="published",
        source="Table 3.6, at 5 MW",
    )

    monopile_price_per_kg: float = Input(
        2.5,
        "Price of monopile and transition piece",
        "¤/kg",
        low=0,
        high=1000,
        basis="assumed",
        source="The middle of the 2 to 3 in §3.4.5",
        section="Fabrication",
    )
    jacket_price_per_kg: float = Input(
        4, "Price of jacket and transition piece", "¤/kg", low=0, high=1000, basis="published", source="§3.5.5"
    )
    jacket_piles_price_per_kg: float = Input(
        2, "Price of the jacket's piles", "¤/kg", low=0, high=1000, basis="published", source="§3.5.5"
    )

    rock_price_per_m3: float = Input(
        300,
        "Price of scour rock, in place",
        "¤/m³",
        low=0,
        high=100_000,
        basis="published",
        source="§3.4.6; 0 for no protection",
        section="Scour protection of the monopile",
    )
    pile_diameter_m: float = Input(
        5,
        "Diameter of the pile, for scour protection",
        "m",
        low=1,
        high=20,
        basis="assumed",
        source="As in the example of Diagram 3.10",
        symbol="D",
    )
    inner_extra_thickness: float = Input(
        0.5,
        "Extra thickness of scour rock within one diameter",
        FRACTION,
        low=0,
        high=1,
        basis="published",
        source="§3.4.6, rounded up",
    )

    barge_day_rate: float = _rate(7233, "Day rate of the barge", "Table 3.8", "Transport")
    tug_day_rate: float = _rate(27_312, "Day rate of the tug", "Table 3.8")
    barge_payload_t: float = Input(
        2000,
        "Payload of the barge",
        "t",
        low=10,
        high=50_000,
        basis="published",
        source="Table 3.8; only for a warning",
    )
    transport_wave_limit_m: float = Input(
        1.5, "Wave limit of barge and tug", "m", low=0.5, high=3, basis="published", source="Table 3.8", symbol="Hs"
    )
    trips_per_foundation: float = Input(
        2, "Round trips per foundation", low=0, high=10, basis="published", source="Tables 3.9 and 3.13"
    )
    tow_speed_kmh: float = Input(
        10, "Towing speed", "km/h", low=1, high=40, basis="assumed", source="None in the thesis"
    )
    loading_hours: float = Input(
        4,
        "Time for loading, per trip",
        "h",
        low=0,
        high=200,
        basis="fitted",
        source="To the half day per trip of Table 3.9",
    )

    crane_wave_limit_m: float = Input(
        1.2,
        "Wave limit of the crane vessel",
        "m",
        low=0.5,
        high=3,
        basis="published",
        source="§3.4.6",
        symbol="Hs",
        section="Installation",
    )
    monopile_piling_days: float = _days(1, "Time to drive the monopile", "Table 3.9")
    monopile_placing_days: float = _days(1, "Time to place the monopile's transition piece", "Table 3.9")
    jacket_piling_days: float = _days(1.5, "Time to drive the jacket's four piles", "Table 3.13")
    jacket_placing_days: float = _days(1, "Time to place the jacket", "Table 3.13")
    monopile_hammer_day_rate: float = _rate(14_011, "Day rate of the hammer for the monopile", "§3.4.6")
    jacket_hammer_day_rate: float = _rate(11_009, "Day rate of the hammer for the jacket's piles", "§3.5.6")
    mobilisation_cost: float = Input(
        320_000,
        "Cost of mobilisation and demobilisation, for the farm",
        "¤",
        low=0,
        high=1e9,
        basis="published",
        source="§3.4.6",
    )

    first_depth_m: float = Input(
        10,
        "First depth of the table over depth",
        "m",
        low=2,
        high=50,
        basis="published",
        source="Table 3.2",
        section="Table over depth",
    )
    depth_step_m: float = Input(
        2.5,
        "Step of the table over depth",
        "m",
        low=0.1,
        high=5,
        basis="assumed",
        source="Ends at the deepest monopile of Table 3.2",
    )

    online_year: int = Input(
        2010,
        "Year in which the farm comes online",
        low=1990,
        high=2060,
        basis="published",
        source="Diagram 2.8",
        section="Capital cost regression",
    )
    cable_length_km: float = Input(
        60,
        "Length of array and export cable",
        "km",
        low=0,
        high=2000,
        basis="assumed",
        source="The middle of the 50 to 70 in §2.3.1",
    )

    cranes: Mapping[str, Crane] = CRANE_TABLE
    windows: Mapping[str, Window] = WINDOW_TABLE
    scour: Mapping[str, Scour] = SCOUR_TABLE
