"""A mapped workbook: scenarios and results by the map's names, and what stands in the way of calculating them."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property

from ..calculation.calculator import Calculator, Outcome, formulas_to_follow
from ..calculation.dependencies import CellIndex
from ..calculation.patterns import RANDOM_OR_CLOCK
from ..calculation.trust import Doubt
from ..checking.status import STATUS_NAME, status_in
from ..errors import InputError
from ..files import read_file
from ..project.schema import Setting
from ..returned.own_formulas import OwnFormulas
from ..spreadsheet.cells import Address, Area, Scalar, is_number
from ..spreadsheet.contents import open_contents
from ..spreadsheet.limits import FILE_BYTES
from ..verify.compare import show
from ..wording import some
from .cells import MappedCells
from .map_file import WorkbookMap

Scenario = Mapping[str, Setting]
"""The inputs that leave the base case, by name."""
_MOST_NAMED = 5


class MappedWorkbook:
    def __init__(self, mapping: WorkbookMap) -> None:
        self.map = mapping
        self.contents = open_contents(read_file(mapping.workbook, FILE_BYTES), mapping.workbook)
        self._own = OwnFormulas(self.contents)
        self.dependencies = self._own.dependencies
        self.dependencies.model_sheets.update(self.contents.sheets)
        self.contents.forget_placeholders()
        self.cells = cells = MappedCells(mapping, self._own)
        self.base, self.inputs, self.outputs = cells.base, cells.inputs, [*cells.results, *cells.intermediates]
        self.addresses = [cells.addresses[output.name] for output in self.outputs]
        """The addresses of the outputs: the results, and then the intermediates."""
        self._fixed = cells.frozen | {cells.addresses[name] for name in self.base}

    @cached_property
    def status(self) -> str | None:
        """The status of a workbook of ours, which may be mapped like any other."""
        if not (area := self.contents.area(STATUS_NAME)):
            return None
        stored = self.contents.value(area.first)
        return status_in(OwnFormulas(self.contents).value(area.first) if stored is None else stored)

    def as_saved(self) -> list[Scalar]:
        """Return the outputs of the base case."""
        formulas = [cell for cell in self.addresses if cell in self.contents.formulas]
        self._own.calculable([cell for cell in formulas if cell not in self.contents.values])  # All in one run.
        return [
            output.from_cell(self._own.value(cell)) for output, cell in zip(self.outputs, self.addresses, strict=True)
        ]

    @contextmanager
    def varying(self, names: Collection[str]) -> Iterator["MappedCalculator"]:
        """Give a calculator for scenarios that change these inputs. Raises InputError if no result can follow them."""
        dependencies, varied = self.dependencies, [self.cells.addresses[name] for name in names]
        live, unmoved = formulas_to_follow(dependencies, varied, self.addresses, self._fixed)
        if unsteady := {cell for cell in unmoved if dependencies.of(cell).pattern.functions & RANDOM_OR_CLOCK}:
            live, unmoved = formulas_to_follow(dependencies, [*varied, *unsteady], self.addresses, self._fixed)
            live, unmoved = live | unsteady, unmoved - unsteady
        self._refuse_stale_values(unmoved)
        held = {cell: self._own.value(cell) for cell in self._fixed}
        with Calculator(dependencies, live, self.addresses, varied=varied, constants=held) as calculator:
            if calculator.blocked.keys() >= set(range(len(self.cells.results))):
                causes = list(dict.fromkeys(calculator.blocked.values()))[:_MOST_NAMED]
                raise InputError(*(f"{self.map.workbook}: {self.explained(doubt)}" for doubt in causes))
            remarks = [*self._on_inputs(names, live), *self._on_stored_values(unmoved)]
            yield MappedCalculator(self, calculator, remarks)

    def explained(self, doubt: Doubt) -> str:
        """Return the cause of a doubt, with its cure."""
        cell, contents = doubt.cell, self.contents
        area = contents.arrays.get(cell, Area.between(cell, cell))
        if contents.precision_as_displayed:
            return f"{doubt}. Turn that off in Excel's advanced options, and save the workbook."
        if doubt.is_dispute:
            return f"{doubt}. Type that scenario into Excel to see which is right, or reword the formula."
        if cell not in contents.values:
            return f"{doubt}. Open the workbook in Excel and save it, or reword that formula."
        if doubt.is_stale:
            return f"{doubt}. Recalculate in Excel (Ctrl+Alt+F9) and save."
        return f'{doubt}. Reword it, or keep its stored value with frozen = ["{area.reference()}"] in the map.'

    def _refuse_stale_values(self, unmoved: set[Address]) -> None:
        """Raise InputError if a stored value is out of date, and would stand because no scenario moves it."""
        if unmoved and (self.contents.manual_calculation or self.contents.recalculates_on_opening):
            with Calculator(self.dependencies, unmoved, []) as calculator:
                if stale := [doubt for doubt in calculator.trust.obstacles.values() if doubt.is_stale]:
                    raise InputError(f"{self.map.workbook}: {self.explained(min(stale))}")

    def _on_inputs(self, varied: Collection[str], live: Collection[Address]) -> Iterator[str]:
        if self.cells.intermediates:
            results = self.addresses[: len(self.cells.results)]
            live = self.dependencies.upstream(results, live.__contains__, include_dynamic=True)
        index = CellIndex({self.cells.addresses[name] for name in varied})
        used = {cell for area in self.dependencies.areas_read_by(live) for cell in index.take(area)}
        for declared in self.map.inputs:
            own = [mapped for mapped in self.inputs if declared.name in (mapped.name, mapped.series)]
            cells = [self.cells.addresses[mapped.name] for mapped in own]
            is_varied = any(mapped.name in varied for mapped in own)
            if is_varied and used.isdisjoint(cells):
                yield (
                    f"No result depends on the input {declared.name} in {cells[0]}. Check its address, or look for a "
                    "formula in which its value is typed."
                )
            if cells[0] in self.contents.dates and not declared.date:
                yield f"{cells[0]} is shown as a date. To give {declared.name} as one, add date = true to it."
            if all(self.base[mapped.name] is None for mapped in own):
                yield f"The input {declared.name} is empty in {cells[0]}. If that is a surprise, check its address."
            for mapped, cell in zip(own, cells, strict=True):
                value = self.base[mapped.name]
                if is_number(value) and mapped.low is not None and not mapped.low <= value <= (mapped.high or 0):
                    shown = show(mapped.plain(value))
                    yield f"{mapped.name} is {shown} in {cell}, outside its range. Check its address and its factor."
                    break

    def _on_stored_values(self, unmoved: Collection[Address]) -> Iterator[str]:
        if frozen := sorted(self.cells.frozen):
            yield f"The map freezes {some(frozen)} at what Excel stored, so Excel itself may give other results."
        reasons = {cell: self.dependencies.of(cell).pattern.obstacle for cell in sorted(unmoved)}
        for reason in dict.fromkeys(filter(None, reasons.values())):
            cells = [cell for cell in reasons if reasons[cell] == reason]
            yield f"{some(cells)} {reason}. No varied input moves it, so its stored value stands."


class MappedCalculator:
    """Takes scenarios by the map's names, and gives the outputs in Python's units."""

    def __init__(self, workbook: MappedWorkbook, calculator: Calculator, remarks: Sequence[str]) -> None:
        self.workbook, self._calculator, self._remarks = workbook, calculator, remarks
        self._inputs = {mapped.name: mapped for mapped in workbook.inputs}
        self.engine, self.second_engine = calculator.trust.lead, calculator.trust.second

    @property
    def notes(self) -> list[str]:
        return [*self._calculator.notes, *self._remarks]

    def calculate(self, scenarios: Sequence[Scenario]) -> list[Outcome]:
        return self._in_python_units(self._calculator.calculate(list(map(self._changes, scenarios))))

    def study(self, size: int, scenario: Callable[[int], Scenario]) -> list[Outcome]:
        return self._in_python_units(self._calculator.study(size, lambda number: self._changes(scenario(number))))

    def _changes(self, scenario: Scenario) -> dict[Address, Scalar]:
        addresses = self.workbook.cells.addresses
        return {addresses[name]: self._inputs[name].to_cell(value) for name, value in scenario.items()}

    def _in_python_units(self, outcomes: list[Outcome]) -> list[Outcome]:
        outputs = self.workbook.outputs
        for place, (values, doubts, repeated) in enumerate(outcomes):
            converted = [output.from_cell(value) for output, value in zip(outputs, values, strict=True)]
            outcomes[place] = Outcome(converted, doubts, repeated)
        return outcomes
