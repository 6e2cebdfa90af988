"""The command line: arguments in, text out. Each command imports its job when it runs, so that --help is quick."""

import atexit
import gc
import io
import os.path
import signal
import sys

import typer

from ..version import __version__
from .audit import audit
from .batch import batch
from .build import build
from .check import check
from .compare import compare
from .diff import diff
from .explain import explain
from .export import export
from .faults import report_fault
from .new import new
from .reconcile import reconcile
from .revise import revise
from .studies import risk, sweep
from .terminal import UNUSABLE
from .weather import weather

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _command in (
    new,
    build,
    check,
    explain,
    audit,
    reconcile,
    export,
    diff,
    compare,
    batch,
    sweep,
    risk,
    weather,
    revise,
):
    app.command()(_command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"workbook-builder {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_show_version, is_eager=True, help="Show the version."),
) -> None:
    """Offshore wind cost workbooks with live formulas, verified against Python.

    Exit status: 0 all agrees, 1 findings, 2 input that cannot be used, or a job that failed.
    """


def main() -> None:
    gc.set_threshold(500_000)  # A workbook is many small objects and little garbage.
    atexit.register(gc.freeze)  # Searching them for garbage once more would add a tenth to a build.
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # As Ctrl+C does, it stops the engines and tidies up.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A Windows pipe cannot hold every name.
    try:
        # Left to fetch the arguments itself on Windows, Typer would take farm[1].toml as a pattern for farm1.toml.
        app([_from_home(argument) for argument in sys.argv[1:]], prog_name="workbook-builder")
    except SystemExit as end:
        # Typer answers a closed pipe and an EOFError with status 1, which here means findings.
        if not isinstance(end.__context__, OSError | typer.Abort):
            raise
        report_fault(end.__context__.__cause__ or end.__context__)
    except BaseException as error:  # A panic in a Rust library is not an Exception.
        report_fault(error)
    sys.exit(UNUSABLE)


def _from_home(argument: str) -> str:
    """Return the argument with ~ expanded, which the shells of Windows leave to the program."""
    return os.path.expanduser(argument) if argument.startswith(("~/", "~\\")) else argument  # noqa: PTH111
