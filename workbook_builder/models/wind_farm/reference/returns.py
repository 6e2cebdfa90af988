"""Present values at the start of installation, and the internal rate of return."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ....modelling.arithmetic import Difference
from ..inputs import WindFarmProject
from ..inputs.economy_costs import IRR_RANGE, IRR_STEPS
from .cash import Monthly, Payments

_PARTS = ("project", "supply", "installation", "extra", "decommissioning")


@dataclass(frozen=True, kw_only=True)
class Worth:
    """Present values at one rate."""

    rate: float | None = None
    monthly: float | None = None
    project: float | None = None
    supply: float | None = None
    installation: float | None = None
    """With the extra costs."""
    decommissioning: float | None = None
    outlay: float | None = None
    operating: float | None = None
    income: float | None = None


@dataclass(frozen=True, kw_only=True)
class Return:
    worth: dict[str, Worth]
    irr_search: dict[int, Worth]
    irr_shortfall: str | None = None
    """Why there is no rate of return."""
    irr_exists: bool = False
    irr_low: float | None = None
    irr_high: float | None = None
    internal_rate_of_return: float | None = None


@dataclass(frozen=True)
class Levelised:
    lcoe: float | None = None
    discounted_lcoe: float | None = None
    net_present_value: float | None = None


def present_value(amounts: Monthly, rate: float) -> float:
    """Return the present value of monthly amounts at a yearly rate, each assumed to fall at mid-month."""
    growth = 1 + rate
    return math.fsum([amount * growth ** ((0.5 - month) / 12) for month, amount in amounts.items()])


def worth(due: Payments, margin: float, rate: float) -> Worth:
    """Return the present values at one rate. `margin` is a full year's revenue less its operating cost."""
    parts = {key: present_value(getattr(due, key), rate) for key in _PARTS}
    parts["installation"] += parts.pop("extra")
    years = present_value(due.operating, rate)
    outlay = math.fsum(parts.values())
    return Worth(
        rate=rate, monthly=math.log1p(rate) / 12, **parts, outlay=outlay, operating=years, income=years * margin
    )


def falling_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Return the zero of a function that is positive at `low`, and not at `high` (Ridders' method)."""
    at_low, at_high = function(low), function(high)
    root = high
    for _ in range(60):
        middle = (low + high) / 2
        at_middle = function(middle)
        if not (spread := math.sqrt(at_middle**2 - at_low * at_high)):
            return middle
        previous, root = root, middle + (middle - low) * at_middle / spread
        if abs(root - previous) < 1e-15:
            break
        for point, value in ((middle, at_middle), (root, function(root))):
            if value > 0 and point > low:
                low, at_low = point, value
            elif value <= 0 and point < high:
                high, at_high = point, value
    return root


def returns(due: Payments | None, margin: float, discount_rate: float) -> Return:
    """Return the present values and the internal rate of return, by their usual definitions.

    Decommissioning gives the cash flow a second root, far below zero. The one sought is where the value falls.
    """
    lowest, highest = IRR_RANGE
    rates = {"Discount rate": discount_rate, "Lowest": lowest, "Zero": 0, "Highest": highest}
    unsearched = dict.fromkeys(range(1, IRR_STEPS + 1), Worth())
    if due is None:
        return Return(
            worth={name: Worth(rate=rate) for name, rate in rates.items()},
            irr_search=unsearched,
            irr_shortfall="Never finished",
        )

    def value(rate: float) -> float:
        spent = math.fsum(present_value(getattr(due, key), rate) for key in _PARTS)
        return margin * present_value(due.operating, rate) - spent

    table = {name: worth(due, margin, rate) for name, rate in rates.items()}
    low, high = (0, highest) if value(0) > 0 else (lowest, 0)
    if margin <= 0:
        return Return(worth=table, irr_search=unsearched, irr_shortfall="Runs at a loss")
    if value(low) <= 0:
        return Return(worth=table, irr_search=unsearched, irr_shortfall="Below its range")
    if value(high) > 0:
        return Return(worth=table, irr_search=unsearched, irr_shortfall="Above its range")
    root = falling_root(value, low, high)
    # The sheet halves the range. After n steps it must stand in the middle of that part in 2^n which holds the root.
    search = {}
    for halvings in range(IRR_STEPS):
        width = (high - low) / 2**halvings
        part = min(math.floor((root - low) / width), 2**halvings - 1)
        search[halvings + 1] = worth(due, margin, low + (part + 0.5) * width)
    return Return(
        worth=table, irr_search=search, irr_exists=True, irr_low=low, irr_high=high, internal_rate_of_return=root
    )


def levelised(project: WindFarmProject, capex: float | None, opex: float, energy_mwh: float, now: Worth) -> Levelised:
    """Return the costs of energy for each MWh, and the net present value, by their usual definitions.

    `lcoe` is the fixed charge rate times capex, plus a year's operating cost, over a year's energy. `discounted_lcoe`
    is the price at which the cash flow is worth nothing. `now` has the present values at the discount rate.
    """
    if capex is None or now.outlay is None or now.operating is None:
        return Levelised()
    spent, sold_mwh = now.outlay + now.operating * opex, now.operating * energy_mwh
    value = Difference(sold_mwh * project.energy_price - spent, spent / 100)
    if not energy_mwh:
        return Levelised(net_present_value=value)
    lcoe = capex / energy_mwh * project.fixed_charge_rate + opex / energy_mwh
    return Levelised(lcoe=lcoe, discounted_lcoe=spent / sold_mwh, net_present_value=value)
