"""The command line: arguments in, text out. Each command imports its job when it runs, so that --help is quick."""

import atexit
import gc
import io
import os.path
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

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

_INTERRUPTED = 130
_COMMANDS = (new, build, check, explain, audit, reconcile, export, diff, compare, batch, sweep, risk, weather, revise)
for _command in _COMMANDS:
    _command.short_help = _command.help  # Click would cut it off in mid-sentence.


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)  # In the order of use, and not of the alphabet.

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _own_exit_statuses():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with _own_exit_statuses():
            return super().invoke(ctx)


@contextmanager
def _own_exit_statuses() -> Iterator[None]:
    """End Ctrl+C and a closed pipe before Click does. It would give status 1, which here means findings."""
    try:
        yield
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except (BrokenPipeError, EOFError) as error:
        report_fault(error)
        sys.exit(UNUSABLE)


@click.group(
    cls=_Commands,
    commands=_COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
)
@click.version_option(__version__, message="workbook-builder %(version)s", help="Show the version.")
def app() -> None:
    """Offshore wind cost workbooks with live formulas, verified against Python.

    Exit status: 0 all agrees, 1 findings, 2 input that cannot be used, or a job that failed.
    """


def main() -> None:
    # A large workbook is over 500,000 small objects, and hardly any of them is garbage.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # Searching them for garbage once more would add a tenth to a build.
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # As Ctrl+C does, it stops the engines and tidies up.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A Windows pipe cannot hold every name.
    try:
        # Left to fetch the arguments itself on Windows, Click would take farm[1].toml as a pattern for farm1.toml.
        app([_from_home(argument) for argument in sys.argv[1:]], prog_name="workbook-builder")
    except SystemExit:
        raise
    except BaseException as error:  # A panic in a Rust library is not an Exception.
        report_fault(error)
    sys.exit(UNUSABLE)


def _from_home(argument: str) -> str:
    """Return the argument with ~ expanded, which the shells of Windows leave to the program."""
    return os.path.expanduser(argument) if argument.startswith(("~/", "~\\")) else argument  # noqa: PTH111
