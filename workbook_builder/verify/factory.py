"""Makes verified workbooks, and reuses for each whatever it shares with those made before."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..engines.formualizer_engine import EngineSession
from ..errors import VerificationError
from ..layout.blocks import Book, CellId
from ..layout.placement import Addresses
from ..modelling.workbook import WorkbookPlan
from ..spreadsheet.cells import Address, Scalar
from ..xlsx import package
from ..xlsx.workbook_writer import WorkbookWriter
from .causes import root_causes
from .compare import agree, show

_SHAPES_KEPT = 2
_BOOKS_PER_SESSION = 50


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

    def __init__(self, book: Book) -> None:
        self.writer = WorkbookWriter(book)
        self.addresses = self.writer.placement.addresses
        self.formulas = {key: self.addresses[key] for key, _ in book.formulas()}
        self._session = EngineSession(self.writer.bare(book.constants))
        self._constants = book.constants

    def calculate(self, book: Book) -> dict[Address, Scalar]:
        if self._session.recalculations >= _BOOKS_PER_SESSION:
            del self._session
            self._session, self._constants = EngineSession(self.writer.bare(book.constants)), book.constants
        for (key, value), before in zip(book.constants.items(), self._constants.values(), strict=True):
            if value != before:
                self._session.put(self.addresses[key], None if value == "" else value)
        self._constants = book.constants
        return self._session.values(self.formulas.values())


class WorkbookFactory:
    def __init__(self) -> None:
        self._layouts: list[_PreparedLayout] = []

    def make(self, plan: WorkbookPlan, name: object) -> VerifiedWorkbook:
        """Raises VerificationError, in which `name` stands for the workbook."""
        book, expected = plan.book, plan.expected()
        layout = self._take_layout(book)
        values = layout.calculate(book)
        require_agreement(plan, layout.addresses, expected, values, name)
        shown = book.constants | dict(zip(layout.formulas, values.values(), strict=True))
        data = package.seal(layout.writer.fill(book.title, shown))
        # Only now, so that a layout that has failed halfway is never used again.
        self._layouts = [layout, *self._layouts][:_SHAPES_KEPT]
        return VerifiedWorkbook(plan, layout.addresses, expected, values, data)

    def _take_layout(self, book: Book) -> _PreparedLayout:
        for index, layout in enumerate(self._layouts):
            if layout.writer.fits(book):
                return self._layouts.pop(index)
        return _PreparedLayout(book)


def require_agreement(
    plan: WorkbookPlan,
    addresses: Addresses,
    expected: Mapping[CellId, Scalar],
    values: Mapping[Address, Scalar],
    name: object,
) -> None:
    """Raises VerificationError unless the fresh workbook `name` gives the reference's value in every formula."""
    book = plan.book
    found = (values.get(addresses[key]) for key in expected)
    pairs = zip(expected.items(), found, strict=True)
    if wrong := [key for (key, wanted), value in pairs if value != wanted and not agree(value, wanted)]:
        listed = "".join(
            f"\n  {addresses[key]}, {book.describe(key)}: {show(values.get(addresses[key]))} "
            f"where Python gives {show(expected[key])}"
            for key in (root_causes(book, addresses, wrong, ()) or wrong)[:5]
        )
        raise VerificationError(
            f"{name} was not written: {len(wrong):,} of its cells differ from the Python reference. "
            f"{plan.model.cure_for_disagreement} It starts at:{listed}"
        )
