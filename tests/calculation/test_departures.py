"""Each known departure from Excel, with Excel's value.

The values are worked out by hand from Microsoft's documentation of each function, or are what Excel stored for a
call of the same kind in the public test files that benchmarks/conformance.py is run on.
"""

import random
from contextlib import ExitStack
from datetime import date

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from workbook_builder.calculation import departures
from workbook_builder.calculation.agreement import same
from workbook_builder.calculation.calculator import Calculator
from workbook_builder.calculation.departures import BOTH, DEPARTURES, departure_in
from workbook_builder.calculation.dependencies import Dependencies
from workbook_builder.calculation.engine_copy import EngineCopy
from workbook_builder.calculation.engine_pair import EnginePair
from workbook_builder.spreadsheet.cells import Address, ErrorValue
from workbook_builder.spreadsheet.contents import read_contents

from ..support.own_workbooks import save_workbook

ERROR = ErrorValue("#VALUE!")
CELLS = {
    **{"A1": 10, "B1": 20, "C1": 30, "D1": 5},
    **{"A2": 0.1, "B2": 0.3, "C2": ">20%", "D2": True},
    **{"A3": "Ægir", "B3": "132", "C3": "#N/A", "D3": "1/1/1987 05:00 AM"},
    **{"A4": 100, "A5": 7, "A6": 1000},  # Row 5 is hidden.
    **{"A7": -5, "B7": -1, "C7": 4, "D7": 9, "E7": -2},
    "A8": (date(2028, 12, 31) - date(1904, 1, 1)).days,
}
NAMES = {"prices": "'My costs'!$A$1:$C$1", "first": "'My costs'!$A$7", "last": "'My costs'!$C$7"}
MENDED = {
    "dates counted from 1904": ("=YEAR(A8)*100+MONTH(EDATE(A8,2))+(DATE(2028,12,31)=A8)/2", 202_802.5),
    "OFFSET with a negative size": ("=SUM(OFFSET(C1,,,,-2))", 50),
    "SUBTOTAL over hidden rows": ("=SUBTOTAL(109,A4:A6)*10+SUBTOTAL(2,A4:A6)", 11_003),
    "text under transition evaluation": ("=A3+A1+NPV(1,A3,A1)", 12.5),
    "ISFORMULA in a copy that holds values": ("=ISFORMULA(A9)", True),
    "a text typed among the numbers of a statistic": ('=VAR(A1:B1,"30")', 100),
    "INDIRECT of a defined name": ('=SUM(INDIRECT("pri"&"ces"))', 60),
    "a range whose end is worked out": ("=SUM(A1:INDEX(prices,2))+SUM(C1:OFFSET(A1,0,D1-4))", 80),
    "a range of one cell": ('=COUNTIF(A1,">5")+MATCH(10,A1,0)', 2),
    "brackets that it loses": ("=(A1+B1)%+(1&2)*2+((A1>0)=(A7>0))", 24.3),
    "FALSE among the values of a statistic": ("=SUMPRODUCT(AVERAGE(IF(A1:C1>10,A1:C1)))", 25),
    "a criterion in percent": ('=COUNTIF(A2:B2,">20%")', 1),
    "a calculated criterion in percent": ("=COUNTIF(A2:B2,C2)", 1),
    "comparisons of 15 digits, and of letters in any case": (
        '=(1500*1.1<=1650)+(A2*3=B2)+(A3="ægir")+(B2/A2>=3)+(1.00000000000001>1)',
        5,
    ),
    "INT of 15 digits in formualizer": ("=INT(B2/A2)", 3),
    "INT of 15 digits in IronCalc": ("=INT(B2/A2)", 3),
    "CEILING and FLOOR of 15 digits": ("=CEILING(50*1.1,1)*FLOOR(B2/A2,1)", 165),
    "joins of 15 digits in formualizer": ('=1500*1.1&" t"', "1650 t"),
    "joins of 15 digits in IronCalc": ('=1500*1.1&" t"', "1650 t"),
    "a search in cells that are not sorted": ("=MATCH(0,A7:E7,1)", 2),
}
SETTLED = {
    "a function that it lacks": ("=MDETERM(A1:B2)", 1),
    "arguments that it wrongly refuses": ('=PPMT(0,"1","2","100")', -50),
    "arguments that are out of range": ("=POWER(0,0)", ERROR),
    "interest that is paid in advance": ("=IPMT(0.05,2,10,-1000,0,1)", 0.05 * (1000 - 50 / (1 - 1.05**-10) / 1.05)),
    "CEILING and FLOOR with a step that is not positive": ("=CEILING(-255.5,-2)", -256),
    "errors among the cells that are counted or tested": ("=SUMIF(A1:C1,30,A3:C3)", ERROR),
    "FILTER and SORT across a row": ("=SUM(_xlfn._xlws.FILTER(A1:C1,{0,1,1}))", 50),
    "ACCRINT, and the options of ROMAN and ADDRESS": ("=ROMAN(9,1)", "IX"),
    "a search in sorted cells of which some are empty": ("=MATCH(25,A1:C1,1)*10+MATCH(2000,A6:K6,1)", 21),
    "errors after the argument that decides AND or OR": ("=AND(FALSE,C3)", ERROR),
    "a criterion in percent that stands in a cell": ("=COUNTIF(A2:B2,C2)", 1),
}
IN_DOUBT = {
    "a search in cells that are not sorted, or not of one kind": "=_xlfn.XMATCH(4.1,{TRUE,4.1,FALSE,1.1},-1,2)",
    "XLOOKUP and XMATCH of an empty cell": "=_xlfn.XMATCH(Z1,A7:D7,1)",
    "an empty cell in a matrix, among bins, or among the payments of XIRR": "=MDETERM(A4:B5)",
    "dates before March 1900": "=YEAR(1)",
    "a date typed as text": "=WEEKDAY(D3)",
    "a text such as 2/3/2030, whose date depends on the computer": '=DATEVALUE("2/3/2030")',
    "a logical value for a function of the Analysis ToolPak": "=SQRTPI(D2)",
    "SUMIFS and its kin on ranges of different sizes": '=SUMIFS(A1:D1,A1:D1,">0",A2:B2,">0")',
    "several values for an argument that shapes an array or cuts a text": '=_xlfn.TEXTAFTER("1,2,3",{"1","2"},-1)',
    "an unusual format in TEXT": '=TEXT(1234567890,"0,## ##, ##")',
    "CHAR beyond ASCII, which depends on the computer": "=CHAR(128)",
    "some rare units in CONVERT": '=CONVERT(1,"hweight","g")',
    "some rare functions": "=_xlfn.PERCENTOF(A1:B1,A1:C1)",
}
OF_LIBREOFFICE = {
    "a logical value that is compared with a number": "=IF(D2=1,1,0)",
    "a criterion that meets a number typed as text": "=SUMIF(B3,132,B1)",
}
SLOW = "whole columns, which take minutes", "criteria over whole rows or columns, which take minutes"


