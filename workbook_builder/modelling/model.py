"""What the machinery needs to know about a model."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, is_dataclass, replace
from functools import cached_property, lru_cache
from os import PathLike
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Literal

from ..errors import InputError, ModelError
from ..layout.blocks import AMOUNT, ANY_SIZE, NOT_POSSIBLE, UNITS, Book, CellId, Text
from ..layout.formula_text import first_name_in
from ..layout.value_lists import Value
from ..project import origins, schema
from ..project.draft import Database, Draft, blank_row
from ..project.schema import Project, Setting
from ..project.settings import apply_settings
from ..project.targets import Target
from ..project.toml_writer import to_toml
from ..spreadsheet.cells import Scalar
from . import prices, slips
from .guide import Guide
from .sheets import Sheet


@dataclass(frozen=True)
class Result:
    """A public result. The workbook has a cell of this name, and the reference a field."""

    name: str
    label: str
    unit: str = ""
    format: str = AMOUNT
    noise: float = 0
    """For a balance of large sums, which may be near 0: the live checks ignore a difference up to this size."""
    optional: bool = False
    """True if it is n/a unless a project asks for it, which is then worth no remark."""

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
    _: KW_ONLY
    finding: str = ""
    """The kind of finding that `check` reports if it does not pass. Otherwise that is only a note."""
    plausible: PlausibleRange | None = None
    """In place of a condition. The reference then gives the figure, from which the verdict follows."""
    cause: str = ""
    """The defined name of the place to mend, for a link. By default, the first name that the condition reads."""
    verdict: str = ""
    """The reference's name for the verdict, if several checks share one."""

    @property
    def link(self) -> str:
        return self.cause or first_name_in(self.plausible.formula if self.plausible else self.condition)


_SCREENFUL = 12
_IN_OWN_CURRENCY = "in the project's currency. If its figure is right as it stands, change the last digit."
_PRICE_CHECKS = (
    Check(
        prices.NEAR_DEFAULTS,
        "Every price and rate is within a factor of ten of its default",
        f'COUNTIF(guarded_status,"{prices.FAR_OFF}")=0',
        "Look at its unit: it may have been typed in thousands or millions, or in another currency.",
        "WARNING",
    ),
    Check(
        prices.CONVERTED,
        "No price has been left behind in another currency",
        f'COUNTIF(guarded_status,"{prices.LEFT_BEHIND}")=0',
        f"Give it {_IN_OWN_CURRENCY}",
        "WARNING",
    ),
)


