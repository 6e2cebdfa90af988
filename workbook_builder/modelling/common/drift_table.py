"""The table that sets each input beside the value with which figures were stored at build time."""

from collections.abc import Mapping
from dataclasses import replace

from ...layout.blocks import NUMBER, WHOLE, Cell, Column, Table, lookup
from .slots import NUMBER_COLUMN, named_rows


def drift_table(title: str, stored: str, now: Mapping[str, str], stored_label: str) -> Table:
    """Return a table that compares the settings in the table `stored` with `now`, a formula for each of its rows."""
    columns = [
        NUMBER_COLUMN,
        Column("setting", "Input", width=48),
        Column("now", "Now", format=NUMBER),
        Column("then", stored_label, lookup(f"{stored}_used", "{setting}", f"{stored}_setting"), format=NUMBER),
        Column("changed", "Changed", "IF(ABS({now}-{then})>change_tolerance*{then},1,0)", format=WHOLE),
    ]
    rows = [
        replace(row, cells={**row.cells, "now": Cell(formula=now[row.label], format=NUMBER)})
        for row in named_rows("setting", now)
    ]
    return Table("drift", title, columns, rows)
