"""workbook-builder check"""

import glob
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..engines import DEFAULT_ENGINE, FORMULAS, engine_names
from ..errors import EngineError, InputError, WorkbookBuilderError
from ..wording import counted, duration
from .imports import import_openpyxl_alone
from .json_output import print_failure, print_report
from .options import all_results_option, force_option, mark_option, report_option
from .progress_printer import ProgressPrinter
from .terminal import (
    FINDINGS,
    UNUSABLE,
    agreement,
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

_FORMULAS_SECONDS_EACH = 0.005
"""For each formula, on the machine of docs/performance.md. The engine reports no progress that could be timed."""


@click.command
@click.argument(
    "workbooks", type=Path, nargs=-1, required=True, help="Workbooks that workbook-builder built, edited or not."
)
@click.option(
    "--engine", default=DEFAULT_ENGINE, metavar="NAME", help="formualizer (default), formulas, libreoffice or all."
)
@all_results_option
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object per workbook and engine.")
@report_option
@mark_option
@force_option
def check(
    workbooks: tuple[Path, ...],
    engine: str,
    all_results: bool,
    as_json: bool,
    report_path: Path | None,
    mark: Path | None,
    force: bool,
) -> None:
    """Recalculate workbooks and reconcile them with Python."""
    import_openpyxl_alone()
    from ..jobs.output import check_report_destination

    paths = list(_expand(workbooks))
    with reporting_errors():
        engines = engine_names(engine)
        if (report_path or mark) and len(paths) > 1:
            raise InputError(f"{'--mark' if mark else '--report'} describes one workbook. Check them one at a time.")
        if report_path:
            check_report_destination(report_path, paths[0], mark, force)
        check_one = partial(
            _check_one,
            engines=engines,
            all_results=all_results,
            as_json=as_json,
            report_path=report_path,
            mark=mark,
            force=force,
        )
        estimate, statuses = ProgressPrinter(counting=False), []
        for path in paths:
            statuses.append(check_one(path))
            estimate(len(statuses), len(paths), "workbooks")
        sys.exit(max(statuses))


def _check_one(
    path: Path,
    *,
    engines: list[str],
    all_results: bool,
    as_json: bool,
    report_path: Path | None,
    mark: Path | None,
    force: bool,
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
        if name == FORMULAS:
            seconds = _FORMULAS_SECONDS_EACH * len(checker.contents.formulas)
            click.echo(f"{path}: the engine formulas is slow, and will take {duration(seconds)}.", err=True)
        try:
            reports.append(checker.run(name))
        except EngineError as error:
            status = _failed(error, path, checker.model.key, [name], as_json)
            continue
        if as_json:
            print_report(reports[-1])
        else:
            _print_text(reports[-1], checker, all_results)
    if report_path and reports:
        save_output(report_path, reconciliation(checker.model, reports, checker.project.currency), force)
        click.echo(f"Wrote {report_path}.", err=as_json)
    if mark and reports:
        notes = save_marked(checker, reports, mark, force)
        click.echo(f"Wrote {mark}.", err=as_json)
        print_notes(notes, err=as_json)
    if status:
        return status
    return 0 if all(report.ok for report in reports) else FINDINGS


def _expand(paths: Iterable[Path]) -> Iterator[Path]:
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


def _print_text(report: "Report", checker: "WorkbookChecker", all_results: bool) -> None:
    count = len(report.findings)
    alerted = print_status(report.workbook_status, report.file)
    if report.ok:
        verdict = agreement(report.cells_compared, alerted)
    else:
        verdict = click.style(counted(count, "finding"), fg="red", bold=True)
    click.echo(f"{report.file}: {verdict} ({report.engine}).")
    print_findings(report.findings)
    if report.ok:
        print_results(checker.model, report.results, checker.project.currency, all_results)
    print_notes(report.notes)
