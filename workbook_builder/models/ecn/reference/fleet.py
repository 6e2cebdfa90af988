"""The vessels: their rates, how often they can work, and their limits at this site."""

from dataclasses import dataclass

from ....project.schema import slots
from ..inputs import EcnProject
from ..inputs.database import Vessel
from .prices import price_factor
from .weather import calm_share, sea, series_workings

Fleet = dict[str, "FleetVessel"]


@dataclass(frozen=True, kw_only=True)
class FleetVessel:
    vessel: str
    slot: int
    status: str
    day_rate: float
    mobilisation: float
    wave_limit_m: float | None
    calm_share: float
    transport_workability: float
    install_workability: float
    speed_kmh: float
    fixed_days: float
    crane_t: float | None
    hook_m: float | None
    cargo_t: float | None
    least_depth_m: float | None
    greatest_depth_m: float | None
    site_bar: str
    fleet_size: int | None
    carriers: int | None
    installers: int | None
    """How many are hired for a job, or None if fewer exist than the project takes at a time."""
    abilities: int
    gaps: int = 0
    """Figures missing from the vessel's row. A valid project has none."""


def fixed_transport_days(project: EcnProject, speed_kmh: float) -> float:
    """Return a trip's fixed days. With sailing time on, the way out and back replaces the half day of §5.7."""
    if not project.sailing_time:
        return project.fixed_transport_days
    hours = 2 * project.port_distance_km / speed_kmh
    return hours / 24 + max(0, project.fixed_transport_days - project.included_sailing_days)


def site_bar(vessel: Vessel, depth_m: float) -> str:
    if depth_m < (vessel.min_draft_m or 0):
        return "Site too shallow for it"
    return "Site too deep for it" if vessel.max_depth_m is not None and depth_m > vessel.max_depth_m else ""


def enough_exist(vessel: Vessel, wanted: int) -> bool:
    return vessel.fleet_size is None or wanted <= vessel.fleet_size


def fleet(project: EcnProject) -> Fleet:
    abilities = dict.fromkeys(project.vessels, 0)
    for (_, name), capability in project.capabilities.items():
        abilities[name] += (capability.transported_per_day > 0) + (capability.installed_per_day > 0)
    waves, factor, limited = sea(project), price_factor(project), project.lift_limits
    series = series_workings(project) if project.use_weather_series else None
    found = {}
    for name, vessel in project.vessels.items():
        calm = calm_share(vessel.max_wave_height_m, waves.site_shape, waves.site_scale_m)
        transport, install = calm * project.benign_transport, calm * project.benign_install  # eq. 5 and 15
        if series:
            transport, install = series.series_workability[name].transport, series.series_workability[name].install
        if not vessel.available:
            calm = transport = install = 0
        speed = vessel.speed_kmh or project.vessel_speed_kmh
        found[name] = FleetVessel(
            vessel=name,
            slot=slots(project, "vessels").index(name) + 1,
            status="in use" if vessel.available else "not available",
            day_rate=factor * vessel.day_rate,
            mobilisation=factor * vessel.mobilisation,
            wave_limit_m=vessel.max_wave_height_m if vessel.available else None,
            calm_share=calm,
            transport_workability=transport,
            install_workability=install,
            speed_kmh=speed,
            fixed_days=fixed_transport_days(project, speed),
            crane_t=vessel.lift_capacity_t if limited else None,
            hook_m=vessel.lift_height_m if limited else None,
            cargo_t=(vessel.cargo_capacity_t or None) if limited else None,
            least_depth_m=vessel.min_draft_m if limited else None,
            greatest_depth_m=vessel.max_depth_m if limited else None,
            site_bar=site_bar(vessel, project.water_depth_m) if limited else "",
            fleet_size=vessel.fleet_size,
            carriers=project.transport_vessels if enough_exist(vessel, project.transport_vessels) else None,
            installers=project.install_vessels if enough_exist(vessel, project.install_vessels) else None,
            abilities=abilities[name],
        )
    return found
