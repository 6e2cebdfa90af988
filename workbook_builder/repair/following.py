"""Moves the cells, and makes everything that refers to them or sits on them follow."""

import re
from collections.abc import Iterator
from html import escape, unescape
from urllib.parse import quote, unquote

from lxml import etree

from ..editing.editors import SheetEditor, WorkbookEditor
from ..spreadsheet.cell_values import DATA_TABLE, FormulaReader
from ..spreadsheet.cells import LAST_ROW, Address, Area, parse_area
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.formula_tools import tokens_of
from ..spreadsheet.sheet_rows import FORMULA
from ..spreadsheet.xml import MAIN, Element, local_name
from .moves import AxisMove, CellMoves

# The file format calls them so wherever they stand: in cells, charts, rules, tables, names, controls and links.
_FORMULA_ELEMENT = re.compile(r"f|nf|formula\d?|\w+Formula|definedName|sqref")
_FORMULA_ATTRIBUTE = re.compile(r"fmla\w+|textlink|location|linkedCell|listFillRange")
_POSITION_ATTRIBUTES = ("sqref", "ref", "activeCell", "topLeftCell", "r", "r1", "r2")
_HAS_NO_REFERENCES = re.compile(r"sharedStrings|calcChain|pivotCacheRecords|externalLink|customXml/|docProps/|revision")
_VML_FORMULA = re.compile(r"(<\w+:Fmla\w+>)([^<]+)")
_VML_SHAPE_DATA = re.compile(r"<(\w+):ClientData\b.*?</\1:ClientData>", re.DOTALL)


def follow_moves(editor: WorkbookEditor, contents: SavedWorkbook, moves: CellMoves) -> list[str]:
    """Move the cells and all that refers to them. Return the formulas that could not be made to follow."""
    if not moves.sheets and not moves.renamed:
        return []
    follower = _Follower(editor, contents, moves)
    follower.follow_all()
    return list(follower.unfollowed)


def _leads_outside(element: Element) -> bool:
    """Return whether a hyperlink or a pivot table's source refers to another file."""
    return any(key.endswith("}id") for key in element.attrib)


