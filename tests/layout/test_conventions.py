"""What a professional modeller would review."""

import io
import re

import openpyxl
import pytest

from workbook_builder.project import schema


@pytest.fixture(scope="module")
def workbook(baseline):
    return openpyxl.load_workbook(io.BytesIO(baseline.data))


def test_sheets(workbook):
    assert workbook.sheetnames == [
        "Summary",
        "Input",
        "Database",
        "Sizing",
        "Calculation",
        "Other costs",
        "Checks",
        "About",
    ]
    assert len(workbook["Summary"]._charts) == 2
    for sheet in workbook:
        assert sheet.sheet_state == "visible"
        assert sheet.freeze_panes
        assert sheet.print_area
        assert sheet.protection.sheet == (sheet.title not in ("Input", "Database"))
        assert not sheet.protection.password
        assert not any(line.hidden for line in (*sheet.row_dimensions.values(), *sheet.column_dimensions.values()))


def test_inputs_and_only_inputs_are_unlocked_styled_and_validated(baseline, workbook):
    validated = {
        (sheet.title, *cell)
        for sheet in workbook
        for rule in sheet.data_validations.dataValidation
        for area in rule.sqref.ranges
        for cell in area.cells
    }
    for key, cell in baseline.book.cells.items():
        address = baseline.at(key)
        written = workbook[address.sheet].cell(address.row, address.column)
        assert {not written.protection.locked, written.style == "Model input", address in validated} == {
            bool(cell.entry)
        }


def test_each_input_has_its_name_basis_and_source(baseline):
    for key, entry in schema.entries(baseline.declared.model.declaration).items():
        assert baseline.contents.area(key).sheet == "Input"
        assert entry.descriptive or (entry.basis and entry.source), key


def test_formulas_hold_no_constant_but_mathematics_and_units(baseline):
    allowed = {*"0123469", "24", "8760", "1000", "1000000"}  # 9 places before rounding; hours; kilo and mega
    for key, cell in baseline.book.formulas():
        if baseline.at(key).sheet != "Checks":
            bare = re.sub(r'"[^"]*"|\{[^}]*\}|[A-Za-z_]\w*', "", cell.formula)
            assert set(re.findall(r"[\d.]+", bare)) <= allowed, cell.formula
