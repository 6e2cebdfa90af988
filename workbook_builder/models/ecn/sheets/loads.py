"""Sizing: the two load cases, and what they do at four levels of the structure."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, PRECISE, WHOLE, Cell, Row, Table
from ....layout.formulas import in_row
from ....modelling import Column
from ..inputs.sizing import CASES

_FINE = "0.00000"
_LEVELS = {
    "Tower base": ("water_depth_m+flange_height_m", "tower_diameter_m"),
    "Foundation top": ("water_depth_m+flange_height_m", "pile_diameter_m"),
    "Tripod node": ("node_height_m", "pile_diameter_m"),
    "Seabed": ("", "pile_diameter_m"),
}


def case_columns() -> list[Column]:
    return [Column("number", "No.", format=WHOLE, look="muted"), Column("case", "Load case")]


def case_rows() -> list[Row]:
    return [Row(number, {"case": case}, record=case, label=case) for number, case in enumerate(CASES, 1)]


def at_level(column: str, place: str) -> str:
    """Return the formula for a load at one level, in this row's case."""
    return f'SUMIFS(loads_{column},loads_case,{{case}},loads_place,"{place}")'


def thickest(place: str) -> str:
    """Return the formula for the wall that both cases allow at one level."""
    first = list(_LEVELS).index(place) + 1
    return f"MAX({{loads.wall_mm[{first}]}},{{loads.wall_mm[{first + len(_LEVELS)}]}})"


def cases_table() -> Table:
    given = partial(in_row, "load_cases", "case")

    def newton(k: str) -> str:
        tanh = f"TANH({{{k}}}*water_depth_m)"
        return f"{{{k}}}-({{{k}}}*{tanh}-{{deep_number}})/({tanh}+{{{k}}}*water_depth_m*(1-{tanh}^2))"

    base, power = "flange_height_m/hub_height_m", "(2*{wind_shear}+1)"
    wind = f"{{wind_speed_ms}}^2*(1-({base})^{power})/({power}*(1-{base}))"
    tower = (
        "drag_coefficient*air_density_kg_per_m3/2*{mean_square_wind}"
        "*(tower_diameter_m+tower_top_diameter_m)/2*tower_length_m/1000"
    )
    water = "water_density_kg_per_m3"
    inertia = f"wave_inertia_coefficient*{water}*PI()*pile_diameter_m^2/4*{{frequency}}^2*{{amplitude_m}}/1000"
    drag = f"wave_drag_coefficient*{water}/2*pile_diameter_m*({{frequency}}*{{amplitude_m}})^2/1000"
    current = (
        f"drag_coefficient*{water}/2*pile_diameter_m*current_speed_ms^2*COS(RADIANS({given('current_angle_deg')}))/1000"
    )
    columns = [
        *case_columns(),
        Column(
            "rotor_force",
            "Load on the rotor",
            f"{given('reference_load_kn')}*(rotor_diameter_m/reference_rotor_m)^2",
            "kN",
            AMOUNT,
            source="eq. 27",
        ),
        Column("wind_speed_ms", "Wind at the hub", given("wind_speed_ms"), "m/s", DECIMAL, source="eq. 3"),
        Column("wind_shear", "Wind shear exponent", given("wind_shear"), "", "0.000", source="eq. 3"),
        Column("mean_square_wind", "Mean square wind on the tower", wind, "m²/s²", AMOUNT, source="eq. 3"),
        Column("tower_force", "Load on the tower", tower, "kN", AMOUNT, source="eq. 28"),
        Column(
            "amplitude_m",
            "Wave amplitude",
            f"{given('height_factor')}*{given('wave_height_m')}/2",
            "m",
            PRECISE,
            source="eq. 4",
        ),
        Column(
            "frequency",
            "Wave frequency",
            f"2*PI()/({given('period_factor')}*{given('wave_period_s')})",
            "rad/s",
            _FINE,
            source="§A.3",
        ),
        Column(
            "deep_number", "Wave number in deep water", "{frequency}^2/gravity_m_per_s2", "1/m", _FINE, source="eq. 36"
        ),
        Column(
            "guess",
            "First guess",
            "{deep_number}/SQRT(TANH({deep_number}*water_depth_m))",
            "1/m",
            _FINE,
            source="eq. 36",
        ),
        Column("step_1", "Newton step 1", newton("guess"), "1/m", _FINE, source="eq. 36"),
        Column("step_2", "Newton step 2", newton("step_1"), "1/m", _FINE, source="eq. 36"),
        Column("wave_number", "Wave number", newton("step_2"), "1/m", _FINE, source="eq. 36"),
        Column("inertia_load", "Wave inertia, base value", inertia, "kN/m", DECIMAL, source="eq. 33, 35"),
        Column("drag_load", "Wave drag, base value", drag, "kN/m", DECIMAL, source="eq. 33, 34"),
        Column("current_load", "Current", current, "kN/m", DECIMAL, source="eq. 37"),
    ]
    return Table("cases", "2. Wind, waves and current", columns, case_rows())


