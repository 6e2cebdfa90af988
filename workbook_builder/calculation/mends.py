"""Other spellings of a call, with which an engine gives Excel's value. departures.py says which engine gets which.

COMPARABLE, WORDED, CRITERION and SEARCHED are functions that engines/worker.py adds to formualizer.
"""

import re
from collections.abc import Callable, Collection
from decimal import Context
from typing import Protocol

from ..spreadsheet.cells import LAST_COLUMN, LAST_ROW, Address, Area, is_number
from ..spreadsheet.signatures import WITH_CRITERIA, Takes, takes
from ..spreadsheet.syntax import (
    ARITHMETIC,
    COMPARISONS,
    OMITTED,
    OPERATORS,
    Call,
    Constant,
    ConstantArray,
    Name,
    Node,
    Reference,
    call,
)
from .unrolling import References

_CANCELLED = 2.0**-50
"""Assumed. In files that Excel saved, a difference of 2 units in the last place is 0, and one of 26 is not."""
_PERCENTAGE = re.compile(r"([<>=]*)\s*(-?\d*\.?\d+)\s*%")
STATISTICS = re.compile(r"AVERAGEA?|AVEDEV|STDEV.*|VAR.*|DEVSQ|(MAX|MIN)A?|MEDIAN|MODE.*|(GEO|HAR)MEAN|KURT|SKEW.*")
_PASSING_OVER_EMPTY_CELLS = frozenset(
    ("SUM", "COUNT", "COUNTA", "MIN", "MAX", "AVERAGE", "MATCH", "VLOOKUP", "XLOOKUP", "SUMIF", "SUMIFS")
)
_ONLY_OF_RANGES = WITH_CRITERIA | {"INDEX", "MATCH", "VLOOKUP", "HLOOKUP", "XLOOKUP", "RANK", "RANK.EQ"}
_TO_MULTIPLES = ("CEILING", "FLOOR", "CEILING.MATH", "FLOOR.MATH", "CEILING.PRECISE", "FLOOR.PRECISE")


class Place(References, Protocol):
    """What a mend may ask about the formula's cell and workbook."""

    @property
    def dates_from_1904(self) -> bool: ...

    @property
    def transition_evaluation(self) -> bool: ...

    @property
    def last_row(self) -> int: ...

    def last_column(self, rows: Area) -> int: ...

    def is_large(self, reference: Reference | Area) -> bool: ...

    def left_out_of_subtotal(self, area: Area, hidden_by_hand: bool) -> Collection[Address]: ...

    def is_empty(self, cell: Address) -> bool: ...

    def table_of_names(self) -> Area | None: ...

    def has_formula(self, cell: Address) -> bool: ...

    def cannot_mend(self, reason: str) -> None: ...


Mend = Callable[[Call, Place], Node]


def compare_15_digits(node: Call, place: Place) -> Node:
    if node.name not in COMPARISONS:
        return node
    for part in node.arguments:
        if isinstance(part, Constant) and (not part.value or (isinstance(part.value, str) and part.value.isascii())):
            return node  # Neither rounding nor case changes how anything compares with this.
    match node:  # Moving a typed limit is quicker than rounding what it is compared with.
        case Call("<" | ">=" | "<=" | ">", (value, Constant(float(limit)))):
            return node.with_arguments(value, Constant(_last_alike(limit, upwards=node.name in ("<=", ">"))))

    def stays_as_it_is(part: Node) -> bool:
        # A call for each cell of a long range would take minutes. If that matters, the engines differ.
        long = any(map(place.is_large, _references(part)))
        return long or (isinstance(part, Constant) and not isinstance(part.value, str))

    return node.with_arguments(*(part if stays_as_it_is(part) else call("COMPARABLE", part) for part in node.arguments))


def _last_alike(number: float, upwards: bool) -> float:
    """Return where the numbers end that have the same 15 digits as this one."""
    digits = Context(prec=15)
    exact = digits.create_decimal(repr(number))
    return float((exact + (digits.next_plus(exact) if upwards else digits.next_minus(exact))) / 2)


def whole_at_15_digits(node: Call, _: Place) -> Node:
    if node.name != "INT" or len(node.arguments) != 1:
        return node
    return node.with_arguments(call("COMPARABLE", *node.arguments))


