"""Walls, pile depth and masses of the tower, the monopod and the tripod (Herman 2002, §A.2 and §A.3)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..inputs import EcnProject
from ..inputs.sizing import CASES
from .loads import Section, root
from .turbine import Turbine

Sections = Mapping[tuple[str, str], Section]


@dataclass(frozen=True, kw_only=True)
class Tower:
    tower_top_wall_mm: float
    tower_base_wall_mm: float
    tower_section_m2: float
    tower_estimate_t: float
    tower_mass_t: float


@dataclass(frozen=True)
class Pile:
    linear_term: float
    constant_term: float
    ratio: float
    depth_m: float


@dataclass(frozen=True, kw_only=True)
class Monopod:
    soil_stress: float
    piles: dict[str, Pile]
    monopod_depth_m: float
    monopod_length_m: float
    foundation_top_wall_mm: float
    monopod_wall_mm: float
    monopod_mass_t: float


@dataclass(frozen=True)
class Braces:
    couple: float
    pair_force: float
    single_force: float
    base_force: float


@dataclass(frozen=True, kw_only=True)
class Tripod:
    column_wall_mm: float
    column_mass_t: float
    effective_weight: float
    brace_length_m: float
    braces: dict[str, Braces]
    brace_force: float
    brace_wall_mm: float
    base_brace_wall_mm: float
    tripod_mass_t: float
    tripod_piles_mass_t: float


def tube_t(project: EcnProject, length_m: float, *ends: tuple[float, float]) -> float:
    """Return the mass of a thin tube whose diameter in m and wall in mm are constant, or linear between two ends."""
    (diameter, wall), (other_diameter, other_wall) = ends[0], ends[-1]
    mean = (2 * diameter * wall + diameter * other_wall + other_diameter * wall + 2 * other_diameter * other_wall) / 6
    return math.pi * mean * length_m * project.steel_density_kg_per_m3 / 1e6


def least_pile_depth_m(force: float, moment: float, soil_stress: float) -> float:
    """Return the least depth of a pile in the seabed, for a force in kN and a moment in kNm (Herman 2002, eq. 48)."""
    return root(lambda depth: soil_stress * depth**3 - 6 * (force * depth + moment))


def tower(project: EcnProject, turbine: Turbine, sections: Sections) -> Tower:
    top = 1e3 * turbine.tower_top_diameter_m / project.max_slenderness
    base = _thickest(sections, "Tower base")
    shell = tube_t(
        project, turbine.tower_length_m, (turbine.tower_top_diameter_m, top), (project.tower_diameter_m, base)
    )
    estimate = shell + project.tower_fittings_t
    section = 1e3 * shell / project.steel_density_kg_per_m3 / turbine.tower_length_m
    return Tower(
        tower_top_wall_mm=top,
        tower_base_wall_mm=base,
        tower_section_m2=section,
        tower_estimate_t=estimate,
        tower_mass_t=project.known_tower_mass_t or estimate,
    )


def monopod(project: EcnProject, turbine: Turbine, sections: Sections) -> Monopod:
    diameter = turbine.pile_diameter_m
    soil = (
        diameter * project.gravity_m_per_s2 * project.water_density_kg_per_m3 * project.soil_pressure_coefficient / 1e3
    )
    piles = {}
    for case in CASES:
        seabed = sections[case, "Seabed"]
        linear, constant = 6 * seabed.force / soil, 6 * seabed.moment / soil
        ratio = (constant / 2) / (linear / 3) ** 1.5
        piles[case] = Pile(linear, constant, ratio, least_pile_depth_m(seabed.force, seabed.moment, soil))
    depth = project.pile_depth_factor * max(pile.depth_m for pile in piles.values())
    top, bed = (_thickest(sections, place) + project.corrosion_allowance_mm for place in ("Foundation top", "Seabed"))
    above = project.water_depth_m + project.flange_height_m
    steel = tube_t(project, above, (diameter, top), (diameter, bed)) + tube_t(project, depth, (diameter, bed))
    return Monopod(
        soil_stress=soil,
        piles=piles,
        monopod_depth_m=depth,
        monopod_length_m=above + depth,
        foundation_top_wall_mm=top,
        monopod_wall_mm=bed,
        monopod_mass_t=steel + project.foundation_fittings_t,
    )


def tripod(project: EcnProject, turbine: Turbine, sections: Sections, top_wall_mm: float, tower_t: float) -> Tripod:
    diameter, node, radius = turbine.pile_diameter_m, turbine.node_height_m, project.tripod_radius_m
    wall = _thickest(sections, "Tripod node") + project.corrosion_allowance_mm
    upper = project.water_depth_m + project.flange_height_m - node
    column = tube_t(project, upper, (diameter, top_wall_mm), (diameter, wall)) + tube_t(project, node, (diameter, wall))
    displaced = math.pi * (diameter / 2) ** 2 * project.water_depth_m * project.water_density_kg_per_m3 / 1e3
    weight = project.gravity_m_per_s2 * (turbine.rotor_mass_t + turbine.nacelle_mass_t + tower_t + column - displaced)
    length, alpha, cos_beta = math.hypot(radius, node), math.atan2(radius, node), math.cos(math.pi / 3)
    braces = {}
    for case in CASES:
        at_node = sections[case, "Tripod node"]
        couple = at_node.moment / node  # eq. 39
        pair = (at_node.force + couple - weight * math.tan(alpha)) / (2 * math.sin(alpha) * (1 + cos_beta))  # eq. 43
        single, base_force = 2 * pair + weight / math.cos(alpha), couple / 3 / cos_beta**2  # eq. 44 and 47
        braces[case] = Braces(couple, pair, single, base_force)

    def member(ratio: float, force: float) -> tuple[float, float]:
        size = ratio * diameter
        needed = max(force / (math.pi * size) / turbine.allowable_stress, 1e3 * size / project.max_slenderness)
        return size, needed + project.corrosion_allowance_mm

    largest = max(abs(force) for b in braces.values() for force in (b.pair_force, b.single_force))
    brace = member(project.brace_ratio, largest)
    base = member(project.base_brace_ratio, max(b.base_force for b in braces.values()))
    mass = (
        column + 3 * tube_t(project, length, brace) + 3 * tube_t(project, radius, base) + project.foundation_fittings_t
    )
    piles = 3 * tube_t(
        project, project.tripod_pile_depth_m, (project.tripod_pile_diameter_m, project.tripod_pile_wall_mm)
    )
    return Tripod(
        column_wall_mm=wall,
        column_mass_t=column,
        effective_weight=weight,
        brace_length_m=length,
        braces=braces,
        brace_force=largest,
        brace_wall_mm=brace[1],
        base_brace_wall_mm=base[1],
        tripod_mass_t=mass,
        tripod_piles_mass_t=piles,
    )


def _thickest(sections: Sections, place: str) -> float:
    return max(sections[case, place].wall_mm for case in CASES)
