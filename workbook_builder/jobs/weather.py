"""The statistics of a wave series, for limits and options as a user gave them."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..metocean.options import DATE_ORDERS, METRES, SeriesOptions
from ..metocean.statistics import Statistics, open_site, statistics
from ..project.schema import Entry
from ..project.typed_numbers import BadValue
from ..project.values import read_value

_WAVE_LIMIT = Entry("", "m", low=0, high=30, kind="number")
_WINDOW = Entry("", "h", low=0, high=8760, kind="number")
_WIND_LIMIT = Entry("", "m/s", low=0, high=98, kind="number")
_DATES = Entry("", choices=DATE_ORDERS, kind="choice")
_UNIT = Entry("", choices=tuple(METRES), kind="choice")
_GOOD_FLAGS = Entry("", max_length=200)


def series_statistics(path: Path, limits: Mapping[str, object], options: SeriesOptions) -> Statistics:
    """Return the statistics of the series at `path`.

    `limits` are the wave height, the window and the wind speed or None, by the names that the user knows.
    """
    problems = []

    def read(name: str, given: object, entry: Entry) -> Any:
        try:
            return read_value("?" if given in ("", None) else given, entry)
        except BadValue as problem:
            problems.append(f"{name}: {problem}")

    waves, window, wind = limits.items()
    limit_m, hours = read(*waves, _WAVE_LIMIT), read(*window, _WINDOW)
    wind_ms = None if wind[1] is None else float(read(*wind, _WIND_LIMIT) or 0)
    dates = read(options.flag("dates"), options.dates, _DATES) if options.dates else ""
    unit = read(options.flag("unit"), options.unit, _UNIT) if options.unit else ""
    good = "" if options.good_flags in ("", None) else read(options.flag("good_flags"), options.good_flags, _GOOD_FLAGS)
    if problems:
        raise InputError(*problems)
    options = replace(options, dates=dates, unit=unit, good_flags=good, needs_wind=wind_ms is not None)
    return statistics(path, *open_site(path, options, wind_ms), float(limit_m or 0), float(hours or 0), wind_ms)
