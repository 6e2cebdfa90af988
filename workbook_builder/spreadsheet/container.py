"""Decides, quickly and before any parsing, whether a file is a workbook that we can read."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from ..errors import InputError
from ..files import MEGABYTE
from . import limits
from .cells import parse_area

_ZIP = b"PK"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods", ".fods", ".numbers")
_SAVE_AS = "Open it and use Save As, type Excel Workbook (.xlsx)."
_MOVE_DATA = "Move bulk data to another workbook."
_CELL_OR_ROW = re.compile(rb"<(?:\w{1,9}:)?(?:c|row)[ >/]")
_SPANS = re.compile(rb"<(?:\w{1,9}:)?(?:mergeCell|hyperlink) [^>]{0,200}?ref=[\"']([A-Z0-9:]+)")


def is_spreadsheet(data: bytes, path: Path) -> bool:
    return data.startswith((_ZIP + b"\x03\x04", _COMPOUND_FILE)) or path.suffix.lower() in _SUFFIXES


def damaged(path: Path) -> InputError:
    return InputError(
        f"{path}: the file is damaged or incomplete. Copy it again, or let Excel repair it and save it as .xlsx."
    )


def inspect(data: bytes, path: Path) -> list[str]:
    """The names of the workbook's parts. Raises InputError, with the cure, for a file that we cannot use."""
    if not data.startswith(_ZIP) or path.name.startswith("~$"):
        raise InputError(f"{path}: {_not_a_package(data, path)}")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            refusal = _too_large(package) or _other_format(package) or _too_many_cells(package)
            names = package.namelist()
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise damaged(path) from None
    if refusal:
        raise InputError(f"{path}: {refusal}")
    return names


def _not_a_package(data: bytes, path: Path) -> str:
    if path.name.startswith("~$"):
        return f"this is Excel's lock file for an open workbook. Use {path.name[2:]} itself."
    if not data:
        return "the file is empty. Copy it again."
    if not data.startswith(_COMPOUND_FILE):
        return f"this is not an Excel workbook. If a spreadsheet program can read it: {_SAVE_AS}"
    if "EncryptedPackage".encode("utf-16-le") in data:
        return "the workbook is password-protected. Remove the password (File, Info, Protect Workbook) and save."
    return f"this is the old Excel 97-2003 format (.xls). {_SAVE_AS}"


def _too_large(package: zipfile.ZipFile) -> str:
    parts = package.infolist()
    if len(parts) > limits.PARTS:
        return f"the workbook has more than the limit of {limits.PARTS:,} parts. {_MOVE_DATA}"
    # The declared size can be trusted: zipfile never unpacks more than that.
    if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
        return f"the workbook unpacks to more than the limit of {limits.UNPACKED_BYTES // MEGABYTE} MB. {_MOVE_DATA}"
    return ""


def _other_format(package: zipfile.ZipFile) -> str:
    names = package.namelist()
    if any(part.flag_bits & 1 for part in package.infolist()):
        return "this is a password-protected zip file. Unpack the workbook from it."
    if "mimetype" in names:
        return f"this is an OpenDocument file (.ods). {_SAVE_AS}"
    if "xl/workbook.bin" in names:
        return f"this is a binary workbook (.xlsb). {_SAVE_AS}"
    if "xl/workbook.xml" not in names:
        return "this is not an Excel workbook. Give the .xlsx file itself."
    if b"purl.oclc.org/ooxml/spreadsheetml" in package.read("xl/workbook.xml"):
        return f"this is a Strict Open XML Spreadsheet. {_SAVE_AS}"
    return ""


def _too_many_cells(package: zipfile.ZipFile) -> str:
    cells = 0
    for name in package.namelist():
        part = package.read(name)
        if b"<!DOCTYPE" in part[:4096] and name.endswith((".xml", ".rels")):
            return f"{name} declares XML entities, which no spreadsheet program writes. {_SAVE_AS}"
        if b"sheetData" not in part:
            continue
        for _ in _CELL_OR_ROW.finditer(part):
            cells += 1
            if cells > limits.CELLS:
                break
        # Readers fill in a cell for every position under a merge or a link.
        for span in _SPANS.finditer(part):
            if area := parse_area(span[1].decode()):
                cells += (area.bottom - area.top + 1) * (area.right - area.left + 1)
            if cells > limits.CELLS:
                break
        if cells > limits.CELLS:
            return (
                f"the workbook has more than the limit of {limits.CELLS:,} cells and rows, counting formatted and "
                f"merged ones. Delete unused rows and columns. {_MOVE_DATA}"
            )
    return ""
