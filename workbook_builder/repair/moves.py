"""Where the cells of a repaired workbook go, as when rows and cells are inserted or deleted in Excel."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Container, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple, TypeVar

from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area, parse_area, respell, runs_of
from ..spreadsheet.formula_tools import rewrite_references

Key = TypeVar("Key", bound=Hashable)
_MOST_CELLS_ONE_BY_ONE = 5_000


@dataclass(frozen=True)
class AxisMove:
    """Where the rows of a sheet go, or its columns."""

    places: Sequence[int | None] = ()
    """The new number of each from the first on, or None if it is deleted."""
    shift: int = 0
    """For all that come after those."""

    def __bool__(self) -> bool:
        return self._moves

    @cached_property
    def _moves(self) -> bool:
        return bool(self.shift) or any(old != new for old, new in enumerate(self.places, 1))

    @cached_property
    def reorders(self) -> bool:
        kept = list(filter(None, self.places))
        return kept != sorted(kept)

    def to(self, old: int) -> int | None:
        return self.places[old - 1] if old <= len(self.places) else old + self.shift

    def nearest(self, old: int) -> int:
        return next(filter(None, map(self.to, range(old, old + len(self.places) + 1))))

    def span(self, first: int, last: int, end: int) -> tuple[int, int] | None:
        """Return the new first and last of what is left of these, or None if nothing is. `end` is the sheet's edge."""
        if (first, last) == (1, end):
            return first, last
        kept = [new for _, new in self._pairs(first, last) if new]
        if not kept:
            return None
        reaches_the_edge = first < last == end
        return min(*kept, end), end if reaches_the_edge else min(max(kept), end)

    def distorts(self, first: int, last: int, end: int) -> bool:
        """Return whether any of these is deleted, or changes its distance from the first of their span."""
        shifts = {None if new is None else new - old for old, new in self._pairs(first, last)}
        return None in shifts or len(shifts) > 1 or ((first, last) == (1, end) and shifts != {0})

    def _pairs(self, first: int, last: int) -> list[tuple[int, int | None]]:
        olds = [*range(first, min(last, len(self.places) + 1) + 1), first, last]
        return [(old, self.to(old)) for old in olds]


class Band(NamedTuple):
    """The rows of one table. Tables share their columns, so a new column moves only the cells in its own rows."""

    top: int
    bottom: int
    columns: AxisMove


class Growth(NamedTuple):
    """One of the model's tables has new rows at its end."""

    sheet: str
    top: int
    bottom: int
    new_bottom: int


