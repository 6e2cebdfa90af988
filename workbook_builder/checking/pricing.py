"""What each fault does to the total."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress

from ..engines.formualizer_engine import EngineSession
from ..errors import EngineError
from ..layout.blocks import Book, CellId
from ..returned.faults import Fault
from ..spreadsheet.cells import Address, Scalar, is_number
from ..verify.compare import agree

# Each price takes a recalculation. A sheet pasted as values has thousands of faults, and needs none.
_MAX_PRICED = 50


def price_faults(
    session: EngineSession, book: Book, faults: Collection[Fault], wrong: Collection[CellId], total: Address
) -> dict[CellId, float]:
    """Return what each fault adds to the total when it is the only one. The session is left with all mended."""
    effects = {}
    try:
        for fault in faults:
            _mend(session, book, fault)
        sound = session.values([total])[total]
        # A formula that gives the right value today may still be reading another fault.
        for fault in sorted(faults, key=lambda fault: fault.key not in wrong)[:_MAX_PRICED]:
            with suppress(EngineError):  # A circular or malformed formula has no price.
                if fault.found_formula:
                    session.put_formula(fault.address, fault.found_formula)
                else:
                    session.put(fault.address, fault.found_constant)
                effects[fault.key] = _difference(session.values([total])[total], sound)
            _mend(session, book, fault)
    except EngineError:
        pass  # The finding stands without its price.
    return {key: effect for key, effect in effects.items() if effect is not None}


def price_mismatches(
    session: EngineSession, cells: Iterable[tuple[CellId, Address]], expected: Mapping[CellId, Scalar], total: Address
) -> dict[CellId, float]:
    """Return how much the total falls as each cell in turn is given the reference's value."""
    effects = {}
    try:
        for key, address in list(cells)[:_MAX_PRICED]:
            before = session.values([total])[total]
            session.put(address, expected[key])
            effects[key] = _difference(before, session.values([total])[total])
    except EngineError:
        pass
    return {key: effect for key, effect in effects.items() if effect is not None}


def _mend(session: EngineSession, book: Book, fault: Fault) -> None:
    if fault.expected_formula:
        session.put_formula(fault.address, fault.expected_formula)
    else:
        session.put(fault.address, book.cells[fault.key].value)


def _difference(first: Scalar, second: Scalar) -> float | None:
    if not (is_number(first) and is_number(second)):
        return None
    return 0.0 if agree(first, second) and abs(first - second) < 0.005 else first - second
