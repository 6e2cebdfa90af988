"""The bid price: the contract price at which the equity's flows are worth nothing at the target return.

The sheet values a trial price in one column. Here each is valued through all the years' flows.
"""

from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from ....modelling.arithmetic import Difference
from ..inputs import WindFarmProject
from ..inputs.finance import NO_PRICE_NEEDED, NO_ROOT, SETTLED, STANDSTILL, TRIALS, YEARS
from .finance import Case, flows_at, owed_on, present_value, service_shape

Records = dict[int, dict[str, float]]


@dataclass(frozen=True, kw_only=True)
class Search:
    shapes: Records
    sums: Records
    present_values: dict[str, float]
    trials: Records
    taxed: Records
    bid_price: float | None
    bid_gap: str | None


@dataclass(kw_only=True)
class Secant:
    """The secant method for a value that rises with the price. It halves the range where a step would leave that."""

    price: float
    slope: float
    noise: float
    """A value, or a change of value, up to this size says nothing."""
    low: float | None = None
    high: float | None = None
    _before: tuple[float, float] | None = None

    def advance(self, value: float) -> dict[str, Any]:
        """Move on from a price that has this value, and return the figures of that step."""
        if self._before and abs(change := value - self._before[1]) > self.noise:
            slope = change / (self.price - self._before[0])
            if slope > 0:
                # It is only as accurate as the change is large.
                self.slope = Difference(slope, slope * self.noise / abs(change) / STANDSTILL)
        if value < -self.noise:
            self.low = self.price
        elif value > self.noise:
            self.high = self.price
        self._before = self.price, value
        self.price = aim = max(self.price - value / self.slope, 0)
        margin = self.noise / self.slope / 2
        if self.low is not None and self.high is not None and not self.low + margin <= aim <= self.high - margin:
            self.price = (self.low + self.high) / 2
        return {"slope": self.slope, "low": self.low, "high": self.high, "aim": aim}


def search(project: WindFarmProject, case: Case, target: float) -> Search:
    """Return the search for the bid price, for a project that sells energy under a contract."""
    incomes = case.income_years.values()
    earned = {"contract": [year.contract for year in incomes], "other": [year.other for year in incomes]}
    shapes, sums, worth = _parts(project, earned, target)
    growth = sum(row.paid_in * (1 + target) ** before for before, row in case.building.items())
    outlay = case.financed_investment * growth
    at_stake = outlay + present_value([year.market + year.opex + year.removal for year in incomes], target)
    earning = worth["earned_contract"]

    trials: Records = {}
    taxed: Records = {year: {} for year in YEARS}
    steps = Secant(price=max((outlay - worth["earned_other"]) / earning, 0), slope=earning, noise=STANDSTILL * at_stake)
    for trial in TRIALS:
        price = Difference(steps.price, at_stake / earning)
        flows = flows_at(project, case, price)
        value, size = flows.value(target), at_stake + price * earning
        money = {
            "lent": flows.loan_value,
            "debt": flows.debt,
            "funding": flows.funding,
            "paid": flows.paid(target),
            "tax": present_value([year.tax for year in flows.years.values()], target),
            "value": value,
        }
        trials[trial] = {key: Difference(amount, size) for key, amount in money.items()}
        trials[trial] |= {"price": price, "factor": flows.service_factor, **steps.advance(value)}
        for year, flow in flows.years.items():
            taxed[year][f"trial_{trial}"] = Difference(flow.taxed, size + abs(flow.so_far))

    gap = None
    if price <= 0 and value >= 0:
        gap = NO_PRICE_NEEDED
    elif abs(value) > SETTLED * at_stake:
        gap = NO_ROOT
    return Search(
        shapes=shapes,
        sums=sums,
        present_values=worth | {"equity_growth": growth, "at_stake": at_stake, "value_noise": steps.noise},
        trials=trials,
        taxed=taxed,
        bid_price=None if gap else price,
        bid_gap=gap,
    )


def _parts(
    project: WindFarmProject, earned: dict[str, list[float]], target: float
) -> tuple[Records, Records, dict[str, float]]:
    """Return the sheet's shapes, running sums and present values. Each has a part for a price of 1, and another."""
    discount = [(1 + target) ** -year if year <= project.lifetime_years else 0 for year in (*YEARS, YEARS.stop)]
    shapes = {year: {"discount": discount[year - 1], "fall": discount[year - 1] - discount[year]} for year in YEARS}
    sums: Records = {year: {} for year in YEARS}
    worth: dict[str, float] = {}
    for part, annuity in (("contract", 0), ("other", 1)):
        shape = service_shape(project, earned[part], annuity)
        owed, size = owed_on(shape, project.debt_rate), max(map(abs, [*earned[part], *shape]))
        running = {
            "earned": accumulate(earned[part]),
            "owed": owed,
            "interest": accumulate(o * project.debt_rate for o in owed),
        }
        for year, amount in zip(YEARS, shape, strict=True):
            shapes[year][part] = Difference(amount, size)
        for key, amounts in running.items():
            for year, amount in zip(YEARS, amounts, strict=True):
                sums[year][f"{key}_{part}"] = Difference(amount, size)
        values = {
            "lent": owed[0],
            "served": present_value(shape, target),
            "earned": present_value(earned[part], target),
        }
        worth |= {f"{key}_{part}": value for key, value in values.items()}
    return shapes, sums, worth
