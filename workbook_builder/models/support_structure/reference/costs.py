"""The cost of one foundation at one depth (§3.4.5, §3.4.6, §3.5.5 and §3.5.6)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from ....project.schema import slots
from ..inputs import SupportStructureProject
from .masses import Estimate, anchored, jacket_piles


@dataclass(frozen=True, kw_only=True)
class Campaign:
    """What both structures share, per foundation and in calm weather."""

    transport_workable: float
    crane_workable: float
    transport_days: float
    transport_cost: float
    mobilisation_share: float


@dataclass(frozen=True, kw_only=True)
class Rock:
    depth_m: float
    band_m: float
    thickness_m: float
    extent: float
    volume_m3: float


@dataclass(frozen=True)
class Steel:
    piles_t: float | None
    top_t: float | None
    lift_t: float | None = None
    fabrication: float | None = None


@dataclass(frozen=True, kw_only=True)
class Foundation(Steel):
    depth_m: float
    able: int
    scour: float
    transport: float
    hammer: float
    mobilisation: float
    vessel: str | None = None
    capacity_t: float | None = None
    crane: float | None = None
    weather: float | None = None
    total: float | None = None


def interpolate(points: Mapping[float, float], x: float) -> float:
    bands = list(pairwise(sorted(points)))
    low, high = next((band for band in bands if x < band[1]), bands[-1])
    return (points[low] * (high - x) + points[high] * (x - low)) / (high - low)


def campaign(project: SupportStructureProject) -> Campaign:
    windows = {int(limit_cm) / 100: row.workable for limit_cm, row in project.windows.items()}
    trip_hours = project.loading_hours + 2 * project.port_distance_km / project.tow_speed_kmh
    days = trip_hours / 24 * project.trips_per_foundation
    return Campaign(
        transport_workable=interpolate(windows, project.transport_wave_limit_m),
        crane_workable=interpolate(windows, project.crane_wave_limit_m),
        transport_days=days,
        transport_cost=days * project.barge_day_rate + days * project.tug_day_rate,
        mobilisation_share=project.mobilisation_cost / project.turbines,
    )


def rock(project: SupportStructureProject, here: Estimate) -> Rock:
    """Return the scour protection: a ring of rock around the pile, with a second layer over its first diameter."""
    depth_m, rows = here.depth_m, {float(depth): row for depth, row in project.scour.items()}
    thickness = interpolate({depth: row.thickness_m for depth, row in rows.items()}, depth_m)
    extent = interpolate({depth: row.extent for depth, row in rows.items()}, depth_m)

    def ring_m2(diameters: float) -> float:
        radius = here.diameter_m / 2
        return math.pi * ((radius + diameters * here.diameter_m) ** 2 - radius**2)

    volume = thickness * ring_m2(extent) + thickness * project.inner_extra_thickness * ring_m2(1)
    band = max(depth for depth in sorted(rows)[:-1] if depth <= round(depth_m, 9))
    return Rock(depth_m=depth_m, band_m=band, thickness_m=thickness, extent=extent, volume_m3=volume)


def monopile(project: SupportStructureProject, here: Estimate, site: Estimate) -> Foundation:
    pile = anchored(here.pile_t, site.pile_t, project.known_monopile_mass_t)
    piece = anchored(here.monopile_transition_t, site.monopile_transition_t, project.known_monopile_transition_mass_t)
    top = piece + project.secondary_steel_t if piece else piece
    steel = Steel(pile, top)
    if pile and top:
        steel = Steel(pile, top, max(pile, top), 1e3 * project.monopile_price_per_kg * (pile + top))
    scour = rock(project, here).volume_m3 * project.rock_price_per_m3
    return _installed(
        project,
        here.depth_m,
        steel,
        scour=scour,
        piling_days=project.monopile_piling_days,
        placing_days=project.monopile_placing_days,
        hammer_day_rate=project.monopile_hammer_day_rate,
    )


def jacket(project: SupportStructureProject, here: Estimate, site: Estimate) -> Foundation:
    lattice = jacket_lattice(project, here, site)
    piles = anchored(_piles(project, here, site), _piles(project, site, site), project.known_jacket_piles_mass_t)
    transition = _transition(project, here)
    top = lattice + transition + project.secondary_steel_t if lattice and transition else None
    steel = Steel(piles, top)
    if piles and top:
        price = 1e3 * project.jacket_price_per_kg * top + 1e3 * project.jacket_piles_price_per_kg * piles
        steel = Steel(piles, top, max(top, piles / 4), price)
    return _installed(
        project,
        here.depth_m,
        steel,
        scour=0,
        piling_days=project.jacket_piling_days,
        placing_days=project.jacket_placing_days,
        hammer_day_rate=project.jacket_hammer_day_rate,
    )


def jacket_lattice(project: SupportStructureProject, here: Estimate, site: Estimate) -> float | None:
    return anchored(here.lattice_t, site.lattice_t, project.known_jacket_mass_t)


def jacket_parts(project: SupportStructureProject, here: Estimate, site: Estimate) -> dict[str, float | None]:
    """Return the masses from which those of the jacket and its piles follow."""
    lattice = jacket_lattice(project, here, site)
    fitted = jacket_piles(lattice) if lattice else None
    return {"lattice_t": lattice, "fitted_piles_t": fitted, "transition_t": _transition(project, here)}


def _transition(project: SupportStructureProject, here: Estimate) -> float | None:
    # A known transition piece is not scaled, because it must also serve where the fit has no answer.
    return project.known_jacket_transition_mass_t or here.jacket_transition_t


def _piles(project: SupportStructureProject, here: Estimate, site: Estimate) -> float | None:
    lattice = jacket_lattice(project, here, site)
    if here.jacket_piles_t:
        return here.jacket_piles_t
    return None if lattice is None else jacket_piles(lattice)


def able_vessels(project: SupportStructureProject, lift_t: float | None) -> list[str]:
    """Return the crane vessels that can do the lift, the smallest first."""
    fleet = sorted(filter(None, slots(project, "cranes")), key=lambda name: project.cranes[name].capacity_t)
    return [name for name in fleet if lift_t and project.cranes[name].capacity_t >= round(lift_t, 9)]


def _installed(
    project: SupportStructureProject,
    depth_m: float,
    steel: Steel,
    *,
    scour: float,
    piling_days: float,
    placing_days: float,
    hammer_day_rate: float,
) -> Foundation:
    shared, able = campaign(project), able_vessels(project, steel.lift_t)
    hammer = piling_days * hammer_day_rate
    unlifted = Foundation(
        **vars(steel),
        depth_m=depth_m,
        able=len(able),
        scour=scour,
        transport=shared.transport_cost,
        hammer=hammer,
        mobilisation=shared.mobilisation_share,
    )
    if not able or steel.fabrication is None:
        return unlifted
    vessel = project.cranes[able[0]]
    crane = vessel.day_rate * piling_days + vessel.day_rate * placing_days
    hires = (shared.transport_cost, shared.transport_workable), (crane + hammer, shared.crane_workable)
    weather = sum(cost * (1 - workable) / workable for cost, workable in hires)
    total = math.fsum(
        (steel.fabrication, crane, weather, scour, shared.transport_cost, hammer, shared.mobilisation_share)
    )
    return replace(unlifted, vessel=able[0], capacity_t=vessel.capacity_t, crane=crane, weather=weather, total=total)
