"""Export and array cables, their laying, and the choice among them (eq. 37 to 69 and 99 to 106).

Where the paper and NREL's program differ, this follows the program.
"""

import itertools
import math
from dataclasses import dataclass

from ....modelling.arithmetic import sort_key, whole_fits, whole_loads
from ..inputs import BosProject
from ..inputs.database import ARRAY_CABLES, EXPORT_CABLES, kilovolts
from .fleet import Crew
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Route:
    mw_per_kv_a: float
    hang_angle_deg: float
    hanging_m: float
    lifted_m: float
    section_m: float
    crossing_m: float
    hours_per_m: float
    export_route_m: float


@dataclass(frozen=True, kw_only=True)
class Export:
    capacity_mw: float
    cables: int
    length_m: float
    joints_cost: float
    cost: float
    loads: int
    fetching_hours: float
    hours: float
    days: int
    key: float


@dataclass(frozen=True, kw_only=True)
class ArrayType:
    capacity_mw: float
    turbines: int
    sections: int
    price: float
    turbine_joint_cost: float
    substation_joint_cost: float


@dataclass(frozen=True, kw_only=True)
class Array:
    """Strings that start with cable 1 and end with cable 2."""

    first: int
    second: int
    on_first: int
    on_second: int
    full_strings: int
    left_over: int
    strings: int
    joints_1: int
    joints_2: int
    sections_2: int
    length_1_m: float
    between_m: float
    runs_m: float
    length_2_m: float
    joints_cost: float
    cost: float
    loads: int
    ends: int
    hours: float
    days: int
    key: float | None


@dataclass(frozen=True, kw_only=True)
class Cables:
    route: Route
    exports: dict[str, Export]
    export_number: int
    export_cable_used: str
    export_cable_count: int
    substations: int
    array_types: dict[str, ArrayType]
    pairs: dict[tuple[str, str], Array]
    best_pair: int
    array: dict[int, Array]
    array_cable_1_used: str
    array_cable_2_used: str
    cable_length_m: float


def route(project: BosProject, size: Turbine) -> Route:
    depth, angle = project.water_depth_m, 18.743 - 0.0047 * project.water_depth_m
    hanging = 190 + (1 + project.catenary_excess) * depth / math.cos(math.radians(angle))
    lifted = 140 + 2 * depth * math.tan(math.radians(angle))
    derating = 1 - project.burial_derating * (project.burial_depth_m - 1)
    extra = 2 * hanging - lifted
    return Route(
        mw_per_kv_a=math.sqrt(3) * derating * project.power_factor / 1000,
        hang_angle_deg=angle,
        hanging_m=hanging,
        lifted_m=lifted,
        section_m=size.turbine_gap_m + (extra if size.floating else 2 * depth),
        crossing_m=size.row_gap_m + (extra if size.floating else 0),
        hours_per_m=1 / project.lay_m_per_h + (1 / project.bury_m_per_h if project.burial_depth_m > 0 else 0),
        export_route_m=1.1 * (1000 * project.shore_distance_km + (hanging + 500 if size.floating else depth)),
    )


def export(project: BosProject, size: Turbine, way: Route, layer: Crew, name: str) -> Export:
    cable = project.export_cables[name]
    capacity = way.mw_per_kv_a * kilovolts(name) * cable.current_a
    count = whole_loads(size.plant_mw, capacity)
    length = count * way.export_route_m
    premium_m = (project.dynamic_cable_factor - 1) * (way.hanging_m + 500) if size.floating else 0
    joints_cost = count * cable.substation_joint_cost
    cost = cable.price * (length + premium_m) + joints_cost
    loads = whole_loads(length * cable.mass_kg_per_m / 1000, layer.carousel_t or 1)
    routes = 1 if project.nrel_compatible else count  # The program lays one route, however many cables there are.
    fetching = loads * (project.export_load_hours + project.port_distance_km / layer.transit_kmh)
    hours = (
        fetching
        + routes * project.shore_distance_km * 1000 * (1 + project.excess_cable) * way.hours_per_m
        + count * (project.substation_pull_in_hours + project.shore_pull_in_hours + project.termination_hours)
    )
    days = whole_loads(whole_loads(hours + 24 * project.landfall_days, 24), 1 - project.electrical_weather)
    outlay = cost + days * layer.day_cost + length * project.survey_price
    return Export(
        capacity_mw=capacity,
        cables=count,
        length_m=length,
        joints_cost=joints_cost,
        cost=cost,
        loads=loads,
        fetching_hours=fetching,
        hours=hours,
        days=days,
        key=sort_key(outlay, EXPORT_CABLES.index(name) + 1),
    )


def array_type(project: BosProject, way: Route, layer: Crew, name: str) -> ArrayType:
    cable = project.array_cables[name]
    capacity = way.mw_per_kv_a * kilovolts(name) * cable.current_a
    section_t = way.section_m * (1 + project.excess_cable) * cable.mass_kg_per_m / 1000
    return ArrayType(
        capacity_mw=capacity,
        turbines=whole_fits(capacity, project.turbine_rating_mw),
        sections=whole_fits(layer.carousel_t, section_t),
        price=cable.price,
        turbine_joint_cost=cable.turbine_joint_cost,
        substation_joint_cost=cable.substation_joint_cost,
    )


