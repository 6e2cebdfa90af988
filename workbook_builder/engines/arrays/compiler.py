"""Turns formulas into a Program. What no scenario changes is worked out here, once, and so is a repeated expression."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from pathlib import Path

from ...spreadsheet.cells import Address, Area, Scalar
from ...spreadsheet.contents import open_contents
from ...spreadsheet.syntax import APPLY, OPERATORS, RANGE_OPERATORS, Call, Constant, Node
from .functions import CELL_BY_CELL, COMPARISONS, FUNCTIONS, GATHERING, MATHEMATICS
from .order import calculation_order
from .program import Program, Step, excel_arithmetic
from .values import BLANK, Texts, UnsupportedError, Values

Shape = tuple[int, int]
_ONE = (1, 1)
_CRITERION = re.compile(f"({'|'.join(COMPARISONS)})?(.*)", re.DOTALL)
_UNARY = {"-": "negative", "%": "percent"}
_PASSING_ON = ("INDEX", "IF", "IFERROR", "CHOOSE")
"""These may give a cell as it is, blank or not."""
_ARGUMENTS = {"SUBSTITUTE": (3, 3), "IFERROR": (2, 2), "INDEX": (2, 3), "MATCH": (2, 3), "IF": (2, 3)}


@dataclass(frozen=True, eq=False)
class _Range:
    """Its cells are put into one array only if a step needs them so."""

    slots: tuple[int, ...]
    shape: Shape


Operand = int | _Range


def compile_workbook(
    data: bytes,
    usual_values: Callable[[Collection[Address]], Mapping[Address, Scalar]],
    varied: Collection[Address],
    outputs: Sequence[Address],
) -> Program:
    """Return the program that gives the outputs from the varied cells. Raises UnsupportedError.

    `usual_values` gives formualizer's values of the cells that no scenario changes.
    """
    order = calculation_order(open_contents(data, Path("the workbook")), varied, outputs)
    compiler = _Compiler(usual_values(order.fixed), varied)
    with excel_arithmetic():
        for cell, formula in order.live.items():
            try:
                compiler.add(cell, formula)
            except UnsupportedError as lacking:
                raise UnsupportedError(f"{lacking} in {cell}") from None
    return compiler.program(outputs)


class _Compiler:
    def __init__(self, fixed: Mapping[Address, Scalar], varied: Iterable[Address]) -> None:
        self._fixed, self._texts = fixed, Texts()
        self._shapes: list[Shape] = []
        """Of each slot."""
        self._constants: dict[int, Values] = {}
        self._known: dict[object, int] = {}
        self._ranges: dict[Area, _Range] = {}
        self._makers: dict[int, Step] = {}
        """The step that gives each slot, but for the constants and the inputs."""
        self._never_blank: set[int] = set()
        self._inputs = {cell: self._slot(_ONE) for cell in varied}
        self._cells = dict(self._inputs)

    def add(self, cell: Address, node: Node) -> None:
        slot = self._single(node)
        self._cells[cell] = self._step("blank as zero", slot) if self._may_be_blank(slot) else slot
        self._never_blank.add(self._cells[cell])

    def program(self, cells: Sequence[Address]) -> Program:
        """Return the program that gives these cells.

        It is put together from the last step back, which shows the steps that nothing needs, and where each slot is
        last read.
        """
        outputs, steps = list(map(self._cell, cells)), []
        needed = set(outputs)
        held = widest = len(needed)
        for step in reversed(self._makers.values()):
            if step.result in needed:
                spent = tuple(set(step.arguments) - needed)
                needed.update(spent)
                steps.append(step._replace(spent=spent))
                held += sum(self._size(slot) for slot in spent if slot not in self._constants)
                widest, held = max(widest, held), held - self._size(step.result)
        constants = {slot: value for slot, value in self._constants.items() if slot in needed}
        return Program(
            texts=self._texts,
            constants=constants,
            inputs=self._inputs,
            steps=steps[::-1],
            outputs=outputs,
            widest=widest,
        )

    def _may_be_blank(self, slot: int) -> bool:
        if slot in self._never_blank:
            return False
        if slot in self._constants:
            return bool(self._constants[slot].kinds.item() == BLANK)
        step = self._makers.get(slot)
        if step and step.function == "IF":
            return any(map(self._may_be_blank, step.arguments[1:]))
        return step is None or step.function in _PASSING_ON

    def _numeric(self, operand: Operand) -> Operand:
        """Return the operand as arithmetic takes it. What arithmetic gave is so already."""
        step = self._makers.get(operand) if isinstance(operand, int) else None
        return operand if step and step.function in MATHEMATICS else self._step("numeric", operand)

    def _made_by(self, operand: Operand, function: str) -> tuple[int, ...]:
        """Return the arguments from which that function gives the operand, if it does."""
        step = self._makers.get(operand) if isinstance(operand, int) else None
        return step.arguments if step and step.function == function else ()

    def _sum_product(self, operands: Sequence[Operand]) -> int:
        """Return the slot of SUMPRODUCT. A product of two ranges is never made, nor a whole range of discounts."""
        factors: list[Operand] = []
        for operand in operands:
            parts = self._made_by(operand, "*")
            factors += map(self._numeric, parts) if len(set(map(self._shape, parts))) == 1 else [operand]
        if len(factors) == 2 and (power := self._made_by(factors[1], "^")):
            amounts, (base, exponents) = factors[0], power
            if self._shape(base) == _ONE and self._shape(amounts) == self._shape(exponents):
                in_use = self._step("rows in use", amounts, shape=self._shape(amounts))
                return self._step("discounted", amounts, in_use, base, exponents)
        return self._step("SUMPRODUCT", *factors)

    def _slot(self, shape: Shape) -> int:
        self._shapes.append(shape)
        return len(self._shapes) - 1

    def _size(self, slot: int) -> int:
        return self._shapes[slot][0] * self._shapes[slot][1]

    def _constant(self, value: Scalar) -> int:
        key = (isinstance(value, bool), value)
        if key not in self._known:
            self._known[key] = self._slot(_ONE)
            self._constants[self._known[key]] = self._texts.encode([value])
        return self._known[key]

    def _value(self, operand: Operand) -> Scalar:
        """Return the value of a single constant, or None for anything else."""
        if isinstance(operand, _Range) or operand not in self._constants or self._shapes[operand] != _ONE:
            return None
        value = self._constants[operand]
        return self._texts.scalar(value.number.item(), value.kinds.item())

    def _cell(self, cell: Address) -> int:
        return self._cells[cell] if cell in self._cells else self._constant(self._fixed[cell])

    def _step(self, function: str, *operands: Operand, shape: Shape = _ONE) -> int:
        slots = tuple(map(self._stacked, operands))
        if (function, slots) in self._known:
            return self._known[function, slots]
        if function in CELL_BY_CELL or function == "SUMPRODUCT":
            shapes = {self._shapes[slot] for slot in slots} - {_ONE}
            if len(shapes) > 1:
                raise UnsupportedError("ranges of different shapes")
            shape = next(iter(shapes), _ONE) if function in CELL_BY_CELL else _ONE
        if not all(slot in self._constants for slot in slots):
            result = self._slot(shape)
            self._makers[result] = Step(function, slots, result)
        else:
            value = FUNCTIONS[function](self._texts, *(self._constants[slot] for slot in slots))
            if shape == _ONE:
                result = self._constant(self._texts.scalar(value.number.item(), value.kinds.item()))
            else:
                result = self._slot(shape)
                self._constants[result] = value
        self._known[function, slots] = result
        return result

    def _stacked(self, operand: Operand) -> int:
        if isinstance(operand, int):
            return operand
        if operand not in self._known:
            single = len(operand.slots) == 1
            self._known[operand] = (
                operand.slots[0] if single else self._step("stack", *operand.slots, shape=operand.shape)
            )
        return self._known[operand]

    def _shape(self, operand: Operand) -> Shape:
        return operand.shape if isinstance(operand, _Range) else self._shapes[operand]

    def _single(self, node: Node) -> int:
        """Return the slot of a single value.

        Where Excel wants one value, it would take a range's cell in the formula's own row.
        """
        operand = self._operand(node)
        if self._shape(operand) != _ONE:
            raise UnsupportedError("a range in place of one value")
        return self._stacked(operand)

    def _operand(self, node: Node) -> Operand:
        match node:
            case Area():
                return self._reference(node)
            case Call() if node.name in OPERATORS:
                operands = list(map(self._operand, node.arguments))
                return self._step(_UNARY[node.name] if len(operands) == 1 else node.name, *operands)
            case Call() if node.name not in (*RANGE_OPERATORS, APPLY):
                return self._call(node.name, node.arguments)
            case Constant() if node.value is not None:
                return self._constant(node.value)
        raise UnsupportedError("an array, a missing argument or an operator on ranges")

    def _reference(self, area: Area) -> Operand:
        if area.size == 1:
            return self._cell(area.first)
        if area not in self._ranges:
            self._ranges[area] = _Range(tuple(map(self._cell, area.cells())), (area.height, area.width))
        return self._ranges[area]

    def _call(self, name: str, nodes: Sequence[Node]) -> Operand:
        least, most = _ARGUMENTS.get(name, (0, 255))
        if name in ("COUNTIF", "COUNTIFS"):
            return self._step("count where", self._mask(nodes))
        if name == "SUMIFS":
            return self._sum_if(self._operand(nodes[0]), self._mask(nodes[1:]))
        if name not in FUNCTIONS or not least <= len(nodes) <= most:
            raise UnsupportedError(f"the function {name}")
        if name in ("IF", "CHOOSE"):
            return self._choice(name, self._operand(nodes[0]), nodes[1:])
        if name == "INDEX":
            return self._index(self._operand(nodes[0]), *map(self._single, nodes[1:]))
        if name == "MATCH":
            way = self._single(nodes[2]) if nodes[2:] else self._constant(1)
            return self._step(name, self._single(nodes[0]), self._operand(nodes[1]), way)
        operands = list(map(self._operand, nodes))
        if name == "SUMPRODUCT":
            return self._sum_product(operands)
        if name in GATHERING:
            # A range's logical values and texts are passed over, but those that are worked out in place count.
            adds = name not in ("AND", "OR", "COUNTA")
            pairs = zip(nodes, operands, strict=True)
            return self._gather(name, [self._numeric(o) if adds and not _is_reference(n) else o for n, o in pairs])
        return self._step(name, *operands)

    def _gather(self, name: str, operands: Sequence[Operand]) -> int:
        """Return the slot of a function such as SUM.

        A range's constants are kept apart, so that they are not repeated for each scenario.
        """
        parts: list[Operand] = []
        for operand in operands:
            if isinstance(operand, int):
                parts.append(operand)
                continue
            for fixed in (True, False):
                if slots := tuple(slot for slot in operand.slots if (slot in self._constants) == fixed):
                    parts.append(_Range(slots, (len(slots), 1)))
        return self._step(name, *parts)

    def _choice(self, name: str, selector: Operand, nodes: Sequence[Node]) -> Operand:
        """Return the result of IF or CHOOSE. A branch that no scenario takes is never read."""
        branches = [*nodes, Constant(False)] if name == "IF" and len(nodes) == 1 else nodes
        value = self._value(selector)
        if isinstance(value, int | float):
            place = int(value)
            if name == "IF":
                place = 1 if value else 2
            if 1 <= place <= len(branches):
                return self._operand(branches[place - 1])
        return self._step(name, selector, *map(self._operand, branches))

    def _index(self, cells: Operand, row: int, column: int | None = None) -> Operand:
        height, width = self._shape(cells)
        if column is None and height > 1 and width > 1:
            raise UnsupportedError("INDEX of a whole row")
        if column is None:
            row, column = (self._constant(1), row) if height == 1 else (row, self._constant(1))
        down, right = (int(place) if isinstance(place, float) else 0 for place in map(self._value, (row, column)))
        if isinstance(cells, _Range) and 1 <= down <= height and 1 <= right <= width:
            return cells.slots[(down - 1) * width + right - 1]
        return self._step("INDEX", cells, row, column, self._constant(width))

    def _mask(self, nodes: Sequence[Node]) -> int:
        masks = []
        for cells, criterion in zip(nodes[::2], nodes[1::2], strict=True):
            symbol, wanted = self._criterion(criterion)
            masks.append(self._step(f"meets {symbol}", self._operand(cells), wanted))
        return reduce(lambda first, second: self._step("both", first, second), masks)

    def _criterion(self, node: Node) -> tuple[str, int]:
        """Return a criterion's comparison, and the slot of the value that it compares with.

        A comparison that is joined to a number, as in "<"&A1, never makes a text of that number.
        """
        match node:
            case Call("&", (Constant(str(symbol)), operand)) if symbol in COMPARISONS:
                return symbol, self._single(operand)
        slot = self._single(node)
        text = self._value(slot)
        if isinstance(text, str) and (parts := _CRITERION.fullmatch(text)):
            return parts[1] or "=", self._constant(parts[2])
        return "=", slot

    def _sum_if(self, cells: Operand, mask: int) -> int:
        if self._shape(cells) != self._shapes[mask]:
            raise UnsupportedError("ranges of different shapes")
        if mask not in self._constants or isinstance(cells, int):
            return self._step("sum where", mask, cells)
        slots = tuple(cells.slots[place] for place in self._constants[mask].number.ravel().nonzero()[0])
        return self._gather("SUM", [_Range(slots, (len(slots), 1))]) if slots else self._constant(0)


def _is_reference(node: Node) -> bool:
    return isinstance(node, Area) or (isinstance(node, Call) and node.name in _PASSING_ON)
