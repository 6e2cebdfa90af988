"""The inputs of project finance: the contract, tax and debt. Rates are nominal."""

from typing import Any

from ....modelling import Input
from ....project.schema import FRACTION, Basis, Setting
from .economy_costs import LONGEST_LIFE_YEARS, CostInputs

STRAIGHT_LINE, DECLINING = "straight line", "declining"
CARRIED_FORWARD, USED_AT_ONCE = "carried forward", "used at once"
COVER, GEARING = "cover", "gearing"
AS_SPENT, AT_COMPLETION = "as spent", "at completion"
CALENDAR, SHARES = "calendar", "shares"

YEARS = range(1, LONGEST_LIFE_YEARS + 1)
"""Of operation."""
YEARS_BEFORE = range(16)
"""Of building, counted back from the last. They hold the longest lead and the calendar's ten years."""
TRIALS = range(1, 13)
STANDSTILL, SETTLED = 1e-11, 1e-9
"""As shares of the sums at stake: a value that may be mere rounding, and one that the bid may leave over."""
LADDER = (-0.5, -0.3, -0.2, -0.15, -0.1, -0.075, -0.05, -0.025, 0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2)
"""The rates between which the return on equity is sought."""
HALVINGS = range(1, 19)

NOT_ASKED = "Give a target return or a contract price on Input"
NEVER_FINISHED = "The farm is never finished"
NOTHING_TO_FINANCE = "There is no investment to finance"
NO_TARGET = "Give a target return"
NOTHING_SOLD = "The contract sells nothing"
NO_ROOT = "No price found earns the target"
ALL_TAXED = "Tax takes all profit"
NO_PRICE_NEEDED = "The market alone earns the target"
NEVER_PAYS, PAYS_TOO_WELL = "It is not above -50%, or there is none", "It is above 200%"
BID_NOTE = "Earns the target. In money of operating year 1"
NO_DEBT = "There is no debt"

_SAM = "NREL's SAM, its defaults for American wind on land"
_EXAMPLE = "An example: give your own"


def _share(default: Setting, label: str, high: float, basis: Basis, source: str, section: str = "") -> Any:
    return Input(default, label, FRACTION, low=0, high=high, basis=basis, source=source, section=section)


def _years(default: Setting, label: str, least: int, basis: Basis, source: str) -> Any:
    return Input(default, label, "years", low=least, high=LONGEST_LIFE_YEARS, basis=basis, source=source)


def _price(default: Setting, label: str, source: str) -> Any:
    return Input(default, label, "¤/MWh", low=0, high=1e7, basis="assumed", source=source, typical=(50, 150))


def _known(default: Setting, label: str, unit: str, estimate: str, section: str = "") -> Any:
    source = "Empty: the model's. It counts on Finance alone, as it stands"
    return Input(
        default, label, unit, low=0, high=1e14, basis="assumed", source=source, typical=estimate, section=section
    )


class FinanceInputs(CostInputs):
    target_return: float | None = _share(
        None,
        "Target return on equity, nominal and after tax",
        high=0.5,
        basis="assumed",
        source="This or a contract price switches Finance on",
        section="Bid and contract",
    )
    contract_price: float | None = _price(
        None, "Contract price, in the first year of operation", "Empty: the bid price"
    )
    contract_years: int = _years(
        20, "Length of the price contract", 0, "assumed", "Moray East has 15, and Baltyk 2 has 25"
    )
    indexed_share: float = _share(1, "Share of the contract price that follows inflation", 1, "assumed", _EXAMPLE)
    market_price: float | None = _price(
        None,
        "Market price after the contract, in money of the first year of operation",
        "Empty: the price of energy, inflated",
    )
    inflation: float = Input(0.025, "Inflation", FRACTION, low=-0.05, high=0.2, basis="published", source=_SAM)

    depreciation: str = Input(
        STRAIGHT_LINE,
        "Depreciation for tax",
        choices=(STRAIGHT_LINE, DECLINING),
        basis="assumed",
        source="Of all funding, from the first year of operation",
        section="Tax on profit",
    )
    depreciation_years: int = _years(15, "Length of depreciation", 1, "assumed", "Its last year takes what is left")
    declining_rate: float = _share(0.18, "Share of the balance written off for tax each year", 1, "assumed", _EXAMPLE)
    losses: str = Input(
        CARRIED_FORWARD,
        "Treatment of tax losses",
        choices=(CARRIED_FORWARD, USED_AT_ONCE),
        basis="assumed",
        source="Using them at once needs other profits to set them against",
    )

    gearing: float = _share(
        0.75,
        "Gearing: the most debt, as a share of all funding",
        high=0.95,
        basis="published",
        source="Deutsche Bucht, 2017. Others have 0.67 to 0.8",
        section="Debt and equity",
    )
    debt_sizing: str = Input(
        COVER,
        "Rule that sizes the debt",
        choices=(COVER, GEARING),
        basis="assumed",
        source="By cover, its service follows the income. By gearing, it is an annuity",
    )
    target_dscr: float = Input(
        1.4, "Cover of the debt's service (DSCR), before tax", low=1, high=5, basis="published", source=_SAM
    )
    debt_rate: float = _share(0.07, "Interest on the debt, nominal", 0.3, "published", _SAM)
    debt_years: int = _years(18, "Length of the debt's repayment", 1, "published", _SAM)
    debt_fee: float = _share(0.0275, "Fee on the debt", 0.05, "published", _SAM)
    equity_paid: str = Input(
        AS_SPENT,
        "When equity is paid in",
        choices=(AS_SPENT, AT_COMPLETION),
        basis="assumed",
        source="At completion is how NREL's SAM counts it",
    )
    spending_from: str = Input(
        CALENDAR,
        "What dates the spending",
        choices=(CALENDAR, SHARES),
        basis="assumed",
        source="The shares are those under Construction finance. They ignore a delay",
    )

    known_investment: float | None = _known(
        None, "Known investment, in money of the day", "¤", "dated_investment", "Own figures for Finance"
    )
    known_energy_mwh: float | None = _known(None, "Known energy sold", "MWh/year", "modelled_energy_mwh")
    known_first_year_opex: float | None = _known(
        None, "Known operating cost, in the first year", "¤/year", "inflated_opex"
    )
    known_decommissioning: float | None = _known(
        None, "Known cost of decommissioning, in money of its year", "¤", "inflated_decommissioning"
    )
