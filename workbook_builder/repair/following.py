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
from .moves import CellMoves

# The file format calls them so wherever they stand: in cells, charts, rules, tables, names, controls and links.
_FORMULA_ELEMENT = re.compile(r"f|nf|formula\d?|\w+Formula|definedName|sqref")
_FORMULA_ATTRIBUTE = re.compile(r"fmla\w+|textlink|location|linkedCell|listFillRange")
_POSITION_ATTRIBUTES = ("sqref", "ref", "activeCell", "topLeftCell", "r", "r1", "r2")
_HAS_NO_REFERENCES = re.compile(r"sharedStrings|calcChain|pivotCacheRecords|externalLink|customXml/|docProps/|revision")
_VML_FORMULA = re.compile(r"(<\w+:Fmla\w+>)([^<]+)")
_VML_SHAPE_DATA = re.compile(r"<(\w+):ClientData\b.*?</\1:ClientData>", re.DOTALL)


def follow_moves(editor: WorkbookEditor, contents: SavedWorkbook, moves: CellMoves) -> list[str]:
    """Returns the formulas that could not be followed."""
    if not moves.sheets and not moves.renamed:
        return []
    follower = _Follower(editor, contents, moves)
    follower.follow_all()
    return list(follower.unfollowed)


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
        for part in [
            part for part in parts if part not in sheet_parts.values() and not _HAS_NO_REFERENCES.search(part)
        ]:
            if not part.lower().endswith((".xml", ".vml", ".rels")) or not (
                part in owners or self._mentioned(parts[part])
            ):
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
        """Without its equals sign, as the file holds it."""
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
            if (formula := cell.find(FORMULA)) is not None:
                self._follow_cell(address, formula)
        self._follow_tree(self.editor.sheet_parts[name], sheet.root, name)

    def _changing_groups(self, sheet: SheetEditor) -> Iterator[str | None]:
        reader = FormulaReader()
        for address, cell in sheet.cells.items():
            if (formula := cell.find(FORMULA)) is not None and formula.get("t") == "shared":
                text = reader.text(formula, address)
                if text != DATA_TABLE and self._formula(text[1:], sheet.name) != text[1:]:
                    yield formula.get("si")

    def _follow_cell(self, address: Address, formula: Element) -> None:
        if formula.text:
            formula.text = self._formula(formula.text, address.sheet)
        new = self.moves.cell(address)
        if new and (area := parse_area(formula.get("ref", ""), address.sheet)) and address.sheet in self.moved:
            # Excel's rule: an array formula stands in the first cell of its range.
            last = new._replace(row=new.row + area.bottom - area.top, column=new.column + area.right - area.left)
            formula.set("ref", Area.between(new, last).a1())
            for attribute in ("r1", "r2"):
                self._follow_position(formula, attribute, address.sheet)

    def _move_cells(self) -> None:
        sheets = {name: self.editor.sheet(name) for name in sorted(self.moved)}
        cells = {new: c for sheet in sheets.values() for old, c in sheet.cells.items() if (new := self.moves.cell(old))}
        for old, new in self.moves.singles.items():
            cells.pop(new, None)
            cells |= {new: sheets[old.sheet].cells[old]} if old in sheets[old.sheet].cells else {}
        for name, sheet in sheets.items():
            move = self.moves.rows.get(name)
            rows = {old: move.to(old) if move else old for old in sheet.rows}
            rows = {old: new if new and new <= LAST_ROW else None for old, new in rows.items()}
            self.editor.discarded[self.editor.sheet_parts[name]] += (sheet.rows[old] for old in rows if not rows[old])
            sheet.replace_all({new: sheet.rows[old] for old, new in rows.items() if new}, {})
        for address, cell in sorted(cells.items(), key=lambda item: item[0]):
            self.editor.sheet(address.sheet).put(address, cell)

    def _follow_tree(self, part: str, root: Element, home: str) -> None:
        """`home` is the sheet that the part belongs to."""
        for top in [root, *(top for top in root.iterchildren(etree.Element) if top.tag != f"{MAIN}sheetData")]:
            for element in [root] if top is root else list(top.iter(etree.Element)):
                self._follow_references(element, home)
                if home in self.moved and not self._follow_positions(element, home):
                    self.editor.discard(
                        part, element if local_name(element) != "sqref" else next(element.iterancestors())
                    )

    def _follow_references(self, element: Element, home: str) -> None:
        name = local_name(element)
        if _FORMULA_ELEMENT.fullmatch(name) and element.text and element.text.strip():
            position = name == "sqref" and "!" not in element.text
            relative = name == "definedName" and "$" not in element.text and parse_area(element.text)
            element.text = element.text if position or relative else self._formula(element.text, home)
        if name == "definedName":
            element.set("name", self.moves.renamed.get(element.get("name", "").lower(), element.get("name", "")))
        for attribute, text in element.attrib.items():
            external = attribute == "location" and any(key.endswith("}id") for key in element.attrib)
            if (
                text
                and not external
                and (_FORMULA_ATTRIBUTE.fullmatch(attribute) or (name, attribute) == ("cfvo", "val"))
            ):
                element.set(attribute, self._formula(text, home))
        if name == "worksheetSource" and element.get("name", "").lower() in self.moves.renamed:
            element.set("name", self.moves.renamed[element.get("name", "").lower()])
        # A pivot table's source, unless it lies in another file.
        source = self.contents.sheet_called(element.get("sheet", ""))
        if source in self.moved and not any(key.endswith("}id") for key in element.attrib):
            self._follow_position(element, "ref", source)

    def _follow_positions(self, element: Element, home: str) -> bool:
        """False if all the cells that it belongs to are gone."""
        name = local_name(element)
        if name in ("sqref", "ref") and element.text and "!" not in element.text:
            text = self._positions(element.text, home, several=name == "sqref")
            element.text = text or element.text
            return bool(text)
        if name == "from":
            self._follow_anchor(element, home)
        elif name == "brk" and list(element.iterancestors(f"{MAIN}rowBreaks")):
            element.set("id", str(self._row_before(int(element.get("id", 0)), home)))
        elif name == "pane" and "frozen" in element.get("state", "") and element.get("ySplit"):
            element.set("ySplit", str(self._row_before(int(float(element.get("ySplit", 0))), home)))
        if name == "dimension" or element.get("sheet"):
            return True
        kept = [self._follow_position(element, attribute, home) for attribute in _POSITION_ATTRIBUTES]
        return all(kept) or name in ("selection", "pane", "sheetView", "table", "comment", "threadedComment")

    def _row_before(self, row: int, home: str) -> int:
        """For a line that lies below `row`: it stays above the row that it was above."""
        return row + self.moves.offset(Area(home, row + 1, 1, row + 1, 1))[0]

    def _follow_position(self, element: Element, attribute: str, home: str) -> bool:
        if not (old := element.get(attribute)):
            return True
        new = self._positions(old, home, several=attribute == "sqref")
        element.set(attribute, new or old)
        return bool(new)

    def _positions(self, text: str, home: str, several: bool) -> str:
        spellings = []
        for word in text.split():
            if not (area := parse_area(word, home)):
                spellings.append(word)
                continue
            new = self.moves.area(area)
            new = new if new and new.sheet == home else self.moves.left_in_place(area)
            pieces = self.moves.pieces(area) if several else [new] if new else []
            spellings += [word] if pieces == [area] else [piece.a1() for piece in pieces]
        return " ".join(spellings)

    def _follow_anchor(self, start: Element, home: str) -> None:
        """A chart, picture or control goes with its top left corner, and keeps its size."""
        corners = [start, *start.itersiblings("{*}to")]
        marks = [(row, column) for c in corners for row in c.iterfind("{*}row") for column in c.iterfind("{*}col")]
        cells = [Address(home, int(row.text or 0) + 1, int(column.text or 0) + 1) for row, column in marks]
        down, across = self.moves.offset(Area.around(cells)) if cells else (0, 0)
        for (row, column), cell in zip(marks, cells, strict=True):
            row.text, column.text = str(cell.row - 1 + down), str(cell.column - 1 + across)

    def _follow_links(self, part: str) -> None:
        """A shape's link to a cell."""
        root = self.editor.parts.xml(part)
        for link in root:
            target = link.get("Target", "")
            if target.startswith("#") and (new := self._formula(old := unquote(target[1:]), "")) != old:
                link.set("Target", "#" + quote(new, safe="!$:'"))
        self.editor.parts.put_xml(part, root)

    def _follow_vml(self, part: str, home: str) -> None:
        """Comments' boxes and form controls. Excel does not write these parts as well-formed XML."""

        def formula(found: re.Match[str]) -> str:
            old = unescape(found[2]).strip()
            return found[0] if (new := self._formula(old, home)) == old else found[1] + escape(new, quote=False)

        text = self.editor.parts[part].decode(errors="surrogateescape")
        new = _VML_FORMULA.sub(formula, text)
        new = _VML_SHAPE_DATA.sub(lambda found: self._vml_shape(found[0], home), new) if home else new
        if new != text:
            self.editor.parts[part] = new.encode(errors="surrogateescape")

    def _vml_shape(self, data: str, home: str) -> str:
        row, column, anchor = (re.search(rf"<\w+:{tag}>([^<]*)", data) for tag in ("Row", "Column", "Anchor"))
        numbers = [int(number) for number in re.findall(r"\d+", anchor[1])] if anchor else []
        down = across = 0
        if row and column:
            old = Address(home, int(row[1]) + 1, int(column[1]) + 1)
            new = cell if (cell := self.moves.cell(old)) and cell.sheet == home else old
            down, across = new.row - old.row, new.column - old.column
            data = data.replace(row[0], row[0].replace(row[1], str(new.row - 1)), 1)
            data = data.replace(column[0], column[0].replace(column[1], str(new.column - 1)), 1)
        elif len(numbers) == 8:
            down, across = self.moves.offset(Area(home, numbers[2] + 1, numbers[0] + 1, numbers[6] + 1, numbers[4] + 1))
        if anchor and len(numbers) == 8 and (down or across):
            moved = (max(0, number + shift) for number, shift in zip(numbers, (across, 0, down, 0) * 2, strict=True))
            data = data.replace(anchor[1], ", ".join(map(str, moved)), 1)
        return data
