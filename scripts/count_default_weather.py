"""Counts the default weather of wind-farm again: python scripts/count_default_weather.py ORBIT_EXAMPLE_WEATHER.csv"""

import csv
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from workbook_builder.metocean.hourly import interpolated_hours
from workbook_builder.metocean.options import SeriesOptions
from workbook_builder.metocean.series import read_series
from workbook_builder.models.wind_farm.inputs import weather
from workbook_builder.models.wind_farm.series import share_rows

FIRST_WHOLE_YEAR = np.datetime64("2010-01-01T00:00:00").astype(np.int64)


def main(path: Path) -> None:
    series = read_series(path, SeriesOptions(needs_wind=True))
    kept = series.seconds >= FIRST_WHOLE_YEAR
    whole_years = replace(series, seconds=series.seconds[kept], wave_m=series.wave_m[kept])
    rows = share_rows(interpolated_hours(whole_years))
    with Path(weather.__file__).with_name("default_weather.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["wave_limit_m", "wind_limit_ms", "window_hours", *weather.MONTHS])
        writer.writerows([*limits, *row.values()] for limits, row in zip(weather.LIMITS, rows.values(), strict=True))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
