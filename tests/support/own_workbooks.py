"""Workbooks as a team might have them, with the stored values that each test gives."""

import io
import re
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from workbook_builder.xlsx import package
from workbook_builder.xlsx.sheet_writer import with_result

UNSETTLED = "DDB(1000,100,5,2.5)"
"""The engines give different numbers for a period that is not whole, and no known departure says which is right."""


def save_workbook(path, cells, names=(), change=lambda book: None):
    """`cells` are on the sheet My costs. A formula comes as a pair with its stored value.

    An array formula has its area as a third item, which ends in # if it spills.
    """
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "My costs"
    for address, content in cells.items():
        book.active[address] = content[0] if isinstance(content, tuple) else content
    for name, target in dict(names).items():
        book.defined_names[name] = DefinedName(name, attr_text=target)
    change(book)
    book.save(stream)

    def stored(found):
        if not isinstance(cells.get(found[1]), tuple):
            return found[0]
        formula, value, area = (*cells[found[1]], "")[:3]
        kind, spills = f' t="array" ref="{area.rstrip("#")}"' if area else "", ' cm="1"' if "#" in area else ""
        return f'<c r="{found[1]}"{spills}' + with_result(f"<f{kind}>{escape(formula[1:])}</f>", value)

    parts, sheet = package.unpack(stream.getvalue()), "xl/worksheets/sheet1.xml"
    parts[sheet] = re.sub(r'<c r="(\w+)"[^>]*><f>.*?</c>', stored, parts[sheet].decode()).encode()
    # Unlike openpyxl, Excel does not ask for a recalculation on opening.
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    Path(path).write_bytes(package.pack(parts))
    return path


def one_formula(folder, formula, stored, cells=(), names=(), change=lambda book: None):
    """The map of a workbook in which y, in B1, follows x, in A1, which holds 2."""
    path = save_workbook(folder / "theirs.xlsx", {"A1": 2, "B1": (formula, stored), **dict(cells)}, names, change)
    return {
        "workbook": path,
        "inputs": {"x": {"cell": "A1", "low": 1, "high": 3, "whole": True}},
        "results": {"y": "B1"},
    }
