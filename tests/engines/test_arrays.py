"""The array engine's functions against LibreOffice, which also supplied the stored values."""

import json
import re
from functools import cache
from itertools import product
from pathlib import Path

import pytest

from workbook_builder.engines import ENGINES
from workbook_builder.engines.arrays.compiler import compile_workbook
from workbook_builder.engines.arrays.values import UnsupportedError
from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.spreadsheet.cells import Address, ErrorValue
from workbook_builder.xlsx.bare import bare_workbook
from workbook_builder.xlsx.excel_rules import ALLOWED_FUNCTIONS

STORED = Path(__file__).with_name("libreoffice_values.json")
NUMBERS = [0, 1, -2.5, 0.3, 7]
ANYTHING = [0, 2, -1.5, "n/a", "N/A", None, ErrorValue("#DIV/0!")]
# Each formula reads A and B, which take every pair of these values. C to F hold 2, n/a, 5 and nothing.
CASES = {
    **{f"{name}(A#)": (ANYTHING[:4] + NUMBERS[1:] + ANYTHING[5:], [0]) for name in ("ABS", "EXP", "LN", "SQRT")},
    **{f"{name}(A#)": (NUMBERS, [0]) for name in ("ACOS", "ACOSH", "COS", "COSH", "DEGREES", "GAMMALN", "RADIANS")},
    **{f"{name}(A#)": (NUMBERS, [0]) for name in ("SIN", "SINH", "TAN", "TANH", "ASIN", "ATAN")},
    **{
        f"{name}(A#,B#)": ([2.675, -2.5, 0.5, 1.005, 4.2 / 0.7, 0.1 * 3, 1250, -1e-7, 0], [2, 0, -2, 9])
        for name in ("ROUND", "ROUNDDOWN", "ROUNDUP")
    },
    "DATE(A#,B#,1)-DATE(A#,1,B#)+DATE(A#,B#,28)": ([2000, 2028.5, 2100], [1, 3, 12, 14]),
    "MOD(A#,B#)": (NUMBERS, [3, -2, 0]),
    "PI()*-A#%": (NUMBERS, [0]),
    "A#^B#": ([4, -8, 0.5], [2, -1, 0]),
    "A#^0.5": ([4, -8, 0], [0]),
    **{f"A#{symbol}B#": (ANYTHING, ANYTHING[:4]) for symbol in ("+", "-", "*", "/", "&")},
    **{f"A#{symbol}B#": (ANYTHING, [*ANYTHING[:-1], "Jacket"]) for symbol in ("=", "<>", "<", ">=")},
    **{f"A#{symbol}B#": (NUMBERS, NUMBERS) for symbol in (">", "<=")},
    **{f"{name}(A#>0,B#)": (ANYTHING, [0, 2]) for name in ("AND", "OR")},
    **{f"{name}(A#:B#)": (ANYTHING, [0, 2]) for name in ("AND", "OR")},
    "NOT(A#)": ([0, 2, None, ANYTHING[-1]], [0]),
    "ISNUMBER(A#)": (ANYTHING, [0]),
    "IF(A#,B#,1/A#)": ([0, 2, None, ANYTHING[-1]], ANYTHING),
    "IF(A#>1,B#)": (NUMBERS, [3]),
    "IFERROR(1/A#,B#)": (ANYTHING, [3, "n/a"]),
    "CHOOSE(A#,B#,D#,E#)": ([0, 1, 2.9, 3, 4], ANYTHING[1:4]),
    **{f"{name}(A#:F#)": (ANYTHING, [9, "x"]) for name in ("SUM", "MAX", "MIN", "COUNT", "COUNTA")},
    **{f"{name}(A#:B#)": ([-3, "x", None], [-1, "x"]) for name in ("MAX", "MIN")},
    "SUM(A#>0,B#*2,C#)": (NUMBERS, [1]),
    **{f"{name}(B#:F#,A#)": ([0, 1, 2, 3, 4], [2, 9, "x"]) for name in ("SMALL", "LARGE")},
    **{f"RANK(A#,A#:F#{order})": ([1, 2, 5, 9], [2, 9, "x"]) for order in ("", ",1")},
    "COUNTIF(B#:F#,A#)": (ANYTHING[:5], ANYTHING[:6]),
    **{f'COUNTIF(B#:F#,"{symbol}"&A#)': ([2, 4.5], ANYTHING[:6]) for symbol in ("<", ">=", "<>")},
    'COUNTIFS(A#:C#,">0",B#:D#,"<>n/a")': (ANYTHING[:6], ANYTHING[:6]),
    "SUMIFS(B#:E#,C#:F#,A#)": ([2, 5, "N/A", 8], [3, "x"]),
    'SUMIFS(A#:C#,B#:D#,">"&1,A#:C#,"<9")': ([1, 9], [0, 3]),
    "SUMPRODUCT(A#:C#,B#:D#)": (ANYTHING, [3, None]),
    "SUMPRODUCT((A#:C#>1)*A#:C#)": (NUMBERS, NUMBERS),
    "SUMPRODUCT(A#:B#*(1+B#)^(1-B#:C#))": ([0, 3, -2], [0, 1, -3]),
    "SUMPRODUCT(A#:B#*B#:C#)": (ANYTHING, [0, 3]),
    "INDEX(B#:F#,A#)": ([1, 2.9, 3, 5, 6], ANYTHING[1:]),
    "INDEX(A#:F#,1,A#)": ([1, 2, 4], [3]),
    "MATCH(A#,B#:E#,0)": ([*ANYTHING[:5], 5], ANYTHING[:6]),
    "MATCH(A#,B#:C#,1)": ([-5, 0, 1, 2, 9], [0, 2]),
    "TRIM(A#)": ([" two  words ", 1.5, None], [0]),
    'SUBSTITUTE(A#,B#,"x")': (["a-b-A", 101], ["a", "-", 1, None]),
}
FIXED = {3: 2, 4: "n/a", 5: 5}


