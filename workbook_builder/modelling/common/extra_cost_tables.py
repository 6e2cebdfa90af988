"""The sheet Extra costs: a team's own lines, and which of the model's lines they replace.

Its formulas read the model's `escalation_rate` and `year_of_costs`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from ...layout.blocks import AMOUNT, NUMBER, PERCENT, PRECISE, Cell, Column, Row, Table, lookup
from ...layout.value_lists import Value, value_list
from .. import extra_costs as rules
from ..model import Check
from ..sheets import CalculatedTable, Sheet

_FACTOR = "0.0000"


@dataclass(frozen=True, kw_only=True)
class UnitFormulas:
    """What a line can be per."""

    count: str
    ceiling: str
    """A line that adds more than this is doubtful."""


@dataclass(frozen=True, kw_only=True)
class LineFormulas:
    """One of the model's own lines, which a quote may replace."""

    estimate: str
    counts: str = ""
    """The condition that it is part of the total, unless it always is."""
    contingency: str = ""
    """The share that the model adds to it."""


def of_line(word: str, column: str = "cost") -> str:
    """Return the formula for one of the model's lines: its `cost`, its contingency (`reserve`) or its `origin`."""
    return f"{{model_lines.{column}[{word}]}}"


def with_reserve(word: str) -> str:
    """Return the formula for the cost of one of the model's lines with its contingency."""
    return f'IFERROR({of_line(word)}+{of_line(word, "reserve")},"n/a")'


def extra_costs_sheet(
    units: Mapping[str, UnitFormulas], lines: Mapping[str, LineFormulas], yearly_line: str = "", dollar: str = '"n/a"'
) -> Sheet:
    """Return the sheet. It gives the model `extra_cost`, `extra_annual_cost` if it has years, and `of_line`.

    `yearly_line` is the model's line that is paid every year, and `dollar` its own exchange rate, if it has them.
    """
    parts = (_terms(), _units(units), _rates(), _lines(yearly_line, dollar), _sums(units), _model_lines(lines))
    subtitle = "What your own lines on Database come to, and which of the model's lines they replace."
    return Sheet("Extra costs", *parts, subtitle=subtitle, widths=(26, 26, 16, *[15] * 5, 26, *[14] * 8, 24))


def _listed(currency: str, column: str) -> str:
    return f"SUMPRODUCT((extra_rates_currency={currency})*1,extra_rates_{column})"


def _apart(first: str, second: str) -> str:
    return f"ROUND(MAX({first}/{second},{second}/{first}),9)"


def _terms() -> Table:
    assumed = partial(Value, format=NUMBER, source="Assumed")
    own = _listed("TRIM(currency)", "rate")
    values = [
        assumed("quote_factor", "A quote is far from its estimate by a factor of", rules.QUOTE_FACTOR),
        assumed("least_size", "A line is too small below", rules.LEAST_SHARE, "of its ceiling"),
        assumed("rate_factor", "An exchange rate is far off by a factor of", rules.RATE_FACTOR),
        assumed("rate_drift", "Its inverse is near within a factor of", rules.RATE_DRIFT),
        Value(
            "own_currency_rate",
            "The project's currency among the exchange rates",
            f"IF({own}>0,{own},1)",
            format=_FACTOR,
            source="With a row for it, the rates may be in any one currency",
        ),
    ]
    return value_list("extra_terms", "1. Terms", values)


def _units(units: Mapping[str, UnitFormulas]) -> Table:
    columns = [
        Column("per", "Per"),
        Column("count", "The project has", format=AMOUNT),
        Column("ceiling", "Ceiling", unit="¤", format=AMOUNT),
    ]
    rows = [
        Row(per, {key: Cell(formula=formula, format=AMOUNT) for key, formula in vars(unit).items()})
        for per, unit in units.items()
    ]
    note = "Checks warns of a line that adds more than the ceiling, or very much less."
    return Table("extra_units", "2. What a line can be per", columns, rows, note=note)


