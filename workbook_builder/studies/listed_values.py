"""The items of a typed list, in which a comma may also belong to a number."""

import re
from collections import Counter
from contextlib import suppress
from itertools import pairwise

from ..project.schema import Entry
from ..project.spelling import quote
from ..project.typed_numbers import BadValue, read_number

_COMMA_OUTSIDE_DIGITS = re.compile(r"(?<!\d),|,(?!\d)")
_ONE_NUMBER = re.compile(r"(?!0\d).*,0\d|[^\d.+-]+[1-9]\d{0,2},\d{3}")
"""A needless zero after a comma, as in 420,000.00 but not in 01,02; or a currency before thousands, as in $1,650."""
_ROUND_PAIR = re.compile(r"\d+,\d*0")
_PAST_A_THOUSAND = re.compile(r"\d{3},[1-9],\d{3}(?!\d)")
_LAST_DIGITS = re.compile(r"(?<![\d.])[1-9]\d{0,2}$")
_THREE_DIGITS = re.compile(r"\d{3}(?!\d)")


def split_list(text: str, entry: Entry, currency: str) -> tuple[list[str], list[str]]:
    """Return the items, and a note wherever two could be one number. Raises BadValue if that is as likely."""
    by_commas = entry.numeric and ";" not in text
    pieces = _COMMA_OUTSIDE_DIGITS.split(text) if by_commas else text.split(";" if ";" in text else ",")
    pieces = [piece.strip() for piece in pieces if piece.strip()]
    items, notes = list[str](), list[str]()
    for piece in pieces:
        found = _numbers_in(piece, entry, currency, alone=len(pieces) == 1) if by_commas else [piece]
        if found[1:] and _has_decimal_comma(piece, entry, currency) and not _ROUND_PAIR.fullmatch(piece):
            notes.append(f"{quote(piece)} was read as two values. If it is one, write it with a decimal point.")
        items += found
    if twice := [item for item, times in Counter(items).items() if times > 1]:
        raise BadValue(f"{quote(twice[0])} appears twice. With decimal commas, part the values with semicolons.")
    return items, notes


def _numbers_in(piece: str, entry: Entry, currency: str, alone: bool) -> list[str]:
    """Return the numbers in a piece of a list, which has commas only between digits."""
    parts = piece.split(",")
    if not parts[1:] or (_ONE_NUMBER.match(piece) and _is_allowed(piece, entry, currency)):
        return [piece]
    if _could_be_thousands(parts, entry):
        raise _ambiguity(piece, "thousands")
    if _has_decimal_comma(piece, entry, currency) and not all(_is_allowed(part, entry, currency) for part in parts):
        if alone:
            raise _ambiguity(piece, "decimals")
        return [piece]
    return parts


def _ambiguity(piece: str, meaning: str) -> BadValue:
    return BadValue(
        f"{quote(piece)} is ambiguous: a comma may part values or {meaning}. "
        "Put a space after each comma between values, and write the numbers like 1500 or 1.5."
    )


def _could_be_thousands(parts: list[str], entry: Entry) -> bool:
    """Return whether some of these parts may be thousands of an allowed number.

    For a number of turbines, 50,100,150 is a list. For a day rate, 62,500 need not be, and nor need 900,1,200.
    """
    joined = [_joined(first, second) for first, second in pairwise(parts)]
    allowed = [0 < number <= entry.high for number in joined]
    if any(number and part.startswith("0") for number, part in zip(joined, parts[1:], strict=True)):
        return True
    if len(parts) % 2 == 0 and all(allowed[::2]):
        return True
    if all(joined) and int("".join([str(joined[0]), *(part[:3] for part in parts[2:100])])) <= entry.high:
        return True
    return any(allowed[1:]) and bool(_PAST_A_THOUSAND.search(",".join(parts)))


def _joined(first: str, second: str) -> int:
    """Return the number that two parts make if the comma between them marks thousands, or else 0."""
    thousands, rest = _LAST_DIGITS.search(first), _THREE_DIGITS.match(second)
    return int(thousands[0] + rest[0]) if thousands and rest else 0


def _has_decimal_comma(text: str, entry: Entry, currency: str) -> bool:
    return entry.kind == "number" and text.count(",") == 1 and _is_allowed(text, entry, currency)


def _is_allowed(text: str, entry: Entry, currency: str) -> bool:
    with suppress(BadValue):
        return entry.low <= read_number(text, entry, currency) <= entry.high
    return False
