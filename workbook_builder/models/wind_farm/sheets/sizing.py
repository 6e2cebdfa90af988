"""The Sizing sheet: turbine, foundation, cables and substations."""

from collections.abc import Sequence

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, WHOLE, Table
from ....layout.formulas import down, in_slot, up
from ....layout.value_lists import value_list
from ....modelling import Sheet, Value
from ..inputs import WindFarmProject
from ..inputs.farm import DEEPEST_FIXED_M, SHALLOWEST_FLOATING_M
from ..inputs.floating import SEMI_TAUT
from .catalogue import SPANS, cable_slot, cable_tables, turbine_tables
from .floating_sizes import hull_values, mooring_values
from .formulas import AC, COMPATIBLE, FIXED, FLOATING, JACKET, MONOPILE, ZONED, only_if, or_known

BASE_STANDS, HULL_FLOATS = "deepest_m<=deepest_fixed_m", "shallowest_m>=shallowest_floating_m"
LINES_LISTED = f'OR(mooring<>"{SEMI_TAUT}",shallowest_m>=MIN(semi_taut_water_depth_m))'
_ARANY = "Arany and others (2017), as in ORBIT"


def sizing_sheet(project: WindFarmProject) -> Sheet:
    foundations = [
        value_list(name, title, values(), spans=SPANS) for name, (title, values) in _FOUNDATION_LISTS.items()
    ]
    blocks = [*turbine_tables(project), _depths(), *foundations, _array(), _export(), _substations()]
    subtitle = "Sizes, masses and lengths. Each coefficient of a formula stands to its right."
    return Sheet("Sizing", *blocks, *cable_tables(project), subtitle=subtitle, frozen_columns=1, widths=(44, 14, 9))


def _depths() -> Table:
    mean = "SUMPRODUCT(depth_zones_turbines,depth_zones_water_depth_m)/SUM(depth_zones_turbines)"
    values = [
        Value(
            "deepest_m",
            "Greatest depth",
            f"IF({ZONED},MAX(depth_zones_water_depth_m),water_depth_m)",
            "m",
            DECIMAL,
            source="For the foundation below, and for the vessels",
        ),
        Value(
            "mean_depth_m",
            "Mean depth",
            f"IF({ZONED},{mean},water_depth_m)",
            "m",
            DECIMAL,
            source="For jacking, cables and substations",
        ),
        Value("shallowest_m", "Least depth", f"IF({ZONED},MIN(depth_zones_water_depth_m),water_depth_m)", "m", DECIMAL),
        Value(
            "deepest_fixed_m", "A fixed foundation stands in at most", DEEPEST_FIXED_M, "m", DECIMAL, source="Assumed"
        ),
        Value(
            "shallowest_floating_m", "A hull floats in at least", SHALLOWEST_FLOATING_M, "m", DECIMAL, source="Assumed"
        ),
        Value(
            "buildable",
            "Foundation and moorings suit the depth",
            f'IF({FLOATING},IF(AND({HULL_FLOATS},{LINES_LISTED}),"yes","no"),IF({BASE_STANDS},"yes","no"))',
            format=NUMBER,
        ),
    ]
    return value_list("depths", "Water depth, from Input or from the depth zones", values, spans=SPANS)


