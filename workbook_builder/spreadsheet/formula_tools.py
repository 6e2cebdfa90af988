"""Questions about the text of a formula, answered with formualizer's parser."""

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, NamedTuple

import formualizer
from openpyxl.utils.cell import column_index_from_string, get_column_letter

from . import limits
from .cells import LAST_COLUMN, LAST_ROW, Area, parse_area

_QUOTED = re.compile(r""""[^"]*"|'((?:[^']|'')*)'""")
# [1]Sheet!A1, a DDE link, or a function that fetches.
_OUTSIDE = re.compile(r"\][\w.]*!|\||\b(?:WEBSERVICE|DDE|RTD|IMAGE|IMPORT\w+|STOCKHISTORY)\(", re.IGNORECASE)
_FUNCTION_PREFIX = re.compile(r"(_XL\w+\.)+")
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
    """ValueError if the formula cannot be read."""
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


def function_name(spelling: str) -> str:
    """Return the name that Excel shows, without the prefix that a newer function has in a file."""
    return _FUNCTION_PREFIX.sub("", spelling.upper())


def rewrite_references(formula: str, rewrite: Callable[[str], str]) -> str:
    """The formula with each address or name passed through `rewrite`. ValueError if it cannot be read."""
    data, pieces, position = formula.encode(), [], 0
    for start, end, reference in tokens_of(formula).references:
        pieces += [data[position:start], rewrite(reference).encode()]
        position = end
    return b"".join([*pieces, data[position:]]).decode()


def filled(formula: str, down: int, across: int) -> str:
    """The formula as it reads once it is copied that far. ValueError if it cannot be read."""

    def shift(found: re.Match[str]) -> str:
        if found[1]:
            return found[0]
        if found[2].isdigit():
            return str((int(found[2]) + down - 1) % LAST_ROW + 1)
        return get_column_letter((column_index_from_string(found[2]) + across - 1) % LAST_COLUMN + 1)

    def shifted(reference: str) -> str:
        sheet, mark, cells = reference.rpartition("!")
        return sheet + mark + _COORDINATE.sub(shift, cells) if parse_area(cells) else reference

    return rewrite_references(formula, shifted)


def without_addresses(text: str) -> str:
    """The text of a formula, or of anything else, with a mark for each address: what stays as cells move."""
    return _ADDRESSES.sub("@", text)


def reaches_outside(formula: str) -> bool:
    """Whether calculating the formula would need another file, program or the network."""
    # No sheet's name may hold a bracket or a slash, so a quoted one that does is a file's.
    in_quotes = any(re.search(r"[\[/\\]", name) for name in _QUOTED.findall(formula))
    return in_quotes or bool(_OUTSIDE.search(_QUOTED.sub("", formula)))


def fits_engine(formula: str) -> bool:
    """Whether an engine may be given the formula: it is within Excel's limits, well formed and self-contained."""
    if len(formula) > limits.FORMULA_LENGTH + 1 or reaches_outside(formula):
        return False
    depth = 0
    for character in _QUOTED.sub("", formula) if formula.count("(") > limits.FORMULA_NESTING else "":
        depth += (character == "(") - (character == ")")
        if depth > limits.FORMULA_NESTING:
            return False
    try:
        formualizer.parse(formula)
    except (formualizer.ParserError, formualizer.TokenizerError):
        return False
    return True


def same_formula(expected: str, found: str, home: str, area_of: NameLookup) -> bool:
    """Whether two formulas differ only in spelling: case, spaces, $ signs, brackets, or a name for its cells."""
    if expected == found:
        return True
    try:
        # The size test also keeps a huge formula away from the recursion below.
        if len(formualizer.tokenize(found)) > 4 * len(formualizer.tokenize(expected)) + 20:
            return False
        trees = [formualizer.parse(formula).to_dict() for formula in (expected, found)]
    except (formualizer.ParserError, formualizer.TokenizerError):
        return False
    return _meaning(trees[0], home, area_of) == _meaning(trees[1], home, area_of)


def _meaning(node: dict[str, Any], home: str, area_of: NameLookup) -> Hashable:
    match node:
        case {"node_type": "Reference", "reference": str(reference)}:
            area = parse_area(reference, home) or area_of(reference)
            return area._replace(sheet=area.sheet.casefold()) if area else reference.casefold()
        case {"node_type": "Function", "name": str(name), "args": list(arguments)}:
            name = function_name(name)
            if name in ("TRUE", "FALSE") and not arguments:
                return repr(name == "TRUE")
            return name, *(_meaning(argument, home, area_of) for argument in arguments)
        case {"node_type": "UnaryOp", "operator": operator, "operand": dict(operand)}:
            inner = _meaning(operand, home, area_of)
            return inner if operator == "+" else (operator, inner)
        case {"node_type": "BinaryOp", "operator": operator, "left": dict(left), "right": dict(right)}:
            return operator, _meaning(left, home, area_of), _meaning(right, home, area_of)
        case {"node_type": "Literal", "value": value}:
            return repr(float(value) if type(value) is int else value)
    return repr(node)
