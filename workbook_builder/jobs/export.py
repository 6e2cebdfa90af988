"""Writes a project as TOML, and says what of its workbook a project file cannot hold."""

import os.path
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..checking.check import WorkbookChecker
from ..checking.status import STATUS_NAME, alerts, shown_status, status_among
from ..errors import InputError, ModelError
from ..modelling.workbook import declare
from ..project import origins, schema
from ..project.schema import Base, Project
from ..returned.readback import WorkbookInputs
from ..returned.saved_model import SavedModel
from ..returned.workbook import ReturnedWorkbook
from ..templates_folder import price_books
from ..wording import counted, some
from .loading import LoadedProject, open_base
from .output import check_destination, save_output


def export_project(loaded: LoadedProject, path: Path, force: bool) -> tuple[str | None, list[str]]:
    """Write the project file, and return the workbook's own status and the notes."""
    project = _naming_its_base(loaded.project, path)
    base_notes = list(_on_the_base(project, path))  # This reads the base, which the output must not replace.
    check_destination(path, ".toml", force)
    try:
        status, warnings = status_and_warnings(loaded)
    except ModelError:  # A slip in the model must not lock the inputs in.
        status, warnings = None, []
    save_output(path, loaded.model.project_file(project).encode(), force)
    notes = [*(warnings if alerts(status) else ()), *schema.remarks(loaded.project), *_too_many_rows(loaded.project)]
    notes += base_notes
    if loaded.workbook:
        returned, reading = loaded.workbook
        saved = returned.as_saved(reading.as_laid_out(returned))
        notes += [*_left_out(returned, saved), *_cautions(returned, reading, saved)]
    return status, notes


def status_and_warnings(loaded: LoadedProject) -> tuple[str | None, list[str]]:
    """Return the status of the workbook, or of the one that a project gives, and what `build` refuses or warns of."""
    if obstacles := list(loaded.model.obstacles(loaded.project)):
        return "FAIL", obstacles
    if not loaded.workbook:
        plan = declare(loaded.model, loaded.project)
        return status_among(plan.book, plan.expected()), plan.warnings()
    # Only the stored status knows of a changed formula, but a script saves none.
    checker = WorkbookChecker(loaded.workbook[0])
    due, stored = status_among(checker.book, checker.expected), checker.contents.named_value(STATUS_NAME)
    return shown_status(checker.saved, due, stored), checker.plan.warnings()


def cautions(loaded: LoadedProject) -> list[str]:
    """Warns that a workbook holds more, or shows other results, than its project."""
    if not loaded.workbook:
        return []
    returned, reading = loaded.workbook
    return list(_cautions(returned, reading, returned.as_saved(reading.as_laid_out(returned))))


def _cautions(returned: ReturnedWorkbook, reading: WorkbookInputs, saved: SavedModel) -> Iterator[str]:
    path = saved.contents.path
    if count := len(saved.inspection.faults):
        yield (
            f"{path} has {counted(count, 'changed cell')} among its formulas, so it may show other "
            "results than its inputs give. `workbook-builder check` explains."
        )
    if returned.outdated:
        yield (
            f"{path} is of the earlier {returned.edition.words()}. `workbook-builder check` says whether a "
            "correction changes its results."
        )
    strays = [cell for cell in saved.strays() if cell not in reading.absorbed]
    if strays := strays + [returned.addresses[key] for key in reading.passed_over]:
        yield f"{path}: passed over, as no part of the model: {some(strays)}."


def _naming_its_base(project: Project, path: Path) -> Project:
    """Return the project with its base named as from the folder of `path`, if we know where that base is."""
    base = schema.base(project)
    if base and base.path and Path(base.path) not in price_books().values():
        with suppress(ValueError):  # On Windows, no way leads from one drive to another.
            name = Path(os.path.relpath(base.path, path.parent)).as_posix()
            return replace(project, _base=replace(base, name=name))
    return project


def _on_the_base(project: Project, path: Path) -> Iterator[str]:
    """Yield a note if the project file at `path` will not find the figures that the project took from its base."""
    if not (base := schema.base(project)):
        return
    if not base.name:
        yield f"The base was no file, so {path} holds its figures as the project's own."
        return
    try:
        found = open_base(base.name, str(path), path.parent)
    except InputError:
        yield f"{path} lies on {base.name}, which cannot be read from its folder. Put it there, or mend the line base."
        return
    if found.model.key != project.model or _figures(project, found.draft.base or base) != _figures(project, base):
        yield f"{base.name} has changed since the workbook took its figures, so {path} may give other results."


def _figures(project: Project, base: Base) -> dict[str, object]:
    figures = origins.figures(type(project), base.values, base.tables)
    return {key: value for key, value in figures.items() if value is not None}


def _too_many_rows(project: Project) -> Iterator[str]:
    for name, spec in schema.tables(type(project)).items():
        if spec.open and len(getattr(project, name)) > spec.max_rows:
            yield f"A project file may have {spec.max_rows} {name}. Remove some from this one before you build it."


def _left_out(returned: ReturnedWorkbook, saved: SavedModel) -> Iterator[str]:
    contents = returned.contents
    if cells := [str(cell) for key in returned.typed if (cell := returned.addresses[key]) in contents.formulas]:
        yield f"The formula in {', '.join(cells)} was written as its value."
    kept_apart = [f"the sheet {name!r}" for name in contents.tabs if name not in saved.locations.sheets.values()]
    if any("comments" in part.lower() for part in contents.parts):
        kept_apart.append("cell comments")
    if kept_apart:
        yield f"A project file does not hold {', '.join(kept_apart)}. `build` on the workbook keeps them."
