"""workbook-builder reconcile"""

import sys
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path

import click

from ..engines import DEFAULT_ENGINE
from ..wording import plural
from .json_output import print_failure, print_report
from .options import count_option, force_option, json_option, report_option, seed_option
from .terminal import (
    FINDINGS,
    print_notes,
    print_status,
    reporting_errors,
)


@click.command
@click.argument("map_file", type=Path, metavar="MAP", help="Names a workbook of yours, its inputs and results.")
@click.option(
    "--reference",
    metavar="FILE:FUNCTION",
    help="Such as model.py:calculate, or the map of a second workbook. Default: the model that MAP names.",
)
@count_option("--samples", "-n", default=200, help="The number of random scenarios.")
@seed_option
@json_option
@report_option
@force_option
def reconcile(
    map_file: Path, reference: str | None, samples: int, seed: int, as_json: bool, report_path: Path | None, force: bool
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
        click.echo(
            f"{report.file}: {click.style(verdict, fg='red' if count else 'green', bold=True)} ({report.engine})."
        )
        for finding in report.findings:
            click.echo(f"  {finding.cell}  {finding.kind} ({finding.severity})\n    {finding.message}")
        if not count:
            for name, value in report.results.items():
                click.echo(f"  {name:<{max(map(len, report.results))}}  {show(value):>18}")
        print_notes(report.notes)
    if report_path:
        click.echo(f"Wrote {report_path}.", err=as_json)
    sys.exit(FINDINGS if count else 0)
