"""The farm's lines and quantities, for the sheet Extra costs."""

from ....layout.formulas import known_or
from ....modelling import Sheet
from ....modelling.common.extra_cost_tables import LineFormulas, UnitFormulas, extra_cost_checks, extra_costs_sheet
from ....modelling.extra_costs import DAY, MW, PROJECT, TURBINE, YEAR
from ..inputs.fleet import PHASES
from ..inputs.own_costs import (
    DECOMMISSIONING,
    INSTALL_LINES,
    ONLY_FIXED,
    ONLY_FLOATING,
    OPERATION,
    PROJECT_COSTS,
    SUPPLY_LINES,
)
from .formulas import FIXED, FLOATING, IN_SCOPE, if_finished

CHECKS = extra_cost_checks(OPERATION)
_KINDS = dict.fromkeys(ONLY_FIXED, FIXED) | dict.fromkeys(ONLY_FLOATING, FLOATING)


def own_costs_sheet() -> Sheet:
    counts = {PROJECT: "1", TURBINE: "turbines", MW: "capacity_mw", DAY: "duration_days"}
    units = {per: UnitFormulas(count=count, ceiling="modelled_turbine_supply_cost/2") for per, count in counts.items()}
    units[YEAR] = UnitFormulas(count="1", ceiling="estimated_annual_opex")
    lines = {
        word: LineFormulas(
            estimate=f"modelled_{line.result}",
            counts=IN_SCOPE.get(line.grid_part, _KINDS.get(word, "")),
            contingency="procurement_contingency",
        )
        for word, line in SUPPLY_LINES.items()
    }
    for word, line in INSTALL_LINES.items():
        lines[word] = LineFormulas(
            estimate=f"{{phase_costs.estimate[{PHASES[line.phase]}]}}",
            counts=IN_SCOPE.get(line.grid_part, _KINDS.get(word, "")),
            contingency="installation_contingency",
        )
    lines[PROJECT_COSTS] = LineFormulas(
        estimate="lease_cost+site_assessment_cost+planning_cost", contingency="procurement_contingency"
    )
    lines[DECOMMISSIONING] = LineFormulas(estimate=if_finished("decommissioning_share*installation_cost"))
    lines[OPERATION] = LineFormulas(estimate=known_or("annual_opex", "estimated_annual_opex"))
    return extra_costs_sheet(units, lines, OPERATION, dollar='IF(exchange_rate=1,"n/a",exchange_rate)')
