"""The weather tables: the stations of Herman (2002), Appendix C, and the statistics of a user's series."""

from dataclasses import dataclass
from typing import Annotated

from ....project.declarations import SERIES_COLUMNS, mark
from ....project.schema import FRACTION, NOTE, Entry, Key, TableSpec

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
    Entry("Highest workable wind speed in that file", "m/s", 0, 98, key="weather_wind_limit_ms", kind="number"),
    *SERIES_COLUMNS,
)


def statistics_row(season: str, limit_m: float) -> str:
    return f"{season}, {limit_m:g} m"


def _share(label: str) -> Entry:
    return Entry(label, FRACTION, 0, 1)


@dataclass(frozen=True)
class Station:
    year_shape: Annotated[float, Entry("Shape, whole year", "", 0.5, 5, symbol="k")]
    year_scale_m: Annotated[float, Entry("Scale, whole year", "m", 0.1, 10, symbol="c")]
    summer_shape: Annotated[float, Entry("Shape, summer", "", 0.5, 5, symbol="k")]
    summer_scale_m: Annotated[float, Entry("Scale, summer", "m", 0.1, 10, symbol="c")]
    basis: Annotated[str, mark("Row is", "year_shape", "year_scale_m", "summer_shape", "summer_scale_m")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class Source:
    file: Annotated[str, Entry("File", max_length=300, descriptive=True)] = ""
    start: Annotated[str, Entry("From", descriptive=True)] = ""
    end: Annotated[str, Entry("To", descriptive=True)] = ""
    records: Annotated[int, Entry("Records", "", 0, 1e9, descriptive=True)] = 0
    coverage: Annotated[float, Entry("Coverage", FRACTION, 0, 1, descriptive=True)] = 0
    wind_limit_ms: Annotated[float | None, Entry("Wind limit", "m/s", 0, 98, descriptive=True)] = None
    mean_hs_m: Annotated[float, Entry("Mean wave height", "m", 0, 30, descriptive=True)] = 0
    shape: Annotated[float | None, Entry("Shape, max. likelihood", "", 0.05, 50, symbol="k")] = None
    scale_m: Annotated[float | None, Entry("Scale, max. likelihood", "m", 0.01, 100, symbol="c")] = None
    shape_eq56: Annotated[float | None, Entry("Shape, eq. 56", "", 0.05, 50, symbol="k")] = None
    scale_m_eq56: Annotated[float | None, Entry("Scale, eq. 56", "m", 0.01, 100, symbol="c")] = None
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class Workable:
    waves_under: Annotated[float, _share("Waves under the limit")] = 0
    starts_3h: Annotated[float, _share("Starts, 3 h")] = 0
    starts_6h: Annotated[float, _share("Starts, 6 h")] = 0
    starts_12h: Annotated[float, _share("Starts, 12 h")] = 0
    starts_24h: Annotated[float, _share("Starts, 24 h")] = 0
    starts_36h: Annotated[float, _share("Starts, 36 h")] = 0
    starts_48h: Annotated[float, _share("Starts, 48 h")] = 0
    starts_72h: Annotated[float, _share("Starts, 72 h")] = 0
    eq59_3h: Annotated[float, _share("Eq. 59, 3 h")] = 0
    eq59_6h: Annotated[float, _share("Eq. 59, 6 h")] = 0
    eq59_12h: Annotated[float, _share("Eq. 59, 12 h")] = 0
    eq59_24h: Annotated[float, _share("Eq. 59, 24 h")] = 0
    eq59_36h: Annotated[float, _share("Eq. 59, 36 h")] = 0
    eq59_48h: Annotated[float, _share("Eq. 59, 48 h")] = 0
    eq59_72h: Annotated[float, _share("Eq. 59, 72 h")] = 0
    notes: Annotated[str, NOTE] = ""


STATION_TABLE = TableSpec(
    "Stations",
    "Weibull distributions of the significant wave height in the Dutch North Sea (Appendix C).",
    (Key("station", "Station", tuple(STATIONS.values())),),
    example=("K13a platform", "summer_scale_m", 1.1),
)
SOURCE = TableSpec(
    "The series",
    "The statistics below were counted in this file, which the workbook no longer needs. A wind limit is part of "
    "the count: to change it, build from the file again.",
    (Key("source", "Source", (SERIES,)),),
    sheet="Weather",
)
STATISTICS = TableSpec(
    "Workable share by limit and window",
    "Starts: the share of start times whose whole window is at or under the limit. Eq. 59: the report's estimate, "
    "which weights calm spells by their number and so comes out lower.",
    (Key("limit", "Season and limit", tuple(statistics_row(s, limit) for s in SEASONS for limit in LIMITS_M)),),
    sheet="Weather",
)
