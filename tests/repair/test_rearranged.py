"""Workbooks edited and saved by real LibreOffice."""

import re

import pytest

import workbook_builder as wb
from workbook_builder.jobs.build import build_workbook
from workbook_builder.jobs.loading import load

from ..support.looks import differences
from ..support.office import edit_in_libreoffice
from ..support.packages import saved
from ..support.resave import named, opened
from ..test_samples import roughly

pytestmark = pytest.mark.libreoffice

STEPS = """
Named("turbines").getCellByPosition(0, 0).Value = 50
Named("vessels_day_rate").getCellByPosition(0, 5).Value = 95000
For Each name In Array("weibull_shape", "vessels_number", "capabilities_number", "options_number", "lifts_number", _
        "cable_work_number", "winning_step", "ranking_rank", "watch_label", "total_cost")
    cells = Named(name)
    cells.Spreadsheet.Rows.insertByIndex(cells.RangeAddress.StartRow + 1, 2)
Next
For Each name In Array("Input", "Database", "Calculation", "Other costs")
    sheet = doc.Sheets.getByName(name)
    sheet.Rows.insertByIndex(0, 1)
    sheet.Columns.insertByIndex(IIf(name = "Input", 1, 7), 1)
Next
doc.Sheets.getByName("Input").Name = "Bob's inputs"
doc.Sheets.getByName("Calculation").Name = "Calc 2026"
doc.Sheets.moveByName("Checks", 0)
doc.Sheets.insertNewByName("Input", 1)
own = doc.Sheets.getByName("Input")
own.getCellRangeByName("A1").Value = 14
cell = Named("turbines").AbsoluteName
own.getCellRangeByName("A2").Formula = "=" + cell + "*2"
own.getCellRangeByName("A3").Formula = "=SUM(" + Named("vessels_day_rate").AbsoluteName + ")"
Named("soil_points").getCellByPosition(0, 0).Formula = "=$Input.A1/2"
cell = Named("turbines").getCellByPosition(0, 0)
cell.Spreadsheet.Annotations.insertNew(cell.CellAddress, "From the layout")
cell.Spreadsheet.getCellByPosition(1, cell.CellAddress.Row).String = "agreed in May"
SaveAs("honest.xlsx")
SaveAs("honest.ods", "calc8")
SaveAs("honest.xls", "MS Excel 97")
SaveAs("honest.xlsm", "Calc MS Excel 2007 VBA XML")
cells = Named("cable_work_cost")
cells.getCellByPosition(0, 1).Value = 250000
cells.Spreadsheet.getCellByPosition(1, cells.RangeAddress.StartRow + 1).String = "Our extra"
SaveAs("stray.xlsx")
cells.getCellByPosition(0, 1).Formula = ""
cells.Spreadsheet.getCellByPosition(1, cells.RangeAddress.StartRow + 1).Formula = ""
Named("soil_cost").getCellByPosition(0, 0).Value = 1400000
SaveAs("fault.xlsx")
doc.Sheets.removeByName("About")
cells = Named("options_number")
cells.Spreadsheet.Rows.removeByIndex(cells.RangeAddress.StartRow + 4, 1)
SaveAs("row_deleted.xlsx")
cells = Named("options_trips")
cells.Spreadsheet.Columns.removeByIndex(cells.RangeAddress.StartColumn, 1)
SaveAs("column_deleted.xlsx")
cells = Named("export_cables")
cells.Spreadsheet.Rows.removeByIndex(cells.RangeAddress.StartRow, 1)
SaveAs("input_deleted.xlsx")
"""


