"""The projects of a batch, from a table or a folder. Every file is read here, and none by a worker."""

import os
import os.path
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from os import PathLike
from pathlib import Path

from ...errors import InputError, WorkbookBuilderError, reason
from ...files import add_source, read_file, same_file
from ...jobs.build import make_workbook
from ...jobs.loading import ProjectSource, SettingsLayer, Source, open_file, open_source
from ...modelling.workbook import declare
from ...project import schema
from ...project.file_names import resolve
from ...project.schema import plain
from ...project.spelling import fold_key, tidy
from ...project.toml_reader import parse_toml
from ...registry import BUILT_IN, MODELS
from ...returned.identify import model_of_settings
from ...spreadsheet.container import is_spreadsheet
from ...spreadsheet.contents import SavedWorkbook, open_contents
from ...spreadsheet.limits import FILE_BYTES
from ...verify.factory import WorkbookFactory
from ...wording import some
from ...xlsx.seal import PROPERTIES
from .requests import BuildRequest, fresh_request, regeneration_request
from .table import ProjectRow, read_projects

_SUFFIXES = (".toml", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


@dataclass(frozen=True)
class BatchProject:
    name: str
    place: str
    request: Callable[[str], BuildRequest]
    """Given the name of its workbook. Raises InputError."""


@dataclass
class ProjectListing:
    items: list[BatchProject] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def list_projects(source: Path, base: Source | None, everywhere: SettingsLayer) -> ProjectListing:
    """Return the projects of a table or a folder. `base` lies under each, and `everywhere` over it.

    The files that the projects will read count as sources from here on, or an earlier project might replace one.
    """
    listing = ProjectListing()
    _add_sources([everywhere])
    opened = None if base is None else _open_base(base, listing.notes)
    if os.path.isdir(source):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
        paths = _projects_among(_files_in(source, base), listing.notes)
        if not paths:
            raise InputError(f"{source}: the folder has no project file or workbook. For a table, name its file.")
        listing.items = [
            BatchProject(path.stem, str(path), partial(_from_file, path, opened, everywhere)) for path in paths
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


def _files_in(folder: Path, base: Source | None) -> list[Path]:
    try:
        named = (path for path in sorted(folder.iterdir()) if path.suffix.lower() in _SUFFIXES)
        paths = [path for path in named if not path.name.startswith((".", "~$")) and not path.is_dir()]
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({reason(error)}). Check its permissions.") from None
    return [path for path in paths if not (isinstance(base, str | PathLike) and same_file(path, Path(base)))]


def _projects_among(paths: Sequence[Path], notes: list[str]) -> list[Path]:
    """Return the files that may be projects. All count as sources, and so do the files that they name."""
    maps, named = [], []
    for path in paths:
        add_source(path)
        if path.suffix.lower() == ".toml":
            with suppress(InputError):  # Its own row reports that.
                settings = parse_toml(read_file(path, FILE_BYTES), path)[0]
                named += _named_files([SettingsLayer(settings, str(path), path.parent)])
                maps += [path] if "workbook" in settings else []
    for path in named:
        add_source(path)
    others = [path for path in paths if path in maps or _is_report_or_table(path, named)]
    if others:
        notes.append(f"Passed over, as reports, maps or tables and not projects: {some([p.name for p in others])}.")
    return [path for path in paths if path not in others]


def _is_report_or_table(path: Path, named: Sequence[Path]) -> bool:
    """Return whether this workbook surely holds no model: it is a report of ours, or is `named` by another file."""
    if path.suffix.lower() == ".toml":
        return False
    try:
        contents = open_contents(read_file(path, FILE_BYTES), path)
    except InputError:
        return False  # Its own row reports that.
    if "built_with" in contents.names:
        return False
    return _is_report(contents) or any(same_file(path, other) for other in named)


def _is_report(contents: SavedWorkbook) -> bool:
    """Return whether we wrote this workbook without inputs. Its names and its seal outlast a save in Excel."""
    names = contents.names.keys()
    if {"projects_status", "projects_file"} <= names:  # A summary is known even without its properties.
        return True
    ours = b">workbook-builder:" in contents.parts.get(PROPERTIES, b"")
    # A model's workbook that has lost its names or its sheets is a project that fails.
    return ours and bool(names) and names.isdisjoint(("name", "currency")) and "Input" not in contents.sheets


def _add_sources(layers: Iterable[SettingsLayer]) -> None:
    for path in _named_files(layers):
        add_source(path)


def _name(row: ProjectRow) -> str:
    name = row.settings.get("name", "")
    return tidy(plain(name) if isinstance(name, float) else str(name))


def _open_base(base: Source, notes: list[str]) -> ProjectSource:
    opened = open_source(base)
    if opened.draft.problems:
        opened.finish()  # Raises them once, instead of in every row.
    if opened.returned:
        # A workbook that holds nothing but a project is far quicker to build from that.
        with suppress(WorkbookBuilderError):
            loaded, factory = opened.finish(), WorkbookFactory()
            regenerated = make_workbook(loaded, Path(opened.name), factory)
            if regenerated.data == factory.make(declare(loaded.model, loaded.project), opened.name).data:
                notes += (f"{opened.name}: {note}" for note in regenerated.notes)
                return open_source(loaded.project)
    return opened


def _from_row(
    row: ProjectRow, table: Path, base: ProjectSource | None, everywhere: SettingsLayer, file: str
) -> BuildRequest:
    if row.problems:
        raise InputError(*row.problems)
    base = base or open_source({"model": model_of_settings(row.settings, row.place).key})
    return _request(file, base, [SettingsLayer(row.settings, row.place, table.parent), everywhere], row.place)


def _from_file(path: Path, base: ProjectSource | None, everywhere: SettingsLayer, file: str) -> BuildRequest:
    data = read_file(path, FILE_BYTES)
    if not is_spreadsheet(data, path):
        if base is None:
            return _request(file, open_file(data, path), [everywhere], str(path))
        settings, _ = parse_toml(data, path)
        return _request(
            file,
            base,
            [
                SettingsLayer({"name": path.stem[:100]}, str(path)),
                SettingsLayer(settings, str(path), path.parent),
                everywhere,
            ],
            str(path),
        )
    if base:
        raise InputError(f"{path}: a workbook holds every input, so a base would change nothing. Use --set instead.")
    if _named_files([everywhere]):
        return _request(file, open_file(data, path), [everywhere], str(path))
    return regeneration_request(file, None, data, path, [everywhere])


def _request(file: str, opened: ProjectSource, layers: Sequence[SettingsLayer], place: str) -> BuildRequest:
    if not opened.returned:
        return fresh_request(file, opened.finish(*layers, name=place).project)
    project = opened.finish(*layers, name=place).project if _named_files(layers) else None
    return regeneration_request(file, project, opened.returned.data, opened.returned.contents.path, layers)


def _named_files(layers: Iterable[SettingsLayer]) -> list[Path]:
    """Return the files of tables and series that the layers name, whichever model they are for."""
    return [
        resolve(value, Path(folder))
        for settings, _, folder in layers
        for key, value in settings.items()
        if isinstance(value, str | PathLike) and _names_a_file(fold_key(str(key)), resolve(value, Path(folder)))
    ]


def _names_a_file(key: str, path: Path) -> bool:
    """Outside models are not loaded just to ask, so any setting counts that is the name of a file."""
    return key in _file_keys() or (key != "name" and os.path.isfile(path))  # noqa: PTH113 (it never raises)


@cache
def _file_keys() -> set[str]:
    declarations = [MODELS[key].declaration for key in BUILT_IN]
    return {key for d in declarations for key in (*schema.tables(d), *(entry.key for entry in schema.file_options(d)))}