def settings(book):
    book.active.row_dimensions[5].hidden = True


def other_settings(book):
    settings(book)
    book.epoch = CALENDAR_MAC_1904
    book.active.sheet_properties.transitionEvaluation = True


def formulas_in(folder, formulas, change=settings):
    cells = {f"M{10 + 5 * number}": (formula, None) for number, formula in enumerate(formulas)}
    path = save_workbook(folder / "a.xlsx", CELLS | {"A9": ("=1", 1)} | cells, NAMES, change)
    contents = read_contents(path.read_bytes(), path)
    return Dependencies(contents), [Address("My costs", 10 + 5 * number, 13) for number in range(len(formulas))]


def trusted(folder, formulas, change=settings):
    """The value of each formula, or its doubt."""
    dependencies, cells = formulas_in(folder, formulas, change)
    with Calculator(dependencies, cells, cells) as calculator:
        ((values, doubts, _),) = calculator.calculate([{}])
    return [doubts.get(place, value) for place, value in enumerate(values)], calculator


def in_each_engine(folder, formula, change=settings):
    dependencies, cells = formulas_in(folder, [formula], change)
    with ExitStack() as stack:
        pair = EnginePair(EngineCopy(dependencies, cells, {}), stack)
        values = pair.calculate({name: {} for name in BOTH})
    return {name: own[cells[0]] for name, own in values.items()}, pair, values


