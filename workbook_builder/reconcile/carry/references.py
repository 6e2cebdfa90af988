"""Points a user's formula at the same cells in the regenerated workbook."""

from collections.abc import Collection, Mapping

from ...layout.placement import Addresses
from ...spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area, parse_area, respell
from ...spreadsheet.formula_tools import reaches_outside, rewrite_references


class CannotCarry(Exception):
    """The message completes "its formula ..."."""


class Relocation:
    """`sheets` gives every old sheet's new name. On `model_sheets` cells may also have moved, or be `lost`."""

    def __init__(
        self,
        old: Addresses,
        new: Addresses,
        sheets: Mapping[str, str],
        model_sheets: Collection[str],
        lost: Collection[Address],
    ) -> None:
        self.sheets, self.model_sheets, self.lost = sheets, model_sheets, lost
        self.lost_names: set[str] = set()
        self._spellings = {name.casefold(): name for name in sheets}
        self._cells = {address: new[key] for key, address in old.items() if key in new}
        self._rows = {(was.sheet, was.row): now.row for was, now in self._cells.items()}
        self._columns = {(was.sheet, was.column): now.column for was, now in self._cells.items()}
        self._unmoved = set(model_sheets) - {was.sheet for was, now in self._cells.items() if was[1:] != now[1:]}

    def cell(self, old: Address) -> Address | None:
        if old.sheet not in self.model_sheets or old.sheet in self._unmoved:
            return old._replace(sheet=self.sheets[old.sheet])
        if old in self._cells:
            return self._cells[old]
        row, column = self._rows.get((old.sheet, old.row)), self._columns.get((old.sheet, old.column))
        return Address(self.sheets[old.sheet], row, column) if row and column else None

    def formula(self, formula: str, home: str) -> str:
        """The formula for the new workbook, given the old sheet that it stood on. Raises CannotCarry."""
        if reaches_outside(formula):
            raise CannotCarry("reaches outside the workbook")
        try:
            return rewrite_references(formula, lambda reference: self._reference(reference, home))
        except ValueError:
            raise CannotCarry("cannot be read") from None

    def _reference(self, reference: str, home: str) -> str:
        area = parse_area(reference, home)
        if area is None:
            if reference.lower() in self.lost_names:
                raise CannotCarry(f"uses the name {reference}, which could not be carried")
            if any(f"{name}!" in reference.replace("'", "") for name in self.model_sheets) and "#REF" not in reference:
                raise CannotCarry(f"refers to {reference}, which cannot be followed")
            return reference
        if area.sheet.casefold() not in self._spellings:
            return reference
        area = area._replace(sheet=self._spellings[area.sheet.casefold()])
        if area.sheet not in self.model_sheets:
            return respell(reference, area._replace(sheet=self.sheets[area.sheet]))
        if stray := next((cell for cell in self.lost if area.holds(cell)), None):
            raise CannotCarry(f"uses {stray}, which is not part of the model")
        moved = self._area(area)
        if moved is None:
            raise CannotCarry(f"refers to {reference}, which has no place in the new workbook")
        return respell(reference, moved)

    def _area(self, area: Area) -> Area | None:
        if area.sheet not in self._unmoved and (area.top, area.bottom) == (1, LAST_ROW):
            left, right = (self._columns.get((area.sheet, column)) for column in (area.left, area.right))
            return Area(self.sheets[area.sheet], 1, left, LAST_ROW, right) if left and right else None
        if area.sheet not in self._unmoved and (area.left, area.right) == (1, LAST_COLUMN):
            top, bottom = (self._rows.get((area.sheet, row)) for row in (area.top, area.bottom))
            return Area(self.sheets[area.sheet], top, 1, bottom, LAST_COLUMN) if top and bottom else None
        first, last = self.cell(area.first), self.cell(area.last)
        return Area.between(first, last) if first and last and first.sheet == last.sheet else None
