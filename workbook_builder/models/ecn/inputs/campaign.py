"""The inputs of transport and installation. Sources are sections, equations and figures of Herman (2002)."""

from ....modelling import Input, Inputs
from ....project.schema import FRACTION
from . import database as db
from .weather import LONGEST_WINDOW_HOURS, SEASONS, STATIONS


class CampaignInputs(Inputs):
    turbines: int = Input(
        100,
        "Number of turbines",
        low=1,
        high=2000,
        basis="published",
        source="Figure 16",
        symbol="Nowec",
        section="Wind farm",
    )
    foundation: str = Input(
        "monopod",
        "Kind of foundation",
        basis="published",
        source="Figure 16",
        choices=db.FOUNDATION_TYPES,
        aliases={"monopile": "monopod", "tripod": "jacket"},
    )
    shore_distance_km: float = Input(
        40,
        "Distance to shore",
        "km",
        low=0,
        high=500,
        basis="published",
        source="Figure 16; for cables and scour only",
        symbol="Dshore",
    )

    water_depth_m: float = Input(20, "Water depth", "m", low=2, high=100, basis="published", source="§4.4", symbol="WD")
    turbine_rating_mw: float = Input(5, "Turbine rating", "MW", low=0.5, high=30, basis="published", source="§2.10")

    price_year: int = Input(
        2001, "Year of the prices given", low=1980, high=2100, basis="published", source="§5.1", section="Price level"
    )
    cost_year: int | None = Input(
        None,
        "Year to escalate the prices to",
        low=1980,
        high=2100,
        basis="assumed",
        source="§9.2; empty for no escalation",
    )
    escalation_rate: float = Input(
        0.02, "Escalation of prices per year", FRACTION, low=-0.1, high=0.25, basis="assumed", source="§9.2"
    )

    transport_vessels: int = Input(
        1,
        "Number of transport vessels at a time",
        low=1,
        high=50,
        basis="published",
        source="Figure 16; eq. 14",
        symbol="Nvess_tr",
        section="Transport and installation",
    )
    install_vessels: int = Input(
        1,
        "Number of installation vessels at a time",
        low=1,
        high=50,
        basis="published",
        source="Figure 16; eq. 20 and 21",
        symbol="Nvess_inst",
    )
    fixed_transport_days: float = Input(
        1.5,
        "Fixed time per transport trip",
        "days",
        low=0,
        high=30,
        basis="published",
        source="§5.7",
        symbol="t_fix_tr",
    )
    fixed_install_days: float = Input(
        2,
        "Fixed time per installation trip",
        "days",
        low=0,
        high=30,
        basis="published",
        source="§6.7",
        symbol="t_fix_inst",
    )

    lift_limits: bool = Input(
        False,
        "Apply lift, cargo and depth limits",
        basis="published",
        source="§5.8 and §6.8 leave them out; §9.2 asks for them",
    )
    sailing_time: bool = Input(
        False, "Take sailing time from the distance to port", basis="published", source="§8.2 leaves it out"
    )
    port_distance_km: float = Input(
        40, "Distance to port", "km", low=0, high=3000, basis="assumed", source="Only with sailing time"
    )
    vessel_speed_kmh: float = Input(
        11.11,
        "Speed of a vessel that has none on Database",
        "km/h",
        low=1,
        high=60,
        basis="published",
        source="§9.1: 6 knots",
    )
    included_sailing_days: float = Input(
        0.5,
        "Sailing that the fixed transport time includes",
        "days",
        low=0,
        high=30,
        basis="published",
        source="§5.7; sailing time replaces it",
    )

    weather_site: str = Input(
        "own",
        "Site of the weather",
        basis="published",
        source="Own Weibull parameters, or a station of Appendix C",
        choices=("own", *STATIONS.values()),
        aliases=STATIONS,
        section="Weather",
    )
    weather_season: str = Input(
        "whole year",
        "Season of the weather, for a station or a series",
        basis="assumed",
        source="§5.9; summer is April to September",
        choices=SEASONS,
        aliases={"year": "whole year", "all": "whole year"},
    )
    weibull_shape: float = Input(
        2,
        "Own Weibull shape of the wave height",
        low=0.5,
        high=5,
        basis="published",
        source="Figure 16; eq. 55",
        symbol="Kweibull",
    )
    weibull_scale_m: float = Input(
        1.6,
        "Own Weibull scale of the wave height",
        "m",
        low=0.1,
        high=10,
        basis="published",
        source="Figure 16; eq. 55",
        symbol="Cweibull",
    )
    benign_transport: float = Input(
        0.7,
        "Chance of a long enough weather window, transport",
        FRACTION,
        low=0.01,
        high=1,
        basis="published",
        source="Figure 16; eq. 5",
        symbol="P(benign)_tr",
    )
    benign_install: float = Input(
        0.75,
        "Chance of a long enough weather window, installation",
        FRACTION,
        low=0.01,
        high=1,
        basis="published",
        source="Figure 16; eq. 15",
        symbol="P(benign)_inst",
    )
    shared_wave_limit: bool = Input(
        False,
        "Installation also waits for the transport vessel",
        basis="fitted",
        source="§6.9 says yes, but the results of §8.2 need no",
    )
    minimum_workability: float = Input(
        0.001,
        "Least workability of a usable vessel",
        FRACTION,
        low=0.0001,
        high=1,
        basis="assumed",
        source="A vessel that can work less often reads n/a",
    )

    use_weather_series: bool = Input(
        True,
        "Use the weather series, if the project has one",
        basis="assumed",
        source="It replaces the site, the Weibull and both chances",
        section="Weather from a series",
    )
    transport_window_hours: float = Input(
        12,
        "Calm window that transport needs",
        "h",
        low=0,
        high=LONGEST_WINDOW_HOURS,
        basis="assumed",
        source="Rounded up to a window on Weather",
        symbol="X",
    )
    install_window_hours: float = Input(
        24,
        "Calm window that installation needs",
        "h",
        low=0,
        high=LONGEST_WINDOW_HOURS,
        basis="assumed",
        source="Rounded up to a window on Weather",
        symbol="X",
    )
    window_method: str = Input(
        "starts",
        "Way of counting weather windows",
        basis="assumed",
        source="Possible starts, or the report's eq. 59",
        choices=("starts", "eq. 59"),
        aliases={"eq59": "eq. 59", "eq 59": "eq. 59"},
    )
