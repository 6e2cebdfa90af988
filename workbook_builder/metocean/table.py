"""The records below a series file's header, as numbers in metres and metres per second. NaN is missing."""

import csv
import io
import warnings
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..errors import InputError
from ..project.schema import Entry
from ..project.spelling import quote
from ..project.typed_numbers import BadValue, read_number, readings
from .header import WHITESPACE, Header
from .options import METRES, SeriesOptions
from .units import LENGTH, SPEED, Quantity, Unit

Floats = NDArray[np.float64]

_MISSING = ["MM", "-", "--", "missing", "NAN", "na", "Na"]
# Fillers such as 99.00 and 999999999 lie above anything that has been measured.
_HIGHEST_WAVE_M, _STRONGEST_WIND_MS = 30, 98
_FILLERS_M = (9.99, 9.999)
_USUAL_WAVE_M = 10
# Few sites are typically rougher, but a common sea in feet is.
_ROUGH_SITE_M = 3


def read_table(
    text: str, header: Header, numbers: list[int | None], texts: list[int | None], notes: list[str]
) -> pd.DataFrame:
    """Return the wanted columns, indexed by line number."""
    body, width = text.split("\n", header.first_line - 1)[-1], len(header.titles)
    figures = [record[i] for record in header.sample for i in numbers if i is not None and i < len(record)]
    comma = header.delimiter != "," and any("," in figure for figure in figures)
    missing: dict[Any, list[str]] = {index: _MISSING for index in numbers if index is not None}
    try:
        counts = _field_counts(body, header.delimiter)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            table = pd.read_csv(
                # The empty record sets the width, as a header may end in a delimiter that its records lack.
                io.BytesIO(f"{header.delimiter.strip(WHITESPACE) * (width - 1)}\n{body}".encode()),
                sep=r"\s+" if header.delimiter == WHITESPACE else header.delimiter,
                names=range(width),
                index_col=False,
                usecols=sorted({index for index in (*numbers, *texts) if index is not None}),
                dtype={index: object for index in texts if index is not None},
                na_values=missing,
                decimal="," if comma else ".",
                skipinitialspace=True,
                skip_blank_lines=False,
                low_memory=False,
            )
    except (ValueError, csv.Error):
        raise InputError(f"{header.path}: the records cannot be read. Look for a stray quote.") from None
    table = table.iloc[1:]
    table.index += header.first_line - 1
    if (counts > width).any():
        raise InputError(
            f"{header.path}, line {np.argmax(counts > width) + header.first_line}: the values do not fit the "
            f"header's {width} columns. Correct or remove the line."
        )
    # Between spaces, an empty cell lets the next column slide into its place.
    short = np.flatnonzero((counts > 0) & (counts < width)) + header.first_line
    if header.delimiter == WHITESPACE and len(short):
        notes.append(f"{header.path}: lines that lack a value count as missing: {len(short):,}, from line {short[0]}.")
        return table[~table.index.isin(short)]
    return table


def _field_counts(body: str, delimiter: str) -> NDArray[np.int64]:
    """Return the number of fields in each line, without empty ones at its end. Comments have none."""
    lines = ["" if line.startswith("#") else line for line in body.split("\n")] if "#" in body else body.split("\n")
    if delimiter == WHITESPACE:
        return np.array([len(line.split()) for line in lines])
    end = f"{delimiter} "
    if '"' in body:
        return np.array(list(map(len, csv.reader((line.rstrip(end) for line in lines), delimiter=delimiter))))
    return np.array([line.rstrip(end).count(delimiter) + 1 for line in lines])


