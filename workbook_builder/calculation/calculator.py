"""Calculates some of a workbook's formulas for any scenarios, and says which values are in doubt."""

import random
import time
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import NamedTuple, Self

from ..engines import FORMUALIZER
from ..engines.engine_process import Changes
from ..progress import report_progress
from ..spreadsheet.cells import Address, ErrorValue, Scalar
from ..wording import counted, some
from .agreement import Values, same
from .dependencies import Dependencies, Readers
from .engine_copy import EngineCopy
from .engine_pair import EnginePair
from .trust import Doubt, Trust

ALWAYS_REPEATED = 1000
_FEWEST_FOR_ARRAYS = 100
_AT_ONCE = 100
Line = list[Scalar] | None
"""One engine's outputs. None if a circular reference does not settle."""


class Outcome(NamedTuple):
    values: Sequence[Scalar]
    """Of the outputs. None for one that is in doubt."""
    doubts: Mapping[int, Doubt]
    """By the place of the output."""
    repeated: bool
    """Whether a second engine has calculated this scenario too."""


def formulas_to_follow(
    dependencies: Dependencies, varied: Collection[Address], outputs: Collection[Address], fixed: Collection[Address]
) -> tuple[set[Address], set[Address]]:
    """Return the formulas behind the outputs: those that a varied cell may reach or that are unsaved, and the rest.

    Nothing is followed through the `fixed` cells.
    """
    changing = set(varied)
    while True:
        dependencies.of.follow_indirect(changing)
        behind = dependencies.upstream(
            set(outputs).difference(fixed), lambda cell: cell not in fixed, include_dynamic=True
        )
        unsaved = behind - dependencies.contents.values.keys()
        live = unsaved | Readers(dependencies, behind).downstream(varied, include_dynamic=True)
        texts = {text for cell in behind for text in dependencies.of(cell).pattern.texts_read}
        if texts & live <= changing:
            break
        changing |= live
    # A formula that is only read dynamically is left out of the rest.
    if any(dependencies.of(cell).dynamic_areas for cell in behind):
        behind = dependencies.upstream(set(outputs).difference(fixed), lambda cell: cell not in fixed)
    return live, behind - live


