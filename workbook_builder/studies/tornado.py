"""Ranks inputs by how far each moves a result on its own."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from ..errors import InputError
from ..modelling.common.input_sheet import entered
from ..modelling.currencies import per_dollar
from ..modelling.model import Result
from ..modelling.prices import EXCHANGE, kind_of
from ..project import schema
from ..project.dates import DATE
from ..project.schema import Entry, Project
from ..project.targets import Target, numeric_targets
from ..verify.compare import show
from ..wording import some
from .axes import Axis, Values, around, read_axes
from .mapped_subject import Subject
from .outcomes import DOUBT, FAIL, OK
from .plan import Scenario, ScenarioPlan
from .study import Study, find_result, run_study
from .workers import Workers

DEFAULT_SHARE = 0.1
_CALENDAR_YEARS = range(1900, 3000)
_COLUMNS = ("input", "label", "value", "low", "high", "result_low", "result_high", "swing", "status")


@dataclass(frozen=True)
class Tornado:
    study: Study
    result: Result
    base: float
    frame: pd.DataFrame


def run_tornado(
    subject: Subject,
    values: Values,
    result_name: str | None,
    workers: Workers,
) -> Tornado:
    """Return the inputs ranked by how far each moves the result.

    Without `values`, every number moves by a tenth, and those that change nothing are left out.
    """
    project, result = subject.project, find_result(subject.model, result_name)
    axes = read_axes(project, values, grid=False) if values else every_number(project)
    axes = [_ends(axis) for axis in axes]
    scenarios: list[Scenario] = [{}, *(dict.fromkeys(axis.targets, value) for axis in axes for value in axis.values)]
    targets = [target for axis in axes for target in axis.targets]
    study = run_study(subject, ScenarioPlan(targets, len(scenarios), scenarios.__getitem__), workers)
    study.notes.extend(note for axis in axes for note in axis.notes)
    found, statuses = study.outcomes[result.name].astype(float), study.outcomes["status"]
    base, start, rows = float(found[0]), 1, []
    if pd.isna(base):
        if statuses[0] == DOUBT:
            raise InputError(f"{subject.name}: {result.name} is in doubt, so nothing can be ranked.", *study.findings)
        why = "" if statuses[0] == OK else f" {statuses[0]}."
        raise InputError(
            f"{subject.name}: {result.name} is n/a, so nothing can be ranked.{why} `workbook-builder build` says why."
        )
    for axis in axes:
        own = found[start : start + len(axis.values)].set_axis(range(len(axis.values)))
        news = [status for status in statuses[start : start + len(own)] if status not in (OK, statuses[0])]
        status = max(news, key=lambda status: status.startswith((FAIL, DOUBT)), default=statuses[0])
        start += len(own)
        if lacking := [show(entered(value)) for value, gap in zip(axis.values, own.isna(), strict=True) if gap]:
            study.notes.append(f"{result.name} is n/a with {axis.key} = {some(lacking)}. The swing leaves that out.")
        # Choices have no order, so the cheapest and the dearest stand for them.
        ranked = own.index if axis.numeric or own.isna().all() else own.dropna().sort_values().index
        low, high = ranked[0], ranked[-1]
        reach = pd.Series([base, own[low], own[high]])
        swing = reach.max() - reach.min()
        if values or swing > 1e-9 * abs(base) or own.isna().any():
            ends = axis.values[low], axis.values[high], own[low], own[high]
            rows.append((axis.key, axis.label, axis.targets[0].value(project), *ends, swing, status))
    # Swings that differ only by rounding keep the order of their inputs.
    frame = pd.DataFrame(sorted(rows, key=lambda row: -float(f"{row[-2]:.8g}")), columns=list(_COLUMNS), dtype=object)
    return Tornado(study, result, base, frame.infer_objects())


def every_number(project: Project) -> Sequence[Axis]:
    """Return each number that can be uncertain, with a tenth less and more."""
    targets = (target for target in numeric_targets(project) if _may_be_uncertain(project, target))
    axes = (Axis([target], around(project, target, DEFAULT_SHARE)) for target in targets)
    return [axis for axis in axes if axis.values[0] != axis.values[1]]


def _may_be_uncertain(project: Project, target: Target) -> bool:
    value = target.value(project)
    if kind_of(target.entry) == EXCHANGE and value == per_dollar(project.currency) == 1:
        return False  # From dollars to dollars.
    return bool(value) and target.key not in schema.certain(type(project)) and not _is_year(target.entry)


def _is_year(entry: Entry) -> bool:
    """Return whether it is a calendar year or a date, a tenth of whose number means nothing."""
    if entry.unit == DATE:
        return True
    return not entry.unit and entry.low in _CALENDAR_YEARS and entry.high in _CALENDAR_YEARS


def _ends(axis: Axis) -> Axis:
    numbers = [value for value in axis.values if isinstance(value, int | float)]
    return Axis(axis.targets, [min(numbers), max(numbers)], axis.notes) if axis.numeric else axis
