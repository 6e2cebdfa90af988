"""The Pile analysis sheet: the monopile on its p-y springs, solved by six of Newton's steps, and its frequency."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, WHOLE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs import method
from ..inputs.design import WEDGE
from ..inputs.method import CUTS, SLICES, SWEEPS
from ..inputs.site_tables import CLAY, STATIC_SAND
from .formulas import FINE, SCIENTIFIC
from .site import SPANS, constant
from .vibration import Part, mode_frequency, mode_table
from .waves import phases_table

MUDLINE, TOE = 0, SLICES + 1
LAST_SWEEP = f"sweep_{SWEEPS}"
_SLICE = Column("number", "Slice", format="0", look="muted")
_IS_CLAY = f"{{slices.kind}}={CLAY}"
_DETERMINANT = "({sway}*{rock}-{cross}^2)"


def pile_sheet() -> Sheet:
    blocks = [phases_table(), _constants(), _cuts(), _slices(), *map(_sweep, range(1, SWEEPS + 1)), _progress()]
    blocks += [_outcome(), _mode(), value_list("monopile_frequency", "", mode_frequency("monopile"), spans=SPANS)]
    subtitle = "The wave's load, the pile in the soil, and the first frequency. Monopile has what comes of them."
    return Sheet("Pile analysis", *blocks, subtitle=subtitle, frozen_columns=1, widths=(8, *[12] * 24))


def _constants() -> Table:
    values = [
        constant("cut_count", "Cuts along the pile", CUTS, "", "The boundaries of the layers are added"),
        constant("cut_power", "Their spacing grows by the power", method.CUT_POWER),
        constant("clay_yield_strains", "Clay's yc over strain × diameter", method.CLAY_YIELD_STRAINS, "", "§3.4.2.1"),
        constant("cyclic_factor", "Sand's factor A under cycles", method.CYCLIC_FACTOR, "", "API RP 2A"),
        constant("static_slope", "Its fall from 3 if static", method.STATIC_SLOPE, "a diameter", "API RP 2A"),
        constant("least_tangent", "Least slope of a spring", method.LEAST_TANGENT, "secants", "Steadies the steps"),
        constant("runaway_rad", "A pile runs away beyond", method.RUNAWAY_RAD, "rad", "Later steps start from rest"),
        constant("settled_share", "The last two steps differ by at most", method.SETTLED, "relative"),
    ]
    return value_list("pile_constants", "2. Constants of the pile's solution", values, spans=SPANS)


def _cuts() -> Table:
    def boundary(layer: int) -> Cell:
        top = f"{{soils.top_m[{layer}]}}"
        return Cell(formula=f"IF({top}>0,MIN({top},trial_embedment_m),trial_embedment_m)", format=PRECISE)

    depth = Column("depth_m", "Depth", "trial_embedment_m*({number}/cut_count)^cut_power", "m", PRECISE)
    rows = [Row(n, {"depth_m": boundary(n - CUTS + 1)} if n > CUTS else {}, label=f"cut {n}") for n in range(1, TOE)]
    note = "The last four are the tops of the layers. One that the pile does not cross makes a slice of no length."
    return Table("cuts", "3. Where the pile is cut", [replace(_SLICE, label="Cut"), depth], rows, note=note)


def _rows(columns: Sequence[Column], mudline: Mapping[str, str | int], toe: Mapping[str, str | int]) -> list[Row]:
    """Return the rows from mudline to toe. Those two have only the formulas and figures that are given for them."""

    def own(cells: Mapping[str, str | int]) -> dict[str, Cell]:
        blank = {column.key: Cell() for column in columns[1:]}
        formats = {column.key: column.format for column in columns}
        return blank | {
            key: Cell(formula=given, format=formats[key])
            if isinstance(given, str)
            else Cell(given, format=formats[key])
            for key, given in cells.items()
        }

    slices = (Row(number, label=f"slice {number}") for number in range(1, TOE))
    return [Row(MUDLINE, own(mudline), label="the mudline"), *slices, Row(TOE, own(toe), label="the toe")]


def _slices() -> Table:
    def soil(key: str) -> str:
        return f"INDEX(soils_{key},{{layer}})"

    down = f"IF({soil('thickness_m')}>0,MIN(1,{{below_top_m}}/{soil('thickness_m')}),1)"
    strength = f"({soil('top_strength_kpa')}+({soil('bottom_strength_kpa')}-{soil('top_strength_kpa')})*{{down}})/1000"
    wedge = f"(3*{{strength_mpa}}+{{stress_mpa}})*trial_diameter_m+{soil('wedge_factor')}*{{strength_mpa}}*{{depth_m}}"
    flow = "9*{strength_mpa}*trial_diameter_m"
    clay = f'IF({{kind}}={CLAY},IF(clay_resistance="{WEDGE}",MIN({wedge},{flow}),{flow}),0)'
    shallow = f"{soil('first_factor')}*{{depth_m}}+{soil('second_factor')}*trial_diameter_m"
    sand = f"{{stress_mpa}}*MIN({shallow},{soil('third_factor')}*trial_diameter_m)"
    factor = f"MAX(cyclic_factor,IF({{kind}}={STATIC_SAND},3-static_slope*{{depth_m}}/trial_diameter_m,0))"
    scale = (
        f"IF({{kind}}={CLAY},clay_yield_strains*{soil('strain')}*trial_diameter_m,"
        f"{{most}}/({soil('modulus_mn_per_m3')}*{{depth_m}}))"
    )
    stress = f"{soil('stress_mpa')}+{{below_top_m}}*{soil('weight_kn_per_m3')}/1000"
    layer = "INDEX(soils_holds,SUMPRODUCT((soils_top_m<={depth_m})*1))"
    columns = [
        _SLICE,
        Column("bottom_m", "Bottom", "SMALL(cuts_depth_m,{number})", "m", PRECISE),
        Column("width_m", "Length", "{bottom_m}-{bottom_m above}", "m", PRECISE),
        Column("depth_m", "Its spring is at", "({bottom_m}+{bottom_m above})/2", "m", PRECISE),
        Column("gap_m", "Below the last", "{depth_m}-{depth_m above}", "m", PRECISE),
        Column("layer", "Layer", layer, format=WHOLE),
        Column("kind", "Kind", soil("kind"), format=WHOLE),
        Column("below_top_m", "Into the layer", f"{{depth_m}}-{soil('top_m')}", "m", PRECISE),
        Column("down", "Share of it", down, format=FINE),
        Column("stress_mpa", "Effective stress", stress, "MPa", FINE),
        Column("strength_mpa", "Clay's strength", strength, "MPa", FINE),
        Column("clay_most", "Clay bears", clay, "MN/m", PRECISE),
        Column("sand_factor", "Factor on sand", factor, format=PRECISE),
        Column("most", "Soil bears", f"IF({{kind}}={CLAY},{{clay_most}},{{sand_factor}}*{sand})", "MN/m", PRECISE),
        Column("scale_m", "Scale of deflection", scale, "m", FINE),
        Column("stiffness", "Scale of stiffness", "{width_m}*{most}/{scale_m}", "MN/m", AMOUNT),
        Column("sway", "Beam: h³/3EI", "{gap_m}^3/(3*bending_mnm2)", "m/MN", SCIENTIFIC),
        Column("cross", "−h²/2EI", "-({gap_m}^2)/(2*bending_mnm2)", "1/MN", SCIENTIFIC),
        Column("turn", "h/EI", "{gap_m}/bending_mnm2", "1/MN m", SCIENTIFIC),
    ]
    note = f"Row {MUDLINE} is the mudline and row {TOE} the toe. The curves are those of API RP 2A."
    rows = _rows(columns, {"bottom_m": 0, "depth_m": 0}, {"gap_m": 0})
    return Table("slices", "4. The slices, each with a spring at its middle", columns, rows, note=note)


def _springs(number: int) -> list[Column]:
    if number == 1:
        return [
            Column("spring", "Spring", f"{{slices.stiffness}}*IF({_IS_CLAY},{{clay_curve.slope[1]}},1)", "MN/m", AMOUNT)
        ]
    before = f"IF({{progress.runaway[{number - 1}]}}=1,0,{{sweep_{number - 1}.y}})"
    secant = f"IF({_IS_CLAY},{{tangent}}+INDEX(clay_curve_intercept,{{piece}})/{{ratio}},TANH({{ratio}})/{{ratio}})"
    return [
        Column("before", "Deflection so far", before, "m", FINE),
        Column("ratio", "Scaled", "ABS({before})/{slices.scale_m}", "", FINE),
        Column("piece", "Clay's piece", "MATCH({ratio},clay_curve_start,1)", "", WHOLE),
        Column("tangent", "Tangent", f"IF({_IS_CLAY},INDEX(clay_curve_slope,{{piece}}),1-TANH({{ratio}})^2)", "", FINE),
        Column("secant", "Secant", f"IF({{ratio}}=0,{{tangent}},{secant})", "", FINE),
        Column("spring", "Spring", "{slices.stiffness}*MAX({tangent},least_tangent*{secant})", "MN/m", AMOUNT),
        Column("offset", "Its offset", "({spring}-{slices.stiffness}*{secant})*{before}", "MN", PRECISE),
    ]


def _upwards(loaded: bool) -> list[Column]:
    """Return the columns for the stiffness and the loads below a spring, and as the beam above passes them on."""
    gap, (f1, f2, f3) = "{slices.gap_m below}", (f"{{slices.{key}}}" for key in ("sway", "cross", "turn"))
    divisor = f"1+{f1}*{{sway}}+2*{f2}*{{cross}}+{f3}*{{rock}}+({f1}*{f3}-{f2}^2)*{_DETERMINANT}"
    rock = f"{{top_rock below}}-2*{gap}*{{top_cross below}}+{gap}^2*{{top_sway below}}"
    stiffness = [
        Column("sway", "Below: sway", "{spring}+{top_sway below}", "MN/m", AMOUNT),
        Column("cross", "Coupling", f"{{top_cross below}}-{gap}*{{top_sway below}}", "MN", AMOUNT),
        Column("rock", "Rocking", rock, "MN m", AMOUNT),
        Column("divisor", "Divisor", divisor, "", FINE),
        Column("top_sway", "With the beam: sway", f"({{sway}}+{f3}*{_DETERMINANT})/{{divisor}}", "MN/m", AMOUNT),
        Column("top_cross", "Coupling", f"({{cross}}-{f2}*{_DETERMINANT})/{{divisor}}", "MN", AMOUNT),
        Column("top_rock", "Rocking", f"({{rock}}+{f1}*{_DETERMINANT})/{{divisor}}", "MN m", AMOUNT),
    ]
    sag, bend = f"({f1}*{{force}}+{f2}*{{couple}})", f"({f2}*{{force}}+{f3}*{{couple}})"
    loads = [
        Column("force", "Below: force", "{offset}+{top_force below}", "MN", PRECISE),
        Column("couple", "Couple", f"{{top_couple below}}-{gap}*{{top_force below}}", "MN m", PRECISE),
        Column(
            "top_force", "With the beam: force", f"{{force}}-{{top_sway}}*{sag}-{{top_cross}}*{bend}", "MN", PRECISE
        ),
        Column("top_couple", "Couple", f"{{couple}}-{{top_cross}}*{sag}-{{top_rock}}*{bend}", "MN m", PRECISE),
    ]
    return stiffness + loads if loaded else stiffness


def _downwards(loaded: bool) -> list[Column]:
    shear = "{top_sway}*{reach}+{top_cross}*{turn above}"
    moment = "{top_cross}*{reach}+{top_rock}*{turn above}"
    if loaded:
        shear += "-{top_force}"
        moment += "-{top_couple}"
    return [
        Column("reach", "If the beam were rigid", "{y above}-{slices.gap_m}*{turn above}", "m", FINE),
        Column("shear", "Shear", shear, "MN", PRECISE),
        Column("moment", "Moment", moment, "MN m", DECIMAL),
        Column("y", "Deflection", "{reach}-{slices.sway}*{shear}-{slices.cross}*{moment}", "m", FINE, look="bold"),
        Column("turn", "Tilt", "{turn above}-{slices.cross}*{shear}-{slices.turn}*{moment}", "rad", SCIENTIFIC),
    ]


def _sweep(number: int) -> Table:
    """Return one of Newton's steps. The first has straight springs through the origin, and so no offsets."""
    loaded = number > 1
    columns = [_SLICE, *_springs(number), *_upwards(loaded), *_downwards(loaded)]
    formulas = {column.key: column.formula for column in columns}
    shear, moment = ("({shear}+{force})", "({moment}+{couple})") if loaded else ("{shear}", "{moment}")
    mudline: dict[str, str | int] = {
        **{key: formulas[key] for key in ("sway", "cross", "rock", "force", "couple") if key in formulas},
        **{key: 0 for key in ("spring", "offset") if key in formulas},
        "shear": "mudline_shear_mn",
        "moment": "mudline_moment_mnm",
        "y": f"({{rock}}*{shear}-{{cross}}*{moment})/{_DETERMINANT}",
        "turn": f"({{sway}}*{moment}-{{cross}}*{shear})/{_DETERMINANT}",
    }
    toe = {key: 0 for key in formulas if key.startswith("top_")}
    note = (
        "Stiffness is gathered from the toe up to the mudline, where the loads give the deflection and the tilt. The "
        "shape then follows downwards. Each later step takes the springs' slopes at the shape of the step before."
    )
    return Table(
        f"sweep_{number}",
        f"5.{number} Step {number}",
        columns,
        _rows(columns, mudline, toe),
        note="" if loaded else note,
    )


