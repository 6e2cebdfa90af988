"""The contents on Summary, the index on About, and the line that leads to the lists at the foot of Summary."""

from collections.abc import Sequence
from dataclasses import replace

from ...layout.blocks import Cell, Column, Row, SheetLayout, Table
from ...layout.placement import defined_names
from ...layout.value_lists import spans_for
from ...project.schema import DATABASE
from .changed_inputs import changes_line, changes_list

_PURPOSES = {
    "Input": "The project's figures and choices, with the headline results in view.",
    DATABASE: "The tables of rates and properties, which you can change and add to.",
    "Checks": "The live checks behind the status, each with a link to its cause.",
    "About": "The source, how to use this workbook, and an index of its tables.",
}


def linked(summary: SheetLayout, middle: Sequence[SheetLayout], about: SheetLayout) -> list[SheetLayout]:
    """Return all the sheets, with the links between them, and guarded against typing over."""
    about = replace(about, blocks=[*about.blocks, _index_of_tables(middle)])
    others = [replace(sheet, home=_start_of(summary.tables[0]), guarded=True) for sheet in (*middle, about)]
    return [replace(_with_lists(summary, others), guarded=True), *others]


def _with_lists(summary: SheetLayout, others: Sequence[SheetLayout]) -> SheetLayout:
    contents = _contents(summary, others)
    columns = [Column("changes", "", span=max(1, len(summary.widths) - 1)), Column("contents", "")]
    links = {"changes": changes_line(), "contents": Cell("Contents ↓", link=_start_of(contents))}
    blocks = list(summary.blocks)
    first_heading = next((index for index, block in enumerate(blocks) if block.title), len(blocks))
    blocks.insert(first_heading, Table("pointers", "", columns, [Row("Links", links)], header=False))
    return replace(
        summary, blocks=[*blocks, changes_list(summary.widths), contents], on_a4=True, printed_above=contents.name
    )


def _index_of_tables(sheets: Sequence[SheetLayout]) -> Table:
    rows = [
        Row(table.name, {"sheet": sheet.name, "title": Cell(table.title, link=_start_of(table))}, label=table.title)
        for sheet in sheets
        for table in sheet.tables
        if table.title
    ]
    columns = [Column("sheet", "Sheet", look="muted"), Column("title", "Table", width=100)]
    return Table("table_index", "Index of tables", columns, rows, identity=("sheet", "title"))


def _start_of(table: Table) -> str:
    return next(defined_names(table))[0]


def _contents(summary: SheetLayout, sheets: Sequence[SheetLayout]) -> Table:
    (first,) = spans_for(summary.widths, 16, kept=1)
    columns = [
        Column("sheet", "", span=first),
        Column("purpose", "", look="muted", span=max(1, len(summary.widths) - first)),
    ]
    rows = [
        Row(
            sheet.name,
            {
                "sheet": Cell(sheet.name, link=_start_of(sheet.tables[sheet.pinned])),
                "purpose": _PURPOSES.get(sheet.name, sheet.subtitle),
            },
        )
        for sheet in sheets
    ]
    return Table("contents", "Contents", columns, rows, header=False)
