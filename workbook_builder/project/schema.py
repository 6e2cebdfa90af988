"""How a model declares its inputs. Standard library only, because the references import it.

An input is declared once, as an annotated field of a Project. The Input sheet, its validation, the starter
file, the error messages and the docs table are all made from that declaration.
"""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Annotated, Any, ClassVar, Literal, get_args, get_origin, get_type_hints

Kind = Literal["number", "whole", "text", "choice", "switch"]
Basis = Literal["published", "fitted", "assumed", ""]
Setting = float | int | str | bool | None
RowKey = tuple[str, ...]

MONEY = "¤"
"""Stands for the project's currency inside a unit."""
FRACTION = "fraction"
DATABASE = "Database"
RISK = "Risk"
OWN_BASIS = "project"
"""The mark of a database figure that is no longer the model's default."""
SMALLEST = 1e-6
"""A number between this and zero could overflow a division."""
SPARE_SLOTS = 4
MAX_SLOTS = 99


@dataclass(frozen=True)
class Entry:
    """One input, or one column of a database table."""

    label: str
    unit: str = ""
    low: float = 0
    high: float = 0
    basis: Basis = ""
    source: str = ""
    symbol: str = ""
    choices: tuple[str, ...] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)
    max_length: int = 60
    section: str = ""
    """Starts a new section of inputs, which lasts until the next one."""
    descriptive: bool = False
    """True if no result depends on it."""
    marks: tuple[str, ...] = ()
    """For a column of basis marks: the columns whose origin it states."""
    names_row_of: tuple[str, ...] = ()
    """For text that names a database row: the tables to look in."""
    headings: tuple[str, ...] = ()
    """What else a user's table may call it."""
    smallest: float = SMALLEST
    """No number between this and zero is allowed."""

    # Filled in from the annotated field.
    key: str = ""
    kind: Kind = "text"
    default: Setting = None
    required: bool = False

    @property
    def optional(self) -> bool:
        """True if it may be left empty, and is so by default."""
        return self.default in (None, "") and not self.required

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "whole")

    @property
    def options(self) -> tuple[str, ...]:
        """The words that a dropdown offers."""
        return ("yes", "no") if self.kind == "switch" else self.choices

    @property
    def allowed(self) -> str:
        if self.numeric:
            return f"{plain(self.low)} to {plain(self.high)}" + (", whole" if self.kind == "whole" else "")
        return ", ".join(self.options) or f"text, up to {self.max_length} characters"

    def unit_in(self, currency: str) -> str:
        return self.unit.replace(MONEY, currency)


@dataclass(frozen=True)
class Key:
    """A column that names the rows of a table: from a fixed list, from another table, or freely."""

    key: str
    label: str
    choices: tuple[str, ...] = ()
    rows_of: str = ""
    max_length: int = 40
    headings: tuple[str, ...] = ()

    @property
    def free(self) -> bool:
        return not self.choices and not self.rows_of

    @cached_property
    def entry(self) -> Entry:
        """How a row's name is read. Rows that are named by numbers have their unit in the label: Wind in m/s."""
        text = Entry(self.label, max_length=self.max_length, headings=self.headings, key=self.key)
        if not self.choices or not all(choice.isdecimal() for choice in self.choices):
            return text
        return dataclasses.replace(text, kind="number", unit=self.label.partition(" in ")[2], high=999)


@dataclass(frozen=True)
class TableSpec:
    """One table of the database. It has a row for every combination of its keys."""

    title: str
    note: str
    keys: tuple[Key, ...]
    example: tuple[str, str, float] | None = None
    """A row, a column and a value, for the comment in a project file."""
    max_rows: int = 0
    sheet: str = DATABASE
    """Any other sheet is there only if the project has a row for it. But for Risk, it is derived from a user's file."""
    shown_on: str = ""
    """Puts the table on this sheet instead. `sheet` then only names the tables that come and go together."""
    curve: str = ""
    """The column that is a curve along the key. Given whole, it may have any points, and takes none of the defaults."""
    curve_peak: tuple[str, float] = ("", 0)
    """The input that says how high a whole curve must get, and the factor on it."""

    # Filled in from the annotated field.
    key: str = ""
    row_type: type = object

    @property
    def optional(self) -> bool:
        return self.sheet != DATABASE

    @property
    def derived(self) -> bool:
        return self.sheet not in (DATABASE, RISK)

    @property
    def open(self) -> bool:
        """True if a project may add and remove rows."""
        return self.keys[0].free

    @property
    def columns(self) -> Mapping[str, Entry]:
        return entries(self.row_type)


NOTE = Entry("Notes", max_length=2000, descriptive=True, key="notes", default="")
DISTRIBUTIONS = ("uniform", "triangular", "PERT", "normal", "lognormal")
_LONGEST_KEY = 150


def _figure(label: str) -> Entry:
    return Entry(label, low=-1e12, high=1e12, descriptive=True, smallest=0)


@dataclass(frozen=True, kw_only=True)
class Uncertain:
    distribution: Annotated[str, Entry("Distribution", choices=DISTRIBUTIONS, descriptive=True)]
    low: Annotated[float | None, _figure("Low")] = None
    mode: Annotated[float | None, _figure("Most likely")] = None
    high: Annotated[float | None, _figure("High")] = None
    mean: Annotated[float | None, _figure("Mean")] = None
    sd: Annotated[float | None, _figure("Standard deviation")] = None
    relative: Annotated[bool, Entry("Figures are factors", descriptive=True)] = False
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True, kw_only=True)
class Correlation:
    first: Annotated[str, Entry("First input", max_length=_LONGEST_KEY, descriptive=True)]
    second: Annotated[str, Entry("Second input", max_length=_LONGEST_KEY, descriptive=True)]
    rank: Annotated[float, Entry("Rank correlation", low=-1, high=1, descriptive=True)]
    notes: Annotated[str, NOTE] = ""


