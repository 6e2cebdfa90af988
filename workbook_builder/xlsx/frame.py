"""The openpyxl workbook around a Book's cells: styles, names, validation, protection and page set-up."""

from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.chart import BarChart
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.properties import Outline
from openpyxl.worksheet.worksheet import Worksheet

from ..layout.blocks import Book, SheetLayout, column_name
from ..layout.placement import Addresses, Line, Placement, frozen_rows
from ..project.schema import Entry
from ..spreadsheet.cells import Address
from . import styles
from .chart_frames import chart_corners, extent
from .printing import set_up_printing
from .validation import validation_for

FORMULA_STARTS = ("=", "+", "-", "@", "'")
"""Excel would make a formula of such text once its cell is edited, unless the style says that it is text."""


def make_frame(book: Book, placement: Placement) -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.title = "title"
    for sheet in book.sheets:
        target, lines = workbook.create_sheet(sheet.name), placement.lines[sheet.name]
        area = extent(sheet, lines, chart_corners(sheet, lines))
        _validate_inputs(target, book, sheet, placement.addresses)
        _set_up_view(target, sheet, lines)
        set_up_printing(target, sheet, lines, area)
        for _ in sheet.charts:
            target.add_chart(BarChart())  # It only reserves the chart's part in the file.
    for name, area in placement.names:
        workbook.defined_names[name] = DefinedName(name, attr_text=str(area))
    return workbook


def _validate_inputs(target: Worksheet, book: Book, sheet: SheetLayout, addresses: Addresses) -> None:
    inputs: dict[int, tuple[Entry, list[Address]]] = {}
    for table in sheet.tables:
        for key, cell in table.cells.items():
            if cell.entry:
                inputs.setdefault(id(cell.entry), (cell.entry, []))[1].append(addresses[key])
    for entry, cells in inputs.values():
        target.add_data_validation(validation_for(entry, cells, entry.choices_in or _names_offered(book, entry)))


def _names_offered(book: Book, entry: Entry) -> str:
    """Return the defined name that an input's dropdown lists, if any. Excel's rule: it must be a single range."""
    if len(entry.names_row_of) != 1:
        return ""
    table = book.tables[entry.names_row_of[0]]
    return column_name(table.name, next(column.key for column in table.columns if column.entry))


def _set_up_view(target: Worksheet, sheet: SheetLayout, lines: Sequence[Line]) -> None:
    target.sheet_view.showGridLines = False
    target.freeze_panes = Address("", frozen_rows(sheet, lines) + 1, sheet.frozen_columns + 1).a1()
    target.sheet_properties.tabColor = styles.INPUT_TAB if sheet.editable else styles.NAVY
    if any(line.row and line.row.detail for line in lines):
        target.sheet_format.outlineLevelRow, target.sheet_properties.outlinePr = 1, Outline(summaryBelow=False)
    if not sheet.editable:
        # No password: this guards against slips. In the file, False means "allowed".
        protection = target.protection
        protection.sheet, protection.formatColumns, protection.formatRows = True, False, False
