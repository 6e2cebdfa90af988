"""The parts of a saved file and the links between them. A part is unpacked only when it is asked for."""

import posixpath
from collections.abc import Iterator, MutableMapping
from copy import copy
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from .container import damaged, open_zip, unpacking
from .xml import Element, parse, serialise

CONTENT_TYPES = "[Content_Types].xml"
_TYPES = "{http://schemas.openxmlformats.org/package/2006/content-types}"
_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_LINK_KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"


class Link(NamedTuple):
    id: str
    kind: str
    """The last word of its type, such as `worksheet` or `drawing`."""
    target: str
    """The name of a part, or nothing if it leads out of the file."""


class Parts(MutableMapping[str, bytes]):
    """A file's parts by name. Changes are held in memory; the bytes that it was made from stay as they are."""

    def __init__(self, data: bytes, path: Path) -> None:
        self.path, self._zip = path, open_zip(data, path)
        self._stored = {entry.filename: entry for entry in self._zip.infolist() if not entry.is_dir()}
        self._spellings = {unquote(name).lower(): name for name in self._stored}
        self.changed: dict[str, bytes] = {}

    def __getitem__(self, name: str) -> bytes:
        if name in self.changed:
            return self.changed[name]
        entry = self._stored[name]
        with unpacking(self.path):
            return self._zip.read(entry)

    def __setitem__(self, name: str, data: bytes) -> None:
        self.changed[name] = data

    def __delitem__(self, name: str) -> None:
        self._stored.pop(name, None)
        self.changed.pop(name, None)

    def __contains__(self, name: object) -> bool:
        return name in self.changed or name in self._stored

    def __iter__(self) -> Iterator[str]:
        return iter({**self._stored, **self.changed})

    def __len__(self) -> int:
        return len({**self._stored, **self.changed})

    def copy(self) -> "Parts":
        duplicate = copy(self)
        duplicate._stored, duplicate.changed = dict(self._stored), dict(self.changed)
        return duplicate

    def xml(self, name: str) -> Element:
        if name not in self:
            raise damaged(self.path)
        return parse(self[name], self.path)

    def put_xml(self, name: str, root: Element) -> None:
        """Replace a part by this XML. A part that would say the same keeps its bytes."""
        data = serialise(root)
        if name not in self or data != serialise(self.xml(name)):
            self[name] = data

    def links(self, source: str) -> list[Link]:
        """Return the links of a part, or for an empty name those of the file."""
        name = links_part(source)
        return [
            Link(link.get("Id", ""), link.get("Type", "").rpartition("/")[2], self._target(source, link))
            for link in (self.xml(name) if name in self else ())
        ]

    def linked(self, source: str, kind: str) -> list[str]:
        return [link.target for link in self.links(source) if link.kind == kind and link.target in self]

    def add(self, source: str, kind: str, pattern: str, content_type: str, data: bytes) -> Link:
        """Add a part that `source` links to, and return the link. Its name is `pattern` with the first free number."""
        taken = {name.lower() for name in self}
        name = next(name for name in map(pattern.format, count(1)) if name.lower() not in taken)
        self[name] = data
        self.set_content_type(name, content_type)
        part, used = links_part(source), {link.id for link in self.links(source)}
        root = self.xml(part) if part in self else etree.fromstring(f'<Relationships xmlns="{_LINKS}"/>')
        link_id = next(f"rId{number}" for number in count(1) if f"rId{number}" not in used)
        etree.SubElement(root, f"{{{_LINKS}}}Relationship", Id=link_id, Type=_LINK_KINDS + kind, Target=f"/{name}")
        self.put_xml(part, root)
        return Link(link_id, kind, name)

    def remove(self, source: str, name: str) -> list[str]:
        """Remove a part, the link to it from `source`, and the parts that it links to. Returns all their names."""
        removed, below = [name, links_part(name)], self.links(name)
        links = self.xml(links_part(source))
        links[:] = [link for link in links if self._target(source, link) != name]
        self.put_xml(links_part(source), links)
        del self[name]
        for link in below:
            if link.target in self:
                removed += self.remove(name, link.target)
        del self[links_part(name)]
        self.set_content_type(name, None)
        return removed

    def set_content_type(self, name: str, content_type: str | None) -> None:
        types = self.xml(CONTENT_TYPES)
        entry = next((entry for entry in types if entry.get("PartName", "").lower() == f"/{name}".lower()), None)
        if content_type:
            if entry is None:
                entry = etree.SubElement(types, f"{_TYPES}Override", PartName=f"/{name}")
            entry.set("ContentType", content_type)
        elif entry is not None:
            types.remove(entry)
        self.put_xml(CONTENT_TYPES, types)

    def _target(self, source: str, link: Element) -> str:
        if link.get("TargetMode") == "External":
            return ""
        path = posixpath.join("/", posixpath.dirname(source), link.get("Target", "").replace("\\", "/"))
        name = posixpath.normpath(path).lstrip("/")
        return name if name in self else self._spellings.get(unquote(name).lower(), name)


def links_part(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")
