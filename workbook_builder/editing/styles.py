"""Adds the model's cell formats to a user's list of them. Those that are there keep their numbers."""

from collections.abc import Iterator
from copy import deepcopy

from ..spreadsheet.xml import MAIN, Element, child, local_name

_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")
_PARTS = {"fontId": "fonts", "fillId": "fills", "borderId": "borders"}
_FIRST_CUSTOM_FORMAT = 164
# Programs add and drop these as they save.
_INCIDENTAL = ("family", "charset", "scheme", "bgColor", "diagonal", "alignment", "protection")


class StyleList:
    def __init__(self, root: Element) -> None:
        self.root = root

    def take(self, source: "StyleList", style: str) -> str:
        """Return the number in this list of a cell format of `source`, which is added if need be."""
        copy = deepcopy(source._item("cellXfs", style))
        for attribute, kind in _PARTS.items():
            copy.set(attribute, self._number(kind, deepcopy(source._item(kind, copy.get(attribute, "0")))))
        if code := source._formats().get(copy.get("numFmtId", "")):
            copy.set("numFmtId", self._format_number(code))
        name = next((s.get("name") for s in source._all("cellStyles") if s.get("xfId") == copy.get("xfId")), None)
        copy.set("xfId", next((s.get("xfId", "0") for s in self._all("cellStyles") if s.get("name") == name), "0"))
        if not self._all("cellStyleXfs"):
            del copy.attrib["xfId"]
        copy.attrib.update({f"apply{part}": "1" for part in ("NumberFormat", "Font", "Fill", "Border")})
        return self._number("cellXfs", copy)

    def take_for_rule(self, source: "StyleList", style: str) -> str:
        """Return the number in this list of a conditional format's style in `source`, which is added if need be."""
        copy = deepcopy(source._item("dxfs", style))
        for number_format in copy.iterchildren(f"{MAIN}numFmt"):
            number_format.set("numFmtId", self._format_number(number_format.get("formatCode", "")))
        return self._number("dxfs", copy)

    def font_colour_of_rule(self, style: str) -> str:
        colour = self._item("dxfs", style).find(f"{MAIN}font/{MAIN}color")
        return "" if colour is None else colour.get("rgb", "")[-6:].upper()

    def quoted(self, style: str) -> str:
        """Return the number of the same style with a quote prefix, which keeps Excel from making a formula of text."""
        copy = deepcopy(self._item("cellXfs", style))
        copy.set("quotePrefix", "1")
        return self._number("cellXfs", copy)

    def look(self, style: str) -> object:
        """Return a value that is equal for two styles that show a cell alike, whichever program saved them."""
        entry = self._item("cellXfs", style)
        parts = {kind: self._item(kind, entry.get(attribute, "0")) for attribute, kind in _PARTS.items()}
        marks = {(kind, *mark) for kind, part in parts.items() for mark in _visible_attributes(part)}
        code = self._formats().get(entry.get("numFmtId", "0"), entry.get("numFmtId", "0"))
        return code.replace("\\", "").replace('"', ""), marks

    def _all(self, kind: str) -> list[Element]:
        return self.root.findall(f"{MAIN}{kind}/*")

    def _item(self, kind: str, number: str) -> Element:
        items = self._all(kind)
        known = number.isdecimal() and int(number) < len(items)
        return items[int(number)] if known else self.root.makeelement(f"{MAIN}xf")

    def _formats(self) -> dict[str, str]:
        return {entry.get("numFmtId", ""): entry.get("formatCode", "") for entry in self._all("numFmts")}

    def _format_number(self, code: str) -> str:
        formats = self._formats()
        if code not in formats.values():
            used = [entry.get("numFmtId", "") for entry in self.root.iter(f"{MAIN}numFmt")]
            number = max([_FIRST_CUSTOM_FORMAT, *(int(text) + 1 for text in used if text.isdecimal())])
            self._number("numFmts", self.root.makeelement(f"{MAIN}numFmt", numFmtId=str(number), formatCode=code))
        return next(number for number, known in self._formats().items() if known == code)

    def _number(self, kind: str, item: Element) -> str:
        """Return the number of an item in the list of its kind, to which it is added if need be."""
        items, wanted = child(self.root, kind, _ORDER), _content(item)
        number = next((n for n, other in enumerate(self._all(kind)) if _content(other) == wanted), None)
        if number is None:
            number = len(self._all(kind))
            items.append(item)
            items.set("count", str(number + 1))
        return str(number)


def _visible_attributes(part: Element) -> Iterator[tuple[str, str, str]]:
    """Yield the tag, name and value of each attribute of a font, fill or border, however a program spells it."""
    for element in part.iter("{*}*"):
        tag = local_name(element)
        if tag in ("b", "i", "strike") and not element.attrib:
            yield tag, "val", "1"
        elif tag not in _INCIDENTAL:
            for name, value in element.attrib.items():
                yield tag, name, value.removesuffix(".0")[-6:].upper()


def _content(item: Element) -> object:
    return [(element.tag, dict(element.attrib)) for element in item.iter()]
