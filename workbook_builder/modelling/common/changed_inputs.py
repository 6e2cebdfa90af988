"""The list on Summary of the inputs that have changed since the build, and its lookups on Checks."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...layout.blocks import WHOLE, Cell, Column, Row, Table, lookup
from ...layout.value_lists import spans_for
from ...spreadsheet.cells import Scalar
from .watch import CHECKSUM_LABEL

EMPTY = "(empty)"
# LibreOffice gives a General cell the format of the first value that it looks up, and can crash as it does.
_ANY_VALUE = "General;-General;0"
_LISTED = range(1, 11)
_BEFORE, _AFTER = "other figures", "see the table"
_UNCHANGED = "No input has changed since the build"
_CHANGED = "Inputs changed since the build, listed below: "

CHANGES_LINE = Cell(
    formula=f'IF(inputs_changed=0,"{_UNCHANGED}","{_CHANGED}"&inputs_changed)',
    shows="changes_line",
    link="changed_inputs_label",
)


def or_empty(value: str) -> str:
    """Return a formula that shows a word for an empty cell, where a plain reference would show a zero."""
    return f'IF({value}="","{EMPTY}",{value})'


def first_changes() -> Table:
    def found(column: str) -> str:
        return f'IF({{label}}="","",{or_empty(lookup(f"watch_{column}", "{number}", "watch_count"))})'

    label = f'IF({{number}}>inputs_changed,"",{lookup("watch_label", "{number}", "watch_count")})'
    columns = [
        Column("number", "Change", format=WHOLE),
        Column("built", "At build", found("built"), format=_ANY_VALUE, width=20),
        Column("now", "Now", found("now"), format=_ANY_VALUE, width=20),
        Column("label", "Input", label, span=4),
    ]
    return Table("first_changes", "The first changes, for Summary", columns, [Row(number) for number in _LISTED])


def changes_list(widths: Sequence[float]) -> Table:
    def shown(column: str, of_a_checksum: str) -> str:
        return f'IF({{label}}={{first_changes.label}},{{first_changes.{column}}},"{of_a_checksum}")'

    label, built, now = spans_for(widths, 45, 14, 14)
    columns = [
        Column("label", "Input", f'SUBSTITUTE({{first_changes.label}},"{CHECKSUM_LABEL}","")', span=label),
        Column("built", "At build", shown("built", _BEFORE), format=_ANY_VALUE, span=built, width=14),
        Column("now", "Now", shown("now", _AFTER), format=_ANY_VALUE, span=now, width=14),
    ]
    rows = [Row(number, label=f"change {number}") for number in _LISTED]
    title = f"Inputs changed since the build: the first {len(rows)}"
    return Table("changed_inputs", title, columns, rows)


def change_records(watched: Mapping[str, Mapping[str, Scalar]]) -> dict[str, Any]:
    """Return what the lists of changed inputs must show, given the records of the watch list."""
    changed = [record for record in watched.values() if record["changed"]]
    first = {number: dict[str, Scalar](label="", built="", now="") for number in _LISTED}
    for number, record in zip(_LISTED, changed, strict=False):
        first[number] = {column: shown_value(record[column]) for column in ("label", "built", "now")}
    listed = dict(first)
    for number, record in first.items():
        label = str(record["label"])
        if CHECKSUM_LABEL in label:
            listed[number] = {"label": label.replace(CHECKSUM_LABEL, ""), "built": _BEFORE, "now": _AFTER}
    line = f"{_CHANGED}{len(changed)}" if changed else _UNCHANGED
    return {"first_changes": first, "changed_inputs": listed, "changes_line": line}


def shown_value(value: Scalar) -> Scalar:
    return EMPTY if value in (None, "") else value
