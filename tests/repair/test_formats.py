"""A workbook outlives its release: it is judged by its own formulas, and upgraded whole."""

import random
import re
import shutil
from copy import copy
from dataclasses import replace

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder import version
from workbook_builder.authoring.revise import revise
from workbook_builder.checking.earlier_format import undamaged_values
from workbook_builder.jobs.build import build_workbook
from workbook_builder.jobs.loading import load
from workbook_builder.layout.blocks import AMOUNT, NUMBER, PERCENT, Cell, Column, Row, Table, Text
from workbook_builder.layout.value_lists import Value, named_row
from workbook_builder.modelling import Input, Sheet
from workbook_builder.modelling import workbook as declarations
from workbook_builder.modelling.history import formats
from workbook_builder.modelling.history.patches import AFTER, EACH, patched
from workbook_builder.models.install_time.inputs import InstallTimeProject
from workbook_builder.project import schema
from workbook_builder.registry import BUILT_IN, MODELS, on_trial
from workbook_builder.xlsx import package
from workbook_builder.xlsx.workbook_writer import WorkbookWriter

from ..support.built import Built
from ..support.looks import differences
from ..support.models import another_row, own_rows
from ..support.packages import UsersFile, at, saved, text_of
from ..test_frozen import FROZEN, WORKBOOKS, project_of
from ..test_samples import roughly, validate

RELEASED = FROZEN / "format_1" / "models" / "install_time.xlsx"
DAYS = 161.0910  # Faiz and Sarker's optimum, as docs/install-time-model.md gives it


@pytest.fixture
def release(monkeypatch):
    """Makes today's format an earlier one, which had its sheets as this patch says."""

    def release(patch):
        monkeypatch.setitem(formats.PATCHES, version.FORMAT_VERSION, patch)
        monkeypatch.setattr(version, "FORMAT_VERSION", version.FORMAT_VERSION + 1)
        declarations._cached_parts.cache_clear()

    yield release
    declarations._cached_parts.cache_clear()


class LaterProject(InstallTimeProject):
    __module__ = InstallTimeProject.__module__

    mobilisation_days: float = Input(2, "Mobilisation", "days", low=0, high=99)


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    """The cost gains a mobilisation, with an input and a sheet of its own. Rows and columns come, go and move."""
    today = MODELS["install-time"]
    cells = declarations.declare(today, today.defaults).book.cells
    cost, turbine, verdict = (
        cells[table, name, "value"].formula
        for table, name in (("winner", "best_cost"), ("winner", "best_turbine"), ("verdict", "verdict"))
    )
    columns = {
        "hours": Column("hours", "Hours", 'IF({trips}="n/a","n/a",SUM({travel:assembly}))', "h", AMOUNT),
        "days": {"formula": 'IF({trips}="n/a","n/a",{hours}/install_vessels/day_hours)'},
        AFTER: {"hours": "assembly"},
    }
    rows = {
        "best_cost": {"cells": {"value": {"formula": f"{cost}+mobilisation_cost"}}},
        "best_turbine": None,
        AFTER: {"best_cost": "best_number"},
    }
    day_hours = {"day_hours": named_row("day_hours", "Hours in a day", {"value": Cell(24)}), AFTER: {"day_hours": None}}
    forwards = {"options": {"columns": columns}, "basis": {"rows": day_hours}, "winner": {"rows": rows}}
    answer = {
        "verdict": {"rows": {EACH: {"cells": {"value": {"formula": verdict.replace("best_turbine&", f"{turbine}&")}}}}}
    }
    other_costs = Sheet("Other costs", Value("mobilisation_cost", "Mobilisation", "mobilisation_days*day_rate", "¤"))

    def reference(project):
        earlier, extra = today.workings(project), project.mobilisation_days * project.day_rate
        options = {
            key: vars(option) | {"hours": option.days and option.days * 24 * project.install_vessels}
            for key, option in earlier["options"].items()
        }
        return earlier | {"options": options, "best_cost": earlier["best_cost"] + extra, "mobilisation_cost": extra}

    later = copy(today)
    later.declaration, later.reference = LaterProject, reference
    later.sheets = lambda project: [*patched(today.sheets(project), {EACH: {"parts": forwards}}), other_costs]
    later.summary = lambda project: patched(today.summary(project), {"parts": answer})
    later.history = shutil.copytree(today.history, tmp_path_factory.mktemp("later") / "history")
    del later.defaults
    revise(later)
    later.revision = today.revision + 1
    return later


@pytest.fixture
def later_model(revised):
    with on_trial(revised):
        yield


