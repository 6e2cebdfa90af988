"""Finds the words that a person would read as a cell's label and unit."""

import re
from typing import NamedTuple

from ..project.spelling import tidy
from ..spreadsheet.cells import Address, is_number, printable
from ..spreadsheet.contents import SavedWorkbook

_UNIT_WORD = (
    r"[$€£¥%#¢]+|(us|a|c|nz)\$|[mk]?(usd|eur|gbp|aud|cad|dkk|nok|sek|chf|zar|inr)[mk]?|euros?|dollars?|cents?|'?000s?|"
    r"(m|b)illions?|thousands?|mn?|bn|k|[kmgt]?w[hpe]?|[kmc]?m[23²³]?|kg|t|tonnes?|tons?|[gm]j|mmbtu|x|nm|knots?|kv|"
    r"years?|yrs?|months?|quarters?|weeks?|days?|hours?|hrs?|h|s|a|p\.?[au]\.?|per|annum|in|no\.?|number|units?|date|"
    r"percent|ratio|factor|flag|index|real|nominal|text|switch|\d+|n/?a|-+"
)
_UNIT = re.compile(rf"(?:(?:{_UNIT_WORD})(?:[\s/*·]+|(?<![a-z0-9])|(?![a-z0-9])))+", re.IGNORECASE)
_PLAIN_HEADING = re.compile(r"values?|inputs?|amounts?|totals?|base( case)?|constants?", re.IGNORECASE)
_LONGEST_UNIT, _LONGEST_LABEL, _FURTHEST, _WIDEST_GAP = 24, 80, 500, 6


class Label(NamedTuple):
    text: str
    unit: str = ""


def label_of(cell: Address, contents: SavedWorkbook) -> Label:
    """Return the text to a cell's left, past any unit or symbol. In a table, add the heading of its column."""
    texts: list[str] = []
    passed_a_number = False
    for column in range(cell.column - 1, max(cell.column - _FURTHEST, 0), -1):
        value = contents.values.get(Address(cell.sheet, cell.row, column))
        if is_number(value) and any(map(_is_wordy, texts)):
            break  # Further left is another block.
        passed_a_number |= is_number(value)
        if isinstance(value, str) and tidy(value):
            texts.append(_clean(value))
    after = contents.values.get(cell.shifted(0, 1))
    unit = next(filter(_is_unit, [*texts[:2], _clean(after) if isinstance(after, str) else ""]), "")
    words = [text for text in texts if not _is_unit(text)]
    fallback = words[0] if words else max(texts, key=len, default="")
    beside = next(filter(_is_wordy, words), fallback)
    is_in_table = is_number(after) and cell in contents.formulas
    needs_heading = passed_a_number or is_in_table or not beside or re.fullmatch(r"(?i)totals?\W*", beside)
    above = _heading(cell, contents) if needs_heading else ""
    if not above or (beside and _PLAIN_HEADING.fullmatch(above)):
        return Label(beside[:_LONGEST_LABEL], unit if unit != beside else "")
    return Label(", ".join(filter(None, (beside.rstrip(" :"), above)))[:_LONGEST_LABEL], unit)


def _heading(cell: Address, contents: SavedWorkbook) -> str:
    gap = 0
    for row in range(cell.row - 1, max(cell.row - _FURTHEST, 0), -1):
        value = contents.values.get(Address(cell.sheet, row, cell.column))
        gap = gap + 1 if value is None else 0
        if gap > _WIDEST_GAP:
            break
        if isinstance(value, str) and re.search(r"[^\W\d]", value) and not value.startswith("="):
            return "" if value.upper() == "N/A" else _clean(value)
    return ""


def _clean(text: str) -> str:
    return printable(tidy(text))


def _is_unit(text: str) -> bool:
    return len(text) <= _LONGEST_UNIT and bool(_UNIT.fullmatch(re.sub(r"\(s\)|[()\[\]]", "", text).strip()))


def _is_wordy(text: str) -> bool:
    """Return whether a text is more than a unit or a symbol, such as Ar or Pe1/Pw1."""
    return not _is_unit(text) and bool(re.search(r"[^\W\d_]{3}", text))
