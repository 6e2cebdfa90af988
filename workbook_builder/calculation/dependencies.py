"""Which formulas of a saved workbook depend on which cells. Only the sheets on the way are read."""

import re
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import chain, islice

from ..spreadsheet import limits
from ..spreadsheet.cells import Address, Area
from ..spreadsheet.contents import SavedWorkbook, TooManyCells
from .precedents import PrecedentReader

_ROWS_PER_BUCKET = 256
_MOST_BUCKETS = 64
_LONG_RANGES = -1
"""The bucket for ranges that would span more buckets than that."""
# Formulas that may read a sheet without naming it. The last is a reference across several sheets.
_READS_ANYTHING = re.compile(r"indirect\(|[^\W\d]'?:'?[\w ]+'?!")


class Dependencies:
    def __init__(self, contents: SavedWorkbook) -> None:
        self.contents = contents
        self.of = PrecedentReader(contents)
        self.model_sheets: set[str] = set()
        """Their formulas are followed however many they are."""
        self._formulas = CellIndex(contents.formulas)
        self._formula_count = cache(lambda sheet: contents.rows(sheet).formula_count)
        self._words = cache(lambda sheet: contents.rows(sheet).formula_words())

    def follows(self, sheet: str) -> bool:
        """Return False if the sheet has so many formulas that they count as constants."""
        return sheet in self.model_sheets or self._formula_count(sheet) <= limits.FOLLOWED_FORMULAS

    def upstream(
        self,
        cells: Iterable[Address],
        through: Callable[[Address], bool] = lambda _: True,
        include_dynamic: bool = False,
    ) -> set[Address]:
        """Return the formulas among these cells, and those that they read by way of formulas that pass `through`.

        With `include_dynamic`, also those that a function such as INDIRECT or OFFSET might read.
        """
        formulas = self.contents.formulas
        found = {cell for cell in cells if cell in formulas}
        waiting, seen, unvisited = sorted(found), set[Area](), CellIndex(formulas)
        while waiting:
            precedents = self.of(waiting.pop())
            for area in precedents.all_areas if include_dynamic else precedents.areas:
                if area in seen:
                    continue
                seen.add(area)
                if self.read(area) and self.follows(area.sheet):
                    new = [other for other in unvisited.take(area) if other not in found and through(other)]
                    waiting += new
                    found.update(new)
        return found

    def areas_read_by(self, cells: Iterable[Address]) -> set[Area]:
        """Return the areas that these formulas read, or may read."""
        return {area for cell in cells for area in self.of(cell).all_areas}

    def formulas_in(self, area: Area) -> Iterator[Address]:
        self.read(area)
        return self._formulas.inside(area)

    def read(self, area: Area) -> bool:
        """Read the cells of an area. Return False if they are too many."""
        try:
            self.contents.read([area])
        except TooManyCells:
            return False
        return True

    def first_among(self, cells: Collection[Address], circular: Collection[Address] = ()) -> list[Address]:
        """Return those of these formulas that read none of the others. Those in `circular` may read one another."""
        index = CellIndex(cells)

        def reads_another(cell: Address) -> bool:
            read = (other for area in self.of(cell).areas for other in index.inside(area) if other != cell)
            return any(cell not in circular or other not in circular for other in read)

        return sorted(cell for cell in cells if not reads_another(cell)) or sorted(cells)[:1]

    def closing_circles(self, cells: Collection[Address]) -> set[Address]:
        """Return formulas among these without which the others have no circular reference."""
        index, closing, done = CellIndex(cells), set[Address](), set[Address]()
        for start in sorted(cells):
            # Depth first, but without recursion: a chain of formulas may be thousands long.
            path: dict[Address | None, Iterator[Address]] = {None: iter([start])}
            while path:
                cell = next(next(reversed(path.values())), None)
                if cell is None:
                    finished, _ = path.popitem()
                    if finished:
                        done.add(finished)
                elif cell in path:
                    closing.add(cell)
                elif cell not in done:
                    path[cell] = chain.from_iterable(map(index.inside, self.of(cell).areas))
        return closing

    def sheets_reading(self, sheets: Collection[str], used: Collection[str] = ()) -> set[str]:
        """Return these sheets, and those whose formulas mention them or the `used` names, directly or not."""
        contents, found = self.contents, set(sheets)
        targets = [*contents.names.items(), *((name, text) for (_, name), text in contents.local_names.items())]
        targets = [(_without_digits(name), _without_digits(text)) for name, text in targets]
        names = set(map(_without_digits, used))
        while True:
            before = len(found) + len(names)
            names |= {_without_digits(name) for name, table in contents.tables.items() if table.area.sheet in found}
            names |= {name for name, text in targets if name not in names and _mentions(text, found, names)}
            found |= {s for s in contents.sheets if s not in found and _mentions(self._words(s), found, names)}
            if len(found) + len(names) == before:
                return found

    def read_formulas(self, sheet: str) -> bool:
        """Read a sheet's formulas. Return False if it has too many to follow."""
        if not self.follows(sheet):
            return False
        try:
            self.contents.read_formulas(sheet)
        except TooManyCells:
            return False
        return True


