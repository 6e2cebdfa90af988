"""Grids and tornadoes."""

import itertools
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.studies.axes import read_axes
from workbook_builder.studies.tornado import every_number

from ..support.built import Formula
from ..support.studies import TINY, read_csv

LINKED = {"turbines": Formula("=port_distance_km/10")}


def test_grid_gives_the_published_table():
    frame = wb.sweep({}, {"foundation": ["monopod", "Jacket"], "turbines": "1,10,100,250"}, jobs=1)
    published = [1.3, 7.1, 65.0, 161.5, 1.2, 6.4, 58.8, 146.0]  # Herman 2002, §8.2
    assert list(frame["transport_install_cost"] / 1e6) == pytest.approx(published, abs=0.05)
    assert list(frame["turbines"]) == [1, 10, 100, 250] * 2
    assert (set(frame["status"]), set(frame["python"]), frame.attrs["ok"]) == ({"ok"}, {"agrees"}, True)


def test_every_kind_of_cell_can_be_varied_and_impossible_scenarios_are_flagged():
    values = {
        "vessels.jack-up.day_rate": [60_000, 90_000],
        "capabilities.Monopod.Jack-up.installed_per_day": 2,
        "removal_steps.Cut piles.days": 3,
        "sailing_time": "all",
        "transport_vessels,install_vessels": 2,
        "benign_install": [0.01, 0.8],
        "minimum_workability": 0.1,
    }
    frame = wb.sweep({}, values, jobs=1)
    assert set(frame["python"]) == {"agrees"}
    assert list(frame["total_cost"].isna()) == [True, False] * 4
    assert frame["status"][0] == "FAIL: the check 'At least one plan is possible' does not pass"
    last = {key: frame[key].iloc[-1] for key in frame.columns[:8]}
    assert frame["total_cost"].iloc[-1] == pytest.approx(wb.calculate(last)["total_cost"], rel=1e-9)


def test_linked_input_follows_and_is_restored(tiny, tmp_path):
    path = tiny.save(tmp_path / "linked.xlsx", LINKED | {"premium": "5 000 EUR"})
    frame = wb.sweep(path, {"port_distance_km": [70, 140]}, jobs=1)
    assert list(frame["distance_km"]) == [2 * 70 * 7, 2 * 140 * 14]
    assert (set(frame["python"]), frame.attrs["ok"]) == ({"agrees"}, True)
    ranked = wb.tornado(path, {"turbines": [1, 100], "port_distance_km": [70, 140]}, result="distance_km", jobs=1)
    ends = ranked[["result_low", "result_high"]].to_numpy().tolist()
    assert ends == [[2 * 30 * 1, 2 * 30 * 100], [2 * 70 * 7, 2 * 140 * 14]]


def test_linked_input_that_is_not_allowed_leaves_no_result(tiny, tmp_path):
    with pytest.warns(UserWarning, match="In 1 of 2 scenarios, another input's formula"):
        frame = wb.sweep(tiny.save(tmp_path / "linked.xlsx", LINKED), {"port_distance_km": [70, 75]}, jobs=1)
    assert list(frame["distance_km"].fillna(0)) == [2 * 70 * 7, 0]  # There is no half of a turbine.
    assert frame["status"][1] == f"FAIL: the formula in {tiny.at('turbines')} gives a value that is not allowed"


def test_result_is_divided_by_the_value_that_a_linked_input_takes(tiny, tmp_path):
    path, results = tiny.save(tmp_path / "linked.xlsx", LINKED), ["boat_cost/turbines", "Boat_cost/Turbines"]
    frame = wb.sweep(path, {"port_distance_km": [50, 100]}, results=results, jobs=1)
    assert list(frame["boat_cost/turbines"]) == [3000 / 5, 3000 / 10]


def test_tornado_does_not_rank_by_a_scenario_that_fails():
    """Spending that does not add up to 1 still gives a total."""
    frame = wb.tornado({"model": "bos"}, {"spending_year_0": [0, 1], "turbines": [100, 110]}, jobs=1)
    assert list(frame["input"]) == ["turbines", "spending_year_0"]
    assert (frame["swing"][1], frame["status"][1][:4]) == (0, "FAIL")
    assert any(note.endswith("without a valid result: 2 of 5.") for note in frame.attrs["notes"])


def test_changed_formula_is_used_and_reported(tiny, cli):
    tiny.save(Path("own.xlsx"), {"fuel_cost": Formula("=1000*turbines")})
    run = cli("sweep", "own.xlsx", "--vary", "turbines=10,20", "-o", "out.csv")
    assert run.exit_code == 1
    assert "total_cost is 13,000 where Python gives 10,200" in run.output  # A day of the boat is 3,000.
    assert [(row["fuel_cost"], row["python"]) for row in read_csv("out.csv")] == [
        ("10000", "differs"),
        ("20000", "differs"),
    ]
    with pytest.warns(UserWarning, match="differ from Python"):
        assert not wb.sweep("own.xlsx", {"turbines": [10]}).attrs["ok"]


def test_tornado_ranks_by_swing():
    values = {"soil_points": "6,7,10", "shore_distance_km": "+-25%", "port_distance_km": [1, 99], "foundation": "all"}
    frame = wb.tornado({}, values, jobs=1).set_index("input")
    # §8.4: 0.35 M€ for every 10 km. §6.16: 50,000 € a point.
    assert list(frame.index) == ["foundation", "shore_distance_km", "soil_points", "port_distance_km"]
    assert list(frame["swing"][1:]) == pytest.approx([700_000, 200_000, 0])
    assert frame["result_low"]["foundation"] < frame.attrs["base"] < frame["result_high"]["foundation"]
    assert any("sailing_time is off" in note for note in frame.attrs["notes"])


