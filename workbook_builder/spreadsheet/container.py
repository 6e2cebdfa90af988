"""Decides, quickly and before any parsing, whether a file is a workbook that we can read."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from ..files import MEGABYTE
from . import limits

_ZIP = b"PK"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods", ".fods", ".numbers")
SAVE_AS = "Open it and use Save As, type Excel Workbook (.xlsx)."
_MOVE_DATA = "Move bulk data to another workbook."


def is_spreadsheet(data: bytes, path: Path) -> bool:
    return data.startswith((_ZIP + b"\x03\x04", _COMPOUND_FILE)) or path.suffix.lower() in _SUFFIXES


def damaged(path: Path) -> InputError:
    return InputError(
        f"{path}: the file is damaged or incomplete. Copy it again, or let Excel repair it and save it as .xlsx."
    )


@contextmanager
def unpacking(path: Path) -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, KeyError):
        raise damaged(path) from None


def open_zip(data: bytes, path: Path) -> zipfile.ZipFile:
    """Return the file's zip archive. Raises InputError, with the cure, for a file that we cannot use."""
    if not data.startswith(_ZIP) or path.name.startswith("~$"):
        raise InputError(f"{path}: {_not_a_package(data, path)}")
    with unpacking(path):
        package = zipfile.ZipFile(io.BytesIO(data))
    if refusal := _too_large(package) or _other_format(package):
        raise InputError(f"{path}: {refusal}")
    return package


def _not_a_package(data: bytes, path: Path) -> str:
    if path.name.startswith("~$"):
        return f"this is Excel's lock file for an open workbook. Use {path.name[2:]} itself."
    if not data:
        return "the file is empty. Copy it again."
    if not data.startswith(_COMPOUND_FILE):
        return f"this is not an Excel workbook. If a spreadsheet program can read it: {SAVE_AS}"
    if "EncryptedPackage".encode("utf-16-le") in data:
        return "the workbook is password-protected. Remove the password (File, Info, Protect Workbook) and save."
    return f"this is the old Excel 97-2003 format (.xls). {SAVE_AS}"


def _too_large(package: zipfile.ZipFile) -> str:
    parts = package.infolist()
    if len(parts) > limits.PARTS:
        return f"the workbook has more than the limit of {limits.PARTS:,} parts. {_MOVE_DATA}"
    # The declared size can be trusted: zipfile never unpacks more than that.
    if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
        return f"the workbook unpacks to more than the limit of {limits.UNPACKED_BYTES // MEGABYTE:,} MB. {_MOVE_DATA}"
    return ""


def _other_format(package: zipfile.ZipFile) -> str:
    names = package.namelist()
    if any(part.flag_bits & 1 for part in package.infolist()):
        return "this is a password-protected zip file. Unpack the workbook from it."
    if "mimetype" in names:
        return f"this is an OpenDocument file (.ods). {SAVE_AS}"
    if "xl/workbook.bin" in names:
        return f"this is a binary workbook (.xlsb). {SAVE_AS}"
    return ""
