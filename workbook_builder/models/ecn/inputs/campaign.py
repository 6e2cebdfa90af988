"""The inputs of transport and installation. Sources are sections, equations and figures of Herman (2002)."""

from dataclasses import dataclass
from typing import Annotated

from ....project.schema import FRACTION, Entry, Project
from . import database as db
from .weather import LONGEST_WINDOW_HOURS, SEASONS, STATIONS


@dataclass(frozen=True, kw_only=True)
class CampaignInputs(Project):
    turbines: Annotated[
        int, Entry("Number of turbines", "", 1, 2000, "published", "Figure 16", "Nowec", section="Wind farm")
    ] = 100
    foundation: Annotated[
        str,
        Entry(
            "Foundation",
            basis="published",
            source="Figure 16",
            choices=db.FOUNDATION_TYPES,
            aliases={"monopile": "monopod", "tripod": "jacket"},
        ),
    ] = "monopod"
    shore_distance_km: Annotated[
        float, Entry("Distance to shore", "km", 0, 500, "published", "Figure 16; for cables and scour only", "Dshore")
    ] = 40

    water_depth_m: Annotated[float, Entry("Water depth", "m", 2, 100, "published", "§4.4", "WD")] = 20
    turbine_rating_mw: Annotated[float, Entry("Turbine rating", "MW", 0.5, 30, "published", "§2.10")] = 5

    price_year: Annotated[
        int, Entry("Year of the prices given", "", 1980, 2100, "published", "§5.1", section="Price level")
    ] = 2001
    cost_year: Annotated[
        int | None, Entry("Year to escalate them to", "", 1980, 2100, "assumed", "§9.2; empty for no escalation")
    ] = None
    escalation_rate: Annotated[float, Entry("Escalation per year", FRACTION, -0.1, 0.25, "assumed", "§9.2")] = 0.02

    transport_vessels: Annotated[
        int,
        Entry(
            "Transport vessels at a time",
            "",
            1,
            50,
            "published",
            "Figure 16; eq. 14",
            "Nvess_tr",
            section="Transport and installation",
        ),
    ] = 1
    install_vessels: Annotated[
        int, Entry("Installation vessels at a time", "", 1, 50, "published", "Figure 16; eq. 20 and 21", "Nvess_inst")
    ] = 1
    fixed_transport_days: Annotated[
        float, Entry("Fixed time per transport trip", "days", 0, 30, "published", "§5.7", "t_fix_tr")
    ] = 1.5
    fixed_install_days: Annotated[
        float, Entry("Fixed time per installation trip", "days", 0, 30, "published", "§6.7", "t_fix_inst")
    ] = 2

    lift_limits: Annotated[
        bool,
        Entry(
            "Apply lift, cargo and depth limits",
            basis="published",
            source="§5.8 and §6.8 leave them out; §9.2 asks for them",
        ),
    ] = False
    sailing_time: Annotated[
        bool, Entry("Take sailing time from the distance to port", basis="published", source="§8.2 leaves it out")
    ] = False
    port_distance_km: Annotated[
        float, Entry("Distance to port", "km", 0, 3000, "assumed", "Only with sailing time")
    ] = 40
    vessel_speed_kmh: Annotated[
        float, Entry("Speed of a vessel that has none on Database", "km/h", 1, 60, "published", "§9.1: 6 knots")
    ] = 11.11
    included_sailing_days: Annotated[
        float,
        Entry(
            "Sailing that the fixed transport time includes",
            "days",
            0,
            30,
            "published",
            "§5.7; sailing time replaces it",
        ),
    ] = 0.5

    weather_site: Annotated[
        str,
        Entry(
            "Site",
            basis="published",
            source="Own Weibull parameters, or a station of Appendix C",
            choices=("own", *STATIONS.values()),
            aliases=STATIONS,
            section="Weather",
        ),
    ] = "own"
    weather_season: Annotated[
        str,
        Entry(
            "Season, for a station or a series",
            basis="assumed",
            source="§5.9; summer is April to September",
            choices=SEASONS,
            aliases={"year": "whole year", "all": "whole year"},
        ),
    ] = "whole year"
    weibull_shape: Annotated[
        float,
        Entry("Own Weibull shape of the wave height", "", 0.5, 5, "published", "Figure 16; eq. 55", "Kweibull"),
    ] = 2
    weibull_scale_m: Annotated[
        float, Entry("Own Weibull scale of the wave height", "m", 0.1, 10, "published", "Figure 16; eq. 55", "Cweibull")
    ] = 1.6
    benign_transport: Annotated[
        float,
        Entry(
            "Chance of a long enough window, transport",
            FRACTION,
            0.01,
            1,
            "published",
            "Figure 16; eq. 5",
            "P(benign)_tr",
        ),
    ] = 0.7
    benign_install: Annotated[
        float,
        Entry(
            "Chance of a long enough window, installation",
            FRACTION,
            0.01,
            1,
            "published",
            "Figure 16; eq. 15",
            "P(benign)_inst",
        ),
    ] = 0.75
    shared_wave_limit: Annotated[
        bool,
        Entry(
            "Installation also waits for the transport vessel",
            basis="fitted",
            source="§6.9 says yes, but the results of §8.2 need no",
        ),
    ] = False
    minimum_workability: Annotated[
        float,
        Entry(
            "Least workability of a usable vessel",
            FRACTION,
            0.0001,
            1,
            "assumed",
            "A vessel that can work less often reads n/a",
        ),
    ] = 0.001

    use_weather_series: Annotated[
        bool,
        Entry(
            "Use the series, if the project has one",
            basis="assumed",
            source="It replaces the site, the Weibull and both chances",
            section="Weather from a series",
        ),
    ] = True
    transport_window_hours: Annotated[
        float,
        Entry(
            "Calm window that transport needs",
            "h",
            0,
            LONGEST_WINDOW_HOURS,
            "assumed",
            "Rounded up to a window on Weather",
            "X",
        ),
    ] = 12
    install_window_hours: Annotated[
        float,
        Entry(
            "Calm window that installation needs",
            "h",
            0,
            LONGEST_WINDOW_HOURS,
            "assumed",
            "Rounded up to a window on Weather",
            "X",
        ),
    ] = 24
    window_method: Annotated[
        str,
        Entry(
            "Count windows by",
            basis="assumed",
            source="Possible starts, or the report's eq. 59",
            choices=("starts", "eq. 59"),
            aliases={"eq59": "eq. 59", "eq 59": "eq. 59"},
        ),
    ] = "starts"
