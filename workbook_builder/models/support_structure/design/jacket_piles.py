"""The piles under a jacket: their axial capacity, their size, and the springs that stand for them. Units: MN and m."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ....modelling.arithmetic import whole_loads
from ..inputs.designed import AXIAL, COLLAPSE, STRESS, TILT, TOE
from ..inputs.method import OVERLAP_DIAMETERS
from ..inputs.site_tables import CLAY
from ..reference import pile
from ..reference.pile import Tube
from ..reference.site import Site, yield_mpa
from ..reference.soil import Layer, layer_at, slopes, stacked
from ..reference.truss import scour_m
from .frame import POISSON, Floats

LONGEST_M, WIDEST_M, THICKEST_MM = 100, 6, 120
_SHORTEST_M, _USUAL_SLENDERNESS, _LEAST_SLENDERNESS = 10, 60, 25
_RESIDUAL = 0.8
"""The share of its friction that clay has left once the toe bears in full (§3.4.2.1)."""
_HALF_FRICTION_M = 0.009 * (1 - math.sqrt(0.5)) ** 2
"""The slip at which the curve of §3.4.2.1 has mobilised half of the friction."""
_SAND_PRESSURE, _WALL_ANGLE_LESS_DEG = 0.8, 5
# API RP 2A, by the angle between sand and steel: the most friction in kPa, Nq, and the most bearing in MPa.
_WALL_ANGLES_DEG = (15, 20, 25, 30, 35)
_SAND_LIMITS = ((47.8, 67, 81.4, 95.8, 114.9), (8, 12, 20, 40, 50), (1.9, 2.9, 4.8, 9.6, 12))


@dataclass(frozen=True)
class HeadLoads:
    compression: float
    tension: float
    shear: float
    moment: float
    """Negative where the leg holds the head upright."""


@dataclass(frozen=True)
class JacketPile:
    site: Site
    tube: Tube
    in_soil_m: int = _SHORTEST_M
    """Below the scour."""

    @property
    def scour_m(self) -> float:
        return scour_m(self.tube.diameter_m)

    @property
    def length_m(self) -> float:
        """Return the whole length. It reaches above the seabed by a monopile's overlap, to be grouted to the leg."""
        return self.in_soil_m + self.scour_m + OVERLAP_DIAMETERS * self.tube.diameter_m

    @property
    def bending(self) -> float:
        return self.site.modulus_mpa * self.tube.inertia_m4

    @cached_property
    def slices(self) -> list[pile.Slice]:
        layers = _scoured(self.site.layers, self.scour_m)
        first, *others = pile.slices(layers, self.tube.diameter_m, self.in_soil_m, self.site.clay_has_wedge)
        return [first._replace(gap_m=first.gap_m + self.scour_m), *others]

    def capacities(self) -> tuple[Floats, Floats]:
        """Return the capacity in compression and in tension, with the safety factor, by whole metres in the soil."""
        _, friction, bearing = _axial_soil(self.site.layers, self.scour_m)
        outside, inside = (math.pi * size * friction for size in (self.tube.diameter_m, self.tube.bore_m))
        toe = bearing * self.tube.area_m2 + np.minimum(inside, bearing * math.pi / 4 * self.tube.bore_m**2)
        return (outside + toe) / self.site.axial_factor, outside / self.site.axial_factor

    @property
    def axial_stiffness(self) -> float:
        """Return the axial stiffness, as of a rod on even springs with its free length above them."""
        peak = _axial_soil(self.site.layers, self.scour_m)[0][self.in_soil_m] / self.in_soil_m
        springs, rod = math.pi * self.tube.diameter_m * peak / 2 / _HALF_FRICTION_M, self.stretching
        in_soil = math.sqrt(springs * rod) * math.tanh(self.in_soil_m * math.sqrt(springs / rod))
        return 1 / (1 / in_soil + self.scour_m / rod)

    @property
    def stretching(self) -> float:
        return self.site.modulus_mpa * self.tube.area_m2

    def solve(self, loads: HeadLoads) -> pile.Solution:
        return pile.solve(self.slices, self.bending, loads.shear, loads.moment)

    def springs(self, loads: HeadLoads | None = None) -> Floats:
        """Return the stiffness at its head: with the soil's first slope, or with its secant under these loads."""
        solution = self.solve(loads) if loads else None
        moved = [p.y for p in solution.points[1:]] if solution and solution.stands else [0.0] * len(self.slices)
        secants = [
            (part.stiffness * slopes(part.is_clay, abs(y) / part.scale_m)[0], 0.0)
            for part, y in zip(self.slices, moved, strict=True)
        ]
        sway, cross, turn = pile.condense(self.slices, secants, self.bending)[0].stiffness
        twist = self.bending / (1 + POISSON) / (self.scour_m + self.in_soil_m / 2)
        matrix = np.diag([sway, sway, self.axial_stiffness, turn, turn, twist])
        matrix[[0, 4], [4, 0]], matrix[[1, 3], [3, 1]] = cross, -cross
        return matrix

    def fault(self, loads: HeadLoads) -> str:
        """Return the first criterion that it fails sideways, if any."""
        solution = self.solve(loads)
        if not solution.stands:
            return COLLAPSE
        moment = max(abs(point.moment) for point in solution.points)
        if abs(solution.toe_m) > self.site.max_toe_share * self.tube.diameter_m:
            return TOE
        if self.tube.stress_mpa(loads.compression, moment) > yield_mpa(self.tube.wall_mm) / self.site.steel_factor:
            return STRESS
        return TILT if math.degrees(abs(solution.points[0].turn)) > self.site.max_rotation_deg else ""


