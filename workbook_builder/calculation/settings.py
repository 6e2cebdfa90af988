"""The mends that follow a setting of the workbook: dates from 1904, hidden rows, and transition evaluation."""

import re

from ..spreadsheet.cells import Area, is_number, runs_of
from ..spreadsheet.syntax import ARITHMETIC, OMITTED, Call, Constant, Node, Reference, call, nodes_in
from .mends import Place

DAYS_FROM_1900_TO_1904 = 1462
_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")
# For each function, the positions of the arguments that are dates.
_TAKING_DATES = {
    **dict.fromkeys(("YEAR", "MONTH", "DAY", "WEEKDAY", "WEEKNUM", "ISOWEEKNUM", "EDATE", "EOMONTH"), (0,)),
    **dict.fromkeys(("DAYS360", "YEARFRAC", "DATEDIF"), (0, 1)),
    **{"NETWORKDAYS": (0, 1, 2), "NETWORKDAYS.INTL": (0, 1, 3), "WORKDAY": (0, 2), "WORKDAY.INTL": (0, 3)},
}
_WITH_OTHER_DATES = re.compile("TEXT$|COUP|ODD[FL]|TBILL|ACCRINT|PRICE|YIELD|AMOR|M?DURATION|DISC|INTRATE|RECEIVED")
_GIVING_DATES = ("DATE", "DATEVALUE", "EDATE", "EOMONTH", "WORKDAY", "WORKDAY.INTL")


def dates_from_1904(node: Call, place: Place) -> Node:
    if not place.dates_from_1904:
        return node
    dates = _TAKING_DATES.get(node.name, ())
    match node:
        case Call("TEXT", (_, Constant(str(pattern)))):
            dates = (0,) if re.search(r"[dy]|mmm|^m+$", re.sub(r'"[^"]*"', "", pattern), re.IGNORECASE) else ()
        case Call(name) if _WITH_OTHER_DATES.match(name):
            place.cannot_mend(f"uses {name} in a workbook that counts dates from 1904")
    parts = (
        call("+", part, DAYS_FROM_1900_TO_1904) if n in dates and part != OMITTED else part
        for n, part in enumerate(node.arguments)
    )
    shifted = node.with_arguments(*parts)
    return call("-", shifted, DAYS_FROM_1900_TO_1904) if node.name in _GIVING_DATES else shifted


def subtotal_of_visible_cells(node: Call, place: Place) -> Node:
    """Return a SUBTOTAL as a plain function of the cells that it counts.

    SUBTOTAL passes over filtered rows and other subtotals, and from function 101 on over all hidden rows.
    """
    if node.name not in ("SUBTOTAL", "AGGREGATE") or len(node.arguments) < 2:
        return node
    kind, *ranges = node.arguments
    number = int(kind.value) if isinstance(kind, Constant) and is_number(kind.value) else 0
    plain = [part for part in ranges if isinstance(part, Reference | Area)]
    if node.name == "AGGREGATE" or len(plain) < len(ranges) or not 1 <= number % 100 <= len(_SUBTOTALS):
        areas = [place.area(part) for part in nodes_in(node) if isinstance(part, Reference | Area)]
        if any(isinstance(part, Call) and part.name in ("OFFSET", "INDIRECT", ":") for part in nodes_in(node)):
            areas = [Area.whole(area.sheet) for area in areas]
        if any(place.left_out_of_subtotal(area, hidden_by_hand=True) for area in areas):
            place.cannot_mend(f"uses {node.name} over hidden rows or other subtotals, in a way that no engine follows")
        return node
    counted: list[Node] = []
    for area in map(place.area, plain):
        left_out = set(place.left_out_of_subtotal(area, hidden_by_hand=number > 100))
        last = max((cell.row for cell in left_out), default=area.top - 1)
        counted += runs_of(cell for cell in area._replace(bottom=last).cells() if cell not in left_out)
        if last < area.bottom:
            counted.append(area._replace(top=last + 1))
    if not counted:
        place.cannot_mend("uses SUBTOTAL over hidden rows alone")
    return Call(_SUBTOTALS[number % 100 - 1], tuple(counted))


def text_as_zero(node: Call, place: Place) -> Node:
    if not place.transition_evaluation or node.name not in (*ARITHMETIC, "NPV"):
        return node
    if node.name == "NPV":  # A text then takes up a period.
        payments: list[Node] = []
        for part in node.arguments[1:]:
            if isinstance(part, Reference | Area) and not place.is_large(part):
                cells = (cell for cell in place.area(part).cells() if not place.is_empty(cell))
                payments += (call("N", Area.between(cell, cell)) for cell in cells)
            else:
                payments.append(part)
        return node.with_arguments(*node.arguments[:1], *payments or node.arguments[1:])

    def may_be_text(part: Node) -> bool:
        if isinstance(part, Reference | Area):
            return place.is_single(part)
        return isinstance(part, Call) and part.name in ("INDEX", "VLOOKUP", "HLOOKUP", "LOOKUP")

    return node.with_arguments(*(call("N", part) if may_be_text(part) else part for part in node.arguments))
