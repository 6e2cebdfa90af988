"""Reads the inputs and the database of a returned workbook into a Draft."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace

from ..calculation.dependencies import Readers
from ..errors import InputError
from ..layout.blocks import VALUE, CellId, Row
from ..modelling.common.input_sheet import TABLE as INPUTS
from ..modelling.common.input_sheet import entered
from ..modelling.common.watch import moved_names
from ..project import schema
from ..project.draft import Draft
from ..project.replacements import shown
from ..project.schema import NOTE, RISK, Entry, Project, RowKey, TableSpec
from ..project.spelling import quote, tidy
from ..project.targets import Target, is_key_of
from ..project.typed_numbers import BadValue
from ..project.uncertainty import RELATIVE
from ..project.values import is_blank, means_empty, read_value
from ..spreadsheet.cells import Address, ErrorValue, is_number
from ..verify.compare import agree, show
from ..wording import some
from .own_formulas import OwnFormulas
from .remembered import has_lost_its_base
from .workbook import ReturnedWorkbook

_MOST_TRACED = 20
_LOST_BASE = (
    "The sheet Price book is gone or damaged, so every figure that is not our default counts as the project's own. "
    "To mend that, build this workbook with both --base and --old-base."
)


@dataclass
class WorkbookInputs:
    draft: Draft
    places: dict[str, CellId] = field(default_factory=dict)
    """The cell behind each place that the draft may complain of."""
    mistyped: dict[CellId, str] = field(default_factory=dict)
    """Cells that we can read but formulas cannot, such as the text `40 km`, with what to type instead."""
    absorbed: set[Address] = field(default_factory=set)
    """Remarks typed beside a row, which went into its notes."""
    notes: dict[CellId, object] = field(default_factory=dict)
    """Each cell of notes as it was read, with those remarks."""
    passed_over: list[CellId] = field(default_factory=list)
    """Filled cells of a slot that has no name."""
    overridden: Collection[str] = ()
    """The keys of the settings that are about to be applied."""
    overridden_cells: set[CellId] = field(default_factory=set)
    slots: dict[str, tuple[str | None, ...]] = field(default_factory=dict)
    project: Project | None = None
    """The workbook's own project, before any override, if its inputs are valid."""

    def as_laid_out(self, returned: ReturnedWorkbook) -> Project:
        """Return the project with the slots that this workbook has, which a fresh one would top up with spares."""
        if not self.project:
            return returned.outline
        return replace(self.project, _slots={**self.project._slots, **self.slots}, _base=schema.base(returned.outline))


def read_back(returned: ReturnedWorkbook, overridden: Collection[str] = ()) -> WorkbookInputs:
    """Return the inputs. Those with the keys `overridden` are about to be replaced, so they may hold anything."""
    return _InputReader(returned, overridden).read()


def _stored_value_stands(cell: Address, source: Address | None, own: OwnFormulas) -> str:
    """Return the note on an input whose stored value counts, as the engines cannot follow the formula in `source`."""
    why = "It depends on a formula that the engines do not reproduce"
    if source:
        which = "It" if source == cell else f"It depends on {source}, which"
        why = f"{which} {own.obstacles([source])[source]}"
    manual = " Calculation is set to manual: press F9 in Excel and save." if own.contents.manual_calculation else ""
    return f"{cell} counts with the value that Excel stored, {show(own.contents.values[cell])}. {why}.{manual}"


