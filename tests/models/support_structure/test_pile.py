"""The live monopile: against openpile, against hand calculations, and against the reference."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from ...support.scenarios import Typist, disagreements
from .designs import LOADS, MODEL, SIZES, edited, layers, read_cases, warnings_of, workbook

CASES = read_cases("openpile_results.toml")


@pytest.fixture(scope="module")
def typist():
    return Typist(workbook())


def own_pile(sizes, loads=()):
    return dict(zip(SIZES + LOADS, (*sizes, *loads), strict=False))


@pytest.mark.parametrize("case", CASES.values(), ids=list(CASES))
def test_formulas_agree_with_openpile(case, typist):
    """Most of the error in clay is the rounding in API's table, which openpile does not use."""
    typist.enter(edited(own_pile(case["pile"], case["loads"]) | layers(case["layers"])))
    moments = [typist.read(("profile", row, "moment_mnm")) for row in range(26)]
    assert typist.read("pile_deflection_m") == approx(case["deflection_m"], rel=0.035)
    assert math.radians(typist.read("pile_rotation_deg")) == approx(case["rotation_rad"], rel=0.025)
    assert max(moments) == approx(case["peak_moment_mnm"], rel=0.015)
    assert typist.read(("profile", 25, "deflection_mm")) == approx(1e3 * case["toe_m"], abs=0.3 * case["pile"][0])


def random_pile(rng):
    def layer():
        kind, thickness = rng.choice(("clay", "static sand", "cyclic sand")), rng.choice((0, rng.uniform(1, 25), 30))
        clay = rng.uniform(5, 400), rng.uniform(20, 600), rng.uniform(0.003, 0.02)
        return (
            kind,
            thickness,
            rng.uniform(5, 11),
            *(clay if kind == "clay" else (rng.uniform(26, 42), rng.uniform(5, 50))),
        )

    diameter = rng.uniform(1.5, 11)
    sizes = diameter, max(diameter * rng.uniform(7, 17), 10), diameter * rng.uniform(2, 9)
    shear = diameter**2 * rng.uniform(0, 0.3)
    settings = own_pile(sizes, rng.choice(((), (shear, shear * rng.uniform(0, 60)))))
    settings |= {"water_depth_m": rng.uniform(2, 60), "sea": rng.choice(("low", "medium", "high"))}
    settings |= {"raised_top_mass": rng.random() < 0.5, "clay_resistance": rng.choice(("API", "thesis"))}
    return settings | layers([layer() for _ in range(rng.randint(1, 5))])


@pytest.mark.thorough
def test_cells_agree_with_the_reference_on_random_piles(typist, thorough, cases):
    rng, outcomes = random.Random(0), set()
    for number in range(cases(12, 60, 200)):
        typist.enter(edited(random_pile(rng)))
        assert disagreements(typist.built, typist.session, typist.expected()) == {}, f"pile {number}"
        used = typist.read("pile_utilisation")
        outcomes.add("collapses" if used == "n/a" else "fails" if used > 1 else "passes")
    assert outcomes >= {"collapses", "fails", *["passes"] * thorough}


def test_long_pile_in_sand_has_the_stiffness_of_the_closed_form():
    """Arany and others (2017), for a modulus that grows evenly with depth."""
    found = MODEL.workings(edited(own_pile((2, 40, 50)) | layers([("cyclic sand", 60, 10, 35, 22)])))
    k, bending, head = 22, 210e3 * math.pi / 64 * (2**4 - 1.92**4), found["sweep_1"][0]
    wanted = 1.074 * k**0.6 * bending**0.4, -0.99 * k**0.4 * bending**0.6, 1.48 * k**0.2 * bending**0.8
    assert (head["sway"], head["cross"], head["rock"]) == approx(wanted, rel=0.02)


@pytest.mark.parametrize(("depth", "sea", "height", "period"), [(30, "medium", 13.02, 9), (20, "high", 15.6, 12)])
def test_wave_load_is_morisons_summed_in_thin_strips(depth, sea, height, period):
    omega, diameter = 2 * math.pi / period, 6.25
    k = brentq(lambda k: 9.81 * k * math.tanh(k * depth) - omega**2, 1e-3, 1)

    def moment(phase):
        top = depth + height / 2 * math.cos(phase)
        levels = (np.arange(2000) + 0.5) / 2000 * top
        swing = omega * height / 2 * np.cosh(k * levels) / math.sinh(k * depth)
        speed, acceleration = swing * math.cos(phase) + 0.8, omega * swing * math.sin(phase)
        force = 1025 * (1.05 / 2 * diameter * speed * abs(speed) + 2 * math.pi / 4 * diameter**2 * acceleration)
        return (force * levels).mean() * top / 1e6

    found = MODEL.workings(edited(own_pile((6, 70, 40)) | {"water_depth_m": depth, "sea": sea}))
    wave = max(moment(math.radians(phase)) for phase in range(360))
    platform = min(0.78 * depth, 2 / 3 * 1.86 * {"medium": 7, "high": 12}[sea])
    assert found["wave_moment_mnm"] == approx(wave, rel=0.003)
    assert found["mudline_moment_mnm"] == approx(1.35 * (wave + 180.45 + 2.03 * (depth + platform)), rel=0.003)


def test_masses_scour_and_crane_follow_the_pile():
    found = MODEL.workings(edited(own_pile((8, 90, 45))))
    # The transition piece is 8.25 m wide, overlaps by 16 m, and rises from 2 m to two thirds of 13.02 m.
    pile_t_per_m = 7.85 * math.pi * 7.91 * 0.09
    assert found["monopile_mass_t"] == approx(pile_t_per_m * (45 + 30 + 2))
    assert found["monopile_transition_mass_t"] == approx(pile_t_per_m * (8.25 / 8) ** 2 * (16 + 6.68) + 39)
    assert found["sides"]["vessel"]["monopile"] == "2000 t class"
    fits = MODEL.workings(MODEL.defaults)
    assert found["sides"]["scour"]["monopile"] == approx(fits["sides"]["scour"]["monopile"] * (8 / 5) ** 2)


def test_pile_that_fails_is_priced_with_a_warning(typist):
    typist.enter(edited(settings := own_pile((7.4, 74, 38))))
    assert (typist.read("monopile_criterion"), typist.read(("criteria", "toe movement", "verdict"))) == (
        "toe movement",
        "FAILS",
    )
    assert typist.read("monopile_cost") > 0
    assert typist.read("check_status").startswith("WARNING")
    assert "The monopile meets every criterion" in warnings_of(settings)
    assert "were made for these inputs" not in warnings_of(settings)


def test_pile_that_collapses_reads_not_possible(typist):
    typist.enter(edited(own_pile((4, 50, 12))))
    names = ("monopile_cost", "monopile_mass_t", "pile_deflection_m", "pile_rotation_deg", "first_frequency_hz")
    assert {typist.read(name) for name in names} == {"n/a"}
    assert typist.read("verdict") == "Only the jacket has a cost. The monopile collapses."


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ({"water_depth_m": 15}, "not near breaking"),
        ({"design_turbine": "15 MW"}, "has the farm's rating"),
        ({"turbine_rating_mw": 20}, "has the farm's rating"),
        (layers([("clay", 20, 8, 150, 300, 0.005)]), "reach the monopile's toe"),
        ({"load_factor": 2}, "holds as a truss"),
    ],
)
def test_doubtful_input_warns(settings, warning):
    assert warning in warnings_of(settings)
    assert warning not in warnings_of({})
