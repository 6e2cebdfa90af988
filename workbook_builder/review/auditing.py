"""Audits any workbook: its faults, each cause once, ranked by how much depends on them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from ..checking.report import Finding, Report
from ..checking.status import alerts
from ..engines import DEFAULT_ENGINE
from ..jobs.mark import check_mark_destination
from ..jobs.output import check_report_destination, save_output
from ..layout.blocks import AMOUNT, Column
from ..marking.listing import findings_book
from ..marking.marks import marked
from ..returned.saved_model import SavedModel
from ..spreadsheet.cells import Address, runs_of
from ..verify.compare import plain
from ..wording import counted, some
from ..xlsx.workbook_writer import write_report
from .faults import calculation
from .faults.common import Fault, grouped
from .faults.numbers import NumberFinder
from .faults.ranges import RangeFinder
from .faults.runs import RunFinder
from .graph import FormulaGraph
from .probe import Probe
from .workbook import AnyWorkbook, shortened

_WEIGHT = Column("dependents", "Formulas that depend on it", format=AMOUNT, width=17)
_GUIDE = "An error changes a value today, and a warning may do so later. Some will be meant: look at each."


@dataclass(frozen=True, kw_only=True)
class AuditFinding(Finding):
    cells: tuple[str, ...]
    """The cells and ranges that share its cause."""
    dependents: int


@dataclass(frozen=True, kw_only=True)
class AuditReport(Report):
    _formulas: int

    @property
    def cells_compared(self) -> int:
        return self._formulas

    @property
    def ok(self) -> bool:
        return not self.findings

    def _verdict(self) -> str:
        found = counted(len(self.findings), "finding") if self.findings else "no finding"
        text = f"{found} in {counted(self._formulas, 'formula')}"
        if alert := "".join(alerts(self.workbook_status)):
            return f"{alert} The audit has {text}"
        return f"{'WARNING' if self.findings else 'OK'}: {text}"


def audit_workbook(path: Path, mark: Path | None, report: Path | None, force: bool) -> AuditReport:
    if report:
        check_report_destination(report, path, mark, force)
    workbook = AnyWorkbook.open(path)
    if mark:
        check_mark_destination(workbook.contents, mark, force)
    found = _audit(workbook)
    if report:
        save_output(report, write_report(findings_book(workbook.contents, [found], _WEIGHT, _GUIDE)), force)
    if mark:
        data, notes = marked(workbook.contents, [found], _WEIGHT, mark)
        save_output(mark, data, force)
        found = replace(found, notes=(*found.notes, *notes))
    return found


def _audit(workbook: AnyWorkbook) -> AuditReport:
    stale = workbook.recalculate()
    graph = FormulaGraph(workbook)
    # A cell that is as its model declares it is no slip, whatever its neighbours have.
    model = workbook.model
    declared = set(model.addresses.values()) - set(model.own_formula_cells) if model else set()
    slips = [*RangeFinder(workbook, graph).faults(), *NumberFinder(workbook, graph).faults()]
    with Probe(workbook) as probe:
        slips += RunFinder(workbook, graph, probe).faults()
        circles = list(calculation.circles(workbook, graph, probe))
    faults = [
        *circles,
        *calculation.errors(workbook),
        *calculation.links(workbook),
        *(_changes_to(model, workbook) if model else ()),
        *(replace(fault, cells=[cell for cell in fault.cells if cell not in declared]) for fault in slips),
        *calculation.stale_values(workbook, stale),
    ]
    findings = [_finding(fault, workbook, graph) for fault in _each_cell_once(faults)]
    return AuditReport(
        file=workbook.path,
        model=workbook.ours.model.key if workbook.ours else "",
        engine=DEFAULT_ENGINE,
        results={},
        findings=tuple(sorted(findings, key=lambda finding: (-finding.dependents, finding.severity))),
        notes=tuple(workbook.notes),
        workbook_status=workbook.status,
        _formulas=len(workbook.formulas),
    )


def _changes_to(model: SavedModel, workbook: AnyWorkbook) -> Iterator[Fault]:
    """Yield the formulas of one of our models that have been replaced. There, no run is needed to tell."""
    changed = (fault for fault in model.inspection.faults if fault.expected_formula)
    for group in grouped(changed, lambda fault: (fault.key.table, fault.key.column, bool(fault.found_formula))):
        first, expected = group[0], group[0].expected_formula or ""
        kind = "broken-run" if first.found_formula else "typed-value"
        found = shortened(first.found_formula or workbook.shown(first.address, first.found_constant))
        message = f"It has {found}, where the model has {shortened(expected)}. `check` says what that costs."
        yield Fault(kind, [fault.address for fault in group], message, expected_formula=expected)


def _each_cell_once(faults: list[Fault]) -> Iterator[Fault]:
    """Yield the faults that have a cell which no earlier one explains."""
    explained: set[Address] = set()
    for fault in faults:
        if not explained.issuperset(fault.cells) and fault.unlike not in explained:
            explained.update(fault.cells)
            yield fault


def _finding(fault: Fault, workbook: AnyWorkbook, graph: FormulaGraph) -> AuditFinding:
    first, dependents = fault.cells[0], graph.dependents(fault.cells)
    sheets = groupby(sorted(fault.cells), lambda cell: cell.sheet)
    areas = [area.reference() for _, cells in sheets for area in runs_of(cells)]
    label = workbook.label(first).text.rstrip(" :")
    sentences = [f"{label}: {fault.message}" if label else fault.message]
    if len(fault.cells) > 1:
        sentences.append(f"The same goes for {len(fault.cells):,} cells in all: {some(areas)}.")
    sentences.append(f"Formulas that depend on it: {dependents:,}.")
    return AuditFinding(
        kind=fault.kind,
        severity=fault.severity,
        cell=str(first),
        name=workbook.names.get(first),
        message=" ".join(sentences),
        label=label or None,
        expected_formula=fault.expected_formula,
        found_formula=workbook.formulas.get(first),
        expected_value=plain(fault.expected_value),
        found_value=plain(workbook.values.get(first)),
        cells=tuple(areas),
        dependents=dependents,
    )
