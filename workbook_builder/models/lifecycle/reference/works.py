"""Installation and decommissioning (Almasi 2014, §3.1, §3.4 and Appendix A.1)."""

from dataclasses import dataclass

from ....modelling.arithmetic import nearest_whole, whole_loads
from ..inputs import LifecycleProject
from ..inputs.database import BY_TRIPS, DECOMMISSIONING, INSTALLATION


@dataclass(frozen=True, kw_only=True)
class Shuttle:
    units: float
    trips: int
    travel_hours: float
    work_hours: float
    trip_hours: float
    adjusted_hours: float
    hours: float


@dataclass(frozen=True)
class Work:
    hours: float
    vessels: float
    labour: float
    cost: float


@dataclass(frozen=True, kw_only=True)
class Works:
    shuttles: dict[str, Shuttle]
    installing: dict[str, Work]
    removing: dict[str, Work]
    technology_cost: float
    installation_cost: float
    decommissioning_cost: float


def round_trip_hours(project: LifecycleProject, speed_kmh: float) -> float:
    """Return the hours from the port to the farm and back (eq. A.1)."""
    return project.port_distance_km / speed_kmh * 2


def shuttle(project: LifecycleProject, operation: str) -> Shuttle:
    """Return the trips of an operation and their hours (eq. A.2 to A.5). A part load takes as long as a full one."""
    trip, units = project.trips[operation], float(project.turbines)
    if operation == "Scour protection":
        units *= project.scour_t_per_turbine / project.scour_load_t
    trips, travel = whole_loads(units, trip.units_per_trip), round_trip_hours(project, trip.speed_kmh)
    work = trip.units_per_trip * trip.hours_per_unit
    plain = _as_printed(project, work + travel)
    adjusted = _as_printed(project, plain / trip.workable)
    return Shuttle(
        units=units,
        trips=trips,
        travel_hours=travel,
        work_hours=work,
        trip_hours=plain,
        adjusted_hours=adjusted,
        hours=adjusted * trips,
    )


def works(project: LifecycleProject) -> Works:
    def cable_days(length_km: float, km_per_day: float) -> float:
        return _as_printed(project, length_km / km_per_day)

    shuttles = {operation: shuttle(project, operation) for operation in BY_TRIPS}
    days = {
        "Array cables": cable_days(project.array_cable_km, project.array_lay_km_per_day),
        "Export cables": cable_days(project.export_cable_km, project.export_lay_km_per_day),
        "Substation": project.substation_days * project.substations,
        "Foundation removal": project.foundation_removal_days * project.turbines,
        "Array cable removal": cable_days(project.array_cable_km, project.array_removal_km_per_day),
        "Export cable removal": cable_days(project.export_cable_km, project.export_removal_km_per_day),
        "Substation removal": project.substation_removal_days * project.substations,
    }
    if not project.remove_cables:
        days["Array cable removal"] = days["Export cable removal"] = 0
    hours = {name: 24 * count for name, count in days.items()} | {name: s.hours for name, s in shuttles.items()}
    hours["Site clearance"] = project.clearance_hours * project.turbines
    installing, removing = (
        {name: _work(project, name, hours[name]) for name in phase} for phase in (INSTALLATION, DECOMMISSIONING)
    )
    return Works(
        shuttles=shuttles,
        installing=installing,
        removing=removing,
        technology_cost=project.technology_cost_per_mw * project.turbine_rating_mw * project.turbines,
        installation_cost=sum(work.cost for work in installing.values()),
        decommissioning_cost=sum(work.cost for work in removing.values()),
    )


def _work(project: LifecycleProject, name: str, hours: float) -> Work:
    """Return the cost of an operation's vessels (eq. A.7) and of its labour (§3.1.6)."""
    operation = project.operations[name]
    vessels, labour = operation.day_rate * hours / 24, project.labour_rate * operation.technicians * hours
    return Work(hours, vessels, labour, vessels + labour)


def _as_printed(project: LifecycleProject, time: float) -> float:
    return nearest_whole(time) if project.round_times else time
