"""Moves a project from its old base to a new one: what is its own stays, and the rest follows."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from . import origins
from .draft import Draft, blank_row
from .origins import cell_key, figure_columns, reworded
from .replacements import shown
from .schema import NOTE, RISK, Base, RowKey, Setting, TableSpec
from .spelling import find, fold, tidy
from .uncertainty import UNCERTAINTY

_Row = Mapping[str, Setting]


def merge(draft: Draft, old: Base, new: Base) -> list[str]:
    """Lay the draft on `new`. Return a sentence on each figure or row that stays although the base has changed it."""
    return _Merge(draft, _as_spelled(old, draft), _as_spelled(new, draft)).run()


class _Merge:
    def __init__(self, draft: Draft, old: Base, new: Base) -> None:
        self._draft, self._old, self._new = draft, old, new
        self._own = set(draft.own_keys(old))
        self._tables = [spec for spec in draft.tables.values() if not spec.derived]
        self._conflicts: list[str] = []

    def run(self) -> list[str]:
        draft, old, new = self._draft, self._old, self._new
        for key in (key for key in draft.inputs if key != "name"):
            note = draft.notes.pop(key, "")
            remark = reworded(note, old.notes.get(key), "")
            draft.values[key] = self._figure(key, draft.values[key], old.values[key], new.values[key], remark)
            if note := _note(note, old.notes.get(key, ""), new.notes.get(key, ""), default=""):
                draft.notes[key] = note
        for spec in self._tables:
            self._merge_table(spec)
        # Last, and Risk first: only now is it known what still names a row.
        for spec in (spec for spec in reversed(self._tables) if spec.open):
            for name in [name for name in old.tables[spec.key] if name not in new.tables[spec.key]]:
                self._drop(spec, name)
        draft.base, draft.pinned = new, self._own
        return self._conflicts

    def _figure(self, key: str, value: Setting, old: Setting, new: Setting, remark: str) -> Setting:
        """Return what a figure becomes. `remark` is what the project has written beside it."""
        if key not in self._own:
            if remark and new != value:
                self._draft.remarks.append(f'{key} follows the base. See if its note still holds: "{tidy(remark)}".')
            return new
        if new not in (old, value):
            self._conflicts.append(
                f"{key} at {shown(value)}, although the base has gone from {shown(old)} to {shown(new)}"
            )
        return value

    def _merge_table(self, spec: TableSpec) -> None:
        rows, old = self._draft.rows[spec.key], self._old.tables[spec.key]
        for name, new in self._new.tables[spec.key].items():
            owner, owner_name = self._owner(spec, name)
            was_beneath = not owner.open or owner_name in self._old.tables[owner.key]
            if name in rows:
                if not was_beneath or self._stays_whole(spec, name):
                    self._own.update(cell_key(spec, name, column) for column in figure_columns(spec))
                self._merge_row(spec, name, old.get(name) or blank_row(spec), new)
            elif not was_beneath:
                rows[name] = dict(new)
            elif _figures(spec, old.get(name) or blank_row(spec)) != _figures(spec, new):
                removed = f"{_row_key(owner, owner_name)} out, although the base has changed it"
                self._conflicts += [] if removed in self._conflicts else [removed]

    def _stays_whole(self, spec: TableSpec, name: RowKey) -> bool:
        """Return whether the project has set a figure that the rest of its row gives a meaning.

        A quote must not get the base's currency, nor a range the base's distribution.
        """
        prices = (entry for entry in spec.columns.values() if entry.currency_column)
        columns = spec.columns if spec.sheet == RISK else [key for e in prices for key in (e.key, e.currency_column)]
        return any(cell_key(spec, name, column) in self._own for column in columns)

    def _merge_row(self, spec: TableSpec, name: RowKey, old: _Row, new: _Row) -> None:
        row, default = self._draft.rows[spec.key][name], self._default_note(spec, name)
        remark = self._remark(spec, name)
        for column in figure_columns(spec):
            row[column] = self._figure(cell_key(spec, name, column), row[column], old[column], new[column], remark)
        row |= {key: new[key] for key, entry in spec.columns.items() if entry.marks and row[key] == old[key]}
        row[NOTE.key] = _note(row[NOTE.key], old[NOTE.key], new[NOTE.key], default)

    def _drop(self, spec: TableSpec, name: RowKey) -> None:
        """Remove a row that the base no longer has, unless the project has made something of it."""
        draft = self._draft
        if name not in draft.rows[spec.key]:
            return
        parts = [
            (other, key)
            for other in self._tables
            for key in draft.rows[other.key]
            if self._owner(other, key) == (spec, name)
        ]
        keys = {cell_key(other, key, column) for other, key in parts for column in ("", *figure_columns(other))}
        if keys & self._own or any(self._remark(*part) for part in parts) or fold(name[0]) in self._names_in_use(spec):
            self._conflicts.append(f"{_row_key(spec, name)}, although the base has dropped it")
            return
        for other, key in parts:
            del draft.rows[other.key][key]
        draft.slots[spec.key] = tuple(None if slot == name[0] else slot for slot in draft.slots.get(spec.key, ()))

    def _names_in_use(self, spec: TableSpec) -> Iterator[str]:
        """Yield the folded name of each row of a table that an input, another table or an uncertain input names."""
        draft = self._draft
        holders = [(draft.inputs, draft.values)]
        holders += [(other.columns, row) for other in self._tables for row in draft.rows[other.key].values()]
        for entries, cells in holders:
            yield from (fold(str(cells[key])) for key, entry in entries.items() if spec.key in entry.names_row_of)
            if any(entry.currency_column == spec.keys[0].key for entry in entries.values()):
                yield fold(str(cells[spec.keys[0].key]))  # A price needs its exchange rate.
        for (key,) in draft.rows[UNCERTAINTY]:
            table, _, cell = fold(key).partition(".")
            if table == spec.key:
                yield cell.rpartition(".")[0]

    def _owner(self, spec: TableSpec, name: RowKey) -> tuple[TableSpec, RowKey]:
        """Return the row with which this one comes and goes: a capability's vessel, or else the row itself."""
        other = spec.keys[-1].rows_of
        return (self._draft.tables[other], name[-1:]) if other else (spec, name)

    def _remark(self, spec: TableSpec, name: RowKey) -> str:
        """Return what the project has written in a row's notes or beside it."""
        note = self._draft.rows[spec.key][name][NOTE.key]
        old = self._old.tables[spec.key].get(name, {}).get(NOTE.key)
        return reworded(reworded(note, old, ""), self._default_note(spec, name), "")

    def _default_note(self, spec: TableSpec, name: RowKey) -> Setting:
        return self._draft.defaults.get(spec.key, {}).get(name, {}).get(NOTE.key, "")


def _note(note: Setting, old: Setting, new: Setting, default: Setting) -> str:
    """Return a note that has followed the base. It is at its default where the old one went with a replaced figure."""
    return reworded(note, default if old != new and note == default else old, new)


def _figures(spec: TableSpec, row: _Row) -> list[Setting]:
    return [row[column] for column in figure_columns(spec)]


def _row_key(spec: TableSpec, name: RowKey) -> str:
    return ".".join((spec.key, *name))


def _as_spelled(base: Base, draft: Draft) -> Base:
    """Return the base with the names of its rows in the project's spelling."""
    tables = {}
    for spec in draft.tables.values():
        known = [name[-1] for name in draft.rows[spec.key]]
        rows = base.tables[spec.key].items()
        tables[spec.key] = {(*name[:-1], find(name[-1], known) or name[-1]): row for name, row in rows}
    keys = {fold(key): key for key in origins.figures(draft.declaration, base.values, tables)}
    return replace(base, tables=tables, given=tuple(keys.get(fold(key), key) for key in base.given))
