"""The turbine's main dimensions and the masses of its top (Herman 2002, §4.4, §A.4 and §A.5)."""

import math
from dataclasses import dataclass

from ..inputs import EcnProject


@dataclass(frozen=True, kw_only=True)
class Turbine:
    rotor_diameter_m: float
    hub_height_m: float
    blade_mass_t: float
    rotor_mass_t: float
    nacelle_mass_t: float
    tower_length_m: float
    tower_top_diameter_m: float
    pile_diameter_m: float
    node_height_m: float
    yield_stress: float
    allowable_stress: float


def rotor_diameter_m(rating_mw: float, specific_power_w_per_m2: float) -> float:
    return 2 * math.sqrt(rating_mw * 1e6 / specific_power_w_per_m2 / math.pi)


def node_height_m(project: EcnProject) -> float:
    """Return the height of a tripod's node above the seabed (Herman 2002, eq. 38), never out of the water."""
    shallow, deep, depth = project.node_shallow_depth_m, project.node_deep_depth_m, project.water_depth_m
    if depth <= shallow:
        return min(project.node_low_m, depth)
    if depth >= deep:
        return min(project.node_high_m, depth)
    return min(
        (project.node_low_m * (deep - depth) + project.node_high_m * (depth - shallow)) / (deep - shallow), depth
    )


def turbine(project: EcnProject) -> Turbine:
    rotor = project.known_rotor_diameter_m or rotor_diameter_m(
        project.turbine_rating_mw, project.specific_power_w_per_m2
    )
    hub = project.known_hub_height_m or project.tip_clearance_m + rotor / 2
    blade = project.known_blade_mass_t or rotor**project.blade_mass_exponent * project.blade_mass_factor_kg / 1e3
    nacelle = (
        project.known_nacelle_mass_t or rotor**project.nacelle_mass_exponent * project.nacelle_mass_factor_kg / 1e3
    )
    yield_stress = getattr(project.steel[project.plate_thickness], project.steel_grade.lower())
    return Turbine(
        rotor_diameter_m=rotor,
        hub_height_m=hub,
        blade_mass_t=blade,
        rotor_mass_t=project.hub_mass_t + blade * project.blades,
        nacelle_mass_t=nacelle,
        tower_length_m=hub - project.flange_height_m,
        tower_top_diameter_m=project.tower_diameter_m * project.tower_taper,
        pile_diameter_m=min(project.tower_diameter_m, project.max_pile_diameter_m),
        node_height_m=node_height_m(project),
        yield_stress=yield_stress,
        allowable_stress=project.usage_factor * yield_stress / project.material_factor,  # eq. 32
    )
