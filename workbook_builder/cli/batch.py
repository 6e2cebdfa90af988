"""workbook-builder batch"""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from ..wording import some
from .terminal import (
    FINDINGS,
    UNUSABLE,
    BaseFile,
    DryRun,
    Jobs,
    OldBaseFile,
    Scheduler,
    Settings,
    key_values,
    print_error,
    print_notes,
    print_status,
    reporting_errors,
)

if TYPE_CHECKING:
    from ..studies.batch.run import Batch
    from ..studies.batch.summary import SummaryRow


def batch(
    table: Annotated[Path, typer.Argument(help="A CSV or xlsx table with a name column, or a folder of projects.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The folder to write to. Default: TABLE_workbooks")
    ] = None,
    base: BaseFile = None,
    old_base: OldBaseFile = None,
    settings: Settings = None,
    dry_run: DryRun = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    force: Annotated[bool, typer.Option("--force", help="Replace workbooks even if they have been edited.")] = False,
) -> None:
    """Write one verified workbook for each project, and a summary. A second run builds only what has changed."""
    from ..jobs.loading import SettingsLayer
    from ..studies.batch.run import BatchOptions, run_batch
    from ..studies.workers import Workers

    output = output or Path(f"{table.resolve().stem}_workbooks")
    with reporting_errors(table):
        everywhere = SettingsLayer(key_values(settings, "--set"), "--set")
        options = BatchOptions(base, old_base, everywhere, force=force, dry_run=dry_run)
        done = run_batch(table, output, options, Workers(jobs, scheduler), _progress)
    for status in ("FAIL", "WARNING"):
        if names := [entry.name for entry in done.entries if entry.figures.status == status]:
            print_status(status, some(names))
    if dry_run:
        _print_dry_run(done, output)
    else:
        _print_tally(done, output)
    print_error(InputError(*done.unwritten))
    if not done.ok:
        raise typer.Exit(UNUSABLE if done.broke_down else FINDINGS)


def _print_dry_run(done: "Batch", output: Path) -> None:
    for entry in (entry for entry in done.entries if entry.figures.notes):
        typer.secho(entry.name, bold=True)
        typer.echo("\n".join(f"  {note}" for note in entry.figures.notes))
    typer.echo(f"Dry run: nothing was written to {output}.")
    print_notes(done.notes)


def _print_tally(done: "Batch", output: Path) -> None:
    counts = Counter(map(_outcome, done.entries))
    tally = ", ".join(f"{counts[word]:,} {word}" for word in ("built", "unchanged", "edited", "failed") if counts[word])
    typer.echo(f"{output}: {tally}." + ("" if done.unwritten else " The results are in summary.xlsx and summary.csv."))
    noted = sum(bool(entry.figures.notes) for entry in done.entries)
    print_notes(done.notes)
    if noted:
        print_notes([f"The summary has notes on {noted:,} of the projects."])


def _outcome(entry: "SummaryRow") -> str:
    from ..studies.batch.summary import OK

    if entry.status != OK:
        return entry.status
    return "built" if entry.built else "unchanged"


def _progress(entry: "SummaryRow", done: int, total: int) -> None:
    if entry.built or entry.problems:
        outcome = f"wrote {entry.file}" if entry.built else entry.status
        typer.echo(f"[{done:{len(str(total))}}/{total}] {entry.name or '(no name)'}: {outcome}", err=True)
        print_error(InputError(*entry.problems))
