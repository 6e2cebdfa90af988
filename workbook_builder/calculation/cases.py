"""One engine's calculation of one formula, as far as it decides whether a known departure from Excel applies."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import dropwhile, pairwise

from ..spreadsheet.cells import EXCEL_ERRORS, Area, ErrorValue, Scalar, is_number
from ..spreadsheet.signatures import WITH_CRITERIA, Takes, takes
from ..spreadsheet.syntax import OPERATORS, Call, Constant, ConstantArray, Node, Reference, calls_in
from .agreement import same

_DATE_OR_TIME = re.compile(r"\d[-/:]\d")
_OF_ANY_VALUE = re.compile(
    r"IS(?!EVEN|ODD|OWEEK|PMT).*|.*LOOKUP|X?MATCH|IF.*|SWITCH|CHOOSE|N|T|TYPE|COUNTA|TEXT.+|CONCAT.*|EXACT|LEN|FIND.*|"
    r"SEARCH.*|SUBSTITUTE|TRIM|CLEAN|UPPER|LOWER|PROPER|CODE|UNICODE|(DATE|TIME)?VALUE|INDIRECT|LET|LAMBDA|SEARCHED"
)
_OF_TEXT_FIRST = re.compile(r"LEFT.*|RIGHT.*|MID.*|REP.*")
# For each function that can search a sorted range: the position of the argument that makes the search exact.
_SEARCHING = {"MATCH": 2, "VLOOKUP": 3, "HLOOKUP": 3, "LOOKUP": 9}


@dataclass(frozen=True, kw_only=True)
class Case:
    tree: Node
    read: Callable[[Reference | Area], Sequence[Sequence[Scalar]]]
    """Gives the rows of values that a reference holds. Empty cells at the end of a long range are left out."""
    value: Scalar
    others: Collection[Scalar]
    """What the other engines give."""
    lacking: Collection[str]
    """The functions that this engine does not have."""

    @cached_property
    def _functions(self) -> list[Call]:
        return [node for node in calls_in(self.tree) if node.name not in OPERATORS]

    def calls(self, names: str = ".*") -> Iterator[Call]:
        """Return the formula's calls of the functions whose names match this regular expression."""
        return (node for node in self._functions if _matches(names, node.name))

    def uses(self, names: str) -> bool:
        return any(self.calls(names))

    def rows(self, node: Node) -> Sequence[Sequence[Scalar]]:
        """Return the values of an argument, or none if it would have to be calculated."""
        match node:
            case Constant(value):
                return [[value]]
            case Call("-", (Constant(value),)) if is_number(value):
                return [[-value]]
            case ConstantArray(rows):
                return [[value for item in row for value in self.values(item)] for row in rows]
            case Call("&", parts) if len(texts := self.values(*parts)) == 2:
                return [["".join(map(str, texts))]]
            case Reference() | Area():
                return self.read(node)
        return []

    def values(self, *nodes: Node) -> list[Scalar]:
        return [value for node in nodes for row in self.rows(node) for value in row]

    def given(self, names: str, positions: slice = slice(None)) -> list[Scalar]:
        """Return the known values of these arguments of these functions."""
        return [value for node in self.calls(names) for value in self.values(*node.arguments[positions])]

    def given_as_numbers(self, names: str = ".*") -> Iterator[Scalar]:
        """Return the known values that these functions get where they take one number."""
        for node in self.calls(names):
            if _OF_ANY_VALUE.fullmatch(node.name) or node.name in WITH_CRITERIA:
                continue
            for position, argument in enumerate(node.arguments):
                is_text = position == 0 and _OF_TEXT_FIRST.fullmatch(node.name)
                if not is_text and (takes(node.name, position) is Takes.VALUE or isinstance(argument, Constant)):
                    yield from self.values(argument)

    def searches(self) -> Iterator[tuple[list[Scalar], list[Scalar]]]:
        """Return, for each search that counts on a sorted range, the value if it is known and the cells searched."""
        for node in self.calls("|".join(_SEARCHING) + "|XLOOKUP|XMATCH"):
            modes = node.arguments[_SEARCHING.get(node.name, 2 if node.name == "XMATCH" else 4) :]
            is_exact = not any(self.values(*modes)) and (bool(modes) or node.name not in _SEARCHING)
            if len(node.arguments) > 1 and not is_exact:
                rows = self.rows(node.arguments[1])
                across = node.name == "HLOOKUP" or (node.name != "VLOOKUP" and len(rows) == 1)
                cells = list(rows[0]) if across and rows else [row[0] for row in rows if row]
                yield self.values(node.arguments[0]), cells

    @property
    def is_error(self) -> bool:
        return isinstance(self.value, ErrorValue)

    @property
    def is_disputed(self) -> bool:
        return not all(same(self.value, other) for other in self.others)

    @property
    def is_the_only_error(self) -> bool:
        return self.is_error and not any(isinstance(other, ErrorValue) for other in self.others)


@lru_cache(maxsize=4096)
def _matches(names: str, function: str) -> bool:
    return bool(re.fullmatch(names, function))


def is_refusal(value: Scalar) -> bool:
    """Return whether it is an error by which an engine says that it cannot calculate a formula."""
    return isinstance(value, ErrorValue) and value.code not in EXCEL_ERRORS


def is_date_text(value: Scalar) -> bool:
    return isinstance(value, str) and bool(_DATE_OR_TIME.search(value))


def is_unsorted(cells: Sequence[Scalar]) -> bool:
    numbers = list(filter(is_number, cells))
    return any(second < first for first, second in pairwise(numbers))


def is_mixed(wanted: Sequence[Scalar], cells: Sequence[Scalar]) -> bool:
    """Return whether a search meets values of several kinds.

    Headings before the numbers, and empty cells, do no harm.
    """
    kinds = [_kind(value) for value in cells if value is not None]
    if float in kinds:
        kinds = list(dropwhile(lambda kind: kind is str, kinds))
    return len({*kinds, *map(_kind, wanted)}) > 1


def _kind(value: Scalar) -> type:
    return float if is_number(value) else type(value)
