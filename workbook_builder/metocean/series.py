"""A file of wave records, as people download it, becomes a clean series in order of time."""

import io
import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..errors import InputError
from ..files import read_file
from ..project.decoding import decode
from ..project.spelling import fold, quote
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.limits import SERIES_BYTES
from . import times
from .header import WHITESPACE, Header, find_header, time_columns, time_parts, wave_column, wind_column
from .options import METRES, SeriesOptions

Floats = NDArray[np.float64]

_MISSING = ["MM", "-", "--", "missing", "NAN", "na", "Na"]
# Fillers such as 99.00 and 999999999 lie above anything that has been measured.
_HIGHEST_WAVE_M, _STRONGEST_WIND_MS = 30, 98
_USUAL_WAVE_M = 10
_METRES = METRES | dict.fromkeys(("", "meter", "meters", "metre", "metres"), 1.0) | {"feet": METRES["ft"]}
_METRES_PER_SECOND = {
    **dict.fromkeys(("", "m/s", "ms", "m s-1", "m s**-1", "ms-1", "m.s-1"), 1.0),
    **dict.fromkeys(("kt", "kts", "kn", "knot", "knots"), 1852 / 3600),
    **dict.fromkeys(("km/h", "kmh", "kph"), 1 / 3.6),
    "mph": 0.44704,
}


@dataclass(frozen=True)
class Series:
    seconds: times.Seconds
    """Rising, with no record that lacks a wave height."""
    wave_m: Floats
    wind_ms: Floats | None
    """NaN where it is missing."""
    column: str
    notes: list[str]


def read_series(path: Path, options: SeriesOptions) -> Series:
    data = read_file(path, SERIES_BYTES)
    if is_spreadsheet(data, path) or data.startswith((b"CDF", b"\x89HDF", b"GRIB", b"\x1f\x8b")):
        raise InputError(f"{path}: a series is read from plain text. Unpack this file, or save it as CSV.")
    text, _ = decode(data, path)  # Only numbers are read, so an assumed encoding needs no remark.
    header = find_header(text, path)
    parts, stamps = time_parts(header), time_columns(header)
    measured = None if options.column else header.index("numeriekewaarde")
    waves = wave_column(header, options) if measured is None else measured
    wind = wind_column(header, options) if options.needs_wind else None
    labels = [] if measured is None else [header.index("grootheidcode"), header.index("eenheidcode")]
    table = _read_table(text, header, [*parts.values(), waves, wind], [*([] if parts else stamps), *labels])
    unit = options.unit or header.units[waves] or _unit_in_name(header.names[waves])
    if measured is not None:
        table, unit = _waterinfo_waves(table, header, *labels)
    notes: list[str] = []
    wave_m = _measurements(table[waves], header, _factor(unit, _METRES, header, waves), notes)
    if not (wave_m >= 0).any():
        raise InputError(f"{path}: the column {quote(header.titles[waves])} holds no wave height.")
    wave_m = _plausible(wave_m, header, waves, options)
    wind_ms = None
    if wind is not None:
        wind_ms = _measurements(
            table[wind], header, _factor(header.units[wind], _METRES_PER_SECOND, header, wind), notes
        )
        wind_ms = np.where((wind_ms >= 0) & (table[wind] != 99) & (wind_ms < _STRONGEST_WIND_MS), wind_ms, np.nan)
    kept = ~np.isnan(wave_m)
    seconds = _seconds(table[kept], header, parts, stamps, options)
    return _in_order(
        Series(seconds, wave_m[kept], None if wind_ms is None else wind_ms[kept], header.titles[waves], notes), path
    )


def _read_table(text: str, header: Header, numbers: list[int | None], texts: list[int | None]) -> pd.DataFrame:
    """The wanted columns, indexed by line number."""
    body = text.split("\n", header.first_line - 1)[-1]
    figures = [record[i] for record in header.sample for i in numbers if i is not None and i < len(record)]
    comma = header.delimiter != "," and any("," in figure for figure in figures)
    width = len(header.titles)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            table = pd.read_csv(
                io.BytesIO(body.encode()),
                sep=r"\s+" if header.delimiter == WHITESPACE else header.delimiter,
                names=range(width),
                index_col=False,
                # Reading every column is what makes pandas notice a line with too many.
                usecols=None if width <= 8 else sorted({i for i in (*numbers, *texts) if i is not None}),
                dtype={index: object for index in texts if index is not None},
                na_values=_MISSING,
                decimal="," if comma else ".",
                skipinitialspace=True,
                skip_blank_lines=False,
                low_memory=False,
            )
    except ValueError as error:
        line = re.search(r"line (\d+)", str(error))
        place = f", line {int(line[1]) + header.first_line - 1}" if line else ""
        raise InputError(
            f"{header.path}{place}: the values do not fit the header's {width} columns. Correct or remove the line."
        ) from None
    table.index += header.first_line
    return table


