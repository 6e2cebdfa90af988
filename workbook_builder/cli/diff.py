"""workbook-builder diff"""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from .json_output import print_error_field, print_json
from .options import json_option
from .terminal import FINDINGS, print_notes, print_status, print_table, reporting_errors

if TYPE_CHECKING:
    from ..jobs.diff_report import DiffReport
    from ..review.cell_diff import CellDiff

_MOST_CHANGES = 200


@click.command
@click.argument("first", type=Path, metavar="A", help="A project file, or any workbook.")
@click.argument("second", type=Path, metavar="B", help="Another one.")
@click.option("--cells", is_flag=True, help="Compare workbooks of ours cell by cell too.")
@json_option
def diff(first: Path, second: Path, cells: bool, as_json: bool) -> None:
    """Show what changed from A to B, and what it did to the results. Exits with 1 if they differ."""
    from ..review.cell_diff import CellDiff, diff_sources

    with reporting_errors(also=print_error_field if as_json else None):
        report = diff_sources(first, second, cells)
    if as_json:
        print_json({"same": report.same, **asdict(report)})
    else:
        print_status(report.workbook_status_a, first)
        print_status(report.workbook_status_b, second)
        if isinstance(report, CellDiff):
            _print_cells(report, first, second)
        else:
            _print_inputs(report, first, second)
        print_notes(report.notes)
    sys.exit(0 if report.same else FINDINGS)


def _print_inputs(report: "DiffReport", first: Path, second: Path) -> None:
    from ..jobs.diff_report import input_table, result_table

    if report.same:
        click.echo(f"{first} and {second} have the same inputs, database and notes.")
    else:
        print_table(input_table(report))
        click.echo()
        print_table(result_table(report) if report.changed_results else [("No result changed.",)])


def _print_cells(report: "CellDiff", first: Path, second: Path) -> None:
    from ..review.cell_diff import tables_of

    if report.same:
        click.echo(f"{first} and {second} have the same values, formulas and names.")
    (_, *changes), results = tables_of(report)
    for where, kind, label, before, after in changes[:_MOST_CHANGES]:
        click.echo(f"{click.style(where, bold=True)}  {kind}  {label}".rstrip())
        if before or after:
            click.echo(f"    A: {before or '(empty)'}\n    B: {after or '(empty)'}")
    if len(changes) > _MOST_CHANGES:
        click.echo(f"... and {len(changes) - _MOST_CHANGES:,} more. --json lists them all.")
    if report.changed_results:
        click.echo()
        print_table(results)
