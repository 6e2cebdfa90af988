"""The whole farm, part by part."""

from ..inputs import WindFarmProject
from .contradictions import contradictions
from .costs import costs
from .economy import economy
from .installation import calendar_rows, installation
from .maintenance import maintenance
from .other_vessels import other_vessels
from .supply import supply
from .weather_risk import weather_risk


def calculate(project: WindFarmProject) -> dict[str, object]:
    """Return every figure of the farm."""
    supplied = supply(project)
    installed = installation(project, supplied)
    upkeep = maintenance(project, supplied)
    counted = costs(project, supplied, installed, upkeep)
    money = economy(project, supplied, installed, upkeep, counted)
    return {
        "supply": supplied,
        "installation": installed,
        "calendar": calendar_rows(installed),
        "costs": counted,
        "economy": money,
        "contradictions": contradictions(project, supplied, installed.fleet, counted),
        "other_vessels": other_vessels(project, supplied, installed, counted),
        "weather_risk": weather_risk(project, installed, counted),
        **money.finance,
    }
