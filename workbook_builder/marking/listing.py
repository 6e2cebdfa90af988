"""What the sheet of findings says."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from ..checking.report import Finding, Report, distinct_findings, verdict
from ..layout.blocks import AMOUNT, Book, Cell, CellId, Column, Row, SheetLayout, Table, Text
from ..layout.placement import place
from ..modelling.model import Model
from ..spreadsheet.cells import Address, parse_area, printable
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.xml import MAIN, is_set

_TABLE = "findings"
_GUIDE = (
    "Click an address to go to its cell, which is coloured and has a note. Red is an error: results are or may be "
    "wrong now. Orange is a warning: they are right today. Only causes are listed. To mend a formula, first choose "
    "Review, Unprotect Sheet. A mended cell keeps its marks until the workbook is marked or built again."
)


def findings_book(contents: SavedWorkbook, model: Model, reports: Sequence[Report], currency: str) -> Book:
    """Of one sheet, under a name that `contents` does not have."""
    taken = {tab.casefold() for tab in contents.tabs}
    title = next(t for n in count(1) if (t := "Findings" if n == 1 else f"Findings {n}").casefold() not in taken)
    verdicts = [Row(report.engine, {"verdict": f"{verdict(report)} ({report.engine})."}) for report in reports]
    blocks: list[Table | Text] = [
        Table("verdicts", "Verdict", [Column("verdict", "", look="status", span=4)], verdicts, header=False)
    ]
    if findings := distinct_findings(reports):
        columns = [
            Column("cell", "Cell", width=24),
            Column("severity", "Severity", width=11),
            Column("effect", f"Effect on {model.total}, {model.total_unit(currency)}", format=AMOUNT, width=17),
            Column("message", "What is wrong", width=90),
        ]
        hidden = dict(_hidden_cells(contents, findings))
        rows = [_row(number, finding, hidden) for number, finding in enumerate(findings, 1)]
        blocks.append(Table(_TABLE, "What to mend", columns, rows, _GUIDE))
    blocks += [Text(printable(note), "" if index else "Notes") for index, note in enumerate(reports[0].notes)]
    return Book(title, [SheetLayout(title, blocks, printable(f"{reports[0].file.name}, checked by Workbook Builder"))])


def column_of(book: Book, column: str) -> dict[Address, str]:
    """The text of each finding's cell in that column."""
    rows, addresses = book.tables[_TABLE].rows if _TABLE in book.tables else (), place(book).addresses
    return {addresses[CellId(_TABLE, row.key, column)]: str(row.cells[column]) for row in rows}


def _row(number: int, finding: Finding, hidden: Mapping[str, str]) -> Row:
    what = hidden.get(finding.cell or "")
    message = f"{finding.message} Its {what} is hidden: unhide it to see the cell." if what else finding.message
    cells = {"cell": finding.cell or "(no cell)", "severity": finding.severity, "message": printable(message)}
    effect = Cell(finding.effect, format=AMOUNT if abs(finding.effect or 0) >= 100 else "0.00")
    return Row(number, {**cells, "effect": effect})


def _hidden_cells(contents: SavedWorkbook, findings: Sequence[Finding]) -> Iterator[tuple[str, str]]:
    """Each with what hides it. We show nothing that the user has hidden, and a link to it seems to do nothing."""
    cells = {f.cell: area.first for f in findings if f.cell and (area := parse_area(f.cell))}
    for tab in contents.parts.xml(contents.workbook_part).iter(f"{MAIN}sheet"):
        if not (here := {text: cell for text, cell in cells.items() if cell.sheet == tab.get("name")}):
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
