"""What installation and the port cost (eq. 108 to 119)."""

from dataclasses import dataclass

from ....modelling.arithmetic import known_or, whole_loads
from ..inputs import BosProject
from .fleet import Fleet
from .structures import Structures
from .substations import Substations
from .times import Times, carrier
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Installation:
    scour_vessels_cost: float
    piling_cost: float
    turbine_vessels_cost: float
    substructure_vessels_cost: float
    electrical_vessels_cost: float
    survey_cost: float
    landfall_cost: float
    equipment_cost: float
    installation_total: float


@dataclass(frozen=True, kw_only=True)
class Port:
    fixed_entered_m2: float
    entered_m2: float
    entrance_cost: float
    docking_cost: float
    handled_t: float
    wharfage_cost: float
    laydown_cost: float
    small_cranes: float
    large_cranes: float
    topside_crane_days: float
    crane_cost: float
    port_total: float


def installation(project: BosProject, vessels: Fleet, time: Times, cable_m: float) -> Installation:
    def rate(*roles: str) -> float:
        return sum(vessels.crews[role].day_cost for role in roles)

    p, below, kind = project, time.substructure_times, project.substructure
    fixed, days = kind in ("monopile", "jacket"), below.substructure_time
    turbines = time.turbine_times.turbine_time * rate("turbine_main", "turbine_support", "turbine_feeder")
    main_days, other_days = (below.mooring_time, below.preparation_time) if kind == "spar" else (days, days)
    substructures = main_days * rate("substructure_main")
    substructures += other_days * rate("substructure_support", "substructure_feeder")
    scour = p.turbines * p.scour_hours / 24 * rate("scour") if kind == "monopile" else 0
    substructures += scour
    electrical = time.array_time * rate("array_cable", "electrical_support")
    electrical += time.export_time * rate("export_cable", "electrical_support")
    crane_rate = rate("substation_main") if fixed else 0
    electrical += time.substation_time * (rate("substation_tugs", "electrical_support") + crane_rate)
    landfall = p.drilling_m * p.drilling_price + p.civil_work_cost + p.electrical_work_cost
    landfall += p.landfall_days * (p.landfall_vessel_day_rate + p.divers_day_rate + p.winch_day_rate)
    equipment = 0 if kind == "semisubmersible" else p.racks_cost
    if kind == "monopile":
        equipment += p.turbines * p.scour_material_cost
    piling = days * (p.piling_day_rate + p.grouting_day_rate) + p.piling_mobilisation + p.grouting_mobilisation
    if fixed:
        equipment += piling
    elif p.anchor == "suction":
        equipment += below.mooring_time * p.suction_day_rate + p.suction_mobilisation
    survey = cable_m * p.survey_price
    total = sum((turbines, substructures, electrical, survey, landfall, equipment)) + vessels.mobilisation_cost
    return Installation(
        scour_vessels_cost=scour,
        piling_cost=piling,
        turbine_vessels_cost=turbines,
        substructure_vessels_cost=substructures,
        electrical_vessels_cost=electrical,
        survey_cost=survey,
        landfall_cost=landfall,
        equipment_cost=equipment,
        installation_total=total,
    )


def port(
    project: BosProject, size: Turbine, built: Structures, vessels: Fleet, time: Times, stations: Substations
) -> Port:
    p, load, count = project, time.loads, stations.substations_installed
    turbine_days, substructure_days = time.turbine_times.turbine_time, time.substructure_times.substructure_time
    handled = p.turbines * size.turbine_mass_t + count * stations.topside_mass_t
    if_fixed = load.turbine_trips * carrier(vessels, "turbine").footprint_m2
    if_fixed += load.substructure_trips * carrier(vessels, "substructure").footprint_m2
    if_fixed += count * vessels.crews["substation_main"].footprint_m2
    if size.floating:
        # The program adds 1 m² for the substation's vessel.
        feeder = vessels.crews["turbine_feeder"].footprint_m2 if p.substructure == "spar" else 0
        entered = load.turbine_trips * (vessels.crews["turbine_main"].footprint_m2 + feeder) + count
    else:
        entered = if_fixed
        handled += p.turbines * built.substructure_mass_t
        handled += count * (stations.substation_base_mass_t + stations.substation_piles_mass_t)
    area_days = turbine_days * load.turbine_deck_m2 * load.turbines_per_trip
    area_days += substructure_days * load.substructure_deck_m2 * load.substructures_per_trip
    small = known_or(p.known_small_cranes, 3 if p.substructure == "spar" else 1)
    large = known_or(p.known_large_cranes, 1)
    cranes = (turbine_days + substructure_days) * (small * p.small_crane_day_rate + large * p.large_crane_day_rate)
    lifts = count * whole_loads(stations.topside_mass_t, 1000) if size.floating else 0
    topside_days = lifts * p.topside_place_hours / 24
    cranes += p.crane_mobilisation + topside_days * p.large_crane_day_rate
    entrance, wharfage = entered * p.entrance_price, handled * p.wharfage_price
    laydown = 2 * area_days * p.laydown_price
    docking = (turbine_days + substructure_days + time.substation_time) * p.docking_day_rate
    total = entrance + docking + wharfage + laydown + cranes
    return Port(
        fixed_entered_m2=if_fixed,
        entered_m2=entered,
        entrance_cost=entrance,
        docking_cost=docking,
        handled_t=handled,
        wharfage_cost=wharfage,
        laydown_cost=laydown,
        small_cranes=small,
        large_cranes=large,
        topside_crane_days=topside_days,
        crane_cost=cranes,
        port_total=total,
    )
