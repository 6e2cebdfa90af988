"""The saved file: valid for Excel, the same bytes for the same content, and sealed so that edits show."""

import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Mapping
from datetime import datetime

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from ..spreadsheet.limits import UNPACKED_BYTES

_PROPERTIES = "docProps/core.xml"
_UNSEALED = "workbook-builder:unsealed"
_SEAL = re.compile(rb"(?<=>workbook-builder:)\w+(?=<)")
_FIXED_TIME = (2000, 1, 1, 0, 0, 0)
_FONT = re.compile(rb"<font>(.*?)</font>")
_FONT_ORDER = b"b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()
_LABEL_FORMAT = re.compile(rb'(<numFmt formatCode="[^"]*") ?/>')


def save(workbook: Workbook) -> bytes:
    """The workbook as a file whose formulas have no stored values yet."""
    properties = workbook.properties
    properties.creator, properties.identifier = "Workbook Builder", _UNSEALED
    properties.created = properties.modified = datetime(*_FIXED_TIME)
    stream = io.BytesIO()
    # Workbook.save would stamp the time.
    ExcelWriter(workbook, zipfile.ZipFile(stream, "w")).save()
    parts = unpack(stream.getvalue())
    parts["xl/styles.xml"] = _FONT.sub(_sort_font, parts["xl/styles.xml"])
    for name in parts:
        if name.startswith("xl/charts/"):
            # openpyxl leaves this attribute out, and Excel then ignores the labels' format.
            parts[name] = _LABEL_FORMAT.sub(rb'\1 sourceLinked="0"/>', parts[name])
    return pack(parts, zipfile.ZIP_STORED)


def seal(data: bytes) -> bytes:
    """Record a digest of the content in the file's properties."""
    parts = unpack(data)
    parts[_PROPERTIES] = _SEAL.sub(_digest(parts), parts[_PROPERTIES])
    return pack(parts)


def is_untouched(data: bytes) -> bool:
    """Whether we built this file and nothing has saved it since."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            if sum(part.file_size for part in package.infolist()) > UNPACKED_BYTES:
                return False
        parts = unpack(data)
        found = _SEAL.search(parts[_PROPERTIES])
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, OSError, RuntimeError, ValueError):
        return False
    return found is not None and found[0] == _digest(parts)


def unpack(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: package.read(name) for name in package.namelist()}


def pack(parts: Mapping[str, bytes], compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name in sorted(parts):
            entry = zipfile.ZipInfo(name, _FIXED_TIME)
            entry.create_system = 0
            package.writestr(entry, parts[name], compression)
    return stream.getvalue()


def _digest(parts: Mapping[str, bytes]) -> bytes:
    digest = hashlib.sha256()
    for name in sorted(parts):
        content = _SEAL.sub(b"", parts[_PROPERTIES]) if name == _PROPERTIES else parts[name]
        digest.update(f"{name}:{len(content)}:".encode() + content)
    return digest.hexdigest().encode()


def _sort_font(font: re.Match[bytes]) -> bytes:
    """openpyxl writes a font's children in an order that the Open XML schema rejects."""
    children = sorted(re.finditer(rb"<(\w+)[^>]*/>", font[1]), key=lambda child: _FONT_ORDER.index(child[1]))
    return b"<font>" + b"".join(child[0] for child in children) + b"</font>"
