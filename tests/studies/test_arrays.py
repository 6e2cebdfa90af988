"""Studies on arrays against the same studies in formualizer."""

import random

import numpy as np
import pandas as pd
import pytest

import workbook_builder as wb
from workbook_builder.authoring.random_inputs import random_value
from workbook_builder.engines.arrays import functions
from workbook_builder.project import schema
from workbook_builder.project.targets import Target, numeric_targets
from workbook_builder.studies import calculation
from workbook_builder.studies.calculation import Calculation
from workbook_builder.studies.csv_text import csv_bytes
from workbook_builder.studies.frame_csv import frame_csv
from workbook_builder.studies.outcomes import Outcomes
from workbook_builder.studies.plan import ScenarioPlan
from workbook_builder.studies.workbook import open_study_workbook
from workbook_builder.studies.workers import Workers
from workbook_builder.templates_folder import template_files

from ..support.built import Formula
from ..support.models import every_model_in_ci, fullest

TURBINES = {"turbines": "1:60:1"}


def random_plan(rng, project, size):
    """A few inputs or many. Round values, limits and values shared between rows give ties and rounding steps."""
    numbers = list(numeric_targets(project))
    cells = [target for target in numbers if target.table]
    inputs = [Target(entry) for entry in schema.entries(type(project)).values()]
    dropdowns = [target for target in inputs if target.entry.options or target.entry.names_row_of]
    for name, spec in schema.tables(type(project)).items():
        rows = () if spec.sheet == schema.RISK else schema.rows(project, name)
        dropdowns += [Target(entry, spec, row) for row in rows for entry in spec.columns.values() if entry.options]
    count, groups = rng.choice((2, 8, 60)), ([t for t in numbers if not t.table], cells, dropdowns)
    targets = [target for group in groups for target in rng.sample(group, min(count, len(group)))]
    targets = list(dict.fromkeys(targets))

    def value(target):
        entry, now = target.entry, target.value(project)
        if entry.options or not entry.numeric or not now or rng.random() < 0.3:
            rows = getattr(project, entry.names_row_of[0]) if entry.names_row_of else ()
            return random_value(rng, entry, list(rows))
        others = [t.value(project) for t in cells if t.entry is entry]
        near = rng.choice([now * rng.choice((0.5, 0.9, 1.25, 2)), *filter(None, others[:3])])
        return min(max(round(near) if entry.kind == "whole" else near, entry.low), entry.high)

    scenarios = [
        {t: value(t) for t in rng.sample(targets, min(rng.choice((1, 3, 6, 20)), len(targets)))} for _ in range(size)
    ]
    return ScenarioPlan(targets, size, scenarios.__getitem__)


def outcomes(subject, plan, fewest, monkeypatch):
    monkeypatch.setattr(calculation, "FEWEST_FOR_ARRAYS", fewest)
    table, calculated = Outcomes(subject, plan.size, ()), Calculation(subject, plan, Workers(1))
    for start, outputs in calculated:
        table.add(start, outputs)
    assert (calculated.used_arrays, calculated.notes) == (fewest == 1, [])
    return table.frame(np.full(plan.size, ""))


@pytest.mark.parametrize(
    "seed",
    [
        0,
        pytest.param(1, marks=pytest.mark.thorough),
        *(pytest.param(n, marks=pytest.mark.exhaustive) for n in range(2, 14)),
    ],
)
@every_model_in_ci
def test_results_and_statuses_are_those_of_formualizer(model, seed, monkeypatch):
    project = fullest(model).plan.project
    if seed % 2 and model.key == "ecn":
        project = template_files()["ecn_baseline"]
    subject = open_study_workbook(project)
    plan = random_plan(random.Random(f"{model.key} {seed}"), subject.project, 60 if seed else 25)
    ours, theirs = (outcomes(subject, plan, fewest, monkeypatch) for fewest in (1, np.inf))
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, rtol=1e-9, atol=1e-9)
    assert len(ours.drop_duplicates()) > 1


