"""The figures of the sheets Finance and Bid price, step by step. What a project does not get as far as is None."""

from collections import defaultdict
from dataclasses import fields
from typing import Any

from ....modelling.arithmetic import Difference, known_or, ratio
from ..inputs import WindFarmProject
from ..inputs import finance as terms
from .bid import search
from .capital import Rates
from .equity import against_target, covers, equity_return
from .finance import Case, Flows, flows_at, loan_years

Figures = dict[str, Any]


_TABLES = (
    *("payments", "building", "income_years", "shapes", "sums", "trials", "taxed"),
    *("earnings", "loan", "taxes", "ladder", "return_search"),
)
_VALUES = (
    *(field.name for record in (Case, Flows) for field in fields(record) if field.name not in ("years", "paid_in")),
    *(f"{name}_{part}" for name in ("lent", "served", "earned") for part in ("contract", "other")),
    *(
        "equity_growth",
        "at_stake",
        "value_noise",
        "bid_price",
        "real_bid_price",
        "price_used",
        "min_dscr",
        "min_dscr_after_tax",
    ),
    *("highest_step", "highest_return", "target_value", "return_low", "return_high", "equity_irr", "equity_npv"),
)


def empty_table() -> dict[object, Figures]:
    """Return a table in which every cell reads n/a."""
    return defaultdict(lambda: defaultdict(lambda: None))


def investment_gap(project: WindFarmProject, rates: Rates, investment: float | None) -> str | None:
    """Return why the farm could not be financed, if it could not. Without an investment it is never finished."""
    if investment is None:
        return terms.NEVER_FINISHED
    shares = sum(row.share for row in rates.spending.values())
    can_be_dated = investment > 0 if project.spending_from == terms.CALENDAR else shares > 0
    return None if can_be_dated and known_or(project.known_investment, investment) > 0 else terms.NOTHING_TO_FINANCE


def is_asked(project: WindFarmProject) -> bool:
    return project.target_return is not None or project.contract_price is not None


def financing(project: WindFarmProject, case: Case | None, lacking: str | None) -> Figures:
    """Return every figure of both sheets. There is a `case` if finance is asked for, and nothing is `lacking`."""
    gap = lacking if is_asked(project) else terms.NOT_ASKED
    figures: Figures = dict.fromkeys(_VALUES) | {table: empty_table() for table in _TABLES}
    figures |= dict.fromkeys(("finance_gap", "search_gap", "bid_gap"), gap)
    figures |= {
        "finance_asked": is_asked(project),
        "invests": None if lacking == terms.NEVER_FINISHED else not lacking,
        "investment_gap": lacking,
        "earns_target": False,
        "return_is_telling": True,
        "financed": case is not None,
        "loan_years": loan_years(project),
        "write_off_years": min(project.depreciation_years, project.lifetime_years),
    }
    flows = None
    if case:
        figures |= vars(case) | _bid(project, case)
        price = figures["bid_price"] if project.contract_price is None else project.contract_price
        if price is not None:
            flows = flows_at(project, case, price)
            figures |= {"price_used": price, **_at_the_price(project, flows)}
    if not flows:
        figures |= dict.fromkeys(("return_gap", "cover_gap"), figures["bid_gap"])
    cover = figures["min_dscr"]
    return figures | {
        "bidding": figures["search_gap"] is None,
        "priced": flows is not None,
        "return_found": figures["highest_return"] is not None,
        "finance_curves": _curves(project, figures),
        "has_a_bid": project.target_return is None or figures["bid_price"] is not None,
        "debt_is_covered": not flows or cover is None or (round(cover, 9) >= 1 and _never_borrows_again(flows)),
        "loan_within_contract": cover is None or loan_years(project) <= project.contract_years,
    }


def _never_borrows_again(flows: Flows) -> bool:
    return all(year.service >= 0 for year in flows.years.values())


def _bid(project: WindFarmProject, case: Case) -> Figures:
    if project.target_return is None:
        return dict.fromkeys(("search_gap", "bid_gap"), terms.NO_TARGET)
    if not any(year.contract for year in case.income_years.values()):
        return dict.fromkeys(("search_gap", "bid_gap"), terms.NOTHING_SOLD)
    if project.tax_rate == 1:
        return dict.fromkeys(("search_gap", "bid_gap"), terms.ALL_TAXED)
    found = search(project, case, project.target_return)
    return {**vars(found), **found.present_values, "real_bid_price": ratio(found.bid_price, case.first_year_index)}


def _at_the_price(project: WindFarmProject, flows: Flows) -> Figures:
    size = flows.funding + max(year.revenue + abs(year.ebitda) for year in flows.years.values())
    years = {
        number: {key: Difference(amount, size / 100) for key, amount in vars(year).items()}
        for number, year in flows.years.items()
    }
    before_tax, after_tax = covers(flows)
    earned = equity_return(flows)
    figures = {key: value for key, value in vars(flows).items() if key in _VALUES} | vars(earned)
    figures["equity_irr"] = earned.highest_return
    if project.target_return is not None:
        figures |= against_target(flows, project.target_return, earned.highest_return)
        figures["equity_npv"] = None if project.contract_price is None else figures["target_value"]
    return figures | {
        "earnings": years,
        "loan": {number: {**year, "dscr": before_tax.get(number)} for number, year in years.items()},
        "taxes": {number: {**year, "dscr": after_tax.get(number)} for number, year in years.items()},
        "min_dscr": min(before_tax.values(), default=None),
        "min_dscr_after_tax": min(after_tax.values(), default=None),
        "cover_gap": None if before_tax else terms.NO_DEBT,
        "return_search": earned.return_search or empty_table(),
    }


def _curves(project: WindFarmProject, figures: Figures) -> dict[int, Figures]:
    curves = {}
    for year in terms.YEARS:
        last, last_of_loan = min(year, project.lifetime_years), min(year, loan_years(project))
        curves[year] = {key: figures["taxes"][last][key] for key in ("ebitda", "service", "tax", "to_equity")} | {
            "drawn_year": last,
            "loan_year": last_of_loan,
            "before_tax": figures["loan"][last_of_loan]["dscr"],
            "after_tax": figures["taxes"][last_of_loan]["dscr"],
        }
    return curves
