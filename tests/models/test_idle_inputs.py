"""What a model's guide says of its inputs, set against what its reference does with them."""

import math
import random
from copy import copy
from dataclasses import replace

import pytest

import workbook_builder as wb
from workbook_builder.authoring.random_inputs import random_value
from workbook_builder.modelling.guide import AboveZero, Chosen, Filled, Guide, Switch
from workbook_builder.models.wind_farm.inputs.weather import MONTHS
from workbook_builder.project import schema
from workbook_builder.project.targets import find_target
from workbook_builder.registry import BUILT_IN, MODELS
from workbook_builder.templates_folder import template_files

from ..support.models import every_model, every_model_in_ci, suitable_depth, template_project

# Left as they are, or hardly any project would have an answer.
FRAGILE = ("spending_year", "minimum_workability")


def movable(declaration):
    return {key: entry for key, entry in schema.entries(declaration).items() if not entry.descriptive}


def inputs_and_tables(model):
    named = {key for switch in model.guide.switches for key in switch.keys}
    tables = [key for key, spec in schema.tables(model.declaration).items() if key in named or not spec.optional]
    return [*movable(model.declaration), *tables]


def any_value(rng, entry, project=None):
    rows = [name for table in entry.names_row_of for name in getattr(project, table)]
    return rng.random() < 0.5 if entry.kind == "switch" else random_value(rng, entry, rows)


def usual_value(rng, entry, near=None):
    if entry.kind == "whole" and near == 0:
        return rng.randint(0, 1)
    middle = math.sqrt(max(entry.low, entry.high / 1e4) * entry.high)
    value = min(max((middle if near is None else near) * rng.uniform(0.7, 1.3), entry.low), entry.high)
    return round(value) if entry.kind == "whole" else value


def refilled(project, table, value):
    columns = movable(schema.tables(type(project))[table].row_type)
    return {
        name: replace(row, **{key: value(entry) for key, entry in columns.items() if entry.kind != "text"})
        for name, row in getattr(project, table).items()
    }


def projects(model, rng):
    """Without end: any choices, with most numbers near their defaults and a few anywhere in their range."""
    specs = schema.tables(model.declaration).values()
    series = [spec for spec in specs if spec.derived]
    outline = model.outline(model.defaults._slots, [spec.sheet for spec in series])
    blank = [spec.key for spec in specs if spec.derived or spec.key == "years"]

    def stored_value(entry):
        # In a series whose months are hardly ever workable, no farm would be finished.
        return usual_value(rng, entry, 0.7 if entry.key in MONTHS else None)

    full = replace(outline, **{key: refilled(outline, key, stored_value) for key in blank})
    zeroed = [term.key for switch in model.guide.switches for term in switch.terms if type(term) is AboveZero]
    while True:
        values = {spec.key: {} for spec in series} if rng.random() < 0.4 else {}
        # Some switches hold only where nearly every size is known.
        share_filled = rng.choice((0.5, 0.5, 0.5, 0.9))
        for key, entry in movable(model.declaration).items():
            if entry.options or (rng.random() < 0.03 and not key.startswith(FRAGILE)):
                values[key] = any_value(rng, entry, full)
            elif entry.numeric and not key.startswith(FRAGILE) and rng.random() < share_filled:
                values[key] = usual_value(rng, entry, entry.default)
        values |= {key: rng.randint(1, 6) for key in zeroed if not getattr(full, key) and rng.random() < 0.3}
        values |= {key: 0 for key in zeroed if rng.random() < 0.1}
        if values.get("foundation") == "semisubmersible":
            values |= {"water_depth_m": suitable_depth(rng, values), "assembly_lines": rng.randint(1, 3)}
        yield replace(full, **values, **own_rows(model, rng))


def own_rows(model, rng):
    """For the tables that are empty by default: at times a few rows, of which some are in pounds."""
    specs, filled = schema.tables(model.declaration), {}
    if "extra_costs" in specs and rng.random() < 0.5:
        spec = specs["extra_costs"]
        quotes = rng.sample(spec.columns["replaces"].choices, 3)
        lines = {word: spec.row_type(rate=1e7, replaces=word) for word in quotes}
        lines["Ours"] = spec.row_type(rate=1e6, currency="GBP", price_year=rng.choice((None, 2020)))
        filled |= {"extra_costs": lines, "exchange_rates": {"GBP": specs["exchange_rates"].row_type(rate=1.2)}}
    if "depth_zones" in specs and rng.random() < 0.3:
        filled["depth_zones"] = {"All": specs["depth_zones"].row_type(turbines=67, water_depth_m=30)}
    return filled


def changed(rng, project, key):
    """With another value for an input, which may fill or empty it, or with other figures all through a table."""
    if key in schema.tables(type(project)):
        return replace(project, **{key: refilled(project, key, lambda entry: any_value(rng, entry))})
    while (value := any_value(rng, schema.entries(type(project))[key], project)) == getattr(project, key):
        pass
    return replace(project, **{key: value})


def results(model, project):
    workings = model.workings(project)
    return {result.name: workings[result.name] for result in model.results} | {
        f"{table}.{name}.{column}": value
        for table in model.result_tables
        for name, row in workings[table].items()
        for column, value in row.items()
    }


def moved(before, after):
    def same(first, second):
        return first == second or ({type(first), type(second)} == {float} and math.isclose(first, second))

    return {name for name in before if not same(before[name], after[name])}


