"""The Python side of a reconciliation: a user's function, or the reference of one of our models."""

import math
import numbers
import runpy
import sys
import traceback
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from ..calculation.calculator import Outcome
from ..errors import InputError, WorkbookBuilderError
from ..files import read_file
from ..jobs.loading import SettingsLayer, open_source
from ..project.dates import day_number
from ..project.schema import Setting
from ..project.spelling import quote, suggest
from ..spreadsheet.cells import Scalar
from ..spreadsheet.limits import TEXT_FILE_BYTES
from ..verify.compare import show
from .map_file import MappedCell, WorkbookMap
from .workbook import MappedWorkbook, Scenario

Function = Callable[..., Mapping[str, Any]]
"""Takes the inputs as keywords, and returns the results by name."""


class Reference:
    side = "Python"
    """What messages call it."""
    notes = ()

    def __init__(self, workbook: MappedWorkbook, given: Function | str | None) -> None:
        self._workbook, mapping = workbook, workbook.map
        if given is None and mapping.project is None:
            raise InputError(
                f"{mapping.name}: there is nothing to compare with. Give --reference FILE.py:FUNCTION or a second map, "
                'or add model = "ecn" or another of ours to the map.'
            )
        self._names = [cell.name for cell in (*mapping.results, *mapping.intermediates)]
        self.model = ""
        if given is None:
            self.model, self._function = _of_model(mapping)
            self.name = f"the model {self.model}"
        else:
            self._function = _load(given) if isinstance(given, str) else given
            self.name = given if isinstance(given, str) else f"the reference {getattr(given, '__name__', '')}".strip()

    def outcomes(self, scenarios: Sequence[Scenario]) -> list[Outcome]:
        workbook = self._workbook
        arguments = (workbook.cells.as_arguments({**workbook.base, **scenario}) for scenario in scenarios)
        return [Outcome(self._values(inputs, workbook.outputs), doubts={}, repeated=False) for inputs in arguments]

    def _values(self, inputs: Mapping[str, object], outputs: Sequence[MappedCell]) -> list[Scalar]:
        """Return the value of each output. None stands for one that does not exist."""
        try:
            found = self._function(**inputs)
        except (Exception, SystemExit) as error:
            given = ", ".join(f"{name} = {_shown(value)}" for name, value in inputs.items())
            raise InputError(
                f"{self.name} fails with {given}: {_described(error)} Mend it, or narrow the ranges in the map."
            ) from error
        if not hasattr(found, "keys"):
            raise InputError(f"{self.name} returns {quote(found)}. Return a dict, such as {{{self._names[0]!r}: 1.5}}.")
        if missing := [name for name in self._names if name not in found]:
            cure = suggest(missing[0], map(str, found.keys()), "Return it, or take it out of the map.")
            raise InputError(f"{self.name} gives no {missing[0]}. {cure}")
        sizes = Counter(output.series for output in outputs if output.series)
        items = {name: iter(self._series(name, found[name], size)) for name, size in sizes.items()}
        return [
            self._scalar(cell.name, next(items[cell.series]) if cell.series else found[cell.name]) for cell in outputs
        ]

    def _series(self, name: str, value: Any, size: int) -> list[Any]:
        items = list(value) if isinstance(value, Iterable) and not isinstance(value, str | Mapping) else [value]
        if len(items) != size:
            raise InputError(
                f"{self.name} gives {len(items):,} for the number of values in {name}, which has {size:,} cells. "
                "Return a list with a value for each."
            )
        return items

    def _scalar(self, name: str, value: Any) -> Scalar:
        if isinstance(value, date):
            return day_number(value)
        value = value.item() if getattr(value, "shape", None) == () else value
        if isinstance(value, str | bool | None):
            return value
        if not isinstance(value, numbers.Number) or isinstance(value, complex):
            raise InputError(f"{self.name} gives {quote(value)} for {name}. Return one number or text.")
        number = float(value)  # type: ignore[arg-type]
        return number if math.isfinite(number) else None


def _shown(value: object) -> str:
    if isinstance(value, float | int | str | None):
        return show(value)
    return value.isoformat() if isinstance(value, date) else quote(value)


def _load(spelling: str) -> Function:
    file, _, name = spelling.rpartition(":")
    if not file or not name.isidentifier():
        raise InputError(
            f"--reference {spelling}: name a file and a function in it, such as model.py:calculate, or a map."
        )
    read_file(Path(file), TEXT_FILE_BYTES)
    # As for a script, it can import the files beside it. They come last, so that none replaces a library of ours.
    folder = str(Path(file).resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)
    try:
        defined = runpy.run_path(file)
    except (Exception, SystemExit) as error:
        raise InputError(f"{file} cannot be loaded: {_described(error)} Mend it.") from error
    function = defined.get(name)
    if not callable(function):
        known = [key for key, value in defined.items() if callable(value) and not key.startswith("_")]
        raise InputError(f"{file} has no function {name}. {suggest(name, known)}")
    return function  # type: ignore[no-any-return]


def _of_model(mapping: WorkbookMap) -> tuple[str, Function]:
    given = mapping.project if isinstance(mapping.project, Path) else {"model": mapping.model or "ecn"}
    source = open_source(given)
    own = mapping.project if isinstance(mapping.project, Mapping) else {}
    if mapping.model not in ("", source.model.key):
        raise InputError(f"{mapping.name}, model: {given} is a project of {source.model.key}. Remove this line.")

    def calculate(**inputs: Setting) -> Mapping[str, Any]:
        layers = SettingsLayer(own, f"{mapping.name}, project", mapping.folder), SettingsLayer(inputs, "inputs")
        return source.model.results_of(source.finish(*layers, needs_result=False).project)

    return source.model.key, calculate


def _described(error: BaseException) -> str:
    if isinstance(error, WorkbookBuilderError):
        return str(error)
    frames = [frame for frame in traceback.extract_tb(error.__traceback__)[1:] if not frame.filename.startswith("<")]
    place = f" in {Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else ""
    return f"{type(error).__name__}{place}: {str(error).rstrip('.')}."
