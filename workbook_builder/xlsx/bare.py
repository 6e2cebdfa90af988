"""A file for an engine: cells and names, and nothing that could run or reach outside it."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import groupby
from operator import itemgetter

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from ..spreadsheet.cells import EXCEL_ERRORS, Address, Area, ErrorValue, Scalar
from . import package
from .sheet_writer import constant_xml

_START = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
_END = "</sheetData></worksheet>"
_WORKBOOK = "xl/workbook.xml"
_NO_NAMES = re.compile("<definedNames ?/>")


def bare_workbook(
    sheets: Sequence[str],
    constants: Mapping[Address, Scalar],
    formulas: Mapping[Address, str],
    names: Iterable[tuple[str | None, str, str]] = (),
    arrays: Collection[Address] = (),
    spills: Collection[Address] = (),
    fills: Iterable[Area] = (),
) -> bytes:
    """Return a file that holds only these cells and names.

    A formula wins over a constant. Each name has the sheet of its scope, if any, and what it refers to.
    The formulas in `arrays` are entered as array formulas of one cell, and those in `spills` fill what they need.
    Each of the `fills` has the formula of its first cell copied to the others.
    """
    cells = {cell: constant_xml(_known_to_excel(value)) for cell, value in constants.items()}
    cells |= {cell: f"><f>{_formula_xml(formula)}</f></c>" for cell, formula in formulas.items()}
    for cell in formulas.keys() & {*arrays, *spills}:
        start = ' cm="1">' if cell in spills else ">"
        cells[cell] = f'{start}<f t="array" ref="{cell.a1()}">{_formula_xml(formulas[cell])}</f></c>'
    for number, area in enumerate(fills):
        cells |= dict.fromkeys(area.cells(), f'><f t="shared" si="{number}"/></c>')
        text = _formula_xml(formulas[area.first])
        cells[area.first] = f'><f t="shared" ref="{area.a1()}" si="{number}">{text}</f></c>'
    rows: dict[str, list[str]] = defaultdict(list)
    for (sheet, row), run in groupby(sorted(cells), itemgetter(0, 1)):
        content = "".join([f'<c r="{get_column_letter(cell.column)}{row}"{cells[cell]}' for cell in run])
        rows[sheet].append(f'<row r="{row}">{content}</row>')
    parts = dict(_empty_parts(tuple(sheets)))
    parts[_WORKBOOK] = _NO_NAMES.sub(lambda _: _names_xml(names, sheets), parts[_WORKBOOK].decode()).encode()
    for number, sheet in enumerate(sheets, 1):
        parts[package.sheet_part(number)] = f"{_START}{''.join(rows[sheet])}{_END}".encode()
    return package.pack(parts, compressed=False)


def _known_to_excel(value: Scalar) -> Scalar:
    return ErrorValue("#VALUE!") if isinstance(value, ErrorValue) and value.code not in EXCEL_ERRORS else value


def _formula_xml(formula: str) -> str:
    return escape(formula[1:], quote=False)


def _names_xml(names: Iterable[tuple[str | None, str, str]], sheets: Sequence[str]) -> str:
    content = ""
    for sheet, name, target in names:
        scope = f' localSheetId="{sheets.index(sheet)}"' if sheet else ""
        content += f'<definedName name="{escape(name)}"{scope}>{escape(target, quote=False)}</definedName>'
    return f"<definedNames>{content}</definedNames>"


@lru_cache(maxsize=8)
def _empty_parts(sheets: tuple[str, ...]) -> Mapping[str, bytes]:
    """Return the parts of a file without cells or names. A job needs the same ones for each engine and each pass."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title in sheets:
        # Set directly: openpyxl would refuse or change some of the names that other programs write.
        vars(workbook.create_sheet())["_WorkbookChild__title"] = title
    return package.parts_of(workbook)
