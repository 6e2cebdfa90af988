"""The values that a sweep gives an input, from a list or from text such as 20:100:10."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from ..errors import InputError
from ..project.schema import Project, Setting, narrowed, plain
from ..project.settings import flattened
from ..project.spelling import quote
from ..project.targets import Target, find_target
from ..project.typed_numbers import BadValue, read_number
from ..project.values import read_value
from .listed_values import split_list
from .study import MOST_SCENARIOS

Values = Mapping[str, object]
"""For each key: a list of values, one value, or text."""
_RELATIVE = re.compile(r"(?:±|\+/?-)\s*(\d+(?:[.,]\d+)?)\s*%")


@dataclass(frozen=True)
class Axis:
    targets: Sequence[Target]
    """Inputs that take each value together."""
    values: Sequence[Setting]
    notes: Sequence[str] = ()
    """On how the values were read."""

    @property
    def numeric(self) -> bool:
        """True if its values lie on a scale, which an empty one does not."""
        return self.targets[0].entry.numeric and None not in self.values

    @property
    def label(self) -> str:
        return " and ".join(target.label for target in self.targets)

    @property
    def key(self) -> str:
        return ",".join(target.key for target in self.targets)


@dataclass(frozen=True)
class _Steps:
    """A range that is counted before it is made."""

    start: Decimal
    step: Decimal
    size: int


def read_axes(project: Project, given: Values, grid: bool) -> list[Axis]:
    """Return an axis for each key, or raise InputError with every problem. In a `grid`, their sizes multiply."""
    problems: list[str] = []
    pending: list[tuple[str, list[Target], _Steps | Iterable[object]]] = []
    notes: dict[str, list[str]] = defaultdict(list)
    for key, values in flattened(given):
        try:
            targets = _targets(project, key)
            so_far = [*targets, *(target for _, others, _ in pending for target in others)]
            if twice := [target.key for target in targets if so_far.count(target) > 1]:
                raise InputError(f"{twice[0]} is given twice. Keep one.")
            pending.append((key, targets, _raw(project, targets[0], values, notes[key])))
        except (InputError, BadValue) as error:
            problems.append(f"{key}: {error}")
    sizes = [raw.size if isinstance(raw, _Steps) else _length(raw) for _, _, raw in pending]
    size = math.prod(sizes) if grid else sum(sizes)
    if size > MOST_SCENARIOS:
        parts = f" ({(' × ' if grid else ' + ').join(f'{n:,}' for n in sizes)})" if len(sizes) > 1 else ""
        raise InputError(
            f"The sweep has {size:,} scenarios{parts}, and the limit is {MOST_SCENARIOS:,}. "
            "Take larger steps or fewer inputs, or sample them with risk."
        )
    axes = []
    for key, targets, raw in pending:
        try:
            axes.append(Axis(targets, _checked(project, targets, raw), notes[key]))
        except BadValue as error:
            problems.append(f"{key}: {error}")
    if problems:
        raise InputError(*problems)
    return axes


def around(project: Project, target: Target, share: float) -> list[float]:
    """Return the input's value lowered and raised by `share`, as far as the input allows."""
    value, entry = target.value(project), narrowed(project, target.entry)
    if not entry.numeric or not isinstance(value, int | float):
        raise BadValue("it holds no number to take a percentage of. List its values.")
    ends = sorted(min(max(value * factor, entry.low), entry.high) for factor in (1 - share, 1 + share))
    return [round(end) if entry.kind == "whole" else float(f"{end:.12g}") for end in ends]


def _targets(project: Project, key: str) -> list[Target]:
    try:
        targets = [find_target(project, key)]
    except InputError:
        if "," not in key:
            raise
        targets = [find_target(project, part.strip()) for part in key.split(",")]
    if idle := [target.key for target in targets if target.entry.descriptive]:
        raise InputError(f"no result depends on {idle[0]}. Choose another input.")
    return targets


def _raw(project: Project, target: Target, values: object, notes: list[str]) -> _Steps | Iterable[object]:
    if not isinstance(values, str):
        if not isinstance(values, Iterable) or getattr(values, "shape", None) == ():
            return [values]
        if isinstance(values, Sized):
            return values
        first = list(islice(values, MOST_SCENARIOS + 1))
        if len(first) > MOST_SCENARIOS:
            raise BadValue(f"it has more than {MOST_SCENARIOS:,} values, and the limit is {MOST_SCENARIOS:,}.")
        return first
    text, entry = values.strip(), target.entry
    if relative := _RELATIVE.fullmatch(text):
        low, high = around(project, target, float(relative[1].replace(",", ".")) / 100)
        return [low, target.value(project), high]
    if entry.options and text.lower() == "all":
        return entry.options
    if entry.numeric and ":" in text:
        return _steps(text, target, project.currency)
    items, doubts = split_list(text, entry, project.currency)
    notes += (f"{target.key}: {doubt}" for doubt in doubts)
    return items


def _steps(text: str, target: Target, currency: str) -> _Steps:
    parts = text.split(":")
    if len(parts) != 3:
        raise BadValue(f"{quote(text)} is not a range. Write FIRST:LAST:STEP, such as 20:100:10.")
    numbers = [read_number(part, target.entry, currency) for part in parts]
    if not all(map(math.isfinite, numbers)):
        raise BadValue(f"{quote(text)} is out of range. Give numbers from {target.entry.allowed}.")
    start, stop, step = (Decimal(plain(number)) for number in numbers)
    if not step or (stop - start) / step < 0:
        raise BadValue(f"steps of {step} do not lead from {start} to {stop}. Write FIRST:LAST:STEP.")
    return _Steps(start, step, int((stop - start) / step) + 1)


def _length(values: Iterable[object]) -> int:
    assert isinstance(values, Sized)
    return len(values)


def _checked(project: Project, targets: Sequence[Target], raw: _Steps | Iterable[object]) -> list[Setting]:
    given = (float(raw.start + n * raw.step) for n in range(raw.size)) if isinstance(raw, _Steps) else raw
    values: list[Any] = []
    for value in given:
        for target in targets:  # Each must allow it.
            entry = target.entry
            read = entry.default if target.is_emptied_by(value) else read_value(value, entry, project.currency)
        values.append(read)
    if not values:
        raise BadValue("it has no values. Give a list such as 20,50,100, or a range such as 20:100:10.")
    return list(dict.fromkeys(values))
