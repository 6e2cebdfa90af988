"""Writes out what the variables of LET and LAMBDA stand for, so that what is left is a plain formula."""

from collections.abc import Mapping

from ..spreadsheet.syntax import APPLY, Call, Name, Node, call

Bindings = Mapping[str, Node]


def without_variables(node: Node, bound: Bindings) -> Node:
    """Return the tree with each LET, and each LAMBDA that is called, replaced by its result."""
    match node:
        case Name(text) if text.startswith("_xleta."):  # A function's name stands for a LAMBDA that calls it.
            values = Name("_xlpm.values")
            return call("LAMBDA", values, call(text.removeprefix("_xleta."), values))
        case Name(text):
            return bound.get(_key(text), node)
        case Call("LET", (*pairs, result)) if pairs and not len(pairs) % 2:
            for name, value in zip(pairs[::2], pairs[1::2], strict=True):
                if not isinstance(name, Name):
                    return node
                bound = {**bound, _key(name.text): without_variables(value, bound)}
            return without_variables(result, bound)
        case Call("LAMBDA", (*parameters, result)):
            own = {_key(name.text) for name in parameters if isinstance(name, Name)}
            outer = {name: value for name, value in bound.items() if name not in own}
            return node.with_arguments(*parameters, without_variables(result, outer))
        case Call(name, arguments):
            given = [without_variables(argument, bound) for argument in arguments]
            if _key(name) in bound and name != node.spelling:  # It has a variable's prefix.
                return applied(bound[_key(name)], *given)
            return applied(*given) if name == APPLY else node.with_arguments(*given)
    return node


def applied(function: Node, *arguments: Node) -> Node:
    """Return the result of a LAMBDA for these arguments, or else the call as it is."""
    if isinstance(function, Call) and function.name == "LAMBDA" and len(function.arguments) == len(arguments) + 1:
        names = [_key(name.text) for name in function.arguments[:-1] if isinstance(name, Name)]
        if len(names) == len(arguments):
            return without_variables(function.arguments[-1], dict(zip(names, arguments, strict=True)))
    return Call(APPLY, (function, *arguments))


def _key(name: str) -> str:
    return name.lower().removeprefix("_xlpm.")
