"""Finds every row and column of the model in a user's file, also those that no defined name points at."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from ..layout.blocks import UNITS, CellId, units_name
from ..layout.formula_text import render
from ..returned.faults import constants_in_use
from ..returned.saved_model import SavedModel
from ..spreadsheet.cells import Address, parse_area
from ..spreadsheet.formula_tools import without_addresses
from ..spreadsheet.xml import MAIN
from ..verify.compare import agree
from .declared_grid import ColumnId, DeclaredGrid, LineId, PlacedCell, PlacedId
from .moves import Key


class SavedGrid:
    """The row and column in a user's file of each of the model's, and the address of each of its cells."""

    def __init__(self, saved: SavedModel) -> None:
        self.saved, self.contents, self.declared = saved, saved.contents, DeclaredGrid(saved.book)
        self._guarded = set(constants_in_use(saved.book))
        self.hosts = self._hosts()
        """The sheet on which each line is, or would be. A table may have been cut to another."""
        self._texts: dict[tuple[str, object], list[Address]] = defaultdict(list)
        for cell, value in self.contents.values.items():
            if isinstance(value, str):
                self._texts[cell.sheet, value].append(cell)
        self._in_line: dict[LineId, list[PlacedCell]] = defaultdict(list)
        for placed in self.declared.cells.values():
            self._in_line[placed.line].append(placed)
        self.rows: dict[LineId, int] = {}
        for sheet in dict.fromkeys(self.hosts.values()):
            self.rows |= self._find_rows(sheet)
        self.columns = {name: self._find_columns(name) for name in saved.book.tables}
        self.addresses: dict[PlacedId, Address] = {}
        for key, placed in self.declared.cells.items():
            located = saved.addresses.get(key) if isinstance(key, CellId) else None
            if address := located or self._by_row_and_column(key, placed):
                self.addresses[key] = address

    def lines_on(self, sheet: str) -> list[LineId]:
        return [line for line, host in self.hosts.items() if host == sheet]

    def on_grid(self, placed: PlacedCell) -> Address | None:
        """Return the address at which a cell's row and column cross, if both were found."""
        columns = self.columns[self.declared.table_of[placed.line]]
        row, column = self.rows.get(placed.line), columns.get(self.declared.column_of(placed.line, placed.cell))
        return Address(self.hosts[placed.line], row, column) if row and column else None

    def annotated(self, sheet: str) -> set[Address]:
        """Return the cells that have a comment, or a link that is not the model's."""
        parts, part = self.contents.parts, self.contents.sheet_parts[sheet]
        roots = [self.contents.rows(sheet).folded(())[0], *map(parts.xml, parts.linked(part, "comments"))]
        marks = (mark for root in roots for mark in root.iter(f"{MAIN}hyperlink", f"{MAIN}comment"))
        ours = {placed.link for placed in self.declared.cells.values()}
        marks = (mark for mark in marks if mark.get("location") not in ours)
        return {area.first for mark in marks if (area := parse_area(mark.get("ref", ""), sheet))}

    def _hosts(self) -> dict[LineId, str]:
        homes: dict[object, Counter[str]] = defaultdict(Counter)
        for key, address in self.saved.addresses.items():
            homes[key.table][address.sheet] += 1
        hosts, titles = {}, self.saved.locations.sheets
        for sheet, lines in self.declared.lines.items():
            if sheet not in titles:
                continue
            for line in lines:
                cut = homes[line.block].most_common(1)
                hosts[line] = cut[0][0] if cut else titles[sheet]
        return hosts

    def _find_rows(self, sheet: str) -> dict[LineId, int]:
        lines, found = self.lines_on(sheet), {}
        for line in lines:
            cells = (self.saved.addresses.get(placed.cell.key) for placed in self._in_line[line] if placed.cell.key)
            if rows := Counter(cell.row for cell in cells if cell and cell.sheet == sheet):
                found[line] = rows.most_common(1)[0][0]
            elif line.key == UNITS:
                area = self.contents.area(units_name(str(line.block)))
                if area and area.sheet == sheet:
                    found[line] = area.top

        def showing(line: LineId) -> Iterable[int]:
            text = next((placed.value for placed in self._in_line[line] if isinstance(placed.value, str)), None)
            return (cell.row for cell in self._texts.get((sheet, text), ()))

        _claim_by_text(found, lines, showing)
        for above, run, below in _unfound_runs(found, lines):
            if below - above - 1 == len(run) and set(found.values()).isdisjoint(range(above + 1, below)):
                found |= dict(zip(run, range(above + 1, below), strict=True))
        return found

    def _find_columns(self, table: str) -> dict[ColumnId, int]:
        columns = self.declared.columns[table]
        lines = [line for line in self.rows if line.block == table]
        if not lines:
            return {}
        positions: dict[ColumnId, Counter[int]] = defaultdict(Counter)
        showing: dict[ColumnId, list[int]] = defaultdict(list)
        for line in (line for line in lines if line.kind in ("cells", "labels")):
            for placed in self._in_line[line]:
                column = self.declared.column_of(line, placed.cell)
                at = self.saved.addresses.get(placed.cell.key) if placed.cell.key else None
                if at and (at.sheet, at.row) == (self.hosts[line], self.rows[line]):
                    positions[column][at.column] += 1
                elif not showing[column]:
                    cells = self._texts.get((self.hosts[line], placed.value), ())
                    showing[column] = [cell.column for cell in cells if cell.row == self.rows[line]]
        found = {column: counts.most_common(1)[0][0] for column, counts in positions.items()}
        _claim_by_text(found, columns, showing.__getitem__)
        for left, run, right in _unfound_runs(found, columns):
            taken = set(found.values())
            free = (n for n in range(left + 1, right or left + 1 + len(run)) if n not in taken)
            found |= dict(zip(run, free, strict=False))
        return found

    def _by_row_and_column(self, key: PlacedId, placed: PlacedCell) -> Address | None:
        """Return the address of a cell that no defined name finds, if what stands there is the model's.

        A label may have been reworded. Any other cell is the model's only if it still looks so.
        """
        address = self.on_grid(placed)
        if not address or not isinstance(key, CellId):
            return address
        book, formula = self.saved.book, self.contents.formulas.get(address)
        cell, value = book.cells[key], self.contents.values.get(address)
        if formula and cell.formula:
            built = render(book, self.declared.placement.addresses, key)
            return address if without_addresses(formula) == without_addresses(built) else None
        label = not (cell.formula or cell.entry or key in self._guarded)
        ours = label or (not formula and (value is None or agree(value, cell.value)))
        return address if ours or self.contents.heads_a_table(address) else None


def _claim_by_text(found: dict[Key, int], keys: Sequence[Key], showing: Callable[[Key], Iterable[int]]) -> None:
    """Add to `found` each missing key whose text shows at a free position between its neighbours."""
    taken = set(found.values())
    for position, run, end in _unfound_runs(found, keys):
        for key in run:
            places = [n for n in showing(key) if n > position and n not in taken and (n < end or end < position + 1)]
            if places:
                position = found[key] = min(places)
                taken.add(position)


def _unfound_runs(found: dict[Key, int], keys: Sequence[Key]) -> list[tuple[int, list[Key], int]]:
    """Return each run of keys that were not found, between the positions of its neighbours, or 0 for none."""
    runs = [list(run) for _, run in groupby(keys, found.__contains__)]
    return [
        (found[runs[index - 1][-1]] if index else 0, run, 0 if run is runs[-1] else found[runs[index + 1][0]])
        for index, run in enumerate(runs)
        if run[0] not in found
    ]
