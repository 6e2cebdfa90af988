"""XML as lxml holds it, which keeps the prefixes and namespaces that Excel relies on."""

from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from ..errors import InputError
from .container import SAVE_AS, damaged

Element = etree._Element
MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
RELATIONSHIP_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


def parse(xml: bytes, path: Path) -> Element:
    """Return the root of a part's XML. `path` is the workbook, for the message if this part is damaged."""
    if b"<!DOCTYPE" in xml[:4096]:
        raise InputError(f"{path}: the file declares XML entities, which no spreadsheet program writes. {SAVE_AS}")
    try:
        return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, huge_tree=True, remove_comments=True))
    except etree.XMLSyntaxError:
        raise damaged(path) from None


def serialise(root: Element) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n' + etree.tostring(root, encoding="UTF-8")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def is_set(element: Element | None, attribute: str, default: bool = False) -> bool:
    value = None if element is None else element.get(attribute)
    return default if value is None else value in ("1", "true")


def add(parent: Element, child: Element, order: Sequence[str]) -> Element:
    """Insert `child` where the schema wants it. `order` names its own kind, and those that come before it."""
    earlier = order[: order.index(local_name(child)) + 1]
    before = [index for index, sibling in enumerate(parent) if local_name(sibling) in earlier]
    parent.insert(before[-1] + 1 if before else 0, child)
    return child


def child(parent: Element, name: str, order: Sequence[str]) -> Element:
    """Return the child of this name, which is added if need be."""
    found = parent.find(MAIN + name)
    return add(parent, parent.makeelement(MAIN + name), order) if found is None else found


def recount(parent: Element) -> None:
    """Bring a list's count of its items up to date, if it has one."""
    if "count" in parent.attrib:
        parent.set("count", str(len(parent)))
