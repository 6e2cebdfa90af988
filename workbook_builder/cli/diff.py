"""workbook-builder diff"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .json_output import print_json
from .terminal import FINDINGS, AsJson, print_notes, print_status, reporting_errors

if TYPE_CHECKING:
    from ..checking.display import TextTable
    from ..jobs.diff_report import DiffReport


def diff(
    first: Annotated[Path, typer.Argument(metavar="A", help="A project file or workbook.")],
    second: Annotated[Path, typer.Argument(metavar="B", help="Another one.")],
    as_json: AsJson = False,
) -> None:
    """Show what changed from A to B, and what it did to the results. Exits with 1 if they differ."""
    from ..jobs.diff_report import diff_projects

    with reporting_errors(also=(lambda error: print_json({"error": str(error)})) if as_json else None):
        report = diff_projects(first, second)
    if as_json:
        print_json({"same": report.same, **asdict(report)})
    else:
        _print_text(report, first, second)
    raise typer.Exit(0 if report.same else FINDINGS)


def _print_text(report: "DiffReport", first: Path, second: Path) -> None:
    from ..jobs.diff_report import input_table, result_table

    print_status(report.workbook_status_a, first)
    print_status(report.workbook_status_b, second)
    if report.same:
        typer.echo(f"{first} and {second} have the same inputs, database and notes.")
    else:
        _print_table(input_table(report))
        typer.echo()
        _print_table(result_table(report) if report.changed_results else [("No result changed.",)])
    print_notes(report.notes)


def _print_table(rows: "TextTable") -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, (label, *figures) in enumerate(rows):
        cells = [label.ljust(widths[0]), *(text.rjust(width) for text, width in zip(figures, widths[1:], strict=True))]
        typer.secho("  ".join(cells).rstrip(), bold=number == 0)
