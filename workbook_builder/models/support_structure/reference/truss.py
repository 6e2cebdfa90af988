"""The stored jacket as a truss, to set beside the frame that sized it. Units are MN and m."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..inputs import designed, method
from ..inputs.method import GRAVITY_MS2, JACKET_TRANSITION_M, SPLASH_M, STEEL_T_PER_M3, WATER_T_PER_M3
from .pile import Tube
from .site import Site, yield_mpa
from .vibration import Segment, Vibration, tower, vibration
from .waves import design_wave


def scour_m(pile_diameter_m: float) -> float:
    """Return how much of the seabed is lost around a jacket's pile (§3.5.2)."""
    return method.GLOBAL_SCOUR_M + method.LOCAL_SCOUR_DIAMETERS * pile_diameter_m


class Buckling(NamedTuple):
    local_mpa: float
    slenderness: float
    strength_mpa: float


def buckling_mpa(tube: Tube, length_m: float, modulus_mpa: float) -> Buckling:
    """Return the strength of a tube in compression alone, after ISO 19902."""
    steel, elastic = yield_mpa(tube.wall_mm), method.LOCAL_ELASTIC * modulus_mpa * tube.wall_mm / 1e3 / tube.diameter_m
    local = steel * min(1, max(method.LOCAL_START - method.LOCAL_SLOPE * steel / elastic, 0.5))
    euler = math.pi**2 * modulus_mpa * tube.inertia_m4 / tube.area_m2 / length_m**2
    slenderness = math.sqrt(local / euler)
    stocky = slenderness <= method.ELASTIC_FROM
    return Buckling(
        local,
        slenderness,
        local - method.INELASTIC_SLOPE * local**2 / euler if stocky else method.ELASTIC_FACTOR * euler,
    )


@dataclass(frozen=True)
class Storey:
    """Four legs, and two braces on each of four faces."""

    sizes: designed.Storey
    base_m: float
    """Above the mudline."""

    @property
    def leg(self) -> Tube:
        return Tube(self.sizes.leg_diameter_m, self.sizes.leg_wall_mm)

    @property
    def brace(self) -> Tube:
        return Tube(self.sizes.brace_diameter_m, self.sizes.brace_wall_mm)

    @property
    def mean_width_m(self) -> float:
        return (self.sizes.top_width_m + self.sizes.bottom_width_m) / 2

    @property
    def inset_m(self) -> float:
        return (self.sizes.bottom_width_m - self.sizes.top_width_m) / 2

    @property
    def leg_m(self) -> float:
        return math.hypot(self.sizes.height_m, self.inset_m, self.inset_m)

    @property
    def brace_m(self) -> float:
        return math.hypot(self.sizes.height_m, self.inset_m, self.mean_width_m)

    @property
    def lower_share(self) -> float:
        """Return the share of the height that is below the crossing of the braces."""
        return self.sizes.bottom_width_m / (2 * self.mean_width_m)

    def share_between(self, low_m: float, high_m: float) -> float:
        return max(min(high_m, self.base_m + self.sizes.height_m) - max(low_m, self.base_m), 0) / self.sizes.height_m

    def summed(self, power: int) -> float:
        """Return the sum over its members of length times diameter to this power."""
        return 4 * self.leg_m * self.leg.diameter_m**power + 8 * self.brace_m * self.brace.diameter_m**power

    def steel_t(self, site: Site, depth_m: float) -> float:
        splashed = self.share_between(depth_m - SPLASH_M, depth_m + SPLASH_M) * math.pi * self.summed(1)
        allowance = STEEL_T_PER_M3 * splashed * site.corrosion_allowance_mm / 1e3
        return 4 * self.leg_m * self.leg.t_per_m + 8 * self.brace_m * self.brace.t_per_m + allowance


def stack(sizes: Sequence[designed.Storey]) -> list[Storey]:
    return [Storey(one, sum(lower.height_m for lower in sizes[index:])) for index, one in enumerate(sizes, 1)]


def lattice_t(site: Site, depth_m: float, sizes: Sequence[designed.Storey]) -> float:
    return sum(storey.steel_t(site, depth_m) for storey in stack(sizes))


@dataclass(frozen=True, kw_only=True)
class WaveLoad:
    wet: float
    """The share of the storey's height that is under the crest."""
    level_m: float
    speed_ms: float
    drag: float
    inertia: float

    @property
    def force(self) -> float:
        """Return the most that drag and inertia reach together, as they peak a quarter of a wave apart."""
        return self.drag + self.inertia**2 / (4 * self.drag) if self.inertia < 2 * self.drag else self.inertia


