"""Files saved by earlier releases still open, whole. Never regenerate anything in tests/frozen."""

from pathlib import Path

import pytest

import workbook_builder as wb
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
    assert (checked.ok, rebuilt.notes) == (True, ())
    assert rebuilt.results["total_cost"] == pytest.approx(checked.results["total_cost"], rel=1e-9)


@pytest.mark.parametrize("path", sorted(FROZEN.glob("format_*/models/*.xlsx")), ids=lambda path: path.stem)
def test_frozen_file_of_each_model_opens_whole(path):
    project, report = wb.load_project(path.with_suffix(".toml")), wb.check(path)
    assert (wb.load_project(path), report.findings) == (project, ())
    assert report.results == roughly(wb.calculate(project), 1e-9)
