"""How often the sea lets a vessel work: from a Weibull distribution, or from the statistics of a series."""

import bisect
import math
from dataclasses import dataclass

from ..inputs import EcnProject
from ..inputs.weather import LIMITS_M, SEASONS, SERIES, WINDOWS_HOURS, statistics_row

_METHOD_COLUMNS = {"starts": "starts", "eq. 59": "eq59"}


@dataclass(frozen=True)
class Sea:
    site_shape: float
    site_scale_m: float


@dataclass(frozen=True, kw_only=True)
class Interpolated:
    vessel: str
    limit_m: float
    lower_m: float
    upper_m: float
    weight: float
    transport: float
    install: float


@dataclass(frozen=True, kw_only=True)
class SeriesWorkings:
    transport_window_used: int
    install_window_used: int
    transport_column: int
    install_column: int
    fit: dict[float, dict[str, float | None]]
    picked: dict[tuple[str, float], dict[str, float]]
    series_workability: dict[str, Interpolated]


def calm_share(max_wave_height_m: float, shape: float, scale_m: float) -> float:
    """Return the share of the time that the waves are at or under a limit (Herman 2002, eq. 55)."""
    return -math.expm1(-math.pow(max_wave_height_m / scale_m, shape))


def sea(project: EcnProject) -> Sea:
    if project.weather_site == "own":
        return Sea(project.weibull_shape, project.weibull_scale_m)
    station = project.stations[project.weather_site]
    if project.weather_season == "summer":
        return Sea(station.summer_shape, station.summer_scale_m)
    return Sea(station.year_shape, station.year_scale_m)


def series_workings(project: EcnProject) -> SeriesWorkings | None:
    """Return each vessel's workability from the series' statistics, or None for a project without a series."""
    if not project.weather_statistics:
        return None
    windows = {
        job: next(hours for hours in WINDOWS_HOURS if hours >= needed)
        for job, needed in (("transport", project.transport_window_hours), ("install", project.install_window_hours))
    }
    columns = {job: f"{_METHOD_COLUMNS[project.window_method]}_{hours}h" for job, hours in windows.items()}
    picked = {
        (season, limit): {
            job: getattr(project.weather_statistics[statistics_row(season, limit)], column)
            for job, column in columns.items()
        }
        for season in SEASONS
        for limit in LIMITS_M
    }
    order = [f"{method}_{hours}h" for method in _METHOD_COLUMNS.values() for hours in WINDOWS_HOURS]
    curve = [picked[project.weather_season, limit] for limit in LIMITS_M]
    return SeriesWorkings(
        transport_window_used=windows["transport"],
        install_window_used=windows["install"],
        transport_column=order.index(columns["transport"]) + 1,
        install_column=order.index(columns["install"]) + 1,
        fit={limit: _fit(project, limit) for limit in LIMITS_M},
        picked=picked,
        series_workability={
            name: _interpolate(name, vessel.max_wave_height_m, curve) for name, vessel in project.vessels.items()
        },
    )


def _interpolate(name: str, limit_m: float, curve: list[dict[str, float]]) -> Interpolated:
    below, above = bisect.bisect_right(LIMITS_M, limit_m) - 1, bisect.bisect_left(LIMITS_M, limit_m)
    lower, upper = LIMITS_M[below], LIMITS_M[above]
    weight = 0 if below == above else (limit_m - lower) / (upper - lower)
    transport, install = ((1 - weight) * curve[below][job] + weight * curve[above][job] for job in curve[0])
    return Interpolated(
        vessel=name, limit_m=limit_m, lower_m=lower, upper_m=upper, weight=weight, transport=transport, install=install
    )


def _fit(project: EcnProject, limit_m: float) -> dict[str, float | None]:
    source = project.weather_source[SERIES]
    fits = {"likeliest": (source.shape, source.scale_m), "eq56": (source.shape_eq56, source.scale_m_eq56)}
    measured = project.weather_statistics[statistics_row(SEASONS[0], limit_m)].waves_under
    return {"measured": measured} | {
        name: calm_share(limit_m, shape, scale) if shape and scale else None for name, (shape, scale) in fits.items()
    }