def _monopile() -> list[Value]:
    def step(name: str, label: str, last: str, coefficients: Sequence[float] = ()) -> Value:
        cube = f"{last}/(pile_strength_per_m3*(least_wall_m+wall_per_diameter*{last}))"
        formula = f"(({cube})^(1/3)+least_wall_m)/(1-wall_per_diameter)"
        return Value(
            name,
            label,
            formula,
            "m",
            PRECISE,
            source="At which that moment yields the steel",
            coefficients=coefficients,
        )

    extreme = "{a}*mean_wind_ms*SQRT(-LN(1-{b}^(1/{c})))"
    gust = "MIN({a}*(extreme_wind_ms-rated_wind_ms),{b}*extreme_wind_ms/(1+rotor_diameter_m/{c}))"
    thrust = "MIN(1,{a}*(2*rated_wind_ms+{a})/rated_wind_ms^2)"
    moment = "{a}*{b}/2*PI()*rotor_diameter_m^2/4*thrust_coefficient*(rated_wind_ms+gust_ms)^2*(deepest_m+hub_height_m)"
    strength = "{a}*1000000/{b}*PI()/(4*wind_moment_nm)"
    waves = f"IF({COMPATIBLE},0,wave_diameter_per_depth*deepest_m)"
    both = "(wind_diameter_m^{a}+wave_diameter_m^{a})^(1/{a})"
    length = "deepest_m+{a}+2*({b}*PI()*(pile_diameter_m-pile_wall_m)^3*pile_wall_m/2^3)^(1/5)"
    pile = "steel_allowance*{a}*PI()*(pile_diameter_m-pile_wall_m)*pile_wall_m*pile_length_m"
    piece = "steel_allowance*{a}*PI()*(pile_diameter_m+pile_wall_m)*pile_wall_m*{b}"
    rock = up("{a}*PI()*pile_diameter_m^2*((1/2+{b}/TAN(RADIANS({c})))^2-1/4)")
    values = [
        Value(
            "extreme_wind_ms",
            "Extreme wind of a year",
            extreme,
            "m/s",
            DECIMAL,
            source=_ARANY,
            coefficients=[0.8, 0.98, 52_596],
        ),
        Value(
            "gust_ms",
            "Extreme gust at rated wind",
            gust,
            "m/s",
            DECIMAL,
            source=_ARANY,
            coefficients=[1.35, 0.363, 425.25],
        ),
        Value("thrust_coefficient", "Thrust coefficient", thrust, "", PRECISE, source=_ARANY, coefficients=[3.5]),
        Value(
            "wind_moment_nm",
            "Wind's moment at the seabed",
            moment,
            "Nm",
            AMOUNT,
            source="Load factor; air",
            coefficients=[1.3, 1.225],
        ),
        Value(
            "pile_strength_per_m3",
            "Strength over moment",
            strength,
            "1/m³",
            PRECISE,
            source="MPa; its factor",
            coefficients=[355, 1.1],
        ),
        step("first_diameter_m", "Diameter for wind, first step", "{a}", coefficients=[8]),
        step("second_diameter_m", "Diameter for wind, second step", "first_diameter_m"),
        step("wind_diameter_m", "Diameter for wind", "second_diameter_m"),
        Value("wave_diameter_m", "Diameter for waves", waves, "m", PRECISE, source="Fitted. ORBIT has none"),
        *or_known(
            "pile_diameter_m",
            "Diameter",
            both,
            "m",
            PRECISE,
            "The greater, with a smooth change; assumed",
            coefficients=[8],
        ),
        Value("pile_wall_m", "Wall", "least_wall_m+wall_per_diameter*pile_diameter_m", "m", '0.000;;"–"'),
        *or_known(
            "pile_length_m", "Length", length, "m", DECIMAL, "Above the sea; steel over soil", coefficients=[10, 50_000]
        ),
        *or_known(
            "pile_mass_t", "Mass of the pile", pile, "t", AMOUNT, "With the factor on Input; t/m³", coefficients=[7.86]
        ),
        *or_known(
            "transition_piece_mass_t",
            "Transition piece",
            piece,
            "t",
            AMOUNT,
            "The same; length",
            coefficients=[7.86, 25],
        ),
        *or_known(
            "scour_mass_t",
            "Rock against scour",
            rock,
            "t",
            AMOUNT,
            "t/m²; pit's depth; slope",
            coefficients=[2.6, 1.3, 33.5],
        ),
    ]
    wall = [
        Value("least_wall_m", "Wall of the thinnest pile", 0.00635, "m", "General", source="API RP 2A"),
        Value("wall_per_diameter", "More wall for each m of diameter", 0.01, "m", "General", source="API RP 2A"),
    ]
    return [*wall, *only_if(MONOPILE, values)]


def _foundation() -> list[Value]:
    jacket = "{a}*SQRT(turbine_rating_mw/{b})*(deepest_m/{c})^{d}"
    scaled = or_known(
        "jacket_mass_t", "Jacket", jacket, "t", AMOUNT, "Assumed, from Seagreen", coefficients=[2000, 10, 58.6, 0.645]
    )
    pieces = "pile_mass_t,transition_piece_mass_t,jacket_mass_t,hull_mass_t"
    deck = f"IF({MONOPILE},pile_diameter_m^2+(pile_diameter_m+2*pile_wall_m)^2,{{a}}^2)"
    return [
        *only_if(JACKET, scaled),
        Value("foundation_mass_t", "Mass of one foundation", f"SUM({pieces})", "t", AMOUNT),
        Value("foundation_lift_t", "Its heaviest piece", f"MAX({pieces})", "t", AMOUNT),
        *only_if(
            FIXED,
            or_known(
                "foundation_deck_m2",
                "Deck for it",
                deck,
                "m²",
                AMOUNT,
                "Upright. A jacket's side is assumed",
                coefficients=[30],
            ),
        ),
    ]


_FOUNDATION_LISTS = {
    "monopile_sizes": ("2. Monopile", _monopile),
    "hull_sizes": ("3. Semisubmersible hull", hull_values),
    "foundation_sizes": ("4. Jacket, and any foundation", _foundation),
    "mooring_sizes": ("5. Moorings", mooring_values),
}


def foundation_values(*lists: str) -> list[tuple[str, Value]]:
    """Return each figure of these lists in the order of calculation, with the name of its list."""
    return [(name, value) for name in lists for value in _FOUNDATION_LISTS[name][1]()]


