"""workbook-builder batch"""

import sys
from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import InputError
from ..wording import some
from .imports import import_openpyxl_alone
from .options import (
    base_option,
    dry_run_option,
    jobs_option,
    key_values,
    old_base_option,
    output_option,
    scheduler_option,
    set_option,
)
from .progress_printer import ProgressPrinter
from .terminal import (
    FINDINGS,
    UNUSABLE,
    print_error,
    print_notes,
    print_status,
    reporting_errors,
)

if TYPE_CHECKING:
    from ..studies.batch.run import Batch
    from ..studies.batch.summary import SummaryRow


@click.command
@click.argument("table", type=Path, help="A CSV or xlsx table with a name column, or a folder of projects.")
@output_option("The folder to write to. Default: TABLE_workbooks")
@base_option
@old_base_option
@set_option
@dry_run_option
@jobs_option
@scheduler_option
@click.option("--force", is_flag=True, help="Replace workbooks even if they have been edited.")
def batch(
    table: Path,
    output: Path | None,
    base: str | None,
    old_base: str | None,
    settings: tuple[str, ...],
    dry_run: bool,
    jobs: int | None,
    scheduler: str | None,
    force: bool,
) -> None:
    """Write one verified workbook for each project, and a summary. A second run builds only what has changed."""
    import_openpyxl_alone()
    from ..jobs.loading import SettingsLayer
    from ..studies.batch.run import BatchOptions, run_batch
    from ..studies.workers import Workers

    output = output or Path(f"{table.resolve().stem}_workbooks")
    with reporting_errors(table):
        everywhere = SettingsLayer(key_values(settings, "--set"), "--set")
        options = BatchOptions(base, old_base, everywhere, force=force, dry_run=dry_run)
        done = run_batch(
            table, output, options, Workers(jobs, scheduler), partial(_progress, ProgressPrinter(counting=False))
        )
    for status in ("FAIL", "WARNING"):
        if names := [entry.name for entry in done.entries if entry.figures.status == status]:
            print_status(status, some(names))
    if dry_run:
        _print_dry_run(done, output)
    else:
        _print_tally(done, output)
    print_error(InputError(*done.unwritten))
    if not done.ok:
        sys.exit(UNUSABLE if done.broke_down else FINDINGS)


def _print_dry_run(done: "Batch", output: Path) -> None:
    for entry in (entry for entry in done.entries if entry.figures.notes):
        click.secho(entry.name, bold=True)
        click.echo("\n".join(f"  {note}" for note in entry.figures.notes))
    click.echo(f"Dry run: nothing was written to {output}.")
    print_notes(done.notes)


def _print_tally(done: "Batch", output: Path) -> None:
    counts = Counter(map(_outcome, done.entries))
    tally = ", ".join(f"{counts[word]:,} {word}" for word in ("built", "unchanged", "edited", "failed") if counts[word])
    click.echo(f"{output}: {tally}." + ("" if done.unwritten else " The results are in summary.xlsx and summary.csv."))
    noted = sum(bool(entry.figures.notes) for entry in done.entries)
    print_notes(done.notes)
    if noted:
        print_notes([f"The summary has notes on {noted:,} of the projects."])


def _outcome(entry: "SummaryRow") -> str:
    from ..studies.batch.summary import OK

    if entry.status != OK:
        return entry.status
    return "built" if entry.built else "unchanged"


def _progress(estimate: ProgressPrinter, entry: "SummaryRow", done: int, total: int) -> None:
    if entry.built or entry.problems:
        outcome = f"wrote {entry.file}" if entry.built else entry.status
        click.echo(f"[{done:{len(str(total))}}/{total}] {entry.name or '(no name)'}: {outcome}", err=True)
        print_error(InputError(*entry.problems))
    estimate(done, total, "projects")
