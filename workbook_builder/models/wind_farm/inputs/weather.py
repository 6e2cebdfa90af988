"""The weather table: the workable share of each month, by wave limit, wind limit and window."""

import csv
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from ....modelling import Input, InputTable, Record
from ....project.declarations import SERIES_COLUMNS
from ....project.schema import FRACTION, Entry, Key, Setting

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
WAVE_LIMITS_M = (1, 1.5, 2, 2.5, 3, 3.5)
WIND_LIMITS_MS = (8, 10, 12, 15, 20, 25)
WINDOWS_HOURS = (1, 3, 6, 12, 24, 48)
LIMITS = tuple(product(WAVE_LIMITS_M, WIND_LIMITS_MS, WINDOWS_HOURS))
"""The rows of the table, in order."""
SERIES = "series"
"""The one row of the table that describes it."""
DEFAULT_WEATHER = "ORBIT's example weather"
LEAST_COVERAGE = 0.9

FILE_OPTIONS = (
    Entry(
        "A file of wave and wind records, or horns_rev_3, in place of the default weather",
        key="weather_series",
        max_length=255,
    ),
    *SERIES_COLUMNS,
)


def limits_label(wave_m: float, wind_ms: float, window_hours: float) -> str:
    return f"{wave_m:g} m, {wind_ms:g} m/s, {window_hours:g} h"


@cache
def default_shares() -> list[tuple[float, ...]]:
    """Return twelve shares for each of LIMITS, counted in the years 2010 to 2013 of ORBIT's example weather."""
    with Path(__file__).with_name("default_weather.csv").open(encoding="utf-8") as file:
        return [tuple(float(row[month]) for month in MONTHS) for row in csv.DictReader(file)]


class Source(Record):
    file: str = Input("", "File", max_length=300, descriptive=True)
    start: str = Input("", "From", descriptive=True)
    end: str = Input("", "To", descriptive=True)
    records: int = Input(0, "Records", low=0, high=1e9, descriptive=True)
    coverage: float = Input(0, "Coverage", FRACTION, low=0, high=1)
    has_wind: bool = Input(False, "Has wind")


def _share(default: Setting, month: str) -> Any:
    return Input(default, month, FRACTION, low=0, high=1)


class Shares(Record):
    jan: float | None = _share(None, "Jan")
    feb: float | None = _share(None, "Feb")
    mar: float | None = _share(None, "Mar")
    apr: float | None = _share(None, "Apr")
    may: float | None = _share(None, "May")
    jun: float | None = _share(None, "Jun")
    jul: float | None = _share(None, "Jul")
    aug: float | None = _share(None, "Aug")
    sep: float | None = _share(None, "Sep")
    oct: float | None = _share(None, "Oct")
    nov: float | None = _share(None, "Nov")
    dec: float | None = _share(None, "Dec")


SOURCE = InputTable(
    "The series",
    Key("source", "Source", (SERIES,)),
    note="The shares below were counted in this file, which the workbook no longer needs.",
    sheet="Weather",
)
SHARES = InputTable(
    "Workable share in the series",
    Key("limits", "Waves, wind and window", tuple(limits_label(*limits) for limits in LIMITS)),
    note="A month with an empty cell takes the default weather, and Checks warns of it.",
    sheet="Weather",
)
