"""What a build changes in a project and in its total, as sentences."""

from collections.abc import Iterator

from ..checking.display import figure
from ..modelling.model import Model
from ..project.replacements import shown
from ..project.schema import MONEY, NOTE, RISK, Project, tables
from ..spreadsheet.cells import is_number
from ..verify.compare import agree
from ..wording import counted, listed
from .diff import Change, changes_between

_MOST_NAMED = 20


def changes_made(model: Model, before: Project | None, after: Project, dry_run: bool) -> list[str]:
    """Return a sentence on each change, and on each headline result. A dry run names every change."""
    would_be = "would be" if dry_run else "is now"
    if before is None:
        results = (f"{name} {would_be} {now}." for name, now, _ in _headline(model, after, after))
        return ["There is nothing to compare with.", *results]
    changes = changes_between(before, after)
    figures = [_worded(change) for change in changes if not _is_remark(change, after)]
    if remarks := len(changes) - len(figures):
        figures.append(f"{counted(remarks, 'note')} on where the figures come from")
    if not figures:
        return ["No figure would change." if dry_run else "No figure has changed."]
    said = listed("Would change" if dry_run else "Changed", figures, len(figures) if dry_run else _MOST_NAMED)
    return [*said, *(f"{name} {would_be} {now}{moved}." for name, now, moved in _headline(model, before, after))]


def _is_remark(change: Change, project: Project) -> bool:
    if not change.column:
        return change.name.startswith("notes.")
    spec = tables(type(project))[change.table]
    return spec.sheet != RISK and (change.column == NOTE.key or bool(spec.columns[change.column].marks))


def _worded(change: Change) -> str:
    if change.table and not change.column:
        return f"{change.name}: {change.after}"
    return f"{change.name} from {shown(change.before)} to {shown(change.after)}"


def _headline(model: Model, before: Project, after: Project) -> Iterator[tuple[str, str, str]]:
    """Yield the name of the total and of each headline result, its new value, and how that differs from the old."""
    old, new = model.workings(before), model.workings(after)
    units = {result.name: result.unit for result in model.results}
    for name in dict.fromkeys((model.total, *model.guide.headline)):
        was, now, money = old[name], new[name], MONEY in units[name]
        if was is None and now is None and name != model.total:
            continue
        moved = ", as before" if agree(was, now) else f" instead of {figure(was, money)}"
        if not agree(was, now) and is_number(was) and is_number(now):
            moved += f" ({figure(now - was, money, '+')}" + (f", {(now - was) / abs(was):+.1%})" if was else ")")
        yield name, f"{figure(now, money)} {units[name].replace(MONEY, after.currency)}".rstrip(), moved
