"""Which row of one version of a sheet is which row of the other. Columns are matched in the same way."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import accumulate, pairwise

Lines = Mapping[int, Counter[Hashable]]
"""What each row that is not empty holds, wherever in it."""
_Pair = tuple[int, int]
_NOTHING = Counter[Hashable]()
_DEEPEST, _MOST_TRIALS = 8, 100_000
_GAP_COST = 0.25
"""Of two equally good alignments, the one with fewer places of insertion wins."""


class Alignment:
    def __init__(self, first: Lines, second: Lines) -> None:
        self._first, self._second = first, second
        ends = max(first, default=0) + 1, max(second, default=0) + 1
        self._anchors = [(0, 0), *self._anchors_between((0, 0), ends, _DEEPEST)]
        # Below the last anchor, lines are taken to be filled or cleared, unless inserting some explains more.
        start = self._anchors[-1]
        in_place = [(line, line + start[1] - start[0]) for line in range(start[0] + 1, ends[0])]
        moved = self._paired(start, ends)
        if sum(max(self._likeness(pair), 0) for pair in in_place) < sum(map(self._likeness, moved)):
            self._anchors.append(ends)
        pairs = [pair for start, end in pairwise(self._anchors) for pair in (*self._paired(start, end), end)]
        last, counterpart = self._anchors[-1]
        self._pairs, self._last, self._shift = dict(pairs), last, counterpart - last
        self.deleted = [line for line in range(1, last) if line not in self._pairs]
        self.inserted = sorted(set(range(1, counterpart)).difference(self._pairs.values()))
        filled = (line for line in self.inserted if line in second)
        self._unsure = {bisect_left(self._anchors, line, key=lambda pair: pair[1]) for line in filled}
        """The anchors that end a stretch in which more than empty lines have come or gone."""
        self._unsure |= {bisect_left(self._anchors, (line, 0)) for line in self.deleted if line in first}

    def __call__(self, line: int) -> int | None:
        """Return where a line of the first is in the second, or None if it has been deleted."""
        return line + self._shift if line > self._last else self._pairs.get(line)

    def places(self, line: int) -> set[int]:
        """Return where a reference to this line may point now.

        Among empty or equal lines nobody can tell just where one was inserted, and a range shrinks when its end goes.
        """
        if line > self._last:
            return {line + self._shift} if line in self._first else {line + self._shift, line}
        place = bisect_left(self._anchors, (line, 0))
        (above, its_above), (below, its_below) = self._anchors[place - 1], self._anchors[place]
        if line == below:
            return {its_below}
        if line in self._first and line in self._pairs and place not in self._unsure:
            return {self._pairs[line]}
        shifts = sorted((its_above - above, its_below - below))
        return {min(max(line + shift, its_above), its_below) for shift in range(shifts[0], shifts[1] + 1)}

    def _anchors_between(self, start: _Pair, end: _Pair, depth: int) -> list[_Pair]:
        """Return the lines in a stretch that are surely the same, as they share what no other line there has."""
        ours, theirs = (
            _unique(lines, range(start[side] + 1, end[side])) for side, lines in enumerate((self._first, self._second))
        )
        votes = Counter((ours[item], theirs[item]) for item in ours.keys() & theirs.keys())
        anchors = _rising(_best_matches(votes))
        if not anchors or not depth:
            return anchors
        if end[0] - start[0] == end[1] - start[1]:
            in_place = [(line, line + start[1] - start[0]) for line in range(start[0] + 1, end[0])]
            moved = [pair for one, other in pairwise([start, *anchors, end]) for pair in self._paired(one, other)]
            if sum(map(self._likeness, in_place)) >= sum(map(self._likeness, (*anchors, *moved))):
                return [
                    pair
                    for pair in in_place
                    if self._first.get(pair[0], _NOTHING) & self._second.get(pair[1], _NOTHING)
                ]
        found = []
        for one, other in pairwise([start, *anchors, end]):
            if min(other[0] - one[0], other[1] - one[1]) > 1:
                found += self._anchors_between(one, other, depth - 1)
            found.append(other)
        return found[:-1]

    def _paired(self, start: _Pair, end: _Pair) -> list[_Pair]:
        """Return the lines between two anchors in pairs, leaving out those of the longer side that fit worst."""
        sizes = end[0] - start[0] - 1, end[1] - start[1] - 1
        count, surplus = min(sizes), abs(sizes[0] - sizes[1])

        def pair(step: int, skipped: int) -> _Pair:
            first, second = (skipped if size > count else 0 for size in sizes)
            return start[0] + step + first, start[1] + step + second

        skips = range(surplus + 1) if count * surplus <= _MOST_TRIALS else (0, surplus)
        # For each number of lines skipped so far: the best score, and the steps at which it skipped.
        best: dict[int, tuple[float, tuple[_Pair, ...]]] = dict.fromkeys(skips, (-math.inf, ())) | {0: (0, ())}
        for step in range(1, count + 1) if surplus else ():
            jump: tuple[float, tuple[_Pair, ...]] = (-math.inf, ())
            for skipped, (score, path) in best.items():
                own = (
                    (jump[0] - _GAP_COST, (*jump[1], (step, skipped))) if jump[0] - _GAP_COST > score else (score, path)
                )
                best[skipped] = own[0] + self._likeness(pair(step, skipped)), own[1]
                if score > jump[0]:
                    jump = score, path
        jumps = dict(best[max(best, key=lambda skipped: best[skipped][0] - _GAP_COST * (skipped < surplus))][1])
        steps = range(1, count + 1)
        return list(map(pair, steps, accumulate((jumps.get(step, 0) for step in steps), max)))

    def _likeness(self, pair: _Pair) -> float:
        one, other = self._first.get(pair[0], _NOTHING), self._second.get(pair[1], _NOTHING)
        if bool(one) != bool(other):
            return -0.5
        return (one & other).total()


def _unique(lines: Lines, among: range) -> dict[Hashable, int]:
    """Return the line of each item that only one of these lines has. A line's whole content is an item too."""
    homes: dict[Hashable, list[int]] = defaultdict(list)
    for number in among if len(among) < len(lines) else filter(among.__contains__, lines):
        if items := lines.get(number):
            for item in (*items, frozenset(items.items())):
                homes[item].append(number)
    return {item: numbers[0] for item, numbers in homes.items() if len(numbers) == 1}


def _best_matches(votes: Counter[_Pair]) -> list[_Pair]:
    matches: dict[int, int] = {}
    taken: set[int] = set()
    for one, other in sorted(votes, key=lambda pair: (-votes[pair], abs(pair[0] - pair[1]), pair)):
        if one not in matches and other not in taken:
            matches[one] = other
            taken.add(other)
    return sorted(matches.items())


def _rising(pairs: Iterable[_Pair]) -> list[_Pair]:
    """Return the most of these sorted pairs that are in the same order on both sides."""
    ends: list[_Pair] = []
    before: dict[_Pair, _Pair | None] = {}
    for pair in pairs:
        place = bisect_left(ends, pair[1], key=lambda end: end[1])
        before[pair] = ends[place - 1] if place else None
        ends[place : place + 1] = [pair]
    found = ends[-1:]
    while found and (previous := before[found[-1]]):
        found.append(previous)
    return found[::-1]
