"""The example of a pre-bid estimate, against a calculation by hand and typed into a workbook."""

import pytest

import workbook_builder as wb
from workbook_builder.spreadsheet.contents import read_contents

from ...support.built import ROOT, Built
from ...support.office import edit_in_libreoffice
from .farms import MODEL, farm

EXAMPLE = ROOT / "examples" / "pre_bid.toml"
MVAR_PER_KM = farm().ac_cables["220 kV 1200 mm2"].reactive_mvar_per_km


def by_hand(days):
    """Return the lines of the estimate in euros of 2026. The prices are the book's.

    The quantities are the model's, which other tests hold against ORBIT: the days of each phase, and the masses that
    a farm without zones has in 26 and in 48 m.
    """
    dollar = 0.92 * 1.02**2
    supply = {
        "turbines": 60 * 15_000 * 1635,
        "piles": (36 * 1371.3 + 24 * 2385.0) * 2245,
        "transition pieces": (36 * 517.3 + 24 * 655.7) * 3916,
        "rock": (36 * 3325 + 24 * 4248) * 23.28,
        "platform and its support": 206.3e6 + 0.4 * (4.4275 * 900 + 285) * 14_930 + 1.075 * 15.9e6,
        "gear of three circuits": 3 * (2_992_926 + 1.075 * (26.72e6 + 90 * MVAR_PER_KM * 10_428)),
    }
    # Each phase's vessels, by their day rate and the days of their mobilisation.
    hired = {
        "foundation": [(936_500, 7)],
        "scour": [(280_800, 1.5)],
        "array": [(451_700, 1.5)],
        "turbine": [(749_200, 7)],
        "substation": [(1_149_000, 1.5), (337_100, 1.5)],  # The cheaper barges cannot stand in 48 m.
    }
    installation = sum(
        days[phase] * 4.68e6 * 24 / 730 + sum(rate * (days[phase] + mobilising) for rate, mobilising in vessels)
        for phase, vessels in hired.items()
    )
    estimated = dollar * (sum(supply.values()) + installation + 199.6e6)
    quote = 62e6 * 1.17
    extra = 450_000 * 60 * 1.15 + 3500 * 2 * days["duration"] * 1.17 * 1.02
    return {
        "supply_cost": dollar * sum(supply.values()) + quote,
        "installation_cost": dollar * installation,
        "extra_cost": extra,
        "investment": estimated * (1 + 0.0207 + 0.08895) + quote * (1 + 0.0207 + 0.03) + extra,
    }


def test_example_equals_the_calculation_by_hand():
    results = wb.calculate(EXAMPLE)
    expected = by_hand({name.removesuffix("_days"): value for name, value in results.items() if "_days" in name})
    assert {name: results[name] for name in expected} == pytest.approx(expected, rel=1e-5)


def test_manual_gives_what_the_mean_depth_would_miss():
    at_mean = MODEL.workings(wb.load_project(EXAMPLE, {"depth_zones": [], "water_depth_m": (36 * 26 + 24 * 48) / 60}))
    zoned, page = wb.calculate(EXAMPLE), " ".join((ROOT / "docs" / "wind-farm-model.md").read_text("utf-8").split())
    steel, in_all = ((zoned[name] - at_mean[name]) / 1e6 for name in ("foundation_supply_cost", "investment"))
    assert f"foundations by {steel:.0f} million euros, and the investment by {in_all:.0f} million" in page


@pytest.mark.libreoffice
@pytest.mark.thorough
def test_typed_into_the_workbook_it_gives_the_same(tmp_path):
    built = Built.from_project({"model": "wind-farm", "base": "north_sea_prices"})
    typed = {"currency": "EUR", "exchange_rate": 0.92, "cost_year": 2026, "energy_price": 85, "turbines": 60}
    typed |= {"port_distance_km": 120, "shore_distance_km": 90, "grid_scope": "farm and substation"}
    rows = {
        ("depth_zones", 1): {"zone": "Bank", "turbines": 36, "water_depth_m": 26},
        ("depth_zones", 4): {"zone": "Trough", "turbines": 24, "water_depth_m": 48},
        ("exchange_rates", 2): {"currency": "GBP", "rate": 1.17},
        ("extra_costs", 1): {"line": "Noise mitigation", "rate": 450_000, "per": "turbine", "contingency": 0.15},
        ("extra_costs", 2): {"line": "Guard vessels", "rate": 3500, "per": "day", "quantity": 2, "currency": "gbp "},
        ("extra_costs", 9): {"line": "Cable", "rate": 62e6, "currency": "GBP", "contingency": 0.03},
    }
    typed |= {(*row, column): value for row, cells in rows.items() for column, value in cells.items()}
    typed |= {("extra_costs", 2, "price_year"): 2025, ("extra_costs", 9, "replaces"): "array supply"}
    steps = []
    for cell, value in typed.items():
        at = built.at(cell)
        entry = f'String = "{value}"' if isinstance(value, str) else f"Value = {value}"
        steps.append(f'doc.Sheets.getByName("{at.sheet}").getCellRangeByName("{at.a1()}").{entry}')
    edit_in_libreoffice(built.save(tmp_path / "book.xlsx"), "\n".join([*steps, 'SaveAs("typed.xlsx")']))

    saved, results = tmp_path / "typed.xlsx", wb.calculate(EXAMPLE)
    expected = {name: pytest.approx(x, rel=1e-9) if isinstance(x, int | float) else x for name, x in results.items()}
    contents = read_contents(saved.read_bytes(), saved)
    assert {name: contents.named_value(name) for name in expected} == {
        name: "n/a" if value is None else value for name, value in expected.items()
    }
    assert contents.named_value("check_status").startswith("OK")
    assert wb.check(saved).ok
    assert wb.build(saved, tmp_path / "rebuilt.xlsx").results == expected
