"""Drafts a map from a workbook's defined names, and the labels of its cells."""

import json
import math
import os.path
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from keyword import iskeyword
from pathlib import Path

from ..caching import cached_method
from ..calculation.calculator import Calculator, formulas_to_follow
from ..calculation.dependencies import CellIndex, Dependencies, Readers
from ..calculation.patterns import Pattern
from ..calculation.settings import DAYS_FROM_1900_TO_1904
from ..calculation.trust import Doubt
from ..errors import EngineError, InputError
from ..files import read_file
from ..project import schema
from ..project.dates import day_of
from ..spreadsheet.cells import Address, is_number
from ..spreadsheet.contents import SavedWorkbook, read_contents
from ..spreadsheet.limits import FILE_BYTES
from ..spreadsheet.syntax import Call, Constant, Node, Reference, calls_in
from ..version import FORMAT_VERSION
from .labels import Label, label_of

_MOST_RESULTS, _MOST_INPUTS, _CANDIDATES, _MOST_OF_A_KIND = 8, 40, 60, 2
# What a model's answer is usually called, the likeliest first.
_HEADLINES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"\blco[a-z]\d*\b|\blac\b|levell?i[sz]ed|cost of (energy|electricity|hydrogen)|\bcoe\b|total.*/ ?(kg|[km]wh)\b",
        r"\b[xep]?irr\b|rate of return",
        r"\bx?npv\b|net present",
        r"net (income|profit)|\bnpat\b|profit after tax",
        r"pay-?back",
        r"total.*cost|cost.*total|total.*(capex|investment)",
        r"closing (cash|debt|balance)|\bdscr\b|\baep\b|annual energy",
        r"ebitda|capex|opex|present value|profit",
        r"total",
    )
]
_SUMMARY = re.compile(r"summary|result|output|dashboard|kpi", re.IGNORECASE)
_COUNT = re.compile(
    r"number of|\bno\. of|^turbines$|\bcount\b|\blife|tenor|duration|\bterm\b|"
    r"(year|yr|month|qtr|quarter|period)(s|\(s\))",
    re.IGNORECASE,
)
_SELECTOR = re.compile(r"scenario|switch|rounding|\bflag|selector|option|\bcase\b|\(1 ?=|toleran", re.IGNORECASE)
_CONVERTING = re.compile(
    r"conver[st]|^\w+ to \w+$|gravit|\bpi\b|^(thousand|million)s?$|"
    r"\b(second|minute|hour|hr|day|week|month|quarter|kwh?|mwh?|kg)s? ?(per|in( a| an| one)?|/) ?"
    r"(minute|hour|day|week|month|quarter|period|year|yr|mwh?|gwh?|tonne)\b",
    re.IGNORECASE,
)
_UNIT_CONSTANTS = (3.6, 9.81, 365, 365.25, 3412, 3600, 8760, 8766)
_LIST = range(1, 9)
"""So many cells below or above one, all filled from it, make a list."""
_CALENDAR_YEARS = range(1950, 2151)
_SHARE = re.compile(r"availab|efficien|capacity factor|share|gearing|loss factor|probab|utili[sz]ation", re.IGNORECASE)