def int_as_floor(node: Call, _: Place) -> Node:
    return Call("FLOOR.MATH", node.arguments) if node.name == "INT" and len(node.arguments) == 1 else node


def multiple_at_15_digits(node: Call, _: Place) -> Node:
    if node.name not in _TO_MULTIPLES or not node.arguments or OMITTED in node.arguments[:2]:
        return node
    number, step = (*node.arguments, Constant(1))[:2]
    nearest = call("ROUND", call("/", number, step), 0)
    is_multiple = call("AND", call(">", step, 0), call("=", call("COMPARABLE", call("/", number, step)), nearest))
    return call("IF", call("IFERROR", is_multiple, Constant(False)), call("*", nearest, step), node)


def words_of_numbers(node: Call, place: Place) -> Node:
    return _with_texts(node, place, lambda part: call("WORDED", part))


def words_of_15_digits(node: Call, place: Place) -> Node:
    def shortened(part: Node) -> Node:
        value = Name("_xlpm.worded")
        digits = call("VALUE", call("TEXT", value, Constant("0.00000000000000E+00")))
        return call("LET", value, part, call("IF", call("ISNUMBER", value), digits, value))

    return _with_texts(node, place, shortened)


def _with_texts(node: Call, place: Place, change: Callable[[Node], Node]) -> Node:
    """Return the call with each single argument changed that it takes as text, and that may be a number."""

    def may_be_number(part: Node) -> bool:
        if isinstance(part, Constant):
            return False
        if not all(map(place.is_single, _references(part))):
            return False
        return not (isinstance(part, Call) and part.name in ("&", "TEXT", "LEFT", "RIGHT", "MID", "CHAR"))

    counts = {"LEN": 1, "LEFT": 1, "RIGHT": 1, "MID": 1, "&": 2, "CONCATENATE": 255, "CONCAT": 255, "TEXTJOIN": 255}
    count = counts.get(node.name, 0)
    texts = range(2 if node.name == "TEXTJOIN" else 0, count)
    parts = (change(part) if n in texts and may_be_number(part) else part for n, part in enumerate(node.arguments))
    return node.with_arguments(*parts) if count else node


def text_among_numbers(node: Call, _: Place) -> Node:
    """Return a statistic with each typed text turned into a number.

    Excel passes over a text in a range, but reads one that is typed as an argument.
    """
    if not STATISTICS.fullmatch(node.name):
        return node
    is_text = (isinstance(part, Constant) and isinstance(part.value, str) for part in node.arguments)
    pairs = zip(node.arguments, is_text, strict=True)
    return node.with_arguments(*(call("*", part, 1) if text else part for part, text in pairs))


def nothing_for_false(node: Call, place: Place) -> Node:
    """Return a statistic in which an IF over a range gives a text in place of FALSE.

    In AVERAGE(IF(A1:A9>0,A1:A9)) Excel passes over each FALSE, as it does over a text.
    """
    if not (STATISTICS.fullmatch(node.name) or node.name in ("COUNT", "SMALL", "LARGE")) or node.name.endswith("A"):
        return node

    def completed(part: Node) -> Node:
        match part:
            case Call("IF", (condition, value)) if not all(map(place.is_single, _references(condition))):
                return call("IF", condition, completed(value), Constant(""))
        return part

    return node.with_arguments(*map(completed, node.arguments))


def _references(node: Node) -> list[Reference | Area]:
    """Return those that stand in it as operands, and not inside a function."""
    if isinstance(node, Call) and node.name in OPERATORS:
        return [inner for part in node.arguments for inner in _references(part)]
    return [node] if isinstance(node, Reference | Area) else []


def percent_in_criterion(node: Call, _: Place) -> Node:
    def as_number(part: Node) -> Node:
        if isinstance(part, Constant) and (found := _PERCENTAGE.fullmatch(str(part.value))):
            return Constant(f"{found[1]}{float(found[2]) / 100:.15g}")
        return part

    return _with_criteria(node, as_number)


def percent_in_calculated_criterion(node: Call, _: Place) -> Node:
    return _with_criteria(node, lambda part: part if isinstance(part, Constant) else call("CRITERION", part))


