"""The same spellings, fed to every place that reads a key and a value."""

import csv
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.cli.options import key_values
from workbook_builder.jobs.loading import SettingsLayer
from workbook_builder.project.targets import find_target
from workbook_builder.studies.axes import read_axes
from workbook_builder.studies.batch.sources import list_projects

ECN, FARM, LIFECYCLE = {"model": "ecn"}, {"model": "wind-farm"}, {"model": "lifecycle"}
ECN_IN_DOLLARS, FARM_IN_EUROS = ECN | {"currency": "USD"}, FARM | {"currency": "EUR"}
DAY_RATE = "vessels.Jack-up.day_rate"

NUMBERS = [
    (LIFECYCLE, "discount_rate", "7%", 0.07),
    (LIFECYCLE, "discount_rate", "7.5 percent", 0.075),
    (LIFECYCLE, "discount_rate", "0,075", 0.075),
    (ECN, "usage_factor", "80%", 0.8),
    (ECN, "weibull_shape", "1.397", 1.397),
    (ECN, "shore_distance_km", "40 kilometres", 40),
    (ECN, "crossing_cost", "1,250,000", 1_250_000),
    (ECN, "crossing_cost", "1.250.000", 1_250_000),
    (ECN, "crossing_cost", "EUR 1 250 000", 1_250_000),
    (ECN, "crossing_cost", "3.64E+05", 364_000),
    (ECN, DAY_RATE, "€90,000.00", 90_000),
    (ECN, DAY_RATE, "90'000 euros per day", 90_000),
    (ECN_IN_DOLLARS, DAY_RATE, "$90,000", 90_000),
    (ECN | {"currency": "GBP"}, DAY_RATE, "£90,000/day", 90_000),
    (ECN | {"currency": "€"}, DAY_RATE, "90000 EUR", 90_000),
    (FARM, "vessels.Large jack-up.day_rate", "$420,000.00", 420_000),
    (FARM, "turbine_price_per_kw", "1650 $/kW", 1650),
    (FARM, "turbine_price_per_kw", "US$1,650", 1650),
    (FARM, "lease_price", "USD 90000000", 90e6),
    (FARM_IN_EUROS, "lease_price", "$90,000,000", 90e6),
    (ECN, "Shore-Distance KM", "40", 40),
    (ECN, "Number of turbines", "80", 80),
    (ECN, "shore_distance_km (km)", "40", 40),
    (ECN, "Shore distance in km", "40", 40),
    (ECN, "VESSELS.jack-up.Day rate", "90000", 90_000),
    (ECN, "vessels.Jack-up.Day rate [EUR/day]", "90000", 90_000),
    (FARM, "turbine_price_per_kw ($/kW)", "1650", 1650),
]
WORDS = [
    (ECN, "foundation", "Gravity_Base", "gravity base"),
    (ECN, "foundation", "monopile", "monopod"),
    (ECN, "shared_wave_limit", "Y", True),
    (ECN, "lift_limits", "TRUE", True),
    (ECN, "vessels.Sheer leg.available", "off", False),
    (ECN, "vessels.Sheer leg.available", "0.0", False),
    (ECN, "cost_year", "(empty)", None),
]
REFUSED = [
    (ECN, DAY_RATE, "$90000", "Give the number in EUR/day"),
    (ECN_IN_DOLLARS, DAY_RATE, "€90000", "Give the number in USD/day"),
    (ECN_IN_DOLLARS, DAY_RATE, "A$90000", "Give the number in USD/day"),
    (FARM, "lease_price", "90000000 EUR", "Give the number in USD"),
    (FARM_IN_EUROS, "lease_price", "€90000000", "Give the number in USD"),
    (FARM, "lease_price", "$90m", "Give the number in USD"),
    (FARM, "turbine_price_per_kw", "$1650/MW", "Give the number in USD/kW"),
    (ECN, DAY_RATE, "90,000", "ambiguous"),
    (ECN, DAY_RATE, "€90.000", "ambiguous"),
    (ECN, "shore_distance_km", "40 nm", "Give the number in km"),
    (ECN, "shore_distance_km", "40%", "Give the number in km"),
    (ECN, "weibull_shape", "110%", "Give the number alone"),
    (ECN, "shore_distance_km (m)", "40", "shore_distance_km"),
    (ECN, "vessels.Jack-up.day_rate (USD/day)", "90000", "day_rate"),
]


def value_in(project, key):
    return find_target(project, key).value(project)


def toml_file(base, line):
    Path("p.toml").write_text("".join(f'{key} = "{value}"\n' for key, value in base.items()) + line, "utf-8")
    return wb.load_project("p.toml")


def first_of_batch(table):
    return list_projects(Path(table), None, None, SettingsLayer({}, "--set")).items[0].request("A.xlsx").project


