"""The workbook that a study varies: a fresh one for a project, or a user's own as it stands."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..calculation.calculator import Calculator, Outcome
from ..calculation.dependencies import Readers
from ..checking.check import WorkbookChecker
from ..checking.status import status_among
from ..engines import DEFAULT_ENGINE
from ..engines.engine_process import Changes
from ..errors import InputError
from ..jobs.loading import Source, load, open_source
from ..layout.blocks import Book, CellId
from ..layout.formula_text import direct_references, names_in, render
from ..layout.placement import Addresses, defined_names, place
from ..modelling.common.checks_sheet import status_cell
from ..modelling.common.database_sheet import cell_of
from ..modelling.common.input_sheet import entered
from ..modelling.workbook import WorkbookPlan, declare
from ..project import schema
from ..project.schema import RISK, Entry, Project, Setting
from ..project.settings import apply_settings
from ..project.targets import Target, targets_in
from ..project.typed_numbers import BadValue
from ..project.values import is_blank, read_value
from ..repair.regenerate import regenerate
from ..returned.readback import read_back
from ..returned.workbook import open_returned
from ..spreadsheet.cells import Address, Scalar
from ..wording import counted, some
from ..xlsx import excel_rules, package
from ..xlsx.bare import bare_workbook
from .scenarios import ScenarioWorkbook

_MENDED = ("stale-value", "stale-design")


class OwnOutcomes(NamedTuple):
    """What the user's own formulas give in each scenario of a study."""

    cells: Sequence[Address]
    outcomes: Sequence[Outcome]
    second_engine: str


class StudyWorkbook(ABC):
    def __init__(self, plan: WorkbookPlan, addresses: Addresses, name: str) -> None:
        self.model, self.project, self.book = plan.model, plan.project, plan.book
        self.name = name
        self.notes = list(schema.remarks(self.project))
        self.faults: list[str] = []
        """Reasons to distrust the workbook before any scenario."""
        self.linked: list[CellId] = []
        """Input cells with a formula, which may follow the inputs that a study varies."""
        self.file_options: Mapping[str, tuple[Setting, str]] = {}
        """The files that the project names, from which stored figures can be worked out again."""
        self._addresses = addresses
        self._outputs = [self.book.named[result.name] for result in self.model.results]
        self._outputs += map(status_cell, self.model.checks)

    @abstractmethod
    def status_and_warnings(self) -> tuple[str | None, list[str]]:
        """Return the workbook's status before any scenario, and its warnings."""

    def address(self, key: CellId) -> Address:
        if key not in self._addresses:
            raise InputError(
                f"{self.name}: the cell of {self.book.describe(key)} is gone. `workbook-builder build` restores it."
            )
        return self._addresses[key]

    def cell(self, target: Target) -> CellId:
        return cell_of(self.book, target)

    def linked_targets(self) -> list[Target]:
        """Return the inputs that hold a formula."""
        specs, tables = schema.tables(type(self.project)).values(), {key.table for key in self.linked}
        targets = targets_in(self.project, (spec for spec in specs if spec.key in tables and not spec.derived))
        return [target for target in targets if self.cell(target) in self.linked]

    def outputs(self) -> list[Address]:
        """Return the cells of the results, of the verdicts of the model's checks, and of the linked inputs."""
        return [self.address(key) for key in (*self._outputs, *self.linked)]

    def allows(self, key: CellId, value: Scalar) -> bool:
        """Return whether a linked input may hold this value."""
        entry = self.book.cells[key].entry
        return not entry or entry.descriptive or _allows(entry, value, self.project.currency)

    def with_cells(self, figures: Mapping[Target, Setting]) -> "StudyWorkbook":
        """Return this workbook or, if it lacks the tables of these stored figures, one that has them."""
        if all(getattr(self.project, target.table) for target in figures):
            return self
        return self._with_project(
            load(self.project, {t.key: value for t, value in figures.items()}, needs_result=False).project
        )

    @abstractmethod
    def _with_project(self, project: Project) -> "StudyWorkbook":
        """Return the same workbook, with this project's stored figures."""

    @abstractmethod
    def scenario_workbook(self, varied: Collection[Address]) -> ScenarioWorkbook:
        """Return the model's own formulas, for scenarios that set these cells."""

    def follow(self, varied: Collection[Address], size: int, scenario: Callable[[int], Changes]) -> OwnOutcomes | None:
        """Return the values of the model's cells that hold a formula of the user's, if scenarios move any."""
        return None

    @abstractmethod
    def scenario(self, values: Mapping[Target, Setting], linked: Sequence[Scalar]) -> Project | None:
        """Return the project for the reference, if the inputs are valid."""


