"""Numbers as people type them: decimal commas, thousands separators, percentages and units."""

import re
from collections.abc import Iterable
from decimal import Decimal

from .dates import DATE, day_number
from .schema import FRACTION, Entry, plain
from .spelling import quote
from .units import currency_signs, is_share, simplify, unit_fits


class BadValue(ValueError):
    """A value that cannot be used. The message gives the cause and the cure; the caller adds the place."""


_TYPED = re.compile(
    r"(?P<before>[^\d.,+-]*)(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,'’_ ]*\d)?[.,]?)"
    r"(?P<exponent>e[+-]?\d{1,3})?(?P<after>.*)",
    re.ASCII,
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SIGN_BEFORE_CURRENCY = re.compile(r"^([+-]) ?([^\d.,+-]+)")


def read_number(text: str, entry: Entry, currency: str, decimal_mark: str = "") -> float:
    """Return the number that `text` spells. `decimal_mark` is the one that the rest of its file uses, if known."""
    if entry.unit == DATE and not re.fullmatch(r"\d+(\.\d*)?", text.strip()):
        day = day_number(text)
        if day is None:
            raise BadValue(f"{quote(text)} is not a date. Write it like 2027-04-01.")
        return day
    if text.isascii() and text.isdecimal():  # Most figures are, and need none of what follows.
        return float(text)
    typed = _parts(text)
    if typed is None or typed["before"].startswith("#"):
        raise BadValue(f"{quote(text)} is not a number. Give a number from {entry.allowed}.")
    digits = typed["digits"]
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits) and not typed["exponent"]:
        decimal_mark = decimal_mark or _mark_by_currency(typed) or _mark_by_range(text, digits, entry)
    else:
        decimal_mark = _own_mark(digits)
    number = _to_decimal(digits, decimal_mark)
    before, after = typed["before"].strip(), typed["after"].strip()
    if number is None or re.search(r"(?<![a-z^])\d", after):
        raise BadValue(f"{quote(text)} is not a number. Write it like 1500 or 1.5.")
    number = Decimal(f"{typed['sign']}{number:f}{typed['exponent'] or ''}")
    if (before, after) == ("", "%") and is_share(entry):
        return float(number / 100)
    if before and not currency_signs(entry, currency):
        raise BadValue(f"{quote(text)} is not a number. Give a number from {entry.allowed}.")
    if not unit_fits(before + after, entry, currency):
        unit = entry.unit_in(currency)
        wanted = f"in {unit}" if unit and unit != FRACTION else "alone"
        raise BadValue(f"{quote(text)} has a unit or text that does not fit here. Give the number {wanted}.")
    return float(number)


def readings(text: str, entry: Entry) -> tuple[float, int] | None:
    """Return a number such as 90.000 with decimals and with thousands, if the entry allows both."""
    typed = _parts(text)
    if not typed or typed["exponent"] or not _THOUSANDS_OR_DECIMAL.fullmatch(typed["digits"]):
        return None
    thousands = int(typed["sign"] + re.sub(r"[.,]", "", typed["digits"]))
    both = thousands / 1000, thousands
    return both if all(entry.low <= number <= entry.high for number in both) else None


def decimal_mark_of(texts: Iterable[str]) -> str:
    """Return the decimal mark that a file's unambiguous numbers agree on, or "" if they show none or both."""
    marks = set()
    for text in texts:
        typed = _parts(text)
        if typed and not _THOUSANDS_OR_DECIMAL.fullmatch(typed["digits"]):
            marks.add(_own_mark(typed["digits"]))
    marks.discard("")
    return marks.pop() if len(marks) == 1 else ""


def _parts(text: str) -> re.Match[str] | None:
    return _TYPED.fullmatch(_SIGN_BEFORE_CURRENCY.sub(r"\2\1", simplify(text)))


def _own_mark(digits: str) -> str:
    """Return a number's decimal mark. That is its last separator, unless that occurs twice."""
    marks = re.findall(r"[.,]", digits)
    if not marks:
        return ""
    other = "," if marks[-1] == "." else "."
    return str(marks[-1]) if marks.count(marks[-1]) == 1 else other


def _mark_by_currency(typed: re.Match[str]) -> str:
    """Return a point for $1,650 and £1,650. Those who put these signs first write no decimal commas."""
    return "." if typed["before"].strip() in ("$", "us$", "£") and "," in typed["digits"] else ""


def _mark_by_range(text: str, digits: str, entry: Entry) -> str:
    """Return the decimal mark of a number such as 1.500. Raises BadValue unless thousands would be out of range."""
    thousands = int(re.sub(r"[.,]", "", digits))
    if "." in digits and thousands > entry.high:
        return "."
    decimal = plain(thousands / 1000)
    unmistakable = decimal + "0" if re.search(r"\.\d{3}$", decimal) else decimal
    raise BadValue(
        f"{quote(text)} is ambiguous: it may mean {thousands} or {decimal}. Write {thousands} or {unmistakable}."
    )


def _to_decimal(digits: str, decimal_mark: str) -> Decimal | None:
    whole, _, fraction = digits.partition(decimal_mark) if decimal_mark else (digits, "", "")
    fraction = fraction.replace("_", "")
    grouped = re.fullmatch(r"\d*|\d+(_\d+)+|[1-9]\d{0,2}([.,'’ ])\d{3}(\2\d{3})*", whole)
    if not grouped or not re.fullmatch(r"\d*", fraction):
        return None
    return Decimal(f"{re.sub(r'[^0-9]', '', whole) or 0}.{fraction or 0}")
