"""Two projects side by side: the inputs and results that differ."""

from dataclasses import dataclass
from functools import partial
from string import ascii_uppercase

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
from .diff import Mixes, changes_between, is_exact, parts_of_difference
from .export import cautions, status_and_warnings
from .loading import LoadedProject, Source, load

_MOST_TIMES = 4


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
        verdict = diff_verdict(len(self.changed_inputs), self.workbook_status_a, self.workbook_status_b)
        return as_html(verdict, (input_table(self), result_table(self)), self.notes)


def diff_verdict(changes: int, status_a: str | None, status_b: str | None) -> str:
    sides = {"A": status_a, "B": status_b}
    warnings = "".join(f"{letter}: {alert} " for letter, status in sides.items() for alert in alerts(status))
    return f"{warnings}{counted(changes, 'change')} from A to B."


def diff_projects(first: Source, second: Source) -> DiffReport:
    before, after = load_alike(first, second)
    (status_a, notes_a), (status_b, notes_b) = _status_and_notes(before, "A"), _status_and_notes(after, "B")
    model, notes = before.model, [*notes_a, *notes_b]
    report = partial(DiffReport, model.key, model.total, workbook_status_a=status_a, workbook_status_b=status_b)
    changes = changes_between(before.project, after.project)
    if not changes:
        return report(changed_inputs=(), changed_results=(), notes=tuple(notes))
    effects = Mixes(model, before.project, after.project, changes, model.total).shares(notes.append)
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
    if effects and any(effects.values()) and not parts_of_difference(list(effects.values())):
        notes.append("The effects offset each other, so they are not given as shares of the difference.")
    if before.project.currency != after.project.currency:
        notes.append("The currencies differ, and nothing was converted.")
    changed = tuple(result for result in results if not agree(result.a, result.b))
    return report(changed_inputs=tuple(inputs), changed_results=changed, notes=tuple(notes))


def input_table(report: DiffReport) -> TextTable:
    effects = [change.effect or 0 for change in report.changed_inputs]
    decimals = 0 if next(r.format for r in MODELS[report.model].results if r.name == report.total) == AMOUNT else 2
    shares = parts_of_difference(effects) if abs(sum(effects)) >= 0.5 / 10**decimals else None
    rows = [("Changed input", "A", "B", f"Effect on {report.total}", "Share" if shares else "")]
    for number, change in enumerate(report.changed_inputs):
        share = f"{shares[number]:z.1%}" if shares and change.effect is not None else ""
        amount = "" if change.effect is None else f"{change.effect:+z,.{decimals}f}"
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
            difference = figure(now - was, MONEY in result.unit, "+")
            # From nearly nothing, or across zero, a percentage says nothing.
            relative = f"{now / was - 1:+.1%}" if was and 0 <= now / was < _MOST_TIMES else ""
        rows.append((changed.name, result_figure(was, result), result_figure(now, result), difference, relative))
    return rows


def load_alike(*sources: Source) -> list[LoadedProject]:
    """Return projects of one model. Raises InputError with the problems of them all."""
    sides, problems = [], list[str]()
    for source in sources:
        try:
            sides.append(load(source, needs_result=False))
        except InputError as error:
            problems += error.problems
        except EngineError as error:
            raise EngineError(f"{source}: {error}") from None
    for letter, side in () if problems else zip(ascii_uppercase, sides, strict=False):
        if side.model is not sides[0].model:
            first, other = sides[0].path or "A", side.path or letter
            problems.append(f"{first} and {other} are of different models. Compare those of one model.")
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
