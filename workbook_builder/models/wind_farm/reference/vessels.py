"""What each job asks of a vessel, which vessel gets it, and how many trips that takes."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ....modelling.arithmetic import whole_fits, whole_loads
from ..inputs import WindFarmProject
from ..inputs.fleet import (
    AIR_GAP_M,
    FIXED_ROLES,
    FLOATING_JOBS,
    MISFIT,
    ORBIT_JACK_UP_MAX_MW,
    ORBIT_LARGE_JACK_UP,
    ROLES,
    Vessel,
)
from .catalogue import numbered, same_name
from .scope import floats
from .supply import Supply
from .tow_out import FloatingTrips, floating_trips


@dataclass(frozen=True, kw_only=True)
class Need:
    """What a vessel must lift, reach and carry for one set: a foundation, a turbine or a substation."""

    vessels: int
    lift_t: float = 0
    hook_m: float = 0
    cargo_t: float = 0
    deck_m2: float = 0
    mean_cargo_t: float = 0
    mean_deck_m2: float = 0
    """These fill a trip. They are less than the largest if the depth varies."""
    wanted: str = ""
    """The name of the vessel, unless the model is to choose."""


class Fit(NamedTuple):
    lifts: bool
    reaches: bool
    carries: bool
    stands: bool


@dataclass(frozen=True, kw_only=True)
class ListedVessel:
    name: str
    usable: int
    offered: str | None
    """Its kind, if it is available."""
    day_rate: float
    lift_t: float
    hook_m: float
    cargo_t: float
    deck_m2: float
    stands: bool


@dataclass(frozen=True, kw_only=True)
class Choice:
    """The vessel that gets a job. The verdicts are None if the project does not have that job."""

    name: str
    slot: int
    candidates: int
    found: bool | None = None
    suits: bool | None = None
    lifts: bool | None = None
    reaches: bool | None = None
    carries: bool | None = None
    stands: bool | None = None


@dataclass(frozen=True, kw_only=True)
class Hired:
    """The vessels of one job, with their prices and their limits."""

    vessels: int
    day_rate: float
    mobilisation_days: float
    speed_kmh: float
    max_wave_height_m: float
    max_wind_ms: float
    crossing_hours: float


@dataclass(frozen=True, kw_only=True)
class Job(Hired):
    """Those of a job for which a vessel is chosen, with their loads and voyages."""

    crane_wind_ms: float
    cargo_capacity_t: float
    deck_m2: float
    jacking_hours: float
    sets: int
    trips: int


@dataclass(frozen=True, kw_only=True)
class Fleet:
    turbine_set_t: float
    turbine_set_m2: float
    needs: dict[str, Need]
    fleet: dict[str, ListedVessel]
    ranking: dict[str, dict[str, str | int | None]]
    """For each vessel, its order by day rate and its rank for each job."""
    chosen: dict[str, Choice]
    voyages: dict[str, Job]
    floating_fleet: dict[str, Hired]
    floating_trips: FloatingTrips
    vessels_found: bool
    vessels_lift: bool
    vessels_reach: bool
    vessels_carry: bool
    vessels_stand: bool
    vessels_suit: bool
    vessels_complete: bool = True  # A project with a gap in a row cannot be loaded.


def turbine_set(supply: Supply) -> tuple[float, float]:
    """Return the mass in t and the deck area in m² of a tower, a nacelle and three blades."""
    return (
        3 * supply.blade_mass_t + supply.nacelle_mass_t + supply.tower_mass_t,
        3 * supply.blade_deck_m2 + supply.nacelle_deck_m2 + supply.tower_deck_m2,
    )


def needs(project: WindFarmProject, supply: Supply) -> dict[str, Need]:
    """Return what each job asks of its vessel, in t, m and m².

    The lift and the hook are our own geometry, with assumed margins. ORBIT checks neither.
    """
    rigged = 1 + project.lift_margin

    def hook(top_above_sea_m: float) -> float:
        return max(top_above_sea_m - project.deck_height_m + project.rigging_height_m, 0)

    # A pile hangs over the seabed. A jacket reaches as high as the deck, and is lifted off it.
    if project.foundation == "monopile":
        top = supply.pile_length_m - supply.deepest_m
    else:
        top = supply.deepest_m + 2 * project.deck_height_m
    turbine_lift = max(supply.nacelle_mass_t, supply.tower_mass_t / supply.tower_sections)
    station = (supply.topside_mass_t, supply.substation_support_mass_t)
    set_t, set_m2 = turbine_set(supply)
    by_role = {
        "foundation": Need(
            vessels=project.foundation_vessel_count,
            lift_t=rigged * supply.foundation_lift_t,
            hook_m=hook(top),
            cargo_t=supply.foundation_mass_t,
            deck_m2=supply.foundation_deck_m2,
        ),
        "scour": Need(vessels=project.scour_vessel_count if supply.scour_mass_t else 0, cargo_t=supply.scour_mass_t),
        "array": Need(vessels=project.array_vessel_count),
        "turbine": Need(
            vessels=project.turbine_vessel_count,
            lift_t=rigged * turbine_lift,
            hook_m=hook(supply.hub_height_m),
            cargo_t=0 if project.feeders else set_t,
            deck_m2=0 if project.feeders else set_m2,
        ),
        "feeder": Need(vessels=project.turbine_vessel_count * project.feeders, cargo_t=set_t, deck_m2=set_m2),
        "export": Need(vessels=project.export_vessel_count),
        "substation": Need(vessels=project.substation_vessel_count, lift_t=rigged * max(station)),
        "substation_transport": Need(vessels=project.substation_vessel_count, cargo_t=sum(station)),
    }
    means = {
        "foundation": (supply.mean_foundation_mass_t, supply.mean_foundation_deck_m2),
        "scour": (supply.mean_scour_mass_t, 0),
    }
    if floats(project):
        by_role |= dict.fromkeys(FIXED_ROLES, Need(vessels=0))
        del means["foundation"]
    for role, need in by_role.items():
        cargo, deck = means.get(role, (need.cargo_t, need.deck_m2))
        by_role[role] = _rounded(
            replace(need, mean_cargo_t=cargo, mean_deck_m2=deck, wanted=wanted_name(project, role))
        )
    return by_role


def _rounded(need: Need) -> Need:
    """Return the need without the last bits of its floats, so that 1,650 t suffice for 1,500 t and a tenth."""
    return replace(
        need,
        lift_t=round(need.lift_t, 9),
        hook_m=round(need.hook_m, 9),
        cargo_t=round(need.cargo_t, 9),
        deck_m2=round(need.deck_m2, 9),
        mean_cargo_t=round(need.mean_cargo_t, 9),
        mean_deck_m2=round(need.mean_deck_m2, 9),
    )


def wanted_name(project: WindFarmProject, role: str) -> str:
    """Return the vessel that Input names, or else ORBIT's if its choices are on. Empty leaves it to the model."""
    if name := " ".join(getattr(project, f"{role}_vessel").split()):
        return name
    if not project.orbit_compatible:
        return ""
    large = project.turbine_rating_mw > ORBIT_JACK_UP_MAX_MW or project.foundation != "monopile"
    return ORBIT_LARGE_JACK_UP if large and role in ("foundation", "turbine") else ROLES[role].orbit_vessel


