"""The Design sheet: the turbine, wave and soil that Input chooses, and whether the designs were made for them."""

from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, WHOLE, Cell, Row, Table
from ....layout.formulas import number_or
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.drift_table import drift_table
from ....modelling.common.slots import NUMBER_COLUMN
from ....project.schema import entries
from ..inputs import method, site_tables
from ..inputs.design import BY_RATING, LAYERS, WEDGE
from ..inputs.designed import KNOWN_LOADS, SETTING_KEYS
from ..inputs.site_tables import CLAY, CLAY_FIGURES, LAYER_FIGURES, LAYER_NUMBERS, RATINGS_MW, TURBINE_FIGURES
from .formulas import FINE, SCIENTIFIC, area, given, gyration_squared

SPANS = (3, 5)
_FROM_INPUT = {
    "top_mass_t": "known_rotor_nacelle_mass_t",
    "lowest_frequency_hz": "lowest_frequency_hz",
    "highest_frequency_hz": "highest_frequency_hz",
}


def design_sheet() -> Sheet:
    blocks = [_constants(), _steel(), _turbine_rows(), _turbine(), _tower(), _wave(), _soils(), _clay_curve(), _drift()]
    subtitle = "The turbine, wave and soil that both structures are designed for. Sections are those of Gancedo (2011)."
    return Sheet("Design", *blocks, subtitle=subtitle, widths=(10, 12, *[12] * 16))


def constant(name: str, label: str, figure: float, unit: str = "", source: str = "") -> Value:
    return Value(name, label, figure, unit, NUMBER, source=source)


def _constants() -> Table:
    values = [
        constant("gravity_ms2", "Gravity", method.GRAVITY_MS2, "m/s²"),
        constant("water_t_per_m3", "Sea water", method.WATER_T_PER_M3, "t/m³"),
        constant("steel_t_per_m3", "Steel", method.STEEL_T_PER_M3, "t/m³", "§3.4.2.1"),
        Value("modulus_mpa", "Young's modulus", "1000*youngs_modulus_gpa", "MPa"),
        constant("highest_wave", "Highest wave over Hs", method.HIGHEST_WAVE, "", "§3.3.3"),
        constant("breaking_depths", "A wave breaks at", method.BREAKING_DEPTHS, "depths", "§3.4.2.1"),
        constant("steepest_wave", "Steepest wave", method.STEEPEST_WAVE, "lengths", "Miche's limit, in deep water"),
        constant("clay_depth_m", "Depth of the thesis's clays", site_tables.CLAY_DEPTH_M, "m", "Table 3.4"),
        constant("earth_pressure", "Earth pressure at rest", method.EARTH_PRESSURE, "", "API RP 2A"),
        constant("least_frequency_hz", "Least frequency", method.LEAST_FREQUENCY_HZ, "Hz", "Of a column that buckles"),
    ]
    return value_list("design_constants", "Constants", values, spans=SPANS)


def _steel() -> Table:
    columns = [
        Column("thicker_mm", "Walls over", unit="mm", format="0"),
        Column("yield_mpa", "Yield at", "", "MPa", "0"),
    ]
    rows = [Row(wall, {"yield_mpa": strength}) for wall, strength in method.YIELD_MPA.items()]
    return Table("steel", "Steel, after Table 3.5", columns, rows)


def _turbine_rows() -> Table:
    rising = "(turbine_rating_mw-{rating_mw above})/({rating_mw}-{rating_mw above})"
    falling = "({rating_mw below}-turbine_rating_mw)/({rating_mw below}-{rating_mw})"
    between = [f"MAX(0,MIN({a},{b}))" for a, b in ((1, falling), *[(rising, falling)] * 2, (rising, 1))]
    rows = []
    for name, share in zip(site_tables.TURBINES, (*between, "0"), strict=True):
        formula = f'IF(design_turbine="{BY_RATING}",{share},IF(design_turbine={{turbine}},1,0))'
        rows.append(Row(name, {"rating_mw": RATINGS_MW.get(name), "share": Cell(formula=formula, format=PERCENT)}))
    columns = [
        Column("turbine", "Turbine"),
        Column("rating_mw", "Rating", unit="MW", format=NUMBER),
        Column("share", "Its share", format=PERCENT),
        *(
            Column(key, entry.label, given("design_turbines", key, "{turbine}"), entry.unit, NUMBER)
            for key, entry in entries(site_tables.Turbine).items()
            if key in TURBINE_FIGURES
        ),
    ]
    return Table("turbine_rows", "1. The turbines on Database", columns, rows)


