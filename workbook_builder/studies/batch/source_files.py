"""Which of a folder's files are projects, and which other files projects read."""

import os
import os.path
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from os import PathLike
from pathlib import Path

from ...errors import InputError, reason
from ...files import add_source, read_file, same_file
from ...jobs.bases import find_base, split_base
from ...jobs.loading import GivenBase, SettingsLayer
from ...project import schema
from ...project.file_names import resolve
from ...project.spelling import fold_key
from ...project.toml_reader import parse_toml
from ...registry import BUILT_IN, MODELS
from ...returned.remembered import remembered_name
from ...spreadsheet.contents import SavedWorkbook, open_contents
from ...spreadsheet.limits import FILE_BYTES
from ...wording import some
from ...xlsx.seal import PROPERTIES

_SUFFIXES = (".toml", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


def projects_in(folder: Path, given: GivenBase | None, notes: list[str]) -> list[Path]:
    """Return the files of a folder that may be projects, and add notes on those that were passed over."""
    return _projects_among(_files_in(folder, given), notes)


def _files_in(folder: Path, given: GivenBase | None) -> list[Path]:
    """Return the files that may be projects, which the given bases and those beneath them are not."""
    try:
        named = (path for path in sorted(folder.iterdir()) if path.suffix.lower() in _SUFFIXES)
        paths = [path for path in named if not path.name.startswith((".", "~$")) and not path.is_dir()]
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({reason(error)}). Check its permissions.") from None
    files = [Path(base.path) for base in (given.new.base, given.new.old) if base and base.path] if given else []
    bases = [*files, *(base for file in files for base in _bases_under(file))]
    return [path for path in paths if not any(same_file(path, base) for base in bases)]


def _bases_under(path: Path) -> list[Path]:
    """Return the base of a project file, the base of that, and so on. None counts if they go round in a circle."""
    chain = [path]
    with suppress(InputError):  # The project's own row reports that.
        while (name := split_base(_settings_in(chain[-1]).settings, "")[0]) is not None:
            base = find_base(name, chain[-1].parent, "")
            if any(same_file(base, other) for other in chain):
                return []
            chain.append(base)
    return chain[1:]


def _settings_in(path: Path) -> SettingsLayer:
    """Return what a project file holds. There is nothing in a workbook, or in a file that cannot be read."""
    with suppress(InputError):  # Its own row reports that.
        if path.suffix.lower() == ".toml":
            return SettingsLayer(parse_toml(read_file(path, FILE_BYTES), path)[0], str(path), path.parent)
    return SettingsLayer({}, str(path))


def _projects_among(paths: Sequence[Path], notes: list[str]) -> list[Path]:
    """Return the files that may be projects. All count as sources, and so do the files that they name."""
    bases = [base for path in paths for base in _bases_under(path)]
    layers = {path: _settings_in(path) for path in (*paths, *bases)}
    named = named_files(layers.values())
    for path in (*layers, *named):
        add_source(path)
    others = [path for path in paths if "workbook" in layers[path].settings]
    for path, contents in _workbooks_among(paths):
        if "built_with" not in contents.names:
            # It surely holds no model if it is a report of ours, or is named by another file.
            others += [path] if _is_report(contents) or any(same_file(path, other) for other in named) else []
        elif (base := path.parent / remembered_name(contents)) in paths and base != path:
            bases += [base, *_bases_under(base)]
    books = [path for path in paths if any(same_file(path, base) for base in bases)]
    for passed_over, kind in ((sorted(others), "reports, maps or tables and not projects"), (books, "others' bases")):
        if passed_over:
            notes.append(f"Passed over, as {kind}: {some([path.name for path in passed_over])}.")
    return [path for path in paths if path not in (*others, *books)]


def _workbooks_among(paths: Iterable[Path]) -> Iterator[tuple[Path, SavedWorkbook]]:
    for path in (path for path in paths if path.suffix.lower() != ".toml"):
        with suppress(InputError):  # Its own row reports that.
            contents = open_contents(read_file(path, FILE_BYTES), path)
            remembered_name(contents)  # Its sheet may be damaged too.
            yield path, contents


def _is_report(contents: SavedWorkbook) -> bool:
    """Return whether we wrote this workbook without inputs. Its names and its seal outlast a save in Excel."""
    names = contents.names.keys()
    if {"projects_status", "projects_file"} <= names:  # A summary is known even without its properties.
        return True
    ours = b">workbook-builder:" in contents.parts.get(PROPERTIES, b"")
    # A model's workbook that has lost its names or its sheets is a project that fails.
    return ours and bool(names) and names.isdisjoint(("name", "currency")) and "Input" not in contents.sheets


def named_files(layers: Iterable[SettingsLayer]) -> list[Path]:
    """Return the files of tables and series that the layers name, whichever model they are for."""
    return [
        resolve(value, Path(folder))
        for settings, _, folder in layers
        for key, value in settings.items()
        if isinstance(value, str | PathLike) and _names_a_file(fold_key(str(key)), resolve(value, Path(folder)))
    ]


def _names_a_file(key: str, path: Path) -> bool:
    """Return whether a setting names a file that exists, or a missing one for a table or a series of our models."""
    if key != "name" and os.path.isfile(path):  # noqa: PTH113 (it never raises)
        return True
    return path.suffix[1:2].isalpha() and key in _file_keys()  # Loading every model takes as long as a workbook.


@cache
def _file_keys() -> set[str]:
    declarations = [MODELS[key].declaration for key in BUILT_IN]
    return {key for d in declarations for key in (*schema.tables(d), *(entry.key for entry in schema.file_options(d)))}
