"""Puts another project into a loaded workbook, as if an engineer had typed it all in."""

from dataclasses import replace

from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.modelling.workbook import input_book
from workbook_builder.verify.compare import agree


def typing_in(built, project):
    """The edits that turn the built workbook into another project with the same vessel names."""
    cells = input_book(project).cells
    return {key: cell.value for key, cell in cells.items() if cell.entry and cell.value != built.book.cells[key].value}


_MOST_PUT = 60
_last = {}
"""The workbook that was entered last, with its session and its edits."""


def enter(built, project):
    """The edited workbook in formualizer, and the reference's value for each of its formulas.

    A few cells are put into the session of the last call, which is far quicker than loading. So read the values of
    one project before you enter the next.
    """
    edits, plan = typing_in(built, project), built.plan
    typed = {key: cell.value for key, cell in built.book.cells.items() if cell.recorded or cell.entry} | edits
    expected = replace(plan, project=project, workings=plan.model.workings(project)).expected(typed)
    session, before = _last.pop(built, (None, {}))
    changed = [
        key for key in before.keys() | edits.keys() if before.get(key, built.book.cells[key].value) != typed[key]
    ]
    if session and len(changed) <= _MOST_PUT:
        for key in changed:
            session.put(built.at(key), None if typed[key] == "" else typed[key])
    else:
        session = EngineSession(built.edited(edits, recalculate=False))
    _last.clear()
    _last[built] = session, edits
    return session, expected


def disagreements(built, session, expected):
    values = session.values([built.addresses[key] for key in expected])
    found = {key: values[built.addresses[key]] for key in expected}
    return {key: (found[key], wanted) for key, wanted in expected.items() if not agree(found[key], wanted)}