def _progress() -> Table:
    formats = {"y": "0.000000", "turn": "0.000000"}
    columns = [
        replace(_SLICE, label="Step"),
        Column("y", "Deflection", unit="m", format=formats["y"]),
        Column("turn", "Tilt", unit="rad", format=formats["turn"]),
        Column("runaway", "Has run away", "IF(ABS({turn})>runaway_rad,1,SUM({runaway above}))", format=WHOLE),
    ]
    rows = [
        Row(
            n,
            {k: Cell(formula=f"{{sweep_{n}.{k}[{MUDLINE}]}}", format=f) for k, f in formats.items()},
            label=f"step {n}",
        )
        for n in range(1, SWEEPS + 1)
    ]
    return Table("progress", "6. The mudline, step by step", columns, rows)


def _outcome() -> Table:
    last, before = (f"{{progress.y[{SWEEPS - back}]}}" for back in (0, 1))
    stands = f'IF(AND(SUM(progress_runaway)=0,ABS({last}-{before})<=settled_share*ABS({last})),"yes","no")'
    sway, cross, rock = (f"{{sweep_1.{key}[{MUDLINE}]}}" for key in ("sway", "cross", "rock"))
    determinant = f"({sway}*{rock}-{cross}^2)"
    values = [
        Value(
            "pile_stands",
            "The pile stands",
            stands,
            format=NUMBER,
            source="It has neither run away nor failed to settle",
        ),
        Value(
            "foot_sway", "Deflection under a shear", f"{rock}/{determinant}", "m/MN", SCIENTIFIC, source="From step 1"
        ),
        Value("foot_cross", "Tilt under a shear", f"-{cross}/{determinant}", "rad/MN", SCIENTIFIC),
        Value("foot_turn", "Tilt under a moment", f"{sway}/{determinant}", "rad/MN m", SCIENTIFIC),
    ]
    return value_list("pile_outcome", "7. The foundation", values, spans=SPANS)


def _mode() -> Table:
    def part(label: str, length: str, tubes: str, wet: bool = False) -> Part:
        """Return a segment. In `tubes`, @ is the power of the piece's scale: 2 for area and 4 for stiffness."""
        steel = "{length_m}*steel_t_per_m3*tube_area_m2" + (f"*{tubes.replace('@', '2')}" if tubes else "")
        turn = "{length_m}/bending_mnm2" + (f"/{tubes.replace('@', '4')}" if tubes else "")
        water = "{length_m}*water_t_per_m3*PI()/2*trial_diameter_m^2" if wet else ""
        return Part(label, length, steel, water, turn)

    both = "(1+piece_scale^@)"
    parts = [
        part("Transition piece", "platform_m-stick_up_m", "piece_scale^@"),
        part("Overlap, dry", "stick_up_m", both),
        *[part("Overlap, wet", "(overlap_m-stick_up_m)/2", both, wet=True)] * 2,
        *[part("Pile", "(water_depth_m+stick_up_m-overlap_m)/4", "", wet=True)] * 4,
    ]
    foot = "foot_sway*@V+foot_cross*@M", "foot_cross*@V+foot_turn*@M"
    return mode_table("monopile", "8. The first mode", parts, foot)
