"""Calculation: from the wind to the energy of a farm that never stops."""

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, PRECISE, WHOLE, Row, Table, lookup
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.database import WIND_SPEEDS
from .lookups import given


def wind_moment(power: str) -> str:
    """Return the formula for the mean of the hub's wind speed to a power."""
    return f"hub_scale_ms^{power}*EXP(GAMMALN(1+{power}/weibull_shape))"


def energy_tables() -> list[Table]:
    scale = "weibull_scale_ms*(hub_height_m/wind_height_m)^wind_shear"
    site = [
        Value("hub_scale_ms", "Weibull scale at the hub", scale, "m/s", PRECISE, source="eq. 3.1"),
        Value(
            "mean_wind_ms",
            "Mean wind at the hub",
            "hub_scale_ms*EXP(GAMMALN(1+1/weibull_shape))",
            "m/s",
            PRECISE,
            source="eq. 3.3",
        ),
        Value("peak_kw", "Peak of the power curve", "MAX(power_curve_power_kw)", "kW"),
        Value("peak_tolerance", "How far it may be from its rating", 0.15, "", PERCENT),
    ]
    energy = "turbines*turbine_rating_mw*8760*capacity_factor*(1-other_losses)/1000"
    yields = [
        Value(
            "capacity_factor",
            "Capacity factor, before losses",
            "SUMPRODUCT(bins_share,bins_mean_kw)/1000/curve_rating_mw",
            "",
            PERCENT,
            source="eq. 3.4",
        ),
        Value("wind_energy_gwh", "Energy without downtime", energy, "GWh/year", DECIMAL, look="total"),
    ]
    return [value_list("site", "1. The wind", site), _bins(), value_list("yields", "3. Energy from the wind", yields)]


def _bins() -> Table:
    def exceeded(speed: str) -> str:
        return f"EXP(-(({speed}/hub_scale_ms)^weibull_shape))"

    peak = lookup("bins_speed", "peak_kw", "bins_power_kw")
    columns = [
        Column("speed", "Up to", unit="m/s", format=WHOLE),
        Column(
            "below_kw", "Power 1 m/s below", "SUMIFS(power_curve_power_kw,power_curve_wind_m_s,{speed}-1)", "kW", AMOUNT
        ),
        Column("power_kw", "Power", given("power_curve", "power_kw", "{speed}"), "kW", AMOUNT),
        Column("mean_kw", "Mean power", "IF({speed}>cut_out_ms,0,({below_kw}+{power_kw})/2)", "kW", AMOUNT),
        Column(
            "share",
            "Share of the time",
            f"{exceeded('({speed}-1)')}-{exceeded('{speed}')}",
            "",
            PERCENT,
            source="eq. 3.3",
        ),
        Column(
            "dip",
            "Dips before the peak",
            f"IF(AND({{power_kw}}<{{below_kw}},{{speed}}<{peak}),1,0)",
            "",
            WHOLE,
            look="muted",
        ),
    ]
    return Table("bins", "2. Wind speeds, in bins of 1 m/s", columns, [Row(v, label=f"{v} m/s") for v in WIND_SPEEDS])
