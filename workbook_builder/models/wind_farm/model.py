"""The wind-farm model, as the machinery sees it."""

from collections.abc import Iterable
from pathlib import Path

from ...layout.blocks import DECIMAL, PERCENT, PRECISE, TEXT, WHOLE
from ...modelling import Model, Sheet
from ...modelling.model import Result
from ...project.spelling import quote, suggest
from ...templates_folder import TEMPLATES
from .guide import GUIDE
from .hints import cheaper_vessels
from .inputs import WindFarmProject
from .inputs.fleet import PHASES
from .inputs.own_costs import INSTALL_LINES, SUPPLY_LINES
from .reference.obstacles import obstacles
from .reference.totals import calculate
from .series import derive_weather
from .sheets import contradictions, economy_checks, installation_checks, own_costs, supply_checks, zones
from .sheets.about import ABOUT
from .sheets.calculation import calculation_sheet
from .sheets.calendar import calendar_sheet
from .sheets.cash import cash_sheet
from .sheets.energy import FINE_PERCENT
from .sheets.operation import operation_sheet
from .sheets.other_costs import other_costs_sheet
from .sheets.other_vessels import other_vessels_sheet
from .sheets.sizing import sizing_sheet
from .sheets.summary import summary_sheet
from .sheets.supply import supply_sheet
from .sheets.vessels import vessels_sheet
from .sheets.weather import weather_sheet

_RESULTS = (
    Result("lcoe", "Levelised cost of energy", "¤/MWh", PRECISE),
    Result("discounted_lcoe", "Discounted cost of energy", "¤/MWh", PRECISE),
    Result("capex", "Capex", "¤"),
    Result("capex_per_kw", "Capex for each kW", "¤/kW"),
    Result("investment", "Investment", "¤"),
    Result("annual_opex", "Operating cost", "¤/year"),
    Result("net_present_value", "Net present value", "¤", noise=1),
    Result("internal_rate_of_return", "Internal rate of return", format=FINE_PERCENT),
    Result("first_power", "First power", format=TEXT),
    Result("full_power", "Full power", format=TEXT),
    Result("annual_energy_gwh", "Energy", "GWh/year", DECIMAL),
    Result("capacity_factor", "Net capacity factor", format=PERCENT),
    Result("gross_capacity_factor", "Gross capacity factor", format=PERCENT),
    Result("wake_loss", "Wake loss", format=PERCENT),
    Result("electrical_loss", "Electrical loss", format=PERCENT),
    Result("availability", "Availability", format=PERCENT),
    Result("project_cost", "Project costs", "¤"),
    Result("extra_cost", "Extra costs", "¤"),
    Result("soft_cost", "Soft costs", "¤"),
    Result("construction_finance_cost", "Construction finance", "¤"),
    Result("installation_cost", "Installation", "¤"),
    Result("duration_days", "Work at sea", "days", DECIMAL),
    *(Result(f"{phase}_days", f"Time for {label.lower()}", "days", DECIMAL) for phase, label in PHASES.items()),
    *(Result(line.result, line.label, "¤") for line in (*INSTALL_LINES.values(), *SUPPLY_LINES.values())),
    Result("supply_cost", "All supply", "¤"),
    Result("capacity_mw", "Capacity", "MW"),
    Result("foundation_mass_t", "Mass of the largest foundation", "t"),
    Result("array_length_km", "Length of array cable", "km", DECIMAL),
    Result("export_circuits", "Export circuits", format=WHOLE),
    Result("substations", "Substations at sea", format=WHOLE),
)


def _sheets(project: WindFarmProject) -> list[Sheet]:
    return [
        sizing_sheet(project),
        zones.zones_sheet(),
        supply_sheet(),
        vessels_sheet(project),
        weather_sheet(project),
        calculation_sheet(project),
        calendar_sheet(),
        other_vessels_sheet(project),
        own_costs.own_costs_sheet(),
        other_costs_sheet(),
        operation_sheet(project),
        cash_sheet(),
    ]


def _unknown_row(name: str, rows: Iterable[str]) -> str:
    return f"{quote(name)}. {suggest(name, rows)}"


MODEL = Model(
    "wind-farm",
    title="A fixed-bottom offshore wind farm, from the facts of its site to its schedule and cost of energy",
    inputs=WindFarmProject,
    reference=calculate,
    obstacles=lambda project: obstacles(project, _unknown_row),
    summary=summary_sheet,
    sheets=_sheets,
    results=_RESULTS,
    total="lcoe",
    checks=(
        *supply_checks.CHECKS,
        *installation_checks.CHECKS,
        *economy_checks.CHECKS,
        *contradictions.CHECKS,
        *zones.CHECKS,
        *own_costs.CHECKS,
    ),
    about=ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "wind-farm",
    guide=GUIDE,
    hints=cheaper_vessels,
    derive=derive_weather,
)
