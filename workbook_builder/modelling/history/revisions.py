"""A model as an earlier revision declared it, from the files in its history folder.

`revision_N.json` holds the patch that turns the declaration of revision N + 1 into that of N. `latest.json.xz` holds
the declaration of the latest revision, from which `workbook-builder revise` works out the next patch.
"""

import lzma
import re
from collections.abc import Collection, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from ...errors import ModelError
from ...project import schema
from ...project.draft import blank_row
from ...project.schema import Entry, Project, Record, TableSpec
from ..inputs import Inputs
from ..model import Model
from .declaration import Declaration, declaration_of, from_json
from .patches import Patch, patched

LATEST = "latest.json.xz"
_TYPES = {kind: python_type for python_type, kind in schema.KINDS.items()}


@dataclass(frozen=True)
class Revision:
    """What one revision declared otherwise than the next."""

    patch: Patch
    then: Mapping[str, Patch] = field(default_factory=dict)
    """Further patches for the workbooks that lack some of the optional sheets, by `variant_name`."""

    def undo(self, later: Declaration, variant: str | None) -> Declaration:
        return patched(patched(later, self.patch), self.then.get(variant, {}) if variant is not None else {})


def variant_name(model: Model, sheets: Collection[str]) -> str:
    """Return a name for the optional sheets among these, on which the model's formulas may depend."""
    derived = {spec.sheet for spec in schema.tables(model.declaration).values() if spec.derived}
    return "+".join(sorted(derived.intersection(sheets)))


def revision_file(model: Model, number: int) -> Path:
    assert model.history
    return model.history / f"revision_{number}.json"


def read_file(path: Path) -> Any:
    """Return the content of a file of a history."""
    try:
        data = path.read_bytes()
        return from_json(lzma.decompress(data) if path.suffix == ".xz" else data)
    except (OSError, ValueError, KeyError, lzma.LZMAError) as error:
        raise ModelError(
            f"{path}: this part of the model's history cannot be read ({error}). Restore it from version control."
        ) from error


@lru_cache(maxsize=8)
def as_of(model: Model, revision: int) -> Model:
    """Return the model as that revision declared it. Its reference is today's, and is not to be used."""
    if revision == model.revision:
        return model
    numbers = range(model.revision - 1, revision - 1, -1)
    earlier = undone(model, [Revision(**read_file(revision_file(model, number))) for number in numbers])
    earlier.revision = revision
    return earlier


def undone(model: Model, revisions: Sequence[Revision]) -> Model:
    """Return the model with these revisions undone, the latest first."""

    @lru_cache(maxsize=2)
    def declared(slots: tuple[tuple[str, Any], ...] | None, sheets: frozenset[str] = frozenset()) -> Declaration:
        outline = None if slots is None else model.outline({**model.defaults._slots, **dict(slots)}, sheets)
        declaration = declaration_of(model, outline)
        for revision in revisions:
            declaration = revision.undo(declaration, None if slots is None else variant_name(model, sheets))
        return declaration

    def declared_for(outline: Project) -> Declaration:
        return declared(tuple(outline._slots.items()), schema.sheets(outline))

    was, earlier = declared(None), copy(model)
    earlier.declaration = _inputs_class(was)
    earlier.defaults = recast(model.defaults, earlier.declaration)
    earlier.title, earlier.about, earlier.guide = was.title, was.about, was.guide
    earlier.results, earlier.total, earlier.own_checks = list(was.results), was.total, was.checks
    earlier.default_prices = was.default_prices
    for derived in ("guarded_figures", "checks"):
        vars(earlier).pop(derived, None)
    earlier.summary = lambda outline: declared_for(outline).summary
    earlier.sheets = lambda outline: declared_for(outline).sheets
    return earlier


def recast(project: Project, inputs: type[Project]) -> Project:
    """Return the project with another revision's inputs and tables. What it lacks of them takes the default."""
    if type(project) is inputs:
        return project
    values = {key: getattr(project, key, entry.default) for key, entry in schema.entries(inputs).items()}
    specs = schema.tables(inputs)
    tables: dict[str, Any] = {key: _recast_rows(spec, getattr(project, key, {})) for key, spec in specs.items()}
    spare = (None,) * schema.SPARE_SLOTS
    slots = {key: project._slots.get(key, spare) for key, spec in specs.items() if spec.open}
    fields: dict[str, Any] = {"model": project.model, "notes": project.notes, "_base": schema.base(project)}
    return inputs(**values, **tables, **fields, _slots=slots)  # type: ignore[arg-type]


def retired_names(model: Model, revision: int) -> set[str]:
    """Return the inputs and tables that the model has dropped since that revision, and its columns as TABLE.COLUMN."""
    return _names(as_of(model, revision).declaration) - _names(model.declaration)


@lru_cache(maxsize=2)
def recorded_texts(model: Model) -> frozenset[str]:
    """Return every text that the history holds. A label among them is the model's own wording, and no user's."""
    if not model.history or not (model.history / LATEST).exists():
        return frozenset()
    files = [lzma.decompress((model.history / LATEST).read_bytes())]
    files += [revision_file(model, number).read_bytes() for number in range(1, model.revision)]
    literals = {literal for data in files for literal in re.findall(rb'"(?:[^"\\]|\\.)*"', data)}
    return frozenset(from_json(b"[" + b",".join(literals) + b"]"))


def _names(inputs: type[Project]) -> set[str]:
    tables = schema.tables(inputs)
    return {*schema.entries(inputs), *tables, *(f"{key}.{column}" for key in tables for column in tables[key].columns)}


def _recast_rows(spec: TableSpec, rows: Mapping[Any, Record]) -> dict[Any, Record]:
    fixed = len(spec.keys) == 1 and not spec.open and (rows or not spec.optional)
    blank = blank_row(spec)
    return {
        name: spec.row_type(**{key: getattr(rows.get(name), key, default) for key, default in blank.items()})
        for name in (spec.keys[0].choices if fixed else rows)
    }


def _inputs_class(declaration: Declaration) -> type[Project]:
    body = _class_body(declaration.inputs)
    for table in declaration.tables:
        row_type = type("EarlierRecord", (Record,), _class_body(table.columns))
        body[table.key], body["__annotations__"][table.key] = table.spec, Mapping[str, row_type]  # type: ignore[valid-type]
    return type("EarlierInputs", (Inputs,), body)


def _class_body(entries: Sequence[Entry]) -> dict[str, Any]:
    annotations = {entry.key: _TYPES.get(entry.kind, str) for entry in entries}
    return {"__annotations__": annotations, **{entry.key: entry for entry in entries}}
