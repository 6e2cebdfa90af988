"""What ends the program when a failure has no message of its own."""

import os
import platform
import sys
import tempfile
import traceback
from contextlib import suppress

from ..errors import unforeseen
from ..version import __version__
from .terminal import print_error


def report_fault(error: BaseException) -> None:
    """Print a short message for the user, and save the details in a file for a bug report."""
    with suppress(OSError):
        if not isinstance(error, BrokenPipeError):  # Whoever read our output has seen enough.
            print_error(unforeseen(error, _save_details(error)))
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # Or Python would try again as it exits.


def _save_details(error: BaseException) -> str:
    try:
        descriptor, name = tempfile.mkstemp(".txt", "workbook-builder-fault-")
        with os.fdopen(descriptor, "w", encoding="utf-8", errors="backslashreplace") as file:
            print(f"workbook-builder {__version__}, Python {sys.version}, {platform.platform()}", file=file)
            print(sys.argv[1:], file=file)
            traceback.print_exception(error, file=file)
    except OSError:
        return ""
    return name
