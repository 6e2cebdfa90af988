"""Puts results beside the formulas of a file that openpyxl saved, which it cannot do itself."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import partial
from xml.sax.saxutils import escape

from openpyxl.utils.cell import coordinate_to_tuple

from ..spreadsheet.cells import EXCEL_ERRORS, Address, ErrorValue, Scalar, encode_text
from .package import pack, unpack

_FORMULA_CELL = re.compile(r'<c r="(\w+)"((?: s="\d+")?)>(<f[^>]*>[^<]*</f>)<v ?/?>(?:</v>)?</c>')


def with_stored_values(data: bytes, sheets: Sequence[str], values: Mapping[Address, Scalar]) -> bytes:
    """formualizer's own way to do this refuses a whole file for one formula that it does not know."""
    parts = unpack(data)
    for number, sheet in enumerate(sheets, 1):
        name = f"xl/worksheets/sheet{number}.xml"
        parts[name] = _FORMULA_CELL.sub(partial(_store, sheet, values), parts[name].decode()).encode()
    return pack(parts)


def _store(sheet: str, values: Mapping[Address, Scalar], cell: re.Match[str]) -> str:
    match values.get(Address(sheet, *coordinate_to_tuple(cell[1]))):
        case bool(flag):
            kind, text = "b", str(int(flag))
        case str(words):
            kind, text = "str", escape(encode_text(words))
        case int(number) | float(number) if math.isfinite(number):
            kind, text = "n", repr(number).removesuffix(".0")
        case ErrorValue(code) if code in EXCEL_ERRORS:
            kind, text = "e", code
        case _:
            return cell[0]
    return f'<c r="{cell[1]}"{cell[2]} t="{kind}">{cell[3]}<v>{text}</v></c>'
