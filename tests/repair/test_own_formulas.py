"""Excel's stored value stands for a user's formula, and the rule of trust says what a change makes of it."""

import tempfile

import pytest

import workbook_builder as wb
from workbook_builder.engines import libreoffice
from workbook_builder.spreadsheet import limits

from ..support.built import Built
from ..support.own_workbooks import UNSETTLED
from ..support.packages import UsersFile, at, saved, text_of
from .test_keeping import ONE_MORE_SLOT

QUOTES = {"A1": "Vessel", "B1": "Rate", "A2": "a", "B2": 90_000, "A3": "b", "B3": 120_000, "A4": "c", "B4": 60_000}
# Each with its value by hand. Row 3 is hidden by a filter.
FORMULAS = {
    "array": ("=SUM(Mine!B2:B3*{0;1})", 120_000, 't="array" ref="B14"'),
    "table inside IFERROR": ('=IFERROR(INDEX(Quotes[Rate],MATCH("b",Quotes[[#Data],[Vessel]],0)),0)', 120_000),
    "filtered rows": ("=SUBTOTAL(1,Mine!B2:B4)", 75_000),
    "rounded range": ("=SUMPRODUCT(ROUNDUP(Mine!B2:B4/7,0))", 38_573),
    "list of criteria": ('=SUM(SUMIFS(Mine!B2:B4,Mine!A2:A4,{"a","c"}))', 150_000),
    "add-in": ("=BROKER_RATE(Mine!A2)", 88_000),
    "another file": ("=[1]Prices!A1", 77_000),
}


@pytest.fixture(scope="module")
def model():
    """Its total is the premium, 25 days of a boat at 3,000, and 18,000 km at the price of fuel."""
    return Built.from_project({"model": "tiny", "turbines": 300, "fuel_price": 1, "insured": True, "premium": 101_500})


def with_quotes(model, premium, cells=None):
    """`premium` is the input's formula and stored value."""
    file = UsersFile(model.edited({"premium": premium[1]})).put(model.at("premium"), premium)
    file.add_sheet("Mine", QUOTES | (cells or {}), hidden=[3])
    return file.add_table("Mine", "Quotes", "A1:B4", ["Vessel", "Rate"])


@pytest.mark.parametrize("formula", FORMULAS.values(), ids=FORMULAS)
def test_input_counts_as_excel_calculated_it(formula, model, rebuild, tmp_path):
    report = rebuild(with_quotes(model, formula), {"fuel_price": 2})
    contents, cell = saved(report.file), model.at("premium")
    assert (contents.formulas[cell], contents.values[cell]) == formula[:2]
    assert report.results["total_cost"] == pytest.approx(formula[1] + 75_000 + 2 * 18_000)
    assert ('t="array"' in text_of(report.file, "xl/worksheets/sheet2.xml")) == (len(formula) == 3)
    assert wb.check(tmp_path / "old.xlsx").findings == ()


def test_note_names_the_formula_that_was_not_reproduced(model, tmp_path):
    file = with_quotes(model, ("=Mine!B6", 75_000), {"B6": ("=MY_ADD_IN(B2:B4)", 75_000)})
    assert wb.check(file.save(tmp_path / "a.xlsx")).notes == (
        "Input!B19 counts with the value that Excel stored, 75,000. It depends on Mine!B6, which uses MY_ADD_IN, a "
        "macro or a function that no engine has.",
    )


def test_formula_that_was_never_calculated_gets_our_value_and_says_so(model, tmp_path):
    file = UsersFile(model.edited({"premium": 6})).put(model.at("premium"), ("=Mine!A1*2", None))
    path = file.add_sheet("Mine", {"A1": ("=1+2", None)}).save(tmp_path / "a.xlsx")
    assert wb.check(path).notes == ("The formula in Input!B19 was saved without a value. The engines give 6.",)
    with pytest.raises(wb.InputError, match="If Excel can calculate it, save the file there"):
        wb.load_project(file.put(at("Mine!A1"), ("=MY_ADD_IN()", None)).save(path))


def test_full_disk_is_not_taken_for_a_formula_that_cannot_be_calculated(model, tmp_path, monkeypatch):
    path = UsersFile(model.data).put(model.at("premium"), ("=1+2", None)).save(tmp_path / "a.xlsx")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    with pytest.raises(wb.EngineError, match="cannot use the temporary folder"):
        wb.check(path)


def test_change_is_followed_where_proved_and_named_where_not(model, rebuild):
    cells = {
        "A1": ("=premium*2", 203_000),
        "A2": ("=A1+1", 203_001),
        "B1": ("=MY_ADD_IN(premium)", 5),
        "B2": ("=B1+1", 6),
        "C1": ("=MY_ADD_IN(turbines)", 7),
        "D1": ("=MY_ADD_IN(E1)", 8),
        "E1": ("=MIN(premium,10)", 10),
    }
    file = UsersFile(model.data).add_sheet("Mine", cells).replace("xl/workbook.xml", ' fullCalcOnLoad="1"', "")
    report = rebuild(file, {"premium": 1000})
    assert [saved(report.file).values[at(f"Mine!{cell}")] for cell in cells] == [2000, 2001, 5, 6, 7, 8, 10]
    assert [note.partition(", as the")[0] for note in report.notes] == [
        "Replaced by overrides: premium was 101500 and is now 1000.",
        "Your own formula in Mine!A1 was 203,000 and is now 2,000.",
        "Your own formula in Mine!A2 was 203,001 and is now 2,001.",
        "The stored values of Mine!B1, Mine!B2 are out of date",
    ]
    assert 'fullCalcOnLoad="1"' in text_of(report.file, "xl/workbook.xml")


