"""The whole reference: the five costs, and their sum."""

from dataclasses import dataclass

from ..inputs import EcnProject
from .cables import Cables, cables
from .campaign import Campaign, campaign
from .removal import Removal, removal
from .seabed import Scour, Soil, scour, soil


@dataclass(frozen=True)
class CostLine:
    cost: float | None
    per_turbine: float | None
    share: float | None


@dataclass(frozen=True)
class Workings:
    campaign: Campaign
    scour: Scour
    soil: Soil
    cables: Cables
    removal: Removal
    total_cost: float | None
    cost_per_turbine: float | None
    costs: dict[str, CostLine]
    farm: str


def calculate(project: EcnProject) -> Workings:
    parts = campaign(project), scour(project), soil(project), cables(project), removal(project)
    others = {
        "scour_cost": parts[1].scour_cost,
        "soil_cost": parts[2].soil_cost,
        "cable_cost": parts[3].cable_cost,
        "removal_cost": parts[4].removal_cost,
    }
    installing = parts[0].transport_install_cost
    total = None if installing is None else sum(others.values(), installing)
    costs = {
        name: CostLine(
            cost,
            None if cost is None else cost / project.turbines,
            cost / total if total and cost is not None else None,
        )
        for name, cost in {"transport_install_cost": installing, **others, "total_cost": total}.items()
    }
    noun = "turbine" if project.turbines == 1 else "turbines"
    farm = f"Offshore transport and installation costs: {project.turbines} {noun}, {project.foundation} foundations"
    return Workings(*parts, total, costs["total_cost"].per_turbine, costs, farm)
