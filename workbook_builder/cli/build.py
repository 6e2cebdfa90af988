"""workbook-builder build"""

from functools import partial
from pathlib import Path

import click

from ..engines import DEFAULT_ENGINE
from .imports import import_openpyxl_alone
from .json_output import print_failure, print_report
from .options import (
    all_results_option,
    base_option,
    dry_run_option,
    force_option,
    json_option,
    key_values,
    old_base_option,
    output_option,
    set_option,
)
from .terminal import (
    agreement,
    print_notes,
    print_results,
    print_status,
    reporting_errors,
)


@click.command
@click.argument("project", type=Path, help="A project file (TOML), or a workbook built earlier.")
@output_option("The workbook to write; .xlsm keeps macros. Default: PROJECT.xlsx, or WORKBOOK_rebuilt.xlsx")
@base_option
@old_base_option
@set_option
@dry_run_option
@all_results_option
@json_option
@force_option
def build(
    project: Path,
    output: Path | None,
    base: str | None,
    old_base: str | None,
    settings: tuple[str, ...],
    dry_run: bool,
    all_results: bool,
    as_json: bool,
    force: bool,
) -> None:
    """Write the workbook, and verify every formula against Python."""
    import_openpyxl_alone()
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
    alerted = print_status(report.workbook_status, output)
    if dry_run:
        click.echo(f"Dry run: {output} was not written.")
    else:
        click.echo(f"Wrote {output}: {agreement(report.cells_compared, alerted)}.")
        print_results(loaded.model, report.results, loaded.project.currency, all_results)
    print_notes(report.notes)
