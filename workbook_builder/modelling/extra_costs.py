"""A team's own cost lines and exchange rates, as tables on Database. Standard library only, as references import it.

A model declares both tables, with a subclass of `ExtraCost` that has its own choices for `per` and `replaces`.
`common/extra_cost_tables.py` has the formulas, and `extra_cost_reference.py` the reference.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from ..project.schema import FRACTION, Key, Record
from .inputs import REQUIRED, Input, InputTable

PROJECT, TURBINE, MW, DAY, YEAR = "project", "turbine", "mw", "day", "year"
ESTIMATE, QUOTE, LEFT_OUT = "estimate", "quote", "left out"
"""Where the cost of one of the model's lines comes from."""
NO_RATE, WRONG_PERIOD, FAR_OFF = "FAIL: no exchange rate", "FAIL: wrong period", "WARNING: far off"
NOT_COUNTED, UPSIDE_DOWN = "WARNING: not counted", "WARNING: upside down"

# These limits of the warnings are all assumed.
QUOTE_FACTOR = 10
LEAST_SHARE = 1e-5
"""Of the cost above which a line is doubtful. A line below it has probably been typed in millions."""
RATE_FACTOR = 2
RATE_DRIFT = 1.15
"""A rate that is further than this from the usual one, while its inverse is nearer, is upside down."""

_SPELLINGS = {
    PROJECT: ("lump sum", "once", "farm"),
    TURBINE: ("turbines",),
    MW: ("megawatt",),
    DAY: ("days", "day at sea"),
    YEAR: ("years", "year of operation"),
}


def per_column(*choices: str) -> Any:
    """Return the declaration of `per`, for a model that can count these things."""
    aliases = {word: choice for choice in choices for word in (f"per {choice}", *_SPELLINGS.get(choice, ()))}
    return Input(PROJECT, "Per", choices=choices, aliases=aliases, headings=("unit",))


def replaces_column(lines: Mapping[str, Sequence[str]]) -> Any:
    """Return the declaration of `replaces`. `lines` has the dropdown's words, each with its other spellings."""
    aliases = {spelling: word for word, spellings in lines.items() for spelling in spellings}
    return Input("", "Replaces", choices=tuple(lines), aliases=aliases, choices_in="model_lines_line")


class ExtraCost(Record):
    rate: float = Input(
        REQUIRED,
        "Rate",
        low=0,
        high=1e14,
        headings=("price", "unit price", "unit rate"),
        currency_column="currency",
        checked_by="extra_costs_plausible",
    )
    per: str = per_column(PROJECT)
    quantity: float = Input(1, "Quantity", low=0, high=1e9, headings=("qty",))
    currency: str = Input("", "Currency", max_length=8)
    price_year: int | None = Input(None, "Price year", low=1980, high=2100, headings=("year",))
    contingency: float | None = Input(None, "Contingency", FRACTION, low=0, high=1)
    replaces: str = replaces_column({})


class ExchangeRate(Record):
    rate: float = Input(REQUIRED, "One is worth", "¤", low=1e-6, high=1e6, checked_by="exchange_rates_plausible")


EXTRA_COSTS = InputTable(
    "Extra costs",
    Key("line", "Cost line", headings=("name", "item", "description")),
    rows={},
    note="Your own costs and quotes. A line needs only a name and a rate. It costs the rate times the quantity, for "
    "each of what it is per. It adds to the total, unless it replaces one of the model's lines. Without a currency and "
    "a price year, it is in those of the results.",
    example=("Noise mitigation", "rate", 20_000_000),
    max_rows=50,
    slot_range=(12, 0),
    main_column="rate",
)
EXCHANGE_RATES = InputTable(
    "Exchange rates",
    Key("currency", "Currency", max_length=8),
    rows={},
    note="For the extra costs alone: what one unit of each currency is worth in the project's.",
    example=("GBP", "rate", 1.18),
    max_rows=20,
    main_column="rate",
)