def fit(vessel: Vessel, need: Need, depth_m: float) -> Fit:
    """Return whether a vessel's crane, hook, hold and legs are enough for a job."""

    def covers(limit: float | None, demand: float) -> bool:
        return (limit or 0) >= demand

    return Fit(
        lifts=covers(vessel.lift_capacity_t, need.lift_t),
        reaches=covers(vessel.lift_height_m, need.hook_m),
        carries=covers(vessel.cargo_capacity_t, need.cargo_t) and covers(vessel.deck_area_m2, need.deck_m2),
        stands=vessel.max_depth_m is None or vessel.max_depth_m >= depth_m,
    )


def ranks(project: WindFarmProject, role: str, need: Need, by_rate: dict[str, int], depth_m: float) -> dict[str, int]:
    """Return the rank of each vessel that could have a job (our own rule).

    The lowest gets the job: the one that is named, or the lowest day rate that fits, or else the highest.
    """
    if need.wanted:
        return {name: order for name, order in by_rate.items() if same_name(name, need.wanted)}
    return {
        name: by_rate[name] if all(fit(vessel, need, depth_m)) else MISFIT - by_rate[name]
        for name, vessel in project.vessels.items()
        if vessel.available and vessel.kind in ROLES[role].kinds
    }


def jacking_hours(vessel: Vessel, depth_m: float) -> float:
    """Return the hours to jack one way: the legs down to the seabed, and the hull up into the air (ORBIT)."""
    legs = ((depth_m, vessel.jacking_wet_m_per_min), (AIR_GAP_M, vessel.jacking_dry_m_per_min))
    return sum(metres / speed for metres, speed in legs if speed) / 60


def loads(project: WindFarmProject, supply: Supply, role: str, vessel: Vessel, need: Need) -> tuple[int, int]:
    """Return the sets on one trip, by mass and by deck, and the number of trips (ORBIT).

    One set always goes, whether it fits or not. ORBIT carries one jacket a trip; by default, as many go as fit.
    """
    if role in ("array", "export"):
        mass = supply.array_mass_t if role == "array" else supply.export_cable_mass_t
        return 1, whole_loads(mass, vessel.cargo_capacity_t)
    count = supply.substations if role.startswith("substation") else project.turbines
    room = ((vessel.cargo_capacity_t, need.mean_cargo_t), (vessel.deck_area_m2 or 0, need.mean_deck_m2))
    sets = max(min([count, *(whole_fits(has, each) for has, each in room if each)]), 1)
    if role == "foundation" and project.foundation == "jacket" and project.orbit_compatible:
        sets = 1
    return sets, whole_loads(count, sets)


