"""Reads a map: which cells of a workbook are its inputs and results. A map never names code to run."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files import read_file
from ..project.dates import day_number, day_of
from ..project.schema import Entry, Project, Setting
from ..project.spelling import fold_key, quote, suggest
from ..project.toml_reader import parse_toml
from ..project.typed_numbers import BadValue
from ..project.values import Decimals, read_value
from ..returned.identify import model_of_settings
from ..spreadsheet.cells import Scalar, is_number
from ..spreadsheet.container import is_spreadsheet
from ..spreadsheet.limits import FILE_BYTES
from ..verify.compare import Plain, plain

MapSource = Mapping[str, object] | str | PathLike[str]
LARGEST = 1e15
TOLERANCE = Entry("", low=0, high=0.5, kind="number")
_NUMBER = Entry("", low=-LARGEST, high=LARGEST, kind="number")
_TEXT = Entry("", max_length=300)
_RISK = ("uncertainty", "correlations")
_SECTIONS = ("inputs", "results", "intermediates")
_KEYS = ("format_version", "workbook", *_SECTIONS, "frozen", "tolerance", "model", "project", *_RISK)
_SWITCH = Entry("", kind="switch")
_OF_RESULTS = {"cell": _TEXT, "factor": _NUMBER, "label": _TEXT, "unit": _TEXT, "date": _SWITCH}
_OF_INPUTS = {**_OF_RESULTS, "low": _NUMBER, "high": _NUMBER, "whole": _SWITCH, "choices": _TEXT}


@dataclass(frozen=True)
class MappedCell:
    name: str
    place: str
    """Where the map declares it, for messages."""
    cell: str
    factor: float = 1
    """The cell's number times this is the value in Python."""
    label: str = ""
    unit: str = ""
    low: float | None = None
    high: float | None = None
    whole: bool = False
    choices: Mapping[Setting, Scalar] = field(default_factory=dict)
    """Each value in Python, with what the cell holds for it."""
    date: bool = False
    """If so, its values are numbers of days here, and dates for people and references."""
    offset: int = 0
    """The days to add to a date of a workbook that counts from 1904."""
    series: str = ""
    """The name of the row or column that it is a cell of, if any."""

    def item(self, number: int) -> "MappedCell":
        """Return one cell of this row or column. They are numbered as in a Python list."""
        label = f"{self.label} [{number}]" if self.label else ""
        return replace(self, name=f"{self.name}[{number}]", label=label, series=self.name)

    def from_cell(self, value: Scalar) -> Scalar:
        return float(f"{value * self.factor + self.offset:.15g}") if is_number(value) else value

    def to_cell(self, value: Setting) -> Scalar:
        if self.choices and value is not None:
            return self.choices[value]
        return float(f"{(value - self.offset) / self.factor:.15g}") if is_number(value) else value

    def in_python(self, value: Setting) -> object:
        return day_of(value) if self.date and is_number(value) else value

    def plain(self, value: Scalar) -> Plain:
        """Return a value for a message or for JSON."""
        return day_of(value).isoformat() if self.date and is_number(value) else plain(value)


@dataclass(frozen=True, kw_only=True)
class WorkbookMap:
    name: str
    folder: Path
    workbook: Path
    inputs: list[MappedCell]
    results: list[MappedCell]
    intermediates: list[MappedCell]
    frozen: list[str]
    """The cells and ranges whose formulas keep their stored values."""
    tolerance: float
    project: Path | dict[str, Any] | None
    """For a model of ours: the settings that the workbook takes as given."""
    model: str
    risk: dict[str, Any]


def is_map(source: object) -> bool:
    """Return whether a file or a dict is a map. It is if it has the key `workbook`, which no project has."""
    if isinstance(source, Project):
        return False
    if isinstance(source, str | PathLike):
        data = read_file(Path(source), FILE_BYTES)
        source = {} if is_spreadsheet(data, Path(source)) else parse_toml(data, Path(source))[0]
    return isinstance(source, Mapping) and "workbook" in map(fold_key, map(str, source))


def read_map(source: MapSource) -> WorkbookMap:
    """Return the map in a file or a dict. Raises InputError with every problem."""
    name, folder = ("map", Path()) if isinstance(source, Mapping) else (str(source), Path(source).parent)
    if not is_map(source):
        raise InputError(
            f'{name}: this is not a map, which starts with workbook = "FILE.xlsx". '
            "`workbook-builder new --from FILE.xlsx` drafts one."
        )
    given = source if isinstance(source, Mapping) else parse_toml(read_file(Path(source), FILE_BYTES), Path(source))[0]
    settings: dict[str, Any] = {fold_key(str(key)): value for key, value in given.items()}
    reader, model = _Reader(), model_of_settings(settings, name).key
    for key in (key for key in settings if key not in _KEYS):
        cure = "A map never names code to run. Give it with --reference." if key == "reference" else suggest(key, _KEYS)
        reader.problems.append(f"{name}, {key}: unknown key. {cure}")
    inputs, results, between = (reader.cells(settings, name, key) for key in _SECTIONS)
    listed = settings.get("frozen", [])
    places = listed if isinstance(listed, list | tuple) else [listed]
    frozen = [reader.value(place, _TEXT, f"{name}, frozen") for place in places]
    tolerance = reader.value(settings.get("tolerance", 1e-6), TOLERANCE, f"{name}, tolerance", tiny=True)
    names = [fold_key(cell.name) for cell in (*inputs, *results, *between)]
    twice = dict.fromkeys(key for key in names if names.count(key) > 1)
    reader.problems += [f"{name}: {key} is named twice. Give each cell a name of its own." for key in twice]
    project = settings.get("project", {} if "model" in settings else None)
    if not isinstance(project, Mapping | None):
        project = reader.path(project, folder, f"{name}, project")
    workbook = reader.path(settings["workbook"], folder, f"{name}, workbook")
    if reader.problems:
        raise InputError(*reader.problems)
    return WorkbookMap(
        name=name,
        folder=folder,
        workbook=workbook,
        inputs=inputs,
        results=results,
        intermediates=between,
        frozen=frozen,
        tolerance=tolerance,
        project=dict(project) if isinstance(project, Mapping) else project,
        model=model if "model" in settings else "",
        risk={key: _with_day_numbers(settings[key]) for key in _RISK if key in settings},
    )


