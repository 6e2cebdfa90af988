"""A vessel that would make installation cheaper is named, on Summary and in a note."""

from dataclasses import replace
from random import Random

import pytest

from workbook_builder.models.wind_farm.reference.installation import installation
from workbook_builder.models.wind_farm.reference.other_vessels import savings_by_trial
from workbook_builder.models.wind_farm.reference.supply import supply

from ...support.built import ROOT
from .farms import MODEL, both_ways, farm, figures, typed_in, warnings_of

# The feeder with the lowest day rate that fits carries one turbine a trip, and cannot stand in more than 40 m.
FED = {"turbines": 43, "turbine_rating_mw": 11, "port_distance_km": 191, "feeders": 2, "start_month": 8}


def random_farms(count):
    rng = Random(2002)
    for _ in range(count):
        settings = {
            "turbines": rng.randint(30, 120),
            "turbine_rating_mw": rng.randint(8, 18),
            "water_depth_m": rng.randint(12, 48),
            "port_distance_km": rng.randint(20, 300),
            "feeders": rng.choice((0, 0, 1, 2, 3)),
            "start_month": rng.randint(1, 12),
            "export": rng.choice(("ac", "ac", "dc")),
            **{f"{phase}_vessel_count": rng.choice((1, 1, 2)) for phase in ("foundation", "array", "turbine")},
        }
        if rng.random() < 0.25:
            settings |= {"foundation": "jacket", "jacket_price": 7000, "water_depth_m": rng.randint(26, 62)}
        yield farm(settings)


def works_of(project):
    return installation(project, supply(project))


def cost_of(works):
    return works.phase_estimates["Installation"].estimate


def harder(project):
    """The same farm in deeper water, further from its port, and with each vessel in use a little less able."""
    yield from (replace(project, water_depth_m=project.water_depth_m + more) for more in (1, 5))
    yield replace(project, port_distance_km=1.1 * project.port_distance_km)
    for name in sorted({choice.name for choice in works_of(project).fleet.chosen.values() if choice.found}):
        vessel = project.vessels[name]
        for limit in ("max_wave_height_m", "lift_capacity_t", "cargo_capacity_t", "max_depth_m"):
            if value := getattr(vessel, limit):
                yield replace(project, vessels={**project.vessels, name: replace(vessel, **{limit: 0.7 * value})})


@both_ways
def test_summary_names_the_cheaper_vessel(read):
    assert read({**FED, "water_depth_m": 40})("cheaper_vessel").startswith("Turbine feeders: the vessel Large barge")


@pytest.mark.thorough
def test_summary_follows_an_edit():
    assert "Large barge" in typed_in(farm(FED, water_depth_m=40))("cheaper_vessel")
    assert "Large barge" not in (typed_in(farm(FED, water_depth_m=41))("cheaper_vessel") or "")


def test_note_gives_the_setting_that_saves():
    assert 'feeder_vessel = "Large barge"' in warnings_of(FED, water_depth_m=40)
    named = {**FED, "water_depth_m": 40, "feeder_vessel": "Large barge"}
    assert figures(named)["installation_cost"] < 0.99 * figures(FED, water_depth_m=40)["installation_cost"]
    assert "feeder_vessel" not in warnings_of(named)


def test_twin_that_mobilises_sooner_saves_just_that():
    # Seven days less at 400,000 a day.
    twin = {"vessels": {"Twin": {"like": "Large jack-up", "mobilisation_days": 0}}}
    result = figures(twin)
    assert result["days_gained"]["Twin"]["turbine"] == 0
    assert result["savings"]["Twin"]["turbine"] == round(2_800_000 / result["installation_cost"], 4)


def test_harder_site_is_never_cheaper_without_a_note(cases):
    for project in random_farms(cases(6, 100, 300)):
        if not list(MODEL.hints(project)):
            cost = cost_of(works_of(project))
            for works in map(works_of, harder(project)):
                fleet = works.fleet
                fits = fleet.vessels_lift and fleet.vessels_reach and fleet.vessels_carry and fleet.vessels_stand
                assert not (works.finishes and fits) or cost_of(works) >= 0.99 * cost, project


@pytest.mark.thorough
def test_manual_gives_the_worth_of_the_estimate():
    cheaper = found = named = wrong = 0
    for project in random_farms(300):
        works = works_of(project)
        best = max((advice.saving for advice in savings_by_trial(project, supply(project)).values()), default=0)
        role, advice = max(MODEL.workings(project)["advice"].items(), key=lambda a: a[1].saving)
        cheaper += best > 0.01
        found += best > 0.01 and bool(advice.vessel)
        if advice.vessel:
            named += 1
            tried = works_of(replace(project, **{f"{role}_vessel": advice.vessel}))
            wrong += cost_of(tried) >= cost_of(works)
    page = " ".join((ROOT / "docs" / "wind-farm-model.md").read_text("utf-8").split())
    assert f"over 1% in {cheaper}, and Summary named one in {found} of those" in page
    assert f"Of all {named} vessels that it named, {wrong} saved nothing" in page
