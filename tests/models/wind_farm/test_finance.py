"""Debt, tax and the bid price: against NREL's SAM, by hand, and over random projects."""

import json
import random
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.modelling.workbook import declare
from workbook_builder.models.wind_farm.inputs import finance as terms
from workbook_builder.templates_folder import template_files
from workbook_builder.verify.compare import agree

from ...support.scenarios import enter
from .farms import MODEL, both_ways, default_workbook, farm, figures, typed_in, warnings_of

CASES = json.loads(Path(__file__).with_name("sam_cases.json").read_text("utf-8"))["cases"]
OWN_KEYS = {
    "capex": "known_investment",
    "annual_energy_mwh": "known_energy_mwh",
    "annual_opex": "known_first_year_opex",
    "decommissioning": "known_decommissioning",
}
YEARLY = {
    "ebitda": ("earnings", "ebitda"),
    "interest": ("loan", "interest"),
    "debt_service": ("loan", "service"),
    "depreciation": ("taxes", "written_off"),
    "tax": ("taxes", "tax"),
    "equity_flow_from_row_0": ("taxes", "to_equity"),
}


def settings_of(inputs):
    shares = [*inputs["spending"], 0, 0, 0, 0]
    settings = {OWN_KEYS.get(key, key): value for key, value in inputs.items() if key != "spending"}
    return settings | {f"spending_year_{year}": shares[year] for year in range(5)} | {"spending_from": "shares"}


def from_reference(project):
    plan = declare(MODEL, project)
    expected = plan.expected()
    return lambda cell: expected[plan.book.named[cell] if isinstance(cell, str) else cell]


@pytest.mark.parametrize("reader", [from_reference, pytest.param(typed_in, marks=pytest.mark.thorough)])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_equals_sam(case, reader):
    read, sam = reader(farm(settings_of(case["inputs"]))), case["sam"]
    money = 1e-8 * case["inputs"]["capex"]
    tolerances = {"equity_irr": 1e-5, "min_dscr": 1e-6, "bid_price": 0.001}
    for name, value in sam.items():
        assert read(name) == ("n/a" if value is None else approx(value, abs=tolerances.get(name, money))), name
    years = range(1, case["inputs"]["lifetime_years"] + 1)
    for name, (table, column) in YEARLY.items():
        wanted = case["sam_years"][name][-len(years) :]
        assert [read((table, year, column)) for year in years] == approx(wanted, abs=money), name
    assert -read("equity") == approx(case["sam_years"]["equity_flow_from_row_0"][0], abs=money)


# 1,000 is spent, half of it a year before year 0. Each of three years sells 10 MWh, and nothing else costs anything.
BY_HAND = {
    **{"known_investment": 1000, "known_energy_mwh": 10, "known_first_year_opex": 0, "known_decommissioning": 0},
    **{f"spending_year_{year}": share for year, share in enumerate((0.5, 0.5, 0, 0, 0))},
    **{"spending_from": "shares", "lifetime_years": 3, "inflation": 0, "contract_price": 60, "target_return": 0.1},
}


@both_ways
def test_losses_wait_for_a_profit(read):
    """Writing all off at once loses 400. The next 600 are taxed on 200, and the last in full."""
    result = read(BY_HAND | {"gearing": 0, "tax_rate": 0.25, "depreciation_years": 1})
    assert [result(("taxes", year, "tax")) for year in (1, 2, 3)] == approx([0, 50, 150])
    # Half of the equity has waited a year at 10%.
    assert result("equity_npv") == approx(600 / 1.1 + 550 / 1.21 + 450 / 1.331 - 1050)


@both_ways
def test_loan_grows_while_building(read):
    """A draw grows by 10% on average. Half of the funding F is debt, so F = 1,000 + F/2 × (1/11 + 2%)."""
    loan = {"gearing": 0.5, "debt_sizing": "gearing", "debt_rate": 0.2, "debt_fee": 0.02, "debt_years": 1}
    result = read(BY_HAND | loan | {"tax_rate": 0})
    funding = 1000 / (1 - (1 / 11 + 0.02) / 2)
    assert (result("funding"), result("debt")) == approx((funding, funding / 2))
    assert result("min_dscr") == approx(600 / (1.2 * funding / 2))


def test_without_debt_tax_or_inflation_the_years_earn_what_the_months_do():
    plain = {"gearing": 0, "tax_rate": 0, "inflation": 0, "contract_years": 25, "energy_price": 120}
    for delay in ({}, {"export_lag_months": 24}, {"turbine_commissioning_days": 40}):
        result = figures(plain | delay, contract_price=120)
        assert result["equity_irr"] == approx(result["internal_rate_of_return"], abs=0.0005)


def test_the_models_costs_are_inflated_to_their_day():
    """Work starts in July 2026, two years after the middle of 2024. Project costs are paid 11.5 months earlier."""
    result = figures(target_return=0.1, inflation=0.1, start_year=2026, start_month=7, project_lead_months=12)
    paid = result["payments"]["Project costs"]
    assert paid.dated == approx(paid.amount * 1.1 ** (2 - 11.5 / 12))
    years = 2 + result["operation_month"] / 12 + 0.5
    assert result["financed_first_year_opex"] == approx(result["annual_opex"] * 1.1**years)
    assert sum(payment.amount for payment in result["payments"].values()) == approx(result["investment"])


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("export_lag_months", (0, 6, 7, 12, 24)),
        ("ac_commissioning_months", (4, 5, 6, 12)),
        ("turbine_commissioning_days", (14, 30, 60)),
    ],
)
@pytest.mark.parametrize("inflation", [0, 0.02])
def test_a_delay_raises_the_bid_price(key, values, inflation):
    base = farm(target_return=0.09, inflation=inflation, ac_commissioning_months=4, turbine_commissioning_days=14)
    prices = [MODEL.workings(replace(base, **{key: value}))["real_bid_price"] for value in values]
    assert prices == sorted(set(prices))


