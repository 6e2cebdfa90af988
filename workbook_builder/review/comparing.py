"""Compares several concepts of one model: what differs, what each gives, and the way from the first to each other."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from string import ascii_uppercase

from ..checking.display import TextTable, as_html, figure, result_figure
from ..errors import InputError
from ..jobs.diff import Change, Mixes, changes_between, is_exact
from ..jobs.diff_report import load_alike
from ..jobs.export import cautions, status_and_warnings
from ..jobs.loading import LoadedProject, Source
from ..layout.blocks import CellId
from ..modelling.common.input_sheet import entered
from ..modelling.model import Model, Result
from ..modelling.workbook import declare
from ..project import schema
from ..project.schema import Project, Setting
from ..project.targets import Target
from ..registry import MODELS
from ..spreadsheet.cells import is_number
from ..studies.sheets import unit_in
from ..studies.study import find_result
from ..verify.compare import Plain, agree

MOST_CONCEPTS, _MOST_RESULTS = 6, 12


@dataclass(frozen=True, kw_only=True)
class Concept:
    name: str
    file: str | None
    workbook_status: str | None
    warnings: tuple[str, ...]
    results: Mapping[str, Plain]
    parts: Mapping[str, float]
    """Of the model's total, by their labels."""
    effects: Mapping[str, float] | None
    """What each changed input adds on the way from the first concept, the largest first. None if either is n/a."""


@dataclass(frozen=True, kw_only=True)
class DifferingInput:
    name: str
    label: str
    unit: str
    values: tuple[Setting, ...]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """These fields are those of `compare --json`."""

    model: str
    currency: str
    result: str
    """The name of the one that the effects are on."""
    concepts: tuple[Concept, ...]
    inputs: tuple[DifferingInput, ...]
    notes: tuple[str, ...]

    def _repr_html_(self) -> str:
        return as_html(f"{len(self.concepts)} concepts.", comparison_tables(self), self.notes)


def compare_concepts(sources: Sequence[Source], result_name: str | None) -> Comparison:
    if not 2 <= len(sources) <= MOST_CONCEPTS:
        raise InputError(f"Give 2 to {MOST_CONCEPTS} projects or workbooks, to fit one page. `batch` lists any number.")
    sides = load_alike(*sources)
    model, first, names = sides[0].model, sides[0].project, _names(sides)
    for name, side in zip(names, sides, strict=True):
        if side.project.currency.casefold() != first.currency.casefold():
            raise InputError(
                f"{name} is in {side.project.currency}, and {names[0]} in {first.currency}. Give them one currency."
            )
    result, concepts, notes = find_result(model, result_name), list[Concept](), list[str]()
    changes = [[c for c in changes_between(first, side.project) if not c.descriptive] for side in sides]
    for name, side, own in zip(names, sides, changes, strict=True):
        remarks = [] if is_exact(own) else ["With this many changes, the split of their interactions is sampled."]
        effects = Mixes(model, first, side.project, own, result.name).shares(remarks.append)
        if effects is None and concepts:
            remarks.append(f"There is no bridge, as {result.name} is n/a for it or for {names[0]}.")
        notes += (f"{name}: {remark}" for remark in remarks)
        status, warnings = status_and_warnings(side)
        ranked = sorted((effects or {}).items(), key=lambda pair: -abs(pair[1]))
        concept = Concept(
            name=name,
            file=str(side.path) if side.path else None,
            workbook_status=status,
            warnings=(*warnings, *cautions(side), *schema.remarks(side.project)),
            results=model.results_of(side.project),
            parts=parts_of_total(model, side.project),
            effects=None if effects is None else {change.name: effect for change, effect in ranked},
        )
        concepts.append(concept)
    inputs = sorted(
        _differing(first, changes), key=lambda row: -max(abs((c.effects or {}).get(row.name, 0)) for c in concepts)
    )
    return Comparison(
        model=model.key,
        currency=first.currency,
        result=result.name,
        concepts=tuple(concepts),
        inputs=tuple(inputs),
        notes=tuple(notes),
    )


def parts_of_total(model: Model, project: Project) -> dict[str, float]:
    """Return the rows of the first column on Summary that adds up to the model's total. Without one it is empty."""
    plan = declare(model, project)
    values, total = plan.book.constants | plan.expected(), plan.workings[model.total]
    for table in plan.book.sheets[0].tables if total else ():
        rows = [row for row in table.rows if row.look != "total"]
        for column in table.columns[1:]:
            own = {row.label or str(row.key): values[CellId(table.name, row.key, column.key)] for row in rows}
            parts = {label: float(value) for label, value in own.items() if is_number(value)}
            counts = [count for count, found in enumerate(accumulate(parts.values()), 1) if agree(found, total)]
            if counts and counts[-1] > 2:
                return dict(list(parts.items())[: counts[-1]])
    return {}


def headline_results(comparison: Comparison) -> list[Result]:
    """Return the results for the first page: the model's main ones, and then the first of those that differ."""
    model = MODELS[comparison.model]
    declared = {result.name: result for result in model.results}
    values = {name: [concept.results[name] for concept in comparison.concepts] for name in declared}
    differing = (name for name, own in values.items() if not all(agree(own[0], other) for other in own))
    names = dict.fromkeys((comparison.result, model.total, *model.guide.headline, *model.plan, *differing))
    return [declared[name] for name in names if any(value is not None for value in values[name])][:_MOST_RESULTS]


def comparison_tables(comparison: Comparison) -> tuple[TextTable, TextTable]:
    def text(value: Setting) -> str:
        return f"{value:,.15g}" if is_number(value) else figure(value or "(empty)", money=False)

    names = [concept.name for concept in comparison.concepts]
    inputs = [(row.name, *map(text, row.values)) for row in comparison.inputs]
    results = [
        (result.name, *(result_figure(concept.results[result.name], result) for concept in comparison.concepts))
        for result in headline_results(comparison)
    ]
    return [("Input", *names), *inputs], [("Result", *names), *results]


def _names(sides: Sequence[LoadedProject]) -> list[str]:
    """Return the projects' own names if those tell them apart, or else those of their files."""
    for names in (
        [side.project.name for side in sides],
        [side.path.stem if side.path else "" for side in sides],
        [side.path.name if side.path else "" for side in sides],
    ):
        if all(names) and len(set(names)) == len(names):
            return names
    return [f"{letter}: {side.project.name}" for letter, side in zip(ascii_uppercase, sides, strict=False)]


def _differing(first: Project, changes: Sequence[Sequence[Change]]) -> Iterator[DifferingInput]:
    entries, tables = schema.entries(type(first)), schema.tables(type(first))
    by_name = [{change.name: change for change in own} for own in changes]
    for name, change in {name: change for own in by_name for name, change in own.items()}.items():
        values = tuple(entered(own[name].after if name in own else change.before) for own in by_name)
        label, unit = name, ""
        if change.column or not change.table:
            entry = tables[change.table].columns[change.column] if change.table else entries[name]
            label, unit = Target(entry, tables.get(change.table), change.row).label, unit_in(entry.unit, first.currency)
        elif change.row:
            label = f"{tables[change.table].title}: {', '.join(change.row)}"
        yield DifferingInput(name=name, label=label, unit=unit, values=values)