_UNCERTAINTY = TableSpec(
    "Uncertain inputs",
    "Only workbook-builder risk reads this sheet. Name an input as on Input, or a cell of Database like "
    "table.row.column. Uniform needs low and high; triangular and PERT also the most likely value; normal and "
    "lognormal a mean and a standard deviation. Figures are in the input's unit, or are factors on its value.",
    (Key("input", "Input", max_length=_LONGEST_KEY),),
    max_rows=90,
    sheet=RISK,
)
_CORRELATIONS = TableSpec(
    "Correlations",
    "Pairs of uncertain inputs that tend to move together, from -1 to 1. All other pairs are independent.",
    (Key("pair", "Name of the pair"),),
    max_rows=90,
    sheet=RISK,
)


@dataclass(frozen=True, kw_only=True)
class Project:
    """A validated set of inputs. Each input is an attribute, and each table a mapping of rows."""

    model: ClassVar[str]
    _file_options: ClassVar[tuple[Entry, ...]] = ()
    _further_entries: ClassVar[Mapping[str, Entry]] = {}
    """Inputs that are no fields, as their names come from a user's map."""

    name: Annotated[str, Entry("Project name", section="Project", max_length=100, descriptive=True)] = "Unnamed project"
    currency: Annotated[
        str, Entry("Currency", source="A label only: no price is converted", max_length=8, descriptive=True)
    ] = "EUR"
    notes: Mapping[str, str] = field(default_factory=dict)
    uncertainty: Annotated[Mapping[str, Uncertain], _UNCERTAINTY] = field(default_factory=dict)
    correlations: Annotated[Mapping[str, Correlation], _CORRELATIONS] = field(default_factory=dict)

    _slots: Mapping[str, tuple[str | None, ...]] = field(default_factory=dict, compare=False, repr=False)
    _remarks: tuple[str, ...] = field(default=(), compare=False, repr=False)


def file_options(declaration: type[Project]) -> tuple[Entry, ...]:
    """Keys that are no inputs: the first names a file to derive tables from, and the rest say how to read it."""
    return declaration._file_options


def slots(project: Project, table: str) -> tuple[str | None, ...]:
    """The rows of an open table as they stand on the sheet, with None for a spare slot."""
    return project._slots[table]


def remarks(project: Project) -> tuple[str, ...]:
    """What the readers assumed or passed over, for the user to see."""
    return project._remarks


def sheets(project: Project) -> frozenset[str]:
    """The sheets that the project's tables stand on."""
    specs = tables(type(project)).values()
    return frozenset(spec.sheet for spec in specs if not spec.optional or getattr(project, spec.key))


def rows(project: Project, table: str) -> dict[RowKey, dict[str, Setting]]:
    """A table as plain data, keyed by tuple whatever its number of keys."""
    return {key if isinstance(key, tuple) else (key,): dict(vars(row)) for key, row in getattr(project, table).items()}


def entries(declaration: type) -> Mapping[str, Entry]:
    """The inputs of a Project class, or the columns of a row class, in order."""
    return _entries(declaration)


def tables(declaration: type) -> Mapping[str, TableSpec]:
    """The database tables of a Project class, in order."""
    return _tables(declaration)


@cache
def _entries(declaration: type) -> Mapping[str, Entry]:
    found = {}
    for declared, annotation, entry in _annotated(declaration, Entry):
        types = get_args(annotation) or (annotation,)
        required = declared.default is dataclasses.MISSING
        found[declared.name] = dataclasses.replace(
            entry,
            key=declared.name,
            kind="choice" if entry.choices else _KINDS[types[0]],
            default=None if required else declared.default,
            required=required,
        )
    return {**found, **getattr(declaration, "_further_entries", {})}


@cache
def _tables(declaration: type) -> Mapping[str, TableSpec]:
    return {
        declared.name: dataclasses.replace(spec, key=declared.name, row_type=get_args(annotation)[1])
        for declared, annotation, spec in sorted(_annotated(declaration, TableSpec), key=lambda t: t[2].sheet == RISK)
    }


def sections(declaration: type) -> dict[str, list[Entry]]:
    grouped: dict[str, list[Entry]] = {}
    heading = ""
    for entry in entries(declaration).values():
        heading = entry.section or heading
        grouped.setdefault(heading, []).append(entry)
    return grouped


def plain(number: float) -> str:
    """A number for a message, with no exponent, separator or needless zero."""
    return f"{number:.15g}"


_KINDS: dict[type, Kind] = {bool: "switch", int: "whole", float: "number", str: "text"}


def _annotated(declaration: type, marker: type) -> list[tuple[dataclasses.Field[Any], Any, Any]]:
    hints = get_type_hints(declaration, include_extras=True)
    return [
        (declared, get_args(hint)[0], get_args(hint)[1])
        for declared in dataclasses.fields(declaration)
        if get_origin(hint := hints[declared.name]) is Annotated and isinstance(get_args(hint)[1], marker)
    ]
