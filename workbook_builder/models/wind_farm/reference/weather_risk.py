"""The results of installing in each year's weather, and their percentiles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ....modelling.drift import Drift, drift
from ..inputs import WindFarmProject
from ..inputs import weather_years as years
from ..inputs.fleet import PHASES
from ..inputs.installation import REMOBILISED
from .commissioning import date_after, grid_months
from .costs import Costs
from .installation import Installation

_RANKED = ("completion_days", "duration_days", "installation_cost")
Figures = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class WeatherRisk:
    weather_verdict: str
    years_give: str
    years_current: bool
    years_caught: int | None
    percentiles: dict[str, Figures]
    completion_p50: int | None
    completion_p90: int | None
    installation_cost_p50: float | None
    installation_cost_p90: float | None
    each_year: dict[int, Figures]
    year_curve: dict[int, Figures]
    stored_results: dict[str, Figures]
    drift: dict[str, Drift]


def outcome(works: Installation, costs: Costs) -> dict[str, float | None]:
    """Return the results that are stored for a year."""
    days = ("completion_days", "duration_days", *(f"{phase}_days" for phase in PHASES), "closure_days")
    return {key: getattr(works, key) for key in days} | {"installation_cost": costs.installation_cost}


def settings(project: WindFarmProject) -> dict[str, float]:
    """Return the settings that are stored with the years' results."""
    derived = {
        "remobilised": int(project.closure_hire == REMOBILISED),
        "grid_commissioning_months": grid_months(project),
    }
    return {key: derived[key] if key in derived else getattr(project, key) or 0 for key in years.SETTINGS}


def percentile(finished: Sequence[float], place: float) -> float | None:
    """Return the value at a place from 1, between the sorted values. None if it needs a year that is never finished."""
    lower, upper = math.floor(round(place, 9)), math.ceil(round(place, 9))
    if upper > len(finished):
        return None
    return finished[lower - 1] * (1 - place + lower) + finished[upper - 1] * (place - lower)


def compared(project: WindFarmProject, works: Installation, costs: Costs) -> dict[str, Figures]:
    """Return each live result beside the stored one of the same weather."""
    slot = works.weather.year_slot
    row = project.weather_years[str(slot)] if slot else project.weather_mean[years.MEAN]
    found = {}
    for key, now in outcome(works, costs).items():
        stored = getattr(row, key)
        if now is None or stored is None:
            changed = now is not stored
        else:
            changed = abs(now - stored) > years.STORED_TOLERANCE + 1e-9 * stored
        found[key] = {"now": now, "stored": stored, "changed": int(changed)}
    return found


def years_give(count: int) -> str:
    if count < years.FEWEST_YEARS:
        return "are too few for P50 and P90"
    return "give a rough P90" if count < years.ENOUGH_YEARS else "give P50 and P90"


def verdict(project: WindFarmProject, count: int, caught: int | None) -> str:
    if not project.weather_years:
        return years.NO_YEARS
    if caught is None:
        return years.STALE
    return f"{count} years {years_give(count)}" + (f". A closure holds up {caught}" if caught else "")


def _rank(project: WindFarmProject, ordered: dict[str, list[float]], count: int, share: float) -> Figures:
    if not count or (count < years.FEWEST_YEARS and 0 < share < 1):
        return dict.fromkeys(("place", "lower", "upper", *_RANKED, "completion"))
    place = 1 + share * (count - 1)
    found: Figures = {key: percentile(ordered[key], place) for key in _RANKED}
    places = {"place": place, "lower": math.floor(round(place, 9)), "upper": math.ceil(round(place, 9))}
    return found | places | {"completion": date_after(project, found["completion_days"])}


def _point(project: WindFarmProject, ordered: dict[str, list[float]], count: int, place: int) -> Figures:
    drawn = max(min(place, len(ordered["completion_days"])), 1)
    return {
        "drawn": drawn,
        "share": (drawn - 1) / max(count - 1, 1),
        "completion": date_after(project, percentile(ordered["completion_days"], drawn)),
        "installation_cost": percentile(ordered["installation_cost"], drawn),
    }


def weather_risk(project: WindFarmProject, works: Installation, costs: Costs) -> WeatherRisk:
    """Return the percentiles of the stored years. They are withheld once those no longer fit the inputs."""
    results = compared(project, works, costs) if project.weather_years else {}
    drifted, count = drift(settings(project), project.weather_settings), works.weather.year_count
    changes = sum(row["changed"] for row in results.values()) + sum(row.changed for row in drifted.values())
    current = bool(project.weather_years) and not changes

    each_year = {}
    for slot, row in project.weather_years.items():
        shown = {key: getattr(row, key) if current else None for key in ("year", *_RANKED, "closure_days")}
        each_year[int(slot)] = shown | {"completion": date_after(project, shown["completion_days"])}
    ordered = {key: sorted(v for row in each_year.values() if (v := row[key]) is not None) for key in _RANKED}
    ranks = {rank: _rank(project, ordered, count if current else 0, share) for rank, share in years.RANKS.items()}
    caught = sum(bool(row["closure_days"]) for row in each_year.values()) if current else None
    return WeatherRisk(
        weather_verdict=verdict(project, count, caught),
        years_give=years_give(count),
        years_current=current,
        years_caught=caught,
        percentiles=ranks,
        completion_p50=ranks["P50"]["completion"],
        completion_p90=ranks["P90"]["completion"],
        installation_cost_p50=ranks["P50"]["installation_cost"],
        installation_cost_p90=ranks["P90"]["installation_cost"],
        each_year=each_year,
        year_curve={place: _point(project, ordered, count, place) for place in each_year},
        stored_results=results,
        drift=drifted,
    )
