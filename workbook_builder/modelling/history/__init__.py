"""What each released format of the workbooks had otherwise than the next. layout/changes.py has the notation."""

from collections.abc import Mapping, Sequence

from ... import version
from ...layout.blocks import Book
from ...layout.changes import Change, undo
from ..common.about_sheet import stamped_as
from . import bos, common, ecn, install_time, lifecycle, support_structure

EVERY_MODEL = ""

CHANGES_AFTER: dict[int, Mapping[str, Sequence[Change]]] = {
    1: {
        EVERY_MODEL: common.AFTER_FORMAT_1,
        "ecn": ecn.AFTER_FORMAT_1,
        "install-time": install_time.AFTER_FORMAT_1,
        "lifecycle": lifecycle.AFTER_FORMAT_1,
        "bos": bos.AFTER_FORMAT_1,
        "support-structure": support_structure.AFTER_FORMAT_1,
    },
}
"""By format version and then by model, in the order in which they are undone.

An added input or database column needs no entry for its lines on Checks, which follow from Input and Database.
"""


def in_format(book: Book, model: str, format_version: int) -> Book:
    """Today's book, or some of its sheets, as that format had them."""
    for earlier in range(version.FORMAT_VERSION - 1, format_version - 1, -1):
        changes = CHANGES_AFTER[earlier]
        book = undo(book, [*changes.get(model, ()), *changes.get(EVERY_MODEL, ()), stamped_as(earlier)])
    return book
