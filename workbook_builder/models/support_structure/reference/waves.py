"""An Airy wave with a current, and its load on a column by Morison's equation (§3.4.2.1). Units are MN and m."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..inputs.method import DISPERSION_STEPS, GRAVITY_MS2, PHASES_DEG, STEEPEST_WAVE, WATER_T_PER_M3
from .site import Site


@dataclass(frozen=True)
class Wave:
    depth_m: float
    height_m: float
    frequency: float
    """In radians a second."""
    steps: list[float]
    """Newton's, towards the wave number times the depth."""

    @property
    def number(self) -> float:
        return self.steps[-1] / self.depth_m

    @property
    def bed_speed_ms(self) -> float:
        """Return the speed at the bed, under the crest. At a height s above the bed it is cosh(k s) times as much."""
        return self.frequency * self.height_m / 2 / math.sinh(self.steps[-1])

    @property
    def breaking_share(self) -> float:
        """Return the wave's steepness over Miche's limit."""
        return self.height_m * self.number / (2 * math.pi) / (STEEPEST_WAVE * math.tanh(self.steps[-1]))


@dataclass(frozen=True, kw_only=True)
class Phase:
    """The integrals from the bed to the surface are of the speed squared and of the acceleration."""

    wet_m: float
    reach: float
    speed_ms: float
    acceleration_ms2: float
    plain: float
    plain_moment: float
    squared: float
    squared_moment: float
    drag: float
    drag_moment: float

    def loads(self, site: Site, diameter_m: float) -> tuple[float, float]:
        """Return the shear and the moment at the mudline, with no safety factor."""
        drag = WATER_T_PER_M3 / 2e3 * site.drag_coefficient * diameter_m
        inertia = WATER_T_PER_M3 / 4e3 * site.inertia_coefficient * math.pi * diameter_m**2 * self.acceleration_ms2
        return drag * self.drag + inertia * self.plain, drag * self.drag_moment + inertia * self.plain_moment


def design_wave(site: Site, depth_m: float) -> Wave:
    frequency = 2 * math.pi / site.period_s
    deep = frequency**2 * depth_m / GRAVITY_MS2
    steps = [deep / math.sqrt(math.tanh(deep))]
    for _ in range(DISPERSION_STEPS - 1):
        x = steps[-1]
        steps.append(x - (x * math.tanh(x) - deep) / (math.tanh(x) + x / math.cosh(x) ** 2))
    return Wave(depth_m, site.wave_height_m(depth_m), frequency, steps)


def _integrals(rate: float, length: float) -> tuple[float, float]:
    """Return the integrals of cosh(rate s) and of s cosh(rate s), for s from 0 to `length`."""
    half = math.sinh(rate * length / 2)
    plain = math.sinh(rate * length) / rate
    return plain, length * plain - 2 * (half / rate) ** 2


@lru_cache(maxsize=32)
def phases(site: Site, depth_m: float) -> dict[int, Phase]:
    wave, current, found = design_wave(site, depth_m), site.current_ms, {}
    for degrees in PHASES_DEG:
        along, ahead = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        wet, speed = depth_m + along * wave.height_m / 2, along * wave.bed_speed_ms
        uniform, plain, double = (wet, wet**2 / 2), _integrals(wave.number, wet), _integrals(2 * wave.number, wet)
        squared = [(one + two) / 2 for one, two in zip(uniform, double, strict=True)]
        drag = [speed**2 * squared[n] + 2 * speed * current * plain[n] + current**2 * uniform[n] for n in (0, 1)]
        acceleration = ahead * wave.bed_speed_ms * wave.frequency
        found[degrees] = Phase(
            wet_m=wet,
            reach=wave.number * wet,
            speed_ms=speed,
            acceleration_ms2=acceleration,
            plain=plain[0],
            plain_moment=plain[1],
            squared=squared[0],
            squared_moment=squared[1],
            drag=drag[0],
            drag_moment=drag[1],
        )
    return found


def worst_loads(site: Site, depth_m: float, diameter_m: float) -> tuple[float, float]:
    """Return the shear and the moment at the mudline, in the phase with the greatest moment."""
    return max((phase.loads(site, diameter_m) for phase in phases(site, depth_m).values()), key=lambda loads: loads[1])
