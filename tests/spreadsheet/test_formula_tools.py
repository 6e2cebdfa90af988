import pytest

from workbook_builder.spreadsheet.cells import Area, parse_area, respell
from workbook_builder.spreadsheet.formula_tools import reaches_outside, same_formula


@pytest.mark.parametrize(
    "formula",
    [
        "=[1]Prices!A1",
        "=[2]!rate",
        "='[1]Our prices'!A1",
        r"='C:\data\[a.xlsx]S'!A1",
        "=app|topic!item",
        '=_xlfn.WEBSERVICE("x")',
    ],
)
def test_reaches_outside(formula):
    assert reaches_outside(formula)


@pytest.mark.parametrize(
    "formula", ["='In|Out'!A1", '="[1]a!|"&A1', "=SUM(Quotes[Cost])+Input!B2", "='Bob''s'!A1/'Mine 2'!A1"]
)
def test_stays_inside(formula):
    assert not reaches_outside(formula)


@pytest.mark.parametrize("name", ["turbines", "tax", "A", "XFE1", "A0", "A1:B", "Input!#REF!"])
def test_no_area(name):
    assert parse_area(name) is None


@pytest.mark.parametrize(
    ("reference", "moved"),
    [("Old!$A1:B$2", "'New 2'!$C5:D$6"), ("a1", "C5"), ("Old!A:B", "'New 2'!C:D"), ("$1:$2", "$5:$6")],
)
def test_respell_keeps_the_form(reference, moved):
    assert respell(reference, Area("New 2", 5, 3, 6, 4)) == moved


@pytest.mark.parametrize(
    ("expected", "found", "same"),
    [
        ("=SUM(A1:B2)*2", "=+sum( 's'!$A$1:$B$2 )*(2.0)", True),
        ("=IF(C3,TRUE,0)", "=IF(rate,TRUE(),0)", True),
        ("=CONCAT(A1)", "=_xlfn.CONCAT(A1)", True),
        # RANK.AVG shares out ties, STDEV.P divides by n, T.INV has one tail, and CONCAT joins a whole range.
        ("=RANK(A1,B1:B9,1)", "=_xlfn.RANK.EQ(A1,B1:B9,1)", True),
        ("=EXP(GAMMALN(A1))", "=EXP(gammaln.precise(A1))", True),
        ("=_xlfn.STDEV.S(A1:A9)", "=STDEV(A1:A9)", True),
        ("=RANK(A1,B1:B9,1)", "=_xlfn.RANK.AVG(A1,B1:B9,1)", False),
        ("=STDEV(A1:A9)", "=STDEV.P(A1:A9)", False),
        ("=TINV(A1,9)", "=T.INV(A1,9)", False),
        ("=CONCATENATE(A1:A9)", "=CONCAT(A1:A9)", False),
        ("=IF(A1,1,0)", "=IF(A1,TRUE,0)", False),
        ('=IF(A1,"#N/A",0)', "=IF(A1,#N/A,0)", False),
        ("=A1-(B1-C1)", "=A1-B1-C1", False),
        ("=A1+1", "=A1+(", False),
    ],
)
def test_same_formula(expected, found, same):
    assert same_formula(expected, found, "S", {"rate": Area("S", 3, 3, 3, 3)}.get) == same
