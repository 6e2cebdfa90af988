"""The whole reference: the five costs, and their sum."""

from dataclasses import dataclass

from ....modelling.arithmetic import ratio
from ..inputs import EcnProject
from .cables import Cables, cables
from .campaign import Campaign, campaign
from .masses import Sizing, sizing
from .plausibility import Plausibility, plausibility
from .prices import price_factor, year_of_costs
from .removal import Removal, removal
from .seabed import Scour, Soil, scour, soil
from .weather import Sea, SeriesWorkings, sea, series_workings


@dataclass(frozen=True)
class CostLine:
    cost: float | None
    per_turbine: float | None
    share: float | None


@dataclass(frozen=True, kw_only=True)
class Workings:
    campaign: Campaign
    scour: Scour
    soil: Soil
    cables: Cables
    removal: Removal
    sizing: Sizing
    sea: Sea
    series: SeriesWorkings | None
    year_of_costs: int
    price_factor: float
    total_cost: float | None
    cost_per_turbine: float | None
    costs: dict[str, CostLine]
    waves_used: str
    farm: str
    plausibility: Plausibility


def calculate(project: EcnProject) -> Workings:
    sizes, series = sizing(project), series_workings(project)
    works = campaign(project, sizes.lift_needs)
    rock, survey, cabling, removing = scour(project), soil(project), cables(project), removal(project)
    others = {
        "scour_cost": rock.scour_cost,
        "soil_cost": survey.soil_cost,
        "cable_cost": cabling.cable_cost,
        "removal_cost": removing.removal_cost,
    }
    installing = works.transport_install_cost
    total = None if installing is None else sum(others.values(), installing)
    costs = {
        name: CostLine(cost, per_turbine=ratio(cost, project.turbines), share=ratio(cost, total))
        for name, cost in {"transport_install_cost": installing, **others, "total_cost": total}.items()
    }
    return Workings(
        campaign=works,
        scour=rock,
        soil=survey,
        cables=cabling,
        removal=removing,
        sizing=sizes,
        sea=sea(project),
        series=series,
        year_of_costs=year_of_costs(project),
        price_factor=price_factor(project),
        total_cost=total,
        cost_per_turbine=costs["total_cost"].per_turbine,
        costs=costs,
        waves_used=_waves(project),
        farm=_farm(project),
        plausibility=plausibility(project, sizes),
    )


def _waves(project: EcnProject) -> str:
    if project.weather_statistics and project.use_weather_series:
        return f"waves from a series, {project.weather_season}"
    return "own Weibull waves" if project.weather_site == "own" else f"{project.weather_site}, {project.weather_season}"


def _farm(project: EcnProject) -> str:
    turbines = "1 turbine" if project.turbines == 1 else f"{project.turbines} turbines"
    return (
        f"{turbines} on {project.foundation} foundations; "
        f"{_waves(project)}; lift limits {'on' if project.lift_limits else 'off'}; "
        f"{project.currency} of {year_of_costs(project)}"
    )
