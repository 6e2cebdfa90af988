"""The boxes in which Excel shows notes. It does not write their part as well-formed XML, so it is edited as text."""

import re
from collections.abc import Collection, Mapping

from ..editing.editors import SHEET_ORDER, WorkbookEditor, link_element
from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address
from ..spreadsheet.xml import MAIN, RELATIONSHIP_ID, add

_VML = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_NAMESPACES = {"v": "vml", "o": "office:office", "x": "office:excel"}
_SHAPE = re.compile(r"<(\w+):shape\b.*?</\1:shape>", re.DOTALL)
_NOTE_TYPE = (
    '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
# Excel's rule: shapes are numbered in blocks, and each sheet lists the blocks that are its own.
_BLOCK = 1024
_BLOCKS = re.compile(r"""(:idmap\b[^>]*\bdata=["'])([^"']*)""")
_LINE_LENGTH = 50


def add_boxes(editor: WorkbookEditor, sheet: str, texts: Mapping[Address, str]) -> None:
    """Add a box for each of these notes that has none."""
    part = _part(editor, sheet) or _add_part(editor, sheet)
    vml = editor.parts[part].decode("latin-1")
    boxed = {_cell_of(shape[0], sheet) for shape in _SHAPE.finditer(vml)}
    cells = [cell for cell in texts if cell not in boxed]
    if not cells:
        return
    first = _free_block(editor)
    numbers = range(first * _BLOCK + 1, first * _BLOCK + 1 + len(cells))
    blocks = ",".join(map(str, range(first, numbers[-1] // _BLOCK + 1)))
    vml, listed = _BLOCKS.subn(lambda found: f"{found[0]},{blocks}", vml, 1)
    added = []
    if not listed:
        added.append(f'<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{blocks}"/></o:shapelayout>')
    if 'id="_x0000_t202"' not in vml:
        added.append(_NOTE_TYPE)
    added += (_box(cell, texts[cell], number) for cell, number in zip(cells, numbers, strict=True))
    opening = re.search(r"<xml\b([^>]*?)(/?)>", vml)
    if not opening:
        return
    missing = (
        f' xmlns:{p}="urn:schemas-microsoft-com:{n}"' for p, n in _NAMESPACES.items() if f":{p}=" not in opening[1]
    )
    body = vml[opening.end() :].rpartition("</xml>")[0]
    vml = f"{vml[: opening.end(1)]}{''.join(missing)}>{body}{''.join(added)}</xml>"
    editor.parts[part] = vml.encode("latin-1")


def remove_boxes(editor: WorkbookEditor, sheet: str, cells: Collection[Address]) -> None:
    part = _part(editor, sheet)
    if not part:
        return
    vml = editor.parts[part].decode("latin-1")
    vml = _SHAPE.sub(lambda shape: "" if _cell_of(shape[0], sheet) in cells else shape[0], vml)
    if used := ",".join(map(str, sorted(_blocks_in_use(vml)))):
        vml = _BLOCKS.sub(lambda found: found[1] + used, vml)
    editor.parts[part] = vml.encode("latin-1")
    if not re.search(r"<\w+:(shape|ClientData)\b", vml):
        editor.remove_part(editor.sheet_parts[sheet], part)
        for drawing in editor.sheet(sheet, ()).root.findall(f"{MAIN}legacyDrawing"):
            editor.discard(editor.sheet_parts[sheet], drawing)


def _part(editor: WorkbookEditor, sheet: str) -> str | None:
    """Return the part with the sheet's boxes, if any. The one for pictures in the page header is linked alike."""
    ids = [drawing.get(RELATIONSHIP_ID) for drawing in editor.sheet(sheet, ()).root.iterfind(f"{MAIN}legacyDrawing")]
    links = editor.parts.links(editor.sheet_parts[sheet])
    return next((link.target for link in links if link.id in ids and link.target in editor.parts), None)


def _add_part(editor: WorkbookEditor, sheet: str) -> str:
    link = editor.parts.add(
        editor.sheet_parts[sheet], "vmlDrawing", "xl/drawings/vmlDrawing{}.vml", content_type=_VML, data=b"<xml/>"
    )
    root = editor.sheet(sheet, ()).root
    for dangling in root.findall(f"{MAIN}legacyDrawing"):
        root.remove(dangling)
    add(root, link_element(root, "legacyDrawing", link.id), SHEET_ORDER)
    return link.target


def _free_block(editor: WorkbookEditor) -> int:
    drawings = [editor.parts[part].decode("latin-1") for part in editor.parts if part.lower().endswith(".vml")]
    used = [block for vml in drawings for block in _blocks_in_use(vml)]
    used += (int(n) for vml in drawings for _, data in _BLOCKS.findall(vml) for n in re.findall(r"\d{1,6}", data))
    return max(used, default=0) + 1


def _blocks_in_use(vml: str) -> set[int]:
    return {int(number) // _BLOCK for number in re.findall(r"_x0000_s(\d{1,9})", vml)}


def _cell_of(shape: str, sheet: str) -> Address | None:
    row, column = (re.search(rf"<\w+:{tag}>\s*(\d+)", shape) for tag in ("Row", "Column"))
    return Address(sheet, int(row[1]) + 1, int(column[1]) + 1) if row and column and "Note" in shape else None


def _box(cell: Address, text: str, number: int) -> str:
    lines = sum(len(line) // _LINE_LENGTH + 1 for line in text.splitlines()) + 1
    left, top = min(cell.column, LAST_COLUMN - 5), min(cell.row - 1, LAST_ROW - lines - 1)
    return (
        f'<v:shape id="_x0000_s{number}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto" '
        f'style="position:absolute;width:280pt;height:{12 * lines}pt;visibility:hidden">'
        '<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>'
        '<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox>'
        '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
        f"<x:Anchor>{left}, 15, {top}, 2, {left + 4}, 15, {top + lines}, 2</x:Anchor><x:AutoFill>False</x:AutoFill>"
        f"<x:Row>{cell.row - 1}</x:Row><x:Column>{cell.column - 1}</x:Column></x:ClientData></v:shape>"
    )
