"""The check can fail: a slip in any column of any calculation sheet is caught."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

import workbook_builder as wb
from workbook_builder.layout.blocks import CellId
from workbook_builder.models import MODELS
from workbook_builder.reconcile.compare import agree

from ..support.built import Formula
from ..support.mutations import formula_columns, mutations
from ..support.scenarios import enter

SHEETS = ("Calculation", "Other costs", "Summary")
KINDS = ("wrong operator", "shifted reference", "changed name")
# Between them these take every branch, so that no slip hides in one that is idle.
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
    },
    {"foundation": "guyed", "nacelle_removal": "parts", "vessels.Jack-up.available": False},
)


def test_no_formula_goes_uncompared(small, tmp_path):
    compared = set(wb.check(small.save(tmp_path / "a.xlsx")).to_frame().cell)
    assert compared == set(map(str, small.contents.formulas))


def test_formula_without_a_reference_value_cannot_be_built(baseline):
    workings = {name: value for name, value in baseline.declared.workings.items() if name != "soil_days"}
    with pytest.raises(KeyError, match="soil_days"):
        replace(baseline.declared, workings=workings).expected()


@pytest.mark.thorough
def test_values_alone_expose_each_kind_of_slip_in_every_column(baseline):
    """A build has only the values to go by. The slip is filled down the column, as one in our own code would be."""
    names, formulas = list(baseline.contents.names), baseline.contents.formulas
    columns = formula_columns(baseline, SHEETS)
    hidden = {
        (column, kind) for column, keys in columns.items() for kind in mutations(formulas[baseline.at(keys[0])], names)
    }
    assert len(hidden) > 300
    for settings in SCENARIOS:
        session, expected = enter(baseline, wb.load_project(settings))

        def exposed(key, kind, session=session, expected=expected):
            address = baseline.at(key)
            try:
                for mutant in mutations(formulas[address], names)[kind]:
                    with suppress(wb.EngineError):  # A circular slip is too easy to count.
                        session.put_formula(address, mutant)
                        if not agree(session.value(address), expected[key]):
                            return True
                return False
            finally:
                session.put_formula(address, formulas[address])

        hidden = {
            (column, kind) for column, kind in hidden if not any(exposed(key, kind) for key in columns[column][:40])
        }
    assert hidden == set()


@pytest.mark.parametrize("kind", KINDS)
def test_check_names_a_slip_in_every_column(kind, small, tmp_path):
    rng, names, edits = random.Random(kind), list(small.contents.names), {}
    for keys in formula_columns(small, (*SHEETS, "Checks", "Database", "Input")).values():
        address = small.at(rng.choice(keys))
        if mutants := mutations(small.contents.formulas[address], names).get(kind):
            edits[address] = Formula(rng.choice(mutants))
    report = wb.check(small.save(tmp_path / "slips.xlsx", edits, recalculate=False))
    assert len(edits) > 80
    assert {finding.cell for finding in report.findings if finding.kind == "changed-formula"} == set(map(str, edits))
    assert not report.ok


def test_build_with_a_wrong_formula_fails_and_leaves_the_old_file(baseline, tmp_path, monkeypatch):
    model = MODELS["ecn"]

    def faulty(project):
        sheets = model.calculations(project)
        table = next(table for table in sheets[0].tables if table.name == "options")
        key = CellId("options", 103, "install_cost")
        table.cells[key] = replace(table.cells[key], formula=table.cells[key].formula.replace("+", "-"))
        return sheets

    monkeypatch.setitem(MODELS, "ecn", replace(model, calculations=faulty))
    old = baseline.save(tmp_path / "old.xlsx")
    for path in (old, tmp_path / "new.xlsx"):
        with pytest.raises(wb.VerificationError, match=r"starts at:\n.*Installation cost \(Monopod, Jack-up\)[^\n]*$"):
            wb.build({}, path)
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_bytes() == baseline.data
