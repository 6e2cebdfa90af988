"""Time stamps in any of their usual spellings. Day and month are never guessed."""

import math
import re
from collections.abc import Callable, Mapping
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..project.spelling import quote
from .options import DATE_ORDERS, MONTHS, SeriesOptions

Seconds = NDArray[np.int64]

HOUR = 3600
SERIAL = re.compile(r"(?<![\d.])[1-7]\d{4}(?:[.,]\d+)?(?!\d)")
"""Excel's count of days, from 1927 to 2118."""
_SERIAL_OF_EPOCH = 25_569
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d")
_DAY = re.compile(r"(\d{1,4})[-/. ](\d\d?|[A-Za-z]{3})[-/. ](\d{1,4})|(\d{4})(\d\d)(\d\d)")
_CLOCK = re.compile(
    r"[-T_ ,]*(?:(\d\d?)(?:[:.h]?(\d\d)(?::?(\d\d)(?:\.\d+)?)?)?)? ?([AP]M)? ?(?:Z|UTC|GMT|([+-]\d\d):?(\d\d))?",
    re.IGNORECASE,
)
_MONTHS = {name.lower(): number for number, name in enumerate(MONTHS, 1)}
_EPOCH = date(1970, 1, 1)
# Hindcasts reach back to the 1950s.
_CENTURY_PIVOT = 50


class BadTime(ValueError):
    def __init__(self, record: int | None, cause_and_cure: str) -> None:
        super().__init__(cause_and_cure)
        self.record = record


def months_of(seconds: Seconds) -> NDArray[np.int64]:
    """Return the calendar month of each time, from 0 for January."""
    return seconds.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64) % 12


def from_parts(parts: Mapping[str, "pd.Series[float]"]) -> Seconds:
    numbers = pd.DataFrame({name: pd.to_numeric(column, errors="coerce") for name, column in parts.items()})
    year = numbers["year"]
    numbers["year"] = year.where(year >= 100, year + np.where(year < _CENTURY_PIVOT, 2000, 1900))
    sensible = (numbers.ge(0) & numbers.le(2200)).all(axis="columns") & numbers["hour"].le(24)
    stamps = pd.to_datetime(numbers.where(sensible), errors="coerce")
    if stamps.isna().any():
        raise BadTime(int(np.argmax(stamps.isna())), "the date or time is not a real one. Correct or remove the line.")
    return stamps.to_numpy("datetime64[s]").astype(np.int64)


def from_serials(days: "pd.Series[str]", clocks: "pd.Series[str] | None", options: SeriesOptions) -> Seconds:
    """Return the times of Excel's serial dates. A time of day beside whole days may be a fraction, or as on a clock."""
    valid = days.str.fullmatch(SERIAL.pattern)
    if not valid.all():
        record = int(np.argmin(valid))
        raise BadTime(
            record, f"{quote(days.iloc[record])} is not a serial date like the first. Give all dates one format."
        )
    seconds = _days_as_seconds(days) - _SERIAL_OF_EPOCH * 86_400
    if clocks is None or (seconds % 86_400).any():
        return seconds
    if clocks.str.fullmatch(r"0([.,]\d+)?").all():
        return seconds + _days_as_seconds(clocks)
    return seconds + from_text(f"{_EPOCH} " + clocks, options)


def _days_as_seconds(texts: "pd.Series[str]") -> Seconds:
    """Return days as seconds, rounded as far as the decimals shown leave open: 0.04 is one o'clock."""
    texts = texts.str.replace(",", ".")
    decimals = int(texts.str.replace(r"^\d*\.?", "", regex=True).str.len().max())
    step = {0: 900, 1: 900, 2: 900, 3: 300}.get(decimals, 60)
    seconds: Seconds = np.round(texts.to_numpy(float) * 86_400 / step).astype(np.int64) * step
    return seconds