def open_study_workbook(source: Source) -> StudyWorkbook:
    opened = open_source(source)
    loaded = opened.finish(needs_result=False)
    if loaded.workbook:
        return _ReturnedStudyWorkbook(WorkbookChecker(loaded.workbook[0]), loaded.project)
    subject = _FreshStudyWorkbook(declare(loaded.model, loaded.project), opened.name)
    subject.file_options = opened.draft.file_options
    return subject


class _FreshStudyWorkbook(StudyWorkbook):
    def __init__(self, plan: WorkbookPlan, name: str) -> None:
        self._plan, self._placement = plan, place(plan.book)
        if not plan.model.built_in:  # The tests hold ours to these rules.
            excel_rules.enforce(plan.book, self._placement)
            excel_rules.require_references(plan.book, self._placement)
        super().__init__(plan, self._placement.addresses, name)

    @cached_property
    def _expected(self) -> dict[CellId, Scalar]:
        return self._plan.expected()

    def status_and_warnings(self) -> tuple[str | None, list[str]]:
        return status_among(self.book, self._expected), self._plan.warnings()

    def _with_project(self, project: Project) -> StudyWorkbook:
        return _FreshStudyWorkbook(declare(self.model, project), self.name)

    def scenario_workbook(self, varied: Collection[Address]) -> ScenarioWorkbook:
        # No scenario can fill a spare slot, or needs the sheets' displays.
        book, addresses = self.book, self._addresses
        constants: dict[Address, Scalar] = {}
        formulas = {}
        for table in map(book.tables.__getitem__, _tables_behind(book, self._outputs)):
            constants |= {addresses[key]: value for key, value in table.constants.items() if value not in (None, "")}
            for key in table.formulas:
                if not table.rows_by_key[key.row].spare:
                    formulas[addresses[key]] = render(book, addresses, key)
                elif self._expected[key] != "":
                    constants[addresses[key]] = self._expected[key]
        names = [(None, name, str(area)) for name, area in self._placement.names]
        data = package.pack(
            package.unpack(bare_workbook([sheet.name for sheet in book.sheets], constants, formulas, names))
        )
        usual = {cell: self.book.constants[key] for key, cell in self._addresses.items() if cell in varied}
        return ScenarioWorkbook(data, self.outputs(), usual)

    def scenario(self, values: Mapping[Target, Setting], linked: Sequence[Scalar]) -> Project | None:
        # Nothing is derived again: the formulas have only the stored figures that the scenario sets.
        draft = self.model.draft()
        draft.start_from(self.project)
        apply_settings(draft, {target.key: value for target, value in values.items()}, "the scenario", Path())
        try:
            return draft.finish("the scenario")
        except InputError:
            return None


