"""The first sheet of a marked workbook: put in with its links, and taken out unless someone has worked on it."""

import hashlib
import re
from collections.abc import Iterator
from copy import deepcopy
from functools import cache

from lxml import etree

from ..editing.editors import SHEET_ORDER, WORKBOOK_ORDER, WorkbookEditor
from ..editing.fresh import FreshFile
from ..editing.styles import StyleList
from ..layout.blocks import Book
from ..spreadsheet.cells import Area, is_number
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.xml import MAIN, child, local_name, serialise
from . import MARKED
from .colours import colour_cells
from .listing import column_of

# The rest of a fresh sheet would protect it, or refer to the styles and sheets of its own file.
_CARRIED = (*SHEET_ORDER[: SHEET_ORDER.index("sheetData") + 1], "mergeCells", "pageMargins", "pageSetup")
_MOST_LINKS = 65_530  # Excel's rule, for one sheet.


def add_findings_sheet(editor: WorkbookEditor, book: Book) -> None:
    title, fresh = book.title, FreshFile(book, book.constants)
    sheet = fresh.sheet(title)
    targets = [(cell, text) for cell, text in column_of(book, "cell").items() if "!" in text]
    links = dict(targets[:_MOST_LINKS])

    @cache
    def style(number: str, is_link: bool) -> str:
        return editor.styles.take(fresh.styles, _as_link(fresh.styles, number) if is_link else number)

    for address, cell in sheet.cells.items():
        cell.set("s", style(cell.get("s", "0"), address in links))
    for top in list(sheet.root):
        if local_name(top) not in _CARRIED:
            sheet.root.remove(top)
    if links:
        child(sheet.root, "hyperlinks", SHEET_ORDER).extend(
            sheet.root.makeelement(f"{MAIN}hyperlink", ref=cell.a1(), location=target) for cell, target in links.items()
        )
    editor.insert_sheet(0, title, serialise(sheet.root))
    editor.show_only(title)
    colour_cells(editor, title, {cell: [severity] for cell, severity in column_of(book, "severity").items()})
    editor.save()
    names = child(editor.tree(editor.workbook_part), "definedNames", WORKBOOK_ORDER)
    name = etree.SubElement(names, f"{MAIN}definedName", name=_name_for(SavedWorkbook(editor.parts), title), hidden="1")
    name.text = str(Area(title, 1, 1, 1, 1))


def remove_findings_sheet(editor: WorkbookEditor, contents: SavedWorkbook, name: str) -> Iterator[str]:
    """Remove the sheet that the hidden `name` stands for, or yield a note if the user has worked on it."""
    for entry in editor.tree(editor.workbook_part).findall(f"{MAIN}definedNames/*"):
        if entry.get("name", "").lower() == name:
            editor.discard(editor.workbook_part, entry)
    area = contents.area(name)
    if not area:
        return
    if _name_for(contents, area.sheet) == name and not _is_in_use(contents, area.sheet):
        editor.remove_sheet(area.sheet)
    else:
        yield f"The sheet {area.sheet!r} lists the findings of an earlier check. It stays, as someone has worked on it."


def _name_for(contents: SavedWorkbook, sheet: str) -> str:
    """Return the hidden name for a sheet. It ends in a digest of the sheet, so that an answer typed there shows."""
    contents.read([Area.whole(sheet)])
    values = sorted((cell, value) for cell, value in contents.values.items() if cell.sheet == sheet)
    said = [(str(cell), f"{value:.9g}" if is_number(value) else str(value).split()) for cell, value in values]
    formulas = sorted(str(cell) for cell in contents.formulas if cell.sheet == sheet)
    return MARKED + hashlib.sha256(ascii([said, formulas]).encode()).hexdigest()[:12]


def _is_in_use(contents: SavedWorkbook, sheet: str) -> bool:
    """Return whether the sheet has comments or pictures, or anything refers to it."""
    parts, own = contents.parts, contents.sheet_parts[sheet]
    title = re.escape(sheet.encode())
    mention = re.compile(rb'%b(?:\'|&apos;)?[!:]|sheet="%b"' % (title, title))
    targets = [text for name, text in contents.names.items() if not name.startswith(MARKED)]
    targets += (text for (scope, _), text in contents.local_names.items() if scope != sheet)
    others = (
        part for part in parts if re.search(r"(sheets|charts|drawings|pivotCache)/[^/]*\.xml", part) and part != own
    )
    return (
        any(link.kind != "printerSettings" for link in parts.links(own))
        or any(mention.search(text.encode()) for text in targets)
        or any(mention.search(parts[part]) for part in others)
    )


def _as_link(styles: StyleList, number: str) -> str:
    """Add a copy of a style that is underlined and blue, and return its number."""
    fonts, formats = (styles.root.findall(MAIN + kind)[0] for kind in ("fonts", "cellXfs"))
    style = deepcopy(formats[int(number)])
    font = deepcopy(fonts[int(style.get("fontId", 0))])
    formats.append(style)
    fonts.append(font)
    style.set("fontId", str(len(fonts) - 1))
    font.insert(0, font.makeelement(f"{MAIN}u"))
    for colour in font.iter(f"{MAIN}color"):
        colour.set("rgb", "FF0563C1")
    return str(len(formats) - 1)