def _array() -> Table:
    def cable(column: str) -> str:
        return in_slot("array_cables", column, "array_cable_slot")

    per_string = f"MIN(turbines,MAX(1,{down('array_circuit_mw/turbine_rating_mw')}))"
    length = "turbine_gap_km*(turbines-strings+strings*SQRT(1+(strings^2-1)/4^2))+2*turbines*riser_m/1000"
    buried = f"IF({COMPATIBLE},array_length_km,MAX(0,array_length_km-2*turbines*hanging_m/1000))"
    values = [
        Value(
            "hanging_m",
            "A dynamic cable's end hangs over",
            f"IF({FLOATING},{{a}}*mean_depth_m,0)",
            "m",
            source="ORBIT's catenary",
            coefficients=[1.09],
        ),
        Value(
            "riser_m",
            "Each end at a turbine adds",
            f"IF({FLOATING},hanging_m-{{a}}*mean_depth_m,mean_depth_m)",
            "m",
            source="Less the seabed that it spans, if it hangs",
            coefficients=[0.3],
        ),
        cable_slot("array", "Cable"),
        Value("array_circuit_mw", "Its power", cable("circuit_mw"), "MW", DECIMAL, source="Database"),
        Value("array_t_per_km", "Its mass", cable("mass_t_per_km"), "t/km", DECIMAL, source="Database"),
        Value("turbine_gap_km", "Gap between turbines", "turbine_spacing*rotor_diameter_m/1000", "km", PRECISE),
        Value("turbines_per_string", "Turbines on a string", per_string, "", WHOLE),
        Value("strings", "Strings", up("turbines/turbines_per_string"), "", WHOLE),
        *or_known("array_length_km", "Length", length, "km", DECIMAL, "Strings, their leads, and risers"),
        Value("array_mass_t", "Mass", "array_length_km*array_t_per_km", "t", AMOUNT),
        Value("array_buried_km", "Buried", buried, "km", DECIMAL, source="ORBIT also buries what hangs"),
    ]
    return value_list("array_sizes", "6. Array cable", values, spans=SPANS)


def export_cable(column: str) -> str:
    return f"IF({AC},{in_slot('ac_cables', column, 'ac_cable_slot')},{in_slot('dc_cables', column, 'dc_cable_slot')})"


def _export() -> Table:
    length = "shore_distance_km+land_line_km+riser_m/1000"
    dynamic = f"IF(AND({FLOATING},{COMPATIBLE}),export_length_km,MIN(export_length_km,hanging_m/1000))"
    per_km = in_slot("ac_cables", "reactive_mvar_per_km", "ac_cable_slot")
    reactive = f"IF({AC},export_circuits*shore_distance_km*{per_km},0)"
    values = [
        cable_slot("ac", "Cable for AC"),
        cable_slot("dc", "Cable for DC"),
        Value("export_circuit_mw", "Power of a circuit", export_cable("circuit_mw"), "MW", DECIMAL, source="Database"),
        Value(
            "export_t_per_km", "Mass of its cable", export_cable("mass_t_per_km"), "t/km", DECIMAL, source="Database"
        ),
        *or_known("export_circuits", "Circuits", up("capacity_mw/export_circuit_mw"), "", WHOLE, "For the capacity"),
        Value("export_cables", "Cables", f"export_circuits*IF({AC},1,2)", "", WHOLE, source="DC has two to a circuit"),
        *or_known("export_length_km", "Length of one", length, "km", DECIMAL, "At sea and on land"),
        Value("export_dynamic_km", "Of which dynamic", dynamic, "km", PRECISE, source="What hangs. In ORBIT, all"),
        Value("export_cable_mass_t", "Mass of one", "export_length_km*export_t_per_km", "t", AMOUNT),
        Value("reactive_power_mvar", "Reactive power", reactive, "Mvar", AMOUNT),
    ]
    return value_list("export_sizes", "7. Export cable", values, spans=SPANS)


def _substations() -> Table:
    count = f"IF({AC},{up('capacity_mw/ac_substation_mw')},export_circuits)"
    topside = (
        f"IF(OR({AC},{COMPATIBLE}),{{a}}*capacity_mw/substations+{{b}},dc_topside_t_per_mw*capacity_mw/substations)"
    )
    values = [
        Value("substations", "Substations at sea", count, "", WHOLE, source="DC has one to a circuit"),
        *or_known(
            "topside_mass_t", "Topside", topside, "t", AMOUNT, "ORBIT; for DC, Input", coefficients=[4.4275, 285]
        ),
        *or_known(
            "substation_support_mass_t",
            "Support or hull",
            "{a}*topside_mass_t",
            "t",
            AMOUNT,
            "ORBIT",
            coefficients=[0.4],
        ),
    ]
    return value_list("substation_sizes", "8. Substations", values, spans=SPANS)
