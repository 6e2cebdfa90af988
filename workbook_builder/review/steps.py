"""The tree of steps behind a cell's value."""

from dataclasses import dataclass, replace

from ..spreadsheet.cells import Address, Area, ErrorValue, Scalar, is_number
from ..spreadsheet.syntax import OMITTED, Call, Node
from ..verify.compare import Plain, plain, show
from ..wording import counted
from .branches import CellReading, Reason, Term
from .glossary import Glossary
from .probe import Probe
from .workbook import AnyWorkbook, areas_in, rounded, shortened

DEEPER, ABOVE = "deeper", "above"
_MOST_TERMS, _MOST_OF_A_RANGE, _MOST_LINKS = 10, 3, 4
_SUMS = ("+", "-", "SUM", "SUMIF", "SUMIFS", "SUMPRODUCT")


@dataclass(frozen=True, kw_only=True)
class Step:
    """A cell, a range, or a piece of a formula."""

    label: str
    cell: str | None = None
    name: str | None = None
    value: Plain = None
    shown: str = ""
    """The value as it is printed."""
    unit: str = ""
    formula: str | None = None
    words: str | None = None
    """The part of the formula that was calculated, in the words of labels."""
    because: tuple[str, ...] = ()
    source: str | None = None
    origin: str | None = None
    contribution: float | None = None
    """What it adds to the step above it, if that is a sum."""
    parts: tuple["Step", ...] = ()
    continues: str | None = None
    """Why a formula's parts are not given here: they lie deeper than was asked for, or stand above."""


class StepFinder:
    def __init__(self, workbook: AnyWorkbook, glossary: Glossary, probe: Probe) -> None:
        self._workbook, self._glossary, self._probe = workbook, glossary, probe
        self._depths: dict[Address, int] = {}
        """How many levels have been given below each cell."""
        self.unconfirmed: set[Address] = set()
        """The formulas whose stored values the engine did not reproduce."""

    def step(self, cell: Address, depth: int, links: int = 0) -> Step:
        """Return a cell's step, with so many levels of cells below it. A cell that repeats another is no level."""
        workbook, glossary = self._workbook, self._glossary
        value = workbook.values.get(cell)
        step = Step(
            label=glossary.label(cell),
            cell=str(cell),
            name=glossary.name(cell),
            value=plain(value),
            shown="empty" if value is None else workbook.shown(cell, value),
            unit=glossary.unit(cell) if is_number(value) else "",
            formula=workbook.formulas.get(cell),
            source=glossary.source(cell) or None,
            origin=glossary.origin(cell),
        )
        if step.formula is None:
            return step
        if not depth or self._depths.get(cell, 0) >= depth:
            return replace(step, continues=ABOVE if cell in self._depths else DEEPER)
        self._depths[cell] = depth
        reading = CellReading(workbook, self._probe, cell)
        if reading.tree == OMITTED:
            obstacle = workbook.dependencies.of(cell).pattern.obstacle
            return replace(step, words=shortened(step.formula)[1:], because=(f"it {obstacle}",) if obstacle else ())
        if not reading.is_confirmed and is_number(reading.found):
            self.unconfirmed.add(cell)
        terms = reading.terms(reading.tree, value)
        only = terms[0].node if len(terms) == 1 and terms[0].sign > 0 else reading.tree
        if isinstance(only, Area) and only.size == 1 and links < _MOST_LINKS:
            parts: tuple[Step, ...] = (self.step(only.first, depth, links + 1),)
        else:
            parts = self._parts(reading, reading.tree, value, depth - 1)
        because = dict.fromkeys(self._worded(reason, reading) for reason in reading.reasons)
        return replace(step, words=glossary.words(reading.tree), because=tuple(because), parts=parts)

    def _parts(self, reading: CellReading, node: Node, value: Scalar, depth: int) -> tuple[Step, ...]:
        if terms := reading.terms(node, value):
            shown = terms if len(terms) <= _MOST_TERMS else terms[: _MOST_TERMS - 1]
            steps = [self._term(reading, term, depth) for term in shown]
            if rest := terms[len(shown) :]:
                total = sum(term.sign * term.value for term in rest)
                steps.append(
                    Step(label=f"{len(rest):,} smaller parts", value=total, shown=rounded(total), contribution=total)
                )
            return tuple(steps)
        operands = node.arguments if isinstance(node, Call) else (node,)
        pieces = dict.fromkeys(piece for operand in operands for piece in self._pieces(reading, operand))
        return tuple(self._piece(reading, piece, depth) for piece in pieces)

    def _pieces(self, reading: CellReading, node: Node) -> list[Node]:
        """Return an expression's references, but a sum of several of them as one piece."""
        if not isinstance(node, Call):
            return [node] if isinstance(node, Area) else []
        is_sum = reading.is_confirmed and node.name in _SUMS and sum(area.size for area in areas_in(node)) > 1
        if is_sum and len(reading.terms(node, reading.value(node))) > 1:
            return [node]
        return [piece for part in node.arguments for piece in self._pieces(reading, part)]

    def _term(self, reading: CellReading, term: Term, depth: int) -> Step:
        return replace(self._piece(reading, term.node, depth), contribution=term.sign * term.value)

    def _piece(self, reading: CellReading, node: Node, depth: int) -> Step:
        if isinstance(node, Area):
            return self.step(node.first, depth) if node.size == 1 else self._range(node, depth)
        value = reading.value(node)
        shown = rounded(value) if is_number(value) else show(value)
        parts = self._parts(reading, node, value, depth)
        return Step(label=self._glossary.words(node), value=plain(value), shown=shown, parts=parts)

    def _range(self, area: Area, depth: int) -> Step:
        values = self._workbook.values
        cells = list(self._workbook.filled.inside(area))
        sizes = {cell: abs(value) for cell in cells if is_number(value := values[cell])}
        largest = [cell for cell in cells if isinstance(values[cell], ErrorValue)][:1]
        largest += sorted(sizes, key=lambda cell: -sizes[cell])[:_MOST_OF_A_RANGE]
        some = f", of which the {len(largest)} largest" if 0 < len(largest) < len(cells) else ""
        parts = tuple(self.step(cell, depth) for cell in largest)
        label, shown = self._glossary.range_label(area), counted(len(cells), "value") + some
        return Step(label=label, cell=area.reference(), shown=shown, parts=parts)

    def _worded(self, reason: Reason, reading: CellReading) -> str:
        text = f"{reason.before}{self._glossary.words(reason.node)}{reason.after}"
        if reason.before and isinstance(reason.node, Area):
            return f"{text}, which is {self._workbook.shown(reason.node.first, reading.value(reason.node))}"
        return text
