"""A project being put together from its defaults and any number of sources, gathering every problem."""

import itertools
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, cast

from ..errors import InputError
from ..spreadsheet.cells import EXCEL_ERRORS
from . import origins, schema
from .file_names import resolve
from .schema import BOOK_BASIS, MONEY, NOTE, OWN_BASIS, Base, Entry, Key, Project, RowKey, Setting, TableSpec, plain
from .spelling import find, fold, nearest, quote, runs, suggest
from .targets import Target, find_entry, find_row, split_key
from .typed_numbers import BadValue
from .uncertainty import RELATIVE, UNCERTAINTY, figure_entry, read_figure, uncertainty_problems
from .values import Decimals, guess_in, is_blank, read_value

Rows = dict[RowKey, dict[str, Setting]]
Database = Mapping[str, Rows]

# A sheet could not tell a row of this name from an impossible option, or from an error.
_RESERVED_NAMES = ("n/a", *map(fold, EXCEL_ERRORS))
# A curve that peaks this much higher than the default one is another machine's.
_OTHER_CURVE = 1.15


class Draft:
    def __init__(self, declaration: type[Project], defaults: Database, model: str = "") -> None:
        self.declaration, self.model = declaration, model
        self.inputs = schema.entries(declaration)
        self.tables = schema.tables(declaration)
        self.values: dict[str, Setting] = {key: entry.default for key, entry in self.inputs.items()}
        self.notes: dict[str, str] = {}
        self.file_entries = {entry.key: entry for entry in schema.file_options(declaration)}
        self.file_options: dict[str, tuple[Setting, str]] = {}
        """Each with the place where it was given."""
        self.rows = {name: {key: dict(row) for key, row in defaults.get(name, {}).items()} for name in self.tables}
        self.slots: dict[str, tuple[str | None, ...]] = {}
        self.problems: list[tuple[str, str]] = []
        """The place of each problem, and its cause and cure."""
        self.remarks: list[str] = []
        self.retired: Collection[str] = ()
        """The inputs, tables and TABLE.COLUMNs that the model has dropped since the project was written."""
        self.defaults = defaults
        self.given: set[str] = set()
        """The keys of the inputs and cells that have been set."""
        self.base: Base | None = None
        self.pinned: set[str] = set()
        """The keys of the figures that are the project's own even while they equal those of its base."""
        self.superseded: dict[str, tuple[str, str]] = {}
        """For each cell of a workbook that settings are about to replace, what `values` and `notes` do not show of it.

        That is its formula or its unusable value, and its comment or the source that a user typed for it.
        """
        self._guesses: list[tuple[Entry, str]] = []
        self._signed_prices: dict[str, str] = {}
        """For each currency that a price was typed in, the first such price and its place."""
        self._surplus: set[tuple[str, str]] = set()
        """The table and name of each row for which there is no slot."""
        self._places: dict[tuple[str, RowKey], str] = {}

    def start_from(self, project: Project) -> None:
        self.values = {key: getattr(project, key) for key in self.inputs}
        self.notes = dict(project.notes)
        self.rows = {name: schema.rows(project, name) for name in self.tables}
        self.slots = {name: schema.slots(project, name) for name, spec in self.tables.items() if spec.open}
        self.remarks = list(schema.remarks(project))
        self.base = schema.base(project)
        self.pinned = set(self.base.own if self.base else ())

    def laid_under(self, name: str, path: str) -> "Draft":
        """Return the draft of a project that has this one as its base, and nothing of its own yet."""
        draft, ours = self.copy(), self.default_base()
        draft._settle(name)
        given = {*(self.base.given if self.base else ()), *self.pinned}
        for spec in self.tables.values():
            marks = [key for key, entry in spec.columns.items() if entry.marks]
            for row in draft.rows[spec.key].values():
                row |= {key: BOOK_BASIS for key in marks if row[key] == OWN_BASIS}
        draft.values["name"] = ours.values["name"]
        draft.notes.pop("name", None)
        book = draft.copy()
        draft.base = Base(
            name=name,
            path=path,
            values=book.values,
            notes=book.notes,
            tables=book.rows,
            given=origins.own_keys(self.declaration, book.values, book.rows, ours, given),
        )
        # The project may yet give what a new row of the base lacks.
        draft.problems, draft.pinned, draft.given = list(self.problems), set(), set()
        return draft

    def default_base(self) -> Base:
        """Return what lies under a project that has no base."""
        values = {key: entry.default for key, entry in self.inputs.items()}
        return Base(values=values, tables={name: self.defaults.get(name, {}) for name in self.tables})

    def own_keys(self, base: Base) -> tuple[str, ...]:
        """Return the dotted keys of the figures that the project does not take from `base`."""
        return origins.own_keys(self.declaration, self.values, self.rows, base, self.pinned)

    def beneath(self, table: str) -> Mapping[RowKey, Mapping[str, Setting]]:
        """Return the rows that give a row of the same name whatever it leaves out: the base's, or else ours."""
        ours = self.defaults.get(table, {})
        return {**ours, **self.base.tables[table]} if self.base and not self.tables[table].derived else ours

    def copy(self) -> "Draft":
        """Return a draft that goes on from here, and leaves this one as it is."""
        twin = copy(self)
        parts = vars(self).items()
        vars(twin).update({name: copy(part) for name, part in parts if isinstance(part, dict | list | set)})
        twin.rows = {name: {key: dict(row) for key, row in rows.items()} for name, rows in self.rows.items()}
        return twin

    @property
    def currency(self) -> str:
        return str(self.values["currency"])

    def complain(self, place: str, cause_and_cure: str) -> None:
        self.problems.append((place, cause_and_cure))

    def set_input(self, key: str, raw: object, place: str) -> None:
        entry = self.inputs[key]
        self.given.add(key)
        with suppress(BadValue):
            self.values[key] = entry.default if Target(entry).is_emptied_by(raw) else self.read(raw, entry, place)

    def set_file_option(self, key: str, raw: object, place: str, folder: Path) -> None:
        first, entry = schema.file_options(self.declaration)[0], self.file_entries[key]
        self.file_options.pop(key, None)
        with suppress(BadValue):
            if entry is first and isinstance(raw, str | PathLike) and not is_blank(raw):
                self.file_options[key] = str(resolve(raw, folder)), place
            elif not is_blank(raw):
                self.file_options[key] = self.read(raw, entry, place), place

    def set_note(self, key: str, raw: object, place: str) -> None:
        self.notes.pop(key, None)
        with suppress(BadValue):
            if not is_blank(raw):
                self.notes[key] = str(self.read(raw, NOTE, place))

    def clear(self, table: str) -> None:
        """Empty a table that is about to be given whole. One with fixed rows goes back to its defaults."""
        fixed = all(key.choices for key in self.tables[table].keys)
        self.rows[table] = {key: dict(row) for key, row in self.beneath(table).items() if fixed}
        self.slots.pop(table, None)
        self._surplus = {row for row in self._surplus if row[0] != table}

    def row(self, table: str, names: Iterable[object], place: str) -> RowKey | None:
        """Return the key of the row that `names` spell, which is added if need be. None after a problem."""
        spec = self.tables[table]
        try:
            key = tuple(self._row_name(spec, *pair, place) for pair in zip(spec.keys, names, strict=True))
        except BadValue:
            return None
        self._places[table, key] = place
        if key not in self.rows[table]:
            if spec.open and len(self.rows[table]) >= max(spec.max_rows, schema.MAX_SLOTS):
                # It is only counted, as reading thousands of rows would take long.
                self._surplus.add((table, fold(key[0])))
                return None
            self.rows[table][key] = dict(self.beneath(table).get(key) or blank_row(spec))
        return key

    def copy_row(self, table: str, key: RowKey, original: object, place: str) -> None:
        """Make a row the same as another, in this table and in those keyed by it."""
        known = {name: row for (name,), row in {**self.beneath(table), **self.rows[table]}.items()}
        others = [name for name in known if name != key[0]]
        name = find(str(original), others)
        if name is None:
            self.complain(place, f"{quote(original)} is not in {table}. {suggest(str(original), others)}")
            return
        self.rows[table][key] = dict(known[name])
        for spec in self.tables.values():
            if spec.keys[-1].rows_of == table:
                copies = {(*k[:-1], key[0]): dict(row) for k, row in self.rows[spec.key].items() if k[-1] == name}
                self.rows[spec.key].update(copies)

    def set_cell(self, table: str, key: RowKey, column: str, raw: object, place: str) -> None:
        entry, row = self.tables[table].columns[column], self.rows[table][key]
        target = Target(entry, self.tables[table], key)
        self.given.add(target.key)
        if target.is_emptied_by(raw):
            row[column] = entry.default
            return
        try:
            if table == UNCERTAINTY and entry.numeric and isinstance(raw, str | Decimals):
                raw = self._figure(raw, key, column, place)
            if entry.currency_column:
                currency = str(row[entry.currency_column] or self.currency)
                row[column] = self.read(raw, entry, place, partial(_read_price, currency))
            else:
                row[column] = self.read(raw, entry, place)
        except BadValue:
            if row[column] is None:
                row[column] = entry.high  # Reported already: it is not missing as well.

    def derive_table(
        self, table: str, rows: Mapping[str, Mapping[str, Setting]], source: str, decimals: int | None = None
    ) -> None:
        """Fill a whole table with figures worked out from the file `source`."""
        self.clear(table)
        columns = self.tables[table].columns
        for name, cells in rows.items():
            self.row(table, [name], source)
            for column, value in cells.items():
                entry = columns[column]
                rounded = round(value, decimals) if decimals and isinstance(value, float) else value
                # A series has over ten thousand plain figures, of which reading would only keep 15 digits.
                is_plain = type(rounded) is float and entry.kind == "number"
                if is_plain and max(entry.low, entry.smallest) < cast(float, rounded) <= entry.high:
                    self.rows[table][name,][column] = float(f"{rounded:.15g}")
                else:
                    self.set_cell(table, (name,), column, rounded, f"{source}, {column}")

    def finish(self, source: str, obstacles: Callable[[Project], Iterable[str]] | None = None) -> Project:
        """Return the project, or raise InputError with every problem found, among them the model's `obstacles`."""
        found = len(self.problems)
        self._settle(source)
        for table in dict.fromkeys(table for entry in self.inputs.values() for table in entry.names_row_of):
            if not self.rows[table]:
                self.complain(source, f"The table {table} has no rows. Keep at least one, even if it is not used.")
        project = self._project()
        if not self.problems:
            self.problems += [(self._places.get(row, source), text) for row, text in uncertainty_problems(project)]
        if obstacles and len(self.problems) == found:
            self.problems += [(source, obstacle) for obstacle in obstacles(project)]
        if self.problems:
            raise InputError(*(f"{place}: {text}" for place, text in dict.fromkeys(self.problems)))
        return project

    def _settle(self, source: str) -> None:
        """Complete the tables, and make the notes and marks say where the figures now come from."""
        for spec in self.tables.values():
            self.rows[spec.key] = self._complete(spec, source)
        if self.base:
            self.base = replace(self.base, own=self.own_keys(self.base))
            origins.disown(self.declaration, self.base, self.notes, self.rows, self.defaults)

    def _project(self) -> Project:
        fields: dict[str, Any] = dict(self.values)
        for name, spec in self.tables.items():
            fields[name] = {
                key if len(key) > 1 else key[0]: spec.row_type(**row) for key, row in self.rows[name].items()
            }
        return self.declaration(
            **fields,
            model=self.model,
            notes={key: self.notes[key] for key in self.inputs if key in self.notes},
            _slots={name: self._slots(name) for name, spec in self.tables.items() if spec.open},
            _base=self.base,
            _remarks=tuple(
                dict.fromkeys((*self.remarks, *self._guessed(), *self._relabelled(), *self._mixed_curves()))
            ),
        )

    def _guessed(self) -> Iterator[str]:
        """Yield remarks on the numbers whose reading was a guess. A column gets one, however many of them it has."""
        for entry in {id(entry): entry for entry, _ in self._guesses}.values():
            first, *more = (guess for owner, guess in self._guesses if owner is entry)
            yield first + (f" The same goes for {len(more)} more of {entry.key}." if more else "")

    def _relabelled(self) -> Iterator[str]:
        """Yield a remark on prices that were typed with the sign of a currency which has been changed since."""
        for currency, price in self._signed_prices.items():
            if fold(currency) != fold(self.currency):
                yield f"{price} is in {currency}, but the currency is now {self.currency}. No price was converted."

    def _mixed_curves(self) -> Iterator[str]:
        """Changes to single rows can leave the rest of a curve to the default machine."""
        for spec in self.tables.values():
            if spec.curve and spec.key in self.defaults:
                own, default = (
                    {name: float(row[spec.curve] or 0) for (name,), row in rows[spec.key].items()}
                    for rows in (self.rows, self.defaults)
                )
                left = [name for name in own if own[name] == default[name] > 0]
                if left and max(own.values()) > _OTHER_CURVE * max(default.values()):
                    yield (
                        f"{spec.key} peaks at {plain(max(own.values()))}, but its rows {runs(left, list(own))} are "
                        "still those of the default curve. Change them too, or give the whole curve as a table."
                    )

    def read(
        self, raw: object, entry: Entry, place: str, reader: Callable[[Any, Entry, str], Setting] = read_value
    ) -> Setting:
        """Return the value that `raw` spells. If it spells none, file the problem and raise BadValue."""
        try:
            value = reader(raw, entry, self.currency)
        except BadValue as problem:
            self.complain(place, str(problem))
            raise
        if guess := guess_in(raw, entry, value):
            self._guesses.append((entry, f"{place}: {guess}"))
        if MONEY in entry.unit and isinstance(raw, str | Decimals):
            try:
                reader(raw, entry, "")
            except BadValue:  # So it names the currency.
                self._signed_prices.setdefault(self.currency, f"{place}: {quote(str(raw))}")
        return value

    def _figure(self, raw: str | Decimals, key: RowKey, column: str, place: str) -> object:
        """Return a figure of an uncertain input, which may be spelt in any way that the input itself may."""
        uncertain = find_entry(self.declaration, key[0], self.currency)
        if not uncertain or not uncertain.numeric:
            return 0  # The row is refused for its name.
        relative = bool(self.rows[UNCERTAINTY][key][RELATIVE])
        return self.read(raw, figure_entry(column, uncertain, relative), place, read_figure)

    def default_figures(self, table: str, key: RowKey) -> list[str]:
        """Return the columns in which the default row has a figure that counts."""
        row, columns = self.beneath(table).get(key, {}), self.tables[table].columns
        return [name for name, cell in row.items() if not columns[name].descriptive and cell != columns[name].default]

    def _names(self, spec: TableSpec, key: Key) -> list[str]:
        return list(key.choices) or [name for (name,) in self.rows[key.rows_of or spec.key]]

    def _row_name(self, spec: TableSpec, key: Key, raw: object, place: str) -> str:
        if is_blank(raw):
            self.complain(place, f"the {key.key} has no name. Name it, or clear the row.")
            raise BadValue
        known = self._names(spec, key)
        if isinstance(raw, str) and raw in known:
            return raw
        if key.entry.numeric:
            return self._numbered_row(spec, key, raw, place)
        name = str(self.read(raw, key.entry, place))
        if key.free:
            known += [default for (default,) in self.beneath(spec.key)]
        if found := find_row(key, name, known):
            return found
        if spec.key == UNCERTAINTY and (same := [other for other in known if self._name_one_input(name, other)]):
            return same[0]
        if (key.rows_of, fold(name)) in self._surplus:
            raise BadValue  # Its own table is refused for having too many rows.
        if not key.free:
            self.complain(place, f"unknown {key.key} {quote(name)}. {suggest(name, known)}")
        elif fold(name) in _RESERVED_NAMES:
            self.complain(place, f"{quote(name)} has its own meaning on the sheets. Choose another name.")
        else:
            return name
        raise BadValue

    def _name_one_input(self, *keys: str) -> bool:
        """Return whether two keys are spellings of the same input or cell."""
        rows = {tuple(map(fold, split_key(self.declaration, key)[:-1])) for key in keys}
        if len(rows) > 1:
            return False
        first, second = (find_entry(self.declaration, key, self.currency) for key in keys)
        return first is second is not None

    def _numbered_row(self, spec: TableSpec, key: Key, raw: object, place: str) -> str:
        if name := find_row(key, raw, key.choices):
            return name
        rows = ", ".join(key.choices if len(key.choices) < 10 else (*key.choices[:3], "...", key.choices[-1]))
        other = f", or give the whole curve as a table of {key.key} and {spec.curve}" if spec.curve else ""
        self.complain(place, f"unknown {key.key} {quote(str(raw))}. Use one of: {rows}{other}.")
        raise BadValue

    def _complete(self, spec: TableSpec, source: str) -> Rows:
        given, defaults = self.rows[spec.key], self.beneath(spec.key)
        if spec.derived and not any(
            self.rows[other.key] for other in self.tables.values() if other.sheet == spec.sheet
        ):
            return {}
        # A workbook may have filled its spare slots too.
        most = max(spec.max_rows, schema.MAX_SLOTS) if spec.key in self.slots else spec.max_rows
        count = len(given) + sum(table == spec.key for table, _ in self._surplus)
        if spec.open and count > most:
            self.complain(f"{source}, {spec.key}", f"there are {count} rows. Keep at most {spec.max_rows}.")
        complete, columns = {}, spec.columns.values()
        required = [entry.key for entry in columns if entry.required]
        following = [entry for entry in columns if entry.marks or entry.names_row_of]
        for key in itertools.product(*(self._names(spec, key) for key in spec.keys)):
            row = complete[key] = given.get(key) or blank_row(spec)
            if missing := [name for name in required if row[name] is None]:
                close = nearest(key[0], [name for name, *_ in given if name != key[0]])
                hint = f" Or did you mean {close!r}?" if close else ""
                self.complain(
                    self._places.get((spec.key, key), source),
                    f"{quote(key[0])} is a new {spec.keys[0].key}, so it needs {', '.join(missing)}. Add them.{hint}",
                )
            for entry in following:
                if entry.marks:
                    row[entry.key] = _true_mark(entry, row, defaults.get(key))
                for table in entry.names_row_of:
                    spelled = find(str(row[entry.key]), (name for (name,) in self.rows[table]))
                    row[entry.key] = spelled or row[entry.key]
        return complete

    def _slots(self, table: str) -> tuple[str | None, ...]:
        """Rows keep the slots that they had on a sheet; new ones follow, and then the spares."""
        kept = list(self.slots.get(table, ()))
        while kept and kept[-1] is None:
            kept.pop()
        kept += [name for (name,) in self.rows[table] if name not in kept]
        fewest, most = self.tables[table].slot_range
        wanted = max(len(self.slots.get(table, ())), len(self.rows[table]) + schema.SPARE_SLOTS, fewest)
        return (*kept, *[None] * (min(wanted, most or schema.MAX_SLOTS) - len(kept)))


def _read_price(currency: str, raw: object, entry: Entry, _: str) -> Setting:
    """Return a price that may be typed with the currency of its own row."""
    return read_value(raw, replace(entry, unit=MONEY), currency)


def blank_row(spec: TableSpec) -> dict[str, Setting]:
    return {key: entry.default for key, entry in spec.columns.items()}


def _true_mark(entry: Entry, row: Mapping[str, Setting], default: Mapping[str, Setting] | None) -> Setting:
    """Return a row's mark of origin. A changed figure is no longer published or fitted, and one changed back is."""
    mark = row[entry.key]
    if default is None:
        return mark or OWN_BASIS
    if all(row[column] == default[column] for column in entry.marks):
        return default[entry.key] if mark in ("", OWN_BASIS) else mark
    return OWN_BASIS if mark in ("", default[entry.key]) else mark
