"""Changes a copy of a user's file in place. A part in which nothing is changed keeps its bytes."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from html import escape

from lxml import etree

from ..spreadsheet.cell_values import FormulaReader
from ..spreadsheet.cells import Address, Area, Scalar
from ..spreadsheet.container import damaged
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.formula_tools import tokens_of
from ..spreadsheet.parts import links_part
from ..spreadsheet.sheet_rows import CELL, FORMULA, ROW, VALUE, SheetRows, cells_in
from ..spreadsheet.xml import MAIN, RELATIONSHIP_ID, Element, child, recount, serialise
from ..xlsx.sheet_writer import constant_xml, with_result
from .styles import StyleList

SHEET_ORDER = (
    *("sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "sheetCalcPr", "sheetProtection"),
    *("protectedRanges", "scenarios", "autoFilter", "sortState", "dataConsolidate", "customSheetViews", "mergeCells"),
    *("phoneticPr", "conditionalFormatting", "dataValidations", "hyperlinks", "printOptions", "pageMargins"),
    *("pageSetup", "headerFooter", "rowBreaks", "colBreaks", "customProperties", "cellWatches", "ignoredErrors"),
    *("smartTags", "drawing", "legacyDrawing"),
)
WORKBOOK_ORDER = (
    *("fileVersion", "fileSharing", "workbookPr", "AlternateContent", "revisionPtr", "workbookProtection"),
    *("bookViews", "sheets", "functionGroups", "externalReferences", "definedNames", "calcPr"),
)
_VALUES = (VALUE, f"{MAIN}is")
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_SELECTED = re.compile(rb"""(<(?:\w+:)?sheetView\b[^>]*?)\stabSelected=["'](?:1|true)["']""")


def link_element(parent: Element, name: str, link_id: str) -> Element:
    """Return an element for `parent` that refers to another part."""
    return parent.makeelement(MAIN + name, {RELATIONSHIP_ID: link_id}, {"r": RELATIONSHIP_ID[1:].partition("}")[0]})


class SheetEditor:
    """Edits the rows of a sheet that it was asked for. Only with all of them can it add or move any."""

    def __init__(self, name: str, source: SheetRows, wanted: Collection[int]) -> None:
        self.name, self._source = name, source
        self.root, self.rows = source.folded(wanted)
        self.complete = len(self.rows) == len(source.spans)
        self.cells = {
            Address(name, number, column): cell
            for number, row in self.rows.items()
            for column, cell in cells_in(row, source.path)
        }
        self._saved = serialise(self.root)
        self._out_of_order = False
        self._may_share_formulas = True

    def cell(self, address: Address) -> Element:
        if address not in self.cells:
            self.put(address, self.root.makeelement(CELL))
        return self.cells[address]

    def put(self, address: Address, cell: Element) -> None:
        self.row(address.row)
        self.cells[address], self._out_of_order = cell, True

    def row(self, number: int) -> Element:
        if number not in self.rows:
            self.rows[number], self._out_of_order = self.root.makeelement(ROW), True
        return self.rows[number]

    def replace_all(self, rows: dict[int, Element], cells: dict[Address, Element]) -> None:
        self.rows, self.cells, self._out_of_order = rows, cells, True

    def write(self, address: Address, value: Scalar) -> None:
        self._remove_formula(address)
        self._fill(address, constant_xml(None if value == "" else value))

    def write_formula(self, address: Address, formula: str) -> None:
        self._remove_formula(address)
        self._fill(address, f"><f>{escape(formula[1:], quote=False)}</f></c>")

    def store(self, address: Address, value: Scalar) -> None:
        """Store the result of the cell's formula, and leave the formula as it is."""
        self._fill(address, with_result("", value), position=1)

    def spell_out_shared(self, groups: Collection[str | None] | None = None) -> None:
        """Give each cell of a filled range its own formula, so that one can change without the others."""
        if not self._may_share_formulas:
            return
        self._may_share_formulas = groups is not None
        reader = FormulaReader()
        for address, cell in self.cells.items():
            formula = cell.find(FORMULA)
            if formula is None or formula.get("t") != "shared" or not (groups is None or formula.get("si") in groups):
                continue
            try:
                text = reader.text(formula, address)
                tokens_of(text)  # A formula that cannot be read stays shared.
            except ValueError:
                continue
            formula.text = text[1:]
            for attribute in ("t", "si", "ref"):
                formula.attrib.pop(attribute, "")

    def changed_xml(self) -> bytes | None:
        """Return the sheet's XML, or None if it has not changed since this was last asked."""
        if self._out_of_order:
            self._sort()
        before, self._saved = self._saved, serialise(self.root)
        return None if before == self._saved else self._source.unfolded(self._saved)

    def _remove_formula(self, address: Address) -> None:
        """Take a cell's formula away, without harm to the cells that share it."""
        cell = self.cell(address)
        formula = cell.find(FORMULA)
        if formula is not None and formula.get("ref"):
            self.spell_out_shared([formula.get("si")])
        for old in cell.findall(FORMULA):
            cell.remove(old)
        cell.attrib.pop("cm", "")

    def _fill(self, address: Address, ending: str, position: int = 0) -> None:
        """Replace a cell's value by the content of `ending`, which is its XML from the type on."""
        cell, content = self.cell(address), etree.fromstring(f'<c xmlns="{MAIN[1:-1]}"{ending}')
        for old in list(cell.iterchildren(_VALUES)):
            cell.remove(old)
        for attribute in ("t", "vm"):
            cell.attrib.pop(attribute, "")
        cell.attrib.update(dict(content.attrib))
        cell[position:position] = list(content)

    def _sort(self) -> None:
        by_row: dict[int, list[Element]] = defaultdict(list)
        for address, cell in sorted(self.cells.items(), key=lambda item: item[0]):
            cell.set("r", address.a1())
            by_row[address.row].append(cell)
        for number, row in self.rows.items():
            row.set("r", str(number))
            row.attrib.pop("spans", "")  # Only a hint, which may now be wrong.
            if list(row.iterchildren(CELL)) != by_row[number]:
                row[:] = [*by_row[number], *(other for other in row if other.tag != CELL)]
        if self.complete:
            self.root.findall(f"{MAIN}sheetData")[0][:] = [self.rows[number] for number in sorted(self.rows)]
            for dimension in self.root.iterchildren(f"{MAIN}dimension"):
                dimension.set("ref", Area.around(self.cells).a1() if self.cells else "A1")
        self._out_of_order = False


class WorkbookEditor:
    """Edits a copy of a workbook's parts. Changes to sheets and trees reach `parts` on `save`."""

    def __init__(self, contents: SavedWorkbook) -> None:
        self.parts, self.workbook_part = contents.parts.copy(), contents.workbook_part
        self.sheet_parts = dict(contents.sheet_parts)
        self.discarded: dict[str, list[Element]] = defaultdict(list)
        """By part: what was the model's own, and has been taken out on purpose."""
        self.excused: set[str] = set()
        """The whole parts that have been taken out on purpose."""
        self._sheets: dict[str, SheetEditor] = {}
        self._trees: dict[str, Element] = {}

    def sheet(self, name: str, rows: Collection[int] | None = None) -> SheetEditor:
        """Return the editor of a sheet, with at least these rows; by default all."""
        editor = self._sheets.get(name)
        if editor and (editor.complete or (rows is not None and all(row in editor.rows for row in rows))):
            return editor
        if editor:
            self.save()
        source = SheetRows(self.parts[self.sheet_parts[name]], self.parts.path)
        if rows is None or not all(row in source.spans for row in rows):
            rows = source.spans.keys()
        self._sheets[name] = SheetEditor(name, source, rows)
        return self._sheets[name]

    def tree(self, part: str) -> Element:
        """Return the root of a part that is no sheet, to be changed in place."""
        if part not in self._trees:
            self._trees[part] = self.parts.xml(part)
        return self._trees[part]

    @cached_property
    def styles(self) -> StyleList:
        parts = self.parts.linked(self.workbook_part, "styles")
        if not parts:
            raise damaged(self.parts.path)
        return StyleList(self.tree(parts[0]))

    def insert_sheet(self, position: int, name: str, xml: bytes) -> None:
        link = self.parts.add(
            self.workbook_part, "worksheet", "xl/worksheets/sheet{}.xml", content_type=_WORKSHEET, data=xml
        )
        self.sheet_parts[name], tabs = link.target, self._tabs()
        tab = link_element(tabs, "sheet", link.id)
        tab.attrib.update({"name": name, "sheetId": str(max(int(other.get("sheetId", 0)) for other in tabs) + 1)})
        tabs.insert(position, tab)
        self._renumber_sheets(position, +1)

    def remove_sheet(self, name: str) -> None:
        """Remove a sheet and the names of its scope. Nothing else may refer to it."""
        tabs, workbook = self._tabs(), self.tree(self.workbook_part)
        position = [tab.get("name") for tab in tabs].index(name)
        was_active = any(view.get("activeTab", "0") == str(position) for view in workbook.iter(f"{MAIN}workbookView"))
        for entry in [tabs[position], *workbook.iterfind(f"{MAIN}definedNames/*[@localSheetId='{position}']")]:
            self.discard(self.workbook_part, entry)
        self._sheets.pop(name, None)
        self.remove_part(self.workbook_part, self.sheet_parts.pop(name))
        self._renumber_sheets(position + 1, -1)
        if was_active:
            visible = [tab for tab in tabs if tab.get("state", "visible") == "visible"]
            self.show_only([*visible, *tabs][0].get("name", ""))

    def show_only(self, name: str) -> None:
        """Make the file open at this sheet. If another stayed selected, Excel would type into both at once."""
        self.save()
        self._sheets.clear()
        tabs, targets = self._tabs(), {link.id: link.target for link in self.parts.links(self.workbook_part)}
        for position, tab in enumerate(tabs):
            part = targets.get(tab.get(RELATIONSHIP_ID, ""), "")
            if tab.get("name") == name:
                if "state" in tab.attrib:
                    tab.set("state", "visible")
                for view in self.tree(self.workbook_part).iter(f"{MAIN}workbookView"):
                    view.attrib.update({"activeTab": str(position), "firstSheet": "0"})
            elif part in self.parts:
                xml, selected = _SELECTED.subn(rb"\1", self.parts[part])
                if selected:
                    self.parts[part] = xml

    def remove_part(self, source: str, part: str) -> None:
        for name in self.parts.remove(source, part):
            self._trees.pop(name, None)
            self.excused.add(name)
        if not self.parts.links(source):
            del self.parts[links_part(source)]

    def replace(self, part: str, xml: bytes) -> None:
        self._trees.pop(part, None)
        self.parts[part] = xml

    def discard(self, part: str, element: Element) -> None:
        """Remove an element on purpose, so that it does not count as lost.

        Excel's rule: a list such as mergeCells may not be empty, so it goes with its last item.
        """
        parent = element.getparent()
        if parent is None:
            return
        parent.remove(element)
        self.discarded[part].append(element)
        recount(parent)
        if not len(parent) and parent.getparent() is not None:
            self.discard(part, parent)

    def save(self) -> None:
        """Bring `parts` up to date."""
        for name, editor in self._sheets.items():
            if xml := editor.changed_xml():
                self.parts[self.sheet_parts[name]] = xml
        for part, root in self._trees.items():
            if part in self.parts:
                self.parts.put_xml(part, root)

    def _tabs(self) -> Element:
        return child(self.tree(self.workbook_part), "sheets", WORKBOOK_ORDER)

    def _renumber_sheets(self, first: int, step: int) -> None:
        """Shift the sheet numbers from `first` on, as names and views know a sheet by its position."""
        for element in self.tree(self.workbook_part).iter(f"{MAIN}definedName", f"{MAIN}workbookView"):
            for attribute in ("localSheetId", "activeTab", "firstSheet"):
                index = element.get(attribute, "")
                if index.isdecimal() and int(index) >= first:
                    element.set(attribute, str(int(index) + step))
