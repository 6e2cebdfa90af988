"""The wind-farm model, as the machinery sees it. It only gathers what its parts export."""

from ...modelling import Model
from ...modelling.guide import Guide
from ...templates_folder import TEMPLATES
from . import economy, installation, supply
from .inputs import WindFarmProject
from .reference.totals import calculate
from .series import derive_weather
from .sheets.about import ABOUT
from .sheets.summary import summary_sheet

_PARTS = (supply, installation, economy)

MODEL = Model(
    "wind-farm",
    title="A fixed-bottom offshore wind farm, from the facts of its site to its schedule and cost of energy",
    inputs=WindFarmProject,
    reference=calculate,
    obstacles=lambda project: [obstacle for part in _PARTS for obstacle in part.obstacles(project)],
    summary=summary_sheet,
    sheets=lambda project: [sheet for part in _PARTS for sheet in part.sheets(project)],
    results=[result for part in reversed(_PARTS) for result in part.RESULTS],
    total="lcoe",
    checks=[check for part in _PARTS for check in part.CHECKS],
    about=ABOUT,
    tables_folder=TEMPLATES / "wind-farm",
    derive=derive_weather,
    guide=Guide(
        headline=("lcoe", "capex", "duration_days"),
        main_inputs=list(dict.fromkeys(key for part in _PARTS for key in part.MAIN_INPUTS)),
        switches=[switch for part in _PARTS for switch in part.SWITCHES],
    ),
)
