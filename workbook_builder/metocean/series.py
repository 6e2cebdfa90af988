"""A file of wave records, as people download it, becomes a clean series in order of time."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import InputError
from ..files import read_file
from ..project.decoding import decode
from ..project.spelling import quote
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.limits import SERIES_BYTES
from . import times
from .flags import columns_of_codes, find_flags, name_codes, without_flagged
from .header import Header, columns_of_dates, find_header, is_time_name, time_columns, time_parts, wave_column
from .options import SeriesOptions
from .stacked import stacked_columns, wave_records
from .table import Floats, read_table, wave_heights
from .wind import wind_columns, wind_speeds, wind_title


@dataclass(frozen=True, kw_only=True)
class Series:
    seconds: times.Seconds
    """Rising, with no record that lacks a wave height."""
    wave_m: Floats
    wind: tuple[times.Seconds, Floats] | None
    """Buoys measure the wind at times of its own."""
    column: str
    notes: list[str]
    wind_column: str = ""


def read_series(path: Path, options: SeriesOptions) -> Series:
    data = read_file(path, SERIES_BYTES)
    if is_spreadsheet(data, path) or data.startswith((b"CDF", b"\x89HDF", b"GRIB", b"\x1f\x8b")):
        raise InputError(f"{path}: a series is read from plain text. Unpack this file, or save it as CSV.")
    text, _ = decode(data, path)  # Only numbers are read, so an assumed encoding needs no remark.
    header, notes = find_header(text, path, options), list[str]()
    parts, stamps = time_parts(header), time_columns(header)
    stacked = None if options.column else stacked_columns(header)
    waves = stacked.value if stacked else wave_column(header, options)
    wind = wind_columns(header, options, notes) if options.needs_wind else ()
    if waves in wind:
        notes.append(f"{path}: the wave heights were read as the wind too. Give the wind a column of its own.")
    flags = find_flags(header, waves, wind)
    labels = [stacked.quantity, stacked.unit] if stacked else []
    codes = [] if stacked else columns_of_codes(header, [*parts.values(), *stamps, waves, *wind])
    texts = [*([] if parts else stamps), *labels, *codes, *(flag.column for flag in flags)]
    table, unit = read_table(text, header, [*parts.values(), waves, *wind], texts, notes), ""
    if stacked:
        table, unit = wave_records(table, header, stacked)
    table = without_flagged(table, header, flags, waves, options, notes)
    name_codes(table[table[waves].notna()], header, codes, notes)
    wave_m = wave_heights(table, header, waves, options.unit or unit, options, notes)
    wind_ms = wind_speeds(table, header, wind, notes) if wind else np.full(len(table), np.nan)
    if np.isnan(wave_m).all():
        raise InputError(f"{path}: every wave height is a filler. Choose another period.")
    kept = ~(np.isnan(wave_m) & np.isnan(wind_ms))
    seconds, wave_m, wind_ms = _seconds(table[kept], header, parts, stamps, options, notes), wave_m[kept], wind_ms[kept]
    has_wave, has_wind = ~np.isnan(wave_m), ~np.isnan(wind_ms)
    winds = (seconds[has_wind], wind_ms[has_wind]) if wind else None
    seconds, wave_m = _in_order(seconds[has_wave], wave_m[has_wave], path, notes)
    column, wind_column = header.titles[waves], wind_title(header, wind) if wind else ""
    return Series(seconds=seconds, wave_m=wave_m, wind=winds, column=column, wind_column=wind_column, notes=notes)


def _seconds(
    table: pd.DataFrame,
    header: Header,
    parts: Mapping[str, int],
    stamps: list[int],
    options: SeriesOptions,
    notes: list[str],
) -> times.Seconds:
    try:
        if parts:
            return times.from_parts({name: table[index] for name, index in parts.items()})
        if not is_time_name(header.names[stamps[0]]) and len(columns_of_dates(header)) > 1:
            notes.append(
                f"{header.path}: several columns hold dates, and {quote(header.titles[stamps[0]])} was read. "
                "To read another, change its heading to time."
            )
        text = table[stamps[0]].fillna("").str.strip()
        clocks = table[stamps[1]].fillna("?") if stamps[1:] else None
        if not times.SERIAL.fullmatch(text.iloc[0]):
            return times.from_text(text if clocks is None else text + " " + clocks, options)
        if re.search("since|julian|mjd", f"{header.titles[stamps[0]]} {header.units[stamps[0]]}", re.IGNORECASE):
            raise times.BadTime(None, "its times are counted from another day than Excel's. Save them as dates.")
        seconds = times.from_serials(text, None if clocks is None else clocks.str.strip(), options)
        notes.append(
            f"{header.path}: the times were read as Excel's serial dates, in which {text.iloc[0]} is "
            f"{seconds[0].astype('datetime64[s]').item():%Y-%m-%d %H:%M}. If that is wrong, save them as dates."
        )
        return seconds
    except times.BadTime as error:
        place = "" if error.record is None else f", line {table.index[error.record]}"
        raise InputError(f"{header.path}{place}: {error}") from None


def _in_order(seconds: times.Seconds, wave_m: Floats, path: Path, notes: list[str]) -> tuple[times.Seconds, Floats]:
    """Return the records by time. Where a time repeats, as when summer time ends, the roughest counts."""
    if len(seconds) > 1 and (np.diff(seconds) > 0).all():
        return seconds, wave_m
    order = np.lexsort((-wave_m, seconds))
    seconds, wave_m = seconds[order], wave_m[order]
    first = np.flatnonzero(np.diff(seconds, prepend=seconds[0] - 1))
    conflicts = int(((np.diff(seconds) == 0) & (np.diff(wave_m) != 0)).sum())
    if conflicts > max(1, len(first) / 50):
        raise InputError(
            f"{path}: {conflicts:,} times occur again with another wave height. The file may hold several stations, "
            "or dates without their hours. Keep one series, with its times."
        )
    if len(first) < 2:
        raise InputError(f"{path}: one record is not a series. Give a longer one.")
    if conflicts:
        notes.append(f"{path}: {conflicts} times occur twice; the higher wave was kept.")
    return seconds[first], wave_m[first]
