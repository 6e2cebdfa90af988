"""Edits that look harmless in Excel, and would change a result without a word."""

import datetime

import openpyxl
import pytest
from openpyxl.utils.datetime import MAC_EPOCH
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.hyperlink import Hyperlink

import workbook_builder as wb
from workbook_builder.engines import ENGINES
from workbook_builder.jobs.export import cautions
from workbook_builder.jobs.loading import load

from ..support.built import spare_boat
from ..support.resave import named, opened


def reversed_rows(built, table, count, with_numbers):
    """The edits that a sort makes."""
    cells = built.book.tables[table].cells
    return {
        key: cells[key._replace(row=count + 1 - key.row)].value
        for key in cells
        if key.row in range(1, count + 1) and (with_numbers or key.column != "number")
    }


@pytest.mark.parametrize("with_numbers", [True, False])
@pytest.mark.thorough
def test_sorted_tables_give_the_same_results(with_numbers, small, tmp_path):
    edits = reversed_rows(small, "vessels", 2, True)
    for table in ("cable_equipment", "cable_steps", "removal_equipment", "removal_steps", "load_cases", "steel"):
        edits |= reversed_rows(small, table, len(small.book.tables[table].rows), with_numbers)
    path = small.save(tmp_path / "sorted.xlsx", edits)
    report = wb.check(path)
    assert report.findings == ()
    assert report.results["total_cost"] == pytest.approx(small.contents.named_value("total_cost"))
    assert wb.load_project(path) == small.plan.project


def test_vessels_sorted_away_from_their_capabilities(small, tmp_path):
    path = small.save(tmp_path / "sorted.xlsx", reversed_rows(small, "vessels", 2, False))
    status = small.at("summary_status")
    assert ENGINES["formualizer"](path.read_bytes(), [status])[status].startswith("FAIL")
    with pytest.raises(wb.InputError, match=r"'Cargo barge' has moved here from slot 2.*Type 2 in its Slot cell"):
        wb.load_project(path)


@pytest.fixture
def workbook(tiny):
    return opened(tiny.data)


@pytest.fixture
def saved(workbook, tmp_path):
    def saved():
        workbook.save(tmp_path / "edited.xlsx")
        return tmp_path / "edited.xlsx"

    return saved


def test_name_pointed_away_from_its_yellow_cell(workbook, saved):
    named(workbook, "winter_factor").value = 3
    workbook.defined_names["winter_factor"].attr_text = workbook.defined_names["fuel_price"].attr_text
    findings = wb.check(saved()).findings
    assert {finding.name for finding in findings} == {"winter_factor"}
    assert "this cell holds 3, but the formulas use 12" in findings[1].message


def test_name_hidden_by_one_of_a_sheets_scope(workbook, saved):
    workbook["Calculation"].defined_names["turbines"] = DefinedName("turbines", attr_text="Input!$B$13")
    (finding,) = wb.check(saved()).findings
    assert (finding.kind, "whose scope is 'Calculation'" in finding.message) == ("missing-name", True)


def test_date_is_not_a_price(workbook, saved, tmp_path):
    named(workbook, "boats_day_rate").value = datetime.date(2025, 5, 1)
    with pytest.raises(wb.InputError, match="the cell holds a date"):
        wb.load_project(saved())
    table = openpyxl.Workbook()
    table.active.append(["vessel", "day_rate"])
    table.active.append(["Jack-up", datetime.date(2025, 5, 1)])
    table.save(tmp_path / "fleet.xlsx")
    with pytest.raises(wb.InputError, match="row 2, day_rate: a date"):
        wb.load_project({"vessels": tmp_path / "fleet.xlsx"})


def test_export_and_diff_mention_what_they_pass_over(workbook, saved):
    workbook["Database"]["Q9"] = 42
    assert "Database!Q9" in cautions(load(saved()))[0]


def test_formulas_that_count_on_positions_never_change_silently(tiny, tmp_path):
    workbook, hours = opened(tiny.edited(spare_boat(3, "New"))), tiny.at(("tasks", 1, "hours"))
    workbook.epoch = MAC_EPOCH
    own = workbook.create_sheet("Mine")
    own.append(["Hours", f"=SUM({hours}:C{hours.row + 2})", datetime.date(2025, 1, 2), "go"])
    own["D1"].hyperlink = Hyperlink("D1", location=str(hours))
    named(workbook, "premium").value = f'=IFERROR(10*INDIRECT("{hours}"),0)'
    workbook["Input"].defined_names["points"] = DefinedName("points", attr_text=str(tiny.contents.area("turbines")))
    named(workbook, "fuel_price").value = "=points/10"
    workbook.save(tmp_path / "edited.xlsx")

    report = wb.build(tmp_path / "edited.xlsx", tmp_path / "new.xlsx")  # One more slot moves all below it.
    new, notes = opened(report.file.read_bytes()), "\n".join(report.notes)
    assert [named(new, name).value for name in ("premium", "fuel_price")] == [30, "=points/10"]
    assert "would give another value in the new layout; its value was kept" in notes
    assert new["Mine"]["B1"].value == f"=SUM(Database!C{hours.row + 1}:C{hours.row + 3})"
    assert new["Mine"]["C1"].value == datetime.datetime(2025, 1, 2)
    assert new["Mine"]["D1"].hyperlink.location == f"Database!C{hours.row + 1}"
