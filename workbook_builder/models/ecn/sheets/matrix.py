"""A matrix of steps and equipment, as the cable and removal costs both use."""

from collections.abc import Mapping

from ....layout.blocks import AMOUNT, DECIMAL, WHOLE, Cell, Column, Row, Table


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
    escalated: bool,
) -> Table:
    """`quantities` gives each step's formula and what it counts; `steps` and `rates` name tables in its order."""
    first, *_, last = gear
    factor = "" if escalated else "*price_factor"
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("step", "Step"),
        Column("quantity", "Quantity", format=DECIMAL),
        Column("counted", "Counted in", look="muted"),
        Column("days", "Time", f"{{quantity}}*{days_each}", "days", DECIMAL, source),
        *(
            Column(
                key, label, f"{{days}}*{{{steps}.{key}}}*{{{rates}.day_rate[{number}]}}{factor}", "¤", AMOUNT, source
            )
            for number, (key, label) in enumerate(gear.items(), 1)
        ),
        Column("cost", "Cost", f"SUM({{{first}:{last}}})", "¤", AMOUNT, source, look="total"),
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
    """The condition that the total by equipment equals the total by step."""
    return f"ABS(SUM({','.join(f'{name}_{key}' for key in gear)})-{total})<=check_tolerance*{total}"
