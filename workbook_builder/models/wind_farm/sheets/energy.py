"""The tables of energy on the Operation sheet."""

from ....layout.blocks import DECIMAL, PERCENT, PRECISE, Row, Table
from ....layout.formulas import known_or
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.economy_operation import WIND_BINS
from .formulas import OWN_LINK

FINE_PERCENT = '0.00%;-0.00%;"–"'


def energy_tables() -> list[Table]:
    scale = "mean_wind_ms/EXP(GAMMALN(1+1/weibull_shape))"
    wind = Value(
        "wind_scale_ms", "Weibull scale at the hub", scale, "m/s", PRECISE, source="From the mean and the shape"
    )
    return [value_list("wind", "6. Wind", [wind]), _wind_bins(), _losses(), _energy()]


def _wind_bins() -> Table:
    time = "EXP(-(({speed}/wind_scale_ms)^weibull_shape))-EXP(-((({speed}+1)/wind_scale_ms)^weibull_shape))"
    watts = "air_density_kg_per_m3/2*power_coefficient*PI()*rotor_diameter_m^2/4*({speed}+1/2)^3"
    output = f"IF(AND({{speed}}>=cut_in_ms,{{speed}}<cut_out_ms),MIN(1,{watts}/(1000000*turbine_rating_mw)),0)"
    columns = [
        Column("speed", "Wind from", unit="m/s", format="0"),
        Column("time", "Share of the time", time, format=FINE_PERCENT),
        Column("output", "Share of rated power", output, format=PERCENT),
    ]
    rows = [Row(speed, label=f"from {speed} m/s") for speed in WIND_BINS]
    return Table(
        "wind_bins", "7. Power curve", columns, rows, note="Each bin is 1 m/s wide, and has its middle's power."
    )


def _losses() -> Table:
    km = "(loss_distance_km/1000)"
    values = [
        Value(
            "estimated_wake_loss",
            "Wake loss",
            "MIN({f},{a}*(1-1/SQRT(turbines))^3*({b}/turbine_spacing)^{c}*({d}/mean_wind_ms)^{e})",
            format=FINE_PERCENT,
            source="Fitted to 45 FLORIS runs of square grids; the cap f is assumed",
            coefficients=(0.112, 7, 1.75, 9, 1.5, 0.6),
        ),
        Value(
            "loss_distance_km",
            "Distance that sets the electrical loss",
            f'IF({OWN_LINK},MIN({{b}},MAX(shore_distance_km,IF(export="dc",{{a}},0))),0)',
            "km",
            DECIMAL,
            source="Assumed: the curve is level from a to b, and DC is read there. None if the link is out of scope",
            coefficients=(150, 400),
        ),
        Value(
            "distance_loss",
            "Electrical loss from distance",
            f"{{a}}*{km}+{{b}}*{km}^2+{{c}}*{km}^3+{{d}}*{km}^4+{{e}}*{km}^5",
            format=FINE_PERCENT,
            source="Published: the polynomial of WAVES, in 1,000 km",
            coefficients=(0.407303367, -3.712532582, 16.525338, -35.47544, 29.271),
        ),
        Value(
            "estimated_electrical_loss",
            "Electrical loss",
            "{a}+{b}*mean_depth_m+distance_loss",
            format=FINE_PERCENT,
            source="Published: the polynomial of WAVES",
            coefficients=(0.0220224112, 6.04121e-6),
        ),
    ]
    return value_list("losses", "8. Estimated losses", values, spans=(2, 3))


def _energy() -> Table:
    def share(name: str, label: str) -> Value:
        return Value(
            name, label, known_or(name, f"estimated_{name}"), "", PERCENT, source="The known figure, if Input has one"
        )

    kept = "(1-wake_loss)*(1-electrical_loss)*(1-environmental_loss)*(1-technical_loss)"
    gross = "SUMPRODUCT(wind_bins_time,wind_bins_output)"
    values = [
        Value(
            "gross_capacity_factor",
            "Gross capacity factor",
            gross,
            "",
            PERCENT,
            source="Of one turbine that stands alone",
        ),
        share("wake_loss", "Wake loss"),
        share("electrical_loss", "Electrical loss"),
        Value(
            "estimated_capacity_factor",
            "Estimated net capacity factor",
            f"gross_capacity_factor*availability*{kept}",
            format=PERCENT,
            source="Also after downtime, environmental and technical losses",
        ),
        share("capacity_factor", "Net capacity factor"),
        Value(
            "annual_energy_gwh", "Energy", "capacity_factor*capacity_mw*8760/1000", "GWh/year", DECIMAL, look="total"
        ),
    ]
    return value_list("energy", "9. Energy", values)
