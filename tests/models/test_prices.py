"""A price in the wrong unit or the wrong currency gets a warning that names it, in every model."""

from dataclasses import replace

import pytest

import workbook_builder as wb
from workbook_builder.authoring.check_model import require_guards
from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.modelling import ModelError, prices
from workbook_builder.modelling.workbook import declare
from workbook_builder.project.targets import numeric_targets
from workbook_builder.registry import MODELS
from workbook_builder.templates_folder import template_files

from ..support.authors import TINY_MODEL, model_from
from ..support.built import Built
from ..support.models import every_model, every_model_in_ci, fullest, template_project
from ..support.scenarios import disagreements, enter


def warnings_of(model, settings=None, **more):
    project = wb.load_project({"model": model, **(settings or {}), **more})
    return " ".join(declare(MODELS[model], project).warnings())


def money(project):
    """Every price that the project gives, found by its unit alone."""
    priced = (t for t in numeric_targets(project) if t.entry.unit.startswith(("¤", "USD")) and t.key != "exchange_rate")
    return [target for target in priced if target.value(project)]


def with_value(project, target, value):
    """Much quicker than loading the project again."""
    if not target.table:
        return replace(project, **{target.key: value})
    rows, name = getattr(project, target.table), target.row if target.row[1:] else target.row[0]
    return replace(project, **{target.table: {**rows, name: replace(rows[name], **{target.entry.key: value})}})


@every_model
def test_every_price_rate_and_known_figure_has_a_guard(model):
    require_guards(model)


@pytest.mark.parametrize("template", [name for name in template_files() if name != "support_design"])
def test_price_that_is_out_by_a_thousand_is_warned_of_unless_it_is_idle(template, thorough):
    project = template_project(template)
    model = MODELS[project.model]
    workings = model.workings(project)
    for target in money(project)[:: 1 if thorough else 5]:
        for factor in (1000, 0.001):
            slipped = with_value(project, target, factor * target.value(project))
            if model.price_verdicts(slipped, workings).checks[prices.NEAR_DEFAULTS]:
                assert model.workings(slipped)[model.total] == workings[model.total], f"{target.key} × {factor}"


@pytest.mark.parametrize(
    ("model", "settings", "words"),
    [
        ("wind-farm", {"turbine_price_per_kw": 1.25}, "turbine_price_per_kw is 1.25 USD/kW (usual is about 1,770)"),
        ("wind-farm", {"known_offshore_substation_cost": 237}, "known_offshore_substation_cost is 237 USD"),
        ("wind-farm", {"known_onshore_substation_cost": 150_000}, "known_onshore_substation_cost is 150,000 USD"),
        ("wind-farm", {"vessels.Cable layer.day_rate": 241}, "vessels.Cable layer.day_rate is 241 USD/day"),
        ("wind-farm", {"vessels.Ours": {"like": "Jack-up", "day_rate": 350}}, "vessels.Ours.day_rate is 350"),
        ("wind-farm", {"maintenance_vessels.jack-up.mobilisation_price": 1.5}, "mobilisation_price is 1.5"),
        ("wind-farm", {"discount_rate": 0.0004}, "discount_rate is 0.0004"),
        ("lifecycle", {"known_costs.corrective.spares": 2000}, "known_costs.corrective.spares is 2,000"),
        ("bos", {"scrap_value": 20}, "scrap_value is 20"),
        ("bos", {"known_nacelle_length_m": 2}, "known_nacelle_length_m"),
        ("ecn", {"removal_equipment.Crane barge.day_rate": 80}, "removal_equipment.Crane barge.day_rate is 80"),
    ],
)
def test_warning_names_the_figure(model, settings, words):
    assert words in warnings_of(model, settings)


@pytest.mark.parametrize(("price", "passes"), [(177, False), (178, True), (17_699, True), (17_700, False), (0, True)])
def test_far_off_begins_at_a_factor_of_ten(price, passes):
    assert ("turbine_price_per_kw is" not in warnings_of("wind-farm", turbine_price_per_kw=price)) == passes


def test_known_load_is_compared_with_the_designs():
    project, model = template_project("support_design"), MODELS["support-structure"]
    moment = model.workings(project)["mudline_moment_mnm"]
    for factor, passes in ((1, True), (0.001, False)):
        assert (
            model.workings(replace(project, known_mudline_moment_mnm=factor * moment))[prices.NEAR_DEFAULTS] == passes
        )


@every_model
@pytest.mark.parametrize(("currency", "per_dollar"), [("EUR", 0.9), ("GBP", 0.8), ("DKK", 7)])
def test_whole_price_list_in_another_currency_has_no_warning(model, currency, per_dollar):
    project = replace(model.defaults, currency=currency)
    rate = per_dollar / 0.92 if model.defaults.currency == "EUR" else per_dollar
    for target in money(project):
        project = with_value(project, target, rate * target.value(project))
    workings = model.workings(project)
    assert [check.label for check in model.checks if not workings[check.name]] == []


def test_pounds_name_the_price_of_energy_and_then_change_no_return():
    pounds = {"model": "wind-farm", "currency": "GBP", "exchange_rate": 0.79}
    assert "still stands for energy_price." in warnings_of("wind-farm", pounds)
    pounds["energy_price"] = 0.79 * MODELS["wind-farm"].defaults.energy_price
    assert warnings_of("wind-farm", pounds) == ""
    dollars = wb.calculate({"model": "wind-farm"})["internal_rate_of_return"]
    assert wb.calculate(pounds)["internal_rate_of_return"] == pytest.approx(dollars, abs=1e-9)


def test_one_price_that_was_overlooked_is_named():
    model = MODELS["lifecycle"]
    project = replace(model.defaults, currency="DKK")
    for target in (target for target in money(project) if target.key != "energy_price"):
        project = with_value(project, target, 7.46 * target.value(project))
    assert "still stands for energy_price." in " ".join(declare(model, project).warnings())


@every_model_in_ci
@pytest.mark.parametrize("currency", ["DKK", "beads"])
def test_formulas_agree_on_a_slip_in_any_currency(model, currency):
    built = fullest(model)
    project = replace(built.plan.project, currency=currency)
    first, *others = money(project)
    for target in others[1:]:
        project = with_value(project, target, min(7 * target.value(project), target.entry.high))
    session, expected = enter(built, with_value(project, first, first.value(project) / 1000))
    assert disagreements(built, session, expected) == {}


def test_checks_names_the_price_as_it_is_typed():
    built = Built.from_project({"model": "lifecycle"})
    session, first = EngineSession(built.data), built.at(("guard_faults", prices.FAR_OFF, "first"))
    assert not session.value(first)
    session.put(built.at("energy_price"), MODELS["lifecycle"].defaults.energy_price / 1000)
    assert session.value(first) == "energy_price"
    assert session.value(built.at("summary_status")).startswith("WARNING")


def test_shared_tests_refuse_a_known_figure_without_a_guard():
    with pytest.raises(ModelError, match="wrong unit in known_boat_cost, for want of a default"):
        require_guards(model_from(TINY_MODEL, {", typical=15_000": ""}))


def test_estimate_must_be_a_value():
    with pytest.raises(ModelError, match="known_boat_cost has typical='hire', which is no Value"):
        model_from(TINY_MODEL, {"typical=15_000": 'typical="hire"'})