def _rates() -> CalculatedTable:
    in_list = "SUMPRODUCT((guard_currencies_label={currency})*guard_currencies_per_dollar)"
    size = f'IF({{off}}<rate_factor,"OK","{rules.FAR_OFF}")'
    status = (
        f'IF({{off}}="n/a","OK",IF(AND({{off}}>rate_drift,{{inverse_off}}<rate_drift),"{rules.UPSIDE_DOWN}",{size}))'
    )
    return CalculatedTable(
        "extra_rates",
        "3. Exchange rates",
        Column("worth", "Used", 'IFERROR({exchange_rates.rate}/own_currency_rate,"n/a")', "¤", _FACTOR),
        Column(
            "usual", "Usual", f'IF(guard_per_dollar>0,IFERROR(guard_per_dollar/{in_list},"n/a"),"n/a")', "¤", _FACTOR
        ),
        Column("off", "Apart by a factor of", f'IFERROR({_apart("{worth}", "{usual}")},"n/a")', "", PRECISE),
        Column("inverse_off", "Its inverse is", f'IFERROR({_apart("(1/{worth})", "{usual}")},"n/a")', "", PRECISE),
        Column("listed", "Rows for it", "SUMPRODUCT((extra_rates_currency={currency})*1)", format="0"),
        Column("status", "Status", status, look="status", span=2),
        rows="exchange_rates",
    )


def _lines(yearly_line: str, dollar: str) -> CalculatedTable:
    def column(key: str, label: str, formula: str, unit: str = "¤", format: str = AMOUNT) -> Column:
        # A row that is half filled in fails a check, and shows no error meanwhile.
        return Column(key, label, f'IFERROR({formula},"n/a")', unit, format)

    def of_unit(name: str) -> str:
        return lookup(f"extra_units_{name}", "{extra_costs.per}", "extra_units_per")

    factors = "{extra_costs.rate}*{extra_costs.quantity}*{units}*{exchange}*{escalation}"
    currency, year, share = "{extra_costs.currency}", "{extra_costs.price_year}", "{extra_costs.contingency}"
    foreign = f'IF({{listed}}>0,{{listed}},IF({currency}="USD",{dollar},"n/a"))'
    status = f'IF(OR({{size}}="n/a",AND({{size}}>=least_size,{{size}}<=1)),"OK","{rules.FAR_OFF}")'
    if yearly_line:
        misfit = f'AND({{replaces}}<>"",({{per}}="{rules.YEAR}")<>({{replaces}}="{yearly_line}"))'
        status = f'IF({misfit},"{rules.WRONG_PERIOD}",{status})'
    size = f'IF(AND({{extra_costs.replaces}}="",{{amount}}>0),ROUND({{amount}}/{of_unit("ceiling")},9),"n/a")'
    return CalculatedTable(
        "extra_lines",
        "4. Your lines",
        column("units", "The project has", of_unit("count"), ""),
        column("listed", "Listed exchange rate", _listed(currency, "worth"), "¤", '0.0000;;"–"'),
        column(
            "exchange", "Exchange rate", f'IF(OR({currency}="",{currency}=TRIM(currency)),1,{foreign})', "¤", _FACTOR
        ),
        column(
            "escalation",
            "Escalation",
            f"IF(ISNUMBER({year}),(1+escalation_rate)^(year_of_costs-{year}),1)",
            "",
            _FACTOR,
        ),
        column("amount", "Cost", factors),
        column("reserve", "Its own contingency", f"{{amount}}*SUM({share})"),
        column("uncovered", "Cost without one", f"{{amount}}*IF(ISNUMBER({share}),0,1)"),
        column("size", "Share of the ceiling", size, "", '0.000%;;"–"'),
        Column("status", "Status", f'IF({{exchange}}="n/a","{rules.NO_RATE}",{status})', look="status"),
        rows="extra_costs",
    )


def _sums(units: Mapping[str, UnitFormulas]) -> Table:
    def added(period: str) -> str:
        own = f'(extra_lines_replaces="")*(extra_lines_per{period}"{rules.YEAR}")'
        return f"SUMPRODUCT({own},extra_lines_amount)+SUMPRODUCT({own},extra_lines_reserve)"

    total = partial(Value, source="The lines that replace nothing, with their contingency", look="total")
    values = [total("extra_cost", "Extra costs", added("<>"), "¤")]
    if rules.YEAR in units:
        values.append(total("extra_annual_cost", "Extra costs of operation", added("="), "¤/year"))
    return value_list("extra_sums", "5. What your lines add", values)