def _with_criteria(node: Call, change: Callable[[Node], Node]) -> Node:
    if node.name not in WITH_CRITERIA:
        return node
    arguments = enumerate(node.arguments)
    return node.with_arguments(*(change(part) if takes(node.name, n) is Takes.VALUE else part for n, part in arguments))


def halving_search(node: Call, place: Place) -> Node:
    """Return a search that is typed as inexact, in a range that is not long, as Excel's binary search."""
    if node.name not in ("MATCH", "LOOKUP", "VLOOKUP", "HLOOKUP") or len(node.arguments) < 2:
        return node
    wanted, table, *rest = node.arguments
    if isinstance(table, Reference | Area) and place.is_large(table):
        return node
    match node.name, rest:
        case "MATCH", [] | [Constant(1)]:
            return call("SEARCHED", wanted, table, 1)
        case "MATCH", [Call("-", (Constant(1),))]:
            return call("SEARCHED", wanted, table, -1)
        case "LOOKUP", [] if isinstance(table, ConstantArray) and len(table.rows) == 1:
            return call("INDEX", table, call("SEARCHED", wanted, table, 1))
        case "LOOKUP", [results]:
            return call("INDEX", results, call("SEARCHED", wanted, table, 1))
        case "VLOOKUP", [column] | [column, Constant(1)]:
            return call("INDEX", table, call("SEARCHED", wanted, table, 1, Constant(False)), column)
        case "HLOOKUP", [row] | [row, Constant(1)]:
            return call("INDEX", table, row, call("SEARCHED", wanted, table, 1, Constant(True)))
    return node


def used_rows_only(node: Call, place: Place) -> Node:
    """Return the call with its whole columns cut to the rows in use.

    IronCalc would go through a million empty cells of A:A, which these functions pass over.
    """
    if node.name not in _PASSING_OVER_EMPTY_CELLS:
        return node

    def cut(part: Node) -> Node:
        if isinstance(part, Reference) and place.is_large(part) and (area := place.area(part)).bottom == LAST_ROW:
            return area._replace(bottom=max(area.top + 1, place.last_row))
        return part

    return node.with_arguments(*map(cut, node.arguments))


def criteria_in_used_cells(node: Call, place: Place) -> Node:
    """Return COUNTIF or one of its kin with whole rows or columns cut to the cells in use.

    The empty cells at the end of A:A or 1:1 add nothing to a sum. A count asks about two of them, for them all.
    """
    if node.name not in WITH_CRITERIA:
        return node
    ranges = {n: part for n, part in enumerate(node.arguments) if takes(node.name, n) is not Takes.VALUE}
    areas = {n: place.area(part) for n, part in ranges.items() if isinstance(part, Reference) and place.is_large(part)}
    if not areas or len(areas) < len(ranges):
        return node
    across = all(area.width == LAST_COLUMN for area in areas.values())
    if not across and any(area.height < LAST_ROW for area in areas.values()):
        return node
    last, end = (max(map(place.last_column, areas.values())), LAST_COLUMN) if across else (place.last_row, LAST_ROW)
    if last + 2 > end:
        return node

    def between(first: int, second: int) -> Call:
        arguments = list(node.arguments)
        for n, area in areas.items():
            arguments[n] = (
                area._replace(left=first, right=second) if across else area._replace(top=first, bottom=second)
            )
        return node.with_arguments(*arguments)

    if not node.name.startswith("COUNT"):
        return between(1, last)
    return call("+", between(1, last), call("*", between(last + 1, last + 2), Constant((end - last) / 2)))


def keep_brackets(node: Call, _: Place) -> Node:
    """Return the operation with IF(TRUE,...) around each operand whose brackets are at risk.

    IronCalc loses the brackets around some operands as it loads a formula, but not those of a function.
    """

    def is_at_risk(part: Node) -> bool:
        if not isinstance(part, Call) or part.name not in OPERATORS:
            return False
        if node.name == "%" or (len(part.arguments) == 1 and isinstance(part.arguments[0], Call)):
            return True
        if node.name in ARITHMETIC:
            return part.name == "&"
        return part.name in COMPARISONS

    if node.name not in OPERATORS:
        return node
    return node.with_arguments(
        *(call("IF", Constant(True), part) if is_at_risk(part) else part for part in node.arguments)
    )


