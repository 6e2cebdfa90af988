"""Which prices, rates and known figures every workbook compares with their defaults, and the verdict on each."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any

from ..project import schema
from ..project.schema import DATABASE, MONEY, Entry, Project, TableSpec
from ..project.spelling import tidy
from ..spreadsheet.cells import is_number
from ..wording import some
from .currencies import per_dollar
from .guide import Guide

FACTOR = 10
"""A figure that is this many times its default, or that small a part of it, is warned of."""
NEAR_DEFAULTS, CONVERTED = "prices_near_defaults", "prices_converted"
"""The names of the two checks."""
FAR_OFF, LEFT_BEHIND = "WARNING: far off", "WARNING: not converted"
IN_PROJECT, IN_NAMED, EXCHANGE, PLAIN = "project's currency", "currency of its unit", "exchange rate", "no currency"
LOWEST, HIGHEST = "lowest", "highest"


@dataclass(frozen=True, kw_only=True)
class GuardedFigure:
    """An input, a cell in a default row of Database, or the lowest or highest figure of a column."""

    entry: Entry
    kind: str
    default: float | None = None
    usual: tuple[float, float] | str
    """The least and the most that are usual in the defaults' currency, or the name of the Value that estimates it."""
    table: str = ""
    row: str = ""
    extreme: str = ""

    @cached_property
    def key(self) -> str:
        """Its key in a project file."""
        key = ".".join(part for part in (self.table, self.row, self.entry.key) if part)
        return f"{key}, {self.extreme}" if self.extreme else key


def exchange_rate(declaration: type) -> Entry | None:
    """Return the input by which the model converts its prices, which has a unit such as ¤/USD, if there is one."""
    return _exchange_rate(declaration)


@lru_cache(maxsize=16)
def _exchange_rate(declaration: type) -> Entry | None:
    return next((entry for entry in schema.entries(declaration).values() if kind_of(entry) == EXCHANGE), None)


def kind_of(entry: Entry) -> str | None:
    """Return what an input or a column is measured in, or None if it is no figure that these checks guard."""
    if not entry.numeric or entry.descriptive or entry.checked_by:
        return None
    amount, _, per = entry.unit.partition("/")
    if amount == MONEY and per_dollar(per) and entry.default:
        return EXCHANGE
    if MONEY in amount:
        return IN_PROJECT
    if per_dollar(amount):
        return IN_NAMED
    words = entry.key.split("_")
    return PLAIN if entry.typical or words[0] == "known" or {"rate", "interest"}.intersection(words) else None


def guarded_columns(declaration: type[Project]) -> Iterator[tuple[TableSpec, Entry]]:
    """Yield each column of Database that holds prices, rates or known figures."""
    for spec in schema.tables(declaration).values():
        if spec.sheet == DATABASE:
            yield from ((spec, entry) for entry in spec.columns.values() if kind_of(entry))


def default_prices(defaults: Project) -> dict[str, float]:
    """Return the figures of those columns in the default rows, by TABLE.COLUMN.ROW."""
    return {
        f"{spec.key}.{entry.key}.{'.'.join(name)}": value
        for spec, entry in guarded_columns(type(defaults))
        for name, row in schema.rows(defaults, spec.key).items()
        if is_number(value := row[entry.key]) and value > 0
    }


def guarded_figures(declaration: type[Project], prices: Mapping[str, float]) -> list[GuardedFigure]:
    """Return every figure that has something to be compared with. `prices` is as `default_prices` gives them."""
    figures = []
    for entry in schema.entries(declaration).values():
        default = entry.default if is_number(entry.default) and entry.default > 0 else None
        if (kind := kind_of(entry)) and (usual := _usual(entry, [default] if default else [])):
            figures.append(GuardedFigure(entry=entry, kind=kind, default=default, usual=usual))
    for spec, entry in guarded_columns(declaration):
        start = f"{spec.key}.{entry.key}."
        defaults = {key.removeprefix(start): price for key, price in prices.items() if key.startswith(start)}
        figures += _in_column(spec, entry, defaults)
    return figures


def _in_column(spec: TableSpec, entry: Entry, defaults: Mapping[str, float]) -> Iterator[GuardedFigure]:
    guarded = partial(GuardedFigure, entry=entry, kind=kind_of(entry) or PLAIN, table=spec.key)
    # MATCH finds a row by one name, and takes * and ? in it for wildcards.
    findable = [row for row in defaults if len(spec.keys) == 1 and not re.search(r"[*?~]", row)]
    for row in findable:
        yield guarded(row=row, default=defaults[row], usual=_usual(entry, [defaults[row]]) or "")
    every_row_has_one = not spec.open and len(findable) == len(spec.keys[0].choices)
    own_default = [entry.default] if is_number(entry.default) and entry.default > 0 else []
    if not every_row_has_one and (usual := _usual(entry, [*defaults.values(), *own_default])):
        if isinstance(usual, tuple) and usual[1] > FACTOR * usual[0]:
            # In so wide a column, a dear row that is typed in thousands would look like a cheap one.
            usual = (2 * usual[0], usual[1])
        yield from (guarded(extreme=extreme, usual=usual) for extreme in (LOWEST, HIGHEST))


def _usual(entry: Entry, defaults: list[float]) -> tuple[float, float] | str | None:
    if entry.typical and isinstance(entry.typical, str):
        return entry.typical
    typical = entry.typical if isinstance(entry.typical, tuple) else [entry.typical]
    figures = [figure for figure in (*defaults, *typical) if is_number(figure) and figure > 0]
    return (min(figures), max(figures)) if figures else None


@dataclass(frozen=True)
class PriceLevel:
    factor: float = 1
    """On the defaults of one kind, for this project's currency."""
    must_differ: bool = False
    """Whether a figure that is still at its default has been left behind in another currency."""


