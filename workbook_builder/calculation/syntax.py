"""A formula as a tree that can be changed, and written as text again. formualizer parses it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import formualizer

from ..spreadsheet.cells import EXCEL_ERRORS, Area, ErrorValue, Scalar, is_number
from ..spreadsheet.formula_tools import function_name

COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
ARITHMETIC = ("+", "-", "*", "/", "^", "%")
OPERATORS = (*COMPARISONS, *ARITHMETIC, "&")
RANGE_OPERATORS = (":", " ", ",")
APPLY = "()"
"""The name of the call in LAMBDA(x,x*2)(3). Its first argument is the LAMBDA."""
_BINDING = {"^": 5, "*": 4, "/": 4, "+": 3, "-": 3, "&": 2, **dict.fromkeys(COMPARISONS, 1)}
_PLACEHOLDER = re.compile(r"XFD(\d+)(?::XFD(\d+))?")
_TEXT = re.compile(r'"((?:[^"]|"")*)"')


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


def placeholder(number: int) -> str:
    """Return the text that `parse` reads as this Reference."""
    return f"XFD{number + 1}"


def parse(formula: str) -> Node:
    """Return the tree of a formula whose references are placeholders. ValueError if it cannot be read."""
    # The parser gives the text "#N/A" and that error alike, so each text gets a first letter that no error has.
    marked = _TEXT.sub(r'"T\1"', formula)
    try:
        return _node(formualizer.parse(marked).to_dict())
    except (formualizer.ParserError, formualizer.TokenizerError, RecursionError) as error:
        raise ValueError(formula) from error


def _node(parsed: dict[str, Any]) -> Node:
    match parsed:
        case {"node_type": "Literal", "value": str(text)}:
            return Constant(text[1:] if text.startswith("T") else ErrorValue(text))
        case {"node_type": "Literal", "value": value}:
            return Constant(value)
        case {"node_type": "Reference", "reference": str(text)}:
            if not (found := _PLACEHOLDER.fullmatch(text)):
                return Name(text)
            ends = [Reference(int(number) - 1) for number in found.groups() if number]
            return Call(":", tuple(ends)) if ends[1:] else ends[0]
        case {"node_type": "Array", "rows": rows}:
            return ConstantArray(tuple(tuple(map(_node, row)) for row in rows))
        case {"node_type": "Function", "name": spelling, "args": arguments}:
            return Call(function_name(spelling), tuple(map(_node, arguments)), spelling)
        case {"node_type": "Call", "callee": callee, "args": arguments}:
            return Call(APPLY, tuple(map(_node, (callee, *arguments))))
        case {"node_type": "UnaryOp", "operator": "+", "operand": operand}:
            return _node(operand)
        case {"node_type": "UnaryOp", "operator": operator, "operand": operand}:
            return Call({"@": "SINGLE", "#": "ANCHORARRAY"}.get(operator, operator), (_node(operand),))
        case {"node_type": "BinaryOp", "operator": operator, "left": left, "right": right}:
            return Call(operator, (_node(left), _node(right)))
    return OMITTED


def nodes_in(tree: Node) -> Iterator[Node]:
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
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