def false_claims(model, rng, project):
    """The inputs that are shown idle in this project, with the results that they move all the same."""
    keys, before = inputs_and_tables(model), results(model, project)
    rng.shuffle(keys)
    for allowed in dict.fromkeys(tuple(switch.still_moves) for switch in model.guide.switches):
        # One calculation tries them all. Each is asked anew, as one idle input may be the switch of another.
        steps = [("", project)]
        for key in keys:
            switch = model.guide.blocking(key, steps[-1][1])
            if switch and tuple(switch.still_moves) == allowed:
                steps.append((key, changed(rng, steps[-1][1], key)))
        if steps[1:] and moved(before, results(model, steps[-1][1])).difference(allowed):
            effects = ((key, moved(before, results(model, step)).difference(allowed)) for key, step in steps)
            yield next((key, names) for key, names in effects if names)


def shown_idle(model, key, project):
    switch = model.guide.blocking(key, project)
    return bool(switch) and not switch.still_moves


def always_idle(model):
    return {
        key for switch in model.guide.switches if not switch.terms and not switch.still_moves for key in switch.keys
    }


@pytest.mark.parametrize("key", [key for key in BUILT_IN if MODELS[key].guide.switches])
def test_idle_input_moves_no_result(key, thorough):
    model, rng, count = MODELS[key], random.Random(key), 200 if thorough else 20
    unused = list(model.guide.switches)
    for number, project in zip(range(count), projects(model, rng), strict=False):
        assert list(false_claims(model, rng, project)) == [], f"project {number}"
        unused = [s for s in unused if not any(model.guide.blocking(name, project) is s for name in s.keys)]
    assert len(unused) <= (0 if thorough else len(model.guide.switches) // 4)


@every_model_in_ci
def test_every_other_input_moves_some_result(model):
    rng, never = random.Random(model.key), always_idle(model)
    unmoved = [key for key in inputs_and_tables(model) if key not in never]
    for _, project in zip(range(300), projects(model, rng), strict=False):
        active = [key for key in unmoved if not shown_idle(model, key, project)]
        if active and (before := results(model, project))[model.total] is not None:
            moving = {key for key in active if moved(before, results(model, changed(rng, project, key)))}
            if not (unmoved := [key for key in unmoved if key not in moving]):
                break
    # Some act only through the figures that a build stores. The model's own tests try those.
    draft = model.draft()
    draft.values |= {"mass_source": "design"}
    stored = model.moves_stored(draft, [find_target(model.defaults, key) for key in unmoved])
    assert unmoved == [target.key for target in stored]


def test_input_that_is_always_idle_still_moves_some_figure():
    for model in map(MODELS.get, BUILT_IN):
        for key in always_idle(model):
            entry = movable(model.declaration)[key]
            low, high = (model.workings(replace(model.defaults, **{key: end})) for end in (entry.low, entry.high))
            assert low != high, key


@pytest.mark.parametrize(
    "wrong",
    [
        # The diameter also sizes the tower, and the rating the rotor.
        Switch([Chosen("scour_method", ("diameter",))], ["tower_diameter_m"]),
        Switch([Chosen("lift_limits", ("yes",))], ["turbine_rating_mw"], ["rotor_mass_t"]),
        Switch([Filled("known_tower_mass_t", negated=True)], ["load_cases"]),
        Switch([Chosen("sailing_time", ("yes",))], ["cost_year"]),
    ],
    ids=lambda switch: switch.keys[0],
)
def test_wrong_switch_is_caught(wrong):
    model, rng = copy(MODELS["ecn"]), random.Random(0)
    model.guide = Guide(switches=[wrong])
    tried = zip(range(20), projects(model, rng), strict=False)
    assert next(key for _, project in tried for key, _ in false_claims(model, rng, project)) == wrong.keys[0]


@every_model
def test_guide_names_only_what_exists(model):
    guide, entries = model.guide, movable(model.declaration)
    numeric = {name for name, value in results(model, model.defaults).items() if not isinstance(value, str)}
    assert guide.headline[0] == model.total
    assert len(guide.headline) <= 3
    assert set(guide.headline) <= numeric
    assert 0 < len(guide.main_inputs) == len(entries.keys() & guide.main_inputs) <= 12
    for switch in guide.switches:
        assert set(switch.keys) <= set(inputs_and_tables(model))
        assert set(switch.still_moves) <= numeric - {model.total}
        assert switch.terms or switch.remark
        assert len(switch.message(model.declaration)) <= 200
        assert all(set(term.words) < set(entries[term.key].options) for term in switch.terms if type(term) is Chosen)
        assert all(entries[term.key].optional for term in switch.terms if type(term) is Filled)
    assert max(len(guide.switches_of(key)) for key in entries) <= 6


def hints(source, settings=None):
    project = wb.load_project(source, settings)
    return list(MODELS[project.model].guide.hints(project, MODELS[project.model].defaults))


@pytest.mark.parametrize("template", template_files())
def test_template_gives_no_hint(template):
    project = template_project(template)
    assert list(MODELS[project.model].guide.hints(project, MODELS[project.model].defaults)) == []


@pytest.mark.parametrize(
    ("settings", "idle"),
    [
        ({"water_depth_m": 30, "rigging_height_m": 5}, "water_depth_m, rigging_height_m while lift_limits is off"),
        ({"weather_season": "summer"}, "weather_season while weather_site is own and there is no weather_series"),
        ({"anode_length_m": 3}, "anode_length_m: only the anodes depend on it, and they are not priced"),
        ({"price_year": 2024}, None),
        ({"model": "bos", "export_voltage": "132 kV"}, "export_voltage while optimise_cables is on"),
        ({"model": "lifecycle", "years.1.gross_gwh": 900}, "the table years while energy_method is wind"),
        ({"model": "lifecycle", "years.1.notes": "To follow"}, None),
    ],
)
def test_changed_idle_setting_gives_a_hint(settings, idle):
    assert hints(settings) == ([f"No cost depends on {idle}."] if idle else [])
