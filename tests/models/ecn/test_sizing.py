"""Sizing against the tables of Herman (2002), chapter 2 and §4.4, and against numerical integration."""

import math

import numpy as np
import pytest
from pytest import approx

from .test_reference import workings


@pytest.fixture(params=["reference", "formulas"])
def sized(request, small):
    def sized(names, **settings):
        if request.param == "reference":
            return [workings(**settings)[name] for name in names.split()]
        session = small.session()
        for name, value in settings.items():
            session.put(small.at(name), value)
        return list(session.values([small.at(name) for name in names.split()]).values())

    return sized


# §2.2 and §2.4
@pytest.mark.parametrize(
    ("mw", "nacelle", "with_rotor", "hub"), [(2, 95, 126, 69), (3, 155, 207, 78), (4, 219, 294, 85), (5, 287, 387, 92)]
)
def test_nacelle_rotor_and_hub(mw, nacelle, with_rotor, hub, sized):
    found = sized("nacelle_mass_t rotor_mass_t hub_height_m", turbine_rating_mw=mw)
    assert found == [approx(nacelle, abs=1), approx(with_rotor - nacelle, abs=1), approx(hub, abs=1)]
    assert found[0] + found[1] == approx(with_rotor, abs=1)


@pytest.mark.parametrize(
    ("mw", "diameter", "table_1"), [(3, 4, [185, 230, 279]), (3, 4.5, [185, 230, 279]), (5, 4.5, [230, 270, 310])]
)
def test_tower_monopod_and_tripod(mw, diameter, table_1, sized):
    settings = {"turbine_rating_mw": mw, "tower_diameter_m": diameter, "foundation": "jacket"}
    assert sized("tower_mass_t monopod_mass_t foundation_mass_t", **settings) == approx(table_1, rel=0.2)


def test_allowable_stress_and_pile_depth(sized):
    stress, depth = sized("allowable_stress monopod_depth_m", tower_diameter_m=4)
    assert (stress, depth) == (approx(233, abs=0.5), approx(22, abs=1))  # eq. 32 and §A.3.3
    assert sized("yield_stress", steel_grade="S275", plate_thickness="up to 80 mm") == [245]  # Appendix B


def test_anodes(sized):
    # r = √(0.04/π) = 0.11284; R = 0.3/(4π) × (ln 70.898 − 1) = 0.077857 Ω; 0.2 V gives 2.5688 A.
    # A pile of 4.5 m has 359.08 m² in the sea and splash zone, and about 301 m² in the seabed: 55.7 A, so 22 anodes.
    current, count, mass = sized("anode_current anodes anodes_mass_t")
    assert (current, count) == (approx(2.5688, rel=1e-4), 22)
    assert mass == approx(22 * 20 * 2.5688 * 8760 / 2000 * 1.2 / 1000, rel=1e-4)


@pytest.mark.parametrize("place", ["Seabed", "Tripod node"])
def test_wave_loads_equal_morison_integrated_numerically(place):
    found = workings()
    k, section = found["cases"]["Extreme wind"].wave_number, found["loads"]["Extreme wind", place]
    omega, amplitude = 2 * math.pi / (1.286 * 8.5), 1.8 * 7.5 / 2
    assert 9.81 * k * math.tanh(20 * k) == approx(omega**2, rel=1e-12)  # eq. 36
    step = (20 - section.level_m) / 20_000
    heights = section.level_m + step * (np.arange(20_000) + 0.5)
    decay = np.cosh(k * heights) / math.sinh(20 * k)
    inertia = 2 * 1.025 * math.pi * 4.5**2 / 4 * omega**2 * amplitude * decay * step  # eq. 33 and 35
    drag = 1.25 * 1.025 / 2 * 4.5 * (omega * amplitude * decay) ** 2 * step  # eq. 33 and 34
    levers = heights - section.level_m
    assert [section.inertia_force, section.drag_force] == approx([inertia.sum(), drag.sum()])
    assert [section.inertia_moment, section.drag_moment] == approx([inertia @ levers, drag @ levers])


def test_braces_balance_the_node():
    found = workings()
    braces, node = found["braces"]["Extreme wind"], found["loads"]["Extreme wind", "Tripod node"]
    alpha = math.atan(8 / found["node_height_m"])
    # Eq. 40 and 41, in which the two braces' force has the opposite sign to that of eq. 43.
    assert (braces.single_force + braces.pair_force) * math.sin(alpha) == approx(node.force + braces.couple)
    assert (braces.single_force - 2 * braces.pair_force) * math.cos(alpha) == approx(found["effective_weight"])


def test_known_figures_replace_the_estimates_and_end_the_warning(sized):
    big = {"turbine_rating_mw": 12, "known_rotor_diameter_m": 215}
    assert sized("sizing_status", **big)[0].startswith("WARNING: the scaling laws of 2002")
    known = {
        "known_blade_mass_t": 54,
        "known_nacelle_mass_t": 604,
        "known_tower_mass_t": 399,
        "known_foundation_mass_t": 945,
    }
    *masses, status = sized("rotor_mass_t nacelle_mass_t tower_mass_t foundation_mass_t sizing_status", **big, **known)
    assert (masses, status[:4]) == ([162, 604, 399, 945], "NOTE")
    assert sized("sizing_status", plate_thickness="up to 16 mm")[0].startswith("WARNING: a wall is thicker")
