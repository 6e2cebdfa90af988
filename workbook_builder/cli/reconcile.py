"""workbook-builder reconcile"""

import sys
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ..engines import DEFAULT_ENGINE
from ..wording import plural
from .json_output import print_failure, print_report
from .terminal import (
    FINDINGS,
    AsJson,
    Force,
    ReportFile,
    Seed,
    print_notes,
    print_status,
    reporting_errors,
    whole_number,
)


def reconcile(
    map_file: Annotated[Path, typer.Argument(metavar="MAP", help="Names a workbook of yours, its inputs and results.")],
    reference: Annotated[
        str | None,
        typer.Option(
            metavar="FILE:FUNCTION",
            help="Such as model.py:calculate, or the map of a second workbook. Default: the model that MAP names.",
        ),
    ] = None,
    samples: Annotated[
        int, typer.Option("--samples", "-n", parser=whole_number, metavar="N", help="The number of random scenarios.")
    ] = 200,
    seed: Seed = 0,
    as_json: AsJson = False,
    report_path: ReportFile = None,
    force: Force = False,
) -> None:
    """Compare your own spreadsheet with a Python model or another one, and find from which inputs on they differ."""
    from ..mapped.reconciling import reconcile_map
    from ..verify.compare import show

    failure = partial(print_failure, kind="unusable-file", path=map_file, engine=DEFAULT_ENGINE)
    # What the reference prints must not spoil the JSON.
    with reporting_errors(map_file, failure if as_json else None), redirect_stdout(sys.stderr):
        report = reconcile_map(map_file, reference, samples, seed, report_path, force)
    count = len(report.findings)
    if as_json:
        print_report(report)
    else:
        agreement = f"it agrees with {report._reference}" if print_status(report.workbook_status, report.file) else "OK"
        verdict = f"{count} {plural(count, 'finding')}" if count else agreement
        typer.echo(
            f"{report.file}: {typer.style(verdict, fg='red' if count else 'green', bold=True)} ({report.engine})."
        )
        for finding in report.findings:
            typer.echo(f"  {finding.cell}  {finding.kind} ({finding.severity})\n    {finding.message}")
        if not count:
            for name, value in report.results.items():
                typer.echo(f"  {name:<{max(map(len, report.results))}}  {show(value):>18}")
        print_notes(report.notes)
    if report_path:
        typer.echo(f"Wrote {report_path}.", err=as_json)
    raise typer.Exit(FINDINGS if count else 0)
