"""The cells that each formula of a saved workbook reads."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ..caching import cached_method
from ..spreadsheet.cell_values import DATA_TABLE
from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.syntax import template
from .patterns import Pattern, fill_key, pattern_of

_OF_CHANGING_SIZE = re.compile(
    r"(SEQUENCE|FILTER|UNIQUE|TAKE|DROP|EXPAND|MAKEARRAY|TEXTSPLIT|TOCOL|TOROW|OFFSET|INDIRECT|ANCHORARRAY)\(|:INDEX\(",
    re.IGNORECASE,
)


class Precedents(NamedTuple):
    pattern: Pattern
    areas: tuple[Area, ...]
    """The pattern's references as this cell reads them, and then any others."""

    @property
    def dynamic_areas(self) -> tuple[Area, ...]:
        """Whole sheets, for a formula that works out as it runs which cells it reads."""
        return self.pattern.dynamic_areas

    @property
    def all_areas(self) -> tuple[Area, ...]:
        """The areas that the formula reads, and those that it may read."""
        return self.areas + self.dynamic_areas

    @property
    def text(self) -> str:
        """The formula with addresses in place of its names."""
        return "=" + template(self.pattern.tree).format(*(area.reference() for area in self.areas))


class PrecedentReader:
    def __init__(self, contents: SavedWorkbook) -> None:
        self._contents = contents
        self._patterns: dict[tuple[str, str], Pattern] = {}
        self._known: dict[Address, Precedents] = {}
        self._changing: Collection[Address] | None = None

    def __call__(self, cell: Address) -> Precedents:
        known = self._known.get(cell)
        if not known:
            known = self._known[cell] = self._read(cell)
        return known

    def follow_indirect(self, changing: Collection[Address]) -> None:
        """From now on, take INDIRECT to point where it does in the file, unless it reads one of these cells."""
        self._changing = changing
        self._known = {cell: known for cell, known in self._known.items() if "INDIRECT" not in known.pattern.functions}
        self._patterns = {key: known for key, known in self._patterns.items() if "INDIRECT" not in known.functions}

    def _read(self, cell: Address) -> Precedents:
        contents = self._contents
        if array := contents.arrays.get(cell):
            cell = array.first
        key = cell.sheet, fill_key(contents.formulas[cell], cell)
        pattern = self._patterns.get(key)
        if not pattern or pattern.texts_read:
            pattern = self._patterns[key] = pattern_of(cell, contents, self._changing)
        down, across = cell.row - pattern.origin.row, cell.column - pattern.origin.column
        areas = [reference.shifted(down, across) for reference in pattern.references]
        if "OFFSET" in pattern.functions and any(min(area.top, area.left) < 1 for area in areas):
            # Unlike the cell that it shares a pattern with, it leaves the sheet.
            pattern = pattern_of(cell, contents, self._changing)
            areas = [reference.area for reference in pattern.references]
        for added, tested in pattern.sized_like.items():
            sheet, top, left, _, _ = areas[added]
            bottom, right = top + areas[tested].height - 1, left + areas[tested].width - 1
            areas[added] = Area(sheet, top, left, min(bottom, LAST_ROW), min(right, LAST_COLUMN))
        if contents.formulas[cell] == DATA_TABLE:
            areas += _edges(array or Area.between(cell, cell))
        if "ANCHORARRAY" in pattern.operations:
            for area in areas:
                contents.open_sheet(area.sheet)
            areas += [contents.arrays[area.first] for area in areas if area.first in contents.arrays]
        areas += [anchor for area in areas for anchor, room in self._room_to_spill(area.sheet) if room.overlaps(area)]
        return Precedents(pattern, tuple(areas))

    @cached_method
    def _room_to_spill(self, sheet: str) -> list[tuple[Area, Area]]:
        """Return each formula whose result may grow, with the empty cells below and beside it that it could fill."""
        contents, found = self._contents, []
        contents.open_sheet(sheet)
        for anchor in sorted(cell for cell in contents.spilling if cell.sheet == sheet):
            if not may_grow(anchor, contents):
                continue
            contents.read([Area.whole(sheet)])
            own = Area.between(anchor, anchor)
            now = contents.arrays.get(anchor, own)
            taken = [cell for cell in (*contents.values, *contents.formulas) if cell.sheet == sheet]
            below = (cell.row for cell in taken if cell.column == now.left and cell.row > now.bottom)
            beside = (cell.column for cell in taken if cell.row == now.top and cell.column > now.right)
            found.append((own, now._replace(bottom=min(below, default=LAST_ROW + 1) - 1)))
            found.append((own, now._replace(right=min(beside, default=LAST_COLUMN + 1) - 1)))
        return found


def may_grow(cell: Address, contents: SavedWorkbook) -> bool:
    """Return whether the cell has a formula that spills, and whose number of values may depend on other cells."""
    return cell in contents.spilling and bool(_OF_CHANGING_SIZE.search(contents.formulas[cell]))


def _edges(table: Area) -> list[Area]:
    """Return the row above a data table and the column to its left, which hold its formulas and values."""
    top, left = max(table.top - 1, 1), max(table.left - 1, 1)
    return [table._replace(top=top, left=left, bottom=top), table._replace(left=left, right=left)]
