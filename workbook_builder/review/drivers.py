"""The inputs that move a cell of one of our models most."""

from dataclasses import dataclass

import numpy as np

from ..engines.arrays.compiler import compile_workbook
from ..engines.formualizer_engine import EngineSession
from ..project.schema import Project, Setting
from ..spreadsheet.cells import Address, is_number
from ..studies.tornado import every_number
from ..verify.compare import Plain, plain
from .glossary import ModelGlossary
from .workbook import AnyWorkbook

MOST_DRIVERS = 8


@dataclass(frozen=True, kw_only=True)
class Driver:
    name: str
    label: str
    cell: str
    value: Plain
    unit: str
    origin: str | None
    source: str
    low: Setting
    high: Setting
    result_low: Plain
    result_high: Plain
    """What the explained cell comes to with the input at `low` and at `high`."""


def main_drivers(workbook: AnyWorkbook, glossary: ModelGlossary, project: Project, cell: Address) -> list[Driver]:
    """Return the numbers that move the cell most when each moves by a tenth. Raises UnsupportedError.

    The arrays rank them all, and formualizer gives the figures of those that are returned.
    """
    assert workbook.model
    base, addresses = workbook.values[cell], {target.key: address for address, target in glossary.targets.items()}
    ends = {addresses[axis.key]: axis.values for axis in every_number(project) if axis.key in addresses}
    ends = {address: own for address, own in ends.items() if is_number(workbook.values.get(address))}
    if not ends or not is_number(base):
        return []
    data = workbook.model.engine_file({own: workbook.values.get(own) for own in workbook.model.own_formula_cells})
    session, size = EngineSession(data), 2 * len(ends)
    columns = {address: np.full(size, workbook.values[address], float) for address in ends}
    for number, (address, own) in enumerate(ends.items()):
        columns[address][2 * number : 2 * number + 2] = own
    outputs = compile_workbook(data, session.values, ends, [cell]).run(columns, size)
    found = np.where(outputs.kinds[0] == 0, outputs.numbers[0], base).reshape(-1, 2)
    swings = dict(zip(ends, np.ptp(np.column_stack([found, np.full(len(ends), base)]), axis=1), strict=True))
    moving = [address for address in ends if swings[address] > 1e-9 * abs(base)]
    drivers = []
    for address in sorted(moving, key=lambda address: -float(f"{swings[address]:.8g}"))[:MOST_DRIVERS]:
        results = []
        for value in ends[address]:
            session.put(address, value)
            results.append(plain(session.value(cell)))
        session.put(address, workbook.values[address])
        driver = Driver(
            name=glossary.targets[address].key,
            label=glossary.label(address),
            cell=str(address),
            value=plain(workbook.values[address]),
            unit=glossary.unit(address),
            origin=glossary.origin(address),
            source=glossary.source(address),
            low=ends[address][0],
            high=ends[address][1],
            result_low=results[0],
            result_high=results[1],
        )
        drivers.append(driver)
    return drivers