def wave_heights(
    table: pd.DataFrame, header: Header, column: int, stated: str, options: SeriesOptions, notes: list[str]
) -> Floats:
    unit = _unit(stated, LENGTH, header, column, notes)
    heights = _measurements(table[column], header, unit or LENGTH.usual, notes)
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
    if unit is None and np.median(real) > _ROUGH_SITE_M:
        notes.append(_assumed(header, column, LENGTH))
    allowed = Entry("", high=_HIGHEST_WAVE_M / (unit or LENGTH.usual).factor)
    cells = (record[column] for record in header.sample if column < len(record))
    if doubt := next((cell for cell in cells if readings(cell, allowed)), None):
        notes.append(
            f"{header.path}: heights such as {doubt} were read with decimals. "
            "If those are thousands, remove the separator."
        )
    zeros = int((real == 0).sum())
    if zeros > len(real) / 100:
        notes.append(f"{header.path}: {zeros:,} heights of exactly 0 count as calm. If they mean missing, empty them.")
    return np.where((heights >= 0) & (heights < _HIGHEST_WAVE_M) & ~np.isin(heights, _FILLERS_M), heights, np.nan)


def wind_values(table: pd.DataFrame, header: Header, column: int, notes: list[str]) -> Floats:
    """Return a column of speeds, or of one component, in m/s. Values keep their sign."""
    unit = _unit("", SPEED, header, column, notes)
    if unit is None:
        notes.append(_assumed(header, column, SPEED))
    unit = unit or SPEED.usual
    values = _measurements(table[column], header, unit, notes)
    sizes = abs(values)
    # In tenths of m/s or finer, 99 is an everyday wind and no filler.
    filler = (np.isclose(sizes, 99 * unit.factor) | np.isclose(values, -99.9 * unit.factor)) & (unit.factor > 0.1)
    filler |= np.isclose(values, -999 * unit.factor)
    return np.where((sizes < _STRONGEST_WIND_MS) & ~filler, values, np.nan)


def _unit(stated: str, quantity: Quantity, header: Header, column: int, notes: list[str]) -> Unit | None:
    """Return the unit that the user `stated`, or else the one that the file states, if any."""
    title, said = header.titles[column], stated or header.units[column]
    if quantity.other_words(said):
        raise InputError(
            f"{header.path}: the column {quote(title)} is in {quote(said)}, which is not a known unit for it. "
            f"Change its heading to one of: {', '.join(unit.name for unit in quantity.spellings.values())}."
        )
    units = list(dict.fromkeys((*quantity.units_in(said), *quantity.units_in("" if stated else title))))
    if units[1:]:
        notes.append(f"{header.path}: {quote(title)} names {units[1].name} too, but was read in {units[0].name}.")
    return next(iter(units), None)


def _assumed(header: Header, column: int, quantity: Quantity) -> str:
    return (
        f"{header.path}: {quote(header.titles[column])} names no unit, and was read in {quantity.usual.name}. "
        "If it has another, add that to its heading, in brackets."
    )


def _measurements(column: "pd.Series[float]", header: Header, unit: Unit, notes: list[str]) -> Floats:
    numbers = column
    if not pd.api.types.is_numeric_dtype(column):
        texts = column.astype(str)
        numbers = pd.to_numeric(texts.str.replace(",", ".").str.strip(), errors="coerce")
        odd = texts[numbers.isna() & column.notna()]
        numbers = numbers.fillna(odd.map({text: _typed(text, unit) for text in odd.unique()}).astype(float))
        unread = column[numbers.isna() & column.notna()]
        if len(unread):
            notes.append(
                f"{header.path}: values that are not numbers count as missing: {len(unread):,}, the first being "
                f"{quote(unread.iloc[0])} in line {unread.index[0]}."
            )
    return _converted(np.asarray(numbers, np.float64), unit)


def _typed(text: str, unit: Unit) -> float:
    """Return a number in any of the spellings that an input may have."""
    try:
        return read_number(text, Entry("", unit.name, kind="number"), "")
    except BadValue:
        return np.nan


def _converted(values: Floats, unit: Unit) -> Floats:
    # Rounding keeps 150 cm at, not just over, a limit of 1.5 m.
    converted: Floats = np.round(np.sign(values) * np.minimum(abs(values), 1e12) ** unit.power * unit.factor, 9)
    return converted
