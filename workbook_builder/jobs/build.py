"""Builds a workbook, stores its values, and proves them equal to the reference before it is written."""

from pathlib import Path

from ..checking.report import Report
from ..checking.status import status_among
from ..editing.finishing import WITH_MACROS
from ..engines import DEFAULT_ENGINE
from ..modelling.workbook import declare
from ..project import schema
from ..returned.recorded import history_notes
from ..verify.compare import Plain, compare, results_of
from ..verify.factory import VerifiedWorkbook, WorkbookFactory
from .loading import LoadedProject
from .output import check_destination, save_output


def build_workbook(loaded: LoadedProject, path: Path, force: bool = False) -> Report:
    macros = loaded.workbook and path.suffix.lower() == WITH_MACROS
    check_destination(path, WITH_MACROS if macros else ".xlsx", force)
    verified = make_workbook(loaded, path, WorkbookFactory())
    save_output(path, verified.data, force)
    comparisons = compare(verified.plan.book, verified.addresses, verified.expected, verified.values)
    return Report(
        file=path,
        model=loaded.model.key,
        engine=DEFAULT_ENGINE,
        results=results(verified),
        findings=(),
        notes=notes(verified),
        workbook_status=status(verified),
        _comparisons=tuple(comparisons.values()),
    )


def make_workbook(loaded: LoadedProject, path: Path, factory: WorkbookFactory) -> VerifiedWorkbook:
    if loaded.workbook:
        from ..repair.regenerate import regenerate  # A fresh build need not wait for it.

        return regenerate(*loaded.workbook, loaded.project, path)
    return factory.make(declare(loaded.model, loaded.project), path)


def results(verified: VerifiedWorkbook) -> dict[str, Plain]:
    return results_of(verified.plan.model, verified.plan.book, verified.addresses, verified.values)


def status(verified: VerifiedWorkbook) -> str | None:
    return status_among(verified.plan.book, verified.expected)


def notes(verified: VerifiedWorkbook) -> tuple[str, ...]:
    plan = verified.plan
    return (*schema.remarks(plan.project), *plan.warnings(), *verified.notes, *history_notes(plan.model))
