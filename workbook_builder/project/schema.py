"""What a model's inputs and tables are, once declared. Standard library only, because the references import it.

An input is declared once, as a field of a Project. The Input sheet, its validation, the starter file, the error
messages and the docs table are all made from that declaration.
"""

import dataclasses
from collections.abc import Mapping
from dataclasses import KW_ONLY, MISSING, dataclass, field
from functools import cache, cached_property
from operator import attrgetter
from pathlib import Path
from typing import Any, ClassVar, Literal, dataclass_transform, get_args, get_type_hints

from ..errors import ModelError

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
BOOK_BASIS = "book"
"""The mark of one that a base has changed without saying where it comes from."""
SMALLEST = 1e-6
"""A number between this and zero could overflow a division."""
SPARE_SLOTS = 4
MAX_SLOTS = 99
_DECLARED = "declared"


@dataclass(frozen=True)
class Entry:
    """One input, or one column of a database table."""

    label: str
    unit: str = ""
    _: KW_ONLY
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
    choices_in: str = ""
    """The defined name of cells that list its choices, for a list that is too long for a formula."""
    headings: tuple[str, ...] = ()
    """What else a user's table may call it."""
    smallest: float = SMALLEST
    """No number between this and zero is allowed."""
    typical: float | tuple[float, float] | str = 0
    """What it is compared with besides its default: a usual figure, the least and the most, or its estimate's name."""
    checked_by: str = ""
    """The check that warns of a wrong unit in it, in place of that comparison."""
    currency_column: str = ""
    """For a price in a table: the column that names its currency, if that is not the project's."""

    # Filled in from the field.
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

    def row_label(self, name: str) -> str:
        """Return what to call a row. A number alone would say nothing, so it follows the label: Year 3."""
        return f"{self.label} {name}" if self.choices and name.isdecimal() else name

    @cached_property
    def entry(self) -> Entry:
        """How a row's name is read. Rows that are named by numbers have their unit in the label: Wind in m/s."""
        text = Entry(self.label, max_length=self.max_length, headings=self.headings, key=self.key)
        if not self.choices or not all(choice.isdecimal() for choice in self.choices):
            return text
        return dataclasses.replace(text, kind="number", unit=self.label.partition(" in ")[2], high=9999)


@dataclass(frozen=True)
class TableSpec:
    """One table of the database. It has a row for every combination of its keys."""

    title: str
    keys: tuple[Key, ...]
    _: KW_ONLY
    note: str = ""
    rows: Mapping[str, Mapping[str, Setting]] | Path | None = field(default=None, compare=False)
    """The default rows, or the CSV file that holds them."""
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
    slot_range: tuple[int, int] = (0, 0)
    """The fewest and the most slots that it is given, if not 0."""
    main_column: str = ""
    """The column that a figure is for, if it stands right after a row's name."""

    # Filled in from the field.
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


@dataclass_transform(kw_only_default=True)
class _Declared:
    """Makes each subclass a frozen dataclass, with a field for each Entry and TableSpec in its body."""

    _declared_fields: ClassVar[tuple[dataclasses.Field[Any], ...]]
    _compared: ClassVar[Any]
    """Gives the fields by which two are compared."""

    def __init_subclass__(cls) -> None:
        annotated = cls.__annotations__
        for name, part in list(vars(cls).items()):
            if not isinstance(part, Entry | TableSpec):
                continue
            if name not in annotated:
                example = "float" if isinstance(part, Entry) else "Mapping[str, ROW_CLASS]"
                raise ModelError(f"{cls.__name__}.{name} has no type. Write {name}: {example} = …")
            metadata = {_DECLARED: part}
            if isinstance(part, TableSpec):
                setattr(cls, name, field(default_factory=dict, metadata=metadata))
            elif part.required:
                setattr(cls, name, field(metadata=metadata))
            else:
                setattr(cls, name, field(default=part.default, metadata=metadata))
        cls.__doc__ = cls.__doc__ or cls.__name__  # Or the dataclass would make one of its signature, slowly.
        dataclass(init=False, repr=False, eq=False, match_args=False, kw_only=True)(cls)
        cls._declared_fields = dataclasses.fields(cls)  # type: ignore[arg-type]
        cls._compared = attrgetter(*(each.name for each in cls._declared_fields if each.compare))

    # These are as a frozen dataclass would have them. Compiling them for each class would slow every start.
    def __init__(self, **values: Any) -> None:
        own = vars(self)
        for each in self._declared_fields:
            if each.name in values:
                own[each.name] = values.pop(each.name)
            elif each.default is not MISSING:
                own[each.name] = each.default
            elif each.default_factory is not MISSING:
                own[each.name] = each.default_factory()
            else:
                raise TypeError(f"{type(self).__name__} needs {each.name}")
        if values:
            raise TypeError(f"{type(self).__name__} has no {next(iter(values))}")

    def __setattr__(self, name: str, value: object) -> None:
        raise dataclasses.FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise dataclasses.FrozenInstanceError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._compared(self) == self._compared(other)

    def __hash__(self) -> int:
        return hash(self._compared(self))

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in self._declared_fields if each.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"