def _turbine() -> Table:
    values = []
    for key in TURBINE_FIGURES:
        entry, mixed = entries(site_tables.Turbine)[key], f"SUMPRODUCT(turbine_rows_share,turbine_rows_{key})"
        formula, source = (
            (number_or(_FROM_INPUT[key], mixed), "Input's, if it has one") if key in _FROM_INPUT else (mixed, "")
        )
        values.append(Value(f"turbine_{key}", entry.label, formula, entry.unit, PRECISE, source=source))
    length = "turbine_tower_length_m/COUNT(tower_number)"
    values.append(Value("tower_segment_m", "Length of each segment below", length, "m", PRECISE))
    return value_list("turbine_used", "2. The turbine", values, spans=SPANS)


def _tower() -> Table:
    def tapered(size: str) -> str:
        return f"turbine_top_{size}+(turbine_base_{size}-turbine_top_{size})*({{number}}-1/2)/COUNT(tower_number)"

    section = "{diameter_m}", "{wall_mm}"
    flexibility = f"tower_segment_m/(modulus_mpa*{area(*section)}*{gyration_squared(*section)})"
    columns = [
        NUMBER_COLUMN,
        Column("diameter_m", "Diameter", tapered("diameter_m"), "m", PRECISE),
        Column("wall_mm", "Wall", tapered("wall_mm"), "mm", DECIMAL),
        Column("steel_t", "Steel", f"steel_t_per_m3*tower_segment_m*{area(*section)}", "t", DECIMAL),
        Column("turn", "Length over EI", flexibility, "rad/MN m", SCIENTIFIC),
    ]
    rows = [Row(number, label=f"segment {number}") for number in range(1, method.TOWER_SEGMENTS + 1)]
    return Table("tower", "3. The tower, from the top down", columns, rows)


def _wave() -> Table:
    def step(number: int) -> Value:
        x = f"dispersion_{number - 1}"
        formula = f"{x}-({x}*TANH({x})-deep_water_number)/(TANH({x})+{x}/COSH({x})^2)"
        return Value(
            f"dispersion_{number}", f"Wave number × depth, step {number}", formula, "", FINE, source="Newton's method"
        )

    last, first = f"dispersion_{method.DISPERSION_STEPS}", "deep_water_number/SQRT(TANH(deep_water_number))"
    height = "MIN(highest_wave*significant_height_m,breaking_depths*water_depth_m)"
    values = [
        Value("significant_height_m", "Significant height", given("seas", "significant_height_m", "sea"), "m", PRECISE),
        Value("wave_period_s", "Period", given("seas", "period_s", "sea"), "s", PRECISE),
        Value("wave_height_m", "Height of the design wave", height, "m", PRECISE, source="§3.3.3, unless it breaks"),
        Value("wave_frequency", "Its frequency", "2*PI()/wave_period_s", "rad/s", FINE),
        Value("deep_water_number", "ω² d / g", "wave_frequency^2*water_depth_m/gravity_ms2", "", FINE),
        Value("dispersion_1", "Wave number × depth, step 1", first, "", FINE, source="Eckart's approximation"),
        *map(step, range(2, method.DISPERSION_STEPS + 1)),
        Value("wave_number", "Wave number", f"{last}/water_depth_m", "1/m", FINE),
        Value(
            "bed_speed_ms",
            "Speed on the bed",
            f"wave_frequency*wave_height_m/2/SINH({last})",
            "m/s",
            FINE,
            source="Airy",
        ),
    ]
    return value_list("design_wave", "4. The wave", values, spans=SPANS)


