"""The foundation of each depth zone, and the mean one. A farm without zones is one zone, at its own depth."""

import math
from dataclasses import dataclass

from ..inputs import WindFarmProject
from .foundation import Pile, foundation, monopile
from .turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Depths:
    deepest_m: float
    """It decides which vessels fit."""
    mean_depth_m: float
    """It counts for jacking, cables, substations and losses."""


@dataclass(frozen=True, kw_only=True)
class Zones:
    zones: dict[str, dict[str, float]]
    zones_complete: bool
    zones_add_up: bool
    mean_pile_length_m: float
    mean_pile_mass_t: float
    mean_transition_piece_mass_t: float
    mean_scour_mass_t: float
    mean_jacket_mass_t: float
    mean_foundation_mass_t: float
    mean_foundation_deck_m2: float


def zoned_turbines(project: WindFarmProject) -> int:
    return sum(zone.turbines for zone in project.depth_zones.values())


def depths(project: WindFarmProject) -> Depths:
    """Return the greatest depth at a turbine, and the mean over all turbines, in m."""
    zones = project.depth_zones.values()
    if not zones:
        return Depths(deepest_m=project.water_depth_m, mean_depth_m=project.water_depth_m)
    return Depths(
        deepest_m=max(zone.water_depth_m for zone in zones),
        mean_depth_m=math.fsum(zone.turbines * zone.water_depth_m for zone in zones) / zoned_turbines(project),
    )


def pile_at(project: WindFarmProject, turbine: Turbine, depth_m: float) -> Pile:
    return monopile(project, turbine, depth_m) if project.foundation == "monopile" else Pile()


def zones(project: WindFarmProject, turbine: Turbine) -> Zones:
    """Return the sizes of each zone's foundation, and their means over all turbines."""

    def sized(depth_m: float, share: float) -> dict[str, float]:
        pile = pile_at(project, turbine, depth_m)
        return {"in_use": 1, "share": share, **vars(pile), **vars(foundation(project, pile, depth_m))}

    count = zoned_turbines(project)
    rows = {name: sized(zone.water_depth_m, zone.turbines / count) for name, zone in project.depth_zones.items()}
    everywhere = list(rows.values()) or [sized(project.water_depth_m, 1)]

    def mean(figure: str) -> float:
        return math.fsum(row["share"] * row[figure] for row in everywhere)

    return Zones(
        zones=rows,
        zones_complete=True,  # A project with a gap in a row cannot be loaded.
        zones_add_up=count in (0, project.turbines),
        mean_pile_length_m=mean("pile_length_m"),
        mean_pile_mass_t=mean("pile_mass_t"),
        mean_transition_piece_mass_t=mean("transition_piece_mass_t"),
        mean_scour_mass_t=mean("scour_mass_t"),
        mean_jacket_mass_t=mean("jacket_mass_t"),
        mean_foundation_mass_t=mean("foundation_mass_t"),
        mean_foundation_deck_m2=mean("foundation_deck_m2"),
    )
