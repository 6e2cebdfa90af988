"""Finds the slips in a model's declaration, and words them for its author. Excel's own rules are in `xlsx`."""

import math
import re
import traceback
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import ModelError, WorkbookBuilderError
from ..layout.blocks import Column, Table, Text, column_name
from ..layout.value_lists import Value
from ..project import schema
from ..project.schema import DATABASE, RISK, Entry, Project
from ..project.settings import BASE, COPY, HEADER_KEYS
from ..project.spelling import nearest
from .sheets import CalculatedTable, Sheet

if TYPE_CHECKING:
    from .model import Check, Result

KEY = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")
_SHARED_SHEETS = ("Summary", "Input", DATABASE, RISK, "Price book", "Checks", "About")
_PROJECT_KEYS = (*HEADER_KEYS, BASE, "notes", "workbook", "uncertainty", "correlations")
_NAME = re.compile(r"[a-z][a-z0-9_]*")
_PACKAGE = Path(__file__).parent.parent


def require_sound(
    key: str, inputs: type, sheets: Sequence[Sheet], results: Sequence["str | Result"], checks: Sequence["Check"]
) -> None:
    """Raise ModelError with every slip that shows without a project."""
    if not KEY.fullmatch(key):
        raise ModelError(f"{key!r} cannot be a model's key. Use small letters, digits and hyphens: crew-transfers.")
    if not isinstance(inputs, type) or not issubclass(inputs, Project):
        raise ModelError(f"In the model {key}, inputs is no subclass of Inputs. Give the class itself.")
    if not isinstance(sheets, Sequence) or not all(isinstance(sheet, Sheet) for sheet in sheets):
        raise ModelError(f"In the model {key}, sheets is no list of sheets. Write sheets=[Sheet(…)].")
    # Each step relies on what the one before it has checked.
    slips = list(_in_inputs(inputs)) or list(_in_sheets(inputs, sheets)) or list(_in_results(sheets, results, checks))
    if sheets and not slips:
        slips = [*_in_estimates(inputs, sheets), *_in_formulas(inputs, sheets, checks)]
    if slips:
        raise ModelError("\n".join(f"In the model {key}, {slip}" for slip in slips))


def no_value(model: str, place: str, name: str, given: Iterable[object]) -> str:
    """Return the message for a cell or a check that the reference has no value for."""
    close = nearest(name, [str(other) for other in given])
    hint = f", or rename its {close!r}" if close else ""
    return f"In the model {model}, {place} has no value in the reference. Let the reference give {name!r}{hint}."


def describe_failure(error: Exception) -> str:
    """Return a sentence on an exception in an author's code, with the file and the line."""
    if isinstance(error, WorkbookBuilderError):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [f for f in frames if _PACKAGE not in Path(f.filename).parents and "importlib" not in f.filename]
    place = f" in {theirs[-1].filename}, line {theirs[-1].lineno}" if theirs else ""
    return f"It raised {type(error).__name__}{place}: {str(error).rstrip('.')}."


def _in_inputs(inputs: type[Project]) -> Iterator[str]:
    entries, tables = schema.entries(inputs), schema.tables(inputs)
    yield from _undeclared(inputs, Project, [*entries, *tables])
    if all(entry.descriptive for entry in entries.values()):
        yield f"{inputs.__name__} has no input. Declare one with Input."
    own_tables = {name: spec for name, spec in tables.items() if spec.sheet != RISK}
    for name in (*entries, *own_tables):
        if name in _PROJECT_KEYS:
            yield f"the name {name} has its own meaning in a project file. Choose another."
    for name, entry in entries.items():
        yield from _in_entry(f"the input {name}", entry)
        if entry.required:
            yield f"the input {name} has no default. Give it one, or None if it may stay empty."
    for name, spec in own_tables.items():
        yield from _undeclared(spec.row_type, schema.Record, spec.columns)
        for column, entry in spec.columns.items():
            yield from _in_entry(f"the column {name}.{column}", entry)
            if column in (COPY, "number", *(key.key for key in spec.keys)):
                yield f"the table {name} has a use of its own for the column {column}. Choose another name."


def _undeclared(declaration: type, base: type, declared: Iterable[str]) -> Iterator[str]:
    fields = vars(declaration)["__dataclass_fields__"].keys() - vars(base)["__dataclass_fields__"].keys()
    for name in sorted(fields - set(declared)):
        yield f"{declaration.__name__}.{name} is not declared. Write {name}: TYPE = Input(DEFAULT, LABEL, …)."


def _in_entry(place: str, entry: Entry) -> Iterator[str]:
    default = entry.default
    if not _NAME.fullmatch(entry.key):
        yield f"{place} needs a name of small letters, digits and underscores, as it is a key in project files too."
    if entry.numeric and not (entry.low < entry.high and math.isfinite(entry.high - entry.low)):
        yield f"{place} has no range. Give it low= and a greater high=, both finite."
    elif default is None:
        if entry.options and not entry.required:
            yield f"{place} has a dropdown, and so needs a default. Use one of: {entry.allowed}."
    elif entry.numeric:
        whole = entry.kind != "whole" or isinstance(default, int)
        if isinstance(default, str | bool) or not entry.low <= default <= entry.high or not whole:
            yield f"{place} has the default {default!r}, but allows {entry.allowed}. Change one of the two."
    elif not isinstance(default, bool if entry.kind == "switch" else str):
        yield f"{place} has the default {default!r}, which is not of its type. Change one of the two."
    elif entry.choices and default and default not in entry.choices:
        yield f"{place} has the default {default!r}, which is none of its choices. Change one of the two."


