"""The wind speed of a series, from one column or from its eastward and northward components."""

import re

import numpy as np
import pandas as pd

from ..project.spelling import quote, words
from .flags import is_flag
from .header import Header, columns_like, named_columns, only_column
from .options import SeriesOptions
from .table import Floats, wind_values
from .units import SPEED

_SPEED = re.compile(r"wspd|ws(_?\d+m?)?|wind|si10|.*wind_?speed.*")
_NOT_THE_MEAN = re.compile(r"\b(gusts?|max(imum)?|minimum|(?<!\d )min|std|dir(ection)?)\b")
_NORTHWARD = {"u": "v", "x": "y", "east": "north", "zonal": "meridional", "wspe": "wspn"}
_WIND_COMPONENT = re.compile(
    r"(?!.*(stress|gust|wave|current|stokes))(.*(wind|wnd|wsp|grd).*|(u_?\d{2,3}|\d{2,3}m?_?u)(?![\d.]).*|uas)"
)
"""The eastward name of a pair that is clearly the wind. A bare u and v may be the current."""
_LIKE_A_COMPONENT = re.compile(r"(^|[_\d])([uv](wnd|grd)?|eastward|northward|zonal|meridional)($|[_\d])|^[xy]_wind")
_HEIGHT = re.compile(r"(?<![\d.])\d{2,3}(?![\d.])")
_NEGATIVE_FILLERS = (-1, -9, -9.9, -9.99)


def wind_columns(header: Header, options: SeriesOptions, notes: list[str]) -> tuple[int, ...]:
    """Return the column of the wind speed, or the two of its components. Naming a component names its pair."""
    pairs = _component_pairs(header)
    paired = {column: pair for pair in pairs for column in pair}
    if options.wind_column:
        found = named_columns(header, options.wind_column)
    else:
        speeds = [index for index in columns_like(header, _SPEED, SPEED) if index not in paired]
        means = [i for i in speeds if not (is_flag(header.titles[i]) or _NOT_THE_MEAN.search(words(header.titles[i])))]
        found = means or [east for east, _ in pairs if _WIND_COMPONENT.fullmatch(header.names[east])]
        if speeds and not found:
            found = speeds
            title = quote(header.titles[found[0]])
            notes.append(f"{header.path}: {title} was read as the wind speed, but does not seem to be its mean.")
    # MEDS gives both anemometers of a buoy the same heading.
    if len(found) > 1 and {header.titles[index] for index in found} == {"WSPD"}:
        notes.append(f"{header.path}: of the columns headed 'WSPD', the first was read. Rename it to read the next.")
        found = found[:1]
    column = only_column(header, found, "wind speed", options, "wind_column")
    return paired.get(column, (column,))


def _component_pairs(header: Header) -> list[tuple[int, int]]:
    """Return the columns whose names differ only as u does from v, or east from north."""
    names, pairs = header.names, []
    for index, name in enumerate(names):
        for east in re.finditer("|".join(_NORTHWARD), name):
            north = name[: east.start()] + _NORTHWARD[east[0]] + name[east.end() :]
            if north in names and not is_flag(header.titles[index]):
                pairs.append((index, names.index(north)))
    return pairs


def wind_title(header: Header, columns: tuple[int, ...]) -> str:
    """Return the wind's heading. For components, it is one that a speed at their height would have."""
    if len(columns) == 1:
        return header.titles[columns[0]]
    height = _HEIGHT.search(header.titles[columns[0]])
    return f"Wind speed at {height[0]} m" if height else "Wind speed"


def wind_speeds(table: pd.DataFrame, header: Header, columns: tuple[int, ...], notes: list[str]) -> Floats:
    """Return the speeds in m/s. A record that lacks either component has none."""
    values = [wind_values(table, header, column, notes) for column in columns]
    titles = " and ".join(quote(header.titles[column]) for column in columns)
    if len(values) == 2:
        signed = any((component < 0).any() for component in values)
        doubt = "" if signed else " Neither is ever negative. If they are the speeds of two instruments, rename one."
        notes.append(f"{header.path}: the wind speed was calculated from its components {titles}.{doubt}")
        return np.asarray(np.hypot(*values), np.float64).round(9)
    negative = int(((values[0] < 0) & ~np.isin(values[0], _NEGATIVE_FILLERS)).sum())
    if negative or _LIKE_A_COMPONENT.search(header.names[columns[0]]):
        dropped = f", and its negative values count as missing: {negative:,}" if negative else ""
        notes.append(
            f"{header.path}: {titles} was read as the wind speed{dropped}. If it is only one component, the wind "
            "comes out too light. Then give both, with headings such as u10 and v10."
        )
    return np.where(values[0] >= 0, values[0], np.nan)
