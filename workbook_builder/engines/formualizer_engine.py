"""formualizer: the fast engine, whose values are the ones stored in a built file."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from itertools import chain, starmap
from typing import Any

import formualizer
from openpyxl.utils.datetime import to_excel

from ..errors import EngineError
from ..spreadsheet.cells import EXCEL_ERRORS, Address, Area, ErrorValue, Scalar

_PLAIN = frozenset((float, str, type(None)))
_ERROR_CODES = {"Div": "#DIV/0!", "Na": "#N/A", "Name": "#NAME?"}


class EngineSession:
    """A loaded workbook whose cells can be changed and recalculated in memory."""

    def __init__(self, data: bytes) -> None:
        self.recalculations = 0
        """The engine keeps about 100 kB from each until the session is dropped, so a long job must start new ones."""
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # It gains nothing at this size, and multiplies the memory needed.
        with _failures():
            self._workbook = formualizer.Workbook.from_bytes(
                data, config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
            )

    def put(self, cell: Address, value: Scalar) -> None:
        with _failures():
            if isinstance(value, ErrorValue):
                self._workbook.set_formula(*cell, f"={value.code if value.code in EXCEL_ERRORS else '#VALUE!'}")
            else:
                self._workbook.set_value(*cell, value)

    def put_formula(self, cell: Address, formula: str) -> None:
        with _failures():
            self._workbook.set_formula(*cell, formula)

    def value(self, cell: Address) -> Scalar:
        return self.values([cell])[cell]  # The engine's call for a single cell takes several times as long.

    def values(self, cells: Collection[Address]) -> dict[Address, Scalar]:
        self.recalculate()
        with _failures():
            return dict(zip(cells, _scalars(list(starmap(self._workbook.get_value, cells))), strict=True))

    def values_in(self, areas: Iterable[Area]) -> list[Scalar]:
        """Return the value of every cell of these areas, row by row. That is quicker than naming the cells."""
        self.recalculate()
        with _failures():
            found: list[object] = []
            for area in areas:
                cells = formualizer.RangeAddress(area.sheet, area.top, area.left, area.bottom, area.right)
                found += chain.from_iterable(self._workbook.sheet(area.sheet).get_values(cells))
            return _scalars(found)

    def recalculate(self) -> None:
        """Bring the formulas up to date, as reading values does. Other threads can run meanwhile."""
        self.recalculations += 1
        with _failures():
            self._workbook.evaluate_all()


def evaluate(data: bytes, cells: Collection[Address]) -> dict[Address, Scalar]:
    return EngineSession(data).values(cells)


@contextmanager
def _failures() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the Rust core is not an Exception.
        cause = " ".join(str(error).split())[:200]
        raise EngineError(f"The engine formualizer could not calculate the workbook: {cause}") from error


def _scalars(values: list[Any]) -> list[Scalar]:
    return values if _PLAIN.issuperset(map(type, values)) else list(map(_scalar, values))


def _scalar(value: object) -> Scalar:
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, date | time | timedelta):
        return float(to_excel(value))  # type: ignore[no-untyped-call, unused-ignore]
    kind = str(value.get("kind", "Value")) if isinstance(value, dict) else "Value"
    return ErrorValue(_ERROR_CODES.get(kind, f"#{kind.upper()}!"))