@dataclass(frozen=True)
class _ArrayDesigner:
    project: BosProject
    size: Turbine
    way: Route
    layer: Crew
    types: dict[str, ArrayType]
    substations: int

    def design(self, names: tuple[str, str], position: int) -> Array:
        """Return the array that this pair of cables gives. Its key is None if it cannot be built."""
        project, (thin, thick) = self.project, (self.types[name] for name in names)
        full, left_over = divmod(project.turbines, thick.turbines or 1)
        part_strings = 1 if left_over else 0
        strings, per_string = full + part_strings, max(thick.turbines - thin.turbines, 0)
        partial_2 = max(left_over - thin.turbines - 1, 0)
        sections_1 = thin.turbines * full + (min(left_over - 1, thin.turbines) if left_over else 0)
        sections_2 = per_string * full + partial_2
        joints_1, joints_2 = 2 * sections_1, 2 * sections_2 + part_strings
        length_1 = sections_1 * self.way.section_m * (1 + project.excess_cable)
        # With as many turbines on both cables, the program subtracts a section from each string.
        between = full * (per_string - 1 if project.nrel_compatible else max(per_string - 1, 0))
        between_m, runs_m = self._second_lengths(between, partial_2, strings)
        length_2 = (between_m + runs_m) * (1 + project.excess_cable)
        factor = project.dynamic_cable_factor if self.size.floating else 1
        at_substations = strings * thick.substation_joint_cost
        at_turbines = joints_1 * thin.turbine_joint_cost + joints_2 * thick.turbine_joint_cost
        cost = factor * (length_1 * thin.price + length_2 * thick.price) + at_substations + at_turbines
        loads = whole_loads(sections_1, thin.sections or 1)
        loads += whole_loads(sections_2 + strings * (strings + 1) // 2, thick.sections or 1)
        ends = joints_1 + joints_2 + strings
        hours = self._hours(length_1 + length_2, ends, loads)
        days = 1 + whole_loads(hours, 24 * (1 - project.electrical_weather))
        outlay = cost + days * self.layer.day_cost + (length_1 + length_2) * project.survey_price
        possible = thick.turbines >= max(thin.turbines, 1) and thin.sections and thick.sections and length_2 > 0
        return Array(
            first=ARRAY_CABLES.index(names[0]) + 1,
            second=ARRAY_CABLES.index(names[1]) + 1,
            on_first=thin.turbines,
            on_second=thick.turbines,
            full_strings=full,
            left_over=left_over,
            strings=strings,
            joints_1=joints_1,
            joints_2=joints_2,
            sections_2=sections_2,
            length_1_m=length_1,
            between_m=between_m,
            runs_m=runs_m,
            length_2_m=length_2,
            joints_cost=at_substations + at_turbines,
            cost=cost,
            loads=loads,
            ends=ends,
            hours=hours,
            days=days,
            key=sort_key(outlay, position) if possible else None,
        )

    def _second_lengths(self, between: int, partial: int, strings: int) -> tuple[float, float]:
        """Return the metres of cable 2 between turbines, and in the strings' runs to a substation (eq. 56 to 60)."""
        way, along = self.way, self.way.section_m if self.size.floating else self.size.turbine_gap_m
        furthest = math.hypot((strings / self.substations - 1) * way.crossing_m, along)
        runs = strings * ((along + furthest) / 2 + (0 if self.size.floating else self.project.water_depth_m))
        # For floating plants the program counts the part string's sections as one metre each.
        return way.section_m * between + partial * (1 if self.size.floating else way.section_m), runs

    def _hours(self, length_m: float, ends: int, loads: int) -> float:
        project = self.project
        on_seabed = max(length_m - ends * project.water_depth_m * (1 + project.excess_cable), 0)
        hours = on_seabed * self.way.hours_per_m + ends * (project.pull_in_hours + project.termination_hours)
        return hours + loads * (project.array_load_hours + project.port_distance_km / self.layer.transit_kmh)


def cables(project: BosProject, size: Turbine, crews: dict[str, Crew]) -> Cables:
    """Return every export cable and pair of array cables, and those that are used.

    The optimiser takes the export cable first. Like NREL's, it leaves out what the substations cost.
    """
    way = route(project, size)
    exports = {name: export(project, size, way, crews["export_cable"], name) for name in EXPORT_CABLES}
    chosen = f"{project.export_voltage} {project.export_cable}"
    if project.optimise_cables:
        chosen = min(exports, key=lambda name: exports[name].key)
    substations = max(1, math.ceil(exports[chosen].cables / 2))
    types = {name: array_type(project, way, crews["array_cable"], name) for name in ARRAY_CABLES}
    designer = _ArrayDesigner(
        project, size=size, way=way, layer=crews["array_cable"], types=types, substations=substations
    )
    candidates = [(a, b) for a, b in itertools.combinations(ARRAY_CABLES, 2) if kilovolts(a) == kilovolts(b)]
    pairs = {pair: designer.design(pair, position) for position, pair in enumerate(candidates, 1)}
    best = min(candidates, key=lambda pair: pairs[pair].key or math.inf)
    given = f"{project.array_voltage} {project.array_cable_1}", f"{project.array_voltage} {project.array_cable_2}"
    pair = best if project.optimise_cables else given
    array = designer.design(pair, 1)
    return Cables(
        route=way,
        exports=exports,
        export_number=EXPORT_CABLES.index(chosen) + 1,
        export_cable_used=chosen,
        export_cable_count=exports[chosen].cables,
        substations=substations,
        array_types=types,
        pairs=pairs,
        best_pair=candidates.index(best) + 1,
        array={1: array},
        array_cable_1_used=pair[0],
        array_cable_2_used=pair[1],
        cable_length_m=array.length_1_m + array.length_2_m + exports[chosen].length_m,
    )
