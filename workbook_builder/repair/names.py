"""Points the model's defined names at its cells, and leaves the user's names alone."""

from copy import copy

from lxml import etree

from ..editing.editors import WORKBOOK_ORDER, WorkbookEditor
from ..spreadsheet.cells import Area, parse_area, respell
from ..spreadsheet.xml import MAIN, child
from .arrangement import Arrangement


def renew_names(editor: WorkbookEditor, arrangement: Arrangement) -> None:
    part, areas = editor.workbook_part, arrangement.named_areas()
    workbook = editor.tree(part)
    entries = child(workbook, "definedNames", WORKBOOK_ORDER)
    tabs = {str(index): tab.get("name", "") for index, tab in enumerate(workbook.iter(f"{MAIN}sheet"))}
    ours = {name.lower(): name for name in areas}
    retired = {name.lower() for name, _ in arrangement.old.placement.names} - ours.keys()
    missing = dict(areas)
    for entry in list(entries):
        name, scope, target = entry.get("name", "").lower(), tabs.get(entry.get("localSheetId", "")), entry.text or ""
        if scope:
            if name in ours and scope in arrangement.sheets:
                entries.remove(entry)  # On its sheet it would hide the model's.
            elif name == "_xlnm.print_area" and (area := parse_area(target)):
                wider = _printed(area, arrangement)
                if wider != area:
                    entry.text = respell(target, wider)
        elif name in ours:
            area = missing.pop(ours[name], None)
            if area and parse_area(target) != area:
                if "#REF!" in target:
                    editor.discarded[part].append(copy(entry))
                entry.text = str(area)
        elif name in retired and "#REF!" in target:
            entry.text = arrangement.contents.names[name]
            editor.discard(part, entry)
    for name, area in missing.items():
        etree.SubElement(entries, f"{MAIN}definedName", name=name).text = str(area)


def _printed(area: Area, arrangement: Arrangement) -> Area:
    """Return a print area widened to the model's new cells, if it held all of the old ones on its sheet."""
    cells = [(key in arrangement.was, cell) for key, cell in arrangement.targets.items() if cell.sheet == area.sheet]
    if not all(area.holds(cell) for old, cell in cells if old):
        return area
    return Area.around([area.first, area.last, *(cell for _, cell in cells)])
