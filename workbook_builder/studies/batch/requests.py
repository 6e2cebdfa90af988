"""What a worker is asked to build, and what it sends back."""

import hashlib
import os
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from ...errors import InputError, WorkbookBuilderError, unforeseen
from ...jobs import build
from ...jobs.bases import NewBase
from ...jobs.loading import LoadedProject, ProjectSource, SettingsLayer, open_file
from ...project import origins, schema
from ...project.schema import Project, Setting
from ...registry import MODELS
from ...returned.identify import stated_model
from ...verify.compare import Plain
from ...verify.factory import WorkbookFactory
from ..code_digest import code_digest, model_digest


@dataclass(frozen=True, kw_only=True)
class BuildRequest:
    """A project; or a workbook to regenerate, with settings; or both, if the settings name files.

    It holds no Path, since Linux cannot unpickle one from Windows, nor Windows one from Linux.
    """

    file: str
    model: str
    model_digest: str
    project: Project | None = None
    workbook: tuple[bytes, str] | None = None
    layers: Sequence[SettingsLayer] = ()
    new_base: NewBase | None = None
    dry_run: bool = False
    earlier: Project | None = None
    """What a dry run compares with, if not with `workbook`."""

    def fingerprint(self) -> str:
        """Changes whenever the workbook or its notes would."""
        project = self.project
        hidden = project and (project._slots, schema.remarks(project), _digest_of(schema.base(project)))
        settings = [dict(layer.settings) for layer in self.layers]
        parts = code_digest(), self.model_digest, project, hidden, settings, self.new_base
        digest = hashlib.sha256(ascii(parts).encode())
        digest.update(self.workbook[0] if self.workbook else b"")
        return digest.hexdigest()


@lru_cache(maxsize=4)
def _digest_of(base: schema.Base | None) -> str:
    return hashlib.sha256(ascii(base).encode()).hexdigest()


def fresh_request(file: str, project: Project) -> BuildRequest:
    return BuildRequest(file=file, model=project.model, model_digest=model_digest(project.model), project=project)


def regeneration_request(
    file: str,
    project: Project | None,
    data: bytes,
    path: Path,
    layers: Sequence[SettingsLayer],
    new_base: NewBase | None,
) -> BuildRequest:
    portable = [
        SettingsLayer({key: os.fspath(v) if isinstance(v, os.PathLike) else v for key, v in settings.items()}, source)
        for settings, source, _ in layers
    ]
    model = project.model if project else stated_model(data, path)
    return BuildRequest(
        file=file,
        model=model,
        model_digest=model_digest(model),
        project=project,
        workbook=(data, str(path)),
        layers=portable,
        new_base=new_base,
    )


@dataclass(frozen=True)
class WorkbookFigures:
    """What the summary says of a workbook."""

    model: str = ""
    currency: str = ""
    results: Mapping[str, Plain] = field(default_factory=dict)
    notes: Sequence[str] = ()
    status: str | None = None
    inputs: Mapping[str, Setting] = field(default_factory=dict)
    """Those that are not the model's defaults, by their dotted keys."""


class _WorkerCache(threading.local):
    """What a worker keeps from one request to the next. Dask runs several workers as threads of one process."""

    def __init__(self) -> None:
        self.factory = WorkbookFactory(trusts_built_in=True)
        self.opened: tuple[tuple[bytes, str], ProjectSource] | None = None


_cache = _WorkerCache()


def build_requested(request: BuildRequest) -> tuple[WorkbookFigures, bytes] | WorkbookBuilderError:
    if model_digest(request.model) != request.model_digest:
        raise InputError(
            f"A worker lacks the model {request.model}, or has another version of it than this machine. "
            "Install this same copy of its package on every worker, and restart them."
        )
    try:
        loaded = _load(request)
        verified = build.make_workbook(loaded, Path(request.file), _cache.factory)
        usual = loaded.model.default_figures
        figures = WorkbookFigures(
            loaded.model.key,
            loaded.project.currency,
            build.results(verified),
            (*build.changes(loaded, verified, request.earlier, request.dry_run), *build.notes(verified)),
            build.status(verified),
            {key: value for key, value in origins.figures_of(loaded.project).items() if value != usual.get(key)},
        )
    except WorkbookBuilderError as error:
        return error
    except Exception as error:
        _cache.factory = WorkbookFactory(trusts_built_in=True)  # It may have been left half-way.
        return unforeseen(error)
    return figures, verified.data


def _load(request: BuildRequest) -> LoadedProject:
    if request.workbook is None:
        assert request.project
        return LoadedProject(MODELS[request.project.model], request.project)
    if not _cache.opened or _cache.opened[0] != request.workbook:
        data, name = request.workbook
        _cache.opened = request.workbook, open_file(data, Path(name))
    opened = replace(_cache.opened[1], new_base=request.new_base)
    if request.project:
        workbook = opened.read_under(request.layers)
        return LoadedProject(opened.model, request.project, opened.path, workbook, rebased=bool(request.new_base))
    return opened.finish(*request.layers)
