"""A workbook of an earlier format or revision is judged by its own formulas, which Python no longer follows."""

from collections.abc import Iterator, Mapping

from ..engines.formualizer_engine import EngineSession
from ..layout.blocks import Book, CellId
from ..modelling.model import as_cell
from ..modelling.workbook import Edition, WorkbookPlan
from ..spreadsheet.cells import Scalar, is_number
from ..verify.compare import agree, show
from ..xlsx.workbook_writer import WorkbookWriter


def undamaged_values(book: Book, typed: Mapping[CellId, Scalar]) -> dict[CellId, Scalar]:
    """Return what each formula gives in an undamaged copy of `book` that holds these inputs."""
    writer = WorkbookWriter(book, trusted=True)
    addresses = writer.placement.addresses
    data = writer.bare({key: typed.get(key, value) for key, value in book.constants.items()})
    values = EngineSession(data).values([addresses[key] for key, _ in book.formulas()])
    return {key: values[addresses[key]] for key, _ in book.formulas()}


def upgrade_notes(plan: WorkbookPlan, book: Book, values: Mapping[CellId, Scalar], edition: Edition) -> Iterator[str]:
    """Yield the notes on an outdated workbook. `values` are those of `book`, the plan's workbook in that edition."""
    yield f"The workbook has {edition.words()}, and was judged by the formulas of that time. `build` upgrades it."
    yield from corrections(plan, {name: values[key] for name, key in book.named.items() if key in values})


def corrections(plan: WorkbookPlan, earlier: Mapping[str, Scalar]) -> Iterator[str]:
    """Yield a note on each result that today's formulas give otherwise, the total first."""
    model = plan.model
    for result in sorted(model.results, key=lambda result: result.name != model.total):
        now = as_cell(plan.workings[result.name])
        if not agree(was := earlier.get(result.name, now), now):
            amount = (
                f" by {now - was:+,.{0 if abs(now - was) >= 100 else 4}f}" if is_number(was) and is_number(now) else ""
            )
            unit = f" {result.unit_in(plan.project.currency)}".rstrip() if amount else ""
            yield f"A later correction changes {result.name}{amount}{unit}, from {show(was)} to {show(now)}."
