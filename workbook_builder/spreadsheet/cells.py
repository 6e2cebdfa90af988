"""Addresses, areas and the values that a cell can hold."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple, TypeGuard

from openpyxl.utils.cell import column_index_from_string, get_column_letter

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
EXCEL_ERRORS = ("#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!")


@dataclass(frozen=True)
class ErrorValue:
    """A spreadsheet error such as #REF!, as opposed to text that looks like one."""

    code: str

    def __str__(self) -> str:
        return self.code


Scalar = float | int | str | bool | ErrorValue | None


# XML cannot hold these, so Excel would offer to repair the file.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Return text that a cell can hold. Excel's rule: at most 32,767 characters."""
    return UNPRINTABLE.sub("\ufffd", text)[:32_767]


def encode_text(text: str) -> str:
    """Return text as a file holds it. Excel reads _x000D_ as a character, so one that is meant literally is escaped."""
    literal = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)
    return UNPRINTABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", literal)


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return f"{sheet_prefix(self.sheet)}{self.a1()}"

    def shifted(self, down: int, across: int) -> "Address":
        return Address(self.sheet, self.row + down, self.column + across)

    def a1(self, absolute: bool = False) -> str:
        dollar = "$" if absolute else ""
        return f"{dollar}{get_column_letter(self.column)}{dollar}{self.row}"


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def between(cls, first: Address, last: Address) -> "Area":
        rows, columns = sorted((first.row, last.row)), sorted((first.column, last.column))
        return cls(first.sheet, rows[0], columns[0], rows[1], columns[1])

    @classmethod
    def around(cls, cells: Iterable[Address]) -> "Area":
        """Return the smallest area that holds these cells of one sheet."""
        sheets, rows, columns = zip(*cells, strict=True)
        return cls(sheets[0], min(rows), min(columns), max(rows), max(columns))

    @classmethod
    def whole(cls, sheet: str) -> "Area":
        return cls(sheet, 1, 1, LAST_ROW, LAST_COLUMN)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def first(self) -> Address:
        return Address(self.sheet, self.top, self.left)

    @property
    def last(self) -> Address:
        return Address(self.sheet, self.bottom, self.right)

    def __str__(self) -> str:
        return f"{sheet_prefix(self.sheet)}{self.a1(absolute=True)}"

    def reference(self) -> str:
        """Return it as a formula spells it, with its sheet. Engines are quicker on A:A than on A1:A1048576."""
        sheet, top, left, bottom, right = self
        if top == bottom and left == right:
            return f"{sheet_prefix(sheet)}{get_column_letter(left)}{top}"
        if self.height == LAST_ROW:
            return f"{sheet_prefix(sheet)}{get_column_letter(left)}:{get_column_letter(right)}"
        return f"{sheet_prefix(sheet)}{get_column_letter(left)}{top}:{get_column_letter(right)}{bottom}"

    def a1(self, absolute: bool = False) -> str:
        corners = dict.fromkeys((self.first, self.last))
        return ":".join(corner.a1(absolute) for corner in corners)

    def moved_to(self, first: Address) -> "Area":
        """Return the area of the same size that starts at `first`."""
        return Area.between(first, first.shifted(self.height - 1, self.width - 1))

    def holds(self, cell: Address) -> bool:
        return (
            cell.sheet == self.sheet and self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right
        )

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return self.sheet == other.sheet and rows and self.left <= other.right and other.left <= self.right

    def cells(self) -> Iterator[Address]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield Address(self.sheet, row, column)


_REFERENCE = re.compile(r"(?:(?:'(?P<quoted>(?:[^']|'')+)'|(?P<bare>[^'!\[\](),: ]+))!)?(?P<cells>[$\w:]+)")
_CORNER = re.compile(r"\$?([A-Za-z]{1,3})?\$?(\d{1,7})?")


@lru_cache
def sheet_prefix(sheet: str) -> str:
    # Excel's rule: quotes, unless the name is one word that does not look like a cell.
    plain = re.fullmatch(r"[A-Za-z]{4,}", sheet) and sheet.upper() not in ("TRUE", "FALSE")
    return f"{sheet}!" if plain else "'" + sheet.replace("'", "''") + "'!"


@lru_cache(maxsize=8192)
def parse_area(reference: str, home: str = "") -> Area | None:
    """Return the area that `Sheet!A1`, `A1:B2`, `A:A` or `1:1` stands for; None for anything else, such as a name."""
    parts = _REFERENCE.fullmatch(reference)
    if not parts:
        return None
    sheet = parts["quoted"].replace("''", "'") if parts["quoted"] else parts["bare"] or home
    corners = [_CORNER.fullmatch(corner) for corner in parts["cells"].split(":")]
    first, last = corners[0], corners[-1]
    if len(corners) > 2 or not first or not last or not any(first.groups()):
        return None
    same_shape = [bool(part) for part in first.groups()] == [bool(part) for part in last.groups()]
    if not same_shape or (len(corners) == 1 and not all(first.groups())):
        return None
    area = Area.between(
        Address(sheet, int(first[2] or 1), column_index_from_string(first[1] or "A")),
        Address(sheet, int(last[2] or LAST_ROW), column_index_from_string(last[1] or "XFD")),
    )
    return area if area.top > 0 and area.bottom <= LAST_ROW and area.right <= LAST_COLUMN else None


def respell(reference: str, area: Area, home: str = "") -> str:
    """Return `reference` moved to `area`, with its $ signs. It names the sheet if it did, or if it has left `home`."""
    prefix, _, cells = reference.rpartition("!")
    corners = [
        re.sub(r"[A-Za-z]+", get_column_letter(corner.column), re.sub(r"\d+", str(corner.row), spelling))
        for spelling, corner in zip(cells.split(":"), (area.first, area.last), strict=False)
    ]
    moved = ":".join(corners)
    return sheet_prefix(area.sheet) + moved if prefix or home not in ("", area.sheet) else moved


def runs_of(cells: Iterable[Address]) -> list[Area]:
    """Return a few areas that cover exactly these cells of one sheet."""
    runs: list[Area] = []
    ordered = sorted(cells, key=attrgetter("column", "row"))
    for _, places in groupby(enumerate(ordered), lambda place: (place[1].column, place[1].row - place[0])):
        column = [cell for _, cell in places]
        runs.append(Area.between(column[0], column[-1]))
    areas: list[Area] = []
    for run in sorted(runs, key=lambda run: (run.top, run.bottom, run.left)):
        if areas and (areas[-1].top, areas[-1].bottom, areas[-1].right + 1) == (run.top, run.bottom, run.left):
            areas[-1] = areas[-1]._replace(right=run.right)
        else:
            areas.append(run)
    return areas
