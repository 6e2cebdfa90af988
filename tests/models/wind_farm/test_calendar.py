"""The calendar against hand calculations, from the reference and from the formulas."""

import pytest

import workbook_builder as wb
from workbook_builder.models.wind_farm.inputs.weather import LIMITS, MONTHS, limits_label

from .farms import both_ways, figures, warnings_of

# Any work can go on all the time from April to September, and half the time in the other months.
_SHARES = {month: 1 if 3 <= index <= 8 else 0.5 for index, month in enumerate(MONTHS)}
# A pile takes 20 h to load, 10 h to prepare, 2 x 0.4 h to jack in 35 m, 1 h to upend, 1.5 h to drive and 5 h to fit:
# 38.3 h. The jack-up takes four a trip, so 60 piles need 29 crossings of 10 h. In all that is 2,588 h.
PILING_DAYS = (60 * 38.3 + 29 * 10) / 24
BY_HAND = {
    "weather_source": {"series": {"file": "by hand", "coverage": 1, "has_wind": True}},
    "weather_shares": {limits_label(*limits): _SHARES for limits in LIMITS},
    **{"turbines": 60, "turbine_rating_mw": 8, "water_depth_m": 35, "port_distance_km": 100},
    **{"known_pile_length_m": 100, "known_pile_mass_t": 1000, "known_transition_piece_mass_t": 800},
    "foundation_vessel": "Jack-up",
}
CLOSED = {"start_month": 10, "closed_from_month": 1, "closed_to_month": 4}
PORT_A_DAY = 2_498_449 * 24 / 730


@both_ways
@pytest.mark.parametrize(
    ("settings", "days"),
    [
        ({"start_month": 4}, PILING_DAYS),
        # August and September do 61 days of the work, and the rest goes at half speed.
        ({"start_month": 8}, 61 + 2 * (PILING_DAYS - 61)),
        # October to March have 182.25 days, and do half as many.
        ({"start_month": 10}, 182.25 + PILING_DAYS - 182.25 / 2),
        ({"start_month": 10, "foundation_vessel_count": 2}, PILING_DAYS),
        # October to December do 46 days. The rest waits 120.25 days, for May.
        (CLOSED, 92 + 120.25 + PILING_DAYS - 46),
    ],
)
def test_piling_and_its_cost(settings, days, read):
    result = read(BY_HAND | settings)
    hire = settings.get("foundation_vessel_count", 1) * 400_000 * (days + 7)
    assert result("foundation_days") == pytest.approx(days)
    assert result("foundation_install_cost") == pytest.approx(hire + PORT_A_DAY * days)


@both_ways
def test_second_mobilisation_replaces_the_hire_over_a_closure(read):
    days = 92 + 120.25 + PILING_DAYS - 46
    cost = 400_000 * (days - 120.25 + 2 * 7) + PORT_A_DAY * days
    assert read(BY_HAND | CLOSED | {"closure_hire": "remobilised"})("foundation_install_cost") == pytest.approx(cost)


@both_ways
def test_scour_never_overtakes_the_piles(read):
    """Piling ends in July. Three vessels start in May, and could do all in one month, but the last rock is August's."""
    result = read(BY_HAND | {"scour_vessel_count": 3, "known_scour_mass_t": 2000, "known_rotor_diameter_m": 150})
    # Twelve trips of five piles: 24 crossings at 6 km/h, 48 hops of 1.05 km, 12 loads of 4 h, and 10 h a pile.
    whole_days = ((24 * 100 + 48 * 1.05) / 6 + 12 * 4 + 60 * 10) / 24 / 3
    assert result("scour_days") == pytest.approx(31 + 30 + 31 + (1 - 91 / PILING_DAYS) * whole_days)


def test_start_in_a_closed_month_waits_ashore():
    times = figures(BY_HAND | CLOSED | {"start_month": 3})["phase_times"]
    assert (times["foundation"].start_day, times["foundation"].value) == pytest.approx((61, PILING_DAYS))
    assert times["array"].start_day == 61 + 31 + 30


@pytest.mark.parametrize(("turbines", "warns"), [(10, False), (22, True), (30, True), (60, False)])
def test_piling_that_ends_beside_a_closure_warns(turbines, warns):
    """At 3.6 days a pile, 22 end in December and 30 in May."""
    assert ("more than a month from a closure" in warnings_of(BY_HAND | CLOSED, turbines=turbines)) == warns


def test_october_start_is_slower_and_dearer_than_april():
    """The farm is built within a year: a longer campaign meets every season, whenever it starts."""
    april, october = (figures(turbines=30, start_month=month) for month in (4, 10))
    assert october["turbine_days"] > april["turbine_days"]
    assert october["duration_days"] > april["duration_days"]
    assert october["installation_cost"] > april["installation_cost"]


def test_campaign_of_over_ten_years_is_refused_in_words():
    with pytest.raises(wb.WorkbookBuilderError, match="After ten years there is still work on array cables, turbines"):
        wb.calculate({"model": "wind-farm", "turbines": 400, "known_array_length_km": 5000})
