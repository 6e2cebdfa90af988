"""The Jacket sheet: the stored jacket at the site as a truss, beside the frame that sized it."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, WHOLE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....project.schema import entries
from ..inputs import designed, method
from .formulas import FINE, SCIENTIFIC, area, designed_at_site, given, gyration_squared, yield_strength
from .site import SPANS, constant
from .vibration import Part, mode_frequency, mode_table

_STOREYS = range(1, designed.MOST_STOREYS + 1)
_MEAN_WIDTH = "({sizes.top_width_m}+{sizes.bottom_width_m})/2"
_TAPER = "({sizes.bottom_width_m}-{sizes.top_width_m})"
_LOWER_SHARE = "{sizes.bottom_width_m}/({sizes.top_width_m}+{sizes.bottom_width_m})"


def jacket_sheet() -> Sheet:
    blocks = [_beside(), _used(), _constants(), _sizes(), _loads(), _members(), _mode()]
    blocks.append(value_list("jacket_frequency", "", mode_frequency("jacket"), spans=SPANS))
    subtitle = (
        "A frame sized the jacket at build time. Here it is a truss, which follows the inputs and checks that frame."
    )
    return Sheet("Jacket", *blocks, subtitle=subtitle, widths=(8, *[12] * 20))


def frame(column: str) -> str:
    return f"SUM(designed_frame_{column})"


def _beside() -> Table:
    lines = {
        "First frequency": ("jacket_mode_hz", "frequency_hz", "Hz", "0.000"),
        "Greatest load on a pile": ("truss_pile_load_mn", "pile_load_mn", "MN", DECIMAL),
    }
    rows = [
        Row(
            label,
            {"truss": Cell(formula=live, format=shown), "frame": Cell(formula=frame(key), format=shown), "unit": unit},
        )
        for label, (live, key, unit, shown) in lines.items()
    ]
    columns = [
        Column("item", "", span=3),
        Column("truss", "The truss", format=NUMBER),
        Column("frame", "The frame", format=NUMBER),
        Column("unit", "Unit", look="muted"),
        Column("ratio", "Ratio", "{truss}/{frame}", format=PRECISE),
    ]
    return Table("beside_frame", "The truss beside the frame", columns, rows)


def _used() -> Table:
    def lowest(column: str) -> str:
        return f"INDEX({column},storey_count)"

    scour = f"global_scour_m+local_scour_diameters*{designed_at_site('jacket', 'pile_diameter_m')}"
    moment = f"({lowest('loads_pushed_moment')}+{lowest('loads_pushed')}*truss_scour_m)"
    load = f"{moment}/(SQRT(2)*footprint_m)+{lowest('members_weight')}/4"
    values = [
        Value("storey_count", "Storeys", frame("storeys"), format=WHOLE),
        Value("footprint_m", "Footprint", lowest("sizes_bottom_width_m"), "m", DECIMAL, source="Table 3.10"),
        Value("truss_scour_m", "Depth of the scour at a pile", scour, "m", DECIMAL),
        Value(
            "truss_pile_load_mn",
            "Greatest load on a pile",
            load,
            "MN",
            DECIMAL,
            source="With the wave along a diagonal",
        ),
        Value("piles_used", "Utilisation of the piles", f"truss_pile_load_mn/{frame('pile_capacity_mn')}", "", PERCENT),
        Value(
            "legs_used",
            "Utilisation of the legs",
            "MAX(members_leg_used)",
            "",
            PERCENT,
            source="A truss has no bending",
        ),
        Value("braces_used", "Utilisation of the braces", "MAX(members_brace_used)", "", PERCENT, source="In buckling"),
    ]
    return value_list("truss", "What the truss finds", values, spans=SPANS)


def _constants() -> Table:
    iso = "After ISO 19902"
    values = [
        constant("jacket_transition_m", "Height of the transition piece", method.JACKET_TRANSITION_M, "m", "§3.5.2"),
        constant("splash_m", "Splash zone, each way", method.SPLASH_M, "m", "Assumed"),
        constant("global_scour_m", "Scour of the seabed", method.GLOBAL_SCOUR_M, "m", "§3.5.2"),
        constant("local_scour_diameters", "Scour around a pile", method.LOCAL_SCOUR_DIAMETERS, "diameters", "§3.5.2"),
        constant("brace_length_factor", "A brace buckles over", method.BRACE_LENGTH_FACTOR, "longer halves", iso),
        constant("local_start", "Local buckling: start", method.LOCAL_START, "", iso),
        constant("local_slope", "Local buckling: slope", method.LOCAL_SLOPE, "", iso),
        constant("local_elastic", "Local buckling: elastic factor", method.LOCAL_ELASTIC, "", iso),
        constant("inelastic_slope", "Stocky tubes: slope", method.INELASTIC_SLOPE, "", iso),
        constant("elastic_from", "Slender tubes: from", method.ELASTIC_FROM, "", iso),
        constant("elastic_factor", "Slender tubes: factor", method.ELASTIC_FACTOR, "", iso),
    ]
    return value_list("jacket_constants", "Constants", values, spans=SPANS)


def _table(name: str, title: str, figures: list[tuple[str, str, str, str, str]], note: str = "") -> Table:
    """Return a table with a row for each storey. A storey that the jacket lacks is all zero.

    Each figure has a key, a label, a formula, a unit and a format.
    """
    columns = [Column("number", "Storey", format=WHOLE, look="muted")]
    for key, label, formula, unit, shown in figures:
        columns.append(Column(key, label, f"IF({{number}}>storey_count,0,{formula})", unit, shown))
    return Table(name, title, columns, [Row(n, label=f"storey {n}") for n in _STOREYS], note=note, records="storeys")


def _between(low: str, high: str) -> str:
    return f"MAX(0,MIN({high},{{sizes.base_m}}+{{sizes.height_m}})-MAX({low},{{sizes.base_m}}))/{{sizes.height_m}}"


def _summed(figure: str, braces: str = "") -> str:
    """Return the formula for a sum over four legs and eight braces. `figure` has @ for leg or brace."""
    leg, brace = (f"{{sizes.{member}_m}}*{figure.replace('@', member)}" for member in ("leg", "brace"))
    return f"4*({leg}+{brace}*{braces or 2})"


def _sizes() -> Table:
    stored = [
        (key, entry.label, given("designed_storeys", key), entry.unit, WHOLE if entry.unit == "mm" else PRECISE)
        for key, entry in entries(designed.Storey).items()
        if entry.numeric
    ]
    allowance = f"{{splashed}}*corrosion_allowance_mm/1000*PI()*{_summed('{@_diameter_m}')}"
    water = f"water_t_per_m3*PI()/4*{_summed('{@_diameter_m}^2')}*{_between('0', 'water_depth_m')}"
    figures = [
        *stored,
        ("base_m", "Bottom above the bed", "SUMPRODUCT((sizes_number>{number})*sizes_height_m)", "m", PRECISE),
        ("leg_m", "Length of a leg", f"SQRT({{height_m}}^2+{_TAPER}^2/2)", "m", PRECISE),
        ("brace_m", "Length of a brace", f"SQRT({{height_m}}^2+{_TAPER}^2/4+({_MEAN_WIDTH})^2)", "m", PRECISE),
        ("leg_area", "Area of a leg", area("{leg_diameter_m}", "{leg_wall_mm}"), "m²", FINE),
        ("brace_area", "Area of a brace", area("{brace_diameter_m}", "{brace_wall_mm}"), "m²", FINE),
        ("splashed", "In the splash zone", _between("water_depth_m-splash_m", "water_depth_m+splash_m"), "", PERCENT),
        ("steel_t", "Steel", f"steel_t_per_m3*({_summed('{@_area}')}+{allowance})", "t", DECIMAL),
        ("water_t", "Water that moves with it", water, "t", DECIMAL),
        (
            "turn",
            "Height over EI",
            "{height_m}/(modulus_mpa*{leg_area}*{top_width_m}*{bottom_width_m})",
            "rad/MN m",
            SCIENTIFIC,
        ),
    ]
    return _table("sizes", "1. The storeys, from the top down", figures)


def _loads() -> Table:
    def across(power: int) -> str:
        return f"(1+({{sizes.height_m}}/{{sizes.brace_m}})^{power})"

    crest, water = "water_depth_m+wave_height_m/2", "load_factor*water_t_per_m3/1000*{wet}"
    drag = f"{water}*drag_coefficient/2*({{speed_ms}}+current_ms)^2*{_summed('{sizes.@_diameter_m}', across(3))}"
    volume = f"PI()/4*{_summed('{sizes.@_diameter_m}^2', across(2))}"
    turbine = "load_factor*(turbine_moment_mnm+turbine_shear_mn*(SUM(sizes_height_m)+jacket_transition_m))"
    figures = [
        ("wet", "Under the crest", _between("0", crest), "", PERCENT),
        ("level_m", "Middle of that", f"MIN({crest},{{sizes.base_m}}+{{wet}}*{{sizes.height_m}}/2)", "m", PRECISE),
        ("speed_ms", "Wave's speed", "bed_speed_ms*COSH(wave_number*{level_m})", "m/s", PRECISE),
        ("drag", "Drag", drag, "MN", PRECISE),
        ("inertia", "Inertia", f"{water}*inertia_coefficient*{{speed_ms}}*wave_frequency*{volume}", "MN", PRECISE),
        ("force", "Both", "IF({inertia}<2*{drag},{drag}+{inertia}^2/(4*{drag}),{inertia})", "MN", PRECISE),
        ("pushed", "Force so far", "IF({number}=1,load_factor*turbine_shear_mn,{pushed above})+{force}", "MN", PRECISE),
        (
            "pushed_moment",
            "Its moment about the bed",
            f"IF({{number}}=1,{turbine},{{pushed_moment above}})+{{force}}*{{level_m}}",
            "MN m",
            DECIMAL,
        ),
    ]
    note = "With the safety factor. Drag and inertia peak a quarter of a wave apart, so they do not simply add up."
    return _table("loads", "2. The turbine and the wave", figures, note)


def _members() -> Table:
    brace = "{sizes.brace_diameter_m}", "{sizes.brace_wall_mm}"
    above = "{loads.pushed_moment}-{loads.force}*{loads.level_m}-({loads.pushed}-{loads.force})*{crossing_m}"
    top = f"turbine_weight_mn+gravity_ms2/1000*{designed_at_site('jacket', 'transition_t')}"
    in_braces = f"ABS({{shear}}-{{moment}}/{{width_m}}*{_TAPER}/{{sizes.height_m}})"
    elastic = f"(local_elastic*modulus_mpa*{brace[1]}/1000/{brace[0]})"
    local = f"{{yield_mpa}}*MIN(1,MAX(1/2,local_start-local_slope*{{yield_mpa}}/{elastic}))"
    slenderness = f"{{buckling_m}}/PI()*SQRT({{local_mpa}}/modulus_mpa/({gyration_squared(*brace)}))"
    strength = "IF({slenderness}<=elastic_from,1-inelastic_slope*{slenderness}^2,elastic_factor/{slenderness}^2)"
    leg = f"{{leg_force}}/{{sizes.leg_area}}*steel_factor/{yield_strength('{sizes.leg_wall_mm}')}"
    figures = [
        ("crossing_m", "Braces cross at", f"{{sizes.base_m}}+{{sizes.height_m}}*{_LOWER_SHARE}", "m", PRECISE),
        ("width_m", "Width there", f"2*{{sizes.top_width_m}}*{_LOWER_SHARE}", "m", PRECISE),
        ("shear", "Shear", "{loads.pushed}-{loads.force}/2", "MN", PRECISE),
        ("moment", "Moment", above, "MN m", DECIMAL),
        (
            "weight",
            "Weight",
            f"IF({{number}}=1,{top},{{weight above}})+gravity_ms2/1000*{{sizes.steel_t}}",
            "MN",
            PRECISE,
        ),
        ("leg_force", "Force in a leg", "{moment}/(SQRT(2)*{width_m})+{weight}/4", "MN", PRECISE),
        ("leg_used", "Its utilisation", leg, "", PERCENT),
        ("brace_force", "Force in a brace", f"{in_braces}/4*{{sizes.brace_m}}/({_MEAN_WIDTH})", "MN", PRECISE),
        ("buckling_m", "It buckles over", f"brace_length_factor*{{sizes.brace_m}}*{_LOWER_SHARE}", "m", PRECISE),
        ("yield_mpa", "Its steel yields at", yield_strength(brace[1]), "MPa", AMOUNT),
        ("local_mpa", "Its wall buckles at", local, "MPa", AMOUNT),
        ("slenderness", "Its slenderness", slenderness, "", PRECISE),
        ("strength_mpa", "It bears", f"{{local_mpa}}*{strength}", "MPa", AMOUNT),
        ("brace_used", "Its utilisation", "{brace_force}/{sizes.brace_area}*steel_factor/{strength_mpa}", "", PERCENT),
    ]
    return _table("members", "3. Legs and braces", figures, "Tapering legs take a part of the shear from the braces.")


def _mode() -> Table:
    transition = designed_at_site("jacket", "transition_t")
    parts = [
        Part(
            "Transition piece",
            "jacket_transition_m",
            steel_t=transition,
            water_t="",
            turn=f"1/{frame('top_stiffness_mnm')}",
        ),
        *(Part(f"Storey {n}", *(f"{{sizes.{key}[{n}]}}" for key in ("height_m", *Part._fields[2:]))) for n in _STOREYS),
    ]
    foot = f"@V/(4*{frame('sway_stiffness_mn_per_m')})", f"@M/({frame('pile_stiffness_mn_per_m')}*footprint_m^2)"
    return mode_table("jacket", "4. The first mode", parts, foot)
