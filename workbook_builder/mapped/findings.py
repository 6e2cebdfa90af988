"""A cause of disagreement, in words and fields."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ..calculation.dependencies import Readers
from ..checking.report import Finding
from ..spreadsheet.cells import Address, Scalar, is_number
from ..verify.compare import Plain, show
from ..wording import some
from .comparing import Compared
from .search import Cause, Parting
from .workbook import MappedWorkbook, Scenario

_MOST_DOUBTS = 5
_AT_THE_BASE = 1e-3
"""A share of the way from the base case to the example. Up to there, only the tolerance makes the two agree."""


@dataclass(frozen=True, kw_only=True)
class Disagreement(Finding):
    inputs: Mapping[str, Plain] = field(default_factory=dict)
    """The fewest inputs that must leave the base case, with values that show the disagreement."""
    last_agreeing: Mapping[str, Plain] = field(default_factory=dict)
    first_difference: str | None = None
    """The mapped cell at which it starts."""


def disagreement(cause: Cause, workbook: MappedWorkbook, side: str) -> Disagreement:
    example, output, addresses = cause.example, workbook.outputs[cause.output], workbook.cells.addresses
    found, wanted = example.spreadsheet[cause.output], example.python[cause.output]
    gap = "different" if output.date else _gap(found, wanted)
    sentences = [
        f"{output.name} is {gap} {_circumstances(example.scenario, workbook)}: "
        f"{show(output.plain(found))} where {side} gives {show(output.plain(wanted))}.",
        *(_parting(name, parting, cause, workbook) for name, parting in cause.partings.items()),
    ]
    differing = {addresses[workbook.outputs[n].name]: n for n in sorted(example.differing)}
    behind = workbook.dependencies.upstream([addresses[output.name]]) & differing.keys()
    between = workbook.dependencies.upstream(behind)
    following = Readers(workbook.dependencies, between).downstream(behind, include_dynamic=False)
    start = differing[min(behind - following, default=addresses[output.name])]
    first = workbook.outputs[start]
    if start != cause.output:
        sentences.append(
            f"The first mapped cell to differ is {first.name} in {addresses[first.name]}: "
            f"{show(example.spreadsheet[start])} where {side} gives {show(example.python[start])}."
        )
    if others := [workbook.outputs[n].name for n in differing.values() if n not in (start, cause.output)]:
        sentences.append(f"Also different: {some(others)}.")
    return Disagreement(
        kind="disagreement",
        severity="error",
        cell=str(addresses[output.name]),
        name=output.name,
        message=" ".join(sentences),
        label=output.label or None,
        found_formula=workbook.contents.formulas.get(addresses[output.name]),
        expected_value=output.plain(wanted),
        found_value=output.plain(found),
        effect=found - wanted if is_number(found) and is_number(wanted) else None,
        inputs=_plain(example.scenario, workbook),
        last_agreeing=_plain({name: parting.last_agreeing for name, parting in cause.partings.items()}, workbook),
        first_difference=first.name,
    )


def doubts(compared: Sequence[Compared], workbook: MappedWorkbook) -> Iterator[Disagreement]:
    """Return a finding for each cell that puts values in doubt. It says nothing against the workbook."""
    cases: dict[Address, list[tuple[Compared, int]]] = defaultdict(list)
    for found in compared:
        for cell, place in {doubt.cell: place for place, doubt in sorted(found.doubts.items(), reverse=True)}.items():
            cases[cell].append((found, place))
    for cell, own in list(cases.items())[:_MOST_DOUBTS]:
        example, place = min(own, key=lambda case: len(case[0].scenario))
        output = workbook.outputs[place]
        message = (
            f"{output.name} is in doubt in {len(own):,} of {len(compared):,} scenarios, and was not compared there. "
            f"This is a limit of our engines, and no fault of the workbook. One is "
            f"{_circumstances(example.scenario, workbook)}: {workbook.explained(example.doubts[place])}"
        )
        yield Disagreement(
            kind="doubt",
            severity="warning",
            cell=str(cell),
            name=output.name,
            message=message,
            label=output.label or None,
            found_formula=workbook.contents.formulas.get(cell),
            inputs=_plain(example.scenario, workbook),
        )


def _plain(scenario: Scenario, workbook: MappedWorkbook) -> dict[str, Plain]:
    inputs = {cell.name: cell for cell in workbook.inputs}
    return {name: inputs[name].plain(value) for name, value in scenario.items()}


def _circumstances(scenario: Scenario, workbook: MappedWorkbook) -> str:
    given = [f"{name} = {show(value)}" for name, value in _plain(scenario, workbook).items()]
    if not given:
        return "already in the base case"
    return f"with {' and '.join(given) if len(given) < 6 else some(given)}"


def _parting(name: str, parting: Parting, cause: Cause, workbook: MappedWorkbook) -> str:
    base, last, end = workbook.base[name], parting.last_agreeing, cause.example.scenario[name]
    start = "With the rest of those values, it" if len(cause.partings) > 1 else "It"
    mapped = next(cell for cell in workbook.inputs if cell.name == name)
    if mapped.choices or not (is_number(base) and is_number(last) and is_number(end)):
        return f"{start} agrees with {name} = {show(base)}."
    if abs(last - base) <= _AT_THE_BASE * abs(end - base):
        side = "above" if end > base else "below"
        return f"{start} agrees at the base case's {name} = {show(mapped.plain(base))}, and differs just {side}."
    after = parting.first_differing
    gap = _gap(after.spreadsheet[cause.output], after.python[cause.output])
    shown = show(mapped.plain(last if isinstance(last, int) else float(f"{last:.5g}")))
    return f"{start} agrees {'up' if end > base else 'down'} to {name} = {shown}, then is {gap}."


def _gap(found: Scalar, wanted: Scalar) -> str:
    if not (is_number(found) and is_number(wanted)):
        return "different"
    side = "high" if found > wanted else "low"
    if not wanted:
        return f"too {side}"
    percent = 100 * abs(found / wanted - 1)
    if percent < 0.001:
        return f"slightly {side}"
    return f"{percent:,.0f}% {side}" if percent >= 10 else f"{percent:.2g}% {side}"
