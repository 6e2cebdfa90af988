"""Extra costs: a team's own lines, which of the five costs count, and the margin on them all."""

from ....layout.blocks import AMOUNT, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import (
    LineFormulas,
    UnitFormulas,
    extra_costs_sheet,
    of_line,
    with_reserve,
)
from ....modelling.extra_costs import DAY, ESTIMATE, MW, PROJECT, TURBINE
from ..inputs.own_costs import COSTS, LINES

_COUNTS = {PROJECT: "1", TURBINE: "turbines", MW: "turbines*turbine_rating_mw", DAY: "duration_days"}


def counted(word: str) -> Value:
    """Return the result for one of the five costs, as it counts in the total."""
    line = LINES[word]
    source = "The estimate, unless quoted or left out" if line.switch else "The estimate, unless quoted"
    return Value(line.result, f"{line.label} cost", with_reserve(word), "¤", source=source, look="total")


def is_estimated(word: str) -> str:
    """Return the condition that the model's own estimate of a cost counts."""
    return f'{of_line(word, "origin")}="{ESTIMATE}"'


def own_costs_sheet() -> Sheet:
    units = {per: UnitFormulas(count=count, ceiling="SUM(model_lines_estimate)") for per, count in _COUNTS.items()}
    lines = {
        word: LineFormulas(estimate=f"modelled_{line.result}", counts=f'{line.switch}="yes"' if line.switch else "")
        for word, line in LINES.items()
    }
    sheet = extra_costs_sheet(units, lines)
    return Sheet(sheet.name, *sheet.parts, _margin(), _charted(), subtitle=sheet.subtitle, widths=sheet.widths)


def _margin() -> Table:
    costs = "+".join(name for name in COSTS if name != "margin")
    values = [
        Value("cost_before_margin", "All costs that count", f'IF(best_plan="n/a","n/a",{costs})', "¤"),
        Value("margin", "Margin", 'IF(best_plan="n/a","n/a",margin_rate*cost_before_margin)', "¤", look="total"),
    ]
    return value_list("margins", "7. Margin", values)


def _charted() -> Table:
    origins = {line.result: of_line(word, "origin") for word, line in LINES.items()}
    columns = [
        Column("item", "Item"),
        Column("bar", "Label of its bar", span=2),
        Column("cost", "Cost", unit="¤", format=AMOUNT),
    ]
    rows = []
    for name, label in COSTS.items():
        origin = origins.get(name)
        bar = f'{{item}}&IF({origin}="{ESTIMATE}",""," ("&{origin}&")")' if origin else "{item}"
        cells = {"item": Cell(label), "bar": Cell(formula=bar), "cost": Cell(formula=name, format=AMOUNT)}
        rows.append(Row(name, cells, label=label))
    return Table("charted_costs", "8. The costs in the chart on Summary", columns, rows)
