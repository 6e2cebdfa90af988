"""Writes a model's history from the difference between its declaration and the one recorded last."""

import lzma
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from ..errors import ModelError
from ..files import write_file
from ..modelling.history.declaration import to_json
from ..modelling.history.patches import Patch, patch_between
from ..modelling.history.revisions import LATEST, Revision, read_file, revision_file, variant_name
from ..modelling.model import Model
from ..project import schema
from ..returned.recorded import SLOTS, Recorded, declared_today, has_unrecorded_changes, last_recorded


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
    recorded = last_recorded(model)
    if not recorded:
        _record(model, model.revision)
        return f"Recorded revision {model.revision} of the model {model.key} in {model.history}."
    # An interrupted run may have written the next revision's file already, so the files are not counted.
    number = read_file(model.history / LATEST)["revision"]
    # A new wording needs no revision. But one that is amended must still lead back to the wording of the one before.
    reworded = amend and any(patch_between(declared_today(model, r.sheets, r.slots), r.declaration) for r in recorded)
    if not (reworded or has_unrecorded_changes(model)):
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


def _record(model: Model, number: int) -> None:
    assert model.history
    declarations = [
        {"sheets": sheets, "slots": slots, "declaration": declared_today(model, sheets, slots)}
        for sheets in _optional_sheets(model)
        for slots in SLOTS
    ]
    text = to_json({"revision": number, "declarations": declarations})
    write_file(model.history / LATEST, lzma.compress(text.encode()))


def _optional_sheets(model: Model) -> Iterator[tuple[str, ...]]:
    """Yield each choice among the model's optional sheets, the fullest first."""
    optional = sorted({spec.sheet for spec in schema.tables(model.declaration).values() if spec.derived})
    for count in range(len(optional), -1, -1):
        yield from combinations(optional, count)


def _revision_between(model: Model, recorded: Sequence[Recorded]) -> Revision:
    today = [declared_today(model, each.sheets, each.slots) for each in recorded]
    patch = patch_between(today[0], recorded[0].declaration)
    then: dict[str, Patch] = {}
    for declaration, each in zip(today, recorded, strict=True):
        variant = variant_name(model, each.sheets)
        rest = patch_between(Revision(patch, then).undo(declaration, variant), each.declaration)
        if rest and each.slots == SLOTS[0]:
            then[variant] = rest
        elif rest:
            raise ModelError(
                f"In the model {model.key}, rows that repeat for each slot have changed in a way that depends on their "
                f"number: {to_json(rest)[:200]}… Keep those rows as they were, and add columns or a table instead."
            )
    return Revision(patch, then)
