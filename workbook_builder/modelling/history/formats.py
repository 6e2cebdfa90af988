"""What each released format had otherwise than the next, on the sheets that every model shares."""

import re
from dataclasses import replace
from typing import Any

from ... import version
from ...layout.blocks import VALUE, Book, Cell
from ..common import database_figures, price_tables, watch
from ..common.about_sheet import TYPED_OVER
from ..common.changed_inputs import changes_line, first_changes
from ..prices import CONVERTED, NEAR_DEFAULTS
from .patches import EACH, Patch, patched

FIRST_WITH_REVISIONS = 3
"""Before this format, a model's revision was the format's number."""

_STATUS_OF_FORMAT_1 = (
    'IF(COUNTIF(checks_status,"FAIL")>0,"FAIL: do not use these results. The Checks sheet says why",'
    'IF(COUNTIF(checks_status,"WARNING")>0,"WARNING: the Checks sheet has a warning about the inputs",'
    'IF(inputs_changed>0,"OK: all checks pass; inputs have changed since Python verified the results",'
    '"OK: all checks pass, and the results are the ones that Python verified")))'
)
_CURE_OF_FORMAT_1 = (
    "Find the mark under Not allowed in the last table below, and correct that input. A name is "
    "marked if it has moved to another slot: always sort a table together with its Slot column."
)
_ADDED_IN_FORMAT_2 = (
    *("pointers", "changed_inputs", "contents", "headline", "input_status"),
    *("plausibility", "first_changes", "wordings", "switches", "table_index", TYPED_OVER),
)
_CHECKSUM_OF_ONE_CELL = re.compile(r"IF\(ISNUMBER\((\w+)\),1\+\w+\*(\w+)\+.*")


def _checksum_of_format_1(cell: Cell) -> Cell:
    """Return the cell as in format 1, where a column of one cell had the same checksum as any other."""
    formula = _CHECKSUM_OF_ONE_CELL.sub(r"COUNT(\1)+SUMPRODUCT(\1,\2)+SUMPRODUCT(\1,\1,\2,\2)", cell.formula)
    return replace(cell, formula=formula)


def _in_each_row(**cells: Any) -> Patch:
    return {EACH: {"cells": cells}}


_TABLES_OF_FORMAT_1: Patch = {
    **dict.fromkeys(_ADDED_IN_FORMAT_2),
    "summary_status": {"rows": _in_each_row(value={"link": "", "alarm": False})},
    "inputs": {
        "columns": {"was": None, "state": None},
        "rows": {EACH: {"detail": False, "cells": {"label": {"look": "plain"}}}},
    },
    "overall": {"rows": _in_each_row(value={"formula": _STATUS_OF_FORMAT_1, "alarm": False})},
    "checks": {"rows": {**_in_each_row(label={"link": ""}), "inputs_allowed": {"cells": {"cure": _CURE_OF_FORMAT_1}}}},
    "watch": {"columns": {"count": None}, "rows": _in_each_row(label={"link": ""}, now=_checksum_of_format_1)},
}


def _count_of_format_2(cell: Cell) -> Cell:
    """Return the running count as in format 2, where a changed column of Database was one change."""
    return cell if cell.formula.endswith("{changed}") else replace(cell, formula=f"{cell.formula}+{{changed}}")


_ADDED_IN_FORMAT_3 = dict.fromkeys((*price_tables.NAMES, database_figures.TABLE))
_PLAIN_VALUES: Patch = {"columns": {key: {"format": "General;-General;0"} for key in ("built", "now")}}
_SUMMARY_OF_FORMAT_2: Patch = {
    "pointers": {"rows": _in_each_row(changes=changes_line("inputs_changed"))},
    "changed_inputs": _PLAIN_VALUES,
}
_CHECKS_OF_FORMAT_2: Patch = {
    **_ADDED_IN_FORMAT_3,
    "checks": {"rows": dict.fromkeys((NEAR_DEFAULTS, CONVERTED))},
    "tolerances": {"rows": dict.fromkeys(("changes_watched", "changes_of_figures"))},
    "watch": {"rows": _in_each_row(count=_count_of_format_2)},
    "first_changes": lambda _: patched(first_changes(has_figures=False, watched="inputs_changed"), _PLAIN_VALUES),
}

PATCHES: dict[int, Patch] = {
    1: {
        EACH: {"blocks": _TABLES_OF_FORMAT_1, "pinned": 0, "home": "", "guarded": False, "highlights": ()},
        "Input": {"subtitle": "Change the yellow cells; every other sheet follows."},
        "Checks": {"subtitle": "These checks are live, and feed the status on Summary."},
        "About": {"one_page": True},
    },
    2: {
        "About": {"blocks": {"stamp": {"rows": {"model_revision": None}}, "table_index": {"rows": _ADDED_IN_FORMAT_3}}},
        "Checks": {"blocks": _CHECKS_OF_FORMAT_2, "highlights": watch.HIGHLIGHTS},
        "Summary": {"blocks": _SUMMARY_OF_FORMAT_2},
    },
}
"""By format, for a book's sheets. patches.py has the notation."""


def in_format(book: Book, format_version: int) -> Book:
    """Return a book of today's format, or some of its sheets, as that format had them."""
    for earlier in range(version.FORMAT_VERSION - 1, format_version - 1, -1):
        stamp = {"About": {"blocks": {"stamp": {"rows": {"format_version": {"cells": {VALUE: earlier}}}}}}}
        book = Book(book.title, patched(patched(book.sheets, PATCHES[earlier]), stamp))
    return book
