"""The last changes to an edited file: its kind, its properties, and that Excel must recalculate it."""

from collections.abc import Iterator
from copy import copy
from pathlib import Path

from lxml import etree

from ..errors import InputError
from ..spreadsheet.xml import child, is_set
from ..xlsx.seal import PROPERTIES, UNSEALED
from .editors import WORKBOOK_ORDER, WorkbookEditor

WITH_MACROS = ".xlsm"
_KINDS = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    WITH_MACROS: "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}
_DUBLIN_CORE = "{http://purl.org/dc/elements/1.1/}"


def set_kind(editor: WorkbookEditor, path: Path, cells_moved: bool) -> Iterator[str]:
    """Make the file the kind that the suffix of `path` says, and yield notes on its macros and signature.

    Excel's rule: it opens a file with macros only as .xlsm, and only if the file says that it is one.
    """
    parts, workbook, macros = editor.parts, editor.workbook_part, path.suffix.lower() == WITH_MACROS
    parts.set_content_type(workbook, _KINDS[WITH_MACROS if macros else ".xlsx"])
    if not macros and any("macrosheet" in link.kind.lower() for link in parts.links(workbook)):
        raise InputError(f"{parts.path}: the workbook has a sheet of Excel 4 macros. Name the output {path.stem}.xlsm.")
    projects = {*parts.linked(workbook, "vbaProject"), *(name for name in parts if name.endswith("/vbaProject.bin"))}
    for project in projects:
        if not macros:
            editor.excused.update(parts.remove(workbook, project))
            yield f"Not carried: macros. To keep them, build this workbook as {path.stem}.xlsm."
        elif cells_moved:
            yield "Cells of the model have moved. Check any address that your macros spell out."
    if parts.changed and parts.linked("", "origin"):
        yield "The workbook's digital signature no longer holds. Sign the new file again."


def recalculate_on_opening(editor: WorkbookEditor) -> None:
    settings = child(editor.tree(editor.workbook_part), "calcPr", WORKBOOK_ORDER)
    if not is_set(settings, "fullCalcOnLoad"):
        settings.set("fullCalcOnLoad", "1")
    # Excel makes this list of formulas anew, but offers to repair a file in which it is wrong.
    for chain in editor.parts.linked(editor.workbook_part, "calcChain"):
        editor.excused.update(editor.parts.remove(editor.workbook_part, chain))


def renew_properties(editor: WorkbookEditor, old_name: str, name: str) -> None:
    """Make the title follow the project's name unless it is the user's, and give the seal a place if it is free."""
    if PROPERTIES not in editor.parts:
        return
    root = editor.tree(PROPERTIES)
    for title in root.iterchildren(f"{_DUBLIN_CORE}title"):
        if title.text == old_name:
            editor.discarded[PROPERTIES].append(copy(title))
            title.text = name
    if root.find(f"{_DUBLIN_CORE}identifier") is None:
        etree.SubElement(root, f"{_DUBLIN_CORE}identifier").text = UNSEALED
