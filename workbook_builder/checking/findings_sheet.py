"""The sheet of findings that opens a reconciliation or a marked workbook: a verdict, then findings, then notes."""

from collections.abc import Iterable, Mapping, Sequence

from ..layout.blocks import AMOUNT, Cell, Column, Row, Table, Text
from ..modelling.model import Model
from ..spreadsheet.cells import Scalar, printable

FINDINGS = "findings"
"""The name of the table of findings."""
RowCells = Mapping[str, Scalar | Cell]


class FindingsSheet:
    """Collects the blocks of such a sheet, from the top down."""

    def __init__(
        self, title: str, columns: Sequence[Column], verdicts: Iterable[RowCells], name: str = "verdicts"
    ) -> None:
        """Start the sheet with its table of verdicts."""
        self.blocks: list[Table | Text] = []
        self.add_table(name, title, columns, verdicts)

    def add_findings(self, title: str, columns: Sequence[Column], rows: Iterable[RowCells], note: str = "") -> None:
        self.add_table(FINDINGS, title, columns, rows, note=note)

    def add_table(
        self, name: str, title: str, columns: Sequence[Column], rows: Iterable[RowCells], note: str = ""
    ) -> None:
        """Add a table, unless it has no rows. A first column that the rows do not fill shows their numbers."""
        numbered = [Row(number, cells) for number, cells in enumerate(rows, 1)]
        if numbered:
            has_labels = any(column.label for column in columns)
            self.blocks.append(Table(name, title, columns, numbered, note=note, header=has_labels))

    def add_notes(self, notes: Iterable[str]) -> None:
        self.blocks += [Text(printable(note), "" if index else "Notes") for index, note in enumerate(notes)]


def effect_column(model: Model, currency: str) -> Column:
    """Return the column for what each finding adds to the model's total."""
    return Column("effect", f"Effect on {model.total}, {model.total_unit(currency)}", format=AMOUNT, width=17)
