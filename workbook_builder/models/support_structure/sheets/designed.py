"""The tables on Calculation that turn the designs into masses and results."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs import DEPTH_ROWS, SITE
from ..inputs.design import BY_RATING, DESIGN, LAYERS
from .formulas import FINE, IN_USE, area, designed_at_site, given
from .jacket import frame, jacket_sheet
from .monopile import MOMENT, SHEAR, monopile_sheet
from .pile import LAST_SWEEP, MUDLINE, pile_sheet
from .site import design_sheet

SPANS = (4, 6)
_HAS_SIZES = f'OR(own_pile="yes",TRIM({designed_at_site("monopile", "passes")})="yes")'


def design_sheets() -> list[Sheet]:
    return [design_sheet(), monopile_sheet(), pile_sheet(), jacket_sheet()]


def _monopile(column: str) -> str:
    return given("designed_monopiles", column)


def _jacket(column: str) -> str:
    return given("designed_jackets", column)


def designs_table() -> Table:
    def mass(key: str, label: str, structure: str, formula: str) -> Column:
        fit = '"n/a"' if key == "jacket_piles_t" else f"{{relations.{key}}}"
        return Column(key, label, f'IF({IN_USE},IF({{{structure}_exists}}="yes",{formula},"n/a"),{fit})', "t", AMOUNT)

    platform = "MAX(stick_up_m,MIN(breaking_depths*{depth_m},2/3*highest_wave*significant_height_m))"
    piece_m = f"MIN(overlap_diameters*{{tube_m}},{{depth_m}}+stick_up_m)+{platform}-stick_up_m"
    piles = f"4*steel_t_per_m3*{_jacket('pile_length_m')}*{area('{pile_m}', '{pile_mm}')}"
    lattice = f"IF({{number}}={SITE},SUM(sizes_steel_t),{_jacket('lattice_t')})"
    columns = [
        Column("number", "Case", format="0", look="muted"),
        Column("depth_m", "Depth", "{relations.depth_m}", "m", DECIMAL),
        Column("monopile_exists", "There is a monopile", f"TRIM({_monopile('passes')})", format=NUMBER),
        Column("monopile_governs", "Governed by", f"TRIM({_monopile('governs')})", format=NUMBER, width=17),
        Column("tube_m", "Diameter", _monopile("diameter_m"), "m", PRECISE),
        Column("wall_mm", "Wall", _monopile("wall_mm"), "mm", AMOUNT),
        Column("embedment_m", "In the soil", _monopile("embedment_m"), "m", DECIMAL),
        Column("t_per_m", "Steel", f"steel_t_per_m3*{area('{tube_m}', '{wall_mm}')}", "t/m", PRECISE),
        Column("piece_m", "Length of its transition piece", piece_m, "m", DECIMAL),
        Column("diameter_m", "Diameter for the rock", f"IF({IN_USE},{{tube_m}},pile_diameter_m)", "m", PRECISE),
        mass("pile_t", "Monopile", "monopile", "{t_per_m}*({embedment_m}+{depth_m}+stick_up_m)"),
        mass("monopile_transition_t", "Its transition piece", "monopile", "{t_per_m}*{piece_m}*(1+grout_m/{tube_m})^2"),
        Column("jacket_exists", "There is a jacket", f"TRIM({_jacket('passes')})", format=NUMBER),
        Column("jacket_governs", "Governed by", f"TRIM({_jacket('governs')})", format=NUMBER, width=17),
        Column("pile_m", "Its piles' diameter", _jacket("pile_diameter_m"), "m", PRECISE),
        Column("pile_mm", "Their wall", _jacket("pile_wall_mm"), "mm", AMOUNT),
        mass(
            "lattice_t",
            "Jacket's lattice",
            "jacket",
            lattice,
        ),
        mass("jacket_transition_t", "Jacket's transition piece", "jacket", _jacket("transition_t")),
        mass("jacket_piles_t", "Jacket's piles", "jacket", piles),
    ]
    as_designed = 'AND(own_pile="no",COUNTIF(criteria_verdict,"FAILS")=0)'
    at_site = {
        "monopile_exists": f'IF(AND(pile_stands="yes",{_HAS_SIZES}),"yes","no")',
        "monopile_governs": f"IF({as_designed},TRIM({_monopile('governs')}),worst_criterion)",
        **{"tube_m": "trial_diameter_m", "wall_mm": "trial_wall_mm", "embedment_m": "trial_embedment_m"},
    }
    cells = {c.key: Cell(formula=at_site[c.key], format=c.format) for c in columns if c.key in at_site}
    rows = [Row(SITE, cells, label="the site"), *(Row(number, label=f"depth {number}") for number in DEPTH_ROWS)]
    note = "The site's pile and lattice are those of the sheets Monopile and Jacket. Without a design, step 4 holds."
    return Table("designs", "4a. Masses by design", columns, rows, note=note)


def design_results(designed: bool) -> Table:
    """Return the results of the design. A workbook without one has the same names, so that each result has a cell."""

    def value(name: str, label: str, condition: str, formula: str, unit: str = "", shown: str = NUMBER) -> Value:
        otherwise = '""' if name.endswith("_fault") else "0" if name == "stale_settings" else '"n/a"'
        return Value(name, label, f"IF({condition},{formula},{otherwise})" if designed else otherwise, unit, shown)

    def site(column: str) -> str:
        return f"{{designs.{column}[{SITE}]}}"

    def misses(name: str) -> str:
        return f'"No {name} passes: the nearest fails on "&{name}_criterion&"."'

    pile, jacket = (f'AND({IN_USE},{site(f"{name}_exists")}="yes")' for name in ("monopile", "jacket"))
    no_pile, no_jacket = (condition.replace('="yes")', '<>"yes")') for condition in (pile, jacket))
    nearest = "MAX(MIN(turbine_rows_rating_mw),MIN(MAX(turbine_rows_rating_mw),turbine_rating_mw))"
    named = "SUMPRODUCT(turbine_rows_share,turbine_rows_rating_mw)"
    rating = f'IF(design_turbine="{BY_RATING}",nearest_rating_mw,{named})'
    listed = f'AND({IN_USE},design_turbine<>"own")'
    steepness = "wave_height_m*wave_number/(2*PI()*steepest_wave*TANH(wave_number*water_depth_m))"
    beyond = "MAX(0,ROUND(trial_embedment_m-SUM(soils_thickness_m),6))"
    in_use = f'IF(mass_source="{DESIGN}","yes","no")' if designed else '"no"'
    values = [
        Value("design_in_use", "The masses are by design", in_use, format=NUMBER, source="That needs a build"),
        value("stale_settings", "Inputs changed since designing", IN_USE, "SUM(drift_changed)", shown="0"),
        value("monopile_criterion", "The monopile is governed by", IN_USE, site("monopile_governs")),
        value("monopile_diameter_m", "Its diameter", pile, "trial_diameter_m", "m", PRECISE),
        value("monopile_wall_mm", "Its wall", pile, "trial_wall_mm", "mm", AMOUNT),
        value("embedment_m", "Its length in the soil", pile, "trial_embedment_m", "m", DECIMAL),
        value("pile_deflection_m", "Its deflection at the mudline", pile, f"{{{LAST_SWEEP}.y[{MUDLINE}]}}", "m", FINE),
        value("pile_rotation_deg", "Its tilt there", pile, "{criteria.figure[tilt]}", "degrees", FINE),
        value("first_frequency_hz", "Its first frequency", pile, "monopile_mode_hz", "Hz", FINE),
        value("pile_utilisation", "Its highest utilisation", pile, "MAX(criteria_used)", shown=PERCENT),
        *(
            value(f"designed_{key}", f"Its {what} as designed", IN_USE, designed_at_site("monopile", key), unit)
            for key, what, unit in (
                ("diameter_m", "diameter", "m"),
                ("wall_mm", "wall", "mm"),
                ("embedment_m", "length in the soil", "m"),
            )
        ),
        value("estimated_shear_mn", "Its shear from turbine and wave", IN_USE, SHEAR, "MN", PRECISE),
        value("estimated_moment_mnm", "Its moment from them", IN_USE, MOMENT, "MN m", DECIMAL),
        value("jacket_criterion", "The jacket is governed by", IN_USE, site("jacket_governs")),
        value("jacket_frequency_hz", "Its first frequency, by the frame", jacket, frame("frequency_hz"), "Hz", FINE),
        value(
            "truss_utilisation",
            "Its highest utilisation as a truss",
            jacket,
            "MAX(piles_used,legs_used,braces_used)",
            shown=PERCENT,
        ),
        value("wave_breaking", "The wave's steepness over its limit", IN_USE, steepness, shown=PERCENT),
        value("nearest_rating_mw", "The nearest rating within the turbines' range", IN_USE, nearest, "MW"),
        value("designed_rating_mw", "The turbine that is designed for", listed, rating, "MW"),
        value(
            "turbine_rating_ratio",
            "The rating over the turbine's",
            listed,
            "turbine_rating_mw/designed_rating_mw",
            shown=PRECISE,
        ),
        value(
            "toe_below_layers_m",
            "The toe is below the last layer by",
            f'AND({IN_USE},soil="{LAYERS}")',
            beyond,
            "m",
            DECIMAL,
        ),
        value("monopile_sized", "The monopile has sizes", IN_USE, f'IF({_HAS_SIZES},"yes","no")'),
        value(
            "monopile_fault",
            "Why there is no monopile",
            no_pile,
            f'IF(monopile_sized="yes","The monopile collapses.",{misses("monopile")})',
        ),
        value("jacket_fault", "Why there is no jacket", no_jacket, misses("jacket")),
    ]
    return value_list("design_results", "13. The designs at the site", values, spans=SPANS)
