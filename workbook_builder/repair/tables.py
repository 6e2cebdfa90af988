"""The user's Excel tables and filters over the model's cells, which must keep up with its rows and columns."""

from itertools import count

from ..editing.editors import WorkbookEditor
from ..spreadsheet.cells import Address, encode_text, parse_area
from ..spreadsheet.xml import MAIN, Element
from .arrangement import Arrangement


def extend_tables(editor: WorkbookEditor, arrangement: Arrangement) -> list[str]:
    """A table or filter over all of the model's slots takes in the new ones. Returns the tables' names."""
    contents, extended = arrangement.saved_grid.contents, list[str]()
    for sheet in sorted({growth.sheet for growth in arrangement.moves.grown}):
        pairs = [(contents.rows(sheet).folded(())[0], editor.sheet(sheet).root)]
        pairs += [
            (contents.parts.xml(p), editor.tree(p)) for p in contents.parts.linked(contents.sheet_parts[sheet], "table")
        ]
        for old, new in pairs:
            for before, after in zip(
                *(root.iter(f"{MAIN}table", f"{MAIN}autoFilter") for root in (old, new)), strict=False
            ):
                areas = [parse_area(element.get("ref", ""), sheet) for element in (before, after)]
                if areas[0] and areas[1] and (growth := arrangement.moves.growth_of(areas[0])):
                    after.set("ref", areas[1]._replace(bottom=growth.new_bottom).a1())
                    extended += filter(None, [after.get("displayName")])
    return extended


def fit_tables(editor: WorkbookEditor, arrangement: Arrangement) -> None:
    """Excel's rule: a table lists each of its columns, and its header cells hold their names."""
    contents, moves = arrangement.saved_grid.contents, arrangement.moves
    for sheet in moves.sheets:
        for part in contents.parts.linked(contents.sheet_parts[sheet], "table"):
            root = editor.tree(part)
            old = contents.tables.get(root.get("displayName", "").lower())
            if not old or not (new := moves.area(old.area)):
                continue
            columns = root.findall(f"{MAIN}tableColumns")[0]
            landing = (moves.area(old.area._replace(left=n, right=n)) for n in range(old.area.left, old.area.right + 1))
            known = {area.left: entry for area, entry in zip(landing, columns, strict=False) if area}
            if list(known) == list(range(new.left, new.right + 1)) and len(known) == len(columns):
                continue
            for entry in root.iterfind(f"{MAIN}autoFilter/{MAIN}filterColumn"):
                filtered = columns[int(entry.get("colId", 0))]
                entry.set(
                    "colId", str(next((n for n, other in known.items() if other is filtered), new.left) - new.left)
                )
            for position in (n for n in range(new.left, new.right + 1) if n not in known):
                known[position] = _new_column(columns)
                if old.header_rows:
                    editor.sheet(sheet).write(Address(sheet, new.top, position), known[position].get("name"))
            columns[:] = [known[position] for position in sorted(known)]
            columns.set("count", str(len(columns)))


def _new_column(columns: Element) -> Element:
    taken = {entry.get("name", "").lower() for entry in columns}
    name = next(name for number in count(1) if (name := f"Column{number}").lower() not in taken)
    number = max(int(entry.get("id", 0)) for entry in columns) + 1
    columns.append(entry := columns.makeelement(f"{MAIN}tableColumn", id=str(number), name=encode_text(name)))
    return entry
