"""What the mass relations give for the built projects of Tables 3.7 and 3.12."""

from statistics import fmean

from ..inputs.published import BUILT_HUB_HEIGHT_M, BUILT_JACKETS, BUILT_MONOPILES
from . import masses

Estimates = dict[str, dict[str, float | None]]


def built_monopiles() -> Estimates:
    estimates: Estimates = {}
    for built in BUILT_MONOPILES:
        depth, carried = fmean(built.depth_m), masses.rotor_nacelle(built.rating_mw)
        estimates[built.farm] = {
            "depth_m": depth,
            "piles_t": masses.monopile(built.rating_mw, BUILT_HUB_HEIGHT_M, depth, carried),
            "top_t": masses.monopile_transition(built.rating_mw, depth),
        }
    return estimates


def built_jackets() -> Estimates:
    estimates: Estimates = {}
    for built in BUILT_JACKETS:
        depth = fmean(built.depth_m)
        lattice, transition = masses.lattice(built.rating_mw, depth), masses.jacket_transition(built.rating_mw, depth)
        top = None if transition is None else lattice + transition
        estimates[built.farm] = {"depth_m": depth, "piles_t": masses.jacket_piles(lattice), "top_t": top}
    return estimates
