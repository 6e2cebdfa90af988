"""What each vessel would cost for each assembly, and the cheapest of them."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import TIE_BREAK, sort_key, whole_loads
from ..inputs import EcnProject
from ..inputs.database import Capability
from .fleet import Fleet, FleetVessel
from .limits import Limited, limited
from .masses import LiftNeed


@dataclass(frozen=True, kw_only=True)
class Hire:
    """One vessel type doing one job on all units of one assembly."""

    vessel: str
    slot: int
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
        hires: dict[str, Hire] = {}
        for name, vessel in fleet.items():
            if workability[name] < project.minimum_workability:
                continue
            if hire := _hire(project, job, vessel, limits[name].can, workability[name]):
                hires[name] = hire
        return Quotes(workability, hires)

    carrying = {name: vessel.transport_workability for name, vessel in fleet.items()}
    lifting = {name: vessel.install_workability for name, vessel in fleet.items()}
    transport = quotes("transport", carrying)
    combined = quotes("combined", {name: min(carrying[name], lifting[name]) for name in fleet})
    if project.shared_wave_limit and (carrier := transport.cheapest):
        # §6.9: the load is lifted off the transport vessel, so the lower wave limit of the two counts.
        lifting = {name: min(share, lifting[carrier.vessel]) for name, share in lifting.items()}
    return Offer(limits, {"transport": transport, "install": quotes("install", lifting), "combined": combined}, need)


def _hire(project: EcnProject, job: str, vessel: FleetVessel, can: Capability, workability: float) -> Hire | None:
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
            record |= _columns(job, quoted.hires.get(name), ("days", "cost", "key"))
        records[assembly, name] = record
    return records


def assembly_records(offered: Offers) -> dict[str, dict[str, object]]:
    """Return one record per assembly, with the cheapest hire for each job."""
    records = {}
    for assembly in offered:
        jobs = offered[assembly].jobs
        carry, lift = jobs["transport"].cheapest, jobs["install"].cheapest
        record: dict[str, object] = {"separate_cost": carry.cost + lift.cost if carry and lift else None}
        for job, quoted in jobs.items():
            record |= _columns(job, quoted.cheapest, ("slot", "vessel", "trips", "days", "cost"))
        records[assembly] = record
    return records


def _columns(job: str, hire: Hire | None, fields: tuple[str, ...]) -> dict[str, object]:
    return {f"{job}_{name}": getattr(hire, name) if hire else None for name in fields}