def _waterinfo_waves(
    table: pd.DataFrame, header: Header, quantity: int | None, unit: int | None
) -> tuple[pd.DataFrame, str]:
    """Rijkswaterstaat's layout: any quantity stands in one column, with its name and unit on every line."""
    if quantity is None or unit is None:
        raise InputError(f"{header.path}: the quantity or its unit is not stated. Download it again with all columns.")
    waves = table[table[quantity].str.strip().str.lower() == "hm0"]
    if waves.empty:
        found = set(table[quantity].dropna())
        what = "water levels (WATHTE)" if "WATHTE" in found else ", ".join(sorted(found))
        raise InputError(f"{header.path}: this file holds {what}, not waves. Download the quantity Hm0 instead.")
    if waves[unit].nunique() != 1:
        raise InputError(f"{header.path}: the wave heights are not all in one unit. Keep those of one.")
    return waves, str(waves[unit].dropna().iloc[0])


def _unit_in_name(name: str) -> str:
    ending = name.rpartition("_")[2]
    return ending if ending in METRES else ""


def _factor(unit: str, factors: Mapping[str, float], header: Header, column: int) -> float:
    if fold(unit) not in factors:
        raise InputError(
            f"{header.path}: the column {quote(header.titles[column])} is in {quote(unit)}, which is not a known unit "
            f"for it. Change its heading to one of: {', '.join(name for name in factors if name)}."
        )
    return factors[fold(unit)]


def _measurements(column: "pd.Series[float]", header: Header, factor: float, notes: list[str]) -> Floats:
    numbers = column
    if not pd.api.types.is_numeric_dtype(column):
        numbers = pd.to_numeric(column.astype(str).str.replace(",", ".").str.strip(), errors="coerce")
        unread = column[numbers.isna() & column.notna()]
        if len(unread):
            notes.append(
                f"{header.path}: values that are not numbers count as missing: {len(unread):,}, the first being "
                f"{quote(unread.iloc[0])} in line {unread.index[0]}."
            )
    # Rounding keeps 150 cm at, not just over, a limit of 1.5 m.
    return np.round(numbers.to_numpy(float) * factor, 9)


def _plausible(wave_m: Floats, header: Header, column: int, options: SeriesOptions) -> Floats:
    """The heights with their fillers made missing. Centimetres taken for metres would look like fillers too."""
    values = wave_m[wave_m >= 0]
    real = values[~np.isin(np.floor(values), [99, 999, 9999]) & (values < 9999)]
    if not len(real) or np.median(real) > _USUAL_WAVE_M:
        typical = f"are typically {np.median(real):g} m" if len(real) else "are all fillers"
        raise InputError(
            f"{header.path}: the values of {quote(header.titles[column])} {typical}, which cannot be wave heights. "
            f"Set {options.flag('unit')} to {', '.join(METRES)}, or name another column with {options.flag('column')}."
        )
    return np.where((wave_m >= 0) & (wave_m < _HIGHEST_WAVE_M), wave_m, np.nan)


def _seconds(
    table: pd.DataFrame, header: Header, parts: Mapping[str, int], stamps: list[int], options: SeriesOptions
) -> times.Seconds:
    try:
        if parts:
            return times.from_parts({name: table[index] for name, index in parts.items()})
        text = table[stamps[0]].fillna("")
        return times.from_text(text + " " + table[stamps[1]].fillna("?") if stamps[1:] else text, options)
    except times.BadTime as error:
        place = "" if error.record is None else f", line {table.index[error.record]}"
        raise InputError(f"{header.path}{place}: {error}") from None


def _in_order(series: Series, path: Path) -> Series:
    """Sorted by time. Where a time repeats, as when summer time ends, the roughest record counts."""
    if len(series.seconds) > 1 and (np.diff(series.seconds) > 0).all():
        return series
    order = np.lexsort((-series.wave_m, series.seconds))
    seconds, wave_m = series.seconds[order], series.wave_m[order]
    first = np.flatnonzero(np.diff(seconds, prepend=seconds[0] - 1))
    conflicts = int(((np.diff(seconds) == 0) & (np.diff(wave_m) != 0)).sum())
    if conflicts > max(1, len(first) / 50):
        raise InputError(
            f"{path}: {conflicts:,} times occur again with another wave height. The file may hold several stations, "
            "or dates without their hours. Keep one series, with its times."
        )
    if len(first) < 2:
        raise InputError(f"{path}: one record is not a series. Give a longer one.")
    notes = series.notes + [f"{path}: {conflicts} times occur twice; the higher wave was kept."] * bool(conflicts)
    wind = None if series.wind_ms is None else np.fmax.reduceat(series.wind_ms[order], first)
    return Series(seconds[first], wave_m[first], wind, series.column, notes)
