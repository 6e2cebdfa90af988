"""Regression: the capital cost equation of §2.3.1, as printed and as fitted live to its data."""

from ....layout.blocks import DECIMAL, NUMBER, PERCENT, PRECISE, WHOLE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs.published import FARMS

UNIT = "M€/MW"
EQUATIONS = {"printed": "As printed", "fitted": "Least squares"}
_PRINTED = {"constant": -231.43, "year": 0.116, "cable": 0.01, "depth": 0.035}
_DATA = {"year": "year", "cable": "cable_km", "depth": "depth_m", "capex": "capex"}
_FACTORS = ("year", "cable", "depth")
_LABELS = {"year": "Year", "cable": "Cable", "depth": "Depth", "capex": "Cost"}


def regression_sheet() -> Sheet:
    subtitle = (
        "Capital cost of a whole farm on monopiles, in euros whatever the project's currency (Gancedo 2011, §2.3.1)."
    )
    blocks = [_estimates(), _equations(), _farms(), _moments()]
    return Sheet("Regression", *blocks, subtitle=subtitle, widths=(5, 24, *[10] * 15), one_page=True)


def coefficient(equation: str, term: str) -> str:
    return f"{{equations.{term}[{EQUATIONS[equation]}]}}"


def _predicted(equation: str, *values: str) -> str:
    terms = (f"{coefficient(equation, term)}*{value}" for term, value in zip(_FACTORS, values, strict=True))
    return "+".join((coefficient(equation, "constant"), *terms))


def _mean(name: str) -> str:
    return f"SUM(farms_{name})/COUNT(farms_{name})"


def _determinant(replaced: str = "") -> str:
    """Return the determinant of the factors' sums of products, with one column replaced by that of the cost."""
    columns = ["capex" if name == replaced else name for name in _FACTORS]
    (a, b, c), (d, e, f), (g, h, i) = (
        [f"{{moments.{column}[{_LABELS[row]}]}}" for column in columns] for row in _FACTORS
    )
    return f"{a}*({e}*{i}-{f}*{h})-{b}*({d}*{i}-{f}*{g})+{c}*({d}*{h}-{e}*{g})"


def _estimates() -> Table:
    values = []
    for name, label in EQUATIONS.items():
        cost = _predicted(name, "online_year", "cable_length_km", "water_depth_m")
        formula = f'IF({cost}>0,{cost},"n/a")'
        values.append(Value(f"capex_{name}_meur_per_mw", label, formula, UNIT, PRECISE, source="n/a if not above zero"))
    return value_list("estimates", "This project", values)


def _equations() -> Table:
    columns = [
        Column("equation", "Equation", span=2),
        Column("constant", "Constant", unit=UNIT, format=PRECISE),
        *(
            Column(name, _LABELS[name], "", unit, "0.000000")
            for name, unit in zip(_FACTORS, ("per year", "per km", "per m"), strict=True)
        ),
        Column("error", "Mean error"),
    ]
    fitted = {
        name: Cell(
            formula=f"{{moments.numerator[{_LABELS[name]}]}}/{{moments.denominator[{_LABELS[name]}]}}",
            format="0.000000",
        )
        for name in _FACTORS
    }
    constant = "-".join((_mean("capex"), *(f"{{{name}}}*{_mean(_DATA[name])}" for name in _FACTORS)))
    fitted["constant"] = Cell(formula=constant, format=PRECISE)
    printed, least = ({"error": Cell(formula=_mean(f"{name}_error"), format=PERCENT)} for name in EQUATIONS)
    rows = [
        Row(EQUATIONS["printed"], {**_PRINTED, **printed}, record="printed"),
        Row(EQUATIONS["fitted"], {**fitted, **least}, record="fitted"),
    ]
    note = "The thesis reports a mean error of 11.5%, which its printed coefficients do not give on its own data."
    return Table("equations", "The two equations", columns, rows, note=note)


def _farms() -> Table:
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("farm", "Wind farm"),
        Column("turbines", "Turbines", format=WHOLE),
        Column("rating_mw", "Rating", "", "MW", DECIMAL),
        Column("shore_km", "To shore", "", "km", DECIMAL),
        Column("year", "Year online", format=NUMBER),
        Column("cable_km", "Cable", "", "km", DECIMAL),
        Column("depth_m", "Depth", "", "m", DECIMAL),
        Column("capex", "Cost", "", UNIT, PRECISE),
    ]
    for name, label in EQUATIONS.items():
        columns += [
            Column(name, label, _predicted(name, "{year}", "{cable_km}", "{depth_m}"), UNIT, PRECISE),
            Column(f"{name}_error", "Its error", f"ABS({{{name}}}/{{capex}}-1)", format=PERCENT),
        ]
    columns += [
        Column(f"{name}_offset", f"{_LABELS[name]} less its mean", f"{{{key}}}-{_mean(key)}", "", PRECISE, look="muted")
        for name, key in _DATA.items()
    ]
    rows = [Row(number, farm._asdict(), label=f"{number}, {farm.farm}") for number, farm in enumerate(FARMS, 1)]
    note = "Table 2.1. It lists Blyth twice, and the thesis counts 19 farms, so both rows are used."
    return Table("farms", "The data", columns, rows, note=note)


def _moments() -> Table:
    columns = [
        Column("factor", "Factor", span=2),
        *(Column(name, f"× {label}") for name, label in _LABELS.items()),
        Column("numerator", "Determinant with the cost in its column", span=2),
        Column("denominator", "Determinant of the factors", _determinant(), format="#,##0", span=2),
    ]
    rows = []
    for row in _FACTORS:
        cells = {
            name: Cell(formula=f"SUMPRODUCT(farms_{row}_offset,farms_{name}_offset)", format=DECIMAL) for name in _DATA
        }
        rows.append(
            Row(_LABELS[row], cells | {"numerator": Cell(formula=_determinant(row), format="#,##0")}, record=row)
        )
    note = "Sums of products about the means. Each coefficient is the ratio of two determinants (Cramer's rule)."
    return Table("moments", "The least-squares fit", columns, rows, note=note)
