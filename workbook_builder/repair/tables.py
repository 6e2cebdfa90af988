"""The user's Excel tables and filters over the model's cells, which must keep up with its rows and columns."""

from itertools import count

from lxml import etree

from ..editing.editors import WorkbookEditor
from ..spreadsheet.cells import Address, parse_area
from ..spreadsheet.xml import MAIN, Element
from .arrangement import Arrangement

_RANGED = (f"{MAIN}table", f"{MAIN}autoFilter")


def extend_tables(editor: WorkbookEditor, arrangement: Arrangement) -> list[str]:
    """Extend each table or filter over all of the model's slots to the new ones. Return the tables' names."""
    contents, extended = arrangement.contents, list[str]()
    for sheet in sorted({growth.sheet for growth in arrangement.moves.grown}):
        pairs = [(contents.rows(sheet).folded(())[0], editor.sheet(sheet).root)]
        tables = contents.parts.linked(contents.sheet_parts[sheet], "table")
        pairs += [(contents.parts.xml(part), editor.tree(part)) for part in tables]
        for old, new in pairs:
            for before, after in zip(old.iter(*_RANGED), new.iter(*_RANGED), strict=False):
                old_area, new_area = (parse_area(element.get("ref", ""), sheet) for element in (before, after))
                if old_area and new_area and (growth := arrangement.moves.growth_of(old_area)):
                    after.set("ref", new_area._replace(bottom=growth.new_bottom).a1())
                    if name := after.get("displayName"):
                        extended.append(name)
    return extended


def fit_tables(editor: WorkbookEditor, arrangement: Arrangement) -> None:
    """Make each table's list of columns follow the moves.

    Excel's rule: a table lists each of its columns, and its header cells hold their names.
    """
    contents, moves = arrangement.contents, arrangement.moves
    for sheet in moves.sheets:
        for part in contents.parts.linked(contents.sheet_parts[sheet], "table"):
            root = editor.tree(part)
            old = contents.tables.get(root.get("displayName", "").lower())
            new = moves.area(old.area) if old else None
            if not old or not new:
                continue
            columns = root.findall(f"{MAIN}tableColumns")[0]
            landing = (moves.area(old.area._replace(left=n, right=n)) for n in range(old.area.left, old.area.right + 1))
            known = {area.left: entry for area, entry in zip(landing, columns, strict=False) if area}
            if list(known) == list(range(new.left, new.right + 1)) and len(known) == len(columns):
                continue
            for entry in root.iterfind(f"{MAIN}autoFilter/{MAIN}filterColumn"):
                filtered = columns[int(entry.get("colId", 0))]
                position = next((n for n, other in known.items() if other is filtered), new.left)
                entry.set("colId", str(position - new.left))
            for position in (n for n in range(new.left, new.right + 1) if n not in known):
                known[position] = _new_column(columns)
                if old.header_rows:
                    editor.sheet(sheet).write(Address(sheet, new.top, position), known[position].get("name"))
            columns[:] = [known[position] for position in sorted(known)]
            columns.set("count", str(len(columns)))


def _new_column(columns: Element) -> Element:
    taken = {entry.get("name", "").lower() for entry in columns}
    name = next(f"Column{number}" for number in count(1) if f"column{number}" not in taken)
    number = max(int(entry.get("id", 0)) for entry in columns) + 1
    return etree.SubElement(columns, f"{MAIN}tableColumn", id=str(number), name=name)
