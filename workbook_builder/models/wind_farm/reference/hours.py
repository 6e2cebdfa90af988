"""The hours of work in calm weather, and what each month's weather makes of them.

The steps and their hours are those of ORBIT's process_times and installation phases. Their grouping into tasks, and the
window of each task, are our own.
"""

import math
from dataclasses import dataclass
from functools import cache

from ..inputs import WindFarmProject
from ..inputs.fleet import (
    AIR_GAP_M,
    AT_QUAY,
    AWAY,
    CRANE_SAILS,
    FIXED_ROLES,
    FLOATING_JOBS,
    GROUP_RETURNS,
    HOP,
    IN_TOW,
    JACK,
    ON_SITE,
    PARTS,
    PHASES,
    QUAY,
    SAIL,
    SHELTERED,
    TASKS,
    TOW,
)
from ..inputs.floating import DRAG
from ..inputs.installation import ONE_PASS
from ..inputs.weather import MONTHS, WAVE_LIMITS_M, WIND_LIMITS_MS, WINDOWS_HOURS
from .scope import floats
from .supply import Supply
from .tow_out import TowOut, tow_out
from .vessels import Fleet, Job
from .weather import Blend, Climate, blend, in_table

Repeats = dict[str, dict[str, float]]
"""For each task, how often each of its steps is done."""


@dataclass(frozen=True)
class StepHours:
    times: float
    each: float
    hours: float


@dataclass(frozen=True, kw_only=True)
class TaskLimits(Blend):
    calm: float
    """The task's hours in calm weather."""
    vessel_wave_m: float
    vessel_wind_ms: float
    wave_m: float
    wind_ms: float
    window_hours: float


@dataclass(frozen=True, kw_only=True)
class Hours:
    monopiles: int
    jackets: int
    scoured_piles: int
    fetched_turbines: int
    fed_turbines: int
    anchors: int
    substation_lines: int
    one_pass_km: float
    work: dict[tuple[str, str], StepHours]
    task_limits: dict[str, TaskLimits]
    task_shares: dict[str, dict[str, float]]
    year_rows: dict[str, dict[str, int]]
    usual_shares: dict[str, dict[str, float]]
    year_factors: dict[str, dict[str, float]]
    part_hours: dict[str, dict[str, float]]
    tow_out: dict[str, TowOut]
    phase_days: dict[str, dict[str, float]]
    """How long each phase would take in each month's weather, and as `calm` in none."""
    limits_counted: bool


def foundation_repeats(project: WindFarmProject, supply: Supply, jobs: dict[str, Job]) -> Repeats:
    """Return how often each step of the foundations and their scour protection is done (ORBIT)."""
    count, legs = project.turbines, project.jacket_legs
    piles, jackets = (count, 0) if project.foundation == "monopile" else (0, count)
    scoured, rock_trips = (count, jobs["scour"].trips) if supply.scour_mass_t else (0, 0)
    return {
        "Foundation sailing": {SAIL: 2 * jobs["foundation"].trips - 1},
        "Monopile deck work": {
            "Load a monopile and its transition piece": piles,
            "Prepare a monopile on site": piles,
            JACK: 2 * piles,
        },
        "Monopile lifts": {
            "Upend a pile, per m": piles * supply.mean_pile_length_m,
            "Drive a monopile": piles,
            "Fit a transition piece": piles,
        },
        "Jacket deck work": {
            "Load a jacket": jackets,
            "Prepare and grout a jacket": jackets,
            "Move to a jacket's next leg": jackets * (legs - 1),
            JACK: jackets,
        },
        "Jacket lifts": {"Place and drive a jacket's pile": jackets * legs, "Set a template and a jacket": jackets},
        "Scour sailing": {SAIL: 2 * rock_trips, HOP: scoured - rock_trips},
        "Scour work": {"Load rock": rock_trips, "Place a foundation's rock": scoured},
    }


def turbine_repeats(project: WindFarmProject, supply: Supply, jobs: dict[str, Job]) -> Repeats:
    """Return how often each step of the turbines is done (ORBIT).

    With feeders the jack-up sails out once, and waits for the first load.
    """
    count, sections, feeder = project.turbines, supply.tower_sections, jobs["feeder"]
    fed = project.feeders > 0
    tops_of_sections = sum(supply.tower_length_m * number / sections for number in range(1, sections + 1))

    def loading(turbines: int) -> dict[str, float]:
        return {"Load a tower section": turbines * sections, "Load a nacelle and three blades": turbines}

    def ferrying(turbines: int, crossings: int) -> dict[str, float]:
        if not fed:
            turbines = crossings = 0
        return loading(turbines) | {SAIL: crossings, "Moor or release a barge": crossings}

    return {
        "Turbine sailing": {SAIL: 1 if fed else 2 * jobs["turbine"].trips - 1},
        "Turbine loading": loading(0 if fed else count),
        "Turbine deck work": {
            "Release a tower section": count * sections,
            "Prepare a turbine on site": count,
            JACK: 2 * count,
        },
        "Turbine lifts": {
            "Hoist, per m": count * (tops_of_sections + 4 * supply.hub_height_m),
            "Attach a tower section": count * sections,
            "Attach a nacelle and three blades": count,
        },
        "Feeder first trip": ferrying(feeder.sets, 1),
        "Feeder round trips": ferrying(count, 2 * feeder.trips),
    }


