"""What stands around the model's cells: whole sheets, merges and column widths."""

from collections.abc import Collection
from copy import deepcopy

from ..editing.editors import SHEET_ORDER, WORKBOOK_ORDER, SheetEditor, WorkbookEditor
from ..editing.fresh import FreshFile
from ..spreadsheet.cells import Address, Area, parse_area
from ..spreadsheet.xml import MAIN, child, local_name, serialise
from .arrangement import Arrangement

_ADDED_WITH_THE_CELLS = ("mergeCells", "conditionalFormatting", "dataValidations", "drawing")
_AS_BUILT = 3
"""Characters by which a width may differ from a fresh file's: it was fitted to other figures, and programs round it."""


def add_sheets(editor: WorkbookEditor, arrangement: Arrangement, fresh: FreshFile) -> None:
    """Add each missing sheet, without its cells, after the model's sheet before it."""
    order = list(arrangement.titles)
    for name in arrangement.added_sheets:
        root, title = deepcopy(fresh.sheet(name).root), arrangement.titles[name]
        root[:] = [top for top in root if local_name(top) not in _ADDED_WITH_THE_CELLS]
        child(root, "sheetData", SHEET_ORDER).clear()
        for view in root.iter(f"{MAIN}sheetView"):
            view.attrib.pop("tabSelected", "")
        workbook, index = editor.tree(editor.workbook_part), order.index(name)
        tabs = [tab.get("name") for tab in child(workbook, "sheets", WORKBOOK_ORDER)]
        position = tabs.index(arrangement.titles[order[index - 1]]) + 1 if index else 0
        editor.insert_sheet(position, title, serialise(root))
        for entry in fresh.workbook.iterfind(f"{MAIN}definedNames/*[@localSheetId='{index}']"):
            entry = deepcopy(entry)
            entry.text = ",".join(f"'{title}'!{area.rpartition('!')[2]}" for area in (entry.text or "").split(","))
            entry.set("localSheetId", str(position))
            child(workbook, "definedNames", WORKBOOK_ORDER).append(entry)


def renew_merges(
    editor: WorkbookEditor, arrangement: Arrangement, fresh: FreshFile, created: Collection[Address]
) -> None:
    """Merge the cells that are new, that span other columns than they did, or that have left their merge behind."""
    merges = {
        area.first: area
        for sheet in arrangement.book.sheets
        for merge in fresh.sheet(sheet.name).root.iterfind(f"{MAIN}mergeCells/*")
        if (area := parse_area(merge.get("ref", ""), sheet.name))
    }
    for key, address in arrangement.targets.items():
        placed, was = arrangement.new.cells[key], arrangement.was.get(key)
        old = arrangement.old_cell(key) if was else None
        reshaped = (old is not None and old.cell.span != placed.cell.span) or was in arrangement.moves.singles
        if address.sheet not in arrangement.sheets or not (
            reshaped or (address in created and placed.address in merges)
        ):
            continue
        sheet, wanted = editor.sheet(address.sheet), merges.get(placed.address)
        area = Area.between(address, arrangement.place(wanted.last) if wanted else address)
        clashes = [
            merge
            for merge in sheet.root.iterfind(f"{MAIN}mergeCells/*")
            if (other := parse_area(merge.get("ref", ""), sheet.name)) and other.overlaps(area)
        ]
        if reshaped:
            for merge in clashes:
                editor.discard(editor.sheet_parts[sheet.name], merge)
        hides = any(len(sheet.cells.get(cell, ())) for cell in area.cells() if cell != address)
        if area.size > 1 and not hides and (reshaped or not clashes):
            items = child(sheet.root, "mergeCells", SHEET_ORDER)
            items.append(items.makeelement(f"{MAIN}mergeCell", ref=area.a1()))
            items.set("count", str(len(items)))


def fit_columns(editor: WorkbookEditor, arrangement: Arrangement, fresh: FreshFile, earlier: FreshFile | None) -> None:
    """Set today's width where a column is as it was built. One that the user has set only grows, for new cells."""
    needed: dict[str, dict[int, float]] = {}
    widths = {name: _widths(fresh.sheet(name)) for name in arrangement.titles}
    for key, address in arrangement.targets.items():
        placed, was = arrangement.new.cells[key], arrangement.was.get(key)
        shifted = not arrangement.is_new(placed.line) and (not was or was.column != address.column)
        if shifted and address.sheet in arrangement.sheets and placed.cell.span == 1:
            columns = needed.setdefault(address.sheet, {})
            columns[address.column] = max(columns.get(address.column, 0), widths[placed.sheet][placed.cell.column])
    for name, title in arrangement.titles.items():
        if name in arrangement.added_sheets or not (earlier or title in needed):
            continue
        sheet = editor.sheet(title)
        found, built = _widths(sheet), _widths(earlier.sheet(name)) if earlier else {}
        changes = {column: width for column, width in needed.get(title, {}).items() if width > found.get(column, 0)}
        if built and all(abs(found.get(column, 0) - width) < _AS_BUILT for column, width in built.items()):
            changes = widths[name] if widths[name] != built else {}
        for column, width in changes.items():
            _set_width(sheet, column, width)


def _widths(sheet: SheetEditor) -> dict[int, float]:
    return {
        column: float(entry.get("width", 0))
        for entry in sheet.root.iterfind(f"{MAIN}cols/*")
        for column in range(int(entry.get("min", 1)), min(int(entry.get("max", 1)), 1000) + 1)
    }


def _set_width(sheet: SheetEditor, column: int, width: float) -> None:
    columns = child(sheet.root, "cols", SHEET_ORDER)
    covering = [entry for entry in columns if int(entry.get("min", 0)) <= column <= int(entry.get("max", 0))]
    entry = covering[0] if covering else columns.makeelement(f"{MAIN}col", min=str(column), max=str(column))
    for first, last in ((int(entry.get("min", 0)), column - 1), (column + 1, int(entry.get("max", 0)))):
        if first <= last:
            rest = deepcopy(entry)
            rest.attrib.update({"min": str(first), "max": str(last)})
            columns.append(rest)
    entry.attrib.update({"min": str(column), "max": str(column), "width": f"{width:g}", "customWidth": "1"})
    columns.append(entry)
    columns[:] = sorted(columns, key=lambda entry: int(entry.get("min", 0)))
