"""One value, from any source, checked against its declaration."""

import math
import numbers
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ..spreadsheet.cells import UNPRINTABLE
from .dates import DATE, day_number
from .schema import FRACTION, Entry, Setting, plain
from .spelling import fold, fold_key, quote, suggest, tidy
from .typed_numbers import BadValue, decimal_mark_of, read_number, readings

_SWITCH_WORDS = {
    **dict.fromkeys(("yes", "y", "true", "on", "1", "1.0"), True),
    **dict.fromkeys(("no", "n", "false", "off", "0", "0.0"), False),
}
_MULTILINE_LENGTH = 255


@dataclass(frozen=True)
class Decimals:
    """A number with its spelling kept, so that 75.000 can be queried."""

    text: str
    mark: str = ""
    """The decimal mark of the other numbers in its table."""

    def __str__(self) -> str:
        return self.text


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not tidy(raw))


def means_empty(raw: object, entry: Entry) -> bool:
    """Return whether `raw` is blank, or a word for that. In a batch table, a blank cell would change nothing."""
    if not isinstance(raw, str | Decimals):
        return raw is None
    word = fold(str(raw))
    if entry.numeric:
        return word in ("", "(empty)", "empty", "none")
    return not word or (word == "(empty)" and entry.optional and not entry.descriptive)


def with_decimal_mark(
    rows: Sequence[tuple[str, Mapping[str, object]]], entries: Mapping[str, Entry]
) -> list[tuple[str, dict[str, object]]]:
    """Return a table's rows, in which each typed number knows the decimal mark of the others."""
    typed = [
        {key: cell for key, cell in row.items() if entries[key].numeric and isinstance(cell, str) and tidy(cell)}
        for _, row in rows
    ]
    mark = decimal_mark_of(text for texts in typed for text in texts.values())
    return [
        (place, {**row, **{key: Decimals(text, mark) for key, text in texts.items()}})
        for (place, row), texts in zip(rows, typed, strict=True)
    ]


def guess_in(raw: object, entry: Entry, value: Setting) -> str:
    """Return what to tell the user, if only the other numbers of its table made `raw` read as `value`."""
    if not isinstance(raw, Decimals) or not raw.mark:
        return ""
    both = readings(raw.text, entry)
    if not both or value not in both:
        return ""
    taken, other = map(plain, both if value == both[0] else both[::-1])
    return (
        f"{quote(raw.text)} was read as {taken}, not {other}, because other numbers in the table have a decimal "
        f"{'point' if raw.mark == '.' else 'comma'}. If that is wrong, write it without thousands or three decimals."
    )


def read_value(raw: object, entry: Entry, currency: str = "") -> Setting:
    """Return the value that `raw` stands for. Raises BadValue if there is none, or if it is out of range."""
    if is_blank(raw):
        raise BadValue(f"the value is missing. Give one ({entry.allowed}).")
    if entry.unit == DATE and isinstance(raw, date):
        raw = day_number(raw)
    decimal_mark = raw.mark if isinstance(raw, Decimals) else ""
    if isinstance(raw, Decimals):
        raw = raw.text
    elif isinstance(raw, Decimal):
        raw = float(raw)
    elif not isinstance(raw, str | bool | numbers.Real) and getattr(raw, "shape", None) == ():
        raw = raw.item()  # type: ignore[attr-defined]  # a NumPy scalar
    if not isinstance(raw, str | bool | numbers.Real):
        raise BadValue(f"{quote(raw)} is the wrong kind of value. Give a single one ({entry.allowed}).")
    if entry.numeric:
        return _number(raw, entry, currency, decimal_mark)
    text = plain(raw) if isinstance(raw, float) else str(raw)
    if entry.kind == "switch":
        if fold(text) not in _SWITCH_WORDS:
            raise BadValue(f"{quote(raw)} is neither yes nor no. Use yes or no (true or false).")
        return _SWITCH_WORDS[fold(text)]
    return _choice(text, entry) if entry.kind == "choice" else _text(text, entry)


def _number(raw: str | bool | numbers.Real, entry: Entry, currency: str, decimal_mark: str) -> float:
    if isinstance(raw, bool):
        raise BadValue(f"{str(raw).lower()} is not a number. Give a number from {entry.allowed}.")
    try:
        number = read_number(raw, entry, currency, decimal_mark) if isinstance(raw, str) else float(raw)
    except OverflowError:
        number = math.inf
    if not entry.low <= number <= entry.high:
        percent = entry.unit == FRACTION and 1 < number <= 100
        hint = f" For {plain(number)}%, write {plain(number / 100)}." if percent else ""
        raise BadValue(f"{plain(number)} is out of range. Give a number from {entry.allowed}.{hint}")
    if 0 < abs(number) < entry.smallest:
        raise BadValue(f"{plain(number)} is too small to calculate with. Give 0, or at least {entry.smallest:f}.")
    if entry.kind == "whole":
        # A formula in the cell may leave a rounding error: =0.1*3*10
        if abs(number - round(number)) > 1e-12 * max(1, number):
            raise BadValue(f"{plain(number)} is not a whole number. Round it.")
        return round(number)
    # Excel keeps 15 digits, so any more would be lost on the way back. Adding 0.0 clears a negative zero.
    return float(f"{number:.15g}") + 0.0


def _choice(text: str, entry: Entry) -> str:
    spellings = {fold_key(word): meaning for word, meaning in entry.aliases.items()}
    spellings |= {fold_key(choice): choice for choice in entry.choices}
    # A spreadsheet holds 66.0 as 66, and a CSV file does not.
    for spelling in (fold_key(text), re.sub(r"^(\d+)[.,]00?$", r"\1", tidy(text))):
        if spelling in spellings:
            return spellings[spelling]
    raise BadValue(f"{quote(text)} is not one of the choices. {suggest(text, entry.choices)}")


def _text(text: str, entry: Entry) -> str:
    if UNPRINTABLE.search(text):
        raise BadValue(f"{quote(text)} holds a control character, which Excel cannot store. Type it again.")
    if entry.max_length <= _MULTILINE_LENGTH and (code := re.search(r"_x[0-9A-Fa-f]{4}_", text)):
        raise BadValue(f"{quote(text)} holds {code[0]}, which Excel takes for a character code. Leave that out.")
    lines = text.splitlines() if entry.max_length > _MULTILINE_LENGTH else [text]
    text = "\n".join(map(tidy, lines)).strip()
    if len(text) > entry.max_length:
        raise BadValue(f"{quote(text)} has {len(text)} characters. Shorten it to {entry.max_length}.")
    return text
