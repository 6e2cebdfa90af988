"""Hand calculations and the limits of the model, in both the workbook and the reference."""

import math
from functools import cache

import numpy as np
import pytest

import workbook_builder as wb
from workbook_builder.models.support_structure.inputs.published import FARMS
from workbook_builder.registry import MODELS

from ...support.built import Built
from ...support.models import fullest
from ...support.scenarios import disagreements, enter

MODEL = MODELS["support-structure"]
# Two trips of half a day, by barge and tug, which can work 60% of the time (Tables 3.8, 3.9 and 3.13).
TRANSPORT = (7233 + 27_312) / 0.6
CRANE_WORKABLE = 0.4 + (0.6 - 0.4) * (1.2 - 1) / 0.5


@cache
def default_workbook():
    return Built.from_project({"model": MODEL.key})


def cells(**settings):
    """Reads the workbook's cells for these inputs, once they all agree with the reference."""
    built = default_workbook()
    session, expected = enter(built, wb.load_project({"model": MODEL.key, **settings}))
    assert disagreements(built, session, expected) == {}
    values = session.values([built.at(key) for key in expected])
    return lambda cell: values[built.at(cell)]


def test_one_monopile_by_hand():
    # Maness et al. (2017), eq. 5, 9 and 11, for 5 MW, a hub at 90 m and 30 m of water.
    pile = (5000**1.5 + 90**3.7 / 10 + 2100 * 30**2.25 + 297_480**1.13) / 10_000
    piece = math.exp(2.77 + 1.04 * 5**0.5 + 0.00127 * 30**1.5)
    # 1.3 m of rock out to 2.6 diameters from the wall of a 5 m pile, and half as much again over the first 5 m.
    rock = 1.3 * math.pi * (15.5**2 - 2.5**2) + 0.65 * math.pi * (7.5**2 - 2.5**2)
    assert 800 < pile < 1200  # so the vessel at 150,000 a day
    cost = (pile + piece + 39) * 2500 + rock * 300 + TRANSPORT + (2 * 150_000 + 14_011) / CRANE_WORKABLE + 3200
    cell = cells()
    assert (cell("monopile_cost"), cell("monopile_cost_per_mw")) == pytest.approx((cost, cost / 5), rel=1e-12)


def test_one_jacket_by_hand():
    # Eq. 13, 15 and 17.
    lattice = math.exp(3.71 + 0.00176 * 5**2.5 + 0.645 * math.log(30))
    jacket = lattice + 1 / (0.0381 / math.log(5) - 0.0131 - 2.27e-9 * 27_000) + 39
    assert 500 < jacket < 800  # so the vessel at 120,000 a day
    steel = jacket * 4000 + 8 * lattice**0.5574 * 2000
    cost = steel + TRANSPORT + (2.5 * 120_000 + 1.5 * 11_009) / CRANE_WORKABLE + 3200
    cell = cells()
    assert (cell("jacket_cost"), cell("farm_cost")) == pytest.approx((cost, 100 * cost), rel=1e-12)
    assert (cell("cheaper_structure"), cell("check_status")[:2]) == ("jacket", "OK")


@pytest.mark.parametrize(
    ("table", "rating", "depth", "mass"),
    [("monopiles", 6, 25, 1016.30796282652), ("jackets", 5, 35, 864.384667507319), ("jackets", 8, 45, 1241.2495251096)],
)
def test_masses_are_those_of_nrels_program(table, rating, depth, mass):
    """Results of NREL/ssc e97a19f, which include the secondary steel of Maness et al. (2017), eq. 32."""
    cell = cells(turbine_rating_mw=rating, water_depth_m=depth, secondary_steel_t=40 + 0.8 * (18 + depth))
    assert cell((table, 0, "piles_t")) + cell((table, 0, "top_t")) == pytest.approx(mass, rel=1e-12)


def test_known_masses_hold_at_the_site_and_scale_with_depth():
    masses = {"known_jacket_mass_t": 661, "known_jacket_transition_mass_t": 100, "known_jacket_piles_mass_t": 450}
    cell = cells(**masses)
    # Exactly 800 t, which the vessel of 800 t can lift.
    cost = 800 * 4000 + 450 * 2000 + TRANSPORT + (2.5 * 120_000 + 1.5 * 11_009) / CRANE_WORKABLE + 3200
    assert cell("jacket_cost") == pytest.approx(cost)
    assert cell(("jackets", 3, "lattice_t")) == pytest.approx(661 * (15 / 30) ** 0.645)


