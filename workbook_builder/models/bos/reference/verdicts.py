"""Whether the project has an answer, and whether it is within what the model was made for."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import suffices
from ..inputs import BosProject
from .cables import Cables
from .fleet import Fleet
from .money import Money
from .structures import Structures
from .times import Loads
from .turbine import Turbine

# §3
_DEPTHS_M = {"monopile": (5, 100), "jacket": (5, 100), "spar": (100, 1000), "semisubmersible": (40, 1000)}
_RATINGS_MW, _FURTHEST_KM = (2, 10), 500


@dataclass(frozen=True)
class Spread:
    roles_filled: bool
    cable_vessels_able: bool
    main_vessels_able: bool


@dataclass(frozen=True)
class Needs:
    """Each must hold for there to be an answer."""

    masses_positive: bool
    spread_complete: bool
    parts_fit: bool
    array_possible: bool
    spending_complete: bool


@dataclass(frozen=True)
class Cautions:
    rating_in_range: bool
    depth_in_range: bool
    distances_in_range: bool
    turbine_vessel_reaches: bool
    substructure_vessel_reaches: bool
    vessels_reach: bool
    cables_touch_down: bool
    blades_clear: bool
    blades_fit: bool
    pile_stands: bool


def spread(size: Turbine, vessels: Fleet) -> Spread:
    crews = vessels.crews
    turbine, below, substation = (crews[f"{job}_main"] for job in ("turbine", "substructure", "substation"))
    layers = crews["array_cable"], crews["export_cable"]
    singles = [turbine, below, substation, *layers]
    if vessels.feeders_used:
        singles += [crews["turbine_feeder"], crews["substructure_feeder"]]
    able = [below.transit_kn]
    if size.floating:
        able += [turbine.tow_kn, below.tow_kn, substation.tow_kn]
    else:
        able += [turbine.transit_kn, turbine.jacking_m_per_min, below.jacking_m_per_min, substation.transit_kn]
    return Spread(
        roles_filled=all(crew.kinds == 1 for crew in singles),
        cable_vessels_able=all(layer.transit_kn and layer.carousel_t for layer in layers),
        main_vessels_able=all(able),
    )


def needs(project: BosProject, built: Structures, hired: Spread, wired: Cables, load: Loads, soft: Money) -> Needs:
    known = project.known_substructure_mass_t is not None and project.known_substructure_cost is not None
    return Needs(
        masses_positive=known or built.kinds[project.substructure].lightest_t > 0,
        spread_complete=all(vars(hired).values()),
        parts_fit=load.turbines_per_trip > 0 and load.substructures_per_trip > 0,
        array_possible=wired.array[1].key is not None,
        spending_complete=math.isclose(sum(year.share for year in soft.spending.values()), 1, abs_tol=5e-10, rel_tol=0),
    )


def cautions(project: BosProject, size: Turbine, built: Structures, vessels: Fleet, wired: Cables) -> Cautions:
    shallowest, deepest = _DEPTHS_M[project.substructure]
    distances = [project.port_distance_km]
    if project.substructure == "spar":
        distances += [project.assembly_area_distance_km, project.site_tow_distance_km]
    lifts = {"turbine_main": size.rna_mass_t, "substructure_main": built.kinds[project.substructure].heaviest_t}
    mains = ((vessels.crews[role], mass) for role, mass in lifts.items())
    turbines, substructures = (
        (not v.lift_t or suffices(v.lift_t, mass)) and project.water_depth_m <= (v.max_depth_m or math.inf)
        for v, mass in mains
    )
    return Cautions(
        rating_in_range=_RATINGS_MW[0] <= project.turbine_rating_mw <= _RATINGS_MW[1],
        depth_in_range=shallowest <= project.water_depth_m <= deepest,
        distances_in_range=max(distances) <= _FURTHEST_KM,
        turbine_vessel_reaches=turbines,
        substructure_vessel_reaches=substructures,
        vessels_reach=size.floating or (turbines and substructures),
        cables_touch_down=not size.floating or suffices(size.turbine_gap_m, wired.route.lifted_m),
        blades_clear=project.hub_height_m > project.rotor_diameter_m / 2,
        blades_fit=size.blade_length_m <= project.rotor_diameter_m / 2,
        pile_stands=project.substructure != "monopile" or built.monopile_length_m > project.water_depth_m,
    )
