"""Figures that cannot all be true give a warning, with the figure that shows it."""

import pytest

from .farms import both_ways, figures, warnings_of

# The default farm has 67 turbines of 15 MW, with a rotor of 240 m at 150 m. It stands in 35 m, 60 km from land.
CASES = [
    ({"known_hub_height_m": 110}, "tip_clearance_m", 110 - 120),
    ({"known_rotor_diameter_m": 310}, "tip_clearance_m", 150 - 155),
    ({"known_tower_length_m": 180}, "tower_over_hub", 1.2),
    ({"known_pile_length_m": 50, "known_pile_diameter_m": 10}, "pile_beyond_water", 1.5),
    ({"known_export_length_km": 45}, "export_over_distance", 0.75),
    ({"known_array_length_km": 55.44}, "array_over_gaps", 0.5),  # 66 gaps of 7 × 240 m are 110.88 km.
    ({"substation_vessel_count": 10}, "vessels_per_substation", 10),
    ({"export": "dc", "export_vessel_count": 2}, "vessels_per_circuit", 2),  # One circuit carries 1,216 MW.
    ({"turbines": 4, "turbine_vessel_count": 2, "feeders": 3}, "vessels_per_turbine", 1.5),
    ({"export": "dc", "turbines": 82}, "last_circuit_load", 14 / 1216),
    ({"turbines": 82}, "last_platform_load", 30 / 1200),
]


@both_ways
@pytest.mark.parametrize(("settings", "name", "figure"), CASES)
def test_contradiction_warns(settings, name, figure, read):
    cell = read(settings)
    assert cell(("plausibility", f"{name}_plausible", "figure")) == pytest.approx(figure)
    assert cell(("plausibility", f"{name}_plausible", "status")) == "WARNING"


@pytest.mark.parametrize(("quoted", "built"), [("ac", "dc"), ("dc", "ac")])
def test_quote_for_the_other_current_warns(quoted, built):
    quote = {"known_offshore_substation_cost": figures(export=quoted)["estimated_offshore_substation_cost"]}
    assert "is for the current that export says" in warnings_of(quote, export=built)
    assert warnings_of(quote, export=quoted) == ""


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"foundation": "jacket"}, "Give jacket_price or known_foundation_cost"),
        ({"exchange_rate": 0.9, "energy_price": 75}, "Give the currency that it converts to"),
        ({"known_rated_wind_ms": 15, "cut_out_ms": 15}, "reaches its rating before it cuts out"),
    ],
)
def test_warning_has_its_cure(settings, words):
    assert words in warnings_of(settings)


@pytest.mark.parametrize("own", [{"jacket_price": 7000}, {"known_foundation_cost": 12e6}])
def test_own_price_settles_the_jacket(own):
    assert "jacket_price" not in warnings_of(own, foundation="jacket")
