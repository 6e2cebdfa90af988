"""Masses in tonnes, from the curve fits of Maness et al. (2017)."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import ratio_to_estimate
from ..inputs import DEPTH_ROWS, SITE, SupportStructureProject


@dataclass(frozen=True, kw_only=True)
class Relations:
    """What the fits give at one depth, before any known mass is applied."""

    depth_m: float
    pile_t: float
    monopile_transition_t: float
    lattice_t: float
    jacket_transition_t: float | None


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """By the fits or by design. A structure that has no design has no masses."""

    depth_m: float
    diameter_m: float
    pile_t: float | None
    monopile_transition_t: float | None
    lattice_t: float | None
    jacket_transition_t: float | None
    jacket_piles_t: float | None = None
    """Only a design has them. The fit follows the lattice, which may be known."""


@dataclass(frozen=True, kw_only=True)
class KnownRatios:
    """Each known mass over the estimate that it replaces."""

    known_rotor_nacelle_mass_t_ratio: float | None
    known_monopile_mass_t_ratio: float | None
    known_monopile_transition_mass_t_ratio: float | None
    known_jacket_mass_t_ratio: float | None
    known_jacket_transition_mass_t_ratio: float | None
    known_jacket_piles_mass_t_ratio: float | None


def rotor_nacelle(rating_mw: float) -> float:
    """Return the mass of rotor and nacelle (eq. 5)."""
    return (2.082 * rating_mw + 44.59) * rating_mw + 22.48


def monopile(rating_mw: float, hub_height_m: float, depth_m: float, rotor_nacelle_t: float) -> float:
    """Return the mass of a monopile (eq. 9)."""
    turbine = math.pow(1e3 * rating_mw, 1.5) + math.pow(1e3 * rotor_nacelle_t, 1.13)
    return turbine / 1e4 + math.pow(hub_height_m, 3.7) / 1e5 + 0.21 * math.pow(depth_m, 2.25)


def monopile_transition(rating_mw: float, depth_m: float) -> float:
    """Return the mass of a monopile's transition piece (eq. 11)."""
    return math.exp(2.77 + 1.04 * math.sqrt(rating_mw) + 0.00127 * depth_m * math.sqrt(depth_m))


def lattice(rating_mw: float, depth_m: float) -> float:
    """Return the mass of a jacket's lattice (eq. 13 as NREL's program has it, with no power 1.5 on the depth)."""
    return math.exp(3.71 + 0.00176 * math.pow(rating_mw, 2.5)) * math.pow(depth_m, 0.645)


def jacket_transition(rating_mw: float, depth_m: float) -> float | None:
    """Return the mass of a jacket's transition piece (eq. 15, bracketed as in NREL's program).

    It is None for large turbines in deep water, which would get a negative mass.
    """
    reciprocal = 0.0381 / math.log(rating_mw) - 0.0131 - 2.27e-9 * depth_m**3
    return 1 / reciprocal if reciprocal > 0 else None


def jacket_piles(lattice_t: float) -> float:
    """Return the mass of all four piles of a jacket (eq. 17)."""
    return 8 * math.pow(lattice_t, 0.5574)


def carried(project: SupportStructureProject) -> float:
    return project.known_rotor_nacelle_mass_t or rotor_nacelle(project.turbine_rating_mw)


def relations(project: SupportStructureProject, depth_m: float) -> Relations:
    rating = project.turbine_rating_mw
    return Relations(
        depth_m=depth_m,
        pile_t=monopile(rating, project.hub_height_m, depth_m, carried(project)),
        monopile_transition_t=monopile_transition(rating, depth_m),
        lattice_t=lattice(rating, depth_m),
        jacket_transition_t=jacket_transition(rating, depth_m),
    )


def depths(project: SupportStructureProject) -> dict[int, float]:
    table = {number: project.first_depth_m + steps * project.depth_step_m for steps, number in enumerate(DEPTH_ROWS)}
    return {SITE: project.water_depth_m, **table}


def fitted(project: SupportStructureProject, depth_m: float) -> Estimate:
    return Estimate(diameter_m=project.pile_diameter_m, **vars(relations(project, depth_m)))


def known_ratios(project: SupportStructureProject, site: Relations) -> KnownRatios:
    return KnownRatios(
        known_rotor_nacelle_mass_t_ratio=ratio_to_estimate(
            project.known_rotor_nacelle_mass_t, rotor_nacelle(project.turbine_rating_mw)
        ),
        known_monopile_mass_t_ratio=ratio_to_estimate(project.known_monopile_mass_t, site.pile_t),
        known_monopile_transition_mass_t_ratio=ratio_to_estimate(
            project.known_monopile_transition_mass_t, site.monopile_transition_t
        ),
        known_jacket_mass_t_ratio=ratio_to_estimate(project.known_jacket_mass_t, site.lattice_t),
        known_jacket_transition_mass_t_ratio=ratio_to_estimate(
            project.known_jacket_transition_mass_t, site.jacket_transition_t
        ),
        known_jacket_piles_mass_t_ratio=ratio_to_estimate(
            project.known_jacket_piles_mass_t, jacket_piles(project.known_jacket_mass_t or site.lattice_t)
        ),
    )


def anchored(estimate: float | None, at_site: float | None, known: float | None) -> float | None:
    """Return a mass at some depth. A known one holds at the site, and keeps its ratio to the estimate elsewhere."""
    if known is None or estimate is None:
        return estimate
    return known * (estimate / at_site) if at_site else at_site
