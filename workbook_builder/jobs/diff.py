"""What changed between two projects, and how much of the difference in the total each change accounts for."""

import itertools
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

from ..caching import cached_method
from ..checking.display import figure
from ..modelling.model import Model
from ..project import schema
from ..project.schema import Project, RowKey, Setting

# Up to this many changes every order is tried. Beyond it, a fixed sample is, within a number of evaluations.
_EXACT_CHANGES = 7
_EVALUATIONS = 400
_STRONG = 0.5
"""Assumed: an effect misleads if the order of the changes moves it by this share."""


@dataclass(frozen=True)
class Change:
    name: str
    """The dotted key, as `--set` takes it."""
    before: Setting
    after: Setting
    _: KW_ONLY
    table: str = ""
    """Without a `row`, a whole sheet of derived tables."""
    row: RowKey = ()
    column: str = ""
    """Empty for a whole row that was added or removed."""
    descriptive: bool = False


def changes_between(first: Project, second: Project) -> list[Change]:
    found = [
        Change(key, getattr(first, key), getattr(second, key), descriptive=entry.descriptive)
        for key, entry in schema.entries(type(first)).items()
    ]
    found += [
        Change(f"notes.{key}", first.notes.get(key, ""), second.notes.get(key, ""), descriptive=True)
        for key in {**first.notes, **second.notes}
    ]
    for name, spec in schema.tables(type(first)).items():
        before, after = schema.rows(first, name), schema.rows(second, name)
        if spec.derived:
            # Derived tables change as a whole, with their file.
            if before != after and not any(change.table == spec.sheet for change in found):
                label = f"{spec.sheet} {'tables' if spec.shown_on else 'sheet'}"
                found.append(Change(label, *_states(bool(before), bool(after)), table=spec.sheet))
            continue
        for key in {**before, **after}:
            dotted = ".".join((name, *key))
            if key in before and key in after:
                for column, entry in spec.columns.items():
                    values = before[key][column], after[key][column]
                    # A mark that only follows its figure is not a change of its own.
                    if not (entry.marks and {schema.OWN_BASIS, schema.BOOK_BASIS}.intersection(values)):
                        label, descriptive = f"{dotted}.{column}", entry.descriptive
                        found.append(
                            Change(label, *values, table=name, row=key, column=column, descriptive=descriptive)
                        )
            elif spec.open:
                states = _states(key in before, key in after)
                found.append(Change(dotted, *states, table=name, row=key, descriptive=spec.sheet == schema.RISK))
        orders = [", ".join(key[0] for key in rows if key in before and key in after) for rows in (before, after)]
        if spec.open:
            # The order settles ties, and so changes no cost.
            found.append(Change(f"order of {name}", orders[0], orders[1], descriptive=True))
    return [change for change in found if change.before != change.after]


def _states(was_there: bool, is_there: bool) -> tuple[str, str]:
    if not was_there:
        return "absent", "added"
    return "present", "changed" if is_there else "removed"


