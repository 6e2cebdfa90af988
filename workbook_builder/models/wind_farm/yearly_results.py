"""Stores the results of installing in each year's weather, which formulas could give for one year only."""

from dataclasses import replace

from ...errors import InputError
from ...project.draft import Draft
from ...project.schema import Setting
from .inputs import WindFarmProject
from .inputs.weather_years import MEAN, STORED_DECIMALS
from .reference.costs import costs
from .reference.installation import installation
from .reference.maintenance import maintenance
from .reference.supply import supply
from .reference.weather_risk import outcome, settings

_SOURCE = "the years of weather"


def derive_yearly_results(draft: Draft) -> None:
    """Work them out for the years whose weather the draft holds. That needs no file, so every build does it."""
    if not draft.rows["weather_years"]:
        return
    try:
        project = draft.copy().finish(_SOURCE)
    except InputError:
        return  # The caller meets the same problems.
    assert isinstance(project, WindFarmProject)
    supplied = supply(project)
    upkeep = maintenance(project, supplied)

    def in_weather_of(year: int | None) -> dict[str, Setting]:
        works = installation(replace(project, weather_year=year), supplied)
        return {**outcome(works, costs(project, supplied, works, upkeep))}

    years = {slot: row.year for slot, row in project.weather_years.items() if row.year}
    results = {slot: {"year": year, **in_weather_of(year)} for slot, year in years.items()}
    draft.derive_table("weather_years", results, _SOURCE, STORED_DECIMALS)
    draft.derive_table("weather_mean", {MEAN: in_weather_of(None)}, _SOURCE, STORED_DECIMALS)
    draft.derive_table("weather_settings", {key: {"used": used} for key, used in settings(project).items()}, _SOURCE)
