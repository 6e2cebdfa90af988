"""A database table from a CSV file or an Excel sheet."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from .headings import heading, named_within, other_unit, states_unit, units_in
from .schema import Entry, TableSpec
from .spelling import fold_key, nearest, quote
from .table_lines import Lines, doubts, drop_totals, read_lines, rows_under
from .values import with_decimal_mark

_ROW_NUMBERS = ("number", "no", "no.", "slot", "")


@dataclass(frozen=True)
class TableFile:
    rows: list[tuple[str, dict[str, object]]]
    """Each row's place, and its cells by key."""
    remarks: list[str]


def read_table(path: Path, spec: TableSpec, currency: str) -> TableFile:
    candidates, remarks = read_lines(path, spec.key)
    header = _Header(spec, currency)
    lines, start = header.find(candidates, path)
    columns = header.columns(*lines[start], remarks)
    rows = list(rows_under(lines[start:], columns))
    units = units_in(rows[0][1], header.entries, spec.keys[0].key, currency) if rows else None
    if units is not None:
        place, _ = rows.pop(0)
        stated = ((unit, header.entries[key]) for key, unit in units.items())
        if wrong := [other_unit(*pair, currency) for pair in stated if not states_unit(*pair, currency)]:
            raise InputError(*(f"{place}: {problem}" for problem in wrong))
    remarks += [*doubts(lines, start, columns), *drop_totals(rows, spec.keys[0].key)]
    if not rows:
        raise InputError(f"{path}: the table has no rows below its header. Add them, or leave the file out.")
    return TableFile(with_decimal_mark(rows, header.entries), remarks)


class _Header:
    def __init__(self, spec: TableSpec, currency: str) -> None:
        self.spec, self.currency = spec, currency
        self.keys = {key.key: key.entry for key in spec.keys}
        self.entries: dict[str, Entry] = {**self.keys, **spec.columns}
        self.spellings = {fold_key(e.label): key for key, e in self.entries.items()} | {k: k for k in self.entries}

    def find(self, candidates: list[Lines], path: Path) -> tuple[Lines, int]:
        for loosely in (False, True):
            found = [(lines, start) for lines in candidates if (start := self._start(lines, loosely)) is not None]
            if len(found) > 1:
                places = " and ".join(lines[start][0] for lines, start in found)
                raise InputError(f"{places} could each be the table. Keep one, or name its sheet {self.spec.key!r}.")
            if found:
                return found[0]
        example = ",".join(list(self.entries)[: len(self.keys) + 3])
        raise InputError(
            f"{path}: no header row names the column {' and '.join(self.keys)}. Start the table with: {example}"
        )

    def _start(self, lines: Lines, loosely: bool) -> int | None:
        """Return the line that names every key and the most columns. A title may stand above it."""
        counts = {}
        for index, (_, cells) in enumerate(lines[:50]):
            named = {self._exactly(cell) or (self._loosely(cell)[0] if loosely else "") for cell in cells.values()}
            if self.keys.keys() < (named - {""} if loosely else named):
                counts[index] = len(named - {""})
                if counts[index] == len(self.entries):  # No later line can name more.
                    break
        return max(counts, key=lambda index: counts[index], default=None)

    def _exactly(self, cell: object, taken: Collection[str] = ()) -> str:
        """Return the key that a heading names. If two share a label, a unit tells them apart, or else their order."""
        name, unit = heading(cell)
        named = [key for key, entry in self.entries.items() if name in (key, fold_key(entry.label))]
        return min(named, key=lambda k: (k in taken, bool(unit) and not self.entries[k].unit, k != name), default="")

    def _loosely(self, cell: object) -> tuple[str, bool]:
        """Return the key that a heading has among its words, and whether the rest is that key's unit."""
        found = named_within(cell, self.entries.values())
        return (found[0].key, states_unit(found[1], found[0], self.currency)) if found else ("", False)

    def columns(self, place: str, header: Mapping[int, object], remarks: list[str]) -> dict[int, str]:
        """Return the key of each column, or "" for one that is passed over."""
        exact: dict[int, str] = {}
        for index, cell in header.items():
            if key := self._exactly(cell, exact.values()):
                exact[index] = key
        loose = {index: self._loosely(cell) for index, cell in header.items() if index not in exact}
        known = exact | {index: key for index, (key, fits) in loose.items() if fits and key not in exact.values()}
        columns, problems = dict[int, str](), []
        for index, cell in header.items():
            (name, unit), key = heading(cell), known.get(index, "")
            entry = self.entries.get(key, Entry(""))
            if key and key in columns.values():
                problems.append(f"the column {key} appears twice. Keep one.")
            elif index in exact and entry.numeric and not states_unit(unit, entry, self.currency):
                if key not in self.keys:
                    problems.append(other_unit(cell, entry, self.currency))
                elif entry.unit:
                    remarks.append(
                        f"{place}: the column {quote(cell)} was read in {entry.unit}. If it is not, convert it."
                    )
            elif not key and name not in _ROW_NUMBERS:
                if problem := self._misspelling(cell, loose[index][0], set(known.values())):
                    problems.append(problem)
                else:
                    remarks.append(
                        f"{place}: the column {quote(cell)} is not part of {self.spec.key} and was passed over."
                    )
            if name or index == 0:
                columns[index] = key
        absent = self.keys.keys() - known.values()
        if absent and not problems:
            problems.append(f"no column is headed {min(absent)}. Rename the one that names the rows.")
        if problems:
            raise InputError(*(f"{place}: {problem}" for problem in problems))
        return columns

    def _misspelling(self, cell: object, within: str, taken: set[str]) -> str:
        """Return the problem with an unknown heading that seems meant for a column which the table lacks."""
        name = heading(cell)[0]
        close = nearest(name, self.spellings) or next((known for known in self.spellings if known in name), "")
        meant = within if within in self.keys.keys() - taken else self.spellings.get(close)
        if not meant or meant in taken:
            return ""
        if within and within not in taken and self.entries[within].unit:
            return other_unit(cell, self.entries[within], self.currency)
        return f"unknown column {quote(cell)}. Did you mean {meant!r}?"
