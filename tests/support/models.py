"""Every registered model, as the tests that run over all of them need it."""

from functools import cache

import pytest

from workbook_builder.authoring import mutations
from workbook_builder.authoring.random_inputs import random_cells, random_value
from workbook_builder.jobs.loading import load, open_source
from workbook_builder.project import schema
from workbook_builder.registry import BUILT_IN, MODELS
from workbook_builder.templates_folder import template_files

from . import random_projects
from .built import ROOT, Built

every_model = pytest.mark.parametrize("model", [MODELS[key] for key in BUILT_IN], ids=BUILT_IN)
# For slow tests of shared machinery. A quick run tries them on one large model and one small one, and CI on all.
every_model_in_ci = pytest.mark.parametrize(
    "model",
    [
        pytest.param(MODELS[key], marks=() if key in ("ecn", "install-time") else pytest.mark.thorough)
        for key in BUILT_IN
    ],
    ids=BUILT_IN,
)
_FULLEST = {"ecn": template_files()["ecn_modern"]}
# Nearly any random value in these leaves a project without an answer.
_FRAGILE = {
    "lifecycle": ("curve_rating", "power_curve"),
    "bos": ("spending_year", "spreads", "vessels"),
    "wind-farm": ("vessels", "steps", "maintenance_tasks", "turbine_types"),
}
OWN_ROWS = {
    "extra_costs": {
        "Noise": {"rate": 45_000, "per": "turbine", "contingency": 0.15},
        "Guard": {"rate": 3500, "per": "day", "quantity": 2, "currency": "GBP", "price_year": 2022},
        "Survey": {"rate": 2e6, "per": "project"},
    },
    "exchange_rates": {"GBP": {"rate": 1.2}, "DKK": {"rate": 0.14}},
    "depth_zones": {"Bank": {"turbines": 40, "water_depth_m": 26}, "Trough": {"turbines": 27, "water_depth_m": 44}},
}
"""For the tables that are empty by default."""


def own_rows(model):
    return {table: rows for table, rows in OWN_ROWS.items() if table in schema.tables(model.declaration)}


def another_row(model, table):
    """The cells of a row that could be added to an open table."""
    if table in OWN_ROWS:
        return next(iter(OWN_ROWS[table].values()))
    return {"like": next(iter(getattr(model.defaults, table)))}


def _derived(model):
    return [spec for spec in schema.tables(model.declaration).values() if spec.derived]


@cache
def template_project(name):
    """The designs of one template take seconds, so they come from its sample, which a test holds to be current."""
    source = ROOT / "sample_workbooks" / f"{name}.xlsx" if name == "support_design" else template_files()[name]
    return load(source).project


@cache
def fullest(model):
    """A built workbook that has every sheet of its model."""
    blank = {f"{spec.key}.{spec.keys[0].choices[0]}.notes": "made up" for spec in _derived(model)}
    return Built.from_project(_FULLEST.get(model.key, {"model": model.key, **blank}))


def suitable_depth(rng, settings):
    """For a wind farm. Most of the range of depths suits only one kind of foundation."""
    if settings.get("foundation") != "semisubmersible":
        return rng.uniform(5, 80)
    return rng.choice((500, 1500, rng.uniform(500, 1500), rng.uniform(40, 500), rng.uniform(40, 500)))


def random_settings(model, rng):
    """Anywhere in the ranges, and laid out as `fullest` is."""
    if model.key == "ecn":
        return random_projects.random_settings(rng, list(fullest(model).plan.project.vessels), series=True)
    # Some projects stay close to the defaults, as most extreme ones have no answer.
    share = rng.choice((0.05, 0.3, 1))
    settings = {"model": model.key, **random_cells(rng, schema.entries(model.declaration), share)}
    for key, entry in schema.entries(model.declaration).items():
        if entry.names_row_of and rng.random() < share / 2:
            settings[key] = random_value(rng, entry, getattr(model.defaults, entry.names_row_of[0]))
    for name, spec in schema.tables(model.declaration).items():
        rows = schema.rows(fullest(model).plan.project, name)
        if spec.derived:  # They have thousands of cells, which are read much faster than as many dotted keys.
            settings[name] = {row: random_cells(rng, spec.columns, 1) for (row,) in rows}
        elif spec.sheet != schema.RISK:
            cells = ((row, random_cells(rng, spec.columns, share)) for row in rows)
            settings |= {".".join((name, *row, key)): value for row, given in cells for key, value in given.items()}
    if settings.get("mass_source") == "design":  # Random settings ask for new designs, and sixteen take seconds.
        settings["design_over_depth"] = False
    if model.key == "wind-farm" and rng.random() < 0.9:
        settings["foundation"] = rng.choice(schema.entries(model.declaration)["foundation"].choices)
        settings["water_depth_m"] = suitable_depth(rng, settings)
    spared = _FRAGILE.get(model.key, ()) if rng.random() < 0.8 else ()
    return {key: value for key, value in settings.items() if not key.startswith(spared)}


def random_project(model, rng):
    """It may have no answer. Its stored figures are random too, as if they had been typed in."""
    return open_source(random_settings(model, rng)).draft.finish("project")


def formula_columns(built, sheets):
    """The cells of each distinct formula of each column, on these sheets."""
    columns = mutations.formula_columns(built.book)
    return {column: keys for column, keys in columns.items() if built.addresses[keys[0]].sheet in sheets}
