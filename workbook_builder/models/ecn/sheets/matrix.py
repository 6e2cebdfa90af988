"""A matrix of steps and equipment, as the cable and removal costs both use."""

from collections.abc import Mapping

from ....layout.blocks import AMOUNT, DECIMAL, WHOLE, Cell, Row, Table
from ....layout.formulas import in_row
from ....modelling import Column


def of_step(steps: str, column: str) -> str:
    """Return the formula for a figure of this row's step on Database, found by name so that the table may be sorted."""
    return in_row(steps, "step", column)


def matrix_table(
    name: str,
    title: str,
    source: str,
    *,
    steps: str,
    quantities: Mapping[str, tuple[str, str]],
    days_each: str,
    gear: Mapping[str, str],
    rates: str,
) -> Table:
    """Return the table of costs by step and by equipment.

    `quantities` gives each step's formula and what it counts, and `rates` has a row for each of `gear`.
    """
    first, *_, last = gear
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("step", "Step"),
        Column("quantity", "Quantity", format=DECIMAL),
        Column("counted", "Counted in", look="muted"),
        Column("days", "Time", f"{{quantity}}*{days_each}", "days", DECIMAL, source=source),
        *(
            Column(
                key, label, f"{{days}}*{of_step(steps, key)}*{{{rates}.day_rate[{number}]}}", "¤", AMOUNT, source=source
            )
            for number, (key, label) in enumerate(gear.items(), 1)
        ),
        Column("cost", "Cost", f"SUM({{{first}:{last}}})", "¤", AMOUNT, source=source, look="total"),
    ]
    rows = [
        Row(
            number,
            {"step": step, "quantity": Cell(formula=formula, format=DECIMAL) if formula else 1, "counted": counted},
            record=step,
            label=step,
        )
        for number, (step, (formula, counted)) in enumerate(quantities.items(), 1)
    ]
    return Table(name, title, columns, rows)


def cross_foots(name: str, gear: Mapping[str, str], total: str) -> str:
    """Return the condition that the total by equipment equals the total by step."""
    return f"ABS(SUM({','.join(f'{name}_{key}' for key in gear)})-{total})<=check_tolerance*{total}"
