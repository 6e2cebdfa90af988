"""The tables on Finance that find the return on equity."""

from functools import partial

from ....layout.blocks import AMOUNT, NUMBER, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.finance import HALVINGS, LADDER, NEVER_PAYS, NO_DEBT, PAYS_TOO_WELL
from .energy import FINE_PERCENT
from .formulas import if_yes

_RATE = "0.00000%"
_if_priced, _if_found = partial(if_yes, "priced"), partial(if_yes, "return_found")


def return_tables() -> list[Table]:
    return [_ladder(), _bracket(), _search(), _result()]


def _received(rate: str) -> str:
    return f"SUMPRODUCT(taxes_to_equity*(1+{rate})^(-taxes_year))"


def _paid(rate: str) -> str:
    return f"(equity-fee_paid)*SUMPRODUCT(building_paid_in*(1+{rate})^building_before)+fee_paid"


def _worth(guard: str) -> list[Column]:
    # At the bid price the target return is a root exactly, and may be a rate that is tried.
    pays = "IF({received}-{paid}>flow_noise+search_tolerance*ABS({paid}),1,0)"
    return [
        Column("paid", "Paid in", if_yes(guard, _paid("{rate}")), "¤", AMOUNT),
        Column("received", "Received", if_yes(guard, _received("{rate}")), "¤", AMOUNT),
        Column("pays", "It pays", if_yes(guard, pays), format="0"),
    ]


def _ladder() -> Table:
    columns = [Column("step", "Step", format="0"), Column("rate", "Rate", format="0.0%"), *_worth("priced")]
    columns.append(Column("paying", "Its step, if so", _if_priced("{pays}*{step}"), format="0"))
    rows = [Row(step, {"rate": rate}, label=f"step {step}") for step, rate in enumerate(LADDER, 1)]
    note = "Decommissioning can give a second root, far below zero. The return is the highest rate that pays."
    return Table("ladder", "13. The equity's flows, valued at year 0", columns, rows, note=note)


def _bracket() -> Table:
    found = 'IF(priced="yes",IF(AND(highest_step>0,highest_step<COUNT(ladder_step)),"yes","no"),"no")'
    values = [
        Value("highest_step", "Highest step that pays", _if_priced("MAX(ladder_paying)"), "", "0"),
        Value("return_found", "There is a return", found, format=NUMBER),
        Value("return_low", "It is above", _if_found("INDEX(ladder_rate,highest_step)"), format="0.0%"),
        Value("return_high", "It is at most", _if_found("INDEX(ladder_rate,highest_step+1)"), format="0.0%"),
    ]
    return value_list("return_bracket", "14. The range of the return on equity", values)


def _search() -> Table:
    def rate(step: int) -> Cell:
        onward = "{rate above}+IF({pays above}=1,1,-1)*(return_high-return_low)/2^{step}"
        return Cell(formula=_if_found(onward if step > 1 else "(return_low+return_high)/2"), format=_RATE)

    columns = [Column("step", "Step", format="0"), Column("rate", "Rate", format=_RATE), *_worth("return_found")]
    rows = [Row(step, {"rate": rate(step)}, label=f"step {step}") for step in HALVINGS]
    return Table("return_search", "15. The search for it", columns, rows, note="Each step halves the range.")


def _result() -> Table:
    def cell(key: str, step: int) -> str:
        return f"{{return_search.{key}[{step}]}}"

    last, before = (f"({cell('received', step)}-{cell('paid', step)})" for step in (HALVINGS[-1], HALVINGS[-2]))
    rate, rate_before = cell("rate", HALVINGS[-1]), cell("rate", HALVINGS[-2])
    crossing = f"{rate}+({rate_before}-{rate})*{last}/({last}-{before})"
    value = f"{_received('target_return')}-({_paid('target_return')})"
    earns = 'IF(ISNUMBER(target_value),IF(ABS(target_value)<=flow_noise+search_tolerance*funding,"yes","no"),"no")'
    no_return = f'IF(ISNUMBER(equity_irr),"n/a",IF(highest_step=0,"{NEVER_PAYS}","{PAYS_TOO_WELL}"))'
    no_cover = f'IF(ISNUMBER(min_dscr),"n/a",IF(priced="yes","{NO_DEBT}",bid_gap))'
    values = [
        Value(
            "highest_return",
            "Highest return",
            _if_found(crossing),
            format=FINE_PERCENT,
            source="On the straight line through the last two steps",
        ),
        Value("target_value", "Value at the target return", f'IF(COUNT(target_return,debt)=2,{value},"n/a")', "¤"),
        Value("earns_target", "That is zero", earns, format=NUMBER, source="The target is then a rate of return"),
        Value(
            "equity_irr",
            "Return on equity",
            'IF(earns_target="yes",target_return,highest_return)',
            format=FINE_PERCENT,
            look="total",
        ),
        Value(
            "equity_npv",
            "Value to the equity",
            'IF(ISNUMBER(contract_price),target_value,"n/a")',
            "¤",
            source="Of a contract price on Input, at year 0 and the target return",
        ),
        Value("return_gap", "Why there is no return", f'IF(priced="yes",{no_return},bid_gap)', format=NUMBER),
        Value("cover_gap", "Why there is no cover", no_cover, format=NUMBER),
    ]
    return value_list("equity_return", "16. Return on equity", values)
