"""The inputs of the structural design."""

from collections.abc import Mapping
from typing import Any

from ....modelling import Input
from ....modelling.drift import SettingUsed
from ....project.schema import Setting
from . import designed, site_tables
from .costs import CostInputs
from .site_tables import CLAYS, SEAS, TURBINES

CURVE_FITS, DESIGN = "curve fits", "design"
BY_RATING, LAYERS = "by rating", "layers"
WEDGE, FLOW = "API", "thesis"


def _choice(default: Setting, label: str, choices: tuple[str, ...], source: str, section: str = "") -> Any:
    return Input(default, label, basis="assumed", source=source, choices=choices, section=section)


def _frequency(default: Setting, label: str) -> Any:
    return Input(
        default,
        label,
        "Hz",
        low=0.01,
        high=2,
        basis="published",
        source="Empty: the turbine's, on Database. §3.4.3 has 0.28 to 0.35",
    )


def _known(default: Setting, label: str, unit: str, low: float, high: float, source: str, **more: Any) -> Any:
    return Input(default, f"Known {label}", unit, low=low, high=high, basis="assumed", source=source, **more)


def _thesis(default: Setting, label: str, unit: str, low: float, high: float, section: str = "") -> Any:
    return Input(default, label, unit, low=low, high=high, basis="published", source="§3.4.2.1", section=section)


def _least(default: Setting, label: str, unit: str, low: float, high: float, source: str, section: str = "") -> Any:
    return Input(default, f"Least {label}", unit, low=low, high=high, basis="assumed", source=source, section=section)


_DESIGNED, _FACTORED = "Empty: as designed at build time", "With its safety factor. Empty: from turbine and wave"
_JOINTS = "As in the OC4 jacket. It stands in for fatigue and joints"


class DesignInputs(CostInputs):
    mass_source: str = _choice(
        CURVE_FITS, "Source of the structures' masses", (CURVE_FITS, DESIGN), "A design is made at build time", "Design"
    )
    design_turbine: str = _choice(
        BY_RATING,
        "Turbine to design for",
        (BY_RATING, *TURBINES),
        "A row of Database. By rating interpolates between them",
    )
    sea: str = _choice("medium", "Sea to design for", SEAS, "A row of Database, after Table 3.3")
    soil: str = _choice(
        "average clay", "Soil to design for", (*CLAYS, LAYERS), "A clay of Table 3.4, or the layers on Database"
    )
    lowest_frequency_hz: float | None = _frequency(None, "Lowest first frequency of the structure")
    highest_frequency_hz: float | None = _frequency(None, "Highest first frequency of the structure")
    design_over_depth: bool = Input(
        True, "Design at every depth of the table", basis="assumed", source="No designs the site alone, sooner"
    )

    known_pile_diameter_m: float | None = _known(
        None,
        "diameter of the monopile",
        "m",
        1,
        15,
        _DESIGNED,
        section="Your own monopile",
        typical="designed_diameter_m",
    )
    known_pile_wall_mm: float | None = _known(
        None, "wall thickness of the monopile", "mm", 10, 200, _DESIGNED, typical="designed_wall_mm"
    )
    known_embedment_m: float | None = _known(
        None, "length of the monopile in the soil", "m", 2, 120, _DESIGNED, typical="designed_embedment_m"
    )
    known_mudline_shear_mn: float | None = _known(
        None, "shear at the mudline", "MN", 0, 200, _FACTORED, typical="estimated_shear_mn"
    )
    known_mudline_moment_mnm: float | None = _known(
        None, "moment at the mudline", "MN m", 0, 10_000, _FACTORED, typical="estimated_moment_mnm"
    )

    current_ms: float = _thesis(0.8, "Speed of the sea current", "m/s", 0, 3, "Design loads and limits")
    drag_coefficient: float = _thesis(1.05, "Drag coefficient", "", 0.3, 2)
    inertia_coefficient: float = _thesis(2, "Inertia coefficient", "", 1, 3)
    load_factor: float = _thesis(1.35, "Safety factor on wind, waves and current", "", 1, 2)
    steel_factor: float = _thesis(1.1, "Safety factor on steel", "", 1, 2)
    max_rotation_deg: float = _thesis(0.7, "Greatest tilt of a pile at the mudline", "degrees", 0.05, 1.5)
    max_toe_share: float = _thesis(0.001, "Greatest movement of a pile's toe", "diameters", 0.0001, 0.1)
    max_slenderness: float = _thesis(100, "Greatest diameter over wall thickness of a pile", "", 30, 200)
    youngs_modulus_gpa: float = Input(
        210, "Young's modulus of steel", "GPa", low=150, high=250, basis="assumed", source="None in the thesis"
    )
    clay_resistance: str = _choice(
        WEDGE, "Resistance of clay", (WEDGE, FLOW), "API is less near the surface. The thesis has 9 su throughout"
    )
    raised_top_mass: bool = Input(
        False,
        "Count the top mass's height and the structure's weight",
        basis="published",
        source="§3.4.2.2 counts neither, and so overstates the frequency",
    )

    min_brace_diameter_m: float = _least(0.8, "diameter of a jacket's brace", "m", 0.3, 2, _JOINTS, "Jacket design")
    min_brace_wall_mm: float = _least(20, "wall thickness of a jacket's brace", "mm", 8, 60, _JOINTS)
    min_jacket_pile_diameter_m: float = _least(1.8, "diameter of a jacket's pile", "m", 1, 4, "As in Table 3.12")
    axial_factor: float = Input(
        1.25, "Safety factor on a pile's axial capacity", low=1, high=3, basis="assumed", source="None in the thesis"
    )
    corrosion_allowance_mm: float = Input(
        8, "Corrosion allowance in the splash zone", "mm", low=0, high=20, basis="published", source="§3.5.3"
    )

    design_turbines: Mapping[str, site_tables.Turbine] = site_tables.TURBINE_TABLE
    seas: Mapping[str, site_tables.Sea] = site_tables.SEA_TABLE
    clays: Mapping[str, site_tables.Clay] = site_tables.CLAY_TABLE
    soil_layers: Mapping[str, site_tables.SoilLayer] = site_tables.LAYER_TABLE

    designed_monopiles: Mapping[str, designed.Monopile] = designed.MONOPILES
    designed_jackets: Mapping[str, designed.Jacket] = designed.JACKETS
    designed_frame: Mapping[str, designed.Frame] = designed.FRAME
    designed_storeys: Mapping[str, designed.Storey] = designed.STOREYS
    designed_settings: Mapping[str, SettingUsed] = designed.SETTINGS
