"""A modeller's review rejects a formula that cannot be read at a glance."""

import pytest

import workbook_builder as wb
from workbook_builder.layout.formula_text import render
from workbook_builder.layout.placement import place
from workbook_builder.modelling.workbook import declare
from workbook_builder.project import schema
from workbook_builder.registry import BUILT_IN, MODELS

from ..support.models import fullest

LONGEST, LONGEST_ON_CHECKS = 200, 300


@pytest.mark.parametrize("key", BUILT_IN)
def test_no_formula_is_too_long_with_every_sheet_and_slot(key):
    model, project = MODELS[key], fullest(MODELS[key]).plan.project
    more = {
        f"{name}.Extra {number}.like": next(iter(getattr(project, name)))
        for name, spec in schema.tables(model.declaration).items()
        if spec.open and not spec.optional
        for number in range(spec.max_rows - len(getattr(project, name)))
    }
    book = declare(model, wb.load_project(project, more)).book
    addresses = place(book).addresses
    formulas = {addresses[cell]: render(book, addresses, cell) for cell, _ in book.formulas()}
    limits = {at: LONGEST_ON_CHECKS if at.sheet == "Checks" else LONGEST for at in formulas}
    assert {at: text for at, text in formulas.items() if len(text) > limits[at]} == {}
