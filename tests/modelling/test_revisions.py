"""An outside model's workbooks outlive every change to it, with no history written by hand."""

import shutil
from contextlib import chdir
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.authoring.revise import revise
from workbook_builder.modelling import ModelError, check_model
from workbook_builder.modelling.guide import Guide
from workbook_builder.modelling.history.revisions import as_of
from workbook_builder.project import schema
from workbook_builder.registry import on_trial

from ..support.authors import TINY_MODEL, model_from
from ..support.built import Built, Formula
from ..support.looks import differences

# By hand: 8 days at 2,000, and 5,400 km at 12.
SETTINGS, TOTAL = {"model": "tiny", "turbines": 90, "boats.Launch.day_rate": 2000, "notes.turbines": "June"}, 80_800
INSURED = "    insured: bool"
NEW_INPUT = {
    INSURED: f'    fee: float = Input(100, "Fee", "¤", low=0, high=1000)\n{INSURED}',
    "'boat_cost+fuel_cost+": "'fee+boat_cost+fuel_cost+",
    '"total_cost": boat': '"total_cost": project.fee + boat',
}
REWORDED = {
    "Number of turbines": "Turbines in the farm",
    '"Day rate"': '"Hire"',
    '"Boats"': '"Vessels"',
    '"Cost of fuel"': '"Fuel"',
    '"Days"': '"Days of hire"',
    "A boat is available": "There is a boat",
    'section="Prices"': 'section="Money"',
}
CHANGES = {
    "new input": (NEW_INPUT, TOTAL + 100),
    "new input and words": (NEW_INPUT | REWORDED | {"Crew boats.": "Boats for a crew."}, TOTAL + 100),
    "new column on Database": ({"    seats:": '    crew: int = Input(2, "Crew", low=0, high=9)\n    seats:'}, TOTAL),
    "new table": (
        {"    boats: Map": '    spares: Mapping[str, Task] = InputTable("Spares", "spare")\n    boats: Map'},
        TOTAL,
    ),
    "new choice": ({'("summer", "winter")': '("summer", "autumn", "winter")'}, TOTAL),
    "new total on a new sheet": (
        {
            "    ],\n    results=[": 'Sheet("Tax", Value("gross", "Gross", "total_cost*2"))], results=["gross", ',
            '"work_hours": p': '"gross": 2 * (boat_cost + fuel_cost), "work_hours": p',
        },
        TOTAL,
    ),
    "removed value and check": ({'Value("work_hours"': '# Value("work_hours"', "checks=[": "# checks=["}, TOTAL),
    "other default": ({'Input(12, "Price': 'Input(20, "Price'}, TOTAL),
}


def version(edits=None):
    """The tiny model with a history in the current folder."""
    first = {"    inputs=Tiny,": f'    inputs=Tiny, history={str(Path("history").resolve())!r}, about="Crew boats.",'}
    model = model_from(TINY_MODEL, first | (edits or {}))
    model.guide = Guide(main_inputs=("turbines",))  # As in our own models, the other inputs can be folded away.
    return model


@pytest.fixture(scope="module")
def first_release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    with chdir(folder), on_trial(version()):
        assert "Recorded revision 1" in revise(version())
        built = Built.from_project(SETTINGS)
        built.save(Path("old.xlsx"))
        built.save(Path("slip.xlsx"), {"distance_km": Formula("=port_distance_km*turbines")})
        wb.export("old.xlsx", "old.toml")
    return folder


@pytest.fixture
def sent_out(first_release, cli):
    """The current folder has the history of revision 1, and files of it."""
    shutil.copytree(first_release, ".", dirs_exist_ok=True)


def assert_upgraded(total):
    report = wb.check("old.xlsx")
    assert (report.findings, report.results["total_cost"]) == ((), TOTAL)
    assert [finding.kind for finding in wb.check("slip.xlsx").findings] == ["changed-formula"]
    upgraded, fresh = wb.build("slip.xlsx", "new.xlsx"), wb.build("old.toml", "fresh.xlsx")
    assert upgraded.results["total_cost"] == total
    assert differences(upgraded.file.read_bytes(), fresh.file.read_bytes()) == {}
    return report.notes


