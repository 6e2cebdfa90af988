"""workbook-builder compare"""

from dataclasses import asdict
from pathlib import Path

import click

from .json_output import print_error_field, print_json
from .options import force_option, json_option, output_option
from .terminal import print_notes, print_status, print_table, reporting_errors


@click.command
@click.argument(
    "concepts",
    type=Path,
    nargs=-1,
    required=True,
    metavar="A B [C]...",
    help="Projects or workbooks of one model. A is the base case.",
)
@output_option("The workbook to write. Default: comparison.xlsx")
@click.option("--result", metavar="NAME", help="The result that the bridges show. Default: the total.")
@json_option
@force_option
def compare(concepts: tuple[Path, ...], output: Path | None, result: str | None, as_json: bool, force: bool) -> None:
    """Set concepts side by side on one page, with a bridge from the first to each other one."""
    from ..review.comparing import comparison_tables
    from ..review.comparison_sheets import write_comparison

    output = output or Path("comparison.xlsx")
    with reporting_errors(also=print_error_field if as_json else None):
        comparison = write_comparison(concepts, result, output, force)
    if as_json:
        print_json(asdict(comparison))
    else:
        for concept in comparison.concepts:
            print_status(concept.workbook_status, concept.file)
        for table in comparison_tables(comparison):
            print_table(table)
            click.echo()
        print_notes(comparison.notes)
    click.echo(f"Wrote {output}.", err=as_json)