def draft_map(workbook: Path, output: Path) -> str:
    contents = read_contents(read_file(workbook, FILE_BYTES), workbook)
    draft = _Draft(contents)
    results = draft.results()
    inputs = draft.inputs(results)
    if not inputs:
        raise InputError(
            f"{workbook}: found no labelled numbers that lead to a labelled formula. Write the map yourself, as the "
            "manual's page on your own workbook shows."
        )
    try:
        path = Path(os.path.relpath(workbook.resolve(), output.resolve().parent))
    except ValueError:  # It is on another drive.
        path = workbook.resolve()
    lines = [
        "# A draft, from the workbook's names and labels. Keep what you need, and use the names that Python has.",
        "# Every range and distribution is assumed: a fifth either way. Years, dates and constants have none.",
        "# Add factor = 0.01 for a cell in percent, or 1e6 for millions.",
        f"format_version = {FORMAT_VERSION}",
        f"workbook = {_quoted(path.as_posix())}",
    ]
    uncertainty, ranges = [], {cell: draft.range_of(cell) for cell in inputs[:_MOST_INPUTS]}
    stopped = draft.obstacles_reached([cell for cell, ends in ranges.items() if ends], results)
    for cell, ends in ranges.items():
        key = draft.key_for(cell)
        lines += [*draft.heading(f"inputs.{key}", cell), *draft.kind_of(cell)]
        if cell in stopped:
            lines.append(f"# It has no range, as it moves a cell that cannot be calculated: {stopped[cell]}.")
        elif ends:
            lines += ends
            uncertainty += ["", f"[uncertainty.{key}]", 'distribution = "uniform"', *ends]
    if len(inputs) > _MOST_INPUTS:
        lines += ["", f"# {len(inputs) - _MOST_INPUTS:,} more labelled numbers lead to these results."]
    for cell in results:
        lines += draft.heading(f"results.{draft.key_for(cell)}", cell)
    return "\n".join([*lines, *uncertainty, ""])


def likely_results(contents: SavedWorkbook) -> list[Address]:
    """Return the few formulas that look like the answers of a workbook whose cells have all been read."""
    return _Draft(contents).results()


