"""Finds the header of a series file, and what each column holds."""

import csv
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..errors import InputError
from ..project.spelling import fold_key, quote, suggest
from .options import SeriesOptions
from .times import SERIAL
from .units import LENGTH, Quantity

WHITESPACE = " "
_UNIT = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$")
_STAMP = re.compile(
    r"\d{1,4}[-/. ](\d{1,2}|[A-Za-z]{3})[-/. ]\d{2,4}|^\W?\d{4}[,;\t ]+\d\d?[,;\t ]|^\W?\d\d \d\d |(?<![\d.])\d{8}"
)
_CLOCK = re.compile(r"\d\d?(:\d\d){0,2}( ?[AaPp][Mm])?|\d{3,4}|0[.,]\d{3,}")
_WAVES = re.compile(
    r"(hs|hsig|swh|v?hm0|wvht|vavh|h1/3|(sig(nificant)?\.?_?)?wave_?height|sea_surface_wave_significant_height"
    r"|significant_height_of_combined_wind_waves_and_swell|(significante_)?golfhoogte)(_hs|_hm0)?(_(m|cm|mm|ft|feet))?"
)
_RARER_WAVES = re.compile(
    r"vcar|wssh|whth|hmo|htsgw(sfc)?|wave_?(hs|hm0|height_?sig(nificant)?)|significant_height_of_wind_and_swell_waves"
    r"|(spectral_|wave_)?significant_(wave_)?height(_hs|_hm0)?"
)
"""These count only in a file that has none of the usual names."""
_TIME = re.compile(
    r"(valid_|obs_)?(date_?)?time(_?stamp)?(_.*)?|(date|datum)([\W_].*)?|(waarneming)?(datum|tijd)(_?tijd)?|zeit|utc"
)
_PARTS = {
    "year": ("yy", "yyyy", "year", "yr"),
    "month": ("month", "mo"),
    "day": ("dd", "day", "dy"),
    "hour": ("hh", "hour", "hr"),
    "minute": ("minute", "min", "mn"),
}


@dataclass(frozen=True, kw_only=True)
class Header:
    path: Path
    delimiter: str
    titles: list[str]
    units: list[str]
    first_line: int
    """The number of the first line of data."""
    sample: list[list[str]]
    chosen: str
    """The heading of the wave heights, if the user gave one."""

    @cached_property
    def names(self) -> list[str]:
        return [fold_key(_UNIT.sub("", title)) for title in self.titles]

    def index(self, name: str) -> int | None:
        """Return the number of the column with this name, which the file may split by stray spaces."""
        return next((i for i, own in enumerate(self.names) if own.replace("_", "") == name), None)


def find_header(text: str, path: Path, options: SeriesOptions) -> Header:
    """Return the header: the last line above the data that has its columns, apart from a line of units."""
    lines = text[:500_000].split("\n")[:500]
    for start, line in enumerate(lines):
        if line.lstrip().startswith("#") or not (_STAMP.search(line) or SERIAL.search(line)):
            continue
        for delimiter in (";", "\t", "|", ",", WHITESPACE):
            sample = [_split(other, delimiter) for other in lines[start : start + 200] if other.strip()]
            header = _header_above(lines, start, delimiter, sample, path, options.column)
            if header is not None:
                return header
    raise InputError(
        f"{path}: no table of times and wave heights was found. The file needs a header row, such as time,hs, "
        "and below it lines such as 2024-03-31 18:00,1.5 with no more values than the header has columns. "
        f"If it has other headings, name that of the wave heights with {options.flag('column')}."
    )


def _header_above(
    lines: list[str], start: int, delimiter: str, sample: list[list[str]], path: Path, chosen: str
) -> Header | None:
    width = max((index + 1 for index, field in enumerate(sample[0]) if field), default=0)
    above = [_split(line.lstrip("#% "), delimiter) for line in lines[:start] if line.strip(f"#%-= \t{delimiter}")]
    for depth in (2, 1):
        if width < 2 or len(above) < depth:
            continue
        titles = above[-depth]
        if delimiter == WHITESPACE:
            if re.search("[,;]", "".join(titles)):
                continue
            titles = re.findall(r"\S+(?: [(\[][^)\]]*[)\]](?: ?[(\[][^)\]]*[)\]])?)?", " ".join(titles))
            if len(titles) == width - 1 and ":" in sample[0][1]:
                titles = ["date", "time", *titles[1:]]  # One heading stands over both.
        units = above[-1] if depth == 2 else [found[1] if (found := _UNIT.search(t)) else "" for t in titles]
        units = [_unit_text(unit) for unit in units]
        header = Header(
            path=path,
            delimiter=delimiter,
            titles=titles,
            units=units,
            first_line=start + 1,
            sample=sample,
            chosen=chosen,
        )
        if len(titles) == len(units) >= width and (time_parts(header) or time_columns(header)):
            return header
    return None


