"""A workbook as other programs save it."""

import io
import re
from unittest.mock import patch
from xml.sax.saxutils import unescape

import openpyxl
from openpyxl.formula.translate import Translator
from openpyxl.worksheet.merge import MergedCellRange

from workbook_builder.xlsx import package

_FORMULA = re.compile(r'(<c r="([A-Z]+)(\d+)"[^>]*>)<f>([^<]*)</f>')
_INLINE = re.compile(r't="inlineStr"><is>(.*?)</is>', re.DOTALL)
_SHARED_STRINGS = (
    (
        "[Content_Types].xml",
        b"</Types>",
        b'<Override PartName="/xl/sharedStrings.xml" '
        b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/>',
    ),
    (
        "xl/_rels/workbook.xml.rels",
        b"</Relationships>",
        b'<Relationship Id="strings" Target="sharedStrings.xml" '
        b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"/>',
    ),
)


def opened(data, **options):
    """The workbook in openpyxl. Copying borders to the hidden cells of merges would take most of the time."""
    with patch.multiple(MergedCellRange, format=lambda _: None, _get_borders=lambda _: None):
        return openpyxl.load_workbook(io.BytesIO(data), **options)


def named(workbook, name):
    ((sheet, cells),) = workbook.defined_names[name].destinations
    return workbook[sheet.replace("''", "'")][cells.replace("$", "").partition(":")[0]]


def as_excel_saves(data):
    """With shared strings, and with only the first cell of a filled range holding its formula."""
    parts, strings = package.unpack(data), {}
    for name in [name for name in parts if name.startswith("xl/worksheets/") and name.endswith(".xml")]:
        xml = _share_formulas(parts[name].decode()) if "/sheet" in name else parts[name].decode()
        parts[name] = _INLINE.sub(
            lambda text: f't="s"><v>{strings.setdefault(text[1], len(strings))}</v>', xml
        ).encode()
    items = "".join(f"<si>{text}</si>" for text in strings)
    parts["xl/sharedStrings.xml"] = (
        f'<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">{items}</sst>'.encode()
    )
    for name, end, entry in _SHARED_STRINGS:
        if b"sharedStrings" not in parts[name]:
            parts[name] = parts[name].replace(end, entry + end)
    return package.pack(parts)


def _share_formulas(xml):
    runs, open_runs = [], {}
    for _, column, row, text in _FORMULA.findall(xml):
        run, formula = open_runs.get(column), "=" + unescape(text, {"&quot;": '"'})
        if run and run["last"] == int(row) - 1 and run["origin"].translate_formula(column + row) == formula:
            run["last"] += 1
        else:
            run = open_runs[column] = {"first": int(row), "last": int(row), "origin": Translator(formula, column + row)}
            run["index"] = len(runs)
        runs.append(run)
    remaining = iter(runs)

    def share(cell):
        run, (start, column, row, text) = next(remaining), cell.groups()
        if run["first"] == run["last"]:
            return cell[0]
        if int(row) > run["first"]:
            return f'{start}<f t="shared" si="{run["index"]}"/>'
        return f'{start}<f t="shared" ref="{column}{row}:{column}{run["last"]}" si="{run["index"]}">{text}</f>'

    return _FORMULA.sub(share, xml)


def with_part(data, name, change):
    """`change` gets the bytes of one part of the file, or b"" for a new part, and returns its new bytes."""
    parts = package.unpack(data)
    return package.pack(parts | {name: change(parts.get(name, b""))})
