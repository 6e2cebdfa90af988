"""Pieces of declaration that several models share. Standard library only, because the references import it."""

from typing import Any

from .schema import Entry

MAX_DAY_RATE = 10_000_000

SERIES_COLUMNS = (
    Entry("Its column of wave heights, if unclear", key="weather_column", max_length=200),
    Entry("Its column of wind speeds, if unclear", key="weather_wind_column", max_length=200),
    Entry(
        "Its order of dates, if unclear",
        key="weather_dates",
        kind="choice",
        choices=("day-first", "month-first", "year-first"),
    ),
    Entry("Its unit of wave height, if unclear", key="weather_unit", kind="choice", choices=("m", "cm", "mm", "ft")),
    Entry("Its quality flags that count, such as 0,2", key="weather_good_flags", max_length=200),
)
"""The file options that say how to read the file named by `weather_series`."""


def mark(label: str, *columns: str) -> Any:
    """Return the declaration of a column that says where the figures in `columns` come from."""
    return Entry(label, marks=columns, descriptive=True, default="")
