"""The Database sheet, made from a model's declaration."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ...layout.blocks import WHOLE, Book, CellId, Column, Row, SheetLayout, Table, column_name, lookup
from ...project import schema
from ...project.schema import FRACTION, RISK, Entry, Project, RowKey, Setting, TableSpec
from ...project.targets import Target
from .input_sheet import SUBTITLE, entered, entry_format

SPARE = "(spare)"
_NARROW = 11
_SUBTITLES = {RISK: "How uncertain the inputs are. No formula depends on this sheet."}


def database_sheets(project: Project) -> list[SheetLayout]:
    """Database, and then each optional sheet of tables that the project has."""
    tables: dict[str, list[Table]] = {}
    specs, present = schema.tables(type(project)), schema.sheets(project)
    for spec in (spec for spec in specs.values() if spec.sheet in present):
        owner = spec if spec.open else specs.get(spec.keys[-1].rows_of)
        slots = schema.slots(project, owner.key) if owner else ()
        tables.setdefault(spec.shown_on or spec.sheet, []).append(
            _table(spec, tuple(getattr(project, spec.key).items()), owner, slots)
        )
    return [
        SheetLayout(name, blocks, _SUBTITLES.get(name, SUBTITLE), frozen_columns=2) for name, blocks in tables.items()
    ]


def cell_of(inputs: Book, target: Target) -> CellId:
    """Return where an input or a table's cell stands."""
    if not target.table:
        return inputs.named[target.key]
    table = inputs.tables[target.table]
    first = table.columns[1].key
    row = next(row for row in table.rows if (str(row.cells[first]), row.record)[: len(target.row)] == target.row)
    return CellId(table.name, row.key, target.entry.key)


def slot_names(project: Project) -> dict[str, object]:
    """Return what the sheet must show where a table repeats the names of another."""
    return {
        _labels_name(spec): {name: {spec.keys[-1].key: name} for name in getattr(project, spec.keys[-1].rows_of)}
        for spec in schema.tables(type(project)).values()
        if spec.keys[-1].rows_of
    }


def _labels_name(spec: TableSpec) -> str:
    return f"{spec.key}_labels"


@lru_cache(maxsize=48)
def _table(
    spec: TableSpec, content: tuple[tuple[Any, object], ...], owner: TableSpec | None, slots: tuple[str | None, ...]
) -> Table:
    """Return one table of Database. `owner` is the open table whose slots this one follows."""
    columns = [
        Column("number", "Slot" if spec.open else "No.", format=WHOLE, look="muted", recorded=not spec.open),
        *_key_columns(spec, owner),
    ]
    rows = list(_rows(spec, {key if isinstance(key, tuple) else (key,): vars(row) for key, row in content}, slots))
    for entry in spec.columns.values():
        number_format = "0.0000" if spec.derived and entry.unit == FRACTION else entry_format(entry)
        column = Column(entry.key, entry.label, "", entry.unit, number_format, source=entry.symbol, entry=entry)
        if entry.choices_in:
            column = replace(column, width=max(map(len, entry.choices)) + 2)
        elif not entry.numeric and not any(len(str(row.cells.get(entry.key))) > _NARROW for row in rows):
            # Tables share their columns, so one stays narrow until it must widen. A note typed later runs on.
            column = replace(column, width=_NARROW + 2, wrap=entry.key != "notes")
        columns.append(column)
    # Users sort tables, with or without their numbers. Only a slot's number means anything.
    identity = () if spec.open else ["slot" if key.rows_of else key.key for key in spec.keys]
    return Table(
        spec.key,
        spec.title,
        columns,
        rows,
        note=spec.note,
        records=_labels_name(spec),
        identity=identity,
        repeat_header=True,
    )


def _key_columns(spec: TableSpec, owner: TableSpec | None) -> Iterator[Column]:
    for key in spec.keys:
        if key.rows_of and owner:
            names = column_name(owner.key, owner.keys[0].key)
            name = f"TRIM({lookup(names, '{slot}', column_name(key.rows_of, 'number'))})"
            yield Column(key.key, key.label, f'IF({name}="","{SPARE}",{name})', spare=SPARE)
            yield Column("slot", "Slot", format=WHOLE, look="muted")
        else:
            entry = Entry(key.label, max_length=key.max_length, descriptive=spec.sheet == RISK)
            yield Column(key.key, key.label, entry=entry if key.free else None)


def _rows(
    spec: TableSpec, data: Mapping[RowKey, Mapping[str, Setting]], slots: tuple[str | None, ...]
) -> Iterator[Row]:
    first, last = spec.keys[0], spec.keys[-1]
    if spec.open:
        for slot, name in enumerate(slots, 1):
            cells = {first.key: name, **_entered(data.get((name or "",), {}))}
            yield Row(slot, cells, label=name or f"slot {slot}")
    elif last.rows_of:
        # One block for each slot, so that a new row's figures can be copied from another's in one go.
        for slot, name in enumerate(slots, 1):
            for number, choice in enumerate(first.choices, (slot - 1) * len(first.choices) + 1):
                cells = {first.key: choice, "slot": slot, **_entered(data.get((choice, name or ""), {}))}
                label = f"{choice}, {name or f'slot {slot}'}"
                yield Row(number, cells, record=name, label=label, group=slot, spare=name is None)
    else:
        for number, choice in enumerate(first.choices, 1):
            shown = int(choice) if choice.isdecimal() else choice
            yield Row(number, {first.key: shown, **_entered(data[choice,])}, label=first.row_label(choice))


def _entered(row: Mapping[str, Setting]) -> dict[str, Setting]:
    return {key: entered(value) for key, value in row.items()}
