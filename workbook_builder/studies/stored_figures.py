"""Works out a workbook's stored figures, such as designs and simulations, again for each scenario that moves them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import Any

from ..engines.engine_process import Changes
from ..errors import EngineError, InputError
from ..modelling.common.input_sheet import entered
from ..progress import progress_to, report_progress
from ..project import schema
from ..project.draft import Draft
from ..project.schema import Project, Setting
from ..project.settings import apply_settings
from ..project.targets import Target
from ..registry import MODELS
from ..verify.compare import agree
from .plan import Scenario, ScenarioPlan
from .workbook import StudyWorkbook
from .workers import Workers

Case = tuple[tuple[Target, Setting], ...]


@dataclass(frozen=True)
class _Task:
    project: Project
    file_options: Mapping[str, tuple[Setting, str]]
    case: Case

    def draft(self) -> Draft:
        draft = MODELS[self.project.model].draft()
        draft.start_from(self.project)
        draft.file_options = dict(self.file_options)
        apply_settings(draft, {target.key: value for target, value in self.case}, "the scenario", Path())
        return draft


def with_stored_figures(
    subject: StudyWorkbook, plan: ScenarioPlan, workers: Workers
) -> tuple[StudyWorkbook, ScenarioPlan]:
    """Return a workbook that has cells for the stored figures, and a plan whose scenarios set them.

    The figures are for the inputs that a scenario sets, and for those whose formulas follow these.
    """
    base = _Task(subject.project, subject.file_options, ())
    moves_stored, linked = partial(subject.model.moves_stored, base.draft()), subject.linked_targets()
    linked = [target for target in dict.fromkeys(moves_stored([*plan.targets, *linked])) if target in linked]
    followed = _followed(subject, plan, linked)
    moving = dict.fromkeys(moves_stored([*plan.targets, *followed]))
    if not moving:
        return subject, plan

    def case_of(index: int) -> Case:
        inputs = {**{target: values[index] for target, values in followed.items()}, **plan.scenario(index)}
        return tuple((target, inputs[target]) for target in moving if target in inputs)

    cases = dict.fromkeys(map(case_of, range(plan.size)))
    figures: dict[Case, list[Setting]] = {}
    for task, found in workers.map(_work_out, (replace(base, case=case) for case in cases)):
        if found is None:
            raise EngineError(f"Working out the case {dict(task.case)} keeps stopping the worker.")
        figures[task.case] = found
        report_progress(len(figures), len(cases), "cases worked out")
    cells = _stored_cells(type(subject.project))
    example = next(filter(None, figures.values()), None)
    if not example:
        return subject, plan

    def scenario(index: int) -> Scenario:
        return {**plan.scenario(index), **dict(zip(cells, figures[case_of(index)], strict=False))}

    subject = subject.with_cells(dict(zip(cells, example, strict=True)))
    full_plan = replace(plan, targets=[*plan.targets, *cells], scenario=scenario, columns=None)
    for target, values in _followed(subject, full_plan, linked).items():
        if not all(map(agree, values, followed.get(target) or repeat(entered(target.value(subject.project))))):
            subject.faults.append(
                f"{subject.name}, {subject.address(subject.cell(target))} ({target.key}): the study cannot follow "
                "this formula, as it reads designs that were made for its own value. Give the input a plain number."
            )
    return subject, full_plan


def _followed(subject: StudyWorkbook, plan: ScenarioPlan, linked: Sequence[Target]) -> dict[Target, list[Any]]:
    """Return, for those of these inputs whose formula the scenarios move, its value in each scenario."""
    if not linked:
        return {}
    cells = {target: subject.address(subject.cell(target)) for target in (*plan.targets, *linked)}

    def changes(index: int) -> Changes:
        return {cells[target]: entered(value) for target, value in plan.scenario(index).items()}

    own = subject.follow([cells[target] for target in plan.targets], plan.size, changes)
    if not own:
        return {}
    places = {target: own.cells.index(cells[target]) for target in linked if cells[target] in own.cells}
    return {target: [outcome.values[place] for outcome in own.outcomes] for target, place in places.items()}


def is_stored(target: Target, project: Project) -> bool:
    return bool(target.table) and schema.tables(type(project))[target.table].derived


def _stored_cells(declaration: type[Project]) -> list[Target]:
    specs = (spec for spec in schema.tables(declaration).values() if spec.derived)
    return [
        Target(entry, spec, (row,))
        for spec in specs
        for row in spec.keys[0].choices
        for entry in spec.columns.values()
        if not entry.descriptive
    ]


def _work_out(task: _Task) -> list[Setting]:
    """Return the stored figures of one case.

    The list is empty if there are none, or they cannot be had. The workbook's own check then marks the scenario.
    """
    draft = task.draft()
    with progress_to(lambda *_: None):
        MODELS[task.project.model].derive(draft)
    try:
        project = draft.finish("the scenario")
    except InputError:
        return []
    cells = _stored_cells(type(project))
    return [cell.value(project) for cell in cells] if getattr(project, cells[0].table) else []
