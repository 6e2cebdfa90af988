"""Monte Carlo against theory, and the uncertain inputs on their way through files."""

import math
import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import stats

import workbook_builder as wb
from workbook_builder.studies.risk import _intervals, known_values
from workbook_builder.studies.sampling import draw

from ..support.built import ROOT, Built, Formula
from ..support.studies import TINY

Z90 = 1.2815516
RATE = "vessels.Jack-up.day_rate"
STATISTICS = ("p10", "p50", "p90", "mean")


def uniform(low, high):
    return {"distribution": "uniform", "low": low, "high": high}


def sample(uncertainty, size, correlations=(), seed=1):
    pairs = {
        f"pair {n}": dict(zip(("first", "second", "rank"), pair, strict=True)) for n, pair in enumerate(correlations)
    }
    drawn = draw(wb.load_project({"uncertainty": uncertainty, "correlations": pairs}), size, seed, "project")
    return pd.DataFrame({target.key: values for target, values in drawn.values.items()}), drawn.notes


def test_percentiles_of_a_sum_of_normals_match_theory():
    # Herman 2002, §6.16 and §8.4: soil research is 50,000 + 7 × 50,000 €, and cables cost 35,000 € more per km.
    uncertainty = {
        "shore_distance_km": {"distribution": "normal", "mean": 40, "sd": 8},
        "soil_mobilisation": {"distribution": "normal", "mean": 1_050_000, "sd": 210_000},
        "pile_depth_m": uniform(10, 50),
    }
    frame = wb.risk({"uncertainty": uncertainty}, 2000, seed=5, jobs=1)
    mean, sd = wb.calculate({})["total_cost"] + 1_000_000, math.hypot(8 * 35_000, 210_000)
    theory = {"p10": mean - Z90 * sd, "p50": mean, "p90": mean + Z90 * sd, "mean": mean, "sd": sd}
    # The standard error of P10 from 2,000 plain random draws is 0.038 sd.
    assert frame.attrs["percentiles"]["total_cost"] == pytest.approx(theory, abs=0.08 * sd)
    assert frame.attrs["percentiles"]["soil_cost"]["p90"] == pytest.approx(1_400_000 + Z90 * 210_000, abs=1000)
    effects = {key: driver["effect"] for key, driver in frame.attrs["drivers"].items()}
    assert list(effects) == list(uncertainty)
    assert list(effects.values()) == pytest.approx([0.8, 0.6, 0], abs=0.04)  # each one's sd over the sum's
    assert frame.attrs["wins"] == {"7, separate": 1}
    assert frame["python"][frame["total_cost"].idxmax()] == frame["python"][frame["total_cost"].idxmin()] == "agrees"


def test_sobol_indices_of_a_sum_are_the_shares_of_its_variance():
    # A kilometre costs 2 × 60 × 12, and in summer the factor nothing.
    # A uniform input's variance is its span squared over 12.
    uncertainty = {
        "port_distance_km": {"distribution": "normal", "mean": 100, "sd": 20},
        "premium": uniform(50_000, 120_000),
        "winter_factor": uniform(1, 5),
    }
    variances = np.array([(20 * 1440) ** 2, 70_000**2 / 12, 0])
    indices = wb.risk({"model": "tiny", "insured": True, "uncertainty": uncertainty}, sobol=True, jobs=1).attrs["sobol"]
    assert list(indices) == list(uncertainty)
    for kind in ("first_order", "total"):
        assert [index[kind] for index in indices.values()] == pytest.approx(variances / variances.sum(), abs=0.005)


def test_sobol_indices_of_a_product_show_the_interaction():
    """Fuel costs its price times a length. For X and Y on (0, 1), XY has the variance 7/144, of which 3 are X's own."""
    uncertainty = {"fuel_price": uniform(0.001, 500), "turbines": uniform(1, 1000)}
    frame = wb.risk({"model": "tiny", "uncertainty": uncertainty}, result="fuel_cost", sobol=True, jobs=1)
    for index in frame.attrs["sobol"].values():
        assert index == pytest.approx({"first_order": 3 / 7, "total": 4 / 7}, abs=0.02)


def test_sobol_indices_are_printed_and_charted_but_refused_with_correlations(cli):
    refused = cli("risk", ROOT / "examples" / "ecn_risk.toml", "--sobol")
    assert (refused.exit_code, "assume independent inputs" in refused.output) == (2, True)
    Path("a.toml").write_text(TINY + '[uncertainty.fuel_price]\ndistribution = "uniform"\nlow = 10\nhigh = 20\n')
    assert re.search(r"fuel_price +100.\d% +100.\d%", cli("risk", "a.toml", "--sobol", "-j", 1).output)
    charts = openpyxl.load_workbook("a_risk.xlsx")["Risk"]._charts
    assert [chart.title.tx.rich.p[0].r[0].t for chart in charts if len(chart.series) == 2][-1].endswith("its variance")


def test_sobol_indices_need_a_result_in_every_scenario():
    project = {"model": "install-time", "turbine_parts": 6, "uncertainty": {"methods.1.lifts": uniform(6, 7)}}
    with pytest.raises(wb.InputError, match="have no best_days, and Sobol indices need all"):
        wb.risk(project, 10, sobol=True, jobs=1)


