"""A team's own cost lines, in every model that has them. Each expected value is worked out by hand."""

from functools import cache
from random import Random

import pytest

import workbook_builder as wb
from workbook_builder.authoring.random_inputs import random_cells
from workbook_builder.jobs.loading import open_source
from workbook_builder.modelling.common.extra_cost_tables import extra_cost_checks
from workbook_builder.modelling.workbook import declare
from workbook_builder.project import schema
from workbook_builder.registry import BUILT_IN, MODELS

from ..support.built import Built
from ..support.scenarios import disagreements, enter

KEYS = [key for key in BUILT_IN if "extra_costs" in schema.tables(MODELS[key].declaration)]
pytestmark = pytest.mark.parametrize("key", KEYS)
# The result to which a line adds as it is, and a line that a quote can replace, with its result.
SUM = {"ecn": "total_cost", "wind-farm": "investment"}
REPLACED = {"ecn": "scour_cost", "wind-farm": "scour_install_cost"}
FARM = {"turbines": 50, "turbine_rating_mw": 6, "currency": "EUR", "price_year": 2024, "escalation_rate": 0.1}


def project(key, line=None, **more):
    return wb.load_project({"model": key, **FARM, **({"extra_costs": {"Ours": line}} if line else {}), **more})


def warnings(key, line, **more):
    labels = [check.label for check in extra_cost_checks("operation")]
    said = declare(MODELS[key], project(key, line, **more)).warnings()
    return " ".join(text for text in said if any(label in text for label in labels))


@cache
def workbook(key):
    return Built.from_project(project(key))


@pytest.mark.parametrize(
    ("line", "rates", "cost"),
    [
        ({"rate": 2e6}, {}, 2e6),
        (2e6, {}, 2e6),
        ({"rate": 1e4, "per": "turbine", "quantity": 3}, {}, 1e4 * 3 * 50),
        ({"rate": 5000, "per": "MW", "contingency": "10%"}, {}, 5000 * 300 * 1.1),
        ({"rate": "£1,000,000", "currency": "GBP"}, {"gbp": 1.2}, 1.2e6),
        ({"rate": 1e6, "currency": "eur"}, {}, 1e6),
        ({"rate": 1e6, "currency": "GBP"}, {"GBP": 1.5, "EUR": 1.25}, 1.2e6),  # Both rates are in a third currency.
        ({"rate": 1e6, "price_year": 2022}, {}, 1.21e6),
        ({"rate": 1.1e6, "price_year": 2025}, {}, 1e6),
    ],
)
def test_line_adds_its_cost(key, line, rates, cost):
    before, own = wb.calculate(project(key)), project(key, line, exchange_rates=rates)
    after = wb.calculate(own)
    assert after["extra_cost"] == pytest.approx(cost)
    assert after[SUM[key]] - before[SUM[key]] == pytest.approx(cost)
    assert warnings(key, line, exchange_rates=rates) == ""


def test_line_per_day_follows_the_work_at_sea(key):
    results = wb.calculate(project(key, {"rate": 3000, "per": "day at sea", "quantity": 2}))
    assert results["extra_cost"] == pytest.approx(6000 * results["duration_days"])


def test_quote_that_equals_the_estimate_changes_nothing(key):
    before = wb.calculate(project(key))
    halves = {name: {"rate": before[REPLACED[key]] / 2, "replaces": REPLACED[key]} for name in "AB"}
    assert wb.calculate(project(key, extra_costs=halves)) == pytest.approx(before)


def test_quote_replaces_its_line(key):
    results = wb.calculate(project(key, {"rate": 2e5, "per": "turbine", "replaces": REPLACED[key]}))
    assert (results[REPLACED[key]], results["extra_cost"]) == (1e7, 0)


@pytest.mark.parametrize(
    ("line", "rates", "words"),
    [
        ({"rate": 2e10}, {}, "of a likely size' does not pass: see Ours"),
        ({"rate": 2.5}, {}, "of a likely size' does not pass: see Ours"),
        ({"rate": 1e4, "replaces": True}, {}, "within a factor of ten of the estimate"),
        ({"rate": 1e6, "currency": "GBP"}, {"GBP": 0.85}, "does not pass: see GBP"),
        ({"rate": 1e6, "currency": "DKK"}, {"DKK": 7.46}, "not the other way round"),
        ({"rate": 1e3, "currency": "GBP"}, {"GBP": 1180}, "does not pass: see GBP"),
    ],
)
def test_slip_warns(key, line, rates, words):
    line = {**line, "replaces": REPLACED[key]} if "replaces" in line else line
    assert words in warnings(key, line, exchange_rates=rates)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ({"rate": 1e6, "currency": "NOK"}, "Give exchange_rates.NOK.rate, the EUR that one NOK is worth"),
        ({"rate": "£1,000,000"}, "extra_costs.Ours.rate"),
        ({"per": "turbine"}, "needs rate"),
        ({"rate": 1e6, "per": "week"}, "not one of the choices"),
        ({"rate": 1e6, "replaces": "catering"}, "not one of the choices"),
    ],
)
def test_line_that_cannot_be_counted_is_refused(key, line, words):
    with pytest.raises(wb.InputError, match=words):
        project(key, line)


