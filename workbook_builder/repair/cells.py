"""Writes into a user's sheets those of the model's cells that are missing, broken, changed or new."""

from collections.abc import Collection, Mapping

from ..caching import cached_method
from ..editing.editors import SheetEditor, WorkbookEditor
from ..editing.fresh import FreshFile
from ..layout.blocks import CellId
from ..layout.formula_text import render
from ..modelling.history.revisions import recorded_texts
from ..modelling.model import Model
from ..returned.faults import constants_in_use
from ..spreadsheet.cells import Address, Scalar
from ..verify.compare import agree
from ..xlsx.frame import FORMULA_STARTS
from .arrangement import Arrangement
from .declared_grid import PlacedCell, PlacedId

_SHORT_TEXT = 40
"""A shorter text is not worth the fresh build that tells the height of its row."""


class CellWriter:
    """`earlier` is the file's own edition, freshly built, if that is not today's."""

    def __init__(
        self,
        editor: WorkbookEditor,
        arrangement: Arrangement,
        model: Model,
        fresh: FreshFile,
        earlier: FreshFile | None,
    ) -> None:
        self.editor, self.arrangement, self.fresh, self.earlier = editor, arrangement, fresh, earlier
        self._model = model
        self._saved, self._contents = arrangement.saved_grid.saved, arrangement.saved_grid.contents
        self.written: set[Address] = set()
        """The cells whose content was replaced, by their old addresses."""
        self.created: set[Address] = set()
        """The cells that their sheet did not have as the model's, by their new addresses."""
        self.broken_arrays: dict[Address, str] = {}

    def write(self, constants: Mapping[CellId, Scalar], left_alone: Collection[CellId]) -> None:
        """Write the model's cells. The inputs and recorded values get `constants`, but for those `left_alone`."""
        arrangement, book = self.arrangement, self.arrangement.book
        in_place = not self.earlier and not arrangement.moves.sheets and not arrangement.added_sheets
        in_place &= all(key in arrangement.was for key in arrangement.addresses)
        guarded = {*constants_in_use(book), *(fault.key for fault in self._saved.inspection.faults)}
        for old in arrangement.dropped.values():
            self.written.add(old)
            if (left := arrangement.moves.cell(old)) and left not in arrangement.targets.values():
                self.editor.sheet(left.sheet).cells.pop(left, None)
        for key, address in arrangement.targets.items():
            placed, was = arrangement.new.cells[key], arrangement.was.get(key)
            if was and was.sheet != address.sheet:
                self.created.add(address)
            if was and self._contents.heads_a_table(was) and was in self._contents.values:
                continue
            if isinstance(key, CellId) and book.cells[key].formula:
                if not (in_place and was in self._saved.inspection.intact):
                    self._sheet(key, placed).write_formula(address, render(book, arrangement.addresses, key))
            elif isinstance(key, CellId) and key in constants:
                if not was or (key not in left_alone and not self._holds(was, constants[key])):
                    self._write(key, placed, constants[key])
            elif not was or self._must_change(key, was, placed.value, key in guarded or self._is_counted(placed)):
                self._write(key, placed, placed.value)
            if was and self.earlier:
                self._restyle(key, placed, self.earlier)
        self._fill_out_new_lines()

    @cached_method
    def _take(self, style: str) -> str:
        """Return the number in the user's file of a style of the fresh one."""
        return self.editor.styles.take(self.fresh.styles, style)

    def _holds(self, cell: Address, value: Scalar) -> bool:
        found, contents = self._contents.values.get(cell), self._contents
        same = (found or None) == (value or None) if "" in (found, value) else found == value
        plain = cell not in contents.formulas and cell not in contents.dates
        return same and plain and isinstance(found, bool) == isinstance(value, bool)

    def _must_change(self, key: PlacedId, was: Address, value: Scalar, guarded: bool) -> bool:
        """Return whether to rewrite a constant. A text that the user has reworded stays so, unless formulas read it."""
        if guarded:
            return not self._holds(was, value)
        old = self.arrangement.old.cells[self.arrangement.counterparts[key]]
        if isinstance(old.cell.key, CellId) and self._saved.book.cells[old.cell.key].formula:
            return True
        found = self._contents.values.get(was)
        if was in self._contents.formulas or found == value:
            return False
        if old.value != value and agree(found, old.value):
            return True
        return isinstance(found, str) and found in recorded_texts(self._model)

    def _is_counted(self, placed: PlacedCell) -> bool:
        """Return whether it is a label that repeats among a table's inputs, where Checks tells it from a slip."""
        table = self.arrangement.book.tables.get(str(placed.line.block)) if placed.line.kind == "labels" else None
        return table is not None and len(table.groups) > 1 and any(column.entry for column in table.columns)

    def _write(self, key: PlacedId, placed: PlacedCell, value: Scalar) -> None:
        sheet, address = self._sheet(key, placed), self.arrangement.targets[key]
        sheet.write(address, value)
        if isinstance(value, str) and value.startswith(FORMULA_STARTS):
            sheet.cell(address).set("s", self.editor.styles.quoted(sheet.cell(address).get("s", "0")))
        if isinstance(value, str) and (self.earlier or len(value) > _SHORT_TEXT):
            self._fit_row(placed, address)

    def _sheet(self, key: PlacedId, placed: PlacedCell) -> SheetEditor:
        """Return the editor for a cell that is about to be written, with that cell ready."""
        address, was, contents = self.arrangement.targets[key], self.arrangement.was.get(key), self._contents
        rows = None if address.sheet in self.arrangement.sheets or was in contents.formulas else [address.row]
        sheet = self.editor.sheet(address.sheet, rows)
        if not was or address not in sheet.cells or was in contents.dates:
            sheet.cell(address).set("s", self._take(self.fresh.style_of(placed.address)))
        if not was:
            self.created.add(address)
            return sheet
        self.written.add(was)
        # Excel's rule: no part of an array can change, so the rest of it becomes values.
        if (array := contents.arrays.get(was)) and (first := self.arrangement.moves.cell(array.first)):
            if array.first not in self.written:
                sheet.write(first, contents.values.get(array.first))
            self.written.update(array.cells())
            self.broken_arrays[array.first] = contents.formulas[array.first]
        return sheet

    def _restyle(self, key: PlacedId, placed: PlacedCell, earlier: FreshFile) -> None:
        """Renew a cell's look if that has changed since the file's format, unless the user has changed it too."""
        old, address = self.arrangement.old.cells[self.arrangement.counterparts[key]], self.arrangement.targets[key]
        if old.cell.style != placed.cell.style and address.sheet in self.arrangement.sheets:
            cell = self.editor.sheet(address.sheet).cell(address)
            if self.editor.styles.look(cell.get("s", "0")) == earlier.styles.look(earlier.style_of(old.address)):
                cell.set("s", self._take(self.fresh.style_of(placed.address)))

    def _fill_out_new_lines(self) -> None:
        """Give each line with a new cell its height, and the empty cells that carry its rules and spans."""
        arrangement = self.arrangement
        new = {
            placed.address[:2]: placed
            for key, placed in arrangement.new.cells.items()
            if arrangement.targets.get(key) in self.created
        }
        for (name, row), placed in new.items():
            self._fit_row(placed, arrangement.place(placed.address))
            source = self.fresh.sheet(name)
            for fresh in (Address(name, row, column) for column in range(1, len(source.rows[row]) + 1)):
                address = arrangement.place(fresh)
                if fresh in source.cells and address not in (sheet := self.editor.sheet(address.sheet)).cells:
                    sheet.cell(address).set("s", self._take(self.fresh.style_of(fresh)))

    def _fit_row(self, placed: PlacedCell, address: Address) -> None:
        if address.sheet in self.arrangement.sheets:
            row = self.editor.sheet(address.sheet).row(address.row)
            needed = self.fresh.sheet(placed.sheet).rows[placed.cell.row].get("ht", "0")
            if float(needed) > float(row.get("ht", "0")):
                row.attrib.update({"ht": needed, "customHeight": "1"})
