"""A grid over any inputs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..modelling.model import Result
from ..project.targets import Target, find_target
from .axes import Axis, Values, read_axes
from .mapped_subject import Subject
from .plan import Columns, ScenarioPlan
from .study import Study, find_result, gap_notes, run_study
from .workers import Workers


@dataclass(frozen=True)
class Grid:
    """A sweep that has been found possible, and not yet run."""

    subject: Subject
    axes: Sequence[Axis]
    shown: Sequence[tuple[Result, Target | None]]
    """The results to chart, each with the input that it is divided by, if any."""

    @property
    def size(self) -> int:
        return math.prod(len(axis.values) for axis in self.axes)

    def columns(self) -> Columns:
        """Return each input's value in every scenario. The last input changes fastest."""
        positions = np.unravel_index(np.arange(self.size), [len(axis.values) for axis in self.axes])
        columns: dict[Target, Any] = {}
        for axis, position in zip(self.axes, positions, strict=True):
            values = np.array(axis.values, object if axis.targets[0].entry.kind in ("text", "choice") else None)
            columns |= dict.fromkeys(axis.targets, values[position])
        return columns


@dataclass(frozen=True)
class Sweep:
    study: Study
    axes: Sequence[Axis]
    shown: Sequence[Result]
    frame: pd.DataFrame


def plan_sweep(subject: Subject, values: Values, results: Sequence[str] = ()) -> Grid:
    if not values:
        raise InputError("A sweep needs an input to vary, such as --vary turbines=20:100:20.")
    shown = []
    for name in results or [subject.model.total]:
        result, _, per = name.partition("/")
        divisor = find_target(subject.project, per) if per else None
        if divisor and not divisor.entry.numeric:
            raise InputError(f"result: {divisor.key} is not a number, so nothing can be divided by it.")
        shown.append((find_result(subject.model, result), divisor))
    return Grid(subject, read_axes(subject.project, values, grid=True), list(dict.fromkeys(shown)))


def run_sweep(grid: Grid, workers: Workers) -> Sweep:
    columns, divisors = grid.columns(), [per for _, per in grid.shown if per]
    study = run_study(grid.subject, ScenarioPlan.of_columns(columns, divisors), workers)
    study.notes.extend(note for axis in grid.axes for note in axis.notes)
    inputs = {target.key: values for target, values in columns.items()}
    frame, shown = study.beside(inputs), []
    for result, per in grid.shown:
        if per:
            divisor: Any = inputs.get(per.key, study.followed.get(per, per.value(grid.subject.project)))
            ratio = frame[result.name].astype(float) / (np.nan if divisor is None else divisor)
            unit = "/".join(filter(None, (result.unit, per.entry.unit)))
            result = replace(result, name=f"{result.name}/{per.key}", label=f"{result.label} ÷ {per.label}", unit=unit)
            frame.insert(list(frame.columns).index("status"), result.name, ratio.replace([np.inf, -np.inf], np.nan))
        shown.append(result)
    study.notes.extend(gap_notes(frame[[result.name for result in shown]], "The charts leave those out."))
    return Sweep(study, grid.axes, shown, frame)
