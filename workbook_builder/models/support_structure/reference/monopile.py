"""One monopile at one depth: its masses, its loads, and how it meets each criterion (§3.4.2)."""

import math
from dataclasses import dataclass
from functools import cached_property

from ..inputs.designed import SHEAR, STRESS, TILT, TOE, TOO_SOFT, TOO_STIFF, WALL
from ..inputs.method import GRAVITY_MS2, GROUT_M, OVERLAP_DIAMETERS, STICK_UP_M, WATER_T_PER_M3
from . import pile, waves
from .pile import Tube
from .site import Site, yield_mpa
from .vibration import Segment, Vibration, tower, tube_segment, vibration

Figures = dict[str, tuple[float, float]]
"""By criterion: a figure, and the one that it may not exceed."""


def holds(utilisation: float) -> bool:
    return round(utilisation, 9) <= 1


@dataclass(frozen=True)
class Monopile:
    site: Site
    depth_m: float
    tube: Tube
    embedment_m: float
    known_loads: tuple[float | None, float | None] = (None, None)

    @property
    def piece(self) -> Tube:
        """Return the transition piece. Its wall is the same share of its diameter as the pile's."""
        wider = self.tube.diameter_m + GROUT_M
        return Tube(wider, self.tube.wall_mm * wider / self.tube.diameter_m)

    @property
    def overlap_m(self) -> float:
        return min(OVERLAP_DIAMETERS * self.tube.diameter_m, self.depth_m + STICK_UP_M)

    @property
    def pile_t(self) -> float:
        return self.tube.t_per_m * (self.embedment_m + self.depth_m + STICK_UP_M)

    @property
    def piece_t(self) -> float:
        return self.piece.t_per_m * (self.overlap_m + self.site.platform_m(self.depth_m) - STICK_UP_M)

    @property
    def bending(self) -> float:
        return self.site.modulus_mpa * self.tube.inertia_m4

    @property
    def wave_loads(self) -> tuple[float, float]:
        """Return the wave's shear and moment, on the diameter of the transition piece, which most of it meets."""
        return waves.worst_loads(self.site, self.depth_m, self.piece.diameter_m)

    @cached_property
    def loads(self) -> tuple[float, float]:
        """Return the shear and the moment at the mudline, with their safety factor."""
        turbine, factor, (shear, moment) = self.site.turbine, self.site.load_factor, self.wave_loads
        moment += turbine.moment_mnm + turbine.shear_mn * (self.depth_m + self.site.platform_m(self.depth_m))
        known_shear, known_moment = self.known_loads
        return (
            factor * (shear + turbine.shear_mn) if known_shear is None else known_shear,
            factor * moment if known_moment is None else known_moment,
        )

    @property
    def weight_mn(self) -> float:
        """Return the weight on the mudline, with no relief by buoyancy."""
        steel_t = self.piece_t + self.tube.t_per_m * (self.depth_m + STICK_UP_M)
        return self.site.turbine.weight_mn + steel_t * GRAVITY_MS2 / 1e3

    @property
    def allowed_mpa(self) -> float:
        return yield_mpa(self.tube.wall_mm) / self.site.steel_factor

    @cached_property
    def slices(self) -> list[pile.Slice]:
        return pile.slices(self.site.layers, self.tube.diameter_m, self.embedment_m, self.site.clay_has_wedge)

    @cached_property
    def solution(self) -> pile.Solution:
        return pile.solve(self.slices, self.bending, *self.loads)

    def segments(self) -> list[Segment]:
        """Return the segments below the tower. The water inside moves with the pile, and as much again outside."""
        modulus, both, wet_m = self.site.modulus_mpa, (self.tube, self.piece), self.overlap_m - STICK_UP_M
        water = WATER_T_PER_M3 * math.pi / 2 * self.tube.diameter_m**2
        return [
            tube_segment([self.piece], self.site.platform_m(self.depth_m) - STICK_UP_M, modulus),
            tube_segment(both, STICK_UP_M, modulus),
            *[tube_segment(both, wet_m / 2, modulus, water)] * 2,
            *[tube_segment([self.tube], (self.depth_m + STICK_UP_M - self.overlap_m) / 4, modulus, water)] * 4,
        ]

    @cached_property
    def vibration(self) -> Vibration:
        foot, site = pile.first_flexibility(self.slices, self.bending), self.site
        return vibration([*tower(site), *self.segments()], site.turbine.top_mass_t, foot, site.raised_top_mass)

    def frequency_figures(self) -> Figures:
        turbine, frequency = self.site.turbine, self.vibration.frequency_hz
        return {
            TOO_SOFT: (turbine.lowest_frequency_hz, frequency),
            TOO_STIFF: (frequency, turbine.highest_frequency_hz),
        }

    def static_figures(self) -> Figures:
        """Return the figure and the limit of each static criterion. They mean nothing unless the pile stands."""
        tube, points = self.tube, self.solution.points
        shear, moment = max(abs(point.shear) for point in points), max(abs(point.moment) for point in points)
        return {
            STRESS: (tube.stress_mpa(self.weight_mn, moment), self.allowed_mpa),
            SHEAR: (2 * shear / tube.area_m2, self.allowed_mpa / math.sqrt(3)),
            TILT: (math.degrees(abs(points[0].turn)), self.site.max_rotation_deg),
            TOE: (abs(self.solution.toe_m), self.site.max_toe_share * tube.diameter_m),
            WALL: (1e3 * tube.diameter_m / tube.wall_mm, self.site.max_slenderness),
        }


def utilisations(figures: Figures) -> dict[str, float]:
    return {criterion: figure / limit for criterion, (figure, limit) in figures.items()}