def test_every_departure_has_a_case():
    assert sorted(known.name for known in DEPARTURES) == sorted([*MENDED, *SETTLED, *IN_DOUBT, *OF_LIBREOFFICE, *SLOW])


@pytest.mark.parametrize("name", MENDED)
def test_mend_gives_excels_value_and_is_needed(name, tmp_path, monkeypatch):
    (formula, excel), (known,) = MENDED[name], [known for known in DEPARTURES if known.name == name]
    change = other_settings if "1904" in name or "transition" in name else settings
    engines = [engine for engine in BOTH if engine in known.engines]
    mended = in_each_engine(tmp_path, formula, change)[0]
    assert [mended[engine] for engine in engines] == [pytest.approx(excel)] * len(engines)
    monkeypatch.setattr(departures, "DEPARTURES", [other for other in DEPARTURES if other is not known])
    raw = in_each_engine(tmp_path, formula, change)[0]
    assert not all(same(raw[engine], excel) for engine in engines)


def test_departure_settles_a_dispute(tmp_path):
    found, calculator = trusted(tmp_path, [formula for formula, _ in SETTLED.values()])
    assert {
        name: same(value, excel) or value for (name, (_, excel)), value in zip(SETTLED.items(), found, strict=True)
    } == (dict.fromkeys(SETTLED, True))
    assert len(calculator.trust.settled_by) == len(SETTLED)


@pytest.mark.parametrize("name", SETTLED)
def test_departure_applies_to_the_engine_that_is_wrong(name, tmp_path):
    (formula, excel), (known,) = SETTLED[name], [known for known in DEPARTURES if known.name == name]
    given, pair, values = in_each_engine(tmp_path, formula)
    applies = {
        engine: engine in known.engines and known.applies(case)
        for engine, case in pair.cases(pair.cells[0], values).items()
    }
    assert applies == {engine: not same(value, excel) for engine, value in given.items()}


def test_departure_of_both_engines_leaves_a_doubt(tmp_path):
    found, _ = trusted(tmp_path, list(IN_DOUBT.values()))
    assert [getattr(doubt, "reason", doubt) for doubt in found] == [
        f"has no stored value, and no engine is reliable on {name}" for name in IN_DOUBT
    ]


@pytest.mark.parametrize("name", OF_LIBREOFFICE)
def test_libreoffice_is_no_witness_where_it_departs(name, tmp_path):
    _, pair, values = in_each_engine(tmp_path, OF_LIBREOFFICE[name])
    assert departure_in(pair.cases(pair.cells[0], values)["ironcalc"], "libreoffice") == name


def test_whole_column_is_cut_to_the_rows_in_use(tmp_path):
    given, pair, _ = in_each_engine(tmp_path, "=SUM(B:B)+ROWS(B:B)")
    assert given == dict.fromkeys(BOTH, pytest.approx(19.3 + 1_048_576))
    assert b"SUM('My costs'!B1:B1010)" in pair.copy.file_for("ironcalc")


def test_count_over_whole_columns_includes_the_empty_cells(tmp_path):
    given, pair, _ = in_each_engine(tmp_path, '=COUNTIFS(A:A,">9",B:B,">9")+COUNTIF(E:E,"")*10')
    assert given == dict.fromkeys(BOTH, 1 + (1_048_576 - 1) * 10)
    assert b"'My costs'!E1:E1010" in pair.copy.file_for("formualizer")


def test_criteria_over_whole_rows_are_cut_to_the_columns_in_use(tmp_path):
    given, pair, _ = in_each_engine(tmp_path, '=SUMIF($7:$7,"<0",1:1)+COUNTIFS(1:1,"<>5",7:7,"<>4")*100')
    assert given == dict.fromkeys(BOTH, 10 + 20 + (16_384 - 2) * 100)
    assert b"XFD" not in pair.copy.file_for("formualizer")


def test_input_that_is_blank_in_the_file_counts_at_the_end_of_a_row(tmp_path):
    dependencies, cells = formulas_in(tmp_path, ['=SUMIF(1:1,">25")'])
    blank = Address("My costs", 1, 40)
    with Calculator(dependencies, cells, cells, varied=[blank]) as calculator:
        ((values, doubts, _),) = calculator.calculate([{blank: 70}])
    assert (list(values), doubts) == ([100], {})


