"""workbook-builder explain"""

from dataclasses import asdict
from pathlib import Path

import click

from .json_output import print_error_field, print_json
from .options import count_option, json_option
from .terminal import print_notes, print_status, print_table, reporting_errors


@click.command
@click.argument("source", type=Path, metavar="WORKBOOK", help="Any workbook, or a project file.")
@click.argument("name", required=False, metavar="[NAME_OR_CELL]", help="Such as lcoe or Costs!B7. Default: our total.")
@count_option("--depth", default=3, help="How many levels to show.")
@json_option
def explain(source: Path, name: str | None, depth: int, as_json: bool) -> None:
    """Show where a number comes from: its formula in words, and so on down to the inputs."""
    from ..review.explaining import driver_table, explain_cell

    with reporting_errors(source, print_error_field if as_json else None):
        explanation = explain_cell(source, name, depth)
    if as_json:
        print_json(asdict(explanation))
        return
    print_status(explanation.workbook_status, source)
    click.echo(text := str(explanation))
    if " ...\n" in f"{text}\n":
        click.echo("A line that ends in ... goes on. Explain that cell, or give a greater --depth.")
    if explanation.inputs:
        click.echo()
        print_table(driver_table(explanation))
    print_notes(explanation.notes)
