"""The formulas, stored values, names and tables of a saved workbook. Cells are read when they are asked for."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from openpyxl.utils.escape import unescape

from ..errors import InputError
from . import limits
from .cell_values import FormulaReader, ValueReader
from .cells import EXCEL_ERRORS, Address, Area, ErrorValue, Scalar, is_number, parse_area
from .container import SAVE_AS, damaged
from .parts import Parts
from .sheet_rows import FORMULA, VALUE, SheetRows, cells_in
from .xml import MAIN, RELATIONSHIP_ID, Element, is_set

_ROWS_AT_ONCE = 64


class TooManyCells(InputError):
    """More of a workbook was asked for than the limit allows."""


@dataclass(frozen=True)
class ExcelTable:
    """What Format as Table makes."""

    area: Area
    columns: list[str]
    """Their names, in lower case."""
    header_rows: int
    totals_rows: int

    @property
    def data(self) -> Area:
        """Its cells without its headings and totals."""
        return self.area._replace(top=self.area.top + self.header_rows, bottom=self.area.bottom - self.totals_rows)


@dataclass
class _SheetState:
    rows: SheetRows
    formulas: FormulaReader = field(default_factory=FormulaReader)
    rows_read: set[int] = field(default_factory=set)
    blocks_read: set[int] = field(default_factory=set)


class SavedWorkbook:
    def __init__(self, parts: Parts) -> None:
        self.parts, self.path = parts, parts.path
        self.workbook_part = _workbook_part(parts)
        root = parts.xml(self.workbook_part)
        if not str(root.tag).startswith(MAIN):
            strict = "purl.oclc.org/ooxml/spreadsheetml" in str(root.tag)
            what = f"a Strict Open XML Spreadsheet. {SAVE_AS}" if strict else "not an Excel workbook. Give an .xlsx."
            raise InputError(f"{self.path}: this is {what}")
        links = {link.id: link for link in parts.links(self.workbook_part)}
        tabs = [(tab.get("name", ""), links.get(tab.get(RELATIONSHIP_ID, ""))) for tab in root.iter(f"{MAIN}sheet")]
        self.tabs = [name for name, _ in tabs]
        """Every sheet in order, also those that hold only a chart."""
        self.sheet_parts = {name: link.target for name, link in tabs if link and link.kind == "worksheet"}
        self.sheets = list(self.sheet_parts)
        if not all(part in parts for part in self.sheet_parts.values()):
            raise damaged(self.path)
        self.names: dict[str, str] = {}
        """What each workbook-level defined name refers to, by its name in lower case."""
        self.local_names: dict[tuple[str, str], str] = {}
        """The same for those whose scope is one sheet, by that sheet and the name."""
        scopes = {str(index): name for index, name in enumerate(self.tabs)}
        for entry in root.iter(f"{MAIN}definedName"):
            name, scope = entry.get("name", "").lower(), entry.get("localSheetId")
            if scope is None:
                self.names[name] = entry.text or ""
            elif scope in scopes:
                self.local_names[scopes[scope], name] = entry.text or ""
        settings = root.find(f"{MAIN}calcPr")
        self.precision_as_displayed = not is_set(settings, "fullPrecision", default=True)
        self.manual_calculation = settings is not None and settings.get("calcMode") == "manual"
        self.recalculates_on_opening = is_set(settings, "fullCalcOnLoad")
        program = root.find(f"{MAIN}fileVersion")
        self.calculated_by_excel = (
            program is not None
            and program.get("appName") == "xl"
            and is_set(settings, "calcCompleted", default=True)
            and not (self.manual_calculation or self.recalculates_on_opening or self.precision_as_displayed)
        )
        """True if the file says that Excel saved it last, with every formula calculated in full."""
        self.iteration_step = _iteration_step(settings)
        """If circular references are iterated, the change below which Excel stops. Otherwise None."""
        self.dates_from_1904 = is_set(root.find(f"{MAIN}workbookPr"), "date1904")

        self.formulas: dict[Address, str] = {}
        """Each cell of an array formula has that formula."""
        self.arrays: dict[Address, Area] = {}
        """For the cells of an array formula or a data table that fills several: all of them."""
        self.array_anchors: set[Address] = set()
        """The first cell of each array formula, also of one that fills no other."""
        self.spilling: set[Address] = set()
        """Those of them that fill as many cells as their result has."""
        self.values: dict[Address, Scalar] = {}
        """Constants, and the stored results of those formulas that have one."""
        self.dates: set[Address] = set()
        """Numbers that are shown as dates."""
        self._values = ValueReader(parts, self.workbook_part)
        self._stores_errors_as_text = "docProps/app.xml" not in parts  # Excel writes that part.
        self._states: dict[str, _SheetState] = {}
        self._spellings = {name.casefold(): name for name in self.sheets}
        self._cells_read = 0

    def sheet_called(self, name: str) -> str | None:
        """Return a sheet's own name, or None if there is none. A formula may spell it in any letter case."""
        return self._spellings.get(name.casefold())

    def area(self, name: str) -> Area | None:
        """Return the cells that a defined name stands for, if it exists and still points at any."""
        area = parse_area(self.names.get(name.lower(), ""))
        return area if area and area.sheet in self.sheet_parts else None

    def named_value(self, name: str) -> Scalar:
        area = self.area(name)
        return self.value(area.first) if area else None

    def value(self, cell: Address) -> Scalar:
        self.read([Area.between(cell, cell)])
        return self.values.get(cell)

    def number_format(self, cell: Address) -> str:
        rows = self._state(cell.sheet).rows
        for _, row in rows.parse_rows({cell.row} & rows.spans.keys()):
            style = next((found.get("s") for column, found in cells_in(row, self.path) if column == cell.column), None)
            return self._values.number_formats.get(style or "0", "")
        return ""

    def forget_placeholders(self) -> None:
        """Drop the stored values if a program has stored 0 for every formula, for Excel to calculate on opening."""
        if self.recalculates_on_opening and not any(self.rows(sheet).has_results for sheet in self.sheets):
            for sheet in self.sheets:
                self.read_formulas(sheet)
            for cell in self.formulas:
                self.values.pop(cell, None)

    @cached_property
    def tables(self) -> dict[str, ExcelTable]:
        """The workbook's Excel tables, by their names in lower case."""
        tables = {}
        for sheet, part in self.sheet_parts.items():
            for root in map(self.parts.xml, self.parts.linked(part, "table")):
                if area := parse_area(root.get("ref", ""), sheet):
                    columns = [unescape(column.get("name", "")).lower() for column in root.iter(f"{MAIN}tableColumn")]
                    header_rows = int(is_set(root, "headerRowCount", default=True))
                    totals_rows = int(is_set(root, "totalsRowCount"))
                    tables[root.get("displayName", "").lower()] = ExcelTable(area, columns, header_rows, totals_rows)
        return tables

    def heads_a_table(self, cell: Address) -> bool:
        """Return whether a cell is a table's heading. Excel's rule: it holds its column's name, as plain text."""
        return any(t.header_rows and t.area.top == cell.row and t.area.holds(cell) for t in self.tables.values())

    def is_filtered(self, sheet: str) -> bool:
        """Return whether the sheet, or one of its tables, has a filter with a condition."""
        tables = self.parts.linked(self.sheet_parts[sheet], "table")
        return self.rows(sheet).is_filtered or any(b"filterColumn" in self.parts[table] for table in tables)

    def rows(self, sheet: str) -> SheetRows:
        """Return the sheet's rows as XML. They are kept only for a sheet from which cells have been read."""
        if sheet in self._states:
            return self._states[sheet].rows
        return SheetRows(self.parts[self.sheet_parts[sheet]], self.path)

    def read(self, areas: Iterable[Area]) -> None:
        """Add at least the cells of these areas to `values` and `formulas`. Raises TooManyCells."""
        for area in areas:
            state = self._state(area.sheet)
            if area.top == area.bottom and area.top in state.rows_read:
                continue
            bottom = min(area.bottom, state.rows.last_row)
            if blocks := set(range(area.top // _ROWS_AT_ONCE, bottom // _ROWS_AT_ONCE + 1)) - state.blocks_read:
                rows = {block * _ROWS_AT_ONCE + offset for block in blocks for offset in range(_ROWS_AT_ONCE)}
                self._read_rows(area.sheet, rows & state.rows.spans.keys())
                state.blocks_read |= blocks

    def open_sheet(self, sheet: str) -> None:
        """Read at least its array formulas. Raises TooManyCells."""
        self._state(sheet)

    def read_formulas(self, sheet: str) -> None:
        self._read_rows(sheet, self._state(sheet).rows.rows_with_formulas())

    def _state(self, sheet: str) -> _SheetState:
        if sheet not in self._states:
            state = self._states[sheet] = _SheetState(self.rows(sheet))
            # These formulas speak for cells in other rows.
            self._read_rows(sheet, state.rows.rows_with_formulas(rb"""[^>]*\sref=["']"""))
        return self._states[sheet]

    def _read_rows(self, sheet: str, rows: set[int]) -> None:
        state = self._states[sheet]
        rows = rows - state.rows_read
        self._allow(state.rows.cell_count(rows), sheet)
        state.rows_read |= rows
        for number, row in state.rows.parse_rows(rows):
            for column, cell in cells_in(row, self.path):
                if len(cell):
                    self._read_cell(Address(sheet, number, column), cell, state.formulas)

    def _read_cell(self, address: Address, cell: Element, formulas: FormulaReader) -> None:
        children = {child.tag: child for child in cell}  # This takes half the time of two searches.
        value = self._values.value(cell, children.get(VALUE))
        if value is not None:
            self.values[address] = value
            if is_number(value) and self._values.is_date(cell):
                self.dates.add(address)
        formula = children.get(FORMULA)
        if formula is None or address in self.arrays:
            return
        self.formulas[address] = formulas.text(formula, address)
        if isinstance(value, str) and value in EXCEL_ERRORS and self._stores_errors_as_text:
            self.values[address] = ErrorValue(value)
        kind = formula.get("t")
        if kind not in ("array", "dataTable"):
            return
        area = parse_area(formula.get("ref", ""), address.sheet)
        if kind == "array":
            self.array_anchors.add(address)
            if cell.get("cm"):
                self.spilling.add(address)
        if area and area.size > 1:
            self._allow(area.size, address.sheet)
            self.arrays |= dict.fromkeys(area.cells(), area)
            self.formulas |= dict.fromkeys(area.cells(), self.formulas[address])

    def _allow(self, cells: int, sheet: str) -> None:
        if self._cells_read + cells > limits.CELLS:
            raise TooManyCells(
                f"{self.path}, sheet {sheet!r}: more than the limit of {limits.CELLS:,} cells would have to be read, "
                "counting formatted ones. Move bulk data to a sheet of its own, and delete unused rows and columns."
            )
        self._cells_read += cells


def open_contents(data: bytes, path: Path) -> SavedWorkbook:
    """Return a workbook with no cell read yet. Raises InputError, with the cure, for a file that we cannot use."""
    return SavedWorkbook(Parts(data, path))


def read_contents(data: bytes, path: Path) -> SavedWorkbook:
    """Return a workbook with every cell read."""
    contents = open_contents(data, path)
    contents.read(map(Area.whole, contents.sheets))
    return contents


def _iteration_step(settings: Element | None) -> float | None:
    if settings is None or not is_set(settings, "iterate"):
        return None
    try:
        return float(settings.get("iterateDelta", ""))
    except ValueError:
        return 0.001  # Excel's default


def _workbook_part(parts: Parts) -> str:
    found = [*parts.linked("", "officeDocument"), *(name for name in parts if name.lower() == "xl/workbook.xml")]
    if not found:
        raise InputError(f"{parts.path}: this is not an Excel workbook. Give the .xlsx file itself.")
    return found[0]
