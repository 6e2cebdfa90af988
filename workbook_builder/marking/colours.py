"""The colour of a faulty cell.

It is a conditional format with the highest priority. A fill would be hidden by the sheet's own rules, and could not
be undone once Excel has saved the file and renumbered its styles.
"""

from collections.abc import Collection, Mapping

from lxml import etree

from ..editing.editors import SHEET_ORDER, WorkbookEditor
from ..editing.styles import StyleList
from ..spreadsheet.cells import Address, runs_of
from ..spreadsheet.xml import MAIN, Element, add

_FILLS = {"warning": "FFFFC000", "error": "FFFF7C80"}
_SIGNATURE = "Workbook Builder finding"
_ALWAYS = f'ISTEXT("{_SIGNATURE}")'
# Excel cuts a far longer list of ranges short.
_AREAS_PER_RULE = 500


def colour_cells(editor: WorkbookEditor, sheet: str, severities: Mapping[Address, Collection[str]]) -> None:
    """Give each cell the colour of its worst finding."""
    root = editor.sheet(sheet, ()).root
    worst = {cell: "error" if "error" in found else "warning" for cell, found in severities.items()}
    for severity, fill in _FILLS.items():
        areas = [area.a1() for area in runs_of(cell for cell in worst if worst[cell] == severity)]
        for first in range(0, len(areas), _AREAS_PER_RULE):
            _shift_priorities(root, 1, +1)
            cells = " ".join(areas[first : first + _AREAS_PER_RULE])
            ranges = root.makeelement(f"{MAIN}conditionalFormatting", sqref=cells)
            rule = etree.SubElement(
                ranges, f"{MAIN}cfRule", type="expression", dxfId=_style(editor, fill), priority="1"
            )
            etree.SubElement(rule, f"{MAIN}formula").text = _ALWAYS
            add(root, ranges, SHEET_ORDER)
            # LibreOffice goes by their order in the file.
            leader = root.findall(f"{MAIN}conditionalFormatting")[0]
            if leader is not ranges:
                leader.addprevious(ranges)


def remove_colours(editor: WorkbookEditor, sheet: str) -> None:
    part = editor.sheet_parts[sheet]
    if _SIGNATURE.encode() not in editor.parts[part]:
        return
    root = editor.sheet(sheet, ()).root
    for rule in root.findall(f"{MAIN}conditionalFormatting/{MAIN}cfRule"):
        if rule.findtext(f"{MAIN}formula") == _ALWAYS:
            editor.discard(part, rule)
            _shift_priorities(root, int(rule.get("priority", 0)) + 1, -1)


def _shift_priorities(root: Element, least: int, step: int) -> None:
    for rule in root.iter("{*}cfRule"):
        priority = rule.get("priority", "")
        if priority.isdecimal() and int(priority) >= least:
            rule.set("priority", str(int(priority) + step))


def _style(editor: WorkbookEditor, fill: str) -> str:
    source = etree.fromstring(
        f'<styleSheet xmlns="{MAIN[1:-1]}"><dxfs><dxf><font><color rgb="FF000000"/></font>'
        f'<fill><patternFill patternType="solid"><fgColor rgb="{fill}"/><bgColor rgb="{fill}"/></patternFill></fill>'
        "</dxf></dxfs></styleSheet>"
    )
    return editor.styles.take_for_rule(StyleList(source), "0")
