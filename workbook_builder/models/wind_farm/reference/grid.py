"""Cables and substations, as ORBIT lays them out."""

import math
from dataclasses import dataclass
from typing import Any

from ....modelling.arithmetic import whole_fits, whole_loads
from ..inputs import WindFarmProject
from .catalogue import known_or, pick
from .turbine import Turbine


@dataclass(frozen=True)
class Array:
    array_cable_rows: dict[str, dict[str, Any]]
    array_cable_slot: int
    array_cable_found: bool
    array_circuit_mw: float
    array_t_per_km: float
    array_price_per_km: float
    turbine_gap_km: float
    turbines_per_string: int
    strings: int
    estimated_array_length_km: float
    array_length_km: float
    array_mass_t: float


@dataclass(frozen=True)
class Export:
    ac_cable_rows: dict[str, dict[str, Any]]
    dc_cable_rows: dict[str, dict[str, Any]]
    ac_cable_slot: int
    dc_cable_slot: int
    export_cable_found: bool
    export_circuit_mw: float
    export_t_per_km: float
    export_price_per_km: float
    export_circuits: int
    export_cables: int
    estimated_export_length_km: float
    export_length_km: float
    export_cable_mass_t: float
    reactive_power_mvar: float


@dataclass(frozen=True)
class Substations:
    substations: int
    estimated_topside_mass_t: float
    topside_mass_t: float
    estimated_substation_support_mass_t: float
    substation_support_mass_t: float


def array(project: WindFarmProject, turbine: Turbine) -> Array:
    """Parallel strings, each with a lead to the substation, and a riser at both ends of every cable."""
    cable, count = pick(project, "array_cables", project.array_cable), project.turbines
    per_string = min(max(whole_fits(cable.row.circuit_mw, project.turbine_rating_mw), 1), count)
    strings = whole_loads(count, per_string)
    gap = turbine.rotor_diameter_m / 1000 * project.turbine_spacing
    lead = math.hypot(gap, gap * math.sqrt(strings**2 - 1) / 4)
    estimate = gap * (count - strings) + lead * strings + count * 2 * project.water_depth_m / 1000
    length = known_or(project.known_array_length_km, estimate)
    return Array(
        *(cable.records, cable.slot, cable.found, cable.row.circuit_mw, cable.row.mass_t_per_km),
        array_price_per_km=cable.row.price_per_km,
        turbine_gap_km=gap,
        turbines_per_string=per_string,
        strings=strings,
        estimated_array_length_km=estimate,
        array_length_km=length,
        array_mass_t=length * cable.row.mass_t_per_km,
    )


def export(project: WindFarmProject, turbine: Turbine) -> Export:
    ac, dc = pick(project, "ac_cables", project.ac_cable), pick(project, "dc_cables", project.dc_cable)
    cable = ac if project.export == "ac" else dc
    circuits = whole_loads(turbine.capacity_mw, cable.row.circuit_mw)
    estimate = project.water_depth_m / 1000 + project.shore_distance_km + project.land_line_km
    length = known_or(project.known_export_length_km, estimate)
    reactive = ac.row.reactive_mvar_per_km * project.shore_distance_km * circuits if cable is ac else 0
    return Export(
        *(ac.records, dc.records, ac.slot, dc.slot, cable.found),
        *(cable.row.circuit_mw, cable.row.mass_t_per_km, cable.row.price_per_km),
        *(circuits, circuits if cable is ac else 2 * circuits),
        *(estimate, length, length * cable.row.mass_t_per_km, reactive),
    )


def substations(project: WindFarmProject, turbine: Turbine, circuits: int) -> Substations:
    direct = project.export == "dc"
    count = circuits if direct else whole_loads(turbine.capacity_mw, project.ac_substation_mw)
    each_mw = turbine.capacity_mw / count
    # ORBIT weighs a converter station as if it held transformers of 115% of the power.
    as_converter = direct and not project.orbit_compatible
    estimated_topside = project.dc_topside_t_per_mw * each_mw if as_converter else 3.85 * 1.15 * each_mw + 285
    topside = known_or(project.known_topside_mass_t, estimated_topside)
    support = known_or(project.known_substation_support_mass_t, 0.4 * topside)
    return Substations(count, estimated_topside, topside, 0.4 * topside, support)
