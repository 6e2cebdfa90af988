"""Writes a project as TOML, and says what of its workbook a project file cannot hold."""

from collections.abc import Iterator
from pathlib import Path

from ..project import schema
from ..returned.readback import WorkbookInputs
from ..returned.saved_model import SavedModel
from ..returned.workbook import ReturnedWorkbook
from ..wording import counted, some
from .loading import LoadedProject
from .output import check_destination, save_output


def export_project(loaded: LoadedProject, path: Path, force: bool) -> list[str]:
    check_destination(path, ".toml", force)
    save_output(path, loaded.model.project_file(loaded.project).encode(), force)
    notes = [*schema.remarks(loaded.project), *_too_many_rows(loaded.project)]
    if loaded.workbook:
        returned, reading = loaded.workbook
        saved = returned.as_saved(reading.as_laid_out(returned))
        notes += [*_left_out(returned, saved), *_cautions(returned, reading, saved)]
    return notes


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


def _too_many_rows(project: schema.Project) -> Iterator[str]:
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