def wave_load(site: Site, depth_m: float, storey: Storey) -> WaveLoad:
    """Return the wave's load on a storey, taken at the middle of its wet part.

    The braces that lie along the wave feel only the flow across them.
    """
    wave = design_wave(site, depth_m)
    crest = depth_m + wave.height_m / 2
    wet = storey.share_between(0, crest)
    level = min(storey.base_m + wet * storey.sizes.height_m / 2, crest)
    speed, steep = wave.bed_speed_ms * math.cosh(wave.number * level), storey.sizes.height_m / storey.brace_m
    legs, braces = 4 * storey.leg_m * wet, 4 * storey.brace_m * wet
    facing = legs * storey.leg.diameter_m + braces * storey.brace.diameter_m * (1 + steep**3)
    volume = math.pi / 4 * (legs * storey.leg.diameter_m**2 + braces * storey.brace.diameter_m**2 * (1 + steep**2))
    water = site.load_factor * WATER_T_PER_M3 / 1e3
    drag = water * site.drag_coefficient * facing * (speed + site.current_ms) ** 2 / 2
    return WaveLoad(
        wet=wet,
        level_m=level,
        speed_ms=speed,
        drag=drag,
        inertia=water * site.inertia_coefficient * volume * speed * wave.frequency,
    )


@dataclass(frozen=True, kw_only=True)
class Forces:
    """At the crossing of a storey's braces."""

    crossing_m: float
    width_m: float
    pushed: float
    """By the turbine, and by the wave on this storey and on those above."""
    pushed_moment: float
    """Of the same, about the mudline."""
    shear: float
    moment: float
    weight: float
    leg_force: float
    brace_force: float


@dataclass(frozen=True)
class Truss:
    site: Site
    depth_m: float
    storeys: list[Storey]
    frame: designed.Frame
    jacket: designed.Jacket

    @property
    def height_m(self) -> float:
        return sum(storey.sizes.height_m for storey in self.storeys)

    @property
    def footprint_m(self) -> float:
        return self.storeys[-1].sizes.bottom_width_m

    def forces(self) -> Iterator[Forces]:
        turbine, factor = self.site.turbine, self.site.load_factor
        pushed = factor * turbine.shear_mn
        about_bed = factor * turbine.moment_mnm + pushed * (self.height_m + JACKET_TRANSITION_M)
        weight = turbine.weight_mn + GRAVITY_MS2 * self.jacket.transition_t / 1e3
        for storey in self.storeys:
            wave, sizes = wave_load(self.site, self.depth_m, storey), storey.sizes
            crossing = storey.base_m + storey.lower_share * sizes.height_m
            width = 2 * storey.lower_share * sizes.top_width_m
            shear, moment = pushed + wave.force / 2, about_bed - pushed * crossing
            pushed, about_bed = pushed + wave.force, about_bed + wave.force * wave.level_m
            weight += GRAVITY_MS2 * storey.steel_t(self.site, self.depth_m) / 1e3
            in_legs = moment / width * 2 * storey.inset_m / sizes.height_m
            brace = abs(shear - in_legs) / 4 * storey.brace_m / storey.mean_width_m
            leg = moment / width / math.sqrt(2) + weight / 4
            yield Forces(
                crossing_m=crossing,
                width_m=width,
                pushed=pushed,
                pushed_moment=about_bed,
                shear=shear,
                moment=moment,
                weight=weight,
                leg_force=leg,
                brace_force=brace,
            )

    def pile_load_mn(self) -> float:
        """Return the greatest load on a pile.

        With the wave along a diagonal, two piles bear the whole moment about the bottom of the scour.
        """
        *_, lowest = self.forces()
        moment = lowest.pushed_moment + lowest.pushed * scour_m(self.jacket.pile_diameter_m)
        return moment / (math.sqrt(2) * self.footprint_m) + lowest.weight / 4

    def segment(self, storey: Storey) -> Segment:
        sizes = storey.sizes
        bending = self.site.modulus_mpa * storey.leg.area_m2 * sizes.top_width_m * sizes.bottom_width_m
        water = WATER_T_PER_M3 * math.pi / 4 * storey.summed(2) * storey.share_between(0, self.depth_m)
        return Segment(sizes.height_m, storey.steel_t(self.site, self.depth_m), water, sizes.height_m / bending)

    def vibration(self) -> Vibration:
        frame, site = self.frame, self.site
        transition = Segment(JACKET_TRANSITION_M, self.jacket.transition_t, 0, 1 / frame.top_stiffness_mnm)
        absent = [Segment(0, 0, 0, 0)] * (designed.MOST_STOREYS - len(self.storeys))
        foot = 1 / (4 * frame.sway_stiffness_mn_per_m), 0, 1 / (frame.pile_stiffness_mn_per_m * self.footprint_m**2)
        segments = [*tower(site), transition, *map(self.segment, self.storeys), *absent]
        return vibration(segments, site.turbine.top_mass_t, foot, site.raised_top_mass)
