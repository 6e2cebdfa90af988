"""Structures: the turbine, the four substructures and the moorings (eq. 1 to 36)."""

import re
from collections.abc import Sequence
from functools import cache

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, WHOLE, Cell, Row, Table
from ....layout.formulas import known_or
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import NUMBER_COLUMN
from .formulas import FLOATING, PROGRAM

_P, _H = "turbine_rating_mw", "water_depth_m"
_QUADRATIC = f"{{a}}*{_P}^2+{{b}}*{_P}+{{c}}"
# A fixed substructure in deep water would weigh more than any column could show.
_MAY_BE_HUGE = "[>=1000000000]0E+00;#,##0"
_PIECES = {
    "monopile": {
        "monopile": "monopile",
        "monopile_transition": "monopile_transition",
        "fixed_secondary": "secondary_steel",
    },
    "jacket": {
        "lattice": "lattice",
        "jacket_transition": "jacket_transition",
        "jacket_piles": "jacket_pile",
        "fixed_secondary": "secondary_steel",
    },
    "spar": {
        "spar_column": "spar_column",
        "spar_taper": "spar_taper",
        "ballast": "ballast",
        "spar_secondary": "secondary_steel",
    },
    "semisubmersible": {
        "semi_column": "semi_column",
        "truss": "truss",
        "heave_plate": "heave_plate",
        "semi_secondary": "secondary_steel",
    },
}
"""For each substructure: how the names of its masses start, and of their prices."""


@cache
def structures_sheet() -> Sheet:
    blocks = [_turbine(), _masses(), _kinds(), _mooring(), _chosen()]
    return Sheet(
        "Structures",
        *blocks,
        subtitle="The columns a, b and so on hold the coefficients of each relation.",
        widths=(7, 34),
    )


def estimate_of(name: str) -> str:
    """Return the estimate that known_NAME replaces, as a formula for another table."""
    start = known_or(name, "").removesuffix(")")
    tables = [part for part in structures_sheet().parts if isinstance(part, Table)]
    key, cell = next((k, c) for table in tables for k, c in table.formulas.items() if c.formula.startswith(start))
    return re.sub(r"\{(\w)\}", lambda letter: f"{{{key.table}.{letter[1]}[{key.row}]}}", cell.formula[len(start) : -1])


def _size(name: str, label: str, estimate: str, unit: str, source: str, coefficients: Sequence[float] = ()) -> Value:
    return Value(name, label, known_or(name, estimate), unit, PRECISE, source=source, coefficients=coefficients)


def _mass(name: str, label: str, formula: str, source: str, coefficients: Sequence[float] = ()) -> Value:
    return Value(f"{name}_mass_t", label, formula, "t", _MAY_BE_HUGE, source=source, coefficients=coefficients)


def _turbine() -> Table:
    values = [
        Value("plant_mw", "Capacity of the plant", f"turbines*{_P}", "MW", DECIMAL),
        Value(
            "floating",
            "Floating",
            'IF(OR(substructure="spar",substructure="semisubmersible"),"yes","no")',
            format=NUMBER,
        ),
        Value("turbine_gap_m", "Gap along a string", "turbine_spacing*rotor_diameter_m", "m"),
        Value("row_gap_m", "Gap between strings", "row_spacing*rotor_diameter_m", "m"),
        _size("hub_diameter_m", "Hub diameter", f"{_P}/{{a}}+{{b}}", "m", "eq. 1", coefficients=[4, 2]),
        _size("blade_length_m", "Blade length", "(rotor_diameter_m-hub_diameter_m)/2", "m", "eq. 2"),
        _size("blade_chord_m", "Blade chord", f"{_P}/{{a}}+{{b}}", "m", PROGRAM, coefficients=[4, 2]),
        _size("nacelle_width_m", "Nacelle width", "hub_diameter_m+{a}", "m", "eq. 3", coefficients=[1.5]),
        _size("nacelle_length_m", "Nacelle length", "{a}*nacelle_width_m", "m", "eq. 4", coefficients=[2]),
        _size("rna_mass_t", "Rotor and nacelle", _QUADRATIC, "t", "eq. 5", coefficients=[2.082, 44.59, 22.48]),
        _size("tower_diameter_m", "Tower diameter", f"{_P}/{{a}}+{{b}}", "m", "eq. 6", coefficients=[2, 4]),
        _size(
            "tower_mass_t",
            "Tower",
            "({a}*PI()*(rotor_diameter_m/2)^2*hub_height_m-{b})/1000",
            "t",
            "eq. 7",
            coefficients=[0.4, 1500],
        ),
        Value("turbine_mass_t", "Whole turbine", "rna_mass_t+tower_mass_t", "t", PRECISE, look="total"),
    ]
    return value_list("turbine", "1. The plant and its turbine", values, spans=(2, 2))


