"""A reconciliation's workbook: the findings, a chart of each difference, and every scenario."""

from collections.abc import Sequence

from ..checking.findings_sheet import FindingsSheet
from ..checking.report import Report
from ..checking.status import alerts
from ..layout.blocks import NUMBER, SEPARATED, WHOLE, Book, Cell, Column, Row, SheetLayout, Table
from ..layout.charts import BarChart, LineChart
from ..project.dates import DATE_FORMAT
from ..spreadsheet.cells import Scalar, is_number, printable
from ..verify.compare import plain
from ..wording import counted
from ..xlsx.workbook_writer import write_report
from .comparing import Compared, Comparer, at_share, ends
from .map_file import MappedCell
from .search import Cause
from .workbook import Scenario

_POINTS, _SPAN, _MOST_ROWS, _MOST_CELLS = 30, 5, 10_000, 500_000


def report_workbook(report: Report, compare: Comparer, first: Sequence[Compared], causes: Sequence[Cause]) -> bytes:
    """Return the file that reports a reconciliation. `first` are the scenarios that the search started from."""
    own, side = alerts(report.workbook_status), printable(compare.side)
    verdicts = [{"text": Cell(text, look="status")} for text in (*own, _verdict(report, causes, side))]
    columns = [Column("text", "", span=_SPAN)]
    sheet = FindingsSheet("", columns, verdicts, name="verdict")
    sheet.add_findings("Findings", columns, [{"text": printable(f"{f.cell}: {f.message}")} for f in report.findings])
    sheet.add_table("notes", "What was compared, and how", columns, [{"text": printable(n)} for n in report.notes])
    charts: list[BarChart | LineChart] = []
    ranged = [cell for cell in compare.workbook.inputs if ends(cell)]
    for number, cause in enumerate(causes or [Cause(first[0], 0, {})]):
        candidates = [cell for cell in ranged if cell.name in cause.partings] or ranged
        if candidates:
            across = next((cell for cell in candidates if not cell.choices), candidates[0])
            table = _curve(f"curve{number}", compare, cause, across)
            sheet.blocks.append(table)
            charts.append(_chart(table, compare.workbook.outputs[cause.output], across))
    source = printable(report.file.name)
    subtitle = f"{source}, reconciled with {side}"
    layout = SheetLayout("Findings", sheet.blocks, subtitle, charts, widths=[20] * _SPAN, one_page=len(causes) < 2)
    return write_report(Book(f"Reconciliation of {source}", [layout, _scenarios(compare, first)]))


def _verdict(report: Report, causes: Sequence[Cause], side: str) -> str:
    count = len(report.findings)
    if not count:
        return f"OK: the spreadsheet agrees with {side}"
    if not causes:
        return f"WARNING: some values are in doubt, and all others agree with {side}"
    return f"FAIL: {counted(count, 'finding')}"


def _curve(name: str, compare: Comparer, cause: Cause, across: MappedCell) -> Table:
    """Return a table of both sides along one input, with the other inputs as in the finding."""
    values = {at_share(across, step / _POINTS): None for step in range(_POINTS + 1)} | dict.fromkeys(ends(across))
    if parting := cause.partings.get(across.name):
        values |= dict.fromkeys((parting.last_agreeing, parting.first_differing.scenario[across.name]))
    ordered = list(values) if across.choices else sorted(filter(is_number, values))
    scenarios: list[Scenario] = [{**cause.example.scenario, across.name: value} for value in ordered]
    pairs = [(found.spreadsheet[cause.output], found.python[cause.output]) for found in compare(scenarios)]
    output = compare.workbook.outputs[cause.output]
    relative = all(ours != 0 for _, ours in pairs if is_number(ours))
    rows = []
    for number, (value, (theirs, ours)) in enumerate(zip(ordered, pairs, strict=True)):
        gap = None
        if is_number(theirs) and is_number(ours):
            gap = round((theirs - ours) / (abs(ours) if relative else 1), 12)
        cells = {"x": _cell(value, across), "theirs": _cell(theirs, output), "ours": _cell(ours, output), "gap": gap}
        rows.append(Row(number, cells))
    columns = [
        Column("x", _label(across), format=NUMBER),
        Column("theirs", "Spreadsheet", format=NUMBER),
        Column("ours", printable(compare.side), format=NUMBER),
        Column("gap", "Difference", format="0.0#%" if relative else SEPARATED),
    ]
    return Table(name, f"{_label(output)}, along {_label(across)}", columns, rows)


def _chart(curve: Table, output: MappedCell, across: MappedCell) -> BarChart | LineChart:
    title, beside = f"{_label(output)}: spreadsheet less {curve.columns_by_key['ours'].label}", (curve.name, curve.name)
    shown = curve.columns_by_key["gap"].format
    if across.choices:
        return BarChart(title, curve.name, categories="x", series=["gap"], beside=beside, format=shown, height=12)
    return LineChart(
        title,
        curve.name,
        x="x",
        series=["gap"],
        beside=beside,
        format=shown,
        height=20,
        kind="lines",
        x_title=_label(across),
        x_format=DATE_FORMAT if across.date else "General",
    )


def _scenarios(compare: Comparer, first: Sequence[Compared]) -> SheetLayout:
    workbook = compare.workbook
    labels = [_label(cell) for cell in workbook.inputs]
    labels += (
        f"{_label(cell)}, {side}" for cell in workbook.outputs for side in ("spreadsheet", printable(compare.side))
    )
    columns = [Column(f"column{n}", label, format=NUMBER, width=18) for n, label in enumerate(labels)]
    rows = []
    ranked = sorted(enumerate(first, 1), key=lambda pair: (not pair[1].differing, not pair[1].doubts))
    for number, found in ranked[: min(_MOST_ROWS, _MOST_CELLS // len(columns))]:
        given = {**workbook.base, **found.scenario}
        values = [_cell(given[cell.name], cell) for cell in workbook.inputs]
        for place, cell in enumerate(workbook.outputs):
            values += _cell(found.spreadsheet[place], cell), _cell(found.python[place], cell)
        cells = dict(zip((column.key for column in columns), values, strict=True))
        rows.append(Row(number, {"status": _status(found), **cells}))
    columns[:0] = Column("number", "No.", format=WHOLE, look="muted"), Column("status", "Status", look="status")
    subtitle = "Those that differ come first. Number 1 is the base case."
    return SheetLayout("Scenarios", [Table("scenarios", "", columns, rows)], subtitle, frozen_columns=2)


def _status(found: Compared) -> str:
    if found.differing:
        return "FAIL"
    return "doubt" if found.doubts else "OK"


def _label(cell: MappedCell) -> str:
    label = cell.label or cell.name
    return printable(f"{label} ({cell.unit})" if cell.unit else label)


def _cell(value: Scalar, mapped: MappedCell) -> Scalar | Cell:
    if is_number(value) and mapped.date:
        return Cell(value, format=DATE_FORMAT)
    if is_number(value):
        return Cell(value, format="#,##0" if abs(value) >= 1e4 else NUMBER)
    return "n/a" if value is None else printable(str(plain(value)))