class _ReturnedStudyWorkbook(StudyWorkbook):
    def __init__(self, checker: WorkbookChecker, project: Project) -> None:
        """Check a returned workbook, and repair a copy if it is out of date.

        `project` is the workbook's own, with its stored figures as they should be.
        """
        self._checker, specs = checker, schema.tables(type(project)).values()
        stale = any(getattr(project, spec.key) != getattr(checker.project, spec.key) for spec in specs if spec.derived)
        path, report = checker.contents.path, checker.run(DEFAULT_ENGINE)
        # Stored values are not used, and numbers typed as text are put right below.
        mistyped = {str(checker.addresses[key]): clean for key, clean in checker.reading.mistyped.items()}
        findings = [f for f in report.findings if f.kind not in _MENDED and f.cell not in mistyped]
        self._status = report.workbook_status
        self._is_out_of_date = any(finding.kind == "stale-value" for finding in report.findings)
        remarks, used = schema.remarks(checker.project), "its formulas were used as they are"
        outdated = checker.returned.outdated
        if outdated or stale:
            # Only today's formulas give today's results, which the reference can confirm.
            upgraded = regenerate(checker.returned, checker.reading, project, path)
            checker, used = WorkbookChecker(open_returned(upgraded.data, path)), "a repaired copy was used"
        super().__init__(checker.plan, checker.addresses, str(path))
        self._saved, self._returned = checker.saved, checker.returned
        self.notes = [*remarks, *(f"Read {cell} as {clean}." for cell, clean in mistyped.items())]
        if outdated:
            self.notes.append(f"{path} has an earlier format, so an upgraded copy was calculated.")
        if stale:
            self.notes.append(f"{path} lacks the stored figures for these inputs, so a copy with them was calculated.")
        if findings:
            self.faults.append(
                f"{path} has {counted(len(findings), 'finding')}, starting at "
                f"{findings[0].cell or findings[0].name}, and {used}. `workbook-builder check` explains."
            )
        self._corrected = {self.address(key): self.book.constants[key] for key in checker.reading.mistyped}
        # The Risk sheet describes the project as saved, and follows no scenario.
        tables = schema.tables(self.model.declaration)
        inputs = (key for key in self._returned.typed if key.table not in tables or tables[key.table].sheet != RISK)
        self.linked = [key for key in inputs if self.address(key) in checker.contents.formulas]

    def status_and_warnings(self) -> tuple[str | None, list[str]]:
        return self._status, self._checker.plan.warnings()

    def _with_project(self, project: Project) -> StudyWorkbook:
        return _ReturnedStudyWorkbook(self._checker, project)

    def scenario_workbook(self, varied: Collection[Address]) -> ScenarioWorkbook:
        saved = self._saved
        held = {cell: saved.own.value(cell) for cell in (*saved.own_formula_cells, *varied)} | self._corrected
        data = package.pack(package.unpack(saved.engine_file(held)))
        return ScenarioWorkbook(data, self.outputs(), {cell: held[cell] for cell in varied})

    def follow(self, varied: Collection[Address], size: int, scenario: Callable[[int], Changes]) -> OwnOutcomes | None:
        saved, own = self._saved, self._saved.own
        fixed = {*scenario(0), *self._corrected}  # What the first scenario sets, all do.
        behind = own.dependencies.upstream(set(saved.own_formula_cells) - fixed, lambda cell: cell not in fixed)
        readers = Readers(own.dependencies, behind)
        following = readers.downstream(varied, include_dynamic=True)
        obstacles = own.obstacles(following - saved.inspection.intact.keys())
        self._report_unfollowed(obstacles, readers.downstream(varied, include_dynamic=False), readers)
        following -= obstacles.keys()
        cells = [cell for cell in saved.own_formula_cells if cell in following]
        if not cells:
            return None
        live = own.with_unsaved(following) - fixed - obstacles.keys()
        # Each formula has been proved on its own, so stored values that no longer fit together can be done without.
        stored: dict[Address, Scalar] | None = {} if self._corrected or self._is_out_of_date else None
        with Calculator(own.dependencies, live, cells, varied, constants=self._corrected, stored=stored) as calculator:
            outcomes = calculator.study(size, scenario)
            self.notes += (f"Your formulas in {some(cells)} follow the scenarios.", *calculator.notes)
        return OwnOutcomes(cells, outcomes, calculator.trust.second)

    def _report_unfollowed(self, obstacles: Mapping[Address, str], certain: set[Address], readers: Readers) -> None:
        saved = self._saved
        dependencies, model_sheets = saved.own.dependencies, saved.locations.sheets
        sheets = dependencies.sheets_reading(model_sheets.values()) if self.linked else set()
        unfollowed = readers.of_areas(lambda area: area.sheet in sheets and not dependencies.follows(area.sheet))
        ending = "It keeps the value that Excel stored, so Excel may give other results. Give the input a plain number."
        if cells := sorted(certain & obstacles.keys()):
            self.faults.append(
                f"{self.name}: the study cannot follow the varied inputs through the formula in {some(cells)}, on "
                f"which the model depends. {cells[0]} {obstacles[cells[0]]}. {ending}"
            )
        if cells := sorted((obstacles.keys() | unfollowed) - certain):
            self.notes.append(
                f"The formula in {some(cells)} may depend on the varied inputs, and the study cannot follow them "
                f"there. {ending}"
            )

    def scenario(self, values: Mapping[Target, Setting], linked: Sequence[Scalar]) -> Project | None:
        typed = self._returned.typed | dict(zip(self.linked, linked, strict=True))
        typed |= {self.cell(target): entered(value) for target, value in values.items()}
        return read_back(replace(self._returned, typed=typed)).project


def _allows(entry: Entry, value: Scalar, currency: str) -> bool:
    try:
        read_value(value, entry, currency)
    except BadValue:
        return is_blank(value)  # Where an input may not be empty, the formulas or the live checks fail.
    return True


def _tables_behind(book: Book, cells: Collection[CellId]) -> set[str]:
    """Return the tables that these cells depend on, and their own."""
    homes = {name: table.name for table in book.tables.values() for name, _, _ in defined_names(table)}
    needed, waiting = {key.table for key in cells}, list(cells)
    expanded: set[str] = set()
    while waiting:
        key = waiting.pop()
        used = {homes[name] for name in names_in(book.cells[key].formula)}
        for table in (used | {first.table for first, _ in direct_references(book, key)}) - expanded:
            expanded.add(table)
            waiting += {cell.formula: other for other, cell in book.tables[table].formulas.items()}.values()
    return needed | expanded