def least_pile(site: Site, diameter_m: float, in_soil_m: int = _SHORTEST_M) -> JacketPile:
    wall = whole_loads(1e3 * diameter_m, min(_USUAL_SLENDERNESS, site.max_slenderness))
    return JacketPile(site, Tube(round(diameter_m, 6), min(wall, THICKEST_MM)), in_soil_m)


def enlarged(start: JacketPile, loads: HeadLoads) -> tuple[JacketPile, str]:
    """Return the next pile that bears these loads: a longer, a thicker, then a wider one. If none does, say why."""
    trial = start
    while True:
        pushed, pulled = trial.capacities()
        lengths = np.flatnonzero((pushed >= loads.compression) & (pulled >= loads.tension))
        lengths = lengths[lengths >= trial.in_soil_m]
        fault = AXIAL
        if len(lengths):
            trial = replace(trial, in_soil_m=int(lengths[0]))
            fault = trial.fault(loads)
        if not fault:
            return trial, ""
        diameter, wall = trial.tube
        if fault in (COLLAPSE, TOE) and trial.in_soil_m < min(LONGEST_M - 2, 20 * diameter):
            trial = replace(trial, in_soil_m=trial.in_soil_m + 2)
        elif fault == STRESS and wall + 2 <= min(1e3 * diameter / _LEAST_SLENDERNESS, THICKEST_MM):
            trial = replace(trial, tube=Tube(diameter, wall + 2))
        elif diameter + 0.1 <= min(WIDEST_M, THICKEST_MM * start.site.max_slenderness / 1e3):
            trial = least_pile(start.site, diameter + 0.1)
        else:
            return trial, fault


@lru_cache(maxsize=64)
def _scoured(layers: tuple[Layer, ...], scour_m: float) -> tuple[Layer, ...]:
    first = layer_at(layers, scour_m)
    cut = layers[first]
    left = max(cut.top_m + cut.thickness_m - scour_m, 0)
    cut = replace(cut, thickness_m=left, top_strength_kpa=1e3 * cut.strength_mpa(scour_m))
    return stacked([cut, *layers[first + 1 :], *[Layer()] * first])


@lru_cache(maxsize=64)
def _axial_soil(layers: tuple[Layer, ...], scour_m: float) -> tuple[Floats, Floats, Floats]:
    """Return the peak and the lasting friction summed from the scour down, and the bearing, by whole metres."""
    soil, rows = _scoured(layers, scour_m), [(0.0, 0.0, 0.0)]
    for depth in np.arange(LONGEST_M) + 0.5:
        layer = soil[layer_at(soil, depth)]
        if layer.kind == CLAY:
            strength = layer.strength_mpa(depth)
            rows.append((layer.adhesion * strength, _RESIDUAL * layer.adhesion * strength, 9 * strength))
            continue
        angle, stress = layer.friction_angle_deg - _WALL_ANGLE_LESS_DEG, layer.stress_at(depth)
        most_kpa, factor, most_mpa = (float(np.interp(angle, _WALL_ANGLES_DEG, row)) for row in _SAND_LIMITS)
        friction = min(_SAND_PRESSURE * stress * math.tan(math.radians(angle)), most_kpa / 1e3)
        rows.append((friction, friction, min(factor * stress, most_mpa)))
    peak, lasting, bearing = np.array(rows).T
    return peak.cumsum(), lasting.cumsum(), bearing