def pairs(formula):
    return list(product(*CASES[formula]))


def workbook(lines):
    """A row for each formula with its A and B, and the cells of the formulas."""
    constants, formulas = {}, {}
    for row, (formula, (first, second)) in enumerate(lines, 1):
        given = {1: first, 2: second, **FIXED}
        constants |= {Address("S", row, column): value for column, value in given.items() if value is not None}
        formulas[Address("S", row, 7)] = "=" + re.sub("(?<=[A-F])#", str(row), formula)
    return bare_workbook(["S"], constants, formulas), list(formulas)


def on_arrays(formula, scenarios):
    data, outputs = workbook([(formula, (1, 1))])
    varied = [Address("S", 1, 1), Address("S", 1, 2)]
    program = compile_workbook(data, EngineSession(data).values, varied, outputs)
    found = program.run(dict(zip(varied, zip(*scenarios, strict=True), strict=True)), len(scenarios))
    return [found.line(index)[0] for index in range(len(scenarios))]


@pytest.mark.parametrize(("symbol", "wanted"), [("=", [1, 1, 0]), ("<=", [1, 1, 0]), (">", [0, 0, 1])])
def test_fifteen_digits_are_compared(symbol, wanted):
    """As in Excel, which keeps 15 digits. The last pair differs in the fifteenth."""
    scenarios = [(1500 * 1.1, 1650), (0.1 + 0.1 + 0.1, 0.3), (1.00000000000001, 1)]
    assert on_arrays(f"A#{symbol}B#", scenarios) == wanted
    assert on_arrays(f"A#{symbol}B#", [*scenarios, ("n/a", None)])[:3] == wanted


def plain(values):
    """LibreOffice has error codes of its own, and no logical values."""
    return ["error" if isinstance(v, ErrorValue) else v if isinstance(v, str) else float(v or 0) for v in values]


def about(values):
    return [value if isinstance(value, str) else pytest.approx(value, rel=1e-13, abs=0) for value in values]


