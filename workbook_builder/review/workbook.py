"""Anyone's workbook with all its cells read: their values, their labels and their formulas as trees."""

import math
import re
from collections.abc import Collection, Iterator
from functools import cache, cached_property
from os import PathLike
from pathlib import Path

from ..caching import cached_method
from ..calculation.calculator import Calculator
from ..calculation.dependencies import CellIndex, Dependencies
from ..calculation.patterns import fill_key
from ..calculation.settings import DAYS_FROM_1900_TO_1904
from ..calculation.trust import Doubt
from ..checking.status import STATUS_NAME, shown_status, status_in
from ..errors import EngineError, EngineUnavailable, InputError
from ..files import read_file
from ..jobs.loading import Source
from ..mapped.labels import Label, label_of
from ..marking.marks import unmarked
from ..project.dates import day_of
from ..project.schema import Project
from ..returned.identify import model_of_workbook
from ..returned.readback import WorkbookInputs, read_back
from ..returned.saved_model import SavedModel
from ..returned.workbook import ReturnedWorkbook, open_returned
from ..spreadsheet import limits
from ..spreadsheet.cell_values import DATA_TABLE
from ..spreadsheet.cells import Address, Area, Scalar, is_number
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.contents import SavedWorkbook, open_contents
from ..spreadsheet.syntax import Call, Node, Reference
from ..verify.compare import show
from ..xlsx import package

_SPELLING = re.compile(r"^=\+?|\s|(?<=,)0(?=[,)])")
"""What changes nothing: a leading plus, spaces, and an argument of 0 that may as well be left out."""
_LONGEST_FORMULA = 120
_DATE_SERIALS = range(61, 2_958_466)


