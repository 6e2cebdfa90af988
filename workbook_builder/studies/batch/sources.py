"""The projects of a batch, from a table or a folder. Every file is read here, and none by a worker."""

import os
import os.path
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path

from ...errors import InputError, WorkbookBuilderError
from ...files import add_source, read_file
from ...jobs.bases import find_base, split_base
from ...jobs.build import make_workbook
from ...jobs.loading import GivenBase, ProjectSource, SettingsLayer, Source, open_file, open_given_base, open_source
from ...modelling.workbook import declare
from ...project.schema import plain
from ...project.spelling import fold_key, tidy
from ...project.toml_reader import parse_toml
from ...returned.identify import model_of_settings
from ...spreadsheet.container import is_spreadsheet
from ...spreadsheet.contents import open_contents
from ...spreadsheet.limits import FILE_BYTES
from ...verify.factory import WorkbookFactory
from .requests import BuildRequest, fresh_request, regeneration_request
from .source_files import named_files, projects_in
from .table import ProjectRow, read_projects


@dataclass(frozen=True)
class BatchProject:
    name: str
    place: str
    request: Callable[[str], BuildRequest]
    """Given the name of its workbook. Raises InputError."""
    path: Path | None = None
    """Its own file, if it is no row of a table."""


@dataclass
class ProjectListing:
    items: list[BatchProject] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def list_projects(
    source: Path, base: Source | None, old_base: Source | None, everywhere: SettingsLayer
) -> ProjectListing:
    """Return the projects of a table or a folder. `base` lies under each, and `everywhere` over it.

    The files that the projects will read count as sources from here on, or an earlier project might replace one.
    """
    listing = ProjectListing()
    _add_sources([everywhere])
    given, opened = _open_base(base, old_base, listing.notes)
    if os.path.isdir(source):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
        given = given or open_given_base(base, old_base)  # A workbook needs all of its base, so this may raise.
        paths = projects_in(source, given, listing.notes)
        if not paths:
            raise InputError(f"{source}: the folder has no project file or workbook. For a table, name its file.")
        listing.items = [
            BatchProject(path.stem, str(path), partial(_from_file, path, given, opened, everywhere), path)
            for path in paths
        ]
        return listing
    if source.suffix.lower() == ".toml" or _is_model_workbook(source):
        raise InputError(f"{source}: this is one project. Use `workbook-builder build`, or name a table or a folder.")
    start = opened or open_source({})
    currency = start.returned.contents.named_value("currency") if start.returned else start.draft.currency
    overriding = {fold_key(str(key)): value for key, value in everywhere.settings.items()}.get("currency")
    declaration = start.model.declaration
    rows, remarks = read_projects(source, declaration, str(currency or "") if opened else "", str(overriding or ""))
    listing.items = [
        BatchProject(_name(row), row.place, partial(_from_row, row, source, opened, everywhere)) for row in rows
    ]
    listing.notes += remarks
    _add_sources(SettingsLayer(row.settings, row.place, source.parent) for row in rows)
    return listing


def _is_model_workbook(path: Path) -> bool:
    data = read_file(path, FILE_BYTES)
    return is_spreadsheet(data, path) and "built_with" in open_contents(data, path).names


def _add_sources(layers: Iterable[SettingsLayer]) -> None:
    for path in named_files(layers):
        add_source(path)


def _name(row: ProjectRow) -> str:
    name = row.settings.get("name", "")
    return tidy(plain(name) if isinstance(name, float) else str(name))


def _open_base(
    base: Source | None, old_base: Source | None, notes: list[str]
) -> tuple[GivenBase | None, ProjectSource | None]:
    """Return the base, and what rows and project files start from: its figures, or its workbook if that holds more."""
    path = find_base(base, Path(), "--base") if isinstance(base, str | PathLike) else None
    if not path or not is_spreadsheet(data := read_file(path, FILE_BYTES), path):
        given = open_given_base(base, old_base)
        return given, given.start if given else None
    given, opened = None, open_file(data, path)
    # The rows may yet replace an input of the workbook that cannot be used.
    with suppress(WorkbookBuilderError):
        loaded, factory = opened.finish(), WorkbookFactory()
        given, regenerated = open_given_base(base, old_base), make_workbook(loaded, path, factory)
        if given and regenerated.data == factory.make(declare(loaded.model, loaded.project), opened.name).data:
            notes += (f"{opened.name}: {note}" for note in regenerated.notes)
            return given, given.start
    return given, opened


def _from_row(
    row: ProjectRow, table: Path, base: ProjectSource | None, everywhere: SettingsLayer, file: str
) -> BuildRequest:
    if row.problems:
        raise InputError(*row.problems)
    base = base or open_source({"model": model_of_settings(row.settings, row.place).key})
    return _request(file, base, [SettingsLayer(row.settings, row.place, table.parent), everywhere], row.place)


def _from_file(
    path: Path, given: GivenBase | None, start: ProjectSource | None, everywhere: SettingsLayer, file: str
) -> BuildRequest:
    data, place = read_file(path, FILE_BYTES), str(path)
    if is_spreadsheet(data, path):
        if not named_files([everywhere]):
            return regeneration_request(file, None, data, path, [everywhere], given.new if given else None)
    elif start and start.returned:
        own = SettingsLayer(split_base(parse_toml(data, path)[0], place)[1], place, path.parent)
        return _request(file, start, [SettingsLayer({"name": path.stem[:100]}, place), own, everywhere], place)
    return _request(file, open_file(data, path, given), [everywhere], place)


def _request(file: str, opened: ProjectSource, layers: Sequence[SettingsLayer], place: str) -> BuildRequest:
    if not opened.returned:
        return fresh_request(file, opened.finish(*layers, name=place).project)
    project = opened.finish(*layers, name=place).project if named_files(layers) else None
    return regeneration_request(
        file, project, opened.returned.data, opened.returned.contents.path, layers, opened.new_base
    )
