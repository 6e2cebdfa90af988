"""The soil's resistance to a pile that moves sideways: the p-y curves of API RP 2A. Units are MN and m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ..inputs.method import CLAY_CURVE, CLAY_YIELD_STRAINS, CYCLIC_FACTOR, EARTH_PRESSURE, STATIC_SLOPE
from ..inputs.site_tables import CLAY, STATIC_SAND


@dataclass(frozen=True)
class Layer:
    kind: int = 0
    """0 for one that is left out."""
    thickness_m: float = 0
    weight_kn_per_m3: float = 0
    top_strength_kpa: float = 0
    bottom_strength_kpa: float = 0
    strain: float = 0
    wedge_factor: float = 0
    adhesion: float = 0
    friction_angle_deg: float = 0
    modulus_mn_per_m3: float = 0
    top_m: float = 0
    stress_mpa: float = 0
    """The effective weight of the soil above it."""

    def share_down(self, depth_m: float) -> float:
        return min((depth_m - self.top_m) / self.thickness_m, 1) if self.thickness_m else 1

    def strength_mpa(self, depth_m: float) -> float:
        down = self.share_down(depth_m)
        return (self.top_strength_kpa * (1 - down) + self.bottom_strength_kpa * down) / 1e3

    def stress_at(self, depth_m: float) -> float:
        return self.stress_mpa + (depth_m - self.top_m) * self.weight_kn_per_m3 / 1e3

    @cached_property
    def sand_factors(self) -> tuple[float, float, float]:
        """Return C1, C2 and C3, from Reese's wedge and his flow around the pile."""
        phi = math.radians(self.friction_angle_deg)
        alpha, beta = phi / 2, math.pi / 4 + phi / 2
        passive, active = math.tan(beta) ** 2, (1 - math.sin(phi)) / (1 + math.sin(phi))
        friction = math.tan(phi) * math.sin(beta)
        sides = friction / math.cos(alpha) + friction - math.tan(alpha)
        return (
            passive * math.tan(beta) * math.tan(alpha) + EARTH_PRESSURE * math.tan(beta) * sides,
            passive - active,
            passive**3 - active + EARTH_PRESSURE * math.tan(phi) * passive**2,
        )

    def loading_factor(self, depth_m: float, diameter_m: float) -> float:
        """Return the factor A on what sand can bear, which is greater near the mudline under a static load."""
        static = 3 - STATIC_SLOPE * depth_m / diameter_m if self.kind == STATIC_SAND else 0
        return max(static, CYCLIC_FACTOR)

    def resistance(self, depth_m: float, diameter_m: float, has_wedge: bool) -> tuple[float, float]:
        """Return the most that a metre of pile can bear, and the deflection by which its curve is scaled."""
        stress = self.stress_at(depth_m)
        if self.kind == CLAY:
            strength = self.strength_mpa(depth_m)
            wedge = 3 + stress / strength + self.wedge_factor * depth_m / diameter_m if has_wedge else 9
            return min(wedge, 9) * strength * diameter_m, CLAY_YIELD_STRAINS * self.strain * diameter_m
        first, second, third = self.sand_factors
        factor = self.loading_factor(depth_m, diameter_m)
        most = factor * stress * min(first * depth_m + second * diameter_m, third * diameter_m)
        return most, most / (self.modulus_mn_per_m3 * depth_m)


def stacked(layers: Sequence[Layer]) -> tuple[Layer, ...]:
    """Return the layers with the depth of each one's top, and the stress there."""
    found, top, stress = [], 0.0, 0.0
    for layer in layers:
        found.append(replace(layer, top_m=top, stress_mpa=stress))
        top, stress = round(top + layer.thickness_m, 6), stress + layer.thickness_m * layer.weight_kn_per_m3 / 1e3
    return tuple(found)


def layer_at(layers: Sequence[Layer], depth_m: float) -> int:
    """Return the index of the deepest layer that has begun at this depth."""
    index = len(layers) - 1
    while index and not (layers[index].kind and layers[index].top_m <= depth_m):
        index -= 1
    return index


CLAY_SLOPES = [*((p1 - p0) / (y1 - y0) for (y0, p0), (y1, p1) in pairwise(CLAY_CURVE)), 0]


def clay_piece(ratio: float) -> int:
    """Return the index of the straight piece of clay's curve that holds this scaled deflection."""
    piece = len(CLAY_CURVE) - 1
    while CLAY_CURVE[piece][0] > ratio:
        piece -= 1
    return piece


def slopes(is_clay: bool, ratio: float) -> tuple[float, float]:
    """Return the secant and the tangent of a scaled curve, at this scaled deflection."""
    if not is_clay:
        return math.tanh(ratio) / ratio if ratio else 1, 1 - math.tanh(ratio) ** 2
    piece = clay_piece(ratio)
    (start, resistance), slope = CLAY_CURVE[piece], CLAY_SLOPES[piece]
    return (resistance + slope * (ratio - start)) / ratio if piece else slope, slope