def test_both_cost_the_same_at_the_break_even_depth():
    smooth = {f"cranes.{size} t class.day_rate": 150_000 for size in (500, 800)}
    cell = cells(**smooth, water_depth_m=cells(**smooth)("break_even_depth_m"))
    assert cell("monopile_cost") == pytest.approx(cell("jacket_cost"), rel=2e-3)


def test_break_even_depth_is_the_deepest_crossing():
    cell = cells()
    cheaper = [cell(("depths", number, "cheaper")) for number in range(1, 16)]
    assert cheaper == ["jacket"] + ["monopile"] * 3 + ["jacket"] * 11
    assert 17.5 < cell("break_even_depth_m") < 20
    assert cells(first_depth_m=40)("break_even_depth_m") == "n/a"


def test_tie_goes_to_the_monopile():
    free = {f"{name}_price_per_kg": 0 for name in ("monopile", "jacket", "jacket_piles")} | {"rock_price_per_m3": 0}
    idle = {f"{name}_{work}_days": 0 for name in ("monopile", "jacket") for work in ("piling", "placing")}
    cell = cells(**free, **idle)
    assert (cell("cheaper_structure"), cell("break_even_depth_m")) == ("monopile", "n/a")


def test_lift_that_no_vessel_can_do():
    cell = cells(known_monopile_mass_t=5001)
    assert cell("monopile_cost") == "n/a"
    assert cell("verdict") == "Only the jacket has a cost. No crane vessel can lift the monopile."
    with pytest.raises(wb.InputError, match="a lift of 5,001 t"):
        cells(known_monopile_mass_t=5001, known_jacket_mass_t=6000)


def test_negative_mass_is_flagged_and_can_be_replaced():
    cell = cells(turbine_rating_mw=20)  # 0.0381 / ln 20 is less than 0.0131
    assert (cell("jacket_cost"), cell("check_status")[:7]) == ("n/a", "WARNING")
    assert cell("verdict").endswith("Type in the mass of the jacket's transition piece.")
    assert cells(turbine_rating_mw=20, known_jacket_transition_mass_t=400, known_jacket_mass_t=1500)("jacket_cost") > 0


def test_vessel_added_in_a_spare_slot(tmp_path):
    built = fullest(MODEL)
    added = {("cranes", 7, "vessel"): "A*", ("cranes", 7, "capacity_t"): 900, ("cranes", 7, "day_rate"): 126_000}
    report = wb.check(built.save(tmp_path / "a.xlsx", added))
    saved = wb.calculate({"model": MODEL.key})["monopile_cost"] - report.results["monopile_cost"]
    assert (report.findings, saved) == ((), pytest.approx(2 * 24_000 / CRANE_WORKABLE))
    session = built.session()
    session.put(built.at(("cranes", 7, "capacity_t")), 900)
    assert session.value(built.at("summary_status")).startswith("FAIL")


def test_regression():
    cell, terms = cells(), ("constant", "year", "cable", "depth")
    factors = np.array([(1, farm.year, farm.cable_km, farm.depth_m) for farm in FARMS])
    solution = np.linalg.lstsq(factors, np.array([farm.capex for farm in FARMS]), rcond=None)[0]
    fitted = [cell(("equations", "Least squares", term)) for term in terms]
    assert fitted == pytest.approx(solution, rel=1e-8)
    # An earlier fit to Table 2.1, which guards the data against a slip.
    assert fitted == pytest.approx([-203.48, 0.10215, 0.003254, 0.03998], rel=1e-4)
    assert [round(cell(("equations", row, "error")), 2) for row in ("As printed", "Least squares")] == [0.17, 0.12]
    assert cell("capex_printed_meur_per_mw") == pytest.approx(-231.43 + 0.116 * 2010 + 0.01 * 60 + 0.035 * 30)  # §2.3.1


@pytest.mark.parametrize(("year", "status"), [(1999, "WARNING"), (2000, "OK"), (2012, "OK"), (2013, "WARNING")])
def test_year_outside_the_data(year, status):
    assert cells(online_year=year)("check_status").startswith(status)


def test_capital_cost_is_never_negative():
    assert cells(online_year=1990, water_depth_m=2, cable_length_km=0)("capex_printed_meur_per_mw") == "n/a"
