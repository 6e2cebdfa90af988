"""Hypothesis strategies for what a user may do to a project, and the three ways to hand that to a command."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import tomlkit
from hypothesis import strategies as st

import workbook_builder as wb
from workbook_builder.layout.blocks import CellId
from workbook_builder.modelling.common.database_sheet import cell_of
from workbook_builder.project import schema
from workbook_builder.project.schema import SMALLEST
from workbook_builder.project.targets import numeric_targets
from workbook_builder.registry import MODELS

from .built import Built, Formula
from .models import OWN_ROWS, fullest

_NAMES = ("Ours", "8.5 MW", "3", "Ægir, no. 2", 'The "big" one', "A*", "=x", "<5 & up", "O'Neil [b]", "TRUE")
_SCRIBBLES = (None, 0, -1, 2.5, 1e300, True, " ", "7", "n/a", "Ours", *map(Formula, ("=1/0", "=NA()", '=""')))
_SHAPES = {
    "uniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
    "PERT": ("low", "mode", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
}


@dataclass(frozen=True)
class Invalid:
    """A value that its input must refuse."""

    value: object


@cache
def starting_point(model, variant):
    """A workbook with one uncertain input, so that it has a Risk sheet."""
    project = fullest(MODELS[model]).plan.project if variant == "every sheet" else MODELS[model].defaults
    if variant == "own rows":
        project = wb.load_project(project, {spec.key: _own_rows(project, spec) for spec in _open_tables(model)})
    key = next(t.key for t in numeric_targets(project) if t.value(project) and t.entry.kind == "number")
    uncertain = {"distribution": "uniform", "low": 0.9, "high": 1.1, "relative": True}
    return Built.from_project(wb.load_project(project, {"uncertainty": {key: uncertain}}))


def _open_tables(model):
    return [spec for spec in schema.tables(MODELS[model].declaration).values() if spec.open and not spec.optional]


def _own_rows(project, spec):
    """Every other default row, and a copy of the third. A wind farm can spare only the first of most tables."""
    if spec.key in OWN_ROWS:
        return OWN_ROWS[spec.key]
    names = list(getattr(project, spec.key))
    kept = names[1:] if project.model == "wind-farm" and spec.key != "dc_cables" else names[::2]
    return [*({spec.keys[0].key: name} for name in kept), {spec.keys[0].key: "Mine", "like": names[:3][-1]}]


@dataclass(frozen=True)
class ChangedProject:
    model: str
    variant: str
    edits: dict
    """New contents by cell of the starting point. A row is added, renamed or removed by its cell of names."""

    @property
    def start(self):
        return starting_point(self.model, self.variant)

    @property
    def invalid(self):
        return any(isinstance(value, Invalid) for value in self.edits.values())

    def typed(self, key):
        value = self.edits.get(key, self.start.book.cells[key].value)
        return value.value if isinstance(value, Invalid) else value

    def as_workbook(self, path):
        return self.start.save(path, {key: self.typed(key) for key in self.edits})

    def as_project_file(self, path):
        settings = tomlkit.parse(starting_text(self.start)).unwrap() | self._inputs() | self.tables()
        path.write_text(tomlkit.dumps(settings), encoding="utf-8")
        return path

    def as_options(self):
        """For --set, with each changed table as a CSV file in the current folder."""
        settings = self._inputs()
        for name, rows in self.tables().items():
            spec, settings[name] = self.specs[name], f"{name}.csv"
            with Path(settings[name]).open("w", encoding="utf-8", newline="") as stream:
                writer = csv.DictWriter(stream, [*(key.key for key in spec.keys), *spec.columns])
                writer.writeheader()
                writer.writerows(rows)
        return [f"--set={key}={value}" for key, value in settings.items()]

    @property
    def specs(self):
        return schema.tables(MODELS[self.model].declaration)

    def _inputs(self):
        keys = {self.start.book.named[name]: name for name in schema.entries(MODELS[self.model].declaration)}
        return {keys[key]: written(self.typed(key)) for key in self.edits if key in keys}

    def tables(self):
        touched = {key.table for key in self.edits}
        specs = (spec for spec in self.specs.values() if {spec.key, spec.keys[-1].rows_of} & touched)
        return {spec.key: list(self._rows(spec)) for spec in specs}

    def _rows(self, spec):
        for row in self.start.book.tables[spec.key].rows:
            cells = {key: self.typed(CellId(spec.key, row.key, key)) for key in (spec.keys[0].key, *spec.columns)}
            if owner := spec.keys[-1].rows_of:
                cells[spec.keys[-1].key] = self.typed(CellId(owner, row.cells["slot"], self.specs[owner].keys[0].key))
            if all(cells[key.key] is not None for key in spec.keys):
                yield {key: written(value) for key, value in cells.items()}


def starting_text(start):
    return start.plan.model.project_file(start.plan.project)


def written(value):
    """As in a text file, where 2.125 could be taken for thousands and so needs another digit."""
    if isinstance(value, float) and len(str(value).partition(".")[2]) == 3:
        return f"{value}0"
    return "" if value is None else value


def valid_values(entry, now=None):
    if entry.options:
        return st.sampled_from(entry.options)
    if not entry.numeric:
        return st.sampled_from([name for name in (*_NAMES, "Jack-up") if len(name) <= entry.max_length])

    def allowed(value):
        value = min(max(round(value) if entry.kind == "whole" else float(f"{value:.4g}"), entry.low), entry.high)
        return value if abs(value) >= SMALLEST else max(0, entry.low)

    usual = now if isinstance(now, int | float) and now else (entry.low + entry.high) / 20
    near = st.sampled_from((1.1, 0.9, 2, 0.5, 10, 0.1)).map(lambda factor: factor * usual)
    anywhere = st.integers(0, 100).map(lambda percent: entry.low + (entry.high - entry.low) * percent / 100)
    return st.one_of(near, st.sampled_from((entry.low, entry.high)), anywhere).map(allowed)


def invalid_values(entry):
    wrong = ["x" * (entry.max_length + 1)]
    if entry.numeric:
        wrong = [2 * abs(entry.high) + 1, entry.low - 1, "many", *[entry.low + 0.5] * (entry.kind == "whole")]
    return st.sampled_from(wrong).map(Invalid)


def targets(project):
    """Inputs and tables are equally likely, however many cells the tables have."""
    found = list(numeric_targets(project))
    groups = [t for t in found if not t.table], [t for t in found if t.table]
    return st.one_of(*(st.sampled_from(group) for group in groups if group))


@st.composite
def changed_projects(draw, model):
    derived = any(spec.derived for spec in schema.tables(MODELS[model].declaration).values())
    variants = ["defaults", *["own rows"] * bool(_open_tables(model)), *["every sheet"] * derived]
    changed = ChangedProject(model, draw(st.sampled_from(variants)), {})
    values = _set_input, _set_cell, _set_many_inputs, _set_column
    rows = _add_row, _remove_row, _rename_row, _remove_all_rows, _add_uncertainty
    for step in draw(st.lists(st.sampled_from(values + rows), min_size=1, max_size=4)):
        changed.edits.update(step(draw, changed))
    if draw(st.sampled_from((False, False, False, False, True))):
        key = draw(st.sampled_from((_an_input, _a_cell)))(draw, changed)
        changed.edits[key] = draw(invalid_values(changed.start.book.cells[key].entry))
    return changed


@st.composite
def scribbled_workbooks(draw, model):
    """A changed project, and then anything in its inputs, its rows, their names, its spare slots or its formulas."""
    changed = draw(changed_projects(model))
    cells = changed.start.book.cells
    names = [CellId(name, 1, spec.keys[0].key) for name, spec in changed.specs.items() if spec.open]
    inputs, formulas = [key for key in cells if cells[key].entry], [key for key in cells if cells[key].formula]
    results = [changed.start.book.named[result.name] for result in MODELS[model].results]
    places = st.one_of(*map(st.sampled_from, (inputs, list(changed.edits) or names, names, formulas, results)))
    link = Formula(f"=2*{next(iter(changed.start.plan.project.uncertainty))}")
    changed.edits.update(draw(st.dictionaries(places, st.sampled_from((*_SCRIBBLES, link)), min_size=1, max_size=3)))
    return changed


def _an_input(draw, changed):
    return changed.start.book.named[draw(st.sampled_from(list(schema.entries(MODELS[changed.model].declaration))))]


def _a_cell(draw, changed):
    specs = [spec for spec in changed.specs.values() if spec.key in changed.start.book.tables]
    spec = draw(st.sampled_from([spec for spec in specs if _filled(changed, spec)]))
    row, column = draw(st.sampled_from(_filled(changed, spec))), draw(st.sampled_from(list(spec.columns)))
    return CellId(spec.key, row, column)


def _filled(changed, spec):
    """The rows in use."""
    rows = changed.start.book.tables[spec.key].rows
    if owner := spec.keys[-1].rows_of:
        slots = _filled(changed, changed.specs[owner])
        return [row.key for row in rows if row.cells["slot"] in slots]
    return [row.key for row in rows if changed.typed(CellId(spec.key, row.key, spec.keys[0].key)) is not None]


def _set(draw, changed, key):
    entry = changed.start.book.cells[key].entry
    emptied = not entry.required and draw(st.integers(0, 9)) > (5 if entry.optional else 8)
    return {key: None if emptied else draw(valid_values(entry, changed.typed(key)))}


def _set_input(draw, changed):
    return _set(draw, changed, _an_input(draw, changed))


def _set_cell(draw, changed):
    return _set(draw, changed, _a_cell(draw, changed))


def _set_many_inputs(draw, changed):
    return dict(edit for _ in range(10) for edit in _set_input(draw, changed).items())


def _set_column(draw, changed):
    ((key, value),) = _set_cell(draw, changed).items()
    return {key._replace(row=row): value for row in _filled(changed, changed.specs[key.table])}


def _a_row(draw, changed):
    """Of an open table, or else an uncertain input."""
    specs = [spec for spec in changed.specs.values() if spec.open and _filled(changed, spec)]
    if not specs:
        return None, None
    spec = draw(st.sampled_from([spec for spec in specs if not spec.optional] * 4 + specs))
    return spec, draw(st.sampled_from(_filled(changed, spec)))


def _spare(changed, spec):
    rows = changed.start.book.tables[spec.key].rows
    return next((row.key for row in rows if row.key not in _filled(changed, spec)), rows[-1].key)


def _cells_of(changed, spec, slot):
    """A row's cells, and those of its block in the tables that are keyed by it."""
    cells = [CellId(spec.key, slot, column) for column in (spec.keys[0].key, *spec.columns)]
    for other in changed.specs.values():
        if other.keys[-1].rows_of == spec.key:
            rows = (row for row in changed.start.book.tables[other.key].rows if row.cells["slot"] == slot)
            cells += [CellId(other.key, row.key, column) for row in rows for column in other.columns]
    return cells


