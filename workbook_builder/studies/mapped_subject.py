"""A mapped workbook as the subject of a study."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..jobs.loading import Source
from ..layout.blocks import AMOUNT, NUMBER, TEXT
from ..mapped.map_file import LARGEST, MappedCell, is_map, read_map
from ..mapped.workbook import MappedWorkbook
from ..modelling.model import Check, Result
from ..project import schema
from ..project.dates import DATE, DATE_FORMAT
from ..project.draft import Draft
from ..project.schema import Entry, Project, Setting
from ..project.settings import apply_settings
from ..project.spelling import fold_key
from ..project.targets import Target
from ..spreadsheet.cells import is_number
from .workbook import StudyWorkbook, open_study_workbook

_FACTOR = "{}_factor"
"""A study varies a row or a column as a whole, by an input of this name."""


@dataclass(frozen=True)
class MappedModel:
    """As much of a model as a study needs."""

    results: list[Result]
    total: str
    checks: tuple[Check, ...] = ()
    plan: tuple[str, ...] = ()

    @property
    def headline(self) -> list[Result]:
        return self.results


class MappedSubject:
    def __init__(self, workbook: MappedWorkbook) -> None:
        self.workbook, self.name = workbook, workbook.map.name
        results = list(map(_result, workbook.outputs, workbook.as_saved()))
        numeric = [result.name for result in results if result.format != TEXT]
        self._cells: dict[str, list[MappedCell]] = {}
        """Those that each of the study's inputs sets."""
        for cell in workbook.inputs:
            self._cells.setdefault(_FACTOR.format(cell.series) if cell.series else cell.name, []).append(cell)
        taken = {"status", "python", "model", *vars(Project()), *schema.tables(Project)}
        taken |= {fold_key(_FACTOR.format(cell.series)) for cell in workbook.inputs if cell.series}
        if clash := [cell for cell in (*workbook.inputs, *workbook.outputs) if fold_key(cell.name) in taken]:
            raise InputError(f"{clash[0].place}: a study uses this name itself. Choose another.")
        if not numeric:
            raise InputError(f"{self.name}, results: none is a number, so there is nothing to study. Add one.")
        entries = [_entry(key, cells[0], workbook.base[cells[0].name]) for key, cells in self._cells.items()]
        self.model, self.project = MappedModel(results, numeric[0]), _project(workbook, entries)

    def names_set_by(self, target: Target) -> list[str]:
        return [cell.name for cell in self._cells[target.key]]

    def scenario(self, given: Mapping[Target, Setting]) -> dict[str, Setting]:
        """Return a study's scenario in the map's own terms."""
        found: dict[str, Setting] = {}
        for target, value in given.items():
            for cell in self._cells[target.key]:
                base = self.workbook.base[cell.name]
                if cell.series:
                    found[cell.name] = base
                    if is_number(base) and is_number(value) and not cell.choices:
                        found[cell.name] = base * value
                elif cell.choices:
                    found[cell.name] = next(choice for choice in cell.choices if _word(choice) == _word(value))
                else:
                    found[cell.name] = value
        return found


Subject = StudyWorkbook | MappedSubject


def open_subject(source: Source) -> Subject:
    if isinstance(source, Project) or not is_map(source):
        return open_study_workbook(source)
    return MappedSubject(MappedWorkbook(read_map(source)))


def _result(cell: MappedCell, value: object) -> Result:
    shown = AMOUNT if is_number(value) and abs(value) >= 1000 else NUMBER
    if cell.date:
        shown = DATE_FORMAT
    elif isinstance(value, str | bool) and not (cell.series and value == ""):
        shown = TEXT
    return Result(cell.name, cell.label or cell.name, cell.unit, shown)


def _word(choice: Setting) -> str:
    return schema.plain(choice) if is_number(choice) else str(choice)


def _entry(key: str, cell: MappedCell, value: Setting) -> Entry:
    label = cell.label or cell.name
    if cell.series:
        label = f"Factor on {label.removesuffix('[0]').strip()}"
        return Entry(label, low=-LARGEST, high=LARGEST, key=key, kind="number", default=1.0)
    if cell.choices:
        default = None if value is None else _word(value)
        return Entry(label, choices=tuple(map(_word, cell.choices)), key=key, kind="choice", default=default)
    ends = [-LARGEST, LARGEST] if cell.low is None or cell.high is None else [cell.low, cell.high]
    if is_number(value):
        ends.append(value)
    kind: schema.Kind = "whole" if cell.whole else "number"
    unit = DATE if cell.date else cell.unit
    return Entry(label, unit, low=min(ends), high=max(ends), smallest=0, key=key, kind=kind, default=value)


def _project(workbook: MappedWorkbook, inputs: list[Entry]) -> Project:
    """Return a project of a class made for this map, so that values and uncertainty are read as for any other."""
    mapping, entries = workbook.map, {fold_key(entry.key): entry for entry in inputs}

    class MappedProject(Project):
        _further_entries = entries

        def __init__(self, **given: Any) -> None:
            vars(self).update({entry.key: given.pop(key) for key, entry in entries.items()})
            super().__init__(**given)

    draft = Draft(MappedProject, {}, model="map")
    draft.values["name"] = mapping.workbook.name
    apply_settings(draft, mapping.risk, mapping.name, mapping.folder)
    return draft.finish(mapping.name)
