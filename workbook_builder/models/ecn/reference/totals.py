"""The whole reference: the five costs, and their sum."""

from dataclasses import dataclass

from ..inputs import EcnProject
from ..inputs.own_costs import CABLES, CAMPAIGN, REMOVAL, SCOUR, SOIL
from . import campaign, costs
from .cables import Cables, cables
from .campaign import Campaign
from .masses import Sizing, sizing
from .plausibility import Plausibility, plausibility
from .prices import price_factor, year_of_costs
from .removal import Removal, removal
from .seabed import Scour, Soil, scour, soil
from .weather import Sea, SeriesWorkings, sea, series_workings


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
    counted: costs.Costs
    removal_rates_found: bool
    waves_used: str
    farm: str
    plausibility: Plausibility


def calculate(project: EcnProject) -> Workings:
    sizes, series = sizing(project), series_workings(project)
    works = campaign.campaign(project, sizes.lift_needs)
    rock, survey, cabling, removing = scour(project), soil(project), cables(project), removal(project)
    estimates = {
        CAMPAIGN: works.modelled_transport_install_cost,
        SCOUR: rock.modelled_scour_cost,
        SOIL: survey.modelled_soil_cost,
        CABLES: cabling.modelled_cable_cost,
        REMOVAL: removing.modelled_removal_cost,
    }
    counted = costs.costs(project, estimates, works.duration_days)
    rates_found = all(rate.origin != "not found" for rate in removing.removal_rates.values())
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
        counted=counted,
        removal_rates_found=rates_found or not counted.is_estimated(REMOVAL),
        waves_used=_waves(project),
        farm=_farm(project),
        plausibility=plausibility(project, sizes, scour_counts=counted.is_estimated(SCOUR)),
    )


def obstacles(project: EcnProject) -> list[str]:
    """Return why the project has no total, with the cure. The list is empty if it has one."""
    return [*campaign.obstacles(project), *costs.obstacles(project)]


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
