"""Almasi (2014), from the reference. Every build proves the formulas equal to it."""

import math

import pytest
from pytest import approx
from scipy import integrate, interpolate, stats

import workbook_builder as wb
from workbook_builder.registry import MODELS
from workbook_builder.templates_folder import template_files

MODEL = MODELS["lifecycle"]
# Hours, vessels and labour: Tables 3.2 to 3.5 with §3.1.4 and §3.1.5, then Tables 3.16 to 3.19 with §3.4.4 and §3.4.6
WORK = {
    "Foundations": (5152, 21_789_000, 3_606_400),
    "Turbines": (5976, 25_273_500, 4_183_200),
    "Array cables": (5592, 8_388_000, 1_565_760),
    "Export cables": (1440, 5_400_000, 403_200),
    "Scour protection": (2275, 568_750, 637_000),
    "Substation": (120, 360_000, 67_200),
    "Turbine removal": (5412, 22_888_250, 3_788_400),
    "Foundation removal": (6552, 27_709_500, 4_586_400),
    "Array cable removal": (2808, 2_808_000, 786_240),
    "Export cable removal": (720, 1_050_000, 201_600),
    "Substation removal": (168, 280_000, 94_080),
    "Site clearance": (144, 1_116_000, 80_640),
}


def workings(**settings):
    return MODEL.workings(wb.load_project({"model": "lifecycle", **settings}))


def test_installation_and_decommissioning(tmp_path):
    report = wb.build(template_files()["lifecycle"], tmp_path / "a.xlsx")
    assert report.results["installation_cost"] == approx(72_242_010, rel=1e-5)
    assert report.results["decommissioning_cost"] == approx(65_389_110, rel=1e-5)
    assert report.results["technology_cost"] == approx(369_905_190, abs=1)
    cells = report.to_frame().set_index("label").spreadsheet
    for operation, figures in WORK.items():
        found = [cells[f"{column} ({operation})"] for column in ("Time", "Vessels", "Labour")]
        assert found == approx(figures, rel=2e-5), operation
    trips = {"Foundations": (202, 224, 23), "Turbines": (423, 498, 12), "Turbine removal": (383, 451, 12)}
    for operation, figures in trips.items():
        assert tuple(cells[f"{column} ({operation})"] for column in ("One trip", "With weather", "Trips")) == figures


def test_distance_moves_the_installation():
    # 74.08 km more is 10 h more there and back at 8 knots.
    assert workings(port_distance_km=32.6 + 74.08)["shuttles"]["Foundations"].trip_hours == 212
    assert workings(round_times=False)["shuttles"]["Foundations"].adjusted_hours == approx(202 / 0.9, rel=1e-5)


def test_cost_of_energy_with_the_thesis_totals(tmp_path):
    results = wb.build(template_files()["lifecycle_thesis"], tmp_path / "a.xlsx").results
    assert results["lcoe_corrective"] == approx(68.69, rel=0.005)  # §3.5
    assert results["lcoe_condition_based"] == approx(59.80, rel=0.02)
    assert 20 * results["annual_energy_gwh"] == approx(21_563, abs=1)  # Table 4.1
    assert 20 * results["annual_opex"] == approx(78_690_000 + 305_650_000, rel=1e-3)


@pytest.mark.parametrize(
    ("switches", "costs"),
    [
        ({}, 0),
        ({"count_lost_revenue": True}, 13e6 / 1.1),
        ({"discount_decommissioning": True}, 65_389_110 * (1 / 1.1 - 1)),
    ],
)
def test_equation_2_1_by_hand(switches, costs):
    settings = {"lifetime_years": 1, "discount_rate": 0.1, "energy_method": "typed", "years.1.gross_gwh": 1000}
    known = {"years.1.corrective_gwh": 900, "known_costs": {"corrective": {"spares": 1e6, "vessels": 2e6, "crew": 0}}}
    wanted = (442_147_200 + 65_389_110 + 3e6 / 1.1 + costs) / (900_000 / 1.1)
    assert workings(**settings, **known, **switches)["lcoe"] == approx(wanted, rel=1e-5)


def test_typed_energy_must_cover_the_lifetime():
    with pytest.raises(wb.InputError, match="year 21 has no energy"):
        wb.load_project(template_files()["lifecycle_thesis"], {"lifetime_years": 25})


def test_energy_against_numerical_integration():
    project = wb.load_project({"model": "lifecycle"})
    curve = interpolate.interp1d(range(1, 31), [row.power_kw for row in project.power_curve.values()])
    density = stats.weibull_min(2.12, scale=11.67 * (100 / 68) ** 0.15).pdf
    mean_kw = integrate.quad(lambda wind: curve(wind) * density(wind), 1, 25, points=range(2, 25))[0]
    found = workings(hub_height_m=100, turbine_rating_mw=4.6, other_losses=0.1)["gross_energy_gwh"]
    assert found == approx(91 * 2 * mean_kw * 8760 * 0.9 / 1e6, rel=1e-3)
    assert workings()["mean_wind_ms"] == approx(10.33, abs=0.01)  # §3.2


def test_own_power_curve_needs_its_rating_and_more_power_gives_more_energy():
    assert workings(**{"power_curve.16.power_kw": 2500})["gross_energy_gwh"] > workings()["gross_energy_gwh"]
    flat = {"power_curve": {str(speed): {"power_kw": 8000} for speed in range(1, 31)}, "turbine_rating_mw": 8}
    with pytest.raises(wb.InputError, match="peaks at 8,000 kW"):
        workings(**flat)
    assert workings(**flat, curve_rating_mw=8)["capacity_factor"] == approx(0.99, abs=0.005)  # but for storms


def test_corrective_maintenance_by_hand():
    found = workings()["strategies"]["corrective"]
    minor, major = 1.9151, 1.9509  # Tables 3.8 and 3.9, failures per turbine and year
    assert found.spares == approx(2_010_000, rel=0.015)  # Table 3.12, simulated
    assert found.vessels == approx(91 * (minor * 13.76 * 5000 + major * 34.4 * 60_000) / 24, rel=1e-4)
    assert found.crew == approx(91 * (minor * 13.76 + major * 34.4) * 3 * 140, rel=1e-4)
    stopped = (minor * (70 + 0.88 + 12) + major * (168 + 190 + 2.2 + 30)) / 8760
    assert found.downtime == approx(1 - math.exp(-stopped), rel=1e-4)


def test_condition_based_repairs_are_near_table_3_14():
    published = {"Blades": 258, "Drive train": 530, "Yaw system": 947, "Pitch": 1436, "Gears": 0, "Generator": 593}
    found = workings()["condition"]
    assert {name: 91 * 20 * found[name].expected for name in published} == approx(published, rel=0.05)
