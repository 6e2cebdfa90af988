"""Replies in a user's comment threads. Excel shows the thread in place of the cell's note."""

import re
import uuid
from collections.abc import Mapping

from lxml import etree

from ..editing.editors import WorkbookEditor

_THREADS = "{http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments}"


def add_replies(editor: WorkbookEditor, sheet: str, author: str, texts: Mapping[str, str]) -> None:
    """Add a reply to the thread of each of these cells that has one. `texts` are by cell, such as B7."""
    people = editor.parts.linked(editor.workbook_part, "person")
    if not people:
        return
    for part in editor.parts.linked(editor.sheet_parts[sheet], "threadedComment"):
        latest = {comment.get("ref", ""): comment for comment in editor.tree(part).iter(f"{_THREADS}threadedComment")}
        for cell, last in latest.items():
            if cell not in texts:
                continue
            reply = last.makeelement(last.tag, {key: value for key, value in last.items() if key in ("ref", "dT")})
            reply.set("personId", _person(editor, people[0], author))
            reply.set("id", _identifier(f"{author} {last.get('id')}"))
            reply.set("parentId", last.get("parentId") or last.get("id", ""))
            etree.SubElement(reply, f"{_THREADS}text").text = texts[cell]
            last.addnext(reply)


def remove_replies(editor: WorkbookEditor, sheet: str, ours: re.Pattern[str]) -> None:
    for part in editor.parts.linked(editor.sheet_parts[sheet], "threadedComment"):
        for reply in editor.tree(part).findall(f"{_THREADS}threadedComment[@parentId]"):
            if ours.fullmatch(reply.findtext(f"{_THREADS}text", "")):
                editor.discard(part, reply)


def _person(editor: WorkbookEditor, part: str, name: str) -> str:
    people, key = editor.tree(part), _identifier(name)
    known = people.findall(f"{_THREADS}person")
    if all(person.get("id") != key for person in known):
        person = people.makeelement(f"{_THREADS}person", displayName=name, id=key, userId=name, providerId="None")
        people.insert(len(known), person)
    return key


def _identifier(seed: str) -> str:
    """Return a GUID that depends only on `seed`, so that the same findings give the same bytes."""
    return f"{{{str(uuid.uuid5(uuid.NAMESPACE_OID, seed)).upper()}}}"
