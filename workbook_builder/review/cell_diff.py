"""What differs between two versions of any workbook: inputs, formulas, rows, columns, sheets and names."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from openpyxl.utils.cell import get_column_letter

from ..calculation.agreement import same
from ..checking.display import TextTable, as_html
from ..errors import InputError
from ..jobs.diff_report import ChangedResult, DiffReport, diff_projects, diff_verdict
from ..jobs.loading import Source
from ..mapped.draft import likely_results
from ..returned.identify import model_of_workbook
from ..spreadsheet.cells import Address, Area, is_number, runs_of, sheet_prefix
from ..spreadsheet.contents import SavedWorkbook
from ..verify.compare import Plain, plain
from ..wording import counted
from .alignment import Alignment
from .faults.common import grouped
from .versions import Content, Versions
from .workbook import AnyWorkbook, rounded, saved_workbook, shortened

_LONGEST_LIST = 20
"""Up to so many typed values below one another are different inputs. More are one column of data."""


@dataclass(frozen=True)
class CellChange:
    kind: str
    cell_a: str | None
    cell_b: str | None
    """A cell, a run of them, rows, columns, a sheet or a defined name. None where that version lacks it."""
    label: str
    a: Plain
    b: Plain
    """The value or the formula, of a run's first cell."""


@dataclass(frozen=True)
class CellDiff:
    """What differs between two workbooks. These fields and `same` are those of `diff --json`."""

    changes: tuple[CellChange, ...]
    changed_results: tuple[ChangedResult, ...]
    notes: tuple[str, ...]
    workbook_status_a: str | None
    workbook_status_b: str | None

    @property
    def same(self) -> bool:
        return not self.changes

    def _repr_html_(self) -> str:
        verdict = diff_verdict(len(self.changes), self.workbook_status_a, self.workbook_status_b)
        return as_html(verdict, tables_of(self), self.notes)


def diff_sources(first: Source, second: Source, cells: bool = False) -> DiffReport | CellDiff:
    """Return the changes between two projects of ours, or else those between the cells of two workbooks."""
    opened: list[SavedWorkbook | None] = []
    problems: list[str] = []
    for source in (first, second):
        try:
            opened.append(saved_workbook(source))
        except InputError as error:
            problems += error.problems
    foreign = [saved for saved in opened if saved and not _is_ours(saved)]
    if not (cells or foreign):
        return diff_projects(first, second)  # It lists those problems too, with any of the other side.
    if problems:
        raise InputError(*problems)
    if not (opened[0] and opened[1]):
        why = f"{foreign[0].path} is no workbook of ours, and" if foreign else "A workbook"
        raise InputError(f"{why} can be compared cell by cell only with another workbook. Give two .xlsx files.")
    versions = Versions(AnyWorkbook(opened[0]), AnyWorkbook(opened[1]))
    changes = [*_sheets(versions), *_lines(versions), *_cells(versions), *_names(versions)]
    return CellDiff(
        changes=tuple(changes),
        changed_results=tuple(_results(versions)) if changes else (),
        notes=tuple(f"{side.path}: {note}" for side in (versions.first, versions.second) for note in side.notes),
        workbook_status_a=versions.first.status,
        workbook_status_b=versions.second.status,
    )


def tables_of(report: CellDiff) -> tuple[TextTable, TextTable]:
    def text(value: Plain) -> str:
        if isinstance(value, bool):
            return str(value).upper()
        return f"{value:,.15g}" if is_number(value) else shortened(str(value or ""))

    changes = [(c.cell_b or c.cell_a or "", c.kind, c.label, text(c.a), text(c.b)) for c in report.changes]
    results = [(r.name, *(rounded(v) if is_number(v) else text(v) for v in (r.a, r.b))) for r in report.changed_results]
    return [("Where", "Change", "Label", "A", "B"), *changes], [("Changed result", "A", "B"), *results]


def _is_ours(saved: SavedWorkbook) -> bool:
    try:
        return bool(saved.area("built_with") or model_of_workbook(saved))
    except InputError:
        return False


def _sheets(versions: Versions) -> Iterator[CellChange]:
    unread = {*versions.first.unread, *versions.second.unread}
    for name in (name for name in versions.old if name not in unread):
        match = versions.sheets.get(name)
        if not match:
            yield CellChange("deleted", name, None, f"Sheet of {counted(len(versions.old[name]), 'cell')}", None, None)
        elif match.name != name:
            yield CellChange("renamed", name, match.name, "Sheet", name, match.name)
    kept = {match.name for match in versions.sheets.values()} | unread
    for name in (name for name in versions.new if name not in kept):
        yield CellChange("inserted", None, name, f"Sheet of {counted(len(versions.new[name]), 'cell')}", None, None)


