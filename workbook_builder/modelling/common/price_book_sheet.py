"""The sheet on which a workbook remembers its base, and from which Input and Database tell whose a figure is."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import chain

from ...layout.blocks import (
    NUMBER,
    VALUE,
    WHOLE,
    Cell,
    CellId,
    Column,
    Highlight,
    Row,
    SheetLayout,
    Table,
    column_name,
    lookup,
    text_in_formula,
)
from ...layout.refill import FilledTable
from ...layout.value_lists import named_row
from ...project import origins, schema
from ...project.schema import BOOK_BASIS, NOTE, OWN_BASIS, Base, Project, TableSpec
from ...spreadsheet.cells import Scalar
from ..model import Model
from .input_sheet import entered

SHEET, TABLE, NAME = "Price book", "price_book", "price_book_name"
DEFAULT = "default"
LEGEND = "Green figures are the price book's, violet ones are the project's own, and yellow ones are our defaults."
_SUBTITLE = "What lay under the project at the last build. No result depends on this sheet."
_NOTE = (
    "The figures that were the book's come first, then the project's own, then our defaults. When the workbook takes "
    "a new book, all follow it but the project's own. To hand one of those back, type its figure from here on Input "
    f"or Database, and change its mark here to {BOOK_BASIS}."
)
_COLUMNS = (
    Column("number", "No.", format=WHOLE, look="muted", recorded=True),
    Column("key", "Name", width=56, recorded=True),
    Column("origin", "From", width=10, recorded=True),
    Column("figure", "The book's figure, or our default", format=NUMBER, width=22, recorded=True),
    Column("note", "The book's note", look="muted", width=80, recorded=True),
)
_ORDER = (BOOK_BASIS, OWN_BASIS, DEFAULT)
_Line = tuple[str | None, str | None, Scalar, Scalar]
"""The key, its origin, the figure and the note."""


def price_book_sheet(model: Model, project: Project, base: Base) -> SheetLayout:
    figures = origins.figures_of(project)
    return _sheet(model, base, frozenset(key for key in base.own if figures.get(key) is None))


@lru_cache(maxsize=4)
def _sheet(model: Model, base: Base, emptied: frozenset[str]) -> SheetLayout:
    """Return the sheet, which the rows of a batch mostly share. `emptied` has the own keys that hold no figure."""
    lines: list[_Line] = [(None, None, None, None)] * base.saved_lines
    if not lines:
        lines = [*_figure_lines(model, base, emptied), *_remark_lines(model, base)]
        lines.sort(key=lambda line: _ORDER.index(line[1]))
    columns = [Column("label", ""), Column(VALUE, "", recorded=True)]
    name = Table("price_book_file", "", columns, [named_row(NAME, "Book", {VALUE: base.name or None})], header=False)
    table = _blank_table(len(lines))
    cells: dict[CellId, Scalar] = {}
    for line, (_, *keys) in zip(lines, table.keys_by_row.values(), strict=True):
        cells.update(zip(keys, line, strict=True))
    return SheetLayout(SHEET, [name, FilledTable(table, cells)], _SUBTITLE)


@lru_cache(maxsize=4)
def _blank_table(lines: int) -> Table:
    return Table(
        TABLE, "Where each figure comes from", _COLUMNS, [Row(number) for number in range(1, lines + 1)], _NOTE
    )


def origin_cell(key: str) -> Cell:
    """Return the cell beside an input that says whose its figure is."""
    at_build = f'IFERROR({_looked_up("origin", text_in_formula(key))}&"","{OWN_BASIS}")'
    return Cell(formula=f'IF({{watch.changed[{key}]}}=1,"{OWN_BASIS}",{at_build})', look="muted")


def origins_at_build(table: Table, typed: Mapping[CellId, Scalar] | None) -> dict[str, str]:
    """Return what the sheet says of each key: in a saved workbook that holds `typed`, or else as declared."""
    return _declared_origins(table) if typed is None else _origins(table, typed)


@lru_cache(maxsize=4)
def _declared_origins(table: Table) -> dict[str, str]:
    return _origins(table, table.constants)


def _origins(table: Table, cells: Mapping[CellId, Scalar]) -> dict[str, str]:
    lines = reversed(table.keys_by_row.values())
    return {str(cells.get(key) or "").lower(): str(cells.get(origin) or "") for _, key, origin, _, _ in lines}


def highlights(spec: TableSpec) -> Iterator[Highlight]:
    """Yield the rules that colour a table's figures by whose they are, live."""
    row = '&"."&'.join(f"TRIM({{{key.key}}})" for key in spec.keys)
    for column in (*([spec.keys[0].key] if spec.open else ()), *origins.figure_columns(spec)):
        key, cell = f'"{spec.key}."&{row}&".{column}"', f"{{{column}}}"
        origin, figure = _looked_up("origin", key), _looked_up("figure", key)
        # A figure that has no line was empty. The labels that repeat within a table have no number.
        own = f'AND(ISNUMBER({{number}}),IFERROR(OR({cell}&""<>{figure}&"",{origin}="{OWN_BASIS}"),{cell}<>""))'
        yield Highlight("own", own, spec.key, [column])
        yield Highlight("book", f'{origin}="{BOOK_BASIS}"', spec.key, [column])


def _looked_up(column: str, key: str) -> str:
    return lookup(column_name(TABLE, column), key, column_name(TABLE, "key"))


def _figure_lines(model: Model, base: Base, emptied: frozenset[str]) -> Iterator[_Line]:
    own, given = set(base.own), set(base.given)
    beneath = origins.figures(model.declaration, base.values, base.tables)
    for key in dict.fromkeys(chain(beneath, base.given, base.own)):
        # That a cell is the project's own goes without saying, if it is filled and the base leaves it empty.
        if key in base.values or key in given or beneath.get(key) is not None or key in emptied:
            origin = OWN_BASIS if key in own else BOOK_BASIS if key in given else DEFAULT
            yield key, origin, entered(beneath.get(key)), base.notes.get(key)


def _remark_lines(model: Model, base: Base) -> Iterator[_Line]:
    """Yield the notes and marks that the book has given to rows."""
    for spec in schema.tables(model.declaration).values():
        remarks = [key for key, entry in spec.columns.items() if entry.marks or key == NOTE.key]
        for name, row in () if spec.derived else base.tables[spec.key].items():
            default = model.database[spec.key].get(name, {})
            for column in remarks:
                if row[column] != default.get(column, ""):
                    yield origins.cell_key(spec, name, column), BOOK_BASIS, None, row[column] or None
