"""workbook-builder sweep and risk"""

import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..errors import InputError
from .options import (
    all_results_option,
    count_option,
    force_option,
    jobs_option,
    key_values,
    output_option,
    scheduler_option,
    seed_option,
)
from .terminal import (
    FINDINGS,
    print_error,
    print_notes,
    reporting_errors,
)

if TYPE_CHECKING:
    from ..modelling.model import Result
    from ..studies.output import Finished

_MOST_LINES = 20
_MAIN_DRIVERS = 5

_project_argument = click.argument("project", type=Path, help="A project file, workbook or map.")
_output_option = output_option("A workbook with charts (.xlsx), or .csv. Default: PROJECT_STUDY.xlsx")


@click.command
@_project_argument
@click.option(
    "--vary",
    multiple=True,
    metavar="KEY=VALUES",
    help="An input and its values: 20,50,100 or FIRST:LAST:STEP or +-10% or all. Repeat it for a grid.",
)
@click.option("--tornado", is_flag=True, help="Change one input at a time, and rank them. Alone: every number, +-10%.")
@click.option(
    "--result", "results", multiple=True, metavar="NAME", help="A result to chart or rank by. Default: the total."
)
@_output_option
@jobs_option
@scheduler_option
@force_option
def sweep(
    project: Path,
    vary: tuple[str, ...],
    tornado: bool,
    results: tuple[str, ...],
    output: Path | None,
    jobs: int | None,
    scheduler: str | None,
    force: bool,
) -> None:
    """Calculate the workbook over a grid of inputs, or rank the inputs in a tornado."""
    from ..studies.mapped_subject import open_subject
    from ..studies.output import check_output, with_dates, write_output
    from ..studies.reports.common import records
    from ..studies.sheets import change_of
    from ..studies.sweep import plan_sweep, run_sweep
    from ..studies.tornado import run_tornado
    from ..studies.workers import Workers

    output = output or Path(f"{project.stem}_{'tornado' if tornado else 'sweep'}.xlsx")
    finished: Finished
    with reporting_errors(project):
        subject = open_subject(project)
        values, workers = key_values(vary, "--vary"), Workers(jobs, scheduler)
        if tornado:
            if len(results) > 1:
                raise InputError("--result: a tornado ranks by one result. Give one.")
            check_output(output, force)
            finished = run_tornado(subject, values, next(iter(results), None), workers)
            inputs = ["input", "low", "high"]
            shown = {"result_low": finished.result, "result_high": finished.result, "swing": change_of(finished.result)}
        else:
            grid = plan_sweep(subject, values, results)
            check_output(output, force, grid.size)
            finished = run_sweep(grid, workers)
            inputs, shown = [axis.targets[0].key for axis in grid.axes], {r.name: r for r in finished.shown}
        write_output(finished, output, force)
    lines = [
        [*map(_typed, line[: len(inputs)]), *map(_figure, line[len(inputs) :], shown.values())]
        for line in records(with_dates(finished)[[*inputs, *shown]][:_MOST_LINES])
    ]
    _print_heading(finished, output)
    _print_table([[*inputs, *shown], *lines])
    if len(finished.frame) > _MOST_LINES:
        click.echo(f"  ... and {len(finished.frame) - _MOST_LINES:,} more.")
    _finish(finished)


@click.command
@_project_argument
@count_option("--samples", "-n", default=1000, help="The number of scenarios.")
@seed_option
@click.option("--result", metavar="NAME", help="The result to find the drivers of. Default: the total.")
@click.option("--sobol", is_flag=True, help="Also find each input's share of the variance.")
@all_results_option
@_output_option
@jobs_option
@scheduler_option
@force_option
def risk(
    project: Path,
    samples: int,
    seed: int,
    result: str | None,
    sobol: bool,
    all_results: bool,
    output: Path | None,
    jobs: int | None,
    scheduler: str | None,
    force: bool,
) -> None:
    """Monte Carlo over the project's uncertain inputs: P10, P50, P90, the main drivers, and which plan wins."""
    from ..project.schema import MONEY
    from ..studies.mapped_subject import open_subject
    from ..studies.output import check_output, write_output
    from ..studies.risk import CONFIDENCE, run_risk
    from ..studies.workers import Workers

    output = output or Path(f"{project.stem}_risk.xlsx")
    with reporting_errors(project):
        subject = open_subject(project)
        workers = Workers(jobs, scheduler)
        check_output(output, force)
        found = run_risk(subject, samples, seed, result, workers, sobol)
        write_output(found, output, force)
    _print_heading(found, output)
    results, keys = {r.name: r for r in subject.model.results}, ("p10", "p50", "p90")
    headline = {result.name for result in (found.result, *subject.model.headline)}
    ranges = [
        [
            results[name].label,
            *(_figure(figures[key], results[name]) for key in keys),
            results[name].unit.replace(MONEY, subject.project.currency),
            found.caveat(name),
        ]
        for name, figures in found.shown.items()
        if all_results or name in headline
    ]
    _print_table([["", *map(str.upper, keys), "", ""], *ranges])
    if len(ranges) < len(found.shown):
        click.echo(f"--all prints all {len(found.shown)} results that vary.")
    click.echo(f"Where the percentiles of {found.result.name} lie, with {CONFIDENCE:.0%} confidence:")
    intervals = found.intervals[found.result.name].items()
    _print_table([[key.upper(), " to ".join(_figure(end, found.result) for end in ends)] for key, ends in intervals])
    click.echo(f"Main drivers of {found.result.name}:")
    _print_table([[key, f"{driver['effect']:+.2f}"] for key, driver in found.drivers.items()][:_MAIN_DRIVERS])
    if found.sobol:
        click.echo(f"Sobol indices of {found.result.name}:")
        shares = [[key, *(f"{share:z.1%}" for share in indices.values())] for key, indices in found.sobol.items()]
        _print_table([["", "first order", "total"], *shares])
    if found.wins:
        click.echo(f"How often each plan wins ({', '.join(subject.model.plan)}):")
        _print_table([[plan, f"{share:.1%}"] for plan, share in found.wins.items()])
    _finish(found)


def _typed(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _figure(value: Any, result: "Result") -> str:
    from ..checking.display import result_figure

    if isinstance(value, date):
        return str(value)
    if isinstance(value, float) and abs(value) < 1000 and value % 1 and "%" not in result.format:
        return f"{value:#.5g}"  # Scenarios may differ by little, as costs per kg or cover ratios do.
    return result_figure(value, result)


def _print_heading(finished: "Finished", output: Path) -> None:
    study = finished.study
    for alert in study.alerts:
        click.secho(alert, fg="yellow", bold=True)
    if study.findings:
        click.echo(f"Wrote {output}, with findings.")
    else:
        click.echo(f"Wrote {output}: {study.agreement}.")


def _print_table(lines: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for first, *rest in lines:
        click.echo("  ".join(["", first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]).rstrip())


def _finish(finished: "Finished") -> None:
    print_notes(finished.study.notes)
    print_error(InputError(*finished.study.findings))
    sys.exit(FINDINGS if finished.study.findings else 0)
