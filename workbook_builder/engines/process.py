"""Runs an engine as a separate program, so that it can be stopped when its time is up."""

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import EngineError, EngineUnavailable, reason
from ..spreadsheet.limits import EVALUATION_SECONDS

_STOP_SECONDS = 5


@contextmanager
def temporary_workbook(engine: str, data: bytes) -> Iterator[Path]:
    """Yield `data` as a file, in a folder of its own. Any failure of that folder is an EngineError."""
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            workbook = Path(folder, "book.xlsx").resolve()
            workbook.write_bytes(data)
            yield workbook
    except OSError as error:
        raise EngineUnavailable(
            f"The engine {engine} cannot use the temporary folder ({reason(error)}). "
            "Make room there, or name another in the environment variable TMPDIR."
        ) from None


def run_engine(engine: str, command: list[str], result: Path) -> bytes:
    """Run `command`, and return the content of the file `result` that it must write."""
    log = result.with_name("engine.log")
    seconds = EVALUATION_SECONDS[engine]
    try:
        with running_engine(engine, command, log) as process:
            process.wait(seconds)
    except subprocess.TimeoutExpired:
        raise EngineError(
            f"The engine {engine} took more than the limit of {seconds} s. Choose another --engine."
        ) from None
    if process.returncode or not result.exists():
        last_line = log.read_text("utf-8", "replace").strip().rpartition("\n")[2][:200] or "it gave no reason"
        raise EngineError(
            f"The engine {engine} could not calculate the workbook ({last_line}). Choose another --engine."
        )
    return result.read_bytes()


@contextmanager
def running_engine(engine: str, command: list[str], log: Path | None) -> Iterator[subprocess.Popen[bytes]]:
    """Yield the started program, and stop it afterwards. Without a `log`, the caller talks to it through pipes."""
    try:
        with (log or Path(os.devnull)).open("wb") as output:
            reads, writes = (subprocess.DEVNULL, output.fileno()) if log else (subprocess.PIPE, subprocess.PIPE)
            process = subprocess.Popen(command, stdin=reads, stdout=writes, stderr=output, start_new_session=True)
    except OSError as error:
        raise EngineUnavailable(
            f"The engine {engine} could not be started: {error}. Choose another --engine."
        ) from None
    try:
        yield process
    finally:
        if process.poll() is None:
            _stop(process)


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Kill the process with its descendants, as LibreOffice's launcher starts further ones."""
    if sys.platform == "win32":
        _kill_descendants(process.pid)
    else:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    with suppress(OSError, subprocess.TimeoutExpired):
        process.kill()
        process.wait(_STOP_SECONDS)


def _kill_descendants(pid: int) -> None:
    import psutil

    with suppress(psutil.Error, OSError):
        for descendant in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                descendant.kill()
