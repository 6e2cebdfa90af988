"""A workbook that has come back from its users, opened and ready to be read."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from ..files import read_file
from ..layout.blocks import Book, CellId, SheetLayout, column_name
from ..layout.placement import Addresses
from ..modelling.common.watch import watch_table
from ..modelling.history.formats import in_format
from ..modelling.history.revisions import as_of
from ..modelling.model import Model
from ..modelling.workbook import Edition, book_without_results, input_book
from ..project import schema
from ..project.schema import Base, Project
from ..spreadsheet import limits
from ..spreadsheet.cells import Scalar, is_number
from ..spreadsheet.contents import SavedWorkbook, open_contents
from .identify import model_of_workbook, possible_editions
from .locate import CellLocations, locate
from .own_formulas import OwnFormulas
from .remembered import remembered_base
from .saved_model import SavedModel


@dataclass(frozen=True, kw_only=True)
class ReturnedWorkbook:
    data: bytes
    contents: SavedWorkbook
    model: Model
    edition: Edition
    outline: Project
    """The defaults of the workbook's revision, laid out with as many slots as it has, and on its base."""
    inputs: Book
    locations: CellLocations
    """Where the cells of `inputs` are."""
    own: OwnFormulas
    typed: dict[CellId, Scalar]
    """What each input cell that was found holds."""
    recorded: dict[CellId, Scalar]
    """What the inputs were at build time, as far as Checks still says."""
    notes: tuple[str, ...] = ()
    """On how `data` differs from the user's file."""

    @property
    def addresses(self) -> Addresses:
        return self.locations.addresses

    @property
    def outdated(self) -> bool:
        return self.edition != Edition.latest(self.model)

    def as_saved(self, project: Project) -> SavedModel:
        """Return the whole model in this workbook's edition. `project` has the workbook's slots."""
        return _as_saved(
            self.model, replace(project, _slots={**self.outline._slots, **project._slots}), self.edition, self.own
        )


def open_workbook(path: Path) -> ReturnedWorkbook:
    return open_returned(read_file(path, limits.FILE_BYTES), path)


def open_returned(data: bytes, path: Path) -> ReturnedWorkbook:
    contents = open_contents(data, path)
    model, own = model_of_workbook(contents), OwnFormulas(contents)
    editions, base = possible_editions(contents, model), remembered_base(contents, model)
    edition = editions[0] if len(editions) == 1 else min(editions, key=lambda other: _misfits(model, other, base, own))
    outline = _outline(as_of(model, edition.revision), contents, base)
    inputs = in_format(input_book(outline), edition.format)
    locations = locate(inputs, contents)
    cells = {key: address for key, address in locations.addresses.items() if inputs.cells[key].entry}
    own.calculable([cell for cell in cells.values() if cell in contents.formulas and cell not in contents.values])
    typed = {key: own.value(address) for key, address in cells.items()}
    watch = in_format(Book("", [SheetLayout("Checks", [watch_table(inputs)])]), edition.format)
    found = locate(watch, contents).addresses
    recorded = {key: contents.values.get(address) for key, address in found.items() if watch.cells[key].recorded}
    return ReturnedWorkbook(
        data=data,
        contents=contents,
        model=model,
        edition=edition,
        outline=outline,
        inputs=inputs,
        locations=locations,
        own=own,
        typed=typed,
        recorded=recorded,
    )


def _as_saved(model: Model, project: Project, edition: Edition, own: OwnFormulas) -> SavedModel:
    book = book_without_results(as_of(model, edition.revision), project, edition.format)
    return SavedModel(book, locate(book, own.contents), own)


def _misfits(model: Model, edition: Edition, base: Base | None, own: OwnFormulas) -> int:
    """Return how many of a workbook's cells, names and rows that edition does not explain."""
    saved = _as_saved(model, _outline(as_of(model, edition.revision), own.contents, base), edition, own)
    return len(saved.inspection.faults) + len(saved.locations.lost_names) + len(saved.locations.lost_rows)


def _outline(model: Model, contents: SavedWorkbook, base: Base | None) -> Project:
    slots = {name: (None,) * _slot_count(name, model.defaults, contents) for name in model.defaults._slots}
    return replace(model.outline(slots, _table_sheets(model, contents)), _base=base)


def _table_sheets(model: Model, contents: SavedWorkbook) -> set[str]:
    """Return the sheets of tables that this workbook still has."""
    specs = schema.tables(model.declaration).values()
    named = ((spec, column_name(spec.key, key)) for spec in specs for key in spec.columns)
    # Formulas need a derived sheet, so its loss is a fault. Nothing needs Risk.
    return {spec.sheet for spec, name in named if (name in contents.names if spec.derived else contents.area(name))}


def _slot_count(table: str, defaults: Project, contents: SavedWorkbook) -> int:
    """Return how many slots the formulas were laid out for. A row that a user numbered on from them is not one."""
    specs = schema.tables(type(defaults))
    dependants = [spec.key for spec in specs.values() if spec.keys[-1].rows_of == table]
    # Checks has a line for each slot, also for one whose row has been deleted from the end of its table.
    line = re.compile(rf"{re.escape(specs[table].title)}: .*, slot (\d\d?)")
    watched = [int(found[1]) for label in _column(contents, "watch_label") if (found := line.fullmatch(str(label)))]
    for name in (*(column_name(other, "slot") for other in dependants), column_name(table, "number")):
        numbers = set(filter(is_number, _column(contents, name)))
        # One stray number far above the rest must not add slots.
        if slots := [n for n in range(1, schema.MAX_SLOTS + 1) if n in numbers and (n == 1 or n - 1 in numbers)]:
            return max(slots + watched)
    return max(watched, default=len(schema.slots(defaults, table)))


def _column(contents: SavedWorkbook, name: str) -> list[Scalar]:
    if not (area := contents.area(name)):
        return []
    contents.read([area])
    return [value for cell, value in contents.values.items() if cell.column == area.left and area.holds(cell)]
