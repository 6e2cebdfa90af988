"""`build` from an edited workbook keeps every edit, or says that it could not."""

import datetime
import io
import re

import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

import workbook_builder as wb
from workbook_builder.jobs.build import build_workbook
from workbook_builder.jobs.loading import load
from workbook_builder.spreadsheet.cells import Address
from workbook_builder.spreadsheet.contents import read_contents
from workbook_builder.xlsx import package

from ..support.built import Formula, spare_boat, spare_vessel
from ..support.resave import named, opened
from ..test_samples import validate


@pytest.fixture(scope="module")
def edited(tiny, tmp_path_factory):
    workbook = opened(
        tiny.edited(
            {
                "season": "WINTER ",
                "port_distance_km": "55 km",
                "winter_factor": "2,5",
                "fuel_price": Formula("=1+1"),
                "known_boat_cost": Formula("=fuel_price*2"),
                "fuel_cost": 1,
                tiny.book.named["season"]._replace(column="notes"): "=deep water",
                ("boats", 2, "day_rate"): 80_000,
                ("boats", 2, "notes"): "Quote 17",
                **spare_boat(5, "Sea Worker"),
            }
        )
    )
    own = workbook.create_sheet("Layout", 0)
    for row in (
        ["Rows", "Each"],
        [8, 12],
        ["=A2*B2", "=total_cost/1000000"],
        [datetime.date(2026, 5, 1), "=[1]Prices!A1"],
        ["=MY_ADD_IN(A2)", f"={tiny.at('work_hours')}"],
        ["=A6+1", "=Input!N14"],
    ):
        own.append(row)
    own["C1"] = ArrayFormula("C1", "=SUM(A2:B2*2)")
    own["A1"].font, own.column_dimensions["A"].width = Font(bold=True), 33
    own.merge_cells("D1:E1")
    own.add_table(Table(displayName="Grid", ref="A1:B2"))
    own.conditional_formatting.add("A2", CellIsRule("greaterThan", ["turbines"], font=Font(italic=True)))
    chart = BarChart()
    chart.add_data(Reference(own, 1, 2, 2, 2))
    own.add_chart(chart)
    workbook.defined_names["layout_count"] = DefinedName("layout_count", attr_text="Layout!$A$3")
    named(workbook, "turbines").value = "=layout_count"
    named(workbook, "turbines").comment = Comment("Agreed with the client", "Ann")
    named(workbook, "boats_day_rate").comment = Comment("Ask again", "Bob")
    named(workbook, "premium").value = "=Layout!A5"
    workbook["Input"]["N14"] = 42
    stream = io.BytesIO()
    workbook.save(stream)
    # As if Excel had calculated what only it can.
    last = {Address("Layout", 4, 2): 7.5, Address("Layout", 5, 1): 300_000, tiny.at("premium"): 300_000}
    last |= {Address("Layout", 6, 1): 0, Address("Layout", 6, 2): 42}
    path = tmp_path_factory.mktemp("regeneration") / "edited.xlsx"
    path.write_bytes(stored(stream.getvalue(), workbook.sheetnames, last))
    return path


@pytest.fixture(scope="module")
def report(edited):
    before = edited.read_bytes()
    report = wb.build(edited, edited.with_name("new.xlsx"))
    assert edited.read_bytes() == before
    return report


def stored(data, sheets, values):
    parts = package.unpack(data)
    for number, sheet in enumerate(sheets, 1):
        for cell, value in ((cell, value) for cell, value in values.items() if cell.sheet == sheet):
            empty = rf'(<c r="{cell.a1()}".*?</f>)<v ?/?>(</v>)?'.encode()
            name = package.sheet_part(number)
            parts[name] = re.sub(empty, rf"\g<1><v>{value}</v>".encode(), parts[name], count=1)
    return package.pack(parts)


def test_inputs_database_and_notes_are_kept(report):
    project = wb.load_project(report.file)
    assert (project.turbines, project.season, project.port_distance_km) == (96, "winter", 55)
    assert (project.winter_factor, project.premium) == (2.5, 300_000)
    assert project.notes == {"season": "=deep water"}
    assert (project.boats["Ferry"].day_rate, project.boats["Ferry"].notes) == (80_000, "Quote 17")
    assert project.boats["Sea Worker"].day_rate == 5000
    assert wb.check(report.file).findings == ()


