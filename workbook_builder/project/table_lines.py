"""The lines of a table in a CSV file or an Excel sheet, as people really save them."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from ..files import read_file
from ..spreadsheet import limits
from ..spreadsheet.cells import Area
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.contents import open_contents
from .decoding import decode
from .spelling import fold_key, quote
from .values import is_blank

Lines = list[tuple[str, Mapping[int, object]]]
"""The filled lines of a file: where each is, and its cells by column."""

_DELIMITERS = ",;\t|"
_SCALED = re.compile(
    r"\b(thousands?|millions?|mio|[km](eur|usd|gbp))\b|\b[km][€$£]|[€$£]'?(000|[km])\b|[x×] ?1[., ]?000\b",
    re.IGNORECASE,
)
_MOST_TABLE_ROWS = 100_000
_TOTALS = ("total", "totals", "grand_total", "sum", "totaal", "summe", "average")


def read_lines(path: Path, sheet: str) -> tuple[list[Lines], list[str]]:
    """Return each way to read the file (one per separator, or per sheet unless one is named `sheet`), and remarks."""
    data = read_file(path, limits.FILE_BYTES)
    if is_spreadsheet(data, path):
        return _sheets(data, path, sheet), []
    if len(data) > limits.TEXT_FILE_BYTES:
        raise InputError(f"{path}: a table may have {limits.TEXT_FILE_BYTES:,} bytes. Is this the right file?")
    text, remarks = decode(data, path)
    if not text.strip():
        raise InputError(f"{path}: the file is empty. Save the table again.")
    return [_split(text, delimiter, path) for delimiter in _DELIMITERS], remarks


def rows_under(lines: Lines, columns: Mapping[int, str]) -> Iterator[tuple[str, dict[str, object]]]:
    header, problems = lines[0][1], []
    for place, cells in lines[1:]:
        filled = [index for index, cell in cells.items() if not is_blank(cell)]
        if cells == header or (len(filled) == 1 and str(cells[filled[0]]).startswith(("#", "```"))):
            continue
        if stray := [cells[index] for index in filled if index not in columns]:
            problems.append(
                f"{place}: {quote(stray[0])} has no column heading. Add one or remove the value; "
                "in a CSV file, put quotes around a value that holds the separator."
            )
        elif not isinstance(cells, _Sparse) and len(cells) <= _last_needed(columns):
            problems.append(f"{place}: the line has fewer values than the header. Complete it or remove it.")
        else:
            yield place, {key: cells.get(index) for index, key in columns.items() if key}
    if problems:
        raise InputError(*problems)


def doubts(lines: Lines, start: int, columns: Mapping[int, str]) -> Iterator[str]:
    """Yield signs that the figures under the header at `start` are not what they were read as."""
    for place, cells in lines[:start]:
        if scale := _SCALED.search(" ".join(str(cell)[:200] for cell in cells.values())):
            yield f"{place} says {quote(scale[0])}, but the figures below were read as they stand. Write them in full."
    body = [(place, cells) for place, cells in lines[start + 1 :] if not isinstance(cells, _Sparse)]
    shortest = min((len(cells) for _, cells in body if len(cells) > _last_needed(columns)), default=0)
    for place, cells in body:
        # A comma in a number moves the rest of its line along, which an empty last cell lets pass.
        longer = len(cells) > shortest and (len(cells) > len(lines[start][1]) or str(cells[len(cells) - 1]).isdecimal())
        for index in range(1, len(cells)):
            pair = f"{cells[index - 1]},{cells[index]}"
            if columns.get(index - 1) and re.fullmatch(r"\d{1,3},\d+" if longer else r"\d{1,3},0\d\d", pair):
                yield f"{place}: {pair} was read as two values. If a number in this line has a comma, quote it."
                break


def drop_totals(rows: list[tuple[str, dict[str, object]]], key: str) -> list[str]:
    """Remove a last row that only adds the others up, and return a remark on it."""
    if rows and fold_key(str(rows[-1][1][key])).rstrip(":") in _TOTALS:
        return [f"{rows.pop()[0]} was passed over as a row of totals."]
    return []


def _split(text: str, delimiter: str, path: Path) -> Lines:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        lines = [(f"{path}, line {reader.line_num}", dict(enumerate(cells))) for cells in reader if any(cells)]
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}. Check the quotes in this line.") from None
    return [(place, cells) for place, cells in lines if not all(map(is_blank, cells.values()))]


def _sheets(data: bytes, path: Path, name: str) -> list[Lines]:
    contents = open_contents(data, path)
    named = [sheet for sheet in contents.sheets if fold_key(sheet) == name]
    grids: dict[str, dict[int, dict[int, object]]] = {sheet: {} for sheet in named or contents.sheets}
    # A sheet of bulk data beside the table is no candidate for it.
    small = [sheet for sheet in grids if contents.rows(sheet).last_row <= _MOST_TABLE_ROWS]
    contents.read(map(Area.whole, small or grids))
    for address in sorted(contents.values.keys() | contents.formulas.keys()):
        if address.sheet in grids:
            value = contents.values.get(address, _Unusable("a formula with no stored value (save the file in Excel)"))
            value = _Unusable("a date") if address in contents.dates else value
            if not is_blank(value):
                grids[address.sheet].setdefault(address.row, {})[address.column] = value
    return [
        [(f"{path}, sheet {sheet!r}, row {row}", _Sparse(cells)) for row, cells in grid.items()]
        for sheet, grid in grids.items()
    ]


class _Sparse(dict[int, object]):
    """A row of a sheet. A cell missing from it is empty, whereas one missing from a CSV line is a fault."""


@dataclass(frozen=True)
class _Unusable:
    what: str

    def __str__(self) -> str:
        return self.what


def _last_needed(columns: Mapping[int, str]) -> int:
    """Return the last column that a line must reach.

    Trailing notes are often left out; other short lines may have shifted.
    """
    return max(index for index, key in columns.items() if key and key != "notes")
