"""Finds a model by its key: among our own, or else among the entry points of installed packages.

A file holds only a key, so it can never name code to run.
"""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from .errors import ModelError
from .modelling.model import Model
from .modelling.slips import describe_failure
from .project.spelling import fold_key

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

BUILT_IN = ("ecn", "install-time", "lifecycle", "bos", "support-structure", "wind-farm")
DEFAULT_MODEL = "ecn"
ENTRY_POINTS = "workbook_builder.models"

_on_trial: dict[str, Model] = {}


class _Registry(Mapping[str, Model]):
    """Imports a model when it is first asked for, so that each command pays only for its own."""

    def __getitem__(self, key: str) -> Model:
        if key in _on_trial:
            return _on_trial[key]
        if key not in BUILT_IN:
            return _load(key)
        model: Model = import_module(f".models.{key.replace('-', '_')}.model", __package__).MODEL
        return model

    def __contains__(self, key: object) -> bool:
        return key in BUILT_IN or key in _on_trial or key in _entry_points()

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys([*BUILT_IN, *sorted(_entry_points()), *_on_trial]))

    def __len__(self) -> int:
        return sum(1 for _ in self)


MODELS: Mapping[str, Model] = _Registry()


def model_key(name: object) -> str:
    """Return a key as the registry spells it."""
    return fold_key(str(name)).replace("_", "-")


def module_of(key: str) -> str:
    """Return the name of the module that an outside model's entry point names, if it has one."""
    return next((point.module for point in _entry_points().get(key, ())), "")


@contextmanager
def on_trial(model: Model) -> Iterator[None]:
    """Let this process find a model that need not be installed."""
    if model.key in BUILT_IN and not model.built_in:
        raise ModelError(f"The key {model.key!r} belongs to a model of Workbook Builder. Choose another.")
    before = dict(_on_trial)
    _on_trial[model.key] = model
    try:
        yield
    finally:
        _on_trial.clear()
        _on_trial.update(before)


def _entry_points() -> dict[str, list["EntryPoint"]]:
    return _entry_points_on(tuple(sys.path))


@cache
def _entry_points_on(search_path: tuple[str, ...]) -> dict[str, list["EntryPoint"]]:
    from importlib.metadata import entry_points  # Our own models need not wait for it.

    found: dict[str, list[EntryPoint]] = {}
    for point in entry_points(group=ENTRY_POINTS):
        found.setdefault(model_key(point.name), []).append(point)
    return found


def _load(key: str) -> Model:
    points = _entry_points()[key]
    if len(points) > 1:
        packages = " and ".join(sorted(point.dist.name for point in points if point.dist))
        raise ModelError(f"The packages {packages} each have a model {key!r}. Uninstall one, or change its key.")
    return _load_point(points[0], key)


@cache
def _load_point(point: "EntryPoint", key: str) -> Model:
    try:
        model = point.load()
    except Exception as error:
        raise ModelError(f"The model {key} cannot be loaded from {point.value}. {describe_failure(error)}") from error
    if not isinstance(model, Model):
        raise ModelError(f"The entry point {key} names {point.value}, which is no Model. Name one as MODULE:MODEL.")
    if model.key != key:
        raise ModelError(f"The entry point {key} names a model whose key is {model.key!r}. Give both the same key.")
    return model
