"""Gives every declared cell its address, and every table its defined names."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Literal, NamedTuple

from ..spreadsheet.cells import Address, Area
from .blocks import UNITS, VALUE, Book, CellId, Column, Row, SheetLayout, Table, Text, column_name, units_name

Addresses = dict[CellId, Address]
TITLE_ROWS = 2


class Line(NamedTuple):
    """One row of a sheet."""

    number: int
    kind: Literal["title", "note", "labels", "sources", "heading", "cells"]
    block: Table | Text
    row: Row | None = None


@dataclass
class Placement:
    addresses: Addresses = field(default_factory=dict)
    lines: dict[str, list[Line]] = field(default_factory=dict)
    names: list[tuple[str, Area]] = field(default_factory=list)
    formula_counts: dict[str, dict[str, int]] = field(default_factory=dict)
    """For each guarded sheet: names that together cover its formulas, with the number of formulas in each."""

    @cached_property
    def lines_by_part(self) -> dict[tuple[str, str], list[Line]]:
        """The lines of each table, by its name and their kind."""
        found: dict[tuple[str, str], list[Line]] = defaultdict(list)
        for line in chain.from_iterable(self.lines.values()):
            if isinstance(line.block, Table):
                found[line.block.name, line.kind].append(line)
        return found


def place(book: Book) -> Placement:
    placement = Placement()
    for sheet in book.sheets:
        placement.lines[sheet.name] = list(_lines(sheet))
        for number, kind, table, row in placement.lines[sheet.name]:
            if kind == "cells" and row and isinstance(table, Table):
                for key, (_, position) in zip(table.keys_by_row[row.key], table.positions, strict=False):
                    placement.addresses[key] = Address(sheet.name, number, position)
        for table in sheet.tables:
            placement.names += [
                (name, Area.between(placement.addresses[first], placement.addresses[last]))
                for name, first, last in defined_names(table)
            ]
        placement.formula_counts[sheet.name] = dict(_count_formulas(sheet, placement))
    return placement


def _count_formulas(sheet: SheetLayout, placement: Placement) -> Iterator[tuple[str, int]]:
    """Names the formulas of each table, where inputs do not stand among them: those may hold users' formulas.

    Units are left out, as Format as Table turns them into text.
    """
    for table in sheet.tables if sheet.guarded else ():
        keys = [key for key in table.formulas if key.row != UNITS]
        if any(column.entry for column in table.columns):
            yield from Counter(column_name(table.name, key.column) for key in keys).items()
        elif keys:
            name = f"{table.name}_formulas"
            placement.names.append((name, Area.around(map(placement.addresses.__getitem__, keys))))
            yield name, len(keys)


def row_offsets(table: Table) -> dict[int | str, int]:
    """Return how many lines below the start of its table each row is placed."""
    lines = enumerate(_block_lines(table))
    return {line.row.key: offset for offset, line in lines if line.kind == "cells" and line.row}


def last_column(sheet: SheetLayout) -> int:
    return max(map(table_width, sheet.tables))


def table_width(table: Table) -> int:
    return sum(column.span for column in table.columns)


def frozen_rows(sheet: SheetLayout, lines: Sequence[Line]) -> int:
    return max(title_rows(sheet, lines), TITLE_ROWS + bool(sheet.home))


def title_rows(sheet: SheetLayout, lines: Sequence[Line]) -> int:
    """Return how many rows head a sheet: its title, and the column labels too where one set serves the whole sheet."""
    if sheet.pinned:
        return next(line.number for line in lines if line.block is sheet.blocks[sheet.pinned])
    labels = [line.number for line in lines if line.kind == "labels"]
    return labels[0] if labels == [TITLE_ROWS + 2] else TITLE_ROWS


def defined_names(table: Table) -> Iterator[tuple[str, CellId, CellId]]:
    """Yield each name with its first and last cell. Formulas use them, and a check finds its way by them."""
    first, last = table.rows[0].key, table.rows[-1].key
    for column in table.columns:
        if _has_name(table, column):
            name = column_name(table.name, column.key)
            yield name, CellId(table.name, first, column.key), CellId(table.name, last, column.key)
    for row in table.rows:
        if row.name:
            yield row.name, CellId(table.name, row.key, VALUE), CellId(table.name, row.key, VALUE)
    if table.units:
        corners = (CellId(table.name, UNITS, table.columns[index].key) for index in (0, -1))
        yield units_name(table.name), next(corners), next(corners)


def _has_name(table: Table, column: Column) -> bool:
    if column.key == VALUE and all(row.name for row in table.rows):
        return False
    if column.named or column is table.columns[0] or not any(row.name for row in table.rows):
        return True
    # Beside named values, plain labels need no name.
    cells = (table.cells[CellId(table.name, row.key, column.key)] for row in table.rows)
    return any(cell.formula or cell.entry for cell in cells)


def _lines(sheet: SheetLayout) -> Iterator[Line]:
    number = TITLE_ROWS + 1 if sheet.subtitle else 0
    for index, block in enumerate(sheet.blocks):
        if block.title and index:
            number += 1  # an empty row above each heading
        for line in _block_lines(block):
            number += 1
            yield Line(number, *line[1:])


def _block_lines(block: Table | Text) -> Iterator[Line]:
    if block.title:
        yield Line(0, "title", block)
    if isinstance(block, Text) or block.note:
        yield Line(0, "note", block)
    if isinstance(block, Text):
        return
    if block.header:
        yield Line(0, "labels", block)
        if block.units:
            yield Line(0, "cells", block, block.units)
        if any(column.source for column in block.columns):
            yield Line(0, "sources", block)
    for previous, row in zip((None, *block.rows), block.rows, strict=False):
        if block.repeat_header and previous and previous.group != row.group:
            yield Line(0, "labels", block)
        if row.heading:
            yield Line(0, "heading", block, row)
        yield Line(0, "cells", block, row)