class _Draft:
    def __init__(self, contents: SavedWorkbook) -> None:
        self._contents, self._dependencies = contents, Dependencies(contents)
        self._dependencies.model_sheets.update(contents.sheets)
        areas = ((name, contents.area(name)) for name in contents.names if not name.startswith(("_", "solver_")))
        self._names = {area.first: name for name, area in areas if area and area.size == 1}
        self._taken = {"status", "python", "model", *vars(schema.Project()), *schema.tables(schema.Project)}

    def results(self) -> list[Address]:
        """Return the formulas with a telling label or a name and, among those, the ones with most behind them."""
        contents = self._contents
        numeric = (cell for cell in sorted(contents.formulas) if is_number(contents.values.get(cell, 0)))
        standing = [cell for cell in numeric if cell not in contents.dates and self._stands_for_its_run(cell)]
        labelled = [cell for cell in standing if self._label(cell).text]
        kinds = {cell: self._kind(cell) for cell in labelled}
        likely: list[Address] = []
        for kind in sorted(set(kinds.values())):
            own = (cell for cell in labelled if kinds[cell] == kind)
            likely += sorted(own, key=lambda cell: (-self._prominence(cell), -cell.column))[: _CANDIDATES // 5]
        sizes = {cell: len(self._dependencies.upstream([cell])) for cell in likely[:_CANDIDATES]}
        largest = max(sizes.values(), default=1)

        def rank(cell: Address) -> tuple[float, Address]:
            """Return a sort key. Three times as many precedents make up for a kind that is one step less telling."""
            return kinds[cell] + math.log(largest / sizes[cell], 3) - self._prominence(cell), cell

        chosen, counts, seen = list[Address](), Counter[int](), set[object]()
        for cell in sorted(sizes, key=rank):
            # The same figure is often shown in several places, and a row for several years.
            marks = {contents.values.get(cell, cell), _without_period(self._label(cell).text)}
            has_room = counts[kinds[cell]] < _MOST_OF_A_KIND or kinds[cell] >= len(_HEADLINES) - 1
            if has_room and seen.isdisjoint(marks):
                chosen.append(cell)
                counts[kinds[cell]] += 1
                seen |= marks
        return chosen[:_MOST_RESULTS]

    def inputs(self, results: Sequence[Address]) -> list[Address]:
        """Return the labelled numbers behind the results. One that is read on its own comes before one in a range."""
        contents, dependencies = self._contents, self._dependencies
        typed = {
            cell
            for cell, value in contents.values.items()
            if is_number(value) and (cell not in contents.formulas or self._is_typed_as_formula(cell))
        }
        index, places = CellIndex(typed), dict[Address, tuple[bool, bool, int]]()
        for number, result in enumerate(results):
            areas = {area for cell in dependencies.upstream([result]) for area in dependencies.of(cell).areas}
            for area in sorted(areas, key=lambda area: area.size):
                for cell in index.take(area):
                    is_in_series = cell.shifted(0, -1) in typed and cell.shifted(0, -2) in typed
                    places.setdefault(cell, (area.size > 1 or is_in_series, cell not in self._names, min(number, 2)))
        labelled = (cell for cell in places if self._label(cell).text)
        return sorted(labelled, key=lambda cell: (places[cell], contents.sheets.index(cell.sheet), cell))

    def obstacles_reached(self, inputs: Sequence[Address], results: Sequence[Address]) -> dict[Address, Doubt]:
        """Return those of the inputs that would put a result in doubt, each with the cause."""
        live, _ = formulas_to_follow(self._dependencies, inputs, results, fixed=set(inputs))
        try:
            with Calculator(self._dependencies, live, results, inputs) as calculator:
                behind = self._dependencies.upstream(results, live.__contains__)
                obstacles = [doubt for cell, doubt in calculator.trust.obstacles.items() if cell in behind]
        except EngineError:
            return {}  # The command that needs the engines will say so.
        readers = Readers(self._dependencies, live)
        reached = {cell: readers.downstream([cell], include_dynamic=True) for cell in inputs if obstacles}
        return {cell: doubt for doubt in reversed(obstacles) for cell in reached if doubt.cell in reached[cell]}

    def key_for(self, cell: Address) -> str:
        words = self._names.get(cell) or re.sub(r"\(.*?\)|\[.*?\]", "", self._label(cell).text)
        letters = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode().lower()
        stem = "_".join(re.findall(r"[a-z0-9]+", letters)[:6])
        if not stem.isidentifier() or iskeyword(stem):
            stem = f"cell_{stem or cell.a1().lower()}"
        key = next(key for key in (stem, *(f"{stem}_{n}" for n in range(2, 99))) if key not in self._taken)
        self._taken.add(key)
        return key

    def heading(self, table: str, cell: Address) -> Iterator[str]:
        label, place = self._label(cell), self._names.get(cell) or str(cell)
        yield from ("", f"[{table}]", f"cell = {_quoted(place)}", f"label = {_quoted(label.text)}")
        if label.unit.strip("-"):
            yield f"unit = {_quoted(label.unit)}"

    def kind_of(self, cell: Address) -> Iterator[str]:
        value = self._number(cell)
        if cell in self._contents.dates and not value % 1:
            days = value + DAYS_FROM_1900_TO_1904 if self._contents.dates_from_1904 else value
            yield f"date = true  # {day_of(days)}"
        elif self._is_whole(cell):
            yield "whole = true"

    def range_of(self, cell: Address) -> list[str]:
        """Return the lines of an input's range, or none if a fifth either way would mean nothing."""
        value = self._number(cell)
        text, unit = self._label(cell)
        words = f"{text} {self._names.get(cell, '').replace('_', ' ')}"
        is_year = value in _CALENDAR_YEARS and re.search(r"year|\byr|\bcod\b|start|date|\bfy", f"{words} {unit}", re.I)
        is_key = cell in self._keys and not value % 1
        is_constant = value in _UNIT_CONSTANTS or _CONVERTING.search(text) or _SELECTOR.search(words)
        if not value or abs(value) >= 1e14 or cell in self._contents.dates or is_year or is_key or is_constant:
            return []
        low, high = sorted(float(f"{value * factor:.4g}") for factor in (0.8, 1.2))
        if self._is_whole(cell):
            low, high = round(low), max(round(high), round(low) + 1)
        elif (_SHARE.search(words) or "%" in words + unit) and 0 < value <= 100:
            high = min(high, 1 if value <= 1 else 100)
        # Three decimals could be read as thousands.
        texts = (re.sub(r"\.\d{3}$", r"\g<0>0", schema.plain(end)) for end in (low, high))
        return [f"{key} = {text}" for key, text in zip(("low", "high"), texts, strict=True)]

    @cached_method
    def _label(self, cell: Address) -> Label:
        label = label_of(cell, self._contents)
        return label if label.text else Label(self._names.get(cell, ""))

    def _kind(self, cell: Address) -> int:
        """Return the place of the first headline that fits, by its label or else its name or function."""
        functions = self._dependencies.of(cell).pattern.functions & {"IRR", "XIRR"}
        words = " ".join((self._label(cell).text, self._names.get(cell, "").replace("_", " "), *functions))
        return next((n for n, pattern in enumerate(_HEADLINES) if pattern.search(words)), len(_HEADLINES))

    def _prominence(self, cell: Address) -> float:
        """Return points for a name and a place on a summary. Elsewhere a mere link and a sentence lose some."""
        points = 0.0
        if _SUMMARY.search(cell.sheet):
            points = 2
        elif self._is_link(cell):
            points = -0.5
        if cell in self._names:
            points += 1
        return points - len(self._label(cell).text) / 100

    def _is_link(self, cell: Address) -> bool:
        """Return whether a formula only repeats another cell."""
        return isinstance(self._dependencies.of(cell).pattern.tree, Reference)

    def _stands_for_its_run(self, cell: Address) -> bool:
        """Return whether a formula represents those filled like it: the last of a row, the first of a long list."""
        pattern, areas = self._dependencies.of(cell)
        if pattern.obstacle or not areas:
            return False

        def is_alike(down: int, across: int = 0) -> bool:
            other = cell.shifted(down, across)
            return other in self._contents.formulas and self._dependencies.of(other).pattern is pattern

        if cell in self._names:
            return True
        if is_alike(-1) and (all(map(is_alike, _LIST)) or all(is_alike(-down) for down in _LIST)):
            return False
        if not is_alike(0, 1):
            return True
        own, following = self._label(cell), self._label(cell.shifted(0, 1))
        return _without_period(own.text) != _without_period(following.text)

    def _is_typed_as_formula(self, cell: Address) -> bool:
        pattern, areas = self._dependencies.of(cell)
        return not (areas or pattern.functions or cell in self._contents.arrays)

    @cached_property
    def _keys(self) -> set[Address]:
        """The cells whose values are looked up or choose a branch, so that most other values would find nothing."""
        of, found = self._dependencies.of, set[Address]()
        numbers = cache(_key_references)
        for pattern, areas in map(of, self._contents.formulas):
            found.update(areas[number].first for number in numbers(pattern) if areas[number].size == 1)
        for cell in list(found):
            while cell in self._contents.formulas and self._is_link(cell):
                cell = of(cell).areas[0].first
                if cell in found:
                    break
                found.add(cell)
        return found

    def _is_whole(self, cell: Address) -> bool:
        return not self._number(cell) % 1 and bool(_COUNT.search(" ".join(self._label(cell))))

    def _number(self, cell: Address) -> float:
        value = self._contents.values[cell]
        assert is_number(value)
        return value


def _key_references(pattern: Pattern) -> list[int]:
    keys: list[Node] = []
    for node in calls_in(pattern.tree):
        match node:
            case Call("CHOOSE" | "SWITCH", (key, *_)) | Call("=", (key, Constant(1 | 2 | 3))):
                keys.append(key)
            case Call("MATCH" | "VLOOKUP" | "HLOOKUP", (key, *_, Constant(0))) | Call("XLOOKUP", (key, _, _)):
                keys.append(key)
    return [key.number for key in keys if isinstance(key, Reference)]


def _without_period(label: str) -> str:
    return re.sub(r",[^,]*\b\d+$", "", label)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