def grid_repeats(project: WindFarmProject, supply: Supply, jobs: dict[str, Job]) -> Repeats:
    """Return how often each step of the cables and substations is done (ORBIT).

    The two cables of a DC circuit are laid together.
    """
    km, circuits, stations = supply.array_length_km, supply.export_circuits, supply.substations
    together = supply.array_buried_km if project.array_burial == ONE_PASS else 0.0
    splices, barge_crossings = jobs["export"].trips - 1, 2 * jobs["substation_transport"].trips - 1
    return {
        "Array sailing and laying": {
            "Load cable": jobs["array"].trips,
            SAIL: 2 * jobs["array"].trips,
            "Lay and bury in one pass, per km": together,
            "Lay an array cable, per km": km - together,
            "Bury an array cable, per km": supply.array_buried_km - together,
        },
        "Array connections": {"Connect an array cable": project.turbines},
        "Export sailing and laying": {
            "Load cable": circuits * (1 + splices),
            SAIL: circuits * (1 + 2 * splices),
            "Lay an export cable, per km": circuits * supply.export_length_km,
            "Bury an export cable, per km": circuits * supply.export_length_km,
        },
        "Export connections": {"Connect an export circuit": circuits},
        "Export splices": {"Splice an export cable": circuits * splices},
        "Substation sailing": {SAIL: barge_crossings, "Moor or release a barge": barge_crossings, CRANE_SAILS: 1},
        "Substation loading": {"Load a substation": stations},
        "Substation lifts": {
            "Upend a pile, per m": stations * (supply.mean_depth_m + AIR_GAP_M),
            "Install a substation": stations,
            JACK: 2 * stations,
        },
    }


def floating_repeats(project: WindFarmProject, supply: Supply, mooring_trips: int) -> Repeats:
    """Return how often each step of a floating farm is done (ORBIT). The quay's and the tugs' are for one turbine.

    ORBIT lays three lines for a substation, however many it pays for.
    """
    anchors, stations, depth = project.turbines * project.mooring_lines, supply.substations, supply.mean_depth_m
    dragged = anchors if project.anchor == DRAG else 0
    station_lines = stations * (3 if project.orbit_compatible else project.mooring_lines)
    return {
        "Mooring sailing": {SAIL: 2 * mooring_trips - 1},
        "Mooring work": {
            "Load a set of moorings": project.turbines,
            "Position and survey for an anchor": anchors,
            "Set a suction pile": anchors - dragged,
            "Set a drag anchor": dragged,
            "Lower an anchor and its line, per m": anchors * depth,
        },
        "Quay lifts": {
            "Fit a tower section at the quay": supply.tower_sections,
            "Fit a nacelle and blades at the quay": 1,
        },
        "Quay completion": {"Complete a turbine at the quay": 1},
        "Towing": {TOW: 1},
        "Hook-up": {"Ballast and hook up": 1},
        "Tugs returning": {GROUP_RETURNS: 1},
        "Substation towing": {TOW: stations},
        "Substation mooring": {
            "Position and ballast a substation": stations,
            "Lay and connect a substation's line": station_lines,
            "Lower an anchor and its line, per m": station_lines * depth,
        },
        "Substation's vessel returning": {SAIL: stations},
    }


def all_repeats(project: WindFarmProject, supply: Supply, fleet: Fleet) -> Repeats:
    """Return how often each step of every task is done, which is never for those of the other kind of farm."""
    arguments = (project, supply, fleet.voyages)
    repeats = foundation_repeats(*arguments) | turbine_repeats(*arguments) | grid_repeats(*arguments)
    repeats |= floating_repeats(project, supply, fleet.floating_trips.mooring_trips)
    absent = FIXED_ROLES if floats(project) else (*FLOATING_JOBS, QUAY)
    return {task: dict.fromkeys(steps, 0) if TASKS[task].role in absent else steps for task, steps in repeats.items()}


def step_hours(project: WindFarmProject, supply: Supply, fleet: Fleet, role: str, step: str) -> float:
    """Return the hours that a step takes in calm weather, for the vessel of one job."""
    if step == SAIL:
        return (fleet.voyages.get(role) or fleet.floating_fleet[role]).crossing_hours
    if step == JACK:
        return fleet.voyages[role].jacking_hours
    if step == HOP:
        return supply.turbine_gap_km / fleet.voyages[role].speed_kmh
    if step == CRANE_SAILS:
        return fleet.voyages["substation"].crossing_hours
    if step == TOW:
        return fleet.floating_trips.tow_hours
    if step == GROUP_RETURNS:
        return max(fleet.floating_fleet[member].crossing_hours for member in ("tug", "handler"))
    return project.steps[step].hours


