"""Which arguments of Excel's functions take one value, which a range, and which an array."""

import re
from enum import Enum


class Takes(Enum):
    VALUE = "v"
    """One value. Given several, an ordinary formula takes that of its own row or column, and an array formula each."""
    RANGE = "r"
    ARRAY = "a"
    """As RANGE, but what stands here is calculated as in an array formula."""
    EITHER = "e"
    """It is handed on as it is, like a branch of IF."""


# A letter of Takes for each argument. The letters after a + repeat. Any other function takes only values.
_FUNCTIONS = {
    "+r": """AND OR XOR SUM SUMSQ PRODUCT COUNT COUNTA COUNTBLANK AVERAGE AVERAGEA MIN MINA MAX MAXA MEDIAN GEOMEAN
        HARMEAN AVEDEV DEVSQ KURT SKEW SKEW.P STDEV STDEV.S STDEV.P STDEVP STDEVA STDEVPA VAR VAR.S VAR.P VARP VARA
        VARPA GCD LCM MULTINOMIAL IMSUM IMPRODUCT CONCAT ROW COLUMN ROWS COLUMNS AREAS ISREF SHEET SHEETS TYPE N T
        ANCHORARRAY DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP : ,""",
    "+a": """SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2 MMULT MDETERM MINVERSE FREQUENCY CORREL PEARSON RSQ SLOPE INTERCEPT
        STEYX COVAR COVARIANCE.P COVARIANCE.S CHITEST CHISQ.TEST FTEST F.TEST MODE MODE.SNGL MODE.MULT LINEST LOGEST
        TREND GROWTH TRANSPOSE FILTER SORT SORTBY UNIQUE HSTACK VSTACK TAKE DROP EXPAND CHOOSECOLS CHOOSEROWS TOCOL
        TOROW WRAPCOLS WRAPROWS TRIMRANGE ARRAYTOTEXT LET LAMBDA MAP REDUCE SCAN BYROW BYCOL ()
        PIVOTBY GROUPBY PERCENTOF""",
    "r+v": """OFFSET LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC
        PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC TRIMMEAN ZTEST Z.TEST MIRR""",
    "a+v": "INDEX IRR",
    "aa+v": "XIRR PROB TTEST T.TEST",
    "vr+v": "MATCH VLOOKUP HLOOKUP RANK RANK.EQ RANK.AVG",
    "va+v": "XMATCH TEXTBEFORE TEXTAFTER",
    "vaae+v": "XLOOKUP",
    "v+r": "NPV SUBTOTAL CELL",
    "v+a": "LOOKUP FORECAST FORECAST.LINEAR XNPV FVSCHEDULE TEXTSPLIT",
    "vv+a": "MAKEARRAY AGGREGATE NETWORKDAYS WORKDAY",
    "vvv+a": "SERIESSUM NETWORKDAYS.INTL WORKDAY.INTL",
    "rv+r": "TEXTJOIN SUMIF AVERAGEIF",
    "+rv": "COUNTIF COUNTIFS",
    "r+rv": "SUMIFS AVERAGEIFS MINIFS MAXIFS",
    "v+e": "IF CHOOSE IFERROR IFNA",
    "+ve": "IFS",
}
_LETTERS = {name: letters for letters, names in _FUNCTIONS.items() for name in names.split()} | {" ": "+r"}

RETURNING_ARRAYS = frozenset(
    """SEQUENCE MUNIT MMULT MINVERSE FREQUENCY MODE.MULT LINEST LOGEST TREND GROWTH FILTER SORT SORTBY UNIQUE HSTACK
    VSTACK TAKE DROP EXPAND CHOOSECOLS CHOOSEROWS TOCOL TOROW WRAPCOLS WRAPROWS TRIMRANGE TEXTSPLIT SCAN BYROW BYCOL
    MAKEARRAY PIVOTBY GROUPBY ANCHORARRAY :""".split()  # noqa: SIM905
)
OF_THE_TOOLPAK = re.compile(
    r"EDATE|EOMONTH|WEEKNUM|YEARFRAC|WORKDAY.*|NETWORKDAYS.*|MROUND|QUOTIENT|ISEVEN|ISODD|FACTDOUBLE|SQRTPI|CONVERT|"
    r"IM(?!SUM|PRODUCT).*|COMPLEX|DELTA|GESTEP|ERFC?(\.PRECISE)?|BESSEL.|(BIN|DEC|HEX|OCT)2...|XIRR|XNPV|CUMIPMT|CUMPRINC|EFFECT|NOMINAL"
)
"""These came from the Analysis ToolPak. They refuse a logical value, and a range in place of one value."""
WITH_CRITERIA = frozenset(("COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS", "MINIFS", "MAXIFS"))
"""Each of their arguments that takes a value is a criterion."""


def takes(function: str, position: int) -> Takes:
    """Return what the argument at this position takes, counting from 0."""
    first, _, repeated = _LETTERS.get(function, "+v").partition("+")
    return Takes(first[position] if position < len(first) else repeated[(position - len(first)) % len(repeated)])
