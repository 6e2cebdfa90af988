"""Seeded projects over the whole range of every input, drawn towards limits, ties and trip boundaries."""

from workbook_builder.authoring.random_inputs import random_value
from workbook_builder.jobs.loading import load
from workbook_builder.models.ecn.inputs.sizing import SizingInputs
from workbook_builder.project import schema
from workbook_builder.registry import MODELS

ECN = MODELS["ecn"]


def random_row(rng, spec, share=1.0):
    columns = {key: entry for key, entry in spec.columns.items() if entry.numeric}
    return {key: random_value(rng, entry) for key, entry in columns.items() if entry.required or rng.random() < share}


def random_settings(rng, vessels, series=False, own_lines=()):
    """Settings for a fleet and for extra costs with these names."""
    tables = schema.tables(ECN.declaration)
    settings = {
        key: random_value(rng, entry) for key, entry in schema.entries(ECN.declaration).items() if entry.kind != "text"
    }
    if rng.random() < 0.8:  # Most of the range of this one rules out every vessel.
        settings["minimum_workability"] = 0.001
    if rng.random() < 0.6:  # At most of their range, limits rule out everything.
        settings |= {key: entry.default for key, entry in schema.entries(SizingInputs).items() if rng.random() < 0.9}
        settings |= {"water_depth_m": rng.choice((2, 20, 40)), "turbine_rating_mw": rng.choice((1, 3, 5))}
    for name, spec in tables.items():
        if spec.optional:
            settings[name] = {row: random_row(rng, spec) for row in spec.keys[0].choices if series}
        elif len(spec.keys) == 1 and not spec.open:
            settings[name] = {row: random_row(rng, spec, 0.3) for row in spec.keys[0].choices if rng.random() < 0.3}
    if own_lines:
        settings["extra_costs"] = {name: _own_line(rng, tables["extra_costs"]) for name in own_lines}
        settings["exchange_rates"] = {"GBP": random_row(rng, tables["exchange_rates"])}
    fleet, capabilities = {}, {}
    at_once = int(settings["transport_vessels"] + settings["install_vessels"])
    able = rng.choice((0.3, 0.7, 0.95))
    for name in vessels:
        if fleet and rng.random() < 0.3:  # An exact twin ties on every assembly.
            twin = rng.choice(list(fleet))
            fleet[name], capabilities[name] = fleet[twin], capabilities[twin]
            continue
        fleet[name] = {**random_row(rng, tables["vessels"]), "available": rng.random() < 0.9}
        if rng.random() < 0.4:  # Just enough for both jobs at once, or one too few.
            fleet[name]["fleet_size"] = at_once - rng.choice((0, 1, 1))
        # Equal capabilities for several assemblies make whole plans tie.
        kinds = [_capability(rng, tables["capabilities"], able) for _ in range(rng.choice((2, 5, 20)))]
        capabilities[name] = {assembly: rng.choice(kinds) for assembly in tables["capabilities"].keys[0].choices}
    settings["vessels"] = [{"vessel": name, **row} for name, row in fleet.items()]
    settings["capabilities"] = [
        {"assembly": assembly, "vessel": name, **row}
        for name, rows in capabilities.items()
        for assembly, row in rows.items()
    ]
    if rng.random() < 0.5:  # At, or one either side of, a whole number of trips.
        load_size = rng.choice(settings["capabilities"])["units_per_trip"] or 1
        settings["turbines"] = min(max(load_size * rng.randint(1, 9) + rng.choice((-1, 0, 1)), 1), 2000)
    return settings


def random_project(rng, vessels, series=False, own_lines=()):
    """It may have no feasible plan."""
    return load(random_settings(rng, vessels, series, own_lines), needs_result=False).project


def _own_line(rng, spec):
    per, replaces = (rng.choice(spec.columns[key].choices) for key in ("per", "replaces"))
    words = {"per": per, "replaces": rng.choice(("", replaces)), "currency": rng.choice(("", "GBP"))}
    return random_row(rng, spec, 0.5) | words


def _capability(rng, spec, able):
    keys = ("units_per_trip", "transported_per_day", "installed_per_day")
    return {key: random_value(rng, spec.columns[key]) or 1 if rng.random() < able else 0 for key in keys}
