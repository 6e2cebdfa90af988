"""The first frequency of a column on a flexible foot, by two passes of Stodola's method and Rayleigh's quotient."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..inputs.method import GRAVITY_MS2, LEAST_FREQUENCY_HZ, TOWER_SEGMENTS
from .pile import Matrix, Tube, times
from .site import Site


class Segment(NamedTuple):
    length_m: float
    steel_t: float
    water_t: float
    turn: float
    """Its length over its bending stiffness, in rad per MN m."""


class Shape(NamedTuple):
    """Each list runs from the top down, over the ends of the segments."""

    force: list[float]
    shear: list[float]
    moment: list[float]
    turn: list[float]
    y: list[float]


@dataclass(frozen=True, kw_only=True)
class Vibration:
    segments: Sequence[Segment]
    levels_m: list[float]
    masses_t: list[float]
    passes: list[Shape]
    carried_t: list[float]
    """What stands on the top of each segment."""
    softening: list[float]
    """What that weight takes from the work of the forces."""
    inertia_t_m2: float
    frequency_hz: float


def tube_segment(tubes: Sequence[Tube], length_m: float, modulus_mpa: float, water_t_per_m: float = 0) -> Segment:
    """Return a segment made of tubes that bend together."""
    bending = modulus_mpa * sum(tube.inertia_m4 for tube in tubes)
    return Segment(length_m, length_m * sum(t.t_per_m for t in tubes), length_m * water_t_per_m, length_m / bending)


def tower_tubes(site: Site) -> list[Tube]:
    """Return the tower's tubes from the top down, each as it is at the middle of its segment."""
    top, shares = site.turbine, ((number + 0.5) / TOWER_SEGMENTS for number in range(TOWER_SEGMENTS))
    return [
        Tube(top.top_diameter_m * (1 - s) + top.base_diameter_m * s, top.top_wall_mm * (1 - s) + top.base_wall_mm * s)
        for s in shares
    ]


@lru_cache(maxsize=8)
def tower(site: Site) -> tuple[Segment, ...]:
    """Return the tower's segments from the top down, starting with the rigid arm to the centre of the top mass."""
    length = site.turbine.tower_length_m / TOWER_SEGMENTS
    arm = Segment(site.turbine.top_mass_height_m if site.raised_top_mass else 0, 0, 0, 0)
    return arm, *(tube_segment([tube], length, site.modulus_mpa) for tube in tower_tubes(site))


def bend(segments: Sequence[Segment], forces: list[float], foot: Matrix) -> Shape:
    shears = list(accumulate(forces))
    moments = list(accumulate((s * part.length_m for s, part in zip(shears, segments, strict=False)), initial=0.0))
    y, turn = times(foot, shears[-1], moments[-1])
    deflections, turns = [y], [turn]
    for index in reversed(range(len(segments))):
        (length, _, _, flexibility), shear, upper = segments[index], shears[index], moments[index]
        y += length * (turn + flexibility * (upper / 2 + shear * length / 3))
        turn += flexibility * (upper + shear * length / 2)
        deflections.append(y)
        turns.append(turn)
    return Shape(forces, shears, moments, turns[::-1], deflections[::-1])


def vibration(segments: Sequence[Segment], top_mass_t: float, foot: Matrix, with_weight: bool) -> Vibration:
    """Return the first mode. `segments` run from the top down, and `foot` is the flexibility under the last."""
    halves = [(part.steel_t + part.water_t) / 2 for part in segments]
    masses = [upper + lower for upper, lower in zip((top_mass_t, *halves), (*halves, 0), strict=True)]
    levels = list(accumulate((part.length_m for part in reversed(segments)), initial=0.0))[::-1]
    passes, shape = [], [level**2 for level in levels]
    for _ in range(2):
        passes.append(bend(segments, [m / 1e3 * y / shape[0] for m, y in zip(masses, shape, strict=True)], foot))
        shape = passes[-1].y
    last, carried = passes[-1], list(accumulate((part.steel_t for part in segments), initial=top_mass_t))
    weights = [GRAVITY_MS2 / 1e3 * (above + part.steel_t / 2) for above, part in zip(carried, segments, strict=False)]
    softening = [
        weights[n] * part.length_m * (last.turn[n] + last.turn[n + 1]) ** 2 / 4 if with_weight else 0
        for n, part in enumerate(segments)
    ]
    work = sum(force * y for force, y in zip(last.force, shape, strict=True)) - sum(softening)
    inertia = sum(mass / 1e3 * y * y for mass, y in zip(masses, shape, strict=True))
    frequency = max(math.sqrt(max(work, 0) / inertia) / (2 * math.pi), LEAST_FREQUENCY_HZ)
    return Vibration(
        segments=segments,
        levels_m=levels,
        masses_t=masses,
        passes=passes,
        carried_t=carried,
        softening=softening,
        inertia_t_m2=1e3 * inertia,
        frequency_hz=frequency,
    )
