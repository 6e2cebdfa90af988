"""The 51 results printed in Herman (2002), §6.16, §8.2 and §8.4."""

import csv
from pathlib import Path

import pytest

import workbook_builder as wb

with Path(__file__).with_name("published.csv").open(encoding="utf-8") as stream:
    ROWS = list(csv.DictReader(stream))


def test_no_row_is_lost():
    assert len(ROWS) == 51


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['section']}: {row['inputs_changed']}")
def test_reference_and_formulas_give_the_published_result(row, baseline, shared_session):
    changes = dict(change.split("=") for change in row["inputs_changed"].split(";"))
    project = wb.load_project(changes)
    published = pytest.approx(float(row["published_meur"]) * 1e6, abs=float(row["tolerance_meur"]) * 1e6)
    assert wb.calculate(project)[row["result"]] == published

    for name in {change.split("=")[0] for other in ROWS for change in other["inputs_changed"].split(";")}:
        shared_session.put(baseline.at(name), getattr(project, name))
    result = baseline.at(row["result"])
    assert shared_session.values([result])[result] == published


@pytest.fixture(scope="module")
def shared_session(baseline):
    return baseline.session()


def test_baseline_is_configuration_7_with_separate_vessels(baseline):
    stored = {name: baseline.contents.named_value(name) for name in wb.calculate({})}
    for results in (wb.calculate({}), stored):
        assert round(results["transport_install_cost"] / 1e6, 2) == 64.99  # §8.2
        assert (results["best_configuration"], results["best_method"]) == (7, "separate")
