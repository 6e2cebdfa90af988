"""Makes verified workbooks, and reuses for each whatever it shares with those made before."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import compress, count
from operator import ne
from typing import TypeVar

from ..engines.formualizer_engine import EngineSession
from ..errors import ModelError, VerificationError
from ..layout.blocks import Book, CellId
from ..layout.placement import Addresses
from ..modelling.workbook import WorkbookPlan
from ..spreadsheet.cells import Address, Area, ErrorValue, Scalar, is_number
from ..xlsx import package
from ..xlsx.workbook_writer import WorkbookWriter
from .causes import circle_among, root_causes
from .compare import agree, show

_SHAPES_KEPT = 2
_RECALCULATIONS_PER_SESSION = 100
_MOST_INPUTS_PUT = 200
"""The engine marks all dependents anew for each input that is put, so loading again is quicker than putting more."""
_ROUNDING_ERROR = 1e-3
_CIRCULAR = ErrorValue("#CIRC!")
_Key = TypeVar("_Key")


@dataclass(frozen=True)
class VerifiedWorkbook:
    """A workbook whose every formula gives the reference's value."""

    plan: WorkbookPlan
    addresses: Addresses
    expected: Mapping[CellId, Scalar]
    values: Mapping[Address, Scalar]
    data: bytes
    notes: tuple[str, ...] = ()


class _Listed(Mapping[_Key, Scalar]):
    """A list of values by their keys. Workbooks of one shape share the index, so none needs a dict of its own."""

    def __init__(self, index: Mapping[_Key, int], values: Sequence[Scalar]) -> None:
        self._index, self._values = index, values

    def __getitem__(self, key: _Key) -> Scalar:
        return self._values[self._index[key]]

    def __iter__(self) -> Iterator[_Key]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self._index)


class _PreparedLayout:
    """One shape of workbook: its file without values, and its formulas loaded in the engine."""

    def __init__(self, book: Book, wanted: Sequence[Scalar], trusted: bool) -> None:
        self.writer = WorkbookWriter(book, trusted)
        self._session = EngineSession(self.writer.bare(book.constants))
        self._addresses = self.writer.placement.addresses
        self._compressors = defaultdict[str, package.Compressor](package.Compressor)
        # The engine's first calculation is long. Meanwhile the file takes the reference's values, few of which differ.
        with ThreadPoolExecutor(1) as thread:
            calculation = thread.submit(self._session.recalculate)
            self._formulas = [key for key, _ in book.formulas()]
            self._by_key = dict(zip(self._formulas, count()))
            self._by_address = dict(zip(map(self._addresses.__getitem__, self._formulas), count()))
            self._areas, self._places = _formula_areas(book, self._addresses)
            self.writer.fill(book.title, book.constants | dict(zip(self._formulas, wanted, strict=True)))
            calculation.result()
        self._book, self._results = book, wanted
        """What the writer and the engine were last given."""

    def verify(self, plan: WorkbookPlan, wanted: Sequence[Scalar], name: object) -> VerifiedWorkbook:
        """Return the plan's workbook, if its formulas give the `wanted` values."""
        changes = self._put_constants(plan.book)
        results = list(map(self._session.values_in(self._areas).__getitem__, self._places))
        expected, values = _Listed(self._by_key, wanted), _Listed(self._by_address, results)
        if not all(agree(results[index], wanted[index]) for index in _unequal(results, wanted)):
            require_agreement(plan, self._addresses, expected, values, name)
        changes |= {self._formulas[index]: results[index] for index in _unequal(results, self._results)}
        self._book, self._results = plan.book, results
        data = package.seal(self.writer.fill(plan.book.title, changes), self._compressors)
        return VerifiedWorkbook(plan, self._addresses, expected, values, data)

    def _put_constants(self, book: Book) -> dict[CellId, Scalar]:
        """Give the engine the constants that differ from the last book's, and return them."""
        changes: dict[CellId, Scalar] = {}
        for table, last in zip(book.tables.values(), self._book.tables.values(), strict=True):
            if table is not last:
                now = table.constants
                changes.update(compress(now.items(), map(ne, now.values(), last.constants.values())))
        inputs = sum(1 for key in changes if self.writer.book.cells[key].entry)
        if self._session.recalculations >= _RECALCULATIONS_PER_SESSION or inputs > _MOST_INPUTS_PUT:
            del self._session
            self._session = EngineSession(self.writer.bare(book.constants))
        else:
            for key, value in changes.items():
                self._session.put(self._addresses[key], None if value == "" else value)
        return changes


