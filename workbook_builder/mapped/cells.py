"""Finds a map's cells in its workbook. A row or a column becomes a mapped cell for each of its cells."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from ..calculation.settings import DAYS_FROM_1900_TO_1904
from ..errors import InputError
from ..project.schema import Setting
from ..project.spelling import quote, suggest
from ..returned.own_formulas import OwnFormulas
from ..spreadsheet.cells import Address, Area, is_number, parse_area
from ..verify.compare import agree, show
from .map_file import MappedCell, WorkbookMap

_LONGEST_SERIES = 10_000


class MappedCells:
    """The addresses and base values of a map's cells.

    Raises InputError with every cell that is not what the map takes it for.
    """

    def __init__(self, mapping: WorkbookMap, own: OwnFormulas) -> None:
        self._own, self._contents, self._dependencies = own, own.contents, own.dependencies
        self._problems: list[str] = []
        self.addresses: dict[str, Address] = {}
        self.base: dict[str, Setting] = {}
        """What each input holds, in Python's units. None for an empty cell."""
        self._input_in: dict[Address, str] = {}
        self.inputs = list(self._found(mapping.inputs, self._add_inputs))
        self.results = list(self._found(mapping.results, self._require_formula))
        self.intermediates = list(self._found(mapping.intermediates, self._require_formula))
        self.frozen = {cell for place in mapping.frozen for cell in self._frozen(place, f"{mapping.name}, frozen")}
        if self._problems:
            raise InputError(*self._problems)

    def as_arguments(self, values: Mapping[str, Setting]) -> dict[str, object]:
        """Return the inputs as a reference takes them: a date as a date, and a row or a column as a list."""
        arguments: dict[str, object] = {}
        series: dict[str, list[object]] = {}
        for cell in self.inputs:
            if cell.series:
                arguments[cell.series] = series.setdefault(cell.series, [])
                series[cell.series].append(cell.in_python(values[cell.name]))
            else:
                arguments[cell.name] = cell.in_python(values[cell.name])
        return arguments

    def _found(
        self, declared: Sequence[MappedCell], accept: Callable[[list[MappedCell]], None]
    ) -> Iterator[MappedCell]:
        for mapped in declared:
            try:
                cells = self._cells_of(mapped)
                accept(cells)
                yield from cells
            except InputError as error:
                self._problems.append(f"{mapped.place}: {error}")

    def _cells_of(self, mapped: MappedCell) -> list[MappedCell]:
        area = self._locate(mapped.cell)
        if min(area.height, area.width) > 1 or area.size > _LONGEST_SERIES:
            raise InputError(
                f"{quote(mapped.cell)} is not a single cell, or a row or column of up to {_LONGEST_SERIES:,}. "
                "Give the address of one."
            )
        self._contents.read([area])
        if mapped.date and self._contents.dates_from_1904:
            mapped = replace(mapped, offset=DAYS_FROM_1900_TO_1904)
        cells = [mapped] if area.size == 1 else [mapped.item(number) for number in range(area.size)]
        self.addresses |= zip((cell.name for cell in cells), area.cells(), strict=True)
        return cells

    def _require_formula(self, cells: list[MappedCell]) -> None:
        addresses = [self.addresses[cell.name] for cell in cells]
        if not any(cell in self._contents.formulas for cell in addresses):
            held = show(self._contents.values.get(addresses[0]))
            raise InputError(f"{addresses[0]} holds {held}, and no formula. Name the cell that calculates it.")

    def _add_inputs(self, cells: list[MappedCell]) -> None:
        for mapped in cells:
            cell = self.addresses[mapped.name]
            if formula := self._contents.formulas.get(cell):
                pattern, areas = self._dependencies.of(cell)
                if areas or pattern.dynamic_areas or cell in self._contents.arrays:  # =0.082 is as good as typed.
                    raise InputError(
                        f"{cell} holds the formula {quote(formula)}, which a scenario would overwrite. "
                        "Map the cells that it reads, or type a value there."
                    )
            if cell in self._input_in:
                raise InputError(f"{cell} is already the cell of {self._input_in[cell]}. Give each input its own.")
            self._input_in[cell], self.base[mapped.name] = mapped.name, self._base(mapped, cell)

    def _base(self, mapped: MappedCell, cell: Address) -> Setting:
        value = self._own.value(cell)
        for choice, held in mapped.choices.items():
            if agree(value, held):
                return choice
        if value is None:
            return None
        if mapped.choices:
            raise InputError(f"{cell} holds {show(value)}, which is not one of its choices. Add it, or check the cell.")
        number = mapped.from_cell(value)
        if not is_number(number):
            raise InputError(f"{cell} holds {show(value)}, and no number. Check the address, or list its choices.")
        if mapped.whole and number % 1:
            raise InputError(f"{cell} gives {show(number)}, which is not whole. Check the address and the factor.")
        return int(number) if mapped.whole else number

    def _frozen(self, reference: str, place: str) -> list[Address]:
        try:
            cells = list(self._dependencies.formulas_in(self._locate(reference)))
            if not cells:
                raise InputError(f"{quote(reference)} holds no formula. Check the address.")
            if unsaved := [cell for cell in cells if cell not in self._contents.values]:
                raise InputError(f"{unsaved[0]} has no stored value. Open the workbook in Excel, and save it.")
        except InputError as error:
            self._problems.append(f"{place}: {error}")
            return []
        return cells

    def _locate(self, reference: str) -> Area:
        """Return the area of an address or a defined name. The quotes around a sheet's name may be left out."""
        contents = self._contents
        sheet, _, rest = reference.removeprefix("=").rpartition("!")
        spelled = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
        only_sheet = contents.sheets[0] if len(contents.sheets) == 1 else ""
        home = contents.sheet_called(spelled) if sheet else only_sheet
        if home is None:
            raise InputError(f"{contents.path.name} has no sheet {quote(spelled)}. {suggest(spelled, contents.sheets)}")
        named = contents.local_names.get((home, rest.lower()), contents.names.get(rest.lower()))
        area = parse_area(rest, home) if named is None else parse_area(named)
        if named is None and not area:
            cure = suggest(rest, contents.names, 'Write an address such as "Sheet!B4".')
            raise InputError(f"{quote(rest)} is neither an address nor a defined name of {contents.path.name}. {cure}")
        if not area:
            raise InputError(f"{quote(reference)} is a name for something other than cells. Give their address.")
        found = contents.sheet_called(area.sheet)
        if not found:
            raise InputError(
                f'{quote(reference)} names no sheet. Write "{contents.sheets[0]}!{area.a1()}", or another.'
            )
        return area._replace(sheet=found)
