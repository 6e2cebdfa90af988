"""What must hold for every registered model: agreement over its ranges, round trips, and every command."""

import random
import re
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.authoring.check_model import require_distinct_labels, require_round_trip
from workbook_builder.jobs.loading import load
from workbook_builder.layout.blocks import NOT_POSSIBLE
from workbook_builder.modelling import Input, Inputs, Model, Sheet, Value
from workbook_builder.project import schema
from workbook_builder.project.dates import day_number
from workbook_builder.project.targets import numeric_targets
from workbook_builder.registry import BUILT_IN
from workbook_builder.studies.tornado import every_number

from ..support.models import every_model, every_model_in_ci, fullest, random_project, random_settings, template_project
from ..support.scenarios import disagreements, enter, typing_in
from ..support.studies import read_csv


@every_model_in_ci
def test_random_projects_agree_in_every_cell(model, cases):
    built, rng, answered = fullest(model), random.Random(model.key), 0
    # The ECN model has many more of its own.
    for number in range(5 if model.key == "ecn" else cases(5, 20, 40)):
        session, expected = enter(built, random_project(model, rng))
        assert disagreements(built, session, expected) == {}, f"project {number}"
        answered += expected[built.book.named[model.total]] != NOT_POSSIBLE
    assert answered


@pytest.mark.thorough
@pytest.mark.libreoffice
@every_model
def test_random_projects_agree_in_libreoffice(model, tmp_path, cases):
    built, rng = fullest(model), random.Random(7)
    for number in range(cases(1, 1, 2)):
        path = built.save(tmp_path / "random.xlsx", typing_in(built, random_project(model, rng)), recalculate=False)
        frame = wb.check(path, "libreoffice").to_frame()
        assert len(frame) == len(built.contents.formulas)
        assert frame[~frame.agrees].to_dict("records") == [], f"project {number}"


@every_model_in_ci
def test_any_project_survives_its_toml_and_its_workbook(model, tmp_path, cases):
    rng, left = random.Random(1), cases(1, 1, 3)
    texts = {"name": "=1+1", "currency": "=kr", "notes.name": "@x\nÆrø 风 _x000D_"}
    while left:
        project = load(random_settings(model, rng) | texts, needs_result=False).project
        if list(model.obstacles(project)):
            (tmp_path / "a.toml").write_text(model.project_file(project), "utf-8")
            assert load(tmp_path / "a.toml", needs_result=False).project == project
        else:
            require_round_trip(model, project)
            left -= 1


@pytest.mark.parametrize(
    "template",
    [
        *(key.replace("-", "_") for key in BUILT_IN if key not in ("ecn", "wind-farm", "bos")),
        *(
            pytest.param(n, marks=pytest.mark.thorough)
            for n in ("wind_farm", "bos", "lifecycle_thesis", "support_design")
        ),
    ],
)
def test_every_command(template, cli, thorough):
    project = template_project(template)
    target = next(target for target in numeric_targets(project) if target.value(project))
    key, more = target.key, min(2 * target.value(project), target.entry.high)
    Path("t.csv").write_text(f"name,{key}\nMore,{more}\n")
    ranges = [f"--set=uncertainty.{key}.{cell}" for cell in ("distribution=uniform", "low=0.9", "high=1", "relative=y")]
    commands = [
        (0, "new", template, "-o", "p.toml"),
        (0, "batch", "t.csv", "--base", "p.toml", "-o", "."),
        (0, "sweep", "p.toml", "--vary", f"{key}={more}", "-o", "grid.csv"),
    ]
    commands += thorough * [
        (0, "build", "p.toml", *ranges),
        (0, "check", "p.xlsx", "--report", "report.xlsx"),
        (0, "export", "More.xlsx"),
        (1, "diff", "p.toml", "More.toml"),
        (0, "sweep", "p.xlsx", "--tornado", "--vary", f"{key}=+-10%"),
        (0, "risk", "p.xlsx", "-n", 10),
    ]
    for status, *arguments in commands:
        run = cli(*arguments)
        assert run.exit_code == status, run.output
    wanted, (swept,), (built,) = wb.calculate("More.xlsx"), read_csv("grid.csv"), read_csv("summary.csv")
    numbers = {name: value for name, value in wanted.items() if isinstance(value, int | float)}
    built |= {name: day for name, text in built.items() if (day := day_number(text))}
    assert {name: float(built[name]) for name in numbers} == pytest.approx(numbers)
    assert (swept["python"], wanted != wb.calculate(project)) == ("agrees", True)


@every_model
def test_labels_stand_alone(model):
    require_distinct_labels(model)
    for entry in schema.entries(model.declaration).values():
        assert not re.search(r"^(Its|Their)\b|\b(both|them)$", entry.label), entry.key
        if re.match(r"¤|USD", entry.unit):
            assert re.search("price|cost|rate|value|investment", entry.label, re.IGNORECASE), entry.key


def test_same_label_twice_is_refused():
    class Twice(Inputs):
        hull_t: float = Input(1, "Mass", "t", low=0, high=9)
        tower_t: float = Input(1, "Mass", "t", low=0, high=9)

    sheet = Sheet("Calculation", Value("mass_t", "Mass", "hull_t+tower_t", "t"))
    model = Model("twice", inputs=Twice, reference=lambda project: {}, sheets=[sheet], results=["mass_t"])
    with pytest.raises(wb.WorkbookBuilderError, match="hull_t and tower_t both have the label “Mass”"):
        require_distinct_labels(model)


@every_model
def test_tornado_leaves_out_what_is_no_uncertainty(model):
    certain = schema.certain(model.declaration)
    assert certain and set(certain) <= schema.entries(model.declaration).keys()
    assert {axis.key for axis in every_number(model.defaults)}.isdisjoint([*certain, "exchange_rate"])


def test_exchange_rate_to_another_currency_is_an_uncertainty():
    project = wb.load_project({"model": "wind-farm", "currency": "EUR", "exchange_rate": 0.92})
    assert "exchange_rate" in [axis.key for axis in every_number(project)]
