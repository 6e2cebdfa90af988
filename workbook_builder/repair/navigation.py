"""Gives a repaired workbook the links, outline groups and frozen rows that a fresh one has."""

from collections.abc import Collection

from ..editing.editors import SHEET_ORDER, SheetEditor, WorkbookEditor
from ..layout.placement import frozen_rows
from ..spreadsheet.cells import Address, parse_area
from ..spreadsheet.xml import MAIN, child
from .arrangement import Arrangement


def renew_navigation(editor: WorkbookEditor, arrangement: Arrangement, created: Collection[Address]) -> None:
    """Add what is new since the file was built. A link or a group that the user has removed stays so."""
    _renew_links(editor, arrangement, created)
    old_sheets = {sheet.name: sheet for sheet in arrangement.old.book.sheets}
    for sheet in arrangement.book.sheets:
        old = old_sheets.get(sheet.name)
        if not old or sheet.name in arrangement.added_sheets:
            continue
        target = editor.sheet(arrangement.titles[sheet.name])
        old_lines, lines = (grid.placement.lines[sheet.name] for grid in (arrangement.old, arrangement.new))
        last_frozen = arrangement.place(Address(sheet.name, frozen_rows(sheet, lines), 1))
        _freeze_more(target, frozen_rows(old, old_lines), last_frozen.row)
        details = (line.number for line in lines if line.kind == "cells" and line.row and line.row.detail)
        cells = [arrangement.place(Address(sheet.name, number, 1)) for number in details]
        cells = [cell for cell in cells if cell.sheet == target.name]
        # A first group is added unless the user has an outline of their own. New rows join one that is still there.
        had_group = any(line.row and line.row.detail for line in old_lines)
        if had_group == _has_outline(target):
            _group(target, [cell.row for cell in cells if not had_group or cell in created])


def _renew_links(editor: WorkbookEditor, arrangement: Arrangement, created: Collection[Address]) -> None:
    wanted: dict[str, dict[Address, tuple[str, str]]] = {}
    for key, address in arrangement.targets.items():
        link = arrangement.new.cells[key].link
        was = "" if address in created else arrangement.old_cell(key).link
        if link and link != was:
            wanted.setdefault(address.sheet, {})[address] = was, link
    for name in wanted.keys() & arrangement.sheets:
        root = editor.sheet(name).root
        links = root.iterfind(f"{MAIN}hyperlinks/*")
        taken = [(area, link) for link in links if (area := parse_area(link.get("ref", ""), name))]
        for cell, (was, location) in wanted[name].items():
            present = next((link for area, link in taken if area.holds(cell)), None)
            if present is not None and was and present.get("location") == was:
                editor.discard(editor.sheet_parts[name], present)
            elif present is not None or was:
                continue  # The user has changed the link, or removed it.
            new = root.makeelement(f"{MAIN}hyperlink", ref=cell.a1(), location=location)
            child(root, "hyperlinks", SHEET_ORDER).append(new)


def _freeze_more(sheet: SheetEditor, as_built: int, rows: int) -> None:
    for pane in sheet.root.iterfind(f"{MAIN}sheetViews/*/{MAIN}pane"):
        if "frozen" in pane.get("state", "") and float(pane.get("ySplit", 0)) == as_built < rows:
            pane.set("ySplit", str(rows))
            if area := parse_area(pane.get("topLeftCell", ""), sheet.name):
                pane.set("topLeftCell", area.first._replace(row=max(area.top, rows + 1)).a1())


def _has_outline(sheet: SheetEditor) -> bool:
    return any(row.get("outlineLevel", "0") != "0" for row in sheet.rows.values())


def _group(sheet: SheetEditor, rows: Collection[int]) -> None:
    """Put these rows into an outline group."""
    if not rows:
        return
    for number in rows:
        sheet.row(number).set("outlineLevel", "1")
    child(child(sheet.root, "sheetPr", SHEET_ORDER), "outlinePr", ("tabColor", "outlinePr")).set("summaryBelow", "0")
    sizes = child(sheet.root, "sheetFormatPr", SHEET_ORDER)
    sizes.set("defaultRowHeight", sizes.get("defaultRowHeight", "15"))
    sizes.set("outlineLevelRow", str(max(1, int(sizes.get("outlineLevelRow", "0")))))