NOTE = Entry("Notes", max_length=2000, descriptive=True, key="notes", default="")
DISTRIBUTIONS = ("uniform", "triangular", "PERT", "normal", "lognormal")
_LONGEST_KEY = 150


def _remark(label: str, **facts: Any) -> Any:
    """Return the declaration of a field on which no result depends."""
    return Entry(label, descriptive=True, **facts)


def _figure(label: str) -> Any:
    return _remark(label, low=-1e12, high=1e12, smallest=0)


class Record(_Declared):
    """A row of a table on Database. A subclass declares each column with `Input`; every table has notes."""

    notes: str = _remark(NOTE.label, max_length=NOTE.max_length, default="")


class Uncertain(Record):
    distribution: str = _remark("Distribution", choices=DISTRIBUTIONS, required=True)
    low: float | None = _figure("Low")
    mode: float | None = _figure("Most likely")
    high: float | None = _figure("High")
    mean: float | None = _figure("Mean")
    sd: float | None = _figure("Standard deviation")
    relative: bool = _remark("Figures are factors", default=False)


class Correlation(Record):
    first: str = _remark("First input", max_length=_LONGEST_KEY, required=True)
    second: str = _remark("Second input", max_length=_LONGEST_KEY, required=True)
    rank: float = _remark("Rank correlation", low=-1, high=1, required=True)


_UNCERTAINTY: Any = TableSpec(
    "Uncertain inputs",
    (Key("input", "Input", max_length=_LONGEST_KEY),),
    note="Only workbook-builder risk reads this sheet. Name an input as on Input, or a cell of Database like "
    "table.row.column. Uniform needs low and high; triangular and PERT also the most likely value; normal and "
    "lognormal a mean and a standard deviation. Figures are in the input's unit, or are factors on its value.",
    max_rows=90,
    sheet=RISK,
)
_CORRELATIONS: Any = TableSpec(
    "Correlations",
    (Key("pair", "Name of the pair"),),
    note="Pairs of uncertain inputs that tend to move together, from -1 to 1. All other pairs are independent.",
    max_rows=90,
    sheet=RISK,
)


@dataclass(frozen=True, kw_only=True)
class Base:
    """What lies under a project: the figures of its price book, and our defaults for the rest."""

    name: str = ""
    """What a project file in the same folder calls it. It is empty if the base is no file."""
    path: str = field(default="", compare=False, repr=False)
    """Where it was read, which no workbook holds."""
    values: Mapping[str, Setting]
    notes: Mapping[str, str] = field(default_factory=dict)
    tables: Mapping[str, Mapping[RowKey, Mapping[str, Setting]]]
    given: tuple[str, ...] = ()
    """The dotted keys of the figures that are the book's."""
    own: tuple[str, ...] = ()
    """Those of the figures that the project has set, be it to the same value."""
    saved_lines: int = 0
    """For finding the cells of a saved workbook: how many lines remember the base there."""

    def __hash__(self) -> int:
        return hash((self.name, self.own))


class Project(_Declared):
    """A validated set of inputs. Each input is an attribute, and each table a mapping of rows."""

    _file_options: ClassVar[tuple[Entry, ...]] = ()
    _further_entries: ClassVar[Mapping[str, Entry]] = {}
    """Inputs that are no fields, as their names come from a user's map."""
    _certain: ClassVar[tuple[str, ...]] = ()
    """Constants of nature, definitions, settings of the method and shares that must add up: they are no uncertainty."""
    _former_labels: ClassVar[Mapping[str, str]] = {}
    """By key. Users' tables may be headed with a label that a release has had."""

    model: str = ""
    name: str = _remark("Project name", section="Project", max_length=100, default="Unnamed project")
    currency: str = _remark("Currency", source="A label only: no price is converted", max_length=8, default="EUR")
    notes: Mapping[str, str] = field(default_factory=dict)
    uncertainty: Mapping[str, Uncertain] = _UNCERTAINTY
    correlations: Mapping[str, Correlation] = _CORRELATIONS

    _slots: Mapping[str, tuple[str | None, ...]] = field(default_factory=dict, compare=False, repr=False)
    _remarks: tuple[str, ...] = field(default=(), compare=False, repr=False)
    _base: Base | None = field(default=None, compare=False, repr=False)

    def _narrowed(self, entry: Entry) -> Entry:
        return entry


