"""Pieces of formula that the models' sheets share. Each function returns the text of a formula."""

from .blocks import lookup


def up(amount: str) -> str:
    """Return `amount` rounded up, once the last bits of the float are rounded away: 4.2/0.7 gives 6, not 7."""
    return f"ROUNDUP(ROUND({amount},9),0)"


def down(amount: str) -> str:
    """Return `amount` rounded down, with the same care as in `up`."""
    return f"ROUNDDOWN(ROUND({amount},9),0)"


def suffices(capacity: str, demand: str) -> str:
    """Return the condition that `capacity` covers `demand`. Engines differ on an exact fit, unless it is rounded."""
    return f"ROUND({capacity}-{demand},9)>=0"


def number_or(cell: str, otherwise: str) -> str:
    """Return `cell` if it holds a number, and else `otherwise`."""
    return f"IF(ISNUMBER({cell}),{cell},{otherwise})"


def known_or(name: str, estimate: str) -> str:
    """Return the input known_NAME if it is given, and else `estimate`."""
    return number_or(f"known_{name}", estimate)


def in_row(table: str, key: str, column: str, wanted: str = "") -> str:
    """Return a table's `column` in the row whose `key` is `wanted`, which by default is the `key` of this row."""
    return lookup(f"{table}_{column}", wanted or f"{{{key}}}", f"{table}_{key}")


def in_slot(table: str, column: str, slot: str = "{slot}") -> str:
    """Return `column` of a table on Database, in the row that has this slot."""
    return in_row(table, "number", column, slot)
