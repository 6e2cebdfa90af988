"""workbook-builder audit"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ..engines import DEFAULT_ENGINE
from ..wording import counted
from .json_output import print_failure, print_report
from .terminal import (
    FINDINGS,
    AsJson,
    Force,
    MarkFile,
    ReportFile,
    print_findings,
    print_notes,
    print_status,
    reporting_errors,
)


def audit(
    workbook: Annotated[Path, typer.Argument(help="Any workbook, ours or not.")],
    as_json: AsJson = False,
    report_path: ReportFile = None,
    mark: MarkFile = None,
    force: Force = False,
) -> None:
    """Look for slips in any workbook: typed-over formulas, short ranges, stale values, errors and more."""
    from ..review.auditing import audit_workbook

    failure = partial(print_failure, kind="unusable-file", path=workbook, engine=DEFAULT_ENGINE)
    with reporting_errors(workbook, failure if as_json else None):
        report = audit_workbook(workbook, mark=mark, report=report_path, force=force)
    if as_json:
        print_report(report)
    else:
        print_status(report.workbook_status, workbook)
        found = "no finding" if report.ok else counted(len(report.findings), "finding")
        verdict = typer.style(found, fg="green" if report.ok else "red", bold=True)
        typer.echo(f"{workbook}: {verdict} in {counted(report.cells_compared, 'formula')}.")
        print_findings(report.findings)
        print_notes(report.notes)
    for written in filter(None, (report_path, mark)):
        typer.echo(f"Wrote {written}.", err=as_json)
    raise typer.Exit(0 if report.ok else FINDINGS)
