"""A workbook's own status, from its live checks. Every output shows one that is not OK before its own verdict."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from ..layout.blocks import UNITS, Book, CellId
from ..spreadsheet.cells import Scalar

if TYPE_CHECKING:  # A new build needs nothing that reads a saved workbook.
    from ..returned.saved_model import SavedModel

STATUS_NAME = "check_status"
_ALERTS = {
    "FAIL": "FAIL: the workbook fails its own checks, so do not use its results.",
    "WARNING": "WARNING: the workbook's own checks give a warning.",
}


def status_in(*cells: Scalar) -> str | None:
    """Return the gravest status that these values start with: FAIL, WARNING or OK. None if they hold no status."""
    words = {str(cell).partition(":")[0] for cell in cells}
    return next((status for status in (*_ALERTS, "OK") if status in words), None)


def status_among(book: Book, values: Mapping[CellId, Scalar]) -> str | None:
    """Return the status of a workbook whose cells have these values."""
    return status_in(values.get(book.named[STATUS_NAME]))


def shown_status(saved: "SavedModel", *cells: Scalar) -> str | None:
    """Return the status that a saved workbook shows, given the values that its status cell may have.

    While a formula is typed over, a conditional format shows FAIL in place of that cell's value.
    """
    guarded = {table.name for sheet in saved.book.sheets if sheet.guarded for table in sheet.tables}
    gone = (fault.key for fault in saved.inspection.faults if fault.expected_formula and not fault.found_formula)
    return "FAIL" if any(key.table in guarded and key.row != UNITS for key in gone) else status_in(*cells)


def alerts(status: str | None) -> list[str]:
    """Return the sentence on a status of WARNING or FAIL, and none on any other."""
    return [_ALERTS[status]] if status in _ALERTS else []


def tally(statuses: Iterable[tuple[str | None, int]]) -> str:
    """Return how often these statuses are not OK, such as "FAIL in 2 and WARNING in 5". Empty if they never are."""
    counts = Counter[str | None]()
    for status, times in statuses:
        counts[status_in(status)] += times
    return " and ".join(f"{status} in {counts[status]:,}" for status in _ALERTS if counts[status])