def project_file(base, key, typed):
    return value_in(toml_file(base, f'"{key}" = "{typed}"'), key)


def project_file_without_quotes(base, key, typed):
    return value_in(toml_file(base, f"{key} = {typed}"), key)


def python_dict(base, key, typed):
    return value_in(wb.load_project({key: typed, **base}), key)


def set_option(base, key, typed):
    return value_in(wb.load_project(base, key_values([f"{key}={typed}"], "--set")), key)


def vary_option(base, key, typed):
    (value,) = read_axes(wb.load_project(base), key_values([f"{key}={typed}"], "--vary"), grid=True)[0].values
    return value


def python_sweep(base, key, typed):
    (value,) = read_axes(wb.load_project(base), {key: [typed]}, grid=True)[0].values
    return value


def batch_csv(base, key, typed):
    with Path("t.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["name", key, *base], ["A", typed, *base.values()]])
    return value_in(first_of_batch("t.csv"), key)


def batch_sheet(base, key, typed):
    workbook = openpyxl.Workbook()
    workbook.active.append(["name", key, *base])
    workbook.active.append(["A", typed, *base.values()])
    workbook.save("t.xlsx")
    return value_in(first_of_batch("t.xlsx"), key)


def uncertainty_in_project_file(base, key, typed):
    project = toml_file(base, f'[uncertainty."{key}"]\ndistribution = "normal"\nmean = {typed}\nsd = 0.01')
    return project.uncertainty[key].mean


def uncertainty_in_table(base, key, typed):
    Path("u.csv").write_text(f"input;distribution;mean;sd\n{key};normal;{typed};1\n", "utf-8")
    return wb.load_project(base, {"uncertainty": "u.csv"}).uncertainty[key].mean


def uncertainty_in_batch(base, key, typed):
    cells = {f"uncertainty.{key}.{name}": cell for name, cell in (("distribution", "normal"), ("sd", 1))}
    return batch_csv(base | cells, f"uncertainty.{key}.mean", typed)


PLACES = [
    project_file,
    project_file_without_quotes,
    python_dict,
    set_option,
    vary_option,
    python_sweep,
    batch_csv,
    batch_sheet,
]
RANGES = [uncertainty_in_project_file, uncertainty_in_table, uncertainty_in_batch]


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("base", "key", "typed", "value"), NUMBERS + WORDS)
def test_every_place_reads_the_same_value(base, key, typed, value):
    places = PLACES + RANGES if (base, key, typed, value) in NUMBERS else PLACES
    assert {place.__name__: place(base, key, typed) for place in places} == {place.__name__: value for place in places}


@pytest.mark.parametrize(("base", "key", "typed", "words"), REFUSED)
def test_every_place_refuses_the_same_slip(base, key, typed, words):
    for place in PLACES + RANGES:
        with pytest.raises(wb.InputError) as refusal:
            place(base, key, typed)
        assert words in str(refusal.value), place.__name__


def test_cells_of_a_workbook_are_read_as_every_other_place(small):
    for base, key, typed, value in NUMBERS + WORDS:
        if base is ECN and key in small.book.named:
            assert value_in(wb.load_project(small.save(Path("w.xlsx"), {key: typed}, recalculate=False)), key) == value


def test_factors_on_an_uncertain_input_are_no_prices():
    def low(typed):
        row = {"distribution": "uniform", "low": typed, "high": "120%", "relative": "yes"}
        return wb.load_project({"uncertainty": {DAY_RATE: row}}).uncertainty[DAY_RATE].low

    assert low("80%") == 0.8
    for typed, words in (("-20%", "is a change, but this is a factor"), ("€80", "not a number")):
        with pytest.raises(wb.InputError, match=words):
            low(typed)


def test_percentage_of_an_uncertain_price_needs_relative():
    with pytest.raises(wb.InputError, match="set relative to yes"):
        uncertainty_in_project_file(ECN, DAY_RATE, "80%")


def test_price_with_a_sign_gets_a_note_when_the_currency_changes():
    Path("p.toml").write_text('crossing_cost = "€5000"', "utf-8")
    assert wb.load_project("p.toml", {"currency": "USD"})._remarks == (
        "p.toml, crossing_cost: '€5000' is in EUR, but the currency is now USD. No price was converted.",
    )


def test_each_row_of_a_batch_is_read_in_its_own_currency():
    Path("t.csv").write_text("name,currency,crossing_cost (USD)\nA,USD,$5000\nB,,5000\n")
    first, second = list_projects(Path("t.csv"), None, None, SettingsLayer({}, "--set")).items
    assert first.request("A.xlsx").project.crossing_cost == 5000
    with pytest.raises(wb.InputError, match="line 3: the column crossing_cost is in USD, but needs EUR"):
        second.request("B.xlsx")
