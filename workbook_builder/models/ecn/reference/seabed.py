"""Scour protection and soil research (Herman 2002, §6.17 and §6.16)."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import whole_loads
from ..inputs import EcnProject
from .prices import price_factor


@dataclass(frozen=True, kw_only=True)
class Scour:
    diameter_radius_m: float
    diameter_rock_t: float
    diameter_scour_cost: float
    depth_radius_m: float
    depth_rock_t: float
    depth_trips: int
    depth_trip_days: float
    depth_scour_cost: float
    modelled_scour_cost: float


@dataclass(frozen=True)
class Soil:
    soil_days: float
    modelled_soil_cost: float


def cone_radius_m(pile_depth_m: float, angle_deg: float) -> float:
    """Return the radius of the seabed that holds a pile (Herman 2002, eq. 26)."""
    return pile_depth_m * math.tan(math.radians(angle_deg))


def stone_trip_days(distance_km: float, speed_kmh: float, loading_hours: float) -> float:
    """Return the days of one round trip of the stone vessel (Herman 2002, eq. 24)."""
    return loading_hours / 24 + distance_km / speed_kmh / 12


def scour(project: EcnProject) -> Scour:
    """Return the scour protection by both methods. Rock is in tonnes per turbine."""
    radius = project.scour_slope * project.scour_layer_m + project.scour_radius_diameters * project.tower_diameter_m
    rock = radius * radius * project.scour_rock_t_per_m2
    units = project.turbines * rock / project.scour_unit_rock_t
    factor = price_factor(project)
    by_diameter = (project.scour_mobilisation + units * project.scour_unit_cost) * factor

    cone = cone_radius_m(project.pile_depth_m, project.scour_cone_angle_deg)
    cone_rock = project.rock_density_t_per_m3 * project.scour_layer_m * math.pi * cone * cone  # eq. 25 and 26
    farm_rock = cone_rock * project.turbines
    trips = whole_loads(farm_rock, project.scour_vessel_load_t)
    distance = project.port_distance_km if project.sailing_time else project.shore_distance_km
    trip_days = stone_trip_days(distance, project.scour_vessel_speed_kmh, project.scour_loading_hours)
    hire = project.scour_mobilisation + trips * trip_days * project.scour_day_rate
    by_depth = (hire + farm_rock * project.rock_cost_per_t) * factor  # eq. 23

    chosen = {"diameter": by_diameter, "pile depth": by_depth}[project.scour_method]
    return Scour(
        diameter_radius_m=radius,
        diameter_rock_t=rock,
        diameter_scour_cost=by_diameter,
        depth_radius_m=cone,
        depth_rock_t=cone_rock,
        depth_trips=trips,
        depth_trip_days=trip_days,
        depth_scour_cost=by_depth,
        modelled_scour_cost=chosen,
    )


def soil(project: EcnProject) -> Soil:
    """Return the days and the cost of soil research (Herman 2002, eq. 22)."""
    return Soil(
        project.soil_points * project.soil_days_per_point + project.soil_fixed_days,
        (project.soil_points * project.soil_cost_per_point + project.soil_mobilisation) * price_factor(project),
    )
