"""What each input cell of a repaired workbook is to hold."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ..layout.blocks import CellId
from ..modelling.common import database_figures, watch
from ..modelling.workbook import WorkbookPlan
from ..project.origins import JOINT
from ..project.spelling import tidy
from ..project.values import is_blank
from ..returned.readback import WorkbookInputs
from ..returned.workbook import ReturnedWorkbook
from ..spreadsheet.cells import Scalar
from ..verify.compare import agree


@dataclass
class InputCells:
    constants: dict[CellId, Scalar] = field(default_factory=dict)
    """Each input, and each value that Checks records."""
    left_alone: set[CellId] = field(default_factory=set)
    """Those of them that stay as the user has them."""


def replaced_formulas(plan: WorkbookPlan, returned: ReturnedWorkbook, reading: WorkbookInputs) -> dict[CellId, str]:
    """Return the inputs whose formula must give way to a value, each with the reason."""
    replaced = {}
    for key, typed in returned.typed.items():
        if returned.addresses[key] not in returned.contents.formulas or key not in plan.book.cells:
            continue
        if key in reading.mistyped:
            replaced[key] = "gives a value that the model cannot use as it stands"
        elif key in reading.overridden_cells or not _as_read(key, typed, plan, reading):
            replaced[key] = "was replaced by a value"
    return replaced


def input_cells(
    plan: WorkbookPlan,
    returned: ReturnedWorkbook,
    reading: WorkbookInputs,
    replaced: Collection[CellId],
    followed: Mapping[CellId, Scalar],
) -> InputCells:
    """Return what the input cells of the new file must hold. `followed` has the new results of input formulas."""
    cells = InputCells({key: cell.value for key, cell in plan.book.cells.items() if cell.entry or cell.recorded})
    for key, typed in returned.typed.items():
        formula = returned.addresses[key] in returned.contents.formulas
        remark = key in reading.notes or (key in reading.passed_over and key not in reading.mistyped)
        if (
            key in cells.constants
            and key not in replaced
            and (formula or (remark and _as_read(key, typed, plan, reading)))
        ):
            cells.constants[key] = followed.get(key, typed)
            cells.left_alone.add(key)
        elif key in cells.constants and key in reading.notes:
            cells.constants[key] = _without_remarks(cells.constants[key], typed, reading.notes[key])
    # A table that was sorted without its numbers keeps them as they are.
    for key, cell in plan.inputs.cells.items():
        if cell.recorded and key in returned.addresses and not returned.outdated:
            cells.constants[key] = returned.contents.values.get(returned.addresses[key])
            cells.left_alone.add(key)
    for row, record in watch.watch_records(plan.inputs, cells.constants).items():
        cells.constants[CellId(watch.TABLE, row, "built")] = record["now"]
    cells.constants |= database_figures.as_built(plan.inputs, cells.constants)
    return cells


def _without_remarks(note: Scalar, typed: Scalar, as_read: object) -> Scalar:
    """Return a changed note without the remarks that it took in from beside its row, as those stay where they are."""
    remarks = _text(as_read).removeprefix(_text(typed)).removeprefix(JOINT)
    if not remarks or not isinstance(note, str):
        return note
    return None if note == remarks else note.removesuffix(JOINT + remarks)


def _as_read(key: CellId, typed: Scalar, plan: WorkbookPlan, reading: WorkbookInputs) -> bool:
    """Return whether the project still has for this cell what the workbook gave it."""
    wanted, entry = plan.book.cells[key].value, plan.book.cells[key].entry
    if key in reading.passed_over:
        # Figures in a slot without a name stay, until a project fills that slot.
        table = plan.book.tables[key.table]
        row = table.rows_by_key[key.row]
        return row.spare or row.cells.get(table.columns[1].key, "") is None
    found = reading.notes.get(key, typed)
    if entry and not entry.numeric:
        return agree(_text(found), _text(wanted))
    return agree(typed, wanted)


def _text(value: object) -> str:
    return "" if is_blank(value) else tidy(f"{value:.15g}" if isinstance(value, float) else str(value))