class Mixes:
    """One result of the projects that lie between two, by the changes that have been made."""

    def __init__(self, model: Model, first: Project, second: Project, changes: Sequence[Change], result: str) -> None:
        self._model, self._first, self._second, self._result = model, first, second, result
        self._changes, self._moving = changes, [change for change in changes if not change.descriptive]
        self._all = frozenset(range(len(self._moving)))

    def shares(self, note: Callable[[str], None] = lambda text: None) -> dict[Change, float] | None:
        """Return each change's Shapley value: its effect on the result, averaged over the orders of making them.

        The shares add up to the difference, however the changes interact. None if either project has no result.
        """
        start = self._total(frozenset())
        if start is None or self._total(self._all) is None:
            return None
        orders, sums = list(_orders(len(self._moving))), [0.0] * len(self._moving)
        gaps = set[frozenset[int]]()
        for order in orders:
            previous = start
            for count, index in enumerate(order, 1):
                current = self._total(made := frozenset(order[:count]))
                if current is None:
                    gaps.add(made)
                else:
                    sums[index] += current - previous
                    previous = current
        if gaps:
            note(
                f"{self._result} is n/a for {len(gaps):,} of the mixes of the two that the effects are averaged over. "
                "There, the next change that gives a result takes the whole step."
            )
        effects = {change: sums[index] / len(orders) for index, change in enumerate(self._moving)}
        if warning := self._interaction(effects):
            note(warning)
        return dict.fromkeys(self._changes, 0.0) | effects

    def _interaction(self, effects: Mapping[Change, float]) -> str:
        """Return a warning if a large change does something quite different once the others have been made."""
        gross, found = sum(map(abs, effects.values())), []
        for change in sorted(effects, key=lambda change: -abs(effects[change]))[:_EXACT_CHANGES]:
            own = frozenset([self._moving.index(change)])
            start, after, before, end = map(self._total, (frozenset(), own, self._all - own, self._all))
            if start is not None and after is not None and before is not None and end is not None:
                first, last = after - start, end - before
                if abs(last - first) > _STRONG * max(abs(first), abs(last), gross / 2):
                    found.append((abs(last - first), change.name, first, last))
        if not found:
            return ""
        _, name, first, last = max(found, key=lambda case: float(f"{case[0]:.8g}"))
        return (
            f"The changes interact so strongly that their separate effects mislead: {name} adds "
            f"{figure(first, True, '+')} if it is made first, and {figure(last, True, '+')} if it is made last. "
            "Judge them together."
        )

    @cached_method
    def _total(self, made: frozenset[int]) -> float | None:
        changes = [self._moving[index] for index in sorted(made)]
        project = {self._all: self._second, frozenset(): self._first}.get(made)
        result: float | None = self._model.workings(project or _with_changes(self._first, self._second, changes))[
            self._result
        ]
        return result


def parts_of_difference(effects: Sequence[float]) -> list[float] | None:
    """Return each effect over their sum. None if they offset each other so that one would pass 100%."""
    difference = sum(effects)
    if not difference or max(map(abs, effects)) > abs(difference) * (1 + 1e-9):
        return None
    return [effect / difference for effect in effects]


def is_exact(changes: Sequence[Change]) -> bool:
    return sum(not change.descriptive for change in changes) <= _EXACT_CHANGES


def _orders(count: int) -> Iterator[Sequence[int]]:
    if count <= _EXACT_CHANGES:
        yield from itertools.permutations(range(count))
        return
    generator = random.Random(0)
    for _ in range(max(1, _EVALUATIONS // (2 * count))):
        order = generator.sample(range(count), count)
        yield from (order, order[::-1])  # With its reverse, each pair of changes is seen both ways round.


def _with_changes(first: Project, second: Project, changes: Sequence[Change]) -> Project:
    specs = schema.tables(type(first))
    fields: dict[str, Any] = {name: dict(getattr(first, name)) for name in specs}
    for change in changes:
        if not change.table:
            fields[change.name] = change.after
            continue
        if not change.row:
            fields |= {name: getattr(second, name) for name, spec in specs.items() if spec.sheet == change.table}
            continue
        rows, key = fields[change.table], change.row if change.row[1:] else change.row[0]
        if change.column:
            rows[key] = replace(rows[key], **{change.column: change.after})
            continue
        for name, spec in specs.items():
            if name == change.table or spec.keys[-1].rows_of == change.table:
                kept = {k: row for k, row in fields[name].items() if not _belongs(k, change.row[0])}
                added: Mapping[Any, Any] = getattr(second, name)
                fields[name] = kept | {k: row for k, row in added.items() if _belongs(k, change.row[0])}
    # A mix is on no sheet, so its rows simply follow each other.
    slots = {name: tuple(fields[name]) for name, spec in specs.items() if spec.open}
    return replace(first, **fields, _slots=slots)


def _belongs(key: str | RowKey, name: str) -> bool:
    return (key if isinstance(key, str) else key[-1]) == name
