"""The weather of each whole year of a series, and the stored results of installing in it."""

from itertools import product
from typing import Any

from ....modelling import Input, InputTable, Record
from ....project.schema import Key, Setting
from .weather import WAVE_LIMITS_M, WIND_LIMITS_MS

SHEET = "Weather years"
SLOTS = range(1, 41)
YEAR_LIMITS = tuple(product(WAVE_LIMITS_M, WIND_LIMITS_MS))
"""The rows of one year, in order."""
YEAR_WINDOW_HOURS = 3
"""A year is counted for this window only. It scales the mean weather of every other."""
FEWEST_YEARS, ENOUGH_YEARS = 10, 20
"""For any percentile, and for one without a caution. Both are assumed."""
RANKS = {"Best year": 0, "P50": 0.5, "P90": 0.9, "Worst year": 1}
STORED_DECIMALS, STORED_TOLERANCE = 4, 0.001
MEAN = "mean"
SETTINGS = (
    *("closed_from_month", "closed_to_month", "remobilised"),
    *("scour_lag_months", "array_lag_months", "turbine_lag_months", "export_lag_months", "substation_lag_months"),
    *("grid_commissioning_months", "turbine_commissioning_days", "commissioning_teams"),
)
"""Those that may change another year's results, and yet not those in the weather that is in use."""

NO_YEARS = "Needs a weather_series of ten years or more"
STALE = "WARNING: the years are stale. Build this file again"
UNKNOWN_YEAR = "Choose a year that the sheet Weather years lists, or leave weather_year empty."


def year_label(slot: int, wave_m: float, wind_ms: float) -> str:
    return f"{slot}: {wave_m:g} m, {wind_ms:g} m/s"


def _days(default: Setting, label: str) -> Any:
    return Input(default, label, "days", low=0, high=4000)


class Outcome(Record):
    """All are empty for a farm that is never finished."""

    completion_days: float | None = _days(None, "Completed after")
    duration_days: float | None = _days(None, "Work at sea")
    foundation_days: float | None = _days(None, "Foundations")
    scour_days: float | None = _days(None, "Scour")
    array_days: float | None = _days(None, "Array cables")
    turbine_days: float | None = _days(None, "Turbines")
    export_days: float | None = _days(None, "Export cables")
    substation_days: float | None = _days(None, "Substations")
    closure_days: float | None = _days(None, "Piling held up")
    installation_cost: float | None = Input(None, "Installation", "¤", low=0, high=1e30)


class _Year(Record):
    year: int | None = Input(None, "Year", low=1900, high=2100)


class YearOutcome(Outcome, _Year):
    pass


YEAR_OUTCOMES = InputTable(
    "Installation in each year's weather",
    Key("slot", "Slot", tuple(map(str, SLOTS))),
    note="Python worked these out at the build, and every build does so again. Weather risk has their percentiles.",
    sheet=SHEET,
)
MEAN_OUTCOME = InputTable("Installation in the mean weather", Key("weather", "Weather", (MEAN,)), sheet=SHEET)
SETTINGS_USED = InputTable("Settings of those results", Key("setting", "Setting", SETTINGS), sheet=SHEET)
YEAR_SHARES = InputTable(
    f"Workable share in each year, for windows of {YEAR_WINDOW_HOURS} h",
    Key("limits", "Slot, waves and wind", tuple(year_label(slot, *limits) for slot in SLOTS for limits in YEAR_LIMITS)),
    sheet=SHEET,
)
