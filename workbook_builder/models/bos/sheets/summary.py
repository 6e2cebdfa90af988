"""The Summary sheet, and the order of the others."""

from ....layout.blocks import AMOUNT, NUMBER, PERCENT, WHOLE, BarChart, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.summary_sheet import headline
from ..inputs import BosProject
from .cables import cables_sheet
from .checks import conditions_table
from .costs import installation_table, other_costs_sheet, port_table
from .fleet import fleet_sheet
from .formulas import COMPATIBLE
from .structures import structures_sheet
from .substations import electrical_tables
from .times import time_tables

CAPITAL = {
    "development": "Development",
    "engineering": "Engineering and management",
    "substructure": "Substructures",
    "electrical": "Electrical",
    "installation": "Installation",
    "port": "Port and staging",
}
SOFT = {
    "commissioning": "Commissioning",
    "decommissioning": "Decommissioning",
    "insurance": "Construction insurance",
    "contingency": "Contingency",
    "finance": "Construction finance",
}
DURATIONS = {
    "substructure_days": ("Installing substructures", "substructure_time"),
    "turbine_days": ("Installing turbines", "turbine_time"),
    "array_cable_days": ("Laying array cables", "array_time"),
    "export_cable_days": ("Laying export cables", "export_time"),
    "substation_days": ("Installing substations", "substation_time"),
    "installation_days": ("All installation", "total_time"),
}
_WIDTHS = (32, 19, 14, 11, 27)


def calculation_sheets(project: BosProject) -> list[Sheet]:
    blocks = [*electrical_tables(), *time_tables(), installation_table(), port_table(), conditions_table()]
    subtitle = "Substations, installation and the port. Equations are those of Maness, Maples and Smith (2017)."
    calculation = Sheet("Calculation", *blocks, subtitle=subtitle, frozen_columns=1, widths=(52, 16, 9, 30))
    return [structures_sheet(), fleet_sheet(), cables_sheet(), calculation, other_costs_sheet(_results())]


def summary_sheet(project: BosProject) -> Sheet:
    farm = (
        'turbines&" × "&substructure&"; "&vessel_strategy&" vessel; cables '
        '"&IF(optimise_cables="yes","optimised","as chosen")'
        f"""&"; "&IF({COMPATIBLE},"as","with corrections to")&" NREL's program\""""
    )
    verdict = (
        'IF(answered="yes","Installed in "&total_time&" days, with "&export_cable_count&" × '
        '"&export_cable_used&" to shore",'
        '"These inputs have no answer. Checks says why")'
    )
    blocks = [*headline(farm, verdict, len(_WIDTHS)), _key_figures(), _categories(), _durations(), _cables()]
    chart = BarChart(
        "Cost per kW",
        table="categories",
        categories="item",
        series=["per_kw"],
        beside=("verdict", "categories"),
        format="#,##0",
        rows=len(CAPITAL) + len(SOFT),
    )
    days = BarChart(
        "Days of installation",
        table="durations",
        categories="label",
        series=["value"],
        beside=("durations", "used"),
        format=WHOLE,
        rows=len(DURATIONS) - 1,
    )
    return Sheet("Summary", *blocks, charts=[chart, days], widths=_WIDTHS)


def _if_answered(formula: str) -> str:
    return f'IF(answered="yes",{formula},"n/a")'


def _results() -> Table:
    values = [Value(f"{key}_cost", label, _if_answered(f"{key}_total"), "¤") for key, label in (CAPITAL | SOFT).items()]
    return value_list("results", "4. The results, if there is an answer", values, spans=(1, 1))


def _key_figures() -> Table:
    total = "+".join(["bos_capex", *(f"{key}_cost" for key in SOFT)])
    values = [
        Value(
            "bos_capex",
            "Balance-of-system capital",
            _if_answered("capex_total"),
            "¤",
            source="The first six categories; no turbines",
        ),
        Value("total_bos_cost", "With soft costs", _if_answered(total), "¤", look="total"),
        Value("cost_per_kw", "The same per kW", _if_answered("total_bos_cost/plant_mw/1000"), "¤/kW"),
    ]
    return value_list("key_figures", "Key figures", values, spans=(1, 2))


def _categories() -> Table:
    columns = [
        Column("item", "Category"),
        Column("cost", "Cost", unit="¤", format=AMOUNT),
        Column("per_kw", "Per kW", _if_answered("{cost}/plant_mw/1000"), "¤/kW", AMOUNT),
        Column("share", "Share", _if_answered("IF(total_bos_cost=0,0,{cost}/total_bos_cost)"), format=PERCENT),
    ]
    names = {f"{key}_cost": label for key, label in (CAPITAL | SOFT).items()} | {"total_bos_cost": "Total"}
    rows = [
        Row(label, {"cost": Cell(formula=name, format=AMOUNT)}, record=name, look="total" if label == "Total" else None)
        for name, label in names.items()
    ]
    return Table("categories", "Costs by category", columns, rows)


def _durations() -> Table:
    values = [Value(name, label, _if_answered(time), "days", WHOLE) for name, (label, time) in DURATIONS.items()]
    return value_list("durations", "Installation, one job after the other", values, spans=(1, 2))


def _cables() -> Table:
    shown = {
        "array_cable_1_used": "Array cable 1",
        "array_cable_2_used": "Array cable 2",
        "export_cable_used": "Export cable",
        "substations": "Offshore substations",
    }
    values = [Value(f"summary_{name}", label, name, format=NUMBER, shows=name) for name, label in shown.items()]
    return value_list("used", "Electrical design", values, spans=(1, 2))