# What the engines get wrong about arrays, variables and references, and no single call is to blame for.
SPELLED_OUT = {
    "=SUMPRODUCT(--ISNUMBER(A1:A3))": 2,
    "=SUMPRODUCT(A1:C1/2^(COLUMN(A1:C1)-1))": 10 + 20 / 2 + 30 / 4,
    "=SUMPRODUCT((MOD(ROW(A4:A6),2)=0)*A4:A6)": 1100,
    "=COUNT(1,1/0)": 1,
    "=SUM(_xlfn.ANCHORARRAY(A1))": ErrorValue("#REF!"),
    '=_xlfn.TEXTJOIN("-",TRUE,A2*3,Z1,1500*1.1)': "0.3-1650",
    "=SUMPRODUCT(COUNTIF(A1:B1,A1:B1))": 2,
    "=SUM(SUMIFS(A1:C1,A1:C1,{10,30}))": 40,
    "=SUMPRODUCT(ROUND(prices/7,1))": 8.6,
    '=SUMPRODUCT(--ISNUMBER(SEARCH("g",A3:B3)),A1:B1)': 10,
    "=SUMPRODUCT(INT(A2:B2/0.1))": 4,
    "=SUMPRODUCT((A2:B2*3=0.3)*A1:B1)": 10,
    "=_xlfn.XLOOKUP(1,(A1:C1>10)*(A1:C1<30),A7:C7)": -1,
    "=_xlfn.LET(_xlpm.x,A1*2,_xlpm.y,_xlpm.x+1,_xlpm.x*_xlpm.y)": 420,
    "=_xlfn.LAMBDA(_xlpm.x,_xlpm.x*2)(A1)": 20,
    "=SUM(_xlfn.MAP(A1:B1,_xlfn.LAMBDA(_xlpm.x,_xlpm.x^2)))": 500,
    '=SUMIF(A1:C1,">10",A7)': 3,
    "=SUM(first:last)+10*SUM(B7:last)+100*SUM(A7:B7:last)": -172,
    "=SUM(prices B1:B7)": 20,
    "=SUM('My costs:My costs'!A1)": 10,
    "=OFFSET(B1,0,-1)+OFFSET(A1,0,D1-3)": 40,
    '=IF(C3="#N/A",1,2)': ERROR,
    '=-A1^2+2^-1+(1-A1)*-2&"{x}"""': '118.5{x}"',
}


def test_what_no_engine_does_itself_is_spelled_out(tmp_path):
    found, _ = trusted(tmp_path, list(SPELLED_OUT))
    results = {
        formula: same(value, excel) or value for (formula, excel), value in zip(SPELLED_OUT.items(), found, strict=True)
    }
    assert results == dict.fromkeys(SPELLED_OUT, True)


def expression(rng, depth):
    """A formula of operators alone, with its value as Python has it."""
    if not depth:
        return rng.choice([("A1", 10), ("D1", 5), ("2", 2), ("B7", -1)])
    (first, a), (second, b) = (expression(rng, rng.randrange(depth)) for _ in range(2))
    choices = [(f"({first}+{second})", a + b), (f"({first}-{second})", a - b), (f"({first}*{second})", a * b)]
    choices += [(f"(-{first})", -a), (f"({first}%)", a / 100), (f"({first}^2)", a**2), (f"({first}/4)", a / 4)]
    choices += [
        (f"(({first}>{second}+0.37)*1)", int(a > b + 0.37)),
        (f"((({first}>0.37)=({second}>0.37))+0)", int((a > 0.37) == (b > 0.37))),
    ]
    return rng.choice([*choices, (f"((1&2)-{first})", 12 - a)])


def test_any_nesting_of_operators_keeps_its_meaning(tmp_path):
    rng = random.Random(0)
    formulas, values = zip(*(expression(rng, 5) for _ in range(400)), strict=True)
    found, calculator = trusted(tmp_path, [f"={formula}" for formula in formulas])
    assert (found, calculator.trust.settled_by) == (pytest.approx(list(values), rel=1e-9, abs=1e-9), {})
