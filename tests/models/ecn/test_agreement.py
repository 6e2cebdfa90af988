"""The formulas against the reference, over the whole range of inputs."""

import random
from collections import Counter

import pytest

import workbook_builder as wb
from workbook_builder.jobs.loading import load
from workbook_builder.layout.blocks import CellId

from ...support.built import Built, spare_vessel
from ...support.random_projects import random_project
from ...support.scenarios import disagreements, enter

FLEETS = (["A"], ["A", "B", "C"], ["Sheer leg", "Cargo barge", "C", "D"], list("ABCDEF"))
PROJECTS_PER_FLEET = 52
OWN_LINES = ("Noise", "Port", "Quote")


def built_with(names, series=False):
    settings = {"vessels": [{"vessel": name, "like": "Jack-up"} for name in names], "use_weather_series": False}
    settings |= {"extra_costs": {name: {"rate": 1e6} for name in OWN_LINES}, "exchange_rates.GBP.rate": 1.2}
    return Built.from_project(settings | ({"weather_source.series.file": "random"} if series else {}))


@pytest.mark.parametrize(
    "names",
    [
        *FLEETS[:2],
        *(
            pytest.param(f, marks=mark)
            for f, mark in zip(FLEETS[2:], (pytest.mark.thorough, pytest.mark.exhaustive), strict=True)
        ),
    ],
    ids=len,
)
def test_random_projects_agree_in_every_cell(names, thorough):
    series = len(names) in (1, 3)
    built, rng, seen = built_with(names, series), random.Random(len(names)), Counter()
    for number in range(PROJECTS_PER_FLEET if thorough else 5):
        project = random_project(rng, names, series, OWN_LINES)
        session, expected = enter(built, project)
        assert disagreements(built, session, expected) == {}, f"project {number}"

        plans = [cost for plan in range(1, 17) if (cost := expected[CellId("plans", plan, "cost")]) != "n/a"]
        loads = {can.units_per_trip for can in project.capabilities.values()} - {0, 1}
        seen["no plan"] += not plans
        seen["a plan"] += bool(plans)
        seen["tied plans"] += len(set(plans)) < len(plans)
        seen["tied vessels"] += len(set(project.vessels.values())) < len(names) or len(names) == 1
        seen["too few for both jobs"] += "yes" in (value for key, value in expected.items() if key.column == "clash")
        seen["full trips"] += any(project.turbines % size == 0 for size in loads)
        seen["one over"] += any(project.turbines % size == 1 for size in loads)
        bars = {str(value)[:9] for key, value in expected.items() if key.column in ("lift_bar", "carry_bar")}
        seen.update({reason: reason in bars for reason in ("Too heavy", "Too high ", "Site too ")})
        for switch in ("lift_limits", "sailing_time", "shared_wave_limit", "use_weather_series", "cost_year"):
            seen[switch, bool(getattr(project, switch))] += 1
    assert not thorough or min(seen.values()) >= 1, f"the seed no longer reaches every case: {seen}"


@pytest.mark.thorough
def test_costs_equal_but_for_rounding_go_to_the_earlier_vessel(baseline):
    # Eq. 21 gives both 10 × (1 + 3.5) × 30,000 / P = 10 × (10 + 3.5) × 10,000 / P, by different roundings.
    for first, second in (("Jack-up", "Derrick barge"), ("Derrick barge", "Jack-up")):
        for scale in (1.1, 1.3, 1.7, 1.9, 2.3):
            settings = {
                "weibull_scale_m": scale,
                "vessels": {
                    first: {"day_rate": 30_000, "mobilisation": 0},
                    second: {"day_rate": 10_000, "mobilisation": 0},
                },
                "capabilities": {
                    "Monopod": {
                        name: {"units_per_trip": 10, "transported_per_day": pace, "installed_per_day": pace}
                        for name, pace in ((first, 10), (second, 1))
                    }
                },
            }
            session, expected = enter(baseline, wb.load_project(settings))
            assert expected[CellId("assemblies", 1, "combined_vessel")] == "Jack-up"
            assert disagreements(baseline, session, expected) == {}


def test_summary_says_why_nothing_is_possible(baseline):
    cranes = ("Jack-up", "Construction vessel", "Sheer leg", "Derrick barge")
    project = load({"vessels": {name: {"available": False} for name in cranes}}, needs_result=False).project
    session, expected = enter(baseline, project)
    assert disagreements(baseline, session, expected) == {}
    verdict, status, total = session.values(
        [baseline.at(n) for n in ("verdict", "summary_status", "total_cost")]
    ).values()
    assert verdict.startswith("No plan is possible. No vessel can install: Monopod")
    assert status.startswith("FAIL")
    assert total == "n/a"


@pytest.mark.thorough
def test_fifty_vessels_leave_four_spare_slots():
    fleet = {f"Vessel {n}": {"like": "Jack-up", "day_rate": 70_000 - n} for n in range(44)}
    built = Built.from_project({"vessels": fleet})
    assert len(built.book.tables["vessels"].rows) == 54
    assert built.contents.values[built.at(("winning", 2, "vessel"))] == "Vessel 43"


@pytest.mark.libreoffice
@pytest.mark.parametrize("foundation", ["monopod", "jacket", "gravity base", "guyed"])
def test_edits_recalculate_in_libreoffice(foundation, baseline, tmp_path):
    edits = {
        "foundation": foundation,
        "turbines": 37,
        "weibull_scale_m": 1.3,
        "install_vessels": 2,
        "shared_wave_limit": "yes" if len(foundation) % 2 else "no",
        "scour_method": "pile depth" if len(foundation) > 6 else "diameter",
        ("vessels", 2, "day_rate"): 23_500.5,
        ("vessels", 5, "day_rate"): 61_000,
        ("cable_equipment", 2, "day_rate"): 31_000,
        **spare_vessel(9, "Sea Worker"),
    }
    # The stored values stay the baseline's, so a program that only handed them back would fail.
    report = wb.check(baseline.save(tmp_path / "edited.xlsx", edits, recalculate=False), "libreoffice")
    frame = report.to_frame()
    assert len(frame) == len(baseline.contents.formulas)
    assert frame.agrees.all()
    assert [finding.kind for finding in report.findings] == ["stale-value"]
    assert "Sea Worker" in set(frame[frame.name == "winning_vessel"].spreadsheet)
