"""Every table of every model, saved and typed as people do. The figures expected are those that were written."""

import csv
import io
from functools import cache

import openpyxl
import pytest

from workbook_builder.errors import InputError
from workbook_builder.project import schema
from workbook_builder.project.draft import blank_row
from workbook_builder.project.settings import apply_settings
from workbook_builder.registry import BUILT_IN, MODELS

from ..support.models import OWN_ROWS

TABLES = [
    (model, name)
    for model in BUILT_IN
    for name, spec in schema.tables(MODELS[model].declaration).items()
    if not spec.optional
]
every_table = pytest.mark.parametrize(("model", "table"), TABLES)


class Sample:
    """A table whose figures all differ from the defaults, so that none can be right by having been passed over."""

    def __init__(self, model, table):
        self.model, self.spec = MODELS[model], schema.tables(MODELS[model].declaration)[table]
        defaults = self.model.database[table].values()
        figures = [
            entry
            for entry in self.spec.columns.values()
            if entry.numeric
            or entry.required
            or entry.names_row_of
            or (entry.choices and entry.default)
            or (entry.kind == "switch" and any(row[entry.key] != entry.default for row in defaults))
        ]
        self.entries = [*(key.entry for key in self.spec.keys), *figures]
        self.keys = [entry.key for entry in self.entries]
        self.labels = [entry.label for entry in self.entries]
        self.units = [entry.unit_in(self.model.defaults.currency) for entry in self.entries]
        own = {(name,): blank_row(self.spec) | row for name, row in OWN_ROWS.get(table, {}).items()}
        rows = self.model.database[table] or own
        self.figures = {
            key: {entry.key: changed(entry, row[entry.key]) for entry in figures} for key, row in rows.items()
        }

    def rows(self, spell=lambda number, unit: f"{number:.15g}"):
        """Names that are numbers are spelled like the figures."""
        for key, row in self.figures.items():
            cells = zip((*key, *row.values()), self.entries, self.units, strict=True)
            yield [spell(float(cell), unit) if entry.numeric else cell for cell, entry, unit in cells]

    def headed(self, pattern):
        """The labels, with the units in this pattern."""
        names = [self.labels[0].partition(" in ")[0], *self.labels[1:]]
        return [pattern.format(name, unit) if unit else name for name, unit in zip(names, self.units, strict=True)]

    def load(self, content, folder):
        (folder / "table").write_bytes(content if isinstance(content, bytes) else content.encode())
        draft = self.model.draft()
        apply_settings(draft, {self.spec.key: "table"}, "project", folder)
        project = draft.finish("project")
        wanted = self.keys[len(self.spec.keys) :]
        rows = schema.rows(project, self.spec.key).items()
        return {key: {name: row[name] for name in wanted} for key, row in rows}, schema.remarks(project)


sample_of = cache(Sample)


def changed(entry, default):
    if not entry.numeric:
        return default
    if entry.kind == "whole":
        return entry.low if default == entry.high else (default or entry.low) + 1
    return round(entry.low + (entry.high - entry.low) * 0.37 + (0.25 if entry.high > 10 else 0), 2)


def text(*rows, delimiter=",", **options):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, **options).writerows(rows)
    return stream.getvalue()


def xlsx(*rows):
    workbook, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        workbook.active.append([None, *row])
    workbook.save(stream)
    return stream.getvalue()


def continental(number, unit):
    return f"{number:,.2f}".translate(str.maketrans(",.", ".,"))


SAVED = {
    "Excel's CSV": lambda s: text(s.keys, *s.rows()).encode("utf-8-sig"),
    "Excel's Unicode text": lambda s: text(s.keys, *s.rows(), delimiter="\t").encode("utf-16"),
    "Excel, under a title": lambda s: xlsx(["Our figures"], [], s.labels, s.units, *s.rows(lambda n, _: n)),
    "1.250,50": lambda s: "sep=;\n" + text(s.keys, *s.rows(continental), delimiter=";"),
    "1,250.50": lambda s: text(s.keys, *s.rows(lambda n, _: f"{n:,.2f}"), quoting=csv.QUOTE_ALL),
    "pandas": lambda s: text(["", *s.keys], *([n, *row] for n, row in enumerate(s.rows(lambda n, _: repr(n))))),
    "units in the cells": lambda s: text(s.keys, *s.rows(lambda n, unit: f" {n:.15g} {unit}".removesuffix("×1E-10"))),
    "row of units": lambda s: text(s.keys, [f"[{unit or '-'}]" for unit in s.units], *s.rows()),
    "units in brackets": lambda s: text(s.headed("{} ({})"), *s.rows()),
    "units in words": lambda s: text(s.headed("{} in {}"), *s.rows()),
    "units first": lambda s: text(s.headed("[{1}] {0}"), *s.rows()),
    "backwards": lambda s: text([key.upper() for key in s.keys[::-1]], *(row[::-1] for row in [*s.rows()][::-1])),
    "pasted": lambda s: "```\n" + text(s.keys, [], *s.rows(), delimiter="|") + "```\n",
}


@every_table
def test_read_exactly_and_without_remark(model, table, tmp_path):
    sample = sample_of(model, table)
    for way, save in SAVED.items():
        assert sample.load(save(sample), tmp_path) == (sample.figures, ()), way


@every_table
def test_another_unit_is_refused_wherever_it_stands(model, table, tmp_path):
    sample = sample_of(model, table)
    key, first = sample.keys[-1], next(sample.rows())
    headings = (f"{key} (kft)", f"{key}_kft", f"{key} [kft] 2026", f"kft {key}")
    contents = [text([*sample.keys[:-1], heading], first) for heading in headings]
    contents += [text(sample.keys, [*sample.units[:-1], "kft"], first), text(sample.keys, [*first[:-1], "1 kft"])]
    for content in contents:
        with pytest.raises(InputError, match="kft") as refusal:
            sample.load(content, tmp_path)
        assert len(refusal.value.problems) == 1
        assert "unit" in str(refusal.value) or not sample.units[-1], content


@pytest.mark.parametrize(("model", "table"), [pair for pair in TABLES if pair[1] not in OWN_ROWS])
def test_whatever_comes_from_the_defaults_is_named(model, table, tmp_path):
    sample = sample_of(model, table)
    defaults, rows = sample.model.database[table], list(sample.rows())
    for column in sample.keys[len(sample.spec.keys) + 1 :][-1:]:
        figures, remarks = sample.load(text(sample.keys[:-1], *(row[:-1] for row in rows)), tmp_path)
        assert all(row[column] == defaults[key][column] for key, row in figures.items())
        filled = any(row[column] for row in figures.values())
        assert [remark.endswith(f"keep their defaults: {column}.") for remark in remarks] == [True] * filled
    if all(key.choices for key in sample.spec.keys) and not sample.spec.curve:
        figures, remarks = sample.load(text(sample.keys, *rows[1:]), tmp_path)
        key = next(iter(defaults))
        assert figures[key].items() <= defaults[key].items()
        filled = any(figures[key].values())
        assert [remark.endswith(f"keep their defaults: {key[0]}.") for remark in remarks] == [True] * filled
