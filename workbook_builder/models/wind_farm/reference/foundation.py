"""Monopiles after Arany and others (2017) as ORBIT sizes them, widened for waves; and jackets by scale."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import known_or, whole_loads
from ..inputs import WindFarmProject
from .turbine import Turbine

AIR_KG_PER_M3 = 1.225
STEEL_T_PER_M3 = 7.86
LEAST_WALL_M = 0.00635
BLEND = 8
"""How sharply the greater of the two diameters takes over."""


@dataclass(frozen=True, kw_only=True)
class Pile:
    """All are zero for any other foundation."""

    extreme_wind_ms: float = 0
    gust_ms: float = 0
    thrust_coefficient: float = 0
    wind_moment_nm: float = 0
    pile_strength_per_m3: float = 0
    first_diameter_m: float = 0
    second_diameter_m: float = 0
    wind_diameter_m: float = 0
    wave_diameter_m: float = 0
    estimated_pile_diameter_m: float = 0
    pile_diameter_m: float = 0
    pile_wall_m: float = 0
    estimated_pile_length_m: float = 0
    pile_length_m: float = 0
    estimated_pile_mass_t: float = 0
    pile_mass_t: float = 0
    estimated_transition_piece_mass_t: float = 0
    transition_piece_mass_t: float = 0
    estimated_scour_mass_t: float = 0
    scour_mass_t: float = 0


@dataclass(frozen=True, kw_only=True)
class Foundation:
    estimated_jacket_mass_t: float
    jacket_mass_t: float
    foundation_mass_t: float
    foundation_lift_t: float
    estimated_foundation_deck_m2: float
    foundation_deck_m2: float


def extreme_wind_ms(mean_ms: float) -> float:
    """Return the ten-minute wind of one year, in m/s (Arany and others 2017, as in ORBIT).

    It is 0.8 of the wind of fifty years, for a Weibull shape of 2. A year has 52,596 spells of ten minutes.
    """
    exceeded = -math.expm1(math.log(0.98) / 52_596)
    return 0.8 * mean_ms * math.sqrt(-math.log(exceeded))


def gust_ms(extreme_ms: float, rated_ms: float, rotor_m: float) -> float:
    """Return the extreme operating gust at rated wind, in m/s (IEC 61400-1, after Arany and others 2017)."""
    return min(1.35 * (extreme_ms - rated_ms), 3.3 * 0.11 * extreme_ms / (1 + 0.1 * rotor_m / (340.2 / 8)))


def wall_m(diameter_m: float) -> float:
    """Return the least wall with which a pile can be driven, in m (API RP 2A)."""
    return LEAST_WALL_M + diameter_m / 100


def diameters_for_wind(strength_per_m3: float) -> list[float]:
    """Return three steps from 8 m towards the diameter at which the wind's moment just yields the steel, in m.

    The criterion is ORBIT's. The fixed number of steps is our own, so that cells can follow them.
    """
    steps = [8.0]
    for _ in range(3):
        mean_diameter = math.cbrt(steps[-1] / strength_per_m3 / wall_m(steps[-1]))
        steps.append((mean_diameter + LEAST_WALL_M) / 0.99)
    return steps[1:]


def embedded_m(diameter_m: float) -> float:
    """Return the length of a rigid pile in the seabed, in m (Poulos and Davis, as in ORBIT).

    The steel's modulus is 200 GPa, and the soil's 4 MN/m³.
    """
    wall = wall_m(diameter_m)
    inertia_m4 = math.pi / 8 * wall * (diameter_m - wall) ** 3
    return 2 * math.pow(200e9 * inertia_m4 / 4e6, 1 / 5)


def scour_rock_t(diameter_m: float) -> int:
    """Return the rock around one pile, in whole tonnes (ORBIT).

    One metre of rock, at 2.6 t/m³, covers a pit that is 1.3 diameters deep, in sand that rests at 33.5°.
    """
    radius = diameter_m / 2
    reach = radius + 1.3 * diameter_m / math.tan(math.radians(33.5))
    return whole_loads(2.6 * math.pi * (reach**2 - radius**2), 1)


def jacket_mass_t(rating_mw: float, depth_m: float) -> float:
    """Return the mass of a jacket, in t.

    It is scaled from Seagreen's 2,000 t for 10 MW in 58.6 m. The exponents are assumed, and untested.
    """
    return 2000 * math.sqrt(rating_mw / 10) * math.pow(depth_m / 58.6, 0.645)


def monopile(project: WindFarmProject, turbine: Turbine, depth_m: float) -> Pile:
    """Return the loads, sizes and masses of one monopile.

    The wind's thrust and moment are those of Arany and others (2017), as in ORBIT: a load factor of 1.3, on steel of
    355 MPa with a factor of 1.1. As in ORBIT too, the pile ends 10 m above the sea, and both it and the transition
    piece of 25 m weigh as plain tubes.

    The diameter for waves is our own, fitted to the piles of Veja Mate and Arcadis Ost 1. Its blend with the diameter
    for wind is assumed.
    """
    rated = turbine.rated_wind_ms
    extreme = extreme_wind_ms(project.mean_wind_ms)
    gust = gust_ms(extreme, rated, turbine.rotor_diameter_m)
    coefficient = min(3.5 * (2 * rated + 3.5) / rated**2, 1)
    thrust_n = AIR_KG_PER_M3 / 2 * math.pi * (turbine.rotor_diameter_m / 2) ** 2 * coefficient * (rated + gust) ** 2
    moment = 1.3 * thrust_n * (depth_m + turbine.hub_height_m)
    strength = 355e6 / 1.1 * math.pi / 4 / moment
    first, second, for_wind = diameters_for_wind(strength)
    # The waves' moment grows with depth × diameter², and the section that bears it with diameter³.
    for_waves = 0 if project.orbit_compatible else project.wave_diameter_per_depth * depth_m
    estimated_diameter = math.pow(for_wind**BLEND + for_waves**BLEND, 1 / BLEND)
    diameter = known_or(project.known_pile_diameter_m, estimated_diameter)
    wall = wall_m(diameter)
    estimated_length = embedded_m(diameter) + depth_m + 10
    length = known_or(project.known_pile_length_m, estimated_length)

    def tube_t(outer_m: float, length_m: float) -> float:
        return project.steel_allowance * STEEL_T_PER_M3 * length_m * math.pi * wall * (outer_m - wall)

    pile, piece, rock = tube_t(diameter, length), tube_t(diameter + 2 * wall, 25), scour_rock_t(diameter)
    return Pile(
        extreme_wind_ms=extreme,
        gust_ms=gust,
        thrust_coefficient=coefficient,
        wind_moment_nm=moment,
        pile_strength_per_m3=strength,
        first_diameter_m=first,
        second_diameter_m=second,
        wind_diameter_m=for_wind,
        wave_diameter_m=for_waves,
        estimated_pile_diameter_m=estimated_diameter,
        pile_diameter_m=diameter,
        pile_wall_m=wall,
        estimated_pile_length_m=estimated_length,
        pile_length_m=length,
        estimated_pile_mass_t=pile,
        pile_mass_t=known_or(project.known_pile_mass_t, pile),
        estimated_transition_piece_mass_t=piece,
        transition_piece_mass_t=known_or(project.known_transition_piece_mass_t, piece),
        estimated_scour_mass_t=rock,
        scour_mass_t=known_or(project.known_scour_mass_t, rock),
    )


def foundation(project: WindFarmProject, pile: Pile, hull_t: float, depth_m: float) -> Foundation:
    """Return the mass of one foundation and of its heaviest piece, in t, and the deck that it takes, in m².

    A pile and its transition piece each take the square of their diameter (ORBIT). A jacket's side of 30 m is assumed.
    """
    estimate = jacket = deck = 0.0
    if project.foundation == "monopile":
        deck = pile.pile_diameter_m**2 + (pile.pile_diameter_m + 2 * pile.pile_wall_m) ** 2
    elif project.foundation == "jacket":
        estimate = jacket_mass_t(project.turbine_rating_mw, depth_m)
        jacket, deck = known_or(project.known_jacket_mass_t, estimate), 30.0 * 30
    pieces = (pile.pile_mass_t, pile.transition_piece_mass_t, jacket, hull_t)
    return Foundation(
        estimated_jacket_mass_t=estimate,
        jacket_mass_t=jacket,
        foundation_mass_t=sum(pieces),
        foundation_lift_t=max(pieces),
        estimated_foundation_deck_m2=deck,
        foundation_deck_m2=0 if hull_t else known_or(project.known_foundation_deck_m2, deck),
    )