class PriceVerdicts:
    """The guarded figures of one project, each with its status."""

    def __init__(
        self,
        figures: list[GuardedFigure],
        guide: Guide,
        project: Project,
        workings: Mapping[str, Any],
        typed_names: Collection[tuple[str, str]] | None = None,
    ) -> None:
        """`typed_names` has the table and the lower-case name of each row, as a saved workbook spells it."""
        self._figures, self._guide, self._project, self._workings = figures, guide, project, workings
        self._typed_names = typed_names
        self._home = str(schema.entries(type(project))["currency"].default)
        self._exchange = exchange_rate(type(project))
        self.per_dollar = per_dollar(project.currency)
        self.values = {figure.key: self._value(figure) for figure in figures}
        in_use = [f for f in figures if f.kind == IN_PROJECT and f.default and self.values[f.key] is not None]
        self.in_use, self.at_default = len(in_use), sum(self.values[f.key] == f.default for f in in_use)
        self.levels = self._levels()
        self.statuses = {figure.key: self._status(figure) for figure in figures}

    @property
    def checks(self) -> dict[str, bool]:
        found = set(self.statuses.values())
        return {NEAR_DEFAULTS: FAR_OFF not in found, CONVERTED: LEFT_BEHIND not in found}

    @property
    def usual_rate(self) -> float:
        """The project's currency for one unit of the defaults'. It is 1 unless both are listed."""
        return self.per_dollar / per_dollar(self._home) if self.per_dollar and per_dollar(self._home) else 1

    @property
    def other_currency(self) -> bool:
        if per_dollar(self._home):
            return self.per_dollar != per_dollar(self._home)
        return tidy(self._project.currency).lower() != self._home.lower()

    def usual(self, figure: GuardedFigure) -> tuple[Any, Any]:
        return (self._workings[figure.usual],) * 2 if isinstance(figure.usual, str) else figure.usual

    def details(self, check: str) -> str:
        """Return the figures for which one of the two checks does not pass."""
        if check == CONVERTED:
            left = [key for key, status in self.statuses.items() if status == LEFT_BEHIND]
            return f"the default in {self._home} still stands for {some(left)}"
        far = [figure for figure in self._figures if self.statuses[figure.key] == FAR_OFF]
        named = {(figure.table, figure.entry.key, self.values[figure.key]) for figure in far if figure.row}
        far = [f for f in far if f.row or (f.table, f.entry.key, self.values[f.key]) not in named]
        return some([self._described(figure) for figure in far])

    def _described(self, figure: GuardedFigure) -> str:
        value, key = self.values[figure.key], figure.key
        if figure.extreme:
            rows = schema.rows(self._project, figure.table)
            name = next(name for name, row in rows.items() if row[figure.entry.key] == value)
            key = ".".join((figure.table, *name, figure.entry.key))
        low, high = (f"{float(f'{limit * self._level(figure).factor:.3g}'):,.15g}" for limit in self.usual(figure))
        unit = "" if figure.entry.unit == schema.FRACTION else figure.entry.unit_in(self._project.currency)
        usual = f"about {low}" if low == high else f"{low} to {high}"
        return f"{key} is {f'{value:,.15g} {unit}'.rstrip()} (usual is {usual})"

    def _value(self, figure: GuardedFigure) -> float | None:
        """Return None for a figure that is empty, idle or not in this project, or whose estimate is missing."""
        project, key = self._project, figure.entry.key
        if not all(switch.is_on(project) for switch in self._guide.idling(figure.table or key)):
            return None
        if isinstance(figure.usual, str):
            estimate = self._workings[figure.usual]
            if not is_number(estimate) or estimate <= 0:
                return None
        if not figure.table:
            value: float | None = getattr(project, key)
            return None if figure.kind == EXCHANGE and (value == figure.default or not self.per_dollar) else value
        rows = getattr(project, figure.table)
        if figure.extreme:
            values = [value for row in rows.values() if (value := getattr(row, key)) and value > 0]
            return min(values, default=None) if figure.extreme == LOWEST else max(values, default=None)
        name = figure.row.lower()
        if self._typed_names is not None and (figure.table, name) not in self._typed_names:
            return None
        return next((getattr(row, key) for other, row in rows.items() if other.lower() == name), None)

    def _levels(self) -> dict[str, PriceLevel]:
        if not self._exchange:
            # The currency is a label. Once half of the prices are the project's own, the others have been overlooked.
            overlooked = self.other_currency and 2 * self.at_default <= self.in_use
            return {IN_PROJECT: PriceLevel(self.usual_rate, overlooked), IN_NAMED: PriceLevel(), PLAIN: PriceLevel()}
        rate = getattr(self._project, self._exchange.key) / self._exchange.default
        # Without an exchange rate, every price counts as one in the project's currency.
        unconverted = PriceLevel(self.usual_rate, self.other_currency)
        return {
            IN_PROJECT: unconverted if rate == 1 else PriceLevel(rate, must_differ=True),
            IN_NAMED: unconverted if rate == 1 else PriceLevel(),
            EXCHANGE: PriceLevel(self.usual_rate),
            PLAIN: PriceLevel(),
        }

    def _level(self, figure: GuardedFigure) -> PriceLevel:
        return self.levels[PLAIN if isinstance(figure.usual, str) else figure.kind]

    def _status(self, figure: GuardedFigure) -> str:
        value, level = self.values[figure.key], self._level(figure)
        if not value:  # Nobody types a zero for want of the right unit.
            return "OK"
        if level.must_differ and value == figure.default:
            return LEFT_BEHIND
        low, high = (limit * level.factor for limit in self.usual(figure))
        return "OK" if round(low / abs(value), 9) < FACTOR and round(abs(value) / high, 9) < FACTOR else FAR_OFF
