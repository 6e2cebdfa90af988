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
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.limits import SERIES_BYTES
from . import times
from .header import Header, find_header, time_columns, time_parts, wave_column, wind_column
from .options import SeriesOptions
from .table import Floats, flagged, read_table, waterinfo_waves, wave_heights, wind_speeds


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
    header, notes = find_header(text, path), list[str]()
    parts, stamps = time_parts(header), time_columns(header)
    measured = None if options.column else header.index("numeriekewaarde")
    waves = wave_column(header, options) if measured is None else measured
    wind = wind_column(header, options) if options.needs_wind else None
    labels = [] if measured is None else [header.index("grootheidcode"), header.index("eenheidcode")]
    quality = header.index(f"{header.names[waves].replace('_', '')}qc") or header.index("kwaliteitsoordeelcode")
    texts = [*([] if parts else stamps), *labels, quality]
    table, unit = read_table(text, header, [*parts.values(), waves, wind], texts, notes), ""
    if measured is not None:
        table, unit = waterinfo_waves(table, header, *labels)
    if quality is not None and (bad := flagged(table[quality])).any():
        notes.append(f"{path}: records that are flagged as bad count as missing: {bad.sum():,}.")
        table[waves] = table[waves].mask(bad)
    wave_m = wave_heights(table, header, waves, options.unit or unit, options, notes)
    wind_ms = np.full(len(table), np.nan) if wind is None else wind_speeds(table, header, wind, notes)
    if np.isnan(wave_m).all():
        raise InputError(f"{path}: every wave height is a filler. Choose another period.")
    kept = ~(np.isnan(wave_m) & np.isnan(wind_ms))
    seconds, wave_m, wind_ms = _seconds(table[kept], header, parts, stamps, options, notes), wave_m[kept], wind_ms[kept]
    has_wave, has_wind = ~np.isnan(wave_m), ~np.isnan(wind_ms)
    winds = None if wind is None else (seconds[has_wind], wind_ms[has_wind])
    seconds, wave_m = _in_order(seconds[has_wave], wave_m[has_wave], path, notes)
    column, wind_title = header.titles[waves], "" if wind is None else header.titles[wind]
    return Series(seconds=seconds, wave_m=wave_m, wind=winds, column=column, wind_column=wind_title, notes=notes)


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
        text, clocks = table[stamps[0]].fillna(""), table[stamps[1]].fillna("?") if stamps[1:] else None
        if not times.SERIAL.fullmatch(text.iloc[0].strip()):
            return times.from_text(text if clocks is None else text + " " + clocks, options)
        if re.search("since|julian|mjd", f"{header.titles[stamps[0]]} {header.units[stamps[0]]}", re.IGNORECASE):
            raise times.BadTime(None, "its times are counted from another day than Excel's. Save them as dates.")
        seconds = times.from_serials(text.str.strip(), None if clocks is None else clocks.str.strip(), options)
        notes.append(
            f"{header.path}: the times were read as Excel's serial dates, in which {text.iloc[0].strip()} is "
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
