"""One pass of a repair: the model is written into a copy of the user's file, which is then calculated."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ..editing import finishing
from ..editing.editors import WorkbookEditor
from ..editing.fresh import FreshFile
from ..engines.formualizer_engine import evaluate
from ..layout.blocks import CellId
from ..modelling.workbook import WorkbookPlan
from ..returned.locate import CellLocations
from ..returned.own_formulas import OwnFormulas
from ..returned.saved_model import SavedModel
from ..spreadsheet.cells import Address, Area, Scalar
from ..spreadsheet.contents import SavedWorkbook
from ..verify.compare import agree
from ..verify.factory import require_agreement
from ..wording import listed
from ..xlsx import package
from . import sheets, tables
from .arrangement import Arrangement
from .cells import CellWriter
from .charts import renew_charts
from .following import follow_moves
from .inputs import InputCells
from .losses import Accounted, losses
from .names import renew_names
from .navigation import renew_navigation
from .own_values import AffectedFormulas
from .rules import mend_dropdowns, renew_rules, retire_rules


class Repair:
    def __init__(self, plan: WorkbookPlan, arrangement: Arrangement, inputs: InputCells, upgrade: bool) -> None:
        self.plan, self.arrangement, self.inputs = plan, arrangement, inputs
        self._old = old = arrangement.saved
        self.expected = plan.expected(inputs.constants)
        self._shown = plan.book.constants | inputs.constants | self.expected
        self._fresh = FreshFile(plan.book, self._shown)
        stored = {key: old.contents.values.get(address) for key, address in old.addresses.items()}
        self._earlier = FreshFile(old.book, old.book.constants | stored) if upgrade else None
        self._editor = WorkbookEditor(old.contents)
        self._writer = CellWriter(self._editor, arrangement, plan.model, self._fresh, self._earlier)
        self._unfollowed = self._write_model()
        self.formula_inputs = {
            was: key
            for key in inputs.left_alone
            if (was := arrangement.was.get(key)) in old.contents.formulas and was not in self._writer.written
        }
        """The inputs that keep a formula of the user's, by their old addresses."""
        ours = {*old.inspection.intact, *self._writer.written}
        self.affected = AffectedFormulas(
            old, arrangement.moves, changed=set(self._changed()), rewritten=ours, inputs=self.formula_inputs
        )
        self._contents = SavedWorkbook(self._editor.parts)
        """The new file. What is calculated is what it holds, read as any other would be."""
        self._new = self._read_back()
        # The header of a user's table shows its own text, whatever the model would have there.
        heads = self._contents.heads_a_table
        self.expected = {key: value for key, value in self.expected.items() if not heads(arrangement.addresses[key])}
        self.values = self._calculate()

    def verify(self, path: Path) -> None:
        """Raise VerificationError unless the file holds the project's inputs, and gives the reference's values."""
        addresses, contents = self.arrangement.addresses, self._contents
        written = {key: value for key, value in self.inputs.constants.items() if key not in self.inputs.left_alone}
        written = {key: value for key, value in written.items() if not contents.heads_a_table(addresses[key])}
        require_agreement(self.plan, addresses, written | self.expected, contents.values | self.values, path)

    def finish(self, path: Path) -> tuple[bytes, list[str]]:
        """Return the file with its values stored, and notes on what was lost or left out of date."""
        editor, arrangement, moves = self._editor, self.arrangement, self.arrangement.moves
        self._store_values()
        shown = {**self._contents.values, **self.values}
        charts = list(renew_charts(editor, arrangement, self._fresh, shown, upgrade=bool(self._earlier)))
        editor.save()
        if editor.parts.changed:
            finishing.recalculate_on_opening(editor)
        notes = list(finishing.set_kind(editor, path, cells_moved=bool(moves.sheets)))
        finishing.renew_properties(editor, str(self._old.contents.named_value("name")), self.plan.project.name)
        editor.save()
        old_cells = {*self._old.inspection.intact, *self._writer.written}
        old_cells |= {old for old, new in moves.singles.items() if old.sheet != new.sheet}
        new_cells = {*filter(None, map(moves.cell, old_cells)), *self._writer.created}
        accounted = Accounted(
            parts=editor.excused,
            elements=editor.discarded,
            old_cells=old_cells,
            new_cells=new_cells,
            renamed=moves.renamed,
        )
        lost = [
            f"the array formula {text} in {cell}; its values were kept"
            for cell, text in self._writer.broken_arrays.items()
        ]
        lost += losses(self._old.contents, editor.parts, accounted)
        notes += listed("Not carried:", lost, 200)
        notes += (
            f"Your table {name} now takes in the new rows. Fill down any column of your own." for name in self._extended
        )
        notes += (f"Replaced the model's chart {title!r}, which has changed since." for title in charts)
        notes += listed("Cells have moved, and this could not be made to follow them:", self._unfollowed)
        return package.seal(editor.parts), [*notes, *self.affected.notes(moves, self.formula_inputs)]

    def _write_model(self) -> list[str]:
        """Write today's model into the file. Return the formulas that could not be made to follow the moves."""
        editor, arrangement, fresh, writer = self._editor, self.arrangement, self._fresh, self._writer
        reshaped = self._earlier is not None or arrangement.reshapes
        if reshaped:
            retire_rules(editor, arrangement, fresh, self._earlier)
        sheets.add_sheets(editor, arrangement, fresh)
        unfollowed = follow_moves(editor, self._old.contents, arrangement.moves)
        writer.write(self.inputs.constants, self.inputs.left_alone)
        if writer.created or self._earlier:
            sheets.renew_merges(editor, arrangement, fresh, writer.created)
            sheets.fit_columns(editor, arrangement, fresh, self._earlier)
            renew_navigation(editor, arrangement, writer.created)
        # Pasting over a formula also takes away the rule that would have turned it red.
        if reshaped or self._old.inspection.faults:
            renew_rules(editor, arrangement, fresh, self._earlier, created=writer.created)
        if self._earlier:
            mend_dropdowns(editor, arrangement, fresh)
        tables.fit_tables(editor, arrangement)
        self._extended = tables.extend_tables(editor, arrangement)
        renew_names(editor, arrangement)
        editor.save()
        return unfollowed

    def _changed(self) -> Iterator[Address]:
        """Yield the old addresses of the model's cells that get another value."""
        own, written = self._old.own, self._writer.written
        for key, was in self.arrangement.was.items():
            live = key in self.expected or was in self.formula_inputs
            if isinstance(key, CellId) and (live or was in written):
                before = own.value(was) if was in self.formula_inputs else own.contents.values.get(was)
                if not agree(before, self._shown[key]):
                    yield was
        yield from self.arrangement.moves.gone

    def _read_back(self) -> SavedModel:
        """Return the model as the new file holds it."""
        book, contents, arrangement = self.plan.book, self._contents, self.arrangement
        contents.read(map(Area.whole, arrangement.sheets))
        live = filter(None, map(arrangement.moves.cell, self.affected.live))
        apart = (cell for cell in (*arrangement.addresses.values(), *live) if cell.sheet not in arrangement.sheets)
        contents.read(Area.between(cell, cell) for cell in apart)
        addresses = {
            key: cell
            for key, cell in arrangement.addresses.items()
            if not (book.cells[key].formula and contents.heads_a_table(cell))
        }
        return SavedModel(book, CellLocations(addresses, arrangement.titles), OwnFormulas(contents))

    def _calculate(self) -> dict[Address, Scalar]:
        addresses, affected, formulas = self.arrangement.addresses, self.affected, self._contents.formulas
        ours = [addresses[key] for key in self.expected]
        pinned = {addresses[key]: self.inputs.constants[key] for key in self.formula_inputs.values()}
        values = evaluate(self._new.engine_file(pinned), ours)
        moves = self.arrangement.moves
        live = {old: new for old in affected.live if (new := moves.cell(old)) and new in formulas}
        wanted = {old: new for old, new in live.items() if old in affected.calculable}
        found = self._new.own.recalculated(live.values(), list(wanted.values()), pinned | values)
        if not found:  # Formulas elsewhere that are too slow must not count against those behind the inputs.
            feeding = [new for old, new in live.items() if old in affected.feeding]
            found = self._new.own.recalculated(feeding, feeding, pinned | values)
        affected.settle({old: found[new] for old, new in wanted.items() if new in found})
        return values

    def _store_values(self) -> None:
        moves, stored, affected = self.arrangement.moves, self._contents.values, self.affected
        # An input that has no new result is back at its saved value, whatever an earlier pass made of it.
        own = {old: self._old.own.value(old) for old in self.formula_inputs}
        own |= {old: value for old, value in affected.results.items() if old not in affected.failed}
        values: Mapping[Address, Scalar] = self.values | {new: v for old, v in own.items() if (new := moves.cell(old))}
        due = {
            cell: value
            for cell, value in values.items()
            if cell not in stored
            or not agree(stored[cell], value)
            or (isinstance(value, str) and stored[cell] != value)
        }
        for name in {cell.sheet for cell in due}:
            sheet = self._editor.sheet(name, {cell.row for cell in due if cell.sheet == name})
            for cell in (cell for cell in due if cell.sheet == name):
                sheet.store(cell, due[cell])
