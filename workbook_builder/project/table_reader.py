"""A database table from a CSV file or an Excel sheet."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from .schema import Entry, TableSpec
from .spelling import fold_key, nearest, quote
from .table_lines import Lines, drop_totals, heading, read_lines, rows_under
from .typed_numbers import decimal_mark_of, unit_fits

_ROW_NUMBERS = ("number", "no", "no.", "slot", "")


@dataclass(frozen=True)
class TableFile:
    rows: list[tuple[str, dict[str, object]]]
    """Each row's place, and its cells by key."""
    decimal_mark: str
    remarks: list[str]


def read_table(path: Path, spec: TableSpec, currency: str) -> TableFile:
    candidates, remarks = read_lines(path, spec.key)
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
    rows = list(rows_under(lines[start:], columns))
    if rows and _is_units_row(rows[0][1], spec, currency):
        del rows[0]
    remarks += drop_totals(rows, spec.keys[0].key)
    if not rows:
        raise InputError(f"{path}: the table has no rows below its header. Add them, or leave the file out.")
    numbers = (
        cell
        for _, row in rows
        for key, cell in row.items()
        if isinstance(cell, str) and key in spec.columns and spec.columns[key].numeric
    )
    return TableFile(rows, decimal_mark_of(numbers), remarks)


def _spellings(spec: TableSpec) -> dict[str, str]:
    labels = {key.key: key.label for key in spec.keys} | {key: entry.label for key, entry in spec.columns.items()}
    return {fold_key(label): key for key, label in labels.items()} | {key: key for key in labels}


def _find_header(lines: Lines, spec: TableSpec) -> int | None:
    """The first line that names every key and at least one more column. A title may stand above it."""
    spellings, keys = _spellings(spec), {key.key for key in spec.keys}
    for index, (_, cells) in enumerate(lines[:50]):
        named = {spellings.get(heading(cell)[0]) for cell in cells.values()}
        if keys < named and len(cells) > 1:
            return index
    return None


def _columns(
    place: str, header: Mapping[int, object], spec: TableSpec, currency: str, remarks: list[str]
) -> dict[int, str]:
    """The key of each column, or "" for one that is passed over."""
    spellings, columns, problems = _spellings(spec), dict[int, str](), []
    for index, cell in header.items():
        name, unit = heading(cell)
        key = spellings.get(name, "")
        entry = spec.columns.get(key, Entry(""))
        if key and key in columns.values():
            problems.append(f"{place}: the column {key} appears twice. Keep one.")
        elif entry.numeric and not unit_fits(unit, entry, currency):
            wanted = entry.unit_in(currency) or "no unit"
            problems.append(f"{place}: the column {quote(cell)} has another unit than {wanted}. Convert it.")
        elif not key and name not in _ROW_NUMBERS:
            close = nearest(name, spellings) or next((known for known in spellings if known in name), None)
            if close and spellings[close] not in {spellings.get(heading(other)[0]) for other in header.values()}:
                problems.append(f"{place}: unknown column {quote(cell)}. Did you mean {spellings[close]!r}?")
                continue
            remarks.append(f"{place}: the column {quote(cell)} is not part of {spec.key} and was passed over.")
        if name or index == 0:
            columns[index] = key
    if problems:
        raise InputError(*problems)
    return columns


def _is_units_row(row: Mapping[str, object], spec: TableSpec, currency: str) -> bool:
    units = {key: "" if cell is None else str(cell).strip(" ()[]") for key, cell in row.items()}
    return all(unit_fits(unit, spec.columns.get(key, Entry("")), currency) for key, unit in units.items())
