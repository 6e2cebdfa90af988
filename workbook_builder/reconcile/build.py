"""Builds a workbook, stores its values, and proves them equal to the reference before it is written."""

from collections.abc import Mapping
from pathlib import Path

from ..engines import DEFAULT_ENGINE
from ..engines.formualizer_engine import store_values
from ..errors import VerificationError
from ..files import write_file
from ..layout import package
from ..layout.blocks import CellId
from ..layout.placement import Addresses, place
from ..layout.writer import write_book
from ..models.workbook import Declared, declare
from ..project import schema
from ..spreadsheet.cells import Scalar
from ..spreadsheet.contents import read_contents
from .carry.regenerate import regenerate
from .causes import root_causes
from .compare import compare, results_of, show
from .loading import Loaded
from .output import check_destination
from .report import Report


def build_workbook(loaded: Loaded, path: Path, force: bool = False) -> Report:
    check_destination(path, ".xlsx", force, [loaded.path])
    if loaded.workbook:
        regenerated = regenerate(*loaded.workbook, loaded.project)
        declared, data, notes = regenerated.declared, regenerated.data, tuple(regenerated.notes)
        placement, expected = regenerated.placement, regenerated.expected
    else:
        declared, notes = declare(loaded.model, loaded.project), ()
        placement, expected = place(declared.book), declared.expected()
        data = store_values(package.save(write_book(declared.book, placement, expected)))
    data = package.seal(data)
    report = _verify(declared, placement.addresses, expected, data, path, notes)
    write_file(path, data)
    return report


def _verify(
    declared: Declared,
    addresses: Addresses,
    expected: Mapping[CellId, Scalar],
    data: bytes,
    path: Path,
    notes: tuple[str, ...],
) -> Report:
    """Compares the values as they are stored in the file, which are the ones that its readers will see."""
    book, values = declared.book, read_contents(data, path).values
    comparisons = compare(book, addresses, expected, values)
    if wrong := [key for key, comparison in comparisons.items() if not comparison.agrees]:
        causes = [comparisons[key] for key in root_causes(book, addresses, wrong, ()) or wrong]
        listed = "".join(
            f"\n  {cause.cell}, {cause.label}: {show(cause.spreadsheet)} where Python gives {show(cause.python)}"
            for cause in causes[:5]
        )
        raise VerificationError(
            f"{path} was not written: {len(wrong):,} cells differ from the Python reference. "
            f"This is a fault in Workbook Builder; please report it with your project. It starts at:{listed}"
        )
    notes = (*schema.remarks(declared.project), *declared.warnings(), *notes)
    results = results_of(declared.model, book, addresses, values)
    return Report(path, declared.model.key, DEFAULT_ENGINE, results, (), notes, tuple(comparisons.values()))