def _a_name(draw, changed, spec):
    if spec.key == "uncertainty":
        return draw(targets(changed.start.plan.project)).key
    return draw(st.sampled_from(_NAMES))


def _add_row(draw, changed):
    spec, slot = _a_row(draw, changed)
    if not spec:
        return {}
    new = _cells_of(changed, spec, _spare(changed, spec))
    edits = dict(zip(new, map(changed.typed, _cells_of(changed, spec, slot)), strict=True))
    key = draw(st.sampled_from(new[1 : 1 + len(spec.columns)]))
    value = draw(valid_values(spec.columns[key.column], edits[key]))
    return {key: value for key, value in edits.items() if value is not None} | {
        new[0]: _a_name(draw, changed, spec),
        key: value,
    }


def _remove_row(draw, changed):
    spec, slot = _a_row(draw, changed)
    return dict.fromkeys(_cells_of(changed, spec, slot)) if spec else {}


def _remove_all_rows(draw, changed):
    spec, _ = _a_row(draw, changed)
    return {key: None for slot in _filled(changed, spec) for key in _cells_of(changed, spec, slot)} if spec else {}


def _rename_row(draw, changed):
    spec, slot = _a_row(draw, changed)
    return {CellId(spec.key, slot, spec.keys[0].key): _a_name(draw, changed, spec)} if spec else {}


