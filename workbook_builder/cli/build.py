"""workbook-builder build"""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..reconcile.build import build_workbook
from ..reconcile.loading import load
from .terminal import Force, print_notes, print_results, reporting_errors


def build(
    project: Annotated[Path, typer.Argument(help="A project file (TOML), or a workbook built earlier.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The workbook to write. Default: PROJECT.xlsx, or WORKBOOK_rebuilt.xlsx"),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Change an input, or a table cell such as vessels.Jack-up.day_rate."
        ),
    ] = None,
    force: Force = False,
) -> None:
    """Write the workbook, and verify every formula against Python."""
    with reporting_errors(project):
        loaded = load(project, _overrides(settings or []), "--set")
        output = output or Path(f"{project.stem}{'_rebuilt' if loaded.workbook else ''}.xlsx")
        report = build_workbook(loaded, output, force)
    typer.echo(f"Wrote {output}: all {report.cells_compared:,} calculated cells agree with Python.")
    print_results(loaded.model, report.results, loaded.project.currency)
    print_notes(report.notes)


def _overrides(settings: list[str]) -> dict[str, object]:
    if malformed := [setting for setting in settings if "=" not in setting]:
        raise InputError(*(f"--set {setting}: the value is missing. Write --set KEY=VALUE." for setting in malformed))
    return {key.strip(): value for key, _, value in (setting.partition("=") for setting in settings)}