class Calculator:
    """Calculates scenarios in two engines. Use it in a `with` statement. Raises EngineError if an engine fails."""

    def __init__(
        self,
        dependencies: Dependencies,
        live: Collection[Address],
        outputs: Sequence[Address],
        varied: Collection[Address] = (),
        constants: Values | None = None,
        stored: Values | None = None,
    ) -> None:
        """Prepare to calculate the `live` formulas. Any other cell holds its value in `constants`, or else in the file.

        Scenarios may set the `varied` cells. `stored` has Excel's values for the proof; by default, the file's.
        """
        self._dependencies, self._outputs = dependencies, outputs
        self._copy = copy = EngineCopy(dependencies, live, constants or {}, varied)
        self._usual = {cell: copy.value(cell) for cell in varied if cell not in copy.live}
        self._stored = dependencies.contents.values if stored is None else stored
        self._read = [cell for cell in outputs if cell in copy.live]
        self.calculated = self.repeated = 0
        self._arrays: Callable[[Sequence[Changes]], list[Line]] | None = None
        self._used_arrays = False
        with ExitStack() as stack:
            self._pair = EnginePair(copy, stack)
            self.trust = Trust(self._pair, self._stored, self._usual)
            self._stack = stack.pop_all()
        self.blocked = self._reached_by(self.trust.obstacles)
        """The outputs that are in doubt in every scenario, by their places."""
        self._at_risk = self._reached_by(self.trust.in_other_branches)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def calculate(self, scenarios: Sequence[Changes]) -> list[Outcome]:
        """Return the outcome of each scenario, from both engines."""
        return self.study(len(scenarios), scenarios.__getitem__, always_repeated=len(scenarios))

    def study(
        self, size: int, scenario: Callable[[int], Changes], always_repeated: int = ALWAYS_REPEATED
    ) -> list[Outcome]:
        """Return the outcome of each scenario.

        Beyond `always_repeated` of them, the second engine takes only as long as the first did, unless they differ.
        """
        order = list(range(size))
        random.Random(0).shuffle(order)
        first, rest = order[:always_repeated], order[always_repeated:]
        self._ask(self.trust.second, list(map(scenario, first)))  # It works while the lead does.
        start = time.perf_counter()
        lines = list(self._lead_lines(size, scenario))
        seconds_left = time.perf_counter() - start
        outcomes = self._confirmed(first, lines, scenario)

        def lead_was_right(found: Mapping[int, Outcome]) -> bool:
            return all(outcome == self._outcome(lines[n], scenario(n)) for n, outcome in found.items())

        # An error may be the engine's own, so a scenario that has one is always repeated.
        rest.sort(key=lambda index: _has_error(lines[index]))
        agreed = not rest or lead_was_right(outcomes)
        while rest and (seconds_left > 0 or not agreed or _has_error(lines[rest[-1]])):
            start, batch = time.perf_counter(), [rest.pop() for _ in range(min(_AT_ONCE, len(rest)))]
            self._ask(self.trust.second, list(map(scenario, batch)))
            found = self._confirmed(batch, lines, scenario)
            agreed = agreed and lead_was_right(found)
            outcomes |= found
            seconds_left -= time.perf_counter() - start
        self.calculated, self.repeated = self.calculated + size, self.repeated + len(outcomes)
        return [outcomes.get(n) or self._outcome(lines[n], scenario(n), repeated=False) for n in range(size)]

    @property
    def notes(self) -> Iterator[str]:
        """How the values were proved and repeated, and which of the workbook's settings were followed."""
        trust, copy, contents = self.trust, self._copy, self._copy.contents
        live = copy.live - trust.obstacles.keys()
        stored = live & self._stored.keys()
        proved, unsaved = len(stored - trust.failures[trust.lead].keys()), len(live - stored)
        formulas = counted(proved, "formula")
        arrays = ", with our arrays," if self._used_arrays else ""
        notes = f"Calculated by {trust.lead}{arrays} after it had reproduced the stored values of {formulas}."
        if unsaved:
            notes += f" There is no stored value for {unsaved:,} more."
        if self.repeated == self.calculated:
            yield f"{notes} {trust.second} repeated every scenario."
        else:
            yield (
                f"{notes} {trust.second} repeated {self.repeated:,} of the {self.calculated:,} scenarios, which the "
                "column 'repeated by' marks."
            )
        for reason in dict.fromkeys(trust.settled_by.values()):
            cells = sorted(cell for cell, own in trust.settled_by.items() if own == reason)
            yield f"The engines differed at {some(cells)}. That was settled, as {reason}."
        if copy.circles:
            yield (
                f"The circular reference through {some(sorted(copy.circles))} was iterated until it settled. Excel "
                f"stops once no value changes by {contents.iteration_step:g}, so it may differ by about that much."
            )
        sheets = sorted({cell.sheet for cell in live})
        if lotus := [sheet for sheet in sheets if contents.rows(sheet).transition_evaluation]:
            yield (
                f"Transition formula evaluation is on for {some(lotus)}. Text counts as 0 in arithmetic and NPV there, "
                "as in Excel, but the other rules of Lotus 1-2-3 are not followed."
            )

    def _reached_by(self, obstacles: Mapping[Address, Doubt]) -> dict[int, Doubt]:
        """Return, for the place of each output that depends on one of these formulas, the first of them."""
        causes: dict[Address, Doubt] = {}
        if obstacles:
            readers = Readers(self._dependencies, {*self._copy.live, *self._copy.obstacles})
            follows = readers.downstream(obstacles, include_dynamic=False)
            for cell in sorted(obstacles, key=lambda cell: (cell in follows, cell)):
                reached = readers.downstream([cell], include_dynamic=False, through=lambda other: other not in causes)
                causes.update(dict.fromkeys({cell, *reached} - causes.keys(), obstacles[cell]))
        return {place: causes[cell] for place, cell in enumerate(self._outputs) if cell in causes}

    def _ask(self, engine: str, scenarios: Sequence[Changes]) -> None:
        self._pair.processes[engine].ask([self.trust.changes_for(engine, given) for given in scenarios], self._read)

    def _lead_lines(self, size: int, scenario: Callable[[int], Changes]) -> Iterator[Line]:
        lead, step = self.trust.lead, 20 * _AT_ONCE
        if size >= _FEWEST_FOR_ARRAYS and lead == FORMUALIZER and not self._arrays:
            from .on_arrays import ArrayScenarios  # It needs NumPy.

            self._arrays = ArrayScenarios(self._pair, self.trust, list(self._usual), self._read)
        for start in range(0, size, step):
            scenarios = list(map(scenario, range(start, min(start + step, size))))
            if self._arrays and size >= _FEWEST_FOR_ARRAYS and (lines := self._arrays(scenarios)):
                self._used_arrays = True
                yield from lines
                continue
            self._ask(lead, scenarios)
            for done in range(start + 1, start + len(scenarios) + 1):
                yield self._pair.processes[lead].answer()
                if size > _AT_ONCE and (done % _AT_ONCE == 0 or done == size):
                    report_progress(done, size, "scenarios")

    def _confirmed(
        self, numbers: Sequence[int], lines: Sequence[Line], scenario: Callable[[int], Changes]
    ) -> dict[int, Outcome]:
        """Return the outcomes of these scenarios, for which the second engine has been asked."""
        repeats = [self._pair.processes[self.trust.second].answer() for _ in numbers]
        blocked = {self._outputs[place] for place in self.blocked}
        wanted, outcomes = set(self._read) - blocked, {}
        for number, repeat in zip(numbers, repeats, strict=True):
            line = lines[number]
            pairs = zip(self._read, line or (), repeat or (), strict=False)
            if line is not None and repeat is not None and all(same(a, b) for cell, a, b in pairs if cell in wanted):
                outcomes[number] = self._outcome(line, scenario(number))
            else:
                values, doubts = self.trust.settle(scenario(number), wanted)
                outcomes[number] = self._outcome(list(map(values.get, self._read)), scenario(number), doubts=doubts)
        return outcomes

    def _outcome(
        self, line: Line, scenario: Changes, repeated: bool = True, doubts: Mapping[Address, Doubt] | None = None
    ) -> Outcome:
        found = {**scenario, **dict(zip(self._read, line or (), strict=False))}
        values = [found[cell] if cell in found else self._copy.value(cell) for cell in self._outputs]
        places = {n: doubt for n, doubt in self._at_risk.items() if values[n] == ErrorValue("#NAME?")} | self.blocked
        if doubts:
            places = {n: doubts[cell] for n, cell in enumerate(self._outputs) if cell in doubts} | places
        for place in places:
            values[place] = None
        return Outcome(values, places, repeated)


def _has_error(line: Line) -> bool:
    return line is None or any(isinstance(value, ErrorValue) for value in line)
