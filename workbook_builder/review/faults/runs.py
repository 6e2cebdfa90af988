"""A typed value or another formula in a run of formulas that were filled from one another."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from ...calculation.agreement import same
from ...spreadsheet.cells import Address, Area, Scalar, is_number
from ...spreadsheet.formula_tools import filled, same_formula, without_addresses
from ...spreadsheet.syntax import Call, Constant, nodes_in
from ..graph import FormulaGraph
from ..probe import Probe
from ..workbook import AnyWorkbook, areas_in, shortened
from .common import DOWN, RIGHT, Fault, Step, after, back, grouped, sideways

_SHORTEST, _LONG = 3, 5
"""Fewer formulas than the first may be alike by chance. The second speaks for itself."""
_MOST_OTHER_FORMULAS, _MOST_TYPED = 2, 24
_EVERY_OTHER_COLUMN = (0, 2)
_RECURRING, _FURTHEST, _CONTEXT = 2, 60, 25
_SIMILAR = 0.35
"""A typed value this near to what the formula gives has taken its place, and is no other kind of figure."""


class _Break(NamedTuple):
    cells: list[Address]
    model: Address
    """The formula of the run that stands next to them."""
    step: Step
    """From the model to them."""
    support: int
    """The run's formulas, on both sides."""
    is_inside: bool


