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


_MOST_PUT = 60


class Typist:
    """Types one project after another into the same loaded workbook."""

    def __init__(self, built):
        self.built, self.session, self._edits = built, None, {}
        self._as_built = {key: cell.value for key, cell in built.book.cells.items() if cell.recorded or cell.entry}

    def enter(self, project):
        before, self._edits = self._as_built | self._edits, typing_in(self.built, project)
        self._project, self._typed = project, self._as_built | self._edits
        changes = {key: value for key, value in self._typed.items() if value != before[key]}
        if self.session and len(changes) <= _MOST_PUT:  # For a few cells, that is far quicker than loading.
            for key, value in changes.items():
                self.session.put(self.built.at(key), None if value == "" else value)
        else:
            self.session = EngineSession(self.built.edited(self._edits, recalculate=False))

    def read(self, cell):
        return self.session.value(self.built.at(cell))

    def expected(self):
        """The reference's value for each formula."""
        plan = self.built.plan
        return replace(plan, project=self._project, workings=plan.model.workings(self._project)).expected(self._typed)


_typist_of = lru_cache(maxsize=1)(Typist)


def enter(built, project):
    """The edited workbook in formualizer, and the reference's value for each of its formulas.

    The next call may use the same session, so read the values of one project before you enter another.
    """
    typist = _typist_of(built)
    typist.enter(project)
    return typist.session, typist.expected()


def disagreements(built, session, expected):
    values = session.values([built.addresses[key] for key in expected])
    found = {key: values[built.addresses[key]] for key in expected}
    return {key: (found[key], wanted) for key, wanted in expected.items() if not agree(found[key], wanted)}
