"""What a cell's XML holds: its value and its formula."""

import re
from datetime import datetime
from functools import cached_property

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import to_excel
from openpyxl.utils.escape import unescape

from .cells import Address, ErrorValue, Scalar
from .container import damaged
from .formula_tools import filled
from .parts import Parts
from .xml import MAIN, Element, parse

DATA_TABLE = "=TABLE()"
_TEXT = f"{MAIN}t"
_STRINGS_ROOT = re.compile(rb"<((?:[\w.-]+:)?)sst\b[^>]*>")


class ValueReader:
    def __init__(self, parts: Parts, workbook_part: str) -> None:
        self._parts, self._workbook_part = parts, workbook_part
        self._texts: dict[int, str] = {}

    def value(self, cell: Element, stored: Element | None) -> Scalar:
        """Return its constant, or its formula's result. `stored` is its element for a value, if it has one."""
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            text = cell.find(f"{MAIN}is")
            return None if text is None else _plain_text(text)
        written = None if stored is None else stored.text or ""
        if kind == "str":
            return None if written is None else unescape(written)
        if not written:
            return None
        try:
            if kind == "s":
                return self._shared_text(int(written))
            if kind == "d":
                return float(to_excel(datetime.fromisoformat(written).replace(tzinfo=None)))  # type: ignore[no-untyped-call, unused-ignore]
            if kind == "b":
                return written in ("1", "true")
            if kind == "e":
                return ErrorValue(written)
            return int(written) if len(written) < 16 and written.lstrip("-").isdecimal() else float(written)
        except (ValueError, IndexError):
            raise damaged(self._parts.path) from None

    def is_date(self, cell: Element) -> bool:
        return cell.get("s") in self._date_styles or cell.get("t") == "d"

    @cached_property
    def number_formats(self) -> dict[str, str]:
        """The number format of each style, by its number."""
        formats = {}
        for part in self._parts.linked(self._workbook_part, "styles"):
            root = self._parts.xml(part)
            codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
            codes |= {f.get("numFmtId", ""): f.get("formatCode", "") for f in root.iterfind(f"{MAIN}numFmts/*")}
            for index, style in enumerate(root.iterfind(f"{MAIN}cellXfs/*")):
                formats[str(index)] = codes.get(style.get("numFmtId", "0"), "")
        return formats

    @cached_property
    def _date_styles(self) -> set[str]:
        return {style for style, code in self.number_formats.items() if is_date_format(code)}

    def _shared_text(self, index: int) -> str:
        if index not in self._texts:
            root, item, items = self._shared_strings
            xml = b"%b%b%b</%bsst>" % (root[0], item, items[index], root[1])
            self._texts[index] = _plain_text(parse(xml, self._parts.path)[0])
        return self._texts[index]

    @cached_property
    def _shared_strings(self) -> tuple[re.Match[bytes], bytes, list[bytes]]:
        """The list's start tag, the start of an item's tag, and the rest of each item.

        They are not parsed, as a sheet that is never read may have a million of them.
        """
        xml = self._parts[self._parts.linked(self._workbook_part, "sharedStrings")[0]]
        if b"\0" in xml[:4]:
            xml = xml.decode("utf-16").encode()
        root = _STRINGS_ROOT.search(xml[:10_000])
        if not root:
            raise damaged(self._parts.path)
        item = b"<%bsi" % root[1]
        items = xml.split(item)[1:]
        items[-1] = items[-1].rpartition(b"</%bsst" % root[1])[0]
        return root, item, items


class FormulaReader:
    """Spells out the formulas of one sheet. Of a filled range, only the first cell holds the text."""

    def __init__(self) -> None:
        self._shared: dict[str | None, tuple[Address, str]] = {}

    def text(self, formula: Element, cell: Address) -> str:
        kind, text = formula.get("t"), f"={formula.text or ''}"
        if kind == "dataTable":
            return DATA_TABLE
        if kind == "shared" and formula.text:
            self._shared.setdefault(formula.get("si"), (cell, text))
        elif kind == "shared" and formula.get("si") in self._shared:
            first, text = self._shared[formula.get("si")]
            try:
                return filled(text, cell.row - first.row, cell.column - first.column)
            except ValueError:
                return text  # Nothing can calculate or move it either way.
        return text


def _plain_text(rich: Element) -> str:
    """Return a text without its runs' fonts and its phonetic hints."""
    if len(rich) == 1 and rich[0].tag == _TEXT:  # Nearly all are, and the searches below take several times as long.
        return str(unescape(rich[0].text or ""))
    texts = [*rich.iterfind(_TEXT), *rich.iterfind(f"{MAIN}r/{MAIN}t")]
    return str(unescape("".join(text.text or "" for text in texts)))
