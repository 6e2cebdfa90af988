"""A formula as a tree that can be changed, and written as text again. It is made from formualizer's tree."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import formualizer

from .cells import EXCEL_ERRORS, Area, ErrorValue, Scalar, is_number

COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
ARITHMETIC = ("+", "-", "*", "/", "^", "%")
OPERATORS = (*COMPARISONS, *ARITHMETIC, "&")
RANGE_OPERATORS = (":", " ", ",")
APPLY = "()"
"""The name of the call in LAMBDA(x,x*2)(3). Its first argument is the LAMBDA."""
_BINDING = {"^": 5, "*": 4, "/": 4, "+": 3, "-": 3, "&": 2, **dict.fromkeys(COMPARISONS, 1)}
_AS_FUNCTIONS = {"@": "SINGLE", "#": "ANCHORARRAY"}
_PLACEHOLDER = re.compile(r"XFD(\d+)(?::XFD(\d+))?")
_FUNCTION_PREFIX = re.compile(r"(_XL\w+\.)+")
# A quote in a sheet's name or in a table reference starts no text.
_TEXT_OR_NAME = re.compile(r""""((?:[^"]|"")*)"|'[^']*'|\[[^\]]*\]""")


@dataclass(frozen=True)
class Constant:
    value: Scalar
    """None for an argument that is left out."""


@dataclass(frozen=True)
class ConstantArray:
    rows: tuple[tuple["Node", ...], ...]


@dataclass(frozen=True)
class Reference:
    """One of the formula's references, by its number. So one tree serves every cell of a filled range."""

    number: int
    intersected: bool = False
    """Whether it stands for its cell in the formula's own row or column."""
    as_range: bool = False
    """Whether one cell is spelled A1:A1."""


@dataclass(frozen=True)
class Name:
    """A variable of LET or LAMBDA, or a name that the workbook does not define."""

    text: str


@dataclass(frozen=True)
class Call:
    """A function or an operator."""

    name: str
    arguments: tuple["Node", ...]
    spelling: str = field(default="", compare=False)
    """As in the file, where that is not the name."""

    def with_arguments(self, *arguments: "Node") -> "Call":
        return replace(self, arguments=arguments)


Node = Constant | ConstantArray | Reference | Area | Name | Call
OMITTED = Constant(None)


def call(name: str, *arguments: Node | float) -> Call:
    return Call(name, tuple(Constant(part) if isinstance(part, int | float) else part for part in arguments))


def whole_number(node: Node) -> int | None:
    """Return a whole number that is typed here, with 0 for one that is left out. None for anything else."""
    match node:
        case Call("-", (operand,)) if (number := whole_number(operand)) is not None:
            return -number
        case Constant(value) if value is None or (is_number(value) and not value % 1):
            return int(value or 0)
    return None


@lru_cache(maxsize=1024)
def function_name(spelling: str) -> str:
    """Return the name that Excel shows, without the prefix that a newer function has in a file."""
    return _FUNCTION_PREFIX.sub("", spelling.upper())


def placeholder(number: int) -> str:
    """Return the text that `from_placeholder` reads as this Reference."""
    return f"XFD{number + 1}"


def from_placeholder(text: str) -> Node:
    """Return the Reference that a placeholder stands for, the range between two, or else a Name."""
    found = _PLACEHOLDER.fullmatch(text)
    if not found:
        return Name(text)
    ends = [Reference(int(number) - 1) for number in found.groups() if number]
    return Call(":", tuple(ends)) if len(ends) > 1 else ends[0]


def parse(formula: str, resolve: Callable[[str], Node]) -> Node:
    """Return a formula's tree, with each address or name passed through `resolve`. ValueError if it cannot be read."""
    # The parser gives the text "#N/A" and that error alike, so each text gets a first letter that no error has.
    marked = _TEXT_OR_NAME.sub(lambda found: found[0] if found[1] is None else f'"T{found[1]}"', formula)
    try:
        return _node(formualizer.parse(marked).to_dict(), resolve)
    except (formualizer.ParserError, formualizer.TokenizerError, RecursionError) as error:
        raise ValueError(formula) from error


