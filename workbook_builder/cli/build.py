"""workbook-builder build"""

import sys
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from ..engines import DEFAULT_ENGINE
from .json_output import print_failure, print_report
from .terminal import (
    AsJson,
    BaseFile,
    DryRun,
    Force,
    OldBaseFile,
    Settings,
    key_values,
    print_notes,
    print_results,
    print_status,
    reporting_errors,
)


def build(
    project: Annotated[Path, typer.Argument(help="A project file (TOML), or a workbook built earlier.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            help="The workbook to write; .xlsm keeps macros. Default: PROJECT.xlsx, or WORKBOOK_rebuilt.xlsx",
        ),
    ] = None,
    base: BaseFile = None,
    old_base: OldBaseFile = None,
    settings: Settings = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Write the workbook, and verify every formula against Python."""
    _import_openpyxl_alone()
    from ..jobs.build import build_workbook
    from ..jobs.loading import load, open_given_base

    failure = partial(print_failure, kind="build-failure", path=project, engine=DEFAULT_ENGINE)
    with reporting_errors(project, failure if as_json else None):
        loaded = load(project, key_values(settings, "--set"), "--set", base=open_given_base(base, old_base))
        output = output or Path(f"{project.stem}{'_rebuilt' if loaded.workbook else ''}.xlsx")
        report = build_workbook(loaded, output, force, dry_run)
    if as_json:
        print_report(report)
        return
    print_status(report.workbook_status, output)
    if dry_run:
        typer.echo(f"Dry run: {output} was not written.")
    else:
        typer.echo(f"Wrote {output}: all {report.cells_compared:,} calculated cells agree with Python.")
        print_results(loaded.model, report.results, loaded.project.currency)
    print_notes(report.notes)


def _import_openpyxl_alone() -> None:
    """Import openpyxl without NumPy, which most builds never need, and which it uses only to accept its numbers."""
    if "numpy" not in sys.modules:
        sys.modules["numpy"] = None  # type: ignore[assignment]
        try:
            import_module("openpyxl")
        finally:
            del sys.modules["numpy"]
