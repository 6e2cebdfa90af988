"""The turbines, seas and soils to design for. Their default rows are in templates/support-structure."""

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import mark
from ....project.schema import Key

RATINGS_MW = {"3.6 MW": 3.6, "5 MW": 5, "7 MW": 7, "15 MW": 15}
OWN = "own"
TURBINES = (*RATINGS_MW, OWN)
SEAS = ("low", "medium", "high", OWN)
CLAYS = ("soft clay", "average clay", "hard clay")
CLAY_DEPTH_M = 60
LAYER_NUMBERS = range(1, 6)
SOIL_KINDS = ("clay", "static sand", "cyclic sand")
CLAY, STATIC_SAND, CYCLIC_SAND = range(1, 4)
"""Their numbers on the sheets."""

TURBINE_FIGURES = (
    *("tower_length_m", "top_mass_t", "top_mass_height_m", "top_diameter_m", "top_wall_mm"),
    *("base_diameter_m", "base_wall_mm", "shear_mn", "weight_mn", "moment_mnm", "jacket_width_m"),
    *("lowest_frequency_hz", "highest_frequency_hz"),
)
CLAY_FIGURES = ("top_strength_kpa", "bottom_strength_kpa", "strain", "wedge_factor", "adhesion")
SAND_FIGURES = ("friction_angle_deg", "modulus_mn_per_m3")
LAYER_FIGURES = ("kind", "thickness_m", "weight_kn_per_m3", *CLAY_FIGURES, *SAND_FIGURES)


class Turbine(Record):
    tower_length_m: float = Input(REQUIRED, "Tower length", "m", low=20, high=250)
    top_mass_t: float = Input(REQUIRED, "Rotor and nacelle", "t", low=20, high=3000)
    top_mass_height_m: float = Input(REQUIRED, "Their centre above the tower", "m", low=0, high=15)
    top_diameter_m: float = Input(REQUIRED, "Diameter at the top", "m", low=1.5, high=12)
    top_wall_mm: float = Input(REQUIRED, "Wall at the top", "mm", low=8, high=120)
    base_diameter_m: float = Input(REQUIRED, "Diameter at the base", "m", low=2, high=15)
    base_wall_mm: float = Input(REQUIRED, "Wall at the base", "mm", low=10, high=150)
    shear_mn: float = Input(REQUIRED, "Shear at the base", "MN", low=0.1, high=20)
    weight_mn: float = Input(REQUIRED, "Weight on the base", "MN", low=0.5, high=80)
    moment_mnm: float = Input(REQUIRED, "Moment at the base", "MN m", low=5, high=3000)
    jacket_width_m: float = Input(REQUIRED, "Top width of a jacket", "m", low=4, high=30)
    lowest_frequency_hz: float = Input(REQUIRED, "Lowest frequency", "Hz", low=0.01, high=2)
    highest_frequency_hz: float = Input(REQUIRED, "Highest frequency", "Hz", low=0.01, high=2)
    basis: str = mark("Row is", *TURBINE_FIGURES)


class Sea(Record):
    significant_height_m: float = Input(REQUIRED, "Significant wave height", "m", low=0.5, high=20, symbol="Hs")
    period_s: float = Input(REQUIRED, "Period", "s", low=4, high=20, symbol="Tz")
    basis: str = mark("Row is", "significant_height_m", "period_s")


_WEIGHT = Input(REQUIRED, "Submerged weight", "kN/m³", low=2, high=15)
_TOP, _BOTTOM = (
    Input(REQUIRED, f"Clay's strength at the {end}", "kPa", low=1, high=2000, symbol="su") for end in ("top", "bottom")
)
_STRAIN = Input(REQUIRED, "Clay's strain at half of it", low=0.001, high=0.05, symbol="ε50")
_WEDGE = Input(REQUIRED, "Clay's factor for the wedge", low=0.1, high=1, symbol="J")
_ADHESION = Input(REQUIRED, "Clay's friction over strength", low=0.2, high=1, symbol="α")


class Clay(Record):
    weight_kn_per_m3: float = _WEIGHT
    top_strength_kpa: float = _TOP
    bottom_strength_kpa: float = _BOTTOM
    strain: float = _STRAIN
    wedge_factor: float = _WEDGE
    adhesion: float = _ADHESION
    basis: str = mark("Row is", "weight_kn_per_m3", *CLAY_FIGURES)


class SoilLayer(Record):
    kind: str = Input(REQUIRED, "Kind", choices=SOIL_KINDS, aliases={"sand": "cyclic sand"})
    thickness_m: float = Input(REQUIRED, "Thickness", "m", low=0, high=200)
    weight_kn_per_m3: float = _WEIGHT
    top_strength_kpa: float = _TOP
    bottom_strength_kpa: float = _BOTTOM
    strain: float = _STRAIN
    wedge_factor: float = _WEDGE
    adhesion: float = _ADHESION
    friction_angle_deg: float = Input(REQUIRED, "Sand's friction angle", "degrees", low=20, high=45, symbol="φ")
    modulus_mn_per_m3: float = Input(REQUIRED, "Sand's subgrade modulus", "MN/m³", low=1, high=100, symbol="k")
    basis: str = mark("Row is", *LAYER_FIGURES[1:])


TURBINE_TABLE = InputTable(
    "Turbines to design for",
    Key("turbine", "Turbine", TURBINES),
    note="The loads have no safety factor yet. A tower's diameter and wall change evenly from its base to its top.",
    example=(OWN, "top_mass_t", 600),
)
SEA_TABLE = InputTable(
    "Seas to design for",
    Key("sea", "Sea", SEAS),
    note="The design wave is 1.86 times as high, but at most 0.78 times the depth.",
    example=(OWN, "significant_height_m", 8.5),
)
CLAY_TABLE = InputTable(
    "The thesis's clays",
    Key("clay", "Clay", CLAYS),
    note=f"The strength grows evenly down to {CLAY_DEPTH_M} m, and then stays the same.",
    example=("soft clay", "strain", 0.01),
)
LAYER_TABLE = InputTable(
    "Soil layers",
    Key("layer", "Layer", tuple(map(str, LAYER_NUMBERS))),
    note="From the seabed down, if the soil on Input is layers. A layer of no thickness is left out, and the last "
    "one goes "
    "on without end. Each layer uses either the clay's columns or the sand's.",
    example=("2", "thickness_m", 12),
)
