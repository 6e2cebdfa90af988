"""Runs scenarios, and checks a sample of them against the reference."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..calculation.trust import Doubt
from ..checking.status import alerts, tally
from ..engines.arrays.program import Outputs
from ..errors import InputError
from ..layout.blocks import TEXT
from ..modelling.common.input_sheet import entered
from ..modelling.model import Model, Result, as_cell
from ..progress import report_progress
from ..project.schema import Project
from ..project.spelling import fold_key, quote, suggest
from ..project.targets import Target
from ..spreadsheet.cells import Address, Scalar
from ..verify.compare import agree, show
from ..wording import counted
from .calculation import Calculation
from .mapped_subject import MappedModel, MappedSubject, Subject
from .outcomes import DOUBT, FAIL, Outcomes
from .plan import Scenario, ScenarioPlan
from .stored_figures import is_stored, with_stored_figures
from .workbook import OwnOutcomes, StudyWorkbook
from .workers import Workers

MOST_SCENARIOS = 1_000_000
_MOST_DOUBTS = 5
AGREES, DIFFERS = "agrees", "differs"


@dataclass(frozen=True)
class Study:
    subject: Subject
    outcomes: pd.DataFrame
    """For each scenario: the results, `status` from the live checks, and `python` from the reference.

    One whose status is FAIL has no results, so that no statistic or chart can count it.
    """
    _: KW_ONLY
    workbook_status: str | None
    """The workbook's own, before any scenario."""
    status_counts: Mapping[str, int]
    """How many scenarios have each status but ok."""
    notes: list[str]
    findings: list[str]
    followed: Mapping[Target, NDArray[np.float64]]
    """For each scenario, the values of those watched inputs that have a formula."""
    checked: int
    used_arrays: bool
    engine: str = ""
    """The one that has calculated a mapped workbook."""

    def beside(self, inputs: Mapping[str, NDArray[Any]]) -> pd.DataFrame:
        """Return the outcomes after these columns. Nothing is copied, as there may be a million rows."""
        return pd.DataFrame({**inputs, **{str(name): column for name, column in self.outcomes.items()}}, copy=False)

    @property
    def project(self) -> Project:
        return self.subject.project

    @property
    def model(self) -> Model | MappedModel:
        return self.subject.model

    @property
    def alerts(self) -> list[str]:
        """A sentence on the workbook's own status and one on those of the scenarios, unless they are OK."""
        found = alerts(self.workbook_status)
        if not_ok := tally(self.status_counts.items()):
            found.append(f"WARNING: the checks give {not_ok} of {counted(len(self.outcomes), 'scenario')}.")
        return found

    @property
    def verdicts(self) -> list[str]:
        """The lines that open a report. None starts with OK if there is an alert."""
        if self.findings:
            return [f"FAIL: {' '.join(self.findings)}", *self.alerts]
        return [*self.alerts, f"{'NOTE' if self.alerts else 'OK'}: {self.agreement}"]

    @property
    def agreement(self) -> str:
        """What was calculated and checked, for a study without findings."""
        checked, size = self.checked, len(self.outcomes)
        if isinstance(self.subject, MappedSubject):
            return f"{self.engine} calculated {size:,} scenarios with the workbook's formulas"
        which = f"all {size} agree" if checked == size else f"the {checked} checked agree"
        if size == 1:
            which = "it agrees"
        judges = "Python and with formualizer" if self.used_arrays else "Python"
        return f"the workbook's formulas calculated {counted(size, 'scenario')}, and {which} with {judges}"


def find_result(model: Model | MappedModel, name: str | None) -> Result:
    """Return a numeric result; by default the model's total."""
    numeric = {fold_key(result.name): result for result in model.results if result.format != TEXT}
    if fold_key(name or model.total) not in numeric:
        raise InputError(f"result: {quote(name)} is not a numeric result. {suggest(name or '', numeric)}")
    return numeric[fold_key(name or model.total)]


