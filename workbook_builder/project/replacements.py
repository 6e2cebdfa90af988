"""Remarks on the typed values that later settings replace, so that none goes without a word."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..wording import listed
from .draft import Draft, blank_row
from .schema import NOTE, Setting, TableSpec, plain
from .spelling import tidy
from .targets import Target

_MOST_NAMED = 200


class _Change(NamedTuple):
    key: str
    old: Setting
    new: Setting
    default: Setting
    note: Setting = ""
    """What someone wrote beside the old value."""


def replacements(before: Draft, after: Draft, source: str, only_noted: bool) -> list[str]:
    """Return a remark for each value of `before` that `source` replaced, unless it was a default without a note."""
    said = []
    for key, old, new, default, note in _changes(before, after):
        held, annotation = after.superseded.pop(key, ("", "")) if key in after.given else ("", "")
        notes = " | ".join(tidy(str(text)) for text in (note, annotation) if text)
        typed = old != default and not only_noted
        if held or (old != new and (typed or notes)):
            beside = f'. The note beside it was "{notes}"' if notes else ""
            said.append(f"{key} was {held or shown(old)} and is now {shown(new)}{beside}")
    # With its line, a row of a batch would be built again whenever another was inserted above it.
    file = re.sub(r", (line|row) \d+$", "", source)
    return listed(f"Replaced by {file}:", said, _MOST_NAMED)


def shown(value: object) -> str:
    """Return a value as it would be typed."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return plain(value)
    return "empty" if value in (None, "") else f'"{value}"'


def _changes(before: Draft, after: Draft) -> Iterator[_Change]:
    for key, entry in before.inputs.items():
        note = before.notes.get(key, "")
        yield _Change(key, before.values[key], after.values[key], entry.default, note)
        if note:
            yield _Change(f"notes.{key}", note, after.notes.get(key), "")
    for key, (option, _) in before.file_options.items():
        yield _Change(key, option, after.file_options.get(key, ("", ""))[0], "")
    for spec in before.tables.values():
        if not spec.derived:
            yield from _changed_cells(before, after, spec)


def _changed_cells(before: Draft, after: Draft, spec: TableSpec) -> Iterator[_Change]:
    for name, old in before.rows[spec.key].items():
        new = after.rows[spec.key].get(name, {})
        if old == new and not after.superseded:
            continue
        default = before.defaults.get(spec.key, {}).get(name) or blank_row(spec)
        note = old[NOTE.key] if old[NOTE.key] != default[NOTE.key] else ""
        for column, entry in spec.columns.items():
            if not entry.marks:
                key, beside = Target(entry, spec, name).key, "" if column == NOTE.key else note
                yield _Change(key, old[column], new.get(column), default[column], beside)
