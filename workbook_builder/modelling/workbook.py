"""A model's whole workbook for one project, and the value that each of its formulas must give."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from .. import version
from ..errors import ModelError
from ..layout.blocks import NOT_POSSIBLE, Book, CellId, SheetLayout, Table
from ..layout.placement import place
from ..layout.refill import refilled
from ..project import schema
from ..project.schema import MONEY, Project
from ..spreadsheet.cells import ErrorValue, Scalar
from ..wording import some
from . import prices, slips
from .common import database_figures, price_book_sheet
from .common.about_sheet import about_sheet
from .common.checks_sheet import check_records, checks_sheet, recorded_at_build
from .common.database_sheet import database_sheets, slot_names
from .common.input_guidance import InputGuidance
from .common.input_sheet import input_constants, input_sheet
from .common.navigation import linked
from .common.price_tables import price_records, price_tables
from .common.summary_sheet import summary_of_results
from .history.formats import in_format
from .history.revisions import recast
from .model import Check, Model, as_cell, fields_of, plain_number
from .sheets import CalculatedTable, lay_out, looked_up_records
from .value_sources import value_sources

_FORMULAS_ONLY = "Every figure here is a formula, and follows the inputs."
_READY = frozenset((float, int, str))
_Slots = tuple[tuple[str, tuple[str | None, ...]], ...]


class Edition(NamedTuple):
    """What fixes a workbook's layout: the format of the shared sheets, and the revision of its model."""

    format: int
    revision: int

    @classmethod
    def latest(cls, model: Model) -> "Edition":
        return cls(version.FORMAT_VERSION, model.revision)

    def words(self) -> str:
        """Return what sets it apart from today's, for a message."""
        return f"format {self.format}" if self.format < version.FORMAT_VERSION else f"revision {self.revision}"


def input_book(project: Project) -> Book:
    """Return the sheets that users edit."""
    return Book(project.name, [input_sheet(project), *database_sheets(project)])


@dataclass(frozen=True)
class WorkbookPlan:
    model: Model
    project: Project
    book: Book
    inputs: Book
    workings: Mapping[str, Any]

    def expected(self, typed: Mapping[CellId, Scalar] | None = None) -> dict[CellId, Scalar]:
        """Return the reference's value for every formula. One that has none raises ModelError, so none is missed.

        `typed` holds the inputs and recorded values of a saved workbook; by default they are as declared.
        """
        return dict(zip((key for key, _ in self.book.formulas()), self.expected_in_order(typed), strict=True))

    def expected_in_order(self, typed: Mapping[CellId, Scalar] | None = None) -> list[Scalar]:
        """Return those values alone, in the order of the book's formulas."""
        project, parts = self.project, _fixed_parts(self.model, self.project)
        shared = price_records(self.model, project, self.workings, self.inputs, typed)
        shared |= check_records(self.model, self.inputs, {**self.workings, **shared}, typed)
        memory = self.book.tables.get(price_book_sheet.TABLE)
        origins = price_book_sheet.origins_at_build(memory, typed) if memory else {}
        shared |= parts.guidance.records(project, shared, origins) | slot_names(project)
        inputs = {key: getattr(project, key) for key in schema.entries(type(project))}
        figures, records = {**shared, **inputs, **self.workings}, {**self.workings, **shared}
        lookups = {table.name: looked_up_records(table, project) for table in parts.calculated_tables}
        expected: list[Scalar] = []
        for table in (table for table in self.book.tables.values() if table.formulas):
            expected += self._expected_in(table, figures, records, lookups.get(table.name, {}))
        return expected

    def _expected_in(
        self, table: Table, figures: Mapping[str, Any], records: Mapping[str, Any], lookups: Mapping[Any, Any]
    ) -> list[Scalar]:
        sources = value_sources(table)
        keys, expected = sources.keys, sources.blank.copy()
        for index, unit in sources.units:
            expected[index] = unit.replace(MONEY, self.project.currency)
        for index, name in sources.named:
            expected[index] = self._as_cell(self._given(figures, name, keys[index]), keys[index])
        rows = None
        for row, fields in sources.recorded:
            first = keys[fields[0][0]]
            if rows is None:
                rows = self._given(records, table.records or table.name, first)
            record = self._given(rows, row, first)
            if type(record) is not dict:
                record = fields_of(record)
            if lookups:
                record = {**record, **lookups[row]}
            for index, field in fields:
                value = record[field] if field in record else self._given(record, field, keys[index])
                if type(value) not in _READY:
                    value = NOT_POSSIBLE if value is None else self._as_cell(value, keys[index])
                expected[index] = value
        return expected

    def _given(self, known: Any, name: Any, key: CellId) -> Any:
        try:
            if type(known) is dict or isinstance(known, Mapping):  # The test for a dict is much the quicker.
                return known[name]
        except KeyError:
            raise ModelError(slips.no_value(self.model.key, self._place(key), name, known)) from None
        raise ModelError(
            f"In the model {self.model.key}, the reference gives a {type(known).__name__} for the table {key.table}. "
            "Give a dict that has, under the name of each row, a dict of its columns."
        )

    def _as_cell(self, value: Any, key: CellId) -> Scalar:
        value = as_cell(plain_number(value))
        if not isinstance(value, float | int | str | ErrorValue):
            raise ModelError(
                f"In the model {self.model.key}, the reference gives a {type(value).__name__} for {self._place(key)}. "
                "Give a number, a text, True, False or None."
            )
        return value

    def _place(self, key: CellId) -> str:
        return f"{place(self.book).addresses[key]} ({self.book.describe(key)})"

    def warnings(self) -> list[str]:
        """Return the model's hints, and a sentence on each live check that does not pass."""
        return self.model.remarks(self.project) + [
            f"The check {check.label!r} does not pass{self._figure(check)}. {check.cure}"
            for check in self.model.checks
            if not self.workings[check.name]
        ]

    def _figure(self, check: Check) -> str:
        if check.name in (prices.NEAR_DEFAULTS, prices.CONVERTED):
            return f": {self.model.price_verdicts(self.project, self.workings).details(check.name)}"
        if rows := self.workings.get("check_details", {}).get(check.name):
            return f": see {some(rows)}"
        if not (limits := check.plausible):
            return ""
        beyond = f"outside {limits.low:g} to {limits.high:g}" if limits.high < math.inf else f"below {limits.low:g}"
        return f": {self.workings[limits.name]:,.4g} is {beyond}"


