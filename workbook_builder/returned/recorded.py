"""Whether a model is still as its history records it. If it is not, its workbooks are misjudged."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ..layout.formula_text import render
from ..layout.placement import place
from ..modelling.history.declaration import Declaration, declaration_of, to_json
from ..modelling.history.patches import patch_between
from ..modelling.history.revisions import LATEST, Revision, read_file, undone
from ..modelling.model import Model
from ..modelling.workbook import book_without_results
from ..project.schema import Project
from ..version import FORMAT_VERSION
from .faults import constants_in_use
from .labels import without_wording

SLOTS = (5, 6)
"""A patch is worked out for the first number of slots, and must hold for the second too."""


@dataclass(frozen=True)
class Recorded:
    """A declaration, for the projects that have these optional sheets and so many slots in each table."""

    sheets: Sequence[str]
    slots: int
    declaration: Declaration


def declared_today(model: Model, sheets: Sequence[str], slots: int) -> Declaration:
    return declaration_of(model, _outline(model, sheets, slots))


def last_recorded(model: Model) -> list[Recorded]:
    """Return the declarations of the revision that was recorded last. There are none before the first."""
    if model.history is None or not (model.history / LATEST).exists():
        return []
    return [Recorded(**recorded) for recorded in read_file(model.history / LATEST)["declarations"]]


def has_unrecorded_changes(model: Model) -> bool:
    """Return whether workbooks of the revision that was recorded last would now be misjudged."""
    for each in (each for each in last_recorded(model) if each.slots == SLOTS[0]):
        if patch := patch_between(declared_today(model, each.sheets, each.slots), each.declaration):
            outline = _outline(model, each.sheets, each.slots)
            if _layout(undone(model, [Revision(patch)]), outline) != _layout(model, outline):
                return True
    return False


@lru_cache(maxsize=4)
def history_notes(model: Model, workbook_differs: bool = False) -> tuple[str, ...]:
    """Return a note if a change to an outside model is not recorded, or may be why a workbook differs from it."""
    if model.built_in:
        return ()
    if has_unrecorded_changes(model):
        return (
            f"The model {model.key} has changed since its revision {model.revision} was recorded, so its workbooks "
            f"may be misjudged. Its author must run: workbook-builder revise {model.key}",
        )
    if workbook_differs and not last_recorded(model):
        return (
            f"The model {model.key} has no history. If it has changed since this workbook was built, that may be the "
            f"cause: its author must run `workbook-builder revise {model.key}` on the old model and on the new.",
        )
    return ()


def _outline(model: Model, sheets: Sequence[str], slots: int) -> Project:
    return model.outline(dict.fromkeys(model.defaults._slots, (None,) * slots), sheets)


def _layout(model: Model, project: Project) -> dict[object, object]:
    """Return all that a check and an upgrade rely on in the model's workbook, which leaves out its wording."""
    book = book_without_results(model, project, FORMAT_VERSION)
    placement = place(book)
    addresses, layout = placement.addresses, dict[object, object](placement.names)
    for key, cell in book.cells.items():
        if cell.formula:
            formula = render(book, addresses, key)
            layout[addresses[key]] = without_wording(formula) if cell.wording else formula
        elif cell.entry:
            layout[addresses[key]] = cell.entry.kind, cell.entry.unit, cell.entry.options, cell.entry.default
    layout |= {addresses[key]: book.cells[key].value for key in constants_in_use(book) if not book.cells[key].wording}
    for sheet in book.sheets:
        layout[sheet.name, "charts"] = to_json([replace(chart, title="", x_title="") for chart in sheet.charts])
    return layout
