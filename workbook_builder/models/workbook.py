"""A model's whole workbook for one project, and the value that each of its formulas must give."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..layout.blocks import VALUE, Book, Cell, CellId
from ..project import schema
from ..project.schema import MONEY, Project
from ..spreadsheet.cells import Scalar
from .base import Model, as_cell
from .common.about_sheet import about_sheet
from .common.checks_sheet import check_records, checks_sheet
from .common.database_sheet import database_sheets, slot_names
from .common.input_sheet import input_sheet


def input_book(project: Project) -> Book:
    """The sheets that users edit."""
    return Book(project.name, [input_sheet(project), *database_sheets(project)])


@dataclass(frozen=True)
class Declared:
    model: Model
    project: Project
    book: Book
    inputs: Book
    workings: Mapping[str, Any]

    def expected(self, typed: Mapping[CellId, Scalar] | None = None) -> dict[CellId, Scalar]:
        """The reference's value for every formula. A formula that has none raises KeyError, so none is missed.

        `typed` holds the inputs and recorded values of a saved workbook; by default they are as declared.
        """
        if typed is None:
            typed = {key: cell.value for key, cell in self.book.cells.items() if cell.entry or cell.recorded}
        known = {
            **{key: getattr(self.project, key) for key in schema.entries(type(self.project))},
            **slot_names(self.project),
            **self.workings,
            **check_records(self.model, self.inputs, self.workings, typed),
        }
        return {key: as_cell(self._look_up(known, key, cell)) for key, cell in self.book.formulas()}

    def warnings(self) -> list[str]:
        """The model's hints, and its live checks that do not pass."""
        return list(self.model.hints(self.project)) + [
            f"The check {check.label!r} does not pass. {check.cure}"
            for check in self.model.checks
            if not self.workings[check.name]
        ]

    def _look_up(self, known: Mapping[str, Any], key: CellId, cell: Cell) -> Any:
        if isinstance(cell.value, str):
            return cell.value.replace(MONEY, self.project.currency)
        table = self.book.tables[key.table]
        row = table.rows_by_key[key.row]
        if cell.shows or (row.name and key.column == VALUE):
            return known[cell.shows or row.name]
        if row.spare:
            return table.columns_by_key[key.column].spare
        record = known[table.records or table.name][row.key if row.record is None else row.record]
        return (record if isinstance(record, dict) else vars(record))[key.column]


def declare(model: Model, project: Project) -> Declared:
    inputs, workings = input_book(project), model.workings(project)
    middle = {sheet.name: sheet for sheet in inputs.sheets}
    for sheet in model.calculations(project):
        # Calculations on derived tables share their sheet.
        above = middle[sheet.name].blocks if sheet.name in middle else ()
        middle[sheet.name] = replace(sheet, blocks=[*above, *sheet.blocks])
    sheets = [model.summary(project), *middle.values(), checks_sheet(model, inputs, workings), about_sheet(model)]
    return Declared(model, project, Book(project.name, sheets), inputs, workings)
