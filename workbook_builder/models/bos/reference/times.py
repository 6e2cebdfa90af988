"""How long installation takes (eq. 89 to 98 and 107), as NREL's program works it out."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import whole_fits, whole_loads
from ..inputs import BosProject
from .cables import Cables
from .fleet import KMH_PER_KNOT, Crew, Fleet
from .structures import Structures
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Loads:
    tower_pieces: int
    nacelle_deck_m2: float
    turbine_deck_m2: float
    monopile_deck_m2: float
    jacket_deck_m2: float
    substructure_deck_m2: float
    turbines_per_trip: int
    substructures_per_trip: int
    turbine_trips: int
    substructure_trips: int


@dataclass(frozen=True, kw_only=True)
class TurbineTimes:
    top_lift_hours: float
    lift_hours: float
    turbine_jacking_hours: float
    turbine_sail_kmh: float
    turbine_fetching_hours: float
    fixed_turbine_hours: float
    turbine_tow_kmh: float
    afloat_lift_hours: float
    spar_tow_hours: float
    spar_turbine_hours: float
    semi_turbine_hours: float
    turbine_time: int


@dataclass(frozen=True, kw_only=True)
class SubstructureTimes:
    substructure_jacking_hours: float
    transition_hours: float
    monopile_hours: float
    jacket_piling_hours: float
    jacket_hours: float
    substructure_sail_kmh: float
    round_trip_hours: float
    fetching_hours: float
    fixed_time: int
    mooring_time: int
    substructure_tow_kmh: float
    preparation_time: int
    substructure_time: int


@dataclass(frozen=True, kw_only=True)
class Times:
    loads: Loads
    turbine_times: TurbineTimes
    substructure_times: SubstructureTimes
    array_time: int
    export_time: int
    cable_time: int
    substation_kmh: float
    substation_hours: float
    substation_time: int
    total_time: int


def carrier(vessels: Fleet, cargo: str) -> Crew:
    return vessels.crews[f"{cargo}_{'feeder' if vessels.feeders_used else 'main'}"]


def loads(project: BosProject, size: Turbine, built: Structures, vessels: Fleet) -> Loads:
    """Return the deck areas, the loads and the trips (eq. 92 to 95). The program counts the area of one blade."""

    def padded(length_m: float, width_m: float) -> float:
        return (length_m + project.clearance_m) * (width_m + project.clearance_m)

    def per_trip(cargo: str, area_m2: float, mass_t: float) -> int:
        vessel = carrier(vessels, cargo)
        return min(whole_fits(vessel.deck_m2, area_m2), whole_fits(vessel.payload_t, mass_t))

    pieces = 2 if project.tower_method == "two pieces" else 1
    width = size.nacelle_width_m
    if project.turbine_method == "bunny ears":
        width = width / 2 + 0.865 * size.blade_length_m
    nacelle = padded(size.nacelle_length_m, width)
    turbine = padded(size.blade_length_m, size.blade_chord_m) + nacelle
    turbine += pieces * padded(size.tower_diameter_m, size.tower_diameter_m)
    if project.turbine_method == "rotor":
        turbine += math.pi * size.hub_diameter_m**2 / 8
    pile, side = built.monopile_diameter_m, project.jacket_side_m
    areas = {
        "monopile": padded(built.monopile_length_m, pile) + padded(pile + 1, pile + 1),
        "jacket": padded(side, side) + padded(project.jacket_pile_length_m, project.jacket_pile_diameter_m),
    }
    substructure = areas.get(project.substructure, 0)
    turbines = 1 if project.substructure == "semisubmersible" else per_trip("turbine", turbine, size.turbine_mass_t)
    substructures = 1 if size.floating else per_trip("substructure", substructure, built.substructure_mass_t)
    return Loads(
        tower_pieces=pieces,
        nacelle_deck_m2=nacelle,
        turbine_deck_m2=turbine,
        monopile_deck_m2=areas["monopile"],
        jacket_deck_m2=areas["jacket"],
        substructure_deck_m2=substructure,
        turbines_per_trip=turbines,
        substructures_per_trip=substructures,
        turbine_trips=whole_loads(project.turbines, turbines or 1),
        substructure_trips=whole_loads(project.turbines, substructures or 1),
    )


def jacking_hours(project: BosProject, vessel: Crew) -> float:
    """Return the hours to jack up and down again, or 0 for a vessel that does not jack."""
    return (project.water_depth_m + 10) / vessel.jacking_m_per_min / 30 if vessel.jacking_m_per_min else 0


def tow_kmh(project: BosProject, vessel: Crew) -> float:
    """Return the speed of a tow. NREL's program divides kilometres by knots, and so takes knots for km/h."""
    return (vessel.tow_kn or 1) * (1 if project.nrel_compatible else KMH_PER_KNOT)