def one_cell_as_range(node: Call, place: Place) -> Node:
    if node.name not in _ONLY_OF_RANGES:
        return node

    def spelled(part: Node, position: int) -> Node:
        takes_range = takes(node.name, position) in (Takes.RANGE, Takes.ARRAY)
        if takes_range and isinstance(part, Reference) and place.is_single(part) and not part.intersected:
            return Reference(part.number, as_range=True)
        return part

    return node.with_arguments(*(spelled(part, position) for position, part in enumerate(node.arguments)))


def range_between(node: Call, place: Place) -> Node:
    """Return a range whose end is worked out, such as A1:INDEX(A:A,n), as an OFFSET of that size."""
    if node.name != ":" or not all(_is_one_cell(end, place) for end in node.arguments):
        return node
    start, end = (_index_as_offset(part, place) for part in node.arguments)
    steps = [call("-", call(place_in, end), call(place_in, start)) for place_in in ("ROW", "COLUMN")]
    sizes = (call("+", call("ABS", step), 1) for step in steps)
    return call("OFFSET", start, *(call("MIN", step, 0) for step in steps), *sizes)


def _is_one_cell(end: Node, place: Place) -> bool:
    if isinstance(end, Call) and end.name == "OFFSET" and len(end.arguments) == 3:
        return _is_one_cell(end.arguments[0], place)
    return place.is_single(end) if isinstance(end, Reference) else isinstance(end, Call) and end.name == "INDEX"


def _index_as_offset(node: Node, place: Place) -> Node:
    """Return an INDEX as an OFFSET, because IronCalc's INDEX gives a value and not the cell."""
    match node:
        case Call("INDEX", (Reference() as cells, place_along)):
            row, column = (Constant(1), place_along) if place.area(cells).height == 1 else (place_along, Constant(1))
        case Call("INDEX", (Reference() as cells, down, across)):
            row, column = (Constant(1) if number == OMITTED else number for number in (down, across))
        case _:
            return node
    return call("OFFSET", cells, *(call("MAX", call("-", number, 1), 0) for number in (row, column)), 1, 1)


def indirect_of_name(node: Call, place: Place) -> Node:
    if node.name != "INDIRECT" or len(node.arguments) != 1:
        return node
    names = place.table_of_names()
    if not names:
        return node
    (text,) = node.arguments
    return node.with_arguments(call("IFERROR", call("VLOOKUP", text, names, 2, Constant(False)), text))


def asks_for_formula(node: Call, place: Place) -> Node:
    """Return the answer of ISFORMULA as a constant, because most formulas are values in the engines' copy."""
    if node.name != "ISFORMULA":
        return node
    match node.arguments:
        case (Reference() | Area() as cell,):
            return Constant(place.has_formula(place.area(cell).first))
    place.cannot_mend("uses ISFORMULA, which asks about the file itself")
    return node


def offset_backwards(node: Call, _: Place) -> Node:
    """Return an OFFSET with positive sizes.

    A negative size counts back from the cell that OFFSET reaches, so the range starts that much earlier.
    """
    if node.name != "OFFSET" or len(node.arguments) < 3:
        return node
    start, *rest = node.arguments
    steps, sizes = [Constant(0) if step == OMITTED else step for step in rest[:2]], []
    height_and_width = [*rest[2:], OMITTED][:2] if len(rest) > 2 else []
    for n, size in enumerate(height_and_width):
        if size == OMITTED:
            size = call(("ROWS", "COLUMNS")[n], start)
        elif not (isinstance(size, Constant) and is_number(size.value)):  # A minus sign is an operator.
            steps[n] = call("+", call("TRUNC", steps[n]), call("MIN", call("+", call("TRUNC", size), 1), 0))
            size = call("ABS", size)
        sizes.append(size)
    return node.with_arguments(start, *steps, *sizes)


def zero_after_cancelling(tree: Node) -> Node:
    """Return a whole formula so that it gives 0 if its last sum leaves only the last bits of its terms."""
    match tree:
        case Call("+", (_, Constant())):
            return tree  # Such as a counter.
        case Call("+" | "-", (_, last)):
            size = call("ABS", last)
        case Call("SUM", terms) if terms and all(isinstance(term, Reference) for term in terms):
            size = Call("MAX", terms)
        case _:
            return tree
    return call("IF", call("<", call("/", call("ABS", tree), _CANCELLED), size), 0, tree)
