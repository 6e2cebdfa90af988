"""Tells a cause from its consequences."""

from collections.abc import Collection, Sequence

from ..layout.blocks import Book, CellId
from ..layout.formula_text import direct_references, names_in
from ..layout.placement import Addresses
from ..spreadsheet.cells import Area


def root_causes(
    book: Book, addresses: Addresses, wrong: Collection[CellId], explained: Collection[CellId]
) -> list[CellId]:
    """Return the cells in `wrong` that are not `explained` and that read no cell which is either."""
    suspects = _Cells(book, addresses, {*wrong, *explained})
    return [key for key in wrong if key not in explained and not suspects.are_read_by(key)]


def circle_among(book: Book, addresses: Addresses, keys: Sequence[CellId]) -> list[CellId]:
    """Return some of these cells of which each reads the next, and the last the first. There may be none."""
    single, path = {key: _Cells(book, addresses, [key]) for key in keys}, list(keys[:1])
    while precedent := next((key for key in keys if single[key].are_read_by(path[-1])), None):
        if precedent in path:
            return path[path.index(precedent) :]
        path.append(precedent)
    return []


class _Cells:
    def __init__(self, book: Book, addresses: Addresses, keys: Collection[CellId]) -> None:
        self._book, self._addresses = book, addresses
        self._names = {book.name_of(key) for key in keys}
        self._cells = {addresses[key] for key in keys if key in addresses}

    def are_read_by(self, key: CellId) -> bool:
        """Return whether that cell's formula reads any of these."""
        if names_in(self._book.cells[key].formula) & self._names:
            return True
        corners = direct_references(self._book, key)
        areas = (Area.between(self._addresses[first], self._addresses[last]) for first, last in corners)
        return any(cell in self._cells for area in areas for cell in area.cells())
