"""A pile on nonlinear springs, under a shear and a moment at the mudline. Units are MN and m.

Each of Newton's steps condenses the pile from its toe upwards, and then recovers its shape downwards. A state is a
deflection and a tilt, and a symmetric matrix on it is held as its three figures.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..inputs.method import CUT_POWER, CUTS, LEAST_TANGENT, RUNAWAY_RAD, SETTLED, STEEL_T_PER_M3, SWEEPS
from ..inputs.site_tables import CLAY
from .soil import Layer, layer_at, slopes

Matrix = tuple[float, float, float]
Vector = tuple[float, float]


class Tube(NamedTuple):
    diameter_m: float
    wall_mm: float

    @property
    def bore_m(self) -> float:
        return self.diameter_m - self.wall_mm / 500

    @property
    def area_m2(self) -> float:
        return math.pi / 4 * (self.diameter_m**2 - self.bore_m**2)

    @property
    def inertia_m4(self) -> float:
        return self.area_m2 * (self.diameter_m**2 + self.bore_m**2) / 16

    @property
    def t_per_m(self) -> float:
        return STEEL_T_PER_M3 * self.area_m2

    def stress_mpa(self, axial_mn: float, moment_mnm: float) -> float:
        return axial_mn / self.area_m2 + moment_mnm * self.diameter_m / 2 / self.inertia_m4


class Slice(NamedTuple):
    """With one spring at its middle."""

    bottom_m: float
    width_m: float
    depth_m: float
    gap_m: float
    """To the spring above, or to the mudline."""
    layer: int
    is_clay: bool
    most: float
    scale_m: float

    @property
    def stiffness(self) -> float:
        return self.width_m * self.most / self.scale_m


class Level(NamedTuple):
    """All of the pile from one spring down: as that spring feels it, and through the beam up to the next."""

    stiffness: Matrix
    load: Vector
    determinant: float
    through_beam: Matrix
    load_through_beam: Vector


class Point(NamedTuple):
    y: float
    turn: float
    shear: float
    moment: float
    reach: float = 0
    """Its deflection if the beam above it were rigid."""


@dataclass(frozen=True)
class Sweep:
    before: Sequence[float]
    springs: list[Vector]
    """Each one's stiffness, and the load that puts its tangent through the point before."""
    levels: list[Level]
    """From the mudline down, like `points`."""
    points: list[Point]

    @property
    def head(self) -> Point:
        return self.points[0]


@dataclass(frozen=True)
class Solution:
    slices: list[Slice]
    sweeps: list[Sweep]
    length_m: float

    @property
    def runs_away(self) -> bool:
        return any(abs(sweep.head.turn) > RUNAWAY_RAD for sweep in self.sweeps)

    @property
    def stands(self) -> bool:
        before, last = (sweep.head.y for sweep in self.sweeps[-2:])
        return not self.runs_away and abs(last - before) <= SETTLED * abs(last)

    @property
    def points(self) -> list[Point]:
        return self.sweeps[-1].points

    @property
    def toe_m(self) -> float:
        return self.points[-1].y - self.points[-1].turn * (self.length_m - self.slices[-1].depth_m)


def cuts(layers: Sequence[Layer], length_m: float) -> list[float]:
    """Return the depths at which the pile is cut into slices, which are closer together near the mudline.

    A boundary between layers is a cut too. One that the pile does not cross is a cut at its toe.
    """
    even = [length_m * (number / CUTS) ** CUT_POWER for number in range(1, CUTS + 1)]
    return even + [layer.top_m if 0 < layer.top_m < length_m else length_m for layer in layers[1:]]


def slices(layers: Sequence[Layer], diameter_m: float, length_m: float, has_wedge: bool) -> list[Slice]:
    found, top, spring = [], 0.0, 0.0
    for bottom in sorted(cuts(layers, length_m)):
        middle = (top + bottom) / 2
        index = layer_at(layers, middle)
        layer = layers[index]
        most, scale = layer.resistance(middle, diameter_m, has_wedge)
        found.append(
            Slice(
                bottom_m=bottom,
                width_m=bottom - top,
                depth_m=middle,
                gap_m=middle - spring,
                layer=index + 1,
                is_clay=layer.kind == CLAY,
                most=most,
                scale_m=scale,
            )
        )
        top, spring = bottom, middle
    return found


