"""The wind-farm model, as the machinery sees it."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ...layout.blocks import DECIMAL, PERCENT, PRECISE, TEXT, WHOLE
from ...modelling import Model, Sheet
from ...modelling.model import Result
from ...project.dates import DATE_FORMAT
from ...project.draft import Draft
from ...project.spelling import quote, suggest
from ...templates_folder import TEMPLATES
from .guide import GUIDE
from .hints import hints
from .inputs import WindFarmProject
from .inputs.fleet import PHASE_LABELS
from .inputs.own_costs import INSTALL_LINES, SUPPLY_LINES
from .reference.obstacles import obstacles
from .reference.totals import calculate
from .series import derive_weather
from .sheets import bid, contradictions, economy_checks, installation_checks, own_costs, supply_checks, zones
from .sheets.about import ABOUT
from .sheets.calculation import calculation_sheet
from .sheets.calendar import calendar_sheet
from .sheets.cash import cash_sheet
from .sheets.energy import FINE_PERCENT
from .sheets.finance import finance_sheet
from .sheets.operation import operation_sheet
from .sheets.other_costs import other_costs_sheet
from .sheets.other_vessels import other_vessels_sheet
from .sheets.sizing import sizing_sheet
from .sheets.summary import summary_sheet
from .sheets.supply import supply_sheet
from .sheets.vessels import vessels_sheet
from .sheets.weather import weather_sheet
from .sheets.weather_risk import stored_years_sheet, weather_risk_sheet
from .yearly_results import derive_yearly_results

_ON_REQUEST = (
    Result("bid_price", "Bid price", "¤/MWh", PRECISE),
    Result("equity_irr", "Return on equity", format=FINE_PERCENT, noise=1e-9),
    Result("equity_npv", "Value to the equity", "¤", noise=1),
    Result("min_dscr", "Lowest cover of the debt (DSCR)", format=PRECISE),
    Result("debt", "Debt", "¤"),
    Result("equity", "Equity", "¤"),
    Result("funding", "Funding", "¤"),
    Result("finance_cost", "Interest during construction, and the fee", "¤"),
    Result("completion_p50", "Completion, P50 of the weather", format=DATE_FORMAT),
    Result("completion_p90", "Completion, P90 of the weather", format=DATE_FORMAT),
    Result("installation_cost_p50", "Installation, P50 of the weather", "¤"),
    Result("installation_cost_p90", "Installation, P90 of the weather", "¤"),
    Result("pace_setter", "Pace of assembly and tow-out is set by", format=TEXT),
)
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
    *(Result(f"{phase}_days", f"Time for {label.lower()}", "days", DECIMAL) for phase, label in PHASE_LABELS.items()),
    *(Result(line.result, line.label, "¤") for line in (*INSTALL_LINES.values(), *SUPPLY_LINES.values())),
    Result("supply_cost", "All supply", "¤"),
    Result("capacity_mw", "Capacity", "MW"),
    Result("foundation_mass_t", "Mass of the largest foundation", "t"),
    Result("array_length_km", "Length of array cable", "km", DECIMAL),
    Result("export_circuits", "Export circuits", format=WHOLE),
    Result("substations", "Substations at sea", format=WHOLE),
    Result("completion_date", "Completion", format=DATE_FORMAT),
    Result("hull_mass_t", "Mass of a hull", "t"),
    Result("line_length_m", "Length of the deepest mooring line", "m"),
    Result("line_mass_t", "Mass of the deepest mooring line", "t"),
    *(replace(result, optional=True) for result in _ON_REQUEST),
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
        finance_sheet(),
        bid.bid_sheet(),
        weather_risk_sheet(project),
        *([stored_years_sheet()] if project.weather_years else []),
    ]


def _derive(draft: Draft) -> None:
    derive_weather(draft)
    derive_yearly_results(draft)


def _unknown_row(name: str, rows: Iterable[str]) -> str:
    return f"{quote(name)}. {suggest(name, rows)}"


MODEL = Model(
    "wind-farm",
    title="A fixed or floating offshore wind farm, from its site to its schedule, cost of energy and bid price",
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
        *bid.CHECKS,
    ),
    about=ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "wind-farm",
    headline=(
        "bid_price",
        "lcoe",
        "capex",
        "capex_per_kw",
        "annual_opex",
        "annual_energy_gwh",
        "capacity_factor",
        "internal_rate_of_return",
        "equity_irr",
        "first_power",
        "completion_date",
        "completion_p90",
    ),
    guide=GUIDE,
    hints=hints,
    derive=_derive,
)
