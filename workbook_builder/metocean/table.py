"""The records below a series file's header, as numbers in metres and metres per second. NaN is missing."""

import csv
import io
import warnings
from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..errors import InputError
from ..project.spelling import fold, quote
from .header import WHITESPACE, Header
from .options import METRES, SeriesOptions

Floats = NDArray[np.float64]

_MISSING = ["MM", "-", "--", "missing", "NAN", "na", "Na"]
# Fillers such as 99.00 and 999999999 lie above anything that has been measured.
_HIGHEST_WAVE_M, _STRONGEST_WIND_MS = 30, 98
_FILLERS_M = (9.99, 9.999)
_USUAL_WAVE_M = 10
_BAD_QUALITY = r"[349](\.0)?|.*hiaat.*"
_METRES = METRES | dict.fromkeys(("", "meter", "meters", "metre", "metres"), 1.0) | {"feet": METRES["ft"]}
_METRES_PER_SECOND = {
    **dict.fromkeys(("", "m/s", "ms", "m s-1", "m s**-1", "ms-1", "m.s-1"), 1.0),
    **dict.fromkeys(("kt", "kts", "kn", "knot", "knots"), 1852 / 3600),
    **dict.fromkeys(("km/h", "kmh", "kph", "km_h"), 1 / 3.6),
    "mph": 0.44704,
}


def read_table(
    text: str, header: Header, numbers: list[int | None], texts: list[int | None], notes: list[str]
) -> pd.DataFrame:
    """The wanted columns, indexed by line number."""
    body, width = text.split("\n", header.first_line - 1)[-1], len(header.titles)
    figures = [record[i] for record in header.sample for i in numbers if i is not None and i < len(record)]
    comma = header.delimiter != "," and any("," in figure for figure in figures)
    try:
        counts = _field_counts(body, header.delimiter)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            table = pd.read_csv(
                io.BytesIO(body.encode()),
                sep=r"\s+" if header.delimiter == WHITESPACE else header.delimiter,
                names=range(width),
                index_col=False,
                usecols=sorted({index for index in (*numbers, *texts) if index is not None}),
                dtype={index: object for index in texts if index is not None},
                na_values=_MISSING,
                decimal="," if comma else ".",
                skipinitialspace=True,
                skip_blank_lines=False,
                low_memory=False,
            )
    except (ValueError, csv.Error):
        raise InputError(f"{header.path}: the records cannot be read. Look for a stray quote.") from None
    table.index += header.first_line
    if (counts > width).any():
        raise InputError(
            f"{header.path}, line {np.argmax(counts > width) + header.first_line}: the values do not fit the "
            f"header's {width} columns. Correct or remove the line."
        )
    # Between spaces, an empty cell lets the next column slide into its place.
    if header.delimiter == WHITESPACE and len(short := np.flatnonzero((counts > 0) & (counts < width))):
        short += header.first_line
        notes.append(f"{header.path}: lines that lack a value count as missing: {len(short):,}, from line {short[0]}.")
        return table[~table.index.isin(short)]
    return table


def _field_counts(body: str, delimiter: str) -> NDArray[np.int64]:
    """Per line, without empty fields at its end. Comments have none."""
    lines = ["" if line.startswith("#") else line for line in body.split("\n")] if "#" in body else body.split("\n")
    if delimiter == WHITESPACE:
        return np.array([len(line.split()) for line in lines])
    end = f"{delimiter} "
    if '"' in body:
        return np.array(list(map(len, csv.reader((line.rstrip(end) for line in lines), delimiter=delimiter))))
    return np.array([line.rstrip(end).count(delimiter) + 1 for line in lines])


def waterinfo_waves(
    table: pd.DataFrame, header: Header, quantity: int | None, unit: int | None
) -> tuple[pd.DataFrame, str]:
    """Rijkswaterstaat's layout: any quantity stands in one column, with its name and unit on every line."""
    if quantity is None or unit is None:
        raise InputError(f"{header.path}: the quantity or its unit is not stated. Download it again with all columns.")
    waves = table[table[quantity].astype(str).str.strip().str.lower() == "hm0"]
    if waves.empty:
        found = set(table[quantity].dropna())
        what = "water levels (WATHTE)" if "WATHTE" in found else ", ".join(sorted(found))
        raise InputError(f"{header.path}: this file holds {what}, not waves. Download the quantity Hm0 instead.")
    if waves[unit].nunique() != 1:
        raise InputError(f"{header.path}: the wave heights are not all in one unit. Keep those of one.")
    return waves, str(waves[unit].dropna().iloc[0])


def flagged(quality: "pd.Series[str]") -> NDArray[np.bool_]:
    """Copernicus marks bad and missing records 3, 4 and 9; Rijkswaterstaat calls them hiaat."""
    return quality.fillna("").astype(str).str.strip().str.fullmatch(_BAD_QUALITY, case=False).to_numpy(bool)


def wave_heights(
    table: pd.DataFrame, header: Header, column: int, unit: str, options: SeriesOptions, notes: list[str]
) -> Floats:
    heights = _measurements(table[column], header, _factor(unit, _METRES, header, column), notes)
    values = heights[heights >= 0]
    real = values[~np.isin(np.floor(values), [99, 999]) & (values < 9999)]
    if not len(real):
        raise InputError(f"{header.path}: the column {quote(header.titles[column])} holds no wave height.")
    # Centimetres taken for metres would otherwise all pass for fillers.
    if np.median(real) > _USUAL_WAVE_M:
        raise InputError(
            f"{header.path}: the values of {quote(header.titles[column])} are typically {np.median(real):g} m, which "
            f"cannot be wave heights. Set {options.flag('unit')} to {', '.join(METRES)}, or name another column with "
            f"{options.flag('column')}."
        )
    if (zeros := int((real == 0).sum())) > len(real) / 100:
        notes.append(f"{header.path}: {zeros:,} heights of exactly 0 count as calm. If they mean missing, empty them.")
    return np.where((heights >= 0) & (heights < _HIGHEST_WAVE_M) & ~np.isin(heights, _FILLERS_M), heights, np.nan)


def wind_speeds(table: pd.DataFrame, header: Header, column: int, notes: list[str]) -> Floats:
    factor = _factor("", _METRES_PER_SECOND, header, column)
    speeds = _measurements(table[column], header, factor, notes)
    return np.where((speeds >= 0) & (speeds < _STRONGEST_WIND_MS) & ~np.isclose(speeds, 99 * factor), speeds, np.nan)


def _factor(stated: str, factors: Mapping[str, float], header: Header, column: int) -> float:
    in_name = (unit for unit in factors if unit and header.names[column].endswith(f"_{unit}"))
    unit = stated or header.units[column] or next(in_name, "")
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
    return np.round(np.clip(numbers.to_numpy(float), -1e12, 1e12) * factor, 9)
