"""Reading and writing whole files, with messages in place of operating-system errors."""

import hashlib
import os
import secrets
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from pathlib import Path

from .errors import InputError, WriteError, reason

Content = bytes | Callable[[], Iterable[bytes]]
"""A file's bytes or, if they may not fit into memory, what makes them piece by piece."""
MEGABYTE = 1_000_000
# Some disks keep times this coarsely, so a file may change twice with one time.
_CLOCK_SECONDS = 2
_sources: ContextVar[set[object]] = ContextVar("sources")


@contextmanager
def protecting_sources() -> Iterator[None]:
    """Count every file that is read within the block as a source, which no output may replace."""
    token = _sources.set(set())
    try:
        yield
    finally:
        _sources.reset(token)


def add_source(path: Path) -> None:
    if identity := _identity(path):
        _sources.get(set()).add(identity)


def refuse_source(path: Path) -> None:
    if _identity(path) in _sources.get(set()):
        raise InputError(
            f"{path}: the output would replace the file that it is made from. Choose another name or folder."
        )


def read_file(path: Path, limit: int, is_source: bool = True) -> bytes:
    """Return the file's bytes. Raises InputError if it cannot be read, or has more than `limit`."""
    if is_source:
        add_source(path)
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Name a file inside it.")
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({reason(error)}). Check the name and its permissions.") from None
    if len(data) > limit:
        raise InputError(
            f"{path}: the file is larger than the limit of {limit // MEGABYTE} MB. Move bulk data to another file."
        )
    return data


def check_writable(path: Path, scratch: Path | None = None) -> None:
    """Raise the WriteError that `write_file` would, as far as that can be foreseen. It leaves nothing behind."""
    with _writing(path):
        windows = sys.platform == "win32"
        with suppress(FileNotFoundError):
            path.stat()  # Fails for a name that the disk cannot hold. On Windows only creating one shows that.
            if windows:
                path.open("r+b").close()  # Windows replaces no file that is read-only, or open in Excel.
        folder = scratch or next((folder for folder in path.parents if folder.exists()), path.parent)
        with _partial_file(folder, b"\0", path.name if windows else ""):
            pass


def write_file(path: Path, data: Content, scratch: Path | None = None) -> None:
    """Write atomically: whatever happens, `path` holds either its old content or all of `data`.

    The file takes shape in `scratch`, a folder on the same disk; by default in its own.
    """
    refuse_source(path)
    with _writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with _partial_file(scratch or path.parent, data, durable=True) as partial:
            partial.replace(path)


@contextmanager
def spare_on_failure(path: Path, data: Content) -> Iterator[None]:
    """Save `data` under a free name if the block cannot put it at `path`. The WriteError gives that name."""
    try:
        yield
    except InputError as error:
        spare = _write_spare(path, data)
        raise WriteError(f"{error} The result was saved as {spare} instead." if spare else str(error)) from None


def stamp(path: Path) -> object:
    """Return a value that changes whenever the file does. It stands in for reading a source again."""
    add_source(path)
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if time.time() - status.st_mtime < _CLOCK_SECONDS:
        return hashlib.sha256(read_file(path, status.st_size + MEGABYTE)).digest()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def same_file(first: Path, second: Path) -> bool:
    identity = _identity(first)
    return identity is not None and identity == _identity(second)


def _identity(path: Path) -> object:
    """Return a value that is the same for every name of a file, or None if there is no such file."""
    try:
        status = path.stat()
        # Some network drives give every file the number 0.
        return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()
    except (OSError, ValueError):
        return None


def _write_spare(path: Path, data: Content) -> Path | None:
    """Write a copy beside `path`, or else in the temporary folder. Return where, or None if neither worked."""
    with suppress(InputError):
        return _write_under_free_name(path, data)
    with suppress(OSError):
        folder = Path(tempfile.mkdtemp(prefix="workbook-builder-"))
        with suppress(InputError):
            return _write_under_free_name(folder / path.name, data)
        folder.rmdir()
    return None


def _write_under_free_name(path: Path, data: Content) -> Path:
    names = (path.with_stem(f"{path.stem} (spare {number})") for number in count(1))
    spare = next(name for name in names if not os.path.lexists(name))
    write_file(spare, data)
    return spare


@contextmanager
def _partial_file(folder: Path, data: Content, name: str = "", durable: bool = False) -> Iterator[Path]:
    partial = folder / f".{secrets.token_hex(6)}{name}.partial"
    try:
        with partial.open("xb") as stream:
            stream.writelines(data() if callable(data) else [data])
            stream.flush()
            if durable:
                os.fsync(stream.fileno())
        yield partial
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cure = (
            "If it is open in Excel, close it; otherwise choose another name or folder."
            if isinstance(error, PermissionError)
            else "Check the name, and that the disk has room."
        )
        raise WriteError(f"{path}: cannot be written ({reason(error)}). {cure}") from None
