"""The saved file: valid for Excel, and the same bytes for the same content."""

import io
import re
import zipfile
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import deflate
from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from .seal import PROPERTIES as PROPERTIES
from .seal import UNSEALED, sealed

_FIXED_TIME = (2000, 1, 1, 0, 0, 0)
_FONT = re.compile(rb"<font>(.*?)</font>")
_FONT_ORDER = b"b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()


class Compressor:
    """libdeflate in the place of zipfile's zlib. It takes half as long, and gives the same bytes on every system."""

    def __init__(self) -> None:
        self._part: bytes | None = None
        self._compressed = bytearray()

    def compress(self, whole_part: bytes) -> bytearray:
        if whole_part != self._part:  # Many parts are the same in each workbook of a batch.
            self._part, self._compressed = whole_part, deflate.deflate_compress(whole_part, 1)
        return self._compressed

    def flush(self) -> bytes:
        return b""


class _MemoryWriter(ExcelWriter):
    """openpyxl's own passes each sheet through the temporary folder, which may be full."""

    _archive: zipfile.ZipFile

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts, ws._drawing.images = ws._charts, ws._images
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._rels = writer._rels
        self._archive.writestr(ws.path[1:], writer.read())
        self.manifest.append(ws)


def save(workbook: Workbook) -> bytes:
    """Return the workbook as a file for an engine."""
    return pack(parts_of(workbook), compressed=False)


def parts_of(workbook: Workbook) -> dict[str, bytes]:
    properties = workbook.properties
    properties.creator, properties.identifier = "Workbook Builder", UNSEALED
    properties.created = properties.modified = datetime(*_FIXED_TIME)
    stream = io.BytesIO()
    # Workbook.save would stamp the time.
    _MemoryWriter(workbook, zipfile.ZipFile(stream, "w")).save()
    parts = unpack(stream.getvalue())
    parts["xl/styles.xml"] = _FONT.sub(_sort_font, parts["xl/styles.xml"])
    return parts


def sheet_part(number: int) -> str:
    return f"xl/worksheets/sheet{number}.xml"


def seal(parts: Mapping[str, bytes], compressors: Mapping[str, Compressor] | None = None) -> bytes:
    """Return the file for a user, in which edits will show."""
    return pack(sealed(parts), compressors=compressors)


def unpack(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: package.read(name) for name in package.namelist()}


def pack(
    parts: Mapping[str, bytes], compressed: bool = True, compressors: Mapping[str, Compressor] | None = None
) -> bytes:
    """Return the parts as a file. `compressors` has one for each part, if the caller keeps them from file to file."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name in sorted(parts):
            entry = zipfile.ZipInfo(name, _FIXED_TIME)
            entry.create_system = 0
            entry.compress_type = zipfile.ZIP_DEFLATED if compressed else zipfile.ZIP_STORED
            with package.open(entry, "w") as part:
                if compressed:
                    part._compressor = Compressor() if compressors is None else compressors[name]  # type: ignore[attr-defined]
                part.write(parts[name])
    return stream.getvalue()


def _sort_font(font: re.Match[bytes]) -> bytes:
    """Return a font with its children in the order of the Open XML schema, which openpyxl does not keep."""
    children = sorted(re.finditer(rb"<(\w+)[^>]*/>", font[1]), key=lambda child: _FONT_ORDER.index(child[1]))
    return b"<font>" + b"".join(child[0] for child in children) + b"</font>"
