"""Every position that a sheet fills, with its style. Nothing here depends on a cell's value."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ..layout.blocks import NUMBER, TEXT, UNITS, WAY_BACK, Cell, CellId, Row, SheetLayout, Table, Text
from ..layout.placement import Line, last_column, table_width
from .styles import Edge, Style

PARAGRAPH = 0
"""The span of a note, which covers as many columns as make a readable line."""


class GridCell(NamedTuple):
    row: int
    column: int
    span: int
    style: Style
    text: str | None = None
    key: CellId | None = None
    """The declared cell that stands here, if it is not a fixed text."""
    link: str = ""


def grid_cells(sheet: SheetLayout, lines: Sequence[Line]) -> Iterator[GridCell]:
    """Yield every position that a sheet fills, row by row and from left to right."""
    if sheet.subtitle:
        yield GridCell(1, 1, span=1, style=Style("title", wrap=False), text=sheet.name)
        yield GridCell(2, 1, span=1, style=Style("note", wrap=False), text=sheet.subtitle)
    if sheet.home:
        yield GridCell(3, 1, span=1, style=Style("link", wrap=False), text=WAY_BACK, link=sheet.home)
    for number, kind, block, row in lines:
        if kind in ("title", "heading"):
            title = row.heading if row else block.title
            right = last_column(sheet) if isinstance(block, Text) else table_width(block)
            style = Style("heading", wrap=False)
            for column in range(1, right + 1):
                yield GridCell(number, column, span=1, style=style, text=title if column == 1 else None)
        elif isinstance(block, Text) or kind == "note":
            text = block.text if isinstance(block, Text) else block.note
            yield GridCell(number, 1, span=PARAGRAPH, style=Style("note"), text=text)
        elif row:
            yield from _cells(number, block, row)
        else:
            for declared, position in block.positions:
                text, name = (declared.label, "labels") if kind == "labels" else (declared.source, "units")
                yield GridCell(number, position, declared.span, Style(name, side=_side(declared.format)), text=text)


def least_heights(sheet: SheetLayout, lines: Sequence[Line]) -> dict[int, float]:
    heights: dict[int, float] = {1: 28} if sheet.subtitle else {}
    return heights | {line.number: 26 if line.row else 20 for line in lines if line.kind in ("title", "heading")}


def _cells(number: int, table: Table, row: Row) -> Iterator[GridCell]:
    for key, (column, position) in zip(table.keys_by_row[row.key], table.positions, strict=True):
        cell = table.cells[key]
        aligned_as = column.format if row.key == UNITS else cell.format
        style = _style(_style_name(cell, row), cell.format, aligned_as, column.wrap)
        yield GridCell(number, position, column.span, style, key=key, link=cell.link)


def _style_name(cell: Cell, row: Row) -> str:
    if row.key == UNITS:
        return "units"
    if cell.entry:
        return "input"
    look = row.look or cell.look
    return "link" if cell.link and look == "plain" else look


@cache
def _style(name: str, number_format: str, aligned_as: str, wrap: bool) -> Style:
    return Style(name, TEXT if number_format == NUMBER else number_format, _side(aligned_as), wrap)


def _side(number_format: str) -> Edge:
    return "left" if number_format in (TEXT, "@") else "right"