class _Follower:
    def __init__(self, editor: WorkbookEditor, contents: SavedWorkbook, moves: CellMoves) -> None:
        self.editor, self.contents, self.moves, self.moved = editor, contents, moves, moves.sheets
        self.unfollowed: dict[str, None] = {}
        self._follow = moves.follower()
        # A name's longest plain run reads the same however it is quoted or escaped.
        words = (max(re.findall("[A-Za-z0-9_]*", name), key=len) for name in (*self.moved, *moves.renamed))
        self._words = [word.lower().encode() for word in words]

    def follow_all(self) -> None:
        parts, sheet_parts = self.editor.parts, self.editor.sheet_parts
        owners = {link.target: sheet for sheet in self.moved for link in parts.links(sheet_parts[sheet])}
        for sheet in self.contents.sheets:
            self._follow_sheet(sheet)
        self._move_cells()
        others = [part for part in parts if part not in sheet_parts.values() and not _HAS_NO_REFERENCES.search(part)]
        for part in others:
            if not part.lower().endswith((".xml", ".vml", ".rels")):
                continue
            if part not in owners and not self._mentioned(parts[part]):
                continue
            if part.lower().endswith(".vml"):
                self._follow_vml(part, owners.get(part, ""))
            elif part.lower().endswith(".rels"):
                self._follow_links(part)
            else:
                self._follow_tree(part, self.editor.tree(part), owners.get(part, ""))

    def _mentioned(self, xml: bytes) -> bool:
        lower = xml.lower()
        return any(word in lower for word in self._words)

    def _formula(self, text: str, home: str) -> str:
        """Return a formula with its references moved. It has no equals sign, as in the file."""
        try:
            new = self._follow(f"={text}", home)[1:]
        except ValueError:
            new = text
            if home in self.moved or self._mentioned(text.encode()):
                self.unfollowed[f"={text}"] = None
        else:
            if any(self._spans_a_moved_sheet(reference) for *_, reference in tokens_of(f"={text}").references):
                self.unfollowed[f"={text}"] = None
        return new

    def _spans_a_moved_sheet(self, reference: str) -> bool:
        ends = reference.rpartition("!")[0].strip("'").replace("''", "'").split(":")
        if len(ends) != 2:
            return False
        sheets = self.contents.sheets
        positions = [sheets.index(sheet) for end in ends if (sheet := self.contents.sheet_called(end))]
        return len(positions) == 2 and not self.moved.isdisjoint(sheets[min(positions) : max(positions) + 1])

    def _follow_sheet(self, name: str) -> None:
        source = self.contents.rows(name)
        if name in self.moved:
            sheet = self.editor.sheet(name)
            sheet.spell_out_shared()
        elif self._mentioned(source.xml):
            mention = b"(?:%b)" % b"|".join(self._words)
            rows = source.rows_with_formulas(b"[^>]*>[^<]*?" + mention)
            if source.rows_with_formulas(b"""[^>]*["']shared[^>]*>[^<]*?""" + mention):
                rows |= source.rows_sharing_formulas()
            sheet = self.editor.sheet(name, rows)
            sheet.spell_out_shared(set(self._changing_groups(sheet)))
        else:
            return
        for address, cell in sheet.cells.items():
            formula = cell.find(FORMULA)
            if formula is not None:
                self._follow_cell(address, formula)
        self._follow_tree(self.editor.sheet_parts[name], sheet.root, name)

    def _changing_groups(self, sheet: SheetEditor) -> Iterator[str | None]:
        reader = FormulaReader()
        for address, cell in sheet.cells.items():
            formula = cell.find(FORMULA)
            if formula is not None and formula.get("t") == "shared":
                text = reader.text(formula, address)
                if text != DATA_TABLE and self._formula(text[1:], sheet.name) != text[1:]:
                    yield formula.get("si")

    def _follow_cell(self, address: Address, formula: Element) -> None:
        if formula.text:
            formula.text = self._formula(formula.text, address.sheet)
        new = self.moves.cell(address)
        area = parse_area(formula.get("ref", ""), address.sheet)
        if new and area and address.sheet in self.moved:
            # Excel's rule: an array formula stands in the first cell of its range.
            formula.set("ref", area.moved_to(new).a1())
            for attribute in ("r1", "r2"):
                self._follow_position(formula, attribute, address.sheet)

    def _move_cells(self) -> None:
        sheets = {name: self.editor.sheet(name) for name in sorted(self.moved)}
        cells = {new: c for sheet in sheets.values() for old, c in sheet.cells.items() if (new := self.moves.cell(old))}
        for old, new in self.moves.singles.items():
            cells.pop(new, None)
            if old in sheets[old.sheet].cells:
                cells[new] = sheets[old.sheet].cells[old]
        for name, sheet in sheets.items():
            discarded = self.editor.discarded[self.editor.sheet_parts[name]]
            move, kept = self.moves.rows.get(name, AxisMove()), {}
            for old_row, row in sheet.rows.items():
                new_row = move.to(old_row)
                if new_row and new_row <= LAST_ROW:
                    kept[new_row] = row
                else:
                    discarded.append(row)
            sheet.replace_all(kept, {})
        for address, cell in sorted(cells.items(), key=lambda item: item[0]):
            self.editor.sheet(address.sheet).put(address, cell)

    def _follow_tree(self, part: str, root: Element, home: str) -> None:
        """Make all of a part but its cells follow the moves. `home` is the sheet that the part belongs to."""
        elements = [root]
        for top in root.iterchildren(etree.Element):
            if top.tag != f"{MAIN}sheetData":
                elements += top.iter(etree.Element)
        for element in elements:
            self._follow_references(element, home)
            if home in self.moved and not self._follow_positions(element, home):
                owner = next(element.iterancestors()) if local_name(element) == "sqref" else element
                self.editor.discard(part, owner)

    def _follow_references(self, element: Element, home: str) -> None:
        name = local_name(element)
        if _FORMULA_ELEMENT.fullmatch(name) and element.text and element.text.strip():
            position = name == "sqref" and "!" not in element.text
            relative = name == "definedName" and "$" not in element.text and parse_area(element.text)
            if not position and not relative:
                element.text = self._formula(element.text, home)
        if name == "definedName":
            element.set("name", self.moves.renamed.get(element.get("name", "").lower(), element.get("name", "")))
        for attribute, text in element.attrib.items():
            is_formula = _FORMULA_ATTRIBUTE.fullmatch(attribute) or (name, attribute) == ("cfvo", "val")
            if text and is_formula and not (attribute == "location" and _leads_outside(element)):
                element.set(attribute, self._formula(text, home))
        if name == "worksheetSource" and element.get("name", "").lower() in self.moves.renamed:
            element.set("name", self.moves.renamed[element.get("name", "").lower()])
        # A pivot table's source names its sheet apart from its cells.
        source = self.contents.sheet_called(element.get("sheet", ""))
        if source in self.moved and not _leads_outside(element):
            self._follow_position(element, "ref", source)

    def _follow_positions(self, element: Element, home: str) -> bool:
        """Move an element with the cells that it belongs to. Return False if all of them are gone."""
        name = local_name(element)
        if name in ("sqref", "ref") and element.text and "!" not in element.text:
            text = self._positions(element.text, home, several=name == "sqref")
            element.text = text or element.text
            return bool(text)
        if name == "from":
            self._follow_anchor(element, home)
        elif name == "brk" and list(element.iterancestors(f"{MAIN}rowBreaks")):
            # A page break keeps to the row below it.
            element.set("id", str(self._new_row(int(element.get("id", 0)) + 1, home) - 1))
        elif name == "pane" and "frozen" in element.get("state", "") and element.get("ySplit"):
            element.set("ySplit", str(self._new_row(int(float(element.get("ySplit", 0))), home)))
        if name == "dimension" or element.get("sheet"):
            return True
        kept = [self._follow_position(element, attribute, home) for attribute in _POSITION_ATTRIBUTES]
        return all(kept) or name in ("selection", "pane", "sheetView", "table", "comment", "threadedComment")

    def _new_row(self, row: int, home: str) -> int:
        cell = Address(home, row, 1)
        down, _ = self.moves.offset(Area.between(cell, cell))
        return row + down

    def _follow_position(self, element: Element, attribute: str, home: str) -> bool:
        old = element.get(attribute)
        if not old:
            return True
        new = self._positions(old, home, several=attribute == "sqref")
        element.set(attribute, new or old)
        return bool(new)

    def _positions(self, text: str, home: str, several: bool) -> str:
        spellings = []
        for word in text.split():
            area = parse_area(word, home)
            if not area:
                spellings.append(word)
                continue
            pieces = self.moves.pieces(area) if several else self._staying_on_its_sheet(area)
            spellings += [word] if pieces == [area] else [piece.a1() for piece in pieces]
        return " ".join(spellings)

    def _staying_on_its_sheet(self, area: Area) -> list[Area]:
        new = self.moves.area(area)
        if not new or new.sheet != area.sheet:
            new = self.moves.left_in_place(area)
        return [new] if new else []

    def _follow_anchor(self, start: Element, home: str) -> None:
        """Move a chart, picture or control with its top left corner. It keeps its size."""
        corners = [start, *start.itersiblings("{*}to")]
        marks = [(row, column) for c in corners for row in c.iterfind("{*}row") for column in c.iterfind("{*}col")]
        cells = [Address(home, int(row.text or 0) + 1, int(column.text or 0) + 1) for row, column in marks]
        down, across = self.moves.offset(Area.around(cells)) if cells else (0, 0)
        for (row, column), cell in zip(marks, cells, strict=True):
            row.text, column.text = str(cell.row - 1 + down), str(cell.column - 1 + across)

    def _follow_links(self, part: str) -> None:
        """Make the links from shapes to cells follow the moves."""
        root = self.editor.parts.xml(part)
        for link in root:
            target = link.get("Target", "")
            if not target.startswith("#"):
                continue
            old = unquote(target[1:])
            new = self._formula(old, "")
            if new != old:
                link.set("Target", "#" + quote(new, safe="!$:'"))
        self.editor.parts.put_xml(part, root)

    def _follow_vml(self, part: str, home: str) -> None:
        """Move the boxes of comments and form controls. Excel does not write these parts as well-formed XML."""

        def formula(found: re.Match[str]) -> str:
            old = unescape(found[2]).strip()
            new = self._formula(old, home)
            return found[0] if new == old else found[1] + escape(new, quote=False)

        text = self.editor.parts[part].decode(errors="surrogateescape")
        new = _VML_FORMULA.sub(formula, text)
        if home:
            new = _VML_SHAPE_DATA.sub(lambda found: self._vml_shape(found[0], home), new)
        if new != text:
            self.editor.parts[part] = new.encode(errors="surrogateescape")

    def _vml_shape(self, data: str, home: str) -> str:
        row, column, anchor = (re.search(rf"<\w+:{tag}>([^<]*)", data) for tag in ("Row", "Column", "Anchor"))
        numbers = [int(number) for number in re.findall(r"\d+", anchor[1])] if anchor else []
        down = across = 0
        if row and column:
            old = Address(home, int(row[1]) + 1, int(column[1]) + 1)
            new = self.moves.cell(old)
            if not new or new.sheet != home:
                new = old
            down, across = new.row - old.row, new.column - old.column
            data = data.replace(row[0], row[0].replace(row[1], str(new.row - 1)), 1)
            data = data.replace(column[0], column[0].replace(column[1], str(new.column - 1)), 1)
        elif len(numbers) == 8:
            left, top, right, bottom = (number + 1 for number in numbers[::2])  # Each is followed by an offset.
            down, across = self.moves.offset(Area(home, top, left, bottom, right))
        if anchor and len(numbers) == 8 and (down or across):
            shifts = (across, 0, down, 0, across, 0, down, 0)
            moved = (max(0, number + shift) for number, shift in zip(numbers, shifts, strict=True))
            data = data.replace(anchor[1], ", ".join(map(str, moved)), 1)
        return data
