"""Questions about the text of a formula, answered with formualizer's parser."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import formualizer
from openpyxl.utils.cell import column_index_from_string, get_column_letter

from . import limits
from .cells import LAST_COLUMN, LAST_ROW, Area, parse_area
from .function_names import OLDER_NAMES
from .syntax import Call, Constant, Name, Node, function_name, parse, rewritten

_QUOTED = re.compile(r""""[^"]*"|'((?:[^']|'')*)'""")
# [1]Sheet!A1, a DDE link, or a function that fetches.
_OUTSIDE = re.compile(r"\][\w.]*!|\||\b(?:WEBSERVICE|DDE|RTD|IMAGE|IMPORT\w+|STOCKHISTORY)\(", re.IGNORECASE)
_COORDINATE = re.compile(r"(\$?)([A-Za-z]+|\d+)")
_ADDRESS = (
    r"(?:'(?:[^']|'')+'!|(?<![\w.])[\w.]+!)?(?<![\w$])"
    r"(?:\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w(])"
)
_ADDRESSES = re.compile(f"{_ADDRESS}(?: {_ADDRESS})*")

NameLookup = Callable[[str], Area | None]


class FormulaTokens(NamedTuple):
    references: tuple[tuple[int, int, str], ...]
    """Each address or name, with where it starts and ends among the formula's bytes."""
    functions: frozenset[str]
    """In upper case. The range operator, as in A1:INDEX(...), counts as the function `:`."""


@lru_cache(maxsize=4096)
def tokens_of(formula: str) -> FormulaTokens:
    """Return a formula's references and functions. ValueError if it cannot be read."""
    try:
        tokens = formualizer.tokenize(formula).tokens()
    except formualizer.TokenizerError as error:
        raise ValueError(formula) from error
    references, functions = [], set()
    for token in tokens:
        if token.subtype == formualizer.TokenSubType.Range:
            references.append((token.start, token.end, token.value))
        elif token.value == ":" or token.token_type == formualizer.TokenType.Func:
            functions.add(function_name(token.value.removesuffix("(")))
    return FormulaTokens(tuple(references), frozenset(functions - {")"}))


def rewrite_references(formula: str, rewrite: Callable[[str], str]) -> str:
    """Return the formula with each address or name passed through `rewrite`. Raises ValueError if it cannot be read."""
    data, pieces, position = formula.encode(), [], 0
    for start, end, reference in tokens_of(formula).references:
        pieces += [data[position:start], rewrite(reference).encode()]
        position = end
    return b"".join([*pieces, data[position:]]).decode()


def filled(formula: str, down: int, across: int) -> str:
    """Return the formula as it reads once it is copied that far. Raises ValueError if it cannot be read."""

    def shifted(coordinate: str) -> str:
        if coordinate.isdigit():
            return str((int(coordinate) + down - 1) % LAST_ROW + 1)
        return get_column_letter((column_index_from_string(coordinate) + across - 1) % LAST_COLUMN + 1)

    pieces = list(_split_at_moving_coordinates(formula))
    pieces[1::2] = map(shifted, pieces[1::2])
    return "".join(pieces)


@lru_cache(maxsize=4096)
def _split_at_moving_coordinates(formula: str) -> tuple[str, ...]:
    """Return a formula in pieces, of which every second one is a row or a column without a $ sign."""

    def set_apart(found: re.Match[str]) -> str:
        return found[0] if found[1] else f"\0{found[2]}\0"

    def marked(reference: str) -> str:
        sheet, mark, cells = reference.rpartition("!")
        return sheet + mark + _COORDINATE.sub(set_apart, cells) if parse_area(cells) else reference

    return tuple(rewrite_references(formula, marked).split("\0"))


def without_addresses(text: str) -> str:
    """Return a formula, or any other text, with a mark for each address. That stays the same as cells move."""
    return _ADDRESSES.sub("@", text)


def reaches_outside(formula: str) -> bool:
    """Return whether calculating the formula would need another file, program or the network."""
    # No sheet's name may hold a bracket or a slash, so a quoted one that does is a file's.
    in_quotes = any(re.search(r"[\[/\\]", name) for name in _QUOTED.findall(formula))
    return in_quotes or bool(_OUTSIDE.search(_QUOTED.sub("", formula)))


def fits_engine(formula: str) -> bool:
    """Return whether an engine may be given the formula: it is within Excel's limits, valid and self-contained."""
    if len(formula) > limits.FORMULA_LENGTH + 1 or reaches_outside(formula):
        return False
    if formula.count("(") > limits.FORMULA_NESTING and _nesting(formula) > limits.FORMULA_NESTING:
        return False
    try:
        formualizer.parse(formula)
    except (formualizer.ParserError, formualizer.TokenizerError):
        return False
    return True


def _nesting(formula: str) -> int:
    steps = {"(": 1, ")": -1}
    return max(accumulate(steps.get(character, 0) for character in _QUOTED.sub("", formula)), default=0)


def same_formula(expected: str, found: str, home: str, area_of: NameLookup) -> bool:
    """Return whether two formulas differ only in spelling.

    That is case, spaces, $ signs, brackets, a name in place of its cells, or a function's other name.
    """
    if expected == found:
        return True
    try:
        # The size test also keeps a huge formula away from the recursion below.
        if len(formualizer.tokenize(found)) > 4 * len(formualizer.tokenize(expected)) + 20:
            return False
        return _normalised(expected, home, area_of) == _normalised(found, home, area_of)
    except (ValueError, formualizer.TokenizerError):
        return False


def _normalised(formula: str, home: str, area_of: NameLookup) -> str:
    """Return a text that all spellings of a formula share."""

    def resolve(reference: str) -> Node:
        area = parse_area(reference, home) or area_of(reference)
        return area._replace(sheet=area.sheet.casefold()) if area else Name(reference.casefold())

    def respell(node: Call) -> Node:
        if node.name in ("TRUE", "FALSE") and not node.arguments:
            return Constant(node.name == "TRUE")
        return Call(OLDER_NAMES.get(node.name, node.name), node.arguments)

    return repr(rewritten(parse(formula, resolve), respell))  # As nodes, 1 and TRUE would be equal.
