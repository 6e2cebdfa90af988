"""What a professional modeller would review."""

import re
from functools import cache

from workbook_builder.project import schema

from ..support.models import every_model, fullest
from ..support.resave import opened


@cache
def workbook_of(model):
    return opened(fullest(model).data)


@every_model
def test_sheets(model):
    workbook = workbook_of(model)
    assert workbook.sheetnames[:3] + workbook.sheetnames[-2:] == ["Summary", "Input", "Database", "Checks", "About"]
    assert "Calculation" in workbook.sheetnames
    assert workbook["Summary"]._charts
    for sheet in workbook:
        assert sheet.sheet_state == "visible"
        assert sheet.freeze_panes
        assert sheet.print_area
        assert sheet.protection.sheet == (sheet.title not in ("Input", "Database"))
        assert not sheet.protection.password
        assert not any(line.hidden for line in (*sheet.row_dimensions.values(), *sheet.column_dimensions.values()))


@every_model
def test_inputs_and_only_inputs_are_unlocked_styled_and_validated(model):
    built, workbook = fullest(model), workbook_of(model)
    validated = {
        (sheet.title, *cell)
        for sheet in workbook
        for rule in sheet.data_validations.dataValidation
        for area in rule.sqref.ranges
        for cell in area.cells
    }
    for key, cell in built.book.cells.items():
        address = built.at(key)
        written = workbook[address.sheet].cell(address.row, address.column)
        assert {not written.protection.locked, written.style == "Model input", address in validated} == {
            bool(cell.entry)
        }


@every_model
def test_each_input_has_its_name_basis_and_source(model):
    built = fullest(model)
    for key, entry in schema.entries(built.plan.model.declaration).items():
        assert built.contents.area(key).sheet == "Input"
        assert entry.descriptive or (entry.basis and entry.source), key


@every_model
def test_formulas_hold_no_constant_but_mathematics_and_units(model):
    built = fullest(model)
    allowed = {
        *"01234569",
        "12",
        "24",
        "60",
        "100",
        "8760",
        "1000",
        "1000000",
    }  # 9 places before rounding; months, hours, minutes; per cent, kilo and mega
    for key, cell in built.book.formulas():
        if built.at(key).sheet != "Checks":
            bare = re.sub(r'"[^"]*"|\{[^}]*\}|[A-Za-z_]\w*', "", cell.formula)
            assert set(re.findall(r"[\d.]+", bare)) <= allowed, cell.formula