def job(project: WindFarmProject, supply: Supply, role: str, vessel: Vessel, need: Need) -> Job:
    """Return a vessel's voyages for a job. A crane with no wind limit of its own has the vessel's."""
    sets, trips = loads(project, supply, role, vessel, need)
    return Job(
        vessels=need.vessels,
        day_rate=vessel.day_rate,
        mobilisation_days=vessel.mobilisation_days,
        speed_kmh=vessel.speed_kmh,
        max_wave_height_m=vessel.max_wave_height_m,
        max_wind_ms=vessel.max_wind_ms,
        crane_wind_ms=vessel.crane_wind_ms or vessel.max_wind_ms,
        cargo_capacity_t=vessel.cargo_capacity_t,
        deck_m2=vessel.deck_area_m2 or 0,
        crossing_hours=project.port_distance_km / vessel.speed_kmh,
        jacking_hours=jacking_hours(vessel, supply.mean_depth_m),
        sets=sets,
        trips=trips,
    )


def floating_job(project: WindFarmProject, key: str) -> Hired:
    """Return the vessels of one of a floating farm's jobs. Each towing group has its tugs and an anchor handler."""
    name, phase = FLOATING_JOBS[key]
    vessel, count = project.floating_vessels[name], getattr(project, f"{phase}_vessel_count")
    if key == "tug":
        count *= project.tugs
    return Hired(
        vessels=count if floats(project) else 0,
        day_rate=vessel.day_rate,
        mobilisation_days=vessel.mobilisation_days,
        speed_kmh=vessel.speed_kmh,
        max_wave_height_m=vessel.max_wave_height_m,
        max_wind_ms=vessel.max_wind_ms,
        crossing_hours=project.port_distance_km / vessel.speed_kmh,
    )


def choose(project: WindFarmProject, role: str, need: Need, ranked: dict[str, int], depth_m: float) -> Choice:
    """Return the vessel of the lowest rank. With none a check fails, and the last row stands in."""
    slot_of = numbered(project, "vessels")
    name = min(ranked, key=ranked.__getitem__, default=list(slot_of)[-1])
    choice, vessel = Choice(name=name, slot=slot_of[name], candidates=len(ranked)), project.vessels[name]
    if not need.vessels:
        return choice
    fits = fit(vessel, need, depth_m)
    return replace(choice, found=bool(ranked), suits=vessel.kind in ROLES[role].kinds, **fits._asdict())


def fleet(project: WindFarmProject, supply: Supply) -> Fleet:
    """Return each job's needs, its vessel and its voyages."""
    slot_of, demands = numbered(project, "vessels"), needs(project, supply)
    cheapest_first = sorted(slot_of, key=lambda name: project.vessels[name].day_rate)
    by_rate = {name: order for order, name in enumerate(cheapest_first, 1)}
    ranked = {role: ranks(project, role, need, by_rate, supply.deepest_m) for role, need in demands.items()}
    chosen = {role: choose(project, role, need, ranked[role], supply.deepest_m) for role, need in demands.items()}
    in_use = [chosen[role] for role, need in demands.items() if need.vessels]
    set_t, set_m2 = turbine_set(supply)
    return Fleet(
        turbine_set_t=set_t,
        turbine_set_m2=set_m2,
        needs=demands,
        fleet={name: _listed(name, slot, project.vessels[name], supply.deepest_m) for name, slot in slot_of.items()},
        ranking={
            name: {"name": name, "order": by_rate[name], **{role: ranked[role].get(name) for role in ROLES}}
            for name in slot_of
        },
        chosen=chosen,
        voyages={role: job(project, supply, role, project.vessels[chosen[role].name], demands[role]) for role in ROLES},
        floating_fleet={key: floating_job(project, key) for key in FLOATING_JOBS},
        floating_trips=floating_trips(project, supply.mean_mooring_set_t),
        vessels_found=all(choice.found for choice in in_use),
        vessels_lift=all(choice.lifts for choice in in_use),
        vessels_reach=all(choice.reaches for choice in in_use),
        vessels_carry=all(choice.carries for choice in in_use),
        vessels_stand=all(choice.stands for choice in in_use),
        vessels_suit=all(choice.suits for choice in in_use),
    )


def _listed(name: str, slot: int, vessel: Vessel, depth_m: float) -> ListedVessel:
    return ListedVessel(
        name=name,
        usable=slot,
        offered=vessel.kind if vessel.available else None,
        day_rate=vessel.day_rate,
        lift_t=vessel.lift_capacity_t or 0,
        hook_m=vessel.lift_height_m or 0,
        cargo_t=vessel.cargo_capacity_t,
        deck_m2=vessel.deck_area_m2 or 0,
        stands=fit(vessel, Need(vessels=1), depth_m).stands,
    )
