"""A sound workbook, pushed just past each limit."""

from workbook_builder.spreadsheet import limits
from workbook_builder.xlsx import package

from .resave import with_part

_FORMULAS = "xl/worksheets/sheet4.xml"


def _rows(data, rows):
    return with_part(data, _FORMULAS, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))


OVERSIZED = {
    "file size": lambda data: data + bytes(limits.FILE_BYTES),
    "unpacked size": lambda data: with_part(data, "xl/media/big.bin", lambda _: bytes(limits.UNPACKED_BYTES)),
    "parts": lambda data: package.pack(package.unpack(data) | {f"{n}.xml": b"" for n in range(limits.PARTS)}),
    "cells": lambda data: _rows(data, (b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>") * (limits.CELLS // 1000)),
}