def _in_sheets(inputs: type[Project], sheets: Sequence[Sheet]) -> Iterator[str]:
    owners = {name: f"the input “{entry.label}”" for name, entry in schema.entries(inputs).items()}
    owners |= {name: f"the table “{spec.title}”" for name, spec in schema.tables(inputs).items()}
    for sheet in sheets:
        if sheet.name.capitalize() in _SHARED_SHEETS:
            yield f"the sheet {sheet.name} is one that every workbook gets. Choose another name."
        if not sheet.parts:
            yield f"the sheet {sheet.name} is empty. Give it a Value, or leave it out."
        for part in sheet.parts:
            if not isinstance(part, Value | CalculatedTable | Table | Text):
                yield f"the sheet {sheet.name} holds a {type(part).__name__}. List each Value and CalculatedTable."
            elif isinstance(part, Value | CalculatedTable):
                place = f"“{part.label if isinstance(part, Value) else part.title}” on {sheet.name}"
                if owner := owners.get(part.name.lower()):
                    yield f"the name {part.name} is used twice: for {owner}, and for {place}. Rename one."
                owners[part.name.lower()] = place
                if isinstance(part, CalculatedTable):
                    yield from _in_table(part, inputs)


def _in_table(table: CalculatedTable, inputs: type[Project]) -> Iterator[str]:
    place, columns = f"the table {table.name}", table.columns
    if not columns or not all(isinstance(column, Column) for column in columns):
        yield f"{place} needs columns. List each Column after its title."
        return
    keys = [column.key for column in columns]
    if isinstance(table.rows, str):
        spec = schema.tables(inputs).get(table.rows)
        if spec is None or spec.optional or not spec.open:
            yield f"{place} has rows={table.rows!r}, which is no InputTable. Name one, or list the rows' keys."
            return
        key = spec.keys[0].key
        keys += ["number", key, *(name for name in table.looked_up() if name != key)]
        for name in table.looked_up():
            if name not in (key, *spec.columns):
                yield f"{place} reads {{{spec.key}.{name}}}, which is no column. Use one of: {', '.join(spec.columns)}."
    elif not table.rows or columns[0].formula:
        yield f"{place} needs rows, and a first column without a formula that shows their keys."
    for key in dict.fromkeys(key for key in keys if keys.count(key) > 1):
        yield f"{place} has the column {key} twice, counting those that it takes from Database. Rename one."


def _in_estimates(inputs: type[Project], sheets: Sequence[Sheet]) -> Iterator[str]:
    values = [part.name for sheet in sheets for part in sheet.parts if isinstance(part, Value)]
    columns = [entry for spec in schema.tables(inputs).values() for entry in spec.columns.values()]
    for entry in (*schema.entries(inputs).values(), *columns):
        if isinstance(entry.typical, str) and entry.typical not in values:
            yield f"{entry.key} has typical={entry.typical!r}, which is no Value. Use one of: {', '.join(values)}."


def _in_formulas(inputs: type[Project], sheets: Sequence[Sheet], checks: Sequence["Check"]) -> Iterator[str]:
    from .formula_slips import slips_in_formula  # It loads the parser, which our own models need not wait for.

    specs = schema.tables(inputs)
    keys = {name: ["number", spec.keys[0].key, *spec.columns] for name, spec in specs.items()}
    formulas = {f"the check {check.name}": check.condition for check in checks if not check.plausible}
    for sheet in sheets:
        for part in sheet.parts:
            if isinstance(part, Value) and isinstance(part.formula, str):
                formulas[f"{part.name} on {sheet.name}"] = part.formula
            elif isinstance(part, CalculatedTable):
                keys[part.name] = [column.key for column in part.columns]
                if isinstance(part.rows, str):
                    keys[part.name] += ["number", specs[part.rows].keys[0].key, *part.looked_up()]
                calculated = part.columns if isinstance(part.rows, str) else part.columns[1:]
                formulas |= {f"the column {part.name}.{column.key}": column.formula for column in calculated}
    columns = {column_name(table, key) for table in keys for key in keys[table]}
    for place, formula in formulas.items():
        yield from (f"{place} {slip}" for slip in slips_in_formula(formula, columns))


def _in_results(sheets: Sequence[Sheet], results: Sequence["str | Result"], checks: Sequence["Check"]) -> Iterator[str]:
    values = [part.name for sheet in sheets for part in sheet.parts if isinstance(part, Value)]
    if not results or isinstance(results, str):
        yield "results must list the name of at least one Value. The first is the total."
        return
    names = [result if isinstance(result, str) else result.name for result in results]
    for name in (result for result in results if isinstance(result, str) and result not in values):
        yield f"the result {name} is no Value of any sheet. Use one of: {', '.join(values)}."
    for what, listed in (("result", names), ("check", [check.name for check in checks])):
        for name in dict.fromkeys(name for name in listed if listed.count(name) > 1):
            yield f"the {what} {name} is listed twice. Remove or rename one."
    for check in checks:
        if check.severity not in ("FAIL", "WARNING"):
            yield f"the check {check.name} has the severity {check.severity!r}. Use FAIL or WARNING."
