"""Builds a workbook, stores its values, and proves them equal to the reference before it is written."""

from contextlib import suppress
from pathlib import Path

from ..checking.report import Report
from ..checking.status import status_among
from ..editing.finishing import WITH_MACROS
from ..engines import DEFAULT_ENGINE
from ..errors import InputError
from ..files import read_file
from ..modelling.workbook import declare
from ..project import schema
from ..project.schema import Project
from ..returned.recorded import history_notes
from ..spreadsheet.limits import FILE_BYTES
from ..verify.compare import Comparisons, Plain, results_of
from ..verify.factory import VerifiedWorkbook, WorkbookFactory
from .loading import LoadedProject, open_file
from .output import check_destination, save_output


def build_workbook(loaded: LoadedProject, path: Path, force: bool = False, dry_run: bool = False) -> Report:
    macros = loaded.workbook and path.suffix.lower() == WITH_MACROS
    if not dry_run:
        check_destination(path, WITH_MACROS if macros else ".xlsx", force)
    verified = make_workbook(loaded, path, WorkbookFactory(trusts_built_in=True))
    if not dry_run:
        save_output(path, verified.data, force)
    earlier = earlier_project(loaded.model.key, loaded.path, path) if dry_run and not loaded.workbook else None
    return Report(
        file=path,
        model=loaded.model.key,
        engine=DEFAULT_ENGINE,
        results=results(verified),
        findings=(),
        notes=(*changes(loaded, verified, earlier, dry_run), *notes(verified)),
        workbook_status=status(verified),
        _comparisons=Comparisons(verified.plan.book, verified.addresses, verified.expected, verified.values),
    )


def make_workbook(loaded: LoadedProject, path: Path, factory: WorkbookFactory) -> VerifiedWorkbook:
    if loaded.workbook:
        from ..repair.regenerate import regenerate  # A fresh build need not wait for it.

        return regenerate(*loaded.workbook, loaded.project, path)
    return factory.make(declare(loaded.model, loaded.project), path)


def earlier_project(model: str, source: Path | None, output: Path) -> Project | None:
    """Return what a dry run compares a project with: the workbook that it would replace, or else its file alone."""
    for path in filter(None, (output, source)):
        with suppress(InputError):
            opened = open_file(read_file(path, FILE_BYTES, is_source=False), path)
            if opened.model.key == model:
                return opened.finish(needs_result=False).project
    return None


def changes(loaded: LoadedProject, verified: VerifiedWorkbook, earlier: Project | None, dry_run: bool) -> list[str]:
    """Return notes on what a dry run or a workbook's new base changes, from `earlier` or else from that workbook."""
    if not dry_run and not (loaded.rebased and loaded.workbook):
        return []
    from .changes import changes_made  # A plain build need not wait for it.

    before = earlier or (loaded.workbook[1].project if loaded.workbook else None)
    return changes_made(loaded.model, before, verified.plan.project, dry_run)


def results(verified: VerifiedWorkbook) -> dict[str, Plain]:
    return results_of(verified.plan.model, verified.plan.book, verified.addresses, verified.values)


def status(verified: VerifiedWorkbook) -> str | None:
    return status_among(verified.plan.book, verified.expected)


def notes(verified: VerifiedWorkbook) -> tuple[str, ...]:
    plan = verified.plan
    return (*schema.remarks(plan.project), *plan.warnings(), *verified.notes, *history_notes(plan.model))
