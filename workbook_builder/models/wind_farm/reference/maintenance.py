"""Operating cost and availability, as expected values of the maintenance tasks."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....modelling.arithmetic import whole_loads
from ..inputs import WindFarmProject
from ..inputs.economy_operation import CREW_BOAT, MaintenanceTask, MaintenanceVessel
from ..inputs.fleet import LEAST_SHARE
from .catalogue import known_or, numbered
from .supply import Supply
from .weather import yearly_share


@dataclass(frozen=True)
class Asset:
    count: float
    stopped: float
    """Turbines that stand still with one of them."""
    price_scale: float = 1


@dataclass(frozen=True)
class TaskYear:
    task: str
    asset: str
    kind: str
    vessel: str
    rate: float
    events: float
    days: float
    vessel_days: float
    rounds: float
    stops: float
    lost_days: float
    price: float
    materials: float
    leading: float = 0
    """Its rounds, if it is the most frequent scheduled task of its vessel."""


@dataclass(frozen=True)
class VesselYear:
    work_days: float
    failures: float
    rounds: float
    batch: int
    lead_days: float
    calls: float
    hired_days: float
    hire: float
    mobilisation: float
    wait_days: float
    lost_days: float


@dataclass(frozen=True)
class Maintenance:
    assets: dict[str, Asset]
    access: dict[str, dict[str, float]]
    upkeep: dict[str, TaskYear]
    charters: dict[str, VesselYear]
    crew_boats: int
    vessel_opex: float
    materials_opex: float
    fixed_opex: float
    estimated_annual_opex: float
    annual_opex: float
    opex_per_kw: float
    estimated_availability: float
    availability: float


def assets(project: WindFarmProject, supply: Supply) -> dict[str, Asset]:
    """A fault in a string cuts off the turbines beyond it. Each substation has one export link."""
    turbines, substations = project.turbines, supply.substations
    string = min(supply.turbines_per_string, turbines)
    return {
        "turbine": Asset(turbines, 1, project.turbine_rating_mw / project.maintenance_rating_mw),
        "array cable": Asset(turbines, (1 + string) / 2),
        "export link": Asset(substations, turbines / substations),
        "substation": Asset(substations, turbines / substations),
    }


def vessel_access(project: WindFarmProject, vessel: MaintenanceVessel) -> dict[str, float]:
    weather = yearly_share(project, vessel.wave_limit_m, vessel.wind_limit_ms)
    hours = vessel.shift_hours * max(weather["yearly_share"], LEAST_SHARE)
    limits = {"wave_m": vessel.wave_limit_m, "wind_ms": vessel.wind_limit_ms}
    return weather | limits | {"hours": hours}


def task_year(
    name: str, task: MaintenanceTask, asset: Asset, access: Mapping[str, float], price_factor: float
) -> TaskYear:
    events = asset.count * task.events_per_year
    days = task.work_hours / access["hours"]
    price = task.materials_price * price_factor
    return TaskYear(
        *(name, task.asset, task.kind, task.vessel, task.events_per_year),
        events=events,
        days=days,
        vessel_days=events * days,
        rounds=task.events_per_year * (task.kind == "scheduled"),
        stops=events * asset.stopped,
        lost_days=events * days * asset.stopped,
        price=price,
        materials=events * price * asset.price_scale,
    )


def calls_per_year(failures: float, vessel: MaintenanceVessel) -> float:
    """A cycle lasts until enough has failed and the vessel has come. Failures meanwhile share its call."""
    return 365 * failures / (365 * vessel.failures_per_call + failures * vessel.lead_days)


def mean_wait_days(failures: float, vessel: MaintenanceVessel) -> float:
    """On average a failure waits for half of the others that make up a call, and then for the vessel."""
    between_failures = 365 / failures if failures else 0
    return between_failures * (vessel.failures_per_call - 1) / 2 + vessel.lead_days


def vessel_year(
    project: WindFarmProject, name: str, upkeep: Mapping[str, TaskYear], crew_boats: int, price_factor: float
) -> VesselYear:
    vessel = project.maintenance_vessels[name]
    tasks = [(task, upkeep[key]) for key, task in project.maintenance_tasks.items() if task.vessel == name]
    work = math.fsum(year.vessel_days for _, year in tasks)
    failures = math.fsum(year.events for task, year in tasks if task.kind != "scheduled")
    rounds = max((year.rounds for _, year in tasks), default=0)
    if name == CREW_BOAT:
        calls, hired = 0.0, 365.0 * crew_boats
    else:
        calls = calls_per_year(failures, vessel) + rounds
        hired = max(work, calls * vessel.charter_days)
    wait = mean_wait_days(failures, vessel)
    return VesselYear(
        *(work, failures, rounds, vessel.failures_per_call, vessel.lead_days, calls, hired),
        hire=hired * vessel.day_rate * price_factor,
        mobilisation=calls * vessel.mobilisation_price * price_factor,
        wait_days=wait,
        lost_days=math.fsum(wait * year.stops for task, year in tasks if task.kind == "replacement"),
    )


def maintenance(project: WindFarmProject, supply: Supply) -> Maintenance:
    owned, vessels, factor = assets(project, supply), project.maintenance_vessels, supply.price_factor
    access = {name: vessel_access(project, vessel) for name, vessel in vessels.items()}
    upkeep = {
        name: task_year(name, task, owned[task.asset], access[task.vessel], factor)
        for name, task in project.maintenance_tasks.items()
    }
    for vessel in vessels:
        if own := [name for name in numbered(project, "maintenance_tasks") if upkeep[name].vessel == vessel]:
            name = max(own, key=lambda name: upkeep[name].rounds)
            upkeep[name] = replace(upkeep[name], leading=upkeep[name].rounds)
    crew_boats = whole_loads(project.turbines * project.crew_boats_per_turbine, 1)
    charters = {name: vessel_year(project, name, upkeep, crew_boats, factor) for name in vessels}
    hire = math.fsum(year.hire + year.mobilisation for year in charters.values())
    materials = math.fsum(year.materials for year in upkeep.values())
    fixed = 1000 * supply.capacity_mw * project.fixed_opex_per_kw * factor
    opex = known_or(project.known_annual_opex, hire + materials + fixed)
    lost_days = [year.lost_days for year in upkeep.values()] + [year.lost_days for year in charters.values()]
    lost_days_each = math.fsum(lost_days) / project.turbines
    availability = max(365 - lost_days_each, 0) / 365
    return Maintenance(
        assets=owned,
        access=access,
        upkeep=upkeep,
        charters=charters,
        crew_boats=crew_boats,
        vessel_opex=hire,
        materials_opex=materials,
        fixed_opex=fixed,
        estimated_annual_opex=hire + materials + fixed,
        annual_opex=opex,
        opex_per_kw=opex / supply.capacity_mw / 1000,
        estimated_availability=availability,
        availability=known_or(project.known_availability, availability),
    )
