"""Calculation: the price level, the site's waves, and each vessel's rates, workability and limits."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, WHOLE, Table, lookup
from ....layout.formulas import in_slot
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ....modelling.common.slots import slot_rows, tie_break_values
from ..inputs import EcnProject


def given(column: str) -> str:
    """Return the formula for a figure of the vessel in this row's slot on Database."""
    return in_slot("vessels", column)


def basis_values(project: EcnProject) -> Table:
    def of_site(own: str, column: str) -> str:
        of_season = f'CHOOSE(IF(weather_season="summer",1,2),stations_summer_{column},stations_year_{column})'
        return f'IF(weather_site="own",{own},{lookup(of_season, "weather_site", "stations_station")})'

    waves = 'IF(weather_site="own","own Weibull waves",weather_site&", "&weather_season)'
    if project.weather_statistics:
        waves = f'IF(use_weather_series="yes","waves from a series, "&weather_season,{waves})'
    values = [
        Value("year_of_costs", "Year of the costs", "IF(ISNUMBER(cost_year),cost_year,price_year)", format="0"),
        Value(
            "price_factor",
            "Factor on every price",
            "(1+escalation_rate)^(year_of_costs-price_year)",
            "",
            "0.0000",
            source="§9.2",
        ),
        Value(
            "site_shape",
            "Weibull shape at the site",
            of_site("weibull_shape", "shape"),
            "",
            "0.0000",
            source="Input, or Appendix C",
        ),
        Value(
            "site_scale_m",
            "Weibull scale at the site",
            of_site("weibull_scale_m", "scale_m"),
            "m",
            "0.0000",
            source="Input, or Appendix C",
        ),
        Value("waves_used", "Waves used", waves, format=NUMBER, source="Input"),
        *tie_break_values("slot or plan", "cost"),
    ]
    return value_list("basis", "Prices, waves and constants", values)


def fleet_table(project: EcnProject) -> Table:
    def named(formula: str) -> str:
        return f'IF({{vessel}}="",0,{formula})'

    def abilities(column: str) -> str:
        return f'COUNTIFS(capabilities_slot,{{slot}},capabilities_{column},">0")'

    def workability(job: str) -> str:
        from_weibull = f"benign_{job}*{{calm_share}}"
        if not project.weather_statistics:
            return from_weibull
        return f'IF(AND(use_weather_series="yes",{{status}}="in use"),{{series_workability.{job}}},{from_weibull})'

    def limit(column: str, applies: str = "ISNUMBER({})") -> str:
        return f'IF(AND(lift_limits="yes",{{vessel}}<>"",{applies.format(given(column))}),{given(column)},"n/a")'

    def hired(vessels: str) -> str:
        # No number is greater than the text n/a, which stands for no limit.
        return f'IF(OR({{vessel}}="",{vessels}>{{fleet_size}}),"n/a",{vessels})'

    figures = f"COUNT({given('day_rate')},{given('mobilisation')},{given('max_wave_height_m')})"
    in_use = f'IF({given("available")}="no","not available","in use")'
    status = f'IF({{gaps}}>0,"incomplete",IF({{vessel}}="","spare",{in_use}))'
    wave_limit = f'IF({{status}}="in use",{given("max_wave_height_m")},"n/a")'
    calm = 'IF({status}="in use",1-EXP(-(({wave_limit_m}/site_scale_m)^site_shape)),0)'
    site_bar = (
        'IF(AND(ISNUMBER({least_depth_m}),water_depth_m<{least_depth_m}),"Site too shallow for it",'
        'IF(AND(ISNUMBER({greatest_depth_m}),water_depth_m>{greatest_depth_m}),"Site too deep for it",""))'
    )
    speed = named(f"IF(ISNUMBER({given('speed_kmh')}),{given('speed_kmh')},vessel_speed_kmh)")
    sailed = "MAX(fixed_transport_days-included_sailing_days,0)+2*port_distance_km/{speed_kmh}/24"
    fixed = named(f'IF(sailing_time="yes",{sailed},fixed_transport_days)')
    jobs = named(f"{abilities('transported_per_day')}+{abilities('installed_per_day')}")
    size = f'IF(AND({{vessel}}<>"",ISNUMBER({given("fleet_size")})),{given("fleet_size")},"n/a")'
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("vessel", "Vessel", f"TRIM({given('vessel')})", spare=""),
        Column("gaps", "Missing figures", f'ABS(IF({{vessel}}="",0,3)-{figures})', format=WHOLE, spare=0),
        Column("status", "Status", status, width=14, spare="spare"),
        Column("abilities", "Jobs that it can do", jobs, format=WHOLE, spare=0),
        Column(
            "day_rate", "Day rate", named(f"price_factor*{given('day_rate')}"), "¤/day", AMOUNT, source="Q", spare=0
        ),
        Column(
            "mobilisation",
            "Mobilisation",
            named(f"price_factor*{given('mobilisation')}"),
            "¤",
            AMOUNT,
            source="Mob",
            spare=0,
        ),
        Column("wave_limit_m", "Wave limit", wave_limit, "m", PRECISE, source="Href"),
        Column("calm_share", "Waves under its limit", calm, "of time", PERCENT, source="eq. 55", spare=0),
        Column("least_depth_m", "Least water depth", limit("min_draft_m"), "m", DECIMAL, source="§5.8"),
        Column("greatest_depth_m", "Greatest water depth", limit("max_depth_m"), "m", DECIMAL, source="§5.8"),
        Column("site_bar", "Ruled out because", site_bar, source="§5.8", spare=""),
        Column(
            "transport_workability",
            "Transport workability",
            workability("transport"),
            "of time",
            PERCENT,
            source="eq. 5",
            spare=0,
        ),
        Column(
            "install_workability",
            "Installation workability",
            workability("install"),
            "of time",
            PERCENT,
            source="eq. 15",
            spare=0,
        ),
        Column("speed_kmh", "Speed", speed, "km/h", DECIMAL, source="§5.7", spare=0),
        Column("fixed_days", "Fixed time per transport trip", fixed, "days", PRECISE, source="§5.7", spare=0),
        Column("crane_t", "Lift limit", limit("lift_capacity_t"), "t", "#,##0", source="Table 7"),
        Column("hook_m", "Height limit", limit("lift_height_m"), "m", "#,##0", source="Table 7"),
        Column("cargo_t", "Cargo limit", limit("cargo_capacity_t", "{}>0"), "t", AMOUNT, source="Table 5"),
        Column("fleet_size", "Number that exist", size, "vessels", "0", source="Database"),
        Column("carriers", "Hired to transport", hired("transport_vessels"), "vessels", WHOLE, source="Nvess_tr"),
        Column("installers", "Hired to install", hired("install_vessels"), "vessels", WHOLE, source="Nvess_inst"),
    ]
    return Table("fleet", "1. Vessels, weather and limits", columns, slot_rows(project, "vessels"))
