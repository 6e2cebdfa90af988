"""Values as people type them."""

import numpy as np
import pytest

import workbook_builder as wb


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("weibull_scale_m", "1,5", 1.5),
        ("weibull_scale_m", " 1.5 m ", 1.5),
        ("weibull_scale_m", "1,5 metres", 1.5),
        ("weibull_shape", "1.397", 1.397),
        ("weibull_shape", "1,3970", 1.397),
        ("benign_install", "70%", 0.7),
        ("benign_install", "72,5 %", 0.725),
        ("benign_install", "0,750", 0.75),
        ("benign_install", ".5", 0.5),
        ("shore_distance_km", "40km", 40),
        ("shore_distance_km", "40\u00a0KM", 40),
        ("fixed_install_days", "2 d", 2),
        ("scour_rock_t_per_m2", "10,5 t/m2", 10.5),
        ("scour_cone_angle_deg", "35°", 35),
        ("crossing_cost", "1,250,000", 1_250_000),
        ("crossing_cost", "1.250.000", 1_250_000),
        ("crossing_cost", "1.250,50", 1250.5),
        ("crossing_cost", "1,250.50", 1250.5),
        ("crossing_cost", "1\u202f250\u202f000,5", 1_250_000.5),
        ("crossing_cost", "1'250'000", 1_250_000),
        ("crossing_cost", "€ 364 000", 364_000),
        ("crossing_cost", "364000 EUR", 364_000),
        ("crossing_cost", "3.64E+05", 364_000),
        ("scour_day_rate", "25000 euro per day", 25_000),
        ("scour_day_rate", "€25000/day", 25_000),
        ("turbines", "８０", 80),
        ("turbines", 80.0, 80),
        ("turbines", np.int64(80), 80),
        ("turbines", 0.1 * 3 * 10, 3),
        ("foundation", "JACKET ", "jacket"),
        ("foundation", "Tripod", "jacket"),
        ("foundation", "monopile", "monopod"),
        ("foundation", "gravity_base", "gravity base"),
        ("shared_wave_limit", " Yes", True),
        ("shared_wave_limit", np.True_, True),
        ("shared_wave_limit", 0, False),
        ("name", 2026, "2026"),
        ("name", "  Site\u200b  A ", "Site A"),
    ],
)
def test_read(key, typed, value):
    assert getattr(wb.load_project({key: typed}), key) == value


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("crossing_cost", "1,500", "ambiguous: it may mean 1500 or 1.5"),
        ("crossing_cost", "364.000", "ambiguous: it may mean 364000 or 364"),
        ("crossing_cost", "12.345", "Write 12345 or 12.3450"),
        ("crossing_cost", "1,25,000", "not a number"),
        ("crossing_cost", "1 5", "not a number"),
        ("crossing_cost", "364k", "Give the number in EUR"),
        ("crossing_cost", "$364000", "Give the number in EUR"),
        ("crossing_cost", "(500)", "does not fit"),
        ("crossing_cost", "−5", "-5 is out of range"),
        ("scour_day_rate", "2000 EUR/h", "Give the number in EUR/day"),
        ("shore_distance_km", "40 nm", "Give the number in km"),
        ("shore_distance_km", "40 m", "Give the number in km"),
        ("shore_distance_km", "30-40", "not a number"),
        ("shore_distance_km", "40%", "Give the number in km"),
        ("shore_distance_km", "#DIV/0!", "not a number"),
        ("shore_distance_km", 1e-300, "too small"),
        ("turbines", True, "not a number"),
        ("turbines", float("nan"), "out of range"),
        ("turbines", 10**400, "out of range"),
        ("turbines", "1e999", "out of range"),
        ("turbines", [80], "wrong kind of value"),
        ("turbines", "", "missing"),
        ("shared_wave_limit", "maybe", "neither yes nor no"),
        ("name", "bell\x07", "control character"),
        ("name", "a_x000D_", "character code"),
        ("name", "x" * 101, "Shorten it to 100"),
    ],
)
def test_refused(key, typed, words):
    with pytest.raises(wb.InputError, match=f"^project, {key}: ") as refusal:
        wb.load_project({key: typed})
    assert words in str(refusal.value)


def test_price_may_carry_the_projects_own_currency():
    assert wb.load_project({"crossing_cost": "$5000", "currency": "USD"}).crossing_cost == 5000
