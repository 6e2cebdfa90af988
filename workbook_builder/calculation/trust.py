"""The one rule of trust. Excel is the authority on a user's formula, and no engine is Excel.

A value counts if an engine has reproduced the values that Excel stored, and another agrees on that very scenario.
Where they part, a known departure from Excel settles it, or the value is in doubt.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from ..engines import FORMUALIZER, IRONCALC, LIBREOFFICE
from ..engines.engine_process import Changes
from ..spreadsheet.cells import Address, ErrorValue, Scalar, is_number
from ..verify.compare import show
from .agreement import TOLERANCE, Values, differing, same
from .departures import BOTH, departure_in, shared_departure_in
from .dependencies import CellIndex, Readers
from .engine_pair import EnginePair

_MOST_ROUNDS = 40
_SOLVING = frozenset(("IRR", "XIRR", "RATE", "YIELD"))
_CATCHING = frozenset(("IFERROR", "ISERROR", "ISERR", "ISNUMBER", "COUNT"))
_STEPS_LEFT = 10
"""Assumed: when Excel stops iterating, a circle is within this many of its last steps of where it would end."""
_STAND_INS: Mapping[str, Scalar] = {FORMUALIZER: -1234.5678, IRONCALC: ErrorValue("#N/A")}
CIRCLE = ErrorValue("#CIRC!")
IN_A_CIRCLE = "is part of a circular reference, and iteration is off or cannot follow it"
NOT_SETTLING = "is part of a circular reference that does not settle"


class Doubt(NamedTuple):
    cell: Address
    """The first on the way to a result that cannot be vouched for."""
    reason: str
    """The rest of a sentence about that cell."""
    is_stale: bool = False
    """Whether the engines agree on another value than the stored one."""
    is_dispute: bool = False
    """Whether they differ in one scenario, as opposed to not following the formula at all."""

    def __str__(self) -> str:
        return f"{self.cell} {self.reason}"


class Settled(NamedTuple):
    values: Values
    doubts: dict[Address, Doubt]


class Trust:
    def __init__(self, pair: EnginePair, stored: Values, usual: Changes) -> None:
        """Prove both engines on the stored values.

        `stored` has Excel's values of the formulas, and `usual` what the cells that scenarios change hold then.
        """
        self._pair, self._copy, self._dependencies = pair, pair.copy, pair.dependencies
        self._contents = pair.copy.contents
        self._stored = {cell: stored[cell] for cell in pair.cells if cell in stored}
        self._usual, self._in_excel = usual, {**usual, **self._stored}
        self._changing = CellIndex({*usual, *pair.cells, *self._copy.obstacles})
        self.failures: dict[str, dict[Address, Scalar]] = {name: {} for name in BOTH}
        """For each engine, what it gives for the formulas whose stored values it does not reproduce."""
        self.obstacles = {cell: Doubt(cell, reason) for cell, reason in self._copy.obstacles.items()}
        """The formulas that cannot be followed in any scenario."""
        self.in_other_branches: dict[Address, Doubt] = {}
        """Those with a function that no engine has, in a branch that the stored value did not come from."""
        self.settled_by: dict[Address, str] = {}
        """Where the engines have parted, and how that was settled."""
        self._prove()
        self.lead, self.second = sorted(
            BOTH, key=lambda name: (len(self.failures[name]), len(pair.lacking.get(name, ())))
        )

    def changes_for(self, engine: str, scenario: Changes) -> dict[Address, Scalar]:
        """Return all the cells that an engine must set for a scenario.

        An obstacle gets another value in each engine, so that they part if INDIRECT or OFFSET does read it.
        """
        return {**dict.fromkeys(self.obstacles, _STAND_INS[engine]), **self._usual, **scenario}

    def settle(self, scenario: Changes, outputs: Collection[Address]) -> Settled:
        """Return the values of a scenario on which the engines differ, and the outputs that stay in doubt.

        At a settled cell the engine that was wrong takes the other's value, so that it still checks all that follows.
        """
        winners: dict[Address, str] = {}
        values: Mapping[str, Values] = {}
        for _ in range(_MOST_ROUNDS):
            changes = {name: self.changes_for(name, scenario) for name in BOTH}
            for cell, winner in winners.items():
                changes[_other(winner)][cell] = values[winner][cell]
            values = self._pair.calculate(changes) or {}
            if not values:
                return Settled({}, dict.fromkeys(outputs, Doubt(min(self._copy.circles), NOT_SETTLING)))
            apart = self._apart(values[self.lead], values[self.second], self._copy.live - self.obstacles.keys())
            if apart.isdisjoint(outputs):
                break
            first = self._first(apart)
            verdicts = {cell: self._winner(cell, values, scenario) for cell in first if cell not in winners}
            found = {cell: name for cell, name in verdicts.items() if name}
            found |= self._filled_from(found, apart - winners.keys(), values)
            if not found and winners.keys().isdisjoint(first):
                break
            winners |= found
        return Settled(values[self.lead], dict(self._doubts(apart, outputs, values)))

    def _prove(self) -> None:
        """Find the formulas whose stored values each engine does not reproduce.

        A formula that an engine gets wrong takes its stored value, so that later ones are judged on their own.
        """
        pins: dict[str, dict[Address, Scalar]] = {name: {} for name in BOTH}
        waiting, base = list(BOTH), dict[str, Values]()
        for rounds_left in reversed(range(_MOST_ROUNDS)):
            values = self._pair.calculate({name: {**self._usual, **pins[name]} for name in waiting})
            if values is None:
                self.obstacles |= {cell: Doubt(cell, NOT_SETTLING) for cell in self._copy.circles}
                return
            base |= values
            for name, own in values.items():
                wrong = self._apart(own, {**own, **self._stored}, self._stored.keys() - pins[name].keys())
                first = self._first(wrong) if rounds_left else wrong
                patterns = {self._dependencies.of(cell).pattern for cell in first}
                # A long row that fails cell by cell would otherwise take a round for each.
                if rounds_left < _MOST_ROUNDS // 2:
                    first = [cell for cell in wrong if self._dependencies.of(cell).pattern in patterns]
                pins[name] |= {cell: self._stored.get(cell) for cell in first}
                self.failures[name] |= {
                    cell: own[cell] for cell in first if not self._is_near(cell, own[cell], self._stored.get(cell))
                }
                if not wrong:
                    waiting.remove(name)
            if not waiting:
                break
        self.obstacles |= {doubt.cell: doubt for doubt in self._unproved(base)}

    def _unproved(self, base: Mapping[str, Values]) -> Iterator[Doubt]:
        lacking = set.intersection(*self._pair.lacking.values())
        suspects = {*self.failures[FORMUALIZER], *self.failures[IRONCALC], *(self._copy.live - self._stored.keys())}
        for cell in self._pair.cells if lacking else sorted(suspects):
            functions = self._dependencies.of(cell).pattern.functions
            given = [failures[cell] for failures in self.failures.values() if cell in failures]
            if unknown := functions & lacking:
                doubt = Doubt(cell, f"uses {min(unknown)}, a macro or a function that no engine has")
                if given or cell not in self._stored or self._is_caught(cell):
                    yield doubt
                else:
                    self.in_other_branches[cell] = doubt
            elif len(given) == len(BOTH):
                yield self._not_reproduced(cell, *given)
            elif cell not in self._stored and any(own[cell] == CIRCLE for own in base.values()):
                yield Doubt(cell, IN_A_CIRCLE)
            elif functions and cell not in self._stored:
                known = shared_departure_in(self._pair.cases(cell, base))
                if known:
                    yield Doubt(cell, f"has no stored value, and no engine is reliable on {known}")

    def _not_reproduced(self, cell: Address, first: Scalar, second: Scalar) -> Doubt:
        if CIRCLE in (first, second):
            return Doubt(cell, IN_A_CIRCLE)
        stored = f"shows {show(self._stored.get(cell))}"
        if self._contents.rows(cell.sheet).transition_evaluation:
            return Doubt(cell, f"{stored}, which no engine gives. Its sheet has transition formula evaluation on")
        if same(first, second) and not isinstance(first, ErrorValue):
            return Doubt(cell, f"{stored} where both engines give {show(first)}, so it may be stale", is_stale=True)
        given = f"formualizer gives {show(first)} and IronCalc {show(second)}"
        return Doubt(cell, f"{self._using(cell)}{stored}, where {given}")

    def _is_caught(self, cell: Address) -> bool:
        """Return whether an error in this formula could turn into a value on its way to a result."""
        following = {cell, *self._readers.downstream([cell], include_dynamic=False)}
        return any(self._dependencies.of(other).pattern.functions & _CATCHING for other in following)

    def _is_near(self, cell: Address, first: Scalar, second: Scalar) -> bool:
        """Return whether two values differ only as much as where a search for them was stopped."""
        if not (is_number(first) and is_number(second)):
            return False
        step = self._contents.iteration_step
        if step is not None and cell in self._circular and abs(first - second) <= _STEPS_LEFT * step:
            return True
        solves = self._dependencies.of(cell).pattern.functions & _SOLVING
        return bool(solves) and abs(first - second) <= TOLERANCE * max(1, abs(first))

    def _apart(self, first: Values, second: Values, cells: Collection[Address]) -> set[Address]:
        """Return the formulas that differ. The cells that one formula spills into stand or fall together."""
        found = differing(first, second, cells, self._dependencies)
        anchors = {self._copy.anchor(cell) for cell in found} & self._copy.spills
        return found | {cell for cell in cells if anchors and self._copy.anchor(cell) in anchors}

    def _first(self, cells: Collection[Address]) -> list[Address]:
        """Return those that follow from none of the others. What INDIRECT reads is unknown, so it comes last."""
        first = self._dependencies.first_among(cells, self._circular)
        return [cell for cell in first if not self._dependencies.of(cell).dynamic_areas] or first

    def _winner(self, cell: Address, values: Mapping[str, Values], scenario: Changes) -> str | None:
        """Return the engine whose value of this formula is Excel's, if that can be said."""
        given = {name: values[name][cell] for name in BOTH}
        proved = [name for name in BOTH if cell not in self.failures[name]]
        if cell not in self._circular and self._is_near(cell, *given.values()):
            return proved[0]
        if self._reads_as_stored(cell, values[self.lead]):
            return next((name for name in proved if same(given[name], self._stored[cell])), None)
        if winner := self._by_departure(cell, values):
            return winner
        return self._by_libreoffice(cell, values, scenario, proved)

    def _by_libreoffice(
        self, cell: Address, values: Mapping[str, Values], scenario: Changes, proved: Collection[str]
    ) -> str | None:
        """Return the proved engine that LibreOffice agrees with, unless either is known to depart from Excel here."""
        answer = self._pair.in_libreoffice({**self._usual, **scenario}, cell)
        if not answer or cell != self._copy.anchor(cell):
            return None
        cases = self._pair.cases(cell, {**values, LIBREOFFICE: {**values[self.lead], cell: answer[0]}})
        if departure_in(cases[LIBREOFFICE], LIBREOFFICE):
            return None
        for name in proved:
            if same(values[name][cell], answer[0]) and not departure_in(cases[name], name):
                self.settled_by[cell] = f"LibreOffice agrees with {name}"
                return name
        return None

    def _by_departure(self, cell: Address, values: Mapping[str, Values]) -> str | None:
        if self.obstacles and self._dependencies.of(cell).dynamic_areas:
            return None  # It may have read a stand-in.
        if any(own[cell] == CIRCLE and cell not in self.failures[name] for name, own in values.items()):
            return None  # The circle is no mistake of that engine's, and the other may have caught its error.
        known = {name: departure_in(case, name) for name, case in self._pair.cases(cell, values).items()}
        for name in BOTH:
            if known[_other(name)] and not known[name] and cell not in self.failures[name]:
                self.settled_by[cell] = f"{_other(name)} is known to differ from Excel on {known[_other(name)]}"
                return name
        return None

    def _filled_from(
        self, settled: Mapping[Address, str], others: Collection[Address], values: Mapping[str, Values]
    ) -> dict[Address, str]:
        """Return the winner for each of `others` that has a settled cell's formula and departure, to save rounds."""
        winners = {
            self._dependencies.of(cell).pattern: name for cell, name in settled.items() if cell in self.settled_by
        }
        alike = ((cell, winners.get(self._dependencies.of(cell).pattern)) for cell in others if cell not in settled)
        return {cell: name for cell, name in alike if name and self._by_departure(cell, values) == name}

    def _reads_as_stored(self, cell: Address, values: Values) -> bool:
        """Return whether all that the formula reads is as it was in Excel, so that its stored value is right."""
        precedents, was = self._dependencies.of(cell), self._in_excel
        read = (other for area in precedents.all_areas for other in self._changing.inside(area))
        unchanged = (other in was and same(values[other], was[other]) for other in read if other != cell)
        return cell in self._stored and all(unchanged)

    def _doubts(
        self, apart: set[Address], outputs: Collection[Address], values: Mapping[str, Values]
    ) -> Iterator[tuple[Address, Doubt]]:
        for output in apart.intersection(outputs):
            behind = self._dependencies.upstream([output], apart.__contains__)
            cell = min(self._dependencies.first_among(behind, self._circular))
            first, second = (show(values[name][cell]) for name in BOTH)
            reason = f"{self._using(cell)}gives {first} in formualizer but {second} in IronCalc"
            yield output, Doubt(cell, reason, is_dispute=True)

    def _using(self, cell: Address) -> str:
        functions = sorted(self._dependencies.of(cell).pattern.functions - {":"})
        return f"uses {', '.join(functions)} and " if functions else ""

    @cached_property
    def _readers(self) -> Readers:
        return Readers(self._dependencies, self._copy.live)

    @cached_property
    def _circular(self) -> set[Address]:
        """The formulas in circles that are iterated, and those between them."""
        closing = self._copy.circles
        if not closing:
            return set()
        before = self._dependencies.upstream(closing, self._copy.live.__contains__)
        return before & self._readers.downstream(closing, include_dynamic=False)


def _other(engine: str) -> str:
    return IRONCALC if engine == FORMUALIZER else FORMUALIZER
