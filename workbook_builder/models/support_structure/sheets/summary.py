"""The Summary sheet: the cheaper structure, both side by side, and their costs over depth."""

from collections.abc import Mapping

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, WHOLE, Cell, Look, Row, Table, lookup, unit_cell
from ....layout.charts import BarChart, LineChart
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.summary_sheet import headline
from ..inputs import DEPTH_ROWS, STRUCTURES, SupportStructureProject
from .calculation import at_site
from .regression import EQUATIONS, UNIT

_WIDTHS = (6, 28, 16, 16, 36)
PARTS = {
    "fabrication": "Fabrication",
    "scour": "Scour protection",
    "transport": "Transport",
    "crane": "Crane vessel",
    "hammer": "Hammer",
    "weather": "Waiting for weather",
    "mobilisation": "Mobilisation",
}
TOTAL = "One foundation"
_BOTH = [
    Column("item", "", span=2),
    *(Column(structure, structure.capitalize(), format=AMOUNT) for structure in STRUCTURES),
    Column("unit", "Unit", look="muted"),
]
_LIFTS = {
    "piles_t": "Pile, or four piles",
    "top_t": "Transition piece, or whole jacket",
    "lift_t": "Heaviest lift",
    "vessel": "Crane vessel",
}


def summary_sheet(project: SupportStructureProject) -> Sheet:
    farm = 'turbines&IF(turbines=1," foundation"," foundations")&", made, carried out and installed"'
    verdict = (
        'IF(COUNT(monopile_cost,jacket_cost)=2,"The "&cheaper_structure&" is cheaper at this site",'
        'TRIM(lone_structure&" "&{obstacles.reason[Monopile]}&" "&{obstacles.reason[Jacket]}))'
    )
    designed = bool(project.designed_settings)
    blocks = [
        *headline(farm, verdict, len(_WIDTHS)),
        _key_figures(),
        _side_by_side("parts", "Cost at this site", {**PARTS, "total": TOTAL, "per_mw": "Per MW"}, "¤"),
        _side_by_side("lifts", "Steel and lifting", _LIFTS, "t"),
        *([_design()] if designed else []),
        _over_depth(),
        _capital_cost(),
    ]
    charts: list[BarChart | LineChart] = [
        BarChart(
            "Cost of one foundation at this site",
            table="parts",
            categories="item",
            series=STRUCTURES,
            beside=("key_figures", "lifts"),
            format="#,##0;;",
            rows=len(PARTS),
        ),
        LineChart(
            "Cost of one foundation over depth",
            table="curves",
            x=tuple(f"{name}_depth_m" for name in STRUCTURES),
            series=STRUCTURES,
            beside=("depths", "depths"),
            format="#,##0",
            kind="curve",
            x_title="Water depth, m",
        ),
    ]
    return Sheet("Summary", *blocks, charts=charts, widths=_WIDTHS)


def _shown(name: str, label: str, unit: str, number_format: str, source: str = "") -> Value:
    return Value(f"summary_{name}", label, name, unit, number_format, source=source, shows=name)


def _key_figures() -> Table:
    values = [
        _shown("water_depth_m", "Water depth", "m", DECIMAL),
        _shown("cheaper_cost", "The cheaper foundation", "¤", AMOUNT),
        _shown("farm_cost", "All foundations", "¤", AMOUNT),
        _shown("break_even_depth_m", "Break-even depth", "m", DECIMAL, "The deepest crossing in the table below"),
    ]
    return value_list("key_figures", "Key figures", values, spans=(2, 1))


def _figure(name: str, item: str) -> Cell:
    capacity = at_site(f"{name}s", "capacity_t")
    if (name, item) == ("jacket", "scour"):
        return Cell(0, format=AMOUNT)
    formula = {
        "transport": "transport_cost",
        "mobilisation": "mobilisation_share",
        "total": f"{name}_cost",
        "per_mw": f"{name}_cost_per_mw",
        "vessel": f'IF({capacity}="n/a","n/a",{lookup("fleet_vessel", capacity, "fleet_capacity_t")})',
    }.get(item, at_site(f"{name}s", item))
    return Cell(formula=formula, format=NUMBER if item == "vessel" else AMOUNT)


def _side_by_side(name: str, title: str, items: Mapping[str, str], unit: str) -> Table:
    rows = []
    for item, label in items.items():
        cells = {structure: _figure(structure, item) for structure in STRUCTURES}
        cells["unit"] = unit_cell({"per_mw": "¤/MW", "vessel": ""}.get(item, unit))
        look: Look | None = "total" if item == "total" else None
        rows.append(Row(label, cells, record=item, look=look))
    return Table(name, title, _BOTH, rows, records="sides")


def _design() -> Table:
    lines = {
        "criterion": ("Governed by", "monopile_criterion", "jacket_criterion", NUMBER, None),
        "frequency": ("First frequency", "first_frequency_hz", "jacket_frequency_hz", "0.000", "Hz"),
        "utilisation": (
            "Highest utilisation",
            "pile_utilisation",
            "truss_utilisation",
            "0%",
            "The jacket's as a truss",
        ),
    }
    rows = []
    for item, (label, *formulas, shown, unit) in lines.items():
        cells = {name: Cell(formula=str(f), format=shown) for name, f in zip(STRUCTURES, formulas, strict=True)}
        rows.append(Row(label, {**cells, "unit": unit}, record=item))
    note = "The sheets Monopile and Jacket have each criterion. Calculation says what governs at each depth."
    return Table("governing", "The designs at this site", _BOTH, rows, note=note, records="sides")


def _over_depth() -> Table:
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("depth_m", "Water depth", "{cases.depth_m}", "m", DECIMAL),
        *(Column(name, name.capitalize(), f"{{cases.{name}}}", "¤", AMOUNT) for name in STRUCTURES),
        Column("cheaper", "Cheaper", "{cases.cheaper}"),
    ]
    rows = [Row(number, label=f"depth {number}") for number in DEPTH_ROWS]
    note = (
        "Input sets the depths. The costs may cross more than once, or not at all. "
        "A structure that is too heavy to lift, or has no mass, reads n/a."
    )
    return Table("depths", "Cost of one foundation over depth", columns, rows, note=note, records="cases")


def _capital_cost() -> Table:
    sources = {"printed": "§2.3.1", "fitted": "On the same data; see Regression"}
    values = [
        _shown(f"capex_{name}_meur_per_mw", label, UNIT, PRECISE, sources[name]) for name, label in EQUATIONS.items()
    ]
    return value_list("capital_cost", "Capital cost of a whole farm on monopiles, by regression", values, spans=(2, 1))
