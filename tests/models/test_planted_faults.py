"""The check can fail: a slip in any column of any calculation sheet is caught."""

import itertools
import random
from copy import copy
from dataclasses import replace
from functools import cache

import pytest

import workbook_builder as wb
from workbook_builder.authoring.mutations import mutations
from workbook_builder.checking.check import WorkbookChecker
from workbook_builder.errors import ModelError
from workbook_builder.jobs.loading import load
from workbook_builder.layout.blocks import CellId
from workbook_builder.modelling import check_model
from workbook_builder.models.wind_farm.inputs.weather import LIMITS, MONTHS, limits_label
from workbook_builder.project import schema
from workbook_builder.registry import MODELS
from workbook_builder.returned.faults import inspect_cells
from workbook_builder.returned.locate import locate
from workbook_builder.returned.workbook import open_workbook
from workbook_builder.spreadsheet.cells import Address
from workbook_builder.verify.compare import agree

from ..support.built import Built
from ..support.models import every_model, every_model_in_ci, formula_columns, fullest, own_rows, random_project
from ..support.scenarios import enter

KINDS = ("wrong operator", "shifted reference", "changed name")
# For the ECN model. Between them these take every branch, so that no slip hides in one that is idle.
SCENARIOS = (
    {},
    {
        "foundation": "jacket",
        "turbines": 37,
        "transport_vessels": 3,
        "install_vessels": 2,
        "export_cables": 4,
        "shared_wave_limit": True,
        "scour_method": "pile depth",
        "rotor_removal": "parts",
        "tower_pieces": 5,
        "removal_equipment.Supply vessel.day_rate": 9000,
        "use_weather_series": False,
        "weather_site": "K13",
        "cost_year": 2030,
        "vessels.Feeder.max_wave_height_m": 2.6,
        "vessels.Installation vessel.max_wave_height_m": 2.9,
        **dict.fromkeys(
            f"known_{size}" for size in ("rotor_diameter_m", "hub_height_m", "tower_mass_t", "foundation_mass_t")
        ),
    },
    {"known_blade_mass_t": None, "known_nacelle_mass_t": None, "vessels.Feeder.day_rate": 0},
    {"vessels.Feeder.min_draft_m": 7},
    {"foundation": "guyed", "nacelle_removal": "parts", "vessels.Feeder.cargo_capacity_t": 500, "water_depth_m": 80},
    *(  # One kind is the cheapest for both jobs, but there is only one of it.
        {
            **{"vessels.Installation vessel": {"fleet_size": 1, "day_rate": 20_000}, "shared_wave_limit": True},
            **{"lift_limits": False, "vessels.Feeder.day_rate": feeder_rate},
        }
        for feeder_rate in (90_000, 9_000_000)
    ),
)


SLOW_TO_COME = ("Jack-up", "Large jack-up", "Small feeder", "Feeder", "Cable layer", "Rock dumper")
# For the wind farm: what random projects seldom are.
AFLOAT = {"foundation": "semisubmersible", "water_depth_m": 620}
FARM_SCENARIOS = (
    {
        "weather_series": "horns_rev_3",
        "weather_year": 2001,
        "start_month": 11,
        "turbine_commissioning_days": 14,
        "target_return": 0.09,
    },
    {"weather_series": "horns_rev_3", "turbines": 61, "start_month": 9, "closed_from_month": 1, "closed_to_month": 4},
    AFLOAT | {"assembly_lines": 4, "turbine_vessel_count": 2, "hull_takt_hours": 400, "known_line_length_m": 1700},
    {
        **{"foundation": "semisubmersible", "water_depth_m": 150, "anchor": "drag", "orbit_compatible": True},
        "floating_repairs.Anchor major repair": {"kind": "scheduled", "towed": True},
    },
    {"start_month": 12, "closed_from_month": 1, "closed_to_month": 4, "closure_hire": "remobilised"},
    {  # Every job has a dearer vessel that mobilises much sooner.
        **{"feeders": 1, "turbine_rating_mw": 11, "turbine_lag_months": 12},
        **{f"vessels.{name}.mobilisation_days": 100 for name in SLOW_TO_COME},
        "vessels.Single-lift vessel": {"kind": "cable layer", "day_rate": 250_000, "cargo_capacity_t": 1000},
        "vessels.Heavy-lift vessel": {"kind": "rock dumper", "day_rate": 160_000},
    },
    {"turbine_rating_mw": 6, "turbine_lag_months": 12},
    {"weather_series": "horns_rev_3", "weather_year": 2015, "start_month": 12},
    {
        "vessels.Heavy-lift vessel.mobilisation_days": 100,
        **{f"vessels.{name}.max_depth_m": 20 for name in ("Cable layer", "Rock dumper")},
    },
    {"energy_price": 300, "target_return": 0.02, "ac_commissioning_months": 5},  # The market alone earns the target.
    {"energy_price": 41, "decommissioning_share": 2},  # It earns more than it costs to run, but has no rate of return.
    {"feeders": 1, "foundation_vessel": "None such", "array_vessel": "None such", "feeder_vessel": "None such"},
    {"scour_vessel": "None such", "substation_vessel": "None such", "weather_source.series.file": "sea.csv"},
    {f"weather_shares.{limits_label(*limits)}.{month}": 0.8 for limits in LIMITS for month in MONTHS},
)