def _masses() -> Table:
    monopile = f"(({_P}*1000)^{{a}}+hub_height_m^{{b}}/{{c}}+{{d}}*{_H}^{{e}}+(rna_mass_t*1000)^{{f}})/{{g}}"
    values = [
        _mass("monopile", "Monopile", monopile, "eq. 9", coefficients=[1.5, 3.7, 10, 2100, 2.25, 1.13, 10_000]),
        _mass(
            "monopile_transition",
            "Monopile's transition piece",
            f"EXP({{a}}+{{b}}*SQRT({_P})+{{c}}*{_H}^{{d}})",
            "eq. 11",
            coefficients=[2.77, 1.04, 0.00127, 1.5],
        ),
        _mass(
            "lattice",
            "Jacket's main lattice",
            f"EXP({{a}}+{{b}}*{_P}^{{c}}+{{d}}*LN({_H}))",
            "eq. 13, as in the program",
            coefficients=[3.71, 0.00176, 2.5, 0.645],
        ),
        Value(
            "jacket_transition_inverse",
            "Jacket's transition piece: 1/mass",
            f"{{a}}/LN({_P})-{{b}}-{{c}}*{_H}^3",
            "1/t",
            "0.00000",
            source="eq. 15, as in the program",
            coefficients=(0.0381, 0.0131, 2.27e-9),
        ),
        _mass(
            "jacket_transition",
            "Jacket's transition piece",
            "IF(jacket_transition_inverse>0,1/jacket_transition_inverse,0)",
            "eq. 15",
        ),
        _mass("jacket_piles", "Jacket's piles", "{a}*lattice_mass_t^{b}", "eq. 17", coefficients=[8, 0.5574]),
        _mass(
            "fixed_secondary",
            "Secondary steel, fixed",
            f"IF({_P}<={{a}},{{b}},{{c}})+{{d}}*({{e}}+{_H})",
            "eq. 32",
            coefficients=[4, 35, 40, 0.8, 18],
        ),
        _mass(
            "spar_column",
            "Spar's stiffened column",
            f"{{a}}+{{b}}*{_P}^2+{{c}}*{_H}*LN({_H})",
            "eq. 19",
            coefficients=[535.93, 17.664, 0.02328],
        ),
        _mass("spar_taper", "Spar's tapered column", f"{{a}}*LN({_P})+{{b}}", "eq. 21", coefficients=[125.81, 58.712]),
        _mass("ballast", "Spar's ballast", _QUADRATIC, "eq. 23", coefficients=[-16.536, 1261.8, -1554.6]),
        _mass(
            "spar_secondary",
            "Secondary steel, spar",
            f"EXP({{a}}+{{b}}*SQRT({_P})*LN({_P})+{{c}}*{_H}*LN({_H}))",
            "eq. 33",
            coefficients=[3.58, 0.196, 0.00001],
        ),
        _mass("semi_column", "Semisubmersible's columns", _QUADRATIC, "eq. 25", coefficients=[-0.9571, 40.89, 802.09]),
        _mass("truss", "Semisubmersible's truss", _QUADRATIC, "eq. 27", coefficients=[2.7894, 15.591, 266.03]),
        _mass(
            "heave_plate",
            "Semisubmersible's heave plates",
            _QUADRATIC,
            "eq. 29",
            coefficients=[-0.4397, 21.545, 177.42],
        ),
        _mass(
            "semi_secondary",
            "Secondary steel, semisubmersible",
            _QUADRATIC,
            "eq. 35",
            coefficients=[-0.153, 6.54, 128.34],
        ),
    ]
    note = "For all four substructures at this rating and depth, whether they suit it or not."
    return value_list("masses", "2. Masses", values, note, spans=(2, 2))


