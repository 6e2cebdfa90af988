"""Two versions of a team's workbook."""

import json
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

import workbook_builder as wb

from ..support.office import edit_in_libreoffice
from ..support.own_workbooks import save_workbook
from ..support.planting import insert
from .estimate import estimate, saved_estimate


@pytest.fixture
def changes(tmp_path):
    def between(book):
        book.save(tmp_path / "b.xlsx")
        report = wb.diff(saved_estimate(tmp_path / "a.xlsx"), tmp_path / "b.xlsx")
        return [(change.kind, change.cell_a, change.cell_b) for change in report.changes]

    return between


def test_inputs_are_listed_one_by_one_and_a_run_once(changes):
    run = {f"Flows!{column}8": f"={column}6-{column}7" for column in "DEFGHIJK"}
    edits = {
        "Inputs!B2": 50,
        "Inputs!B3": 9e6,
        "Inputs!A2": "Machines",
        "Costs!B8": 3e7,
        "Costs!B6": None,
        "Costs!D1": 1,
    }
    assert changes(estimate(run | edits)) == [
        ("text", "Inputs!A2", "Inputs!A2"),
        ("input", "Inputs!B2", "Inputs!B2"),
        ("input", "Inputs!B3", "Inputs!B3"),
        ("added", None, "Costs!D1"),
        ("cleared", "Costs!B6", "Costs!B6"),
        ("typed-over", "Costs!B8", "Costs!B8"),
        ("formula", "Flows!D8:K8", "Flows!D8:K8"),
    ]


def test_spelling_is_no_change(changes):
    assert changes(estimate({"Costs!B7": "=sum( $B$2:B6 )", "Costs!B9": "=NPV(Inputs!B10,Flows!B8:K8)-B7"})) == []


def test_swapped_values_are_no_moved_rows(changes):
    assert {kind for kind, *_ in changes(estimate({"Inputs!B2": 25, "Inputs!B9": 48}))} == {"input"}


def test_inserted_rows_and_columns_are_seen_as_such(changes):
    book = estimate({"Flows!F7": -5e7})
    insert(book, "Inputs", row=4, count=2)
    insert(book, "Flows", column=2)
    insert(book, "Costs", row=4)
    book["Costs"]["A4"], book["Costs"]["B4"] = "Scour", 9e6
    assert changes(book) == [
        ("inserted", None, "Inputs!4:5"),
        ("inserted", None, "Costs!4:4"),
        ("inserted", None, "Flows!B:B"),
        ("typed-over", "Flows!F7", "Flows!G7"),
    ]


def test_a_formula_that_did_not_follow_has_changed(changes):
    book = estimate()
    book["Inputs"].insert_rows(9)
    assert changes(book) == [
        ("inserted", None, "Inputs!9:9"),
        ("formula", "Costs!B8", "Costs!B8"),
        ("name", "rate", "rate"),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_after_any_insertions_just_the_edited_cell_has_changed(seed, changes):
    rng = random.Random(seed)
    address = f"{rng.choice('CDEFGHIJK')}{rng.randint(2, 9)}"
    book = estimate({f"Flows!{address}": rng.choice((1.5, "=Inputs!B2"))})
    moved = address
    for _ in range(5):
        sheet, axis = rng.choice(book.sheetnames), rng.choice(("row", "column"))
        follow = insert(book, sheet, **{axis: rng.randint(1, 9)}, count=rng.randint(1, 3))
        moved = follow(moved) if sheet == "Flows" else moved
    assert [cells for kind, *cells in changes(book) if kind != "inserted"] == [[f"Flows!{address}", f"Flows!{moved}"]]


@pytest.mark.libreoffice
def test_edits_in_libreoffice(tmp_path):
    steps = [
        'doc.Sheets.getByName("Costs").Rows.removeByIndex(5, 1)',
        'doc.Sheets.getByName("Flows").Columns.insertByIndex(4, 2)',
        'doc.Sheets.getByName("Inputs").getCellRangeByName("B6").Value = 90',
        'doc.Sheets.getByName("Inputs").Name = "My inputs"',
        'SaveAs("b.xlsx")',
    ]
    edit_in_libreoffice(saved_estimate(tmp_path / "a.xlsx"), "\n".join(steps))
    assert [(c.kind, c.cell_a, c.cell_b) for c in wb.diff(tmp_path / "a.xlsx", tmp_path / "b.xlsx").changes] == [
        ("renamed", "Inputs", "My inputs"),
        ("deleted", "Costs!6:6", None),
        ("inserted", None, "Flows!E:F"),
        ("input", "Inputs!B6", "'My inputs'!B6"),
    ]


def test_command_shows_the_changes_and_the_results(cli):
    for name, rate in (("a.xlsx", 2), ("b.xlsx", 3)):
        save_workbook(name, {"A1": "Rate", "B1": rate, "A2": "Total cost", "B2": ("=B1*7", 7 * rate)})
    run = cli("diff", "a.xlsx", "b.xlsx")
    assert run.exit_code == 1
    assert " ".join(run.output.split()) == (
        "'My costs'!B1 input Rate A: 2 B: 3 Changed result A B Total cost ('My costs'!B2) 14 21"
    )
    assert json.loads(cli("diff", "a.xlsx", "b.xlsx", "--json").output)["changes"][0]["b"] == 3
    assert cli("diff", "a.xlsx", "a.xlsx").exit_code == 0
    Path("a.toml").write_text('model = "tiny"')
    assert "Give two .xlsx files" in cli("diff", "a.toml", "b.xlsx").output


def test_our_own_workbooks_cell_by_cell(tiny, tmp_path):
    first, second = tiny.save(tmp_path / "a.xlsx"), tiny.save(tmp_path / "b.xlsx", {"total_cost": 5})
    assert wb.diff(first, second).same
    assert [(c.kind, c.cell_b) for c in wb.diff(first, second, cells=True).changes] == [
        ("typed-over", str(tiny.at("total_cost")))
    ]


def test_a_switch_that_is_turned_off_shows_both_values(cli):
    saved_estimate(Path("a.xlsx"), {"Inputs!D1": True})
    saved_estimate(Path("b.xlsx"), {"Inputs!D1": False})
    assert "A: TRUE B: FALSE" in " ".join(cli("diff", "a.xlsx", "b.xlsx").output.split())


def test_a_notebook_shows_which_side_fails_its_checks(tiny, tmp_path):
    report = wb.diff(tiny.save(tmp_path / "a.xlsx"), tiny.save(tmp_path / "b.xlsx"), cells=True)
    assert "FAIL" not in report._repr_html_()
    assert re.search("B: [^<]*FAIL", replace(report, workbook_status_b="FAIL")._repr_html_())
