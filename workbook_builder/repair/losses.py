"""The last check of a repair: it names whatever the old file holds and the new one does not.

It knows no feature of Excel. Every part must still be there, and in a changed part every XML element with its
attributes and its text. Only addresses and numbers may differ, as moved cells change those; a constant in a cell
may not differ at all.
"""

import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lxml import etree

from ..spreadsheet.cells import Address
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.formula_tools import without_addresses
from ..spreadsheet.parts import CONTENT_TYPES, Parts
from ..spreadsheet.sheet_rows import CELL, FORMULA, ROW, SheetRows, cells_in
from ..spreadsheet.xml import Element, local_name
from ..verify.compare import show

_NUMBER = re.compile(r"\d+(\.\d+)?")
_WORD = re.compile(r"[\w.]+")
_LONGEST_QUOTE = 100


@dataclass(frozen=True, kw_only=True)
class Accounted:
    """What a repair has changed on purpose, and has its own note for."""

    parts: Collection[str] = ()
    elements: Mapping[str, Collection[Element]] = field(default_factory=dict)
    old_cells: Collection[Address] = ()
    new_cells: Collection[Address] = ()
    renamed: Mapping[str, str] = field(default_factory=dict)


class _Fact(NamedTuple):
    tag: str
    details: frozenset[tuple[str, str]]
    """Its attributes, and its text under an empty name."""
    fixed: str = ""
    """What may not differ in any way."""


_Item = tuple[_Fact, Element | Address]


def losses(old: SavedWorkbook, new: Parts, accounted: Accounted) -> Iterator[str]:
    """Yield a description of each part, element or cell that is gone and not accounted for."""
    sheets = {part: name for name, part in old.sheet_parts.items()}
    gone = [part for part in old.parts if part not in new]
    yield from (f"the part {part}" for part in gone if part not in accounted.parts and not part.endswith(".rels"))
    for part in old.parts:
        if part not in new.changed or part in accounted.parts or part == CONTENT_TYPES or old.parts[part] == new[part]:
            continue
        if part in sheets:
            old_rows, new_rows = SheetRows(old.parts[part], old.path), SheetRows(new[part], old.path)
            before = _sheet_items(sheets[part], old_rows, new_rows, accounted.old_cells)
            after = _sheet_items(sheets[part], new_rows, old_rows, accounted.new_cells)
        elif part.lower().endswith(".vml"):
            before, after = (_items(_parse_leniently(parts[part])) for parts in (old.parts, new))
        else:
            before, after = (_items(parts.xml(part)) for parts in (old.parts, new))
        kept = [*after, *(item for element in accounted.elements.get(part, ()) for item in _items(element))]
        missing = _missing(before, [fact for fact, _ in kept], accounted.renamed)
        # The link to a part that is gone is no loss of its own.
        names = tuple(posixpath.basename(name) for name in (*gone, *accounted.parts))
        missing = [m for m in missing if isinstance(m, Address) or not m.get("Target", "").endswith(names)]
        where = f"on the sheet {sheets[part]!r}" if part in sheets else f"in {part}"
        for item in missing:
            if isinstance(item, Address):
                value = old.value(item)
                yield f"{item}, which held {old.formulas.get(item) or show(value)}"
            elif not any(parent in missing for parent in item.iterancestors()):
                yield f"{_describe(item)} {where}"


def _parse_leniently(xml: bytes) -> Element:
    return etree.fromstring(xml, etree.XMLParser(recover=True, resolve_entities=False))


def _items(root: Element) -> Iterator[_Item]:
    for element in root.iter(etree.Element):
        yield _fact(element), element


def _fact(element: Element) -> _Fact:
    text = (element.text or "").strip()
    details = [(name, value) for name, value in element.attrib.items() if (element.tag, name) != (ROW, "spans")]
    if text:
        details.append(("", text))
    return _Fact(str(element.tag), frozenset(details))


def _sheet_items(sheet: str, rows: SheetRows, other: SheetRows, accounted: Collection[Address]) -> Iterator[_Item]:
    """Yield the elements and cells of a sheet, without the rows that the other file has to the byte."""
    yield from _items(rows.folded(())[0])
    spans = other.spans
    differing = [
        n for n, span in rows.spans.items() if rows.xml[slice(*span)] != other.xml[slice(*spans.get(n, (0, 0)))]
    ]
    for number, row in rows.parse_rows(differing):
        yield _fact(row), row
        for column, cell in cells_in(row, rows.path):
            address = Address(sheet, number, column)
            if address not in accounted and len(cell):
                yield _cell_fact(cell), address


def _cell_fact(cell: Element) -> _Fact:
    formula = cell.find(FORMULA)
    if formula is None:
        details = frozenset(item for item in cell.attrib.items() if item[0] != "r")
        return _Fact(CELL, details, repr([_fact(element) for element in cell.iterdescendants(etree.Element)]))
    # A formula's stored result may change, and a filled range may be spelled out cell by cell.
    marks = [item for item in cell.attrib.items() if item[0] not in ("r", "t", "vm")]
    shared = formula.get("t") == "shared"
    marks += [
        (f"f {name}", value) for name, value in formula.attrib.items() if not (shared and name in ("t", "si", "ref"))
    ]
    if formula.text:
        marks.append(("", formula.text))
    return _Fact(FORMULA, frozenset(marks))


def _missing(before: Iterable[_Item], after: list[_Fact], renamed: Mapping[str, str]) -> list[Element | Address]:
    """Return the items that have no match in `after`: exactly, but for addresses and numbers, or with more in it."""

    def generalised(fact: _Fact) -> _Fact:
        return fact._replace(details=frozenset((name, without_positions(value)) for name, value in fact.details))

    def without_positions(text: str) -> str:
        text = _WORD.sub(lambda word: renamed.get(word[0].lower(), word[0]), text) if renamed else text
        return "0" if text in ("true", "false") else _NUMBER.sub("0", without_addresses(text))

    left = list(before)
    keys: tuple[Callable[[_Fact], _Fact], ...] = (lambda fact: fact, generalised)
    for key in keys:
        stock, unmatched = Counter(map(key, after)), []
        for fact, item in left:
            wanted = key(fact)
            if stock[wanted]:
                stock[wanted] -= 1
            else:
                unmatched.append((fact, item))
        left, after = unmatched, list(stock.elements())
    # An element that has only gained attributes has lost nothing.
    spare: dict[tuple[str, str], Counter[frozenset[tuple[str, str]]]] = defaultdict(Counter)
    for fact in after:
        spare[fact.tag, fact.fixed][fact.details] += 1
    missing = []
    for fact, item in sorted(left, key=lambda pair: -len(pair[0].details)):
        others, details = spare[fact.tag, fact.fixed], generalised(fact).details
        richer = next((other for other, count in others.items() if count and details <= other), None)
        if richer is None:
            missing.append(item)
        else:
            others[richer] -= 1
    return missing


def _describe(element: Element) -> str:
    details = [f'{name.rpartition("}")[2]}="{value}"' for name, value in element.attrib.items()]
    quote = " ".join([*details, *"".join(element.itertext()).split()])
    if len(quote) > _LONGEST_QUOTE:
        quote = quote[: _LONGEST_QUOTE - 3] + "..."
    return f"the {local_name(element)}" + (f" ({quote})" if quote else "")