def test_proved_input_follows_through_names_tables_and_other_inputs(model, rebuild):
    cells = {"D1": ("=SUM(Quotes[Rate])*size/300", 270_000)}
    file = with_quotes(model, ("=Mine!D1", 270_000), cells).add_name("size", "turbines*fuel_price")
    report = rebuild(file, {"turbines": 100})
    assert (wb.load_project(report.file).premium, saved(report.file).values[at("Mine!D1")]) == (90_000, 90_000)
    assert "Insurance premium was 270,000 and is now 90,000, by its formula." in report.notes
    assert wb.check(report.file).notes == ()


@pytest.fixture
def unproved(model):
    """The premium depends on the turbines, by way of a formula that only Excel gets right."""
    return with_quotes(model, ("=Mine!B6", 75_300), {"B6": ("=MY_ADD_IN(B2:B4)+turbines", 75_300)})


def test_build_stops_if_an_input_would_go_out_of_date(unproved, rebuild, tmp_path):
    with pytest.raises(wb.InputError, match=r"Input!B19 \(premium\): .* the formula in Mine!B6 reads.*--set"):
        rebuild(unproved, {"turbines": 100})
    assert not (tmp_path / "new.xlsx").exists()
    assert wb.load_project(rebuild(unproved, {"turbines": 100, "premium": 5}).file).premium == 5


@pytest.mark.parametrize(
    ("formula", "wanted"),
    [
        ("=IFERROR(IF(turbines>400,MDETERM(Mine!B2:B2),200),0)", 90_000),
        ("=IF(turbines>400,SUMPRODUCT(ROUNDUP(Mine!B2:B4/7,0)),200)", 38_573),
        ("=IF(turbines>400,SUBTOTAL(101,Mine!B2:B4),200)", 75_000),
        ("=IF(turbines*1.1<=550,IF(turbines>400,300,200),100)", 300),
    ],
)
def test_branch_that_was_not_taken_gets_excels_value(formula, wanted, model, rebuild):
    report = rebuild(with_quotes(model, (formula, 200)), {"turbines": 500})
    assert wb.load_project(report.file).premium == wanted


def test_input_on_which_the_engines_part_stops_a_build_and_is_in_doubt_in_a_study(
    model, rebuild, tmp_path, monkeypatch
):
    monkeypatch.setattr(libreoffice, "find_program", lambda: None)
    file = with_quotes(model, (f"=IF(turbines>400,{UNSETTLED},200)", 200))
    with pytest.raises(wb.InputError, match="the engines cannot tell"):
        rebuild(file, {"turbines": 500})
    with pytest.warns(UserWarning, match="1 of 2 scenarios have a result in doubt.*Input!B19"):
        frame = wb.sweep(tmp_path / "old.xlsx", {"turbines": [100, 500]}, jobs=1)
    assert (list(frame["status"]), list(frame["total_cost"].isna())) == (["ok", "doubt"], [False, True])


def test_formula_that_a_script_added_gets_a_value(model, rebuild):
    cells = {"A1": ("=premium*2", None), "A2": ("=A1+1", None), "A3": ("=MY_ADD_IN(A1)", None)}
    values = saved(rebuild(UsersFile(model.data).add_sheet("Mine", cells)).file).values
    assert [values.get(at(f"Mine!{cell}")) for cell in cells] == [203_000, 203_001, None]


def test_input_follows_a_result_that_another_input_formula_moves(model, rebuild):
    file = UsersFile(model.data).put(model.at("fuel_price"), ("=IF(turbines>400,2,1)", 1))
    file.put(model.at("premium"), ("=101500*fuel_cost/18000", 101_500))
    report = rebuild(file, {"turbines": 500})
    assert wb.load_project(report.file).premium == pytest.approx(101_500 * 2 * 500 / 300)


def test_precision_as_displayed_is_named(model, rebuild):
    report = rebuild(UsersFile(model.data).replace("xl/workbook.xml", "<calcPr ", '<calcPr fullPrecision="0" '))
    assert all("precision as displayed" in found.notes[0] for found in (report, wb.check(report.file)))


def test_elementary_branch_is_followed(model, rebuild):
    file = with_quotes(model, ('=IF(turbines>400,ROUND(VLOOKUP("b",Mine!A2:B4,2,FALSE)/7,0),200)', 200))
    assert wb.load_project(rebuild(file, {"turbines": 500}).file).premium == 17_143


