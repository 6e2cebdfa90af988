"""A second mapped workbook as the reference. The two maps give the same things the same names."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from os import PathLike
from pathlib import Path

from ..calculation.calculator import Outcome
from ..errors import InputError
from ..project.spelling import quote, suggest
from ..spreadsheet.cells import ErrorValue
from ..verify.compare import agree, show
from .map_file import MapSource, read_map
from .workbook import MappedWorkbook, Scenario


def is_second_map(reference: object) -> bool:
    if isinstance(reference, str | PathLike):
        return isinstance(reference, PathLike) or Path(reference).suffix.lower() in (".toml", ".xlsx", ".xlsm")
    return reference is not None and not callable(reference)


class OtherWorkbook:
    model = ""

    def __init__(self, first: MappedWorkbook, source: MapSource, stack: ExitStack) -> None:
        """Start the engines, which run until `stack` closes. Raises InputError unless the two maps fit."""
        self._first, self._own = first, MappedWorkbook(read_map(source))
        path = self._own.map.workbook
        self.name = str(path)
        self.side = path.name if path.name != first.map.workbook.name else "the other workbook"
        """What messages call it."""
        if problems := list(self._misfits()):
            raise InputError(*(f"{self._own.map.name}: {problem}" for problem in problems))
        names = [cell.name for cell in self._own.outputs]
        self._places = [names.index(cell.name) for cell in first.outputs]
        self._shared = [name for name in first.base if name in self._own.base]
        self._calculator = stack.enter_context(self._own.varying(self._shared))

    def outcomes(self, scenarios: Sequence[Scenario]) -> list[Outcome]:
        """Return its values of the first map's outputs. It is given the first workbook's base case too."""
        base = {name: self._first.base[name] for name in self._shared}
        outcomes = []
        for found, doubts, repeated in self._calculator.calculate([{**base, **given} for given in scenarios]):
            values = [None if isinstance(found[place], ErrorValue) else found[place] for place in self._places]
            own = {number: doubts[place] for number, place in enumerate(self._places) if place in doubts}
            named = {number: doubt._replace(reason=f"of {self.side} {doubt.reason}") for number, doubt in own.items()}
            outcomes.append(Outcome(values, named, repeated))
        return outcomes

    @property
    def notes(self) -> Iterator[str]:
        first, own = self._first.base, self._own.base
        for name in self._shared:
            if not agree(first[name], own[name]):
                yield f"{name} is {show(own[name])} in {self.side}, and was set to the first's {show(first[name])}."
        yield from (f"{self.side}: {note}" for note in self._calculator.notes)

    def _misfits(self) -> Iterator[str]:
        inputs, outputs = {cell.name: cell for cell in self._own.inputs}, [cell.name for cell in self._own.outputs]
        for cell in self._first.outputs:
            if cell.name not in outputs:
                yield f"it has no result {cell.name}. {suggest(cell.name, outputs, 'Add it, or take it out of both.')}"
        for cell in self._first.inputs:
            if cell.name in inputs:
                choices = inputs[cell.name].choices
                if lacking := [
                    choice for choice in cell.choices if choice not in choices and (choices or type(choice) is str)
                ]:
                    yield f"{cell.name} has no choice {quote(lacking[0])}. Give it the choices of the first map."
                elif choices and not cell.choices:
                    yield f"{cell.name} has choices, and in the first map it has none. Give both the same."
            elif cell.choices or cell.low is not None:
                yield f"it has no input {cell.name}. {suggest(cell.name, inputs, 'Add it, or take its range out.')}"