def test_tornado_of_every_number_leaves_out_calendar_years_only():
    moved = {axis.key for model in ("ecn", "lifecycle") for axis in every_number(wb.load_project({"model": model}))}
    assert {"components.Pitch.failures_per_year", "lifetime_years", "price_year"} - moved == {"price_year"}


def test_list_that_could_be_one_number_gets_a_note(cli):
    Path("p.toml").write_text(TINY)
    for more in ([], ["--tornado"]):
        run = cli("sweep", "p.toml", "--vary", "fuel_price=12,5", "--vary", "port_distance_km=10,20", *more)
        assert [line for line in run.output.splitlines() if "two values" in line] == [
            "note: fuel_price: '12,5' was read as two values. If it is one, write it with a decimal point."
        ]


@pytest.mark.parametrize("farms", [1, 60])
def test_optional_input_may_be_empty_in_a_scenario(farms, tmp_path):
    values = {"known_boat_cost": "(empty), 1000", "turbines": range(60, 60 + farms)}
    frame = wb.sweep({"model": "tiny"}, values, output=tmp_path / "s.xlsx", jobs=1)
    assert list(frame["boat_cost"][::farms]) == [15_000, 1000]


def test_keys_may_be_nested_as_in_overrides():
    frame = wb.sweep({"model": "tiny"}, {"boats": {"Catamaran": {"day_rate": [1000, 2000]}}}, jobs=1)
    assert list(frame["boat_cost"]) == [5000, 10_000]


def test_outputs(cli):
    Path("p.toml").write_text(TINY)
    grid = ("sweep", "p.toml", "--vary", "turbines=10:30:10", "--result", "fuel_cost/turbines")
    assert [cli(*grid).exit_code, cli(*grid).exit_code, cli(*grid, "-o", "g.csv").exit_code] == [0, 0, 0]
    assert "exists already" in cli(*grid, "-o", "g.csv").output
    row = read_csv("g.csv")[1]
    assert float(row["fuel_cost/turbines"]) == pytest.approx(float(row["fuel_cost"]) / 20)
    assert cli("sweep", "p.toml", "--tornado", "--vary", "turbines=+-10%").exit_code == 0
    charts = [openpyxl.load_workbook(f"p_{name}.xlsx").active._charts[0].tagname for name in ("sweep", "tornado")]
    assert charts == ["scatterChart", "barChart"]
    run = cli("sweep", "p.toml", "--vary", "turbines=1:200:1", "--vary", "port_distance_km=1:100:1")
    assert "20,000 scenarios, and a workbook takes 10,000" in run.output


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("turbines", "50,100,150", [50, 100, 150]),
        ("turbines", "50,100", [50, 100]),
        ("turbines", "30:10:-10", [30, 20, 10]),
        ("benign_install", "0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("benign_install", "50%, 70%", [0.5, 0.7]),
        ("weibull_shape", "1,5; 2,5", [1.5, 2.5]),
        ("vessels.Jack-up.day_rate", "±10%", [67_500, 75_000, 82_500]),
        ("vessels.Jack-up.day_rate", "60 000, 80 000 EUR", [60_000, 80_000]),
        ("vessels.Jack-up.day_rate", "€60,000.00,€80,000.00", [60_000, 80_000]),
        ("vessels.Jack-up.day_rate", "500,600,700", [500, 600, 700]),
        ("crossing_cost", "1,250,000, 2,000,000", [1_250_000, 2_000_000]),
        ("benign_install", "52,5%, 67,5%", [0.525, 0.675]),
        ("benign_install", "50%:70%:10%", [0.5, 0.6, 0.7]),
        ("turbines", "01,02,03", [1, 2, 3]),
        ("turbines", "1,250,5", [1, 250, 5]),
        ("shore_distance_km", "10,20, 30", [10, 20, 30]),
        ("cost_year", "2020,,2030,", [2020, 2030]),
    ],
)
def test_values_as_typed(key, text, values):
    assert read_axes(wb.load_project({}), {key: text}, grid=True)[0].values == values


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"turbines": "1:1000:1", "shore_distance_km": "1:100:0.0001"}, "990,001,000 scenarios"),
        ({"turbines": range(10**12)}, "1,000,000,000,000 scenarios"),
        ({"turbines": itertools.count()}, "the limit is 1,000,000"),
        ({"vessels.Jack-up.day_rate": "75,000,80,000"}, "ambiguous"),
        ({"vessels.Jack-up.day_rate": "62,500"}, "ambiguous"),
        ({"vessels.Jack-up.day_rate": "62,500,67,500"}, "ambiguous"),
        ({"vessels.Jack-up.day_rate": "900,1,200"}, "ambiguous"),
        ({"crossing_cost": "1,250,500"}, "ambiguous"),
        ({"benign_install": "5,7%"}, "ambiguous"),
        ({"weibull_shape": "1,5,2,5"}, "twice"),
        ({"turbins": [1]}, "Did you mean 'turbines'"),
        ({"vessels.Jackup.day_rate": [1]}, "Did you mean 'Jack-up'"),
        ({"turbines": "0,5"}, "out of range"),
        ({"turbines": "10:5:1"}, "do not lead"),
        ({"turbines": "10:50"}, "FIRST:LAST:STEP"),
        ({"turbines": []}, "no values"),
        ({"name": ["a"]}, "no result depends"),
        ({"turbines": [1], "Turbines": [2]}, "twice"),
    ],
)
def test_values_that_are_refused(values, message):
    with pytest.raises(wb.InputError, match=message):
        read_axes(wb.load_project({}), values, grid=True)