class AnyWorkbook:
    def __init__(self, saved: SavedWorkbook) -> None:
        self.contents = contents = unmarked(saved)[0]
        self.path, self.formulas, self.values = contents.path, contents.formulas, contents.values
        self.dependencies = Dependencies(contents)
        self.dependencies.model_sheets.update(contents.sheets)
        # The smallest come first, so that bulk data cannot use up the limit.
        by_size = sorted(contents.sheets, key=lambda sheet: len(contents.parts[contents.sheet_parts[sheet]]))
        self.unread = [sheet for sheet in by_size if not self.dependencies.read(Area.whole(sheet))]
        self.notes = [
            f"The sheet {sheet!r} was left out, as it would pass the limit of {limits.CELLS:,} cells that are read."
            for sheet in self.unread
        ]
        if not self.unread:
            contents.forget_placeholders()
        self.filled = CellIndex(self.values)
        self.number_format = cache(contents.number_format)

    @classmethod
    def open(cls, path: Path) -> "AnyWorkbook":
        return cls(open_contents(read_file(path, limits.FILE_BYTES), path))

    @property
    def status(self) -> str | None:
        """The status that it shows, if it is one of ours."""
        stored = self.contents.named_value(STATUS_NAME)
        return shown_status(self.model, stored) if self.model else status_in(stored)

    @cached_property
    def fill_keys(self) -> dict[Address, str]:
        """For each formula but those that fill several cells, a text that it shares with those filled from it."""
        own = (cell for cell, text in self.formulas.items() if cell not in self.contents.arrays and text != DATA_TABLE)
        key = cache(lambda origin: _SPELLING.sub("", fill_key(self.formulas[origin], origin)).lower())
        return {cell: key(self.dependencies.of(cell).pattern.origin) for cell in own}

    @cached_property
    def names(self) -> dict[Address, str]:
        """The defined names of single cells."""
        contents = self.contents
        areas = ((name, contents.area(name)) for name in contents.names if not name.startswith(("_", "solver_")))
        return {area.first: name for name, area in areas if area and area.size == 1}

    @cached_property
    def ours(self) -> ReturnedWorkbook | None:
        """It as a workbook of one of our models, if it is one that we can read."""
        if not (self.contents.area("built_with") or self.contents.area(STATUS_NAME)):
            return None  # This saves importing every model.
        try:
            model_of_workbook(self.contents)
            return open_returned(package.pack(self.contents.parts, compressed=False), self.path)
        except InputError:
            return None

    @cached_property
    def reading(self) -> WorkbookInputs | None:
        return read_back(self.ours) if self.ours else None

    @cached_property
    def laid_out(self) -> Project | None:
        return self.reading.as_laid_out(self.ours) if self.ours and self.reading else None

    @cached_property
    def model(self) -> SavedModel | None:
        """Where the cells of that model are, and which of them are as it declares them."""
        return self.ours.as_saved(self.laid_out) if self.ours and self.laid_out else None

    def is_typed_number(self, cell: Address) -> bool:
        return cell not in self.formulas and is_number(self.values.get(cell))

    def tree(self, cell: Address, copied_to: Address | None = None) -> Node:
        """Return a cell's formula with an Area for each reference, as it stands or as it would read in another cell."""
        pattern, areas = self.dependencies.of(cell)
        if copied_to:
            down, across = copied_to.row - pattern.origin.row, copied_to.column - pattern.origin.column
            areas = tuple(reference.shifted(down, across) for reference in pattern.references)

        def placed(node: Node) -> Node:
            if isinstance(node, Call):
                return Call(node.name, tuple(map(placed, node.arguments)), node.spelling)
            return areas[node.number] if isinstance(node, Reference) else node

        return placed(pattern.tree)

    def recalculate(self) -> list[Doubt]:
        """Give a value to each formula that was saved without one, and return the stored values that are stale."""
        unsaved = sorted(self.formulas.keys() - self.values.keys())
        # What OFFSET or INDIRECT has stored stands, as the engines may never settle on a whole workbook of those.
        live = {cell for cell in self.formulas if not self.dependencies.of(cell).dynamic_areas}
        for cells in ({*live, *unsaved}, live) if set(unsaved) - live else (live,):
            try:
                return self._calculate(cells, unsaved) if cells else []
            except EngineUnavailable:
                raise
            except EngineError as error:
                failure = error
        self.notes.append(f"The formulas were not calculated, so a stale value would go unnoticed. {failure}")
        return []

    def stale_among(self, cells: Collection[Address]) -> list[Doubt]:
        """Return those of these formulas for which both engines agree on another value than the stored one."""
        try:
            return self._calculate(set(cells), []) if cells else []
        except EngineError:
            return []

    def shown(self, cell: Address, value: Scalar) -> str:
        """Return a value for a message: as a date or a percentage if that cell shows it so."""
        if not is_number(value):
            return show(value)
        if cell in self.contents.dates and int(value) in _DATE_SERIALS:
            return str(day_of(value + DAYS_FROM_1900_TO_1904 if self.contents.dates_from_1904 else value))
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", self.number_format(cell)):
            return f"{rounded(100 * value)}%"
        return str(int(value)) if value in range(1900, 2200) and "," not in self.number_format(cell) else rounded(value)

    def described(self, cell: Address) -> str:
        """Return a cell's address, after its label if it has one."""
        label = self.label(cell).text.rstrip(" :")
        return f"{label!r} in {cell}" if label else str(cell)

    def _calculate(self, live: set[Address], unsaved: list[Address]) -> list[Doubt]:
        wanted = [cell for cell in unsaved if cell in live]
        with Calculator(self.dependencies, live, wanted) as calculator:
            trust = calculator.trust
            suspects = (doubt for doubt in trust.obstacles.values() if doubt.is_stale)
            stale = sorted(d for d in suspects if not _is_near(trust.failures[trust.lead][d.cell], self.values[d.cell]))
            found = calculator.calculate([{}])[0].values if wanted else ()
        self.values |= {cell: value for cell, value in zip(wanted, found, strict=True) if value is not None}
        return stale

    @cached_method
    def extent(self, sheet: str) -> Area:
        return Area.around([Address(sheet, 1, 1), *(cell for cell in self.values if cell.sheet == sheet)])

    @cached_method
    def label(self, cell: Address) -> Label:
        label = label_of(cell, self.contents)
        return label if label.text else Label(self.names.get(cell, ""), label.unit)


def _is_near(found: Scalar, stored: Scalar) -> bool:
    """Return whether two values differ only as Excel's own approximations of some functions do."""
    return is_number(found) and is_number(stored) and math.isclose(found, stored, rel_tol=1e-4, abs_tol=1e-9)


def saved_workbook(source: Source) -> SavedWorkbook | None:
    """Return the workbook that a source is, or None if it is a project."""
    if not isinstance(source, str | PathLike):
        return None
    data = read_file(Path(source), limits.FILE_BYTES)
    return open_contents(data, Path(source)) if is_spreadsheet(data, Path(source)) else None


def shortened(formula: str) -> str:
    """Return a formula on one line, as Excel shows it, and cut off if it is long."""
    text = re.sub(r"_xl\w+\.", "", " ".join(formula.split()))
    return text if len(text) <= _LONGEST_FORMULA else f"{text[: _LONGEST_FORMULA - 3]}..."


def rounded(number: float) -> str:
    """Return a number with six digits, or with all that stand before its point."""
    return f"{number:z,.0f}" if 1e5 <= abs(number) < 1e15 else f"{number:z,.6g}"


def areas_in(node: Node) -> Iterator[Area]:
    """Yield the references of a tree from `AnyWorkbook.tree`, from left to right."""
    if isinstance(node, Area):
        yield node
    for argument in node.arguments if isinstance(node, Call) else ():
        yield from areas_in(argument)
