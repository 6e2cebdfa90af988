"""The turbine, sea, soil and method that the choices on Input come to."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ....modelling.arithmetic import clamp
from ..inputs import SupportStructureProject
from ..inputs.design import BY_RATING, LAYERS, WEDGE
from ..inputs.designed import DEPTH_INPUTS, KNOWN_LOADS, METHOD_INPUTS
from ..inputs.method import BREAKING_DEPTHS, HIGHEST_WAVE, STICK_UP_M, YIELD_MPA
from ..inputs.site_tables import (
    CLAY,
    CLAY_DEPTH_M,
    CLAY_FIGURES,
    LAYER_FIGURES,
    LAYER_NUMBERS,
    RATINGS_MW,
    SAND_FIGURES,
    SOIL_KINDS,
    TURBINE_FIGURES,
    TURBINES,
    Turbine,
)
from .soil import Layer, stacked


@dataclass(frozen=True, kw_only=True)
class Site:
    """All that a design depends on, but for the depth."""

    turbine: Turbine
    significant_height_m: float
    period_s: float
    layers: tuple[Layer, ...]
    clay_has_wedge: bool
    raised_top_mass: bool
    current_ms: float
    drag_coefficient: float
    inertia_coefficient: float
    load_factor: float
    steel_factor: float
    max_rotation_deg: float
    max_toe_share: float
    max_slenderness: float
    youngs_modulus_gpa: float
    min_brace_diameter_m: float
    min_brace_wall_mm: float
    min_jacket_pile_diameter_m: float
    axial_factor: float
    corrosion_allowance_mm: float

    @property
    def modulus_mpa(self) -> float:
        return 1e3 * self.youngs_modulus_gpa

    def wave_height_m(self, depth_m: float) -> float:
        """Return the height of the design wave: Hmax of §3.3.3, unless that wave would have broken."""
        return min(HIGHEST_WAVE * self.significant_height_m, BREAKING_DEPTHS * depth_m)

    def platform_m(self, depth_m: float) -> float:
        """Return the height of the tower's base above the sea (§3.4.2.1), never below the top of a monopile."""
        return max(min(BREAKING_DEPTHS * depth_m, HIGHEST_WAVE * self.significant_height_m / 1.5), STICK_UP_M)


def yield_mpa(wall_mm: float) -> float:
    return min(strength for thicker_than, strength in YIELD_MPA.items() if wall_mm > thicker_than)


def turbine_shares(project: SupportStructureProject) -> dict[str, float]:
    """Return the weight of each turbine on Database.

    By rating, the two rows on either side share the turbine. Beyond them the nearest has it all.
    """
    shares = dict.fromkeys(TURBINES, 0.0)
    if project.design_turbine != BY_RATING:
        return shares | {project.design_turbine: 1}
    rating = clamp(project.turbine_rating_mw, min(RATINGS_MW.values()), max(RATINGS_MW.values()))
    lower, upper = next(pair for pair in pairwise(RATINGS_MW) if rating <= RATINGS_MW[pair[1]])
    step = RATINGS_MW[upper] - RATINGS_MW[lower]
    return shares | {lower: (RATINGS_MW[upper] - rating) / step, upper: (rating - RATINGS_MW[lower]) / step}


def turbine(project: SupportStructureProject) -> Turbine:
    shares, rows = turbine_shares(project), project.design_turbines
    figures: dict[str, Any] = {
        key: sum(share * getattr(rows[name], key) for name, share in shares.items()) for key in TURBINE_FIGURES
    }
    given: dict[str, Any] = {
        "top_mass_t": project.known_rotor_nacelle_mass_t,
        "lowest_frequency_hz": project.lowest_frequency_hz,
        "highest_frequency_hz": project.highest_frequency_hz,
    }
    return Turbine(**figures | {key: value for key, value in given.items() if value is not None})


def layers(project: SupportStructureProject) -> tuple[Layer, ...]:
    """Return the soil's layers. Figures that play no part are zero, so that changing them asks for no new design."""
    if project.soil == LAYERS:
        given = [vars(row) | {"kind": SOIL_KINDS.index(row.kind) + 1} for row in project.soil_layers.values()]
    else:
        given = [vars(project.clays[project.soil]) | {"kind": CLAY, "thickness_m": CLAY_DEPTH_M}]
    found = [Layer()] * len(LAYER_NUMBERS)
    for index, row in enumerate(given):
        if row["thickness_m"] or not index:
            keys = ("kind", "thickness_m", "weight_kn_per_m3", *(CLAY_FIGURES if row["kind"] == CLAY else SAND_FIGURES))
            found[index] = Layer(**{key: row[key] for key in keys})
    return stacked(found)


def site(project: SupportStructureProject) -> Site:
    sea = project.seas[project.sea]
    return Site(
        turbine=turbine(project),
        significant_height_m=sea.significant_height_m,
        period_s=sea.period_s,
        layers=layers(project),
        clay_has_wedge=project.clay_resistance == WEDGE,
        raised_top_mass=project.raised_top_mass,
        **{key: getattr(project, key) for key in METHOD_INPUTS},
    )


def settings(project: SupportStructureProject) -> dict[str, float]:
    """Return what a design depends on, as numbers."""
    here = site(project)
    return {
        **{key: getattr(project, key) for key in DEPTH_INPUTS},
        "design_over_depth": float(project.design_over_depth),
        "clay_resistance": float(here.clay_has_wedge),
        "raised_top_mass": float(here.raised_top_mass),
        **{key: 0 if (load := getattr(project, key)) is None else load + 1 for key in KNOWN_LOADS},
        **{key: getattr(project, key) for key in METHOD_INPUTS},
        **{f"turbine {key}": getattr(here.turbine, key) for key in TURBINE_FIGURES},
        **{f"sea {key}": getattr(here, key) for key in ("significant_height_m", "period_s")},
        **{f"layer {n} {key}": getattr(row, key) for n, row in enumerate(here.layers, 1) for key in LAYER_FIGURES},
    }
