"""A semisubmersible hull and its moorings, as ORBIT sizes them, with a longer and heavier chain by default."""

import math
from dataclasses import dataclass, replace

from ....modelling.arithmetic import known_or
from ..inputs import WindFarmProject
from ..inputs.floating import BY_DEPTH, CATENARY, DRAG, SEMI_TAUT, SEMI_TAUT_DEPTHS_M
from .scope import floats

CHAIN_T_PER_M3, ROPE_T_PER_M, ORBIT_CHAIN_T_PER_M = 19.9, 0.031912, 0.45
"""A chain weighs the first times its diameter squared. The rope has 200 mm, and ORBIT's catenary 150 mm."""


@dataclass(frozen=True, kw_only=True)
class Hull:
    """All are zero for a fixed foundation. Prices are in US dollars."""

    hull_column_t: float = 0
    hull_truss_t: float = 0
    hull_heave_plate_t: float = 0
    hull_secondary_steel_t: float = 0
    estimated_hull_mass_t: float = 0
    hull_mass_t: float = 0
    hull_steel_price: float = 0
    hull_price: float = 0


@dataclass(frozen=True, kw_only=True)
class Mooring:
    """A figure that this kind of mooring does not have is zero. Prices are in US dollars."""

    mooring_kind: str = "none"
    lower_depth_m: float = 0
    upper_depth_m: float = 0
    lower_depth_share: float = 0
    upper_depth_share: float = 0
    rope_length_m: float = 0
    chain_length_m: float = 0
    chain_diameter_m: float = 0
    listed_line_price: float = 0
    listed_anchor_price: float = 0
    catenary_length_m: float = 0
    estimated_line_length_m: float = 0
    line_length_m: float = 0
    line_t_per_m: float = 0
    line_mass_t: float = 0
    line_price: float = 0
    anchor_mass_t: float = 0
    anchor_price: float = 0
    mooring_set_t: float = 0
    mooring_set_price: float = 0


def hull(project: WindFarmProject) -> Hull:
    """Return the steel of one hull in t, and its price (Maness and others 2017, as in ORBIT).

    A known mass is taken to have the same mix of parts.
    """
    if not floats(project):
        return Hull()
    mw = project.turbine_rating_mw
    columns, truss = 802.09 + mw * (40.89 - 0.9581 * mw), 266.03 + mw * (15.591 + 2.7894 * mw)
    plates, secondary = 177.42 + mw * (21.545 - 0.4397 * mw), 128.34 + mw * (6.54 - 0.153 * mw)
    parts = (
        (columns, project.hull_column_price),
        (truss, project.hull_truss_price),
        (plates, project.hull_heave_plate_price),
        (secondary, project.hull_secondary_steel_price),
    )
    estimate, steel = math.fsum(mass for mass, _ in parts), math.fsum(mass * price for mass, price in parts)
    mass = known_or(project.known_hull_mass_t, estimate)
    return Hull(
        hull_column_t=columns,
        hull_truss_t=truss,
        hull_heave_plate_t=plates,
        hull_secondary_steel_t=secondary,
        estimated_hull_mass_t=estimate,
        hull_mass_t=mass,
        hull_steel_price=steel,
        hull_price=steel / estimate * mass,
    )


def catenary(project: WindFarmProject, depth_m: float) -> Mooring:
    """Return the estimate of one catenary chain, with the price of its drag anchor left to Input.

    ORBIT's line is far shorter and lighter than that of the IEA's 15 MW floater. The least length and the heavier chain
    are assumed, after that one design.
    """
    as_orbit = 47.776 + depth_m * (1.264 + 0.0002 * depth_m) + (500 if project.anchor == DRAG else 0)
    if project.orbit_compatible:
        length, t_per_m = as_orbit, ORBIT_CHAIN_T_PER_M
    else:
        length, t_per_m = max(as_orbit, depth_m + project.least_line_beyond_depth_m), project.chain_t_per_m
    return Mooring(
        mooring_kind=CATENARY, catenary_length_m=as_orbit, estimated_line_length_m=length, line_t_per_m=t_per_m
    )


def semi_taut(project: WindFarmProject, depth_m: float) -> Mooring:
    """Return the estimate of one line of chain and rope, between two rows of Database (Cooperman and others 2022).

    Above the first row a check fails, and that row stands in.
    """
    depths = SEMI_TAUT_DEPTHS_M
    lower = max((depth for depth in depths[:-1] if depth <= round(depth_m, 6)), default=depths[0])
    upper = depths[depths.index(lower) + 1]
    share = max(depth_m - lower, 0) / (upper - lower)

    def between(column: str) -> float:
        first, second = (float(getattr(project.semi_taut[str(depth)], column)) for depth in (lower, upper))
        return first + share * (second - first)

    rope, chain, diameter = between("rope_length_m"), between("chain_length_m"), between("chain_diameter_m")
    return Mooring(
        mooring_kind=SEMI_TAUT,
        lower_depth_m=lower,
        upper_depth_m=upper,
        lower_depth_share=1 - share,
        upper_depth_share=share,
        rope_length_m=rope,
        chain_length_m=chain,
        chain_diameter_m=diameter,
        listed_line_price=between("line_price"),
        listed_anchor_price=between("drag_anchor_price"),
        estimated_line_length_m=rope + chain,
        line_t_per_m=(chain * CHAIN_T_PER_M3 * diameter**2 + rope * ROPE_T_PER_M) / (rope + chain),
    )


def is_semi_taut(project: WindFarmProject, depth_m: float) -> bool:
    """Return whether the lines in this depth are semi-taut. ORBIT's own choice is always a catenary."""
    if project.mooring == BY_DEPTH:
        return not project.orbit_compatible and round(depth_m, 9) >= SEMI_TAUT_DEPTHS_M[0]
    return project.mooring == SEMI_TAUT


def mooring(project: WindFarmProject, depth_m: float) -> Mooring:
    """Return the lines and anchors of one hull in this depth, in m, t and US dollars (ORBIT)."""
    if not floats(project):
        return Mooring()
    taut = is_semi_taut(project, depth_m)
    line = semi_taut(project, depth_m) if taut else catenary(project, depth_m)
    length = known_or(project.known_line_length_m, line.estimated_line_length_m)
    mass = length * line.line_t_per_m
    price = line.listed_line_price / line.estimated_line_length_m * length if taut else project.chain_price * mass
    if project.anchor == DRAG:
        anchor_t, anchor_price = 20, line.listed_anchor_price if taut else project.drag_anchor_price
    else:
        anchor_t, anchor_price = 50, project.suction_pile_price
    return replace(
        line,
        line_length_m=length,
        line_mass_t=mass,
        line_price=price,
        anchor_mass_t=anchor_t,
        anchor_price=anchor_price,
        mooring_set_t=(mass + anchor_t) * project.mooring_lines,
        mooring_set_price=(price + anchor_price) * project.mooring_lines,
    )
