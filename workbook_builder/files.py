"""Reading and writing whole files, with messages in place of operating-system errors."""

import hashlib
import os
import secrets
import time
from pathlib import Path

from .errors import InputError

MEGABYTE = 1_000_000
# Some disks keep times this coarsely, so a file may change twice with one time.
_CLOCK_SECONDS = 2


def read_file(path: Path, limit: int) -> bytes:
    """The file's bytes, unless there are more than `limit`."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Name a file inside it.")
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({_reason(error)}). Check the name and its permissions.") from None
    if len(data) > limit:
        raise InputError(
            f"{path}: the file is larger than the limit of {limit // MEGABYTE} MB. Move bulk data to another file."
        )
    return data


def write_file(path: Path, data: bytes, scratch: Path | None = None) -> None:
    """Write atomically: whatever happens, `path` holds either its old content or all of `data`.

    The file takes shape in `scratch`, a folder on the same disk; by default in its own.
    """
    partial = (scratch or path.parent) / f".{secrets.token_hex(6)}.partial"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{path}: cannot be written ({_reason(error)}). "
            "If it is open in Excel, close it; otherwise choose another name or folder."
        ) from None


def stamp(path: Path) -> object:
    """Changes whenever the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if time.time() - status.st_mtime < _CLOCK_SECONDS:
        return hashlib.sha256(read_file(path, status.st_size + MEGABYTE)).digest()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
