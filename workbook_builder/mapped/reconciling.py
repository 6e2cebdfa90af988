"""Reconciles a mapped workbook with a Python reference, or with a second one."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import cast

from ..checking.report import Report
from ..errors import InputError
from ..files import add_source
from ..jobs.output import check_destination, save_output
from ..verify.compare import Comparison
from ..wording import some
from .comparing import Compared, Comparer, ends, first_scenarios
from .findings import disagreement, doubts
from .map_file import MapSource, read_map
from .other_workbook import OtherWorkbook, is_second_map
from .reference import Function, Reference
from .report import report_workbook
from .search import find_causes
from .workbook import MappedWorkbook

_MOST_SAMPLES = 100_000


def reconcile_map(
    source: MapSource, against: Function | MapSource | None, samples: int, seed: int, output: Path | None, force: bool
) -> Report:
    if not isinstance(samples, int) or not 0 <= samples <= _MOST_SAMPLES:
        raise InputError(f"samples: {samples} is not allowed. Give a whole number from 0 to {_MOST_SAMPLES:,}.")
    mapping = read_map(source)
    if output:
        add_source(mapping.workbook)
        check_destination(output, ".xlsx", force)
    workbook = MappedWorkbook(mapping)
    with ExitStack() as stack:
        if is_second_map(against):
            reference: Reference | OtherWorkbook = OtherWorkbook(workbook, cast(MapSource, against), stack)
        else:
            reference = Reference(workbook, cast(Function | str | None, against))
        calculator = stack.enter_context(workbook.varying([cell.name for cell in workbook.inputs if ends(cell)]))
        compare = Comparer(calculator, reference, mapping.tolerance)
        compared = compare(first_scenarios(workbook.inputs, samples, seed))
        first = list({id(found): found for found in compared}.values())  # Equal scenarios give the same object.
        causes = find_causes(compare, first)
        notes = [
            f"Compared {len(first):,} scenarios with {reference.name}, to {mapping.tolerance:g} of each value, with "
            f"seed {seed}: {_tally(first)}."
        ]
        if held := [cell.name for cell in mapping.inputs if not ends(cell)]:
            notes.append(f"Without a range in the map, these kept their value: {some(held)}.")
        results = zip(workbook.cells.results, first[0].spreadsheet, strict=False)
        report = Report(
            file=mapping.workbook,
            model=reference.model,
            engine=calculator.engine,
            results={cell.name: cell.plain(value) for cell, value in results},
            findings=(*(disagreement(cause, workbook, reference.side) for cause in causes), *doubts(first, workbook)),
            notes=(*notes, *calculator.notes, *reference.notes),
            _reference=reference.side,
            workbook_status=workbook.status,
            _comparisons=tuple(one for n, found in enumerate(first, 1) for one in _comparisons(workbook, n, found)),
        )
        if output:
            save_output(output, report_workbook(report, compare, first, causes), force)
    return report


def _tally(compared: Sequence[Compared]) -> str:
    failing, doubted = sum(bool(found.differing) for found in compared), sum(bool(found.doubts) for found in compared)
    if doubted:
        return f"{failing:,} of them differ, and {doubted:,} have a value in doubt"
    return f"{failing:,} of them differ" if failing else "all agree"


def _comparisons(workbook: MappedWorkbook, number: int, found: Compared) -> Iterator[Comparison]:
    for place, (cell, address) in enumerate(zip(workbook.outputs, workbook.addresses, strict=True)):
        if place not in found.doubts:
            theirs, ours = cell.plain(found.spreadsheet[place]), cell.plain(found.python[place])
            agrees = place not in found.differing
            yield Comparison(
                str(address), cell.name, f"Scenario {number}", spreadsheet=theirs, python=ours, agrees=agrees
            )
