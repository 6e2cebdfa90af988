"""What the commands share: exit statuses, and the text of a report."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from ..errors import EngineError, InputError, WorkbookBuilderError
from ..files import protecting_sources
from ..progress import progress_to
from .progress_printer import ProgressPrinter

if TYPE_CHECKING:
    from ..checking.report import Finding
    from ..modelling.model import Model
    from ..verify.compare import Plain

FINDINGS, UNUSABLE = 1, 2
_MAX_PROBLEMS, _MAX_FINDINGS = 100, 20


@contextmanager
def reporting_errors(
    subject: object = "", also: Callable[[WorkbookBuilderError], None] | None = None
) -> Iterator[None]:
    """Run a command's job, and end a failure with a message and an exit status in place of a traceback."""
    try:
        with protecting_sources(), progress_to(ProgressPrinter()):
            yield
    except WorkbookBuilderError as error:
        print_error(error, subject)
        if also:
            also(error)
        sys.exit(UNUSABLE)


def print_error(error: WorkbookBuilderError, subject: object = "") -> None:
    """Print each problem. An engine does not know which file it was given, so `subject` names it."""
    prefix = f"{subject}: " if subject and isinstance(error, EngineError) else ""
    problems = error.problems if isinstance(error, InputError) else (f"{prefix}{error}",)
    for problem in problems[:_MAX_PROBLEMS]:
        click.echo(f"{click.style('error:', fg='red', bold=True)} {problem}", err=True)
    if len(problems) > _MAX_PROBLEMS:
        click.echo(f"... and {len(problems) - _MAX_PROBLEMS:,} more problems.", err=True)


def print_notes(notes: Iterable[str], err: bool = False) -> None:
    for note in notes:
        click.echo(f"{click.style('note:', fg='yellow', bold=True)} {note}", err=err)


def print_status(status: str | None, subject: object) -> bool:
    """Print a workbook's own status if it is WARNING or FAIL, and return whether it is."""
    from ..checking.status import alerts

    for alert in (found := alerts(status)):
        click.secho(f"{subject}: {alert}", fg="red" if status == "FAIL" else "yellow", bold=True)
    return bool(found)


def agreement(cells: int, alerted: bool) -> str:
    """Return the verdict on a workbook without findings. It starts with OK unless its own status was `alerted`."""
    verdict = f"all {cells:,} calculated cells agree with Python"
    return verdict if alerted else f"{click.style('OK', fg='green', bold=True)}, {verdict}"


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """Print a table with its headings in bold, its first column to the left and the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, (label, *figures) in enumerate(rows):
        cells = [label.ljust(widths[0]), *(text.rjust(width) for text, width in zip(figures, widths[1:], strict=True))]
        click.secho("  ".join(cells).rstrip(), bold=number == 0)


def print_findings(findings: "Sequence[Finding]") -> None:
    for finding in findings[:_MAX_FINDINGS]:
        click.echo(f"  {finding.cell or finding.name or 'workbook'}  {finding.kind} ({finding.severity})")
        click.echo(f"    {finding.message}")
    if len(findings) > _MAX_FINDINGS:
        click.echo(f"  ... and {len(findings) - _MAX_FINDINGS:,} more. --json or --report FILE lists them all.")


def print_results(model: "Model", results: Mapping[str, "Plain"], currency: str, everything: bool) -> None:
    """Print the model's headline results, or else `everything`, each with the name that other commands take."""
    from ..checking.display import result_figure

    shown = model.results
    if not everything:
        shown = [result for result in model.headline if not result.optional or results[result.name] is not None]
    lines = [
        (r.label, result_figure(results[r.name], r), r.unit_in(currency), r.name if everything else "") for r in shown
    ]
    labels, figures, units, _ = (max(map(len, column)) for column in zip(*lines, strict=True))
    for label, figure, unit, name in lines:
        click.echo(f"  {label:<{labels}}  {figure:>{figures}} {unit:<{units}}  {name}".rstrip())
    if not everything and len(model.headline) < len(model.results):
        click.echo(f"--all prints all {len(model.results)} results.")