def gap_notes(results: pd.DataFrame, consequence: str) -> list[str]:
    """Return notes on the results that some scenarios lack. Those that are lacking equally often share one."""
    size, names = len(results), defaultdict[int, list[str]](list)
    for name, column in results.items():
        names[int(column.isna().sum())].append(str(name))
    return [
        f"{', '.join(names[count])}: n/a in {count:,} of {size:,} scenarios ({_percentage(count / size)}). "
        + (consequence if count < size else "There is nothing to show for such a result.")
        for count in sorted(names.keys() - {0})
    ]


def _percentage(share: float) -> str:
    return f"{share:.1%}" if share >= 0.001 else "under 0.1%"


def run_study(subject: Subject, plan: ScenarioPlan, workers: Workers) -> Study:
    if isinstance(subject, MappedSubject):
        return _run_mapped(subject, plan, workers)
    status, warnings = subject.status_and_warnings()
    subject, plan = with_stored_figures(subject, plan, workers)
    calculation = Calculation(subject, plan, workers)
    table = Outcomes(subject, plan.size, plan.watched, calculation.own)
    for start, outputs in calculation:
        table.add(start, outputs)
        report_progress(table.filled, plan.size, "scenarios")
    notes = [*(warnings if alerts(status) else ()), *subject.notes, *calculation.notes]
    findings, sample = list(dict.fromkeys(subject.faults)), table.sample()
    python, differences = np.full(plan.size, "", object), dict[str, list[str]]({"Python": [], "formualizer": []})
    extremes = table.extremes()
    for index, line in sample.items():
        scenario = plan.scenario(index)
        difference, project = _compare(subject, scenario, line)
        python[index] = DIFFERS if difference else AGREES
        # A model's own hints may take several runs of its reference, so a large study asks only for a few.
        if project and calculation.used_arrays and index not in extremes:
            notes += subject.model.idle_remarks(project)
        elif project:
            notes += subject.model.remarks(project)
        if difference:
            differences["Python"].append(difference)
        if calculation.used_arrays:
            differences["formualizer"] += _differences(subject, scenario, line, calculation.in_formualizer(index))[:1]
    notes += _status_notes(subject.model, table.counts(), plan.size)
    if calculation.own:
        findings += _doubts(calculation.own, lambda doubt: f"{doubt}. Give the input a plain number.")
    if table.invalid:
        findings.append(
            f"In {table.invalid:,} of {plan.size:,} scenarios, another input's formula gives a value that is not "
            "allowed. Round or limit that formula, or narrow the study."
        )
    findings += [
        f"{len(found)} of {len(sample)} checked scenarios differ from {judge}. {found[0]}"
        for judge, found in differences.items()
        if found
    ]
    notes = list(dict.fromkeys(notes))
    return Study(
        subject,
        table.frame(python),
        workbook_status=status,
        status_counts=table.counts(),
        notes=notes,
        findings=findings,
        followed=table.followed,
        checked=len(sample),
        used_arrays=calculation.used_arrays,
    )


def _run_mapped(subject: MappedSubject, plan: ScenarioPlan, workers: Workers) -> Study:
    workbook = subject.workbook
    with workbook.varying([name for target in plan.targets for name in subject.names_set_by(target)]) as calculator:
        outcomes = calculator.study(plan.size, lambda number: subject.scenario(plan.scenario(number)))
    own = OwnOutcomes(workbook.addresses, outcomes, calculator.second_engine)
    table = Outcomes(subject, plan.size, (), own)
    table.add(0, Outputs.of_lines([outcome.values for outcome in outcomes]))
    notes = [*calculator.notes, *_status_notes(subject.model, table.counts(), plan.size)]
    if workers.scheduler:
        notes.append("A mapped workbook is calculated on this computer, and not on the cluster.")
    frame, findings = table.frame(np.full(plan.size, "", object)), list(_doubts(own, workbook.explained))
    return Study(
        subject,
        frame,
        workbook_status=workbook.status,
        status_counts=table.counts(),
        notes=notes,
        findings=findings,
        followed={},
        checked=0,
        used_arrays=False,
        engine=calculator.engine,
    )


