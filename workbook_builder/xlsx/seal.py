"""A digest of a file's content in its properties, so that edits show, but an upload to SharePoint does not."""

import hashlib
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from ..errors import InputError
from ..spreadsheet.parts import CONTENT_TYPES, Parts
from ..spreadsheet.xml import local_name, parse

PROPERTIES = "docProps/core.xml"
UNSEALED = "workbook-builder:unsealed"
_SEAL = re.compile(rb"(?<=>workbook-builder:)\w+(?=</dc:identifier>)")
_LIBRARY_PARTS = re.compile(r"\[trash\]/.*|docProps/custom\.xml|customXml/(_rels/.*|itemProps\d+\.xml)", re.IGNORECASE)
_LIBRARY_LINKS = ("/customXml", "/custom-properties")
# Other custom XML can be a user's work: Power Query keeps its queries there.
_LIBRARY_NAMESPACES = (
    "{http://schemas.microsoft.com/office/2006/metadata/",
    "{http://schemas.microsoft.com/sharepoint/",
    "{Microsoft.SharePoint.",
)
_LIBRARY_PROPERTIES = ("contentType", "lastModifiedBy", "modified", "revision")


def sealed(parts: Mapping[str, bytes]) -> Mapping[str, bytes]:
    """Return the parts with the seal, if their properties have the place for one."""
    if not _seal_in(parts):
        return parts
    properties = _SEAL.sub(_digest(_content(parts)).encode(), parts[PROPERTIES])
    return ChainMap({PROPERTIES: properties}, parts)  # type: ignore[arg-type]


def is_untouched(data: bytes) -> bool:
    """Return whether we built this file and nobody has saved it since."""
    try:
        parts = Parts(data, Path())
        seal = _seal_in(parts)
        # The seals of format 1 cover every byte of every part.
        return bool(seal) and any(seal == _digest(covered(parts)) for covered in (_content, _every_part))
    except InputError:
        return False


def content_digest(data: bytes, just_built: bool = False) -> str:
    """Return what the seal of this file would be, or nothing if it is no workbook.

    The seal of a file that was `just_built` is taken as it stands.
    """
    try:
        parts = Parts(data, Path())
        seal = _seal_in(parts) if just_built else ""
        return seal or _digest(_content(parts))
    except InputError:
        return ""


def _seal_in(parts: Mapping[str, bytes]) -> str:
    found = _SEAL.search(parts.get(PROPERTIES, b""))
    return found[0].decode() if found else ""


def _digest(parts: Iterable[tuple[str, bytes]]) -> str:
    digest = hashlib.sha256()
    for name, content in parts:
        digest.update(f"{name}:{len(content)}:".encode())
        digest.update(content)
    return digest.hexdigest()


def _every_part(parts: Mapping[str, bytes]) -> Iterator[tuple[str, bytes]]:
    for name in sorted(parts):
        yield name, _SEAL.sub(b"", parts[name]) if name == PROPERTIES else parts[name]


def _content(parts: Mapping[str, bytes]) -> Iterator[tuple[str, bytes]]:
    for name, stored in _every_part(parts):
        if name != CONTENT_TYPES and not _LIBRARY_PARTS.fullmatch(name):
            content = _without_library(name, stored)
            if content is not None:
                yield name, content


def _without_library(name: str, content: bytes) -> bytes | None:
    """Return a part without what a document library adds to it, or None if the library adds the whole part."""
    custom = name.lower().startswith("customxml/")
    if not (custom or name == PROPERTIES or name.endswith(".rels")):
        return content
    try:
        root = parse(content, Path())
    except InputError:
        return content
    if custom:
        return None if str(root.tag).startswith(_LIBRARY_NAMESPACES) else content
    if name == PROPERTIES:
        entries = ((local_name(entry), entry.text) for entry in root if entry.text)
        return ascii(sorted(entry for entry in entries if entry[0] not in _LIBRARY_PROPERTIES)).encode()
    links = (link for link in root if not link.get("Type", "").endswith(_LIBRARY_LINKS))
    return ascii(sorted(sorted(link.items()) for link in links)).encode()
