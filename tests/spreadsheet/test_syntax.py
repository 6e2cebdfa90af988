import pytest

from workbook_builder.spreadsheet.cells import ErrorValue
from workbook_builder.spreadsheet.syntax import OMITTED, Call, Constant, Name, Reference, from_placeholder, parse


def test_references_are_resolved_from_left_to_right():
    seen = []
    parse("=IF(A1>rate,SUM(B1:B9),-C1)", lambda reference: seen.append(reference) or Name(reference))
    assert seen == ["A1", "rate", "B1:B9", "C1"]


def test_text_is_told_from_an_error_and_from_a_missing_argument():
    arguments = Constant("#N/A"), Constant(ErrorValue("#N/A")), Constant(""), OMITTED, Constant('a"b')
    assert parse('=CHOOSE("#N/A",#N/A,"",,"a""b")', Name) == Call("CHOOSE", arguments)


def test_quote_in_the_name_of_a_sheet_starts_no_text():
    assert parse("""='6" pipe'!A1&"it's\"""", Name) == Call("&", (Name("'6\" pipe'!A1"), Constant("it's")))


def test_placeholders_become_numbered_references():
    assert parse("=XFD2*x", from_placeholder) == Call("*", (Reference(1), Name("x")))


def test_unreadable_formula():
    with pytest.raises(ValueError, match="SUM"):
        parse("=SUM(1", Name)
