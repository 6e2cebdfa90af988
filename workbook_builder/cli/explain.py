"""workbook-builder explain"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from .json_output import print_error_field, print_json
from .terminal import AsJson, print_notes, print_status, print_table, reporting_errors, whole_number


def explain(
    source: Annotated[Path, typer.Argument(metavar="WORKBOOK", help="Any workbook, or a project file.")],
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME_OR_CELL]", help="Such as lcoe or Costs!B7. Default: our model's total."),
    ] = None,
    depth: Annotated[int, typer.Option(parser=whole_number, metavar="N", help="How many levels to show.")] = 3,
    as_json: AsJson = False,
) -> None:
    """Show where a number comes from: its formula in words, and so on down to the inputs."""
    from ..review.explaining import driver_table, explain_cell

    with reporting_errors(source, print_error_field if as_json else None):
        explanation = explain_cell(source, name, depth)
    if as_json:
        print_json(asdict(explanation))
        return
    print_status(explanation.workbook_status, source)
    typer.echo(text := str(explanation))
    if " ...\n" in f"{text}\n":
        typer.echo("A line that ends in ... goes on. Explain that cell, or give a greater --depth.")
    if explanation.inputs:
        typer.echo()
        print_table(driver_table(explanation))
    print_notes(explanation.notes)
