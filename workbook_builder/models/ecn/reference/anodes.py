"""Cathodic protection of one foundation (Herman 2002, §A.3.4). As in the report, it is not priced."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import whole_loads
from ..inputs import EcnProject
from .structure import Monopod, Tripod
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Anodes:
    column_area: float
    braces_area: float
    submerged_area: float
    buried_area: float
    anode_resistance: float
    anode_current: float
    anodes: int
    anodes_mass_t: float


def resistance_ohm(resistivity: float, length_m: float, section_m2: float) -> float:
    """Return an anode's resistance, for a resistivity of the water in Ω m (Herman 2002, eq. 51)."""
    return resistivity * (math.log(4 * length_m) - math.log(section_m2 / math.pi) / 2 - 1) / (math.tau * length_m)


def anodes(project: EcnProject, turbine: Turbine, monopod: Monopod, tripod: Tripod) -> Anodes:
    girth = math.pi * turbine.pile_diameter_m
    # The splash zone, up to the flange, counts as submerged.
    column = girth * (project.water_depth_m + project.flange_height_m)
    braces = 3 * girth * project.brace_ratio * tripod.brace_length_m
    braces += 3 * girth * project.base_brace_ratio * project.tripod_radius_m
    submerged, buried = column, girth * monopod.monopod_depth_m
    if project.foundation == "jacket":
        submerged += braces
        buried = 3 * project.tripod_pile_depth_m * project.tripod_pile_diameter_m * math.pi
    elif project.foundation == "gravity base":
        submerged = buried = 0
    resistance = resistance_ohm(project.anode_resistivity_ohm_m, project.anode_length_m, project.anode_section_m2)
    current = project.anode_potential_v / resistance
    count = whole_loads(buried * project.seabed_current_a_per_m2 + submerged * project.sea_current_a_per_m2, current)
    each_kg = (
        project.anode_safety_factor * 365 * 24 * project.anode_life_years * current / project.anode_capacity_ah_per_kg
    )
    return Anodes(
        column_area=column,
        braces_area=braces,
        submerged_area=submerged,
        buried_area=buried,
        anode_resistance=resistance,
        anode_current=current,
        anodes=count,
        anodes_mass_t=count * each_kg / 1e3,
    )