class Model:
    """A model: its inputs, its sheets of formulas, and the Python reference that they must agree with."""

    def __init__(
        self,
        key: str,
        *,
        inputs: type[Project],
        reference: Callable[[Any], object],
        sheets: Sequence[Sheet] | Callable[[Any], Sequence[Sheet]],
        results: Sequence[str | Result],
        checks: Sequence[Check] = (),
        title: str = "",
        about: str | Sequence[Text] = (),
        history: str | PathLike[str] | None = None,
        # The arguments from here on are private.
        summary: Callable[[Any], Sheet | None] = lambda outline: None,
        total: str = "",
        headline: Sequence[str] = (),
        plan: Sequence[str] = (),
        result_tables: Sequence[str] = (),
        tables_folder: Path | None = None,
        guide: Guide | None = None,
        obstacles: Callable[[Any], Iterable[str]] = lambda project: (),
        hints: Callable[[Any], Iterable[str]] = lambda project: (),
        derive: Callable[[Draft], None] = lambda draft: None,
        moves_stored: Callable[[Draft, Sequence[Target]], Sequence[Target]] = lambda draft, varied: (),
    ) -> None:
        fixed_sheets = () if callable(sheets) else sheets
        slips.require_sound(key, inputs, fixed_sheets, results, checks)
        values = {part.name: part for sheet in fixed_sheets for part in sheet.parts if isinstance(part, Value)}
        self.key, self.declaration, self.own_checks = key, inputs, checks
        self.title = title or key.replace("-", " ").capitalize()
        self.about = [Text(about, "What it is")] if isinstance(about, str) else about
        self.reference = reference
        """Gives the project's workings by the names of cells and tables, as a mapping or as nested dataclasses."""
        self.sheets = sheets if callable(sheets) else lambda outline: sheets
        self.summary = summary
        """Both are given an outline: formulas may depend on a project's slots and sheets, never on its values."""
        self.results = [_result(values[result]) if isinstance(result, str) else result for result in results]
        self.total = total or self.results[0].name
        """The result by which the effect of a fault or a change is measured."""
        by_name = {result.name: result for result in self.results}
        self.headline = [by_name[name] for name in headline] or self.results[:_SCREENFUL]
        """The results that a command prints, unless it is asked for all."""
        self.plan = plan
        """The results that together name what the model chose."""
        self.result_tables = result_tables
        """Tables whose calculated cells are results too, named `table.row.column`."""
        self.history = None if history is None else Path(history)
        self.tables_folder = tables_folder
        """Holds TABLE.csv for each table that does not declare its default rows."""
        self.guide = guide or Guide()
        self.obstacles = obstacles
        """Says why a project of valid inputs still has no result, if it has none."""
        self.hints = hints
        """Remarks on a project that is valid, but may not be what its author meant."""
        self.derive = derive
        """Fills the derived tables: from the inputs, or from the file that the draft's `file_options` name."""
        self.moves_stored = moves_stored
        """Picks those of a study's inputs for which `derive` would now give other figures."""

    @cached_property
    def revision(self) -> int:
        """Counts the changes to its declaration, each of which has a file in its history."""
        files = self.history.glob("revision_*.json") if self.history else ()
        numbers = [file.stem.removeprefix("revision_") for file in files]
        return 1 + max((int(number) for number in numbers if number.isdecimal()), default=0)

    @cached_property
    def default_prices(self) -> Mapping[str, float]:
        return prices.default_prices(self.defaults)

    @cached_property
    def guarded_figures(self) -> list[prices.GuardedFigure]:
        return prices.guarded_figures(self.declaration, self.default_prices)

    @cached_property
    def checks(self) -> Sequence[Check]:
        """Its own checks, and those that the kit makes of its prices."""
        if not self.guarded_figures:
            return self.own_checks
        sizes, converted = _PRICE_CHECKS
        if exchange := prices.exchange_rate(self.declaration):
            advice = f"If its unit is {self.defaults.currency}, give {exchange.key}, which converts no other price."
            converted = replace(converted, cure=f"{advice} Or give it {_IN_OWN_CURRENCY}")
        return [*self.own_checks, sizes, converted]

    def price_verdicts(self, project: Project, workings: Mapping[str, Any]) -> prices.PriceVerdicts:
        return prices.PriceVerdicts(self.guarded_figures, self.guide, project, workings)

    @property
    def built_in(self) -> bool:
        return self.declaration.__module__.startswith("workbook_builder.")

    @property
    def cure_for_disagreement(self) -> str:
        """What to do about formulas that differ from the reference, though nobody has changed them."""
        if self.built_in:
            return "This is a fault in Workbook Builder; please report it with your project."
        return f"In the model {self.key}, correct the formula or the reference, so that both calculate the same."

    def total_unit(self, currency: str) -> str:
        return next(result.unit_in(currency) for result in self.results if result.name == self.total)

    @cached_property
    def database(self) -> Database:
        """The default rows of each table."""
        draft, settings = Draft(self.declaration, {}), {}
        for name, spec in draft.tables.items():
            if spec.rows is not None:
                settings[name] = spec.rows
            elif self.tables_folder and not spec.optional:
                settings[name] = self.tables_folder / f"{name}.csv"
        source = f"the default rows of the model {self.key}"
        apply_settings(draft, settings, source, Path())
        try:
            project = draft.finish(source)
        except InputError as error:
            raise ModelError(str(error)) from error
        return {name: schema.rows(project, name) for name in draft.tables}

    @cached_property
    def defaults(self) -> Project:
        return self.draft().finish("defaults")

    @cached_property
    def default_figures(self) -> Mapping[str, Setting]:
        """By their dotted keys."""
        return origins.figures_of(self.defaults)

    def remarks(self, project: Project) -> list[str]:
        return [*self.idle_remarks(project), *self.hints(project)]

    def idle_remarks(self, project: Project) -> list[str]:
        # A price book has prices that any one project leaves idle, so they count as defaults here.
        base = schema.base(project)
        return list(self.guide.hints(project, _as_project(base, self) if base else self.defaults))

    def project_file(self, project: Project, all_inputs: bool = True, files: Mapping[str, str] | None = None) -> str:
        """Return a project of this model as commented TOML. `files` holds keys such as `weather_series`."""
        main_inputs = () if all_inputs else self.guide.main_inputs
        return to_toml(project, self.title, self.database, self.revision, main_inputs=main_inputs, files=files or {})

    def draft(self) -> Draft:
        return Draft(self.declaration, self.database, self.key)

    def outline(self, slots: Mapping[str, tuple[str | None, ...]], sheets: Collection[str]) -> Project:
        """Return the defaults, with these slots, and with blank rows in the optional tables of these sheets."""
        blank: dict[str, Any] = {
            spec.key: {name: spec.row_type(**blank_row(spec)) for name in spec.keys[0].choices or [""]}
            for spec in schema.tables(self.declaration).values()
            if spec.optional and spec.sheet in sheets
        }
        return replace(self.defaults, _slots=slots, **blank)

    def result_cells(self, book: Book) -> dict[str, CellId | None]:
        """Return the cell of each result, or None for one that is newer than the book."""
        cells = {result.name: book.named.get(result.name) for result in self.results}
        for table in (book.tables[name] for name in self.result_tables if name in book.tables):
            rows = ((key, table.rows_by_key[key.row]) for key in table.formulas if key.row != UNITS)
            cells |= {f"{table.name}.{row.record}.{key.column}": key for key, row in rows if not row.spare}
        return cells

    def results_of(self, project: Project) -> dict[str, Any]:
        """Return the project's public results, from the reference."""
        workings = self.workings(project)
        results = {result.name: workings[result.name] for result in self.results}
        for table in self.result_tables:
            rows = workings[table].items()
            results |= {f"{table}.{row}.{column}": value for row, cells in rows for column, value in cells.items()}
        return results

    def workings(self, project: Project) -> dict[str, Any]:
        """Return every figure and table of the reference, by name."""
        try:
            given = self.reference(project)
        except Exception as error:
            if self.built_in:
                raise
            raise ModelError(
                f"The reference of the model {self.key} failed. {slips.describe_failure(error)} For inputs that have "
                "no answer, return None and let the formula give n/a, or narrow their range."
            ) from error
        flat = _flatten(given, self.key)
        ranges = {check.name: check.plausible for check in self.checks if check.plausible}
        flat |= {name: limits.holds(flat[limits.name]) for name, limits in ranges.items()}
        flat |= {check.name: flat[check.verdict] for check in self.checks if check.verdict}
        for estimate in (figure.usual for figure in self.guarded_figures if isinstance(figure.usual, str)):
            if estimate not in flat:
                raise ModelError(slips.no_value(self.key, f"the estimate {estimate}", estimate, flat))
        flat |= self.price_verdicts(project, flat).checks
        named: list[Result | Check] = [*self.results, *self.checks]
        for part in named:
            if part.name not in flat:
                what = "check" if isinstance(part, Check) else "result"
                raise ModelError(slips.no_value(self.key, f"the {what} “{part.label}”", part.name, flat))
        return flat


