"""The lightest monopile, with its transition piece, that meets every criterion."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ....modelling.arithmetic import whole_loads
from ..inputs import designed
from ..inputs.designed import COLLAPSE, TOO_SOFT, TOO_STIFF
from ..reference.monopile import Monopile, holds, utilisations
from ..reference.pile import Tube
from ..reference.site import Site

DIAMETERS_DM = range(20, 121)
THICKEST_MM = 120
"""Where Table 3.5 ends."""
EMBEDMENTS_M = [half_metres / 2 for half_metres in range(10, 161)]
_COARSE_DM = 5
_WALL_GROWTH = 1.06
_CLEARLY_SMALLER = 0.9


@lru_cache(maxsize=512)
def design_monopile(site: Site, depth_m: float, known_loads: tuple[float | None, float | None]) -> designed.Monopile:
    start = Monopile(site, depth_m, Tube(1, 10), embedment_m=EMBEDMENTS_M[-1], known_loads=known_loads)
    best = lightest(start, _tubes(site, DIAMETERS_DM[::-_COARSE_DM]))
    near = [dm for dm in DIAMETERS_DM if best is None or abs(dm - 10 * best.tube.diameter_m) < _COARSE_DM]
    best = lightest(start, _tubes(site, near), best)
    found = best or _nearest_miss(start)
    governs = _governing(found) if best else _worst(found)[0]
    return designed.Monopile(
        passes=best is not None,
        governs=governs,
        diameter_m=found.tube.diameter_m,
        wall_mm=found.tube.wall_mm,
        embedment_m=found.embedment_m,
    )


def lightest(start: Monopile, tubes: Iterator[Tube], best: Monopile | None = None) -> Monopile | None:
    """Return the lightest pile of these tubes that passes, or `best` if none is lighter.

    A longer pile is a stronger one. So one trial, at the length that would just save steel, rules a tube out.
    """
    for tube in tubes:
        bare = replace(start, tube=tube, embedment_m=0)
        spare_m = (steel_t(best) - steel_t(bare)) / tube.t_per_m if best else math.inf
        lengths = EMBEDMENTS_M[: bisect_left(EMBEDMENTS_M, spare_m - 1e-6)]
        if lengths and _is_enough(replace(bare, embedment_m=lengths[-1])):
            shortest = bisect_left(lengths, True, hi=len(lengths) - 1, key=lambda m: _is_enough(_at(bare, m)))
            found = _at(bare, lengths[shortest])
            if holds(_worst(found)[1]):
                best = found
    return best


def steel_t(pile: Monopile) -> float:
    return pile.pile_t + pile.piece_t


def _at(pile: Monopile, embedment_m: float) -> Monopile:
    return replace(pile, embedment_m=embedment_m)


def _tubes(site: Site, diameters_dm: range | list[int]) -> Iterator[Tube]:
    for dm in diameters_dm:
        wall = max(whole_loads(100 * dm, site.max_slenderness), 10)
        while wall < THICKEST_MM:
            yield Tube(dm / 10, wall)
            wall = min(math.ceil(wall * _WALL_GROWTH), THICKEST_MM)
        if wall == THICKEST_MM:
            yield Tube(dm / 10, wall)


def _is_enough(pile: Monopile) -> bool:
    """Return whether a pile meets every criterion that more steel helps with. The quickest are tried first."""
    return (
        holds(pile.tube.stress_mpa(pile.weight_mn, pile.loads[1]) / pile.allowed_mpa)
        and holds(utilisations(pile.frequency_figures())[TOO_SOFT])
        and pile.solution.stands
        and all(map(holds, utilisations(pile.static_figures()).values()))
    )


def _worst(pile: Monopile, without: tuple[str, ...] = ()) -> tuple[str, float]:
    if not pile.solution.stands:
        return COLLAPSE, math.inf
    used = utilisations(pile.static_figures() | pile.frequency_figures())
    return max(((name, used[name]) for name in used if name not in without), key=lambda pair: pair[1])


def _governing(pile: Monopile) -> str:
    """Return the criterion that a clearly smaller tube fails at any length, or else the one that sets the length."""
    smaller = Tube(*(size * _CLEARLY_SMALLER for size in pile.tube))
    aside = (designed.WALL, TOO_STIFF)
    criterion, used = _worst(replace(pile, tube=smaller, embedment_m=EMBEDMENTS_M[-1]), aside)
    return _worst(_at(pile, pile.embedment_m * _CLEARLY_SMALLER), aside)[0] if holds(used) else criterion


def _nearest_miss(start: Monopile) -> Monopile:
    tubes = list(_tubes(start.site, DIAMETERS_DM[:: -2 * _COARSE_DM]))
    piles = [replace(start, tube=tube) for tube in (*tubes[::3], Tube(DIAMETERS_DM[-1] / 10, THICKEST_MM))]
    return min(reversed(piles), key=lambda pile: _worst(pile)[1])
