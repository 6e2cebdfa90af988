"""Any source of a project (a file, a workbook, a dict, a Project), with overrides, as a validated Project."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, cast

from ..errors import InputError
from ..files import read_file, same_file
from ..marking import MARKED
from ..modelling.history.revisions import retired_names
from ..modelling.model import Model
from ..project.draft import Draft
from ..project.replacements import replacements
from ..project.schema import Project
from ..project.settings import BASE, HEADER_KEYS, apply_settings, flattened
from ..project.spelling import fold_key
from ..project.toml_reader import parse_toml
from ..registry import MODELS
from ..returned.identify import model_of_settings, revision_of_settings
from ..returned.recorded import history_notes
from ..returned.remembered import has_lost_its_base
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.limits import FILE_BYTES
from ..xlsx import package
from . import bases
from .bases import NewBase

# What reads a workbook is imported where one is read, so that a project file does not wait for it.
if TYPE_CHECKING:
    from ..returned.readback import WorkbookInputs
    from ..returned.workbook import ReturnedWorkbook

Source = Project | Mapping[str, object] | str | PathLike[str]


class SettingsLayer(NamedTuple):
    """Settings laid over a project."""

    settings: Mapping[str, object]
    source: str
    """What messages call them."""
    folder: Path | str = ""
    """Where the files that they name are."""


@dataclass(frozen=True)
class LoadedProject:
    model: Model
    project: Project
    path: Path | None = None
    workbook: tuple[ReturnedWorkbook, WorkbookInputs] | None = None
    rebased: bool = False
    """Whether it has just taken a new base."""


@dataclass(frozen=True)
class ProjectSource:
    """A source that has been read, and can be finished any number of times."""

    model: Model
    draft: Draft
    name: str
    path: Path | None = None
    returned: ReturnedWorkbook | None = None
    new_base: NewBase | None = None

    def finish(self, *layers: SettingsLayer, needs_result: bool = True, name: str = "") -> LoadedProject:
        """Return the project, or raise InputError with every problem. With `needs_result`, it must be feasible.

        The last layer holds the overrides, which get a remark for each typed value that they replace. An earlier one,
        such as a row of a batch, is there to differ from its base, and gets one only for a value that has a note.
        """
        workbook = self.read_under(layers)
        draft = workbook[1].draft if workbook else self.draft.copy()
        currency, overridden = draft.currency, set[str]()
        if self.new_base:
            lost = self.returned and has_lost_its_base(self.returned.contents)
            self.new_base.merge_into(draft, self.name, remembers=draft.base is not None and not lost)
        for number, (settings, source, folder) in enumerate(layers, 1):
            header = {key: value for key, value in settings.items() if fold_key(str(key)) in HEADER_KEYS}
            if header and model_of_settings({"model": self.model.key, **header}, source) is not self.model:
                raise InputError(f"{source}, model: a project cannot change its model. Start a new project.")
            if settings:
                before = draft.copy()
                draft.given.clear()
                apply_settings(draft, settings, source, Path(folder))
                draft.remarks += replacements(before, draft, source, only_noted=number < len(layers))
                overridden |= draft.given
        if self.new_base:
            for clash in (*bases.currency_clashes(draft), *bases.own_prices_relabelled(draft, currency, overridden)):
                draft.complain(self.name, clash)
        elif not workbook:
            draft.remarks += (*bases.currency_clashes(draft), *bases.defaults_over_base(draft))
        self.model.derive(draft)
        if draft.problems and self.returned and self.returned.locations.lost_names:
            for note in history_notes(self.model, workbook_differs=True):
                draft.complain(self.name, note)
        project = draft.finish(name or self.name, self.model.obstacles if needs_result else None)
        return LoadedProject(self.model, project, self.path, workbook, rebased=self.new_base is not None)

    def read_under(self, layers: Iterable[SettingsLayer]) -> tuple[ReturnedWorkbook, WorkbookInputs] | None:
        """Return the workbook and its inputs, as the layers will find them. None if it is no workbook."""
        if not self.returned:
            return None
        from ..returned.readback import read_back

        overridden = [key for layer in layers for key, _ in flattened(layer.settings)]
        return self.returned, read_back(self.returned, overridden)


class GivenBase(NamedTuple):
    """A base that is given beside a project, and takes the place of the project's own."""

    start: ProjectSource
    """What a project file lies on."""
    new: NewBase
    """What a workbook takes."""


def load(
    source: Source,
    overrides: Mapping[str, object] | None = None,
    overrides_name: str = "overrides",
    needs_result: bool = True,
    base: GivenBase | None = None,
) -> LoadedProject:
    return open_source(source, base).finish(SettingsLayer(overrides or {}, overrides_name), needs_result=needs_result)


