"""What a build says of a wind farm that is valid, but could be cheaper or has stale figures."""

from collections.abc import Iterator

from .inputs import WindFarmProject
from .inputs.fleet import LEAST_SAVING
from .reference.costs import costs
from .reference.installation import installation
from .reference.maintenance import maintenance
from .reference.other_vessels import savings_by_trial
from .reference.supply import supply
from .reference.weather_risk import weather_risk


def hints(project: WindFarmProject) -> Iterator[str]:
    """Yield the remarks. None has a figure, so that a study makes each once for all its scenarios."""
    supplied = supply(project)
    savings = savings_by_trial(project, supplied)
    if sum(advice.saving for advice in savings.values()) >= LEAST_SAVING:
        names = " or ".join(f'{role}_vessel = "{best.vessel}"' for role, best in savings.items())
        yield (
            f"Installation would be cheaper with {names}. A job takes the vessel with the lowest day rate that fits, "
            "so a harder site can cost less by ruling a slow one out."
        )
    if not project.weather_years:
        return
    works = installation(project, supplied)
    counted = costs(project, supplied, works, maintenance(project, supplied))
    if not weather_risk(project, works, counted).years_current:
        yield (
            "The stored years of weather are stale for these inputs, so their P50 and P90 read n/a. build and batch "
            "work them out again. In a study, vary weather_year instead."
        )
