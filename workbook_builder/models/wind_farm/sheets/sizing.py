"""The Sizing sheet: turbine, foundation, cables and substations."""

from collections.abc import Sequence
from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, PRECISE, WHOLE, Table
from ....layout.formulas import down, in_slot, known_or, up
from ....layout.value_lists import value_list
from ....modelling import Sheet, Value
from ..inputs import WindFarmProject
from .catalogue import SPANS, cable_slot, cable_tables, turbine_tables
from .formulas import AC, COMPATIBLE, MONOPILE, ZONED

_ARANY = "Arany and others (2017), as in ORBIT"


def sizing_sheet(project: WindFarmProject) -> Sheet:
    foundations = [
        value_list(name, title, values(), spans=SPANS) for name, (title, values) in _FOUNDATION_LISTS.items()
    ]
    blocks = [*turbine_tables(project), _depths(), *foundations, _array(), _export(), _substations()]
    subtitle = "Sizes, masses and lengths. Each coefficient of a formula stands to its right."
    return Sheet("Sizing", *blocks, *cable_tables(project), subtitle=subtitle, frozen_columns=1, widths=(44, 14, 9))


def _or_known(
    name: str, label: str, formula: str, unit: str, format: str, source: str, coefficients: Sequence[float] = ()
) -> list[Value]:
    return [
        Value(
            f"estimated_{name}", f"{label}, estimated", formula, unit, format, source=source, coefficients=coefficients
        ),
        Value(
            name,
            label,
            known_or(name, f"estimated_{name}"),
            unit,
            format,
            source="The known figure, if any",
            look="bold",
        ),
    ]