LAYERS = {"soil": "layers"} | {
    f"soil_layers.{number}.{key}": value
    for number in range(1, 6)
    for key, value in {"thickness_m": 2 + number, "kind": "clay" if number == 3 else "static sand"}.items()
}


def calculating_sheets(built):
    return [sheet.name for sheet in built.book.sheets if sheet.name not in ("Input", "Database", "Checks")]


def scenarios(model):
    for settings in {"ecn": SCENARIOS, "wind-farm": FARM_SCENARIOS, "support-structure": [LAYERS]}.get(model.key, ()):
        yield load(fullest(model).plan.project, settings, needs_result=False).project


RATES = {"GBP": 1.2, "DKK": 0.14, "EUR": 1.05, "USD": 0.95}


def own_scenarios(plan):
    """With rows in the tables that are empty by default. Each of the model's lines gets a quote in one of them."""
    columns = schema.tables(plan.model.declaration)["extra_costs"].columns
    lines, period = columns["replaces"].choices, columns["per"].choices[-1]
    variants = [
        {"extra_costs.Survey": {"per": period, "contingency": 0.1}, "exchange_rates.GBP": 0.8},
        {"extra_costs.Survey": {"rate": 1e12}, "extra_costs.Guard.currency": "NOK", "foundation": "jacket"},
        {"currency": "CHF", "extra_costs.Guard.currency": "chf"},
    ]
    if plan.model.key == "wind-farm":
        variants.append({"known_foundation_deck_m2": 200, "foundation": "jacket"})
        deep = {**AFLOAT, "depth_zones.Bank.water_depth_m": 300, "depth_zones.Trough.water_depth_m": 810}
        variants += [deep | {"anchor": "drag", "known_line_length_m": 1500}, deep | {"orbit_compatible": True}]
        variants[-1]["extra_costs.Noise.replaces"] = "mooring supply"
    for first, second in zip(lines, (*lines[1:], lines[0]), strict=True):
        variants.append({"extra_costs.Noise.replaces": first, "extra_costs.Survey.replaces": second})
    for settings in variants:
        yield load(plan.project, settings, needs_result=False).project


def calculated_aside(session, groups):
    """The values of each sheet's formulas, in cells that nothing reads, so that nothing else is calculated again."""
    rows = itertools.count(1)
    cells = [[Address(sheet, next(rows), 200) for _ in formulas] for sheet, formulas in groups]
    for addresses, (_, formulas) in zip(cells, groups, strict=True):
        for address, formula in zip(addresses, formulas, strict=True):
            session.put_formula(address, formula)
    values = session.values(list(itertools.chain(*cells)))
    for address in values:
        session.put(address, None)
    return [[values[address] for address in addresses] for addresses in cells]


@every_model_in_ci
def test_every_formula_is_found_again_and_compared(model, tmp_path):
    built = fullest(model)
    checker = WorkbookChecker(open_workbook(built.save(tmp_path / "a.xlsx")))
    assert set(checker.inspection.intact) == set(built.contents.formulas)
    assert set(checker.run("formualizer").to_frame().cell) == set(map(str, built.contents.formulas))


def test_formula_without_a_reference_value_cannot_be_built(baseline):
    workings = {name: value for name, value in baseline.plan.workings.items() if name != "soil_days"}
    with pytest.raises(ModelError, match=r"'Other costs'!.* has no value in the reference.*soil_days"):
        replace(baseline.plan, workings=workings).expected()


