"""Cash flow: year by year under each strategy, and from there the cost of energy."""

from collections.abc import Callable, Mapping

from ....layout.blocks import AMOUNT, DECIMAL, PRECISE, WHOLE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import NUMBER_COLUMN, named_rows, tie_break_values
from ..inputs.database import COMPONENTS, LONGEST_LIFE_YEARS, PREFIXES

PARTS = {
    "technology": "Technology",
    "installation": "Installation",
    "decommissioning": "Decommissioning",
    "spares": "Spare parts",
    "vessels": "Maintenance vessels",
    "crew": "Maintenance crew",
    "lost_revenue": "Lost revenue, if counted",
    "total": "Total",
}
ENERGY = "Energy, in MWh"
_YEAR = Column("year", "Year", format="0")
_YEARS = [Row(year, label=f"year {year}") for year in range(LONGEST_LIFE_YEARS + 1)]


def side_by_side(
    name: str,
    title: str,
    rows: Mapping[str, tuple[str, str]],
    formula: Callable[[str, str, int], str],
    unit: str = "",
    note: str = "",
    span: int = 2,
) -> Table:
    """Return a table with a column for each strategy.

    `rows` gives each row's label and format. `formula` is given the row, the strategy's prefix and its number.
    """
    columns = [
        Column("item", "Item", span=span),
        *(Column(prefix, strategy.capitalize(), unit=unit, format=AMOUNT) for strategy, prefix in PREFIXES.items()),
    ]
    lines = [
        Row(
            label,
            {p: Cell(formula=formula(key, p, n), format=number_format) for n, p in enumerate(PREFIXES.values(), 1)},
            record=key,
            look="total" if key in ("total", "lcoe") else None,
        )
        for key, (label, number_format) in rows.items()
    ]
    return Table(name, title, columns, lines, note=note)


def cash_sheet() -> Sheet:
    gross = Value(
        "gross_energy_gwh",
        "Mean energy without downtime",
        "SUM(timeline_gross_gwh)/lifetime_years",
        "GWh/year",
        DECIMAL,
    )
    blocks = [
        _timeline(),
        *(_flow(number, strategy, prefix) for number, (strategy, prefix) in enumerate(PREFIXES.items(), 1)),
        _present(),
        value_list("means", "5. Means and constants", [gross, *tie_break_values("strategy", "cost")]),
        _losses(),
        _payback(),
        _outgoings(),
    ]
    subtitle = "In money of the prices given, before tax. Years beyond the lifetime wait for a longer one."
    return Sheet("Cash flow", *blocks, subtitle=subtitle, frozen_columns=1, widths=(7, 24))


def _timeline() -> Table:
    typed = "SUMIFS(years_gross_gwh,years_year,{year})"
    removal = 'IF({year}=IF(discount_decommissioning="yes",lifetime_years,0),decommissioning_cost,0)'
    columns = [
        _YEAR,
        Column("running", "In operation", "IF(AND({year}>0,{year}<=lifetime_years),1,0)", "", WHOLE),
        Column("factor", "Discount factor", "1/(1+discount_rate)^{year}", "", "0.0000", source="eq. 2.1"),
        Column(
            "gross_gwh",
            "Energy without downtime",
            f'{{running}}*IF(energy_method="typed",{typed},wind_energy_gwh)',
            "GWh",
            DECIMAL,
        ),
        Column(
            "investment", "Investment", "IF({year}=0,technology_cost+installation_cost,0)", "¤", AMOUNT, source="CAPEX"
        ),
        Column("decommissioning", "Decommissioning", removal, "¤", AMOUNT, source="DECEX"),
    ]
    return Table("timeline", "1. Whatever the strategy", columns, _YEARS, note="Year 0 is the construction.")