def task_limits(project: WindFarmProject, name: str, fleet: Fleet, calm_hours: float) -> TaskLimits:
    """Return a task's limits in m and m/s, which are the lower of its own and its vessel's, and its window in h.

    The quay has no vessel, and so the easiest limits that are counted.
    """
    task, work = project.tasks[name], TASKS[name]
    vessel_wave, vessel_wind, crossing = WAVE_LIMITS_M[-1], float(WIND_LIMITS_MS[-1]), float(WINDOWS_HOURS[0])
    if job := fleet.voyages.get(work.role) or fleet.floating_fleet.get(work.role):
        vessel_wave, vessel_wind = job.max_wave_height_m, job.max_wind_ms
        crossing = fleet.floating_trips.tow_hours if work.tows else job.crossing_hours
    if work.lifts:
        vessel_wind = min(vessel_wind, fleet.voyages[work.role].crane_wind_ms)
    wave = min(vessel_wave, task.max_wave_height_m or math.inf)
    wind = min(vessel_wind, task.max_wind_ms or math.inf)
    window = task.window_hours or round(crossing, 9)
    return TaskLimits(
        calm=calm_hours,
        vessel_wave_m=vessel_wave,
        vessel_wind_ms=vessel_wind,
        wave_m=wave,
        wind_ms=wind,
        window_hours=window,
        **vars(blend(wave, wind, window)),
    )


def with_feeders(on_site: float, away: float, feeders: int) -> float:
    """Return a jack-up's hours, from those of its work on site and those that feeders spend away (our own rule).

    A feeder lies alongside while it is unloaded, so too few of them keep the jack-up waiting.
    """
    return max(on_site, (on_site + away) / feeders) if feeders else on_site


def hours(project: WindFarmProject, supply: Supply, fleet: Fleet, climate: Climate) -> Hours:
    """Return the hours of every step and task, and the days that each phase would take in each month's weather.

    A task's calm hours are divided by its workable share, and a phase's vessels share the work equally (our own rule).
    """
    repeats, weathers = all_repeats(project, supply, fleet), ("calm", *MONTHS)
    work, limits, shares, chosen = {}, {}, {}, {}
    workable = cache(climate.workable)  # Many tasks have the same limits.
    sheltered = {part: project.steps[step].hours for part, step in SHELTERED.items() if floats(project)}
    parts = {part: dict.fromkeys(("sheltered", *weathers), sheltered.get(part, 0.0)) for part in PARTS}
    for task, (role, part, *_) in TASKS.items():
        for step, times in repeats[task].items():
            each = step_hours(project, supply, fleet, role, step)
            work[task, step] = StepHours(times, each, times * each)
        calm = math.fsum(work[task, step].hours for step in repeats[task])
        limits[task] = task_limits(project, task, fleet, calm)
        shares[task], year = workable(blend(limits[task].wave_m, limits[task].wind_ms, limits[task].window_hours))
        if year:
            chosen[task] = year
        for month, share in {"calm": 1, **shares[task]}.items():
            parts[part][month] += calm / share

    towed = {
        month: tow_out(project, fleet.floating_trips, at_quay=parts[AT_QUAY][month], in_tow=parts[IN_TOW][month])
        for month in weathers
    }

    def days(phase: str, month: str) -> float:
        if phase == "turbine" and floats(project):
            return towed[month].hours / 24
        at_sea = with_feeders(parts[ON_SITE][month], parts[AWAY][month], project.feeders) if phase == "turbine" else 0
        vessels: int = getattr(project, f"{phase}_vessel_count")
        return (parts[phase][month] + at_sea) / 24 / vessels

    count, lifted = project.turbines, 0 if floats(project) else project.turbines
    return Hours(
        monopiles=count if project.foundation == "monopile" else 0,
        jackets=count if project.foundation == "jacket" else 0,
        scoured_piles=count if supply.scour_mass_t else 0,
        fetched_turbines=0 if project.feeders else lifted,
        fed_turbines=lifted if project.feeders else 0,
        anchors=(count - lifted) * project.mooring_lines,
        substation_lines=int(repeats["Substation mooring"]["Lay and connect a substation's line"]),
        one_pass_km=repeats["Array sailing and laying"]["Lay and bury in one pass, per km"],
        work=work,
        task_limits=limits,
        task_shares=shares,
        year_rows={task: year.rows for task, year in chosen.items()},
        usual_shares={task: year.usual for task, year in chosen.items()},
        year_factors={task: year.factors for task, year in chosen.items()},
        part_hours=parts,
        tow_out=towed,
        phase_days={phase: {month: days(phase, month) for month in weathers} for phase in PHASES},
        limits_counted=all(
            in_table(task.wave_m, task.wind_ms, task.window_hours) for task in limits.values() if task.calm
        ),
    )
