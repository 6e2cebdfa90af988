"""A wind farm's figures, from the reference and from the workbook's formulas."""

import csv
from functools import cache
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.modelling.workbook import declare
from workbook_builder.registry import MODELS

from ...support.built import Built
from ...support.scenarios import enter

MODEL = MODELS["wind-farm"]


def farm(settings=None, **more):
    return wb.load_project({"model": "wind-farm", **(settings or {}), **more})


def figures(settings=None, **more):
    return MODEL.workings(farm(settings, **more))


def warnings_of(settings=None, **more):
    return " ".join(declare(MODEL, farm(settings, **more)).warnings())


@cache
def default_workbook():
    return Built.from_project({"model": "wind-farm"})


def typed_in(project):
    """Reads a cell of the default workbook, once an engineer has typed this project into it."""
    built = default_workbook()
    session, expected = enter(built, project)
    values = session.values([built.at(key) for key in expected])
    return lambda cell: values[built.at(cell)]


def _from_reference(settings):
    plan = declare(MODEL, farm(settings))
    expected = plan.expected()
    return lambda cell: expected[plan.book.named[cell] if isinstance(cell, str) else cell]


def _from_formulas(settings):
    built = Built.from_project(farm(settings))
    return lambda cell: built.values[built.at(cell)]


both_ways = pytest.mark.parametrize(
    "read",
    [
        pytest.param(_from_reference, id="reference"),
        pytest.param(_from_formulas, id="formulas", marks=pytest.mark.thorough),
    ],
)
"""`read(settings)` gives a function that reads a cell by its name, or by its table, row and column."""


def read_cases(name):
    """Rows without their empty cells. `name` may also be a whole path."""
    with Path(__file__).parent.joinpath(name).open(encoding="utf-8", newline="") as file:
        return [{key: _number(text) for key, text in row.items() if text} for row in csv.DictReader(file)]


def _number(text):
    try:
        return float(text)
    except ValueError:
        return text
