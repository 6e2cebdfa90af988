"""TOML, workbook, TOML, workbook: nothing is lost, and text stays text."""

import os
import random
import subprocess
import sys

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.jobs.export import export_project
from workbook_builder.jobs.loading import load
from workbook_builder.registry import MODELS

from ..support.built import Built
from ..support.random_projects import random_settings

ECN = MODELS["ecn"]
AWKWARD = [
    "=1+1",
    "@x",
    'a"b',
    "*",
    "Ærø 风",
    "?",
    "~*",
    "-5",
    "+A1",
    "007",
    "TRUE",
    "M.V. Sea",
    "a\\b",
    "<&>",
    "'q",
    ">0",
]


def awkward_settings(rng):
    names = rng.sample([*AWKWARD, *(name for (name,) in ECN.database["vessels"])], rng.randint(1, 5))
    settings = random_settings(rng, names, series=rng.random() < 0.3) | {
        "name": rng.choice(AWKWARD),
        "currency": rng.choice(("€", "=USD", "kr")),
    }
    settings["notes"] = {"turbines": f"{rng.choice(AWKWARD)}\nsecond line _x000D_"}
    settings["vessels"][0] |= {"notes": rng.choice(AWKWARD), "price_basis": rng.choice(("quote", "fitted"))}
    settings["removal_equipment.Crane barge.rate_from"] = rng.choice(names)
    return settings


def written(project, path):
    path.write_text(ECN.project_file(project), "utf-8")
    return path


def test_any_project_survives_its_toml(tmp_path):
    for seed in range(40):
        project = load(awkward_settings(random.Random(seed)), needs_result=False).project
        again = load(written(project, tmp_path / "project.toml"), needs_result=False).project
        assert (again, list(again.vessels)) == (project, list(project.vessels)), f"seed {seed}"


def test_any_project_survives_its_workbook(tmp_path, cases):
    projects = (load(awkward_settings(random.Random(seed)), needs_result=False).project for seed in range(1000))
    feasible = (project for project in projects if not ECN.obstacles(project))
    for number in range(cases(1, 4, 10)):
        project = next(feasible)
        first = wb.build(written(project, tmp_path / "first.toml"), tmp_path / "first.xlsx").file
        export_project(load(first), tmp_path / "second.toml", force=True)
        assert wb.load_project(tmp_path / "second.toml") == project, f"project {number}"
        assert wb.build(tmp_path / "second.toml", tmp_path / "second.xlsx").file.read_bytes() == first.read_bytes()


def test_same_project_gives_the_same_bytes_in_another_process(baseline, tmp_path):
    script = f"import workbook_builder as wb; wb.build({{}}, {str(tmp_path / 'other.xlsx')!r})"
    subprocess.run(
        [sys.executable, "-c", script], check=True, env=os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    )
    assert (tmp_path / "other.xlsx").read_bytes() == baseline.data


@pytest.fixture(scope="module")
def awkward():
    names = AWKWARD[:7]
    rates = dict(zip(ECN.database["removal_equipment"], names, strict=True))
    return Built.from_project(
        {
            "name": "=1+1",
            "notes": {"turbines": "@x"},
            "vessels": [
                {"vessel": name, "like": "Jack-up", "day_rate": 1000 * (abs(3 - n) + 1) + n, "notes": name}
                for n, name in enumerate(names)
            ],
            "removal_equipment": {equipment: {"rate_from": name} for (equipment,), name in rates.items()},
        }
    )


@pytest.mark.parametrize(
    "engine",
    [
        "formualizer",
        pytest.param("libreoffice", marks=pytest.mark.libreoffice),
    ],
)
def test_awkward_names_still_match_in_lookups(engine, awkward, tmp_path):
    report = wb.check(awkward.save(tmp_path / "awkward.xlsx"), engine)
    frame = report.to_frame()
    assert report.findings == ()
    assert list(frame[frame.name == "removal_rates_day_rate"].spreadsheet)[-7:] == [
        4000,
        3001,
        2002,
        1003,
        2004,
        3005,
        4006,
    ]
    assert frame[frame.name == "winning_vessel"].spreadsheet.iloc[0] == "*"
    assert frame[frame.name == "summary_name"].spreadsheet.iloc[0] == "=1+1"


def test_text_never_becomes_a_formula(awkward, tmp_path):
    workbook = openpyxl.load_workbook(awkward.save(tmp_path / "awkward.xlsx"))
    texts = [key for key, cell in awkward.book.cells.items() if cell.value in ("=1+1", "@x")]
    assert len(texts) >= 8
    for key in texts:
        sheet, row, column = awkward.at(key)
        cell = workbook[sheet].cell(row, column)
        assert (cell.value, cell.data_type, cell.quotePrefix) == (awkward.book.cells[key].value, "s", True)