@pytest.fixture
def returned(tmp_path):
    """The released sample with a changed input, a formula typed over, and a chart and formulas of the user's."""
    edits = {at("Input!B14"): 80_000, at("Calculation!L55"): 1}
    sample = Built(None, RELEASED.read_bytes())
    file = UsersFile(sample.edited(edits)).add_name("day_hours", "Mine!$A$4")
    cells = {"A1": ("=Calculation!C94/day_hours", 1 / 8000), "A2": ("=Calculation!C88", "3.6 MW"), "A4": 8000}
    file.add_sheet("Mine", cells).add_chart("Mine", "Calculation!$K$40:$K$44").put(at("Calculation!O40"), "slowest")
    return file.add_thread(at("Calculation!L41"), "Too dear?").save(tmp_path / "returned.xlsx")


def test_released_workbook_gives_exactly_its_finding(returned, later_model):
    report = wb.check(returned)
    assert [(finding.kind, finding.cell) for finding in report.findings] == [("overwritten", "Calculation!L55")]
    assert report.results["best_cost"] == approx(1)
    assert report.notes[-1].startswith("A later correction changes best_cost by +160,000 EUR, from 12,887,276")


@pytest.mark.thorough
def test_released_workbook_is_upgraded_whole(returned, later_model, tmp_path):
    report = wb.build(returned, tmp_path / "new.xlsx")
    new, cost = saved(report.file), (DAYS + 2) * 80_000
    assert report.results["best_cost"] == approx(cost, rel=1e-6)
    assert (wb.check(report.file).findings, new.named_value("format_version")) == ((), version.FORMAT_VERSION)
    assert new.sheets == ["Summary", "Input", "Database", "Calculation", "Other costs", "Checks", "About", "Mine"]
    days, first = new.area("options_days"), new.area("options_number").top
    assert str(days._replace(bottom=days.top + 4)) in text_of(report.file, "xl/charts/own.xml")
    assert f'ref="{new.area("options_cost").first._replace(row=first + 1).a1()}"' in text_of(
        report.file, "xl/comments1.xml"
    )
    # It stood two columns to the right of the sort key, which follows the cost.
    cost_cell = new.area("options_cost").first
    assert new.values[cost_cell._replace(column=cost_cell.column + 3)] == "slowest"
    assert new.formulas[at("Mine!A1")] == f"={new.area('best_cost').first}/day_hours_own"
    assert new.values[at("Mine!A1")] == approx(cost / 8000, rel=1e-6)
    assert [note for note in report.notes if note.startswith(("Not carried", "Your defined", "Upgraded"))] == [
        "Upgraded the workbook from format 1.",
        "Your defined name day_hours is now day_hours_own, as the model needs that name.",
        "Not carried: Mine!A2, which held =Calculation!C88.",  # The later format has no such cell.
    ]
    assert validate(report.file) == validate(returned)


def test_upgraded_workbook_looks_like_a_fresh_one(later_model, tmp_path):
    upgraded, fresh = (
        wb.build(RELEASED, tmp_path / "a.xlsx"),
        wb.build(RELEASED.with_suffix(".toml"), tmp_path / "b.xlsx"),
    )
    assert differences(upgraded.file.read_bytes(), fresh.file.read_bytes()) == {}


@pytest.mark.thorough
@pytest.mark.parametrize(
    "path",
    [path for path in WORKBOOKS if f"format_{version.FORMAT_VERSION}" not in path.parts],
    ids=lambda path: str(path.relative_to(FROZEN)),
)
def test_every_released_workbook_is_upgraded_to_the_fresh_one(path, tmp_path):
    upgraded, fresh = wb.build(path, tmp_path / "a.xlsx"), wb.build(project_of(path), tmp_path / "b.xlsx")
    assert differences(upgraded.file.read_bytes(), fresh.file.read_bytes()) == {}
    assert upgraded.results == roughly(fresh.results, 1e-9)
    assert len([note for note in upgraded.notes if note.startswith("Upgraded the workbook from format")]) == 1
    assert [note for note in upgraded.notes if note.startswith("Not carried")] == []
    assert (wb.check(upgraded.file).findings, validate(upgraded.file)) == ((), [])


def test_every_command_reads_an_earlier_format(returned, later_model, tmp_path):
    assert (wb.load_project(returned).day_rate, wb.load_project(returned).mobilisation_days) == (80_000, 2)
    frame = wb.sweep(RELEASED, {"mobilisation_days": [10]}, jobs=1)
    assert (frame.best_cost[0], frame.attrs["ok"]) == (approx((DAYS + 10) * 101_500, rel=1e-6), True)


def test_format_is_recognised_without_the_about_sheet(later_model, tmp_path):
    file = UsersFile(RELEASED.read_bytes())
    file.parts["xl/workbook.xml"] = re.sub(r">About![^<]*", ">#REF!", file.parts["xl/workbook.xml"])
    findings = wb.check(file.save(tmp_path / "a.xlsx")).findings
    assert [finding.message[:23] for finding in findings] == ["The sheet About is gone"]