def in_libreoffice():
    data, cells = workbook([(formula, pair) for formula in CASES for pair in pairs(formula)])
    values = iter(map(ENGINES["libreoffice"](data, cells).get, cells))
    return {formula: plain(next(values) for _ in pairs(formula)) for formula in CASES}


@cache
def stored():
    """To renew them: python -m tests.engines.test_arrays"""
    return json.loads(STORED.read_text("utf-8"))


def test_every_allowed_function_has_a_case():
    assert {name for formula in stored() for name in re.findall(r"([A-Z]+)\(", formula)} == ALLOWED_FUNCTIONS
    assert list(stored()) == list(CASES)


@pytest.mark.parametrize("formula", CASES)
def test_function_gives_the_values_of_libreoffice(formula):
    """Scenarios of mixed kinds take other paths than those of one kind."""
    scenarios = pairs(formula)
    wanted = dict(zip(map(str, scenarios), about(stored()[formula]), strict=True))
    assert dict(zip(map(str, scenarios), plain(on_arrays(formula, scenarios)), strict=True)) == wanted
    assert {str(pair): plain(on_arrays(formula, [pair]))[0] for pair in scenarios} == wanted


@pytest.mark.libreoffice
def test_stored_values_are_those_of_libreoffice():
    for formula, values in in_libreoffice().items():
        assert values == about(stored()[formula]), formula


@pytest.mark.parametrize(
    ("formula", "first", "wanted"),
    [
        # Microsoft's reference for each function, and "Calculation operators and precedence".
        ("1/A#", 0, ErrorValue("#DIV/0!")),
        ("MOD(1,A#)", 0, ErrorValue("#DIV/0!")),
        ("A#+1", "n/a", ErrorValue("#VALUE!")),
        ("A#+1", "2", 3),
        ("SQRT(A#)", -1, ErrorValue("#NUM!")),
        ("EXP(A#)", 1000, ErrorValue("#NUM!")),
        ("SMALL(A#:C#,4)", 1, ErrorValue("#NUM!")),
        ("MATCH(A#,C#:E#,0)", 3, ErrorValue("#N/A")),
        ("INDEX(C#:E#,A#)", 4, ErrorValue("#REF!")),
        ("CHOOSE(A#,1,2)", 3, ErrorValue("#VALUE!")),
        ("A#+1/0", ErrorValue("#N/A"), ErrorValue("#N/A")),
        ("SUMPRODUCT(A#:B#,D#:E#)", ErrorValue("#N/A"), ErrorValue("#N/A")),  # LibreOffice drops it beside a text.
        ("0*A#", "n/a", ErrorValue("#VALUE!")),
        ("SUMPRODUCT(0*A#:B#*A#^(9*B#:C#))", 1e20, ErrorValue("#NUM!")),
        ("A#>0", 1, True),
        ("(A#>0)=1", 1, False),
        ("-A#^2", 3, 9),
    ],
)
def test_errors_and_logical_values_are_those_of_excel(formula, first, wanted):
    (found,) = on_arrays(formula, [(first, 1)])
    assert (found, isinstance(found, bool)) == (wanted, isinstance(wanted, bool))


@pytest.mark.parametrize(
    ("formula", "first", "reason"),
    [
        ("AVERAGE(A#:C#)", 1, "the function AVERAGE in 'S'!G1"),
        ("SUM(OFFSET(C#,0,A#))", 1, "a range that is worked out"),
        ("A#:C#+1", 1, "a range in place of one value"),
        ("MATCH(A#,C#:E#,0)", "n*", "the pattern"),
        ("COUNTIF(C#:E#,A#)", ">1", "the pattern"),
        ("MATCH(A#,C#:E#,-1)", 1, "falling order"),
        ("SUM(INDEX(C#:E#,A#))", 0, "a whole row"),
    ],
)
def test_what_the_engine_lacks_is_refused_and_not_guessed(formula, first, reason):
    with pytest.raises(UnsupportedError, match=reason):
        on_arrays(formula, [(first, 1)])


if __name__ == "__main__":
    lines = (f"{json.dumps(formula)}: {json.dumps(values)}" for formula, values in in_libreoffice().items())
    STORED.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
