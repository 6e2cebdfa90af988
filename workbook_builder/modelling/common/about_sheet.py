"""The About sheet: what the workbook is, how to use it, and how a program recognises it."""

from ... import version
from ...layout.blocks import VALUE, Column, Row, SheetLayout, Table, Text
from ...layout.value_lists import named_row
from ..model import Model

TYPED_OVER = (
    "A formula that is typed over turns red, and so does the status; that needs Excel 2013 or later. A formula "
    "that is replaced by another does not show."
)
_USE = (
    Text(
        "Change the yellow cells on Input and Database. Everything else is a formula and follows at once, with no "
        "macro. An option that is not possible reads n/a, and a zero reads as a dash.",
        "How to use it",
    ),
    Text(
        "The sheets with formulas are protected against slips, without a password: Review, Unprotect Sheet opens "
        "them. Write remarks in the Notes columns, and add sheets of your own as you like."
    ),
    Text(TYPED_OVER),
    Text(
        "Every calculated cell was compared with an independent Python model when this file was built. After "
        "editing, workbook-builder check compares them again, and workbook-builder build makes a fresh copy "
        "that keeps your edits."
    ),
)
_MARKS = {
    "published": "Printed in the source.",
    "fitted": "Not printed in the source; chosen so that its published results come out.",
    "assumed": "An estimate. Replace it with your own figure.",
    "ruled out": "The source does not allow this option.",
    "project": "Set for this project. When you change a figure on Database, change its mark too.",
}


def about_sheet(model: Model) -> SheetLayout:
    marks = Table(
        "marks",
        "Where a figure comes from",
        [Column("mark", "Mark"), Column("meaning", "Meaning")],
        [Row(mark, {"meaning": meaning}) for mark, meaning in _MARKS.items()],
    )
    stamp = Table(
        "stamp",
        "This file",
        [Column("label", ""), Column(VALUE, "", recorded=True)],
        [
            named_row("model", "Model", {VALUE: model.key}),
            named_row("model_revision", "Model revision", {VALUE: model.revision}),
            named_row("format_version", "Format version", {VALUE: version.FORMAT_VERSION}),
            named_row("built_with", "Built with", {VALUE: f"Workbook Builder {version.__version__}"}),
        ],
        header=False,
    )
    return SheetLayout("About", [*model.about, *_USE, marks, stamp], model.title, widths=(18, 100))