def _flow(number: int, strategy: str, prefix: str) -> Table:
    typed, lost = f"SUMIFS(years_{prefix}_gwh,years_year,{{year}})", f"{{strategies.lost_share[{number}]}}"
    known, gross = f'AND(energy_method="typed",{{timeline.running}}*{typed}>0)', "{timeline.gross_gwh}"
    cash = "{revenue}-({timeline.investment}+{timeline.decommissioning}+{maintenance})"
    columns = [
        _YEAR,
        Column("energy_gwh", "Energy", f"IF({known},{typed},{gross}*(1-{lost}))", "GWh", DECIMAL, source="AEP"),
        Column(
            "lost_revenue",
            "Lost revenue",
            f"IF({known},{gross}-{typed},{gross}*{lost})*1000*energy_price",
            "¤",
            AMOUNT,
            source="§3.3.4",
        ),
        Column("revenue", "Revenue", "{energy_gwh}*(1000*energy_price)", "¤", AMOUNT),
        Column(
            "maintenance",
            "Maintenance",
            f"{{timeline.running}}*{{strategies.cost[{number}]}}",
            "¤",
            AMOUNT,
            source="OPEX",
        ),
        Column("cash", "Cash flow", cash, "¤", AMOUNT, look="total"),
        Column("present", "Discounted", "{cash}*{timeline.factor}", "¤", AMOUNT),
        Column("cumulative", "So far", f'SUMIFS({prefix}_flow_present,{prefix}_flow_year,"<="&{{year}})', "¤", AMOUNT),
    ]
    return Table(f"{prefix}_flow", f"{number + 1}. With {strategy} maintenance", columns, _YEARS)


def _present() -> Table:
    def formula(part: str, prefix: str, number: int) -> str:
        def discounted(column: str) -> str:
            return f"SUMPRODUCT(timeline_factor,{column})"

        return {
            "technology": "technology_cost",
            "installation": "installation_cost",
            "decommissioning": discounted("timeline_decommissioning"),
            "lost_revenue": f'IF(count_lost_revenue="yes",{discounted(f"{prefix}_flow_lost_revenue")},0)',
            "total": "+".join(f"{{{prefix}[{label}]}}" for label in list(PARTS.values())[:-1]),
            "energy": f"1000*{discounted(f'{prefix}_flow_energy_gwh')}",
        }.get(part, f"{discounted('timeline_running')}*{{strategies.{part}[{number}]}}")

    rows = {key: (label, AMOUNT) for key, label in {**PARTS, "energy": ENERGY}.items()}
    return side_by_side(
        "present", "4. Present values", rows, formula, note="The terms of eq. 2.1. Costs are in the currency on Input."
    )


def _losses() -> Table:
    def share(number: int, prefix: str) -> str:
        whole = f"SUMPRODUCT({prefix}_repairs,{prefix}_downtime_hours)"
        own = f"{{{prefix}.repairs}}*{{{prefix}.downtime_hours}}"
        return f"IF({whole}=0,0,gross_energy_gwh*{{strategies.lost_share[{number}]}}*{own}/{whole})"

    columns = [
        NUMBER_COLUMN,
        Column("component", "Component"),
        *(
            Column(p, name.capitalize(), share(n, p), "GWh/year", PRECISE)
            for n, (name, p) in enumerate(PREFIXES.items(), 1)
        ),
    ]
    note = "The calculated or simulated loss, shared out by each component's repairs and their expected downtime."
    return Table("losses", "6. Lost energy by component", columns, named_rows("component", COMPONENTS), note=note)


def _payback() -> Table:
    columns = [
        _YEAR,
        *(Column(p, name.capitalize(), f"{{{p}_flow.cumulative}}", "¤", AMOUNT) for name, p in PREFIXES.items()),
        Column("until_year", "Drawn at", "MIN({year},lifetime_years)", "year", "0", source="Lifetime"),
    ]
    rows = [Row(row.key, label=row.label, record=str(row.key)) for row in _YEARS]
    note = "Years beyond the lifetime are drawn at its end, so that the curves stop there."
    return Table("payback", "7. Discounted cash flow so far, for the chart", columns, rows, note=note)


def _outgoings() -> Table:
    columns = ("timeline_investment", "timeline_decommissioning", "corrective_flow_maintenance")
    spent = "+".join(f"SUMPRODUCT(timeline_factor,{column})" for column in columns)
    value = Value("present_outgoings", "With corrective maintenance", spent, "¤", source="Steps 1 and 2, discounted")
    return value_list("outgoings", "8. All outgoings, for Checks", [value])