@dataclass
class CellMoves:
    rows: dict[str, AxisMove] = field(default_factory=dict)
    bands: dict[str, list[Band]] = field(default_factory=dict)
    singles: dict[Address, Address] = field(default_factory=dict)
    """Cells that go elsewhere than their row and column do."""
    gone: set[Address] = field(default_factory=set)
    """Cells that the model no longer has, even if their place remains."""
    grown: list[Growth] = field(default_factory=list)
    renamed: dict[str, str] = field(default_factory=dict)
    """Defined names of the user's that the model now needs, by their old name in lower case."""

    @property
    def sheets(self) -> set[str]:
        """The sheets on which anything moves."""
        sheets = {sheet for sheet, rows in self.rows.items() if rows}
        sheets |= {sheet for sheet, bands in self.bands.items() if any(band.columns for band in bands)}
        return sheets | {cell.sheet for cell in (*self.singles, *self.gone)}

    def cell(self, old: Address) -> Address | None:
        if old in self.singles or old.sheet not in self.rows:
            return self.singles.get(old, old)
        columns = next((band.columns for band in self.bands[old.sheet] if band.top <= old.row <= band.bottom), None)
        row, column = self.rows[old.sheet].to(old.row), columns.to(old.column) if columns else old.column
        return Address(old.sheet, row, column) if row and column and row <= LAST_ROW and column <= LAST_COLUMN else None

    def area(self, old: Area) -> Area | None:
        first, last = self.singles.get(old.first), self.singles.get(old.last)
        if first and last and first.sheet == last.sheet:
            return Area.between(first, last)
        return self.left_in_place(old)

    def left_in_place(self, old: Area) -> Area | None:
        """Return where the area's rows and columns go, whatever becomes of its cells."""
        if old.sheet not in self.rows:
            return old
        rows = self.rows[old.sheet].span(old.top, old.bottom, LAST_ROW)
        spans = [span for move in self._columns(old) if (span := move.span(old.left, old.right, LAST_COLUMN))]
        if not rows or not spans:
            return None
        top, bottom = rows
        left, right = min(first for first, _ in spans), max(last for _, last in spans)
        return Area(old.sheet, top, left, bottom, right)

    def growth_of(self, old: Area) -> Growth | None:
        """Return the growth of a table, if the area holds all of its rows and ends with them."""
        return next(
            (g for g in self.grown if (g.sheet, g.bottom) == (old.sheet, old.bottom) and old.top <= g.top), None
        )

    def pieces(self, old: Area) -> list[Area]:
        """Return the areas to which an area's cells go, for what belongs to each cell, such as a validation."""
        scattered = any(move.reorders for move in (self.rows.get(old.sheet, AxisMove()), *self._columns(old)))
        if old.size <= _MOST_CELLS_ONE_BY_ONE and scattered:
            return runs_of(new for new in map(self.cell, old.cells()) if new and new.sheet == old.sheet)
        new = self.area(old)
        return [new] if new and new.sheet == old.sheet else []

    def offset(self, old: Area) -> tuple[int, int]:
        """Return how far down and to the right an object that floats over this area goes."""
        rows = self.rows.get(old.sheet, AxisMove())
        return rows.nearest(old.top) - old.top, max(move.nearest(old.left) for move in self._columns(old)) - old.left

    def distorts(self, old: Area) -> bool:
        """Return whether a formula that counts on positions within this area may now read other cells."""
        if old.sheet not in self.rows or old.size == 1:
            return False
        columns = self._columns(old)
        return (
            self.rows[old.sheet].distorts(old.top, old.bottom, LAST_ROW)
            or any(move.distorts(old.left, old.right, LAST_COLUMN) for move in columns)
            or len({move.to(old.left) for move in columns}) > 1
            or any(map(old.holds, self.singles))
            or self.growth_of(old) is not None
        )

    def follower(self) -> Callable[[str, str], str]:
        """Return a function that gives a formula's new text, from its old text and its sheet.

        That function raises ValueError for a formula that cannot be read.
        """
        sheets = {sheet.casefold(): sheet for sheet in self.sheets}

        @cache
        def follow(reference: str, home: str) -> str:
            area = parse_area(reference, home)
            if area is None:
                prefix, mark, name = reference.rpartition("!")
                return prefix + mark + self.renamed.get(name.lower(), name)
            if area.sheet.casefold() not in sheets:
                return reference
            area = area._replace(sheet=sheets[area.sheet.casefold()])
            new = None if area.size == 1 and area.first in self.gone else self.area(area)
            if not new:
                return "#REF!"
            return reference if new == area else respell(reference, new, home)

        return lambda formula, home: rewrite_references(formula, lambda reference: follow(reference, home))

    def _columns(self, area: Area) -> list[AxisMove]:
        bands = self.bands.get(area.sheet, ())
        return [band.columns for band in bands if band.top <= area.bottom and area.top <= band.bottom] or [AxisMove()]


def rearrange(
    found: Mapping[Key, int],
    old: Sequence[Key],
    new: Sequence[Key],
    occupied: Container[int],
    group: Callable[[Key], object] = lambda _: None,
) -> tuple[AxisMove, dict[Key, int]]:
    """Return the least change that turns the rows or columns `old` into `new`, and where each of those then is.

    The user's sheet has the old ones at `found`, possibly sorted and among others. One that is no longer needed is
    deleted, unless it is `occupied` by something of the user's.
    """
    anchored = {key: found[key] for key in _in_common_order(old, new) if key in found}
    wanted = set(new)
    leaving = {at for key, at in found.items() if key in wanted or at not in occupied} - set(anchored.values())
    arriving: dict[int, list[Key]] = defaultdict(list)
    position, current = min(found.values(), default=1) - 1, None
    for key in new:
        if key in anchored:
            position = max(position, anchored[key]) if group(key) == current else anchored[key]
            current = group(key)
        else:
            arriving[position].append(key)
    places: list[int | None] = []
    final: dict[Key, int] = {}
    count = 0
    for position in range(max(found.values(), default=0) + 1):
        if position in leaving:
            places.append(None)
        elif position:
            count += 1
            places.append(count)
        final |= {key: number for number, key in enumerate(arriving[position], count + 1)}
        count += len(arriving[position])
    for key in (key for key in final if found.get(key) in leaving):
        places[found[key] - 1] = final[key]
    final |= {key: places[at - 1] or 0 for key, at in anchored.items()}
    return AxisMove(places, count - len(places)), final


def _in_common_order(old: Sequence[Key], new: Sequence[Key]) -> Collection[Key]:
    """Return the most keys that come in the same order in both: a longest increasing subsequence."""
    ranks = {key: rank for rank, key in enumerate(old)}
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for rank in (ranks[key] for key in new if key in ranks):
        length = bisect_left(ends, rank)
        before[rank] = ends[length - 1] if length else None
        ends[length : length + 1] = [rank]
    keys, last = [], ends[-1] if ends else None
    while last is not None:
        keys.append(old[last])
        last = before[last]
    return keys