def from_text(stamps: "pd.Series[str]", options: SeriesOptions) -> Seconds:
    if _ISO.match(stamps.iloc[0]):
        parsed = pd.to_datetime(stamps, format="ISO8601", utc=True, errors="coerce", cache=False)
        if parsed.notna().all():
            return parsed.dt.tz_localize(None).to_numpy("datetime64[s]").astype(np.int64)
    texts = stamps.tolist()
    cuts = [found.end() if (found := _DAY.match(text)) else len(text) for text in texts]
    # Forty years have some 15,000 days and 24 times of day, so each is read only once.
    day_codes, days = pd.factorize(np.array([text[:cut] for text, cut in zip(texts, cuts, strict=True)], object))
    clock_codes, clocks = pd.factorize(np.array([text[cut:] for text, cut in zip(texts, cuts, strict=True)], object))
    order = options.dates or _date_order(list(days), options)

    def read(codes: NDArray[np.intp], spellings: NDArray[np.str_], seconds: Callable[[str], int]) -> Seconds:
        values = []
        for code, spelling in enumerate(spellings):
            try:
                values.append(seconds(spelling))
            except (ValueError, KeyError):
                record = int(np.argmax(codes == code))
                raise BadTime(
                    record, f"{quote(texts[record])} is not a date and time. Write it like 2024-03-31 18:00."
                ) from None
        return np.array(values, np.int64)[codes]

    return read(day_codes, days, lambda day: _day_seconds(day, order)) + read(clock_codes, clocks, _clock_seconds)


def _date_order(days: list[str], options: SeriesOptions) -> str:
    found = [parts for day in days if (parts := _DAY.fullmatch(day)) and parts[1] and len(parts[1]) < 3]
    pairs = [(int(parts[1]), int(parts[2])) for parts in found if parts[2].isdigit()]
    day_first, month_first = (any(pair[place] > 12 for pair in pairs) for place in (0, 1))
    order = "month-first" if month_first else "day-first"
    if pairs and day_first and month_first:
        cause = "some dates have the day first and some the month"
    elif pairs and not (day_first or month_first):
        cause = f"in dates like {found[0][0]}, the day or the month may be first"
    elif pairs and len(found[0][3]) < 3 and _span(days, "year-first") < _span(days, order):
        cause = f"in dates like {found[0][0]}, the year may be first"
    else:
        return order
    raise BadTime(None, f"{cause}. Set {options.flag('dates')} to {', '.join(DATE_ORDERS)}, as the file has them.")


def _span(days: list[str], order: str) -> float:
    try:
        seconds = [_day_seconds(day, order) for day in days]
    except (ValueError, KeyError):
        return math.inf
    return max(seconds) - min(seconds)


def _day_seconds(text: str, order: str) -> int:
    parts = _DAY.fullmatch(text)
    if not parts:
        raise ValueError(text)
    first, second, third = (part for part in parts.groups() if part)
    if len(first) > 2 or order == "year-first":
        year, month, day = first, second, third
    elif order == "day-first" or not second.isdigit():
        day, month, year = first, second, third
    else:
        month, day, year = first, second, third
    century = 0
    if len(year) <= 2:
        century = 2000 if int(year) < _CENTURY_PIVOT else 1900
    found = date(century + int(year), int(month) if month.isdigit() else _MONTHS[month.lower()], int(day))
    return (found - _EPOCH).days * 86_400


def _clock_seconds(text: str) -> int:
    parts = _CLOCK.fullmatch(text.strip())
    if not parts:
        raise ValueError(text)
    hour, minute, second = (int(part or 0) for part in parts.groups()[:3])
    if hour > 24 or minute > 59 or second > 60:
        raise ValueError(text)
    if parts[4]:
        hour = hour % 12 + (12 if parts[4].upper() == "PM" else 0)
    zone = int(parts[5]) * 3600 + int(parts[5][0] + parts[6]) * 60 if parts[5] else 0
    return hour * 3600 + minute * 60 + second - zone