class _InputReader:
    def __init__(self, returned: ReturnedWorkbook, overridden: Collection[str]) -> None:
        self.returned, self.book, self.typed = returned, returned.inputs, returned.typed
        self.reading = WorkbookInputs(returned.model.draft(), overridden=overridden)
        self.draft = self.reading.draft
        if base := schema.base(returned.outline):
            self.draft.base, self.draft.pinned = replace(base, saved_lines=0), set(base.own)
        ours, sheets = set(returned.addresses.values()), returned.locations.sheets.values()
        self.beside: dict[tuple[str, int], list[Address]] = {}
        for cell, value in returned.contents.values.items():
            text = isinstance(value, str) and tidy(value) and cell not in returned.contents.formulas
            if text and cell.sheet in sheets and cell not in ours:
                self.beside.setdefault((cell.sheet, cell.row), []).append(cell)

    def read(self) -> WorkbookInputs:
        # Prices may carry the currency, so it comes first.
        for row in sorted(self.book.tables[INPUTS].rows, key=lambda row: row.name != "currency"):
            key = CellId(INPUTS, row.key, VALUE)
            if row.name not in self.draft.inputs:
                continue
            with self._excused_if_overridden(key, Target(self.draft.inputs[row.name])):
                if key not in self.typed:
                    cure = f"Undo that, or give --set {row.name}=VALUE."
                    self.draft.complain(self._place(key), f"its cell is gone. {cure}")
                elif self._named_cell_agrees(row.name, key) and self._usable(key):
                    self.draft.set_input(row.name, self.typed[key], self._place(key))
            notes = CellId(INPUTS, row.key, "notes")
            self.draft.set_note(row.name, self._notes(notes), self._place(notes))
        for spec in self.draft.tables.values():
            if spec.key in self.book.tables:
                self._read_table(spec)
        for key, slot in moved_names(self.book, self.typed | self.returned.recorded).items():
            if self._place(key) in dict(self.draft.problems):
                continue  # It is a second row of that name, and has been reported as one.
            self.draft.complain(
                self._place(key),
                f"{quote(self.typed[key])} has moved here from slot {slot}, whose rows in other tables stay behind. "
                f"Type {slot} in its Slot cell, or move it back. Always sort together with the Slot column.",
            )
        self.draft.remarks += (*self._revised(), *self._doubts())
        if has_lost_its_base(self.returned.contents):
            self.draft.remarks.append(_LOST_BASE)
        self.reading.slots = dict(self.draft.slots)
        with suppress(InputError):
            self.reading.project = self.draft.finish(str(self.returned.contents.path))
        return self.reading

    @contextmanager
    def _excused_if_overridden(self, key: CellId, target: Target) -> Iterator[None]:
        """Drop the problems of reading a cell that a setting will replace, and keep what it held for a remark."""
        draft, found = self.draft, len(self.draft.problems)
        yield
        if self.returned.addresses.get(key) in self.returned.contents.formulas:
            draft.pinned.add(target.key)  # Whatever it gives today, no book may replace it.
        if not any(is_key_of(target, draft.declaration, name, draft.currency) for name in self.reading.overridden):
            return
        self.reading.overridden_cells.add(key)
        self.reading.mistyped.pop(key, None)
        if key in self.typed:
            held = shown(self.typed[key]) if draft.problems[found:] else ""
            if formula := self.returned.contents.formulas.get(self.returned.addresses[key]):
                held = f"{shown(self.typed[key])}, by the formula {formula},"
            draft.superseded[target.key] = held, " | ".join(filter(None, (self._own_source(key), self._comment(key))))
        del draft.problems[found:]

    def _own_source(self, key: CellId) -> str:
        """Return the text that a user typed over the source of an input, if the input is no longer the default."""
        source = key._replace(column="source")
        if key.table != INPUTS or source not in self.returned.addresses:
            return ""
        text = self.returned.contents.values.get(self.returned.addresses[source])
        # An earlier release may have worded the source of a default differently.
        ours = text == self.book.cells[source].value or self.typed[key] == self.book.cells[key].value
        return "" if ours or is_blank(text) else str(text)

    def _comment(self, key: CellId) -> str:
        """Return the text of a cell's thread of comments, or else of its note."""
        contents, cell = self.returned.contents, self.returned.addresses[key]
        for kind in ("threadedComment", "comments"):
            for part in contents.parts.linked(contents.sheet_parts[cell.sheet], kind):
                comments = contents.parts.xml(part).iterfind(f".//*[@ref='{cell.a1()}']")
                if text := " ".join("".join(map(str, comment.itertext())) for comment in comments):
                    return text
        return ""

    def _revised(self) -> Iterator[str]:
        """Yield a remark on the figures for which today's revision has no place, or another unit."""
        gone: dict[str, list[str]] = {}
        for key, value in self.typed.items() if self.returned.outdated else ():
            entry, name = self.book.cells[key].entry, self.book.name_of(key)
            if entry is None or entry.descriptive or not entry.key or is_blank(value):
                continue
            today = self._entry_today(key)
            if today is None:
                gone.setdefault(name, []).append(f"{show(value)} in {self.returned.addresses[key]}")
            elif today.unit != entry.unit:
                before, now = (each.unit_in(self.draft.currency) or "no unit" for each in (entry, today))
                yield f"{name} was in {before} and is now in {now}. Its figures were not converted: check them."
        for name, figures in gone.items():
            yield f"The model no longer has {name}, so this was passed over: {some(figures)}."

    def _entry_today(self, key: CellId) -> Entry | None:
        if key.table == INPUTS:
            return self.draft.inputs.get(str(key.row))
        spec = self.draft.tables.get(key.table)
        return spec.columns.get(key.column) if spec else None

    def _named_cell_agrees(self, name: str, key: CellId) -> bool:
        """Return whether the formulas read, under this input's name, the value that its own cell holds."""
        area, used = self.returned.contents.area(name), self.returned.contents.named_value(name)
        if area and area.first != self.returned.addresses[key] and not agree(used, self.typed[key]):
            self.draft.complain(
                self._place(key),
                f"this cell holds {show(self.typed[key])}, but the formulas use {show(used)}, as "
                f"its name points at {area.first}. Point the name back here, and link the cell instead.",
            )
            return False
        return True

    def _doubts(self) -> Iterator[str]:
        """Input formulas for which Excel and the engines do not both vouch."""
        contents, own = self.returned.contents, self.returned.own
        cells = [cell for key in self.typed if (cell := self.returned.addresses[key]) in contents.formulas]
        behind = own.dependencies.upstream(cells)
        unproved = set(own.obstacles(behind))
        readers = Readers(own.dependencies, behind)
        sources = {cell: cell for cell in unproved}
        for source in sorted(unproved)[:_MOST_TRACED]:
            sources = dict.fromkeys(readers.downstream([source], include_dynamic=False), source) | sources
        doubtful = unproved | readers.downstream(unproved, include_dynamic=False)
        for cell in cells:
            if cell not in contents.values and cell not in unproved:
                yield f"The formula in {cell} was saved without a value. The engines give {show(own.value(cell))}."
            elif cell in doubtful and cell in contents.values:
                yield _stored_value_stands(cell, sources.get(cell), own)

    def _read_table(self, spec: TableSpec) -> None:
        table = self.book.tables[spec.key]
        entries = ((column.key, column.entry) for column in table.columns if column.entry)
        needed = [key for key, entry in entries if not entry.descriptive or (spec.sheet == RISK and key != "notes")]
        if gone := [
            key for key in needed if not any(CellId(spec.key, row.key, key) in self.typed for row in table.rows)
        ]:
            place = self._place(CellId(spec.key, table.rows[0].key, gone[0]), whole_column=True)
            self.draft.complain(
                place, "the column is gone from the workbook. Undo that, or go back to an earlier copy."
            )
            if spec.open:
                self.draft.slots[spec.key] = (None,) * len(table.rows)
            return
        self.draft.clear(spec.key)
        slots: list[str | None] = []
        for row in table.rows:
            cells = {column: key for column in spec.columns if (key := CellId(spec.key, row.key, column)) in self.typed}
            name = self._row_key(spec, row, cells, slots)
            if spec.open:
                slots.append(name[0] if name else None)
            # Whether they are factors decides how the figures of an uncertain input are read.
            for column, key in sorted(cells.items(), key=lambda cell: cell[0] != RELATIVE):
                value = self._notes(key) if column == "notes" and name else self.typed[key]
                if name:
                    with self._excused_if_overridden(key, Target(spec.columns[column], spec, name)):
                        if self._usable(key):
                            self.draft.set_cell(spec.key, name, column, value, self._place(key))
                elif not is_blank(value) and self._usable(key):
                    self._pass_over(spec, row, key)
        if spec.open:
            self.draft.slots[spec.key] = tuple(slots)

    def _row_key(self, spec: TableSpec, row: Row, cells: dict[str, CellId], slots: list[str | None]) -> RowKey | None:
        """Return the project's row that a row of the sheet fills, or None if it is spare."""
        first = CellId(spec.key, row.key, spec.keys[0].key)
        if spec.open:
            figures = any(
                not is_blank(self.typed[key]) for column, key in cells.items() if spec.columns[column].required
            )
            if not figures and is_blank(self.typed.get(first)):
                return None
            name = self.draft.row(spec.key, [self.typed[first]], self._place(first)) if self._usable(first) else None
            if name and name[0] in slots:
                self.draft.complain(self._place(first), f"{quote(name[0])} appears twice. Rename one of the two.")
                return None
            return name
        names = [str(row.cells[spec.keys[0].key])]
        if other := spec.keys[-1].rows_of:
            slot = int(str(row.cells["slot"]))
            if (owner := self.draft.slots[other][slot - 1]) is None:
                return None
            names.append(owner)
        if not cells:
            taken = "as empty" if other else "from the model's defaults"
            self.draft.remarks.append(f"The row {', '.join(names)!r} is gone from {spec.title}, and was taken {taken}.")
            return None
        return self.draft.row(spec.key, names, self._place(first))

    def _usable(self, key: CellId) -> bool:
        """Return whether the cell holds neither an error nor a date. Note a value that only we can read."""
        value, entry = self.typed[key], self.book.cells[key].entry
        cell, contents = self.returned.addresses[key], self.returned.contents
        if isinstance(value, ErrorValue):
            unsaved = cell in contents.formulas and cell not in contents.values
            cure = "If Excel can calculate it, save the file there." if unsaved else "Correct it, or type a value."
            self.draft.complain(self._place(key), f"the cell gives the error {value}. {cure}")
            return False
        if entry and entry.numeric and cell in contents.dates:
            self.draft.complain(self._place(key), "the cell holds a date. Type a number, and format it as one.")
            return False
        if entry and not entry.descriptive and value is not None:
            try:
                clean = None if means_empty(value, entry) else entered(read_value(value, entry, self.draft.currency))
            except BadValue:
                return True
            if entry.numeric and not is_number(value):
                self.reading.mistyped[key] = "nothing" if clean is None else f"the number {clean:.15g}"
            elif clean is None and not is_blank(value):
                self.reading.mistyped[key] = "nothing"
            elif entry.options and str(value).lower() != str(clean or "").lower():
                self.reading.mistyped[key] = "nothing" if clean is None else repr(clean)
        return True

    def _pass_over(self, spec: TableSpec, row: Row, key: CellId) -> None:
        """Note a filled cell in a slot without a name. Off Risk, the live checks still read it, so it must be valid."""
        try:
            if spec.sheet != RISK:
                read_value(self.typed[key], spec.columns[key.column], self.draft.currency)
        except BadValue as problem:
            self.draft.complain(self._place(key), str(problem))
        self.reading.passed_over.append(key)
        slot, table = row.cells.get("slot", row.key), spec.keys[-1].rows_of or spec.key
        remark = f"Slot {slot} of {table} has no name, so what is filled in for it was passed over."
        if remark not in self.draft.remarks:
            self.draft.remarks.append(remark)

    def _notes(self, key: CellId) -> object:
        """Return a row's notes, with any text that stands beside the row in a column of the user's own."""
        note = self.typed.get(key)
        for cell in self._remarks_beside(key):
            joined = " | ".join(str(part) for part in (note, self.returned.contents.values[cell]) if not is_blank(part))
            if len(joined) <= NOTE.max_length:
                note = joined
                self.reading.absorbed.add(cell)
        self.reading.notes[key] = str(note) if isinstance(note, ErrorValue) else note
        return self.reading.notes[key]

    def _remarks_beside(self, key: CellId) -> Iterator[Address]:
        table = self.book.tables[key.table]
        if anchor := self.returned.addresses.get(key._replace(column=table.columns[0].key)):
            labels = {table.cells[key._replace(column=column.key)].value for column in table.columns}
            for cell in self.beside.get((anchor.sheet, anchor.row), ()):
                if self.returned.contents.values[cell] not in labels:
                    yield cell

    def _place(self, key: CellId, whole_column: bool = False) -> str:
        address = None if whole_column else self.returned.addresses.get(key)
        name = self.book.name_of(key)
        place = f"{self.returned.contents.path}, " + (f"{address} ({name})" if address else name)
        self.reading.places[place] = key
        return place