def beam(length_m: float, bending: float) -> Matrix:
    """Return the flexibility of a beam's lower end, with the upper one clamped."""
    turn = length_m / bending
    return turn * length_m**2 / 3, -turn * length_m / 2, turn


def inverse(matrix: Matrix) -> Matrix:
    a, b, c = matrix
    determinant = a * c - b * b
    return c / determinant, -b / determinant, a / determinant


def times(matrix: Matrix, first: float, second: float) -> Vector:
    return matrix[0] * first + matrix[1] * second, matrix[1] * first + matrix[2] * second


def condense(pile: Sequence[Slice], springs: Sequence[Vector], bending: float) -> list[Level]:
    """Return the stiffness and the load of all the pile below each spring, from the mudline down.

    Through a beam of flexibility F, a stiffness K and its load are both multiplied by the inverse of 1 + KF.
    """
    levels, a, b, c, force, couple = [], 0.0, 0.0, 0.0, 0.0, 0.0
    for part, (spring, offset) in zip(reversed(pile), reversed(springs), strict=True):
        a, force, gap = a + spring, force + offset, part.gap_m
        sway, cross, turn = beam(gap, bending)
        p, q, r, s = 1 + a * sway + b * cross, a * cross + b * turn, b * sway + c * cross, 1 + b * cross + c * turn
        n = p * s - q * r
        softer = (s * a - q * b) / n, (s * b - q * c) / n, (p * c - r * b) / n
        load = (s * force - q * couple) / n, (p * couple - r * force) / n
        levels.append(Level((a, b, c), (force, couple), n, softer, load))
        a, b = softer[0], softer[1] - gap * softer[0]
        c = softer[2] - gap * (softer[1] + b)
        force, couple = load[0], load[1] - gap * load[0]
    return [Level((a, b, c), (force, couple), 1, (a, b, c), (force, couple)), *reversed(levels)]


def linearise(pile: Sequence[Slice], deflections: Sequence[float]) -> list[Vector]:
    springs = []
    for part, y in zip(pile, deflections, strict=True):
        secant, tangent = slopes(part.is_clay, abs(y) / part.scale_m)
        slope, stiffness = max(tangent, LEAST_TANGENT * secant), part.stiffness
        springs.append((stiffness * slope, stiffness * (slope - secant) * y))
    return springs


def first_flexibility(pile: Sequence[Slice], bending: float) -> Matrix:
    """Return the flexibility at the mudline, while the soil has its first slope."""
    return inverse(condense(pile, linearise(pile, [0] * len(pile)), bending)[0].stiffness)


def sweep(pile: Sequence[Slice], bending: float, shear: float, moment: float, before: Sequence[float]) -> Sweep:
    springs = linearise(pile, before)
    levels = head, *below = condense(pile, springs, bending)
    y, turn = times(inverse(head.stiffness), shear + head.load[0], moment + head.load[1])
    points = [Point(y, turn, shear, moment)]
    for part, level in zip(pile, below, strict=True):
        reach = y - turn * part.gap_m
        force, couple = times(level.through_beam, reach, turn)
        force, couple = force - level.load_through_beam[0], couple - level.load_through_beam[1]
        sag, bend = times(beam(part.gap_m, bending), force, couple)
        y, turn = reach - sag, turn - bend
        points.append(Point(y, turn, force, couple, reach))
    return Sweep(before, springs, levels, points)


def solve(pile: list[Slice], bending: float, shear: float, moment: float) -> Solution:
    """Return the pile's shape after each of Newton's steps.

    Once a pile has run away, the later sweeps start from rest, so that every figure stays finite.
    """
    solution, rest = Solution(pile, [], pile[-1].bottom_m), [0.0] * len(pile)
    for _ in range(SWEEPS):
        goes_on = solution.sweeps and not solution.runs_away
        before = [point.y for point in solution.points[1:]] if goes_on else rest
        solution.sweeps.append(sweep(pile, bending, shear, moment, before))
    return solution
