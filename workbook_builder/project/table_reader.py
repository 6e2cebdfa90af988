"""A database table from a CSV file or an Excel sheet, as people really save them."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from ..files import read_file
from ..spreadsheet import limits
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.contents import read_contents
from .decoding import decode
from .schema import Entry, TableSpec
from .spelling import fold_key, nearest, quote
from .typed_numbers import decimal_mark_of, unit_fits
from .values import is_blank

_Lines = list[tuple[str, Mapping[int, object]]]
"""The filled lines of a file: where each is, and its cells by column."""

_DELIMITERS = ",;\t|"
_HEADING = re.compile(r"(?P<name>.*?)\s*(?:[(\[](?P<unit>[^()\[\]]*)[)\]])?\s*", re.DOTALL)
_TOTALS = ("total", "totals", "grand_total", "sum", "totaal", "summe", "average")
_ROW_NUMBERS = ("number", "no", "no.", "slot", "")


@dataclass(frozen=True)
class TableFile:
    rows: list[tuple[str, dict[str, object]]]
    """Each row's place, and its cells by key."""
    decimal_mark: str
    remarks: list[str]


def read_table(path: Path, spec: TableSpec, currency: str) -> TableFile:
    data = read_file(path, limits.FILE_BYTES)
    if is_spreadsheet(data, path):
        candidates, remarks = _sheets(data, path, spec), list[str]()
    else:
        if len(data) > limits.TEXT_FILE_BYTES:
            raise InputError(f"{path}: a table may have {limits.TEXT_FILE_BYTES:,} bytes. Is this the right file?")
        text, remarks = decode(data, path)
        candidates = [_split(text, delimiter, path) for delimiter in _DELIMITERS]
    found = [(lines, start) for lines in candidates if (start := _find_header(lines, spec)) is not None]
    if not found:
        keys = " and ".join(key.key for key in spec.keys)
        example = ",".join([*(key.key for key in spec.keys), *list(spec.columns)[:3]])
        raise InputError(f"{path}: no header row names the column {keys}. Start the table with: {example}")
    if len(found) > 1:
        places = " and ".join(lines[start][0] for lines, start in found)
        raise InputError(f"{places} could each be the table. Keep one, or name its sheet {spec.key!r}.")
    lines, start = found[0]
    columns = _columns(*lines[start], spec, currency, remarks)
    rows = list(_rows(lines[start:], columns))
    if rows and _is_units_row(rows[0][1], spec, currency):
        del rows[0]
    if rows and fold_key(str(rows[-1][1][spec.keys[0].key])).rstrip(":") in _TOTALS:
        remarks.append(f"{rows.pop()[0]} was passed over as a row of totals.")
    if not rows:
        raise InputError(f"{path}: the table has no rows below its header. Add them, or leave the file out.")
    numbers = (
        cell
        for _, row in rows
        for key, cell in row.items()
        if isinstance(cell, str) and key in spec.columns and spec.columns[key].numeric
    )
    return TableFile(rows, decimal_mark_of(numbers), remarks)


def _split(text: str, delimiter: str, path: Path) -> _Lines:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        lines = [(f"{path}, line {reader.line_num}", dict(enumerate(cells))) for cells in reader if any(cells)]
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}. Check the quotes in this line.") from None
    return [(place, cells) for place, cells in lines if not all(map(is_blank, cells.values()))]


def _sheets(data: bytes, path: Path, spec: TableSpec) -> list[_Lines]:
    contents = read_contents(data, path)
    named = [sheet for sheet in contents.sheets if fold_key(sheet) == spec.key]
    grids: dict[str, dict[int, dict[int, object]]] = {sheet: {} for sheet in named or contents.sheets}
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


def _spellings(spec: TableSpec) -> dict[str, str]:
    labels = {key.key: key.label for key in spec.keys} | {key: entry.label for key, entry in spec.columns.items()}
    return {fold_key(label): key for key, label in labels.items()} | {key: key for key in labels}


def _heading(cell: object) -> tuple[str, str]:
    parts = _HEADING.fullmatch("" if cell is None else str(cell)[:200])
    assert parts  # every part of the pattern is optional
    return fold_key(parts["name"].lstrip("# ")), parts["unit"] or ""


def _find_header(lines: _Lines, spec: TableSpec) -> int | None:
    """The first line that names every key and at least one more column. A title may stand above it."""
    spellings, keys = _spellings(spec), {key.key for key in spec.keys}
    for index, (_, cells) in enumerate(lines[:50]):
        named = {spellings.get(_heading(cell)[0]) for cell in cells.values()}
        if keys < named and len(cells) > 1:
            return index
    return None


def _columns(
    place: str, header: Mapping[int, object], spec: TableSpec, currency: str, remarks: list[str]
) -> dict[int, str]:
    """The key of each column, or "" for one that is passed over."""
    spellings, columns, problems = _spellings(spec), dict[int, str](), []
    for index, cell in header.items():
        name, unit = _heading(cell)
        key = spellings.get(name, "")
        entry = spec.columns.get(key, Entry(""))
        if key and key in columns.values():
            problems.append(f"{place}: the column {key} appears twice. Keep one.")
        elif entry.numeric and not unit_fits(unit, entry, currency):
            wanted = entry.unit_in(currency) or "no unit"
            problems.append(f"{place}: the column {quote(cell)} has another unit than {wanted}. Convert it.")
        elif not key and name not in _ROW_NUMBERS:
            close = nearest(name, spellings) or next((known for known in spellings if known in name), None)
            if close and spellings[close] not in {spellings.get(_heading(other)[0]) for other in header.values()}:
                problems.append(f"{place}: unknown column {quote(cell)}. Did you mean {spellings[close]!r}?")
                continue
            remarks.append(f"{place}: the column {quote(cell)} is not part of {spec.key} and was passed over.")
        if name or index == 0:
            columns[index] = key
    if problems:
        raise InputError(*problems)
    return columns


def _rows(lines: _Lines, columns: Mapping[int, str]) -> Iterator[tuple[str, dict[str, object]]]:
    header, problems = lines[0][1], []
    for place, cells in lines[1:]:
        filled = [index for index, cell in cells.items() if not is_blank(cell)]
        if cells == header or (len(filled) == 1 and str(cells[filled[0]]).startswith("#")):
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


def _is_units_row(row: Mapping[str, object], spec: TableSpec, currency: str) -> bool:
    units = {key: "" if cell is None else str(cell).strip(" ()[]") for key, cell in row.items()}
    return all(unit_fits(unit, spec.columns.get(key, Entry("")), currency) for key, unit in units.items())


def _last_needed(columns: Mapping[int, str]) -> int:
    """People leave trailing notes out, but any other short line may have shifted."""
    return max(index for index, key in columns.items() if key and key != "notes")