class Readers:
    """Some formulas, by the cells that they read."""

    def __init__(self, dependencies: Dependencies, formulas: Iterable[Address]) -> None:
        self._of_cells: dict[tuple[str, int, int], list[Address]] = defaultdict(list)
        self._of_ranges: dict[Area, list[Address]] = defaultdict(list)
        self._of_whole_sheets: dict[str, list[Address]] = defaultdict(list)
        for cell in formulas:
            pattern, areas = dependencies.of(cell)
            for area in areas:
                if area.top == area.bottom and area.left == area.right:
                    self._of_cells[area[:3]].append(cell)
                else:
                    self._of_ranges[area].append(cell)
            for area in pattern.dynamic_areas:
                self._of_whole_sheets[area.sheet].append(cell)

    def of_areas(self, wanted: Callable[[Area], bool]) -> set[Address]:
        """Return the formulas that read, or may read, such an area."""
        areas = [
            *self._of_ranges.items(),
            *((Area.whole(sheet), cells) for sheet, cells in self._of_whole_sheets.items()),
        ]
        areas += ((Area(*cell, *cell[1:]), cells) for cell, cells in self._of_cells.items())
        return {cell for area, cells in areas if wanted(area) for cell in cells}

    def downstream(
        self, changed: Iterable[Address], include_dynamic: bool, through: Callable[[Address], bool] = lambda _: True
    ) -> set[Address]:
        """Return the formulas that read a changed cell, directly or by way of formulas that pass `through`."""
        buckets: dict[tuple[str, int], list[Area]] = defaultdict(list)
        for area in self._of_ranges:
            numbers = range(area.top // _ROWS_PER_BUCKET, area.bottom // _ROWS_PER_BUCKET + 1)
            for number in numbers if len(numbers) <= _MOST_BUCKETS else (_LONG_RANGES,):
                buckets[area.sheet, number].append(area)
        ranges = dict(self._of_ranges)
        whole_sheets = dict(self._of_whole_sheets) if include_dynamic else {}
        found, waiting = set[Address](), list(changed)
        while waiting:
            sheet, row, column = cell = waiting.pop()
            hit = [*self._of_cells.get(cell, ()), *whole_sheets.pop(sheet, ())]
            for key in ((sheet, row // _ROWS_PER_BUCKET), (sheet, _LONG_RANGES)) if ranges else ():
                if met := [a for a in buckets[key] if a.left <= column <= a.right and a.top <= row <= a.bottom]:
                    hit += [reader for area in met for reader in ranges.pop(area, ())]
                    buckets[key] = [area for area in buckets[key] if area in ranges]
            for reader in hit:
                if reader not in found:
                    found.add(reader)
                    if through(reader):
                        waiting.append(reader)
        return found


class CellIndex:
    """Finds the cells of a collection that lie in an area. A dict may gain cells meanwhile."""

    def __init__(self, cells: Collection[Address]) -> None:
        self._cells, self._known = cells, 0
        self._rows: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))

    def inside(self, area: Area) -> Iterator[Address]:
        sheet, top, left, bottom, right = area
        if top == bottom and left == right:
            cell = Address(sheet, top, left)
            if cell in self._cells:
                yield cell
            return
        self._catch_up()
        columns = self._rows[sheet]
        for column in range(left, right + 1) if right - left < len(columns) else sorted(columns):
            if left <= column <= right and (rows := columns.get(column)):
                for row in rows[bisect_left(rows, top) : bisect_right(rows, bottom)]:
                    yield Address(sheet, row, column)

    def take(self, area: Area) -> list[Address]:
        """Return those that no earlier range has taken, so that overlapping ranges cost nothing twice."""
        if area.top == area.bottom and area.left == area.right:
            return [area.first] if area[:3] in self._cells else []
        found = list(self.inside(area))
        for column in {cell.column for cell in found}:
            rows = self._rows[area.sheet][column]
            del rows[bisect_left(rows, area.top) : bisect_right(rows, area.bottom)]
        return found

    def _catch_up(self) -> None:
        if self._known < len(self._cells):
            for cell in islice(self._cells, self._known, None):
                insort(self._rows[cell.sheet][cell.column], cell.row)
            self._known = len(self._cells)


def _without_digits(text: str) -> str:
    return re.sub("[0-9]", "", text).lower()


def _mentions(text: str, sheets: Collection[str], names: set[str]) -> bool:
    spelled = (_without_digits(sheet).replace("'", "''") for sheet in sheets)
    named = any(f"{sheet}!" in text or f"{sheet}'!" in text for sheet in spelled)
    return named or bool(_READS_ANYTHING.search(text)) or not names.isdisjoint(re.findall(r"[\w.\\?]+", text))
