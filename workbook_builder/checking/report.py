"""What a build or a check found."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..verify.compare import Comparison, Plain
from ..wording import counted
from .display import as_html, figure
from .status import alerts

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Finding:
    """One cause of disagreement. The cells that merely follow from it are not listed."""

    kind: str
    severity: str
    """`error` if results are or may be wrong now, `warning` if they are right today."""
    cell: str | None
    name: str | None
    message: str
    label: str | None = None
    expected_formula: str | None = None
    found_formula: str | None = None
    expected_value: Plain = None
    found_value: Plain = None
    effect: float | None = None
    """What this fault alone adds to the model's total, where that can be said."""


@dataclass(frozen=True)
class Report:
    file: Path
    model: str
    engine: str
    results: Mapping[str, Plain]
    """As the workbook's formulas give them. None stands for n/a or an error value."""
    findings: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()
    """Worth knowing, but no disagreement: what was assumed, restored or not carried."""
    workbook_status: str | None = None
    """OK, WARNING or FAIL, from the workbook's own live checks. None if it has no such status."""
    _comparisons: Collection[Comparison] = field(default=(), repr=False)
    _reference: str = field(default="Python", repr=False)

    @property
    def cells_compared(self) -> int:
        return len(self._comparisons)

    @property
    def ok(self) -> bool:
        """Whether cells were compared and nothing was found. It says nothing of `workbook_status`."""
        return self.cells_compared > 0 and not self.findings

    def to_frame(self) -> "pd.DataFrame":
        """Return a row for each compared cell: cell, name, label, spreadsheet, python, agrees."""
        import pandas as pd

        return pd.DataFrame(list(self._comparisons), columns=list(Comparison._fields))

    def _verdict(self) -> str:
        """Return the verdict in words. It starts with OK only if the workbook's own status is no worse."""
        alert = "".join(alerts(self.workbook_status))
        if self.ok:
            start = f"{alert} All" if alert else "OK: all"
            return f"{start} {self.cells_compared:,} calculated cells agree with {self._reference}"
        findings = counted(len(self.findings), "finding")
        wrong = sum(not comparison.agrees for comparison in self._comparisons)
        text = f"FAIL: {findings}; {wrong:,} of {self.cells_compared:,} cells differ from {self._reference}"
        return f"{text}. The workbook's own status is {self.workbook_status}" if alert else text

    def _repr_html_(self) -> str:
        findings = []
        for finding in self.findings:
            effect = figure(finding.effect, money=True, sign="+") if finding.effect else ""
            findings.append(
                (finding.cell or finding.name or "", finding.kind, finding.severity, effect, finding.message)
            )
        results = [(name, figure(value, money=True)) for name, value in self.results.items()]
        tables = (
            [("Cell", "Finding", "Severity", "Effect", "What is wrong"), *findings],
            [("Result", "Value"), *results],
        )
        return as_html(f"{self.file} ({self.engine}). {self._verdict()}.", tables, self.notes)


def distinct_findings(reports: Iterable[Report]) -> tuple[Finding, ...]:
    """Return the findings of several engines on one workbook, each once."""
    return tuple({(f.kind, f.cell, f.name): f for report in reports for f in report.findings}.values())