def _kinds() -> Table:
    columns = [
        NUMBER_COLUMN,
        Column("kind", "Substructure"),
        Column("mass_t", "Mass", unit="t", format=AMOUNT),
        Column("cost", "Cost", unit="¤", format=AMOUNT, source="eq. 10 to 36"),
        Column("lightest_t", "Lightest part", unit="t", format=AMOUNT),
        Column("heaviest_t", "Heaviest part", unit="t", format=AMOUNT),
    ]
    rows = []
    for number, (kind, pieces) in enumerate(_PIECES.items(), 1):
        masses = ",".join(f"{piece}_mass_t" for piece in pieces)
        formulas = {
            "mass_t": f"SUM({masses})",
            "cost": "+".join(f"{piece}_mass_t*{price}_price" for piece, price in pieces.items()),
            "lightest_t": f"MIN({masses})",
            "heaviest_t": f"MAX({masses})",
        }
        cells = {key: Cell(formula=formula, format=_MAY_BE_HUGE) for key, formula in formulas.items()}
        rows.append(Row(number, {"kind": kind, **cells}, record=kind, label=kind))
    return Table("kinds", "3. One substructure of each kind", columns, rows)


def _mooring() -> Table:
    def by_size(small: str, medium: str, large: str) -> str:
        return f"IF(ROUND(chain_needed_m,9)<={{a}},{small},IF(ROUND(chain_needed_m,9)<={{b}},{medium},{large}))"

    line = f'{{a}}*{_H}^2+{{b}}*{_H}+{{c}}+IF(anchor="drag",drag_line_m,0)'
    anchor = 'IF(anchor="drag",{a}*breaking_load_t,{b}*SQRT(breaking_load_t/{c}))'
    breaking = "({a}*chain_diameter_m^2+{b}*chain_diameter_m+{c})/{d}"
    values = [
        Value(
            "chain_needed_m",
            "Chain diameter needed",
            known_or("chain_diameter_m", _QUADRATIC),
            "m",
            "0.000",
            source=PROGRAM,
            coefficients=(-0.0004, 0.0132, 0.0536),
        ),
        _size(
            "chain_diameter_m",
            "Chain diameter",
            by_size("{a}", "{b}", "{c}"),
            "m",
            PROGRAM,
            coefficients=[0.09, 0.12, 0.15],
        ),
        _size(
            "chain_price",
            "Price of the chain",
            by_size("{c}", "{d}", "{e}"),
            "¤/m",
            PROGRAM,
            coefficients=[0.09, 0.12, 399, 721, 1088],
        ),
        Value(
            "breaking_load_t",
            "Breaking load",
            breaking,
            "t",
            AMOUNT,
            source=PROGRAM,
            coefficients=(419_449, 93_415, -3577.9, 9.80633),
        ),
        Value(
            "line_length_m", "Length of a line", line, "m", AMOUNT, source=PROGRAM, coefficients=(0.0002, 1.264, 47.776)
        ),
        Value("anchor_cost", "One anchor", anchor, "¤", AMOUNT, source=PROGRAM, coefficients=(100, 150_000, 1250)),
        Value(
            "mooring_cost",
            "Mooring of one turbine",
            known_or("mooring_cost", "mooring_lines*(anchor_cost+line_length_m*chain_price)"),
            "¤",
            AMOUNT,
            source="eq. 31",
            look="total",
        ),
    ]
    return value_list("moorings", "4. Moorings, for floating plants", values, spans=(2, 2))


def _chosen() -> Table:
    values = [
        Value("kind_number", "Its number above", "MATCH(substructure,kinds_kind,0)", format=WHOLE),
        _size("monopile_length_m", "Monopile length", f"{_H}+embedment_m+{{a}}", "m", "eq. 8", coefficients=[5]),
        _size("monopile_diameter_m", "Monopile diameter", f"{{a}}*{_P}", "m", PROGRAM, coefficients=[1]),
        _size("substructure_mass_t", "Mass of one", "INDEX(kinds_mass_t,kind_number)", "t", ""),
        Value(
            "substructure_unit_cost", "Cost of one", known_or("substructure_cost", "INDEX(kinds_cost,kind_number)"), "¤"
        ),
        Value(
            "substructure_total",
            "Substructures and moorings",
            f"turbines*(substructure_unit_cost+IF({FLOATING},mooring_cost,0))",
            "¤",
            look="total",
        ),
    ]
    return value_list("chosen", "5. The chosen substructure", values, spans=(2, 2))
