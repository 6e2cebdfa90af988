"""A four-legged jacket with X-braces as a frame, under the turbine, a wave and its own weight (§3.5.2).

Units are MN, m and kt. The origin is on the mudline, at the centre.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import csc_array

from ..inputs import method
from ..inputs.designed import BUCKLING, MOST_STOREYS, STRESS
from ..inputs.method import GRAVITY_MS2, JACKET_TRANSITION_M, STEEL_T_PER_M3, WATER_T_PER_M3
from ..reference.pile import Tube
from ..reference.site import Site, yield_mpa
from ..reference.truss import buckling_mpa
from ..reference.vibration import tower_tubes
from ..reference.waves import design_wave
from . import frame
from .frame import Floats, Frame, Sections
from .jacket_piles import HeadLoads

LEGS, BRACES, STRUTS, COLUMN, TOWER = "legs", "braces", "struts", "column", "tower"
Group = tuple[str, int]
"""Members of one size: their kind, and their storey or segment from the top."""
Sizes = Mapping[Group, Tube]

_CORNERS = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) / 2
_HEADINGS = np.array([[1, 0, 0], [math.sqrt(0.5), math.sqrt(0.5), 0]])
_PHASES = np.radians(np.arange(-30, 121, 5))
_FOOTPRINT_M, _FOOTPRINT_PER_DEPTH, _WIDEST_STUDIED_TOP_M = 11, 0.2, 9
_MOMENT_FACTOR = 0.85


@dataclass(frozen=True)
class Analysis:
    used: dict[Group, tuple[float, str]]
    """The highest utilisation of each group, and its criterion."""
    pile: HeadLoads


def outline(site: Site, depth_m: float) -> list[tuple[float, float]]:
    """Return the level and the width of each floor, from the top down. Storeys are as square as they can be.

    The footprint is that of Table 3.10, and grows with a top that is wider than any of Table 3.11.
    """
    top = site.turbine.jacket_width_m
    bottom = (_FOOTPRINT_M + _FOOTPRINT_PER_DEPTH * depth_m) * max(1, top / _WIDEST_STUDIED_TOP_M)
    height = max(depth_m + site.platform_m(depth_m) - JACKET_TRANSITION_M, JACKET_TRANSITION_M)
    count = min(max(round(height * math.log(bottom / top) / (bottom - top)), 1), MOST_STOREYS)
    widths = (top * (bottom / top) ** (floor / count) for floor in range(count + 1))
    return [(abs(round(height * (bottom - width) / (bottom - top), 2)), round(width, 2)) for width in widths]


class JacketFrame:
    def __init__(self, site: Site, depth_m: float) -> None:
        self.site, self.depth_m, self.floors = site, depth_m, outline(site, depth_m)
        self._nodes: list[Floats] = []
        self._members: list[tuple[int, int, Group, float]] = []
        """With the length over which each buckles."""
        corners = [[self._node(*(width * corner), level) for corner in _CORNERS] for level, width in self.floors]
        for storey, (upper, lower) in enumerate(pairwise(corners)):
            self._add_storey(storey, upper, lower)
        self._tops, self._feet = corners[0], corners[-1]
        self._add_transition_and_tower()
        starts, ends, self._groups, buckling = zip(*self._members, strict=True)
        self._buckling_m = np.array(buckling)
        self._frame = Frame(np.array(self._nodes), np.array([starts, ends]).T, site.modulus_mpa)
        self._submerged = self._frame.stations[..., 2] < depth_m
        self._in_jacket = np.array([kind != TOWER for kind, _ in self._groups])
        self._drag, self._inertia = self._flow()

    def analyse(self, sizes: Sizes, pile_springs: Floats) -> Analysis:
        sections = self._sections(sizes)
        on_members = self._frame.member_loads(self._loads(sections))
        loads = self._frame.on_nodes(on_members) + self._turbine_loads()
        moved = frame.movements(self._stiffness(sections, pile_springs), loads)
        used = self._utilisations(sections, self._frame.forces(sections, moved, on_members))
        heads = moved.reshape(len(_HEADINGS), -1, 6)[:, self._feet].reshape(-1, 6) @ pile_springs
        shears = np.hypot(heads[:, 0], heads[:, 1])
        x, y, _, about_x, about_y, _ = heads[shears.argmax()]
        moment = (x * about_y - y * about_x) / shears.max()
        return Analysis(used, HeadLoads(-heads[:, 2].min(), heads[:, 2].max(), shears.max(), moment))

    def frequency_hz(self, sizes: Sizes, pile_springs: Floats) -> float:
        """Return the first frequency. The members are dry inside, and carry their volume of water outside."""
        sections = self._sections(sizes)
        water = WATER_T_PER_M3 * np.pi / 4 * sections.diameter**2 * self._submerged.mean(axis=1)
        mass = self._frame.mass(sections, (STEEL_T_PER_M3 * sections.area + water) / 1e3)
        # The top mass moves with the tower's end, and with its turn if it stands above that.
        arm = self.site.turbine.top_mass_height_m if self.site.raised_top_mass else 0
        follows = np.array([[1, 0, 0, 0, arm, 0], [0, 1, 0, -arm, 0, 0], [0, 0, 1, 0, 0, 0]])
        mass += self._frame.at_nodes({len(self._nodes) - 1: self.site.turbine.top_mass_t / 1e3 * follows.T @ follows})
        return float(frame.frequencies(self._stiffness(sections, pile_springs), mass)[0])

    def top_stiffness(self, sizes: Sizes, pile_springs: Floats) -> float:
        """Return a moment on the tower's base, over the turn of that base against the tops of the legs."""
        load = np.zeros((1, self._frame.size))
        load[0, 6 * self._apex + 4] = 1
        moved = frame.movements(self._stiffness(self._sections(sizes), pile_springs), load).reshape(-1, 6)
        tilt = (moved[self._tops[1], 2] - moved[self._tops[0], 2]) / self.floors[0][1]
        return float(1 / (moved[self._apex, 4] - tilt))

    def steel_t(self, sizes: Sizes) -> dict[Group, float]:
        """Return the mass of each group of members, with no corrosion allowance."""
        masses = dict.fromkeys(sizes, 0.0)
        for group, length in zip(self._groups, self._frame.lengths.tolist(), strict=True):
            if group in sizes:
                masses[group] += length * sizes[group].t_per_m
        return masses

    def _node(self, *point: float) -> int:
        self._nodes.append(np.array(point, float))
        return len(self._nodes) - 1

    def _join(self, start: int, end: int, group: Group, buckling_m: float = 0) -> None:
        self._members.append((start, end, group, buckling_m or self._distance(start, end)))

    def _distance(self, start: int, end: int) -> float:
        return math.dist(self._nodes[start], self._nodes[end])

    def _add_storey(self, storey: int, upper: list[int], lower: list[int]) -> None:
        (_, top_width), (_, bottom_width) = self.floors[storey : storey + 2]
        share = bottom_width / (bottom_width + top_width)
        for one, other in pairwise((0, 1, 2, 3, 0)):
            self._join(lower[one], upper[one], (LEGS, storey))
            crossing = self._node(*(self._nodes[lower[one]] * (1 - share) + self._nodes[upper[other]] * share))
            longer_half = method.BRACE_LENGTH_FACTOR * self._distance(lower[one], crossing)
            for corner in (lower[one], lower[other], upper[one], upper[other]):
                self._join(corner, crossing, (BRACES, storey), longer_half)

    def _add_transition_and_tower(self) -> None:
        """Four struts rise to the top of a central column, and four lie level to its foot."""
        level = self.floors[0][0]
        foot, self._apex = self._node(0, 0, level), self._node(0, 0, level + JACKET_TRANSITION_M)
        self._join(foot, self._apex, (COLUMN, 0))
        for corner in self._tops:
            self._join(corner, foot, (STRUTS, 0))
            self._join(corner, self._apex, (STRUTS, 0))
        self._tower = {(TOWER, number): tube for number, tube in enumerate(tower_tubes(self.site))}
        for group in reversed(self._tower):
            below = len(self._nodes) - 1
            rise = self.site.turbine.tower_length_m / len(self._tower)
            self._join(below, self._node(0, 0, self._nodes[below][2] + rise), group)

    def _sections(self, sizes: Sizes) -> Sections:
        tubes = {**sizes, **self._tower}
        diameter, wall_mm = np.array([tubes[group] for group in self._groups], float).T
        return Sections(diameter, wall_mm / 1e3)

    def _stiffness(self, sections: Sections, pile_springs: Floats) -> csc_array:
        return self._frame.stiffness(sections) + self._frame.at_nodes(dict.fromkeys(self._feet, pile_springs))

    def _flow(self) -> tuple[Floats, Floats]:
        """Return Morison's two forces on a unit diameter: by heading, phase, member, station and direction."""
        site, wave, points = self.site, design_wave(self.site, self.depth_m), self._frame.stations
        along, up = _HEADINGS[:, None, None, None], np.array([0, 0, 1])
        angle = (wave.number * np.einsum("msd,hd->hms", points, _HEADINGS)[:, None] + _PHASES[:, None, None])[..., None]
        levels = np.minimum(points[..., 2:], self.depth_m + wave.height_m)
        wet = (levels < self.depth_m + wave.height_m / 2 * np.cos(angle)) & self._in_jacket[:, None, None]
        wide, high = (wave.bed_speed_ms * function(wave.number * levels) for function in (np.cosh, np.sinh))
        speed = (wide * np.cos(angle) + site.current_ms) * along + high * np.sin(angle) * up
        acceleration = wave.frequency * (wide * np.sin(angle) * along - high * np.cos(angle) * up)
        speed, acceleration = speed @ self._frame.across, acceleration @ self._frame.across
        water = wet * site.load_factor * WATER_T_PER_M3 / 1e3
        drag = water * site.drag_coefficient / 2 * speed * np.linalg.norm(speed, axis=-1, keepdims=True)
        return drag, water * site.inertia_coefficient * np.pi / 4 * acceleration

    def _loads(self, sections: Sections) -> Floats:
        """Return the loads along the members for each heading, in the phase with the greatest overturning moment."""
        diameter = sections.diameter[:, None, None]
        waves = self._drag * diameter + self._inertia * diameter**2
        arms = self._frame.stations[..., 2] * self._frame.lengths[:, None]
        worst = np.einsum("hpmsd,ms,hd->hp", waves, arms, _HEADINGS, optimize=True).argmax(axis=1)
        loads: Floats = waves[np.arange(len(_HEADINGS)), worst]
        lifted = WATER_T_PER_M3 * np.pi / 4 * sections.diameter[:, None] ** 2 * self._submerged
        loads[..., 2] += GRAVITY_MS2 / 1e3 * (lifted - (STEEL_T_PER_M3 * sections.area * self._in_jacket)[:, None])
        return loads

    def _turbine_loads(self) -> Floats:
        turbine, factor = self.site.turbine, self.site.load_factor
        loads = np.zeros((len(_HEADINGS), len(self._nodes), 6))
        loads[:, self._apex, :3] = factor * turbine.shear_mn * _HEADINGS - [0, 0, turbine.weight_mn]
        loads[:, self._apex, 3:] = factor * turbine.moment_mnm * np.cross([0, 0, 1], _HEADINGS)
        return loads.reshape(len(_HEADINGS), -1)

    def _utilisations(self, sections: Sections, forces: frame.MemberForces) -> dict[Group, tuple[float, str]]:
        site, tubes = self.site, list(map(Tube, sections.diameter.tolist(), (1e3 * sections.wall).tolist()))
        members = list(zip(tubes, self._buckling_m.tolist(), strict=True))
        strengths = {member: buckling_mpa(*member, site.modulus_mpa).strength_mpa for member in set(members)}
        allowed = np.array([yield_mpa(tube.wall_mm) for tube in tubes]) / site.steel_factor
        bending = forces.moment * sections.diameter / 2 / sections.inertia / allowed
        stress = np.maximum(
            forces.axial / sections.area / allowed + bending, 2 * math.sqrt(3) * forces.shear / sections.area / allowed
        )
        euler = np.pi**2 * site.modulus_mpa * sections.inertia / self._buckling_m**2
        buckling = forces.compression / sections.area * site.steel_factor / [strengths[m] for m in members]
        buckling += _MOMENT_FACTOR * bending / (1 - forces.compression / euler).clip(0.2)
        used: dict[Group, tuple[float, str]] = {}
        for group, yielding, bowing in zip(self._groups, stress.max(axis=0), buckling.max(axis=0), strict=True):
            if group[0] != TOWER:
                used[group] = max(used.get(group, (0, "")), (float(yielding), STRESS), (float(bowing), BUCKLING))
        return used
