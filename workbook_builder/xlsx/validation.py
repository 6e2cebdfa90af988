"""Excel's data validation for an input, made from its declaration."""

import textwrap
from collections.abc import Sequence

from openpyxl.worksheet.datavalidation import DataValidation

from ..project.schema import Entry, plain
from ..spreadsheet.cells import Address, runs_of


def validation_for(entry: Entry, cells: Sequence[Address], offered: str = "") -> DataValidation:
    """Return the validation of an input's cells, which run down one column.

    `offered` is the defined name of the texts that a dropdown is to offer.
    """
    # Excel's rule: a validation's title has at most 32 characters, and its message at most 255.
    rule = DataValidation(
        sqref=" ".join(area.a1() for area in runs_of(cells)),
        # Excel's rule: with "Ignore blank", a list from a name takes any entry if one of its cells is empty.
        allow_blank=not offered,
        showErrorMessage=True,
        errorTitle=_shortened(entry.label, 32),
        error=_shortened(f"Allowed: {entry.allowed}.", 255),
    )
    if offered:
        rule.type, rule.formula1 = "list", offered
        rule.error = "Choose from the list." if entry.options else "Choose a name from the list, or add it on Database."
    elif entry.options:
        rule.type, rule.formula1 = "list", f'"{",".join(entry.options)}"'
    elif entry.numeric:
        rule.type = "whole" if entry.kind == "whole" else "decimal"
        rule.operator, rule.formula1, rule.formula2 = "between", plain(entry.low), plain(entry.high)
    else:
        rule.type, rule.operator, rule.formula1 = "textLength", "lessThanOrEqual", str(entry.max_length)
    return rule


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else textwrap.shorten(text, length, placeholder="…")
