"""The figures of a hull and of its moorings, for Sizing."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT
from ....layout.formulas import down
from ....modelling import Value
from ..inputs.floating import BY_DEPTH, CATENARY, DRAG, SEMI_TAUT, SEMI_TAUT_STEP_M
from .formulas import COMPATIBLE, FLOATING, only_if, or_known

_TAUT = f'mooring_kind="{SEMI_TAUT}"'
_DRAGGED = f'anchor="{DRAG}"'
_FINE = '0.000;;"–"'
_HULL_PARTS = {
    "column": ("Columns", (-0.9581, 40.89, 802.09)),
    "truss": ("Truss", (2.7894, 15.591, 266.03)),
    "heave_plate": ("Heave plates", (-0.4397, 21.545, 177.42)),
    "secondary_steel": ("Secondary steel", (-0.153, 6.54, 128.34)),
}


def hull_values() -> list[Value]:
    quadratic = "{a}*turbine_rating_mw^2+{b}*turbine_rating_mw+{c}"
    parts = [
        Value(f"hull_{part}_t", label, quadratic, "t", source="Maness and others (2017), as in ORBIT", coefficients=fit)
        for part, (label, fit) in _HULL_PARTS.items()
    ]
    steel = "+".join(f"hull_{part}_t*hull_{part}_price" for part in _HULL_PARTS)
    values = [
        *parts,
        *or_known("hull_mass_t", "Hull", "+".join(part.name for part in parts), "t", AMOUNT, "Steel, without ballast"),
        Value("hull_steel_price", "Price of its steel, estimated", steel, "USD"),
        Value("hull_price", "Price of the hull", "hull_steel_price*hull_mass_t/estimated_hull_mass_t", "USD"),
    ]
    return only_if(FLOATING, values)


def _semi_taut_line() -> list[Value]:
    def between(name: str, label: str, column: str, unit: str, format: str = AMOUNT) -> Value:
        ends = (
            f"{end}_depth_share*SUMIFS(semi_taut_{column},semi_taut_water_depth_m,{end}_depth_m)"
            for end in ("lower", "upper")
        )
        return Value(name, f"Semi-taut: {label}", "+".join(ends), unit, format, source="Database")

    step = down("deepest_m/{a}")
    lower = f"MAX(MIN(semi_taut_water_depth_m),MIN(MAX(semi_taut_water_depth_m)-{{a}},{{a}}*{step}))"
    share = "MAX(0,(deepest_m-lower_depth_m)/(upper_depth_m-lower_depth_m))"
    rows = [
        Value("lower_depth_m", "Semi-taut: the row below", lower, "m", source="Step", coefficients=[SEMI_TAUT_STEP_M]),
        Value("upper_depth_m", "Semi-taut: the row above", "lower_depth_m+{a}", "m", coefficients=[SEMI_TAUT_STEP_M]),
        Value("upper_depth_share", "Semi-taut: weight of the row above", share, "", PERCENT),
        Value("lower_depth_share", "Semi-taut: weight of the row below", "1-upper_depth_share", "", PERCENT),
    ]
    return [
        *only_if(_TAUT, rows),
        between("rope_length_m", "rope", "rope_length_m", "m"),
        between("chain_length_m", "chain", "chain_length_m", "m"),
        between("chain_diameter_m", "diameter of the chain", "chain_diameter_m", "m", _FINE),
        between("listed_line_price", "price of the line", "line_price", "USD"),
        between("listed_anchor_price", "price of a drag anchor", "drag_anchor_price", "USD"),
    ]


def mooring_values() -> list[Value]:
    deep = f'IF(OR({COMPATIBLE},ROUND(deepest_m,9)<MIN(semi_taut_water_depth_m)),"{CATENARY}","{SEMI_TAUT}")'
    kind = f'IF({FLOATING},IF(mooring="{BY_DEPTH}",{deep},mooring),"none")'
    catenary = Value(
        "catenary_length_m",
        "Catenary: ORBIT's length",
        f"{{a}}*deepest_m^2+{{b}}*deepest_m+{{c}}+IF({_DRAGGED},{{d}},0)",
        "m",
        source="A drag anchor needs more",
        coefficients=[0.0002, 1.264, 47.776, 500],
    )
    least = f"IF({COMPATIBLE},0,deepest_m+least_line_beyond_depth_m)"
    length = f"IF({_TAUT},rope_length_m+chain_length_m,MAX(catenary_length_m,{least}))"
    taut_per_m = "({a}*chain_diameter_m^2*chain_length_m+{b}*rope_length_m)/estimated_line_length_m"
    per_m = f"IF({_TAUT},{taut_per_m},IF({COMPATIBLE},{{c}},chain_t_per_m))"
    price = f"IF({_TAUT},listed_line_price*line_length_m/estimated_line_length_m,line_mass_t*chain_price)"
    anchor = f"IF({_DRAGGED},IF({_TAUT},listed_anchor_price,drag_anchor_price),suction_pile_price)"
    line = [
        *or_known("line_length_m", "Length of a line", length, "m", AMOUNT, "A catenary has the least length on Input"),
        Value(
            "line_t_per_m",
            "Its mean mass",
            per_m,
            "t/m",
            _FINE,
            source="ORBIT's chain, rope and catenary",
            coefficients=[19.9, 0.031912, 0.45],
        ),
        Value("line_mass_t", "Mass of a line", "line_length_m*line_t_per_m", "t", DECIMAL),
        Value("line_price", "Price of a line", price, "USD"),
        Value(
            "anchor_mass_t",
            "Mass of an anchor",
            f"IF({_DRAGGED},{{a}},{{b}})",
            "t",
            source="ORBIT's drag anchor and suction pile",
            coefficients=[20, 50],
        ),
        Value("anchor_price", "Price of an anchor", anchor, "USD"),
        Value("mooring_set_t", "Mass of one hull's moorings", "mooring_lines*(line_mass_t+anchor_mass_t)", "t"),
        Value("mooring_set_price", "Price of one hull's moorings", "mooring_lines*(line_price+anchor_price)", "USD"),
    ]
    return [
        Value("mooring_kind", "Kind of mooring", kind, format=NUMBER, look="bold"),
        *_semi_taut_line(),
        *only_if(f'mooring_kind="{CATENARY}"', [catenary]),
        *only_if(FLOATING, line),
    ]
