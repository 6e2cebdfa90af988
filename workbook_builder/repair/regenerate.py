"""A returned workbook with its model restored or upgraded, and everything else as the user left it."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ..checking.earlier_format import corrections, undamaged_values
from ..checking.findings import PRECISION_AS_DISPLAYED
from ..errors import InputError, VerificationError
from ..layout.blocks import CellId
from ..modelling.workbook import WorkbookPlan, declare
from ..project import schema
from ..project.schema import Project
from ..returned.readback import WorkbookInputs, read_back
from ..returned.workbook import ReturnedWorkbook, open_returned
from ..spreadsheet.cells import Scalar
from ..verify.compare import agree, show
from ..verify.factory import VerifiedWorkbook
from ..wording import listed, some
from .arrangement import Arrangement
from .inputs import input_cells, replaced_formulas
from .repair import Repair
from .saved_grid import SavedGrid

_MOST_PASSES = 8


def regenerate(returned: ReturnedWorkbook, reading: WorkbookInputs, project: Project, path: Path) -> VerifiedWorkbook:
    """Return the user's file, repaired and verified. Raises InputError, or VerificationError, which names `path`."""
    saved_grid = SavedGrid(returned.as_saved(reading.as_laid_out(returned)))
    try:
        return _Regeneration(returned, reading, saved_grid, path, strict=False).run(project)
    except VerificationError:
        # Text of the user's among the model's figures usually does no harm, and so stays unless it does.
        return _Regeneration(returned, reading, saved_grid, path, strict=True).run(project)


