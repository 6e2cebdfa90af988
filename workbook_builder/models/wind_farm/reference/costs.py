"""The costs that count: a team's own, and each of the model's that is in scope and not replaced by a quote."""

import math
from dataclasses import dataclass
from typing import Any

from ....modelling import extra_cost_reference as kit
from ....modelling.extra_cost_reference import ExtraCostWorkings, Unit
from ....modelling.extra_costs import DAY, ESTIMATE, MW, PROJECT, TURBINE, YEAR
from ..inputs import WindFarmProject
from ..inputs.own_costs import (
    DECOMMISSIONING,
    INSTALL_LINES,
    INSTALL_WORDS,
    LINES,
    OPERATION,
    PROJECT_COSTS,
    SUPPLY_LINES,
)
from .installation import Installation
from .maintenance import Maintenance
from .scope import has_line
from .supply import Supply


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Those of installation and decommissioning are None if the campaign never finishes."""

    own: ExtraCostWorkings
    turbine_supply_cost: float
    foundation_supply_cost: float
    mooring_supply_cost: float
    scour_supply_cost: float
    array_supply_cost: float
    export_supply_cost: float
    offshore_substation_supply_cost: float
    onshore_substation_supply_cost: float
    supply_cost: float
    supply_reserve: float
    phase_costs: dict[str, dict[str, float | None]]
    foundation_install_cost: float | None
    scour_install_cost: float | None
    array_install_cost: float | None
    turbine_install_cost: float | None
    export_install_cost: float | None
    substation_install_cost: float | None
    installation_cost: float | None
    lease_cost: float
    site_assessment_cost: float
    planning_cost: float
    project_cost: float
    decommissioning_cost: float | None
    annual_opex: float
    opex_per_kw: float

    @property
    def estimated_phases(self) -> list[str]:
        """The phases whose cost depends on their vessels."""
        return [phase for phase, word in INSTALL_WORDS.items() if self.own.model_lines[word].origin == ESTIMATE]


def units(project: WindFarmProject, supply: Supply, works: Installation, upkeep: Maintenance) -> dict[str, Unit]:
    """Return what a line can be per. One that costs half as much as the turbines is assumed to be a slip."""
    counts = {PROJECT: 1, TURBINE: project.turbines, MW: supply.capacity_mw, DAY: works.duration_days}
    once = {per: Unit(count=count, ceiling=supply.modelled_turbine_supply_cost / 2) for per, count in counts.items()}
    return {**once, YEAR: Unit(count=1, ceiling=upkeep.estimated_annual_opex)}


def costs(project: WindFarmProject, supply: Supply, works: Installation, upkeep: Maintenance) -> Costs:
    """Return every line as it counts, in the project's currency."""
    countable = units(project, supply, works, upkeep)
    own = kit.priced_lines(
        project,
        countable,
        year_of_costs=supply.year_of_costs,
        yearly_line=OPERATION,
        dollar=None if project.exchange_rate == 1 else project.exchange_rate,
    )
    lines = {}
    for word, line in SUPPLY_LINES.items():
        estimate, counts = getattr(supply, f"modelled_{line.result}"), has_line(project, word)
        lines[word] = kit.model_line(own, word, estimate, counts=counts, contingency=project.procurement_contingency)
    for word, line in INSTALL_LINES.items():
        estimate, counts = works.phase_estimates[line.phase].estimate, has_line(project, word)
        lines[word] = kit.model_line(own, word, estimate, counts=counts, contingency=project.installation_contingency)
    results: dict[str, Any] = {LINES[word].result: line.cost for word, line in lines.items()}
    installing = {phase: lines[word].cost for phase, word in INSTALL_WORDS.items()}
    installation = math.fsum(cost or 0 for cost in installing.values()) if works.finishes else None

    prices = (project.lease_price, project.site_assessment_price, project.planning_price)
    lease, assessment, planning = (price * supply.price_factor for price in prices)
    developing = sum(prices) * supply.price_factor
    removing = None if installation is None else installation * project.decommissioning_share
    lines[PROJECT_COSTS] = kit.model_line(own, PROJECT_COSTS, developing, contingency=project.procurement_contingency)
    lines[DECOMMISSIONING] = kit.model_line(own, DECOMMISSIONING, removing)
    lines[OPERATION] = kit.model_line(own, OPERATION, upkeep.modelled_annual_opex)
    opex = (lines[OPERATION].with_reserve or 0) + kit.added(own, yearly=True)
    counted = {**installing, "Installation": installation}
    return Costs(
        own=kit.extra_cost_workings(project, countable, own, lines),
        supply_cost=math.fsum(lines[word].cost or 0 for word in SUPPLY_LINES),
        supply_reserve=math.fsum(lines[word].reserve or 0 for word in SUPPLY_LINES),
        phase_costs={row: {**vars(cost), "value": counted[row]} for row, cost in works.phase_estimates.items()},
        **results,
        installation_cost=installation,
        lease_cost=lease,
        site_assessment_cost=assessment,
        planning_cost=planning,
        project_cost=lines[PROJECT_COSTS].cost or 0,
        decommissioning_cost=lines[DECOMMISSIONING].with_reserve,
        annual_opex=opex,
        opex_per_kw=opex / supply.capacity_mw / 1000,
    )
