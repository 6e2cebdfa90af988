"""What must hold for every registered model: agreement over its ranges, round trips, and every command."""

import random
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.authoring.check_model import require_round_trip
from workbook_builder.jobs.loading import load
from workbook_builder.layout.blocks import NOT_POSSIBLE
from workbook_builder.project.dates import day_number
from workbook_builder.project.targets import numeric_targets
from workbook_builder.registry import BUILT_IN

from ..support.models import every_model, fullest, random_project, random_settings, template_project
from ..support.scenarios import disagreements, enter, typing_in
from ..support.studies import read_csv


@every_model
def test_random_projects_agree_in_every_cell(model, thorough):
    built, rng, answered = fullest(model), random.Random(model.key), 0
    # The ECN model has many more of its own.
    for number in range(40 if thorough and model.key != "ecn" else 5):
        session, expected = enter(built, random_project(model, rng))
        assert disagreements(built, session, expected) == {}, f"project {number}"
        answered += expected[built.book.named[model.total]] != NOT_POSSIBLE
    assert answered


@pytest.mark.thorough
@pytest.mark.libreoffice
@every_model
def test_random_projects_agree_in_libreoffice(model, tmp_path):
    built, rng = fullest(model), random.Random(7)
    for number in range(2):
        path = built.save(tmp_path / "random.xlsx", typing_in(built, random_project(model, rng)), recalculate=False)
        frame = wb.check(path, "libreoffice").to_frame()
        assert len(frame) == len(built.contents.formulas)
        assert frame[~frame.agrees].to_dict("records") == [], f"project {number}"


@every_model
def test_any_project_survives_its_toml_and_its_workbook(model, tmp_path, thorough):
    rng, left = random.Random(1), 3 if thorough else 1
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
        *(key.replace("-", "_") for key in BUILT_IN if key != "ecn"),
        *(pytest.param(name, marks=pytest.mark.thorough) for name in ("lifecycle_thesis", "support_design")),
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
