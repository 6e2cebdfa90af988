"""The Bid price sheet: the contract price at which the equity earns its target, found in a fixed number of trials."""

from dataclasses import replace
from functools import partial

from ....layout.blocks import AMOUNT, NUMBER, PRECISE, TEXT, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Check, Column, Sheet, Value
from ..inputs.finance import (
    ALL_TAXED,
    BID_NOTE,
    NO_PRICE_NEEDED,
    NO_ROOT,
    NO_TARGET,
    NOTHING_SOLD,
    SETTLED,
    STANDSTILL,
    TRIALS,
)
from .finance import BY_COVER, debt_for, taxed, year_table
from .formulas import if_yes
from .other_costs import FACTOR

_if_bidding = partial(if_yes, "bidding")
_PRICE = "#,##0.000000"
_PARTS = {"contract": "for a price of 1", "other": "besides"}
"""Every sum is the price times its first part, plus its second."""

CHECKS = (
    Check(
        "has_a_bid",
        "A target return has a bid price",
        'IF(ISNUMBER(target_return),bid_gap="n/a",TRUE)',
        "Summary says why it has none. Look at contract_years, market_price and tax_rate.",
        severity="WARNING",
        cause="bid_gap",
    ),
    Check(
        "return_is_telling",
        "The return on equity agrees with the value at the target",
        'IF(COUNT(target_value,highest_return)=2,IF(earns_target="yes",ROUND(highest_return-target_return,5)=0,'
        '(target_value>0)=(highest_return>target_return)),earns_target="no")',
        "The equity's flows turn negative again, so they have several rates of return. Judge by equity_npv and the bid "
        "price, which have no such doubt.",
        severity="WARNING",
        cause="taxes_to_equity",
    ),
    Check(
        "debt_is_covered",
        "The earnings cover the debt's service in every year",
        "IF(ISNUMBER(min_dscr),AND(ROUND(min_dscr,9)>=1,MIN(loan_service)>=0),TRUE)",
        "No lender would grant this loan. Lower gearing, or size it by cover and repay it while EBITDA is positive.",
        severity="WARNING",
        cause="loan_dscr",
    ),
    Check(
        "loan_within_contract",
        "The loan is repaid within the contract",
        "IF(ISNUMBER(min_dscr),loan_years<=contract_years,TRUE)",
        "Lenders ask more cover of market revenue than Finance does. Shorten debt_years, or raise target_dscr.",
        severity="WARNING",
        cause="debt_years",
    ),
)


def bid_sheet() -> Sheet:
    blocks = [_start(), _shapes(), _worth(), _sums(), _trials(), _result(), _taxed(), _texts()]
    subtitle = "Each trial price is a row of table 5 and a column of table 7, so that nothing needs Goal Seek."
    return Sheet("Bid price", *blocks, subtitle=subtitle, widths=(12, 30, *[17] * 7))


def _column(key: str, label: str, formula: str, format: str = AMOUNT) -> Column:
    return Column(key, label, _if_bidding(formula), "¤" if format == AMOUNT else "", format)


def _start() -> Table:
    sells = f'IF(SUM(income_years_contract)>0,IF(tax_rate<1,"n/a","{ALL_TAXED}"),"{NOTHING_SOLD}")'
    gap = f'IF(financed="yes",IF(ISNUMBER(target_return),{sells},"{NO_TARGET}"),finance_gap)'
    values = [
        Value("search_gap", "Why no price is sought", gap, format=NUMBER),
        Value("bidding", "A price is sought", 'IF(search_gap="n/a","yes","no")', format=NUMBER),
        Value("search_standstill", "Rounding may explain a value of", STANDSTILL, "of the sums", "0E+00"),
        Value("search_tolerance", "A value counts as zero below", SETTLED, "of the sums", "0E+00"),
    ]
    return value_list("bid_start", "1. Whether there is a bid", values)


