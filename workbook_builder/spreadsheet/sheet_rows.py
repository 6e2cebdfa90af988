"""A sheet's XML, of which only the rows that are wanted are parsed. The others may hold millions of cells."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from html import unescape
from itertools import pairwise
from pathlib import Path

from openpyxl.utils.cell import column_index_from_string

from .cells import LAST_COLUMN, LAST_ROW
from .container import damaged
from .xml import MAIN, Element, parse, serialise

ROW, CELL, FORMULA, VALUE = (MAIN + name for name in ("row", "c", "f", "v"))
_ROOT = re.compile(rb"<((?:[\w.-]+:)?worksheet)\b[^>]*>")
_SHEET_DATA = re.compile(rb"<((?:[\w.-]+:)?)sheetData\b[^>]*?(/?)>")
_FOLD = re.compile(rb"<\?fold (\d+) (\d+)\?>")


class SheetRows:
    def __init__(self, xml: bytes, path: Path) -> None:
        declared = re.match(rb"""<\?xml[^>]*encoding=["'](?!utf-8)""", xml, re.IGNORECASE)
        self.xml = serialise(parse(xml, path)) if declared or b"\0" in xml[:4] else xml
        self.path = path
        root, data = _ROOT.search(self.xml), _SHEET_DATA.search(self.xml)
        if not root or not data:
            raise damaged(path)
        self._root, self._prefix = root, data[1]
        self._start = self._end = data.end()
        if not data[2]:
            self._end = self.xml.rfind(b"</%bsheetData" % self._prefix)
        if self._end < self._start:
            raise damaged(path)

    @cached_property
    def spans(self) -> dict[int, tuple[int, int]]:
        """Where each row's XML starts and ends, by its number."""
        start_tag = re.compile(rb"""<%brow\b(?:[^>]*?\sr=["'](\d{1,7})["'])?""" % self._prefix)
        starts = [(found.start(), found[1]) for found in start_tag.finditer(self.xml, self._start, self._end)]
        spans: dict[int, tuple[int, int]] = {}
        number = 0
        for (start, written), (end, _) in pairwise([*starts, (self._end, b"")]):
            number = int(written) if written else number + 1
            if number in spans or not 0 < number <= LAST_ROW:
                raise damaged(self.path)
            spans[number] = start, end
        return spans

    @cached_property
    def last_row(self) -> int:
        return max(self.spans, default=0)

    def rows_with_formulas(self, pattern: bytes = b"") -> set[int]:
        """Return the rows that have a formula which matches `pattern`, from the attributes of its tag on."""
        search = re.compile(rb"<%bf(?=[\s>/])%b" % (self._prefix, pattern), re.IGNORECASE if pattern else 0).search
        if not self.formula_count:
            return set()
        return {number for number, span in self.spans.items() if search(self.xml, *span)}

    @cached_property
    def hidden_rows(self) -> set[int]:
        hidden = re.compile(rb"""[^>]*\shidden=["'](1|true)""")
        return {number for number, span in self.spans.items() if hidden.match(self.xml, *span)}

    @cached_property
    def is_filtered(self) -> bool:
        """Whether a filter of the sheet itself, as opposed to one of a table, has a condition."""
        return self._count(b"filterColumn", self._end, len(self.xml)) > 0

    @cached_property
    def transition_evaluation(self) -> bool:
        """Whether Excel calculates this sheet by the rules of Lotus 1-2-3."""
        return bool(re.search(rb"""\stransitionEvaluation=["'](1|true)""", self.xml[: self._start]))

    @property
    def has_unsaved_formulas(self) -> bool:
        """Whether a formula has no stored value, as after a save by a script."""
        pattern = rb"</%(p)bf>\s*(<%(p)bv ?/>|<%(p)bv></|</%(p)bc>)" % {b"p": self._prefix}
        return bool(re.search(pattern, self.xml))

    @property
    def has_results(self) -> bool:
        """Whether a formula has a stored value other than 0."""
        return bool(re.search(rb"</%bf>\s*<%bv>(?!0?<)" % (self._prefix, self._prefix), self.xml))

    def rows_sharing_formulas(self) -> set[int]:
        return self.rows_with_formulas(rb"""[^>]*["']shared""")

    @cached_property
    def formula_count(self) -> int:
        return sum(self._count(b"f" + end, self._start, self._end) for end in (b">", b" "))

    def cell_count(self, rows: Collection[int]) -> int:
        return sum(self._count(b"c" + end, *self.spans[number]) for number in rows for end in (b">", b" "))

    def formula_words(self) -> str:
        """Return the sheet's formulas in lower case and without digits, so that a filled column counts once."""
        if not self.formula_count:
            return ""
        texts = set(re.findall(rb"<%bf\b[^>]*(?<!/)>([^<]*)" % self._prefix, self.xml.translate(None, b"0123456789")))
        return unescape(b"\n".join(texts).decode(errors="replace")).lower()

    def parse_rows(self, rows: Collection[int]) -> Iterator[tuple[int, Element]]:
        numbers = sorted(rows)
        for first in range(0, len(numbers), 4096):
            batch = numbers[first : first + 4096]
            xml = b"".join(self.xml[slice(*self.spans[number])] for number in batch)
            root = parse(b"%b%b</%b>" % (self._root[0], xml, self._root[1]), self.path)
            yield from self._numbered(batch, root)

    def folded(self, rows: Collection[int]) -> tuple[Element, dict[int, Element]]:
        """Return the whole sheet with a marker for each run of other rows, and the elements of these rows."""
        pieces, position, numbers = [self.xml[: self._start]], self._start, []
        for number, (start, end) in self.spans.items() if rows else ():
            if number in rows:
                pieces += [self._marker(position, start), self.xml[start:end]]
                position = end
                numbers.append(number)
        root = parse(b"".join([*pieces, self._marker(position, self._end), self.xml[self._end :]]), self.path)
        data = root.find(f"{MAIN}sheetData")
        if data is None:
            raise damaged(self.path)
        return root, dict(self._numbered(numbers, data))

    def unfolded(self, xml: bytes) -> bytes:
        """Return the XML of a folded sheet with the rows put back that its markers stand for."""
        return _FOLD.sub(lambda fold: self.xml[int(fold[1]) : int(fold[2])], xml)

    def _marker(self, start: int, end: int) -> bytes:
        return b"<?fold %d %d?>" % (start, end) if self.xml[start : min(end, start + 200)].strip() else b""

    def _numbered(self, numbers: list[int], parent: Element) -> Iterator[tuple[int, Element]]:
        rows = list(parent.iterchildren(ROW))
        if len(rows) != len(numbers):
            raise damaged(self.path)
        return zip(numbers, rows, strict=True)

    def _count(self, tag: bytes, start: int, end: int) -> int:
        return self.xml.count(b"<" + self._prefix + tag, start, end)


def cells_in(row: Element, path: Path) -> Iterator[tuple[int, Element]]:
    """Yield each cell of a row with its column. A cell that does not state its position follows the one before."""
    column = 0
    for cell in row.iterchildren(CELL):
        try:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) if letters else column + 1
        except ValueError:
            raise damaged(path) from None
        if column > LAST_COLUMN:
            raise damaged(path)
        yield column, cell