def test_intervals_of_the_percentiles():
    # Of 100 values, at most 39 are below the median with a chance of 1.8%, and at most 40 with 2.8% (binomial).
    assert _intervals(np.arange(1.0, 101))["p50"] == (40, 61)
    samples = np.sort(np.random.default_rng(0).exponential(size=(1000, 200)))
    for name, share in {"p10": 0.1, "p50": 0.5, "p90": 0.9}.items():
        ends = np.array([_intervals(sample)[name] for sample in samples])
        assert 0.94 < np.mean((ends[:, 0] <= -math.log(1 - share)) & (-math.log(1 - share) <= ends[:, 1])) < 0.985


def test_plans_win_as_often_as_the_reference_says():
    key = "vessels.Construction vessel.day_rate"
    frame = wb.risk({"foundation": "jacket", "uncertainty": {key: uniform(100_000, 220_000)}}, 40, jobs=1)
    results = (wb.calculate({"foundation": "jacket", key: rate}) for rate in frame[key])
    plans = [f"{result['best_configuration']}, {result['best_method']}" for result in results]
    assert len(set(plans)) > 1
    assert frame.attrs["wins"] == {plan: plans.count(plan) / 40 for plan in plans}


def test_scenarios_without_a_result_are_counted():
    frame = wb.risk({"minimum_workability": 0.3, "uncertainty": {"benign_install": uniform(0.1, 0.9)}}, 20, jobs=1)
    missing = frame["total_cost"].isna().sum()
    assert "n/a" not in frame.attrs["wins"]
    assert sum(frame.attrs["wins"].values()) == pytest.approx(1)
    assert any(f"{missing} of 20" in note and "understate the risk" in note for note in frame.attrs["notes"])


def test_scenarios_that_fail_a_check_count_in_no_statistic():
    """With 7 lifts for the 6 parts of a turbine the formulas still give a time, by another method."""
    project = {"model": "install-time", "turbine_parts": 6, "uncertainty": {"methods.1.lifts": uniform(6, 7)}}
    frame, days = wb.risk(project, 10, jobs=1), wb.calculate(project | {"methods.1.lifts": 6})["best_days"]
    failed = frame["methods.1.lifts"] == 7
    assert list(frame["status"].str.startswith("FAIL")) == list(frame["best_days"].isna()) == list(failed)
    assert frame.attrs["percentiles"]["best_days"] == pytest.approx(dict.fromkeys(STATISTICS, days) | {"sd": 0})
    assert frame.attrs["drivers"]["methods.1.lifts"] == {"effect": 0, "rank_correlation": 0}
    assert "No statistic or chart counts the scenarios without a valid result: 5 of 10." in frame.attrs["notes"]


def test_rounding_is_no_spread():
    assert known_values(pd.Series([0.1 + 0.2, 0.3, None])).tolist() == [0.3, 0.3]
    assert known_values(pd.Series([0.300001, 0.3])).tolist() == [0.300001, 0.3]


@pytest.mark.parametrize(
    "edits",
    [
        {("uncertainty", 1, column): None for column in ("input", "distribution", "low", "high", "relative")},
        {("uncertainty", 1, "low"): Formula("=turbines")},
    ],
)
def test_risk_sheet_plays_no_part_in_a_sweep(tmp_path, edits):
    built = Built.from_project({"model": "tiny", "turbines": 1, "uncertainty": {"turbines": uniform(1, 3)}})
    frame = wb.sweep(built.save(tmp_path / "p.xlsx", edits), {"turbines": [1, 4]}, jobs=1)
    assert frame["fuel_cost"][1] == pytest.approx(4 * frame["fuel_cost"][0])
    assert frame.attrs["ok"]


def test_factors_are_on_the_value_of_the_project_and_not_of_a_scenario():
    factors = {"lifetime_years": {**uniform(0.8, 1.2), "relative": True}}
    frame = wb.risk({"model": "lifecycle", "lifetime_years": 30, "uncertainty": factors}, 13, jobs=1)
    assert sorted(frame["lifetime_years"]) == list(range(24, 37))
    assert (set(frame["python"]), frame.attrs["ok"]) == ({"agrees"}, True)


@pytest.mark.parametrize(("value", "message"), [(450, "its high is 540 with the project's value of 450"), (0, "or 0")])
def test_factors_that_do_not_suit_the_value_stop_only_risk(value, message):
    factors = {"shore_distance_km": {**uniform(0.8, 1.2), "relative": True}}
    project = wb.load_project({"shore_distance_km": value, "uncertainty": factors})
    with pytest.raises(wb.InputError, match=f"p.toml, uncertainty.shore_distance_km: .*{message}"):
        draw(project, 10, 0, "p.toml")


