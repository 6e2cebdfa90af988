"""workbook-builder check"""

import glob
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..engines import DEFAULT_ENGINE, engine_names
from ..errors import EngineError, InputError, WorkbookBuilderError
from ..wording import counted
from .json_output import print_failure, print_report
from .terminal import (
    FINDINGS,
    UNUSABLE,
    Force,
    MarkFile,
    ReportFile,
    print_error,
    print_findings,
    print_notes,
    print_results,
    print_status,
    reporting_errors,
)

if TYPE_CHECKING:
    from ..checking.check import WorkbookChecker
    from ..checking.report import Report


def check(
    workbooks: Annotated[list[Path], typer.Argument(help="Workbooks that workbook-builder built, edited or not.")],
    engine: Annotated[str, typer.Option(help="formualizer, formulas, libreoffice or all.")] = DEFAULT_ENGINE,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object per workbook and engine.")] = False,
    report_path: ReportFile = None,
    mark: MarkFile = None,
    force: Force = False,
) -> None:
    """Recalculate workbooks and reconcile them with Python."""
    from ..jobs.output import check_report_destination

    paths = list(_expand(workbooks))
    with reporting_errors():
        engines = engine_names(engine)
        if (report_path or mark) and len(paths) > 1:
            raise InputError(f"{'--mark' if mark else '--report'} describes one workbook. Check them one at a time.")
        if report_path:
            check_report_destination(report_path, paths[0], mark, force)
        raise typer.Exit(max([_check_one(path, engines, as_json, report_path, mark, force) for path in paths]))


def _check_one(
    path: Path, engines: list[str], as_json: bool, report_path: Path | None, mark: Path | None, force: bool
) -> int:
    from ..checking.check import WorkbookChecker
    from ..checking.reconciliation import reconciliation
    from ..jobs.output import save_output
    from ..returned.workbook import open_workbook

    try:
        returned = open_workbook(path)
        if mark:
            from ..jobs.mark import check_mark_destination, save_marked

            check_mark_destination(returned.contents, mark, force)
        checker = WorkbookChecker(returned)
    except WorkbookBuilderError as error:
        return _failed(error, path, "", engines, as_json)
    status, reports = 0, []
    for name in engines:
        try:
            reports.append(checker.run(name))
        except EngineError as error:
            status = _failed(error, path, checker.model.key, [name], as_json)
            continue
        if as_json:
            print_report(reports[-1])
        else:
            _print_text(reports[-1], checker)
    if report_path and reports:
        save_output(report_path, reconciliation(checker.model, reports, checker.project.currency), force)
        typer.echo(f"Wrote {report_path}.", err=as_json)
    if mark and reports:
        notes = save_marked(checker, reports, mark, force)
        typer.echo(f"Wrote {mark}.", err=as_json)
        print_notes(notes, err=as_json)
    if status:
        return status
    return 0 if all(report.ok for report in reports) else FINDINGS


def _expand(paths: list[Path]) -> Iterator[Path]:
    """Yield the files that the paths match, without Excel's lock files. Windows leaves wildcards to the program."""
    found: list[Path] = []
    for path in paths:
        matches = []
        if any(mark in str(path) for mark in "*?"):
            pattern = str(path).replace("[", "[[]")  # A bracket is part of a name.
            matches = [Path(match) for match in sorted(glob.glob(pattern))]  # noqa: PTH207
        found += matches or [path]
    yield from [path for path in found if not path.name.startswith("~$")] or found


def _failed(error: WorkbookBuilderError, path: Path, model: str, engines: list[str], as_json: bool) -> int:
    print_error(error, path)
    if as_json:
        for engine in engines:
            print_failure(error, "unusable-file", path, engine, model)
    return UNUSABLE


def _print_text(report: "Report", checker: "WorkbookChecker") -> None:
    count = len(report.findings)
    alerted = print_status(report.workbook_status, report.file)
    if report.ok:
        verdict = "" if alerted else typer.style("OK", fg="green", bold=True) + ", "
        verdict += f"all {report.cells_compared:,} calculated cells agree with Python"
    else:
        verdict = typer.style(counted(count, "finding"), fg="red", bold=True)
    typer.echo(f"{report.file}: {verdict} ({report.engine}).")
    print_findings(report.findings)
    if report.ok:
        print_results(checker.model, report.results, checker.project.currency)
    print_notes(report.notes)