class RunFinder:
    def __init__(self, workbook: AnyWorkbook, graph: FormulaGraph, probe: Probe) -> None:
        self._workbook, self._graph, self._probe, self._keys = workbook, graph, probe, workbook.fill_keys

    def faults(self) -> Iterator[Fault]:
        breaks = [found for step in (RIGHT, DOWN, _EVERY_OTHER_COLUMN) for found in self._breaks(step)]
        inside = {(cell, found.step) for found in breaks if found.is_inside for cell in found.cells}
        slips, taken = list[_Break](), set[Address]()
        for found in sorted(breaks, key=lambda found: (not found.is_inside, -found.support)):
            is_slip = self._is_slip_inside(found, inside) if found.is_inside else self._is_slip_at_end(found)
            if is_slip and taken.isdisjoint(found.cells) and not self._is_harmless(found):
                taken.update(found.cells)
                slips.append(found)
        for group in grouped(slips, self._cause):
            yield self._fault(group[0], [cell for found in group for cell in found.cells])

    def _cause(self, found: _Break) -> object:
        """Return what is the same for one slip that was copied to several rows or columns."""
        cell = found.cells[0]
        place = cell.column if found.step[1] else cell.row
        return cell.sheet, place, abs(found.step[0]), self._keys[found.model], self._keys.get(cell)

    def _is_harmless(self, found: _Break) -> bool:
        """Return whether another formula is only spelled otherwise, gives idle text, or has a rhythm of its own."""
        workbook, cell = self._workbook, found.cells[0]
        if cell not in self._keys:
            return False
        if same_formula(self._expected(found), workbook.formulas[cell], cell.sheet, workbook.contents.area):
            return True
        are_texts = all(isinstance(workbook.values.get(other), str) for other in (cell, found.model))
        if are_texts and not self._graph.is_read(cell):
            return True
        due = workbook.tree(found.model, cell)
        if found.step[0] and isinstance(due, Area) and due == workbook.tree(found.model):
            return True  # A list of different items, several of which merely repeat one input.
        # Such as a step in each January, or a row of data in which each figure is multiplied by a factor.
        line = (other for way in (found.step, back(found.step)) for other in self._line(cell, way))
        kin = (other for other in line if self._keys.get(other) not in (None, self._keys[found.model]))
        own = _without_numbers(workbook.formulas[cell])
        return sum(_without_numbers(workbook.formulas[other]) == own for other in kin) >= _RECURRING

    def _line(self, cell: Address, step: Step) -> Iterator[Address]:
        return islice(takewhile(self._is_figure, after(cell, step)), _FURTHEST)

    def _breaks(self, step: Step) -> Iterator[_Break]:
        """Yield what interrupts each run in this direction, and what stands at its two ends."""
        lines = [(cell.sheet, cell.column if step[0] else cell.row, key) for cell, key in self._keys.items()]
        alike = Counter(lines)
        for (first, key), line in zip(self._keys.items(), lines, strict=True):
            if alike[line] == 1 or self._keys.get(first.shifted(*back(step))) == key:
                continue
            if step == _EVERY_OTHER_COLUMN and key in map(self._keys.get, sideways(first, DOWN)):
                continue
            length = 1 + self._length(first, step, key)
            last = first.shifted(step[0] * (length - 1), step[1] * (length - 1))
            if gap := self._gap(last, step):
                yield _Break(gap, last, step, length + self._length(gap[-1], step, key), is_inside=True)
            for end, outward in ((first, back(step)), (last, step)) if length >= _SHORTEST else ():
                if self._is_figure(beyond := end.shifted(*outward)) and not self._gap(end, outward):
                    yield _Break([beyond], end, outward, length, is_inside=False)

    def _gap(self, end: Address, step: Step) -> list[Address]:
        """Return the figures between the end of a run and the place where it goes on, if it soon does."""
        cells: list[Address] = []
        for cell in islice(after(end, step), _MOST_TYPED + 1):
            if self._keys.get(cell) == self._keys[end]:
                return cells
            has_formula = any(other in self._keys for other in (*cells, cell))
            if not self._is_figure(cell) or (has_formula and len(cells) >= _MOST_OTHER_FORMULAS):
                break
            cells.append(cell)
        return []

    def _length(self, cell: Address, step: Step, key: str | None) -> int:
        return sum(1 for _ in takewhile(lambda other: self._keys.get(other) == key, after(cell, step)))

    def _is_figure(self, cell: Address) -> bool:
        return cell in self._keys or self._workbook.is_typed_number(cell)

    def _is_slip_inside(self, found: _Break, inside: set[tuple[Address, Step]]) -> bool:
        cells, step = found.cells, found.step
        if found.support < _SHORTEST * len(cells) and any(cell in self._keys for cell in cells) and len(cells) > 1:
            return False
        if found.support <= len(cells) or any(self._is_total(cell, found) for cell in cells):
            return False
        if all((cell, DOWN if step[1] else RIGHT) in inside for cell in cells) and found.support >= _SHORTEST:
            return True
        if any(self._has_its_own_run(cell, step) for cell in cells):
            return False
        if any(other not in self._keys and (other, step) in inside for other in sideways(cells[0], step)):
            return False  # A column of inputs between two of formulas.
        if found.support < _SHORTEST:
            return self._is_flanked(found) and self._would_fit(found) and self._is_near(found)
        return self._would_fit(found) and (found.support >= _LONG or self._is_near(found))

    def _is_slip_at_end(self, found: _Break) -> bool:
        """Return whether the run was meant to go on. Most start from an opening value, and many end in a total."""
        (cell,), workbook = found.cells, self._workbook
        is_start = min(found.step) < 0
        if is_start and any(area.holds(cell) for area in workbook.dependencies.of(found.model).areas):
            return False
        if self._is_total(cell, found) or self._has_its_own_run(cell, found.step) or not self._would_fit(found):
            return False
        typed, due = self._value(cell), self._probe(workbook.tree(found.model, cell), cell)
        if cell in self._keys:
            names, usual = (workbook.dependencies.of(other).pattern.names for other in (cell, found.model))
            is_reworded = names != usual and same(typed, due)
            return self._is_near(found) and not (typed and isinstance(typed, str)) and not is_reworded
        if not (typed and is_number(typed) and is_number(due)):
            return False
        if self._is_flanked(found):
            return not is_start or math.isclose(typed, due, rel_tol=_SIMILAR)
        beside = zip(sideways(cell, found.step), sideways(found.model, found.step), strict=True)
        if any(workbook.is_typed_number(one) and not workbook.is_typed_number(other) for one, other in beside):
            return False  # A column of inputs, or a row of headings.
        return math.isclose(typed, due, rel_tol=_SIMILAR)

    def _value(self, cell: Address) -> Scalar:
        """Return what a cell gives now. The stored value of a formula may be older than the formula."""
        found = self._probe(self._workbook.tree(cell), cell) if cell in self._keys else None
        return found if is_number(found) else self._workbook.values.get(cell)

    def _is_total(self, cell: Address, found: _Break) -> bool:
        """Return whether the cell gathers some of the run's own cells."""
        run = (found.model, found.model.shifted(*back(found.step)))
        following = found.cells[-1].shifted(*found.step)
        if cell not in self._keys:
            return False
        areas = self._workbook.dependencies.of(cell).areas
        due = set(areas_in(self._workbook.tree(found.model, cell)))
        return any(area.size > 1 and area not in due and any(map(area.holds, (*run, following))) for area in areas)

    def _has_its_own_run(self, cell: Address, step: Step) -> bool:
        return cell in self._keys and any(self._keys.get(other) == self._keys[cell] for other in sideways(cell, step))

    def _is_flanked(self, found: _Break) -> bool:
        """Return whether a run in the next row or column goes on unbroken where this one does not."""
        pairs = zip(sideways(found.model, found.step), sideways(found.cells[0], found.step), strict=True)
        return any(one in self._keys and self._keys[one] == self._keys.get(other) for one, other in pairs)

    def _would_fit(self, found: _Break) -> bool:
        """Return whether the run's formula would find numbers here wherever it does in the cell before."""
        workbook, values = self._workbook, self._workbook.values
        here, before = (areas_in(workbook.tree(found.model, cell)) for cell in (found.cells[0], found.model))
        pairs = [(one.first, other.first) for one, other in zip(here, before, strict=True) if one != other]
        if found.is_inside and found.support >= _LONG:
            return not any(isinstance(values.get(one), str) and is_number(values.get(other)) for one, other in pairs)
        return all(is_number(values.get(one)) or not is_number(values.get(other)) for one, other in pairs)

    def _is_near(self, found: _Break) -> bool:
        """Return whether the cell has a typed value, or the run's formula with one slip in it."""
        cell = found.cells[0]
        if cell not in self._keys:
            return True
        own, due = (
            [part.name if isinstance(part, Call) else part for part in nodes_in(tree)]
            for tree in (self._workbook.tree(cell), self._workbook.tree(found.model, cell))
        )
        if len(own) == len(due):
            pairs = [pair for pair in zip(own, due, strict=True) if pair[0] != pair[1]]
            # Another figure in the same formula is a list's next coefficient.
            if len(pairs) != 1 or all(isinstance(part, Constant) for part in pairs[0]):
                return False
            one, other = pairs[0]
            if isinstance(one, Area) and isinstance(other, Area):
                return _are_close(one, other) or (found.is_inside and found.support >= _SHORTEST)
            return True
        # A first year often has a term of its own, from a cell that is there for it.
        added = Counter(own) - Counter(due)
        is_first = not found.is_inside and min(found.step) < 0
        return added.total() == len(own) - len(due) == 2 and not (is_first and any(isinstance(p, Area) for p in added))

    def _expected(self, found: _Break) -> str:
        cell, model = found.cells[0], found.model
        try:
            return filled(self._workbook.formulas[model], cell.row - model.row, cell.column - model.column)
        except ValueError:
            return self._workbook.formulas[model]

    def _fault(self, found: _Break, cells: list[Address]) -> Fault:
        workbook, cell, model, expected = self._workbook, found.cells[0], found.model, self._expected(found)
        value, due = self._value(cell), self._probe(workbook.tree(model, cell), cell)
        # The engine is believed only if it reproduces the cell that the formula is taken from.
        if not is_number(due) or not same(self._probe(workbook.tree(model), model), workbook.values.get(model)):
            due = None
        run = f"{found.support:,} other cells of its {'row' if found.step[1] else 'column'}"
        if cell in self._keys:
            own, theirs = _differences(workbook.formulas[cell], expected)
            kind, message = "broken-run", f"It has {own}, where the formula of {run} would have {theirs}."
        else:
            kind = "typed-value"
            message = f"{workbook.shown(cell, value)} is typed in, but {run} have a formula: {shortened(expected)}."
        looks_the_same = workbook.shown(cell, due) == workbook.shown(cell, value)
        is_wrong = due is not None and not same(due, value) and not looks_the_same
        if is_wrong:
            message += f" That gives {workbook.shown(cell, due)}"
            message += f" instead of {workbook.shown(cell, value)}." if kind == "broken-run" else "."
        elif due is not None:
            message += " That gives the same today."
        severity = "error" if is_wrong else "warning"
        unlike = model if kind == "broken-run" else None
        return Fault(
            kind, cells, message, severity=severity, expected_formula=expected, expected_value=due, unlike=unlike
        )


def _are_close(one: Area, other: Area) -> bool:
    """Return whether a slip of the mouse could make one reference of the other."""
    return one.sheet == other.sheet and max(abs(a - b) for a, b in zip(one[1:], other[1:], strict=True)) <= _SHORTEST


def _without_numbers(formula: str) -> str:
    return re.sub(r"[\d.]+", "", without_addresses(formula))


def _differences(first: str, second: str) -> tuple[str, str]:
    """Return two formulas for a message. Long ones start shortly before they part."""
    if (shortened(first), shortened(second)) != (first, second):
        start = sum(1 for _ in takewhile(bool, map(str.__eq__, first, second))) - _CONTEXT
        if start > _CONTEXT:
            first, second = f"...{first[start:]}", f"...{second[start:]}"
    return shortened(first), shortened(second)
