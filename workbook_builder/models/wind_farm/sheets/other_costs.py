"""The Other costs sheet: project and soft costs, construction finance, and capex."""

from collections.abc import Iterable

from ....layout.blocks import AMOUNT, PERCENT, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import of_line, with_reserve
from ..inputs.economy_costs import SPENDING_YEARS
from ..inputs.own_costs import DECOMMISSIONING, INSTALL_LINES, PROJECT_COSTS
from .formulas import if_finished

FACTOR = "0.0000"


def other_costs_sheet() -> Sheet:
    blocks = [_project_costs(), _soft_costs(), _spending(), _capex()]
    subtitle = "Project and soft costs, construction finance and capex, by ORBIT's rules."
    return Sheet("Other costs", *blocks, subtitle=subtitle, widths=(16, 26, 17, 10, 14, 14, 14, 14))


def _project_costs() -> Table:
    values = [
        Value("lease_cost", "Lease of the site", "lease_price*price_factor", "¤"),
        Value("site_assessment_cost", "Site assessment", "site_assessment_price*price_factor", "¤"),
        Value("planning_cost", "Construction and installation plans", "planning_price*price_factor", "¤"),
        Value(
            "project_cost",
            "Project costs",
            of_line(PROJECT_COSTS),
            "¤",
            source="The sum of these, unless a quote replaces it",
            look="total",
        ),
    ]
    return value_list("project_costs", "1. Project costs", values)


def _soft_costs() -> Table:
    def share(name: str, label: str) -> Value:
        formula = if_finished(f"{name}_share*(supply_cost+installation_cost+project_cost)")
        return Value(f"{name}_cost", label, formula, "¤", source="On supply, installation and project costs")

    def contingency(name: str, reserves: Iterable[str], source: str) -> Value:
        formula = if_finished("+".join(reserves))
        return Value(f"{name}_contingency_cost", f"Contingency on {name}", formula, "¤", source=source)

    values = [
        share("insurance", "Construction insurance"),
        share("commissioning", "Commissioning"),
        contingency(
            "procurement", ("supply_reserve", of_line(PROJECT_COSTS, "reserve")), "On supply and project costs"
        ),
        contingency("installation", (of_line(word, "reserve") for word in INSTALL_LINES), "On installation"),
        Value("decommissioning_cost", "Decommissioning", with_reserve(DECOMMISSIONING), "¤", source="On installation"),
    ]
    total = Value("soft_cost", "Soft costs", if_finished("+".join(value.name for value in values)), "¤", look="total")
    return value_list("soft_costs", "2. Soft costs", [*values, total])


def _spending() -> Table:
    interest = "(1-tax_rate)*((1+construction_interest)^({year}+1/2)-1)"
    columns = [
        Column("year", "Years before the last", format="0"),
        Column("share", "Share spent", format=PERCENT),
        Column("interest", "Interest on it", interest, format=PERCENT),
    ]
    rows = [
        Row(year, {"share": Cell(formula=f"spending_year_{year}", format=PERCENT)}, label=f"year {year}")
        for year in SPENDING_YEARS
    ]
    note = "Interest runs from the middle of each year to the end of construction, less the relief from tax."
    return Table("spending", "3. Interest during construction", columns, rows, note=note)


def _capex() -> Table:
    financed = "supply_cost+installation_cost+extra_cost+soft_cost"
    soft = "insurance_cost+commissioning_cost+procurement_contingency_cost+installation_contingency_cost"
    values = [
        Value("finance_share", "Interest in all", "SUMPRODUCT(spending_share,spending_interest)", "", PERCENT),
        Value(
            "construction_finance_cost",
            "Construction finance",
            if_finished(f"finance_share*({financed})"),
            "¤",
            source="On supply, installation, extra and soft costs",
        ),
        Value(
            "capex",
            "Capex",
            if_finished(f"{financed}+project_cost+construction_finance_cost"),
            "¤",
            source="Supply, installation, project, extra and soft costs, and finance",
            look="total",
        ),
        Value("capex_per_kw", "Capex for each kW", if_finished("capex/(1000*capacity_mw)"), "¤/kW", AMOUNT),
        Value(
            "investment",
            "Investment",
            if_finished(f"supply_cost+installation_cost+project_cost+extra_cost+{soft}"),
            "¤",
            source="Capex without construction finance and decommissioning",
            look="total",
        ),
    ]
    return value_list("capital", "4. Capex", values)
