"""Vessels, weather and the calendar, as a part of the model."""

from collections.abc import Iterator

from ...layout.blocks import DECIMAL
from ...modelling import Sheet
from ...modelling.guide import AboveZero, Chosen, Filled, Switch
from ...modelling.model import Result
from ...project.spelling import quote, suggest
from .inputs import WindFarmProject
from .inputs.fleet import PHASES, ROLES
from .reference.installation import installation
from .reference.supply import supply
from .reference.vessels import wanted_name
from .sheets.calculation import calculation_sheet
from .sheets.calendar import calendar_sheet
from .sheets.installation_checks import CHECKS as CHECKS
from .sheets.installation_checks import HALF_A_CLOSURE, NEVER_ENDS
from .sheets.vessels import vessels_sheet
from .sheets.weather import weather_sheet

RESULTS = (
    Result("installation_cost", "Installation", "¤"),
    Result("duration_days", "Work at sea", "days", DECIMAL),
    *(Result(f"{phase}_days", f"Time for {label.lower()}", "days", DECIMAL) for phase, label in PHASES.items()),
    *(Result(f"{phase}_install_cost", f"Installation of {label.lower()}", "¤") for phase, label in PHASES.items()),
)
MAIN_INPUTS = ()
SWITCHES = (
    Switch([Chosen("foundation", ("monopile",))], ["scour_lag_months", "scour_vessel_count", "scour_vessel"]),
    Switch(
        [Chosen("orbit_compatible", ("no",))],
        [
            *(f"{phase}_lag_months" for phase in PHASES if phase != "foundation"),
            *("lift_margin", "rigging_height_m", "deck_height_m"),
        ],
    ),
    Switch([AboveZero("feeders")], ["feeder_vessel"]),
    Switch([Filled("closed_from_month")], ["closure_hire"]),
)


def sheets(project: WindFarmProject) -> list[Sheet]:
    return [vessels_sheet(project), weather_sheet(project), calculation_sheet(project), calendar_sheet()]


def obstacles(project: WindFarmProject) -> Iterator[str]:
    campaign = installation(project, supply(project))
    for key, role in ROLES.items():
        if campaign.fleet.chosen[key].found is not False:
            continue
        if name := wanted_name(project, key):
            yield f"{key}_vessel: vessels has no row {quote(name)}. {suggest(name, project.vessels)}"
        else:
            yield f"No {' or '.join(role.kinds)} is available. Add one to vessels, or name a vessel in {key}_vessel."
    if not campaign.closure_has_both_ends:
        yield HALF_A_CLOSURE
    if not campaign.finishes:
        late = ", ".join(label.lower() for key, label in PHASES.items() if not campaign.phase_times[key].last)
        yield f"After ten years there is still work on {late}. {NEVER_ENDS.partition('. ')[2]}"
