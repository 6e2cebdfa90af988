"""What the equity earns and the lenders see, at the contract price or else at the bid price."""

from dataclasses import dataclass
from typing import Any

from ....modelling.arithmetic import Difference
from ..inputs.finance import HALVINGS, LADDER, NEVER_PAYS, PAYS_TOO_WELL, SETTLED
from .bid import Records
from .finance import Flows
from .returns import falling_root


@dataclass(frozen=True, kw_only=True)
class EquityReturn:
    ladder: Records
    highest_step: int
    return_search: Records
    return_low: float | None = None
    return_high: float | None = None
    highest_return: float | None = None
    return_gap: str | None = None


def worth_at(flows: Flows, rate: float) -> dict[str, float]:
    """Return the equity's payments and receipts at year 0, and 1 if the receipts are worth more beyond rounding."""
    paid, received = flows.paid(rate), flows.received(rate)
    size = sum((year.revenue + abs(year.ebitda)) / (1 + rate) ** number for number, year in flows.years.items()) / 100
    pays = int(received - paid > flows.flow_noise + SETTLED * abs(paid))
    return {"rate": rate, "paid": paid, "received": Difference(received, size + abs(paid)), "pays": pays}


def equity_return(flows: Flows) -> EquityReturn:
    """Return the internal rate of return of the equity's flows. Of several, it is the highest at which value falls."""
    ladder = {step: worth_at(flows, rate) for step, rate in enumerate(LADDER, 1)}
    ladder = {step: {**row, "paying": step * row["pays"]} for step, row in ladder.items()}
    top = max((step for step, row in ladder.items() if row["pays"]), default=0)
    if top in (0, len(LADDER)):
        gap = PAYS_TOO_WELL if top else NEVER_PAYS
        return EquityReturn(ladder=ladder, highest_step=top, return_search={}, return_gap=gap)
    low, high = LADDER[top - 1 : top + 1]
    search = {}
    for step in HALVINGS:
        middle = (low + high) / 2
        search[step] = worth_at(flows, middle)
        low, high = (middle, high) if search[step]["pays"] else (low, middle)
    # A root that lies within rounding of the upper end has been taken for one below it, so a line finds it.
    at_low, at_high = flows.value(low), flows.value(high)
    per_value = (high - low) / (at_low - at_high) if at_low != at_high else 0
    root = falling_root(flows.value, low, high) if at_high <= 0 else high + at_high * per_value
    return EquityReturn(
        ladder=ladder,
        highest_step=top,
        return_search=search,
        return_low=LADDER[top - 1],
        return_high=LADDER[top],
        highest_return=Difference(root, 1 + abs(per_value) * flows.flow_noise / SETTLED),
    )


def against_target(flows: Flows, target: float, highest: float | None) -> dict[str, Any]:
    """Return the value at the target, and whether that tells the same as the highest return.

    Flows that turn negative again can have several rates of return. If the target is one of them, it counts.
    """
    value = Difference(flows.value(target), flows.funding + flows.flow_noise / SETTLED)
    if abs(value) <= flows.flow_noise + SETTLED * flows.funding:
        telling = highest is not None and round(highest - target, 5) == 0
        found = {"earns_target": True, "equity_irr": target, "return_gap": None, "return_is_telling": telling}
        return {"target_value": value, **found}
    return {"target_value": value, "return_is_telling": highest is None or (value > 0) == (highest > target)}


def covers(flows: Flows) -> tuple[dict[int, float], dict[int, float]]:
    """Return EBITDA over the debt's service in each year that has one: before tax, and after it."""
    served = {number: year for number, year in flows.years.items() if year.service > 0}
    before: dict[int, float] = {}
    after: dict[int, float] = {}
    for number, year in served.items():
        scale = 1 + flows.flow_noise / SETTLED / year.service
        before[number] = Difference(year.ebitda / year.service, scale)
        after[number] = Difference((year.ebitda - year.tax) / year.service, scale)
    return before, after
