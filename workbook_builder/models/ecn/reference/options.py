"""What each vessel would cost for each assembly, and the cheapest of them."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..database import ASSEMBLIES, Capability
from ..inputs import EcnProject
from .arithmetic import sort_key, whole_loads
from .fleet import FleetVessel


@dataclass(frozen=True)
class Hire:
    """One vessel type doing one job on all units of one assembly."""

    vessel: str
    trips: int
    days: float
    cost: float
    key: float


@dataclass(frozen=True)
class Quotes:
    """For one assembly and job: every vessel's workability, and the hires that are possible."""

    workability: dict[str, float]
    hires: dict[str, Hire]

    @property
    def cheapest(self) -> Hire | None:
        return min(self.hires.values(), key=lambda hire: hire.key, default=None)


def transport_trip_days(can: Capability, workability: float, fixed_days: float) -> float | None:
    """Days for one load (Herman 2002, eq. 14). Weather does not stretch the fixed time."""
    if not (can.units_per_trip and can.transported_per_day):
        return None
    return fixed_days + can.units_per_trip / (can.transported_per_day * workability)


def install_trip_days(can: Capability, workability: float, fixed_days: float) -> float | None:
    """Days for one load (Herman 2002, eq. 20). A crane vessel that carries nothing takes one unit at a time."""
    if not can.installed_per_day:
        return None
    return fixed_days + (can.units_per_trip or 1) / (can.installed_per_day * workability)


def combined_trip_days(can: Capability, workability: float, fixed_days: float) -> float | None:
    """Days to carry and install one load (Herman 2002, eq. 21). Here weather stretches the fixed times too."""
    slower = min(can.transported_per_day, can.installed_per_day)
    if not (can.units_per_trip and slower):
        return None
    return fixed_days / workability + can.units_per_trip / (slower * workability)


def trips(turbines: int, can: Capability) -> int | None:
    if not (can.transported_per_day or can.installed_per_day):
        return None
    return whole_loads(turbines, can.units_per_trip or 1)


def quote(project: EcnProject, fleet: Mapping[str, FleetVessel], assembly: str) -> dict[str, Quotes]:
    """The quotes for each of the three jobs on one assembly."""
    calm = {name: vessel.calm_share for name, vessel in fleet.items()}
    transport = _quotes(project, assembly, "transport", calm, project.benign_transport)
    combined = _quotes(project, assembly, "combined", calm, min(project.benign_transport, project.benign_install))
    if project.shared_wave_limit and (carrier := transport.cheapest):
        # §6.9: the load is lifted off the transport vessel, so the lower wave limit of the two counts.
        calm = {name: min(share, calm[carrier.vessel]) for name, share in calm.items()}
    install = _quotes(project, assembly, "install", calm, project.benign_install)
    return {"transport": transport, "install": install, "combined": combined}


def _quotes(project: EcnProject, assembly: str, job: str, calm: Mapping[str, float], benign: float) -> Quotes:
    trip_days, fixed_days, vessels = {
        "transport": (transport_trip_days, project.fixed_transport_days, project.transport_vessels),
        "install": (install_trip_days, project.fixed_install_days, project.install_vessels),
        "combined": (
            combined_trip_days,
            project.fixed_transport_days + project.fixed_install_days,
            project.install_vessels,
        ),
    }[job]
    workability = {name: share * benign for name, share in calm.items()}  # eq. 5 and 15
    hires = {}
    for position, (name, vessel) in enumerate(project.vessels.items(), 1):
        can = project.capabilities[assembly, name]
        if workability[name] < project.minimum_workability:
            continue
        each, loads = trip_days(can, workability[name], fixed_days), trips(project.turbines, can)
        if each is not None and loads is not None:
            cost = vessel.mobilisation * vessels + vessel.day_rate * each * loads
            hires[name] = Hire(name, loads, each * loads, cost, sort_key(cost, position))
    return Quotes(workability, hires)


def quote_all(project: EcnProject, fleet: Mapping[str, FleetVessel]) -> dict[str, dict[str, Quotes]]:
    return {assembly: quote(project, fleet, assembly) for assembly in ASSEMBLIES}


def option_records(
    project: EcnProject, fleet: Mapping[str, FleetVessel], quotes: Mapping[str, Mapping[str, Quotes]]
) -> dict[tuple[str, str], dict[str, object]]:
    """One record per assembly and vessel, with the three jobs side by side."""
    records = {}
    for (assembly, name), can in project.capabilities.items():
        record = {**vars(can), **vars(fleet[name]), "trips": trips(project.turbines, can)}
        for job, quoted in quotes[assembly].items():
            record[f"{job}_workability"] = quoted.workability[name]
            record |= _columns(job, quoted.hires.get(name), ("days", "cost", "key"))
        records[assembly, name] = record
    return records


def assembly_records(quotes: Mapping[str, Mapping[str, Quotes]]) -> dict[str, dict[str, object]]:
    """One record per assembly, with the cheapest hire for each job."""
    records = {}
    for assembly, jobs in quotes.items():
        carry, lift = jobs["transport"].cheapest, jobs["install"].cheapest
        record: dict[str, object] = {"separate_cost": carry.cost + lift.cost if carry and lift else None}
        for job, quoted in jobs.items():
            record |= _columns(job, quoted.cheapest, ("vessel", "trips", "days", "cost"))
        records[assembly] = record
    return records


def _columns(job: str, hire: Hire | None, fields: tuple[str, ...]) -> dict[str, object]:
    return {f"{job}_{name}": hire and getattr(hire, name) for name in fields}
