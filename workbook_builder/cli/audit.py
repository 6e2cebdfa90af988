"""workbook-builder audit"""

import sys
from functools import partial
from pathlib import Path

import click

from ..engines import DEFAULT_ENGINE
from ..wording import counted
from .json_output import print_failure, print_report
from .options import force_option, json_option, mark_option, report_option
from .terminal import (
    FINDINGS,
    print_findings,
    print_notes,
    print_status,
    reporting_errors,
)


@click.command
@click.argument("workbook", type=Path, help="Any workbook, ours or not.")
@json_option
@report_option
@mark_option
@force_option
def audit(workbook: Path, as_json: bool, report_path: Path | None, mark: Path | None, force: bool) -> None:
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
        verdict = click.style(found, fg="green" if report.ok else "red", bold=True)
        click.echo(f"{workbook}: {verdict} in {counted(report.cells_compared, 'formula')}.")
        print_findings(report.findings)
        print_notes(report.notes)
    for written in filter(None, (report_path, mark)):
        click.echo(f"Wrote {written}.", err=as_json)
    sys.exit(0 if report.ok else FINDINGS)
