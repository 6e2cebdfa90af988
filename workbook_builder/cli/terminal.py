"""What the commands share: exit statuses, options, and the text of a report."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import EngineError, InputError, WorkbookBuilderError
from ..files import protecting_sources
from ..progress import progress_to

if TYPE_CHECKING:
    from ..checking.report import Finding
    from ..modelling.model import Model
    from ..verify.compare import Plain

FINDINGS, UNUSABLE = 1, 2
_MAX_PROBLEMS, _MAX_FINDINGS = 100, 20


def whole_number(typed: str | int) -> int:
    """Return a whole number in any spelling that an input may have, such as 10,000 or 1e4."""
    from ..project.schema import Entry
    from ..project.typed_numbers import BadValue
    from ..project.values import read_value

    with suppress(ValueError):
        return int(typed)
    try:
        return int(read_value(typed, Entry("", high=1e15, kind="whole")) or 0)
    except BadValue as problem:
        raise typer.BadParameter(str(problem)) from None


Force = Annotated[bool, typer.Option("--force", help="Replace the output even if it has been edited or is not ours.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change an input, or a table cell such as vessels.Jack-up.day_rate."
    ),
]
BaseFile = Annotated[
    str | None,
    typer.Option(
        "--base",
        metavar="BOOK",
        help="A price book or project that gives whatever a project leaves out. A workbook keeps its own figures.",
    ),
]
OldBaseFile = Annotated[
    str | None,
    typer.Option("--old-base", metavar="BOOK", help="What a workbook was built on, if it remembers no base."),
]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Write nothing, and show what would change.")]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", parser=whole_number, metavar="N", help="The number of cores to use. Default: all."),
]
Seed = Annotated[int, typer.Option(parser=whole_number, metavar="N", help="The same seed gives the same scenarios.")]
ReportFile = Annotated[
    Path | None, typer.Option("--report", metavar="FILE", help="Also write the findings as a workbook (.xlsx).")
]
MarkFile = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also write a copy with each faulty cell coloured and commented.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler instead.")]


def key_values(given: list[str] | None, flag: str) -> dict[str, object]:
    pairs = [text.partition("=") for text in given or ()]
    if malformed := [key for key, equals, _ in pairs if not equals]:
        raise InputError(*(f"{flag} {key}: the value is missing. Write {flag} KEY=VALUE." for key in malformed))
    keys = [key.strip() for key, _, _ in pairs]
    twice = [key for key in keys if keys.count(key) > 1]
    if twice and flag != "--set":
        raise InputError(f"{flag} {twice[0]}: given twice. List all its values in one.")
    return {key: value for key, (_, _, value) in zip(keys, pairs, strict=True)}


@contextmanager
def reporting_errors(
    subject: object = "", also: Callable[[WorkbookBuilderError], None] | None = None
) -> Iterator[None]:
    """Run a command's job, and end a failure with a message and an exit status in place of a traceback."""
    try:
        with protecting_sources(), progress_to(_show_progress):
            yield
    except WorkbookBuilderError as error:
        print_error(error, subject)
        if also:
            also(error)
        raise typer.Exit(UNUSABLE) from None


def _show_progress(done: int, total: int, what: str) -> None:
    if sys.stderr.isatty():
        typer.echo(f"\r{done:,} of {total:,} {what}", nl=done == total, err=True)


def print_error(error: WorkbookBuilderError, subject: object = "") -> None:
    """Print each problem. An engine does not know which file it was given, so `subject` names it."""
    prefix = f"{subject}: " if subject and isinstance(error, EngineError) else ""
    problems = error.problems if isinstance(error, InputError) else (f"{prefix}{error}",)
    for problem in problems[:_MAX_PROBLEMS]:
        typer.echo(f"{typer.style('error:', fg='red', bold=True)} {problem}", err=True)
    if len(problems) > _MAX_PROBLEMS:
        typer.echo(f"... and {len(problems) - _MAX_PROBLEMS:,} more problems.", err=True)


def print_notes(notes: Iterable[str], err: bool = False) -> None:
    for note in notes:
        typer.echo(f"{typer.style('note:', fg='yellow', bold=True)} {note}", err=err)


def print_status(status: str | None, subject: object) -> bool:
    """Print a workbook's own status if it is WARNING or FAIL, and return whether it is."""
    from ..checking.status import alerts

    for alert in (found := alerts(status)):
        typer.secho(f"{subject}: {alert}", fg="red" if status == "FAIL" else "yellow", bold=True)
    return bool(found)


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """Print a table with its headings in bold, its first column to the left and the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, (label, *figures) in enumerate(rows):
        cells = [label.ljust(widths[0]), *(text.rjust(width) for text, width in zip(figures, widths[1:], strict=True))]
        typer.secho("  ".join(cells).rstrip(), bold=number == 0)


def print_findings(findings: "Sequence[Finding]") -> None:
    for finding in findings[:_MAX_FINDINGS]:
        typer.echo(f"  {finding.cell or finding.name or 'workbook'}  {finding.kind} ({finding.severity})")
        typer.echo(f"    {finding.message}")
    if len(findings) > _MAX_FINDINGS:
        typer.echo(f"  ... and {len(findings) - _MAX_FINDINGS:,} more. --json or --report FILE lists them all.")


def print_results(model: "Model", results: Mapping[str, "Plain"], currency: str) -> None:
    from ..checking.display import result_figure
    from ..project.schema import MONEY

    shown = [result for result in model.results if not result.optional or results[result.name] is not None]
    width = max(len(result.label) for result in shown)
    for result in shown:
        unit = result.unit.replace(MONEY, currency)
        typer.echo(f"  {result.label:<{width}}  {result_figure(results[result.name], result):>15} {unit}".rstrip())
