"""Finds what Excel would refuse in an author's formula, or would calculate otherwise than formualizer."""

from collections.abc import Collection, Iterator

from ..layout.formula_text import as_if_placed
from ..spreadsheet.signatures import Takes, takes
from ..spreadsheet.syntax import Call, Name, Node, nodes_in, parse

_CHOICES = ("IF", "IFERROR", "CHOOSE")


def slips_in_formula(formula: str, columns: Collection[str]) -> Iterator[str]:
    """Yield each slip as the rest of a sentence about the cell. `columns` are the names of whole columns."""
    formula = formula.strip().removeprefix("=")
    if not formula.strip():
        yield "has no formula. Give it one."
        return
    try:
        tree = parse(f"={as_if_placed(formula)}", Name)
    except ValueError:
        tree = None
    # A decimal comma is read as the operator that joins two ranges.
    if tree is None or any(isinstance(node, Call) and node.name == "," for node in nodes_in(tree)):
        yield (
            f"has the formula {formula}, which cannot be read. Write it as in an English Excel: close every bracket, "
            "part arguments with commas, and use a decimal point, ^ for a power, and = or <> to compare."
        )
        return
    for name in dict.fromkeys(_columns_as_values(tree, columns, Takes.VALUE, in_array=False)):
        yield (
            f"uses the whole column {name} where Excel takes one value. Write {{COLUMN}} for the cell in the same row, "
            "or work out each row in a column of its own and SUM that."
        )


def _columns_as_values(node: Node, columns: Collection[str], wanted: Takes, in_array: bool) -> Iterator[str]:
    """Yield the columns of which Excel would use one cell, where formualizer uses them all."""
    if isinstance(node, Name) and node.text in columns and wanted is Takes.VALUE and not in_array:
        yield node.text
    if not isinstance(node, Call):
        return
    for position, argument in enumerate(node.arguments):
        taken = takes(node.name, position)
        # Even inside SUMPRODUCT, these need an array formula.
        as_array = node.name == "SUMPRODUCT" or (in_array and node.name not in _CHOICES)
        if taken is Takes.EITHER:
            taken = wanted
        yield from _columns_as_values(argument, columns, taken, as_array)