def declare(model: Model, project: Project) -> WorkbookPlan:
    workings = model.workings(project)
    inputs, book = _fixed_parts(model, project).books(project, workings)
    return WorkbookPlan(model, project, book, inputs, workings)


def book_without_results(model: Model, project: Project, format_version: int) -> Book:
    """Return the workbook in that format. The model may be an earlier revision, and the project an outline."""
    project = recast(project, model.declaration)
    inputs, results = input_book(project), dict.fromkeys(result.name for result in model.results)
    checks = checks_sheet(model, in_format(inputs, format_version), results)
    return in_format(_fixed_parts(model, project).assemble(project, inputs, checks), format_version)


class _FixedParts:
    """What depends only on a project's slots and sheets, and so serves many projects."""

    def __init__(self, model: Model, slots: _Slots, sheets: frozenset[str], has_base: bool) -> None:
        self._model, outline = model, model.outline(dict(slots), sheets)
        self.guidance = InputGuidance(model, outline, has_base)
        self._price_tables = price_tables(model, outline)
        summary = model.summary(outline)
        self._summary = lay_out(summary, outline) if summary else summary_of_results(model)
        self._about, declared = about_sheet(model), model.sheets(outline)
        self._calculations = [lay_out(sheet, outline) for sheet in declared]
        self.calculated_tables = [
            part for sheet in declared for part in sheet.parts if isinstance(part, CalculatedTable)
        ]
        self._first: tuple[Book, Book] | None = None

    def books(self, project: Project, workings: Mapping[str, Any]) -> tuple[Book, Book]:
        """Return the sheets that users edit, and all sheets. Later projects fill in the books of the first."""
        if self._first is None:
            inputs = input_book(project)
            self._first = inputs, self.assemble(project, inputs, checks_sheet(self._model, inputs, workings))
            return self._first
        inputs, book = self._first
        sheets = database_sheets(project)
        if base := schema.base(project):
            sheets.append(price_book_sheet.price_book_sheet(self._model, project, base))
        tables, typed = [table for sheet in sheets for table in sheet.tables], input_constants(project)
        inputs = refilled(inputs, project.name, tables, typed)
        return inputs, refilled(book, project.name, tables, typed | recorded_at_build(self._model, inputs, workings))

    def assemble(self, project: Project, inputs: Book, checks: SheetLayout) -> Book:
        first, *others = inputs.sheets
        middle = {
            sheet.name: sheet for sheet in (self.guidance.on_input(first), *map(self.guidance.on_database, others))
        }
        for sheet in self._calculations:
            # Calculations on derived tables share their sheet.
            above = middle.get(sheet.name, SheetLayout("", ()))
            middle[sheet.name] = replace(
                sheet,
                blocks=[*above.blocks, *sheet.blocks],
                subtitle=sheet.subtitle or _FORMULAS_ONLY,
                highlights=above.highlights,
            )
        if base := schema.base(project):
            middle[price_book_sheet.SHEET] = price_book_sheet.price_book_sheet(self._model, project, base)
        overall, live, *lists = checks.blocks
        faults, guards = self._price_tables[:1], self._price_tables[1:]
        blocks = [overall, live, *faults, *lists, *self.guidance.switch_tables, *guards]
        # The longest list goes last.
        blocks.sort(key=lambda block: isinstance(block, Table) and block.name == database_figures.TABLE)
        checks = replace(checks, blocks=blocks)
        return Book(project.name, linked(self._summary, [*middle.values(), checks], self._about))


_cached_parts = lru_cache(maxsize=4)(_FixedParts)


def _fixed_parts(model: Model, project: Project) -> _FixedParts:
    return _cached_parts(model, tuple(project._slots.items()), schema.sheets(project), schema.base(project) is not None)
