"""An override names the typed value that it replaces."""

from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

import workbook_builder as wb
from workbook_builder.project.schema import remarks

from ..support.built import Formula
from ..support.studies import TINY, read_csv

SIGNED = TINY + 'fuel_price = 15\n[notes]\nfuel_price = "Signed 3 May"\n'
REPLACED = 'fuel_price was 15 and is now 20. The note beside it was "Signed 3 May".'


def said(source, overrides):
    return [remark.removeprefix("Replaced by overrides: ") for remark in remarks(wb.load_project(source, overrides))]


@pytest.mark.parametrize(
    ("typed", "overrides", "expected"),
    [
        ({"fuel_price": 15}, {"Price of fuel": "€20/km"}, ["fuel_price was 15 and is now 20."]),
        ({"insured": True}, {"insured": "no"}, ["insured was yes and is now no."]),
        ({"season": "winter"}, {"season": "summer"}, ['season was "winter" and is now "summer".']),
        ({"name": "North"}, {"name": "South"}, ['name was "North" and is now "South".']),
        ({"known_boat_cost": 7}, {"known_boat_cost": ""}, ["known_boat_cost was 7 and is now empty."]),
        ({"notes.turbines": "Old"}, {"notes.turbines": "New"}, ['notes.turbines was "Old" and is now "New".']),
        (
            {"notes.turbines": "Agreed"},
            {"turbines": 5},
            ['turbines was 60 and is now 5. The note beside it was "Agreed".'],
        ),
        (
            {"boats.Ferry.day_rate": 7000, "boats.Ferry.notes": "Quote"},
            {"boats": {"ferry": {"day_rate": 9000}}},
            ['boats.Ferry.day_rate was 7000 and is now 9000. The note beside it was "Quote".'],
        ),
        (
            {"boats.Ferry.day_rate": 7000},
            {"boats": [{"boat": "Catamaran"}]},
            ["boats.Ferry.day_rate was 7000 and is now empty."],
        ),
        ({}, {"fuel_price": 20, "boats.Ferry.day_rate": 9000, "boats.New.like": "Ferry"}, []),
        ({"fuel_price": 15}, {"fuel_price": "15.0"}, []),
    ],
)
def test_typed_values_are_named_and_defaults_are_not(typed, overrides, expected):
    assert said({"model": "tiny", **typed}, overrides) == expected


def test_cell_that_held_a_formula_or_no_usable_value(tiny, tmp_path):
    edits = {"fuel_price": Formula("=turbines/10"), "turbines": 70, ("boats", 2, "day_rate"): "tbc"}
    path = tiny.save(tmp_path / "w.xlsx", edits)
    assert said(path, {"fuel_price": 20, "boats.Ferry.day_rate": 9000}) == [
        "fuel_price was 7, by the formula =turbines/10, and is now 20.",
        'boats.Ferry.day_rate was "tbc" and is now 9000.',
    ]


def test_source_note_and_comment_beside_a_cell(tiny, cli):
    workbook = openpyxl.load_workbook(tiny.save(Path("w.xlsx")))
    sheet, cell = workbook["Input"], tiny.at("fuel_price")
    sheet[cell.a1()], sheet[cell.a1()].comment = 15, Comment("Ann:\nfirm", "Ann")
    for column, text in (("notes", "Signed 3 May"), ("source", "Contract 7")):
        sheet[tiny.at(tiny.book.named["fuel_price"]._replace(column=column)).a1()] = text
    workbook.save("w.xlsx")
    assert (
        "note: Replaced by --set: fuel_price was 15 and is now 20. "
        'The note beside it was "Signed 3 May | Contract 7 | Ann: firm".'
    ) in cli("build", "w.xlsx", "--set", "fuel_price=20").output


def test_summary_of_a_batch_names_it_on_every_run(cli):
    Path("in").mkdir()
    Path("in/a.toml").write_text(SIGNED)
    wb.build("in/a.toml", "in/b.xlsx")
    for _ in range(2):
        assert cli("batch", "in", "-o", "out", "--set", "fuel_price=20", "-j", 1).exit_code == 0
        assert [row["message"] for row in read_csv("out/summary.csv")] == [f"Replaced by --set: {REPLACED}"] * 2


def test_row_of_a_batch_names_only_the_values_of_its_base_that_have_a_note(cli):
    Path("base.toml").write_text("turbines = 70\n" + SIGNED)
    Path("t.csv").write_text("name,turbines,fuel_price,port_distance_km\nA,80,,\nB,,20,\nC,,,45\n")
    cli("batch", "t.csv", "-o", "out", "--base", "base.toml", "--set", "port_distance_km=50", "-j", 1)
    assert [row["message"] for row in read_csv("out/summary.csv")] == [
        "",
        f"Replaced by t.csv: {REPLACED}",
        "Replaced by --set: port_distance_km was 45 and is now 50.",
    ]
