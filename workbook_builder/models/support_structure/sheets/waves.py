"""The table of the wave's load on the monopile."""

from ....layout.blocks import DECIMAL, PRECISE, Row, Table
from ....modelling import Column
from ..inputs.method import PHASES_DEG
from .formulas import FINE


def phases_table() -> Table:
    def drag(squared: str, plain: str, uniform: str) -> str:
        return f"{{speed_ms}}^2*{{{squared}}}+2*{{speed_ms}}*current_ms*{{{plain}}}+current_ms^2*{uniform}"

    def load(of_drag: str, of_inertia: str) -> str:
        inertia = f"inertia_coefficient*PI()/4*{diameter}*{{acceleration_ms2}}*{{{of_inertia}}}"
        return f"water_t_per_m3/1000*{diameter}*(drag_coefficient/2*{{{of_drag}}}+{inertia})"

    diameter = "piece_scale*trial_diameter_m"
    squared_moment = "{wet_m}^2/4+({reach}*SINH(2*{reach})-SINH({reach})^2)/(4*wave_number^2)"
    columns = [
        Column("degrees", "Phase", unit="degrees", format="0"),
        Column("wet_m", "Surface above the bed", "water_depth_m+wave_height_m/2*COS(RADIANS({degrees}))", "m", PRECISE),
        Column("reach", "× wave number", "wave_number*{wet_m}", "", FINE),
        Column("speed_ms", "Speed on the bed", "bed_speed_ms*COS(RADIANS({degrees}))", "m/s", FINE),
        Column("acceleration_ms2", "Acceleration", "bed_speed_ms*wave_frequency*SIN(RADIANS({degrees}))", "m/s²", FINE),
        Column("plain", "∫ cosh", "SINH({reach})/wave_number", "m", DECIMAL),
        Column("plain_moment", "∫ s cosh", "({reach}*SINH({reach})-COSH({reach})+1)/wave_number^2", "m²", DECIMAL),
        Column("squared", "∫ cosh²", "{wet_m}/2+SINH(2*{reach})/(4*wave_number)", "m", DECIMAL),
        Column("squared_moment", "∫ s cosh²", squared_moment, "m²", DECIMAL),
        Column("drag", "∫ speed²", drag("squared", "plain", "{wet_m}"), "m³/s²", DECIMAL),
        Column("drag_moment", "∫ s speed²", drag("squared_moment", "plain_moment", "{wet_m}^2/2"), "m⁴/s²", DECIMAL),
        Column("shear", "Shear", load("drag", "plain"), "MN", PRECISE),
        Column("moment", "Moment", load("drag_moment", "plain_moment"), "MN m", DECIMAL),
    ]
    note = (
        "Morison's equation with Airy's wave and the current, from the bed to the moving surface, on the diameter of "
        "the transition piece (§3.4.2.1). The crest is at 0 degrees, and s is the height above the bed."
    )
    rows = [Row(degrees, label=f"{degrees} degrees") for degrees in PHASES_DEG]
    return Table("phases", "1. The wave, phase by phase", columns, rows, note=note)