def _formula_areas(book: Book, addresses: Addresses) -> tuple[list[Area], list[int]]:
    """Return the area around each table's formulas, and the index of each formula among the cells of all of them."""
    areas, places, start = [], [], 0
    for table in (table for table in book.tables.values() if table.formulas):
        cells = [addresses[key] for key in table.formulas]
        area = Area.around(cells)
        width = area.right - area.left + 1
        areas.append(area)
        places += [start + (row - area.top) * width + column - area.left for _, row, column in cells]
        start += (area.bottom - area.top + 1) * width
    return areas, places


def _unequal(first: Sequence[Scalar], second: Sequence[Scalar]) -> Iterator[int]:
    """Yield the indexes at which two lists of the same length differ."""
    assert len(first) == len(second)
    return compress(count(), map(ne, first, second))


class WorkbookFactory:
    def __init__(self, trusts_built_in: bool = False) -> None:
        """With `trusts_built_in`, our own models are not held to Excel's rules again, as the tests have done that."""
        self._trusts_built_in = trusts_built_in
        self._layouts: list[_PreparedLayout] = []

    def make(self, plan: WorkbookPlan, name: object) -> VerifiedWorkbook:
        """Return the plan's workbook, or raise VerificationError, in which `name` stands for it."""
        expected = plan.expected_in_order()
        layout = self._take_layout(plan, expected)
        verified = layout.verify(plan, expected, name)
        # Only now, so that a layout that has failed halfway is never used again.
        self._layouts = [layout, *self._layouts][:_SHAPES_KEPT]
        return verified

    def _take_layout(self, plan: WorkbookPlan, expected: Sequence[Scalar]) -> _PreparedLayout:
        for index, layout in enumerate(self._layouts):
            if layout.writer.fits(plan.book):
                return self._layouts.pop(index)
        return _PreparedLayout(plan.book, expected, trusted=self._trusts_built_in and plan.model.built_in)


def require_agreement(
    plan: WorkbookPlan,
    addresses: Addresses,
    expected: Mapping[CellId, Scalar],
    values: Mapping[Address, Scalar],
    name: object,
) -> None:
    """Raise VerificationError unless the fresh workbook `name` gives the reference's value in every formula."""
    book = plan.book
    found = {key: values.get(addresses[key]) for key in expected}
    wrong = {key: value for key, value in found.items() if value != expected[key] and not agree(value, expected[key])}
    if not wrong:
        return
    if circle := circle_among(book, addresses, [key for key, value in wrong.items() if value == _CIRCULAR]):
        cells = ", which reads ".join(f"{addresses[key]} ({book.describe(key)})" for key in (*circle, circle[0]))
        raise ModelError(f"In the model {plan.model.key}, formulas read each other in a circle: {cells}. Break it.")
    listed = "".join(
        f"\n  {addresses[key]}, {book.describe(key)}: {_difference(wrong[key], expected[key])}"
        for key in (root_causes(book, addresses, wrong, ()) or list(wrong))[:5]
    )
    raise VerificationError(
        f"{name} was not written: {len(wrong):,} of its cells differ from the Python reference. "
        f"{plan.model.cure_for_disagreement} It starts at:{listed}"
    )


def _difference(found: Scalar, expected: Scalar) -> str:
    text = f"{show(found)} where Python gives {show(expected)}"
    if isinstance(found, bool):
        return f'{text}. A cell shows True and False as words: write IF(…,"yes","no")'
    if found == ErrorValue("#VALUE!"):
        return f"{text}. Arithmetic fails on n/a, as in a spare row: test with ISNUMBER, or use SUM"
    if is_number(found) and is_number(expected) and max(abs(found), abs(expected)) < _ROUNDING_ERROR:
        return f"{text}. If large sums cancel here, round the balance on both sides"
    return text