@both_ways
@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({}, terms.NOT_ASKED),
        ({"contract_price": 100}, terms.NO_TARGET),
        ({"target_return": 0.1, "known_investment": 0}, terms.NOTHING_TO_FINANCE),
        ({"target_return": 0.1, "contract_years": 0}, terms.NOTHING_SOLD),
        ({"target_return": 0.1, "tax_rate": 1}, terms.ALL_TAXED),
        ({"target_return": 0.05, "contract_years": 1, "market_price": 500}, terms.NO_PRICE_NEEDED),
    ],
)
def test_no_bid_says_why(read, settings, reason):
    result = read(settings)
    assert (result("summary_bid_price"), result(("answer", "summary_bid_price", "source"))) == ("n/a", reason)


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ({"contract_years": 0}, "A target return has a bid price"),
        ({"debt_sizing": "gearing", "contract_price": 70}, "The earnings cover the debt's service"),
        ({"contract_years": 5, "market_price": 20, "debt_years": 7}, "The earnings cover the debt's service"),
        ({"debt_years": 22}, "The loan is repaid within the contract"),
        ({"known_investment": 4500}, "known_investment is 4,500"),
        ({"known_energy_mwh": 4400}, "known_energy_mwh is 4,400"),
    ],
)
def test_unsound_finance_warns(settings, warning):
    assert warning in warnings_of(settings, target_return=0.1)
    assert warning not in warnings_of(target_return=0.1)


def test_template_has_a_bid_and_the_default_farm_has_none():
    assert wb.calculate({"model": "wind-farm"})["bid_price"] is None
    results = wb.calculate(template_files()["north_sea"])
    assert results["equity_irr"] == approx(0.09)
    assert results["completion_p90"] > results["completion_p50"]


def random_terms(rng):
    """Terms from usual to hopeless. One in several has no debt, no tax, no profit or no root."""
    life, between = rng.randint(5, 40), rng.uniform
    settings = {
        **{"lifetime_years": life, "contract_years": rng.randint(1, 40), "debt_years": rng.randint(1, 30)},
        **{"target_return": between(0, 0.2), "inflation": between(-0.01, 0.06), "indexed_share": between(0, 1)},
        **{"tax_rate": rng.choice((0, 1, *(between(0.1, 0.6) for _ in range(8)))), "market_price": between(0, 150)},
        **{"gearing": rng.choice((0, *(between(0.3, 0.95) for _ in range(4)))), "target_dscr": between(1, 2.5)},
        **{"debt_rate": between(0, 0.14), "debt_fee": between(0, 0.05), "declining_rate": between(0.05, 0.5)},
        **{"depreciation_years": rng.randint(1, 40), "contract_price": rng.choice((5, between(40, 250), None))},
        **{"export_lag_months": rng.choice((0, 0, 30)), "turbine_commissioning_days": rng.choice((0, 14.5))},
        **{"turbines": rng.randint(30, 100), "decommissioning_share": between(0, 2)},
    }
    choices = {
        "depreciation": (terms.STRAIGHT_LINE, terms.DECLINING),
        "losses": (terms.CARRIED_FORWARD, terms.USED_AT_ONCE),
        "debt_sizing": (terms.COVER, terms.GEARING),
        "equity_paid": (terms.AS_SPENT, terms.AT_COMPLETION),
        "spending_from": (terms.CALENDAR, terms.SHARES),
    }
    return settings | {key: rng.choice(options) for key, options in choices.items()}


@cache
def finance_cells():
    built = default_workbook()
    sheets = ("Finance", "Bid price")
    return [key for key, _ in built.book.formulas() if built.addresses[key].sheet in sheets]


@pytest.mark.thorough
def test_bid_price_typed_in_earns_the_target(thorough, cases):
    built, rng, met = default_workbook(), random.Random(24), Counter()

    def cells_of(project):
        """Types the project over the one before, and holds every cell of both sheets against the reference."""
        session, expected = enter(built, project)
        found = session.values([built.addresses[key] for key in finance_cells()])
        assert [key for key in finance_cells() if not agree(found[built.addresses[key]], expected[key])] == []
        return lambda name: found[built.at(name)]

    for number in range(cases(6, 60, 200)):
        project = farm({key: value for key, value in random_terms(rng).items() if value is not None})
        read = cells_of(project)
        met.update([read("bid_gap"), read("return_gap"), read("cover_gap")])
        if read("bid_price") == "n/a":
            assert read("bid_gap") in (terms.NO_PRICE_NEEDED, terms.ALL_TAXED), f"project {number}"
            continue
        read = cells_of(replace(project, contract_price=read("bid_price")))
        assert read("equity_npv") == approx(0, abs=1e-8 * read("funding")), f"project {number}"
        assert read("equity_irr") == project.target_return, f"project {number}"
        met["found by the search too"] += read("highest_return") == approx(project.target_return, abs=1e-7)
        met["bids"] += 1
    # The others have flows that turn negative again, and so a second rate of return.
    assert met["found by the search too"] >= (0.9 if thorough else 0.5) * met["bids"] > 0
    if thorough:
        assert all(met[case] for case in (terms.ALL_TAXED, terms.NO_PRICE_NEEDED, terms.NO_DEBT, terms.NEVER_PAYS))
