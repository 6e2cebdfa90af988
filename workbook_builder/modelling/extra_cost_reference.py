"""What a team's own cost lines come to, in plain Python. The rules are our own."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Protocol

from . import extra_costs as rules
from .currencies import per_dollar
from .extra_costs import ExchangeRate, ExtraCost


class HasExtraCosts(Protocol):
    @property
    def currency(self) -> str: ...
    @property
    def escalation_rate(self) -> float: ...
    @property
    def extra_costs(self) -> Mapping[str, ExtraCost]: ...
    @property
    def exchange_rates(self) -> Mapping[str, ExchangeRate]: ...


@dataclass(frozen=True, kw_only=True)
class Unit:
    """What a line can be per. A figure is None in a project that has no result."""

    count: float | None
    ceiling: float | None
    """A line that adds more than this is doubtful."""


@dataclass(frozen=True, kw_only=True)
class PricedLine:
    per: str
    replaces: str
    units: float | None
    listed: float
    exchange: float | None
    escalation: float
    amount: float | None
    reserve: float | None
    """Its own contingency."""
    uncovered: float | None
    """Its amount, if it has no contingency of its own."""
    size: float | None
    status: str


@dataclass(frozen=True, kw_only=True)
class ModelLine:
    """One of the model's own lines, as it counts."""

    estimate: float | None
    quote: float | None
    origin: str
    cost: float | None
    usual_contingency: float
    reserve: float | None
    status: str

    @property
    def with_reserve(self) -> float | None:
        return None if self.cost is None else self.cost + (self.reserve or 0)


@dataclass(frozen=True, kw_only=True)
class Rate:
    worth: float
    usual: float | None = None
    off: float | None = None
    inverse_off: float | None = None
    listed: int = 1
    status: str


@dataclass(frozen=True, kw_only=True)
class ExtraCostWorkings:
    extra_units: Mapping[str, Unit]
    own_currency_rate: float
    extra_rates: Mapping[str, Rate]
    extra_lines: Mapping[str, PricedLine]
    model_lines: Mapping[str, ModelLine]
    extra_cost: float
    extra_annual_cost: float
    extra_costs_complete: bool
    extra_currencies_known: bool
    extra_periods_fit: bool
    extra_costs_plausible: bool
    quotes_plausible: bool
    quotes_counted: bool
    exchange_rates_plausible: bool
    check_details: Mapping[str, list[str]]
    """For each of those checks, the rows that do not pass."""


def _listed_rate(project: HasExtraCosts, currency: str) -> float | None:
    return next((row.rate for name, row in project.exchange_rates.items() if name.lower() == currency.lower()), None)


def _own_rate(project: HasExtraCosts) -> float:
    """Return 1, unless the rates are in another currency than the project's, which then has a row among them."""
    return _listed_rate(project, project.currency) or 1


def exchange(project: HasExtraCosts, currency: str, dollar: float | None) -> float | None:
    """Return what one unit of a currency is worth in the project's, or None if nothing says."""
    if currency.lower() in ("", project.currency.lower()):
        return 1
    if listed := _listed_rate(project, currency):
        return listed / _own_rate(project)
    return dollar if currency.upper() == "USD" else None


def priced_lines(
    project: HasExtraCosts,
    units: Mapping[str, Unit],
    *,
    year_of_costs: int,
    yearly_line: str = "",
    dollar: float | None = None,
) -> dict[str, PricedLine]:
    """Return what each line costs, in the project's currency and in the year of its costs.

    `yearly_line` is the model's line that is paid every year, and `dollar` its own exchange rate, if it has them.
    """
    lines = {}
    for name, line in project.extra_costs.items():
        unit, worth = units[line.per], exchange(project, line.currency, dollar)
        years = 0 if line.price_year is None else year_of_costs - line.price_year
        growth = math.pow(1 + project.escalation_rate, years)
        amount = reserve = uncovered = size = None
        if worth is not None and unit.count is not None:
            amount = (unit.count * line.quantity) * (line.rate * worth * growth)
            reserve, uncovered = (0.0, amount) if line.contingency is None else (amount * line.contingency, 0.0)
        if amount and unit.ceiling and not line.replaces:
            size = round(amount / unit.ceiling, 9)
        if worth is None:
            status = rules.NO_RATE
        elif yearly_line and line.replaces and (line.per == rules.YEAR) != (line.replaces == yearly_line):
            status = rules.WRONG_PERIOD
        elif size is not None and not rules.LEAST_SHARE <= size <= 1:
            status = rules.FAR_OFF
        else:
            status = "OK"
        lines[name] = PricedLine(
            per=line.per,
            replaces=line.replaces,
            units=unit.count,
            listed=(_listed_rate(project, line.currency) or 0) / _own_rate(project),
            exchange=worth,
            escalation=growth,
            amount=amount,
            reserve=reserve,
            uncovered=uncovered,
            size=size,
            status=status,
        )
    return lines


