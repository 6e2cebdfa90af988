"""The lifecycle model, as the machinery sees it."""

from collections.abc import Sequence
from pathlib import Path

from ...layout.blocks import DECIMAL, PERCENT, PRECISE, TEXT, Text
from ...metocean.options import SeriesOptions
from ...modelling import Model
from ...modelling.common.series_file import with_series
from ...modelling.model import Result
from ...project.draft import Draft
from ...project.targets import Target
from ...templates_folder import TEMPLATES
from .guide import GUIDE
from .hints import hints
from .inputs import LifecycleProject
from .inputs.simulated import SETTINGS
from .reference.totals import calculate, obstacles
from .sheets.calculation import CHECKS, calculation_sheets
from .sheets.summary import summary_sheet

_ABOUT = (
    Text(
        "This workbook follows a wind farm from installation to decommissioning, and gives its levelised cost of "
        "energy under two strategies: repairing parts when they fail, or when their damage reaches a threshold. Its "
        "operating cost is maintenance alone, with no insurance, fees or tax.",
        "What it is",
    ),
    Text(
        "The method and the defaults, for Horns Rev 2, are those of A. Almasi's thesis (2014). Section, table and "
        "equation numbers refer to it."
    ),
    Text(
        "The thesis simulates maintenance in a weather series that is not public. Here the formulas give expected "
        "values, or use simulations in a series of your own. They follow the thesis's rules for vessels and crew, "
        "which cost more than it reports. Lost energy counts once, unless you switch to the thesis's way on Input.",
        "Where it differs",
    ),
)


def _simulate(draft: Draft, path: Path, options: SeriesOptions) -> None:
    from .simulation.tables import fill_simulated  # Only a project with a series pays for importing pandas.

    fill_simulated(draft, path, options)


def _simulated(draft: Draft, varied: Sequence[Target]) -> list[Target]:
    in_use = draft.values["use_simulation"] or any(target.key == "use_simulation" for target in varied)
    return [target for target in varied if target.key in SETTINGS and in_use and "weather_series" in draft.file_options]


MODEL = Model(
    "lifecycle",
    title="Lifecycle costs and the cost of energy of an offshore wind farm (Almasi 2014)",
    inputs=LifecycleProject,
    reference=calculate,
    obstacles=obstacles,
    summary=summary_sheet,
    sheets=calculation_sheets,
    results=(
        Result("lcoe", "Levelised cost of energy", "¤/MWh", PRECISE),
        Result("lcoe_corrective", "Cost of energy with corrective maintenance", "¤/MWh", PRECISE),
        Result("lcoe_condition_based", "Cost of energy with condition-based maintenance", "¤/MWh", PRECISE),
        Result("best_strategy", "Cheaper strategy", format=TEXT),
        Result("technology_cost", "Technology", "¤"),
        Result("installation_cost", "Installation", "¤"),
        Result("decommissioning_cost", "Decommissioning", "¤"),
        Result("gross_energy_gwh", "Energy without downtime", "GWh/year", DECIMAL),
        Result("annual_energy_gwh", "Energy", "GWh/year", DECIMAL),
        Result("availability", "Availability", format=PERCENT),
        Result("annual_opex", "Operating cost", "¤/year"),
        Result("net_present_value", "Net present value", "¤", noise=1),
    ),
    total="lcoe",
    plan=("best_strategy",),
    checks=CHECKS,
    about=_ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "lifecycle",
    guide=GUIDE,
    hints=hints,
    derive=lambda draft: with_series(draft, _simulate, needs_wind=True),
    moves_stored=_simulated,
)
