"""Finds the declared cells in a workbook that may have been rearranged, by defined names and row labels."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from ..layout.blocks import UNITS, VALUE, Book, CellId, Row, Table, column_name, units_name
from ..layout.placement import Addresses, defined_names, row_offsets
from ..project.spelling import fold
from ..spreadsheet.cells import LAST_COLUMN, Address, Area, Scalar, is_number
from ..spreadsheet.contents import SavedWorkbook

# Labels stand above the units and sources, and perhaps a few inserted rows.
_HEADER_DEPTH = 8
# A name that was stretched over a whole column is searched only this far.
_MAX_ROWS = 50_000


@dataclass
class CellLocations:
    addresses: Addresses = field(default_factory=dict)
    sheets: dict[str, str] = field(default_factory=dict)
    """What each declared sheet is called now."""
    lost_names: dict[str, CellId] = field(default_factory=dict)
    """Names that are gone or no longer cover their cells, each with the first of those cells."""
    shadowed: dict[str, str] = field(default_factory=dict)
    """Lost names that still exist, with the sheet on which a name of that sheet's scope hides them."""
    lost_rows: list[tuple[Table, Row]] = field(default_factory=list)
    shuffled: list[Table] = field(default_factory=list)
    """Tables of formulas whose rows have been sorted. They count by position, as the formulas do."""


def locate(book: Book, contents: SavedWorkbook) -> CellLocations:
    locations = CellLocations()
    ours = {name: first for table in book.tables.values() for name, first, _ in defined_names(table)}
    areas = filter(None, map(contents.area, ours))
    contents.read(a._replace(top=max(1, a.top - _HEADER_DEPTH), bottom=min(a.bottom, a.top + _MAX_ROWS)) for a in areas)
    for sheet in book.sheets:
        homes: Counter[str] = Counter()
        for table in sheet.tables:
            found = _TableFinder(table, contents, locations).find()
            homes.update(address.sheet for address in found.values())
            locations.addresses |= found
        if homes:
            locations.sheets[sheet.name] = homes.most_common(1)[0][0]
    contents.read(map(Area.whole, locations.sheets.values()))
    for home, name in contents.local_names:
        if home in locations.sheets.values() and name in ours:
            locations.lost_names[name], locations.shadowed[name] = ours[name], home
    return locations