def model_line(
    lines: Mapping[str, PricedLine], word: str, estimate: float | None, *, counts: bool = True, contingency: float = 0
) -> ModelLine:
    """Return one of the model's lines: its estimate, or the sum of the quotes that replace it, or nothing.

    A quote bears the model's `contingency` unless it has its own. A line without an estimate has no cost either.
    """
    quotes = [line for line in lines.values() if line.replaces == word]
    quote = math.fsum(line.amount or 0 for line in quotes) if quotes else None
    origin = rules.LEFT_OUT if not counts else rules.QUOTE if quotes else rules.ESTIMATE
    if estimate is None:
        cost = reserve = None
    elif not counts:
        cost = reserve = 0.0
    elif quote is None:
        cost, reserve = estimate, estimate * contingency
    else:
        cost, reserve = quote, math.fsum((line.reserve or 0) + contingency * (line.uncovered or 0) for line in quotes)
    status = "OK"
    if quotes and not counts:
        status = rules.NOT_COUNTED
    elif quote and estimate and _apart(quote, estimate) >= rules.QUOTE_FACTOR:
        status = rules.FAR_OFF
    return ModelLine(
        estimate=estimate,
        quote=quote,
        origin=origin,
        cost=cost,
        usual_contingency=contingency,
        reserve=reserve,
        status=status,
    )


def added(lines: Mapping[str, PricedLine], *, yearly: bool) -> float:
    """Return the sum of the lines that replace nothing, with their contingency: those of each year, or the others."""
    own = (line for line in lines.values() if not line.replaces and (line.per == rules.YEAR) == yearly)
    return math.fsum((line.amount or 0) + (line.reserve or 0) for line in own)


def _apart(first: float, second: float) -> float:
    return round(max(first, second) / min(first, second), 9)


def _rate(project: HasExtraCosts, currency: str) -> Rate:
    worth = project.exchange_rates[currency].rate / _own_rate(project)
    if not per_dollar(currency) or not per_dollar(project.currency):
        return Rate(worth=worth, status="OK")
    usual, status = per_dollar(project.currency) / per_dollar(currency), "OK"
    off, inverse_off = _apart(worth, usual), _apart(1 / worth, usual)
    if inverse_off < rules.RATE_DRIFT < off:
        status = rules.UPSIDE_DOWN
    elif off >= rules.RATE_FACTOR:
        status = rules.FAR_OFF
    return Rate(worth=worth, usual=usual, off=off, inverse_off=inverse_off, status=status)


def extra_cost_workings(
    project: HasExtraCosts,
    units: Mapping[str, Unit],
    lines: Mapping[str, PricedLine],
    model_lines: Mapping[str, ModelLine],
) -> ExtraCostWorkings:
    """Return every figure of the sheet Extra costs, and the verdicts of its checks."""
    rates = {currency: _rate(project, currency) for currency in project.exchange_rates}

    def having(rows: Mapping[str, PricedLine | ModelLine | Rate], *statuses: str) -> list[str]:
        return [name for name, row in rows.items() if row.status in statuses]

    failing = {
        "extra_currencies_known": having(lines, rules.NO_RATE),
        "extra_periods_fit": having(lines, rules.WRONG_PERIOD),
        "extra_costs_plausible": having(lines, rules.FAR_OFF),
        "quotes_plausible": having(model_lines, rules.FAR_OFF),
        "quotes_counted": having(model_lines, rules.NOT_COUNTED),
        "exchange_rates_plausible": having(rates, rules.FAR_OFF, rules.UPSIDE_DOWN),
    }
    return ExtraCostWorkings(
        extra_units=units,
        own_currency_rate=_own_rate(project),
        extra_rates=rates,
        extra_lines=lines,
        model_lines=model_lines,
        extra_cost=added(lines, yearly=False),
        extra_annual_cost=added(lines, yearly=True),
        extra_costs_complete=True,  # A project with a gap in a row cannot be loaded.
        **{check: not names for check, names in failing.items()},
        check_details=failing,
    )


def obstacles(project: HasExtraCosts, lines: Mapping[str, PricedLine], yearly_line: str = "") -> Iterator[str]:
    """Yield the reason for each line that cannot be counted, with its cure."""
    for name, line in lines.items():
        if line.status == rules.NO_RATE:
            currency = project.extra_costs[name].currency
            yield (
                f"extra_costs.{name} is in {currency}, for which there is no exchange rate. Give "
                f"exchange_rates.{currency}.rate, the {project.currency} that one {currency} is worth."
            )
        elif line.status == rules.WRONG_PERIOD:
            yield (
                f"extra_costs.{name} is per {line.per}, so it cannot replace {line.replaces}. A quote for "
                f"{yearly_line} is per {rules.YEAR}, and no other is."
            )