def _soils() -> Table:
    def figure(key: str) -> Column:
        entry, own = entries(site_tables.SoilLayer)[key], given("soil_layers", key)
        if key == "thickness_m":
            formula = f'IF(soil="{LAYERS}",{own},IF({{number}}=1,clay_depth_m,0))'
        elif key in site_tables.SAND_FIGURES:
            formula = f"IF({{kind}}>{CLAY},{own},0)"
        else:
            used = f"{{kind}}={CLAY}" if key in CLAY_FIGURES else "{kind}>0"
            formula = f'IF({used},IF(soil="{LAYERS}",{own},{given("clays", key, "soil")}),0)'
        return Column(key, entry.label, formula, entry.unit, NUMBER)

    def factor(number: int, key: str, formula: str) -> Column:
        return Column(f"{key}_factor", f"Sand's C{number}", f"IF({{kind}}>{CLAY},{formula},0)", "", PRECISE)

    word, (clay, static, _) = f"TRIM({given('soil_layers', 'kind')})", site_tables.SOIL_KINDS
    kind = f'IF(soil<>"{LAYERS}",1,IF({word}="{clay}",1,IF({word}="{static}",2,3)))'
    sides = "TAN({angle})*SIN(PI()/4+{angle}/2)*(1+1/COS({angle}/2))-TAN({angle}/2)"
    stress = "SUM({stress_mpa above})+SUM({thickness_m above})*SUM({weight_kn_per_m3 above})/1000"
    columns = [
        replace(NUMBER_COLUMN, label="Layer"),
        figure("thickness_m"),
        Column("kind", "Kind", f"IF(OR({{number}}=1,{{thickness_m}}>0),{kind},0)", format=WHOLE),
        *map(figure, LAYER_FIGURES[2:]),
        Column("top_m", "Top", "ROUND(SUM({top_m above},{thickness_m above}),6)", "m", DECIMAL),
        Column("holds", "Layer from there on", "IF({kind}>0,{number},{holds above})", format=WHOLE),
        Column("stress_mpa", "Stress there", stress, "MPa", FINE),
        Column("angle", "φ", "RADIANS({friction_angle_deg})", "rad", FINE),
        Column("wedge", "tan(45° + φ/2)", "TAN(PI()/4+{angle}/2)", "", FINE),
        factor(1, "first", f"{{wedge}}^3*TAN({{angle}}/2)+earth_pressure*{{wedge}}*({sides})"),
        factor(2, "second", "{wedge}^2-1/{wedge}^2"),
        factor(3, "third", "{wedge}^6-1/{wedge}^2+earth_pressure*TAN({angle})*{wedge}^4"),
    ]
    note = "Kind 1 is clay, 2 static sand and 3 cyclic sand. A layer of kind 0 is left out."
    return Table("soils", "5. The soil", columns, [Row(n, label=f"layer {n}") for n in LAYER_NUMBERS], note=note)


def _clay_curve() -> Table:
    slope = "({resistance below}-{resistance})/({start below}-{start})"
    columns = [
        replace(NUMBER_COLUMN, label="Piece"),
        Column("start", "From y / yc", format=NUMBER),
        Column("resistance", "p / pu", format=NUMBER),
        Column("slope", "Slope", slope, format=FINE),
        Column("intercept", "Intercept", "{resistance}-{slope}*{start}", format=FINE),
    ]
    rows = [Row(n, {"start": y, "resistance": p}, label=f"piece {n}") for n, (y, p) in enumerate(method.CLAY_CURVE, 1)]
    rows[-1] = replace(rows[-1], cells={**rows[-1].cells, "slope": Cell(0, format=AMOUNT)})
    return Table("clay_curve", "6. The p-y curve of clay", columns, rows, note="Matlock's, as API RP 2A tabulates it.")


def _drift() -> Table:
    def now(key: str) -> str:
        match key.split():
            case ["turbine", figure]:
                return f"turbine_{figure}"
            case ["sea", figure]:
                return "wave_period_s" if figure == "period_s" else figure
            case ["layer", number, figure]:
                return f"{{soils.{figure}[{number}]}}"
        if key in KNOWN_LOADS:
            return f"IF(ISNUMBER({key}),{key}+1,0)"
        on = {"design_over_depth": "yes", "raised_top_mass": "yes", "clay_resistance": WEDGE}
        return f'IF({key}="{on[key]}",1,0)' if key in on else key

    title = "7. Inputs that have changed since the structures were designed"
    table = drift_table(title, "designed_settings", {key: now(key) for key in SETTING_KEYS}, "As designed")
    columns = [replace(column, span=3, width=None) if column.key == "setting" else column for column in table.columns]
    return replace(table, columns=columns)
