"""The verdict, the notes and the list of scenarios."""

import math
from collections.abc import Sequence

import pandas as pd

from ...layout.blocks import WHOLE, Cell, Column, Row, SheetLayout, Table, Text
from ...modelling.common.input_sheet import entered
from ...modelling.model import Result
from ...project.targets import Target
from ...spreadsheet.cells import Scalar, printable
from ..outcomes import REPEATED_BY
from ..sheets import MOST_ROWS, data_table, input_column, result_column
from ..study import Study


def records(frame: pd.DataFrame) -> list[list[Scalar]]:
    """Return the rows as plain values, with None for a gap and yes or no for a switch."""
    plain = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return [[entered(value) for value in line] for line in plain]


def round_step(least: float) -> float:
    power: float = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def verdict(study: Study, span: int) -> Table:
    rows = [Row(n, {"text": Cell(printable(text), look="status")}) for n, text in enumerate(study.verdicts, 1)]
    return Table("verdict", "", [Column("text", "", span=span)], rows, header=False)


def notes(study: Study, span: int, *more: str) -> Table:
    lines = [
        [note] for note in (*study.notes, *more, "These are values, not formulas: run the study again to update them.")
    ]
    table = data_table("notes", "Notes", [Column("text", "", look="muted", span=span)], lines)
    return Table(table.name, table.title, table.columns, table.rows, header=False)


def scenarios_sheet(
    study: Study, frame: pd.DataFrame, targets: Sequence[Target], extra: Sequence[Result] = ()
) -> SheetLayout:
    currency = study.project.currency
    results = {result.name: result for result in (*study.model.results, *extra)}
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        *(input_column(f"input{n}", target.label, target, currency) for n, target in enumerate(targets)),
        *(result_column(result, currency, f"result{n}") for n, result in enumerate(results.values())),
        Column("status", "Live checks", look="status"),
        Column("python", "Against Python", look="muted"),
    ]
    names = [*(target.key for target in targets), *results, "status", "python"]
    if REPEATED_BY in frame:
        columns.append(Column("repeated", "Repeated by", look="muted"))
        names.append(REPEATED_BY)
    listed = frame[:MOST_ROWS][names]
    table = data_table("scenarios", "", columns, ([n, *line] for n, line in enumerate(records(listed), 1)))
    subtitle = "Every scenario. An empty result is not possible, or fails a live check."
    if REPEATED_BY in frame:
        subtitle = "Every scenario. An empty result is not possible, is an error or in doubt, or fails a live check."
    if len(frame) > MOST_ROWS:
        subtitle = f"The first {MOST_ROWS:,} of {len(frame):,} scenarios. A CSV file takes them all."
    blocks: list[Table | Text] = [table]
    return SheetLayout("Scenarios", blocks, subtitle, frozen_columns=1)
