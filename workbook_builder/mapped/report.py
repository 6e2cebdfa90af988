"""A reconciliation's workbook: the findings, a chart of each difference, and every scenario."""

from collections.abc import Sequence

from ..checking.report import Report
from ..layout.blocks import NUMBER, SEPARATED, WHOLE, Book, Cell, Column, Row, SheetLayout, Table
from ..layout.charts import BarChart, LineChart
from ..project.dates import DATE_FORMAT
from ..spreadsheet.cells import Scalar, is_number, printable
from ..verify.compare import plain
from ..xlsx.workbook_writer import write_report
from .comparing import Compared, Comparer, at_share, ends
from .map_file import MappedCell
from .search import Cause
from .workbook import Scenario

_POINTS, _SPAN, _MOST_ROWS, _MOST_CELLS = 30, 5, 10_000, 500_000


def report_workbook(report: Report, compare: Comparer, first: Sequence[Compared], causes: Sequence[Cause]) -> bytes:
    count, inputs = len(report.findings), compare.workbook.inputs
    verdict = f"FAIL: {count} finding{'s' * (count > 1)}" if count else "OK: the spreadsheet agrees with Python"
    if count and not causes:
        verdict = "WARNING: some values are in doubt, and all others agree with Python"
    blocks = [
        Table(
            "verdict",
            "",
            [Column("text", "", span=_SPAN)],
            [Row(1, {"text": Cell(verdict, look="status")})],
            header=False,
        ),
        *[_texts("findings", "Findings", [f"{f.cell}: {f.message}" for f in report.findings])] * bool(count),
        _texts("notes", "What was compared, and how", report.notes),
    ]
    charts: list[BarChart | LineChart] = []
    ranged = [cell for cell in inputs if ends(cell)]
    for number, cause in enumerate(causes or [Cause(first[0], 0, {})]):
        own = [cell for cell in ranged if cell.name in cause.partings] or ranged
        if across := next((cell for cell in own if not cell.choices), next(iter(own), None)):
            table, chart = _curve(f"curve{number}", compare, cause, across)
            blocks.append(table)
            charts.append(chart)
    source = printable(report.file.name)
    sheet = SheetLayout(
        "Findings", blocks, f"{source}, reconciled with Python", charts, widths=[20] * _SPAN, one_page=len(causes) < 2
    )
    return write_report(Book(f"Reconciliation of {source}", [sheet, _scenarios(compare, first)]))


def _texts(name: str, title: str, texts: Sequence[str]) -> Table:
    rows = [Row(number, {"text": printable(text)}) for number, text in enumerate(texts)]
    return Table(name, title, [Column("text", "", span=_SPAN, wrap=True)], rows, header=False)


def _curve(name: str, compare: Comparer, cause: Cause, across: MappedCell) -> tuple[Table, BarChart | LineChart]:
    """Along one input, with the others as in the finding."""
    values = {at_share(across, step / _POINTS): None for step in range(_POINTS + 1)} | dict.fromkeys(ends(across))
    if parting := cause.partings.get(across.name):
        values |= dict.fromkeys((parting.last_agreeing, parting.first_differing.scenario[across.name]))
    ordered = list(values) if across.choices else sorted(filter(is_number, values))
    scenarios: list[Scenario] = [{**cause.example.scenario, across.name: value} for value in ordered]
    pairs = [(found.spreadsheet[cause.output], found.python[cause.output]) for found in compare(scenarios)]
    output = compare.workbook.outputs[cause.output]
    relative, rows = all(ours for _, ours in pairs if is_number(ours)), []
    for number, (value, (theirs, ours)) in enumerate(zip(ordered, pairs, strict=True)):
        gap = (
            round((theirs - ours) / (abs(ours) if relative else 1), 12)
            if is_number(theirs) and is_number(ours)
            else None
        )
        rows.append(
            Row(
                number,
                {"x": _cell(value, across), "theirs": _cell(theirs, output), "ours": _cell(ours, output), "gap": gap},
            )
        )
    shown = "0.0#%" if relative else SEPARATED
    columns = [
        Column("x", _label(across), format=NUMBER),
        Column("theirs", "Spreadsheet", format=NUMBER),
        Column("ours", "Python", format=NUMBER),
        Column("gap", "Difference", format=shown),
    ]
    label = _label(output)
    title, beside = f"{label}: spreadsheet less Python", (name, name)
    table = Table(name, f"{label}, along {_label(across)}", columns, rows)
    if across.choices:
        return table, BarChart(title, name, "x", ["gap"], beside, shown, height=12)
    axis = DATE_FORMAT if across.date else "General"
    return table, LineChart(
        title, name, "x", ["gap"], beside, shown, height=20, kind="lines", x_title=_label(across), x_format=axis
    )


def _scenarios(compare: Comparer, first: Sequence[Compared]) -> SheetLayout:
    workbook = compare.workbook
    labels = [_label(cell) for cell in workbook.inputs]
    labels += (f"{_label(cell)}, {side}" for cell in workbook.outputs for side in ("spreadsheet", "Python"))
    columns = [Column(f"column{n}", label, format=NUMBER, width=18) for n, label in enumerate(labels)]
    rows = []
    ranked = sorted(enumerate(first, 1), key=lambda pair: (not pair[1].differing, not pair[1].doubts))
    for number, found in ranked[: min(_MOST_ROWS, _MOST_CELLS // len(columns))]:
        given = {**workbook.base, **found.scenario}
        values = [_cell(given[cell.name], cell) for cell in workbook.inputs]
        for place, cell in enumerate(workbook.outputs):
            values += _cell(found.spreadsheet[place], cell), _cell(found.python[place], cell)
        cells = dict(zip((column.key for column in columns), values, strict=True))
        status = "FAIL" if found.differing else "doubt" if found.doubts else "OK"
        rows.append(Row(number, {"status": status, **cells}))
    columns[:0] = Column("number", "No.", format=WHOLE, look="muted"), Column("status", "Status", look="status")
    subtitle = "Those that differ come first. Number 1 is the base case."
    return SheetLayout("Scenarios", [Table("scenarios", "", columns, rows)], subtitle, frozen_columns=2)


def _label(cell: MappedCell) -> str:
    return printable((cell.label or cell.name) + f" ({cell.unit})" * bool(cell.unit))


def _cell(value: Scalar, mapped: MappedCell) -> Scalar | Cell:
    if is_number(value) and mapped.date:
        return Cell(value, format=DATE_FORMAT)
    if is_number(value):
        return Cell(value, format="#,##0" if abs(value) >= 1e4 else NUMBER)
    return "n/a" if value is None else printable(str(plain(value)))