class _Regeneration:
    def __init__(
        self, returned: ReturnedWorkbook, reading: WorkbookInputs, saved_grid: SavedGrid, path: Path, strict: bool
    ) -> None:
        self.returned, self.reading, self.saved_grid, self.path, self.strict = (
            returned,
            reading,
            saved_grid,
            path,
            strict,
        )
        self.replaced: dict[CellId, str] = {}
        """The inputs whose formula gives way to a value, each with the reason."""

    def run(self, project: Project) -> VerifiedWorkbook:
        plan = declare(self.returned.model, project)
        self.replaced = replaced_formulas(plan, self.returned, self.reading)
        repair = self._repair(plan, {})
        moved = {cell: key for cell, key in repair.formula_inputs.items() if cell in repair.affected.results}
        if misled := repair.affected.only_by_position(moved):
            # Such a formula counts on positions, as VLOOKUP and INDIRECT do.
            self.replaced |= {
                moved[c]: "would give another value in the new layout; its value was kept" for c in misled
            }
            repair = self._repair(plan, {})
        self._refuse_stale_inputs(repair)
        repair = self._with_inputs_followed(repair)
        plan = repair.plan
        addresses = repair.arrangement.addresses
        repair.verify(self.path)
        data, notes = repair.finish(self.path)
        return VerifiedWorkbook(
            plan,
            addresses=addresses,
            expected=repair.expected,
            values=repair.values,
            data=data,
            notes=(*self._notes(repair), *notes),
        )

    def _with_inputs_followed(self, repair: Repair) -> Repair:
        """Return the repair once no input changes any more: an input's formula may read a result that another moves."""
        followed: dict[CellId, Scalar] = {}
        for _ in range(_MOST_PASSES):
            results = repair.affected.results
            found = {key: results[cell] for cell, key in repair.formula_inputs.items() if cell in results}
            if found.keys() == followed.keys() and all(agree(found[key], followed[key]) for key in found):
                return repair
            followed = found
            repair = self._repair(declare(self.returned.model, self._project_after(repair, followed)), followed)
            self._refuse_stale_inputs(repair)
        cells = some([cell for cell, key in repair.formula_inputs.items() if key in followed])
        raise InputError(
            f"{self.returned.contents.path}, {cells}: these inputs keep changing, as their formulas read results that "
            "depend on them. Make the change in Excel and save, or give such an input a value with --set."
        )

    def _repair(self, plan: WorkbookPlan, followed: Mapping[CellId, Scalar]) -> Repair:
        inputs = input_cells(plan, self.returned, self.reading, self.replaced, followed)
        gets_a_base = schema.base(plan.project) is not None and schema.base(self.returned.outline) is None
        upgrade = self.returned.outdated or self.saved_grid.saved.reworded or gets_a_base
        return Repair(plan, Arrangement(self.saved_grid, plan.book, self.strict), inputs, upgrade)

    def _refuse_stale_inputs(self, repair: Repair) -> None:
        """Raise InputError if Excel would give an input's formula another value than we are about to verify with."""
        affected, problems = repair.affected, []
        for cell in sorted((affected.stale | affected.failed) & repair.formula_inputs.keys()):
            key = repair.formula_inputs[cell]
            cause = affected.cause_of(cell) if cell in affected.stale else cell
            problems.append(
                f"{self.returned.contents.path}, {cell} ({repair.plan.book.name_of(key)}): this build changes cells "
                f"that {'its formula' if cause == cell else f'the formula in {cause}'} reads, and the engines cannot "
                "tell what this input then becomes. Make the change in Excel and save, or give the input a value "
                "with --set."
            )
        if problems:
            raise InputError(*problems)

    def _project_after(self, repair: Repair, followed: Mapping[CellId, Scalar]) -> Project:
        """Return the project with the inputs that have followed their formulas, and the stored figures for those."""
        returned, book = self.returned, repair.plan.book
        draft = read_back(open_returned(repair.finish(self.path)[0], returned.contents.path)).draft
        draft.remarks = list(schema.remarks(repair.plan.project))
        draft.remarks += [
            f"{book.describe(key)} was {show(returned.typed[key])} and is now {show(value)}, by its formula."
            for key, value in sorted(followed.items(), key=lambda item: returned.addresses[item[0]])
        ]
        draft.file_options = dict(self.reading.draft.file_options)
        returned.model.derive(draft)
        return draft.finish(f"{returned.contents.path}, once regenerated", returned.model.obstacles)

    def _notes(self, repair: Repair) -> Iterator[str]:
        returned, saved, arrangement = self.returned, self.saved_grid.saved, repair.arrangement
        yield from returned.notes
        if returned.contents.precision_as_displayed:
            yield PRECISION_AS_DISPLAYED
        if returned.outdated:
            yield from self._upgrade_notes()
        restored = [
            f"{fault.address}, {saved.book.describe(fault.key)}, "
            f"which held {fault.found_formula or show(fault.found_constant)}"
            for fault in saved.inspection.faults
        ]
        restored += [f"the row {row.label or row.key} of {table.title}" for table, row in saved.locations.lost_rows]
        restored += [f"the sheet {name}" for name in arrangement.added_sheets if name in arrangement.old.lines]
        if lost := list(saved.locations.lost_names):
            restored.append(f"the defined name {lost[0]}" + (f" and {len(lost) - 1} more" if lost[1:] else ""))
        yield from listed("Restored", restored)
        for key, clean in self.reading.mistyped.items():
            yield f"Read {returned.typed[key]!r} in {returned.addresses[key]} as {clean}."
        evicted = [
            f"{old} to {new.a1()}: it stood among the model's cells, and does not count"
            for old, new in arrangement.evicted.items()
        ]
        yield from listed("Moved your entry in", evicted)
        yield from listed("Moved back into its table the column in", list(map(str, arrangement.brought_back)))
        for old, new in arrangement.moves.renamed.items():
            yield f"Your defined name {old} is now {new}, as the model needs that name."
        for name, title in saved.locations.sheets.items():
            if name not in arrangement.titles:
                yield f"The model no longer uses the sheet {title!r}. Delete it unless it holds something of yours."
        formulas = ((returned.addresses[key], reason) for key, reason in self.replaced.items())
        replaced = [f"the formula {returned.contents.formulas[c]} in {c}, which {reason}" for c, reason in formulas]
        yield from listed("Not carried:", replaced, 200)

    def _upgrade_notes(self) -> Iterator[str]:
        returned, book = self.returned, self.saved_grid.saved.book
        yield f"Upgraded the workbook from {returned.edition.words()}."
        if self.reading.project and not self.reading.overridden:
            values = undamaged_values(book, {})
            earlier = {name: values[key] for name, key in book.named.items() if key in values}
            yield from corrections(declare(returned.model, self.reading.project), earlier)
