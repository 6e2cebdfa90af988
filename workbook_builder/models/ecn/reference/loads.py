"""Wind, wave and current loads on the support structure, in kN and kNm (Herman 2002, §A.2 and §A.3)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ..inputs import EcnProject
from ..inputs.sizing import LoadCase
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Case:
    rotor_force: float
    wind_speed_ms: float
    wind_shear: float
    mean_square_wind: float
    tower_force: float
    amplitude_m: float
    frequency: float
    deep_number: float
    guess: float
    step_1: float
    step_2: float
    wave_number: float
    inertia_load: float
    drag_load: float
    current_load: float


@dataclass(frozen=True, kw_only=True)
class Section:
    """What acts at one level of the structure. Levels are metres above the seabed."""

    level_m: float
    diameter_m: float
    wet_from_m: float
    wave_number: float
    rotor_force: float
    tower_force: float
    inertia_load: float
    drag_load: float
    wind_force: float
    inertia_force: float
    drag_force: float
    current_force: float
    force: float
    wind_moment: float
    inertia_moment: float
    drag_moment: float
    current_moment: float
    moment: float
    wall_mm: float


def root(rising: Callable[[float], float]) -> float:
    """Return where a function that is negative just above 0 turns positive for good, by bisection."""
    low, high = 0.0, 1.0
    while rising(high) < 0:
        low, high = high, 2 * high
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high


def wave_number(deep_number: float, depth_m: float) -> float:
    """Return the wave number, in 1/m (Herman 2002, eq. 36, without its capillary term). `deep_number` is ω²/g."""
    return root(lambda k: k * math.tanh(k * depth_m) - deep_number)


def wall_mm(force: float, moment: float, diameter_m: float, allowable: float) -> float:
    """Return the wall at which a thin tube reaches the allowable stress (Herman 2002, eq. 29 to 31; W = πD²t/4)."""
    bending, shear = moment / (math.pi * diameter_m**2 / 4), force / (math.pi * diameter_m)
    return math.hypot(bending, math.sqrt(3) * shear) / allowable


def load_case(project: EcnProject, turbine: Turbine, given: LoadCase) -> Case:
    base, power = project.flange_height_m / turbine.hub_height_m, 2 * given.wind_shear + 1
    mean_square = given.wind_speed_ms**2 * (1 - base**power) / power / (1 - base)  # eq. 3, over the tower's height
    area = turbine.tower_length_m * (turbine.tower_top_diameter_m + project.tower_diameter_m) / 2
    amplitude = given.wave_height_m * given.height_factor / 2
    frequency = math.tau / given.period_factor / given.wave_period_s
    deep, depth = frequency * frequency / project.gravity_m_per_s2, project.water_depth_m
    # The sheet reaches the root in three Newton steps. Its first two are followed; the last is solved apart.
    steps = [deep / math.sqrt(math.tanh(deep * depth))]
    for _ in range(2):
        k = steps[-1]
        steps.append(
            k - (k * math.tanh(k * depth) - deep) / (math.tanh(k * depth) + k * depth / math.cosh(k * depth) ** 2)
        )
    water, pile = project.water_density_kg_per_m3 / 1e3, turbine.pile_diameter_m
    current = project.current_speed_ms**2 * math.cos(math.radians(given.current_angle_deg))
    inertia = amplitude * frequency**2 * water * project.wave_inertia_coefficient * math.pi * (pile / 2) ** 2  # eq. 33
    return Case(
        rotor_force=given.reference_load_kn * turbine.rotor_diameter_m**2 / project.reference_rotor_m**2,  # eq. 27
        wind_speed_ms=given.wind_speed_ms,
        wind_shear=given.wind_shear,
        mean_square_wind=mean_square,
        tower_force=area * mean_square * project.air_density_kg_per_m3 * project.drag_coefficient / 2e3,  # eq. 28
        amplitude_m=amplitude,
        frequency=frequency,
        deep_number=deep,
        guess=steps[0],
        step_1=steps[1],
        step_2=steps[2],
        wave_number=wave_number(deep, depth),
        inertia_load=inertia,
        drag_load=(amplitude * frequency) ** 2 * water * project.wave_drag_coefficient * pile / 2,
        current_load=current * water * project.drag_coefficient * pile / 2,  # eq. 37
    )


def section(project: EcnProject, turbine: Turbine, case: Case, level_m: float, diameter_m: float) -> Section:
    """Return the loads at one level, and the wall that they need.

    Morison's loads (eq. 33 to 35) are integrated from this level up to still water, each at its peak.
    """
    depth, k = project.water_depth_m, case.wave_number
    bottom = min(level_m, depth)
    wet, sinh = depth - bottom, math.sinh(k * depth)

    def between(antiderivative: Callable[[float], float]) -> float:
        return antiderivative(depth) - antiderivative(bottom)

    def drag_moment_integral(s: float) -> float:
        return ((s - bottom) * (s - bottom + math.sinh(2 * k * s) / k) - (math.sinh(k * s) / k) ** 2) / 4

    inertia, drag = case.inertia_load / sinh, case.drag_load / sinh**2
    forces = {
        "wind_force": case.rotor_force + case.tower_force,
        "inertia_force": inertia * between(lambda s: math.sinh(k * s) / k),
        "drag_force": drag * between(lambda s: (s + math.sinh(k * s) * math.cosh(k * s) / k) / 2),
        "current_force": case.current_load * wet,
    }
    to_hub = depth + turbine.hub_height_m - level_m
    moments = {
        "wind_moment": case.rotor_force * to_hub + case.tower_force * (to_hub - turbine.tower_length_m / 2),
        "inertia_moment": inertia * between(lambda s: (s - bottom) * math.sinh(k * s) / k - math.cosh(k * s) / k**2),
        "drag_moment": drag * between(drag_moment_integral),
        "current_moment": case.current_load * wet * wet / 2,
    }
    force, moment = math.fsum(forces.values()), math.fsum(moments.values())
    wall = max(wall_mm(force, moment, diameter_m, turbine.allowable_stress), 1e3 * diameter_m / project.max_slenderness)
    return Section(
        level_m=level_m,
        diameter_m=diameter_m,
        wet_from_m=bottom,
        wave_number=k,
        rotor_force=case.rotor_force,
        tower_force=case.tower_force,
        inertia_load=case.inertia_load,
        drag_load=case.drag_load,
        **forces,
        force=force,
        **moments,
        moment=moment,
        wall_mm=wall,
    )


def sections(project: EcnProject, turbine: Turbine, cases: dict[str, Case]) -> dict[tuple[str, str], Section]:
    flange, pile = project.water_depth_m + project.flange_height_m, turbine.pile_diameter_m
    levels = {
        "Tower base": (flange, project.tower_diameter_m),
        "Foundation top": (flange, pile),
        "Tripod node": (turbine.node_height_m, pile),
        "Seabed": (0, pile),
    }
    return {
        (name, place): section(project, turbine, case, *level)
        for name, case in cases.items()
        for place, level in levels.items()
    }
