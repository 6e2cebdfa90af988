"""Two projects side by side: the inputs and results that differ."""

from dataclasses import dataclass
from functools import partial

from ..checking.display import TextTable, as_html, figure, result_figure
from ..checking.status import alerts
from ..errors import EngineError, InputError
from ..layout.blocks import AMOUNT
from ..project import schema
from ..project.dates import DATE_FORMAT
from ..project.schema import MONEY, Setting
from ..project.spelling import quote
from ..registry import MODELS
from ..spreadsheet.cells import is_number
from ..verify.compare import Plain, agree
from ..wording import counted
from .diff import changes_between, is_exact, shares
from .export import cautions, status_and_warnings
from .loading import LoadedProject, Source, load


@dataclass(frozen=True)
class ChangedInput:
    name: str
    a: Setting
    b: Setting
    effect: float | None
    """Its part of the difference in the total. None for what only describes, and if a side has no total."""


@dataclass(frozen=True)
class ChangedResult:
    name: str
    a: Plain
    b: Plain


@dataclass(frozen=True)
class DiffReport:
    """What differs between two projects. These fields and `same` are those of `diff --json`."""

    model: str
    total: str
    """The name of the result that the effects are on."""
    changed_inputs: tuple[ChangedInput, ...]
    changed_results: tuple[ChangedResult, ...]
    notes: tuple[str, ...]
    workbook_status_a: str | None
    workbook_status_b: str | None
    """OK, WARNING or FAIL: each workbook's own status, or that of the workbook which a project gives."""

    @property
    def same(self) -> bool:
        return not self.changed_inputs

    def _repr_html_(self) -> str:
        sides = {"A": self.workbook_status_a, "B": self.workbook_status_b}
        verdict = "".join(f"{letter}: {alert} " for letter, status in sides.items() for alert in alerts(status))
        verdict += f"{counted(len(self.changed_inputs), 'change')} from A to B."
        return as_html(verdict, (input_table(self), result_table(self)), self.notes)


def diff_projects(first: Source, second: Source) -> DiffReport:
    before, after = _load_both(first, second)
    (status_a, notes_a), (status_b, notes_b) = _status_and_notes(before, "A"), _status_and_notes(after, "B")
    model, notes = before.model, [*notes_a, *notes_b]
    report = partial(DiffReport, model.key, model.total, workbook_status_a=status_a, workbook_status_b=status_b)
    changes = changes_between(before.project, after.project)
    if not changes:
        return report(changed_inputs=(), changed_results=(), notes=tuple(notes))
    effects = shares(model, before.project, after.project, changes, notes.append)
    inputs = [
        ChangedInput(
            change.name, change.before, change.after, effects[change] if effects and not change.descriptive else None
        )
        for change in changes
    ]
    inputs.sort(key=lambda change: -abs(change.effect or 0))
    was, now = (model.workings(side.project) for side in (before, after))
    results = (ChangedResult(r.name, was[r.name], now[r.name]) for r in model.results)
    if effects is None:
        notes.append("One of the two has no total, so there is no difference to share out.")
    elif not is_exact(changes):
        notes.append("With this many changes, the split of their interactions is sampled. The shares still add up.")
    if before.project.currency != after.project.currency:
        notes.append("The currencies differ, and nothing was converted.")
    changed = tuple(result for result in results if not agree(result.a, result.b))
    return report(changed_inputs=tuple(inputs), changed_results=changed, notes=tuple(notes))


def input_table(report: DiffReport) -> TextTable:
    difference = sum(change.effect or 0 for change in report.changed_inputs)
    decimals = 0 if next(r.format for r in MODELS[report.model].results if r.name == report.total) == AMOUNT else 2
    rows = [("Changed input", "A", "B", f"Effect on {report.total}", "Share")]
    for change in report.changed_inputs:
        effect = change.effect
        share = "" if effect is None or abs(difference) < 0.5 / 10**decimals else f"{effect / difference:z.1%}"
        amount = "" if effect is None else f"{effect:+z,.{decimals}f}"
        rows.append((change.name, _setting(change.a), _setting(change.b), amount, share))
    return rows


def result_table(report: DiffReport) -> TextTable:
    declared = {result.name: result for result in MODELS[report.model].results}
    rows = [("Changed result", "A", "B", "Difference", "")]
    for changed in report.changed_results:
        was, now, result = changed.a, changed.b, declared[changed.name]
        difference = relative = ""
        if result.format == DATE_FORMAT and is_number(was) and is_number(now):
            difference, relative = figure(now - was, money=False, sign="+"), "days"
        elif result.unit and is_number(was) and is_number(now):
            difference, relative = figure(now - was, MONEY in result.unit, "+"), f"{now / was - 1:+.1%}" if was else ""
        rows.append((changed.name, result_figure(was, result), result_figure(now, result), difference, relative))
    return rows


def _load_both(*sources: Source) -> list[LoadedProject]:
    sides, problems = [], list[str]()
    for source in sources:
        try:
            sides.append(load(source, needs_result=False))
        except InputError as error:
            problems += error.problems
        except EngineError as error:
            raise EngineError(f"{source}: {error}") from None
    if not problems and sides[0].model is not sides[1].model:
        first, second = sides[0].path or "A", sides[1].path or "B"
        problems.append(f"{first} and {second} are of different models. Compare two of the same.")
    if problems:
        raise InputError(*problems)
    return sides


def _status_and_notes(side: LoadedProject, letter: str) -> tuple[str | None, list[str]]:
    """Return one side's status and notes, with what `build` would refuse, as a total is shown all the same."""
    status, warnings = status_and_warnings(side)
    named = (f"{side.path or letter}: {warning}" for warning in warnings)
    return status, [*schema.remarks(side.project), *cautions(side), *named]


def _setting(value: Setting) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if is_number(value):
        return f"{value:,.15g}"
    text = quote(value)[1:-1] if value else "(empty)"
    return text if len(text) <= 30 else text[:27] + "..."