def test_slip_in_a_name_is_noted(key):
    slipped = wb.load_project(project(key, extra_costs={"Noise mitigation": 1e6}), {"extra_costs.Noise mitigaton": 2e6})
    assert "'Noise mitigaton' was added beside 'Noise mitigation', and both count" in " ".join(schema.remarks(slipped))


def test_input_below_the_heading_is_no_row(key):
    with pytest.raises(wb.InputError, match="does not belong here"):
        project(key, exchange_rates={"GBP": 1.2, "turbines": 80})


@pytest.mark.parametrize(
    ("cells", "check"),
    [
        ({("extra_costs", 1, "rate"): 1e6}, "extra_costs_complete"),
        ({("extra_costs", 1, "line"): "Ours"}, "extra_costs_complete"),
        ({("exchange_rates", 1, "currency"): "GBP"}, "extra_costs_complete"),
        (
            {("exchange_rates", slot, column): v for slot in (1, 2) for column, v in (("currency", "£"), ("rate", 1))},
            "extra_costs_complete",
        ),
        (
            {("extra_costs", 1, column): v for column, v in (("line", "Ours"), ("rate", 1e6), ("currency", "NOK"))},
            "extra_currencies_known",
        ),
        ({("extra_costs", 1, "replaces"): "catering"}, "inputs_allowed"),
    ],
)
@pytest.mark.thorough
def test_row_typed_amiss_fails_live(key, cells, check):
    built = workbook(key)
    session = built.session(cells)
    assert session.value(built.at(("checks", check, "status"))) == "FAIL"
    assert isinstance(session.value(built.at(SUM[key])), float)


@pytest.mark.thorough
def test_random_lines_agree_with_the_formulas(key, cases):
    rng, tables = Random(key), schema.tables(MODELS[key].declaration)

    def any_project():
        rates = {name: random_cells(rng, tables["exchange_rates"].columns, 1) for name in ("GBP", "USD", "XYZ")}
        lines = {}
        for name in "ABCDEF":
            lines[name] = random_cells(rng, tables["extra_costs"].columns, 1)
            lines[name] |= {"currency": rng.choice(("", "EUR", "gbp", "USD", "XYZ", "NOK"))}
            lines[name] |= {"replaces": ""} if rng.random() < 0.5 else {}
        choices = {k: rng.choice(e.options) for k, e in schema.entries(MODELS[key].declaration).items() if e.options}
        settings = {"model": key, **FARM, **choices, "extra_costs": lines, "exchange_rates": rates}
        return open_source(settings).draft.finish("project")

    named = {"extra_costs": dict.fromkeys("ABCDEF", 1e6), "exchange_rates": dict.fromkeys(("GBP", "USD", "XYZ"), 1)}
    built = Built.from_project(project(key, **named))
    for _ in range(cases(2, 8, 20)):
        assert disagreements(built, *enter(built, any_project())) == {}


def test_line_reaches_diff(key):
    changes = wb.diff(project(key, 1e6), project(key, 3e6)).changed_inputs
    assert [(change.name, change.effect > 0) for change in changes] == [("extra_costs.Ours.rate", True)]


@pytest.mark.thorough
def test_line_and_its_currency_reach_risk(key):
    line, rate = "extra_costs.Ours.rate", "exchange_rates.GBP.rate"
    uncertain = {name: {"distribution": "uniform", "low": 0.9, "high": 1.1, "relative": True} for name in (line, rate)}
    own = project(key, {"rate": 1e6, "currency": "GBP"}, exchange_rates={"GBP": 1.2}, uncertainty=uncertain)
    drawn = wb.risk(own, samples=400, jobs=1)
    assert list(drawn[SUM[key]]) == pytest.approx(
        list(wb.calculate(project(key))[SUM[key]] + drawn[line] * drawn[rate])
    )
