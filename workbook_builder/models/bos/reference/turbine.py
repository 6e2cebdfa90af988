"""The plant, and the size of its turbines (Maness, Maples and Smith 2017, eq. 1 to 7)."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import known_or
from ..inputs import BosProject


@dataclass(frozen=True, kw_only=True)
class Turbine:
    plant_mw: float
    floating: bool
    turbine_gap_m: float
    row_gap_m: float
    hub_diameter_m: float
    blade_length_m: float
    blade_chord_m: float
    nacelle_width_m: float
    nacelle_length_m: float
    rna_mass_t: float
    tower_diameter_m: float
    tower_mass_t: float
    turbine_mass_t: float


def turbine(project: BosProject) -> Turbine:
    rating, rotor = project.turbine_rating_mw, project.rotor_diameter_m
    hub = known_or(project.known_hub_diameter_m, 2 + rating / 4)
    width = known_or(project.known_nacelle_width_m, 1.5 + hub)
    rna = known_or(project.known_rna_mass_t, 22.48 + rating * (44.59 + 2.082 * rating))
    tower = known_or(project.known_tower_mass_t, (0.1 * math.pi * rotor**2 * project.hub_height_m - 1500) / 1000)
    return Turbine(
        plant_mw=rating * project.turbines,
        floating=project.substructure in ("spar", "semisubmersible"),
        turbine_gap_m=rotor * project.turbine_spacing,
        row_gap_m=rotor * project.row_spacing,
        hub_diameter_m=hub,
        blade_length_m=known_or(project.known_blade_length_m, rotor / 2 - hub / 2),
        blade_chord_m=known_or(project.known_blade_chord_m, 2 + rating / 4),
        nacelle_width_m=width,
        nacelle_length_m=known_or(project.known_nacelle_length_m, 2 * width),
        rna_mass_t=rna,
        tower_diameter_m=known_or(project.known_tower_diameter_m, 4 + rating / 2),
        tower_mass_t=tower,
        turbine_mass_t=rna + tower,
    )
