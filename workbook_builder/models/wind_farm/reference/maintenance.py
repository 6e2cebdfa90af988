"""Operating cost and availability, as expected values of the maintenance tasks.

The tasks, vessels and prices are WOMBAT's. The formulas are our own, as WOMBAT simulates. They have no fitted constant,
but their form was settled with the results of WOMBAT and WAVES for NREL's reference farms in view.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from statistics import fmean

from ....modelling.arithmetic import known_or, whole_loads
from ..inputs import WindFarmProject
from ..inputs.economy_operation import CREW_BOAT, REPAIR_JACK_UP, MaintenanceTask, MaintenanceVessel
from ..inputs.fleet import LEAST_SHARE
from ..inputs.floating import TUGS
from ..inputs.own_costs import LINK, SUBSTATION
from ..inputs.weather import WINDOWS_HOURS
from .catalogue import numbered
from .scope import floats, in_scope
from .supply import Supply
from .weather import Blend, Climate, blend


@dataclass(frozen=True)
class Asset:
    count: float
    stopped: float
    """Turbines that stand still with one of them."""
    price_scale: float = 1


@dataclass(frozen=True, kw_only=True)
class Access(Blend):
    wave_m: float
    wind_ms: float
    yearly_share: float
    hours: float
    """Of work in an average day."""


@dataclass(frozen=True, kw_only=True)
class TaskYear:
    task: str
    asset: str
    kind: str
    listed: str
    vessel: str
    """The tugs if a floating turbine is towed to port for it, and otherwise the one that is listed."""
    rate: float
    events: float
    work_hours: float
    days: float
    port_days: float
    vessel_days: float
    rounds: float
    stops: float
    lost_days: float
    price: float
    materials: float
    leading: float = 0
    """Its rounds, if it is the most frequent scheduled task of its vessel."""


@dataclass(frozen=True, kw_only=True)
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


@dataclass(frozen=True, kw_only=True)
class Maintenance:
    assets: dict[str, Asset]
    charter_terms: dict[str, MaintenanceVessel]
    access: dict[str, Access]
    repair_tow_hours: float
    upkeep: dict[str, TaskYear]
    floating_upkeep: dict[str, TaskYear]
    charters: dict[str, VesselYear]
    crew_boats: int
    vessel_opex: float
    materials_opex: float
    tows_per_year: float
    port_opex: float
    fixed_opex: float
    estimated_annual_opex: float
    modelled_annual_opex: float
    """That, or the known figure."""
    estimated_availability: float
    availability: float


def assets(project: WindFarmProject, supply: Supply) -> dict[str, Asset]:
    """Return how many there are of each asset, and how many turbines stop with one.

    A fault in a string cuts off the turbines beyond it. Each substation has one export link. A turbine's materials are
    assumed to cost in proportion to its rating. The project has none of what is out of its scope.
    """
    turbines, substations = project.turbines, supply.substations
    string = min(supply.turbines_per_string, turbines)
    return {
        "turbine": Asset(turbines, 1, project.turbine_rating_mw / project.maintenance_rating_mw),
        "array cable": Asset(turbines, (1 + string) / 2),
        "export link": Asset(substations if in_scope(project, LINK) else 0, turbines / substations),
        "substation": Asset(substations if in_scope(project, SUBSTATION) else 0, turbines / substations),
    }


def vessel_access(vessel: MaintenanceVessel, climate: Climate) -> Access:
    """Return a vessel's hours of work in an average day: its shift, times the mean of the months' calm shares."""
    mix = blend(vessel.wave_limit_m, vessel.wind_limit_ms, WINDOWS_HOURS[0])
    share = fmean(climate.shares(mix))
    hours = vessel.shift_hours * max(share, LEAST_SHARE)
    return Access(
        wave_m=vessel.wave_limit_m, wind_ms=vessel.wind_limit_ms, yearly_share=share, hours=hours, **vars(mix)
    )


def repair_tow_hours(project: WindFarmProject) -> float:
    """Return the tugs' calm hours for one repair in port: two crossings with the turbine, and two without it."""
    if not floats(project):
        return 0
    km = 2 * project.port_distance_km
    return km / project.repair_tow_speed_kmh + km / project.repair_tug_speed_kmh + project.unmoor_and_reconnect_hours


def task_year(
    project: WindFarmProject,
    name: str,
    task: MaintenanceTask,
    asset: Asset,
    access: Mapping[str, Access],
    price_factor: float,
) -> TaskYear:
    """Return a task's events in a year, with their vessel days, lost turbine days and cost of materials.

    No jack-up stands at a floating farm. A turbine that is towed to port stands still at sea and there.
    """
    events = asset.count * task.events_per_year
    if floats(project) and (task.towed or task.vessel == REPAIR_JACK_UP):
        vessel, at_sea, port_days = TUGS, repair_tow_hours(project), task.work_hours / project.port_shift_hours
    else:
        vessel, at_sea, port_days = task.vessel, task.work_hours, 0
    days = at_sea / access[vessel].hours
    price = task.materials_price * price_factor
    return TaskYear(
        task=name,
        asset=task.asset,
        kind=task.kind,
        listed=task.vessel,
        vessel=vessel,
        rate=task.events_per_year,
        events=events,
        work_hours=task.work_hours,
        days=days,
        port_days=port_days,
        vessel_days=events * days,
        rounds=task.events_per_year if task.kind == "scheduled" and events else 0,
        stops=events * asset.stopped,
        lost_days=events * (days + port_days) * asset.stopped,
        price=price,
        materials=events * price * asset.price_scale,
    )


