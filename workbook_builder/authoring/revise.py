"""Writes a model's history from the difference between its declaration and the one recorded last."""

import lzma
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from ..errors import ModelError
from ..files import write_file
from ..layout.formula_text import render
from ..layout.placement import place
from ..modelling.history.declaration import Declaration, declaration_of, to_json
from ..modelling.history.patches import Patch, patch_between
from ..modelling.history.revisions import LATEST, Revision, read_file, revision_file, undone, variant_name
from ..modelling.model import Model
from ..modelling.workbook import book_without_results
from ..project import schema
from ..project.schema import Project
from ..returned.faults import constants_in_use
from ..returned.labels import without_wording
from ..version import FORMAT_VERSION

_SLOTS = (5, 6)
"""A patch is worked out for the first number of slots, and must hold for the second too."""


@dataclass(frozen=True)
class _Recorded:
    """A declaration, for the projects that have these optional sheets and so many slots in each table."""

    sheets: Sequence[str]
    slots: int
    declaration: Declaration


def revise(model: Model, amend: bool = False) -> str:
    """Record the model's declaration, and return a sentence on what was done.

    With `amend`, the changes join the latest revision, which must not have been released.
    """
    if model.history is None:
        raise ModelError(
            f"The model {model.key} has no folder for its history. "
            'Give its Model the argument history=Path(__file__).with_name("history").'
        )
    if "site-packages" in model.history.parts:
        raise ModelError(
            f"{model.history}: this is an installed copy of the model, and the next install would replace it. "
            "In the model's own folder, run: pip install --editable ."
        )
    if not (model.history / LATEST).exists():
        _record(model, model.revision)
        return f"Recorded revision {model.revision} of the model {model.key} in {model.history}."
    number, recorded = _read_latest(model)
    if not _changes_layout(model, recorded):
        return f"The model {model.key} is still at revision {number}: nothing that formulas depend on has changed."
    if amend and number > 1:
        number -= 1
        last = Revision(**read_file(revision_file(model, number)))
        recorded = [replace(r, declaration=last.undo(r.declaration, variant_name(model, r.sheets))) for r in recorded]
    elif amend:
        _record(model, number)
        return f"Recorded revision {number} of the model {model.key} again, in {model.history}."
    revision = _revision_between(model, recorded)
    content = {name: part for name, part in vars(revision).items() if part or name == "patch"}
    write_file(revision_file(model, number), f"{to_json(content, indent=1)}\n".encode())
    _record(model, number + 1)
    return f"The model {model.key} is now at revision {number + 1}. Commit {model.history} with the change."


def has_unrecorded_changes(model: Model) -> bool:
    """Return whether workbooks of the revision that was recorded last would now be misjudged."""
    if model.history is None or not (model.history / LATEST).exists():
        return False
    return _changes_layout(model, _read_latest(model)[1])


def layout_of(model: Model, project: Project, format_version: int = FORMAT_VERSION) -> dict[object, object]:
    """Return all that a check and an upgrade rely on in the model's workbook, which leaves out its wording."""
    book = book_without_results(model, project, format_version)
    placement = place(book)
    addresses, layout = placement.addresses, dict[object, object](placement.names)
    for key, cell in book.cells.items():
        if cell.formula:
            formula = render(book, addresses, key)
            layout[addresses[key]] = without_wording(formula) if cell.wording else formula
        elif cell.entry:
            layout[addresses[key]] = cell.entry.kind, cell.entry.unit, cell.entry.options
    layout |= {addresses[key]: book.cells[key].value for key in constants_in_use(book) if not book.cells[key].wording}
    for sheet in book.sheets:
        layout[sheet.name, "charts"] = to_json([replace(chart, title="", x_title="") for chart in sheet.charts])
    return layout


def _record(model: Model, number: int) -> None:
    assert model.history
    declarations = [
        {"sheets": sheets, "slots": slots, "declaration": declaration_of(model, _outline(model, sheets, slots))}
        for sheets in _optional_sheets(model)
        for slots in _SLOTS
    ]
    text = to_json({"revision": number, "declarations": declarations})
    write_file(model.history / LATEST, lzma.compress(text.encode()))


def _read_latest(model: Model) -> tuple[int, list[_Recorded]]:
    assert model.history
    content = read_file(model.history / LATEST)
    return content["revision"], [_Recorded(**recorded) for recorded in content["declarations"]]


def _optional_sheets(model: Model) -> Iterator[tuple[str, ...]]:
    """Yield each choice among the model's optional sheets, the fullest first."""
    optional = sorted({spec.sheet for spec in schema.tables(model.declaration).values() if spec.derived})
    for count in range(len(optional), -1, -1):
        yield from combinations(optional, count)


def _outline(model: Model, sheets: Sequence[str], slots: int) -> Project:
    return model.outline(dict.fromkeys(model.defaults._slots, (None,) * slots), sheets)


def _today(model: Model, recorded: _Recorded) -> Declaration:
    return declaration_of(model, _outline(model, recorded.sheets, recorded.slots))


def _changes_layout(model: Model, recorded: Sequence[_Recorded]) -> bool:
    for each in (each for each in recorded if each.slots == _SLOTS[0]):
        if patch := patch_between(_today(model, each), each.declaration):
            outline = _outline(model, each.sheets, each.slots)
            if layout_of(undone(model, [Revision(patch)]), outline) != layout_of(model, outline):
                return True
    return False


def _revision_between(model: Model, recorded: Sequence[_Recorded]) -> Revision:
    patch = patch_between(_today(model, recorded[0]), recorded[0].declaration)
    then: dict[str, Patch] = {}
    for each in recorded:
        variant = variant_name(model, each.sheets)
        rest = patch_between(Revision(patch, then).undo(_today(model, each), variant), each.declaration)
        if rest and each.slots == _SLOTS[0]:
            then[variant] = rest
        elif rest:
            raise ModelError(
                f"In the model {model.key}, rows that repeat for each slot have changed in a way that depends on their "
                f"number: {to_json(rest)[:200]}… Keep those rows as they were, and add columns or a table instead."
            )
    return Revision(patch, then)