def loads_table() -> Table:
    of_case = partial(in_row, "cases", "case")
    k, wet = "{wave_number}", "(water_depth_m-{wet_from_m})"
    kd, ks = f"{k}*water_depth_m", f"{k}*{{wet_from_m}}"
    rotor, tower, inertia, drag = "{rotor_force}", "{tower_force}", "{inertia_load}", "{drag_load}"
    lever = "water_depth_m+hub_height_m-{level_m}"
    wall = (
        "MAX(SQRT((4*{moment}/(PI()*{diameter_m}^2))^2+3*({force}/(PI()*{diameter_m}))^2)/allowable_stress,"
        "1000*{diameter_m}/max_slenderness)"
    )
    drag_force = f"{drag}*({wet}/2+(SINH(2*{kd})-SINH(2*{ks}))/(4*{k}))/SINH({kd})^2"
    drag_moment = f"{drag}*({wet}^2+{wet}*SINH(2*{kd})/{k}-(COSH(2*{kd})-COSH(2*{ks}))/(2*{k}^2))/(4*SINH({kd})^2)"
    inertia_moment = f"{inertia}*({wet}-(COSH({kd})-COSH({ks}))/({k}*SINH({kd})))/{k}"
    columns = [
        *case_columns(),
        Column("place", "Level"),
        Column("level_m", "Above the seabed", unit="m", format=DECIMAL),
        Column("diameter_m", "Diameter", unit="m", format=PRECISE),
        Column("wet_from_m", "Waves act from", "MIN({level_m},water_depth_m)", "m", DECIMAL),
        Column("wave_number", "Wave number", of_case("wave_number"), "1/m", _FINE, source="eq. 36"),
        Column("rotor_force", "Load on the rotor", of_case("rotor_force"), "kN", AMOUNT, source="eq. 27"),
        Column("tower_force", "Load on the tower", of_case("tower_force"), "kN", AMOUNT, source="eq. 28"),
        Column(
            "inertia_load", "Wave inertia, base value", of_case("inertia_load"), "kN/m", DECIMAL, source="eq. 33, 35"
        ),
        Column("drag_load", "Wave drag, base value", of_case("drag_load"), "kN/m", DECIMAL, source="eq. 33, 34"),
        Column("wind_force", "Force: wind", f"{rotor}+{tower}", "kN", AMOUNT, source="eq. 31"),
        Column(
            "inertia_force",
            "Force: wave inertia",
            f"{inertia}*(1-SINH({ks})/SINH({kd}))/{k}",
            "kN",
            AMOUNT,
            source="eq. 33",
        ),
        Column("drag_force", "Force: wave drag", drag_force, "kN", AMOUNT, source="eq. 33"),
        Column("current_force", "Force: current", f"{of_case('current_load')}*{wet}", "kN", AMOUNT, source="eq. 37"),
        Column("force", "Force", "SUM({wind_force:current_force})", "kN", AMOUNT, source="§A.3", look="total"),
        Column(
            "wind_moment",
            "Moment: wind",
            f"{rotor}*({lever})+{tower}*({lever}-tower_length_m/2)",
            "kNm",
            AMOUNT,
            source="eq. 30",
        ),
        Column("inertia_moment", "Moment: wave inertia", inertia_moment, "kNm", AMOUNT, source="eq. 33"),
        Column("drag_moment", "Moment: wave drag", drag_moment, "kNm", AMOUNT, source="eq. 33"),
        Column("current_moment", "Moment: current", f"{{current_force}}*{wet}/2", "kNm", AMOUNT, source="eq. 37"),
        Column("moment", "Moment", "SUM({wind_moment:current_moment})", "kNm", AMOUNT, source="§A.3", look="total"),
        Column("wall_mm", "Wall needed", wall, "mm", DECIMAL, source="eq. 29", look="total"),
    ]
    rows: list[Row] = []
    for case in CASES:
        for place, (level, diameter) in _LEVELS.items():
            sizes = {"level_m": Cell(None if level else 0, level, DECIMAL), "diameter_m": Cell(None, diameter, PRECISE)}
            rows.append(Row(len(rows) + 1, {"case": case, "place": place, **sizes}, (case, place), f"{case}, {place}"))
    note = "Wave loads are integrated from each level up to still water. The wall resists both yield and buckling."
    return Table("loads", "3. Loads on the structure", columns, rows, note=note)