def _model_lines(lines: Mapping[str, LineFormulas]) -> Table:
    def quoted(column: str) -> str:
        return f"SUMIFS(extra_lines_{column},extra_lines_replaces,{{line}})"

    def counted(estimate: str, quote: str) -> str:
        by_origin = f'IF({{origin}}="{rules.QUOTE}",{quote},IF({{origin}}="{rules.ESTIMATE}",{estimate},0))'
        return f'IF(ISNUMBER({{estimate}}),{by_origin},"n/a")'

    size = f'IFERROR(IF({_apart("{quote}", "{estimate}")}<quote_factor,"OK","{rules.FAR_OFF}"),"OK")'
    status = f'IF(AND({{origin}}="{rules.LEFT_OUT}",ISNUMBER({{quote}})),"{rules.NOT_COUNTED}",{size})'
    reserve = counted(
        "{usual_contingency}*{estimate}", f"{quoted('reserve')}+{{usual_contingency}}*{quoted('uncovered')}"
    )
    columns = [
        Column("line", "Line"),
        Column("estimate", "The model's estimate", unit="¤", format=AMOUNT),
        Column("quote", "Quote", f'IF(COUNTIF(extra_lines_replaces,{{line}})>0,{quoted("amount")},"n/a")', "¤", AMOUNT),
        Column("origin", "What counts", format=NUMBER),
        Column("cost", "Cost", counted("{estimate}", "{quote}"), "¤", AMOUNT, look="bold"),
        Column("usual_contingency", "The model's contingency", format=PERCENT),
        Column("reserve", "Contingency", reserve, "¤", AMOUNT),
        Column("status", "Status", status, look="status", span=2),
    ]
    origin = f'IF(ISNUMBER({{quote}}),"{rules.QUOTE}","{rules.ESTIMATE}")'
    rows = []
    for word, line in lines.items():
        cells = {
            "estimate": Cell(formula=line.estimate, format=AMOUNT),
            "origin": Cell(
                formula=f'IF({line.counts},{origin},"{rules.LEFT_OUT}")' if line.counts else origin, format=NUMBER
            ),
            "usual_contingency": Cell(None if line.contingency else 0, line.contingency, PERCENT),
        }
        rows.append(Row(word, cells))
    note = "Quotes for the same line add up. A quote bears the model's contingency, unless it has its own."
    return Table("model_lines", "6. The model's lines", columns, rows, note=note)


def _none(table: str, *statuses: str) -> str:
    return "+".join(f'COUNTIF({table}_status,"{status}")' for status in statuses) + "=0"


def extra_cost_checks(yearly_line: str = "") -> list[Check]:
    """Return the live checks of that sheet."""
    complete = (
        "AND(COUNT(extra_costs_rate)=COUNT(extra_lines_rate),COUNT(extra_lines_rate)=COUNT(extra_lines_quantity),"
        "COUNT(exchange_rates_rate)=COUNT(extra_rates_rate),COUNT(extra_rates_rate)=SUM(extra_rates_listed))"
    )
    period = Check(
        "extra_periods_fit",
        f"A quote is per year if it is for {yearly_line}, and otherwise not",
        _none("extra_lines", rules.WRONG_PERIOD),
        "Change what the line is per, or what it replaces.",
    )
    return [
        Check(
            "extra_costs_complete",
            "Every extra cost and exchange rate has a name and a rate",
            complete,
            "Fill in the row on Database, or clear it. List each currency once.",
        ),
        Check(
            "extra_currencies_known",
            "Every extra cost has an exchange rate",
            _none("extra_lines", rules.NO_RATE),
            "Add its currency to the exchange rates on Database, spelt in the same way.",
        ),
        *([period] if yearly_line else []),
        Check(
            "extra_costs_plausible",
            "Every extra cost is of a likely size",
            _none("extra_lines", rules.FAR_OFF),
            "Look at what it is per, and at its unit: it may have been typed in thousands or millions.",
            "WARNING",
        ),
        Check(
            "quotes_plausible",
            "Every quote is within a factor of ten of the estimate that it replaces",
            _none("model_lines", rules.FAR_OFF),
            "Look at what it is per, and at its unit. A quote replaces the whole of the model's line.",
            "WARNING",
        ),
        Check(
            "quotes_counted",
            "No quote is for a line that is left out",
            _none("model_lines", rules.NOT_COUNTED),
            "The quote is left out with it. Take that line in on Input, or clear what the quote replaces.",
            "WARNING",
        ),
        Check(
            "exchange_rates_plausible",
            "Every exchange rate is near the usual one",
            _none("extra_rates", rules.FAR_OFF, rules.UPSIDE_DOWN),
            "Give what one unit of that currency is worth in the project's, and not the other way round.",
            "WARNING",
        ),
    ]