def _node(parsed: dict[str, Any], resolve: Callable[[str], Node]) -> Node:
    match parsed["node_type"]:
        case "Reference":
            return resolve(parsed["reference"])
        case "BinaryOp":
            return Call(parsed["operator"], (_node(parsed["left"], resolve), _node(parsed["right"], resolve)))
        case "Literal" if isinstance(text := parsed["value"], str):
            return Constant(text[1:] if text.startswith("T") else ErrorValue(text))
        case "Literal":
            return Constant(parsed["value"])
        case "Function":
            return Call(function_name(parsed["name"]), _nodes(parsed["args"], resolve), parsed["name"])
        case "UnaryOp":
            operator, operand = parsed["operator"], _node(parsed["operand"], resolve)
            return operand if operator == "+" else Call(_AS_FUNCTIONS.get(operator, operator), (operand,))
        case "Array":
            return ConstantArray(tuple(_nodes(row, resolve) for row in parsed["rows"]))
        case "Call":
            return Call(APPLY, _nodes([parsed["callee"], *parsed["args"]], resolve))
    return OMITTED


def _nodes(parsed: list[dict[str, Any]], resolve: Callable[[str], Node]) -> tuple[Node, ...]:
    return tuple([_node(part, resolve) for part in parsed])


def nodes_in(tree: Node) -> Iterator[Node]:
    """Yield every node of the tree, each call before its arguments, and those from last to first."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        if isinstance(node, Call):
            waiting += node.arguments


def calls_in(tree: Node) -> Iterator[Call]:
    return (node for node in nodes_in(tree) if isinstance(node, Call))


def rewritten(node: Node, change: Callable[[Call], Node]) -> Node:
    """Return the tree with each call passed through `change`, the innermost first."""
    if not isinstance(node, Call):
        return node
    return change(node.with_arguments(*[rewritten(argument, change) for argument in node.arguments]))


def template(node: Node) -> str:
    """Return the text for str.format, in which a Reference is {0}, {0:intersected} or {0:range}."""
    match node:
        case Constant(value):
            return _literal(value)
        case ConstantArray(rows):
            return "{{" + ";".join(",".join(map(template, row)) for row in rows) + "}}"
        case Reference(number, intersected=True):
            return f"{{{number}:intersected}}"
        case Reference(number, as_range=as_range):
            return f"{{{number}:range}}" if as_range else f"{{{number}}}"
        case Name(text):
            return _escaped(text)
        case Call():
            return _call_text(node)
    return _escaped(node.reference())


def _call_text(node: Call) -> str:
    name, arguments = node.name, node.arguments
    if name == "%":
        return f"{_operand(arguments[0], 6)}%"
    if name == "-" and len(arguments) == 1:
        return f"-{_operand(arguments[0], 6)}"
    if name in _BINDING:
        return _operand(arguments[0], _BINDING[name]) + name + _operand(arguments[1], _BINDING[name] + 1)
    if name in RANGE_OPERATORS:
        text = name.join(map(template, arguments))
        return f"({text})" if name == "," else text
    if name == APPLY:
        return f"{template(arguments[0])}({','.join(map(template, arguments[1:]))})"
    return f"{node.spelling or name}({','.join(map(template, arguments))})"


def _operand(node: Node, least_binding: int) -> str:
    """Return the operand's text, in brackets unless it binds at least this tightly."""
    if isinstance(node, Call) and node.name in ARITHMETIC and len(node.arguments) == 1:
        return f"({template(node)})"
    if isinstance(node, Call) and _BINDING.get(node.name, 6) < least_binding:
        return f"({template(node)})"
    return template(node)


def _literal(value: Scalar) -> str:
    if isinstance(value, str):
        return '"' + _escaped(value).replace('"', '""') + '"'
    if isinstance(value, ErrorValue):
        return value.code if value.code in EXCEL_ERRORS else "#VALUE!"
    return "" if value is None else repr(value).removesuffix(".0").upper()


def _escaped(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")
