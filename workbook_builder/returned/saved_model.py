"""The model as it stands in a saved workbook, and the file in which an engine calculates it."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

from ..layout.blocks import Book
from ..layout.placement import defined_names
from ..spreadsheet.cells import Address, Scalar
from ..spreadsheet.formula_tools import fits_engine
from ..xlsx.bare import bare_workbook
from .faults import inspect_cells
from .labels import as_worded
from .locate import CellLocations
from .own_formulas import OwnFormulas


class SavedModel:
    def __init__(self, book: Book, locations: CellLocations, own: OwnFormulas) -> None:
        self.book, self.locations, self.own = as_worded(book, locations.addresses, own.contents), locations, own
        self.reworded = self.book is not book
        """Whether the file has other words for a label that formulas read."""
        self.contents, self.addresses = own.contents, locations.addresses
        own.dependencies.model_sheets.update(locations.sheets.values())
        self.inspection = inspect_cells(self.book, locations, own.contents)

    @cached_property
    def own_formula_cells(self) -> list[Address]:
        """The model's cells that hold a formula other than its own: in an input, or in place of one of ours."""
        formulas = self.contents.formulas
        return [cell for cell in self.addresses.values() if cell in formulas and cell not in self.inspection.intact]

    def strays(self) -> Iterator[Address]:
        """Yield the cells that users filled on the model's sheets, outside its own."""
        known, ours, sheets = set(self.addresses.values()), set(self.book.texts()), self.locations.sheets.values()
        for cell in sorted(self.contents.values.keys() | self.contents.formulas.keys()):
            if cell.sheet in sheets and cell not in known:
                value = self.contents.values.get(cell)
                if cell in self.contents.formulas or not (value in ours or not str(value).strip()):
                    yield cell

    def engine_file(self, pinned: Mapping[Address, Scalar]) -> bytes:
        """Return a file with the model's formulas alone. Any other cell holds its `pinned` or stored value."""
        contents = self.contents
        sheets, ours = set(self.locations.sheets.values()), set(self.addresses.values())
        names = {name for table in self.book.tables.values() for name, _, _ in defined_names(table)}
        named = {area.first for name in names if (area := contents.area(name))}
        constants = {c: v for c, v in contents.values.items() if c.sheet in sheets or c in ours or c in named}
        scoped: list[tuple[str | None, str, str]] = [(None, name, text) for name, text in contents.names.items()]
        scoped += [(sheet, name, text) for (sheet, name), text in contents.local_names.items() if sheet in sheets]
        return bare_workbook(
            contents.sheets,
            _in_one_spelling({**constants, **pinned}, self.inspection.intact),
            self.inspection.intact,
            [entry for entry in scoped if entry[1] in names and _is_plain(entry[2])],
        )


def _in_one_spelling(constants: Mapping[Address, Scalar], formulas: Collection[Address]) -> dict[Address, Scalar]:
    """Excel takes Ægir for ægir, but formualizer ignores only the case of A to Z. So such texts are spelled alike."""
    texts = {cell: text for cell, text in constants.items() if isinstance(text, str) and cell not in formulas}
    first: dict[str, str] = {}
    alike = {cell: first.setdefault(text.lower(), text) for cell, text in sorted(texts.items()) if not text.isascii()}
    return {**constants, **alike}


def _is_plain(target: str) -> bool:
    return not target.rpartition("!")[2].count("(") and "#REF!" not in target and fits_engine(f"={target}")
