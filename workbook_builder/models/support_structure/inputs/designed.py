"""The tables that hold the designs, and the settings that they were made with."""

from typing import Any

from ....modelling import Input, InputTable, Record
from ....project.schema import DATABASE, Key, Setting
from .database import DEPTH_ROWS, SITE
from .site_tables import LAYER_FIGURES, LAYER_NUMBERS, TURBINE_FIGURES

MOST_STOREYS = 8
AT_SITE = "site"

STRESS, SHEAR, TILT, TOE, WALL = "stress", "shear stress", "tilt", "toe movement", "thinnest wall"
TOO_SOFT, TOO_STIFF = "lowest frequency", "highest frequency"
PILE_CRITERIA = (STRESS, SHEAR, TILT, TOE, WALL, TOO_SOFT, TOO_STIFF)
COLLAPSE, BUCKLING, AXIAL, LEAST_SIZES = "collapse", "buckling", "axial capacity", "least sizes"
NOT_DESIGNED = "not designed"
_GOVERNING = (*PILE_CRITERIA, COLLAPSE, BUCKLING, AXIAL, LEAST_SIZES, NOT_DESIGNED)

METHOD_INPUTS = (
    *("current_ms", "drag_coefficient", "inertia_coefficient", "load_factor", "steel_factor"),
    *("max_rotation_deg", "max_toe_share", "max_slenderness", "youngs_modulus_gpa"),
    *("min_brace_diameter_m", "min_brace_wall_mm", "min_jacket_pile_diameter_m", "axial_factor"),
    "corrosion_allowance_mm",
)
DEPTH_INPUTS = ("water_depth_m", "first_depth_m", "depth_step_m")
KNOWN_LOADS = ("known_mudline_shear_mn", "known_mudline_moment_mnm")
SWITCHES = ("design_over_depth", "clay_resistance", "raised_top_mass")
SETTING_KEYS = (
    *DEPTH_INPUTS,
    *SWITCHES,
    *KNOWN_LOADS,
    *METHOD_INPUTS,
    *(f"turbine {key}" for key in TURBINE_FIGURES),
    *("sea significant_height_m", "sea period_s"),
    *(f"layer {number} {key}" for number in LAYER_NUMBERS for key in LAYER_FIGURES),
)
"""All that a design depends on. Prices, and the monopile that Input gives, stay live."""

_PASSES, _GOVERNS = Input(False, "Passes"), Input(NOT_DESIGNED, "Governed by", choices=_GOVERNING)


def _diameter(default: Setting, label: str) -> Any:
    return Input(default, label, "m", low=0.3, high=15)


def _wall(default: Setting, label: str) -> Any:
    return Input(default, label, "mm", low=8, high=140)


class Monopile(Record):
    passes: bool = _PASSES
    governs: str = _GOVERNS
    diameter_m: float = Input(6, "Diameter", "m", low=1, high=15)
    wall_mm: float = Input(60, "Wall", "mm", low=10, high=200)
    embedment_m: float = Input(30, "In the soil", "m", low=2, high=120)


class Jacket(Record):
    passes: bool = _PASSES
    governs: str = _GOVERNS
    lattice_t: float = Input(1, "Lattice", "t", low=1, high=100_000)
    transition_t: float = Input(1, "Transition piece", "t", low=1, high=100_000)
    pile_diameter_m: float = _diameter(1.8, "Piles' diameter")
    pile_wall_mm: float = _wall(30, "Their wall")
    pile_length_m: float = Input(30, "Their length", "m", low=2, high=200)


class Frame(Record):
    storeys: int = Input(1, "Storeys", low=1, high=MOST_STOREYS)
    frequency_hz: float = Input(0.3, "First frequency", "Hz", low=0.001, high=100)
    pile_load_mn: float = Input(1, "Greatest load on a pile", "MN", low=0.001, high=100_000)
    pile_capacity_mn: float = Input(1, "Its capacity, with the factor", "MN", low=0.001, high=100_000)
    pile_stiffness_mn_per_m: float = Input(1000, "Its axial stiffness", "MN/m", low=1, high=1e6)
    sway_stiffness_mn_per_m: float = Input(100, "Its stiffness sideways", "MN/m", low=0.1, high=1e6)
    top_stiffness_mnm: float = Input(100_000, "Stiffness of the transition piece", "MN m/rad", low=10, high=1e9)


class Storey(Record):
    height_m: float = Input(10, "Height", "m", low=0.5, high=100)
    top_width_m: float = Input(10, "Width at the top", "m", low=2, high=200)
    bottom_width_m: float = Input(10, "Width at the bottom", "m", low=2, high=200)
    leg_diameter_m: float = _diameter(1, "Legs' diameter")
    leg_wall_mm: float = _wall(30, "Legs' wall")
    brace_diameter_m: float = _diameter(0.8, "Braces' diameter")
    brace_wall_mm: float = _wall(20, "Braces' wall")


def _table(title: str, note: str, key: Key) -> Any:
    return InputTable(f"Designed: {title}", key, note=note, sheet="Design", shown_on=DATABASE)


_CASE = Key("case", "Case", tuple(map(str, (SITE, *DEPTH_ROWS))))
MONOPILES = _table(
    "monopiles",
    "The figures from here on were found at build time. They do not follow the inputs: Checks says when to build "
    "again. Case 0 is the site, and the others make the table over depth. Where nothing passes, the row has the "
    "nearest miss, and the criterion that it fails.",
    _CASE,
)
JACKETS = _table("jackets", "By a frame of beams in three dimensions (§3.5.2).", _CASE)
FRAME = _table("the frame at the site", "What the truss is set beside.", Key("frame", "Frame", (AT_SITE,)))
STOREYS = _table(
    "its storeys",
    "From the top down, as many as the frame has. The walls are without the corrosion allowance.",
    Key("storey", "Storey", tuple(map(str, range(1, MOST_STOREYS + 1)))),
)
SETTINGS = _table(
    "settings",
    "The inputs as they were designed for. A switch that is on reads 1, and so does API's clay. A known load is "
    "raised by 1, so that 0 stands for none.",
    Key("setting", "Input", SETTING_KEYS, max_length=80),
)