class _TableFinder:
    def __init__(self, table: Table, contents: SavedWorkbook, locations: CellLocations) -> None:
        self.table, self.contents, self.locations = table, contents, locations
        self.names = {name: first for name, first, _ in defined_names(table)}
        self.areas = {name: area for name in self.names if (area := contents.area(name))}
        self.ranges = {
            column.key: self.areas[name]
            for column in table.columns
            if (name := column_name(table.name, column.key)) in self.areas
        }
        self.cut: dict[str, Area] = {}
        """Columns that were cut and pasted away from the table."""

    def find(self) -> Addresses:
        table, addresses = self.table, {}
        own = {row.key: self.areas[row.name].first for row in table.rows if row.name in self.areas}
        lost = self.names.keys() - self.areas.keys()
        if self.ranges:
            extent = self._extent()
            columns = self._columns(extent, own)
            rows = self._rows(extent, columns, own)
            self.locations.lost_rows += [(table, row) for row in table.rows if row.key not in rows and not row.name]
            for key, area in self.ranges.items():
                spans = area.sheet == extent.sheet and all(area.top <= n <= area.bottom for n in rows.values())
                if not spans and key not in self.cut:
                    lost.add(column_name(table.name, key))
            if units := self.areas.get(units_name(table.name)):
                rows[UNITS] = units.top
            addresses = {
                CellId(table.name, key, column): self._cell(extent, number, column, position)
                for key, number in rows.items()
                for column, position in columns.items()
                if key != UNITS or column not in self.cut or self._has_its_unit(extent, number, column, position)
            }
            # Format as Table takes over the row above the figures, and turns its units into plain names.
            addresses = {k: at for k, at in addresses.items() if k.row != UNITS or not self.contents.heads_a_table(at)}
        taken = set(addresses.values())
        for row, address in own.items():
            # Cut and paste leaves the old cell empty. A name that was pointed elsewhere leaves it filled, and dead.
            usual = addresses.setdefault(CellId(table.name, row, VALUE), address)
            if usual != address and (address in taken or self._is_dead(usual, address)):
                lost.add(table.rows_by_key[row].name)
            else:
                addresses[CellId(table.name, row, VALUE)] = address
        self.locations.lost_names |= {name: key for name, key in self.names.items() if name in lost}
        return addresses

    def _extent(self) -> Area:
        """Return the rows that most of the columns have. Columns elsewhere were cut, or else their names are wrong."""
        spans = Counter((area.sheet, area.top, area.bottom) for area in self.ranges.values())
        extent = next(a for a in self.ranges.values() if (a.sheet, a.top, a.bottom) == spans.most_common(1)[0][0])
        lefts = [area.left for area in self.ranges.values() if area[:2] == extent[:2]]
        table_area = extent._replace(left=min(lefts) - 1, right=max(lefts) + 1)
        for key, area in self.ranges.items():
            whole = area.bottom - area.top == extent.bottom - extent.top
            as_declared = not self.table.columns_by_key[key].formula or area.first in self.contents.formulas
            if whole and as_declared and area[:2] != extent[:2] and not area.overlaps(table_area):
                self.cut[key] = area
        return extent

    def _cell(self, extent: Area, row: int, column: str, position: int) -> Address:
        home = self.cut.get(column, extent)
        return Address(home.sheet, row + home.top - extent.top, position)

    def _has_its_unit(self, extent: Area, row: int, column: str, position: int) -> bool:
        """Return whether a cut column's heading went with it."""
        cell, unit = self._cell(extent, row, column, position), self.table.cells[CellId(self.table.name, UNITS, column)]
        return (
            cell in self.contents.formulas
            if unit.formula
            else bool(unit.value) and self.contents.values.get(cell) == unit.value
        )

    def _is_dead(self, usual: Address, named: Address) -> bool:
        """Return whether the cell that a name has left holds what looks like the input: no link, and no remark."""
        values = self.contents.values
        linked = usual in self.contents.formulas and values.get(usual) == values.get(named)
        remark = isinstance(values.get(usual), str) and is_number(values.get(named))
        return usual in values and not linked and not remark

    def _columns(self, extent: Area, own: dict[int | str, Address]) -> dict[str, int]:
        """Return the position of each column, found by its name or, failing that, by its label."""
        rows = extent._replace(left=1, right=LAST_COLUMN)
        columns = {key: area.left for key, area in self.ranges.items() if key in self.cut or area.overlaps(rows)}
        if positions := Counter(address.column for address in own.values() if address.sheet == extent.sheet):
            columns[VALUE] = positions.most_common(1)[0][0]
        # Inputs that the formulas take from somewhere unknown must not be read from what is left under their label.
        strayed = {column.key for column in self.table.columns if column.entry and column.key in self.ranges}
        unplaced = {fold(c.label): c.key for c in self.table.columns if c.label and c.key not in {*columns, *strayed}}
        if unplaced and self.table.header:
            width = max(columns.values()) + len(self.table.columns)
            above = Area(extent.sheet, max(1, extent.top - _HEADER_DEPTH), 1, extent.top - 1, width)
            for cell in sorted(above.cells(), key=lambda cell: -cell.row):
                label = _as_label(self.contents.values.get(cell))
                if label in unplaced and cell.column not in columns.values():
                    columns.setdefault(unplaced[label], cell.column)
        return columns

    def _rows(self, extent: Area, columns: dict[str, int], own: dict[int | str, Address]) -> dict[int | str, int]:
        """Return each row's number: by labels that only it has, then by its own name, then by its neighbours."""
        table = self.table
        identity = table.identity or [table.columns[0].key]
        numbers = range(extent.top, min(extent.bottom, extent.top + _MAX_ROWS) + 1)
        labels: dict[tuple[str, ...], int] = {}
        if all(key in columns and not table.columns_by_key[key].formula for key in identity):
            for number in reversed(numbers):
                cells = (self._cell(extent, number, key, columns[key]) for key in identity)
                labels[tuple(_as_label(self.contents.values.get(cell)) for cell in cells)] = number
        declared = {
            row.key: tuple(_as_label(table.cells[CellId(table.name, row.key, key)].value) for key in identity)
            for row in table.rows
        }
        # A heading stands in the column of the labels, and may read the same as one.
        times = Counter([*declared.values(), *((_as_label(row.heading),) for row in table.rows if row.heading)])
        rows = {key: labels[label] for key, label in declared.items() if label in labels and times[label] == 1}
        rows = {key: at.row for key, at in own.items() if at.sheet == extent.sheet and at.row in numbers} | rows
        for above, run, below in list(self._unmatched_runs(rows)):
            top = numbers[0] if above is None else rows[above] + 1
            bottom = numbers[-1] if below is None else rows[below] - 1
            fresh_top = self._fresh_rows[run[0]] if above is None else self._fresh_rows[above] + 1
            fresh_bottom = self._fresh_rows[run[-1]] if below is None else self._fresh_rows[below] - 1
            if bottom - top == fresh_bottom - fresh_top:
                candidates = [top + self._fresh_rows[key] - fresh_top for key in run]
            else:
                candidates = [n for n in range(top, bottom + 1) if self._looks_like_a_row(extent.sheet, n, columns)]
            if len(candidates) == len(run) and not set(candidates) & set(rows.values()):
                rows |= dict(zip(run, candidates, strict=True))
        keys = [row.key for row in table.rows if row.key in rows]
        free_order = own or any(column.entry for column in table.columns)
        if not free_order and [rows[key] for key in keys] != sorted(rows.values()):
            self.locations.shuffled.append(table)
            return dict(zip(keys, sorted(rows.values()), strict=True))
        return rows

    def _unmatched_runs(
        self, rows: dict[int | str, int]
    ) -> Iterator[tuple[int | str | None, list[int | str], int | str | None]]:
        """Yield each run of rows that were not found, with the found rows just above and below it."""
        runs = [list(keys) for _, keys in groupby((row.key for row in self.table.rows), key=rows.__contains__)]
        for index, run in enumerate(runs):
            if run[0] not in rows:
                yield (runs[index - 1][-1] if index else None, run, runs[index + 1][0] if run is not runs[-1] else None)

    @cached_property
    def _fresh_rows(self) -> dict[int | str, int]:
        return row_offsets(self.table)

    def _looks_like_a_row(self, sheet: str, number: int, columns: dict[str, int]) -> bool:
        cells = (Address(sheet, number, column) for column in columns.values())
        return any(cell in self.contents.formulas or is_number(self.contents.values.get(cell)) for cell in cells)


def _as_label(value: Scalar) -> str:
    return f"{value:.15g}" if is_number(value) else fold(str(value))
