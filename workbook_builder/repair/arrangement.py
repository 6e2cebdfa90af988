"""Fits today's model into a user's sheets with the least movement. Their own rows and columns stay among ours."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain, count

from ..layout.blocks import UNITS, Book, CellId
from ..layout.formula_text import direct_references, names_in
from ..layout.placement import Addresses, defined_names
from ..spreadsheet.cells import Address, Area, is_number
from ..verify.compare import agree
from .declared_grid import ColumnId, DeclaredGrid, LineId, PlacedCell, PlacedId
from .moves import AxisMove, Band, CellMoves, Growth, rearrange
from .saved_grid import SavedGrid


class Arrangement:
    """Where today's model goes in a user's file, and what has to move for it.

    With `strict`, even the user's text leaves the ranges that the model's formulas read.
    """

    def __init__(self, saved_grid: SavedGrid, book: Book, strict: bool) -> None:
        self.book, self.saved_grid = book, saved_grid
        self.saved, self.contents = saved_grid.saved, saved_grid.contents
        self.old, self.new = saved_grid.declared, DeclaredGrid(book)
        self.old_titles = self.saved.locations.sheets
        """What each of the old model's sheets is called in the file, if it is still there."""
        self.titles = {
            sheet.name: self.old_titles.get(sheet.name) or self._free_title(sheet.name) for sheet in book.sheets
        }
        """The same for today's sheets, with a free name for each that must be added."""
        self.added_sheets = [name for name, title in self.titles.items() if title not in self.contents.sheets]
        self.counterparts = self._counterparts()
        """For each of today's cells, the old one that it continues."""
        self.was = {
            key: saved_grid.addresses[old] for key, old in self.counterparts.items() if old in saved_grid.addresses
        }
        """Where each of today's cells stood in the file, if it was there."""
        self._hosts = self._host_lines()
        self.sheets = list(dict.fromkeys([*self._hosts.values(), *saved_grid.hosts.values()]))
        """The sheets on which lines of the model stand, or stood."""
        self.dropped = self._dropped()
        """The old cells that today's model does not have."""
        self._users = self._users_cells()
        self.moves = CellMoves(gone={at for key, at in self.dropped.items() if isinstance(key, CellId)})
        self._rows: dict[LineId, int] = {}
        self._columns: dict[str, dict[ColumnId, int]] = {}
        for sheet in self.sheets:
            self._arrange(sheet)
        self.brought_back: list[Area] = []
        """Columns that the user had cut away, and that return to their tables."""
        self.targets = dict(self._find_targets())
        """Where each of today's cells goes."""
        self.addresses: Addresses = {key: at for key, at in self.targets.items() if isinstance(key, CellId)}
        for key, was in self.was.items():
            if self.moves.cell(was) != self.targets[key]:
                self.moves.singles[was] = self.targets[key]
        self.moves.singles |= self._arrays_kept_whole()
        self.evicted = self._evict(strict)
        self.moves.singles |= self.evicted
        self.moves.renamed = self._names_in_the_way()

    @property
    def reshapes(self) -> bool:
        """Whether any of the model's cells comes, goes or moves."""
        return bool(self.dropped) or self.targets != self.was

    def place(self, fresh: Address) -> Address:
        """Return where a position of a freshly built sheet is in the user's file."""
        lines = self.new.lines[fresh.sheet]
        # A row or column that the file lacks is counted from the nearest before it that the file has.
        above = (row for row in range(min(fresh.row, len(lines)), 0, -1) if lines[row - 1] in self._rows)
        row = next(above, 0) or next(row for row, line in enumerate(lines, 1) if line in self._rows)
        line = lines[row - 1]
        table = self.new.table_of[line]
        columns, found = self.new.columns[table], self._columns[table]
        column = next((n for n in range(min(fresh.column, len(columns)), 0, -1) if columns[n - 1] in found), 0)
        position = found[columns[column - 1]] if column else 0
        return Address(self._hosts[line], max(1, self._rows[line] + fresh.row - row), position + fresh.column - column)

    def place_area(self, fresh: Area) -> Area:
        return Area.between(self.place(fresh.first), self.place(fresh.last))

    def old_cell(self, key: PlacedId) -> PlacedCell:
        """Return the cell of the old model that one of today's continues."""
        return self.old.cells[self.counterparts[key]]

    def is_new(self, line: LineId) -> bool:
        return line in self._rows and line not in self.saved_grid.rows

    def named_areas(self) -> dict[str, Area]:
        """Return the area in the user's file of each of the model's defined names."""
        areas = {}
        for table in self.book.tables.values():
            for name, first, last in defined_names(table):
                if first.row == UNITS:  # The heading of a cut column is no part of the row.
                    fresh = Area.between(self.new.cells[first].address, self.new.cells[last].address)
                    areas[name] = self.place_area(fresh)
                elif first.row == last.row:
                    areas[name] = Area.around([self.addresses[first], self.addresses[last]])
                else:
                    areas[name] = Area.around(self.addresses[first._replace(row=row.key)] for row in table.rows)
        # The rest cover the formulas of whole tables.
        return areas | {name: self.place_area(area) for name, area in self.new.placement.names if name not in areas}

    def _free_title(self, name: str) -> str:
        taken = {tab.casefold() for tab in self.contents.tabs}
        titles = chain([name, f"{name} (model)"], (f"{name} (model {number})" for number in count(2)))
        return next(title for title in titles if title.casefold() not in taken)

    def _counterparts(self) -> dict[PlacedId, PlacedId]:
        same: dict[PlacedId, PlacedId] = {key: key for key in self.new.cells if key in self.old.cells}
        named = self.old.book.named
        return same | {key: named[name] for name, key in self.book.named.items() if name in named}

    def _host_lines(self) -> dict[LineId, str]:
        """Return the sheet for each line. A table that the user has cut to another stays there."""
        hosts: dict[LineId, str] = {}
        for name, lines in self.new.lines.items():
            stood = {line.block: self.saved_grid.hosts.get(line) for line in self.old.lines.get(name, ())}
            hosts |= {line: stood.get(line.block) or self.titles[name] for line in lines}
        return hosts

    def _dropped(self) -> dict[PlacedId, Address]:
        continued = set(self.counterparts.values())
        return {
            key: at for key, at in self.saved_grid.addresses.items() if key not in continued and self._as_built(key, at)
        }

    def _as_built(self, key: PlacedId, cell: Address) -> bool:
        declared = self.old.book.cells[key] if isinstance(key, CellId) else None
        if declared and (declared.formula or declared.recorded or (declared.entry and not declared.entry.descriptive)):
            return True
        return cell not in self.contents.formulas and agree(self.contents.values.get(cell), self.old.cells[key].value)

    def _users_cells(self) -> set[Address]:
        contents, ours = self.contents, {*self.was.values(), *self.dropped.values()}
        return {cell for cell in (*contents.values, *contents.formulas) if cell.sheet in self.sheets} - ours

    def _arrange(self, sheet: str) -> None:
        saved_grid, exists = self.saved_grid, sheet in self.contents.sheets
        old = saved_grid.lines_on(sheet)
        found = {line: saved_grid.rows[line] for line in old if line in saved_grid.rows}
        known, present = set(old), {line.block for line in found}
        # A heading or an empty row that the user has deleted stays so.
        new = [
            line
            for line, host in self._hosts.items()
            if host == sheet
            and (line in found or line not in known or line.kind == "cells" or self._is_gone(line, present))
        ]
        users = {cell for cell in self._users if cell.sheet == sheet}
        if exists and (self.dropped or known - set(new)):
            users |= saved_grid.annotated(sheet)
        move, rows = rearrange(found, old, new, occupied={cell.row for cell in users}, group=lambda line: line.block)
        self._rows |= rows
        bands = []
        for table in dict.fromkeys(line.block for line in new if line.block in self.book.tables):
            numbers = [row for line, row in found.items() if line.block == table]
            inside = {cell.column for cell in users if numbers and min(numbers) <= cell.row <= max(numbers)}
            columns = self._arrange_columns(str(table), bool(numbers), inside)
            if numbers:
                bands.append(Band(min(numbers), max(numbers), columns))
        if exists:
            self.moves.rows[sheet], self.moves.bands[sheet] = move, bands
            self._note_growth(sheet, {line: row for line, row in found.items() if line in rows})

    def _is_gone(self, line: LineId, present: set[object]) -> bool:
        return line.block in self.book.tables and line.block not in present

    def _arrange_columns(self, name: str, present: bool, occupied: set[int]) -> AxisMove:
        table, old, found = (
            self.book.tables[name],
            self.old.columns.get(name, []),
            self.saved_grid.columns.get(name, {}),
        )
        needed = {key.column for key, cell in table.cells.items() if cell.formula or cell.entry}
        needed |= {key.column for _, *ends in defined_names(table) for key in ends}
        new = [
            column
            for column in self.new.columns[name]
            if not present or column in found or column not in old or (column.key in needed and not column.offset)
        ]
        move, self._columns[name] = rearrange(found if present else {}, old, new, occupied)
        return move

    def _find_targets(self) -> Iterator[tuple[PlacedId, Address]]:
        staying = self._cut_inputs()
        for key, placed in self.new.cells.items():
            was = self.was.get(key)
            address = staying.get(key) or self._on_grid(placed)
            if was and not address:
                address = self.moves.cell(was)
            if address:
                yield key, address
            elif was:
                del self.was[key]

    def _cut_inputs(self) -> dict[PlacedId, Address]:
        """Return the new addresses of named cells and input columns that stay where the user has cut them to.

        A column comes back to its table once it no longer has the table's shape, as after new slots.
        """
        staying: dict[CellId, Address] = {}
        for key, was in self.was.items():
            old = self.old_cell(key)
            if isinstance(key, CellId) and was != self.saved_grid.on_grid(old) and (address := self.moves.cell(was)):
                staying[key] = address
        named = set(self.book.named.values())
        for name, column in sorted({(key.table, key.column) for key in staying.keys() - named}):
            table = self.book.tables[name]
            keys = [CellId(name, row.key, column) for row in table.rows]
            rows = [self._rows[self.new.cells[key].line] for key in keys]
            offsets = {staying[key].row - row if key in staying else None for key, row in zip(keys, rows, strict=True)}
            if len(offsets) > 1 or not table.columns_by_key[column].entry:
                if cells := [self.was[key] for key in keys if key in staying and key not in named]:
                    self.brought_back.append(Area.around(cells))
                staying = {
                    key: at for key, at in staying.items() if key in named or (key.table, key.column) != (name, column)
                }
        return dict(staying.items())

    def _on_grid(self, placed: PlacedCell) -> Address | None:
        columns = self._columns[self.new.table_of[placed.line]]
        row, column = self._rows.get(placed.line), columns.get(self.new.column_of(placed.line, placed.cell))
        return Address(self._hosts[placed.line], row, column) if row and column else None

    def _arrays_kept_whole(self) -> dict[Address, Address]:
        """Return the moves that keep each array formula's cells with its first, as Excel inserts no row into one."""
        singles: dict[Address, Address] = {}
        for cell, array in self.contents.arrays.items():
            if cell in self._users and (first := self.moves.cell(array.first)):
                new = first.shifted(cell.row - array.top, cell.column - array.left)
                if new != self.moves.cell(cell):
                    singles[cell] = new
        return singles

    def _note_growth(self, sheet: str, found: Mapping[LineId, int]) -> None:
        for name, table in self.book.tables.items():
            lines = [self.new.cells[CellId(name, row.key, table.columns[0].key)].line for row in table.rows]
            old = [found[line] for line in lines if line in found]
            if old and self.is_new(lines[-1]):
                self.moves.grown.append(Growth(sheet, min(old), max(old), self._rows[lines[-1]]))

    def _evict(self, strict: bool) -> dict[Address, Address]:
        """Return a place at the end of its row for each of the user's cells that the model would overwrite or count."""
        landing = {new: old for old in sorted(self._users) if (new := self.moves.cell(old))}
        if not landing:
            return {}
        contents, taken, read = self.contents, set(self.targets.values()), list(self._ranges_read())
        ends: dict[tuple[str, int], int] = defaultdict(int)
        for cell in (*taken, *landing):
            ends[cell.sheet, cell.row] = max(ends[cell.sheet, cell.row], cell.column + 1)
        extents = {sheet: max(a.right for a in read if a.sheet == sheet) for sheet in {area.sheet for area in read}}
        evicted = {}
        for new, old in landing.items():
            counts = strict or old in contents.formulas or is_number(contents.values[old])
            near = counts and new.column <= extents.get(new.sheet, 0) and not contents.heads_a_table(old)
            if new in taken or (near and any(area.holds(new) for area in read)):
                column = max(ends[new.sheet, new.row], extents.get(new.sheet, 0) + 1) + 1
                ends[new.sheet, new.row] = column
                evicted[old] = new._replace(column=column)
        return evicted

    def _ranges_read(self) -> set[Area]:
        formulas = dict(self.book.formulas())
        used = {name for formula in {cell.formula for cell in formulas.values()} for name in names_in(formula)}
        ends = {pair for key in formulas for pair in direct_references(self.book, key) if pair[0] != pair[1]}
        ranges = {Area.between(self.addresses[first], self.addresses[last]) for first, last in ends}
        return ranges | {area for name, area in self.named_areas().items() if name in used and area.size > 1}

    def _names_in_the_way(self) -> dict[str, str]:
        """Return a free name for each of the user's defined names that the model now needs."""
        new, old = ({name.lower() for name, _ in grid.placement.names} for grid in (self.new, self.old))
        users = {*self.contents.names, *(name for _, name in self.contents.local_names)}
        taken = new | users | set(self.contents.tables)
        renamed = {}
        for name in sorted((new - old) & users):
            candidates = chain([f"{name}_own"], (f"{name}_own{number}" for number in count(2)))
            renamed[name] = next(candidate for candidate in candidates if candidate not in taken)
        return renamed
