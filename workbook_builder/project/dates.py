"""Dates as the numbers that a spreadsheet holds: days since the end of 1899."""

from contextlib import suppress
from datetime import date, timedelta

DATE = "date"
"""The unit of an input that is a date."""
DATE_FORMAT = "yyyy-mm-dd"
_DAY_ZERO = date(1899, 12, 30)


def day_number(value: object) -> int | None:
    """Return the number of a date, or of a text such as 2027-04-01. None for anything else."""
    if isinstance(value, str) and value.count("-") == 2:
        with suppress(ValueError):
            value = date.fromisoformat(value.strip())
    return value.toordinal() - _DAY_ZERO.toordinal() if isinstance(value, date) else None


def day_of(number: float) -> date:
    days = min(max(int(number), 0), date.max.toordinal() - _DAY_ZERO.toordinal())
    return _DAY_ZERO + timedelta(days)
