"""Figures and tables for people to read, in a terminal or a notebook."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from ..modelling.model import Result
from ..project.dates import DATE_FORMAT, day_of
from ..project.schema import MONEY
from ..spreadsheet.cells import is_number, printable
from ..verify.compare import Plain

TextTable = Sequence[Sequence[str]]
"""Its first row holds the headings."""

_MOST_ROWS = 100
_FIXED_DECIMALS = re.compile(r"[#,]*0(\.(?P<decimals>0+))?(?P<percent>%)?")


def figure(value: Plain, money: bool, sign: str = "") -> str:
    if isinstance(value, str | None):
        return value or "n/a"
    if value == int(value) or (money and abs(value) >= 1000):
        return f"{value:{sign},.0f}"
    if abs(value) < 1:
        return f"{value:{sign},.3f}"
    return f"{value:{sign},.{2 if money else 1}f}"


def result_figure(value: Plain, result: Result, sign: str = "") -> str:
    """Return a result as its cell shows it: as a date, as a percentage, or with its own number of decimals."""
    if result.format == DATE_FORMAT and is_number(value):
        return str(day_of(value))
    if is_number(value) and (fixed := _FIXED_DECIMALS.fullmatch(result.format.partition(";")[0])):
        return f"{value:{sign}z,.{len(fixed['decimals'] or '')}{fixed['percent'] or 'f'}}"
    return figure(value, MONEY in result.unit, sign)


def as_html(verdict: str, tables: Iterable[TextTable], notes: Iterable[str]) -> str:
    pieces = [f"<p>{_tag('strong', verdict)}</p>", *(_html_table(table) for table in tables if len(table) > 1)]
    pieces += (_tag("p", f"Note: {note}") for note in notes)
    # Without these classes, a notebook would typeset the text between the dollar signs of $A$1 as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(pieces)}</div>'


def _html_table(table: TextTable) -> str:
    headings, *rows = table
    sides = ["right" if all(_is_figure(text) for text in column) else "left" for column in zip(*rows, strict=True)]

    def line(tag: str, texts: Sequence[str]) -> str:
        cells = (_tag(tag, text, f' style="text-align:{side}"') for text, side in zip(texts, sides, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    body = "".join(line("td", row) for row in rows[:_MOST_ROWS])
    more = _tag("p", f"... and {len(rows) - _MOST_ROWS:,} more.") if len(rows) > _MOST_ROWS else ""
    return f"<table><thead>{line('th', headings)}</thead><tbody>{body}</tbody></table>{more}"


def _is_figure(text: str) -> bool:
    return text == "n/a" or not text.strip("+-0123456789,.%")


def _tag(name: str, text: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(printable(text))}</{name}>"
