from pathlib import Path

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.jobs.diff import Mixes, changes_between
from workbook_builder.registry import MODELS


def effects(first, second):
    first, second = wb.load_project(first), wb.load_project(second)
    model = MODELS[first.model]
    found = Mixes(model, first, second, changes_between(first, second), model.total).shares()
    assert sum(found.values()) == approx(wb.calculate(second)[model.total] - wb.calculate(first)[model.total])
    return {change.name: effect for change, effect in found.items()}


def test_interaction_is_split_evenly():
    # 7 × 50,000 becomes 10 × 60,000: 3 more points at the mean price, and 10,000 more for the mean 8.5 points.
    assert effects({}, {"soil_points": 10, "soil_cost_per_point": 60_000, "name": "B"}) == {
        "name": 0,
        "soil_points": approx(3 * 55_000),
        "soil_cost_per_point": approx(8.5 * 10_000),
    }


@pytest.mark.parametrize("sign", [1, -1])
def test_vessel_is_one_change_with_its_capabilities(sign):
    sides = [{}, {"vessels": {"Twin": {"like": "Jack-up", "mobilisation": 250_000}}}][::sign]
    assert effects(*sides) == {"vessels.Twin": approx(sign * -2 * 50_000)}


@pytest.mark.parametrize("sign", [1, -1])
def test_row_comes_or_goes_beside_another_change(sign):
    """The time is shared between the vessels, so a second one halves it, whichever ratings there are."""
    one, rating = {"model": "install-time", "install_vessels": 1}, {"ratings.Ours.rating_mw": 4}
    without, with_it = (wb.calculate(project)["best_days"] for project in (one, one | rating))
    assert with_it != without
    assert effects(*[one, one | rating | {"install_vessels": 2}][::sign]) == {
        "install_vessels": approx(sign * -(without + with_it) / 4),
        "ratings.Ours": approx(sign * (with_it - without) * 3 / 4),
    }


def test_project_that_cannot_be_built_is_named(cli):
    Path("a.toml").write_text('model = "bos"')
    Path("b.toml").write_text('model = "bos"\nspending_year_0 = 1')
    assert "b.toml: spending_year_0 to spending_year_5 do not add up to 1" in cli("diff", "a.toml", "b.toml").output


def test_whole_fleet_replaced():
    """Some mixes of the two have no vessel at all."""
    first, second = (
        {"vessels": [{"vessel": name, "like": "Jack-up", "day_rate": rate}]} for name, rate in (("A", 9e4), ("B", 8e4))
    )
    assert effects(first, second).keys() == {"vessels.A", "vessels.B"}


def test_many_changes_still_add_up_and_keep_independent_ones_exact():
    changes = {f"cable_equipment.{name}.day_rate": 1000 for (name,) in MODELS["ecn"].database["cable_equipment"]}
    assert effects({}, changes | {"turbines": 60, "soil_points": 8})["soil_points"] == approx(50_000)