def with_leaders(upkeep: Mapping[str, TaskYear], in_order: Iterable[str]) -> dict[str, TaskYear]:
    """Return the tasks, with the first of each vessel's most frequent scheduled ones marked as leading."""
    leaders: dict[str, TaskYear] = {}
    for year in (upkeep[name] for name in in_order):
        if year.vessel not in leaders or year.rounds > leaders[year.vessel].rounds:
            leaders[year.vessel] = year
    return {**upkeep, **{year.task: replace(year, leading=year.rounds) for year in leaders.values()}}


def calls_per_year(failures: float, vessel: MaintenanceVessel) -> float:
    """Return how often a year a vessel is called, for that many failures a year.

    A cycle lasts until enough has failed and the vessel has come. Failures meanwhile share its call.
    """
    return 365 * failures / (365 * vessel.failures_per_call + failures * vessel.lead_days)


def mean_wait_days(failures: float, vessel: MaintenanceVessel) -> float:
    """Return the days that a failure waits on average: for half of the others of its call, and then for the vessel."""
    between_failures = 365 / failures if failures else 0
    return between_failures * (vessel.failures_per_call - 1) / 2 + vessel.lead_days


def vessel_year(
    name: str, vessel: MaintenanceVessel, upkeep: Iterable[TaskYear], crew_boats: int, price_factor: float
) -> VesselYear:
    """Return a vessel's calls, days and cost in a year, and the turbine days that are lost in waiting for it.

    Crew boats are hired all year. Any other vessel is called for failures and for each round of scheduled tasks, and is
    paid for its work or for its shortest charters, whichever is longer.
    """
    tasks = [year for year in upkeep if year.vessel == name]
    work = math.fsum(year.vessel_days for year in tasks)
    failures = math.fsum(year.events for year in tasks if year.kind != "scheduled")
    rounds = max((year.rounds for year in tasks), default=0)
    if name == CREW_BOAT:
        calls, hired = 0.0, 365.0 * crew_boats
    else:
        calls = calls_per_year(failures, vessel) + rounds
        hired = max(work, calls * vessel.charter_days)
    wait = mean_wait_days(failures, vessel)
    return VesselYear(
        work_days=work,
        failures=failures,
        rounds=rounds,
        batch=vessel.failures_per_call,
        lead_days=vessel.lead_days,
        calls=calls,
        hired_days=hired,
        hire=hired * vessel.day_rate * price_factor,
        mobilisation=calls * vessel.mobilisation_price * price_factor,
        wait_days=wait,
        lost_days=math.fsum(wait * year.stops for year in tasks if year.kind == "replacement"),
    )


def maintenance(project: WindFarmProject, supply: Supply) -> Maintenance:
    """Return the operating cost of a year, and the availability: the share of turbine days that are not lost."""
    owned, factor, climate = assets(project, supply), supply.price_factor, Climate(project)
    vessels = {**project.maintenance_vessels, **project.floating_charters}
    access = {name: vessel_access(vessel, climate) for name, vessel in vessels.items()}

    def years(table: str, happens: bool) -> dict[str, TaskYear]:
        tasks = getattr(project, table)
        if not happens:
            tasks = {name: replace(task, events_per_year=0) for name, task in tasks.items()}
        each = {name: task_year(project, name, task, owned[task.asset], access, factor) for name, task in tasks.items()}
        return with_leaders(each, numbered(project, table))

    upkeep, afloat = years("maintenance_tasks", True), years("floating_repairs", floats(project))
    tasks = [*upkeep.values(), *afloat.values()]
    crew_boats = whole_loads(project.turbines * project.crew_boats_per_turbine, 1)
    charters = {name: vessel_year(name, vessel, tasks, crew_boats, factor) for name, vessel in vessels.items()}
    hire = math.fsum(year.hire + year.mobilisation for year in charters.values())
    materials = math.fsum(year.materials for year in tasks)
    port = math.fsum(year.events * year.port_days for year in tasks) * project.maintenance_port_day_price * factor
    per_kw = project.fixed_opex_per_kw + (project.floating_opex_per_kw if floats(project) else 0)
    fixed = 1000 * supply.capacity_mw * per_kw * factor
    estimate = hire + materials + port + fixed
    lost_days = [year.lost_days for year in tasks] + [year.lost_days for year in charters.values()]
    lost_days_each = math.fsum(lost_days) / project.turbines
    availability = max(365 - lost_days_each, 0) / 365
    return Maintenance(
        assets=owned,
        charter_terms=vessels,
        access=access,
        repair_tow_hours=repair_tow_hours(project),
        upkeep=upkeep,
        floating_upkeep=afloat,
        charters=charters,
        crew_boats=crew_boats,
        vessel_opex=hire,
        materials_opex=materials,
        tows_per_year=charters[TUGS].failures,
        port_opex=port,
        fixed_opex=fixed,
        estimated_annual_opex=estimate,
        modelled_annual_opex=known_or(project.known_annual_opex, estimate),
        estimated_availability=availability,
        availability=known_or(project.known_availability, availability),
    )
