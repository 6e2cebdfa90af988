"""The foundation of each depth zone, and the mean one. A farm without zones is one zone, at its own depth."""

import math
from dataclasses import dataclass

from ..inputs import WindFarmProject
from ..inputs.farm import DEEPEST_FIXED_M, SHALLOWEST_FLOATING_M
from ..inputs.floating import SEMI_TAUT, SEMI_TAUT_DEPTHS_M
from .floating import Mooring, mooring
from .foundation import Pile, foundation, monopile
from .scope import floats
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Depths:
    deepest_m: float
    """It decides which vessels fit."""
    mean_depth_m: float
    """It counts for jacking, cables, substations and losses."""
    shallowest_m: float
    base_stands: bool
    hull_floats: bool
    lines_listed: bool
    buildable: bool
    """All of these three hold."""


@dataclass(frozen=True, kw_only=True)
class Zones:
    zones: dict[str, dict[str, float]]
    zone_moorings: dict[str, Mooring]
    zones_complete: bool
    zones_add_up: bool
    mean_pile_length_m: float
    mean_pile_mass_t: float
    mean_transition_piece_mass_t: float
    mean_scour_mass_t: float
    mean_jacket_mass_t: float
    mean_foundation_mass_t: float
    mean_foundation_deck_m2: float
    mean_mooring_set_t: float
    mean_mooring_set_price: float


def zoned_turbines(project: WindFarmProject) -> int:
    return sum(zone.turbines for zone in project.depth_zones.values())


def depths(project: WindFarmProject) -> Depths:
    """Return the greatest, mean and least depth at the turbines in m, and whether the foundation suits them."""
    zones = project.depth_zones.values()
    deepest = shallowest = mean = project.water_depth_m
    if zones:
        shallowest, deepest = min(zone.water_depth_m for zone in zones), max(zone.water_depth_m for zone in zones)
        mean = math.fsum(zone.turbines * zone.water_depth_m for zone in zones) / zoned_turbines(project)
    stands = floats(project) or deepest <= DEEPEST_FIXED_M
    afloat = not floats(project) or shallowest >= SHALLOWEST_FLOATING_M
    listed = not floats(project) or project.mooring != SEMI_TAUT or shallowest >= SEMI_TAUT_DEPTHS_M[0]
    return Depths(
        deepest_m=deepest,
        mean_depth_m=mean,
        shallowest_m=shallowest,
        base_stands=stands,
        hull_floats=afloat,
        lines_listed=listed,
        buildable=stands and afloat and listed,
    )


def pile_at(project: WindFarmProject, turbine: Turbine, depth_m: float) -> Pile:
    return monopile(project, turbine, depth_m) if project.foundation == "monopile" else Pile()


def zones(project: WindFarmProject, turbine: Turbine, hull_t: float) -> Zones:
    """Return the sizes of each zone's foundation, and their means over all turbines."""

    def sized(depth_m: float, share: float) -> dict[str, float]:
        pile = pile_at(project, turbine, depth_m)
        return {"in_use": 1, "share": share, **vars(pile), **vars(foundation(project, pile, hull_t, depth_m))}

    count = zoned_turbines(project)
    rows = {name: sized(zone.water_depth_m, zone.turbines / count) for name, zone in project.depth_zones.items()}
    everywhere = list(rows.values()) or [sized(project.water_depth_m, 1)]

    moorings = {name: mooring(project, zone.water_depth_m) for name, zone in project.depth_zones.items()}
    moored = list(moorings.values()) or [mooring(project, project.water_depth_m)]
    moored_shares = [(row["share"], lines) for row, lines in zip(everywhere, moored, strict=True)]

    def mean(figure: str) -> float:
        return math.fsum(row["share"] * row[figure] for row in everywhere)

    return Zones(
        zones=rows,
        zone_moorings=moorings,
        zones_complete=True,  # A project with a gap in a row cannot be loaded.
        zones_add_up=count in (0, project.turbines),
        mean_pile_length_m=mean("pile_length_m"),
        mean_pile_mass_t=mean("pile_mass_t"),
        mean_transition_piece_mass_t=mean("transition_piece_mass_t"),
        mean_scour_mass_t=mean("scour_mass_t"),
        mean_jacket_mass_t=mean("jacket_mass_t"),
        mean_foundation_mass_t=mean("foundation_mass_t"),
        mean_foundation_deck_m2=mean("foundation_deck_m2"),
        mean_mooring_set_t=math.fsum(share * lines.mooring_set_t for share, lines in moored_shares),
        mean_mooring_set_price=math.fsum(share * lines.mooring_set_price for share, lines in moored_shares),
    )
