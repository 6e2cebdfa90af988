"""Settings that a project has changed, but that its other settings leave without effect."""

from collections.abc import Iterator

from ...project import schema
from .inputs import EcnProject

_WEIBULL = ("weibull_shape", "weibull_scale_m")
_OF_A_SERIES = ("transport_window_hours", "install_window_hours", "window_method")


def idle_settings(project: EcnProject) -> Iterator[str]:
    series, own = bool(project.weather_statistics), project.weather_site == "own"
    counted = series and project.use_weather_series
    rules = (
        (counted, ("weather_site", "benign_transport", "benign_install", *_WEIBULL), "use_weather_series is on"),
        (not counted and not own, _WEIBULL, "weather_site names a station"),
        (not counted and own, ("weather_season",), "weather_site is own"),
        (not series, _OF_A_SERIES, "there is no weather_series"),
        (not project.sailing_time, ("port_distance_km", "vessel_speed_kmh"), "sailing_time is off"),
        (project.cost_year is None, ("escalation_rate",), "cost_year is empty"),
        (
            project.scour_method == "diameter",
            ("pile_depth_m", "rock_cost_per_t", "scour_day_rate"),
            "scour_method is diameter",
        ),
        (not project.lift_limits, ("turbine_rating_mw", "water_depth_m"), "lift_limits is off"),
    )
    entries = schema.entries(type(project))
    for idle, keys, reason in rules:
        if changed := [key for key in keys if idle and getattr(project, key) != entries[key].default]:
            yield f"No cost depends on {', '.join(changed)} while {reason}."
