"""What each vessel would cost for each assembly."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import TIE_BREAK, sort_key, whole_loads
from ..inputs import EcnProject
from ..inputs.database import Capability
from .fleet import Fleet, FleetVessel, enough_exist
from .limits import Limited, limited
from .masses import LiftNeed


@dataclass(frozen=True, kw_only=True)
class Hire:
    """One vessel type doing one job on all units of one assembly."""

    vessel: str
    slot: int
    vessels: int
    trips: int
    days: float
    cost: float
    key: float


@dataclass(frozen=True)
class Quotes:
    """For one assembly and job: every vessel's workability, the days of those that can do it, and their hires."""

    workability: dict[str, float]
    days: dict[str, float]
    hires: dict[str, Hire]
    """Only of the kinds of which enough exist."""

    def cheapest(self, other_than: str = "") -> Hire | None:
        others = (hire for hire in self.hires.values() if hire.vessel != other_than)
        return min(others, key=lambda hire: hire.key, default=None)


def transport_trip_days(can: Capability, workability: float, fixed_days: float) -> float | None:
    """Return the days to carry one load (Herman 2002, eq. 14). Weather does not stretch the fixed time."""
    if not (can.units_per_trip and can.transported_per_day):
        return None
    return fixed_days + can.units_per_trip / (can.transported_per_day * workability)


def install_trip_days(can: Capability, workability: float, fixed_days: float) -> float | None:
    """Return the days to install one load (Herman 2002, eq. 20). A crane that carries nothing takes single units."""
    if not can.installed_per_day:
        return None
    return fixed_days + (can.units_per_trip or 1) / (can.installed_per_day * workability)


def combined_trip_days(can: Capability, workability: float, fixed_days: float) -> float | None:
    """Return the days to carry and install one load (Herman 2002, eq. 21). Weather stretches the fixed times too."""
    slower = min(can.transported_per_day, can.installed_per_day)
    if not (can.units_per_trip and slower):
        return None
    return fixed_days / workability + can.units_per_trip / (slower * workability)


def trips(turbines: int, load: int) -> int:
    return whole_loads(turbines, load or 1)


@dataclass(frozen=True)
class Offer:
    """Everything that the fleet can do for one assembly."""

    limits: dict[str, Limited]
    jobs: dict[str, Quotes]
    need: LiftNeed


Offers = Mapping[str, Offer]


def offer(project: EcnProject, fleet: Fleet, assembly: str, need: LiftNeed) -> Offer:
    limits = {name: limited(project.capabilities[assembly, name], vessel, need) for name, vessel in fleet.items()}

    def quotes(job: str, workability: dict[str, float]) -> Quotes:
        days, hires = {}, {}
        for name, vessel in fleet.items():
            if hire := hire_for(project, job, vessel, limits[name].can, workability[name]):
                days[name] = hire.days
                if enough_exist(project.vessels[name], hire.vessels):
                    hires[name] = hire
        return Quotes(workability, days, hires)

    carrying = {name: vessel.transport_workability for name, vessel in fleet.items()}
    lifting = {name: vessel.install_workability for name, vessel in fleet.items()}
    transport = quotes("transport", carrying)
    combined = quotes("combined", {name: min(carrying[name], lifting[name]) for name in fleet})
    if carrier := transport.cheapest():
        lifting = {name: workability_beside(project, vessel, fleet[carrier.vessel]) for name, vessel in fleet.items()}
    return Offer(limits, {"transport": transport, "install": quotes("install", lifting), "combined": combined}, need)


def workability_beside(project: EcnProject, installer: FleetVessel, carrier: FleetVessel) -> float:
    """Return how often a vessel can install. By §6.9 it lifts off the carrier, so the lower wave limit counts."""
    if project.shared_wave_limit:
        return min(installer.install_workability, carrier.install_workability)
    return installer.install_workability


def hire_for(project: EcnProject, job: str, vessel: FleetVessel, can: Capability, workability: float) -> Hire | None:
    """Return the hire of one kind of vessel for a job, however few exist, or None if it cannot do the job."""
    if workability < project.minimum_workability:
        return None
    if job == "transport":
        each = transport_trip_days(can, workability, vessel.fixed_days)
    elif job == "install":
        each = install_trip_days(can, workability, project.fixed_install_days)
    else:
        each = combined_trip_days(can, workability, project.fixed_install_days + vessel.fixed_days)
    if each is None:
        return None
    loads = trips(project.turbines, can.units_per_trip)
    vessels = project.transport_vessels if job == "transport" else project.install_vessels
    cost = vessel.mobilisation * vessels + vessel.day_rate * each * loads
    return Hire(
        vessel=vessel.vessel,
        slot=vessel.slot,
        vessels=vessels,
        trips=loads,
        days=each * loads,
        cost=cost,
        key=sort_key(cost, vessel.slot),
    )


def offers(project: EcnProject, fleet: Fleet, needs: Mapping[str, LiftNeed]) -> Offers:
    return {assembly: offer(project, fleet, assembly, need) for assembly, need in needs.items()}


def option_records(project: EcnProject, fleet: Fleet, offered: Offers) -> dict[tuple[str, str], dict[str, object]]:
    """Return one record per assembly and vessel, with the three jobs side by side."""
    records = {}
    for (assembly, name), can in project.capabilities.items():
        limit = offered[assembly].limits[name]
        record = {**vars(can), **vars(fleet[name]), **vars(limit)}
        record |= {"own_workability": fleet[name].install_workability, "tie_break": TIE_BREAK * fleet[name].slot}
        record["trips"] = (
            trips(project.turbines, limit.load) if can.transported_per_day or can.installed_per_day else None
        )
        for job, quoted in offered[assembly].jobs.items():
            record[f"{job}_workability"] = quoted.workability[name]
            record[f"{job}_days"] = quoted.days.get(name)
            record |= hire_columns(job, quoted.hires.get(name), ("cost", "key"))
        records[assembly, name] = record
    return records


def hire_columns(job: str, hire: Hire | None, fields: tuple[str, ...]) -> dict[str, object]:
    return {f"{job}_{name}": getattr(hire, name) if hire else None for name in fields}
