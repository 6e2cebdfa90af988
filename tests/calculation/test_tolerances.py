"""Each tolerance of agreement, from both sides: a tenth of it passes, and ten times it does not."""

import pytest

import workbook_builder as wb
from workbook_builder.calculation.agreement import differing, same
from workbook_builder.calculation.dependencies import Dependencies
from workbook_builder.modelling.arithmetic import Difference
from workbook_builder.spreadsheet.cells import Address
from workbook_builder.spreadsheet.contents import read_contents
from workbook_builder.verify.compare import agree

from ..support.own_workbooks import one_formula

both_sides = pytest.mark.parametrize(("factor", "passes"), [(0.1, True), (10, False)])


def is_accepted(mapping):
    try:
        return wb.sweep(mapping, {"x": [1]}).attrs["ok"]
    except wb.InputError:
        return False


@both_sides
def test_workbook_against_python(factor, passes):
    assert agree(1e6 * (1 + factor * 1e-9), 1e6) is passes
    assert agree(factor * 1e-12, 0) is passes
    assert agree(factor * 2e-9 * 1e6, Difference(0, 1e6)) is passes


@both_sides
def test_engine_against_engine(factor, passes):
    assert same(1e6 * (1 + factor * 1e-7), 1e6) is passes
    assert same(factor * 1e-15, 0) is passes


@both_sides
def test_engine_against_a_stored_value(factor, passes, tmp_path):
    assert is_accepted(one_formula(tmp_path, "=A1*50", 100 * (1 + factor * 1e-7))) is passes


@both_sides
def test_balance_against_its_terms(factor, passes, tmp_path):
    path = one_formula(tmp_path, "=C1-D1", 0, {"C1": 1e6, "D1": 1e6, "E1": 1e15})["workbook"]
    cell, dependencies = Address("My costs", 1, 2), Dependencies(read_contents(path.read_bytes(), path))
    assert (not differing({cell: 0.0}, {cell: factor * 1e-13 * 1e6}, [cell], dependencies)) is passes


@pytest.mark.parametrize(("last_places", "wanted"), [(2, 0), (26, 1)])
def test_difference_that_excel_takes_for_zero(last_places, wanted, tmp_path):
    """Both cases are from workbooks that Excel saved."""
    cells = {"C1": (f"=2^20+A1/2*{last_places}*2^-32*1", None), "D1": 2**20, "E1": ("=C1-D1", None)}
    assert wb.sweep(one_formula(tmp_path, "=IF(E1>0,1,0)", None, cells), {"x": [2]})["y"][0] == wanted


@both_sides
def test_rate_of_return_against_where_excel_stopped(factor, passes, tmp_path):
    cells = {"C1": -1000, "C2": ("=999+A1", 1001)}
    assert is_accepted(one_formula(tmp_path, "=IRR(C1:C2)", 0.001 + factor * 1e-7, cells)) is passes


@both_sides
def test_circle_against_where_excel_stopped(factor, passes, tmp_path):
    def iterate(book):
        book.calculation.iterate = True

    assert is_accepted(one_formula(tmp_path, "=A1+B1/2", 4 + factor * 0.01, change=iterate)) is passes


@both_sides
def test_mapped_workbook_against_a_reference(factor, passes, tmp_path):
    mapping = one_formula(tmp_path, "=(A1-1)*1000", 1000)
    for slip in (lambda x, y: y * factor * 1e-6, lambda x, y: factor * 1e-6 if x == 1 else 0):
        assert wb.reconcile(mapping, lambda x, slip=slip: {"y": 1e3 * (x - 1) + slip(x, 1e3 * (x - 1))}).ok is passes
    assert wb.reconcile(one_formula(tmp_path, "=A1*0", 0), lambda x: {"y": (x - 2) * factor * 1e-12}).ok is passes