def _add_uncertainty(draw, changed):
    spec, target = changed.specs["uncertainty"], draw(targets(changed.start.plan.project))
    distribution, relative = draw(st.sampled_from(list(_SHAPES))), draw(st.booleans())
    names = _SHAPES[distribution]
    if relative:
        spread = draw(st.sampled_from((0.1, 0.5, 1)))
        figures = {"low": 1 - spread, "mode": 1, "high": 1 + spread, "mean": 1, "sd": spread}
    else:
        values = valid_values(target.entry, changed.typed(cell_of(changed.start.book, target)))
        low, high = sorted(draw(st.lists(values, min_size=2, max_size=2, unique=True)))
        figures = {"low": low, "mode": low, "high": high, "mean": high, "sd": high - low}
    row = {"input": target.key, "distribution": distribution, "relative": "yes" if relative else "no"}
    slot = _spare(changed, spec)
    edits = {CellId(spec.key, slot, key): value for key, value in (row | {n: figures[n] for n in names}).items()}
    if (others := _filled(changed, spec)) and draw(st.booleans()):
        slot, other = _spare(changed, changed.specs["correlations"]), CellId(spec.key, others[0], "input")
        rank = draw(st.sampled_from((0.5, -1, 1)))
        pair = {"pair": f"Pair {slot}", "first": target.key, "second": changed.typed(other), "rank": rank}
        edits |= {CellId("correlations", slot, key): value for key, value in pair.items()}
    return edits