@pytest.mark.parametrize(
    ("declared", "theory"),
    [
        (uniform(50, 90), stats.uniform(50, 40)),
        ({"distribution": "triangular", "low": 50, "mode": 60, "high": 90}, stats.triang(0.25, 50, 40)),
        ({"distribution": "triangular", "low": 50, "mode": 50, "high": 90}, stats.triang(0, 50, 40)),
        ({"distribution": "pert", "low": 50, "mode": 60, "high": 90}, stats.beta(2, 4, 50, 40)),
        ({"distribution": "normal", "mean": 70, "sd": 5}, stats.norm(70, 5)),
        ({"distribution": "normal", "mean": 70, "sd": 5, "low": 65}, stats.truncnorm(-1, np.inf, 70, 5)),
        ({"distribution": "normal", "mean": 5, "sd": 5}, stats.truncnorm(-1, np.inf, 5, 5)),
        # sigma² = ln(1 + 0.75²) = ln 1.5625, and the median is 100 / 1.25
        ({"distribution": "lognormal", "mean": 100, "sd": 75}, stats.lognorm(math.log(1.5625) ** 0.5, scale=80)),
        ({**uniform(0.8, 1.2), "relative": True}, stats.uniform(60_000, 30_000)),
    ],
)
def test_each_stratum_of_each_distribution_gets_one_sample(declared, theory):
    values, notes = sample({RATE: declared}, 500)
    assert sorted(np.floor(500 * theory.cdf(values[RATE]))) == list(range(500))
    assert bool(notes) == (declared.get("mean") == 5)


def test_whole_numbers_are_equally_likely():
    assert sample({"turbines": uniform(1, 4)}, 400)[0]["turbines"].value_counts().tolist() == [100] * 4


@pytest.mark.parametrize("rank", [0.7, -0.5, 1, -1])
def test_rank_correlations(rank):
    uncertainty = {RATE: {"distribution": "lognormal", "mean": 7e4, "sd": 4e4}, "benign_install": uniform(0.5, 1)}
    values, _ = sample({**uncertainty, "weibull_shape": uniform(1, 3)}, 1000, [(RATE, "Benign_install", rank)])
    wanted = [[1, rank, 0], [rank, 1, 0], [0, 0, 1]]
    assert values.corr("spearman").to_numpy() == pytest.approx(np.array(wanted), abs=0.01)


def test_seed_settles_the_sample():
    first, again, other = (sample({RATE: uniform(1, 9)}, 10, seed=seed)[0] for seed in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)


THREE = {key: uniform(1, 2) for key in (RATE, "weibull_shape", "weibull_scale_m")}


@pytest.mark.parametrize(
    ("uncertainty", "pairs", "message"),
    [
        ({"turbins": uniform(1, 2)}, [], "uncertainty.turbins: .*Did you mean 'turbines'"),
        ({"foundation": uniform(1, 2)}, [], "not a number"),
        ({RATE: uniform(2, 1)}, [], "must rise"),
        ({"benign_install": uniform(0.5, 1.5)}, [], "its high is 1.5"),
        ({RATE: {"distribution": "PERT", "low": 1, "high": 2}}, [], "Add mode"),
        ({RATE: {**uniform(1, 2), "sd": 1}}, [], "has no sd"),
        ({RATE: {"distribution": "normal", "mean": 1, "sd": 0}}, [], "above 0"),
        ({RATE: uniform("n/a", 2)}, [], r"^[^\n]*is not a number[^\n]*$"),
        ({RATE: {"low": 1, "high": 2}}, [], "needs distribution"),
        (THREE, [(RATE, "turbines", 0.5)], "turbines has no distribution"),
        (THREE, [(RATE, "weibull_shape", 0.9), (RATE, "weibull_scale_m", 0.9)], "contradict"),
    ],
)
def test_declarations_that_are_refused(uncertainty, pairs, message):
    with pytest.raises(wb.InputError, match=message):
        sample(uncertainty, 10, pairs)


def test_dotted_key_needs_no_quotes(tmp_path):
    (tmp_path / "p.toml").write_text(f'[uncertainty.{RATE}]\ndistribution = "uniform"\nlow = 1\nhigh = 2\n')
    assert wb.load_project(tmp_path / "p.toml") == wb.load_project({"uncertainty": {RATE: uniform(1, 2)}})


@pytest.mark.thorough
def test_ranges_are_edited_on_the_risk_sheet(cli):
    built = Built.from_project(ROOT / "examples" / "ecn_risk.toml")
    cli("export", built.save(Path("p.xlsx")))
    assert wb.load_project("p.toml") == built.plan.project
    spare = {"input": "turbines", "distribution": "Uniform", "low": 80, "high": 81}
    built.save(Path("p.xlsx"), {("uncertainty", 7, column): value for column, value in spare.items()})
    assert cli("risk", "p.xlsx", "-n", 20).exit_code == 0
    report = openpyxl.load_workbook("p_risk.xlsx")
    assert [len(sheet._charts) for sheet in report] == [3, 2, 0, 0]
    assert {row[7] for row in report["Scenarios"].iter_rows(min_row=6, values_only=True)} == {80, 81}
    workbook = openpyxl.load_workbook("p.xlsx")
    del workbook["Risk"]
    workbook.save("without.xlsx")
    assert wb.check("without.xlsx").ok
    assert "no input is uncertain" in cli("risk", "without.xlsx").output
