"""Numbers as people type them: decimal commas, thousands separators, percentages and units."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from .dates import DATE, day_number
from .schema import FRACTION, MONEY, Entry, plain
from .spelling import fold, quote


class BadValue(ValueError):
    """A value that cannot be used. The message gives the cause and the cure; the caller adds the place."""


_TYPED = re.compile(
    r"(?P<before>[^\d.,+-]*)(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,'’_ ]*\d)?[.,]?)"
    r"(?P<exponent>e[+-]?\d{1,3})?(?P<after>.*)",
    re.ASCII,
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_CURRENCY_SIGNS = {
    "eur": ("€", "euros", "euro"),
    "usd": ("us$", "$"),
    "gbp": ("£",),
    "jpy": ("¥",),
    "dkk": ("kr.", "kr"),
    "nok": ("kr.", "kr"),
    "sek": ("kr.", "kr"),
}
_UNIT_SPELLINGS = {
    "d": ("day", "days"),
    "h": ("hr", "hrs", "hour", "hours"),
    "m": ("metre", "metres", "meter", "meters"),
    "km": ("kilometre", "kilometres", "kilometer", "kilometers"),
    "t": ("tonne", "tonnes", "mt"),
    "s": ("sec", "second", "seconds"),
    "year": ("y", "yr", "years", "annum"),
    "kn": ("kt", "kts", "knot", "knots"),
    "km/h": ("kph",),
    "°": ("deg", "degree", "degrees"),
    "/": ("per",),
}
_UNIT_WORDS = {word: unit for unit, words in _UNIT_SPELLINGS.items() for word in words}


def read_number(text: str, entry: Entry, currency: str, decimal_mark: str = "") -> float:
    """Return the number that `text` spells. `decimal_mark` is the one that the rest of its file uses, if known."""
    if entry.unit == DATE and not text.strip().isdecimal():
        day = day_number(text)
        if day is None:
            raise BadValue(f"{quote(text)} is not a date. Write it like 2027-04-01.")
        return day
    typed = _TYPED.fullmatch(_simplify(text))
    if typed is None or typed["before"].startswith("#"):
        raise BadValue(f"{quote(text)} is not a number. Give a number from {entry.allowed}.")
    digits = typed["digits"]
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits) and not typed["exponent"]:
        decimal_mark = decimal_mark or _mark_by_range(text, digits, entry)
    else:
        decimal_mark = _own_mark(digits)
    number = _to_decimal(digits, decimal_mark)
    before, after = typed["before"].strip(), typed["after"].strip()
    if number is None or re.search(r"(?<![a-z^])\d", after):
        raise BadValue(f"{quote(text)} is not a number. Write it like 1500 or 1.5.")
    number = Decimal(f"{typed['sign']}{number:f}{typed['exponent'] or ''}")
    if entry.unit == FRACTION and (before, after) == ("", "%"):
        return float(number / 100)
    if before and MONEY not in entry.unit:
        raise BadValue(f"{quote(text)} is not a number. Give a number from {entry.allowed}.")
    if not unit_fits(before + after, entry, currency):
        unit = entry.unit_in(currency)
        wanted = f"in {unit}" if unit and unit != FRACTION else "alone"
        raise BadValue(f"{quote(text)} has a unit or text that does not fit here. Give the number {wanted}.")
    return float(number)


def unit_fits(text: str, entry: Entry, currency: str) -> bool:
    """Return whether `text` is a spelling of the entry's unit. A price may leave out its "per"."""
    typed = _simplify(text)
    for sign in (*_CURRENCY_SIGNS.get(fold(currency), ()), fold(currency)):
        typed = typed.replace(sign, MONEY) if sign and MONEY in entry.unit else typed
    given, wanted = _unit_words(typed), _unit_words(_simplify(entry.unit))
    # Keys spell m/s as ms and m_s. In a price, that would take €m for €/m.
    shortened = (MONEY, wanted[1:]) if wanted.startswith(MONEY) else (wanted.removeprefix("1"), wanted.replace("/", ""))
    return given in ("", "-", wanted, *shortened)


def readings(text: str, entry: Entry) -> tuple[float, int] | None:
    """Return a number such as 90.000 with decimals and with thousands, if the entry allows both."""
    typed = _TYPED.fullmatch(_simplify(text))
    if not typed or typed["exponent"] or not _THOUSANDS_OR_DECIMAL.fullmatch(typed["digits"]):
        return None
    thousands = int(typed["sign"] + re.sub(r"[.,]", "", typed["digits"]))
    both = thousands / 1000, thousands
    return both if all(entry.low <= number <= entry.high for number in both) else None


def decimal_mark_of(texts: Iterable[str]) -> str:
    """Return the decimal mark that a file's unambiguous numbers agree on, or "" if they show none or both."""
    marks = set()
    for text in texts:
        typed = _TYPED.fullmatch(_simplify(text))
        if typed and not _THOUSANDS_OR_DECIMAL.fullmatch(typed["digits"]):
            marks.add(_own_mark(typed["digits"]))
    marks.discard("")
    return marks.pop() if len(marks) == 1 else ""


def _simplify(text: str) -> str:
    return fold(unicodedata.normalize("NFKC", text[:200])).replace(" 1/", " /")


def _unit_words(unit: str) -> str:
    unit = re.sub(r"[ .·]?([sh]) ?(\^|\*\*)? ?- ?1$", r"/\1", unit)
    return "".join(_UNIT_WORDS.get(word, word) for word in re.findall(r"[a-z]+|[^\s^]", unit))


def _own_mark(digits: str) -> str:
    """Return a number's decimal mark. That is its last separator, unless that occurs twice."""
    marks = re.findall(r"[.,]", digits)
    if not marks:
        return ""
    other = "," if marks[-1] == "." else "."
    return str(marks[-1]) if marks.count(marks[-1]) == 1 else other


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
