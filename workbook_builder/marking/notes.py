"""The note on a faulty cell. Excel's rule: a cell has one note or thread, so ours may have to join the user's."""

import re
from collections.abc import Mapping

from lxml import etree

from ..editing.editors import WorkbookEditor
from ..spreadsheet.cells import Address, encode_text, parse_area, printable
from ..spreadsheet.xml import MAIN, Element, child
from .boxes import add_boxes, remove_boxes
from .threads import add_replies, remove_replies

_AUTHOR = "Workbook Builder"
# Whatever someone types before or after these two is theirs, and stays.
_OPENING, _CLOSING = "Workbook Builder found:", "(See also the sheet of findings.)"
_OURS = re.compile(rf"\n{{0,2}}{re.escape(_OPENING)}.*{re.escape(_CLOSING)}", re.DOTALL)
_LONGEST = 1500
_COMMENTS = "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml"
_ORDER = ("authors", "commentList")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def add_notes(editor: WorkbookEditor, sheet: str, messages: Mapping[Address, str]) -> None:
    texts = {cell: f"{_OPENING}\n{_shortened(message)}\n{_CLOSING}" for cell, message in messages.items()}
    parts, sheet_part = editor.parts, editor.sheet_parts[sheet]
    if not parts.linked(sheet_part, "comments"):
        empty = f'<comments xmlns="{MAIN[1:-1]}"/>'.encode()
        parts.add(sheet_part, "comments", "xl/comments{}.xml", content_type=_COMMENTS, data=empty)
    root = editor.tree(parts.linked(sheet_part, "comments")[0])
    notes, listing, author = _notes(root, sheet), child(root, "commentList", _ORDER), _author_number(root)
    for cell, text in texts.items():
        if cell not in notes:
            notes[cell] = etree.SubElement(listing, f"{MAIN}comment", ref=cell.a1(), authorId=author)
        _append(child(notes[cell], "text", ("text",)), text)
    listing.extend(notes[cell] for cell in sorted(notes))
    add_boxes(editor, sheet, {cell: _text_of(note) for cell, note in notes.items()})
    add_replies(editor, sheet, _AUTHOR, {cell.a1(): text for cell, text in texts.items()})


def remove_notes(editor: WorkbookEditor, sheet: str) -> None:
    sheet_part = editor.sheet_parts[sheet]
    remove_replies(editor, sheet, _OURS)
    for part in editor.parts.linked(sheet_part, "comments"):
        root = editor.tree(part)
        notes = _notes(root, sheet)
        emptied = {cell for cell, note in notes.items() if _take_out_ours(note) and not _text_of(note).strip()}
        for cell in emptied:
            editor.discard(part, notes[cell])
        if emptied:
            remove_boxes(editor, sheet, emptied)
            if len(emptied) == len(notes):
                editor.remove_part(sheet_part, part)


def _shortened(message: str) -> str:
    return encode_text(printable(message if len(message) <= _LONGEST else f"{message[:_LONGEST]}..."))


def _notes(root: Element, sheet: str) -> dict[Address, Element]:
    placed = ((parse_area(note.get("ref", ""), sheet), note) for note in root.iter(f"{MAIN}comment"))
    return {area.first: note for area, note in placed if area}


def _author_number(root: Element) -> str:
    authors = child(root, "authors", _ORDER)
    if all(author.text != _AUTHOR for author in authors):
        etree.SubElement(authors, f"{MAIN}author").text = _AUTHOR
    return str([author.text for author in authors].index(_AUTHOR))


def _pieces(note: Element) -> list[Element]:
    return [*note.iterfind(f"{MAIN}text/{MAIN}t"), *note.iterfind(f"{MAIN}text/{MAIN}r/{MAIN}t")]


def _text_of(note: Element) -> str:
    return "".join(piece.text or "" for piece in _pieces(note))


def _append(body: Element, text: str) -> None:
    """Append text to a note: to its plain text, or as a run of its own after formatted text."""
    gap = "\n\n" if len(body) else ""
    runs = body.findall(f"{MAIN}r")
    if runs or not len(body):
        run = body.makeelement(f"{MAIN}r")
        body.insert(body.index(runs[-1]) + 1 if runs else 0, run)
        font = etree.SubElement(run, f"{MAIN}rPr")
        etree.SubElement(font, f"{MAIN}sz", val="9")
        etree.SubElement(font, f"{MAIN}rFont", val="Tahoma")
        piece = etree.SubElement(run, f"{MAIN}t")
    else:
        piece = child(body, "t", ("t",))
    piece.text = f"{piece.text or ''}{gap}{text}"
    piece.set(_SPACE, "preserve")


def _take_out_ours(note: Element) -> bool:
    """Remove our text from a note, and return whether it had any.

    A program that saves the file may have split our text into several runs.
    """
    found = _OURS.search(_text_of(note))
    if not found:
        return False
    start, end = found.span()
    for piece in _pieces(note):
        text = piece.text or ""
        piece.text = text[: max(start, 0)] + text[max(end, 0) :]
        start, end = start - len(text), end - len(text)
        if text and not piece.text:
            for run in piece.iterancestors(f"{MAIN}r"):
                next(run.iterancestors()).remove(run)
    return True
