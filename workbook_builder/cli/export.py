"""workbook-builder export"""

from pathlib import Path

import click

from .options import force_option, output_option
from .terminal import print_notes, print_status, reporting_errors


@click.command
@click.argument("workbook", type=Path, help="A workbook that workbook-builder built, edited or not.")
@output_option("The project file to write. Default: WORKBOOK.toml")
@force_option
def export(workbook: Path, output: Path | None, force: bool) -> None:
    """Write a workbook's inputs, database changes and notes back to a project file."""
    from ..jobs.export import export_project
    from ..jobs.loading import load

    output = output or Path(f"{workbook.stem}.toml")
    with reporting_errors(workbook):
        status, notes = export_project(load(workbook, needs_result=False), output, force)
    print_status(status, workbook)
    click.echo(f"Wrote {output}.")
    print_notes(notes)