def _unit_text(text: str) -> str:
    """Return a unit without what surrounds it, as in THREDDS's [unit="meter"]. A symbol such as (Hm0) is no unit."""
    unit = re.sub(r"^units? ?=", "", text.strip(" ()[]")).strip('" ')
    return "" if fold_key(unit) in ("hs", "hm0", "h1/3") else unit


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == WHITESPACE:
        return line.split()
    return [cell.strip() for cell in next(csv.reader([line[:20_000]], delimiter=delimiter, skipinitialspace=True), [])]


def time_parts(header: Header) -> dict[str, int]:
    """Return the columns of a time that is given as year, month, day and hour. Empty if it is not."""
    found = {part: header.names.index(n) for part, names in _PARTS.items() for n in names if n in header.names}
    # NDBC tells the month from the minute by letter case alone, so go by their order.
    for part, index in zip(("month", "minute"), (i for i, n in enumerate(header.names) if n == "mm"), strict=False):
        found.setdefault(part if part not in found else "minute", index)
    return found if found.keys() >= {"year", "month", "day", "hour"} else {}


def time_columns(header: Header) -> list[int]:
    """Return the column of the date, followed by that of the time of day if they are apart."""
    record = dict(enumerate(header.sample[0]))
    named = [index for index, name in enumerate(header.names) if _TIME.fullmatch(name) or name in _PARTS["hour"]]
    dates = [index for index in named if _STAMP.search(record.get(index, ""))]
    if not dates and header.names[0] == "" and _STAMP.search(record[0]):
        dates = [0]  # an index that pandas wrote
    dates = dates or [index for index in named if SERIAL.fullmatch(record.get(index, ""))]
    clocks = [index for index in named if _CLOCK.fullmatch(record.get(index, ""))]
    if not dates and (waves := _wave_columns(header)):
        dates = [index for index in columns_of_dates(header) if index not in waves]
        clocks = clocks or [i + 1 for i in dates if ":" in record.get(i + 1, "") and _CLOCK.fullmatch(record[i + 1])]
    return dates[:1] + clocks[:1] if dates and ":" not in record[dates[0]] else dates[:1]


def columns_of_dates(header: Header) -> list[int]:
    """Return the columns that hold dates on most lines, whatever their headings. Those that change most come first."""
    changes = {}
    for index, (title, unit, first) in enumerate(zip(header.titles, header.units, header.sample[0], strict=False)):
        dates = [record[index] for record in header.sample if index < len(record) and _STAMP.match(record[index])]
        # Otherwise the line is a title, and the real header stands below it.
        is_heading = title and not re.search("time|date", unit, re.IGNORECASE)
        if is_heading and _STAMP.match(first) and len(dates) > len(header.sample) / 2:
            changes[index] = (not first.isdigit(), len(set(dates)))  # Eight digits may be a serial number.
    return sorted(changes, key=changes.__getitem__, reverse=True)


def is_time_name(name: str) -> bool:
    return bool(_TIME.fullmatch(name)) or any(name in names for names in _PARTS.values())


def is_wave_name(name: str) -> bool:
    return bool(_WAVES.fullmatch(name) or _RARER_WAVES.fullmatch(name))


def wave_column(header: Header, options: SeriesOptions) -> int:
    found = named_columns(header, options.column) if options.column else _wave_columns(header)
    return only_column(header, found, "significant wave height", options, "column")


def _wave_columns(header: Header) -> list[int]:
    chosen = _headed(header, header.chosen) if header.chosen else []
    return chosen or columns_like(header, _WAVES, LENGTH) or columns_like(header, _RARER_WAVES, LENGTH)


def _headed(header: Header, heading: str) -> list[int]:
    wanted = fold_key(heading)
    found = [i for i, title in enumerate(header.titles) if fold_key(title) == wanted]
    return found or [i for i, name in enumerate(header.names) if name == wanted]


def named_columns(header: Header, chosen: str) -> list[int]:
    """Return the columns with the heading that a user gave, which may lack its unit."""
    found = _headed(header, chosen)
    if not found:
        raise InputError(f"{header.path}: there is no column {quote(chosen)}. {suggest(chosen, header.titles)}")
    return found


def columns_like(header: Header, usual: re.Pattern[str], quantity: Quantity) -> list[int]:
    """Return the columns whose names match, either as they stand or without units and heights."""
    found = [index for index, name in enumerate(header.names) if usual.fullmatch(name)]
    bare = (fold_key(quantity.other_words(title)) for title in header.titles)
    return found or [index for index, name in enumerate(bare) if usual.fullmatch(name)]


def only_column(header: Header, found: list[int], what: str, options: SeriesOptions, option: str) -> int:
    """Return the one column that was found. If there are more or none, raise an InputError that names `option`."""
    if len(found) == 1:
        return found[0]
    titles = ", ".join(quote(header.titles[index]) for index in found or range(min(len(header.titles), 20)))
    doubt = f"each of {titles} could be the {what}" if found else f"none of {titles} is clearly the {what}"
    cure = "Rename all but one." if getattr(options, option) else f"Name its column with {options.flag(option)}."
    raise InputError(f"{header.path}: {doubt}. {cure}")