def _doubts(own: OwnOutcomes, explained: Callable[[Doubt], str]) -> Iterator[str]:
    """Return a finding for each cell that puts values in doubt, with the first scenario in which it does."""
    cases: dict[Address, list[tuple[int, Doubt]]] = defaultdict(list)
    for number, outcome in enumerate(own.outcomes, 1):
        for doubt in {doubt.cell: doubt for doubt in outcome.doubts.values()}.values():
            cases[doubt.cell].append((number, doubt))
    for (number, doubt), *others in list(cases.values())[:_MOST_DOUBTS]:
        yield (
            f"{len(others) + 1:,} of {len(own.outcomes):,} scenarios have a result in doubt, which is left empty. "
            f"In number {number:,}, {explained(doubt)}"
        )


def _status_notes(model: Model | MappedModel, counts: Mapping[str, int], size: int) -> Iterator[str]:
    for status, times in counts.items():
        cure = next((f" {check.cure}" for check in model.checks if repr(check.label) in status), "")
        if status != DOUBT:
            yield f"{times:,} of {size:,} scenarios: {status}.{cure}"
    failed = sum(times for status, times in counts.items() if status.startswith((FAIL, DOUBT)))
    if failed and isinstance(model, MappedModel):
        yield f"{failed:,} of {size:,} scenarios lack a result. A statistic or chart of a result leaves those out."
    elif failed:
        yield f"No statistic or chart counts the scenarios without a valid result: {failed:,} of {size:,}."


def _given(subject: StudyWorkbook, values: Scenario) -> str:
    own = (target for target in values if not is_stored(target, subject.project))
    return ", ".join(f"{target.key} = {show(entered(values[target]))}" for target in own) or "no change"


def _differences(
    subject: StudyWorkbook, values: Scenario, found: Sequence[Scalar], wanted: Sequence[Scalar]
) -> list[str]:
    """Return a sentence for each output on which the arrays and formualizer differ."""
    wrong = [n for n, pair in enumerate(zip(found, wanted, strict=True)) if not agree(*pair)]
    # A balance near 0 has lost digits, and only the reference knows how many.
    only_results = bool(wrong) and wrong[-1] < len(subject.model.results)
    if only_results and not any(_compare(subject, values, line)[0] for line in (found, wanted)):
        return []
    return [
        f"With {_given(subject, values)}, {subject.outputs()[n]} is {show(found[n])} where formualizer gives "
        f"{show(wanted[n])}."
        for n in wrong
    ]


def _linked(model: Model, outputs: Sequence[Scalar]) -> Sequence[Scalar]:
    return outputs[len(model.results) + len(model.checks) :]


def _compare(subject: StudyWorkbook, values: Scenario, outputs: Sequence[Scalar]) -> tuple[str, Project | None]:
    """Return the first result or verdict that differs from the reference, or else the scenario's project."""
    model, given = subject.model, _given(subject, values)
    project = subject.scenario(values, _linked(model, outputs))
    if project is None:
        return f"With {given}, another input's formula gives a value that is not allowed.", None
    workings = model.workings(project)
    for result, found in zip(model.results, outputs, strict=False):
        wanted = as_cell(workings[result.name])
        if not agree(found, wanted):
            return f"With {given}, {result.name} is {show(found)} where Python gives {show(wanted)}.", None
    for check, verdict in zip(model.checks, outputs[len(model.results) :], strict=False):
        wanted = "OK" if workings[check.name] else check.severity
        if verdict != wanted:
            return f"With {given}, the check {check.label!r} gives {verdict} where Python gives {wanted}.", None
    return "", project
