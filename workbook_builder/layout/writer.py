"""Writes a declared Book as an openpyxl workbook."""

from collections.abc import Mapping
from typing import Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet

from ..project.schema import Entry
from ..spreadsheet.cells import Address, Area, Scalar, encode_text
from . import excel_rules, styles
from .blocks import NUMBER, TEXT, UNITS, Book, CellId, Row, Sheet, Table, Text
from .charts import CHART_WIDTH, ChartData, draw
from .fitting import ONE_LINE, column_widths, row_height
from .formula_text import render
from .placement import TITLE_ROWS, Line, Placement, positions, table_width
from .printing import set_up_printing
from .validation import validation_for

# A paragraph wider than this runs off the screen.
_PARAGRAPH_WIDTH = 125


def write_book(book: Book, placement: Placement, expected: Mapping[CellId, Scalar]) -> Workbook:
    """`expected` holds the formulas' results. They size the columns and fill the charts, but no cell."""
    excel_rules.enforce(book, placement)
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.title = book.title
    styler = styles.Styler(workbook)
    shown = {key: expected.get(key, cell.value) for key, cell in book.cells.items()}
    for sheet in book.sheets:
        _SheetWriter(book, sheet, placement, shown, workbook.create_sheet(sheet.name), styler).write()
    for name, area in placement.names:
        workbook.defined_names[name] = DefinedName(name, attr_text=str(area))
    return workbook


def put_constant(target: Any, value: Scalar) -> None:
    """Text stays text, even if it starts with = or looks like an error."""
    if not isinstance(value, str):
        target.value = value if isinstance(value, int | float | None) else str(value)
        return
    target.value = encode_text(value) or None
    if value:
        target.data_type = "s"
    if value.startswith(("=", "+", "-", "@", "'")):
        target.quotePrefix = True  # or Excel would make a formula of it once the cell is edited