def _only_if(condition: str, values: list[Value]) -> list[Value]:
    return [replace(value, formula=f"IF({condition},{value.formula},0)") for value in values]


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
        *_or_known(
            "pile_diameter_m",
            "Diameter",
            both,
            "m",
            PRECISE,
            "The greater, with a smooth change; assumed",
            coefficients=[8],
        ),
        Value("pile_wall_m", "Wall", "least_wall_m+wall_per_diameter*pile_diameter_m", "m", '0.000;;"–"'),
        *_or_known(
            "pile_length_m", "Length", length, "m", DECIMAL, "Above the sea; steel over soil", coefficients=[10, 50_000]
        ),
        *_or_known(
            "pile_mass_t", "Mass of the pile", pile, "t", AMOUNT, "With the factor on Input; t/m³", coefficients=[7.86]
        ),
        *_or_known(
            "transition_piece_mass_t",
            "Transition piece",
            piece,
            "t",
            AMOUNT,
            "The same; length",
            coefficients=[7.86, 25],
        ),
        *_or_known(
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
    return [*wall, *_only_if(MONOPILE, values)]


def _foundation() -> list[Value]:
    jacket = "{a}*SQRT(turbine_rating_mw/{b})*(deepest_m/{c})^{d}"
    scaled = _or_known(
        "jacket_mass_t", "Jacket", jacket, "t", AMOUNT, "Assumed, from Seagreen", coefficients=[2000, 10, 58.6, 0.645]
    )
    pieces = "pile_mass_t,transition_piece_mass_t,jacket_mass_t"
    deck = f"IF({MONOPILE},pile_diameter_m^2+(pile_diameter_m+2*pile_wall_m)^2,{{a}}^2)"
    return [
        *_only_if('foundation="jacket"', scaled),
        Value("foundation_mass_t", "Mass of one foundation", f"SUM({pieces})", "t", AMOUNT),
        Value("foundation_lift_t", "Its heaviest piece", f"MAX({pieces})", "t", AMOUNT),
        *_or_known(
            "foundation_deck_m2",
            "Deck for it",
            deck,
            "m²",
            AMOUNT,
            "Upright. A jacket's side is assumed",
            coefficients=[30],
        ),
    ]


_FOUNDATION_LISTS = {
    "monopile_sizes": ("2. Monopile", _monopile),
    "foundation_sizes": ("3. Jacket, and either foundation", _foundation),
}


def foundation_values() -> list[tuple[str, Value]]:
    """Return each figure of the foundation in the order of calculation, with the name of its list."""
    return [(name, value) for name, (_, values) in _FOUNDATION_LISTS.items() for value in values()]


def _array() -> Table:
    def cable(column: str) -> str:
        return in_slot("array_cables", column, "array_cable_slot")

    per_string = f"MIN(turbines,MAX(1,{down('array_circuit_mw/turbine_rating_mw')}))"
    length = "turbine_gap_km*(turbines-strings+strings*SQRT(1+(strings^2-1)/4^2))+2*turbines*mean_depth_m/1000"
    values = [
        cable_slot("array", "Cable"),
        Value("array_circuit_mw", "Its power", cable("circuit_mw"), "MW", DECIMAL, source="Database"),
        Value("array_t_per_km", "Its mass", cable("mass_t_per_km"), "t/km", DECIMAL, source="Database"),
        Value("turbine_gap_km", "Gap between turbines", "turbine_spacing*rotor_diameter_m/1000", "km", PRECISE),
        Value("turbines_per_string", "Turbines on a string", per_string, "", WHOLE),
        Value("strings", "Strings", up("turbines/turbines_per_string"), "", WHOLE),
        *_or_known("array_length_km", "Length", length, "km", DECIMAL, "Strings, their leads, and risers"),
        Value("array_mass_t", "Mass", "array_length_km*array_t_per_km", "t", AMOUNT),
    ]
    return value_list("array_sizes", "4. Array cable", values, spans=SPANS)


def export_cable(column: str) -> str:
    return f"IF({AC},{in_slot('ac_cables', column, 'ac_cable_slot')},{in_slot('dc_cables', column, 'dc_cable_slot')})"


def _export() -> Table:
    length = "shore_distance_km+land_line_km+mean_depth_m/1000"
    per_km = in_slot("ac_cables", "reactive_mvar_per_km", "ac_cable_slot")
    reactive = f"IF({AC},export_circuits*shore_distance_km*{per_km},0)"
    values = [
        cable_slot("ac", "Cable for AC"),
        cable_slot("dc", "Cable for DC"),
        Value("export_circuit_mw", "Power of a circuit", export_cable("circuit_mw"), "MW", DECIMAL, source="Database"),
        Value(
            "export_t_per_km", "Mass of its cable", export_cable("mass_t_per_km"), "t/km", DECIMAL, source="Database"
        ),
        *_or_known("export_circuits", "Circuits", up("capacity_mw/export_circuit_mw"), "", WHOLE, "For the capacity"),
        Value("export_cables", "Cables", f"export_circuits*IF({AC},1,2)", "", WHOLE, source="DC has two to a circuit"),
        *_or_known("export_length_km", "Length of one", length, "km", DECIMAL, "At sea and on land"),
        Value("export_cable_mass_t", "Mass of one", "export_length_km*export_t_per_km", "t", AMOUNT),
        Value("reactive_power_mvar", "Reactive power", reactive, "Mvar", AMOUNT),
    ]
    return value_list("export_sizes", "5. Export cable", values, spans=SPANS)


def _substations() -> Table:
    count = f"IF({AC},{up('capacity_mw/ac_substation_mw')},export_circuits)"
    topside = (
        f"IF(OR({AC},{COMPATIBLE}),{{a}}*capacity_mw/substations+{{b}},dc_topside_t_per_mw*capacity_mw/substations)"
    )
    values = [
        Value("substations", "Substations at sea", count, "", WHOLE, source="DC has one to a circuit"),
        *_or_known(
            "topside_mass_t", "Topside", topside, "t", AMOUNT, "ORBIT; for DC, Input", coefficients=[4.4275, 285]
        ),
        *_or_known(
            "substation_support_mass_t", "Support", "{a}*topside_mass_t", "t", AMOUNT, "ORBIT", coefficients=[0.4]
        ),
    ]
    return value_list("substation_sizes", "6. Substations", values, spans=SPANS)
