"""Faiz and Sarker's Tables 3 to 6, in days, from the formulas and from the reference."""

import math
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.registry import MODELS

from ...support.models import fullest
from ...support.scenarios import enter
from ...support.studies import read_csv

MODEL = MODELS["install-time"]
PUBLISHED = read_csv(Path(__file__).with_name("published.csv"))
OWN_PARAMETERS = {
    "lifting_rate_m_per_h": 79,
    "site_preload_hours": 4.9,
    **{f"methods.{n}.deck_area_m2": area for n, area in enumerate((540, 640, 460, 360, 460), 1)},
}


def project(**settings):
    return wb.load_project({"model": "install-time", **settings})


@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: "-".join(list(row.values())[:4]))
def test_published_days(row):
    built, case = (
        fullest(MODEL),
        project(**{row["input"]: row["value"]}, **(OWN_PARAMETERS if row["table"] > "4" else {})),
    )
    (session, _), cells, reference = enter(built, case), MODEL.result_cells(built.book), wb.calculate(case)
    for method in (f"method_{n}" for n in range(1, 6)):
        name = f"days.{row['turbine']}.{method}"
        assert [reference[name], session.value(built.at(cells[name]))] == pytest.approx(
            [int(row[method])] * 2, rel=0.01
        )


def test_published_optimum(tmp_path):
    results = wb.build(project(), tmp_path / "a.xlsx").results
    assert (results["best_rating_mw"], results["best_assembly_method"], results["best_turbines"]) == (3.6, 1, 84)
    assert results["best_days"] == pytest.approx(161.522, rel=0.01)  # §3
    assert results == pytest.approx(wb.calculate(project()))


def test_hand_calculation_with_two_vessels():
    case = project(capacity_mw=19, learning_rate=1, install_vessels=2, ratings=[{"turbine": "2 MW"}])
    # Ten turbines by method 1, three to a trip, so four trips. The hub is at 4 × 0.5714 + 2 × 0.7714 + 77.12 m.
    hours = 4 * (399 / 15 + 5) + 10 * (2 / 15 + 1.6) + 35 / 30 * 44 + 30 * (80.9484 + 35) / 58 + 2 * 10 * (4 + 2 * 3)
    results = wb.calculate(case)
    assert results["days.2 MW.method_1"] == pytest.approx(hours / 24 / 2)
    assert results["costs.2 MW.method_1"] == pytest.approx(hours / 24 * 101_500)


def test_turbine_that_does_not_fit_reads_not_possible(tmp_path):
    results = wb.build(project(deck_area_m2=600), tmp_path / "a.xlsx").results
    # At 5 MW the areas grow by e^(3 × 0.1019) = 1.358, so only method 4's 340 m² fits.
    assert [results[f"days.5 MW.method_{n}"] is None for n in range(1, 6)] == [True, True, True, False, True]
    with pytest.raises(wb.InputError, match="the smallest needs 340 m²"):
        project(deck_area_m2=339)


def test_rating_added_in_a_spare_slot(tmp_path):
    built, added = fullest(MODEL), {("ratings", 7, "turbine"): "=4", ("ratings", 7, "rating_mw"): 4}
    report = wb.check(built.save(tmp_path / "a.xlsx", added))
    assert (report.findings, report.results["best_rating_mw"]) == ((), 4)
    assert report.results["best_trips"] == math.ceil(75 / 3)
    session = built.session()
    session.put(built.at(("ratings", 7, "rating_mw")), 4)
    assert session.value(built.at("summary_status")).startswith("FAIL")
