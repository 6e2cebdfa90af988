"""Works out a workbook's stored figures, such as designs and simulations, again for each scenario that moves them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import EngineError, InputError
from ..progress import progress_to, report_progress
from ..project import schema
from ..project.draft import Draft
from ..project.schema import Project, Setting
from ..project.settings import apply_settings
from ..project.targets import Target
from ..registry import MODELS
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
    """Return a workbook that has cells for the stored figures, and a plan whose scenarios set them."""
    base = _Task(subject.project, subject.file_options, ())
    moving = subject.model.moves_stored(base.draft(), plan.targets)
    if not moving:
        return subject, plan

    def case_of(scenario: Scenario) -> Case:
        return tuple((target, scenario[target]) for target in moving if target in scenario)

    cases = dict.fromkeys(case_of(plan.scenario(index)) for index in range(plan.size))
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
        own = plan.scenario(index)
        return {**own, **dict(zip(cells, figures[case_of(own)], strict=False))}

    subject = subject.with_cells(dict(zip(cells, example, strict=True)))
    return subject, replace(plan, targets=[*plan.targets, *cells], scenario=scenario, columns=None)


def is_stored(target: Target, project: Project) -> bool:
    return bool(target.table) and schema.tables(type(project))[target.table].derived


def _stored_cells(declaration: type[Project]) -> list[Target]:
    specs = (spec for spec in schema.tables(declaration).values() if spec.derived)
    return [
        Target(entry, spec.key, (row,))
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
