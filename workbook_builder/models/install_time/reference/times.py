"""The time to install a farm of one rating by one method."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import whole_fits, whole_loads
from ..inputs import STUDIED_MW, InstallTimeProject, Method


@dataclass(frozen=True, kw_only=True)
class Size:
    turbine: str
    rating_mw: float
    turbines: int
    hub_height_m: float
    area_factor: float
    time_factor: float
    gaps: int = 0


@dataclass(frozen=True, kw_only=True)
class Hours:
    """The hours that one vessel would take to do all the work."""

    travel: float
    jacking: float
    lifting: float
    assembly: float


def learning_exponent(project: InstallTimeProject) -> float:
    """Return the exponent of the learning curve, b of eq. 2."""
    return math.log2(project.learning_rate)


def size(project: InstallTimeProject, name: str) -> Size:
    rating = project.ratings[name].rating_mw
    hub = (project.hub_quadratic * rating + project.hub_linear) * rating + project.hub_constant_m
    area, time = (math.exp(growth * (rating - STUDIED_MW[0])) for growth in (project.area_growth, project.time_growth))
    return Size(
        turbine=name,
        rating_mw=rating,
        turbines=whole_loads(project.capacity_mw, rating),
        hub_height_m=hub,
        area_factor=area,
        time_factor=time,
    )


def turbines_per_trip(project: InstallTimeProject, turbine: Size, method: Method) -> int:
    return whole_fits(project.deck_area_m2, method.deck_area_m2 * turbine.area_factor)


def hours(project: InstallTimeProject, turbine: Size, method: Method, trips: int) -> Hours:
    """Return the hours of travel, jacking, lifting and assembly (eq. 1, 7, 4 and 6), with whole trips."""
    count, b = turbine.turbines, learning_exponent(project)

    def learnt(operations: float, repeats: int = 1) -> float:
        """Return their time, in first operations on a 2 MW turbine (eq. 2), if each is done `repeats` times."""
        return float(turbine.time_factor * operations * (repeats * operations) ** b) if operations else 0

    sailed_km = trips * 2 * project.port_distance_km + (2 * count - trips) * project.turbine_spacing_km
    preloading = trips * project.port_preload_hours + count * project.site_preload_hours
    jacked_m = (trips + 4 * count) * project.jacking_height_m
    lifts = count * method.lifts
    # Each part is lifted twice: on board, by the jacking height, and off, to the hub.
    lifted_m = learnt(lifts, repeats=2) * (turbine.hub_height_m + project.jacking_height_m)
    assemblies = learnt(count * project.turbine_parts - lifts) + project.offshore_factor * learnt(lifts)
    return Hours(
        travel=sailed_km / project.vessel_speed_kmh + preloading,
        jacking=jacked_m / project.jacking_speed_m_per_h,
        lifting=lifted_m / project.lifting_rate_m_per_h,
        assembly=assemblies * project.assembly_hours,
    )
