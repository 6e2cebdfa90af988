"""Puts another project into a loaded workbook, as if an engineer had typed it all in."""

from dataclasses import replace

from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.modelling.workbook import input_book
from workbook_builder.verify.compare import agree


def typing_in(built, project):
    """The edits that turn the built workbook into another project with the same vessel names."""
    cells = input_book(project).cells
    return {key: cell.value for key, cell in cells.items() if cell.entry and cell.value != built.book.cells[key].value}


def enter(built, project):
    """The edited workbook in formualizer, and the reference's value for each of its formulas."""
    edits, plan = typing_in(built, project), built.plan
    typed = {key: cell.value for key, cell in built.book.cells.items() if cell.recorded or cell.entry} | edits
    expected = replace(plan, project=project, workings=plan.model.workings(project)).expected(typed)
    return EngineSession(built.edited(edits, recalculate=False)), expected


def disagreements(built, session, expected):
    values = session.values([built.addresses[key] for key in expected])
    found = {key: values[built.addresses[key]] for key in expected}
    return {key: (found[key], wanted) for key, wanted in expected.items() if not agree(found[key], wanted)}
