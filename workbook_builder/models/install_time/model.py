"""The installation-time model, as the machinery sees it."""

from pathlib import Path

from ...layout.blocks import DECIMAL, NUMBER, PRECISE, WHOLE, Text
from ...modelling import Check, Model
from ...modelling.common.checks_sheet import FORMULA_CHANGED
from ...modelling.common.plausibility import within
from ...modelling.model import Result
from ...templates_folder import TEMPLATES
from .guide import GUIDE
from .inputs import InstallTimeProject
from .reference.optimum import calculate, obstacles
from .sheets.calculation import calculation_sheets
from .sheets.summary import summary_sheet

_ABOUT = (
    Text(
        "This workbook estimates how long it takes to carry a wind farm's turbines out and install them on their "
        "foundations, for each turbine rating and five ways to assemble a turbine on land, and picks the fastest. "
        "It has no weather delays and no mobilisation.",
        "What it is",
    ),
    Text(
        "The method is that of T.I. Faiz and B.R. Sarker, Minimization of Transportation and Installation Time for "
        "Offshore Wind Turbines. Table and equation numbers refer to that paper."
    ),
    Text(
        "The paper prints no deck areas, and its printed lifting rate does not give its results. The deck areas, the "
        "lifting rate and the pre-loading at each turbine were fitted to its Tables 3 and 4. That this workbook gives "
        "those tables does not show that the figures suit your vessel.",
        "The fitted figures",
    ),
)
_CHECKS = (
    Check(
        "ratings_complete",
        "Every turbine has a name and a rating",
        "SUM(sizes_gaps)=0",
        "Complete or clear its row on Database. Until then it is left out.",
        cause="ratings_turbine",
    ),
    Check(
        "methods_possible",
        "No method has more lifts than a turbine has parts",
        "MAX(assemblies_lifts)<=turbine_parts",
        "Change the lifts on Database, or the parts on Input.",
        cause="methods_lifts",
    ),
    Check(
        "option_exists",
        "At least one turbine fits on the deck",
        "COUNT(options_days)>0",
        "Choose a larger deck.",
        cause="deck_area_m2",
    ),
    Check(
        "ratings_studied",
        "The ratings are within those of the paper",
        'COUNTIF(sizes_rating_mw,"<"&reference_mw)+COUNTIF(sizes_rating_mw,">"&largest_studied_mw)=0',
        "Its growth laws are for 2 to 5 MW, and make much larger turbines far too slow. Set your own on Input.",
        severity="WARNING",
        cause="area_growth",
    ),
    within(
        "vessels_per_trip",
        "There is work for every vessel, as vessels for each trip of the fastest option",
        'IF(ISNUMBER(best_trips),install_vessels/best_trips,"n/a")',
        limits=(0, 1),
        basis="assumed",
        cure="Two vessels cannot share one trip, so the time is too short. Lower install_vessels.",
        format=PRECISE,
        cause="install_vessels",
    ),
    Check(
        "tasks_add_up",
        "The tasks of the fastest option add up to the shortest time",
        "ABS(SUM(tasks_days)-MIN(options_days))<=check_tolerance*MIN(options_days)",
        FORMULA_CHANGED,
    ),
)

MODEL = Model(
    "install-time",
    title="Time to install offshore wind turbines, by rating and pre-assembly method (Faiz and Sarker)",
    inputs=InstallTimeProject,
    reference=calculate,
    obstacles=obstacles,
    summary=summary_sheet,
    sheets=calculation_sheets,
    results=(
        Result("best_days", "Shortest time", "days", DECIMAL),
        Result("best_rating_mw", "Fastest rating", "MW", NUMBER),
        Result("best_assembly_method", "Fastest method", format=WHOLE),
        Result("best_turbines", "Turbines in the fastest plan", format=WHOLE),
        Result("best_trips", "Trips in the fastest plan", format=WHOLE),
        Result("best_cost", "Cost of the vessels", "¤"),
    ),
    result_tables=("days", "costs"),
    total="best_days",
    plan=("best_rating_mw", "best_assembly_method"),
    checks=_CHECKS,
    about=_ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "install-time",
    guide=GUIDE,
)