@pytest.fixture(scope="module")
def folder(baseline, tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    edit_in_libreoffice(baseline.save(folder / "source.xlsx"), STEPS)
    return folder


@pytest.mark.parametrize(
    ("name", "engine"), [("xlsx", "formualizer"), ("xlsx", "libreoffice"), ("xlsm", "formualizer")]
)
def test_honest_edits_pass(name, engine, folder, baseline):
    report = wb.check(folder / f"honest.{name}", engine)
    assert (report.findings, report.cells_compared) == ((), len(baseline.contents.formulas))
    assert round(report.results["transport_install_cost"] / 1e6, 1) == 32.8  # Herman 2002, §8.2


def test_fault_is_found_where_it_is_now(folder, baseline):
    (finding,) = wb.check(folder / "fault.xlsx").findings
    was = baseline.at("soil_cost")
    assert (finding.cell, finding.effect) == (str(was._replace(row=was.row + 1)), pytest.approx(1_000_000))


def test_regeneration_follows_every_move(folder, baseline):
    report = wb.build(folder / "fault.xlsx", folder / "new.xlsx")
    assert [note.partition(",")[0] for note in report.notes] == ["Restored 'Other costs'!C18"]
    changes = differences((folder / "honest.xlsx").read_bytes(), report.file.read_bytes())
    # Checks records the inputs anew, and the changed day rate gets its mark.
    assert [new[0] for key, (_, new) in changes.items() if key[0] != "Checks"] == ["project"]
    workbook = opened((folder / "new.xlsx").read_bytes())
    assert workbook.sheetnames[:4] == ["Checks", "Input", "Summary", "Bob's inputs"]
    assert named(workbook, "soil_points").value == "=Input!A1/2"
    assert named(workbook, "turbines").comment.text == "From the layout"
    changes = {"turbines": 50, "vessels.Derrick barge.day_rate": 95_000, "notes.turbines": "agreed in May"}
    assert wb.load_project(folder / "new.xlsx") == wb.load_project(changes)
    assert wb.check(folder / "new.xlsx").ok


def test_new_vessel_finds_room_among_inserted_rows_and_columns(folder):
    settings = {"vessels.Extra.like": "Jack-up", "vessels.Extra.day_rate": 1000}
    report = build_workbook(load(folder / "honest.xlsx", settings), folder / "more.xlsx")
    assert report.results == pytest.approx(wb.calculate(wb.load_project(folder / "honest.xlsx", settings)))
    assert [note for note in report.notes if note.startswith(("Not carried", "Moved"))] == []
    assert wb.check(report.file, "libreoffice").findings == ()


def test_number_in_an_inserted_row_is_moved_out_of_the_sum(folder):
    assert "mismatch" in [finding.kind for finding in wb.check(folder / "stray.xlsx").findings]
    report = wb.build(folder / "stray.xlsx", folder / "tidy.xlsx")
    ((old, new),) = re.findall(r"Moved your entry in '(Other costs'!\w+) to (\w+):", "\n".join(report.notes))
    sheet = opened(report.file.read_bytes())["Other costs"]
    assert (sheet[old.rpartition("!")[2]].value, sheet[new].value) == (None, 250_000)
    assert sheet.cell(sheet[new].row, 2).value == "Our extra"
    assert wb.check(report.file).ok


SMALL_STEPS = """
doc.Sheets.getByName("Database").Rows.removeByIndex(15, 2)
SaveAs("slots_deleted.xlsx")
Dim fields(0) As New com.sun.star.table.TableSortField
Dim order(0) As New com.sun.star.beans.PropertyValue
fields(0).Field = 3 : fields(0).IsAscending = False
order(0).Name = "SortFields" : order(0).Value = fields()
first = Named("options_number").RangeAddress
last = Named("options_key").RangeAddress
Named("options_key").Spreadsheet.getCellRangeByPosition(0, first.StartRow, last.EndColumn, last.EndRow).sort(order())
SaveAs("sorted.xlsx")
"""


def test_deleted_spare_slots_and_a_sorted_calculation_are_restored(model, tmp_path):
    edit_in_libreoffice(model.save(tmp_path / "source.xlsx"), SMALL_STEPS)
    for name in ("slots_deleted", "sorted"):
        report = wb.build(tmp_path / f"{name}.xlsx", tmp_path / "new.xlsx")
        new = saved(report.file)
        assert new.values == roughly(model.contents.values, 1e-9)
        assert all(note.startswith(("Restored", "... and")) for note in report.notes)


def test_deleted_column_is_restored(folder):
    report = wb.build(folder / "column_deleted.xlsx", folder / "column.xlsx")
    assert wb.check(report.file, "libreoffice").findings == ()


def test_deleted_row_and_sheet_are_named_and_restored(folder):
    messages = [finding.message for finding in wb.check(folder / "row_deleted.xlsx").findings]
    assert [message.partition(" `")[0][:40] for message in messages] == [
        "The sheet About is gone, or all its 9 de",
        "The row 'Monopod, Jack-up' of '2. Every ",
        "Soil research cost: 1,400,000 was typed ",
    ]
    assert wb.build(folder / "row_deleted.xlsx", folder / "restored.xlsx").ok


def test_deleted_input_is_never_guessed(folder):
    path = folder / "input_deleted.xlsx"
    assert ("missing-name", "export_cables") in [(finding.kind, finding.name) for finding in wb.check(path).findings]
    with pytest.raises(wb.InputError, match="--set export_cables=VALUE"):
        wb.load_project(path)
    assert wb.load_project(path, {"export_cables": 2}).turbines == 50


@pytest.mark.parametrize(("suffix", "words"), [("ods", "OpenDocument"), ("xls", "old Excel 97-2003")])
def test_other_formats_get_the_way_to_save_them(suffix, words, folder):
    with pytest.raises(wb.InputError, match=f"{words}.*Save As"):
        wb.check(folder / f"honest.{suffix}")
