"""Cables and substations, as ORBIT lays them out."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import known_or, whole_fits, whole_loads
from ..inputs import WindFarmProject
from .catalogue import Listing, pick
from .scope import floats
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Array:
    array_cable_rows: dict[str, Listing]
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
    hanging_m: float
    riser_m: float
    array_buried_km: float


@dataclass(frozen=True, kw_only=True)
class Export:
    ac_cable_rows: dict[str, Listing]
    dc_cable_rows: dict[str, Listing]
    ac_cable_slot: int
    dc_cable_slot: int
    export_cable_found: bool
    export_circuit_mw: float
    export_t_per_km: float
    export_price_per_km: float
    estimated_export_circuits: int
    export_circuits: int
    export_cables: int
    estimated_export_length_km: float
    export_length_km: float
    export_dynamic_km: float
    export_cable_mass_t: float
    reactive_power_mvar: float


@dataclass(frozen=True, kw_only=True)
class Substations:
    substations: int
    estimated_topside_mass_t: float
    topside_mass_t: float
    estimated_substation_support_mass_t: float
    substation_support_mass_t: float


def cable_end_m(project: WindFarmProject, depth_m: float) -> tuple[float, float]:
    """Return the length of a cable's end that hangs in the water, and what the end adds to its route, in m.

    ORBIT's catenary touches down 0.3 depths away, and is then 1.09 depths long. On a fixed foundation nothing hangs.
    """
    return (1.09 * depth_m, 0.79 * depth_m) if floats(project) else (0, depth_m)


def array(project: WindFarmProject, turbine: Turbine, depth_m: float) -> Array:
    """Return the strings of the array, with the cable's length in km and its mass in t.

    The strings are parallel, each has a lead to the substation, and every cable has a riser at both ends. The length is
    our own geometry for that layout, and is within 2.1% of ORBIT's in the 14 cases of the tests.
    """
    cable, count = pick(project, "array_cables", project.array_cable), project.turbines
    per_string = min(max(whole_fits(cable.row.circuit_mw, project.turbine_rating_mw), 1), count)
    strings = whole_loads(count, per_string)
    gap = turbine.rotor_diameter_m / 1000 * project.turbine_spacing
    lead = math.hypot(gap, gap * math.sqrt(strings**2 - 1) / 4)
    hanging, riser = cable_end_m(project, depth_m)
    estimate = gap * (count - strings) + lead * strings + count * 2 * riser / 1000
    length = known_or(project.known_array_length_km, estimate)
    return Array(
        array_cable_rows=cable.listings,
        array_cable_slot=cable.slot,
        array_cable_found=cable.found,
        array_circuit_mw=cable.row.circuit_mw,
        array_t_per_km=cable.row.mass_t_per_km,
        array_price_per_km=cable.row.price_per_km,
        turbine_gap_km=gap,
        turbines_per_string=per_string,
        strings=strings,
        estimated_array_length_km=estimate,
        array_length_km=length,
        array_mass_t=length * cable.row.mass_t_per_km,
        hanging_m=hanging,
        riser_m=riser,
        array_buried_km=length if project.orbit_compatible else max(length - count * 2 * hanging / 1000, 0),
    )


def export(project: WindFarmProject, turbine: Turbine, depth_m: float) -> Export:
    """Return the export circuits, with one cable's length in km and mass in t, and the reactive power in Mvar.

    As in ORBIT, a cable rises through the water and runs on over land, and a DC circuit has two. Of a floating farm's
    cable, ORBIT takes the whole for dynamic; by default only the end that hangs is.
    """
    ac, dc = pick(project, "ac_cables", project.ac_cable), pick(project, "dc_cables", project.dc_cable)
    cable = ac if project.export == "ac" else dc
    needed = whole_loads(turbine.capacity_mw, cable.row.circuit_mw)
    circuits = project.known_export_circuits or needed
    hanging, riser = cable_end_m(project, depth_m)
    estimate = riser / 1000 + project.shore_distance_km + project.land_line_km
    length = known_or(project.known_export_length_km, estimate)
    reactive = ac.row.reactive_mvar_per_km * project.shore_distance_km * circuits if cable is ac else 0
    return Export(
        ac_cable_rows=ac.listings,
        dc_cable_rows=dc.listings,
        ac_cable_slot=ac.slot,
        dc_cable_slot=dc.slot,
        export_cable_found=cable.found,
        export_circuit_mw=cable.row.circuit_mw,
        export_t_per_km=cable.row.mass_t_per_km,
        export_price_per_km=cable.row.price_per_km,
        estimated_export_circuits=needed,
        export_circuits=circuits,
        export_cables=circuits if cable is ac else 2 * circuits,
        estimated_export_length_km=estimate,
        export_length_km=length,
        export_dynamic_km=length if hanging and project.orbit_compatible else min(hanging / 1000, length),
        export_cable_mass_t=length * cable.row.mass_t_per_km,
        reactive_power_mvar=reactive,
    )


def substations(project: WindFarmProject, turbine: Turbine, circuits: int) -> Substations:
    """Return the number of substations at sea, and the masses of one topside and of its support, in t.

    The masses are ORBIT's, and are those of Maness and others (2017): transformers for 115% of the power (eq. 72), the
    topside (eq. 77) and the support (eq. 81). ORBIT weighs a converter station in the same way, which is far too light,
    so by default that has an assumed mass for each MW.
    """
    direct = project.export == "dc"
    count = circuits if direct else whole_loads(turbine.capacity_mw, project.ac_substation_mw)
    each_mw = turbine.capacity_mw / count
    as_converter = direct and not project.orbit_compatible
    estimated_topside = project.dc_topside_t_per_mw * each_mw if as_converter else 3.85 * 1.15 * each_mw + 285
    topside = known_or(project.known_topside_mass_t, estimated_topside)
    estimated_support = 0.4 * topside
    return Substations(
        substations=count,
        estimated_topside_mass_t=estimated_topside,
        topside_mass_t=topside,
        estimated_substation_support_mass_t=estimated_support,
        substation_support_mass_t=known_or(project.known_substation_support_mass_t, estimated_support),
    )