@pytest.mark.parametrize(("edits", "total"), CHANGES.values(), ids=CHANGES)
@pytest.mark.thorough
def test_older_workbook_is_checked_and_upgraded(sent_out, edits, total):
    revise(version(edits))
    with on_trial(version(edits)):
        notes = assert_upgraded(total)
    assert any("changes total_cost by +100 EUR" in note for note in notes) == (total != TOTAL)


def test_rewording_needs_no_history(sent_out):
    before = {path: path.read_bytes() for path in Path("history").iterdir()}
    assert "still at revision 1" in revise(version(REWORDED))
    assert {path: path.read_bytes() for path in Path("history").iterdir()} == before
    with on_trial(version(REWORDED)):
        assert assert_upgraded(TOTAL) == ()


@pytest.mark.parametrize(("amend", "revision"), [(False, 3), (True, 2)])
def test_one_change_after_another(sent_out, amend, revision):
    both = NEW_INPUT | CHANGES["new column on Database"][0]
    revise(version(NEW_INPUT))
    assert f"now at revision {revision}" in revise(version(both), amend)
    with on_trial(version(both)):
        assert_upgraded(TOTAL + 100)
    with on_trial(model_from(TINY_MODEL)), pytest.raises(wb.InputError, match="Upgrade the package of the model"):
        wb.check("new.xlsx")


def test_amended_rewording_still_leads_back_to_the_released_words(sent_out):
    revise(version(NEW_INPUT))
    assert "now at revision 2" in revise(version(NEW_INPUT | REWORDED), amend=True)
    assert schema.entries(as_of(version(NEW_INPUT | REWORDED), 1).declaration)["turbines"].label == "Number of turbines"
    assert "still at revision 2" in revise(version(NEW_INPUT | REWORDED), amend=True)


def test_figure_that_loses_its_place_or_its_unit_is_named(sent_out):
    edits = {"winter_factor": "season_factor", '"¤/km"': '"¤/mile"'}
    revise(version(edits))
    with on_trial(version(edits)):
        notes = " ".join(wb.build("old.xlsx", "new.xlsx").notes)
        assert "winter_factor: the model no longer has this" in " ".join(wb.build("old.toml", "fresh.xlsx").notes)
    assert "no longer has winter_factor, so this was passed over: 1.5" in notes
    assert "fuel_price was in EUR/km and is now in EUR/mile" in notes


def test_change_that_is_not_recorded_is_named(sent_out):
    model, cure = version(NEW_INPUT), "workbook-builder revise tiny"
    with pytest.raises(ModelError, match=cure):
        check_model(model)
    with on_trial(model):
        assert cure in wb.check("old.xlsx").notes[-1]
        assert cure in wb.build("old.toml", "fresh.xlsx").notes[-1]
        with pytest.raises(wb.InputError, match=cure):
            wb.build("old.xlsx", "new.xlsx")


def test_model_without_a_history_says_so(tiny, cli):
    tiny.save(Path("old.xlsx"))
    assert wb.check("old.xlsx").notes == ()
    assert "history=Path(__file__)" in cli("revise", "tiny").output
    with on_trial(model_from(TINY_MODEL, NEW_INPUT)):
        assert "has no history. If it has changed" in cli("check", "old.xlsx").output
        assert "has no history. If it has changed" in cli("build", "old.xlsx").output


def test_damaged_history_is_named(sent_out):
    revise(version(NEW_INPUT))
    Path("history/revision_1.json").write_text("<<<<<<< ours")
    with on_trial(version(NEW_INPUT)), pytest.raises(ModelError, match=r"revision_1\.json: this part of the model's"):
        wb.check("old.xlsx")
