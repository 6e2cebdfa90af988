"""Which figure of the reference each formula of a table must give."""

from collections.abc import Hashable
from itertools import groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..layout.blocks import VALUE, CellId, Table
from ..spreadsheet.cells import Scalar
from .model import as_cell


class ValueSources(NamedTuple):
    keys: list[CellId]
    """The table's formulas, in order."""
    blank: list[Scalar]
    """For each of those formulas, the value that it must give in a spare row. The other lists hold indexes to it."""
    units: list[tuple[int, str]]
    named: list[tuple[int, str]]
    """With the reference's name for the figure."""
    recorded: list[tuple[Hashable, list[tuple[int, str]]]]
    """The key of each row's record in the reference, with the fields that its cells show."""


_known = WeakKeyDictionary[Table, ValueSources]()


def value_sources(table: Table) -> ValueSources:
    """Return the sources of a table's values. They are worked out once for all projects that share its formulas."""
    if table.declared not in _known:
        _known[table.declared] = _sources(table)
    return _known[table.declared]


def _sources(table: Table) -> ValueSources:
    sources = ValueSources(list(table.formulas), [None] * len(table.formulas), [], [], [])
    for row_key, keys in groupby(enumerate(sources.keys), lambda item: item[1].row):
        row, fields = table.rows_by_key[row_key], []
        for index, key in keys:
            cell = table.formulas[key]
            if isinstance(cell.value, str):
                sources.units.append((index, cell.value))
            elif cell.shows or (row.name and key.column == VALUE):
                sources.named.append((index, cell.shows or row.name))
            elif row.spare:
                sources.blank[index] = as_cell(table.columns_by_key[key.column].spare)
            else:
                fields.append((index, key.column))
        if fields:
            sources.recorded.append((row_key if row.record is None else row.record, fields))
    return sources