def _lines(versions: Versions) -> Iterator[CellChange]:
    for name, match in versions.sheets.items():
        axes: dict[str, Alignment] = {"row": match.rows, "column": match.columns}
        for axis, lines in axes.items():
            for place, label in _stretches(name, axis, lines.deleted, versions.old[name]):
                yield CellChange("deleted", place, None, label, None, None)
            for place, label in _stretches(match.name, axis, lines.inserted, versions.new[match.name]):
                yield CellChange("inserted", None, place, label, None, None)


def _stretches(sheet: str, axis: str, lines: list[int], cells: dict[Address, Content]) -> Iterator[tuple[str, str]]:
    """Yield the reference to each stretch of these rows or columns, and words for what it holds."""
    for _, numbered in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]):
        own = [line for _, line in numbered]
        first, last = (line if axis == "row" else get_column_letter(line) for line in (own[0], own[-1]))
        held = [cells[cell] for cell in sorted(cell for cell in cells if own[0] <= getattr(cell, axis) <= own[-1])]
        label = f"{counted(len(own), axis)}, {'with ' + counted(len(held), 'cell') if held else 'empty'}"
        words = next((content.constant for content in held if isinstance(content.constant, str)), "")
        yield f"{sheet_prefix(sheet)}{first}:{last}", f"{label}: {shortened(words)}" if words else label


def _cells(versions: Versions) -> Iterator[CellChange]:
    for name, match in versions.sheets.items():
        changed: dict[Address, tuple[Address | None, Content, Content]] = {}
        rest = dict(versions.new[match.name])
        for cell, old in versions.old[name].items():
            if moved := versions.moved(cell):
                new = rest.pop(moved, Content())
                if not versions.is_same(old, new, name):
                    changed[moved] = cell, old, new
        rows, columns = set(match.rows.inserted), set(match.columns.inserted)
        added = (cell for cell in rest if cell.row not in rows and cell.column not in columns)
        changed |= {cell: (None, Content(), rest[cell]) for cell in added}
        yield from _as_runs(versions, changed)


def _as_runs(
    versions: Versions, changed: dict[Address, tuple[Address | None, Content, Content]]
) -> Iterator[CellChange]:
    def nature(cell: Address) -> object:
        before, old, new = changed[cell]
        return _kind(old, new), before and versions.first.fill_keys.get(before), versions.second.fill_keys.get(cell)

    areas: list[Area] = []
    for cells in grouped(changed, nature):
        for area in runs_of(cells):
            _, old, new = changed[area.first]
            is_list = not (old.formula or new.formula) and area.width <= 2 and area.height <= _LONGEST_LIST
            areas += [Area.between(cell, cell) for cell in area.cells()] if is_list else [area]
    for area in sorted(areas):
        (first, old, new), last = changed[area.first], changed[area.last][0]
        yield CellChange(
            kind=_kind(old, new),
            cell_a=Area.between(first, last).reference() if first and last else None,
            cell_b=area.reference(),
            label=versions.second.label(area.first).text.rstrip(" :"),
            a=old.formula or plain(old.constant),
            b=new.formula or plain(new.constant),
        )


def _kind(old: Content, new: Content) -> str:
    if old == Content():
        return "added"
    if new == Content():
        return "cleared"
    if new.formula:
        return "formula"
    if old.formula:
        return "typed-over"
    return "text" if isinstance(old.constant, str) and isinstance(new.constant, str) else "input"


def _names(versions: Versions) -> Iterator[CellChange]:
    old, new = (
        {
            **side.contents.names,
            **{f"{sheet}!{name}": text for (sheet, name), text in side.contents.local_names.items()},
        }
        for side in (versions.first, versions.second)
    )
    for name in (name for name in {**old, **new} if not name.rpartition("!")[2].startswith("_")):
        if name not in old or name not in new or not versions.is_same_formula(f"={old[name]}", f"={new[name]}", ""):
            before, after = old.get(name), new.get(name)
            yield CellChange("name", before and name, after and name, "", before, after)


def _results(versions: Versions) -> Iterator[ChangedResult]:
    """Yield what look like the workbook's main results, if the stored values differ."""
    first, second = versions.first, versions.second
    for cell in (
        () if first.unread or second.formulas.keys().isdisjoint(second.values) else likely_results(first.contents)
    ):
        moved = versions.moved(cell)
        if moved in second.values and cell in first.values and not same(first.values[cell], second.values[moved]):
            name = f"{first.label(cell).text.rstrip(' :')} ({moved})"
            yield ChangedResult(name, plain(first.values[cell]), plain(second.values[moved]))