@lru_cache(maxsize=4)
def _as_project(base: schema.Base, model: Model) -> Project:
    """Return the project that has a base's figures. The rows of a batch mostly share one."""
    fields: dict[str, Any] = dict(base.values)
    for name, spec in schema.tables(model.declaration).items():
        fields[name] = {key if key[1:] else key[0]: spec.row_type(**row) for key, row in base.tables[name].items()}
    return replace(model.defaults, **fields)


def as_cell(value: Scalar) -> Scalar:
    """Return a value of the reference or a project, as a sheet shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return NOT_POSSIBLE if value is None else value


def _result(value: Value) -> Result:
    return Result(value.name, value.label, value.unit, value.format or ANY_SIZE)


def _flatten(workings: object, model: str) -> dict[str, Any]:
    if not isinstance(workings, Mapping | SimpleNamespace) and not is_dataclass(workings):
        raise ModelError(
            f"The reference of the model {model} returned {type(workings).__name__}. Return a dict with a value for "
            "each Value, CalculatedTable and Check, by its name."
        )
    flat: dict[str, Any] = {}
    for field_name, part in fields_of(workings).items():
        inner = _flatten(part, model) if is_dataclass(part) else {field_name: plain_number(part)}
        for name, value in inner.items():
            if flat.setdefault(name, value) is not value and flat[name] != value:
                raise ModelError(f"The reference of the model {model} gives {name} two values. Rename one of them.")
    return flat


def fields_of(record: Any) -> Mapping[str, Any]:
    """Return the fields of a mapping, a named tuple or a dataclass, by name."""
    if type(record) is dict or isinstance(record, Mapping):
        return record
    if hasattr(record, "__dict__"):
        fields: Mapping[str, Any] = vars(record)
        return fields
    names = getattr(record, "_fields", None) or getattr(record, "__slots__", ())
    return {name: getattr(record, name) for name in names}


def plain_number(value: Any) -> Any:
    """Return one of NumPy's numbers as Python's own, and anything else as it is."""
    return value.item() if getattr(value, "ndim", None) == 0 else value
