"""All that is bought for the farm: its sizes, its costs, and whether they can be trusted."""

from dataclasses import dataclass, fields
from typing import Any

from ....modelling.arithmetic import ratio_to_estimate
from ..inputs import WindFarmProject
from ..inputs.floating import CATENARY
from ..inputs.own_costs import LINK
from .floating import Hull, Mooring, hull, mooring
from .foundation import Foundation, Pile, foundation
from .grid import Array, Export, Substations, array, export, substations
from .scope import floats, in_scope
from .supply_costs import StationCosts, SupplyCosts, station_costs, supply_costs
from .turbine import Turbine, turbine
from .zones import Depths, Zones, depths, pile_at, zones


@dataclass(frozen=True)
class Verdicts:
    catalogue_complete: bool
    rating_covered: bool
    string_carries_turbine: bool
    monopile_depth_m: float | None
    jacket_depth_m: float | None
    floating_depth_m: float | None
    catenary_depth_m: float | None
    mooring_load: float | None
    ac_distance_km: float | None


@dataclass(frozen=True)
class KnownRatios:
    """Each known figure over its estimate."""

    known_rotor_diameter_m_ratio: float | None
    known_hub_height_m_ratio: float | None
    known_rated_wind_ms_ratio: float | None
    known_blade_mass_t_ratio: float | None
    known_blade_deck_m2_ratio: float | None
    known_nacelle_mass_t_ratio: float | None
    known_nacelle_deck_m2_ratio: float | None
    known_tower_mass_t_ratio: float | None
    known_tower_deck_m2_ratio: float | None
    known_tower_length_m_ratio: float | None
    known_tower_sections_ratio: float | None
    known_pile_diameter_m_ratio: float | None
    known_pile_length_m_ratio: float | None
    known_pile_mass_t_ratio: float | None
    known_transition_piece_mass_t_ratio: float | None
    known_scour_mass_t_ratio: float | None
    known_jacket_mass_t_ratio: float | None
    known_foundation_deck_m2_ratio: float | None
    known_foundation_cost_ratio: float | None
    known_array_length_km_ratio: float | None
    known_export_circuits_ratio: float | None
    known_export_length_km_ratio: float | None
    known_topside_mass_t_ratio: float | None
    known_substation_support_mass_t_ratio: float | None
    known_hull_mass_t_ratio: float | None
    known_line_length_m_ratio: float | None


@dataclass(frozen=True)
class Supply(
    Pile,
    Hull,
    Mooring,
    Turbine,
    Depths,
    Foundation,
    Zones,
    Array,
    Export,
    Substations,
    StationCosts,
    SupplyCosts,
    Verdicts,
    KnownRatios,
):
    """The fields of every topic, side by side."""


def supply(project: WindFarmProject) -> Supply:
    """Return the sizes and costs of all that is bought."""
    machine = turbine(project)
    water, floater = depths(project), hull(project)
    zoned, lines = zones(project, machine, floater.hull_mass_t), mooring(project, water.deepest_m)
    pile = pile_at(project, machine, water.deepest_m)
    base = foundation(project, pile, floater.hull_mass_t, water.deepest_m)
    strings, link = array(project, machine, water.mean_depth_m), export(project, machine, water.mean_depth_m)
    stations = substations(project, machine, link.export_circuits)
    station_prices = station_costs(project, link, stations, zoned.mean_mooring_set_price)
    costs = supply_costs(project, zoned, floater, strings, link, station_prices)
    topics = (machine, water, zoned, pile, floater, lines, base, strings, link, stations, station_prices, costs)
    figures = {name: value for topic in topics for name, value in vars(topic).items()}
    return Supply(
        **figures,
        **vars(_verdicts(project, machine, strings, water, [lines, *zoned.zone_moorings.values()])),
        **_known_ratios(project, figures),
    )


def _known_ratios(project: WindFarmProject, figures: dict[str, Any]) -> dict[str, Any]:
    estimates = {f"known_{key}": size.estimate for key, size in figures["turbine_sizes"].items()}
    estimates |= {name.replace("estimated_", "known_"): figures[name] for name in figures if "estimated_" in name}
    known = (field.name.removesuffix("_ratio") for field in fields(KnownRatios))
    return {f"{key}_ratio": ratio_to_estimate(getattr(project, key), estimates[key]) for key in known}


def _verdicts(
    project: WindFarmProject, machine: Turbine, strings: Array, water: Depths, moorings: list[Mooring]
) -> Verdicts:
    kind, deepest_m = project.foundation, water.deepest_m
    heaviest_t = max(lines.mooring_set_t for lines in moorings)
    chosen_catenary = floats(project) and project.mooring == CATENARY and not project.orbit_compatible
    return Verdicts(
        catalogue_complete=True,  # A project with a gap in a row cannot be loaded.
        rating_covered=machine.lower_rating_mw <= project.turbine_rating_mw <= machine.upper_rating_mw,
        string_carries_turbine=strings.array_circuit_mw >= project.turbine_rating_mw,
        monopile_depth_m=deepest_m if kind == "monopile" and project.known_pile_mass_t is None else None,
        jacket_depth_m=deepest_m if kind == "jacket" and project.known_jacket_mass_t is None else None,
        floating_depth_m=water.shallowest_m if floats(project) and project.known_line_length_m is None else None,
        catenary_depth_m=deepest_m if chosen_catenary else None,
        mooring_load=heaviest_t / project.mooring_cargo_t if floats(project) else None,
        ac_distance_km=project.shore_distance_km if project.export == "ac" and in_scope(project, LINK) else None,
    )