@pytest.mark.thorough
@every_model
def test_values_alone_expose_each_kind_of_slip_in_every_column(model):
    """A build has only the values to go by. The slip is filled down the column, as one in our own code would be."""
    built = fullest(model)
    names, formulas = list(built.contents.names), built.contents.formulas
    columns = formula_columns(built, calculating_sheets(built))
    hidden = {
        (column, kind) for column, keys in columns.items() for kind in mutations(formulas[built.at(keys[0])], names)
    }
    assert len(hidden) > 50
    # Each project tries every slip that is still hidden, so those that expose the most come first.
    expose(hidden, built, scenarios(model))
    if own_rows(model):
        filled = Built.from_project(load(built.plan.project, own_rows(model) | {"exchange_rates": RATES}).project)
        expose(hidden, filled, own_scenarios(filled.plan))
    rng = random.Random(model.key)
    expose(hidden, built, (random_project(model, rng) for _ in range(40)))
    assert not hidden, "\n".join(map(str, sorted(hidden)))


def expose(hidden, built, projects):
    """Remove from `hidden` each slip that changes a value in one of the projects."""
    names, formulas = list(built.contents.names), built.contents.formulas
    columns = formula_columns(built, calculating_sheets(built))
    slips_in = cache(lambda formula: mutations(formula, names))
    for project in projects:
        if not hidden:
            break
        session, expected = enter(built, project)
        # Most slips show in their first variant, which spares trying the others.
        for row, variants in [(0, slice(1)), (0, slice(1, None)), *((row, slice(None)) for row in range(1, 40))]:
            trials = {}
            for column, kind in hidden:
                for key in columns[column][row : row + 1]:
                    trials[column, kind] = (key, slips_in(formulas[built.at(key)])[kind][variants])
            values = calculated_aside(session, [(built.at(key).sheet, texts) for key, texts in trials.values()])
            exposed = {
                slip: key
                for (slip, (key, _)), wrong in zip(trials.items(), values, strict=True)
                if not all(agree(value, expected[key]) for value in wrong)
            }
            # It is the slip that makes the difference: the right formula, calculated in the same way, agrees.
            keys = list(set(exposed.values()))
            rights = calculated_aside(session, [(built.at(key).sheet, [formulas[built.at(key)]]) for key in keys])
            assert [key for key, (right,) in zip(keys, rights, strict=True) if not agree(right, expected[key])] == []
            hidden.difference_update(exposed)


@every_model_in_ci
def test_each_kind_of_slip_is_found_in_every_column(model):
    built = fullest(model)
    names, locations = list(built.contents.names), locate(built.book, built.contents)
    for kind in KINDS:
        rng, slips = random.Random(kind), {}
        for keys in formula_columns(built, built.contents.sheets).values():
            address = built.at(rng.choice(keys))
            if mutants := mutations(built.contents.formulas[address], names).get(kind):
                slips[address] = rng.choice(mutants)
        contents = copy(built.contents)
        contents.formulas = built.contents.formulas | slips
        assert len(slips) > 20
        assert {fault.address for fault in inspect_cells(built.book, locations, contents).faults} == slips.keys()


@pytest.mark.thorough
@every_model
def test_check_names_a_slip_in_every_column_and_build_repairs_it(model):
    check_model(model, projects=0)


def test_build_with_a_wrong_formula_fails_and_leaves_the_old_file(baseline, tmp_path, monkeypatch):
    model = MODELS["ecn"]

    def faulty(project):
        sheets = model.sheets(project)
        table = next(table for sheet in sheets for table in sheet.parts if table.name == "options")
        key = CellId("options", 103, "install_cost")
        table.cells[key] = replace(table.cells[key], formula=table.cells[key].formula.replace("+", "-"))
        return sheets

    wrong = copy(model)
    wrong.sheets = faulty
    monkeypatch.setattr("workbook_builder.models.ecn.model.MODEL", wrong)
    old = baseline.save(tmp_path / "old.xlsx")
    for path in (old, tmp_path / "new.xlsx"):
        with pytest.raises(wb.VerificationError, match=r"starts at:\n.*Installation cost \(Monopod, Jack-up\)[^\n]*$"):
            wb.build({}, path)
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_bytes() == baseline.data
