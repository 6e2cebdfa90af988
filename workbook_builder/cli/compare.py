"""workbook-builder compare"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from .json_output import print_error_field, print_json
from .terminal import AsJson, Force, print_notes, print_status, print_table, reporting_errors


def compare(
    concepts: Annotated[
        list[Path], typer.Argument(metavar="A B [C]...", help="Projects or workbooks of one model. A is the base case.")
    ],
    output: Annotated[Path, typer.Option("--output", "-o", help="The workbook to write.")] = Path("comparison.xlsx"),
    result: Annotated[
        str | None, typer.Option(metavar="NAME", help="The result that the bridges show. Default: the total.")
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Set concepts side by side on one page, with a bridge from the first to each other one."""
    from ..review.comparing import comparison_tables
    from ..review.comparison_sheets import write_comparison

    with reporting_errors(also=print_error_field if as_json else None):
        comparison = write_comparison(concepts, result, output, force)
    if as_json:
        print_json(asdict(comparison))
    else:
        for concept in comparison.concepts:
            print_status(concept.workbook_status, concept.file)
        for table in comparison_tables(comparison):
            print_table(table)
            typer.echo()
        print_notes(comparison.notes)
    typer.echo(f"Wrote {output}.", err=as_json)
