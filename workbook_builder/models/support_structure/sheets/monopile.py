"""The Monopile sheet: the site's pile, how it meets each criterion, and its shape in the soil."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Cell, Highlight, Row, Table
from ....layout.charts import LineChart
from ....layout.formulas import known_or, number_or
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs import designed, method
from .formulas import FINE, area, designed_at_site, gyration_squared, yield_strength
from .pile import LAST_SWEEP, MUDLINE, TOE
from .site import constant

SHEAR = "load_factor*(wave_shear_mn+turbine_shear_mn)"
MOMENT = "load_factor*(wave_moment_mnm+turbine_moment_mnm+turbine_shear_mn*(water_depth_m+platform_m))"
_SPANS = (2, 2)
_STANDS = 'pile_stands="yes"'
_TUBE = "trial_diameter_m", "trial_wall_mm"
_KNOWN = {
    "diameter_m": ("Diameter", "known_pile_diameter_m", "m"),
    "wall_mm": ("Wall", "known_pile_wall_mm", "mm"),
    "embedment_m": ("Length in the soil", "known_embedment_m", "m"),
}


def monopile_sheet() -> Sheet:
    charts = [
        LineChart(
            title,
            table="profile",
            x=key,
            series=["level_m"],
            beside=beside,
            format="0",
            kind="curve",
            x_title=axis,
            x_format="#,##0",
        )
        for title, key, axis, beside in (
            ("Deflection, by level in m", "deflection_mm", "Deflection, mm", ("trial", "criteria")),
            ("Moment, by level in m", "moment_mnm", "Moment, MN m", ("section", "mudline")),
        )
    ]
    blocks = [_trial(), _criteria(), _section(), _mudline(), _profile()]
    subtitle = "Give a diameter, a wall or a length on Input, and see here whether that pile passes."
    failing = Highlight("fault", '{verdict}="FAILS"', "criteria", ("used", "verdict"))
    return Sheet(
        "Monopile",
        *blocks,
        subtitle=subtitle,
        charts=charts,
        widths=(20, 14, 13, 11, 13, 16),
        one_page=True,
        highlights=[failing],
    )


def _trial() -> Table:
    own = f'IF(COUNT({",".join(known for _, known, _ in _KNOWN.values())})>0,"yes","no")'
    worst = f'IF({_STANDS},INDEX(criteria_criterion,MATCH(MAX(criteria_used),criteria_used,0)),"{designed.COLLAPSE}")'
    values = [
        *(
            Value(f"trial_{key}", label, number_or(known, designed_at_site("monopile", key)), unit, NUMBER, look="bold")
            for key, (label, known, unit) in _KNOWN.items()
        ),
        Value("own_pile", "Input gives a size", own, format=NUMBER, source="The others are as designed"),
        Value("worst_criterion", "Highest utilisation", worst, format=NUMBER),
    ]
    return value_list("trial", "The pile", values, spans=_SPANS)


def _criteria() -> Table:
    def peak(key: str) -> str:
        return f"MAX(MAX({LAST_SWEEP}_{key}),-MIN({LAST_SWEEP}_{key}))"

    stress = f"mudline_weight_mn/tube_area_m2+{peak('moment')}*trial_diameter_m/2/tube_inertia_m4"
    toe = f"ABS({{profile.deflection_mm[{TOE}]}})/1000"
    lines = {
        designed.STRESS: (stress, "allowed_mpa", "MPa", AMOUNT),
        designed.SHEAR: (f"2*{peak('shear')}/tube_area_m2", "allowed_mpa/SQRT(3)", "MPa", AMOUNT),
        designed.TILT: (f"DEGREES(ABS({{{LAST_SWEEP}.turn[{MUDLINE}]}}))", "max_rotation_deg", "degrees", "0.000"),
        designed.TOE: (toe, "max_toe_share*trial_diameter_m", "m", FINE),
        designed.WALL: ("1000*trial_diameter_m/trial_wall_mm", "max_slenderness", "D/t", DECIMAL),
        designed.TOO_SOFT: ("monopile_mode_hz", "turbine_lowest_frequency_hz", "Hz", "0.000"),
        designed.TOO_STIFF: ("monopile_mode_hz", "turbine_highest_frequency_hz", "Hz", "0.000"),
    }
    rows = []
    for name, (figure, limit, unit, shown) in lines.items():
        cells = {"figure": Cell(formula=f'IF({_STANDS},{figure},"n/a")', format=shown)}
        if name == designed.TOO_SOFT:
            cells["used"] = Cell(
                formula=f'IF({_STANDS},ROUND({{limit}}/{{figure}},12),"n/a")', format=PERCENT, look="bold"
            )
        rows.append(Row(name, {**cells, "limit": Cell(formula=limit, format=shown), "unit": unit}))
    columns = [
        Column("criterion", "Criterion"),
        Column("figure", "This pile", format=NUMBER),
        Column("limit", "Limit", format=NUMBER),
        Column("unit", "Unit", look="muted"),
        Column(
            "used", "Utilisation", f'IF({_STANDS},ROUND({{figure}}/{{limit}},12),"n/a")', format=PERCENT, look="bold"
        ),
        Column("verdict", "Verdict", 'IF(IFERROR(ROUND({used},9)<=1,1=0),"passes","FAILS")', format=NUMBER),
    ]
    return Table(
        "criteria", "Criteria", columns, rows, note="Those of §3.4.2.1 and §3.4.3. A pile that collapses reads n/a."
    )


def _section() -> Table:
    platform = "MAX(stick_up_m,MIN(breaking_depths*water_depth_m,2/3*highest_wave*significant_height_m))"
    overlap = "MIN(overlap_diameters*trial_diameter_m,water_depth_m+stick_up_m)"
    values = [
        constant("stick_up_m", "The pile ends above the sea by", method.STICK_UP_M, "m", "§3.4.2.1"),
        constant("grout_m", "The transition piece is wider by", method.GROUT_M, "m", "§3.4.2.1"),
        constant("overlap_diameters", "It overlaps the pile by", method.OVERLAP_DIAMETERS, "diameters", "§3.4.2.1"),
        Value("overlap_m", "That overlap", overlap, "m", PRECISE, source="At most to the mudline"),
        Value("platform_m", "Its top, above the sea", platform, "m", PRECISE, source="§3.4.2.1"),
        Value(
            "piece_scale",
            "Its section over the pile's",
            "1+grout_m/trial_diameter_m",
            "",
            FINE,
            source="In diameter and wall",
        ),
        Value("tube_area_m2", "Area of the pile's steel", area(*_TUBE), "m²", FINE),
        Value("tube_inertia_m4", "Its second moment", f"tube_area_m2*{gyration_squared(*_TUBE)}", "m⁴", PRECISE),
        Value("bending_mnm2", "Its bending stiffness", "modulus_mpa*tube_inertia_m4", "MN m²"),
        Value(
            "allowed_mpa",
            "Allowed stress",
            f"{yield_strength('trial_wall_mm')}/steel_factor",
            "MPa",
            source="Table 3.5",
        ),
    ]
    return value_list("section", "Its section", values, spans=_SPANS)


def _mudline() -> Table:
    steel = "tube_area_m2*(water_depth_m+stick_up_m+piece_scale^2*(overlap_m+platform_m-stick_up_m))"
    worst = "INDEX(phases_shear,MATCH(wave_moment_mnm,phases_moment,0))"
    factored = "Factored, or as on Input"
    values = [
        Value(
            "wave_moment_mnm",
            "Moment of wave and current",
            "MAX(phases_moment)",
            "MN m",
            DECIMAL,
            source="In the worst phase",
        ),
        Value("wave_shear_mn", "Their shear", worst, "MN", PRECISE, source="In that phase"),
        Value("mudline_shear_mn", "Shear", known_or("mudline_shear_mn", SHEAR), "MN", PRECISE, source=factored),
        Value("mudline_moment_mnm", "Moment", known_or("mudline_moment_mnm", MOMENT), "MN m", DECIMAL, source=factored),
        Value(
            "mudline_weight_mn", "Weight", f"turbine_weight_mn+gravity_ms2/1000*steel_t_per_m3*{steel}", "MN", PRECISE
        ),
    ]
    return value_list("mudline", "Loads at the mudline", values, spans=_SPANS)


def _profile() -> Table:
    def if_standing(formula: str) -> str:
        return f"IF({_STANDS},{formula},0)"

    lowest = f"[{TOE - 1}]}}"
    toe = f"{{{LAST_SWEEP}.y{lowest}-{{{LAST_SWEEP}.turn{lowest}*(trial_embedment_m-{{slices.depth_m{lowest})"
    columns = [
        Column("number", "Slice", format="0", look="muted"),
        Column("level_m", "Level", "-{slices.depth_m}", "m", "0.0"),
        Column("deflection_mm", "Deflection", if_standing(f"1000*{{{LAST_SWEEP}.y}}"), "mm", "0.0"),
        Column("moment_mnm", "Moment", if_standing(f"{{{LAST_SWEEP}.moment}}"), "MN m", "#,##0"),
    ]
    last = {
        "level_m": Cell(formula="-trial_embedment_m", format="0.0"),
        "deflection_mm": Cell(formula=if_standing(f"1000*({toe})"), format="0.0"),
        "moment_mnm": Cell(0, format="#,##0"),
    }
    rows = [*(Row(number, label=f"slice {number}") for number in range(TOE)), Row(TOE, last, label="the toe")]
    return Table(
        "profile", "Down the pile", columns, rows, note="From the mudline to the toe. All is zero if it collapses."
    )
