"""What each job asks of a vessel, which vessel gets it, and how many trips that takes."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ....modelling.arithmetic import whole_fits, whole_loads
from ..inputs import WindFarmProject
from ..inputs.fleet import AIR_GAP_M, MISFIT, ORBIT_JACK_UP_MAX_MW, ORBIT_LARGE_JACK_UP, ROLES, Vessel
from .catalogue import numbered, same_name
from .supply import Supply


class Need(NamedTuple):
    """What a vessel must lift, reach and carry for one set: a foundation, a turbine or a substation."""

    vessels: int
    lift_t: float = 0
    hook_m: float = 0
    cargo_t: float = 0
    deck_m2: float = 0


class Fit(NamedTuple):
    lifts: bool
    reaches: bool
    carries: bool
    stands: bool


@dataclass(frozen=True)
class Job:
    vessel: Vessel
    vessels: int
    crossing_hours: float
    jacking_hours: float
    sets: int
    trips: int


@dataclass(frozen=True)
class Fleet:
    jobs: dict[str, Job]
    turbine_set_t: float
    turbine_set_m2: float
    needs: dict[str, dict[str, Any]]
    fleet: dict[str, dict[str, Any]]
    ranking: dict[str, dict[str, Any]]
    chosen: dict[str, dict[str, Any]]
    voyages: dict[str, dict[str, Any]]
    vessels_found: bool
    vessels_lift: bool
    vessels_reach: bool
    vessels_carry: bool
    vessels_stand: bool
    vessels_suit: bool
    vessels_complete: bool = True  # A project with a gap in a row cannot be loaded.


def turbine_set(supply: Supply) -> tuple[float, float]:
    """The mass and the deck area of a tower, a nacelle and three blades."""
    return (
        3 * supply.blade_mass_t + supply.nacelle_mass_t + supply.tower_mass_t,
        3 * supply.blade_deck_m2 + supply.nacelle_deck_m2 + supply.tower_deck_m2,
    )


def needs(project: WindFarmProject, supply: Supply) -> dict[str, Need]:
    rigged = 1 + project.lift_margin

    def hook(top_above_sea_m: float) -> float:
        return max(top_above_sea_m - project.deck_height_m + project.rigging_height_m, 0)

    # A pile hangs over the seabed. A jacket reaches as high as the deck, and is lifted off it.
    if project.foundation == "monopile":
        top = supply.pile_length_m - project.water_depth_m
    else:
        top = project.water_depth_m + 2 * project.deck_height_m
    turbine_lift = max(supply.nacelle_mass_t, supply.tower_mass_t / supply.tower_sections)
    station = (supply.topside_mass_t, supply.substation_support_mass_t)
    carried = (0, 0) if project.feeders else turbine_set(supply)
    return {
        "foundation": Need(
            project.foundation_vessel_count,
            *(rigged * supply.foundation_lift_t, hook(top), supply.foundation_mass_t, supply.foundation_deck_m2),
        ),
        "scour": Need(project.scour_vessel_count if supply.scour_mass_t else 0, cargo_t=supply.scour_mass_t),
        "array": Need(project.array_vessel_count),
        "turbine": Need(project.turbine_vessel_count, rigged * turbine_lift, hook(supply.hub_height_m), *carried),
        "feeder": Need(project.turbine_vessel_count * project.feeders, 0, 0, *turbine_set(supply)),
        "export": Need(project.export_vessel_count),
        "substation": Need(project.substation_vessel_count, rigged * max(station)),
        "substation_transport": Need(project.substation_vessel_count, cargo_t=sum(station)),
    }


def wanted_name(project: WindFarmProject, role: str) -> str:
    """Empty leaves the choice to the model."""
    if name := " ".join(getattr(project, f"{role}_vessel").split()):
        return name
    if not project.orbit_compatible:
        return ""
    large = project.turbine_rating_mw > ORBIT_JACK_UP_MAX_MW or project.foundation == "jacket"
    return ORBIT_LARGE_JACK_UP if large and role in ("foundation", "turbine") else ROLES[role].orbit_vessel


def fit(vessel: Vessel, need: Need, depth_m: float) -> Fit:
    def covers(limit: float | None, demand: float) -> bool:
        return (limit or 0) >= demand

    return Fit(
        covers(vessel.lift_capacity_t, need.lift_t),
        covers(vessel.lift_height_m, need.hook_m),
        covers(vessel.cargo_capacity_t, need.cargo_t) and covers(vessel.deck_area_m2, need.deck_m2),
        vessel.max_depth_m is None or vessel.max_depth_m >= depth_m,
    )


def ranks(project: WindFarmProject, role: str, need: Need, by_rate: dict[str, int]) -> dict[str, int]:
    """The lowest gets the job: the one that is named, or the cheapest that fits, or else the dearest of its kind."""
    if wanted := wanted_name(project, role):
        return {name: order for name, order in by_rate.items() if same_name(name, wanted)}
    return {
        name: by_rate[name] if all(fit(vessel, need, project.water_depth_m)) else MISFIT - by_rate[name]
        for name, vessel in project.vessels.items()
        if vessel.available and vessel.kind in ROLES[role].kinds
    }


def jacking_hours(vessel: Vessel, depth_m: float) -> float:
    """One way: the legs down to the seabed, and the hull up into the air."""
    legs = ((depth_m, vessel.jacking_wet_m_per_min), (AIR_GAP_M, vessel.jacking_dry_m_per_min))
    return sum(metres / speed for metres, speed in legs if speed) / 60


def loads(project: WindFarmProject, supply: Supply, role: str, vessel: Vessel, need: Need) -> tuple[int, int]:
    """Sets on one trip, and trips. One set always goes, whether it fits or not."""
    if role in ("array", "export"):
        mass = supply.array_mass_t if role == "array" else supply.export_cable_mass_t
        return 1, whole_loads(mass, vessel.cargo_capacity_t)
    count = supply.substations if role.startswith("substation") else project.turbines
    room = ((vessel.cargo_capacity_t, need.cargo_t), (vessel.deck_area_m2 or 0, need.deck_m2))
    sets = max(min([count, *(whole_fits(has, each) for has, each in room if each)]), 1)
    if role == "foundation" and project.foundation == "jacket" and project.orbit_compatible:
        sets = 1
    return sets, whole_loads(count, sets)


def fleet(project: WindFarmProject, supply: Supply) -> Fleet:
    slot_of, depth, demands = numbered(project, "vessels"), project.water_depth_m, needs(project, supply)
    cheapest_first = sorted(slot_of, key=lambda name: project.vessels[name].day_rate)
    by_rate = {name: order for order, name in enumerate(cheapest_first, 1)}
    ranked = {role: ranks(project, role, need, by_rate) for role, need in demands.items()}
    jobs, chosen, voyages = {}, {}, {}
    for role, need in demands.items():
        # With none to choose from a check fails. The last row then stands in, so that every figure is a number.
        name = min(ranked[role], key=ranked[role].__getitem__, default=list(slot_of)[-1])
        vessel = project.vessels[name]
        crossing, jacking = project.port_distance_km / vessel.speed_kmh, jacking_hours(vessel, depth)
        job = jobs[role] = Job(vessel, need.vessels, crossing, jacking, *loads(project, supply, role, vessel, need))
        verdicts = {"found": bool(ranked[role]), "suits": vessel.kind in ROLES[role].kinds}
        verdicts |= fit(vessel, need, depth)._asdict()
        chosen[role] = {"slot": slot_of[name], "name": name, "candidates": len(ranked[role])}
        chosen[role] |= verdicts if need.vessels else dict.fromkeys(verdicts)
        voyages[role] = vars(vessel) | vars(job) | {"deck_m2": vessel.deck_area_m2 or 0}
        voyages[role]["crane_wind_ms"] = vessel.crane_wind_ms or vessel.max_wind_ms
    verdict_keys = ("found", "lifts", "reaches", "carries", "stands", "suits")
    return Fleet(
        jobs,
        *turbine_set(supply),
        {role: need._asdict() | {"wanted": wanted_name(project, role)} for role, need in demands.items()},
        {name: _listed(name, slot, project.vessels[name], depth) for name, slot in slot_of.items()},
        {
            name: {"name": name, "order": by_rate[name]} | {role: ranked[role].get(name) for role in ROLES}
            for name in slot_of
        },
        chosen,
        voyages,
        *(all(row[key] is not False for row in chosen.values()) for key in verdict_keys),
    )


def _listed(name: str, slot: int, vessel: Vessel, depth_m: float) -> dict[str, Any]:
    return {
        "name": name,
        "usable": slot,
        "offered": vessel.kind if vessel.available else None,
        "day_rate": vessel.day_rate,
        "lift_t": vessel.lift_capacity_t or 0,
        "hook_m": vessel.lift_height_m or 0,
        "cargo_t": vessel.cargo_capacity_t,
        "deck_m2": vessel.deck_area_m2 or 0,
        "stands": fit(vessel, Need(1), depth_m).stands,
    }
