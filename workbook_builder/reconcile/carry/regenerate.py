"""The bytes of a regenerated workbook: a fresh model, with the user's edits carried into it."""

from collections.abc import Collection
from dataclasses import dataclass

from openpyxl import Workbook

from ...engines.formualizer_engine import Session, try_out
from ...errors import EngineError, EngineTimeout
from ...layout import package
from ...layout.blocks import CellId
from ...layout.placement import place
from ...layout.stored_values import with_stored_values
from ...layout.writer import put_constant, write_book
from ...models.workbook import Declared, declare
from ...project import schema
from ...project.schema import Project
from ...spreadsheet.cells import Address, ErrorValue, Scalar
from ...spreadsheet.contents import read_contents
from ..compare import agree
from ..readback import Reading, read_back
from ..returned import Returned, open_returned
from .edits import Edits


@dataclass(frozen=True)
class Regenerated:
    declared: Declared
    data: bytes
    notes: list[str]
    settled: bool
    """Whether every formula in an input cell still gives the project's value."""


def regenerate(returned: Returned, reading: Reading, project: Project) -> Regenerated:
    edits, declared = Edits(returned, reading), declare(returned.model, project)
    overridden = [key for key in edits.input_formulas() if _overridden(key, declared, returned, reading)]
    first = _attempt(edits, declared, overridden)
    if first.settled:
        return first
    # An input's formula reads something that was overridden or restored, so the project follows it.
    draft = read_back(open_returned(read_contents(first.data, returned.contents.path))).draft
    draft.remarks = list(schema.remarks(project))
    followed = draft.finish(f"{returned.contents.path}, once regenerated", returned.model.obstacles)
    return _attempt(edits, declare(returned.model, followed), overridden)


def _overridden(key: CellId, declared: Declared, returned: Returned, reading: Reading) -> bool:
    changed = not agree(declared.book.cells[key].value, returned.typed[key])
    return (changed and key not in reading.mistyped) or declared.book.name_of(key) in reading.overridden


def _attempt(edits: Edits, declared: Declared, replaced: Collection[CellId]) -> Regenerated:
    book, placement = declared.book, place(declared.book)
    workbook = write_book(book, placement, declared.expected())
    inputs = {
        placement.addresses[key]: book.cells[key].value for key in edits.apply(workbook, book, placement, replaced)
    }
    data = package.save(workbook)
    last = edits.own_formulas()
    session = _calculate(data, workbook, last) if inputs or last else Session(data)
    values = session.values([*inputs, *last, *(placement.addresses[key] for key, _ in book.formulas())])
    uncalculated = [c for c in last if isinstance(values[c], ErrorValue) and not isinstance(last[c], ErrorValue)]
    values |= {cell: last[cell] for cell in uncalculated}
    notes = edits.notes()
    if uncalculated:
        notes.append(
            f"Kept with their last values, as only Excel can calculate them: {len(uncalculated):,} of your own "
            f"formulas, starting at {uncalculated[0]}."
        )
    settled = all(agree(values[cell], value) for cell, value in inputs.items())
    return Regenerated(declared, with_stored_values(data, workbook.sheetnames, values), notes, settled)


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
