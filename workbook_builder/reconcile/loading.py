"""Any source of a project (a file, a workbook, a dict, a Project), with overrides, as a validated Project."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ..errors import InputError
from ..files import read_file
from ..models import MODELS
from ..models.base import Model
from ..project.schema import Project
from ..project.settings import HEADER_KEYS, apply_settings
from ..project.spelling import fold_key
from ..project.toml_reader import parse_toml
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.contents import read_contents
from ..spreadsheet.limits import FILE_BYTES
from .identify import model_of_settings
from .readback import Reading, read_back
from .returned import Returned, open_returned

Source = Project | Mapping[str, object] | str | PathLike[str]


@dataclass(frozen=True)
class Loaded:
    model: Model
    project: Project
    path: Path | None = None
    workbook: tuple[Returned, Reading] | None = None


def load(
    source: Source,
    overrides: Mapping[str, object] | None = None,
    overrides_name: str = "overrides",
    needs_result: bool = True,
) -> Loaded:
    """Raises InputError with every problem. Unless `needs_result`, a project with no feasible answer is none."""
    overrides = overrides or {}
    path, workbook, name = None, None, "project"
    if isinstance(source, Project):
        model = MODELS[source.model]
        draft = model.draft()
        draft.start_from(source)
    elif isinstance(source, Mapping):
        model = model_of_settings(source, name)
        draft = model.draft()
        apply_settings(draft, source, name, Path())
    else:
        path = Path(source)
        data, name = read_file(path, FILE_BYTES), str(path)
        if is_spreadsheet(data, path):
            returned = open_returned(read_contents(data, path))
            workbook = returned, read_back(returned, {fold_key(str(key)) for key in overrides})
            model, draft = returned.model, workbook[1].draft
        else:
            settings, remarks = parse_toml(data, path)
            model = model_of_settings(settings, name)
            draft = model.draft()
            draft.remarks += remarks
            apply_settings(draft, settings, name, path.parent)
    if (
        overrides.keys() & HEADER_KEYS
        and model_of_settings({"model": model.key, **overrides}, overrides_name) is not model
    ):
        raise InputError(f"{overrides_name}, model: a project cannot change its model. Start a new project.")
    apply_settings(draft, overrides, overrides_name, Path())
    model.derive(draft)
    return Loaded(model, draft.finish(name, model.obstacles if needs_result else None), path, workbook)
