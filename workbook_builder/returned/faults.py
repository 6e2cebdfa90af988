"""The model's cells that no longer hold what was built into them."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..layout.blocks import UNITS, Book, CellId, column_name
from ..layout.formula_text import direct_references, names_in, render
from ..spreadsheet.cells import Address, Scalar
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.formula_tools import same_formula
from ..verify.compare import agree
from .locate import CellLocations


@dataclass(frozen=True)
class Fault:
    key: CellId
    address: Address
    expected_formula: str | None
    """None for a constant that formulas rely on."""
    found_formula: str | None
    found_constant: Scalar


@dataclass(frozen=True)
class FormulaInspection:
    faults: list[Fault]
    intact: dict[Address, str]
    """The formulas that are as built, in our own spelling."""
    orphans: set[CellId]
    """Formulas that use a cell or name that is gone. The loss is their cause, so they are no faults."""


def inspect_cells(book: Book, locations: CellLocations, contents: SavedWorkbook) -> FormulaInspection:
    inspection = FormulaInspection([], {}, set())
    addresses = locations.addresses
    for key, cell in book.formulas():
        if (address := addresses.get(key)) is None:
            continue
        try:
            expected = render(book, addresses, key)
        except KeyError:
            inspection.orphans.add(key)
            continue
        found = contents.formulas.get(address)
        if found and address not in contents.arrays and same_formula(expected, found, address.sheet, contents.area):
            inspection.intact[address] = expected
        elif not (found and "#REF!" in found and names_in(cell.formula) & locations.lost_names.keys()):
            constant = None if found else contents.values.get(address)
            inspection.faults.append(Fault(key, address, expected, found, constant))
        if names_in(cell.formula) & locations.lost_names.keys():
            inspection.orphans.add(key)
    labels = (key for table in locations.shuffled for key, value in table.constants.items() if value is not None)
    for key in dict.fromkeys([*constants_in_use(book), *(key for key in labels if not book.cells[key].recorded)]):
        if address := addresses.get(key):
            found, value = contents.formulas.get(address), contents.values.get(address)
            if found or not _same_constant(book.cells[key].value, value):
                inspection.faults.append(Fault(key, address, None, found, None if found else value))
    return inspection


def _same_constant(declared: Scalar, found: Scalar) -> bool:
    """Stricter than for results: a stray space breaks a lookup, and a tolerance is itself tiny."""
    if isinstance(declared, str):
        return isinstance(found, str) and declared.lower() == found.lower()
    return agree(declared, found) and (not declared or agree(1, found / declared))  # type: ignore[operator]


def constants_in_use(book: Book) -> Iterator[CellId]:
    """Keys and constants that formulas read. Users may reword any other label."""
    examples = {(key.table, cell.formula): key for key, cell in book.formulas()}
    used = {name for _, formula in examples for name in names_in(formula)}
    for key in examples.values():
        used |= {column_name(first.table, first.column) for first, _ in direct_references(book, key)}
    for table in book.tables.values():
        for key, cell in table.cells.items():
            is_constant = not (cell.formula or cell.entry or cell.recorded or cell.value is None)
            if is_constant and key.row != UNITS and book.name_of(key) in used:
                yield key
