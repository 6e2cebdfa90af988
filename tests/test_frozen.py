"""Files saved by earlier releases still open, whole. Never regenerate anything in tests/frozen."""

from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.layout.formula_text import render
from workbook_builder.layout.placement import place
from workbook_builder.modelling.workbook import book_in_format
from workbook_builder.registry import BUILT_IN
from workbook_builder.repair.declared_grid import DeclaredGrid
from workbook_builder.returned.readback import read_back
from workbook_builder.returned.workbook import open_workbook
from workbook_builder.spreadsheet.contents import open_contents, read_contents
from workbook_builder.version import FORMAT_VERSION

from .test_samples import roughly

FROZEN = Path(__file__).with_name("frozen")


def test_frozen_series_needs_no_file():
    project = wb.load_project(FROZEN / "format_1" / "modern.xlsx")
    assert project == wb.load_project(FROZEN / "format_1" / "modern.toml")
    assert project.weather_source["series"].records == 36_769


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_frozen_files_open_whole(version, tmp_path):
    folder = FROZEN / f"format_{version}"
    project = wb.load_project(folder / "project.toml")
    assert (project.turbines, project.foundation, project.vessels["Jack-up"].day_rate) == (80, "jacket", 90_000)
    assert project.notes["pile_depth_m"].startswith("The report's estimate")
    assert wb.load_project(folder / "workbook.xlsx") == project

    checked, rebuilt = wb.check(folder / "workbook.xlsx"), wb.build(folder / "workbook.xlsx", tmp_path / "new.xlsx")
    notes = [note for note in rebuilt.notes if not note.startswith("Replaced the model's chart")]
    assert (checked.ok, len(notes)) == (True, version < FORMAT_VERSION)  # It says that it has upgraded.
    assert rebuilt.results["total_cost"] == pytest.approx(checked.results["total_cost"], rel=1e-9)


@pytest.mark.parametrize(
    "path", sorted(FROZEN.glob("format_*/**/*.xlsx")), ids=lambda path: str(path.relative_to(FROZEN))
)
def test_format_is_what_it_was(path):
    """If this fails, a model has changed. Raise FORMAT_VERSION if today's is released, and say what the earlier
    format had in models/history/."""
    returned = open_workbook(path)
    book = book_in_format(returned.model, read_back(returned).as_laid_out(returned), returned.format_version)
    placement, contents = place(book), read_contents(path.read_bytes(), path)
    addresses = placement.addresses
    assert {addresses[key]: render(book, addresses, key) for key, _ in book.formulas()} == contents.formulas
    assert {name.lower(): str(area) for name, area in placement.names} == contents.names
    free = {addresses[key] for key, cell in book.cells.items() if cell.formula or cell.entry or cell.recorded}
    fixed = {
        placed.address: placed.value for placed in DeclaredGrid(book).cells.values() if placed.value not in (None, "")
    }
    assert {cell: value for cell, value in fixed.items() if cell not in free} == {
        cell: value for cell, value in contents.values.items() if cell not in free
    }


def test_every_model_has_a_frozen_workbook_of_todays_format():
    paths = (FROZEN / f"format_{FORMAT_VERSION}").glob("**/*.xlsx")
    found = {
        (c.named_value("model"), c.named_value("format_version"))
        for c in (open_contents(p.read_bytes(), p) for p in paths)
    }
    assert found == {(model, FORMAT_VERSION) for model in BUILT_IN}


@pytest.mark.parametrize("path", sorted(FROZEN.glob("format_*/models/*.xlsx")), ids=lambda path: path.stem)
def test_frozen_file_of_each_model_opens_whole(path):
    project, report = wb.load_project(path.with_suffix(".toml")), wb.check(path)
    assert (wb.load_project(path), report.findings) == (project, ())
    # A result that is newer than the file has no cell in it.
    names = open_contents(path.read_bytes(), path).names
    wanted = {key: value if key in names or "." in key else None for key, value in wb.calculate(project).items()}
    assert report.results == roughly(wanted, 1e-9)