@pytest.mark.thorough
def test_new_slot_reaches_a_table_that_is_keyed_by_its_rows(small, tmp_path):
    """The tiny model has no such table, no share and no column that says whose a figure is."""
    edits = {"benign_install": "70%", ("vessels", 1, "day_rate"): 80_000, **spare_vessel(3, "Sea Worker")}
    report = wb.build(small.save(tmp_path / "edited.xlsx", edits), tmp_path / "new.xlsx")
    project = wb.load_project(report.file)
    assert (project.benign_install, project.vessels["Jack-up"].price_basis) == (0.7, "project")
    assert project.capabilities["Rotor", "Sea Worker"].installed_per_day == 1.5
    assert not [note for note in report.notes if "Not carried" in note]
    assert wb.check(report.file).findings == ()


def test_formulas_comments_and_own_sheets_are_kept(report):
    workbook = opened(report.file.read_bytes())
    own = workbook["Layout"]
    assert [named(workbook, name).value for name in ("turbines", "fuel_price", "premium")] == [
        "=layout_count",
        "=1+1",
        "=Layout!A5",
    ]
    assert (named(workbook, "turbines").comment.text, named(workbook, "turbines").comment.author) == (
        "Agreed with the client",
        "Ann",
    )
    assert named(workbook, "boats_day_rate").comment.text == "Ask again"
    assert [own[cell].value for cell in ("A3", "B3", "A5", "A6")] == [
        "=A2*B2",
        "=total_cost/1000000",
        "=MY_ADD_IN(A2)",
        "=A6+1",
    ]
    assert (own["A4"].value, own["C1"].value.text) == (datetime.datetime(2026, 5, 1), "=SUM(A2:B2*2)")
    assert (own["A1"].font.b, own.column_dimensions["A"].width, str(own.merged_cells)) == (True, 33, "D1:E1")
    assert (list(own.tables), len(own.conditional_formatting), len(own._charts)) == (["Grid"], 1, 1)
    assert (own["B4"].value, own["B6"].value, workbook["Input"]["N14"].value) == ("=[1]Prices!A1", "=Input!N14", 42)
    # Four slots are spare again, which has moved the cell that this formula reads.
    assert own["B5"].value == f"=Calculation!{named(workbook, 'work_hours').coordinate}" == "=Calculation!D17"


def test_own_sheet_keeps_its_stored_values(report):
    values = read_contents(report.file.read_bytes(), report.file).values
    assert [values.get(Address("Layout", *cell)) for cell in ((3, 1), (4, 2), (5, 1), (6, 2))] == [
        None,
        7.5,
        300_000,
        42,
    ]


def test_everything_restored_or_assumed_is_listed(report, tiny):
    notes = "\n".join(report.notes)
    for words in (
        "Restored 'Other costs'!D6, Cost of fuel, which held 1.",
        "Read '55 km' in Input!B13 as the number 55.",
        "The formula in Input!B12 was saved without a value. The engines give 96.",
        f"{tiny.at('premium')} counts with the value that Excel stored, 300,000.",
    ):
        assert words in notes
    assert "Not carried" not in notes


@pytest.mark.thorough
def test_regenerated_file_is_as_valid_as_its_source(edited, report):
    assert len(validate(report.file)) == len(validate(edited))  # openpyxl writes its fonts out of order.


def test_override_replaces_its_own_formula_and_moves_the_others(edited, tiny, tmp_path):
    report = build_workbook(load(edited, {"fuel_price": 5}), tmp_path / "new.xlsx")
    project, workbook = wb.load_project(report.file), opened(report.file.read_bytes())
    assert (named(workbook, "fuel_price").value, project.known_boat_cost) == (5, 10)
    assert f"Not carried: the formula =1+1 in {tiny.at('fuel_price')}, which was replaced by a value." in report.notes
    assert "Known cost of the boat was 4 and is now 10, by its formula." in report.notes


def test_untouched_workbook_regenerates_to_the_same_bytes(tiny, tmp_path):
    report = wb.build(tiny.save(tmp_path / "old.xlsx"), tmp_path / "new.xlsx")
    assert (report.notes, report.file.read_bytes()) == ((), tiny.data)


def test_source_is_never_replaced(edited):
    with pytest.raises(wb.InputError, match="would replace the file that it is made from"):
        wb.build(edited, edited, force=True)


def test_input_formula_whose_stored_value_differs_is_remarked_on(tiny, tmp_path):
    workbook, stream = opened(tiny.data), io.BytesIO()
    named(workbook, "turbines").value = "=8*12"
    workbook.save(stream)
    path = tmp_path / "stale.xlsx"
    path.write_bytes(stored(stream.getvalue(), workbook.sheetnames, {tiny.at("turbines"): 80}))
    assert wb.check(path).notes[0] == (
        "Input!B12 counts with the value that Excel stored, 80. "
        "It shows 80 where both engines give 96, so it may be stale."
    )
