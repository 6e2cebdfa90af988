"""A model's whole workbook for one project, and the value that each of its formulas must give."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from ..layout.blocks import VALUE, Book, CellId, SheetLayout, Table
from ..project import schema
from ..project.schema import MONEY, Project
from ..spreadsheet.cells import Scalar
from .common.about_sheet import about_sheet
from .common.checks_sheet import check_records, checks_sheet
from .common.database_sheet import database_sheets, slot_names
from .common.input_guidance import InputGuidance
from .common.input_sheet import input_sheet
from .common.navigation import linked
from .history import in_format
from .model import Check, Model, as_cell


def input_book(project: Project) -> Book:
    """The sheets that users edit."""
    return Book(project.name, [input_sheet(project), *database_sheets(project)])


@dataclass(frozen=True)
class WorkbookPlan:
    model: Model
    project: Project
    book: Book
    inputs: Book
    workings: Mapping[str, Any]

    def expected(self, typed: Mapping[CellId, Scalar] | None = None) -> dict[CellId, Scalar]:
        """The reference's value for every formula. A formula that has none raises KeyError, so none is missed.

        `typed` holds the inputs and recorded values of a saved workbook; by default they are as declared.
        """
        checks = check_records(self.model, self.inputs, self.workings, typed)
        known = {
            **{key: getattr(self.project, key) for key in schema.entries(type(self.project))},
            **slot_names(self.project),
            **self.workings,
            **checks,
            **_fixed_parts(self.model, self.project).guidance.records(self.project, checks),
        }
        expected: dict[CellId, Scalar] = {}
        for table in self.book.tables.values():
            expected |= _expected_in(table, known, self.project.currency)
        return expected

    def warnings(self) -> list[str]:
        """The model's hints, and its live checks that do not pass."""
        return self.model.remarks(self.project) + [
            f"The check {check.label!r} does not pass{self._figure(check)}. {check.cure}"
            for check in self.model.checks
            if not self.workings[check.name]
        ]

    def _figure(self, check: Check) -> str:
        if not (limits := check.plausible):
            return ""
        beyond = f"outside {limits.low:g} to {limits.high:g}" if limits.high < math.inf else f"below {limits.low:g}"
        return f": {self.workings[limits.name]:,.4g} is {beyond}"


def _expected_in(table: Table, known: Mapping[str, Any], currency: str) -> dict[CellId, Scalar]:
    expected, row, record = {}, None, None
    for key, cell in table.formulas.items():
        if row is None or row.key != key.row:
            row, record = table.rows_by_key[key.row], None
        if isinstance(cell.value, str):
            value: Any = cell.value.replace(MONEY, currency)
        elif cell.shows or (row.name and key.column == VALUE):
            value = known[cell.shows or row.name]
        elif row.spare:
            value = table.columns_by_key[key.column].spare
        else:
            if record is None:
                record = known[table.records or table.name][row.key if row.record is None else row.record]
                record = record if isinstance(record, dict) else vars(record)
            value = record[key.column]
        expected[key] = as_cell(value)
    return expected


def declare(model: Model, project: Project) -> WorkbookPlan:
    inputs, workings = input_book(project), model.workings(project)
    book = _fixed_parts(model, project).assemble(inputs, checks_sheet(model, inputs, workings))
    return WorkbookPlan(model, project, book, inputs, workings)


def book_in_format(model: Model, project: Project, format_version: int) -> Book:
    """The project's workbook as that format laid it out. It records no results, so an outline serves as well."""
    inputs, results = input_book(project), dict.fromkeys(result.name for result in model.results)
    checks = checks_sheet(model, in_format(inputs, model.key, format_version), results)
    return in_format(_fixed_parts(model, project).assemble(inputs, checks), model.key, format_version)


class _FixedParts:
    """What depends only on a project's slots and sheets, and so serves many projects."""

    def __init__(self, model: Model, slots: tuple[tuple[str, tuple[str | None, ...]], ...], sheets: frozenset[str]):
        outline = model.outline(dict(slots), sheets)
        self.guidance = InputGuidance(model, outline)
        self._summary, self._about = model.summary(outline), about_sheet(model)
        self._calculations = model.calculations(outline)

    def assemble(self, inputs: Book, checks: SheetLayout) -> Book:
        first, *others = inputs.sheets
        middle = {
            sheet.name: sheet for sheet in (self.guidance.on_input(first), *map(self.guidance.on_database, others))
        }
        for sheet in self._calculations:
            # Calculations on derived tables share their sheet.
            above = middle.get(sheet.name, SheetLayout("", ()))
            middle[sheet.name] = replace(sheet, blocks=[*above.blocks, *sheet.blocks], highlights=above.highlights)
        checks = replace(checks, blocks=[*checks.blocks, *self.guidance.switch_tables])
        return Book(inputs.title, linked(self._summary, [*middle.values(), checks], self._about))


_cached_parts = lru_cache(maxsize=4)(_FixedParts)


def _fixed_parts(model: Model, project: Project) -> _FixedParts:
    return _cached_parts(model, tuple(project._slots.items()), schema.sheets(project))
