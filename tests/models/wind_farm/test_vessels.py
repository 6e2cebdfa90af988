"""Which vessel gets each job, and what is said when none fits."""

import pytest

import workbook_builder as wb

from ...support.resave import opened
from .farms import both_ways, default_workbook, figures, warnings_of

OWN = {
    **{"kind": "jack-up", "day_rate": 300_000, "mobilisation_days": 5, "speed_kmh": 18},
    **{"max_wave_height_m": 2.5, "max_wind_ms": 20, "cargo_capacity_t": 12_000, "deck_area_m2": 5000},
    **{"lift_capacity_t": 2500, "lift_height_m": 160, "max_depth_m": 50},
}


@both_ways
@pytest.mark.parametrize(
    ("settings", "phase", "vessel"),
    [
        # With the margin of 10%, the cranes of 1,200, 2,600 and 3,000 t lift 1,090, 2,363 and 2,727 t.
        ({"known_pile_mass_t": 1090}, "Foundations", "Jack-up"),
        ({"known_pile_mass_t": 1091}, "Foundations", "Large jack-up"),
        ({"known_pile_mass_t": 2364}, "Foundations", "Largest jack-up"),
        # An exact fit, whose floats are 1,650.0000000000002 t and 159.70000000000002 m.
        ({"known_pile_mass_t": 1500, "vessels.Large jack-up.lift_capacity_t": 1650}, "Foundations", "Large jack-up"),
        ({"known_hub_height_m": 164.9, "deck_height_m": 15.2}, "Turbines", "Large jack-up"),
        ({"known_pile_mass_t": 2728}, "Foundations", "Floating crane vessel"),
        # A hook 100 m above a deck 20 m above the sea, less 10 m of slings, reaches 110 m.
        ({"turbine_rating_mw": 8, "known_hub_height_m": 110}, "Turbines", "Jack-up"),
        ({"turbine_rating_mw": 8, "known_hub_height_m": 111}, "Turbines", "Large jack-up"),
        ({"water_depth_m": 78, "foundation": "jacket"}, "Turbines", "Largest jack-up"),
        ({"vessels": {"Ours": OWN}}, "Turbines", "Ours"),
        ({"vessels": {"Ours": OWN}, "water_depth_m": 51}, "Turbines", "Large jack-up"),
        ({"vessels": {"Large jack-up": {"available": False}}}, "Turbines", "Largest jack-up"),
        ({"turbine_vessel": "jack-up"}, "Turbines", "Jack-up"),
        ({"foundation": "jacket"}, "Scour", "none"),
    ],
)
def test_job_takes_the_lowest_day_rate_that_fits(settings, phase, vessel, read):
    assert read(settings)(("main_vessels", phase, "vessel")) == vessel


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ({"foundation_vessel": "Jack-up"}, "Every crane can lift its load"),
        ({"orbit_compatible": True, "turbine_rating_mw": 12}, "Every hook is high enough"),
        ({"feeders": 2, "feeder_vessel": "Small feeder"}, "Every vessel can carry one set"),
        ({"feeders": 2, "feeder_vessel": "Feeder", "water_depth_m": 45}, "Every vessel suits the depth"),
        ({"array_vessel": "Rock dumper"}, "Every vessel is of the kind that its job needs"),
        ({"shore_distance_km": 150}, "The shore is near enough for AC"),
        ({"water_depth_m": 55}, "The depth suits the sizing of monopiles"),
        ({"turbines": 20, "turbine_rating_mw": 6}, "The maintenance prices suit the turbine"),
        ({"turbines": 10}, "The project costs suit the size of the farm"),
        ({"currency": "EUR"}, "give exchange_rate"),
    ],
)
def test_misfit_gives_an_answer_and_a_warning(settings, warning):
    assert figures(settings)["lcoe"] > 0
    assert warning in warnings_of(settings)


@pytest.mark.parametrize("rating_mw", [10, 15, 17])
@pytest.mark.parametrize(
    "settings",
    [{}, {"foundation": "jacket", "jacket_price": 7000, "water_depth_m": 55, "feeders": 2}, {"export": "dc"}],
)
def test_ordinary_farm_has_no_warning(rating_mw, settings):
    assert warnings_of(settings, turbine_rating_mw=rating_mw) == ""


def test_unknown_vessel_is_refused_with_the_nearest_name():
    with pytest.raises(wb.WorkbookBuilderError, match=r"turbine_vessel: .*'Large jackpu'.*'Large jack-up'"):
        wb.calculate({"model": "wind-farm", "turbine_vessel": "Large jackpu"})


@pytest.mark.parametrize("table", ["vessels", "turbine_types", "array_cables", "ac_cables", "dc_cables"])
def test_empty_table_is_refused_in_words(table):
    with pytest.raises(wb.InputError, match=f"The table {table} has no rows"):
        wb.calculate({"model": "wind-farm", table: []})


@pytest.mark.parametrize(("key", "names"), [("feeder_vessel", "vessels_vessel"), ("ac_cable", "ac_cables_cable")])
def test_dropdown_offers_the_names_on_database(key, names):
    built = default_workbook()
    rules = opened(built.data)["Input"].data_validations.dataValidation
    assert [(rule.type, rule.formula1) for rule in rules if built.at(key).a1() in rule.sqref] == [("list", names)]
    assert built.contents.area(names).sheet == "Database"
