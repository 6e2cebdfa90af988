"""What the machinery needs to know about a model."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, is_dataclass, replace
from functools import cached_property
from typing import Any, Literal

from ..layout.blocks import AMOUNT, NOT_POSSIBLE, UNITS, Book, CellId, SheetLayout, Text
from ..layout.formula_text import first_name_in
from ..project import schema
from ..project.draft import Database, Draft, blank_row
from ..project.schema import Project
from ..project.settings import apply_settings
from ..project.targets import Target
from ..spreadsheet.cells import Scalar
from ..templates_folder import TEMPLATES
from .guide import Guide


@dataclass(frozen=True)
class Result:
    """A public result. The workbook has a cell of this name, and the reference a field."""

    name: str
    label: str
    unit: str = ""
    format: str = AMOUNT
    noise: float = 0
    """For a balance of large sums, which may be near 0: the live checks ignore a difference up to this size."""

    def unit_in(self, currency: str) -> str:
        return self.unit.replace(schema.MONEY, currency)


@dataclass(frozen=True)
class PlausibleRange:
    name: str
    """Of the figure, in the reference."""
    formula: str
    low: float
    high: float
    basis: str
    format: str

    def holds(self, figure: float | None) -> bool:
        return figure is None or self.low <= round(figure, 9) <= self.high


@dataclass(frozen=True)
class Check:
    """A live check. The reference gives its own verdict, as a true or false field of this name."""

    name: str
    label: str
    condition: str
    cure: str
    severity: Literal["FAIL", "WARNING"] = "FAIL"
    finding: str = ""
    """The kind of finding that `check` reports if it does not pass. Otherwise that is only a note."""
    plausible: PlausibleRange | None = None
    """In place of a condition. The reference then gives the figure, from which the verdict follows."""
    cause: str = ""
    """The defined name of the place to mend, for a link. By default, the first name that the condition reads."""

    @property
    def link(self) -> str:
        return self.cause or first_name_in(self.plausible.formula if self.plausible else self.condition)


@dataclass(frozen=True, eq=False)
class Model:
    title: str
    declaration: type[Project]
    reference: Callable[[Any], object]
    """The project's workings, as nested dataclasses whose fields are named after cells and tables."""
    obstacles: Callable[[Any], Iterable[str]]
    """Why a project of valid inputs still has no result, if it has none."""
    summary: Callable[[Any], SheetLayout]
    calculations: Callable[[Any], Sequence[SheetLayout]]
    """Both are given an `outline`: formulas may depend on a project's slots and sheets, never on its values."""
    results: Sequence[Result]
    total: str
    """The result by which the effect of a fault or a change is measured."""
    plan: Sequence[str]
    """The results that together name what the model chose."""
    checks: Sequence[Check]
    about: Sequence[Text]
    result_tables: Sequence[str] = ()
    """Tables whose calculated cells are results too, named `table.row.column`."""
    guide: Guide = field(default_factory=Guide)
    hints: Callable[[Any], Iterable[str]] = lambda project: ()
    """Remarks on a project that is valid, but may not be what its author meant."""
    derive: Callable[[Draft], None] = lambda draft: None
    """Fills the derived tables: from the inputs, or from the file that the draft's `file_options` name."""
    moves_stored: Callable[[Draft, Sequence[Target]], Sequence[Target]] = lambda draft, varied: ()
    """Those of a study's inputs for which `derive` would now give other figures."""

    @property
    def key(self) -> str:
        return self.declaration.model

    def total_unit(self, currency: str) -> str:
        return next(result.unit_in(currency) for result in self.results if result.name == self.total)

    @cached_property
    def database(self) -> Database:
        """The default tables, from templates/MODEL/TABLE.csv."""
        draft = Draft(self.declaration, {})
        files = {name: f"{name}.csv" for name, spec in draft.tables.items() if not spec.optional}
        apply_settings(draft, files, "default database", TEMPLATES / self.key)
        project = draft.finish("default database")
        return {name: schema.rows(project, name) for name in draft.tables}

    @cached_property
    def defaults(self) -> Project:
        return self.draft().finish("defaults")

    def remarks(self, project: Project) -> list[str]:
        return [*self.guide.hints(project, self.defaults), *self.hints(project)]

    def draft(self) -> Draft:
        return Draft(self.declaration, self.database)

    def outline(self, slots: Mapping[str, tuple[str | None, ...]], sheets: Collection[str]) -> Project:
        """The defaults, laid out with these slots, and with blank rows in the optional tables of these sheets."""
        blank: dict[str, Any] = {
            spec.key: {name: spec.row_type(**blank_row(spec)) for name in spec.keys[0].choices or [""]}
            for spec in schema.tables(self.declaration).values()
            if spec.optional and spec.sheet in sheets
        }
        return replace(self.defaults, _slots=slots, **blank)

    def result_cells(self, book: Book) -> dict[str, CellId | None]:
        """None for a result that is newer than the book's format."""
        cells = {result.name: book.named.get(result.name) for result in self.results}
        for table in (book.tables[name] for name in self.result_tables if name in book.tables):
            rows = ((key, table.rows_by_key[key.row]) for key in table.formulas if key.row != UNITS)
            cells |= {f"{table.name}.{row.record}.{key.column}": key for key, row in rows if not row.spare}
        return cells

    def results_of(self, project: Project) -> dict[str, Any]:
        """The public ones, from the reference."""
        workings = self.workings(project)
        results = {result.name: workings[result.name] for result in self.results}
        for table in self.result_tables:
            rows = workings[table].items()
            results |= {f"{table}.{row}.{column}": value for row, cells in rows for column, value in cells.items()}
        return results

    def workings(self, project: Project) -> dict[str, Any]:
        """Every figure and table of the reference, by name."""
        flat = _flatten(self.reference(project))
        ranges = {check.name: check.plausible for check in self.checks if check.plausible}
        return flat | {name: limits.holds(flat[limits.name]) for name, limits in ranges.items()}


def as_cell(value: Scalar) -> Scalar:
    """A value of the reference or a project, as a sheet shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return NOT_POSSIBLE if value is None else value


def _flatten(workings: object) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in vars(workings).items():
        flat |= _flatten(value) if is_dataclass(value) else {name: value}
    return flat