def random_history(book, rng):
    """A patch that leaves the results alone."""
    editable = {name for name, table in book.tables.items() if any(cell.entry for cell in table.cells.values())}
    lists = [
        t
        for t in book.tables.values()
        if t.name not in editable and t.name != "stamp" and len(t.rows) > 2 and t.rows[0].name
    ]
    grids = [t for t in book.tables.values() if t.name not in editable and t.header and not t.rows[0].name]
    inputs, about = book.tables["inputs"].rows, book.sheets[-1]
    tables = {name: {"rows": {}, "columns": {}} for name in book.tables}
    moved = [row.key for row in rng.sample(inputs[3:-1], 2) if not row.heading]
    tables["inputs"]["rows"] = {inputs[3].key: {"cells": {"value": {"format": PERCENT}}}}
    tables["inputs"]["rows"][AFTER] = dict.fromkeys(moved, inputs[-1].key)
    tables["inputs"]["columns"][rng.choice(("symbol", "basis", "allowed"))] = None
    for number, table in enumerate(rng.sample(lists, 2)):
        name = f"withdrawn_{number}"
        tables[table.name]["rows"] = {
            name: named_row(name, "Withdrawn", {"value": Cell(formula="1+1")}),
            AFTER: {name: rng.choice(table.rows).key, table.rows[1].key: None},
        }
    for table in rng.sample(grids, 3):
        tables[table.name]["columns"] = {
            "withdrawn": Column("withdrawn", "Withdrawn", "1+1", format=NUMBER),
            table.columns[1].key: {"label": "Worded otherwise"},
            AFTER: {"withdrawn": rng.choice((table.columns[0], table.columns[-1])).key},
        }
    tables[rng.choice(grids).name]["note"] = "An earlier note."
    paragraph = rng.choice([block for block in about.blocks if isinstance(block, Text)][1:]).text
    old, tolerances = Table("old", "Old", [Column("a", "A")], [Row("Row")]), book.tables["tolerances"]
    return {
        EACH: {"blocks": tables},
        "Summary": {"charts": [replace(chart, title="Old") for chart in book.sheets[0].charts[:1]]},
        "Checks": {"blocks": {"old": old, "tolerances": None, AFTER: {"old": "checks"}}},
        "About": {"blocks": {paragraph: None, "tolerances": tolerances, AFTER: {"tolerances": "marks"}}},
    }


@pytest.mark.parametrize(
    ("key", "seed"),
    [
        # The machinery is the same for all, and CI upgrades the released workbooks of every model.
        pytest.param(
            key, seed, marks=pytest.mark.exhaustive if seed or key not in BUILT_IN[:3] else pytest.mark.thorough
        )
        for key in BUILT_IN
        for seed in range(4)
    ],
)
def test_any_earlier_layout_is_upgraded_to_the_fresh_one(key, seed, release, tmp_path):
    model, earlier = MODELS[key], version.FORMAT_VERSION
    release(random_history(declarations.declare(model, model.defaults).book, random.Random(seed)))
    book = declarations.book_without_results(model, model.defaults, earlier)
    plan = declarations.declare(model, model.defaults)
    constants = book.constants | {
        key: cell.value for key, cell in plan.book.cells.items() if key[::2] == ("python", "built")
    }
    shown = constants | undamaged_values(book, constants)
    (tmp_path / "old.xlsx").write_bytes(package.pack(WorkbookWriter(book).fill(book.title, shown)))
    assert wb.check(tmp_path / "old.xlsx").findings == ()
    upgraded, fresh = (
        wb.build(tmp_path / "old.xlsx", tmp_path / "a.xlsx"),
        wb.build(model.defaults, tmp_path / "b.xlsx"),
    )
    assert differences(upgraded.file.read_bytes(), fresh.file.read_bytes()) == {}
    assert [note for note in upgraded.notes if note.startswith("Not carried")] == []
    assert validate(upgraded.file) == []


@pytest.mark.parametrize("name", ["tiny", *(pytest.param(key, marks=pytest.mark.thorough) for key in BUILT_IN)])
def test_new_slots_and_sheets_look_like_fresh_ones(name, tmp_path):
    model = MODELS[name]
    key = next(key for key, entry in schema.entries(model.declaration).items() if entry.numeric and entry.default)
    settings = {f"uncertainty.{key}": {"distribution": "uniform", "low": 0.99, "high": 1, "relative": True}}
    for table, spec in schema.tables(model.declaration).items():
        if spec.open and not spec.optional:
            settings[table] = own_rows(model).get(table) or {"Extra": another_row(model, table)}
    old, project = wb.build(model.defaults, tmp_path / "old.xlsx").file, wb.load_project(model.defaults, settings)
    repaired = build_workbook(load(old, settings), tmp_path / "a.xlsx")
    assert differences(repaired.file.read_bytes(), wb.build(project, tmp_path / "b.xlsx").file.read_bytes()) == {}
    assert [note for note in repaired.notes if note.startswith("Not carried")] == []
