"""Where the engines are known to depart from Excel, and what is done about it.

A departure with a `mend` is taken out of the engines' copy. One with `applies` counts against its engines where they
differ. If it holds for both, it also puts a formula in doubt that has no stored value to prove them by.
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

from ..engines import ARRAYS, FORMUALIZER, IRONCALC, LIBREOFFICE
from ..spreadsheet.cells import ErrorValue, Scalar, is_number
from ..spreadsheet.signatures import OF_THE_TOOLPAK, WITH_CRITERIA
from ..spreadsheet.syntax import COMPARISONS, Call, Node, calls_in, rewritten
from . import mends, settings
from .cases import Case, is_date_text, is_mixed, is_refusal, is_unsorted

BOTH = (FORMUALIZER, IRONCALC)
EVERY_ENGINE = (*BOTH, LIBREOFFICE, ARRAYS)
_CRITERIA = "|".join(WITH_CRITERIA)
_RESHAPING = "TAKE|DROP|CHOOSECOLS|CHOOSEROWS|TOCOL|TOROW|WRAP.*|EXPAND|SORT|UNIQUE|TRIMRANGE|MAKEARRAY"
_SOLVING = "X?IRR|RATE|YIELD.*"
_REFUSING = tuple(map(ErrorValue, ("#VALUE!", "#NUM!", "#REF!", "#NAME?")))
_FIRST_OF_MARCH_1900 = 61


@dataclass(frozen=True)
class Departure:
    name: str
    engines: Collection[str]
    mend: mends.Mend | None = None
    applies: Callable[[Case], bool] | None = None


def _any(values: Iterable[Scalar], kind: type) -> bool:
    return any(isinstance(value, kind) for value in values)


def _gives_up(case: Case) -> bool:
    has_union = any(node.name in (",", " ") for node in calls_in(case.tree))
    return is_refusal(case.value) or has_union or any(node.name in case.lacking for node in case.calls())


def _refuses(case: Case) -> bool:
    """Return whether only this engine refuses the arguments.

    A failed lookup, division or search for a rate does not count.
    """
    is_refused = case.value in _REFUSING or (case.value == ErrorValue("#N/A") and case.uses("CONVERT"))
    passes_on = _any(case.given("AND|OR"), ErrorValue)
    return is_refused and case.is_the_only_error and case.uses(".*") and not (passes_on or case.uses(_SOLVING))


def _misses_range(case: Case) -> bool:
    """Return whether another engine refuses the arguments."""
    return not case.is_error and ErrorValue("#NUM!") in case.others and not case.uses(f"{_SOLVING}|YEARFRAC")


def _pays_in_advance(case: Case) -> bool:
    timings = [node.arguments[5:6] for node in case.calls("[IP]PMT|CUMIPMT|CUMPRINC")]
    return any(timing and case.values(*timing) not in ([0], [None]) for timing in timings)


def _has_step_below_zero(case: Case) -> bool:
    return any(not is_number(step) or step <= 0 for step in case.given("(CEILING|FLOOR).*", slice(1, 2)))


def _counts_errors(case: Case) -> bool:
    if case.is_the_only_error and case.uses("COUNT"):
        return True
    return _any(case.given(f"COUNT|TYPE|IRR|{_CRITERIA}"), ErrorValue)


def _works_across(case: Case) -> bool:
    filters = (node.arguments[1] for node in case.calls("FILTER") if node.arguments[1:])
    return any(len(case.rows(condition)) == 1 for condition in filters) or any(case.given("SORT", slice(3, 4)))


def _has_ignored_option(case: Case) -> bool:
    return case.uses("ACCRINTM?") or bool(case.given("ROMAN", slice(1, 2)) + case.given("ADDRESS", slice(3, 5)))


def _skips_errors(case: Case) -> bool:
    return not case.is_error and _any(case.given("AND|OR"), ErrorValue)


def _has_percentage(case: Case) -> bool:
    return any(re.fullmatch(r"[<>=]+.*\d\s*%", str(value)) for value in case.given(_CRITERIA))


def _compares_logical_value(case: Case) -> bool:
    compared = (node.arguments for node in calls_in(case.tree) if node.name in COMPARISONS)
    return any(_any(case.values(*pair), bool) for pair in compared)


def _tests_number_as_text(case: Case) -> bool:
    return any(isinstance(value, str) and value.isdecimal() for value in case.given(_CRITERIA))


def _searches_in_disorder(case: Case) -> bool:
    is_unsure = case.is_disputed or (case.is_error and 2 in case.given("XMATCH", slice(3, 4)))
    return is_unsure and any(is_mixed(wanted, cells) or is_unsorted(cells) for wanted, cells in case.searches())


def _searches_empty_cells(case: Case) -> bool:
    return any(None in cells for _, cells in case.searches())


def _looks_up_nothing(case: Case) -> bool:
    return None in case.given("X(LOOKUP|MATCH)", slice(1)) + case.given("XLOOKUP", slice(4, 6))


def _has_gap(case: Case) -> bool:
    cells = case.given("MDETERM|MINVERSE|MMULT|FREQUENCY", slice(1, None)) + case.given("MDETERM|MINVERSE")
    return None in cells or (case.is_error and None in case.given("XIRR"))


def _has_early_date(case: Case) -> bool:
    dates = case.given("YEAR|MONTH|DAY|WEEKDAY|(ISO)?WEEKNUM|EDATE|EOMONTH", slice(1))
    dates += case.given("YEARFRAC|DATEDIF", slice(2))
    return case.is_disputed and any(day is None or (is_number(day) and day < _FIRST_OF_MARCH_1900) for day in dates)


def _reads_date_from_text(case: Case) -> bool:
    is_unsure = case.is_error or case.is_disputed or case.uses(mends.STATISTICS.pattern + "|COUNT")
    return is_unsure and any(map(is_date_text, case.given_as_numbers()))


def _reads_day_or_month(case: Case) -> bool:
    found = (re.match(r"\s*(\d\d?)[-/](\d\d?)\b", str(text)) for text in case.given("(DATE)?VALUE"))
    return any(pair and int(pair[1]) != int(pair[2]) and max(map(int, pair.groups())) <= 12 for pair in found)


def _takes_logical_value(case: Case) -> bool:
    return not case.is_error and _any(case.given_as_numbers(OF_THE_TOOLPAK.pattern), bool)


def _has_ranges_of_other_sizes(case: Case) -> bool:
    for node in case.calls("(SUM|COUNT|AVERAGE|MIN|MAX)IFS"):
        ranges = (*node.arguments[:1], *node.arguments[len(node.arguments) % 2 :: 2])
        if len({len(case.values(cells)) for cells in ranges} - {0}) > 1:
            return not case.is_error
    return False


def _has_odd_shape(case: Case) -> bool:
    sizes = [argument for node in case.calls(_RESHAPING) for argument in node.arguments[1:]]
    sizes += [argument for node in case.calls("[NT]|TEXT(BEFORE|AFTER|SPLIT)") for argument in node.arguments]
    sizes += [argument for node in case.calls("SCAN|REDUCE") for argument in node.arguments[:1]]
    given = list(map(case.values, sizes))
    return any(values[1:] or any(map(is_date_text, values)) for values in given) or (case.value is None and bool(given))


def _has_odd_format(case: Case) -> bool:
    usual = r'([$€£]|"[^"]*")?(#,##)?[#0]+(\.[0#]+)?,*([%x]|"[^"]*")?|[dmyhs /:.,-]+|General'
    return not all(re.fullmatch(usual, str(text), re.IGNORECASE) for text in case.given("TEXT", slice(1, 2)))


def _has_code_beyond_ascii(case: Case) -> bool:
    return any(is_number(code) and code > 127 for code in case.given("CHAR"))


def _has_rare_unit(case: Case) -> bool:
    units = case.given("CONVERT", slice(1, 3))
    return case.is_error and any(re.fullmatch(r"hweight|\w\w?s(ec)?|pc", str(unit)) for unit in units)


def _has_rare_function(case: Case) -> bool:
    if case.uses(r"FORECAST\.ETS.*|PIVOTBY|GROUPBY|PERCENTOF|AREAS|IM(TAN|COT)"):
        return True
    if case.is_error and case.uses("SCAN|ISOMITTED"):
        return True
    unreliable = (
        r"IM.*|(BIN|HEX|OCT)2...|NUMBERVALUE|FIXED|(VALUE|ARRAY)TOTEXT|REGEX.*|TEXT(BEFORE|AFTER)|SORTBY|MAKEARRAY|"
        r"FREQUENCY|TREND|GROWTH|HYPGEOM.*|(CHISQ|T)\.TEST"
    )
    is_own_error = case.is_error and not _any(case.given(unreliable), ErrorValue)
    return (is_own_error or case.is_disputed) and case.uses(unreliable)


DEPARTURES = [
    Departure("dates counted from 1904", EVERY_ENGINE, mend=settings.dates_from_1904),
    Departure("OFFSET with a negative size", EVERY_ENGINE, mend=mends.offset_backwards),
    Departure("SUBTOTAL over hidden rows", EVERY_ENGINE, mend=settings.subtotal_of_visible_cells),
    Departure("text under transition evaluation", EVERY_ENGINE, mend=settings.text_as_zero),
    Departure("ISFORMULA in a copy that holds values", EVERY_ENGINE, mend=mends.asks_for_formula),
    Departure("a text typed among the numbers of a statistic", BOTH, mend=mends.text_among_numbers),
    Departure("INDIRECT of a defined name", EVERY_ENGINE, mend=mends.indirect_of_name),
    Departure("criteria over whole rows or columns, which take minutes", BOTH, mend=mends.criteria_in_used_cells),
    Departure("whole columns, which take minutes", [IRONCALC], mend=mends.used_rows_only),
    Departure("a range whose end is worked out", [IRONCALC], mend=mends.range_between),
    Departure("a range of one cell", [IRONCALC], mend=mends.one_cell_as_range),
    Departure("brackets that it loses", [IRONCALC], mend=mends.keep_brackets),
    Departure("FALSE among the values of a statistic", [IRONCALC], mend=mends.nothing_for_false),
    Departure("a criterion in percent", EVERY_ENGINE, mend=mends.percent_in_criterion),
    Departure("a calculated criterion in percent", [FORMUALIZER], mend=mends.percent_in_calculated_criterion),
    Departure("comparisons of 15 digits, and of letters in any case", [FORMUALIZER], mend=mends.compare_15_digits),
    Departure("INT of 15 digits in formualizer", [FORMUALIZER], mend=mends.whole_at_15_digits),
    Departure("INT of 15 digits in IronCalc", [IRONCALC], mend=mends.int_as_floor),
    Departure("CEILING and FLOOR of 15 digits", [FORMUALIZER], mend=mends.multiple_at_15_digits),
    Departure("joins of 15 digits in formualizer", [FORMUALIZER], mend=mends.words_of_numbers),
    Departure("joins of 15 digits in IronCalc", [IRONCALC], mend=mends.words_of_15_digits),
    Departure("a search in cells that are not sorted", [FORMUALIZER], mend=mends.halving_search),
    # Where one engine is wrong, the other's value counts.
    Departure("a function that it lacks", BOTH, applies=_gives_up),
    Departure("arguments that it wrongly refuses", [FORMUALIZER], applies=_refuses),
    Departure("arguments that are out of range", [FORMUALIZER], applies=_misses_range),
    Departure("interest that is paid in advance", [FORMUALIZER], applies=_pays_in_advance),
    Departure("CEILING and FLOOR with a step that is not positive", [FORMUALIZER], applies=_has_step_below_zero),
    Departure("errors among the cells that are counted or tested", [FORMUALIZER], applies=_counts_errors),
    Departure("FILTER and SORT across a row", [FORMUALIZER], applies=_works_across),
    Departure("ACCRINT, and the options of ROMAN and ADDRESS", [FORMUALIZER], applies=_has_ignored_option),
    Departure("a search in sorted cells of which some are empty", [IRONCALC], applies=_searches_empty_cells),
    Departure("errors after the argument that decides AND or OR", [IRONCALC], applies=_skips_errors),
    Departure("a criterion in percent that stands in a cell", [IRONCALC], applies=_has_percentage),
    Departure("a logical value that is compared with a number", [LIBREOFFICE], applies=_compares_logical_value),
    Departure("a criterion that meets a number typed as text", [LIBREOFFICE], applies=_tests_number_as_text),
    # Neither can be relied on.
    Departure("a search in cells that are not sorted, or not of one kind", BOTH, applies=_searches_in_disorder),
    Departure("XLOOKUP and XMATCH of an empty cell", BOTH, applies=_looks_up_nothing),
    Departure("an empty cell in a matrix, among bins, or among the payments of XIRR", BOTH, applies=_has_gap),
    Departure("dates before March 1900", BOTH, applies=_has_early_date),
    Departure("a date typed as text", EVERY_ENGINE, applies=_reads_date_from_text),
    Departure("a text such as 2/3/2030, whose date depends on the computer", EVERY_ENGINE, applies=_reads_day_or_month),
    Departure("a logical value for a function of the Analysis ToolPak", BOTH, applies=_takes_logical_value),
    Departure("SUMIFS and its kin on ranges of different sizes", BOTH, applies=_has_ranges_of_other_sizes),
    Departure("several values for an argument that shapes an array or cuts a text", BOTH, applies=_has_odd_shape),
    Departure("an unusual format in TEXT", BOTH, applies=_has_odd_format),
    Departure("CHAR beyond ASCII, which depends on the computer", EVERY_ENGINE, applies=_has_code_beyond_ascii),
    Departure("some rare units in CONVERT", BOTH, applies=_has_rare_unit),
    Departure("some rare functions", BOTH, applies=_has_rare_function),
]


def mended(tree: Node, engine: str, place: mends.Place) -> Node:
    """Return the formula with every mend that this engine needs."""
    needed = [known.mend for known in DEPARTURES if known.mend and engine in known.engines]

    def change(node: Call) -> Node:
        result: Node = node
        for mend in needed:
            if isinstance(result, Call):
                result = mend(result, place)
        return result

    return rewritten(tree, change)


def departure_in(case: Case, engine: str) -> str:
    """Return the name of a departure from Excel that this engine is known to make here, or nothing."""
    applying = (known for known in DEPARTURES if engine in known.engines and known.applies and known.applies(case))
    return next((known.name for known in applying), "")


def shared_departure_in(cases: Mapping[str, Case]) -> str:
    """Return the name of one departure that all these engines make here, so that their agreement proves nothing."""
    for known in DEPARTURES:
        if known.applies and cases.keys() <= set(known.engines) and all(map(known.applies, cases.values())):
            return known.name
    return ""
