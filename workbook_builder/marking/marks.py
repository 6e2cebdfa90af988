"""All the marks of a workbook: a colour and a note on each faulty cell, and a first sheet that lists them."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from ..checking.report import Finding, Report, distinct_findings
from ..editing import finishing
from ..editing.editors import WorkbookEditor
from ..layout.blocks import Column
from ..spreadsheet.cells import Address, parse_area
from ..spreadsheet.contents import SavedWorkbook
from ..xlsx import package
from . import MARKED
from .colours import colour_cells, remove_colours
from .findings_sheet import add_findings_sheet, remove_findings_sheet
from .listing import findings_book
from .notes import add_notes, remove_notes


def suffix_for(contents: SavedWorkbook, path: Path) -> str:
    """Return the suffix of the marked copy, which keeps any macros."""
    kinds = (link.kind.lower() for link in contents.parts.links(contents.workbook_part))
    macros = any("vbaproject" in kind or "macrosheet" in kind for kind in kinds)
    return finishing.WITH_MACROS if macros or path.suffix.lower() == finishing.WITH_MACROS else ".xlsx"


def marked(contents: SavedWorkbook, reports: Sequence[Report], weight: Column, path: Path) -> tuple[bytes, list[str]]:
    """Return the marked file for `path`, and notes on it. No cell changes, so it gives the same findings."""
    contents, notes = unmarked(contents)
    editor = WorkbookEditor(contents)
    sheets: dict[str, dict[Address, list[Finding]]] = defaultdict(lambda: defaultdict(list))
    for finding in distinct_findings(reports):
        if area := parse_area(finding.cell or ""):
            for cell in area.cells():
                sheets[cell.sheet][cell].append(finding)
    for sheet, cells in sheets.items():
        colour_cells(editor, sheet, {cell: {f.severity for f in found} for cell, found in cells.items()})
        add_notes(editor, sheet, {cell: "\n".join(f.message for f in found) for cell, found in cells.items()})
    add_findings_sheet(editor, findings_book(contents, reports, weight))
    notes += finishing.set_kind(editor, path, cells_moved=False)
    finishing.renew_properties(editor, "", "")
    editor.save()
    return package.seal(editor.parts), notes


def unmarked(contents: SavedWorkbook) -> tuple[SavedWorkbook, list[str]]:
    """Return the workbook without marks, and notes on any that had to stay."""
    names = [name for name in contents.names if name.startswith(MARKED)]
    if not names:
        return contents, []
    editor = WorkbookEditor(contents)
    for sheet in contents.sheets:
        remove_colours(editor, sheet)
        remove_notes(editor, sheet)
    notes = [note for name in names for note in remove_findings_sheet(editor, contents, name)]
    editor.save()
    return SavedWorkbook(editor.parts), notes
