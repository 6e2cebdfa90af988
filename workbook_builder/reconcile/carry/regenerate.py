"""The bytes of a regenerated workbook: a fresh model, with the user's edits carried into it."""

from collections.abc import Collection
from dataclasses import dataclass

from openpyxl import Workbook

from ...engines.formualizer_engine import Session, try_out
from ...errors import EngineError, EngineTimeout
from ...layout import package
from ...layout.blocks import CellId
from ...layout.placement import Placement, place
from ...layout.stored_values import with_stored_values
from ...layout.writer import put_constant, write_book
from ...models.workbook import Declared, declare
from ...project import schema
from ...project.schema import Project
from ...spreadsheet.cells import Address, Scalar
from ...spreadsheet.contents import read_contents
from ..compare import agree, show
from ..evaluation import BEYOND_THE_ENGINE
from ..readback import Reading, read_back
from ..returned import Returned, open_returned
from .edits import Edits, listed

_CHANGES_LISTED = 20


@dataclass(frozen=True)
class Regenerated:
    declared: Declared
    placement: Placement
    expected: dict[CellId, Scalar]
    data: bytes
    notes: list[str]
    moved_inputs: dict[CellId, Scalar]
    """Inputs whose formula no longer gives the project's value, with what it gives."""


def regenerate(returned: Returned, reading: Reading, project: Project) -> Regenerated:
    edits, declared = Edits(returned, reading), declare(returned.model, project)
    overridden = [key for key in edits.input_formulas() if _overridden(key, declared, returned, reading)]
    first = _attempt(edits, declared, overridden)
    if not first.moved_inputs:
        return first
    if edits.model_unchanged and not reading.overridden:
        # Only the layout is new, so these formulas count on positions, as VLOOKUP and INDIRECT do.
        return _attempt(edits, declared, overridden, first.moved_inputs)
    draft = read_back(open_returned(read_contents(first.data, returned.contents.path))).draft
    draft.remarks = list(schema.remarks(project))
    draft.remarks += [
        f"{declared.book.describe(key)} was {show(returned.typed[key])} and is now {show(value)}, by its formula."
        for key, value in first.moved_inputs.items()
    ]
    followed = draft.finish(f"{returned.contents.path}, once regenerated", returned.model.obstacles)
    return _attempt(edits, declare(returned.model, followed), overridden)


def _overridden(key: CellId, declared: Declared, returned: Returned, reading: Reading) -> bool:
    changed = not agree(declared.book.cells[key].value, returned.typed[key])
    return (changed and key not in reading.mistyped) or declared.book.name_of(key) in reading.overridden


def _attempt(
    edits: Edits, declared: Declared, replaced: Collection[CellId], misplaced: Collection[CellId] = ()
) -> Regenerated:
    book, placement, returned = declared.book, place(declared.book), edits.returned
    expected = declared.expected()
    workbook = write_book(book, placement, expected)
    inputs = {key: placement.addresses[key] for key in edits.apply(workbook, book, placement, replaced, misplaced)}
    data, own = package.save(workbook), edits.own_formulas()
    last = {new: edits.contents.values.get(old) for new, old in own.items()}
    session = _calculate(data, workbook, last) if inputs or own else Session(data)
    for key, cell in inputs.items():
        if returned.addresses[key] in returned.evaluation.stored:
            session.put(cell, book.cells[key].value)
    values = session.values([*inputs.values(), *own, *(placement.addresses[key] for key, _ in book.formulas())])
    notes = edits.notes()
    if uncalculated := [cell for cell in own if values[cell] in BEYOND_THE_ENGINE]:
        values |= {cell: last[cell] for cell in uncalculated}
        notes.append(
            f"Kept with their last values, as they cannot be calculated here: {len(uncalculated):,} of your own "
            f"formulas, starting at {uncalculated[0]}."
        )
    before = returned.evaluation.session.values(own.values()) if own else {}
    changed = [
        f"{new} was {show(before[old])} and is now {show(values[new])}"
        for new, old in own.items()
        if not agree(before[old], values[new]) and values[new] != last[new]
    ]
    moved = {key: values[cell] for key, cell in inputs.items() if not agree(values[cell], book.cells[key].value)}
    notes += listed("Your own formula in", changed, _CHANGES_LISTED)
    stored = with_stored_values(data, workbook.sheetnames, values)
    return Regenerated(declared, placement, expected, stored, notes, moved)


def _calculate(data: bytes, workbook: Workbook, last: dict[Address, Scalar]) -> Session:
    """If the engine cannot even load the user's formulas, their `last` values stand in for them."""
    try:
        try_out(data)
    except EngineTimeout:
        raise
    except EngineError:
        for cell, value in last.items():
            put_constant(workbook[cell.sheet].cell(cell.row, cell.column), value)
        data = package.save(workbook)
        try_out(data)
    return Session(data)