def test_formula_that_asks_where_a_cell_stands_follows_a_move(model, rebuild):
    file = UsersFile(model.data).add_sheet("Mine", {"A1": ("=ROW(Database!C17)", 17)})
    assert rebuild(file, ONE_MORE_SLOT).notes == ("Your own formula in Mine!A1 was 17 and is now 18.",)


def test_input_that_only_may_go_out_of_date_is_named(model, rebuild):
    file = with_quotes(model, ('=MY_ADD_IN(INDIRECT("Mine!B"&2))', 90_000))
    assert any("The input in Input!B19 was taken as 90,000" in n for n in rebuild(file, {"turbines": 100}).notes)


def test_input_that_counts_on_positions_keeps_its_value_when_cells_move(model, rebuild):
    file = with_quotes(model, ("=INDEX(Database!A:A,18)*1000", 2000))
    report = rebuild(file, ONE_MORE_SLOT)
    assert wb.load_project(report.file).premium == 2000
    assert any("would give another value in the new layout; its value was kept" in note for note in report.notes)


def test_own_formula_that_counts_on_positions_is_named_when_cells_move(model, rebuild):
    report = rebuild(
        UsersFile(model.data).add_sheet("Mine", {"A1": ('=INDIRECT("Database!A18")', 2)}),
        ONE_MORE_SLOT,
    )
    assert report.notes == ("Your own formula in Mine!A1 was 2 and is now 1.",)


def test_study_says_what_it_cannot_follow(unproved, tmp_path):
    path = unproved.save(tmp_path / "a.xlsx")
    with pytest.warns(UserWarning, match="cannot follow the varied inputs through the formula in Mine!B6"):
        assert not wb.sweep(path, {"turbines": [100]}, jobs=1).attrs["ok"]
    for values in ({"fuel_price": [2]}, {"turbines": [100], "premium": [75_300]}):
        frame = wb.sweep(path, values, jobs=1)
        assert frame.attrs["ok"]
        assert frame.total_cost[0] == pytest.approx(frame.boat_cost[0] + frame.fuel_cost[0] + 75_300)


def test_study_follows_a_proved_formula_and_leaves_an_unproved_one_beside_it(model, tmp_path):
    cells = {"B6": ("=MY_ADD_IN(B2:B4)", 75_000), "B7": ("=B6+turbines", 75_300)}
    frame = wb.sweep(
        with_quotes(model, ("=Mine!B7", 75_300), cells).save(tmp_path / "a.xlsx"), {"turbines": [100]}, jobs=1
    )
    assert frame.total_cost[0] == pytest.approx(9 * 3000 + 6000 + 75_100)


def test_formula_in_place_of_ours_is_judged_by_excels_value(model, tmp_path):
    file = UsersFile(model.edited({"work_hours": 30})).put(model.at("work_hours"), ("=MY_ADD_IN(1)", 30))
    (finding,) = wb.check(file.save(tmp_path / "a.xlsx")).findings
    assert (finding.kind, finding.found_value, finding.expected_value) == ("changed-formula", 30, 300 * 8)


def test_sheets_that_no_input_reads_are_neither_read_nor_calculated(model, rebuild, monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "CELLS", 5000)
    monkeypatch.setattr(limits, "FOLLOWED_FORMULAS", 1000)
    hours = range(1, 8761)
    ranks = {f"A{n}": n for n in hours} | {f"B{n}": (f"=RANK(A{n},$A$1:$A$8760)", 8761 - n) for n in hours}
    file = UsersFile(model.data).add_sheet("Ranks", ranks)
    file.add_sheet("Income", {f"A{n}": (f"=premium*{n}", 101_500 * n) for n in hours})
    report = rebuild(file, {"premium": 5})
    assert report.notes == (
        "Replaced by overrides: premium was 101500 and is now 5.",
        "The sheet 'Income' has too many formulas to follow, so its stored values may be out of date. "
        "Excel recalculates them on opening.",
    )
    assert all(
        text_of(report.file, file.part_of(name)) == file.parts[file.part_of(name)] for name in ("Ranks", "Income")
    )
    assert wb.check(report.file).ok
    assert wb.sweep(report.file, {"premium": [1]}, jobs=1).attrs["ok"]


@pytest.mark.parametrize("limit", ["CELLS", "CALCULATION_SECONDS", "FORMULA_NESTING"])
def test_input_that_is_beyond_a_limit_keeps_its_stored_value(limit, model, monkeypatch, tmp_path):
    monkeypatch.setattr(limits, limit, {"CELLS": 5000, "CALCULATION_SECONDS": 0.05, "FORMULA_NESTING": 1}[limit])
    slow = "+".join(f"0*SUM(_xlfn.SEQUENCE(100000,10,{n}))" for n in range(100 if "SECONDS" in limit else 1))
    file = with_quotes(model, (f"=SUM(Hours!A:A)+{slow}", 6000))
    report = wb.check(file.add_sheet("Hours", {f"A{n}": 1 for n in range(1, 6001)}).save(tmp_path / "a.xlsx"))
    assert report.ok
    assert report.notes[0].startswith("Input!B19 counts with the value that Excel stored, 6,000.")