def narrowed(project: Project, entry: Entry) -> Entry:
    """Return an input or a column with the range that the project's choices leave it. Studies keep within that."""
    return project._narrowed(entry)


def certain(declaration: type[Project]) -> tuple[str, ...]:
    """Return the inputs that a tornado varies only if it is asked to."""
    return declaration._certain


def file_options(declaration: type[Project]) -> tuple[Entry, ...]:
    """Keys that are no inputs: the first names a file to derive tables from, and the rest say how to read it."""
    return declaration._file_options


def slots(project: Project, table: str) -> tuple[str | None, ...]:
    """Return the rows of an open table as they stand on the sheet, with None for a spare slot."""
    return project._slots[table]


def remarks(project: Project) -> tuple[str, ...]:
    """Return what the readers assumed or passed over, for the user to see."""
    return project._remarks


def base(project: Project) -> Base | None:
    """Return what the project lies on, if it has a base."""
    return project._base


def sheets(project: Project) -> frozenset[str]:
    """Return the sheets that the project's tables stand on."""
    specs = tables(type(project)).values()
    return frozenset(spec.sheet for spec in specs if not spec.optional or getattr(project, spec.key))


def rows(project: Project, table: str) -> dict[RowKey, dict[str, Setting]]:
    """Return a table as plain data, keyed by tuple whatever its number of keys."""
    columns = tables(type(project))[table].columns
    return {
        key if isinstance(key, tuple) else (key,): {column: getattr(row, column) for column in columns}
        for key, row in getattr(project, table).items()
    }


def entries(declaration: type) -> Mapping[str, Entry]:
    """Return the inputs of a Project class, or the columns of a row class, in order."""
    return _entries(declaration)


def tables(declaration: type) -> Mapping[str, TableSpec]:
    """Return the database tables of a Project class, in order."""
    return _tables(declaration)


@cache
def _entries(declaration: type) -> Mapping[str, Entry]:
    found = {}
    for name, annotation, entry in _declared(declaration, Entry):
        kinds = [KINDS.get(option) for option in get_args(annotation) or (annotation,) if option is not type(None)]
        if len(kinds) != 1 or kinds[0] is None:
            raise ModelError(
                f"{declaration.__name__}.{name} has a type that no cell can hold. Use float, int, bool or str."
            )
        found[name] = dataclasses.replace(entry, key=name, kind="choice" if entry.choices else kinds[0])
        if former := getattr(declaration, "_former_labels", {}).get(name):
            found[name] = dataclasses.replace(found[name], headings=(*entry.headings, former))
    if NOTE.key in found:
        found[NOTE.key] = found.pop(NOTE.key)  # It is inherited, and yet the last column.
    return {**found, **getattr(declaration, "_further_entries", {})}


@cache
def _tables(declaration: type) -> Mapping[str, TableSpec]:
    found = {}
    for name, annotation, spec in _declared(declaration, TableSpec):
        row_type = (None, *get_args(annotation))[-1]
        if not isinstance(row_type, type) or not issubclass(row_type, Record):
            raise ModelError(
                f"{declaration.__name__}.{name} does not say what its rows are. Give it the type "
                "Mapping[str, ROW_CLASS], where ROW_CLASS is a subclass of Record."
            )
        found[name] = dataclasses.replace(spec, key=name, row_type=row_type)
    return dict(sorted(found.items(), key=lambda table: table[1].sheet == RISK))


def sections(declaration: type) -> dict[str, list[Entry]]:
    grouped: dict[str, list[Entry]] = {}
    heading = ""
    for entry in entries(declaration).values():
        heading = entry.section or heading
        grouped.setdefault(heading, []).append(entry)
    return grouped


def plain(number: float) -> str:
    """Return a number for a message, with no exponent, separator or needless zero."""
    return f"{number:.15g}"


KINDS: dict[type, Kind] = {bool: "switch", int: "whole", float: "number", str: "text"}


def _declared(declaration: type, kind: type) -> list[tuple[str, Any, Any]]:
    """Return the name, the type and the declaration of each field that is an Entry, or else a TableSpec."""
    hints = get_type_hints(declaration)
    return [
        (declared.name, hints[declared.name], declared.metadata[_DECLARED])
        for declared in dataclasses.fields(declaration)
        if isinstance(declared.metadata.get(_DECLARED), kind)
    ]