def open_source(source: Source, base: GivenBase | None = None, above: Sequence[Path] = ()) -> ProjectSource:
    """Return the source, read. `above` holds the files that lie on it, if it is a base."""
    if isinstance(source, Project):
        draft = MODELS[source.model].draft()
        draft.start_from(source)
        return ProjectSource(MODELS[source.model], draft, "project", new_base=base.new if base else None)
    if isinstance(source, Mapping):
        return _open_settings(source, "project", base, above)
    return open_file(read_file(Path(source), FILE_BYTES), Path(source), base, above)


def open_given_base(base: Source | None, old_base: Source | None = None) -> GivenBase | None:
    """Return the base of `--base`, if there is one. `old_base` is for the workbooks that remember none."""
    if base is None:
        if old_base is not None:
            raise InputError("--old-base says what a workbook was built on, for taking a new base. Give --base too.")
        return None
    start, old = open_base(base, "--base"), None if old_base is None else open_base(old_base, "--old-base")
    if old and old.model is not start.model:
        raise InputError(
            f"--old-base: {old.name} is of the model {old.model.key}, and {start.name} is not. Name another."
        )
    draft, remarks = start.draft, list(start.draft.remarks)
    if draft.file_options:
        remarks.append(f"A workbook takes no {next(iter(draft.file_options))} from its base. Give that with --set.")
    assert draft.base
    return GivenBase(start, NewBase(start.model.key, draft.base, old.draft.base if old else None, tuple(remarks)))


def open_base(base: object, place: str, folder: Path = Path(), above: Sequence[Path] = ()) -> ProjectSource:
    """Return a base, as a project that lies on it starts out. `place` is where it was named."""
    path = None if isinstance(base, Project | Mapping) else bases.find_base(base, folder, place)
    if path and any(same_file(path, other) for other in above):
        circle = " lies on ".join(map(str, (*above, path)))
        raise InputError(f"{place}: the bases go round in a circle: {circle}. Remove one of these lines.")
    opened = open_source(cast(Source, path or base), above=above)
    if opened.returned:
        opened = open_source(opened.finish(needs_result=False).project)
    if opened.draft.problems:
        opened.finish()  # Raises them once, instead of in every project that lies on it.
    draft = opened.draft.laid_under(bases.base_name(path) if path else "", str(path or ""))
    return ProjectSource(opened.model, draft, str(path or "the base"))


def open_file(data: bytes, path: Path, base: GivenBase | None = None, above: Sequence[Path] = ()) -> ProjectSource:
    if is_spreadsheet(data, path):
        returned = _open_unmarked(data, path)
        return ProjectSource(
            returned.model, returned.model.draft(), str(path), path, returned, base.new if base else None
        )
    settings, remarks = parse_toml(data, path)
    return _open_settings(settings, str(path), base, (*above, path), path, remarks)


def _open_unmarked(data: bytes, path: Path) -> ReturnedWorkbook:
    """Return the workbook without the marks of `check --mark`, which would be stale in anything made from it."""
    from ..returned.workbook import open_returned

    returned = open_returned(data, path)
    if not any(name.startswith(MARKED) for name in returned.contents.names):
        return returned
    from ..marking.marks import unmarked

    contents, notes = unmarked(returned.contents)
    reopened = open_returned(package.pack(contents.parts), contents.path)
    return replace(reopened, notes=("Removed the marks of an earlier check.", *notes))


def _open_settings(
    settings: Mapping[str, object],
    name: str,
    given: GivenBase | None,
    above: Sequence[Path],
    path: Path | None = None,
    remarks: Iterable[str] = (),
) -> ProjectSource:
    if "workbook" in settings:
        raise InputError(f"{name}: this is a map of a workbook, which only reconcile, sweep and risk take.")
    folder, place = path.parent if path else Path(), f"{name}, {BASE}"
    named, settings = bases.split_base(settings, name)
    base = given.start if given else None if named is None else open_base(named, place, folder, above)
    model = model_of_settings({"model": base.model.key, **settings} if base else settings, name)
    if base:
        bases.require_model(model.key, base.model.key, base.name, place)
    draft = base.draft.copy() if base else model.draft()
    if given and path:
        draft.set_input("name", path.stem[:100], name)
    if given and named is not None:
        draft.remarks.append(f"{place}: {given.start.name} was taken in place of {named}.")
    draft.remarks += remarks
    draft.retired = retired_names(model, revision_of_settings(settings, model, name))
    apply_settings(draft, settings, name, folder)
    draft.retired = ()
    for clash in () if given else bases.currency_clashes(draft):
        draft.complain(place, clash)
    return ProjectSource(model, draft, name, path)