class _SheetWriter:
    def __init__(
        self,
        book: Book,
        sheet: Sheet,
        placement: Placement,
        shown: Mapping[CellId, Scalar],
        target: Worksheet,
        styler: styles.Styler,
    ) -> None:
        self.book, self.sheet, self.placement, self.shown = book, sheet, placement, shown
        self.target, self.styler = target, styler
        self.lines = placement.lines[sheet.name]
        self.widths = column_widths(sheet, shown)
        self.inputs: dict[int, tuple[Entry, list[Address]]] = {}

    def write(self) -> None:
        if self.sheet.subtitle:
            self._put(1, 1, 1, self.sheet.name, "title", wrap=False)
            self._put(2, 1, 1, self.sheet.subtitle, "note", wrap=False)
            self.target.row_dimensions[1].height = 28
        for line in self.lines:
            self._write_line(line)
        for entry, cells in self.inputs.values():
            self.target.add_data_validation(validation_for(entry, cells))
        self._colour_by_value()
        self._draw_charts()
        self._set_up_view()
        set_up_printing(self.target, self.lines, self.widths, self._frozen_rows(), self.sheet.one_page)

    def _write_line(self, line: Line) -> None:
        number, kind, block, row = line
        if kind in ("title", "heading"):
            title = row.heading if row else block.title
            right = len(self.widths) if isinstance(block, Text) else table_width(block)
            for column in range(1, right + 1):
                self._put(number, column, 1, title if column == 1 else None, "heading", wrap=False)
            self.target.row_dimensions[number].height = 26 if row else 20
        elif isinstance(block, Text) or kind == "note":
            span = sum(1 for end in range(len(self.widths)) if sum(self.widths[:end]) < _PARAGRAPH_WIDTH)
            self._put(number, 1, span, block.text if isinstance(block, Text) else block.note, "note")
        elif row:
            self._write_cells(number, block, row)
        else:
            for declared, position in positions(block):
                text, style = (declared.label, "labels") if kind == "labels" else (declared.source, "units")
                self._put(number, position, declared.span, text, style, side=_side(declared.format))

    def _write_cells(self, number: int, table: Table, row: Row) -> None:
        for column, position in positions(table):
            key = CellId(table.name, row.key, column.key)
            cell = table.cells[key]
            style = "units" if row.key == UNITS else "input" if cell.entry else row.look or cell.look
            side = _side(column.format if row.key == UNITS else cell.format)
            number_format = TEXT if cell.format == NUMBER else cell.format
            target = self._put(
                number,
                position,
                column.span,
                self.shown[key],
                style,
                number_format,
                side,
                cell.formula != "",
                column.wrap,
            )
            if cell.formula:
                target.value = render(self.book, self.placement.addresses, key)
            if cell.entry:
                self.inputs.setdefault(id(cell.entry), (cell.entry, []))[1].append(self.placement.addresses[key])

    def _put(
        self,
        row: int,
        column: int,
        span: int,
        value: Scalar,
        style: str,
        number_format: str = TEXT,
        side: styles.Edge = "left",
        live: bool = False,
        wrap: bool = True,
    ) -> Any:
        target = self.target.cell(row, column)
        self.styler.apply(target, style, number_format, side, wrap)
        if not live:
            put_constant(target, value)
        for covered in range(column + 1, column + span):
            self.styler.apply(self.target.cell(row, covered), style)
        if span > 1:
            # Worksheet.merge_cells would do the same, slowly.
            area = Area("", row, column, row, column + span - 1)
            self.target.merged_cells.ranges.add(CellRange(area.a1()))
        if wrap and (isinstance(value, str) or span > 1):
            width = sum(self.widths[column - 1 : column - 1 + span])
            needed = row_height(value if isinstance(value, str) else "", width, styles.font_size(style))
            # A row of one line keeps no height, so that Excel can still fit it to a note typed later.
            if needed > ONE_LINE or span > 1:
                dimension = self.target.row_dimensions[row]
                dimension.height = max(dimension.height or 0, needed + 6 * (style == "answer"))
        return target

    def _colour_by_value(self) -> None:
        used = Area(self.sheet.name, 1, 1, self.lines[-1].number, len(self.widths))
        self.target.conditional_formatting.add(used.a1(), styles.not_possible_rule())
        for table in self.sheet.tables:
            for column in table.columns:
                keys = (CellId(table.name, row.key, column.key) for row in table.rows)
                if cells := [self.placement.addresses[key] for key in keys if table.cells[key].look == "status"]:
                    for rule in styles.status_rules(cells[0].a1()):
                        self.target.conditional_formatting.add(Area.between(cells[0], cells[-1]).a1(), rule)

    def _draw_charts(self) -> None:
        for chart in self.sheet.charts:
            first, last = (self.book.tables[name] for name in chart.beside)
            top = min(line.number for line in self.lines if line.block is first)
            bottom = max(line.number for line in self.lines if line.block is last)
            level = (line.block for line in self.lines if top <= line.number <= bottom)
            left = max(table_width(block) for block in level if isinstance(block, Table)) + 2
            if left > len(self.widths):
                self.widths += [2, CHART_WIDTH][len(self.widths) - left + 2 :]
            right = next(
                (n for n in range(left, len(self.widths)) if sum(self.widths[left - 1 : n]) >= CHART_WIDTH),
                len(self.widths),
            )
            data = ChartData(self.book.tables[chart.table], chart.rows, self.placement.addresses, self.shown)
            self.target.add_chart(draw(chart, data, Area(self.sheet.name, top, left, bottom, right)))

    def _set_up_view(self) -> None:
        for index, width in enumerate(self.widths, 1):
            self.target.column_dimensions[get_column_letter(index)].width = width
        self.target.sheet_view.showGridLines = False
        self.target.freeze_panes = Address("", self._frozen_rows() + 1, self.sheet.frozen_columns + 1).a1()
        self.target.sheet_properties.tabColor = styles.INPUT_TAB if self.sheet.editable else styles.NAVY
        if not self.sheet.editable:
            # No password: this guards against slips. In the file, False means "allowed".
            protection = self.target.protection
            protection.sheet, protection.formatColumns, protection.formatRows = True, False, False

    def _frozen_rows(self) -> int:
        """The title, and the column labels too where one set of them serves the whole sheet."""
        labels = [line.number for line in self.lines if line.kind == "labels"]
        if labels == [TITLE_ROWS + 2]:
            return labels[0]
        return TITLE_ROWS


def _side(number_format: str) -> styles.Edge:
    return "left" if number_format in (TEXT, "@") else "right"
