"""Installation and decommissioning (Almasi 2014, §3.1, §3.4 and Appendix A.1)."""

from dataclasses import dataclass

from ....modelling.arithmetic import nearest_whole, whole_loads
from ..inputs import LifecycleProject
from ..inputs.database import BY_TRIPS, DECOMMISSIONING, INSTALLATION


@dataclass(frozen=True)
class Shuttle:
    units: float
    trips: int
    travel_hours: float
    trip_hours: float
    adjusted_hours: float
    hours: float


@dataclass(frozen=True)
class Work:
    hours: float
    vessels: float
    labour: float
    cost: float


@dataclass(frozen=True)
class Works:
    shuttles: dict[str, Shuttle]
    installing: dict[str, Work]
    removing: dict[str, Work]
    technology_cost: float
    installation_cost: float
    decommissioning_cost: float


def round_trip_hours(project: LifecycleProject, speed_kmh: float) -> float:
    """Eq. A.1."""
    return project.port_distance_km / speed_kmh * 2


def shuttle(project: LifecycleProject, operation: str) -> Shuttle:
    """Eq. A.2 to A.5. A part load takes as long as a full one."""
    trip, units = project.trips[operation], float(project.turbines)
    if operation == "Scour protection":
        units *= project.scour_t_per_turbine / project.scour_load_t
    trips, travel = whole_loads(units, trip.units_per_trip), round_trip_hours(project, trip.speed_kmh)
    plain = _as_printed(project, trip.units_per_trip * trip.hours_per_unit + travel)
    adjusted = _as_printed(project, plain / trip.workable)
    return Shuttle(units, trips, travel, plain, adjusted, adjusted * trips)


def works(project: LifecycleProject) -> Works:
    def cable_days(length_km: float, km_per_day: float) -> float:
        return _as_printed(project, length_km / km_per_day)

    shuttles = {operation: shuttle(project, operation) for operation in BY_TRIPS}
    removed = project.remove_cables
    days = {
        "Array cables": cable_days(project.array_cable_km, project.array_lay_km_per_day),
        "Export cables": cable_days(project.export_cable_km, project.export_lay_km_per_day),
        "Substation": project.substation_days * project.substations,
        "Foundation removal": project.foundation_removal_days * project.turbines,
        "Array cable removal": removed * cable_days(project.array_cable_km, project.array_removal_km_per_day),
        "Export cable removal": removed * cable_days(project.export_cable_km, project.export_removal_km_per_day),
        "Substation removal": project.substation_removal_days * project.substations,
    }
    hours = {name: 24 * count for name, count in days.items()} | {name: s.hours for name, s in shuttles.items()}
    hours["Site clearance"] = project.clearance_hours * project.turbines
    installing, removing = (
        {name: _work(project, name, hours[name]) for name in phase} for phase in (INSTALLATION, DECOMMISSIONING)
    )
    return Works(
        shuttles,
        installing,
        removing,
        project.technology_cost_per_mw * project.turbine_rating_mw * project.turbines,
        sum(work.cost for work in installing.values()),
        sum(work.cost for work in removing.values()),
    )


def _work(project: LifecycleProject, name: str, hours: float) -> Work:
    """Eq. A.7, and the labour of §3.1.6."""
    operation = project.operations[name]
    vessels, labour = operation.day_rate * hours / 24, project.labour_rate * operation.technicians * hours
    return Work(hours, vessels, labour, vessels + labour)


def _as_printed(project: LifecycleProject, time: float) -> float:
    return nearest_whole(time) if project.round_times else time
