"""Formulas that a reviewer can read, and a chart without empty bars."""

from statistics import median

import pytest

import workbook_builder as wb
from workbook_builder.jobs.loading import load
from workbook_builder.layout.formula_text import render
from workbook_builder.layout.placement import place
from workbook_builder.modelling.workbook import declare
from workbook_builder.registry import MODELS
from workbook_builder.spreadsheet.cells import parse_area

from ...support.built import ROOT
from ...support.resave import opened
from ...support.scenarios import disagreements, enter

SERIES = {"weather_source.series.file": "random", "use_weather_series": False}
PROJECTS = {
    **{name: ROOT / "templates" / f"ecn_{name}.toml" for name in ("baseline", "jacket", "modern")},
    "one vessel": {"vessels": [{"vessel": "Only", "like": "Jack-up"}], **SERIES},
    "fifty vessels": {"vessels": {f"Vessel {n}": {"like": "Jack-up"} for n in range(44)}, **SERIES},
}


@pytest.mark.parametrize("name", PROJECTS)
def test_formulas_are_short(name):
    book = declare(MODELS["ecn"], wb.load_project(PROJECTS[name])).book
    addresses = place(book).addresses
    lengths = {key: len(render(book, addresses, key)) for key, _ in book.formulas() if addresses[key].sheet != "Checks"}
    assert {book.name_of(key) for key, length in lengths.items() if length > 200} == set()
    assert median(length for key, length in lengths.items() if addresses[key].sheet == "Calculation") < 60


def without(*assemblies):
    """No vessel can install these."""
    vessels = MODELS["ecn"].defaults.vessels
    return {"capabilities": {name: {vessel: {"installed_per_day": 0} for vessel in vessels} for name in assemblies}}


@pytest.mark.parametrize(
    ("settings", "configurations"),
    [({}, "1237"), (without("Tower + nacelle", "Nacelle + rotor"), "17"), (without("Monopod"), "")],
    ids=("eight plans", "four plans", "no plan"),
)
@pytest.mark.thorough
def test_chart_names_only_possible_plans_after_an_edit(baseline, settings, configurations):
    summary = opened(baseline.data)["Summary"]
    (series,) = summary._charts[1].series
    session, expected = enter(baseline, load(settings, needs_result=False).project)
    labels, costs = (
        list(session.values(list(parse_area(reference.f).cells())).values())
        for reference in (series.cat.strRef, series.val.numRef)
    )
    plans = {f"{number}, {method}" for number in configurations for method in ("separate", "combined")}
    bars = len(plans)
    assert (set(labels[:bars]), costs[:bars]) == (plans, sorted(costs[:bars]))
    assert (any(labels[bars:]), costs[bars:]) == (False, ["n/a"] * (8 - bars))
    assert disagreements(baseline, session, expected) == {}
