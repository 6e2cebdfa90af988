"""All that a model declares of its workbook, as plain data, and that data as JSON."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import MISSING, Field, dataclass, field, fields, is_dataclass, replace
from typing import Any

from ...layout.blocks import BarChart, Cell, Column, Highlight, LineChart, Row, Table, Text
from ...layout.value_lists import Value
from ...project import schema
from ...project.schema import Entry, Key, Project, TableSpec
from ..guide import AboveZero, Chosen, Filled, Guide, Listed, PricedPer, Series, Several, Switch, Unquoted
from ..model import Check, Model, PlausibleRange, Result
from ..sheets import CalculatedTable, Sheet
from .patches import with_fields

_KIND = "@"


@dataclass(frozen=True)
class DeclaredTable:
    key: str
    spec: TableSpec
    columns: Sequence[Entry]


@dataclass(frozen=True, kw_only=True)
class Declaration:
    """It holds nothing of the shared sheets, which are made from it. So it means the same in every format."""

    title: str
    about: Sequence[Text]
    inputs: Sequence[Entry]
    tables: Sequence[DeclaredTable]
    results: Sequence[Result]
    total: str
    checks: Sequence[Check]
    guide: Guide
    summary: Sheet | None
    sheets: Sequence[Sheet]
    default_prices: Mapping[str, float] = field(default_factory=dict)
    """Those of the default rows, which Checks repeats."""


# Histories that have been released hold these classes and their fields by name, so none may be renamed or dropped.
_KINDS: dict[str, type] = {
    kind.__name__: kind
    for kind in (
        *(Declaration, DeclaredTable, Entry, Key, TableSpec, Result, Check, PlausibleRange),
        *(Guide, Switch, AboveZero, Chosen, Filled, Listed, PricedPer, Series, Several, Unquoted),
        *(Sheet, Value, CalculatedTable, Table, Text, Column, Row, Cell, Highlight, BarChart, LineChart),
    )
}


def declaration_of(model: Model, outline: Project | None) -> Declaration:
    """Return what the model declares for projects of this outline. Without one, its sheets are left out."""
    shared_inputs, shared_tables = schema.entries(Project), schema.tables(Project)
    return Declaration(
        title=model.title,
        about=model.about,
        inputs=[entry for key, entry in schema.entries(model.declaration).items() if entry != shared_inputs.get(key)],
        tables=[
            DeclaredTable(key, replace(spec, row_type=object, rows=None), list(spec.columns.values())[:-1])
            for key, spec in schema.tables(model.declaration).items()
            if key not in shared_tables
        ],
        results=model.results,
        total=model.total,
        checks=model.own_checks,
        default_prices=model.default_prices,
        guide=model.guide,
        summary=model.summary(outline) if outline else None,
        sheets=model.sheets(outline) if outline else (),
    )


def to_json(value: object, indent: int | None = None) -> str:
    """Return declarations or patches as text. A field that has its default is left out."""
    return json.dumps(value, default=_encoded, ensure_ascii=False, indent=indent)


def from_json(text: str | bytes) -> Any:
    return json.loads(text, object_hook=_decoded)


def _encoded(part: Any) -> Mapping[str, Any]:
    if not is_dataclass(part):
        raise TypeError(f"a history cannot hold {part!r}")
    values = {each.name: getattr(part, each.name) for each in fields(part)}
    own = {each.name: values[each.name] for each in fields(part) if values[each.name] != _default(each)}
    return {_KIND: type(part).__name__, **own}


def _decoded(data: dict[str, Any]) -> object:
    values = {name: _as_tuples(value) for name, value in data.items()}
    if _KIND not in values:
        return values
    kind = _KINDS[str(values.pop(_KIND))]
    return with_fields(kind, {each.name: _default(each) for each in fields(kind)} | values)


def _as_tuples(value: object) -> object:
    return tuple(map(_as_tuples, value)) if isinstance(value, list) else value


def _default(declared: Field[Any]) -> object:
    return declared.default if declared.default_factory is MISSING else declared.default_factory()
