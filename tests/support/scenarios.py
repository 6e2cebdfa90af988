"""Puts another project into a loaded workbook, as if an engineer had typed it all in."""

from dataclasses import replace

from workbook_builder.models.workbook import input_book
from workbook_builder.reconcile.compare import agree


def enter(built, session, project):
    """Enter a project with the same vessel names. Returns the reference's value for every formula."""
    typed = {key: cell.value for key, cell in built.book.cells.items() if cell.recorded}
    for key, cell in input_book(project).cells.items():
        if cell.entry:
            typed[key] = cell.value
            if not cell.entry.descriptive:
                session.put(built.addresses[key], cell.value)
    for name in ("name", "currency"):
        session.put(built.at(name), getattr(project, name))
    declared = built.declared
    return replace(declared, project=project, workings=declared.model.workings(project)).expected(typed)


def disagreements(built, session, expected):
    values = session.values([built.addresses[key] for key in expected])
    found = {key: values[built.addresses[key]] for key in expected}
    return {key: (found[key], wanted) for key, wanted in expected.items() if not agree(found[key], wanted)}
