"""Calculation: the price level, the site's waves, and each vessel's rates, workability and limits."""

from ....layout.blocks import AMOUNT, PERCENT, PRECISE, WHOLE, Column, Table, lookup
from ....layout.value_lists import Value, value_list
from ...common.slots import slot_rows, tie_break_values
from ..inputs import EcnProject


def given(column: str) -> str:
    """The formula for what Database has for this row's slot."""
    return lookup(f"vessels_{column}", "{slot}", "vessels_number")


def basis_values() -> Table:
    def of_site(own: str, column: str) -> str:
        summer, year = (
            lookup(f"stations_{s}_{column}", "weather_site", "stations_station") for s in ("summer", "year")
        )
        return f'IF(weather_site="own",{own},IF(weather_season="summer",{summer},{year}))'

    values = [
        Value("year_of_costs", "Year of the costs", "IF(ISNUMBER(cost_year),cost_year,price_year)", format="0"),
        Value(
            "price_factor",
            "Factor on every price",
            "(1+escalation_rate)^(year_of_costs-price_year)",
            "",
            "0.0000",
            "§9.2",
        ),
        Value(
            "site_shape",
            "Weibull shape at the site",
            of_site("weibull_shape", "shape"),
            "",
            "0.0000",
            "Input, or Appendix C",
        ),
        Value(
            "site_scale_m",
            "Weibull scale at the site",
            of_site("weibull_scale_m", "scale_m"),
            "m",
            "0.0000",
            "Input, or Appendix C",
        ),
        *tie_break_values("slot or plan", "cost"),
    ]
    return value_list("basis", "Prices, waves and constants", values)


def fleet_table(project: EcnProject) -> Table:
    def named(formula: str, otherwise: str = "0") -> str:
        return f'IF({{vessel}}="",{otherwise},{formula})'

    def abilities(column: str) -> str:
        return f'COUNTIFS(capabilities_slot,{{slot}},capabilities_{column},">0")'

    def workability(job: str) -> str:
        from_weibull = f"benign_{job}*{{calm_share}}"
        if not project.weather_statistics:
            return from_weibull
        return f'IF(AND(use_weather_series="yes",{{status}}="in use"),{{series_workability.{job}}},{from_weibull})'

    def limit(column: str, applies: str = "ISNUMBER({})") -> str:
        return f'IF(AND(lift_limits="yes",{{vessel}}<>"",{applies.format(given(column))}),{given(column)},"n/a")'

    figures = f"COUNT({given('day_rate')},{given('mobilisation')},{given('max_wave_height_m')})"
    in_use = f'IF({given("available")}="no","not available","in use")'
    status = f'IF({{gaps}}>0,"incomplete",IF({{vessel}}="","spare",{in_use}))'
    calm = f'IF({{status}}="in use",1-EXP(-(({given("max_wave_height_m")}/site_scale_m)^site_shape)),0)'
    speed = f"IF(ISNUMBER({given('speed_kmh')}),{given('speed_kmh')},vessel_speed_kmh)"
    sailed = f"MAX(fixed_transport_days-included_sailing_days,0)+2*port_distance_km/{speed}/24"
    fixed = named(f'IF(sailing_time="yes",{sailed},fixed_transport_days)')
    too_deep = f"AND(ISNUMBER({given('max_depth_m')}),water_depth_m>{given('max_depth_m')})"
    depth = (
        f'IF(water_depth_m<{given("min_draft_m")},"Site too shallow for it",IF({too_deep},"Site too deep for it",""))'
    )
    jobs = named(f"{abilities('transported_per_day')}+{abilities('installed_per_day')}")
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("vessel", "Vessel", f"TRIM({given('vessel')})", spare=""),
        Column("gaps", "Missing figures", f'ABS(IF({{vessel}}="",0,3)-{figures})', format=WHOLE, spare=0),
        Column("status", "Status", status, width=14, spare="spare"),
        Column("abilities", "Jobs that it can do", jobs, format=WHOLE, spare=0),
        Column("day_rate", "Day rate", named(f"price_factor*{given('day_rate')}"), "¤/day", AMOUNT, "Q", spare=0),
        Column(
            "mobilisation", "Mobilisation", named(f"price_factor*{given('mobilisation')}"), "¤", AMOUNT, "Mob", spare=0
        ),
        Column("calm_share", "Waves under its limit", calm, "of time", PERCENT, "eq. 55", spare=0),
        Column(
            "site_bar",
            "Ruled out because",
            f'IF(AND(lift_limits="yes",{{vessel}}<>""),{depth},"")',
            source="§5.8",
            spare="",
        ),
        Column(
            "transport_workability",
            "Transport workability",
            workability("transport"),
            "of time",
            PERCENT,
            "eq. 5",
            spare=0,
        ),
        Column(
            "install_workability",
            "Installation workability",
            workability("install"),
            "of time",
            PERCENT,
            "eq. 15",
            spare=0,
        ),
        Column("fixed_days", "Fixed time per transport trip", fixed, "days", PRECISE, "§5.7", spare=0),
        Column("crane_t", "Lift limit", limit("lift_capacity_t"), "t", "#,##0", "Table 7"),
        Column("hook_m", "Height limit", limit("lift_height_m"), "m", "#,##0", "Table 7"),
        Column("cargo_t", "Cargo limit", limit("cargo_capacity_t", "{}>0"), "t", AMOUNT, "Table 5"),
    ]
    return Table("fleet", "1. Vessels, weather and limits", columns, slot_rows(project, "vessels"))
