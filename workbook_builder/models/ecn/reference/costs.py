"""The costs that count: each of the model's five unless it is left out or quoted, a team's own, and the margin."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ....modelling import extra_cost_reference as kit
from ....modelling.arithmetic import ratio
from ....modelling.extra_costs import DAY, ESTIMATE, MW, PROJECT, TURBINE
from ..inputs import EcnProject
from ..inputs.own_costs import CABLES, CAMPAIGN, COSTS, LINES, REMOVAL, SCOUR, SOIL
from .prices import year_of_costs


@dataclass(frozen=True)
class CostLine:
    cost: float | None
    per_turbine: float | None
    share: float | None
    origin: str | None
    bar: str


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Without a possible plan, transport and installation has no cost, and so there is no total."""

    own: kit.ExtraCostWorkings
    transport_install_cost: float | None
    scour_cost: float | None
    soil_cost: float | None
    cable_cost: float | None
    removal_cost: float | None
    cost_before_margin: float | None
    margin: float | None
    total_cost: float | None
    cost_per_turbine: float | None
    costs: dict[str, CostLine]
    charted_costs: dict[str, CostLine]

    def is_estimated(self, word: str) -> bool:
        """Return whether the model's own estimate of a cost counts."""
        return self.own.model_lines[word].origin == ESTIMATE


def units(project: EcnProject, duration_days: float | None, ceiling: float | None) -> dict[str, kit.Unit]:
    """Return what a line can be per. The days at sea are those of transport and installation."""
    counts = {
        PROJECT: 1,
        TURBINE: project.turbines,
        MW: project.turbine_rating_mw * project.turbines,
        DAY: duration_days,
    }
    return {per: kit.Unit(count=count, ceiling=ceiling) for per, count in counts.items()}


def costs(project: EcnProject, estimates: Mapping[str, float | None], duration_days: float | None) -> Costs:
    """Return every cost as it counts. `estimates` has the model's five, by their words."""
    # A line that adds more than all of them together is assumed to be a slip.
    countable = units(project, duration_days, ceiling=math.fsum(cost or 0 for cost in estimates.values()))
    own = kit.priced_lines(project, countable, year_of_costs=year_of_costs(project))
    lines = {
        word: kit.model_line(own, word, estimates[word], counts=not line.switch or getattr(project, line.switch))
        for word, line in LINES.items()
    }
    amounts = {LINES[word].result: line.with_reserve for word, line in lines.items()}
    amounts["extra_cost"] = kit.added(own, yearly=False)
    before = margin = total = None
    if estimates[CAMPAIGN] is not None:
        before = sum(amount or 0 for amount in amounts.values())
        margin = before * project.margin_rate
        total = before + margin

    origins = {LINES[word].result: line.origin for word, line in lines.items()}
    table = {}
    for name, cost in {**amounts, "margin": margin, "total_cost": total}.items():
        label, origin = COSTS.get(name, ""), origins.get(name)
        bar = label if origin in (None, ESTIMATE) else f"{label} ({origin})"
        table[name] = CostLine(cost, ratio(cost, project.turbines), ratio(cost, total), origin, bar)
    return Costs(
        own=kit.extra_cost_workings(project, countable, own, lines),
        transport_install_cost=lines[CAMPAIGN].with_reserve,
        scour_cost=lines[SCOUR].with_reserve,
        soil_cost=lines[SOIL].with_reserve,
        cable_cost=lines[CABLES].with_reserve,
        removal_cost=lines[REMOVAL].with_reserve,
        cost_before_margin=before,
        margin=margin,
        total_cost=total,
        cost_per_turbine=table["total_cost"].per_turbine,
        costs=table,
        charted_costs=table,
    )


def obstacles(project: EcnProject) -> Iterator[str]:
    """Yield the reason for each of a team's own lines that cannot be counted, with its cure."""
    countable = units(project, duration_days=None, ceiling=None)
    return kit.obstacles(project, kit.priced_lines(project, countable, year_of_costs=year_of_costs(project)))