def _with_day_numbers(given: object) -> object:
    if isinstance(given, Mapping):
        return {key: _with_day_numbers(value) for key, value in given.items()}
    return day_number(given) if isinstance(given, date) else given


class _Reader:
    def __init__(self) -> None:
        self.problems: list[str] = []

    def value(self, raw: object, entry: Entry, place: str, tiny: bool = False) -> Any:
        """Return a value as `entry` allows it, or else None, and record the problem.

        Our own models allow no `tiny` number, but a factor or a tolerance may be one.
        """
        if tiny and isinstance(raw, float | Decimals) and 0 < _float(raw) < 1e-3:
            return _float(raw)
        if isinstance(raw, Decimals) and entry.numeric and not raw.text.endswith("0"):
            raw = _float(raw)  # 1.125 is taken at its word, as a range that misses its cell gets a note.
        try:
            return read_value(raw, entry)
        except BadValue as error:
            self.problems.append(f"{place}: {error}")
            return None

    def path(self, raw: object, folder: Path, place: str) -> Path:
        text = str(raw) if isinstance(raw, PathLike) else self.value(raw, _TEXT, place)
        return folder / (text or "").replace("\\", "/")

    def cells(self, settings: Mapping[str, Any], source: str, section: str) -> list[MappedCell]:
        given = settings.get(section, {})
        if not isinstance(given, Mapping) or not (given or section == "intermediates"):
            self.problems.append(
                f'{source}, {section}: there are none. Write [{section}.NAME], then cell = "Sheet!B4".'
            )
            return []
        allowed = _OF_INPUTS if section == "inputs" else _OF_RESULTS
        return [self._cell(str(name), f"{source}, {section}.{name}", raw, allowed) for name, raw in given.items()]

    def _cell(self, name: str, place: str, raw: object, allowed: Mapping[str, Entry]) -> MappedCell:
        table = raw if isinstance(raw, Mapping) else {"cell": raw}
        given = {fold_key(str(key)): value for key, value in table.items()}
        fields: dict[str, Any] = {"cell": ""}
        before = len(self.problems)
        for key, value in given.items():
            if key not in allowed:
                cure = "Put a name with dots in quotes." if isinstance(value, Mapping) else suggest(key, allowed)
                self.problems.append(f"{place}.{key}: unknown key. {cure}")
            elif key in ("low", "high") and (day := day_number(value)) is not None:
                fields |= {key: day, "date": True}
            elif key == "choices":
                fields[key] = self._choices(value, f"{place}.choices")
            else:
                fields[key] = self.value(value, allowed[key], f"{place}.{key}", tiny=True)
        if fields.get("date"):
            fields["whole"] = True
        cell = MappedCell(name, place, **fields)
        if len(self.problems) == before and (problem := _problem(cell)):
            self.problems.append(f"{place}: {problem}")
        return cell

    def _choices(self, raw: object, place: str) -> dict[Setting, Scalar]:
        choices = {}
        if isinstance(raw, Mapping):
            choices = {_choice(ours): _choice(theirs) for ours, theirs in raw.items()}
        elif isinstance(raw, list):
            choices = {choice: choice for choice in map(_choice, raw)}
        if not choices or None in (*choices, *choices.values()):
            self.problems.append(f'{place}: {quote(raw)} is not a list of choices. Write ["monopile", "jacket"].')
        return dict(choices)


def _float(raw: float | Decimals) -> float:
    return float(raw.text) if isinstance(raw, Decimals) else raw


def _choice(raw: object) -> Setting:
    if isinstance(raw, str | int):
        return raw
    if isinstance(raw, Decimals):
        return _float(raw)
    return float(raw) if isinstance(raw, numbers.Real) else None


def _problem(cell: MappedCell) -> str:
    low, high = cell.low, cell.high
    if not cell.cell:
        return 'its cell is missing. Write cell = "Sheet!B4", or give a defined name.'
    if not cell.factor:
        return "its factor is 0. Give 1000000 for a cell in millions, or 0.01 for one in percent."
    if cell.choices and ((low, high, cell.factor) != (None, None, 1)):
        return "it has choices, and so no range or factor. Remove one or the other."
    if cell.date and (cell.choices or cell.factor != 1):
        return "it is a date, and so has no choices or factor. Remove one or the other."
    if (low is None) != (high is None) or (low is not None and high is not None and low >= high):
        return "its range needs both low and high, in rising order. Correct them."
    if cell.whole and ((low or 0) % 1 or (high or 0) % 1):
        return "it is whole, but its range is not. Round low and high."
    return ""
