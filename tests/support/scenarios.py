"""Puts another project into a loaded workbook, as if an engineer had typed it all in."""

from dataclasses import replace
from functools import lru_cache

from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.modelling.workbook import input_book
from workbook_builder.verify.compare import agree


def typing_in(built, project):
    """The edits that turn the built workbook into another project with the same vessel names."""
    cells = input_book(project).cells
    return {key: cell.value for key, cell in cells.items() if cell.entry and cell.value != built.book.cells[key].value}


@lru_cache(maxsize=2)
def _loaded(built):
    """The workbook in formualizer, and the cells that have been typed over there."""
    return EngineSession(built.data), set()


def enter(built, project):
    """The edited workbook in formualizer, and the reference's value for each of its formulas.

    Loading takes far longer than recalculating, so each project is typed over the one before: read its values before
    you enter the next.
    """
    edits, plan = typing_in(built, project), built.plan
    typed = {key: cell.value for key, cell in built.book.cells.items() if cell.recorded or cell.entry} | edits
    expected = replace(plan, project=project, workings=plan.model.workings(project)).expected(typed)
    session, typed_over = _loaded(built)
    for key in typed_over | edits.keys():
        session.put(built.at(key), None if typed[key] == "" else typed[key])
    typed_over.clear()
    typed_over.update(edits)
    return session, expected


def disagreements(built, session, expected):
    values = session.values([built.addresses[key] for key in expected])
    found = {key: values[built.addresses[key]] for key in expected}
    return {key: (found[key], wanted) for key, wanted in expected.items() if not agree(found[key], wanted)}