@pytest.mark.thorough
def test_ties_and_trip_boundaries_are_those_of_formualizer(monkeypatch):
    """Twin vessels tie in every plan, and a farm of every size meets each boundary between trips."""
    project = {"vessels": [{"vessel": "Jack-up"}, {"vessel": "Twin", "like": "Jack-up"}, {"vessel": "Cargo barge"}]}
    grid = {"turbines": "1:14:1", "vessels.Twin.day_rate": "+-1%", "benign_install": [0.1, 0.75]}
    ours = wb.sweep(project | {"minimum_workability": 0.3}, grid, jobs=1)
    monkeypatch.setattr(calculation, "FEWEST_FOR_ARRAYS", np.inf)
    theirs = wb.sweep(project | {"minimum_workability": 0.3}, grid, jobs=1)
    pd.testing.assert_frame_equal(ours.drop(columns="python"), theirs.drop(columns="python"), rtol=1e-12)
    assert ours.attrs["ok"]


def test_fault_of_the_arrays_is_found_by_both_judges(tiny, monkeypatch):
    monkeypatch.setitem(functions.FUNCTIONS, "ROUNDUP", functions.FUNCTIONS["ROUNDDOWN"])
    with pytest.warns(UserWarning, match=r"differ from Python.*differ from formualizer.*where formualizer gives"):
        assert not wb.sweep(tiny.plan.project, TURBINES, jobs=1).attrs["ok"]


@pytest.mark.parametrize("formula", ["=MAX(turbines,20)", "=MEDIAN(turbines,20,99)"])
def test_own_formula_is_repeated_and_leaves_the_model_on_arrays(tiny, tmp_path, formula):
    path = tiny.save(tmp_path / "a.xlsx", {"port_distance_km": Formula(formula)})
    frame = wb.sweep(path, TURBINES, results=["fuel_cost/port_distance_km"], jobs=1)
    assert list(frame["fuel_cost"] / frame["fuel_cost/port_distance_km"]) == pytest.approx(
        [max(turbines, 20) for turbines in range(1, 61)]
    )
    assert not [note for note in frame.attrs["notes"] if "one by one" in note]
    assert (frame.attrs["ok"], set(frame["repeated by"])) == (True, {"ironcalc"})


def test_model_beyond_the_arrays_goes_through_formualizer(tiny, monkeypatch):
    whole = wb.sweep(tiny.plan.project, TURBINES, jobs=1)
    monkeypatch.delitem(functions.FUNCTIONS, "ROUNDUP")
    frame = wb.sweep(tiny.plan.project, TURBINES, jobs=1)
    assert any("one by one, and so slowly, because of the function ROUNDUP" in note for note in frame.attrs["notes"])
    assert list(frame["total_cost"]) == pytest.approx(list(whole["total_cost"]))


def test_runs_on_several_cores_keep_their_order(tiny, monkeypatch):
    whole = wb.sweep(tiny.plan.project, TURBINES, jobs=1)
    monkeypatch.setattr(calculation, "_MOST_AT_ONCE", 7)
    pd.testing.assert_frame_equal(wb.sweep(tiny.plan.project, TURBINES, jobs=2), whole)


def test_csv_file_is_that_of_the_standard_library(monkeypatch):
    monkeypatch.setattr("workbook_builder.studies.frame_csv._ROWS_AT_ONCE", 2)
    rows = [[1.0, 0.1 + 0.2, 7, "=Ægir", None], [-0.0, None, None, 'a,"b"', 100.05], [2.5e9, -1.0, 3, None, 10.0]]
    frame = pd.DataFrame(rows, columns=["a", "b", "whole", "text", "=last"]).astype({"whole": "Int64"})
    assert b"".join(frame_csv(frame)) == csv_bytes(list(frame.columns), rows)


@pytest.mark.parametrize("model", ["wind-farm", "lifecycle"])
@pytest.mark.thorough
def test_project_that_just_breaks_even_raises_no_false_alarm(model, tmp_path):
    """Its value is a difference of billions, whose last digits depend on the order of the sums."""
    low, high = (wb.calculate({"model": model, "energy_price": price})["net_present_value"] for price in (50, 150))
    price = 50 + 100 * low / (low - high)
    built = wb.build({"model": model, "energy_price": price}, tmp_path / "a.xlsx")
    assert built.results["net_present_value"] == pytest.approx(0, abs=0.01)
    assert wb.sweep({"model": model}, {"energy_price": [price, *range(1, 60)]}, jobs=1).attrs["findings"] == []
