"""The weather tables: the stations of Herman (2002), Appendix C, and the statistics of a user's series."""

from typing import Any

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import SERIES_COLUMNS, mark
from ....project.schema import FRACTION, Entry, Key, Setting

STATIONS = {
    "ELD": "Eierlandse Gat",
    "YM6": "IJmuiden",
    "MPN": "Noordwijk",
    "K13": "K13a platform",
    "EUR": "Euro platform",
    "SON": "Schiermonnikoog Noord",
    "LEG": "Lichteiland Goeree",
    "SWB": "Schouwenbank",
    "SCW": "Scheur West",
}
SEASONS = ("whole year", "summer")
# Close together where vessels have their limits, and up to the highest limit allowed.
LIMITS_M = (*(quarter / 4 for quarter in range(17)), 4.5, 5, 6, 8, 15)
WINDOWS_HOURS = (3, 6, 12, 24, 36, 48, 72)
LONGEST_WINDOW_HOURS = WINDOWS_HOURS[-1]
SERIES = "series"
"""The one row of the table that describes it."""

FILE_OPTIONS = (
    Entry("A file of wave records, to take workability from", key="weather_series", max_length=255),
    Entry(
        "Highest workable wind speed in that file", "m/s", low=0, high=98, key="weather_wind_limit_ms", kind="number"
    ),
    *SERIES_COLUMNS,
)


def statistics_row(season: str, limit_m: float) -> str:
    return f"{season}, {limit_m:g} m"


def _share(default: Setting, label: str) -> Any:
    return Input(default, label, FRACTION, low=0, high=1)


class Station(Record):
    year_shape: float = Input(REQUIRED, "Shape, whole year", low=0.5, high=5, symbol="k")
    year_scale_m: float = Input(REQUIRED, "Scale, whole year", "m", low=0.1, high=10, symbol="c")
    summer_shape: float = Input(REQUIRED, "Shape, summer", low=0.5, high=5, symbol="k")
    summer_scale_m: float = Input(REQUIRED, "Scale, summer", "m", low=0.1, high=10, symbol="c")
    basis: str = mark("Row is", "year_shape", "year_scale_m", "summer_shape", "summer_scale_m")


class Source(Record):
    file: str = Input("", "File", max_length=300, descriptive=True)
    start: str = Input("", "From", descriptive=True)
    end: str = Input("", "To", descriptive=True)
    records: int = Input(0, "Records", low=0, high=1e9, descriptive=True)
    coverage: float = Input(0, "Coverage", FRACTION, low=0, high=1, descriptive=True)
    wind_limit_ms: float | None = Input(None, "Wind limit", "m/s", low=0, high=98, descriptive=True)
    mean_hs_m: float = Input(0, "Mean wave height", "m", low=0, high=30, descriptive=True)
    shape: float | None = Input(None, "Shape, max. likelihood", low=0.05, high=50, symbol="k")
    scale_m: float | None = Input(None, "Scale, max. likelihood", "m", low=0.01, high=100, symbol="c")
    shape_eq56: float | None = Input(None, "Shape, eq. 56", low=0.05, high=50, symbol="k")
    scale_m_eq56: float | None = Input(None, "Scale, eq. 56", "m", low=0.01, high=100, symbol="c")


class Workable(Record):
    waves_under: float = _share(0, "Waves under the limit")
    starts_3h: float = _share(0, "Starts, 3 h")
    starts_6h: float = _share(0, "Starts, 6 h")
    starts_12h: float = _share(0, "Starts, 12 h")
    starts_24h: float = _share(0, "Starts, 24 h")
    starts_36h: float = _share(0, "Starts, 36 h")
    starts_48h: float = _share(0, "Starts, 48 h")
    starts_72h: float = _share(0, "Starts, 72 h")
    eq59_3h: float = _share(0, "Eq. 59, 3 h")
    eq59_6h: float = _share(0, "Eq. 59, 6 h")
    eq59_12h: float = _share(0, "Eq. 59, 12 h")
    eq59_24h: float = _share(0, "Eq. 59, 24 h")
    eq59_36h: float = _share(0, "Eq. 59, 36 h")
    eq59_48h: float = _share(0, "Eq. 59, 48 h")
    eq59_72h: float = _share(0, "Eq. 59, 72 h")


STATION_TABLE = InputTable(
    "Stations",
    Key("station", "Station", tuple(STATIONS.values())),
    note="Weibull distributions of the significant wave height in the Dutch North Sea (Appendix C).",
    example=("K13a platform", "summer_scale_m", 1.1),
)
SOURCE = InputTable(
    "The series",
    Key("source", "Source", (SERIES,)),
    note="The statistics below were counted in this file, which the workbook no longer needs. A wind limit is part of "
    "the count: to change it, build from the file again.",
    sheet="Weather",
)
STATISTICS = InputTable(
    "Workable share by limit and window",
    Key("limit", "Season and limit", tuple(statistics_row(s, limit) for s in SEASONS for limit in LIMITS_M)),
    note="Starts: the share of start times whose whole window is at or under the limit. Eq. 59: the report's estimate, "
    "which weights calm spells by their number and so comes out lower.",
    sheet="Weather",
)