def _shapes() -> Table:
    def shape(part: str, annuity: int) -> Column:
        formula = f"IF({{year}}>loan_years,0,IF({BY_COVER},{{income_years.{part}}},{annuity}))"
        return _column(part, f"Shape of the service, {_PARTS[part]}", formula)

    columns = [
        shape("contract", annuity=0),
        shape("other", annuity=1),
        _column(
            "discount",
            "Discount at the target return",
            "IF({year}>lifetime_years,0,(1+target_return)^(-{year}))",
            PRECISE,
        ),
        _column(
            "fall",
            "Less the next year's",
            "IF({year}<lifetime_years,{discount}*target_return/(1+target_return),{discount})",
            PRECISE,
        ),
    ]
    note = "Earnings and the debt's service are each the price times one part, plus another."
    return year_table("shapes", "2. The parts of the debt's service", columns, note)


def _worth() -> Table:
    def parts(name: str, label: str, table: str, discount: str) -> list[Value]:
        return [
            Value(f"{name}_{part}", f"{label}, {words}", _if_bidding(f"SUMPRODUCT({table}_{part},{discount})"))
            for part, words in _PARTS.items()
        ]

    growth = "SUMPRODUCT(building_paid_in*(1+target_return)^building_before)"
    turnover = "(income_years_market+income_years_opex+income_years_removal)"
    at_stake = f"financed_investment*equity_growth+SUMPRODUCT({turnover}*shapes_discount)"
    values = [
        *parts("lent", "Service at the loan's rate", "shapes", "income_years_discount"),
        *parts("served", "Service at the target", "shapes", "shapes_discount"),
        *parts("earned", "EBITDA at the target", "income_years", "shapes_discount"),
        Value("equity_growth", "Growth of the equity while building", _if_bidding(growth), format=FACTOR),
        Value("at_stake", "Sums at stake", _if_bidding(at_stake), "¤", source="For telling a value from rounding"),
        Value("value_noise", "Rounding may explain", _if_bidding("search_standstill*at_stake"), "¤", PRECISE),
    ]
    return value_list("bid_worth", "3. Present values at year 0", values)


def _sums() -> Table:
    columns = []
    for part, words in _PARTS.items():
        owed = f"IF({{year}}=1,lent_{part},{{owed_{part} above}}*(1+debt_rate)-{{shapes.{part} above}})"
        columns += [
            _column(
                f"earned_{part}", f"EBITDA so far, {words}", f"SUM({{earned_{part} above}})+{{income_years.{part}}}"
            ),
            _column(f"owed_{part}", f"Owed on the shape, {words}", f"IF({{year}}>loan_years,0,{owed})"),
            _column(
                f"interest_{part}",
                f"Its interest so far, {words}",
                f"SUM({{interest_{part} above}})+debt_rate*{{owed_{part}}}",
            ),
        ]
    return year_table("sums", "4. Running sums", columns)


def _trials() -> Table:
    def row(trial: int) -> Row:
        own = {key: Cell(formula=_if_bidding(f), format=_PRICE) for key, f in (first if trial == 1 else later).items()}
        own["slope"] = replace(own["slope"], format=AMOUNT)
        tax = Cell(formula=_if_bidding(f"tax_rate*SUMPRODUCT(taxed_trial_{trial},shapes_fall)"), format=AMOUNT)
        return Row(trial, {**own, "tax": tax}, label=f"trial {trial}")

    too_low, too_high = "{value}<-value_noise", "{value}>value_noise"
    first = {
        "price": "MAX(0,(financed_investment*equity_growth-earned_other)/earned_contract)",
        "slope": "earned_contract",
        "low": f'IF({too_low},{{price}},"n/a")',
        "high": f'IF({too_high},{{price}},"n/a")',
    }
    # Three trials on one straight line aim exactly at the first of them, so its neighbourhood counts as outside.
    room = "({high above}-{low above}-value_noise/{slope above})/2"
    middle = "({low above}+{high above})/2"
    bracketed = f"IF(ABS({{aim above}}-{middle})>{room},{middle},{{aim above}})"
    change, step = "({value}-{value above})", "({price}-{price above})"
    later = {
        "price": f"IF(COUNT({{low above}},{{high above}})=2,{bracketed},{{aim above}})",
        "slope": f"IF(AND(ABS{change}>value_noise,{change}*{step}>0),{change}/{step},{{slope above}})",
        "low": f"IF({too_low},{{price}},{{low above}})",
        "high": f"IF({too_high},{{price}},{{high above}})",
    }
    paid = "(financed_investment-{debt}/loan_growth)*equity_growth+debt_fee*{debt}"
    kept = "{price}*earned_contract+earned_other-{factor}*({price}*served_contract+served_other)"
    columns = [
        Column("trial", "Trial", format="0"),
        Column("price", "Price", unit="¤/MWh", format=_PRICE),
        _column("lent", "The service's shape is worth", "{price}*lent_contract+lent_other"),
        _column("debt", "Debt", debt_for("{lent}")),
        _column("factor", "Service over its shape", "IF({debt}>0,{debt}/{lent},0)", PRECISE),
        _column("funding", "Funding", "financed_investment+loan_cost_share*{debt}"),
        _column("paid", "Equity paid in", paid),
        Column("tax", "Tax", unit="¤", format=AMOUNT),
        _column("value", "Value to the equity", f"{kept}-{{tax}}-{{paid}}"),
        Column("slope", "Its rise for a price of 1", unit="¤", format=AMOUNT),
        Column("low", "Too low so far", unit="¤/MWh", format=_PRICE),
        Column("high", "Too high so far", unit="¤/MWh", format=_PRICE),
        Column("aim", "Price that would do", _if_bidding("MAX(0,{price}-{value}/{slope})"), "¤/MWh", _PRICE),
    ]
    rows = list(map(row, TRIALS))
    note = (
        "The first price would do without tax or debt. Each later one is what the row above suggests, or else the "
        "middle between a price that is too low and one that is too high."
    )
    return Table("trials", "5. Trial prices, and their present values", columns, rows, note=note)


