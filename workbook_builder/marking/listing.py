"""What the sheet of findings says."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count

from ..checking.findings_sheet import FINDINGS, FindingsSheet, RowCells
from ..checking.report import Finding, Report, distinct_findings
from ..layout.blocks import AMOUNT, Book, Cell, CellId, Column, SheetLayout
from ..layout.placement import place
from ..spreadsheet.cells import Address, parse_area, printable
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.xml import MAIN, is_set

GUIDE = (
    "Click an address to go to its cell, which is coloured and has a note. Red is an error: results are or may be "
    "wrong now. Orange is a warning: they are right today. Only causes are listed. To mend a formula, first choose "
    "Review, Unprotect Sheet. A mended cell keeps its marks until the workbook is marked or built again."
)


def findings_book(contents: SavedWorkbook, reports: Sequence[Report], weight: Column, guide: str = GUIDE) -> Book:
    """Return a book whose one sheet lists the findings, under a name that `contents` does not have.

    `weight` is the column for the field of a finding that says how much it matters.
    """
    taken = {tab.casefold() for tab in contents.tabs}
    titles = chain(["Findings"], (f"Findings {number}" for number in count(2)))
    title = next(title for title in titles if title.casefold() not in taken)
    verdicts = [{"verdict": f"{report._verdict()} ({report.engine})."} for report in reports]
    sheet = FindingsSheet("Verdict", [Column("verdict", "", look="status", span=4)], verdicts)
    columns = [
        Column("cell", "Cell", width=24),
        Column("severity", "Severity", width=11),
        weight,
        Column("message", "What is wrong", width=90),
    ]
    findings = distinct_findings(reports)
    hidden = dict(_hidden_cells(contents, findings))
    sheet.add_findings("What to mend", columns, [_row(finding, weight.key, hidden) for finding in findings], guide)
    sheet.add_notes(reports[0].notes)
    subtitle = printable(f"{reports[0].file.name}, checked by Workbook Builder")
    return Book(title, [SheetLayout(title, sheet.blocks, subtitle)])


def column_of(book: Book, column: str) -> dict[Address, str]:
    """Return the text of each finding's cell in that column."""
    if FINDINGS not in book.tables:
        return {}
    addresses = place(book).addresses
    return {addresses[CellId(FINDINGS, row.key, column)]: str(row.cells[column]) for row in book.tables[FINDINGS].rows}


def _row(finding: Finding, weight: str, hidden: Mapping[str, str]) -> RowCells:
    what, amount = hidden.get(finding.cell or ""), getattr(finding, weight)
    message = f"{finding.message} Its {what} is hidden: unhide it to see the cell." if what else finding.message
    return {
        "cell": finding.cell or "(no cell)",
        "severity": finding.severity,
        weight: Cell(amount, format="0.00" if isinstance(amount, float) and abs(amount) < 100 else AMOUNT),
        "message": printable(message),
    }


def _hidden_cells(contents: SavedWorkbook, findings: Sequence[Finding]) -> Iterator[tuple[str, str]]:
    """Yield each finding's cell that is hidden, with what hides it: its sheet, row or column.

    We show nothing that the user has hidden, and a link to it seems to do nothing.
    """
    cells = {f.cell: area.first for f in findings if f.cell and (area := parse_area(f.cell))}
    for tab in contents.parts.xml(contents.workbook_part).iter(f"{MAIN}sheet"):
        here = {text: cell for text, cell in cells.items() if cell.sheet == tab.get("name")}
        if not here:
            continue
        root, rows = contents.rows(tab.get("name", "")).folded({cell.row for cell in here.values()})
        columns = [column for column in root.iterfind(f"{MAIN}cols/*") if is_set(column, "hidden")]
        for text, cell in here.items():
            if tab.get("state", "visible") != "visible":
                yield text, "sheet"
            elif is_set(rows.get(cell.row), "hidden"):
                yield text, "row"
            elif any(int(column.get("min", 0)) <= cell.column <= int(column.get("max", 0)) for column in columns):
                yield text, "column"
