"""workbook-builder export"""

from pathlib import Path
from typing import Annotated

import typer

from .terminal import Force, print_notes, print_status, reporting_errors


def export(
    workbook: Annotated[Path, typer.Argument(help="A workbook that workbook-builder built, edited or not.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The project file to write. Default: WORKBOOK.toml")
    ] = None,
    force: Force = False,
) -> None:
    """Write a workbook's inputs, database changes and notes back to a project file."""
    from ..jobs.export import export_project
    from ..jobs.loading import load

    output = output or Path(f"{workbook.stem}.toml")
    with reporting_errors(workbook):
        status, notes = export_project(load(workbook, needs_result=False), output, force)
    print_status(status, workbook)
    typer.echo(f"Wrote {output}.")
    print_notes(notes)
