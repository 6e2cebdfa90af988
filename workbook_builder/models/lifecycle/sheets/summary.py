"""The Summary sheet: the cost of energy, and the two strategies side by side."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Table
from ....layout.charts import BarChart, LineChart
from ....layout.value_lists import value_list
from ....modelling import Sheet, Value
from ....modelling.common.summary_sheet import headline
from ..inputs import LifecycleProject
from ..inputs.database import PREFIXES, STRATEGIES
from .cash import ENERGY, PARTS, side_by_side

_WIDTHS = (20, 24, 17, 17, 34)
_OUTCOMES = {
    "lcoe": ("Cost of energy, per MWh", PRECISE),
    "energy": ("Energy, in GWh a year", DECIMAL),
    "availability": ("Availability", PERCENT),
    "repairs": ("Repairs a year", AMOUNT),
    "opex": ("Operating cost a year", AMOUNT),
    "lost_revenue": ("Lost revenue a year", AMOUNT),
    "value": ("Net present value", AMOUNT),
}


def summary_sheet(project: LifecycleProject) -> Sheet:
    farm = (
        'turbines&IF(turbines=1," turbine"," turbines")&" for "&lifetime_years&IF(lifetime_years=1," year"," years")'
        '&"; "&methods_used'
    )
    verdict = (
        'IF(best_strategy="n/a","The farm produces no energy. Checks says why",'
        '"The cheaper energy comes with "&best_strategy&" maintenance")'
    )
    blocks = [*headline(farm, verdict, len(_WIDTHS)), _key_figures(), _outcomes(), _breakdown(), _comparison()]
    series = list(PREFIXES.values())
    charts: list[BarChart | LineChart] = [
        BarChart(
            "Cost of energy by part, per MWh",
            table="breakdown",
            categories="item",
            series=series,
            beside=("verdict", "outcomes"),
            format="#,##0.0;;",
            rows=len(PARTS) - 1,
        ),
        LineChart(
            "Discounted cash flow so far, in millions",
            table="payback",
            x="until_year",
            series=series,
            beside=("breakdown", "comparison"),
            format="#,##0,,",
            kind="curve",
            x_title="Year",
            x_range=(0, None),
        ),
    ]
    return Sheet("Summary", *blocks, charts=charts, widths=_WIDTHS)


def _outcome(row: str, prefix: str) -> str:
    return f"{{outcomes.{prefix}[{_OUTCOMES[row][0]}]}}"


def _key_figures() -> Table:
    def chosen(row: str) -> str:
        first, second = (_outcome(row, prefix) for prefix in PREFIXES.values())
        return f'IF(strategy="{STRATEGIES[0]}",{first},{second})'

    def shown(name: str, label: str) -> Value:
        return Value(f"summary_{name}", label, name, "¤", shows=name)

    values = [
        Value(
            "summary_strategy",
            "Maintenance strategy",
            "strategy",
            format=NUMBER,
            source="Chosen on Input",
            shows="strategy",
        ),
        Value("lcoe", "Levelised cost of energy", chosen("lcoe"), "¤/MWh", PRECISE, source="eq. 2.1", look="total"),
        Value("annual_energy_gwh", "Energy", chosen("energy"), "GWh/year", DECIMAL, source="After downtime"),
        Value(
            "availability", "Availability", chosen("availability"), "of time", PERCENT, source="Never from typed energy"
        ),
        Value("annual_opex", "Operating cost", chosen("opex"), "¤/year", source="Maintenance; no insurance or fees"),
        shown("technology_cost", "Technology"),
        shown("installation_cost", "Installation"),
        shown("decommissioning_cost", "Decommissioning"),
        Value("net_present_value", "Net present value", chosen("value"), "¤", source="At the price of energy on Input"),
    ]
    return value_list("key_figures", "Key figures", values, spans=(2, 1))


def _outcomes() -> Table:
    def formula(row: str, prefix: str, number: int) -> str:
        lost = _outcome("lost_revenue", prefix)
        return {
            "lcoe": f"{{breakdown.{prefix}[Total]}}",
            "energy": f"SUM({prefix}_flow_energy_gwh)/lifetime_years",
            "availability": f"1-{{strategies.downtime[{number}]}}",
            "repairs": f"{{strategies.repairs[{number}]}}",
            "opex": f'{{strategies.cost[{number}]}}+IF(count_lost_revenue="yes",{lost},0)',
            "lost_revenue": f"SUM({prefix}_flow_lost_revenue)/lifetime_years",
            "value": f"SUM({prefix}_flow_present)",
        }[row]

    return side_by_side("outcomes", "The two strategies", _OUTCOMES, formula)


def _breakdown() -> Table:
    def formula(part: str, prefix: str, number: int) -> str:
        energy = f"{{present.{prefix}[{ENERGY}]}}"
        return f'IF({energy}=0,"n/a",{{present.{prefix}[{PARTS[part]}]}}/{energy})'

    rows = {key: (label, PRECISE) for key, label in PARTS.items()}
    return side_by_side("breakdown", "Cost of energy by part", rows, formula, "¤/MWh")


def _comparison() -> Table:
    first, second = (_outcome("lcoe", prefix) for prefix in PREFIXES.values())
    cheaper = "(lcoe_condition_based+sort_offset)*(1+tie_break)<lcoe_corrective+sort_offset"
    best = f'IF(COUNT(lcoe_corrective,lcoe_condition_based)<2,"n/a",IF({cheaper},"{STRATEGIES[1]}","{STRATEGIES[0]}"))'
    values = [
        Value("lcoe_corrective", "Corrective: repair after a failure", first, "¤/MWh", PRECISE),
        Value(
            "lcoe_condition_based",
            "Condition-based: repair at a damage threshold",
            second,
            "¤/MWh",
            PRECISE,
            source="The monitoring is not priced",
        ),
        Value("best_strategy", "Cheaper", best, format=NUMBER, look="total"),
    ]
    return value_list("comparison", "The cheaper strategy", values, spans=(2, 1))
