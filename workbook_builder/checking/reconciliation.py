"""The reconciliation workbook: findings first, then the spreadsheet against Python, cell by cell."""

from collections.abc import Mapping, Sequence

from ..layout.blocks import NUMBER, WHOLE, Book, Cell, Column, Row, SheetLayout, Table
from ..modelling.model import Model
from ..spreadsheet.cells import Scalar, is_number, printable
from ..verify.compare import Comparison
from ..xlsx.workbook_writer import write_report
from .findings_sheet import FindingsSheet, RowCells, effect_column
from .report import Report, distinct_findings


def reconciliation(model: Model, reports: Sequence[Report], currency: str) -> bytes:
    """Return the file that reconciles one workbook, from its reports by one engine or more."""
    source = printable(reports[0].file.name)
    book = Book(f"Reconciliation of {source}", [_findings(model, reports, source, currency), _cells(reports, source)])
    return write_report(book)


def _findings(model: Model, reports: Sequence[Report], source: str, currency: str) -> SheetLayout:
    sheet = FindingsSheet(
        "Verdict",
        [Column("engine", "Engine", span=2), Column("verdict", "Verdict", look="status", span=6)],
        [{"engine": report.engine, "verdict": report._verdict()} for report in reports],
    )
    columns = [
        Column("number", "No.", format=WHOLE),
        Column("cell", "Cell"),
        Column("kind", "Finding"),
        Column("found_value", "Spreadsheet", format=NUMBER, width=19),
        Column("expected_value", "Python", format=NUMBER, width=19),
        effect_column(model, currency),
        Column("severity", "Severity"),
        Column("message", "What is wrong", width=80),
    ]
    findings = [_formatted(vars(finding)) for finding in distinct_findings(reports)]
    note = "Causes only, the costliest first. The sheet Cells has every cell that they affect."
    sheet.add_findings("Findings", columns, findings, note)
    compared = {comparison.name: comparison for comparison in reports[0]._comparisons}
    results = [
        _formatted({"label": result.label, **_comparison_cells(compared[result.name])})
        for result in model.results
        if result.name in compared
    ]
    sheet.add_table("results", "Results", [Column("label", "Result", span=3), *_comparison_columns()], results)
    sheet.add_notes(reports[0].notes)
    return SheetLayout("Findings", sheet.blocks, f"{source}, reconciled with Python")


def _cells(reports: Sequence[Report], source: str) -> SheetLayout:
    lines = [(report.engine, comparison) for report in reports for comparison in report._comparisons]
    lines.sort(key=lambda line: line[1].agrees)
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("cell", "Cell"),
        Column("label", "What it is", width=62),
        *_comparison_columns(width=34),
        Column("engine", "Engine", look="muted"),
    ]
    rows = []
    for number, (engine, comparison) in enumerate(lines, 1):
        cells = {"cell": comparison.cell, "label": comparison.label, "engine": engine, **_comparison_cells(comparison)}
        rows.append(Row(number, _formatted(cells)))
    table = Table("cells", "", columns, rows or [Row(0, {"label": "No cell could be compared."})])
    return SheetLayout("Cells", [table], f"Every calculated cell of {source}; those that differ come first.")


def _comparison_columns(width: float = 19) -> list[Column]:
    return [
        Column("spreadsheet", "Spreadsheet", format=NUMBER, width=width),
        Column("python", "Python", format=NUMBER, width=width),
        Column("difference", "Difference", format=NUMBER, width=17),
        Column("status", "Status", look="status"),
    ]


def _comparison_cells(comparison: Comparison) -> dict[str, Scalar]:
    found, wanted = comparison.spreadsheet, comparison.python
    difference = found - wanted if is_number(found) and is_number(wanted) and not comparison.agrees else None
    return {
        "spreadsheet": found,
        "python": wanted,
        "difference": difference,
        "status": "OK" if comparison.agrees else "FAIL",
    }


def _formatted(cells: Mapping[str, Scalar]) -> RowCells:
    return {name: _cell(value) for name, value in cells.items()}


def _cell(value: Scalar) -> Scalar | Cell:
    if not is_number(value):
        return printable(value) if isinstance(value, str) else value
    if value % 1 == 0:
        return Cell(value, format="#,##0")
    return Cell(value, format="#,##0.00" if abs(value) >= 100 else "0.000000")
