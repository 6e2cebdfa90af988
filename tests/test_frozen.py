"""Files saved by earlier releases still open, whole. Never regenerate anything in tests/frozen that is released."""

from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.checking.check import WorkbookChecker
from workbook_builder.layout.formula_text import render
from workbook_builder.modelling.history.revisions import as_of, recorded_texts
from workbook_builder.project import schema
from workbook_builder.project.headings import key_named
from workbook_builder.registry import BUILT_IN, MODELS
from workbook_builder.repair.declared_grid import DeclaredGrid
from workbook_builder.returned.recorded import has_unrecorded_changes
from workbook_builder.returned.workbook import open_workbook
from workbook_builder.spreadsheet.contents import read_contents
from workbook_builder.version import FORMAT_VERSION

from .support.models import every_model
from .test_samples import roughly

FROZEN = Path(__file__).with_name("frozen")
WORKBOOKS = sorted(FROZEN.glob("format_*/**/*.xlsx"))


def project_of(workbook):
    return workbook.with_name(f"{workbook.stem.replace('workbook', 'project')}.toml")


def test_frozen_series_needs_no_file():
    assert wb.load_project(FROZEN / "format_1" / "modern.xlsx").weather_source["series"].records == 36_769


@pytest.mark.parametrize("version", [1, 2])
def test_frozen_project_keeps_its_figures_and_notes(version):
    project = wb.load_project(FROZEN / f"format_{version}" / "project.toml")
    assert (project.turbines, project.foundation, project.vessels["Jack-up"].day_rate) == (80, "jacket", 90_000)
    assert project.notes["pile_depth_m"].startswith("The report's estimate")


LATEST = [FROZEN / f"format_{FORMAT_VERSION}" / f"{key}_revision_{MODELS[key].revision}.xlsx" for key in BUILT_IN]


# The samples have the same formulas as the latest ones.
@pytest.mark.parametrize(
    "path",
    [
        pytest.param(path, marks=pytest.mark.thorough) if path in LATEST or path.stem == "modern" else path
        for path in WORKBOOKS
    ],
    ids=lambda path: str(path.relative_to(FROZEN)),
)
def test_frozen_workbook_is_explained_by_the_history_and_opens_whole(path):
    """If this fails, a model has changed: run scripts/refresh.py. For a shared sheet, see history/formats.py."""
    checker, contents = WorkbookChecker(open_workbook(path)), read_contents(path.read_bytes(), path)
    book, grid = checker.book, DeclaredGrid(checker.book)
    addresses = grid.placement.addresses
    assert {addresses[key]: render(book, addresses, key) for key, _ in book.formulas()} == contents.formulas
    assert {name.lower(): str(area) for name, area in grid.placement.names} == contents.names
    free = {addresses[key] for key, cell in book.cells.items() if cell.formula or cell.entry or cell.recorded}
    declared = {cell.address: cell.value for cell in grid.cells.values() if cell.value not in (None, "")}
    differing = {
        cell for cell in {*declared, *contents.values} - free if declared.get(cell) != contents.values.get(cell)
    }
    # A label may have been reworded since.
    assert {cell for cell in differing if contents.values.get(cell) not in recorded_texts(checker.model)} == set()

    project, report = wb.load_project(project_of(path)), checker.run("formualizer")
    assert (checker.reading.project, report.findings, report.ok) == (project, (), True)
    # A result that is newer than the file has no cell in it.
    wanted = {key: v if key in contents.names or "." in key else None for key, v in wb.calculate(project).items()}
    assert report.results == roughly(wanted, 1e-9)


@every_model
def test_every_change_to_a_model_is_in_its_history_and_has_a_frozen_example(model):
    assert not has_unrecorded_changes(model), f"run python scripts/refresh.py {model.key}"
    assert FROZEN / f"format_{FORMAT_VERSION}" / f"{model.key}_revision_{model.revision}.xlsx" in WORKBOOKS


@every_model
def test_labels_of_released_revisions_still_name_their_inputs(model):
    """A table may head its columns with labels, so one that is reworded keeps the old words among its `headings`."""
    today, currency = schema.entries(model.declaration), model.defaults.currency
    for revision in range(1, model.revision):
        then = schema.entries(as_of(model, revision).declaration)
        labels = {entry.label: key for key, entry in then.items() if key_named(entry.label, then, currency) == key}
        assert {label: key_named(label, today, currency) for label in labels} == labels