def turbine_times(project: BosProject, size: Turbine, vessels: Fleet, load: Loads) -> TurbineTimes:
    p, main, count = project, vessels.crews["turbine_main"], project.turbines
    rotor = {
        "individual": p.nacelle_lift_hours + 3 * p.blade_lift_hours,
        "bunny ears": p.bunny_nacelle_hours + p.bunny_blade_hours,
        "rotor": p.rotor_nacelle_hours + p.rotor_lift_hours,
    }
    lift, jacking = load.tower_pieces * p.tower_lift_hours + rotor[p.turbine_method], jacking_hours(p, main)
    lifting_share, towing_share = 1 - p.turbine_weather, 1 - p.substructure_weather
    fixed = count * (p.turbine_position_hours + lift + jacking)
    fixed += (count - load.turbine_trips) * size.turbine_gap_m / 1000 / main.transit_kmh
    fetching = 0.0
    if not vessels.feeders_used:
        fetching = 2 * load.turbine_trips * p.port_distance_km / main.transit_kmh + count * p.turbine_fasten_hours
    tow = tow_kmh(p, main)
    # The program takes off the fastening time, which it had never added.
    afloat = max(lift - p.turbine_fasten_hours, 0) if p.nrel_compatible else lift
    assembling = p.assembly_area_distance_km / tow / (load.turbines_per_trip or 1) + afloat / lifting_share
    spar_tow = p.site_tow_distance_km / tow + p.spar_connect_hours + p.spar_check_hours + p.tow_prepare_hours
    semi_tow = p.port_distance_km / tow + p.semi_connect_hours + p.semi_check_hours + p.tow_prepare_hours
    hours = {
        "spar": count * (1.5 * assembling + spar_tow / towing_share),
        "semisubmersible": count * (afloat / lifting_share + (semi_tow + p.semi_ballast_hours) / towing_share),
    }
    fixed = (fixed + fetching) / lifting_share
    days = whole_loads(hours.get(p.substructure, fixed), 24)
    return TurbineTimes(
        top_lift_hours=rotor[p.turbine_method],
        lift_hours=lift,
        turbine_jacking_hours=jacking,
        turbine_sail_kmh=main.transit_kmh,
        turbine_fetching_hours=fetching,
        fixed_turbine_hours=fixed,
        turbine_tow_kmh=tow,
        afloat_lift_hours=afloat,
        spar_tow_hours=spar_tow,
        spar_turbine_hours=hours["spar"],
        semi_turbine_hours=hours["semisubmersible"],
        turbine_time=days,
    )


def substructure_times(project: BosProject, size: Turbine, vessels: Fleet, load: Loads) -> SubstructureTimes:
    p, main, count = project, vessels.crews["substructure_main"], project.turbines
    jacking, working_day = jacking_hours(p, main), 24 * (1 - p.substructure_weather)
    round_trip = 2 * p.port_distance_km / main.transit_kmh
    monopile = p.monopile_position_hours + p.monopile_gripper_hours + p.monopile_place_hours + jacking
    monopile += p.monopile_hammer_on_hours + p.embedment_m / p.driving_m_per_h + p.monopile_hammer_off_hours
    transition = p.transition_place_hours + p.transition_grout_hours + p.transition_cover_hours
    monopile += transition
    # A jacket takes two visits: one for its four piles, and one for itself.
    piling = p.template_hours + p.jacket_gripper_hours + p.pile_place_hours + p.jacket_hammer_on_hours
    piling += 4 * (p.jacket_pile_length_m - 5) / p.driving_m_per_h + p.jacket_hammer_off_hours
    jacket = 2 * (p.jacket_position_hours + jacking) + piling + p.jacket_place_hours + p.jacket_level_hours
    if p.substructure == "jacket":
        each, fasten, visits = jacket, p.jacket_fasten_hours, 2
    else:
        each, fasten, visits = monopile, p.monopile_fasten_hours, 1
    fetching = 0 if vessels.feeders_used else visits * (load.substructure_trips * round_trip + count * fasten)
    moving = (count - load.substructure_trips) * size.row_gap_m / 1000 / main.transit_kmh
    fixed = whole_loads(count * each + moving + fetching, working_day)
    line = p.mooring_load_hours + p.mooring_survey_hours + (5 if p.anchor == "drag" else 11)
    line += 2 * p.water_depth_m * p.mooring_hours_per_m
    mooring = whole_loads(count * (p.mooring_lines * line + round_trip), working_day)
    preparing = count * p.semi_prepare_hours
    if p.substructure == "spar":
        tow = p.assembly_area_distance_km / tow_kmh(p, main)
        preparing = p.assembly_area_hours + count * (p.spar_prepare_hours + p.spar_upend_hours + tow)
    preparation = whole_loads(preparing, 24)
    days = mooring + preparation if size.floating else fixed
    return SubstructureTimes(
        substructure_jacking_hours=jacking,
        transition_hours=transition,
        monopile_hours=monopile,
        jacket_piling_hours=piling,
        jacket_hours=jacket,
        substructure_sail_kmh=main.transit_kmh,
        round_trip_hours=round_trip,
        fetching_hours=fetching,
        fixed_time=fixed,
        mooring_time=mooring,
        substructure_tow_kmh=tow_kmh(p, main),
        preparation_time=preparation,
        substructure_time=days,
    )


def times(
    project: BosProject, size: Turbine, built: Structures, vessels: Fleet, wired: Cables, substations: int
) -> Times:
    load, main = loads(project, size, built, vessels), vessels.crews["substation_main"]
    turbines = turbine_times(project, size, vessels, load)
    substructures = substructure_times(project, size, vessels, load)
    hours = project.substation_load_hours + project.substation_position_hours + project.topside_place_hours
    if size.floating:
        hours += project.semi_connect_hours + project.semi_check_hours
    speed = KMH_PER_KNOT * (main.tow_kn or 1) if size.floating else main.transit_kmh
    hours += project.port_distance_km / speed
    array, export = wired.array[1].days, wired.exports[wired.export_cable_used].days
    days = whole_loads(substations * hours, 24 * (1 - project.electrical_weather))
    total = turbines.turbine_time + substructures.substructure_time + array + export + days
    return Times(
        loads=load,
        turbine_times=turbines,
        substructure_times=substructures,
        array_time=array,
        export_time=export,
        cable_time=array + export,
        substation_kmh=speed,
        substation_hours=hours,
        substation_time=days,
        total_time=total,
    )
