"""The ECN model, as the machinery sees it."""

from pathlib import Path

from ...layout.blocks import DECIMAL, TEXT, WHOLE, Text
from ...modelling import Model
from ...modelling.model import Result
from ...templates_folder import TEMPLATES
from .guide import GUIDE
from .inputs import EcnProject
from .inputs.own_costs import COSTS
from .reference.totals import calculate, obstacles
from .series import derive_weather
from .sheets.calculation import calculation_sheets
from .sheets.checks import CHECKS
from .sheets.summary import summary_sheet

_ABOUT = (
    Text(
        "This workbook estimates what it costs to transport and install an offshore wind farm, and adds scour "
        "protection, soil research, cable installation and removal. It prices every vessel on every assembly, with "
        "weather delays, and picks the cheapest of eight ways to divide a turbine into lifts. It does not price the "
        "turbines, foundations or cables themselves. On Input you can leave costs out and add a margin, and Database "
        "takes your own cost lines and quotes.",
        "What it is",
    ),
    Text(
        "The method is that of S.A. Herman (2002), Offshore Wind Farms: Analysis of Transport and Installation "
        "Costs, report ECN-I--02-002. Section, table, figure and equation numbers refer to that report. Weather "
        "by site, sizing, lift limits, sailing time and price escalation follow its appendices and recommendations."
    ),
    Text(
        "The default prices are in euros of 2001, and they are not ECN's own: the report withholds those. They were "
        "fitted to its published results, or assumed. That this workbook gives those results shows that the "
        "equations are right, not that the prices are. Use your own rates for a real project.",
        "The prices",
    ),
)

MODEL = Model(
    "ecn",
    title="Offshore wind transport and installation costs, after ECN's OWECOP model (Herman 2002)",
    inputs=EcnProject,
    reference=calculate,
    obstacles=obstacles,
    summary=summary_sheet,
    sheets=calculation_sheets,
    results=(
        *(Result(name, label, "¤") for name, label in COSTS.items()),
        Result("total_cost", "Total cost", "¤"),
        Result("cost_per_turbine", "Cost per turbine", "¤"),
        Result("best_configuration", "Cheapest configuration", format=WHOLE),
        Result("best_method", "Cheapest method", format=TEXT),
        Result("vessel_days", "Vessel time hired", "vessel-days", DECIMAL),
        Result("duration_days", "Duration", "days", DECIMAL),
        Result("rotor_diameter_m", "Rotor diameter", "m", DECIMAL),
        Result("hub_height_m", "Hub height", "m", DECIMAL),
        *(
            Result(f"{part}_mass_t", f"{part.capitalize()} mass", "t")
            for part in ("rotor", "nacelle", "tower", "foundation")
        ),
    ),
    total="total_cost",
    plan=("best_configuration", "best_method"),
    checks=CHECKS,
    about=_ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "ecn",
    headline=(
        "total_cost",
        "transport_install_cost",
        "scour_cost",
        "soil_cost",
        "cable_cost",
        "removal_cost",
        "cost_per_turbine",
        "best_configuration",
        "best_method",
        "duration_days",
    ),
    guide=GUIDE,
    derive=derive_weather,
)
