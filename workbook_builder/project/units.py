"""Units and currencies as people spell them. Nothing is ever converted."""

import re
import unicodedata
from functools import lru_cache

from .schema import FRACTION, MONEY, Entry
from .spelling import fold

_CURRENCY_SIGNS = {
    "eur": ("€", "euro", "euros"),
    "usd": ("$", "us$", "us $", "$us", "dollar", "dollars", "us dollar", "us dollars"),
    "gbp": ("£",),
    "jpy": ("¥", "yen"),
    "cny": ("¥", "rmb", "yuan"),
    "dkk": ("kr", "kr."),
    "nok": ("kr", "kr."),
    "sek": ("kr", "kr."),
    "aud": ("a$", "au$"),
    "brl": ("r$",),
    "cad": ("c$", "ca$"),
    "chf": (),
    "inr": ("₹",),
    "krw": ("₩",),
    "nzd": ("nz$",),
    "pln": ("zł",),
    "twd": ("nt$",),
}
_UNIT_SPELLINGS = {
    "d": ("day", "days"),
    "h": ("hr", "hrs", "hour", "hours"),
    "m": ("metre", "metres", "meter", "meters"),
    "km": ("kilometre", "kilometres", "kilometer", "kilometers"),
    "t": ("tonne", "tonnes", "mt"),
    "s": ("sec", "second", "seconds"),
    "month": ("mo", "months"),
    "year": ("y", "yr", "years", "annum"),
    "kn": ("kt", "kts", "knot", "knots"),
    "km/h": ("kph",),
    "°": ("deg", "degree", "degrees"),
    "/": ("per",),
    "usd": ("$",),  # Below the line of an exchange rate.
}
_UNIT_WORDS = {word: unit for unit, words in _UNIT_SPELLINGS.items() for word in words}


def unit_fits(text: str, entry: Entry, currency: str) -> bool:
    """Return whether `text` is a spelling of the entry's unit. A price may leave out its currency or its "per"."""
    signs = currency_signs(entry, currency)
    given, wanted = (_unit_words(simplify(unit), signs) for unit in (text, entry.unit))
    # Keys spell m/s as ms and m_s. In a price, that would take €m for €/m.
    shortened = (MONEY, wanted[1:]) if wanted.startswith(MONEY) else (wanted.removeprefix("1"), wanted.replace("/", ""))
    return given in ("", "-", wanted, *shortened)


def currency_signs(entry: Entry, currency: str) -> tuple[str, ...]:
    """Return the spellings of the currency that an entry is in: the project's, or one that its unit fixes."""
    if MONEY in entry.unit:
        return _signs_of(simplify(currency)) or (simplify(currency) or MONEY,)
    return _signs_of(re.split(r"/| per ", simplify(entry.unit))[0].strip())


def is_share(entry: Entry) -> bool:
    """Return whether 5% stands for 0.05 in this entry, as it does in a fraction.

    For a factor or an exponent, 110% could as well mean a tenth more than its usual value.
    """
    if entry.unit in (FRACTION, "share") or entry.unit.startswith("of "):
        return True
    counts_percent = re.search(r"%|pct", simplify(f"{entry.key} {entry.label}"))
    return entry.unit in ("", "-") and entry.kind == "number" and entry.high <= 1 and not counts_percent


@lru_cache(maxsize=1024)
def simplify(text: str) -> str:
    """Return a number or a unit in plain lower-case characters."""
    return re.sub(r"per ?cent\b", "%", fold(unicodedata.normalize("NFKC", text[:200])).replace(" 1/", " /"))


@lru_cache(maxsize=256)
def _signs_of(name: str) -> tuple[str, ...]:
    """Return every spelling of a currency, the longest first. A sign that several share stands only for itself."""
    meant = [(code, *signs) for code, signs in _CURRENCY_SIGNS.items() if name in (code, *signs)]
    if len(meant) > 1:
        return (name,)
    return tuple(sorted(meant[0], key=len, reverse=True)) if meant else ()


def _unit_words(unit: str, signs: tuple[str, ...]) -> str:
    for sign in signs:
        unit = unit.replace(sign, MONEY)
    unit = re.sub(r"[ .·]?([sh]) ?(\^|\*\*)? ?- ?1$", r"/\1", unit)
    words = "".join(_UNIT_WORDS.get(word, word) for word in re.findall(r"[a-z]+|[^\s^]", unit))
    return words.replace(2 * MONEY, MONEY)  # $1650 USD
