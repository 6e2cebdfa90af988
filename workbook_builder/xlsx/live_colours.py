"""A sheet's conditional formats. Only these may use ISFORMULA, as the engines get it wrong in cells.

Excel 2010 gives #NAME? for it, and there no rule may fire. They are written as text: openpyxl would add a fifth to
the time of a build.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from ..layout.blocks import NOT_POSSIBLE, UNITS, Book, CellId, Highlight, SheetLayout, Table
from ..layout.placement import Placement
from ..spreadsheet.cells import Address, Area, runs_of
from .styles import STATUSES, Styler

_TYPED_OVER = "FAIL: a formula on {} has been typed over or removed. Look for the red cell there"
_HEAT = (
    '<colorScale><cfvo type="min"/><cfvo type="percentile" val="50"/><cfvo type="max"/>'
    '<color rgb="FF8FD19E"/><color rgb="FFFFF4C2"/><color rgb="FFF4A582"/></colorScale>'
)


class _Rule(NamedTuple):
    area: Area
    formula: str = ""
    look: str = ""
    number_format: str = ""
    kind: str = 'type="expression"'


_OVERRIDING = 'type="expression" stopIfTrue="1"'


def conditional_formats(book: Book, sheet: SheetLayout, placement: Placement, used: Area, styler: Styler) -> str:
    rules = [
        *_alarms(book, sheet, placement),
        *_typed_over(sheet, placement),
        *(rule for highlight in sheet.highlights for rule in _highlight(highlight, book, sheet, placement)),
        _Rule(used, f'"{NOT_POSSIBLE}"', "impossible", kind='type="cellIs" operator="equal"'),
        *(rule for table in sheet.tables for rule in _by_value(table, placement)),
    ]
    by_area: dict[Area, str] = defaultdict(str)
    for priority, (area, formula, look, number_format, kind) in enumerate(rules, 1):
        style = f' dxfId="{styler.live_style_id(look, number_format)}"' if look else ""
        content = f"<formula>{escape(formula, quote=False)}</formula>" if formula else _HEAT
        by_area[area] += f'<cfRule {kind} priority="{priority}"{style}>{content}</cfRule>'
    return "".join(
        f'<conditionalFormatting sqref="{area.a1()}">{xml}</conditionalFormatting>' for area, xml in by_area.items()
    )


def without_counts(formula: str) -> str:
    """Return a rule's formula in a form that is the same for every alarm, whichever formulas it counts."""
    return "alarm" if re.match(r"IFERROR\(OR\(SUMPRODUCT\(--(_xlfn\.)?ISFORMULA\(", formula) else formula


def _alarms(book: Book, sheet: SheetLayout, placement: Placement) -> Iterator[_Rule]:
    """Yield the rules that show a warning in place of the status while a formula is typed over.

    A number format does it, as no formula could.
    """
    cells = [placement.addresses[key] for table in sheet.tables for key, cell in table.formulas.items() if cell.alarm]
    if not cells:
        return
    for guarded in book.sheets:
        counts = placement.formula_counts[guarded.name].items()
        if short := ",".join(f"SUMPRODUCT(--_xlfn.ISFORMULA({name}))<{count}" for name, count in counts):
            warning = f';;;"{_TYPED_OVER.format(guarded.name)}"'
            for cell in cells:
                # An error means that cells are gone, unless ISFORMULA itself is the error, as in Excel 2010.
                formula = f"IFERROR(OR({short}),NOT(ISERROR(_xlfn.ISFORMULA({cell.a1()}))))"
                yield _Rule(Area.between(cell, cell), formula, "fault", number_format=warning, kind=_OVERRIDING)


def _typed_over(sheet: SheetLayout, placement: Placement) -> Iterator[_Rule]:
    """Yield the rules that turn a formula red when it is typed over.

    Each block of cells has its own, as programs differ on where a relative address starts in several.
    """
    if not sheet.guarded:
        return
    keys = (key for table in sheet.tables for key in table.formulas if key.row != UNITS)
    # Users insert rows among their inputs, and the empty cells of those take on the rule.
    typed = 'AND(NOT(_xlfn.ISFORMULA({0})),{0}<>"")' if sheet.editable else "NOT(_xlfn.ISFORMULA({0}))"
    for area in runs_of(placement.addresses[key] for key in keys):
        yield _Rule(area, typed.format(area.first.a1()), "fault", kind=_OVERRIDING)


def _highlight(highlight: Highlight, book: Book, sheet: SheetLayout, placement: Placement) -> Iterator[_Rule]:
    table = book.tables[highlight.table]
    lines = placement.lines_by_part[table.name, highlight.part]
    rows = [line.number for line in lines if not line.row or line.row.key != UNITS]
    positions = {column.key: position for column, position in table.positions}
    columns = [positions[key] for key in highlight.columns] or [1]
    # A condition on the row's own cells does not hold on the headings between them, so one rule serves.
    if "{" in highlight.condition:
        rows = list(range(rows[0], rows[-1] + 1))
    for area in runs_of(Address(sheet.name, row, column) for row in rows for column in columns):
        cells = {key: "$" + Address("", area.top, position).a1() for key, position in positions.items()}
        remark = f'@"   {highlight.remark}"' if highlight.remark else ""
        yield _Rule(area, highlight.condition.format_map(cells), highlight.look, remark)


def _by_value(table: Table, placement: Placement) -> Iterator[_Rule]:
    addresses = placement.addresses
    if table.heat:
        first, last = (addresses[CellId(table.name, table.rows[n].key, table.heat[n])] for n in (0, -1))
        yield _Rule(Area.between(first, last), kind='type="colorScale"')
    statuses: dict[str, list[Address]] = defaultdict(list)
    for key, cell in table.cells.items():
        if cell.look == "status":
            statuses[key.column].append(addresses[key])
    for cells in statuses.values():
        for word in STATUSES:
            yield _Rule(Area.around(cells), f'LEFT({cells[0].a1()},{len(word)})="{word}"', word)
