"""Makes verified workbooks, and reuses for each whatever it shares with those made before."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import compress, starmap
from operator import ne

from ..engines.formualizer_engine import EngineSession
from ..errors import ModelError, VerificationError
from ..layout.blocks import Book, CellId
from ..layout.placement import Addresses
from ..modelling.workbook import WorkbookPlan
from ..spreadsheet.cells import Address, ErrorValue, Scalar, is_number
from ..xlsx import package
from ..xlsx.workbook_writer import WorkbookWriter
from .causes import circle_among, root_causes
from .compare import agree, show

_SHAPES_KEPT = 2
_BOOKS_PER_SESSION = 100
_ROUNDING_ERROR = 1e-3
_CIRCULAR = ErrorValue("#CIRC!")


@dataclass(frozen=True)
class VerifiedWorkbook:
    """A workbook whose every formula gives the reference's value."""

    plan: WorkbookPlan
    addresses: Addresses
    expected: Mapping[CellId, Scalar]
    values: Mapping[Address, Scalar]
    data: bytes
    notes: tuple[str, ...] = ()


class _PreparedLayout:
    """One shape of workbook: its file without values, and its formulas loaded in the engine."""

    def __init__(self, book: Book, trusted: bool) -> None:
        self.writer = WorkbookWriter(book, trusted)
        self.addresses = self.writer.placement.addresses
        self.formulas = {key: self.addresses[key] for key, _ in book.formulas()}
        self._session = EngineSession(self.writer.bare(book.constants))
        self._constants = book.constants
        self._results: list[Scalar] = []
        self.values: dict[Address, Scalar] = {}

    def calculate(self, book: Book) -> dict[CellId, Scalar]:
        """Bring `values` up to date. Return the constants and results that differ from the last book's, or else all."""
        changes = dict(compress(book.constants.items(), map(ne, book.constants.values(), self._constants.values())))
        if self._session.recalculations >= _BOOKS_PER_SESSION:
            del self._session
            self._session = EngineSession(self.writer.bare(book.constants))
        else:
            for key, value in changes.items():
                self._session.put(self.addresses[key], None if value == "" else value)
        results = self._session.value_list(self.formulas.values())
        if self._results:
            moved = dict(compress(zip(self.formulas, results, strict=True), map(ne, results, self._results)))
        else:
            changes, moved = book.constants, dict(zip(self.formulas, results, strict=True))
        self._constants, self._results = book.constants, results
        self.values = self.values | {self.formulas[key]: value for key, value in moved.items()}
        return changes | moved

    def gives(self, expected: Mapping[CellId, Scalar]) -> bool:
        """Return whether the last results agree with these, which are in the order of the book's formulas."""
        unequal = compress(
            zip(self._results, expected.values(), strict=True), map(ne, self._results, expected.values())
        )
        return list(expected) == list(self.formulas) and all(starmap(agree, unequal))


class WorkbookFactory:
    def __init__(self, trusted: bool = False) -> None:
        """`trusted` is for our own models, which the tests hold to Excel's rules."""
        self._trusted = trusted
        self._layouts: list[_PreparedLayout] = []

    def make(self, plan: WorkbookPlan, name: object) -> VerifiedWorkbook:
        """Return the plan's workbook, or raise VerificationError, in which `name` stands for it."""
        book, expected = plan.book, plan.expected()
        layout = self._take_layout(book)
        changes = layout.calculate(book)
        if not layout.gives(expected):
            require_agreement(plan, layout.addresses, expected, layout.values, name)
        data = package.seal(layout.writer.fill(book.title, changes))
        # Only now, so that a layout that has failed halfway is never used again.
        self._layouts = [layout, *self._layouts][:_SHAPES_KEPT]
        return VerifiedWorkbook(plan, layout.addresses, expected, layout.values, data)

    def _take_layout(self, book: Book) -> _PreparedLayout:
        for index, layout in enumerate(self._layouts):
            if layout.writer.fits(book):
                return self._layouts.pop(index)
        return _PreparedLayout(book, self._trusted)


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