def _result() -> Table:
    price, value = (f"{{trials.{key}[{TRIALS[-1]}]}}" for key in ("price", "value"))
    settled = f'IF(ABS({value})>search_tolerance*at_stake,"{NO_ROOT}","n/a")'
    found = f'IF(AND({price}=0,{value}>=0),"{NO_PRICE_NEEDED}",{settled})'
    values = [
        Value("bid_gap", "Why there is no bid price", f'IF(bidding="yes",{found},search_gap)', format=NUMBER),
        Value(
            "bid_price",
            "Bid price",
            f'IF(bid_gap="n/a",{price},"n/a")',
            "¤/MWh",
            PRECISE,
            source="In the first year of operation",
            look="total",
        ),
        Value(
            "real_bid_price",
            "The same, in money of the year of costs",
            'IF(bid_gap="n/a",bid_price/first_year_index,"n/a")',
            "¤/MWh",
            PRECISE,
        ),
    ]
    return value_list("bid", "6. The bid price", values)


def _taxed() -> Table:
    def column(trial: int) -> Column:
        price, factor, funding = (f"{{trials.{key}[{trial}]}}" for key in ("price", "factor", "funding"))
        earned = f"{price}*{{sums.earned_contract}}+{{sums.earned_other}}"
        interest = f"{factor}*({price}*{{sums.interest_contract}}+{{sums.interest_other}})"
        profit = f"{earned}-{interest}-{funding}*{{income_years.written_off}}"
        return _column(f"trial_{trial}", f"Trial {trial}", taxed(profit, f"{{trial_{trial} above}}"))

    return year_table("taxed", "7. Profit taxed so far, at each trial price", list(map(column, TRIALS)))


def _texts() -> Table:
    def price(words: str, name: str, otherwise: str) -> str:
        # A spreadsheet may write a longer number with an exponent.
        return f'IF(COUNTIF({name},"<1000000")=1,"{words} "&ROUND({name},0),{otherwise})'

    formulas = {
        "headline_price": ("The headline's price", price("A bid of", "bid_price", price("Energy at", "lcoe", '"n/a"'))),
        "bid_note": ("Beside the bid price", f'IF(bid_gap="n/a","{BID_NOTE}",bid_gap)'),
        "cover_note": ("Beside the cover", 'IF(cover_gap="n/a","",cover_gap)'),
        "return_note": ("Beside the return", 'IF(return_gap="n/a","",return_gap)'),
        "weather_note": (
            "Beside the completion",
            'IF(year_slot=0,"In mean weather","In the weather of "&weather_year)',
        ),
    }
    values = [Value(name, label, formula, format=TEXT) for name, (label, formula) in formulas.items()]
    return value_list("summary_texts", "Texts, for Summary", values)
