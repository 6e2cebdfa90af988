"""A file for an engine: cells and names, and nothing that could run or reach outside it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import groupby

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from ..spreadsheet.cells import EXCEL_ERRORS, Address, Area, ErrorValue, Scalar
from . import package
from .sheet_writer import constant_xml

_START = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
_END = "</sheetData></worksheet>"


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
    cells: dict[str, dict[Address, str]] = defaultdict(dict)
    for cell, value in constants.items():
        unknown = isinstance(value, ErrorValue) and value.code not in EXCEL_ERRORS
        cells[cell.sheet][cell] = constant_xml(ErrorValue("#VALUE!") if unknown else value)
    for cell, formula in formulas.items():
        start = ' cm="1">' if cell in spills else ">"
        kind = f' t="array" ref="{cell.a1()}"' if cell in arrays or cell in spills else ""
        cells[cell.sheet][cell] = f"{start}<f{kind}>{escape(formula[1:], quote=False)}</f></c>"
    for number, area in enumerate(fills):
        cells[area.sheet] |= dict.fromkeys(area.cells(), f'><f t="shared" si="{number}"/></c>')
        text = escape(formulas[area.first][1:], quote=False)
        cells[area.sheet][area.first] = f'><f t="shared" ref="{area.a1()}" si="{number}">{text}</f></c>'
    parts = dict(_empty_parts(tuple(sheets), tuple(names)))
    for number, title in enumerate(sheets, 1):
        rows = (
            f'<row r="{row}">' + "".join(f'<c r="{cell.a1()}"{cells[title][cell]}' for cell in run) + "</row>"
            for row, run in groupby(sorted(cells[title]), lambda cell: cell.row)
        )
        parts[package.sheet_part(number)] = f"{_START}{''.join(rows)}{_END}".encode()
    return package.pack(parts, compressed=False)


@lru_cache(maxsize=8)
def _empty_parts(sheets: tuple[str, ...], names: tuple[tuple[str | None, str, str], ...]) -> Mapping[str, bytes]:
    """Return the parts of a file without cells. A job needs the same ones for each engine and each pass."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title in sheets:
        # Set directly: openpyxl would refuse or change some of the names that other programs write.
        vars(workbook.create_sheet())["_WorkbookChild__title"] = title
    for scope, name, target in names:
        (workbook[scope] if scope else workbook).defined_names[name] = DefinedName(name, attr_text=target)
    return package.parts_of(workbook)
